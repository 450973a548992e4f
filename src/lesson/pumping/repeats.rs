//! Why the lemmas hold, on one word of an automaton or a grammar.

use serde_json::json;

use super::answers;
use super::terms::Terms;
use crate::engine::fa::Fa;
use crate::engine::fa::explore::complete_dfa;
use crate::engine::grammar::Grammar;
use crate::engine::grammar::earley::Recogniser;
use crate::engine::grammar::forest::Forest;
use crate::engine::grammar::tree::Tree;
use crate::engine::pumping::naming::Naming;
use crate::engine::pumping::polynomial::Polynomial;
use crate::engine::pumping::repeats::{self, Repeat, Step, Steps};
use crate::engine::pumping::{Lemma, Split};
use crate::engine::{Limit, State, Word};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::grammar::{Show, with_word};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Setup, Started, Status, fa};
use crate::{notation, say};

/// What lets the word be pumped.
enum Cause {
    /// A run in a complete DFA.
    Loop { dfa: Fa, run: Vec<State> },
    Repeat {
        grammar: Grammar,
        tree: Tree,
        repeat: Repeat,
    },
}

struct Explaining {
    cause: Cause,
    word: Word,
    split: Split,
    naming: Naming,
}

pub fn in_run(setup: &Setup) -> Started {
    let (model, word) = setup.word()?;
    Limit::TABLE_WORD.check(word.len())?;
    let given = fa::automaton_of(&model)?;
    let dfa = if given.nondeterminism().is_none() {
        given.completed()
    } else {
        complete_dfa(&given, Limit::TABLE_STATES)?
    };
    let run = repeats::run(&dfa, &word);
    let Some(split) = repeats::first_loop(&run) else {
        return Err(Refusal::Input(say!(
            "No state repeats in the run on this word. Choose a word with at least {count} letters.",
            count = dfa.states().len()
        )));
    };
    let cause = Cause::Loop { dfa, run };
    Explaining {
        cause,
        word,
        split,
        naming: setup.convention.pumping,
    }
    .play(repeats::steps())
}

pub fn in_tree(setup: &Setup) -> Started {
    let (grammar, word) = with_word(setup)?;
    Limit::TABLE_WORD.check(word.len())?;
    let forest = Forest::new(&Recogniser::new(&grammar), &word)?;
    let Some(tree) = forest.trees().next().transpose()? else {
        return Err(Refusal::Input(say!(
            "The grammar does not generate this word. Choose a word of its language."
        )));
    };
    Limit::PUMPED_TREE.check(tree.len())?;
    let Some(repeat) = repeats::repeats(&tree).into_iter().next() else {
        return Err(Refusal::Input(say!(
            "No variable repeats on a path of this word's tree. Choose a longer word."
        )));
    };
    let split = repeat.split.clone();
    let cause = Cause::Repeat {
        grammar,
        tree,
        repeat,
    };
    Explaining {
        cause,
        word,
        split,
        naming: setup.convention.pumping,
    }
    .play(repeats::steps())
}

impl Explaining {
    fn terms(&self) -> Terms<'_> {
        match &self.cause {
            Cause::Loop { dfa, .. } => Terms::new(Lemma::Regular, dfa.alphabet(), self.naming),
            Cause::Repeat { grammar, .. } => {
                Terms::new(Lemma::ContextFree, grammar.alphabet(), self.naming)
            }
        }
    }

    /// The state or the variable that repeats.
    fn repeated(&self) -> Text {
        match &self.cause {
            Cause::Loop { dfa, run } => diagram::state(dfa.states(), run[self.split.first.start]),
            Cause::Repeat {
                grammar,
                tree,
                repeat,
            } => Show(grammar).symbol(tree.symbol(repeat.outer)),
        }
    }

    fn unmarked_figure(&self) -> Figure {
        match &self.cause {
            Cause::Loop { dfa, .. } => diagram::fa(dfa, &Lit::default()),
            Cause::Repeat { grammar, tree, .. } => Show(grammar).tree_marking(tree, &[]),
        }
    }

    fn pumped_figures(&self, times: usize) -> [Figure; 2] {
        let parts = self.terms().figure(&self.word, &self.split, times);
        match &self.cause {
            Cause::Loop { dfa, run } => {
                let positions = self.split.first.clone();
                let moves = positions
                    .flat_map(|position| dfa.reading(run[position], Some(self.word[position])));
                let lit = Lit::new([run[self.split.first.start]], moves);
                [parts, diagram::fa(dfa, &lit)]
            }
            Cause::Repeat {
                grammar,
                tree,
                repeat,
            } => {
                let pumped = repeat.pumped(tree, times);
                [
                    Show(grammar).tree_marking(&pumped.tree, &pumped.joints),
                    parts,
                ]
            }
        }
    }

    fn repeat_found(&self) -> Text {
        let repeated = self.repeated();
        let parts = self.terms().equations(&self.word, &self.split);
        match self.cause {
            Cause::Loop { .. } => say!(
                "{repeated} is the first state that the run visits twice. {middle} is what it reads in between: {parts}.",
                middle = self.terms().middle_part(),
                repeated,
                parts
            ),
            Cause::Repeat { .. } => say!(
                "{repeated} stands below another {repeated}. The lower one derives {middle}, and the upper one derives {window}: {parts}.",
                middle = self.terms().middle_part(),
                window = self.terms().window(),
                repeated,
                parts
            ),
        }
    }

    fn pumped(&self, times: usize) -> Text {
        let repeated = self.repeated();
        let word = self
            .terms()
            .formulas
            .word(&self.split.pumped(&self.word, times));
        match (&self.cause, times) {
            (Cause::Loop { .. }, 0) => say!(
                "Without the loop, the word is {word}. The run goes on from {repeated}, so it ends in the same state as before.",
                word,
                repeated
            ),
            (Cause::Loop { .. }, _) => say!(
                "With the loop {times} times, the word is {word}. The run goes on from {repeated}, so it ends in the same state as before.",
                times,
                word,
                repeated
            ),
            (Cause::Repeat { .. }, 0) => say!(
                "The lower {repeated} takes the place of the upper one. That gives a parse tree of {word}.",
                repeated,
                word
            ),
            (Cause::Repeat { .. }, _) => say!(
                "The part between the upper and the lower {repeated} stands {times} times. That gives a parse tree of {word}.",
                repeated,
                times,
                word
            ),
        }
    }
}

