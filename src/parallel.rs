//! Work that is shared among threads where there are any. Results keep their order either way.

#[cfg(feature = "cli")]
use rayon::prelude::*;

/// For many small jobs of about one size.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    in_batches(items, usize::MAX, work)
}

/// For jobs of which one may take as long as a hundred others.
pub(crate) fn map_singly<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    in_batches(items, 1, work)
}

#[cfg(feature = "cli")]
fn in_batches<T: Send, U: Send>(items: Vec<T>, most: usize, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    items.into_par_iter().with_max_len(most).map(work).collect()
}

#[cfg(not(feature = "cli"))]
fn in_batches<T, U>(items: Vec<T>, _most: usize, work: impl Fn(T) -> U) -> Vec<U> {
    items.into_iter().map(work).collect()
}
