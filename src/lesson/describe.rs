//! Words for things outside any one algorithm: kinds, limits, letters, words and expressions.

use crate::engine::regex::Node;
use crate::engine::{Alphabet, Kind, Letter, Limit, Model, Word};
use crate::figure::{Body, Figure, Tape, Text, Words};
use crate::notation::Signs;
use crate::notation::regex::{Part, parts};
use crate::{notation, say};

/// Of a word or an output with more letters than this, only the two ends are shown.
const LONGEST_IN_FULL: usize = 300;
const SHOWN_AT_EACH_END: usize = 100;

/// The kind as a title.
pub fn kind(kind: Kind) -> &'static str {
    match kind {
        Kind::Grammar => "Grammar",
        Kind::GeneralGrammar => "General grammar",
        Kind::Fa => "Finite automaton",
        Kind::Regex => "Regular expression",
        Kind::Pda => "Pushdown automaton",
        Kind::Tm => "Turing machine",
        Kind::Language => "Language",
        Kind::Pcp => "Post's dominoes",
        Kind::Mealy => "Mealy machine",
        Kind::Moore => "Moore machine",
    }
}

/// The kind within a sentence.
pub fn noun(kind: Kind) -> &'static str {
    match kind {
        Kind::Grammar => "grammar",
        Kind::GeneralGrammar => "general grammar",
        Kind::Fa => "finite automaton",
        Kind::Regex => "regular expression",
        Kind::Pda => "pushdown automaton",
        Kind::Tm => "Turing machine",
        Kind::Language => "language",
        Kind::Pcp => "list of dominoes",
        Kind::Mealy => "Mealy machine",
        Kind::Moore => "Moore machine",
    }
}

/// A whole sentence that names the limit which was reached.
pub fn limit(limit: Limit) -> Text {
    match limit {
        Limit::Rules(most) => say!("Kleene reached its limit of {most} rules.", most),
        Limit::Symbols(most) => say!(
            "Kleene reached its limit of {most} symbols in a grammar.",
            most
        ),
        Limit::Rewritten(most) => say!(
            "Kleene reached its limit of {most} symbols copied while it rewrites a grammar.",
            most
        ),
        Limit::Steps(most) => say!("Kleene reached its limit of {most} steps.", most),
        Limit::WordLength(most) => say!(
            "Kleene reached its limit of {most} letters in a word.",
            most
        ),
        Limit::ChartItems(most) => say!(
            "Kleene reached its limit of {most} entries in the parser's chart.",
            most
        ),
        Limit::TreeNodes(most) => {
            say!(
                "Kleene reached its limit of {most} nodes in parse trees.",
                most
            )
        }
        Limit::DiagramNodes(most) => say!(
            "Kleene reached its limit of {most} nodes for storing sets of words.",
            most
        ),
        Limit::Letters(most) => say!(
            "Kleene reached its limit of {most} letters in all words together.",
            most
        ),
        Limit::States(most) => say!("Kleene reached its limit of {most} states.", most),
        Limit::Moves(most) => say!("Kleene reached its limit of {most} moves.", most),
        Limit::ExpressionSize(most) => say!(
            "Kleene reached its limit of {most} parts in a regular expression.",
            most
        ),
        Limit::MachineSteps(most) => say!(
            "Kleene reached its limit of {most} steps. The option --max-steps raises it.",
            most
        ),
        Limit::TapeCells(most) => say!("Kleene reached its limit of {most} tape cells.", most),
        Limit::Configurations(most) => {
            say!("Kleene reached its limit of {most} configurations.", most)
        }
        Limit::WordsTried(most) => say!("Kleene reached its limit of {most} words to try.", most),
        Limit::Choices(most) => say!(
            "Kleene reached its limit of {most} ways to fit a word to the set notation.",
            most
        ),
        Limit::Nesting(most) => say!("Kleene reached its limit of {most} nested parts.", most),
        Limit::Digits(most) => say!(
            "Kleene reached its limit of {most} binary digits in a number.",
            most
        ),
        Limit::Files(most) => say!("Kleene reached its limit of {most} files.", most),
        Limit::FormSymbols(most) => say!(
            "Kleene reached its limit of {most} symbols in the sentential forms of a search.",
            most
        ),
        Limit::Forms(most) => say!(
            "Kleene reached its limit of {most} sentential forms at a time.",
            most
        ),
    }
}

