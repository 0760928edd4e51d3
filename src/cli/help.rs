//! The order of `--help`: what a command does, its examples, and then its options in groups.

use clap::{Arg, Command};

const TEMPLATE: &str = "{about}{after-help}\n\n{usage-heading} {usage}\n\n{all-args}";

/// Options that go together, among those of a transform.
const GROUPS: [(&str, &[&str]); 2] = [
    ("Convolution", &["convolve", "circular", "overlap", "block"]),
    ("Two dimensions, and whole numbers modulo a prime", &["matrix", "modulus", "root", "negacyclic", "scheme"]),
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
