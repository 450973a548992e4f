//! Whether every word of one language is in a regular language: their difference must be empty.

use serde_json::json;

use super::{Origin, automaton_of, grammar_of, runs, verdict};
use crate::engine::decidable::automaton::shortest_word;
use crate::engine::fa::Fa;
use crate::engine::{Alphabet, Kind, Limit, Model, Word};
use crate::figure::{Figure, Text};
use crate::lesson::ask::Ask;
use crate::lesson::describe::{self, sentences};
use crate::lesson::fa::{self, Show};
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Refusal, Setup, Started, Status, chain};
use crate::{notation, say};

pub fn inclusion(setup: &Setup) -> Started {
    let Some(second) = &setup.other else {
        return Err(Refusal::Input(say!(
            "This algorithm needs a second language."
        )));
    };
    let first = &setup.model;
    let Some(larger) = automaton_of(second)? else {
        let is_context_free = grammar_of(second)?.is_some();
        return Err(refusal(second.kind(), is_context_free));
    };
    if first.kind() != Kind::Grammar
        && let Some(smaller) = first.automaton()
    {
        return of_automata(setup, smaller?, larger);
    }
    match grammar_of(first)? {
        Some(grammar) => runs::start(&grammar, &larger, Origin(first.kind())),
        None => Err(refusal(first.kind(), false)),
    }
}

/// `kind` is that of the side which stands in the way.
fn refusal(kind: Kind, is_context_free: bool) -> Refusal {
    let why = if is_context_free {
        say!(
            "The second language is context-free, and Kleene finds no automaton for it. No algorithm decides inclusion \
             in a context-free language. It is undecidable even whether a grammar generates all words, because Post's \
             correspondence problem reduces to that question."
        )
    } else {
        say!(
            "Kleene finds no automaton and no context-free grammar for the {kind}. For models of this kind no \
             algorithm decides inclusion, because it would also decide whether their language is empty, and that is \
             undecidable.",
            kind = describe::noun(kind)
        )
    };
    let remedy = say!(
        "Inclusion is decidable if the first language is context-free and the second is regular. For other \
         languages, the algorithm compare searches for a word that only one of them has."
    );
    Refusal::Input(sentences([why, remedy]))
}

fn of_automata(setup: &Setup, smaller: Fa, larger: Fa) -> Started {
    let both = Setup {
        model: Model::Fa(smaller),
        other: Some(Model::Fa(larger)),
        ..setup.clone()
    };
    let product = fa::explore::difference(&both)?;
    Ok(chain::then(product, |outcome| {
        let Some(Model::Fa(difference)) = outcome.model.clone() else {
            return None;
        };
        let witness = shortest_word(&difference);
        Some(
            Deciding {
                difference,
                witness,
            }
            .play(std::iter::once(())),
        )
    }))
}

pub(super) fn question() -> Text {
    say!("Is every word of the first language in the second?")
}

/// The result. `witness` is a shortest word that only the first language has, if there is one.
pub(super) fn conclusion(
    witness: Option<Result<Word, Limit>>,
    alphabet: &Alphabet,
    figures: Vec<Figure>,
) -> Outcome {
    let mut json = json!({ "included": witness.is_none(), "witness": null });
    let not_included = say!("The first language is not included in the second.");
    let text = match &witness {
        None => say!("The first language is included in the second."),
        Some(Ok(word)) => {
            json["witness"] = notation::word::write(word, alphabet).into();
            let word = describe::word(word, alphabet);
            sentences([
                not_included,
                say!("A shortest word that only the first has is {word}.", word),
            ])
        }
        Some(Err(limit)) => sentences([not_included, verdict::too_large(*limit)]),
    };
    Outcome::new(
        Status::from(witness.is_none()),
        Frame::new(text, figures),
        json,
    )
}

/// The one step after the product: is its language empty?
type Run = std::iter::Once<()>;

struct Deciding {
    /// All its states are reachable.
    difference: Fa,
    witness: Option<Word>,
}

impl Deciding {
    fn with_diagram(&self, text: Text) -> Frame {
        Frame::new(text, [Show(&self.difference).diagram()])
    }

    fn reason(&self) -> Text {
        match self.witness {
            Some(_) => {
                say!("The product reaches an accepting pair, so the difference is not empty.")
            }
            None => say!("The product reaches no accepting pair, so the difference is empty."),
        }
    }
}

impl Script for Deciding {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["from", "on", "to"];

    fn opening(&self, _: &Run) -> Frame {
        self.with_diagram(say!(
            "The product accepts the words that are in the first language but not in the second. The first is \
             included in the second exactly if this difference is empty."
        ))
    }

    fn stage(&self, (): &()) -> &str {
        "Decision"
    }

    fn row(&self, _: &At<Run>) -> Vec<Text> {
        vec![self.reason()]
    }

    fn frame(&self, _: &At<Run>) -> Frame {
        self.with_diagram(self.reason())
    }

    fn ask<'a>(&'a self, _: &'a Run, _: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        let ask = Ask::yes_no(
            self.with_diagram(question()),
            self.witness.is_none(),
            self.reason(),
        );
        Some(ask.hint(say!(
            "A word that the product accepts is in the first language only."
        )))
    }

    fn outcome(&self, _: &Run, _: &[()]) -> Outcome {
        let figures = vec![Show(&self.difference).diagram()];
        conclusion(
            self.witness.clone().map(Ok),
            self.difference.alphabet(),
            figures,
        )
    }
}
