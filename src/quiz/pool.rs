//! The variants of one exercise, and the numbers that all of them ask for.

use std::collections::HashSet;

use super::Platform;
use crate::error::{Error, Result};
use crate::options::Notation;
use crate::spell::subscript;
use crate::trace::Trace;
use crate::tutor::{self, Assignment, Gap, Gaps, Task};
use crate::{limits, parallel};

/// For each variant that is wanted, this many are drawn. Some repeat, and some would hide a mistake.
const DRAWS: usize = 3;

/// Both platforms keep numbers as floats, and print no more digits than this.
const MOST_DIGITS: u32 = 12;

pub(super) struct Pool {
    /// Of the exercise, from 1.
    pub number: usize,
    pub variants: Vec<Variant>,
    /// Whether any value has an imaginary part, and whether any part is not whole.
    pub is_complex: bool,
    pub has_decimals: bool,
}

pub(super) struct Variant {
    pub task: Task,
    pub trace: Trace,
    /// Those that it asks for.
    pub gaps: Vec<Gap>,
}

struct Drawn {
    task: Task,
    trace: Trace,
    gaps: Gaps,
}

impl Pool {
    pub fn all(assignment: &Assignment, seed: u64, variants: usize, platform: Platform) -> Result<Vec<Self>> {
        let most = limits::VARIANTS.min(limits::QUIZ_QUESTIONS / assignment.count);
        if !(1..=most).contains(&variants) {
            return Err(Error::new(format!("--variants {variants} is out of range"))
                .help(format!("choose 1 to {most} for this many exercises")));
        }
        let draw = |number: usize| assignment.variant(tutor::own_seed(seed, &format!("variant {number}")));
        let sets: Vec<_> =
            parallel::map((1..=DRAWS * variants.max(10)).collect(), draw).into_iter().collect::<Result<_>>()?;
        let pool = |at: usize| Self::of(at, sets.iter().map(|tasks| &tasks[at]), variants, platform);
        parallel::map_singly((0..assignment.count).collect(), pool).into_iter().collect()
    }

    /// That of the exercise `at` this place, from 0.
    fn of<'t>(at: usize, tasks: impl Iterator<Item = &'t Task>, count: usize, platform: Platform) -> Result<Self> {
        let mut seen = HashSet::new();
        let distinct = tasks.filter(|task| seen.insert((&task.signal, &task.transform.convolve)));
        let mut drawn: Vec<_> = distinct.map(Drawn::of).collect::<Result<_>>()?;
        if drawn.len() < count {
            return Err(Error::new(format!("only {} different variants came up at this size", drawn.len()))
                .help("lower --variants, or raise --size"));
        }
        let parts = || drawn.iter().flat_map(|own| &own.gaps.all);
        let is_complex = parts().any(|gap| gap.is_imaginary && gap.value != 0.0);
        let has_decimals = parts().any(|gap| gap.value.fract() != 0.0 || gap.tolerance > 0.01);
        let open = (0..drawn[0].gaps.all.len()).filter(|&gap| is_complex || !drawn[0].gaps.all[gap].is_imaginary);
        let asked: Vec<_> = match platform {
            Platform::Moodle => open.collect(),
            Platform::Canvas => vec![most_telling(&drawn, open, at)],
        };

        // A variant comes last if it hides a mistake that most others show.
        let shown: Vec<_> = drawn.iter().map(|own| own.shown(&asked)).collect();
        let is_usually_shown =
            |mistake: usize| 2 * shown.iter().filter(|own| own.contains(&mistake)).count() > shown.len();
        let usual: HashSet<_> = shown
            .iter()
            .flatten()
            .copied()
            .collect::<HashSet<_>>()
            .into_iter()
            .filter(|&it| is_usually_shown(it))
            .collect();
        drawn.sort_by_cached_key(|own| usual.difference(&own.shown(&asked)).count());
        let variant = |Drawn { task, trace, gaps }| Variant {
            task,
            trace,
            gaps: asked.iter().map(|&gap| gaps.all[gap]).collect(),
        };
        Ok(Self {
            number: at + 1,
            variants: drawn.into_iter().take(count).map(variant).collect(),
            is_complex,
            has_decimals,
        })
    }
}

/// Of the `open` gaps, one that shows about as many mistakes as any. The exercises take those in `turn`.
fn most_telling(drawn: &[Drawn], open: impl Iterator<Item = usize>, turn: usize) -> usize {
    // The first value is a plain sum, and a zero can be guessed.
    let worth = |gap: usize| -> usize {
        let of = |own: &Drawn| {
            own.shown(&[gap]).len() + usize::from(own.gaps.all[gap].place > 0 && own.gaps.all[gap].value != 0.0)
        };
        drawn.iter().map(of).sum()
    };
    // Near the ends of a linear convolution, a value has only a product or two.
    let (first, length) = (&drawn[0], drawn[0].trace.output().len());
    let is_whole_work = |&gap: &usize| {
        !first.trace.spec.shape.is_linear() || (length / 3..length - length / 3).contains(&first.gaps.all[gap].place)
    };
    let worths: Vec<_> = open.filter(is_whole_work).map(|gap| (gap, worth(gap))).collect();
    let best = worths.iter().map(|&(_, worth)| worth).max().unwrap_or(0);
    let good: Vec<_> = worths.into_iter().filter(|&(_, worth)| 2 * (best - worth) < drawn.len()).collect();
    good[turn % good.len()].0
}

impl Drawn {
    fn of(task: &Task) -> Result<Self> {
        if task.transform.modulus.is_some_and(|modulus| modulus.checked_ilog10() >= Some(MOST_DIGITS)) {
            return Err(Error::new("a quiz cannot check remainders this large")
                .help(format!("choose a --modulus of at most {MOST_DIGITS} digits")));
        }
        let trace = task.trace()?;
        Ok(Self { task: task.clone(), gaps: Gaps::of(&trace)?, trace })
    }

    /// The usual mistakes that any of these gaps would show.
    fn shown(&self, gaps: &[usize]) -> HashSet<usize> {
        let caught = gaps.iter().flat_map(|&gap| self.gaps.catches(self.gaps.all[gap]).enumerate());
        caught.filter_map(|(mistake, is_caught)| is_caught.then_some(mistake)).collect()
    }
}

impl Variant {
    /// In TeX, that of the value at this `place`.
    pub fn name(&self, place: usize, notation: Notation) -> String {
        let index = match self.trace.shape() {
            Some((_, columns)) => format!("{}, {}", place / columns, place % columns),
            None => place.to_string(),
        };
        format!("{}{}", self.trace.letters()[1].output, subscript(&index, notation))
    }
}
