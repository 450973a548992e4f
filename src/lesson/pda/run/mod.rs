//! A run of a pushdown automaton, which the learner may steer.

mod derivation;
mod question;

use serde_json::json;

use super::{acceptance_rule, move_text, pda_of, remark_on_top, state, top_in_configurations};
use crate::engine::pda::construct::{Construction, Method};
use crate::engine::pda::run::{Configuration, Run, Step};
use crate::engine::pda::{Acceptance, Move, Pda, Top};
use crate::engine::{MoveId, Word};
use crate::figure::{Body, Cell, Figure, Mark, Text, Words};
use crate::lesson::ask::Ask;
use crate::lesson::diagram::labels::{input_of, stack_string, stack_symbol, stack_with_top};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, Status, describe, grammar};
use crate::say;
use derivation::Derivation;

/// The symbols from the top of the stack that a row of History shows.
const STACK_IN_ROW: usize = 60;
/// The symbols from the top of the stack that are drawn.
const STACK_IN_FIGURE: usize = 1000;

pub fn start(setup: &Setup) -> Started {
    let (model, word) = setup.word()?;
    play(setup, pda_of(&model)?, word, None)
}

pub fn top_down(setup: &Setup) -> Started {
    of_grammar(setup, Method::TopDown)
}

pub fn direct(setup: &Setup) -> Started {
    of_grammar(setup, Method::Direct)
}

pub fn shift_reduce(setup: &Setup) -> Started {
    of_grammar(setup, Method::ShiftReduce)
}

fn of_grammar(setup: &Setup, method: Method) -> Started {
    let (grammar, word) = grammar::with_word(setup)?;
    let pda = Construction::from_grammar(&grammar, method)
        .written_with(setup.convention.stack_top)
        .finish();
    play(setup, pda, word, Some(Derivation { grammar, method }))
}

fn play(setup: &Setup, pda: Pda, word: Word, derivation: Option<Derivation>) -> Started {
    let run = Run::new(&pda, &word)?;
    let lesson = PdaRun {
        is_member: run.can_accept(),
        start: run.current().clone(),
        top: top_in_configurations(&pda, setup.convention),
        remark: describe::sentences([
            remark_on_top(&pda, setup.convention),
            setup.foreign_letter(),
        ]),
        pda,
        word,
        derivation,
    };
    lesson.play(run)
}

struct PdaRun {
    pda: Pda,
    word: Word,
    start: Configuration,
    /// Where a configuration has the top of its stack.
    top: Top,
    /// Whether some run accepts the word. The run that a learner steers may still fail.
    is_member: bool,
    /// If the automaton was made from a grammar, this is shown in place of its diagram.
    derivation: Option<Derivation>,
    /// Said at the end of the opening.
    remark: Text,
}

impl PdaRun {
    fn stack_text(&self, configuration: &Configuration) -> Text {
        let mut symbols = configuration.stack.symbols();
        let upper_part = Vec::from_iter(symbols.by_ref().take(STACK_IN_ROW));
        let mut parts = vec![stack_with_top(&self.pda, &upper_part, self.top)];
        if symbols.next().is_some() {
            parts.push("…".text());
        }
        self.top.arranged(&parts).into_iter().collect()
    }

    /// The state, the unread letters and the stack.
    fn parts(&self, configuration: &Configuration) -> Vec<Text> {
        vec![
            state(&self.pda, configuration.state),
            describe::word(
                &self.word[configuration.letters_read..],
                self.pda.alphabet(),
            ),
            self.stack_text(configuration),
        ]
    }

    fn next_letter(&self, configuration: &Configuration) -> Option<Text> {
        let &letter = self.word.get(configuration.letters_read)?;
        Some(describe::letter(letter, self.pda.alphabet()))
    }

