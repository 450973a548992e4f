//! The languages of a counterexample, typed on one line: `L1 = a*b*; L2 = S -> aSb | eps`.

use super::parser::leading_name;
use super::{Mistake, expression_of, plain, read_expression};
use crate::engine::claim::Expression;
use crate::engine::{Kind, Model, name_key};
use crate::notation::{self, Context, answer};

/// One language as it was typed.
#[derive(Clone, Debug)]
pub struct Definition {
    /// `None` if the text does not say which language it is.
    pub name: Option<String>,
    pub text: String,
}

pub struct Reading {
    pub expression: Expression,
    /// Whole messages on which of two readings was taken.
    pub notes: Vec<String>,
}

/// Cuts `typed` before each of `names` that an equals sign follows.
pub fn definitions(typed: &str, names: &[String]) -> Vec<Definition> {
    let mut found = vec![Definition {
        name: None,
        text: String::new(),
    }];
    let mut rest = typed;
    let mut may_begin = true;
    while let Some(sign) = rest.chars().next() {
        if may_begin && let Some((name, after)) = label(rest, names) {
            found.push(Definition {
                name: Some(name),
                text: String::new(),
            });
            rest = after;
            continue;
        }
        if let Some(last) = found.last_mut() {
            last.text.push(sign);
        }
        may_begin = sign.is_whitespace() || sign == ';' || sign == ',';
        rest = &rest[sign.len_utf8()..];
    }
    for definition in &mut found {
        let text = definition.text.trim();
        let text = text.strip_suffix(" and").unwrap_or(text);
        definition.text = text.trim_end_matches([';', ',', ' ']).to_owned();
    }
    found.retain(|definition| definition.name.is_some() || !definition.text.is_empty());
    found
}

/// The name in a label such as `L1 =` at the beginning of `text`, and the text after the label.
fn label<'t>(text: &'t str, names: &[String]) -> Option<(String, &'t str)> {
    let after_name =
        text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
    let name = name_key(&plain(&text[..text.len() - after_name.len()])).to_uppercase();
    let after_sign = after_name
        .trim_start()
        .trim_start_matches(':')
        .strip_prefix('=')?;
    (names.contains(&name) && !after_sign.starts_with('>')).then_some((name, after_sign))
}

/// A language in any notation, or an expression over the other languages, whose `names` are given.
pub fn read_language(text: &str, names: &[String], context: &Context) -> Result<Reading, Mistake> {
    let without_notes = |expression| Reading {
        expression,
        notes: Vec::new(),
    };
    if answer::is_none(text) {
        return Ok(without_notes(Expression::Nothing));
    }
    let has_rules = plain(text).contains('→') || text.contains("->");
    if !has_rules && mentions_any(&plain(text), names) {
        return read_expression(text).map(without_notes);
    }
    // Such as Σ*, which needs no letters to be read.
    if let Ok(expression) = read_expression(text)
        && expression
            .leaves()
            .iter()
            .all(|leaf| matches!(leaf, Expression::AnyLetter | Expression::Nothing))
    {
        return Ok(without_notes(expression));
    }
    read_model(text, context)
}

fn mentions_any(text: &str, names: &[String]) -> bool {
    text.char_indices().any(|(place, _)| {
        let rest = &text[place..];
        // `L(a*)` is the language of an expression, and `^R` a reversal.
        let is_notation = rest.starts_with("L(") || text[..place].ends_with('^');
        !is_notation && leading_name(rest).is_some_and(|name| names.contains(&name_key(name)))
    })
}

fn read_model(text: &str, context: &Context) -> Result<Reading, Mistake> {
    let mut reading = notation::read_in(&text.replace(';', "\n"), None, context);
    // The semicolons may be letters, and a set may lack its braces.
    for other_text in [text.to_owned(), format!("{{ {text} }}")] {
        if reading.model.is_err() && (other_text == text || text.contains('^')) {
            let other = notation::read_in(&other_text, None, context);
            if other.model.is_ok() {
                reading = other;
            }
        }
    }
    if reading.kind == Kind::Regex && is_prose(&plain(text)) {
        return Err(Mistake::Prose);
    }
    let model: Model = reading
        .model
        .map_err(|mut problems| Mistake::Notation(problems.remove(0)))?;
    if !model.kind().has_language() {
        return Err(Mistake::NotALanguage);
    }
    Ok(Reading {
        expression: expression_of(model),
        notes: reading.notes.into_iter().map(|note| note.text).collect(),
    })
}

/// Any English reads as an expression. A run of many different letters gives it away.
fn is_prose(text: &str) -> bool {
    const LAST_USUAL_LETTER: char = 'f';
    const FEWEST_UNUSUAL: usize = 2;
    let is_english = |word: &str| {
        let unusual = word.chars().filter(|&c| c > LAST_USUAL_LETTER && c < 'x');
        !notation::is_empty_word(word) && unusual.count() >= FEWEST_UNUSUAL
    };
    text.split(|c: char| !c.is_ascii_alphabetic())
        .any(is_english)
}
