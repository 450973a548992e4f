//! Minimisation by refining a partition.
//!
//! The table numbers the blocks afresh after each split. So no sentence uses those numbers: it names states.

mod judge;

use super::{Show, automaton_of, built};
use crate::engine::fa::Fa;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::minimise::{Block, CompleteDfa, Partition, Refine, Separation, Split};
use crate::engine::{Alphabet, Letter, State};
use crate::figure::{Cell, Figure, Mark, Table, Text};
use crate::lesson::ask::Ask;
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, describe, diagram};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    Input::play(setup, |input| {
        let run = Refine::new(&input.dfa);
        Refining { input }.play(run)
    })
}

/// What both ways to minimise begin with.
pub(super) struct Input {
    pub dfa: CompleteDfa,
    /// How `dfa` differs from the given automaton.
    remarks: Vec<Text>,
}

impl Input {
    /// The lesson that `start` gives on the setup's automaton.
    pub fn play(setup: &Setup, start: fn(Self) -> Started) -> Started {
        let given = automaton_of(&setup.model)?;
        let dfa = CompleteDfa::new(&given)?;
        if !given.is_deterministic() {
            // Sets of states make names too long for a table.
            let numbered = Dfa::new(dfa.fa())?.to_fa();
            return start(Self {
                dfa: CompleteDfa::new(&numbered)?,
                remarks: vec![say!(
                    "Kleene has done the subset construction first, and numbered the sets."
                )],
            });
        }
        let all = dfa.fa().states().clone();
        let new_states = NewStates {
            new: all.all().skip(given.reachable().len()).collect(),
            all,
            symbols: Alphabet::default(),
        };
        new_states.play(move |states| {
            let dfa = dfa.with_states(states);
            let remarks = changes(&given, dfa.fa());
            start(Self { dfa, remarks })
        })
    }

    pub fn show(&self) -> Show<'_> {
        Show(self.dfa.fa())
    }

    pub fn opening(&self, method: Text) -> Frame {
        let sentences = std::iter::once(method).chain(self.remarks.iter().cloned());
        Frame::new(describe::sentences(sentences), [self.show().diagram()])
    }

    pub fn outcome(&self, classes: &Partition) -> Outcome {
        let states = Text::count(classes.blocks().len(), "state", "states");
        let merged = classes.blocks().iter().filter(|block| block.len() > 1);
        let merged = Vec::from_iter(merged.map(|block| self.show().set(block)));
        let merging = match &merged[..] {
            [] => say!("Every two states are told apart by some word, so nothing merges."),
            [only] => say!(
                "No word tells the states in {only} apart, so they merge into one state.",
                only
            ),
            _ => say!(
                "Each of {sets} merges into one state, because no word tells its states apart.",
                sets = Text::list(merged)
            ),
        };
        let size = say!("The minimal complete DFA has {states}.", states);
        built(
            describe::sentences([merging, size]),
            self.dfa.merged(classes),
        )
    }
}

/// What it took to make `complete` of the DFA `given`.
fn changes(given: &Fa, complete: &Fa) -> Vec<Text> {
    let reachable = given.reachable();
    let mut remarks = Vec::new();
    if reachable.len() < given.states().len() {
        let unreachable = given
            .states()
            .all()
            .filter(|state| !reachable.contains(state));
        remarks.push(say!(
            "Kleene has removed {states}, which no word reaches.",
            states = Show(given).list(unreachable)
        ));
    }
    if let Some(dead) = complete.states().all().nth(reachable.len()) {
        remarks.push(say!(
            "The missing moves now lead to a new state, {dead}.",
            dead = Show(complete).state(dead)
        ));
    }
    remarks
}

struct Refining {
    input: Input,
}

pub fn block_name(index: usize) -> Text {
    say!("B{number}", number = index + 1)
}

impl Refining {
    fn blocks_text(&self, blocks: &[Block]) -> Text {
        Text::join(blocks.iter().map(|block| self.input.show().set(block)), " ")
    }

