//! The signs of mathematics, and their names in TeX.

/// Each sign with its names. Kleene writes the first, which LaTeX with amssymb, MathJax and KaTeX all know.
type Names = [(char, &'static str)];

#[rustfmt::skip]
const RELATIONS: &Names = &[
    ('→', "to rightarrow longrightarrow"), ('←', "leftarrow gets longleftarrow"), ('↔', "leftrightarrow"),
    ('⇒', "Rightarrow implies"), ('⟹', "Longrightarrow"), ('⇐', "Leftarrow Longleftarrow"),
    ('⇔', "Leftrightarrow Longleftrightarrow iff"), ('↦', "mapsto longmapsto"), ('⇝', "rightsquigarrow leadsto"),
    ('↛', "nrightarrow"), ('⇏', "nRightarrow"), ('⊢', "vdash"), ('⊬', "nvdash"), ('⊣', "dashv"), ('⊨', "models vDash"),
    ('∈', "in"), ('∉', "notin"), ('∋', "ni"), ('⊆', "subseteq"), ('⊂', "subset"), ('⊊', "subsetneq"),
    ('⊈', "nsubseteq"), ('⊇', "supseteq"), ('⊃', "supset"), ('⊋', "supsetneq"), ('⊑', "sqsubseteq"),
    ('≤', "leq le leqslant"), ('≥', "geq ge geqslant"), ('≠', "neq ne"), ('≰', "nleq"), ('≱', "ngeq"),
    ('≮', "nless"), ('≯', "ngtr"), ('≪', "ll"), ('≫', "gg"), ('≺', "prec"), ('⪯', "preceq"), ('≡', "equiv"),
    ('≢', "not\\equiv"), ('≈', "approx"), ('∼', "sim"), ('≁', "nsim"), ('≃', "simeq"), ('≅', "cong"), ('∣', "mid"),
    ('∤', "nmid"), ('≜', "triangleq"),
];

#[rustfmt::skip]
const OPERATIONS: &Names = &[
    ('∪', "cup"), ('∩', "cap"), ('∖', "setminus smallsetminus"), ('×', "times"), ('÷', "div"), ('±', "pm"),
    ('·', "cdot"), ('∘', "circ"), ('∧', "wedge land"), ('∨', "vee lor"), ('⊕', "oplus"), ('⊗', "otimes"),
    ('⊎', "uplus"),
];

#[rustfmt::skip]
const OPERANDS: &Names = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon epsilon"), ('ϵ', "epsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta vartheta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho varrho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"),
    ('φ', "varphi phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"),
    ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    ('ℕ', "mathbb{N}"), ('ℤ', "mathbb{Z}"), ('ℚ', "mathbb{Q}"), ('ℝ', "mathbb{R}"), ('ℓ', "ell"), ('ℵ', "aleph"),
    ('∅', "emptyset varnothing"), ('∞', "infty"), ('∀', "forall"), ('∃', "exists"), ('∄', "nexists"),
    ('¬', "neg lnot"), ('∁', "complement"), ('√', "surd"), ('∑', "sum"), ('∏', "prod"), ('⋃', "bigcup"),
    ('⋂', "bigcap"), ('⟨', "langle"), ('⟩', "rangle"), ('⌊', "lfloor"), ('⌋', "rfloor"), ('⌈', "lceil"),
    ('⌉', "rceil"), ('⊔', "sqcup"), ('□', "square Box"), ('⊥', "bot perp"), ('⊤', "top"), ('△', "triangle"),
    ('▷', "triangleright rhd"), ('◁', "triangleleft lhd"), ('•', "bullet"), ('↑', "uparrow"), ('↓', "downarrow"),
    ('⋮', "vdots"), ('⋯', "cdots"),
];

/// They also stand in prose, so they do not show that a word is a formula.
#[rustfmt::skip]
const MARKS: &Names = &[
    ('…', "ldots dots dotsc dotsb"), ('✓', "checkmark"), ('✗', "times"), ('▸', "triangleright"), ('▶', "triangleright"),
];

/// The raised and lowered signs of Unicode, each above the sign that it stands for.
const RAISED: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱʲᵏᵐᵖᴿ", "0123456789+-nijkmpR"];
const LOWERED: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢⱼₖₘₐ", "0123456789+-nijkma"];

/// Signs that are typed as several. A longer one stands before those that it begins with.
const DIGRAPHS: [(&str, char); 8] = [
    ("<=>", '⇔'),
    ("::=", '→'),
    ("->", '→'),
    ("=>", '⇒'),
    (">=", '≥'),
    ("<=", '≤'),
    ("!=", '≠'),
    ("...", '…'),
];

fn all() -> impl Iterator<Item = &'static (char, &'static str)> {
    [RELATIONS, OPERATIONS, OPERANDS, MARKS]
        .into_iter()
        .flatten()
}

fn is_in(names: &Names, sign: char) -> bool {
    !sign.is_ascii() && names.iter().any(|(known, _)| *known == sign)
}

/// The command for `sign`, without its backslash.
pub fn command_of(sign: char) -> Option<&'static str> {
    if sign.is_ascii() {
        return None;
    }
    let (_, names) = all().find(|(known, _)| *known == sign)?;
    names.split(' ').next()
}

pub fn sign_of(command: &str) -> Option<char> {
    let (sign, _) = all().find(|(_, names)| names.split(' ').any(|name| name == command))?;
    Some(*sign)
}

pub fn is_relation(sign: char) -> bool {
    "=<>".contains(sign) || is_in(RELATIONS, sign)
}

/// Whether `sign` stands between two operands.
pub fn is_infix(sign: char) -> bool {
    "+-−|".contains(sign) || is_relation(sign) || is_in(OPERATIONS, sign)
}

/// Whether `sign` occurs in formulas, and hardly ever in prose.
pub fn is_mathematical(sign: char) -> bool {
    "^_{}*".contains(sign)
        || is_infix(sign) && sign != '-'
        || is_in(OPERANDS, sign)
        || unraised(sign).or(unlowered(sign)).is_some()
}

fn translated(sign: char, from: &str, to: &str) -> Option<char> {
    let index = from.chars().position(|known| known == sign)?;
    to.chars().nth(index)
}

/// `2` for `²`.
pub fn unraised(sign: char) -> Option<char> {
    let [raised, level] = RAISED;
    translated(sign, raised, level)
}

/// `0` for `₀`.
pub fn unlowered(sign: char) -> Option<char> {
    let [lowered, level] = LOWERED;
    translated(sign, lowered, level)
}

/// `₀` for `0`. Only digits are lowered, since many fonts lack the letters.
pub fn lowered_digit(sign: char) -> Option<char> {
    let [lowered, level] = LOWERED;
    if sign.is_ascii_digit() {
        translated(sign, level, lowered)
    } else {
        None
    }
}

/// `^n` for `ⁿ`, and `0` for `₀`, as in the name `q0`. A row of raised signs has one `^`.
pub fn ascii_script(sign: char, before: &str) -> Option<String> {
    let is_in_exponent = before.chars().next_back().and_then(unraised).is_some();
    match unraised(sign) {
        Some(level) if is_in_exponent => Some(level.into()),
        Some(level) => Some(format!("^{level}")),
        None => unlowered(sign).map(String::from),
    }
}

/// `text` with `→` for `->`, and so on.
pub fn without_digraphs(text: &str) -> String {
    let mut text = text.to_owned();
    for (typed, sign) in DIGRAPHS {
        if text.contains(typed) {
            text = text.replace(typed, &sign.to_string());
        }
    }
    text
}
