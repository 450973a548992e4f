//! Minimisation of a Mealy or a Moore machine, one round a step.

use super::{Show, built};
use crate::engine::fa::minimise::{Block, Partition};
use crate::engine::transducer::Transducer;
use crate::engine::transducer::minimise::{Round, Rounds, Separation};
use crate::engine::{Letter, Limit, State, StateSet};
use crate::figure::{Cell, Figure, Table, Text};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, describe, diagram, fa};
use crate::say;

/// For a finite automaton, it starts the lesson of that.
pub fn start(setup: &Setup) -> Started {
    let Some(machine) = setup.model.transducer() else {
        return fa::minimise::start(setup);
    };
    Limit::TABLE_STATES.check(machine.states().len())?;
    let lesson = Minimising {
        reachable: machine.automaton().reachable(),
        machine: machine.clone(),
    };
    lesson.play(Rounds::new(machine))
}

struct Minimising {
    machine: Transducer,
    reachable: StateSet,
}

impl Minimising {
    fn show(&self) -> Show<'_> {
        Show(&self.machine)
    }

    fn set(&self, block: &Block) -> Text {
        diagram::set(self.machine.states(), block)
    }

    fn blocks_text(&self, partition: &Partition) -> Text {
        Text::join(partition.blocks().iter().map(|block| self.set(block)), " ")
    }

    /// Before the first round, the table of the machine. Later, each target with its block.
    fn table(&self, partition: Option<&Partition>) -> Figure {
        let show = self.show();
        let Some(partition) = partition else {
            return diagram::as_table(show.diagram());
        };
        let block_name = |state| fa::minimise::block_name(partition.index_of(state));
        let letters = || self.machine.alphabet().letters();
        let target = |state, letter| match self.machine.step(state, letter) {
            Some(step) => Cell::from(say!(
                "{target} {block}",
                target = show.state(step.to),
                block = block_name(step.to)
            )),
            None => Cell::no_entry(),
        };
        let row = |&state: &State| {
            let mut row = vec![block_name(state).into(), show.state(state).into()];
            row.extend(letters().map(|letter| target(state, letter)));
            row
        };
        let mut header = vec![Text::default(), Text::default()];
        header.extend(letters().map(|letter| show.letter(letter)));
        Table::new(header, partition.blocks().iter().flatten().map(row)).into()
    }

    /// Why the round after `before` separates `p` from `q`. `None` if it keeps them together.
    fn reason(&self, before: Option<&Partition>, p: State, q: State) -> Option<Text> {
        let show = self.show();
        let first = show.state(p);
        let second = show.state(q);
        if before.is_some_and(|blocks| blocks.index_of(p) != blocks.index_of(q)) {
            return Some(say!(
                "{first} and {second} are in different blocks already, and blocks never merge.",
                first,
                second
            ));
        }
        let step = |state, letter: Letter| self.machine.step(state, letter);
        Some(match self.machine.separation(before, p, q)? {
            Separation::OutputsOfStates => say!(
                "{first} has the output {first_output}, but {second} has the output {second_output}.",
                first,
                first_output = describe::output(self.machine.output_of_state(p)?),
                second,
                second_output = describe::output(self.machine.output_of_state(q)?),
            ),
            Separation::OutputsOfMoves(letter) => say!(
                "On {letter}, {first} writes {first_output}, but {second} writes {second_output}.",
                letter = show.letter(letter),
                first,
                first_output = describe::output(step(p, letter)?.output),
                second,
                second_output = describe::output(step(q, letter)?.output),
            ),
            Separation::MissingMove(missing) => say!(
                "{lacking} has no move on {letter}, but {other} has one.",
                lacking = show.state(missing.state),
                letter = show.letter(missing.letter),
                other = if missing.state == p { &second } else { &first },
            ),
            Separation::Targets(letter) => say!(
                "On {letter}, {first} goes to {first_target} and {second} goes to {second_target}, and those are in \
                 different blocks.",
                letter = show.letter(letter),
                first,
                first_target = show.state(step(p, letter)?.to),
                second,
                second_target = show.state(step(q, letter)?.to),
            ),
        })
    }

    /// The first two states that `round` separates, and why.
    fn first_reason(&self, round: &Round) -> Option<Text> {
        let before = round.before.as_ref();
        let all = [Vec::from_iter(self.reachable.iter().copied())];
        let blocks = before.map_or(&all[..], Partition::blocks);
        blocks.iter().find_map(|block| {
            let (&first, others) = block.split_first()?;
            others
                .iter()
                .find_map(|&other| self.reason(before, first, other))
        })
    }

    /// The rule of the round after `before`.
    fn method(&self, before: Option<&Partition>) -> Text {
        match before {
            Some(_) => {
                say!("Two states stay together if each letter takes them into the same block.")
            }
            None if self.machine.is_moore() => {
                say!("States with the same output are in one block.")
            }
            None => say!("Two states are in one block if they write the same on each letter."),
        }
    }

    /// The blocks that a learner names, which must have each reachable state once.
    fn read_blocks(&self, typed: &str) -> Result<Partition, AnswerError> {
        let states = self.machine.states();
        let mut blocks = Vec::new();
        for group in fa::answer::groups(typed, &[states]) {
            let mut block = Vec::from_iter(fa::answer::state_set(&group, states)?);
            block.retain(|state| self.reachable.contains(state));
            if !block.is_empty() {
                blocks.push(block);
            }
        }
        for &member in &self.reachable {
            let state = self.show().state(member);
            let problem = match blocks
                .iter()
                .filter(|block| block.contains(&member))
                .count()
            {
                0 => say!(
                    "Your answer leaves out {state}. Name all the blocks.",
                    state
                ),
                1 => continue,
                _ => say!(
                    "{state} is in two of your blocks. Name each state only once.",
                    state
                ),
            };
            return Err(AnswerError::Unclear(problem));
        }
        Ok(Partition::new(blocks))
    }

    fn judge(&self, round: &Round, typed: &str) -> Judgement<Rounds> {
        let given = self.read_blocks(typed)?;
        let before = round.before.as_ref();
        let show = self.show();
        for &state in &self.reachable {
            let companion = given.block_of(state)[0];
            if let Some(reason) = self.reason(before, companion, state) {
                return Err(AnswerError::Wrong(say!(
                    "{first} and {second} cannot be in one block. {reason}",
                    first = show.state(companion),
                    second = show.state(state),
                    reason
                )));
            }
            let companion = round.after.block_of(state)[0];
            if given.index_of(companion) != given.index_of(state) {
                return Err(AnswerError::Wrong(say!(
                    "You separate {first} from {second}, but this round does not tell them apart. {method}",
                    first = show.state(companion),
                    second = show.state(state),
                    method = self.method(before)
                )));
            }
        }
        Ok(Judged::Expected)
    }
}

