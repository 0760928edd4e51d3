//! Works out the tables of a page in fixed point again, as a reader would.

use std::collections::HashMap;

use num_complex::Complex;

pub type Whole = Complex<i128>;

/// Reads a formula, or a value such as `3 - 4i`.
struct Reader<'a> {
    rest: &'a str,
    names: &'a HashMap<String, Whole>,
    one: i128,
    /// What the last shift was applied to, and by how many bits.
    shift: Option<(Whole, u32)>,
}

fn each(value: Whole, function: impl Fn(i128) -> i128) -> Whole {
    Whole::new(function(value.re), function(value.im))
}

impl Reader<'_> {
    fn eat(&mut self, text: &str) -> bool {
        self.rest.trim_start().strip_prefix(text).inspect(|rest| self.rest = rest).is_some()
    }

    /// `round` has a quotient and twice its remainder, as a share of the divisor.
    fn shifted(&mut self, value: Whole, round: impl Fn(i128, std::cmp::Ordering) -> bool) -> Whole {
        let bits = self.atom().re as u32;
        self.shift = Some((value, bits));
        let divisor = 2_i128.pow(bits);
        each(value, |part| {
            let quotient = part.div_euclid(divisor);
            quotient + i128::from(round(quotient, (2 * part.rem_euclid(divisor)).cmp(&divisor)))
        })
    }

    fn formula(&mut self) -> Whole {
        let mut sum = if self.eat("-") { -self.product() } else { self.product() };
        loop {
            sum = match () {
                () if self.eat("+") => sum + self.product(),
                () if self.eat("-") => sum - self.product(),
                () if self.eat(">>") => self.shifted(sum, |_, _| false),
                () => return sum,
            };
        }
    }

    fn product(&mut self) -> Whole {
        let first = self.atom();
        if self.eat("*") { first * self.product() } else { first }
    }

    fn atom(&mut self) -> Whole {
        let (text, one) = (self.rest.trim_start(), self.one);
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric() && !"[]".contains(c)).unwrap_or(text.len()));
        self.rest = rest;
        let value = if self.eat("(") {
            let inner = self.formula();
            let value = match word {
                "" => inner,
                "conj" => inner.conj(),
                "sat" => each(inner, |part| part.clamp(-one, one - 1)),
                "wrap" => each(inner, |part| (part + one).rem_euclid(2 * one) - one),
                "round" if self.eat(",") => self.shifted(inner, |_, half| half.is_ge()),
                "even" if self.eat(",") => {
                    self.shifted(inner, |whole, half| half.is_gt() || half.is_eq() && whole % 2 != 0)
                }
                _ => panic!("`{word}` is no function"),
            };
            assert!(self.eat(")"), "{text}");
            value
        } else {
            match (word.parse::<i128>(), word.strip_suffix('i').map(str::parse::<i128>)) {
                _ if word == "i" => Whole::i(),
                (Ok(real), _) => real.into(),
                (_, Some(Ok(imaginary))) => Whole::new(0, imaginary),
                _ => *self.names.get(word).unwrap_or_else(|| panic!("`{word}` has no value yet")),
            }
        };
        match () {
            () if self.eat(".re") => value.re.into(),
            () if self.eat(".im") => value.im.into(),
            () => value,
        }
    }
}

fn evaluate(text: &str, names: &HashMap<String, Whole>, one: i128) -> (Whole, Option<(Whole, u32)>) {
    let mut reader = Reader { rest: text, names, one, shift: None };
    let value = reader.formula();
    assert_eq!(reader.rest.trim(), "", "{text}");
    (value, reader.shift)
}

/// Checks each row against those above it and against the arrays round its step. Returns how many formulas that took.
pub fn audit(page: &str, bits: u32) -> usize {
    let one = 1 << (bits - 1);
    let number = |text: &str| evaluate(&text.replace('*', ""), &HashMap::new(), one).0;
    let (mut before, mut written, mut names, mut count) = (Vec::new(), Vec::new(), HashMap::new(), 0);
    let steps = &page[page.find("## The Input").unwrap()..page.find("## The Output").unwrap()];
    for line in steps.lines() {
        if let Some((_, list)) = line.split_once("\\big").and_then(|(_, rest)| rest.split_once('[')) {
            before = list.split("\\big").next().unwrap().split(',').map(number).collect();
            written.drain(..).for_each(|(place, value): (usize, Whole)| assert_eq!(before[place], value, "{line}"));
        } else if line.starts_with("| Working") {
            names.clear();
        }
        let Some(row) = line.strip_prefix("| `") else { continue };
        let cells: Vec<_> = row.trim_end_matches('|').split('|').map(str::trim).collect();
        let ((code, remark), value) = (cells[0].split_once('`').unwrap(), number(cells[cells.len() - 2]));
        let (name, formula) = code.split_once(" = ").unwrap_or((code, code));
        if let Some(place) = cells[1].strip_prefix("from ") {
            assert_eq!(before[place.parse::<usize>().unwrap()], value, "{line}");
        } else if !remark.contains('≈') {
            let (found, shift) = evaluate(formula, &names, one);
            assert_eq!(found, value, "{line}");
            if cells.len() == 6 && !cells[2].is_empty() {
                let ((wide, bits), dropped) = (shift.unwrap(), number(cells[3]));
                assert_eq!(
                    (number(cells[2]), each(wide - dropped, |part| part % (1 << bits))),
                    (wide, 0.into()),
                    "{line}"
                );
                assert!(dropped.re.abs().max(dropped.im.abs()) < 1 << bits, "{line}");
            }
            count += 1;
        }
        written.extend(cells[1].strip_prefix("to ").map(|place| (place.parse().unwrap(), value)));
        names.insert(name.to_owned(), value);
    }
    count
}