impl Script for Explaining {
    type Run = Steps;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, _: &Steps) -> Frame {
        let text = match &self.cause {
            Cause::Loop { dfa, run } => say!(
                "A run that reads as many letters as the DFA has states must visit some state twice. Here that number \
                 is {count}, and the run is {run}.",
                count = dfa.states().len(),
                run = Text::join(
                    run.iter().map(|&state| diagram::state(dfa.states(), state)),
                    " → "
                ),
            ),
            Cause::Repeat { .. } => say!(
                "A long word needs a tall parse tree. If a path in it has more variables than the grammar has, some \
                 variable stands on it twice."
            ),
        };
        Frame::new(text, [self.unmarked_figure()])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Repeat => "The repeat",
            Step::Pump(_) => "Pumping",
        }
    }

    fn row(&self, at: &At<Steps>) -> Vec<Text> {
        vec![self.frame(at).text]
    }

    fn frame(&self, at: &At<Steps>) -> Frame {
        let frame = match *at.step {
            Step::Repeat => Frame::new(self.repeat_found(), self.pumped_figures(1)),
            Step::Pump(times) => Frame::new(self.pumped(times), self.pumped_figures(times)),
        };
        frame.always_printed()
    }

    fn ask<'a>(&'a self, _: &'a Steps, next: &At<'a, Steps>) -> Option<Ask<'a, Steps>> {
        let Step::Pump(times) = *next.step else {
            return None;
        };
        let terms = self.terms();
        let alphabet = terms.formulas.alphabet;
        let expected = self.split.pumped(&self.word, times);
        let answer = if expected.is_empty() {
            "eps".into()
        } else {
            notation::word::write(&expected, alphabet)
        };
        let pumped_word = terms.pumped_word(&Polynomial::whole(times));
        let question = say!(
            "{repeated} repeats. Which word does i = {times} give?",
            repeated = self.repeated(),
            times
        );
        let hint = say!(
            "i is the number of copies of each marked part, so the word is {pumped_word}.",
            pumped_word
        );
        let judge = move |typed: &str| {
            let typed = answers::fixed_word(typed, alphabet)?;
            if typed == expected {
                return Ok(Judged::Expected);
            }
            Err(AnswerError::Wrong(say!(
                "{typed} is not {pumped_word}. Write these parts in a row, with {parts}.",
                typed = terms.formulas.word(&typed),
                pumped_word,
                parts = terms.equations(&self.word, &self.split),
            )))
        };
        Some(
            Ask::new(
                Frame::new(question, self.pumped_figures(1)),
                "a word",
                answer,
                judge,
            )
            .hint(hint),
        )
    }

    fn outcome(&self, _: &Steps, _: &[Step]) -> Outcome {
        let text = match &self.cause {
            Cause::Loop { dfa, run }
                if run.last().is_some_and(|&last| dfa.states().accepts(last)) =>
            {
                say!(
                    "For every i the run ends in the same accepting state, so the DFA accepts all these words. That is the pumping lemma."
                )
            }
            Cause::Loop { .. } => say!(
                "For every i the run ends in the same state, so the DFA rejects all these words."
            ),
            Cause::Repeat { .. } => say!(
                "For every i there is such a tree, so the grammar generates all these words. That is the pumping lemma."
            ),
        };
        let terms = self.terms();
        let parts = terms.parts(&self.word, &self.split);
        let parts: Vec<String> = parts
            .iter()
            .map(|part| notation::word::write(part.letters, terms.formulas.alphabet))
            .collect();
        Outcome::new(
            Status::Done,
            Frame::new(text, self.pumped_figures(1)),
            json!({ "parts": parts }),
        )
    }
}