impl Script for Minimising {
    type Run = Rounds;
    const COLUMNS: &'static [&'static str] = &["partition"];

    fn opening(&self, _: &Rounds) -> Frame {
        let mut sentences = vec![say!(
            "Two states can merge if every word has the same output from both. First the states are grouped by their \
             outputs. Then each round splits the blocks, until nothing changes."
        )];
        let all = self.machine.states().all();
        let unreachable = Vec::from_iter(all.filter(|state| !self.reachable.contains(state)));
        if !unreachable.is_empty() {
            sentences.push(say!(
                "Kleene leaves out {states}, which no word reaches.",
                states = Text::list(
                    unreachable
                        .into_iter()
                        .map(|state| self.show().state(state))
                )
            ));
        }
        Frame::new(describe::sentences(sentences), [self.show().diagram()])
    }

    fn stage(&self, round: &Round) -> &str {
        match round.before {
            Some(_) => "Refining",
            None => "Outputs",
        }
    }

    fn row(&self, at: &At<Rounds>) -> Vec<Text> {
        vec![self.blocks_text(&at.step.after)]
    }

    fn frame(&self, at: &At<Rounds>) -> Frame {
        let round = at.step;
        let before = round.before.as_ref();
        let blocks = self.blocks_text(&round.after);
        let result = match (self.first_reason(round), before) {
            (Some(reason), _) => say!("{reason} This round gives {blocks}.", reason, blocks),
            (None, None) => say!("That gives the one block {blocks}.", blocks),
            (None, Some(_)) => say!("That holds in every block, so nothing changes."),
        };
        let text = describe::sentences([self.method(before), result]);
        Frame::new(text, [self.table(before)]).always_printed()
    }

    fn ask<'a>(&'a self, _: &'a Rounds, next: &At<'a, Rounds>) -> Option<Ask<'a, Rounds>> {
        let round = next.step;
        let before = round.before.as_ref();
        let question = match before {
            Some(_) => say!("Which blocks are there after the next round? Name all of them."),
            None => say!("Group the states by their outputs. Which blocks do you get?"),
        };
        let frame = Frame::new(question, [self.table(before)]);
        let right_answer = self.blocks_text(&round.after).plain();
        let lead = self
            .first_reason(round)
            .unwrap_or_else(|| say!("This round separates no states."));
        let ask = Ask::new(frame, "p q | r", right_answer, |typed| {
            self.judge(round, typed)
        });
        Some(ask.hint(lead).hint(self.method(before)))
    }

    fn outcome(&self, run: &Rounds, _: &[Round]) -> Outcome {
        let minimal = run.merged();
        let merging = if minimal.states().len() < self.reachable.len() {
            say!("No word tells the states of one block apart, so each block becomes one state.")
        } else {
            say!("Every state is alone in its block, so nothing merges.")
        };
        let size = say!(
            "The minimal machine has {states}.",
            states = Text::count(minimal.states().len(), "state", "states")
        );
        built(describe::sentences([merging, size]), minimal)
    }
}
