//! Words for things outside any one algorithm: kinds, limits, words, and what holds of a model.

use serde_json::{Value, json};

use super::{Convention, grammar};
use crate::engine::{Alphabet, Kind, Letter, Limit, Model};
use crate::figure::{Text, Words};
use crate::{notation, say};

pub fn kind(kind: Kind) -> &'static str {
    match kind {
        Kind::Grammar => "Grammar",
    }
}

pub fn limit(limit: Limit) -> String {
    let what = match limit {
        Limit::Rules(_) => "rules",
        Limit::Steps(_) => "steps",
        Limit::WordLength(_) => "letters in a word",
        Limit::ChartItems(_) => "entries in the parser's chart",
        Limit::TreeNodes(_) => "tree nodes",
        Limit::DiagramNodes(_) => "nodes for sets of words",
        Limit::Letters(_) => "letters in all",
        Limit::Forms(_) => "derivations at a time",
    };
    say!("the limit of {} {} was reached", limit.most(), what).plain()
}

pub fn letter(letter: Letter, alphabet: &Alphabet) -> Text {
    Text::terminal(alphabet.name(letter).replace(' ', "␣"))
}

/// The middle of a very long word is left out.
pub fn word(word: &[Letter], alphabet: &Alphabet) -> Text {
    const END: usize = 100;
    let part = |part: &[Letter]| {
        Text::join(part.iter().map(|&own| letter(own, alphabet)), notation::word::separator(alphabet))
    };
    match word.len() {
        0 => "ε".text(),
        length if length <= 3 * END => part(word),
        length => say!("{}…{} ({} letters)", part(&word[..END]), part(&word[length - END..]), length),
    }
}

/// What holds of a model.
pub struct Facts {
    /// Each with its label.
    pub lines: Vec<(&'static str, Text)>,
    pub json: Value,
}

pub fn facts(model: &Model, convention: Convention) -> Facts {
    let (kind, mut facts) = match model {
        Model::Grammar(own) => ("grammar", grammar::facts(own, convention)),
    };
    let alphabet = model.alphabet();
    facts.lines.insert(0, ("alphabet", Text::set(alphabet.letters().map(|own| letter(own, alphabet)))));
    let mut json = json!({ "kind": kind, "alphabet": alphabet.names().collect::<Vec<_>>() });
    if let (Value::Object(all), Value::Object(own)) = (&mut json, facts.json) {
        all.extend(own);
    }
    Facts { lines: facts.lines, json }
}

/// How the text was read, in a few short lines.
pub fn glance(model: &Model, convention: Convention) -> Vec<(&'static str, Text)> {
    let alphabet = model.alphabet();
    let letters = Text::join(alphabet.letters().take(40).map(|own| letter(own, alphabet)), " ");
    let mut lines = match model {
        Model::Grammar(own) => grammar::glance(own, letters, convention),
    };
    lines.push(("words", first_words(model)));
    lines
}

fn first_words(model: &Model) -> Text {
    const COUNT: usize = 12;
    let found: Vec<_> = model.words(usize::MAX, Limit::DiagramNodes(100_000)).take(COUNT + 1).collect();
    let words = found.iter().take(COUNT).flatten().map(|own| word(own, model.alphabet()));
    let more = (found.len() > COUNT || found.iter().any(Result::is_err)).then(|| "…".text());
    match &found[..] {
        [] => say!("none at all"),
        [Err(_)] => say!("no short ones found"),
        _ => Text::join(
            words.chain(more),
            if notation::word::separator(model.alphabet()).is_empty() { " " } else { ", " },
        ),
    }
}
