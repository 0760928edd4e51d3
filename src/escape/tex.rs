//! Text as TeX in plain ASCII, which all engines read alike. A character that has no such form stays as it is.

use std::iter::Peekable;
use std::str::Chars;

use super::glyphs::{Glyph, accent};

/// A longer word, such as a path, may break after its punctuation, and here and there between.
pub(crate) const LONGEST_WORD: usize = 24;

/// TeX that prints just this text.
pub(crate) fn text(text: &str) -> String {
    text.split_inclusive(|c: char| c.is_ascii_whitespace()).map(|word| self::word(word, " ")).collect()
}

/// The same for a typewriter font, where each space counts.
pub(crate) fn code(text: &str) -> String {
    text.split_inclusive(' ').map(|piece| word(piece, "\\ ")).collect()
}

fn word(word: &str, space: &str) -> String {
    let is_long = word.chars().count() > LONGEST_WORD;
    let (mut tex, mut chars, mut last) = (String::new(), word.chars().peekable(), ' ');
    let mut unbroken = 0;
    while let Some(c) = chars.next() {
        if is_long && ((c.is_alphanumeric() && last.is_ascii_punctuation()) || unbroken >= LONGEST_WORD / 2) {
            tex += if last.is_ascii_punctuation() { "\\allowbreak{}" } else { "\\penalty500{}" };
            unbroken = 0;
        }
        unbroken += 1;
        let next = chars.peek().copied().unwrap_or(' ');
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => tex.extend(['\\', c]),
            '\\' => tex += "\\textbackslash{}",
            '~' => tex += "\\textasciitilde{}",
            '^' => tex += "\\textasciicircum{}",
            '<' => tex += "\\textless{}",
            '>' => tex += "\\textgreater{}",
            '|' => tex += "\\textbar{}",
            '"' => tex += "\\textquotedbl{}",
            '`' => tex += "\\textasciigrave{}",
            '\'' if !(last.is_alphanumeric() && space == " " && next != '\'') => tex += "\\textquotesingle{}",
            // A command before it would take it for an option.
            '[' | '*' if tex.is_empty() => tex.extend(['{', c, '}']),
            // Two in a row would join into another character.
            '-' | ',' if next == c => tex += &format!("{c}\\kern0pt"),
            _ if c.is_ascii_whitespace() => tex += space,
            _ if c.is_control() => tex.push(char::REPLACEMENT_CHARACTER),
            _ => tex += &letter(c, &mut chars, str::to_owned),
        }
        last = c;
    }
    tex
}

/// A formula, with commands for what its author typed beyond ASCII.
pub(crate) fn formula(tex: &str) -> String {
    if tex.is_ascii() {
        return tex.to_owned();
    }
    let mut chars = tex.chars().peekable();
    std::iter::from_fn(|| Some(letter(chars.next()?, &mut chars, |text| format!("\\text{{{text}}}")))).collect()
}

/// The character `c`, with any of the `rest` that belong to it. `as_text` encloses a command that is only for text.
fn letter(c: char, rest: &mut Peekable<Chars<'_>>, as_text: impl Fn(&str) -> String) -> String {
    if let Some(accented) = rest.peek().and_then(|&mark| accent(c, mark)) {
        rest.next();
        return as_text(&accented);
    }
    match Some(c).filter(|c| !c.is_ascii()).and_then(Glyph::of) {
        Some(Glyph::Text(command)) => as_text(&command),
        Some(Glyph::Math(symbol)) => format!("\\ensuremath{{{symbol}}}"),
        Some(shifted) => format!("\\ensuremath{{{}}}", script(&shifted, rest)),
        None => c.to_string(),
    }
}

/// A whole subscript or superscript, from its `first` character.
fn script(first: &Glyph, rest: &mut Peekable<Chars<'_>>) -> String {
    let alike = |glyph: &Glyph| match (first, glyph) {
        (Glyph::Raised(_), Glyph::Raised(c)) | (Glyph::Lowered(_), Glyph::Lowered(c)) => Some(*c),
        _ => None,
    };
    let mut plain: String = alike(first).into_iter().collect();
    while let Some(c) = rest.peek().filter(|c| !c.is_ascii()).and_then(|&c| alike(&Glyph::of(c)?)) {
        plain.push(c);
        rest.next();
    }
    format!("{}{{{plain}}}", if matches!(first, Glyph::Raised(_)) { '^' } else { '_' })
}

/// A value in plain text, such as `3√2/2 − 4i` or `W₁₆³`, as a formula. None for anything else.
pub(crate) fn number(text: &str) -> Option<String> {
    let (mut tex, mut chars) = (String::new(), text.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '0'..='9' | '.' | '+' | '-' | '(' | ')' | '/' | '=' | ' ' | 'i' | 'j' | 'W' => tex.push(c),
            '°' => tex += "^\\circ",
            '√' => {
                let digits: String = std::iter::from_fn(|| chars.next_if(char::is_ascii_digit)).collect();
                tex += &format!("\\sqrt{{{digits}}}");
            }
            'c' | 's' => {
                let name: String = [c].into_iter().chain(chars.by_ref().take(2)).collect();
                tex += &["cos", "sin"].contains(&name.as_str()).then(|| format!("\\{name}"))?;
            }
            '−' => tex.push('-'),
            _ => match Some(c).filter(|c| !c.is_ascii()).and_then(Glyph::of)? {
                Glyph::Math(symbol) => tex.extend([symbol, " "]),
                Glyph::Text(_) => return None,
                shifted => tex += &script(&shifted, &mut chars),
            },
        }
    }
    let letters = tex.matches(char::is_alphabetic).count();
    (letters < 2 || tex.contains(|c: char| c.is_ascii_digit())).then_some(tex)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_tex_would_obey_or_join_is_printed() {
        assert_eq!(text(r"50% & #1 \input{x}"), r"50\% \& \#1 \textbackslash{}input\{x\}");
        assert_eq!(text("--pad [a] it's ''"), r"-\kern0pt-pad {[}a] it's \textquotesingle{}\textquotesingle{}");
    }

    #[test]
    fn letters_and_symbols_become_commands_and_the_rest_stays() {
        assert_eq!(
            text("Éï e\u{301} ł m/s⁻² π 中"),
            r#"\'{E}\"{\i} \'{e} \l{} m/s\ensuremath{^{-2}} \ensuremath{\pi} 中"#
        );
        assert_eq!(formula("2π é"), r"2\ensuremath{\pi} \text{\'{e}}");
    }

    #[test]
    fn only_a_value_becomes_a_formula() {
        assert_eq!(number("−3√2/2 + 2W₁₆⁻³").unwrap(), r"-3\sqrt{2}/2 + 2W_{16}^{-3}");
        assert_eq!(number("(cos(π/8))i").unwrap(), r"(\cos(\pi /8))i");
        assert_eq!([number("none"), number("4 s"), number("Wii"), number("5%")], [None, None, None, None]);
    }
}
