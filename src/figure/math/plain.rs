//! An author's TeX in the plain signs that Kleene's own sentences use: `a^{2n} \neq \Sigma^*` is `a^(2n) ≠ Σ*`.

use super::signs::{is_relation, lowered_digit, sign_of};
use super::tex::{self, Token, Tokens, command_name};

/// What a command comes to on the screen.
enum Meaning {
    Signs(String),
    /// Its argument, between two texts.
    Around(&'static str, &'static str),
    Fraction,
    Binomial,
    /// Its first argument stands above its second.
    Stacked,
    Blackboard,
    Negation,
    /// `\left` and `\right`, after which a full stop is no bracket at all.
    Bracket,
}

fn meaning(name: &str) -> Option<Meaning> {
    let signs = |text: &str| Meaning::Signs(text.into());
    Some(match name {
        "mid" => signs(" | "),
        "vert" | "lvert" | "rvert" => signs("|"),
        "lbrace" => signs("{"),
        "rbrace" => signs("}"),
        "ast" | "star" => signs("*"),
        "prime" => signs("'"),
        "colon" => signs(": "),
        "sharp" => signs("#"),
        "backslash" => signs("\\"),
        "textvisiblespace" => signs("␣"),
        "{" | "}" | "#" | "$" | "%" | "&" | "_" => signs(name),
        "," | ";" | ":" | " " | "\\" | "quad" | "qquad" => signs(" "),
        "!" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "displaystyle" | "limits"
        | "tt" | "rm" | "it" | "bf" => signs(""),
        "bmod" | "mod" => signs(" mod "),
        "min" | "max" | "gcd" | "log" | "ln" | "exp" | "lim" => signs(name),
        "text" | "textrm" | "textit" | "textbf" | "texttt" | "textsf" | "textsc" | "emph"
        | "mbox" | "mathrm" | "mathit" | "mathbf" | "mathtt" | "mathsf" | "mathcal"
        | "mathfrak" | "boldsymbol" | "operatorname" | "underline" | "mathrel" | "mathbin" => {
            Meaning::Around("", "")
        }
        "overline" | "bar" => Meaning::Around("complement(", ")"),
        "hat" | "widehat" => Meaning::Around("", "^"),
        "tilde" | "widetilde" => Meaning::Around("", "~"),
        "sqrt" => Meaning::Around("√(", ")"),
        "pmod" => Meaning::Around(" (mod ", ")"),
        "xrightarrow" => Meaning::Around(" -", "→ "),
        "frac" | "dfrac" | "tfrac" => Meaning::Fraction,
        "binom" => Meaning::Binomial,
        "stackrel" | "overset" => Meaning::Stacked,
        "mathbb" => Meaning::Blackboard,
        "not" => Meaning::Negation,
        "left" | "right" | "middle" => Meaning::Bracket,
        _ => Meaning::Signs(spaced(sign_of(name)?)),
    })
}

/// Whether the screen can show the command of this name.
pub fn is_known_command(name: &str) -> bool {
    meaning(name).is_some() || tex::is_macro(name)
}

/// The names of the commands in `tex` that the screen shows as they were typed.
pub fn unknown_commands(tex: &str) -> Vec<&str> {
    let names = tex.split('\\').skip(1).map(command_name);
    names
        .filter(|name| !name.is_empty() && !is_known_command(name))
        .collect()
}

pub fn plain(tex: &str) -> String {
    let converted = convert(tex);
    let mut plain = String::new();
    for word in converted.split_whitespace() {
        // The space in `\langle M \rangle` only ends a command.
        let touches_bracket = plain.ends_with(['⟨', '⌊', '⌈']) || word.starts_with(['⟩', '⌋', '⌉']);
        if !plain.is_empty() && !touches_bracket {
            plain.push(' ');
        }
        plain += word;
    }
    plain
}

/// TeX puts room round a relation, and `--ascii` writes some signs as words.
fn spaced(sign: char) -> String {
    if is_relation(sign) || "∪∩∖×∧∨".contains(sign) {
        format!(" {sign} ")
    } else {
        sign.into()
    }
}

fn convert(tex: &str) -> String {
    let mut tokens = Tokens::of(tex);
    let mut plain = String::new();
    while let Some(token) = tokens.next() {
        match token {
            Token::Sign(script @ ('^' | '_')) => add_script(&mut plain, script, &mut tokens),
            Token::Sign('~' | '&' | '$') => plain.push(' '),
            Token::Sign(sign) => plain += &spaced(sign),
            Token::Group(inside) => plain += &convert(inside),
            Token::Command(name) => plain += &command(name, &mut tokens),
        }
    }
    plain
}

