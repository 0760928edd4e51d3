//! Words of fixed point, and the wider numbers that arise between them.

use num_complex::{Complex, Complex64};

use super::{Number, Recorded};

/// Two words, or anything else that a trace in fixed point records.
pub(crate) type Word = Complex<i64>;

/// No sum of products of words passes this.
pub(crate) type Wide = Complex<i128>;

pub(crate) fn widened(word: Word) -> Wide {
    Wide::new(word.re.into(), word.im.into())
}

pub(crate) fn word_value(word: Word) -> Complex64 {
    Complex64::new(word.re as f64, word.im as f64)
}

/// Each two real `words` as the parts of one complex one.
pub(crate) fn paired(words: &[Word]) -> Vec<Word> {
    words.chunks_exact(2).map(|pair| Word::new(pair[0].re, pair[1].re)).collect()
}

/// Those of these `numbers` that are words.
pub(crate) fn words(numbers: &[Number]) -> Vec<Word> {
    numbers.iter().filter_map(Number::word).collect()
}

pub(crate) fn recorded(words: &[Word]) -> Vec<Number> {
    words.iter().map(|&word| word.into()).collect()
}

impl Number {
    pub(crate) fn word(&self) -> Option<Word> {
        if let Recorded::Word(word) = self.0 { Some(word) } else { None }
    }
}

impl From<Word> for Number {
    fn from(word: Word) -> Self {
        Self(Recorded::Word(word))
    }
}
