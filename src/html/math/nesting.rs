//! KaTeX recurses into each group and has no limit of its own, so deep nesting is refused before it starts.

use crate::limits;

/// Commands that take all the rest of their group, each inside the one before.
const SWITCHES: &str = "color rm sf tt bf it cal displaystyle textstyle scriptstyle scriptscriptstyle tiny sixptsize \
    scriptsize footnotesize small normalsize large Large LARGE huge Huge";

/// The commands, braces and ampersands of `tex`.
pub(super) fn commands(mut tex: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        tex = &tex[tex.find(['\\', '{', '}', '&'])?..];
        let name =
            tex.strip_prefix('\\').map_or(0, |rest| match rest.bytes().take_while(u8::is_ascii_alphabetic).count() {
                0 => rest.chars().next().map_or(0, char::len_utf8),
                letters => letters,
            });
        let command;
        (command, tex) = tex.split_at(1 + name);
        Some(command)
    })
}

pub(super) fn check(tex: &str) -> Result<(), String> {
    // For each open group, whether it has cells, and the switches that were in force at its start.
    let mut groups: Vec<(bool, usize)> = Vec::new();
    let mut switches = 0;
    for command in commands(tex) {
        match command {
            "{" | "\\left" | "\\begingroup" | "\\bgroup" | "\\begin" => groups.push((command == "\\begin", switches)),
            "}" | "\\right" | "\\endgroup" | "\\egroup" | "\\end" => switches = groups.pop().map_or(0, |group| group.1),
            "&" | "\\\\" if let Some(&(true, outside)) = groups.last() => switches = outside,
            _ => switches += usize::from(SWITCHES.split(' ').any(|name| name == &command[1..])),
        }
        if groups.len() > limits::NESTING {
            return Err(format!("it is nested more than {} levels deep", limits::NESTING));
        }
        if switches > limits::SWITCHES {
            return Err(format!("it is nested in more than {} changes of colour, font or size", limits::SWITCHES));
        }
    }
    Ok(())
}