fn command(name: &str, tokens: &mut Tokens) -> String {
    match meaning(name) {
        Some(Meaning::Signs(signs)) => signs,
        Some(Meaning::Around(before, after)) => format!("{before}{}{after}", argument(tokens)),
        Some(Meaning::Fraction) => fraction(tokens),
        Some(Meaning::Binomial) => {
            let total = argument(tokens);
            let chosen = argument(tokens);
            format!("binom({}, {})", total.trim(), chosen.trim())
        }
        Some(Meaning::Stacked) => stacked(tokens),
        Some(Meaning::Blackboard) => {
            let letter = argument(tokens);
            sign_of(&format!("mathbb{{{letter}}}")).map_or(letter, String::from)
        }
        Some(Meaning::Negation) => negated(argument(tokens).trim()),
        Some(Meaning::Bracket) => {
            tokens.rest = tokens.rest.strip_prefix('.').unwrap_or(tokens.rest);
            String::new()
        }
        None if tokens.rest.starts_with('{') => format!("\\{name}{{{}}}", argument(tokens)),
        None => format!("\\{name}"),
    }
}

/// In brackets if a factor or an exponent follows, since `1/2n` would read as `1/(2n)`.
fn fraction(tokens: &mut Tokens) -> String {
    let numerator = bracketed(argument(tokens).trim());
    let denominator = bracketed(argument(tokens).trim());
    let runs_on = |sign: char| sign.is_alphanumeric() || "(^".contains(sign);
    if tokens.rest.trim_start().starts_with(runs_on) {
        format!("({numerator}/{denominator})")
    } else {
        format!("{numerator}/{denominator}")
    }
}

/// What stands above a sign follows it like an exponent, as in `⇒*`.
fn stacked(tokens: &mut Tokens) -> String {
    let above = argument(tokens);
    let base = argument(tokens);
    match above.trim() {
        "*" => format!(" {}* ", base.trim()),
        above => format!(" {}^{} ", base.trim(), bracketed(above)),
    }
}

/// A group or one token. A command there takes at most one group, as in `q_\text{acc}`, which bounds the recursion.
fn argument(tokens: &mut Tokens) -> String {
    match tokens.find(|&token| token != Token::Sign(' ')) {
        Some(Token::Group(inside)) => convert(inside),
        Some(Token::Command(name)) => {
            let mut ahead = Tokens::of(tokens.rest);
            let takes_group = matches!(
                meaning(name),
                Some(Meaning::Around(..) | Meaning::Blackboard)
            ) && matches!(ahead.next(), Some(Token::Group(_)));
            let (group, rest) = tokens.rest.split_at(if takes_group {
                tokens.rest.len() - ahead.rest.len()
            } else {
                0
            });
            tokens.rest = rest;
            command(name, &mut Tokens::of(group))
        }
        Some(Token::Sign(sign)) => sign.into(),
        None => String::new(),
    }
}

fn negated(relation: &str) -> String {
    let negation = match relation {
        "=" => '≠',
        "∈" => '∉',
        "≡" => '≢',
        "⊆" => '⊈',
        "|" => '∤',
        _ => return format!(" not {relation} "),
    };
    spaced(negation)
}

/// In brackets, unless it is one sign or a number.
fn bracketed(term: &str) -> String {
    if term.chars().count() <= 1 || term.chars().all(|sign| sign.is_ascii_digit()) {
        term.into()
    } else {
        format!("({term})")
    }
}

fn add_script(plain: &mut String, script: char, tokens: &mut Tokens) {
    let had_space = plain.ends_with(' ');
    plain.truncate(plain.trim_end().len());
    let content = argument(tokens);
    let content = content.trim();
    let lowered: Option<String> = content.chars().map(lowered_digit).collect();
    let written = match (script, lowered) {
        ('_', Some(digits)) => digits,
        ('_', None) if content.chars().all(char::is_alphabetic) => format!("_{content}"),
        ('^', _) if content == "*" || content == "'" => content.into(),
        _ => format!("{script}{}", bracketed(content)),
    };
    *plain += &written;
    // Without the space, `a^nb` would read as one exponent.
    let runs_on =
        written.starts_with(script) && tokens.rest.starts_with(|sign: char| sign.is_alphanumeric());
    if had_space || runs_on {
        plain.push(' ');
    }
}
