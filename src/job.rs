//! From a signal and options to a trace: the step that the library, the command line and blocks share.

use crate::engine;
use crate::error::{Error, Result};
use crate::options::Transform;
use crate::signal::Signal;
use crate::trace::Trace;

/// `decimal_comma` is for the text of `--convolve`, and doubts about that text join `warnings`.
pub(crate) fn trace(
    signal: &Signal,
    options: &Transform,
    decimal_comma: bool,
    warnings: &mut Vec<Error>,
) -> Result<Trace> {
    options.validate()?;
    let mut signals = vec![signal.samples(options.size)?];
    if let Some(text) = &options.convolve {
        let mut second = Signal::from_second_text("--convolve", text, decimal_comma)?;
        warnings.append(&mut second.take_warnings());
        signals.push(second.samples(options.size)?);
    }
    engine::run(&signals, options)
}