    /// The states block by block, each with the state and the block that each letter leads to.
    fn table(&self, partition: &Partition, marked_block: Option<usize>) -> Figure {
        let fa = self.input.dfa.fa();
        let mut header = vec![Text::default(), Text::default()];
        header.extend(
            fa.alphabet()
                .letters()
                .map(|letter| Show(fa).letter(letter)),
        );
        let mut rows = Vec::new();
        for (index, block) in partition.blocks().iter().enumerate() {
            let mark = if marked_block == Some(index) {
                Mark::Used
            } else {
                Mark::None
            };
            for &state in block {
                let label = if state == block[0] {
                    block_name(index)
                } else {
                    Text::default()
                };
                let mut row = vec![
                    label.into(),
                    Cell::new(diagram::row_name(fa.states(), state), mark),
                ];
                row.extend(
                    fa.alphabet()
                        .letters()
                        .map(|letter| self.target_cell(partition, state, letter)),
                );
                rows.push(row);
            }
        }
        Table::new(header, rows).into()
    }

    fn target_cell(&self, partition: &Partition, state: State, letter: Letter) -> Cell {
        let target = self.input.dfa.next(state, letter);
        let block = block_name(partition.index_of(target));
        say!(
            "{target} {block}",
            target = self.input.show().state(target),
            block
        )
        .into()
    }

    /// Why the first two parts are different.
    fn reason(&self, split: &Split) -> Text {
        let dfa = &self.input.dfa;
        let show = self.input.show();
        let p = split.parts[0][0];
        let q = split.parts[1][0];
        let Some(Separation::Letter(letter)) = dfa.separation(&split.before, p, q) else {
            return say!(
                "An accepting state is never equivalent to a state that is not accepting."
            );
        };
        say!(
            "On {letter}, {first} goes to {first_target} and {second} goes to {second_target}. Those are in different \
             blocks, so the word {word} tells {first} and {second} apart.",
            letter = show.letter(letter),
            first = show.state(p),
            first_target = show.state(dfa.next(p, letter)),
            second = show.state(q),
            second_target = show.state(dfa.next(q, letter)),
            word = show.word(&dfa.distinguishing_word(p, q).unwrap_or_default()),
        )
    }
}

impl Script for Refining {
    type Run = Refine;
    const COLUMNS: &'static [&'static str] = &["partition"];

    fn opening(&self, _: &Refine) -> Frame {
        self.input.opening(say!(
            "All states begin in one block. A block splits when some word is accepted from one of its states and \
             rejected from another. At the end, each block becomes one state."
        ))
    }

    fn stage(&self, _: &Split) -> &str {
        "Refining"
    }

    fn row(&self, at: &At<Refine>) -> Vec<Text> {
        vec![self.blocks_text(at.step.after.blocks())]
    }

    fn frame(&self, at: &At<Refine>) -> Frame {
        let split = at.step;
        let show = self.input.show();
        let member = split.parts[0][0];
        let what = say!(
            "The block {block} splits into {parts}.",
            block = show.set(split.before.block_of(member)),
            parts = Text::list(split.parts.iter().map(|part| show.set(part))),
        );
        let table = self.table(&split.before, Some(split.before.index_of(member)));
        Frame::new(describe::sentences([what, self.reason(split)]), [table]).always_printed()
    }

    fn ask<'a>(&'a self, before: &'a Refine, next: &At<'a, Refine>) -> Option<Ask<'a, Refine>> {
        let partition = before.current();
        let block = self
            .input
            .show()
            .set(partition.block_of(next.step.parts[0][0]));
        let frame = Frame::new(
            say!("Split a block. Which parts do you get?"),
            [self.table(partition, None)],
        );
        let right_answer = self.blocks_text(&next.step.parts).plain();
        let judge = move |typed: &str| judge::judge(&self.input.dfa, before, typed);
        let ask = Ask::new(frame, "q0 q1 | q2", right_answer, judge);
        if partition.blocks().len() == 1 {
            return Some(ask.hint(say!(
                "First separate the accepting states, which have a *, from the other states."
            )));
        }
        let method = say!(
            "Look for two states of one block that the same letter takes into different blocks."
        );
        Some(
            ask.hint(say!("The block {block} can be split.", block))
                .hint(method),
        )
    }

    fn outcome(&self, run: &Refine, _: &[Split]) -> Outcome {
        self.input.outcome(run.current())
    }
}
