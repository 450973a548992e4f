//! Text to models and back. `docs/notation.md` describes the formats.
//!
//! Bytes are decoded (`decode`), wrappers come off and look-alike signs are made plain (`source`), headers and tuples
//! are set apart (`document`), and only then does the reader of one kind cut the text into tokens. Every place points
//! into the text as typed.
//!
//! Every sign is accounted for. A reader refuses what it does not know, and where a text has two readings, the
//! [`Context`] decides and a note says so.

pub mod answer;
pub mod claim;
mod context;
mod decode;
mod detect;
mod document;
mod doubt;
pub mod fa;
pub mod foreign;
pub mod grammar;
pub mod homomorphism;
pub mod jflap;
pub mod language;
mod limits;
mod machine;
mod messages;
mod pcp;
pub mod pda;
mod problem;
pub mod regex;
mod report;
mod scan;
mod source;
mod span;
#[cfg(test)]
mod tests;
pub mod tm;
mod token;
pub mod transducer;
pub mod word;

use std::path::Path;

pub use context::Context;
pub use decode::{DecodeError, TextLayout, decode, printable, unix_lines};
pub use limits::LARGEST_FILE;
pub use problem::Problem;
pub use report::{Note, Reading, Role};
pub use scan::is_empty_word;
pub use source::plain_signs;
pub use span::Span;

use crate::engine::{Kind, Model};
use document::{Document, Key};
use grammar::Heads;
use grammar::dialect::Dialect;
use report::Report;
use source::Source;

/// The signs that printed text uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs {
    pub arrow: &'static str,
    pub empty: &'static str,
}

impl Signs {
    pub const UNICODE: Self = Self {
        arrow: "→",
        empty: "ε",
    };
    pub const ASCII: Self = Self {
        arrow: "->",
        empty: "eps",
    };

    pub fn new(ascii: bool, lambda: bool) -> Self {
        let signs = if ascii { Self::ASCII } else { Self::UNICODE };
        if !lambda {
            return signs;
        }
        Self {
            empty: if ascii { "lambda" } else { "λ" },
            ..signs
        }
    }
}

pub fn extension(kind: Kind) -> &'static str {
    match kind {
        Kind::Grammar | Kind::GeneralGrammar => "cfg",
        Kind::Fa => "fa",
        Kind::Regex => "re",
        Kind::Pda => "pda",
        Kind::Tm => "tm",
        Kind::Language => "lang",
        Kind::Pcp => "pcp",
        Kind::Mealy => "mealy",
        Kind::Moore => "moore",
    }
}

/// The kind that a file's extension names.
pub fn kind_of(path: &Path) -> Option<Kind> {
    let typed = path.extension()?;
    Kind::ALL
        .into_iter()
        .find(|&kind| typed.eq_ignore_ascii_case(extension(kind)))
}

/// Reads `text` as the given kind, or as the kind that its content shows.
pub fn read(text: &str, kind: Option<Kind>) -> Reading {
    read_in(text, kind, &Context::default())
}

/// Like [`read`], where `context` decides between two readings of a sign.
pub fn read_in(text: &str, kind: Option<Kind>, context: &Context) -> Reading {
    if jflap::is_file(text) {
        return jflap::read(text);
    }
    let read_notation = |text: &str, kind| read_notation(text, kind, context);
    foreign::read(text, kind, read_notation).unwrap_or_else(|| read_notation(text, kind))
}

/// The content makes a text a machine with output only if it does not read as the kind that it otherwise shows.
fn read_notation(text: &str, kind: Option<Kind>, context: &Context) -> Reading {
    let mut reading = read_as(text, kind, context);
    if let Ok(Model::GeneralGrammar(general)) = &reading.model
        && grammar::may_have_hash_in_heads(general)
    {
        return read_as(text, kind, &context.allowing_hash_in_heads());
    }
    let is_doubtful = match &reading.model {
        Ok(Model::Fa(automaton)) => automaton.states().accepting().next().is_none(),
        Ok(_) => false,
        Err(_) => true,
    };
    if kind.is_none()
        && is_doubtful
        && let Some(with_output) = transducer::kind_of_text(text, context)
    {
        if reading.model.is_err() {
            return read_as(text, Some(with_output), context);
        }
        transducer::note_other_reading(&mut reading, with_output);
    }
    reading
}