/// Whole sentences as one paragraph. Empty ones are left out.
pub fn sentences(sentences: impl IntoIterator<Item = Text>) -> Text {
    let spoken = sentences
        .into_iter()
        .filter(|sentence| !sentence.is_empty());
    Text::join(spoken, " ")
}

pub fn letter(letter: Letter, alphabet: &Alphabet) -> Text {
    Text::terminal(alphabet.name(letter).replace(' ', "␣"))
}

/// The middle of a very long word is left out.
pub fn word(word: &[Letter], alphabet: &Alphabet) -> Text {
    let spelled = |part: &[Letter]| {
        let letters = part.iter().map(|&each| letter(each, alphabet));
        Text::join(letters, notation::word::separator(alphabet))
    };
    match word.len() {
        0 => "ε".text(),
        1..=LONGEST_IN_FULL => spelled(word),
        length => say!(
            "{beginning}…{end} ({length} letters)",
            beginning = spelled(&word[..SHOWN_AT_EACH_END]),
            end = spelled(&word[length - SHOWN_AT_EACH_END..]),
            length,
        ),
    }
}

/// What a machine writes. The middle of a very long output is left out.
pub fn output(output: &str) -> Text {
    let signs = Vec::from_iter(output.chars());
    let spelled = |part: &[char]| Text::terminal(String::from_iter(part).replace(' ', "␣"));
    match signs.len() {
        0 => "ε".text(),
        1..=LONGEST_IN_FULL => spelled(&signs),
        length => say!(
            "{beginning}…{end} ({length} letters)",
            beginning = spelled(&signs[..SHOWN_AT_EACH_END]),
            end = spelled(&signs[length - SHOWN_AT_EACH_END..]),
            length,
        ),
    }
}

/// An alphabet as a set.
pub fn alphabet(alphabet: &Alphabet) -> Text {
    Text::set(alphabet.letters().map(|each| letter(each, alphabet)))
}

/// An expression in Kleene's own notation, with its letters inked as terminals.
pub fn expression(node: &Node, alphabet: &Alphabet) -> Text {
    let inked = |part| match part {
        Part::Letter(letter) => Text::terminal(letter),
        Part::Sign(sign) => sign.text(),
    };
    parts(node, alphabet, Signs::UNICODE)
        .into_iter()
        .map(inked)
        .collect()
}

/// A word as a tape, of which `read` letters are behind the head.
pub fn input(word: &[Letter], read: usize, alphabet: &Alphabet, label: Text) -> Figure {
    /// More cells on each side of the head than a screen shows.
    const REACH: usize = 60;
    let shown = read.saturating_sub(REACH)..word.len().min(read + REACH);
    let cell = |place: usize| {
        let text = letter(word[place], alphabet);
        if place < read {
            Text::faint(text.plain())
        } else {
            text
        }
    };
    Body::Tape(Tape {
        head: read - shown.start,
        more_left: shown.start > 0,
        more_right: shown.end < word.len(),
        cells: shown.map(cell).collect(),
        label,
    })
    .into()
}

/// Words of a language, of which others may be shorter.
fn some_words(words: &[Word], alphabet: &Alphabet) -> Text {
    const COUNT: usize = 4;
    if words.is_empty() {
        return say!("no short ones found");
    }
    let shown = words.iter().take(COUNT).map(|each| word(each, alphabet));
    say!("such as {words}", words = Text::list(shown))
}

/// The first words of the language, as many as can be found between two keystrokes.
pub fn first_words(model: &Model) -> Text {
    const COUNT: usize = 12;
    const EFFORT: usize = 100_000;
    let found: Vec<_> = model.words(usize::MAX, EFFORT).take(COUNT + 1).collect();
    match found[..] {
        [] => return say!("none at all"),
        [Err(_)] => return some_words(&model.sampled_words(usize::MAX, EFFORT), model.alphabet()),
        _ => {}
    }
    let alphabet = model.alphabet();
    let mut words: Vec<Text> = found
        .iter()
        .take(COUNT)
        .flatten()
        .map(|each| word(each, alphabet))
        .collect();
    if found.len() > COUNT || found.iter().any(Result::is_err) {
        words.push("…".text());
    }
    let has_spaces_in_words = !notation::word::separator(alphabet).is_empty();
    Text::join(words, if has_spaces_in_words { ", " } else { " " })
}
