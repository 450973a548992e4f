//! How the first side of a comparison comes to have a word, or to lack it.

use super::{Compared, Reference};
use crate::engine::compare::{Comparison, Difference, Equality};
use crate::engine::grammar::earley::Recogniser;
use crate::engine::grammar::forest::Forest;
use crate::engine::grammar::{Grammar, facts};
use crate::engine::{Alphabet, Letter, Limit, Model, Verdict, Word};
use crate::figure::{Body, Cell, Figure, Mark, Text, WordPart, Words};
use crate::lesson::chain::Part;
use crate::lesson::grammar::{Show, derive};
use crate::lesson::still::still;
use crate::lesson::{Frame, Refusal, Setup, diagram, general, membership, proof};
use crate::{notation, say};

impl Compared {
    /// `text` with the first side's diagram, or with the tree of the word that only this grammar generates.
    pub fn frame(&self, text: Text) -> Frame {
        if let Model::Grammar(grammar) = &self.pair.models[0]
            && let Comparison::Different(Difference {
                only_first: Some(word),
                ..
            }) = &self.comparison
        {
            return with_tree(text, grammar, word);
        }
        Frame::new(text, diagram::of(&self.setup.model))
    }

    /// The steps behind the verdict: the proof, or a part for each word that was named.
    pub(in crate::lesson) fn explanations(&self) -> Vec<Part> {
        if let Comparison::Equal(Equality::Proved(proved)) = &self.comparison {
            let proved = proved.clone();
            let introduction = self.second.introduction();
            return vec![Part::new("The proof", move || {
                proof::start(&proved, introduction.clone())
            })];
        }
        let alphabet = &self.pair.alphabet;
        if let Comparison::Unknown {
            word: Some(word), ..
        } = &self.comparison
        {
            return vec![explanation(
                &self.setup,
                word,
                alphabet,
                "No answer",
                Text::default(),
            )];
        }
        let setup = Setup {
            model: self.pair.models[0].clone(),
            ..self.setup.clone()
        };
        let mut parts = Vec::new();
        for witness in self.comparison.differences() {
            let stage = if witness.is_in_first {
                "An extra word"
            } else {
                "A missing word"
            };
            let intro = self.mistake(self.word(witness.word), witness.is_in_first);
            parts.push(explanation(&setup, witness.word, alphabet, stage, intro));
        }
        parts
    }
}

impl Reference {
    fn introduction(self) -> Text {
        match self {
            Self::AnyLanguage => say!("Let L1 be the first language, and L2 the second."),
            Self::LanguageOfTask => {
                say!("Let L1 be the language of your answer, and L2 the language of the task.")
            }
            Self::ModelSolution => {
                say!("Let L1 be the language of your answer, and L2 that of the model solution.")
            }
        }
    }
}

fn with_tree(text: Text, grammar: &Grammar, word: &Word) -> Frame {
    let forest = Forest::new(&Recogniser::new(grammar), word).ok();
    let Some(tree) = forest.and_then(|forest| forest.trees().next()?.ok()) else {
        return Frame::new(text, []);
    };
    let show = Show(grammar);
    Frame::new(text, [show.tree(&tree, None)]).highlighting(show.used_in(&tree))
}

/// The derivation or the run of `word`, or how far a grammar gets with it.
pub(in crate::lesson) fn explanation(
    setup: &Setup,
    word: &Word,
    alphabet: &Alphabet,
    stage: &'static str,
    intro: Text,
) -> Part {
    let letters: Vec<&str> = word.iter().map(|&letter| alphabet.name(letter)).collect();
    let setup = Setup {
        input: letters.join(notation::word::separator(alphabet)),
        ..setup.clone()
    };
    let start = move || match setup.word()? {
        (Model::Grammar(grammar), word) if !Recogniser::new(&grammar).accepts(&word)? => {
            Ok(still(dead_end(&grammar, &word)?))
        }
        (Model::Grammar(_), _) => derive::leftmost(&setup),
        (model @ Model::GeneralGrammar(_), word)
            if model.decider(Limit::TEST_WORD_RUN)(&word).verdict == Verdict::Accept =>
        {
            general::derive::start(&setup)
        }
        _ => membership::start(&setup),
    };
    Part {
        stage,
        intro,
        start: Box::new(start),
    }
}

/// The longest prefix of a missing word with which some word of the grammar begins.
fn dead_end(grammar: &Grammar, word: &Word) -> Result<Frame, Refusal> {
    let (prefix, rest) = word.split_at(Recogniser::new(grammar).fit(word)?.viable);
    let (stuck_at, unread) = rest.split_at(rest.len().min(1));
    let mut parts = Vec::new();
    for (letters, mark, name) in [
        (prefix, Mark::Used, "can be completed"),
        (stuck_at, Mark::Focus, "stuck"),
        (unread, Mark::None, ""),
    ] {
        if !letters.is_empty() {
            parts.push(WordPart {
                letters: Cell::new(Show(grammar).word(letters), mark),
                name: name.text(),
            });
        }
    }
    let text = why_stuck(grammar, prefix, rest.first().copied());
    Ok(Frame::new(text, [Figure::from(Body::Word(parts))]))
}

fn why_stuck(grammar: &Grammar, prefix: &[Letter], next: Option<Letter>) -> Text {
    let show = Show(grammar);
    let start = show.start();
    if !facts::generating(grammar).contains(&grammar.start()) {
        return say!(
            "No derivation from {start} ever ends, so the grammar generates no word at all.",
            start
        );
    }
    match (prefix, next) {
        ([], None) => say!(
            "{start} cannot derive ε: every word of the grammar has a letter.",
            start
        ),
        ([], Some(next)) => say!(
            "No word of the grammar begins with {letter}.",
            letter = show.word(&[next])
        ),
        (_, None) => {
            say!(
                "Some words of the grammar begin with {prefix}, but all of them are longer.",
                prefix = show.word(prefix)
            )
        }
        (_, Some(next)) => say!(
            "Some words of the grammar begin with {prefix}, but none of them has {letter} as its next letter.",
            prefix = show.word(prefix),
            letter = show.word(&[next]),
        ),
    }
}