    /// The configuration after `steps`, with the move `taken` marked.
    fn figures<'s>(
        &self,
        steps: impl DoubleEndedIterator<Item = &'s Step> + Clone,
        taken: Option<MoveId>,
    ) -> [Figure; 3] {
        let current = steps
            .clone()
            .next_back()
            .map_or(&self.start, |step| &step.after);
        let label = state(&self.pda, current.state);
        let input = describe::input(&self.word, current.letters_read, self.pda.alphabet(), label);
        let beside = match &self.derivation {
            Some(derivation) => derivation.figure(&self.pda, &self.word, steps),
            None => diagram::pushdown(&self.pda, &Lit::new([current.state], taken)),
        };
        [input, self.stack_figure(current, taken), beside]
    }

    fn stack_figure(&self, configuration: &Configuration, taken: Option<MoveId>) -> Figure {
        let pushed = taken.map_or(0, |id| self.pda.get(id).push.len());
        let symbols = configuration.stack.symbols().take(STACK_IN_FIGURE);
        let cells = symbols.enumerate().map(|(depth, each)| {
            let mark = if depth < pushed {
                Mark::Used
            } else {
                Mark::None
            };
            Cell::new(stack_symbol(&self.pda, each), mark)
        });
        Figure::from(Body::Stack(cells.collect())).titled("stack")
    }

    fn explain(&self, edge: &Move) -> Text {
        let pda = &self.pda;
        let from = state(pda, edge.from);
        let to = state(pda, edge.to);
        let letter = input_of(pda, edge);
        let stays = edge.from == edge.to;
        let travel = match edge.read {
            Some(_) if stays => say!(
                "The automaton reads {letter} and stays in {from}.",
                letter,
                from
            ),
            Some(_) => say!(
                "The automaton reads {letter} and goes from {from} to {to}.",
                letter,
                from,
                to
            ),
            None if stays => say!("The automaton reads nothing and stays in {from}.", from),
            None => say!(
                "The automaton reads nothing and goes from {from} to {to}.",
                from,
                to
            ),
        };
        let pop = stack_string(pda, &edge.pop);
        let push = stack_string(pda, &edge.push);
        let stack = match (&edge.pop[..], &edge.push[..]) {
            ([], []) => say!("The stack stays as it is."),
            ([], _) => say!("It pushes {push}.", push),
            (_, []) => say!("It pops {pop}.", pop),
            _ => say!("It pops {pop} and pushes {push}.", pop, push),
        };
        describe::sentences([travel, stack])
    }

    /// Why the run does not accept in its last configuration.
    fn why_stuck(&self, run: &Run) -> Text {
        let last = run.current();
        let state = state(&self.pda, last.state);
        let top = last
            .stack
            .symbols()
            .next()
            .map(|top| stack_symbol(&self.pda, top));
        let needs_accepting_state = self.pda.acceptance() != Acceptance::EmptyStack;
        let obstacle = match (self.next_letter(last), top) {
            (Some(letter), Some(top)) => say!(
                "In {state} with {top} on top, no move can read {letter}.",
                state,
                top,
                letter
            ),
            (Some(letter), None) => say!(
                "In {state} with an empty stack, no move can read {letter}.",
                state,
                letter
            ),
            (None, _) if needs_accepting_state && !self.pda.states().accepts(last.state) => {
                say!(
                    "The whole word is read, but {state} is not an accepting state.",
                    state
                )
            }
            (None, _) => say!("The whole word is read, but the stack is not empty."),
        };
        if run.options(last).next().is_none() {
            return obstacle;
        }
        describe::sentences([obstacle, say!("More ε-moves do not help.")])
    }

    fn why_accepted(&self, last: &Configuration) -> Text {
        let state = state(&self.pda, last.state);
        match self.pda.acceptance() {
            Acceptance::FinalState => say!(
                "This run reads the whole word and ends in the accepting state {state}.",
                state
            ),
            Acceptance::EmptyStack => {
                say!("This run reads the whole word and ends with an empty stack.")
            }
            Acceptance::Both => {
                say!(
                    "This run reads the whole word and ends in the accepting state {state} with an empty stack.",
                    state
                )
            }
        }
    }
}

impl Script for PdaRun {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = &["state", "unread", "stack", "move"];
    const CHAPTERS: bool = false;

    fn opening(&self, _: &Run) -> Frame {
        let mut sentences = vec![acceptance_rule(self.pda.acceptance())];
        if let Some(derivation) = &self.derivation {
            sentences.push(derivation.idea(self.top));
        }
        sentences.push(self.remark.clone());
        Frame::new(
            describe::sentences(sentences),
            self.figures([].iter(), None),
        )
    }

    fn opening_row(&self) -> Vec<Text> {
        let mut row = self.parts(&self.start);
        row.push(Text::faint("start"));
        row
    }

    fn stage(&self, step: &Step) -> &str {
        self.pda.states().name(step.after.state)
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        let mut row = self.parts(&at.step.after);
        row.push(move_text(&self.pda, self.pda.get(at.step.taken)));
        row
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let taken = at.step.taken;
        let frame = Frame::new(
            self.explain(self.pda.get(taken)),
            self.figures(at.steps(), Some(taken)),
        );
        match self.derivation {
            // The editor holds the grammar, which has no such move.
            Some(_) => frame,
            None => frame.highlighting([taken.index()]),
        }
    }

    fn ask<'a>(&'a self, before: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        Some(self.ask_move(before, next))
    }

    fn outcome(&self, run: &Run, steps: &[Step]) -> Outcome {
        let word = describe::word(&self.word, self.pda.alphabet());
        let (status, sentences) = if run.can_accept() {
            (
                Status::Yes,
                vec![
                    say!("The automaton accepts {word}.", word),
                    self.why_accepted(run.current()),
                ],
            )
        } else if self.is_member {
            let another = say!("But another run accepts {word}.", word);
            (
                Status::Lost,
                vec![say!("This run fails."), self.why_stuck(run), another],
            )
        } else {
            let verdict = say!(
                "The automaton rejects {word}, because every run fails. One run ends as follows.",
                word
            );
            (Status::No, vec![verdict, self.why_stuck(run)])
        };
        let frame = Frame::new(
            describe::sentences(sentences),
            self.figures(steps.iter(), None),
        );
        Outcome::new(status, frame, json!({ "member": self.is_member }))
    }
}
