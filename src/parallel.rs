//! Work that is shared among threads where there are any. Results keep their order either way.

#[cfg(feature = "cli")]
use rayon::prelude::*;

/// The fewest values of an array that are worth handing to another thread.
pub(crate) const GRAIN: usize = 8_192;

/// For many small jobs of about one size.
pub(crate) fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    in_batches(items, usize::MAX, work)
}

/// For jobs of which one may take as long as a hundred others.
pub(crate) fn map_singly<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    in_batches(items, 1, work)
}

/// The values of `entry` at 0, 1, 2, …, each of which takes only nanoseconds.
pub(crate) fn tabulate<T: Send>(count: usize, entry: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    #[cfg(feature = "cli")]
    if count > GRAIN {
        return (0..count).into_par_iter().with_min_len(GRAIN).map(entry).collect();
    }
    (0..count).map(entry).collect()
}

/// For two jobs that each go through `count` values.
#[cfg_attr(not(feature = "cli"), allow(unused_variables))]
pub(crate) fn both<T: Send, U: Send>(
    count: usize,
    a: impl FnOnce() -> T + Send,
    b: impl FnOnce() -> U + Send,
) -> (T, U) {
    #[cfg(feature = "cli")]
    if count > GRAIN {
        return rayon::join(a, b);
    }
    (a(), b())
}

/// Starts on something that will be needed, if there is a thread to spare.
#[cfg_attr(not(feature = "cli"), allow(unused_variables))]
pub(crate) fn ahead(work: fn()) {
    #[cfg(feature = "cli")]
    rayon::spawn(work);
}

/// For jobs of about [`GRAIN`] values each. One alone starts no thread.
pub(crate) fn for_each<T: Send>(jobs: impl Iterator<Item = T>, work: impl Fn(T) + Send + Sync) {
    let jobs: Vec<_> = jobs.collect();
    if jobs.len() > 1 { drop(map(jobs, work)) } else { jobs.into_iter().for_each(work) }
}

#[cfg(feature = "cli")]
fn in_batches<T: Send, U: Send>(items: Vec<T>, most: usize, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    items.into_par_iter().with_max_len(most).map(work).collect()
}

#[cfg(not(feature = "cli"))]
fn in_batches<T, U>(items: Vec<T>, _most: usize, work: impl Fn(T) -> U) -> Vec<U> {
    items.into_iter().map(work).collect()
}
