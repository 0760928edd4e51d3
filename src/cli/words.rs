//! Tells samples that start with a minus, such as `-j2`, from flags.

use std::ffi::OsString;

use clap::{Arg, Command};

/// The arguments with each flag joined to its value, and then the signal's words after a `--`.
pub(super) fn separate(cli: &Command, arguments: Vec<OsString>) -> Vec<OsString> {
    let command = arguments.get(1).and_then(|name| cli.find_subcommand(name));
    let Some(command) = command.filter(|command| command.get_arguments().any(|arg| arg.get_id() == "signal")) else {
        return arguments;
    };
    let mut rest = arguments.into_iter().peekable();
    let mut flags: Vec<_> = rest.by_ref().take(2).collect();
    let mut words = vec![OsString::from("--")];
    while let Some(mut argument) = rest.next() {
        let text = argument.to_string_lossy();
        if text == "--" {
            words.extend(rest.by_ref());
        } else if !is_flag(&text) {
            words.push(argument);
        } else {
            let takes_value =
                command.get_arguments().any(|arg| is_named(arg, &text) && arg.get_action().takes_values());
            if let Some(value) = rest.next_if(|next| takes_value && !next.to_string_lossy().starts_with("--")) {
                argument.extend([OsString::from("="), value]);
            }
            flags.push(argument);
        }
    }
    flags.extend(words);
    flags
}

/// The short flags are these few, and no sample starts like them.
fn is_flag(text: &str) -> bool {
    ["-o", "-f", "-h"].iter().any(|short| text.starts_with(short))
        || text.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
}

fn is_named(arg: &Arg, flag: &str) -> bool {
    arg.get_long().is_some_and(|long| flag == format!("--{long}"))
        || arg.get_short().is_some_and(|short| flag == format!("-{short}"))
}
