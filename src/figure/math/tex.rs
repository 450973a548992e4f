//! An author's TeX: its tokens, and the few changes that make it compile and show as it was meant.

use super::Dialect;
use super::signs::{command_of, sign_of, without_digraphs};
use crate::figure::latex::escape;

/// What reads TeX recurses into groups, so a deeper formula is not taken for one.
const DEEPEST_GROUP: usize = 20;

/// Macros that course notes commonly define, and that a sheet does not.
const MACROS: [(&str, &str); 6] = [
    ("eps", "\\varepsilon "),
    ("blank", "\\sqcup "),
    ("N", "\\mathbb{N}"),
    ("Z", "\\mathbb{Z}"),
    ("lt", "<"),
    ("gt", ">"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token<'a> {
    /// Its name, or the one sign after the backslash.
    Command(&'a str),
    /// What stands between its braces.
    Group(&'a str),
    Sign(char),
}

pub struct Tokens<'a> {
    pub rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn of(tex: &'a str) -> Self {
        Self { rest: tex }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let sign = self.rest.chars().next()?;
        let after = &self.rest[sign.len_utf8()..];
        if sign == '\\' {
            let one_sign = after.chars().next().map_or(0, char::len_utf8);
            let (name, rest) = after.split_at(command_name(after).len().max(one_sign));
            self.rest = rest;
            return Some(Token::Command(name));
        }
        if sign == '{'
            && let Some(length) = group_length(after)
        {
            self.rest = &after[length + 1..];
            return Some(Token::Group(&after[..length]));
        }
        self.rest = after;
        Some(Token::Sign(sign))
    }
}

/// The letters that `after`, the text after a backslash, begins with.
pub fn command_name(after: &str) -> &str {
    let end = after.find(|sign: char| !sign.is_ascii_alphabetic());
    &after[..end.unwrap_or(after.len())]
}

/// Where the group ends whose opening brace stood before `inside`.
fn group_length(inside: &str) -> Option<usize> {
    let mut depth = 0;
    let mut signs = inside.char_indices();
    while let Some((offset, sign)) = signs.next() {
        if sign == '\\' {
            signs.next();
        } else if sign == '{' {
            depth += 1;
        } else if sign == '}' {
            if depth == 0 {
                return Some(offset);
            }
            depth -= 1;
        }
        if depth > DEEPEST_GROUP {
            return None;
        }
    }
    None
}

/// Whether its braces match, and nothing at its end waits for an argument.
pub fn is_well_formed(tex: &str) -> bool {
    let last = Tokens::of(tex.trim_end()).last();
    !matches!(
        last,
        None | Some(Token::Sign('^' | '_') | Token::Command(""))
    ) && Tokens::of(tex).all(|token| !matches!(token, Token::Sign('{' | '}')))
}

pub fn is_macro(name: &str) -> bool {
    MACROS.iter().any(|(known, _)| *known == name)
}

/// `tex` with the common macros written out, `≥` for `>=`, and visible braces round a set such as `{a, b}`.
pub fn normalised(tex: &str) -> String {
    let mut normal = String::new();
    let mut awaits_argument = false;
    for token in Tokens::of(&without_digraphs(tex)) {
        match token {
            Token::Command(name) => match MACROS.iter().find(|(known, _)| *known == name) {
                Some((_, meaning)) => normal += meaning,
                None => normal += &format!("\\{name}"),
            },
            Token::Group(inside) if !awaits_argument && is_set(inside) => {
                normal += &format!("\\{{{}\\}}", normalised(inside));
            }
            Token::Group(inside) => normal += &format!("{{{}}}", normalised(inside)),
            Token::Sign(sign @ ('#' | '%')) => normal += &format!("\\{sign}"),
            Token::Sign(sign) => normal.push(sign),
        }
        awaits_argument = match token {
            Token::Command(name) => sign_of(name).is_none(),
            Token::Group(_) | Token::Sign(' ') => awaits_argument,
            Token::Sign(sign) => sign == '^' || sign == '_',
        };
    }
    normal
}

/// `{,}` alone is TeX's way to write a comma without a space.
fn is_set(inside: &str) -> bool {
    let separates = |token| matches!(token, Token::Sign(',' | '|') | Token::Command("mid"));
    inside.len() > 1 && Tokens::of(inside).any(separates)
}

pub fn for_dialect(tex: &str, dialect: Dialect) -> String {
    match dialect {
        Dialect::Latex => tex.chars().map(for_pdflatex).collect(),
        Dialect::Markdown => for_markdown(tex).trim().to_owned(),
    }
}

/// The sign may stand in `\text`, so what is written for it must work in both of TeX's modes.
fn for_pdflatex(sign: char) -> String {
    if sign.is_ascii() {
        return sign.into();
    }
    let escaped = escape(&sign.to_string());
    match command_of(sign) {
        Some(_) => escaped,
        None => format!("\\text{{{escaped}}}"),
    }
}

/// `tex` without the signs that a Markdown reader may take for markup before the formula is set.
fn for_markdown(tex: &str) -> String {
    let mut safe = String::new();
    let mut previous = None;
    for token in Tokens::of(tex) {
        let is_text = matches!(previous, Some(Token::Command(name)) if name.starts_with("text"));
        // After a space, `_` would begin an emphasis.
        if matches!(token, Token::Sign('_' | '^')) {
            safe.truncate(safe.trim_end().len());
        }
        safe += &match token {
            Token::Group(inside) if is_text => format!("{{{inside}}}"),
            Token::Group(inside) => format!("{{{}}}", for_markdown(inside).trim_end()),
            Token::Command("{") => "\\lbrace ".into(),
            Token::Command("}") => "\\rbrace ".into(),
            Token::Command("," | ";" | ":") => "\\thinspace ".into(),
            Token::Command("$") => "{\\$}".into(),
            Token::Command(" ") => "\\space ".into(),
            Token::Command(name) => format!("\\{name}"),
            Token::Sign('*') => "\\ast ".into(),
            Token::Sign('|') => "\\vert ".into(),
            Token::Sign('<') => "\\lt ".into(),
            Token::Sign('>') => "\\gt ".into(),
            Token::Sign(' ') if safe.ends_with(' ') => String::new(),
            Token::Sign(sign) => sign.into(),
        };
        previous = Some(token);
    }
    safe
}
