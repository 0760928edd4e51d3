//! An array that several parts of a trace hold, as when one transform's output is the next one's input.

use std::ops::Deref;
use std::sync::Arc;

use crate::number::Number;

/// It keeps the vector that it is made from, where an `Arc<[Number]>` would copy it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SharedArray(Arc<Vec<Number>>);

impl From<Vec<Number>> for SharedArray {
    fn from(numbers: Vec<Number>) -> Self {
        Self(Arc::new(numbers))
    }
}

impl Deref for SharedArray {
    type Target = [Number];

    fn deref(&self) -> &[Number] {
        &self.0
    }
}