fn read_as(text: &str, kind: Option<Kind>, context: &Context) -> Reading {
    if matches!(kind, None | Some(Kind::Grammar | Kind::GeneralGrammar))
        && let Some(dialect) = Dialect::of(text, context)
    {
        return read_dialect(text, &dialect, context);
    }
    let source = Source::new(text, context);
    let mut report = Report::in_context(&source, context.clone());
    let heads = Heads::expected(kind, context);
    let has_dominoes = match kind {
        Some(kind) => kind == Kind::Pcp,
        None => pcp::is_instance(text, &mut report),
    };
    // A pair of words is no tuple, and `top:` is no header.
    let mut document = if has_dominoes {
        Document::without_headers(source.text())
    } else {
        Document::new(&mut report)
    };
    let kind = match kind {
        Some(kind) => kind,
        None if has_dominoes => Kind::Pcp,
        None => detect::kind(&document, &source),
    };

    document.complete_headers(kind, &mut report);
    let mut alternative = None;
    let model = match kind {
        Kind::Grammar | Kind::GeneralGrammar => {
            let model = grammar::read(&document, None, heads, &mut report);
            if let Some(Model::Grammar(grammar)) = &model
                && !document.has(Key::Start)
            {
                alternative = grammar::starting_at_s(grammar).map(Model::Grammar);
            }
            model
        }
        Kind::Fa => fa::read(&document, &mut report).map(Model::Fa),
        Kind::Regex => regex::read(&document, &mut report).map(|readings| {
            alternative = readings.other.map(Model::Regex);
            Model::Regex(readings.usual)
        }),
        Kind::Pda => pda::read(&document, &mut report).map(Model::Pda),
        Kind::Tm => tm::read(&document, &mut report).map(Model::Tm),
        Kind::Language => language::read(&document, &mut report).map(Model::Language),
        Kind::Pcp => pcp::read(text, &mut report).map(Model::Pcp),
        Kind::Mealy | Kind::Moore => {
            transducer::read(&document, kind, &mut report).map(Model::from)
        }
    };
    let kind = model.as_ref().map_or(kind, Model::kind);
    Reading {
        alternative,
        ..report.finish(kind, model)
    }
}

fn read_dialect(text: &str, dialect: &Dialect, context: &Context) -> Reading {
    let source = Source::new(&dialect.rules_only(text), context);
    let mut report = Report::in_context(&source, context.clone());
    let mut document = match dialect.definer() {
        Some(_) => Document::without_headers(source.text()),
        None => Document::new(&mut report),
    };
    document.complete_headers(Kind::Grammar, &mut report);
    let grammar = grammar::read(&document, Some(dialect), Heads::OneVariable, &mut report);
    report.finish(Kind::Grammar, grammar)
}

/// Text that [`read`] reads back as `model`.
pub fn write(model: &Model, signs: Signs) -> String {
    match model {
        Model::Grammar(grammar) => grammar::write(grammar, signs),
        Model::GeneralGrammar(grammar) => grammar::write_general(grammar, signs),
        Model::Fa(fa) => fa::write(fa, signs),
        Model::Regex(regex) => regex::write(regex, signs),
        Model::Pda(pda) => pda::write(pda, signs),
        Model::Tm(tm) => tm::write(tm, signs),
        Model::Language(language) => language::write(language, signs),
        Model::Pcp(instance) => pcp::write(instance, signs),
        Model::Mealy(machine) => transducer::write(machine, signs),
        Model::Moore(machine) => transducer::write(machine, signs),
    }
}
