//! Methods as data. An FFT is the order of its input, each stage's butterflies, and the order of its output. Any other
//! step is a rule that gives each of its values as a sum of products.
//!
//! Each method is one file here. The engine, the flow graph, the cost and the grader all read what it returns.

mod layers;
mod libraries;
mod order;
mod prime_radices;
mod radix_four;
mod split_radix;
mod stage;
pub(crate) mod sums;

pub(crate) use layers::leaf_power;
pub(crate) use order::Order;
pub use order::Pass;
pub(crate) use prime_radices::has_small_factors;
pub(crate) use stage::{Decimation, Schedule, StagePlan, Twiddles, Zeta};

use crate::options::{Algorithm, Method, Wrap};

/// The schedule of one FFT of `size` points.
pub(crate) fn of(size: usize, method: Method) -> Schedule {
    match (method.wrap, method.algorithm) {
        _ if let Some(library) = method.library => libraries::schedule(size, library.maker(), method),
        (Wrap::Layered { leaf }, _) => layers::schedule(size, leaf, method),
        (_, Algorithm::Dit | Algorithm::Bluestein | Algorithm::Real) => {
            prime_radices::schedule(size, Decimation::Time, method)
        }
        (_, Algorithm::Dif) => prime_radices::schedule(size, Decimation::Frequency, method),
        (_, Algorithm::Radix4) => radix_four::schedule(size, method),
        (_, Algorithm::SplitRadix) => split_radix::schedule(size, method),
        (_, Algorithm::Direct | Algorithm::Matrix | Algorithm::Circles | Algorithm::Goertzel) => {
            Schedule::unsplit(size, method)
        }
    }
}

/// The first length from `size` on that the algorithm takes.
pub(crate) fn next_size(size: usize, algorithm: Algorithm) -> usize {
    match algorithm {
        Algorithm::Radix4 | Algorithm::SplitRadix => size.next_power_of_two().max(4),
        Algorithm::Real => size.next_multiple_of(2),
        _ => size,
    }
}

/// The method with the same stages in reverse, which a student may have taken in place of this one.
pub(crate) fn mirror(method: Method) -> Option<Method> {
    let algorithm = match (method.wrap, method.algorithm) {
        (Wrap::Layered { .. }, _) => return None,
        (_, Algorithm::Dit) => Algorithm::Dif,
        (_, Algorithm::Dif) => Algorithm::Dit,
        _ => return None,
    };
    Some(Method { algorithm, ..method })
}
