//! How long a transform is. Zeros are added only where an option, or a convolution, asks for them.

use crate::error::{Error, Result};
use crate::limits;
use crate::options::Transform;

pub(super) struct Lengths {
    /// Of each transform.
    pub size: usize,
    /// Of the answer.
    pub output: usize,
}

impl Lengths {
    /// `given` is the length of each signal, and `size` what the user asked for.
    pub fn choose(given: &[usize], size: Option<usize>, options: &Transform) -> Result<Self> {
        let linear = given.len() > 1 && !options.circular;
        let needed = if linear { given.iter().sum::<usize>() - 1 } else { given.iter().copied().max().unwrap_or(1) };
        let size = match size {
            Some(size) if size < needed && linear => {
                return Err(Error::new(format!(
                    "--size {size} is too short for --convolve, whose result has {needed} values"
                ))
                .hint(format!("use --size {needed} or more, or --circular to let the result wrap round")));
            }
            Some(size) if size < needed => {
                return Err(Error::new(format!("the signal has {needed} samples, more than the size of {size}"))
                    .hint(format!("--size only adds zeros; to cut the signal, use --range 0..{size}")));
            }
            Some(size) => size,
            None if options.pad || linear => needed.next_power_of_two(),
            None => needed,
        };
        if size > limits::SAMPLES {
            return Err(Error::new(format!(
                "the transform would have {size} samples, and the limit is {}",
                limits::SAMPLES
            ))
            .hint("take a shorter part of the signal with --range"));
        }
        if options.exact && size > limits::EXACT_SAMPLES {
            return Err(Error::new(format!(
                "--exact takes up to {} samples, and this transform has {size}",
                limits::EXACT_SAMPLES
            ))
            .hint("drop --exact, or take a shorter part with --range"));
        }
        Ok(Self { size, output: if linear { needed } else { size } })
    }
}
