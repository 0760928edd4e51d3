//! The characters beyond ASCII that every TeX engine can set, with the standard fonts in the T1 encoding.

pub(super) enum Glyph {
    /// A command for text.
    Text(String),
    /// A symbol of the math fonts.
    Math(&'static str),
    Raised(char),
    Lowered(char),
}

/// Each accent's command and combining mark, the letters that have it, and those letters without it.
const ACCENTS: [(&str, char, &str, &str); 13] = [
    ("`", '\u{300}', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", '\u{301}', "áćéíĺńóŕśúýźÁĆÉÍĹŃÓŔŚÚÝŹ", "aceilnorsuyzACEILNORSUYZ"),
    ("^", '\u{302}', "âĉêĝĥîĵôŝûŵŷÂĈÊĜĤÎĴÔŜÛŴŶ", "aceghijosuwyACEGHIJOSUWY"),
    ("~", '\u{303}', "ãẽĩñõũÃẼĨÑÕŨ", "aeinouAEINOU"),
    ("=", '\u{304}', "āēīōūĀĒĪŌŪ", "aeiouAEIOU"),
    ("u", '\u{306}', "ăĕğĭŏŭĂĔĞĬŎŬ", "aegiouAEGIOU"),
    (".", '\u{307}', "ċėġżĊĖĠİŻ", "cegzCEGIZ"),
    ("\"", '\u{308}', "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"),
    ("r", '\u{30a}', "åůÅŮ\u{212b}", "auAUA"),
    ("H", '\u{30b}', "őűŐŰ", "ouOU"),
    ("v", '\u{30c}', "čďěľňřšťžČĎĚĽŇŘŠŤŽ", "cdelnrstzCDELNRSTZ"),
    ("c", '\u{327}', "çģķļņŗşţÇĢĶĻŅŖŞŢ", "cgklnrstCGKLNRST"),
    ("k", '\u{328}', "ąęįųĄĘĮŲ", "aeiuAEIU"),
];

/// Each word is a character and then its command's name.
const TEXT: &str = "ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG §S ¶P †dag ‡ddag £pounds \
    €texteuro ¥textyen ¢textcent ©textcopyright ®textregistered ™texttrademark °textdegree µtextmu ‰textperthousand \
    \u{2126}textohm ℃textcelsius №textnumero ¡textexclamdown ¿textquestiondown ªtextordfeminine ºtextordmasculine \
    ¼textonequarter ½textonehalf ¾textthreequarters –textendash —textemdash …textellipsis •textbullet \
    ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright ‚quotesinglbase „quotedblbase \
    «guillemotleft »guillemotright ‹guilsinglleft ›guilsinglright ´textasciiacute \u{a0}nobreakspace \
    \u{202f}thinspace \u{2009}thinspace \u{2002}enspace \u{2003}quad ștextcommabelow{s} Ștextcommabelow{S} \
    țtextcommabelow{t} Țtextcommabelow{T} ‐mbox{-} ‑mbox{-} \u{ad}relax \u{200b}allowbreak \u{feff}relax \u{fe0f}relax";

/// Each word is a character and then its TeX.
const MATH: &str = r"−- ×\times ·\cdot ⋅\cdot ÷\div ±\pm ∓\mp ≈\approx ≠\neq ≤\leq ≥\geq ≡\equiv ∼\sim ≅\cong
    ∝\propto ≪\ll ≫\gg ∞\infty √\surd ∑\sum ∏\prod ∫\int ∂\partial ∇\nabla ∆\Delta ∈\in ∉\notin ⊂\subset ⊆\subseteq
    ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ⊕\oplus ⊗\otimes ⊛\circledast ∘\circ ∗\ast ∠\angle
    ⊥\perp ∣\mid ‖\| ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil →\rightarrow ←\leftarrow ↔\leftrightarrow
    ↑\uparrow ↓\downarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ⋯\cdots ⋮\vdots ′{}^\prime
    ″{}^{\prime\prime} ✓\checkmark ✔\checkmark ✗\times □\square ★\bigstar ℓ\ell ℏ\hbar ℕ\mathbb{N} ℤ\mathbb{Z}
    ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta
    ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi
    χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega";

impl Glyph {
    pub fn of(c: char) -> Option<Self> {
        let listed = |list: &'static str| list.split_ascii_whitespace().find_map(|word| word.strip_prefix(c));
        let plain = |shifted: &str| counterpart(c, shifted, "0123456789+-()ni");
        let accented = || ACCENTS.iter().find_map(|(_, mark, with, bare)| accent(counterpart(c, with, bare)?, *mark));
        (plain("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱ").map(Self::Raised))
            .or_else(|| plain("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙᵢ").map(Self::Lowered))
            .or_else(|| listed(MATH).map(Self::Math))
            .or_else(|| listed(TEXT).map(|name| Self::Text(format!("\\{name}{{}}"))))
            .or_else(|| accented().map(Self::Text))
    }
}

/// A letter with the accent that a combining `mark` stands for.
pub(super) fn accent(letter: char, mark: char) -> Option<String> {
    let (command, ..) = ACCENTS.iter().find(|accent| accent.1 == mark && letter.is_ascii_alphabetic())?;
    // These lose their dot under an accent.
    let dotless = if matches!(letter, 'i' | 'j') && mark < '\u{320}' { "\\" } else { "" };
    Some(format!("\\{command}{{{dotless}{letter}}}"))
}

fn counterpart(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(from, to)| (from == c).then_some(to))
}
