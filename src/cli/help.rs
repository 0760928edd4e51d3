//! Clap's own output: `--help` with its examples first and its options in groups, and its refusals of numbers.

use std::error::Error;
use std::num::{IntErrorKind, ParseFloatError, ParseIntError};

use clap::error::{ContextKind, ContextValue};
use clap::{Arg, Command};

const TEMPLATE: &str = "{about}{after-help}\n\n{usage-heading} {usage}\n\n{all-args}";

/// Options that go together, among those of a transform.
const GROUPS: [(&str, &[&str]); 4] = [
    ("Real signals, and properties", &["half-spectrum", "pair", "complete", "property"]),
    ("Convolution", &["convolve", "correlate", "circular", "overlap", "block"]),
    ("Two dimensions, and whole numbers modulo a prime", &["matrix", "modulus", "root", "negacyclic", "scheme"]),
    ("Fixed point", &["fixed", "scale", "round", "overflow"]),
];

pub(super) fn arrange(command: Command) -> Command {
    command.help_template(TEMPLATE).mut_args(grouped).mut_subcommands(arrange)
}

fn grouped(option: Arg) -> Arg {
    match GROUPS.iter().find(|(_, names)| option.get_long().is_some_and(|name| names.contains(&name))) {
        Some((heading, _)) => option.help_heading(*heading),
        None => option,
    }
}

/// Says how to write a number that could not be read.
pub(super) fn with_tip(mut error: clap::Error) -> clap::Error {
    let tip = match error.source() {
        Some(cause) if cause.is::<ParseFloatError>() => "write a plain number with no unit, such as 44100, 0.5 or 1e3",
        Some(cause) if cause.downcast_ref().map(ParseIntError::kind) == Some(&IntErrorKind::InvalidDigit) => {
            "write a whole number in digits alone, with no sign, point or unit"
        }
        _ => return error,
    };
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    error
}
