//! A flow graph that is filled in box by box, in any order.

use super::answer::Submission;
use super::entries::Entries;
use super::expected::Expected;
use super::key::{Key, NodeMark};
use crate::engine;
use crate::error::{Error, Result, counted};
use crate::number::Number;
use crate::options::{Selection, Style};
use crate::signal::Signal;
use crate::spell::{Script, indexed};
use crate::trace::{Run, Trace};

/// The boxes of the figure `empty-flow-graph`, and what a student has put in them.
///
/// Column 0 is the array before the first stage, and any scaling has the last. Rows count from the top.
///
/// ```
/// use fftwalk::{FlowSheet, NodeMark};
///
/// let trace = fftwalk::trace(&"1 2 3 4".parse()?, &Default::default())?;
/// let mut sheet = FlowSheet::new(&trace)?;
/// sheet.enter(1, 0, "5")?;
/// sheet.enter(2, 0, "11")?;
/// sheet.enter(2, 1, "-2 + 2i")?;
/// let marks = sheet.marks();
/// assert_eq!(marks[1][..2], [Some(NodeMark::Wrong), None]);
/// assert_eq!(marks[2][..2], [Some(NodeMark::Carried), Some(NodeMark::Right)]);
/// assert_eq!(sheet.hint(1, 0, &Default::default())?.last().unwrap(), "A + W₂⁰ · B = 1.00 + 3.00 = ?");
/// # Ok::<(), fftwalk::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct FlowSheet<'a> {
    trace: &'a Trace,
    run: &'a Run,
    entries: Vec<Vec<Option<Number>>>,
}

impl<'a> FlowSheet<'a> {
    /// A sheet with every box empty.
    ///
    /// # Errors
    /// If the trace is not of one FFT of complex numbers.
    pub fn new(trace: &'a Trace) -> Result<Self> {
        let unfit = || Error::new("this work is not one flow graph").help("take one transform, by `dit` or `dif`");
        let run = trace.work.single().filter(|_| trace.work.has_butterflies()).ok_or_else(unfit)?;
        if trace.spec.domain.is_whole() {
            let key = if trace.work.fixed().is_some() { "fixed" } else { "modulus" };
            return Err(Error::new("a sheet takes only complex numbers").about(key).help("mark it with `grade`"));
        }
        let columns = 1 + run.stage_count() + usize::from(run.scale.is_some());
        Ok(Self { trace, run, entries: vec![vec![None; run.size()]; columns] })
    }

    /// Puts one value in a box.
    ///
    /// # Errors
    /// If there is no such box, or if the text is not one value.
    pub fn enter(&mut self, column: usize, row: usize, text: &str) -> Result<()> {
        self.check(column, row)?;
        let signal = Signal::from_answer_text("value", text, None, &Selection::default())?;
        let samples = signal.samples(Some(1))?;
        if samples.len() != 1 {
            let error = Error::new(format!("a box takes one value, and this is {}", counted(samples.len(), "value")));
            return Err(error.help("write it as 3-2i or 3 - 2i"));
        }
        self.entries[column][row] = samples.blanks.is_empty().then(|| samples.as_written(0).into());
        Ok(())
    }

    /// By column and row, with none for an empty box. An empty box passes on what follows from those before it.
    pub fn marks(&self) -> Vec<Vec<Option<NodeMark>>> {
        let (mut marks, mut followed) = (Vec::<Vec<_>>::new(), self.run.array_after(0).to_vec());
        for (column, entries) in self.entries.iter().enumerate() {
            let key = Key::Rounded(self.expected(column, entries.iter().cloned().collect()));
            let follows_error = marks.iter().flatten().any(|mark| *mark == Some(NodeMark::Wrong));
            let mark = |(row, entry): (usize, &Option<Number>)| {
                Some(key.mark(row, entry.as_ref()?, &followed[row], follows_error))
            };
            marks.push(entries.iter().enumerate().map(mark).collect());
            let own = entries.iter().zip(&followed).map(|(entry, followed)| entry.as_ref().unwrap_or(followed).value());
            followed = match self.run.stage(column + 1) {
                Some(stage) => engine::rerun_stage(self.trace, stage, &own.map(Number::from).collect::<Vec<_>>()),
                None => own.map(|z| (z * self.run.scale.as_ref().map_or(1.0, Number::re)).into()).collect(),
            };
        }
        marks
    }

    /// The right working for one box, as lines of text that stop short of its value.
    ///
    /// # Errors
    /// If there is no such box.
    pub fn hint(&self, column: usize, row: usize, style: &Style) -> Result<Vec<String>> {
        self.check(column, row)?;
        let (run, speller) = (self.run, self.trace.speller(style));
        let Some(stage) = run.stage(column) else {
            let term = |z: &Number, size| speller.for_size_of(size).with_at_least(3).spell(z, Script::Text).term();
            return Ok(vec![match run.scale.as_ref().filter(|_| column > 0) {
                Some(factor) => format!(
                    "{} · {} = ?",
                    term(factor, factor.re()),
                    speller.spell(&run.array_after(column - 1)[row], Script::Text).term()
                ),
                None => {
                    let index = run.schedule.input.index_at(row);
                    format!("{} = ?", indexed(run.letters(speller.alphabet).input, index, speller.notation))
                }
            }]);
        };
        let (butterfly, leg) = stage.butterfly_at(row);
        let mut lines = stage.worked(butterfly, speller);
        let own = lines.split_off(lines.len() - butterfly.legs.len()).swap_remove(leg);
        Ok(lines.iter().map(ToString::to_string).chain([format!("{} = ?", own.working)]).collect())
    }

    fn expected(&self, column: usize, given: Entries) -> Expected {
        if column <= self.run.stage_count() {
            return Expected::after_stage(self.run, column, &given, None);
        }
        let answer = given.moved(|index| self.run.schedule.output.position_of(index));
        let mut expected = Expected::output(self.trace, &Submission { answer, ..Submission::default() });
        expected.targets = self.run.schedule.output.arrange(&expected.targets);
        expected
    }

    fn check(&self, column: usize, row: usize) -> Result<()> {
        match self.entries.get(column).and_then(|entries| entries.get(row)) {
            Some(_) => Ok(()),
            None => Err(Error::new(format!("the graph has no box in column {column} and row {row}")).help(format!(
                "it has {} columns and {} rows, counted from 0",
                self.entries.len(),
                self.run.size()
            ))),
        }
    }
}
