//! The subset construction and products: a table that grows by one cell a step.

mod figures;
mod labels;
mod questions;

use super::several::SeveralSteps;
use super::{Show, automaton_of, built, reach};
use crate::engine::fa::Fa;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::explore::{Explore, NewMove, Operation, Recipe, Step};
use crate::engine::fa::run::Reach;
use crate::engine::{Alphabet, Limit, Model, State, StateSet};
use crate::figure::{Text, Words};
use crate::lesson::ask::Ask;
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Printing, Refusal, Setup, Started, describe};
use crate::say;
use figures::{Progress, Spotlight};

const START: State = State::at(0);

pub fn subsets(setup: &Setup) -> Started {
    let nfa = automaton_of(&setup.model)?;
    Limit::SHOWN_AUTOMATON.check(nfa.states().len())?;
    Exploring.play(Explore::subsets(&nfa, Limit::TABLE_STATES))
}

pub fn union(setup: &Setup) -> Started {
    product(setup, Operation::Union)
}

pub fn intersection(setup: &Setup) -> Started {
    product(setup, Operation::Intersection)
}

pub fn difference(setup: &Setup) -> Started {
    product(setup, Operation::Difference)
}

fn product(setup: &Setup, operation: Operation) -> Started {
    let Some(other) = &setup.other else {
        return Err(Refusal::Input(say!("A product needs a second automaton.")));
    };
    let first = factor(&setup.model)?;
    let second = factor(other)?;
    let factors = [
        first.widened(second.alphabet()),
        second.widened(first.alphabet()),
    ];
    let is_complete = factors.iter().all(Fa::is_complete);
    let mut all = first.states().clone();
    for state in second.states().all() {
        all.intern(second.states().name(state));
    }
    let start = move |dead_name: Option<&str>| {
        let [first, second] = factors
            .each_ref()
            .map(|dfa| with_dead_state(dfa, dead_name));
        Exploring.play(Explore::product(
            &first,
            &second,
            operation,
            Limit::TABLE_STATES,
        )?)
    };
    if is_complete {
        return start(None);
    }
    let dead = all.fresh("dead");
    let usual_name = all.name(dead).to_owned();
    let new_states = NewStates {
        all,
        new: vec![dead],
        symbols: Alphabet::default(),
    };
    new_states.play(move |states| match states.name(dead) {
        name if name == usual_name => start(None),
        name => start(Some(name)),
    })
}

/// `dfa` with its missing moves. `name` is the learner's for the state that they lead to.
fn with_dead_state(dfa: &Fa, name: Option<&str>) -> Fa {
    let completed = dfa.completed();
    let mut states = completed.states().clone();
    if let Some(name) = name
        && let Some(dead) = states.all().nth(dfa.states().len())
    {
        states.rename(dead, name);
    }
    completed.with_states(states)
}

/// A DFA stays as it was written. Anything else gets numbered states, since pairs of sets are too long to read.
fn factor(model: &Model) -> Result<Fa, Refusal> {
    match model {
        Model::Fa(dfa) if dfa.is_deterministic() => Ok(dfa.clone()),
        _ => Ok(Dfa::new(&automaton_of(model)?)?.minimal().to_fa()),
    }
}

struct Exploring;

/// The learner's name for a new state, or else its [`contents`].
fn name(run: &Explore, state: State) -> Text {
    match run.labels().get(&state) {
        Some(label) => Text::name(label),
        None => contents(run, state),
    }
}

/// `B = {q0,q2}`, or only the contents of a state without a name.
fn heading(run: &Explore, state: State) -> Text {
    match run.labels().get(&state) {
        Some(label) => say!(
            "{label} = {contents}",
            label = Text::name(label),
            contents = contents(run, state)
        ),
        None => contents(run, state),
    }
}

/// `{q0,q2}` or `(q0,p1)`
fn contents(run: &Explore, state: State) -> Text {
    let members = Text::join(run.member_names(state).into_iter().map(Text::name), ",");
    match run.recipe() {
        Recipe::Subsets(_) if members.is_empty() => "∅".text(),
        Recipe::Subsets(_) => "{".text() + members + "}".text(),
        Recipe::Product(..) => say!("({members})", members),
    }
}

fn members(run: &Explore, state: State) -> StateSet {
    run.members(state).iter().copied().collect()
}

fn acceptance_rule(run: &Explore) -> Text {
    match run.recipe() {
        Recipe::Subsets(_) => say!("A set is accepting if it has an accepting state in it."),
        Recipe::Product(_, Operation::Union) => {
            say!("A pair is accepting if at least one of its states is accepting.")
        }
        Recipe::Product(_, Operation::Intersection) => {
            say!("A pair is accepting if both of its states are accepting.")
        }
        Recipe::Product(_, Operation::Difference) => {
            say!("A pair is accepting if its first state is accepting and its second state is not.")
        }
    }
}

fn explain_start(run: &Explore) -> Text {
    let start = name(run, START);
    match run.recipe() {
        Recipe::Subsets(nfa) if nfa.has_epsilon_moves() => say!(
            "The DFA starts in {start}. That is the NFA's start state, with every state that ε-moves reach from it.",
            start
        ),
        Recipe::Subsets(_) => say!(
            "The DFA starts in {start}, the set with only the NFA's start state.",
            start
        ),
        Recipe::Product(..) => say!(
            "The product starts in {start}, the pair of the two start states.",
            start
        ),
    }
}

fn explain_move(run: &Explore, step: NewMove) -> Text {
    let how = match run.recipe() {
        Recipe::Subsets(nfa) => {
            let from = members(run, step.from);
            reach::explain(
                nfa,
                &from,
                step.letter,
                &Reach::step(nfa, &from, step.letter),
            )
        }
        Recipe::Product([first, _], _) => say!(
            "On {letter}, each state of {pair} takes its own move, which gives {target}.",
            letter = Show(first).letter(step.letter),
            pair = name(run, step.from),
            target = name(run, step.to)
        ),
    };
    let row = if step.finds_state {
        say!("That is new, so it gets a row.")
    } else {
        say!("That has a row already.")
    };
    describe::sentences([how, row])
}

fn explain_accepting(run: &Explore, progress: &Progress) -> Text {
    let accepting = progress.states().filter(|&state| run.accepts(state));
    let names = Vec::from_iter(accepting.map(|state| name(run, state)));
    let result = match &names[..] {
        [] => say!("Here no row is accepting."),
        [only] => say!("Here only {only} is accepting.", only),
        _ => say!("Here {rows} are accepting.", rows = Text::list(names)),
    };
    describe::sentences([say!("Every row is full."), acceptance_rule(run), result])
}

impl Script for Exploring {
    type Run = Explore;
    const COLUMNS: &'static [&'static str] = &["from", "on", "to"];

    fn opening(&self, run: &Explore) -> Frame {
        let idea = match run.recipe() {
            Recipe::Subsets(_) => say!(
                "Each state of the DFA is a set of states that the NFA can be in. Only the sets that some word \
                 reaches are built."
            ),
            Recipe::Product(..) => describe::sentences([
                say!(
                    "The product runs two complete DFAs at the same time, so each of its states is a pair."
                ),
                acceptance_rule(run),
            ]),
        };
        figures::frame(idea, run, None, Spotlight::Nothing)
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Start | Step::Move(_) => "Moves",
            Step::Accepting => "Accepting",
        }
    }

    fn row(&self, at: &At<Explore>) -> Vec<Text> {
        let run = at.run;
        match *at.step {
            Step::Start => vec![Text::faint("start"), Text::default(), name(run, START)],
            Step::Move(step) => {
                let mut target = name(run, step.to);
                if step.finds_state {
                    target += Text::faint("  new");
                }
                vec![
                    name(run, step.from),
                    describe::letter(step.letter, run.alphabet()),
                    target,
                ]
            }
            Step::Accepting => vec![self.frame(at).text],
        }
    }

    fn frame(&self, at: &At<Explore>) -> Frame {
        let run = at.run;
        let progress = Progress::after(at.steps());
        let table = progress.table(run);
        match *at.step {
            Step::Start => figures::frame(
                explain_start(run),
                run,
                Some(table),
                Spotlight::Members(START),
            ),
            Step::Move(step) => figures::frame(
                explain_move(run, step),
                run,
                Some(table),
                Spotlight::Moves(step),
            ),
            Step::Accepting => Frame {
                printing: Printing::InsteadOfPrevious,
                ..Frame::new(explain_accepting(run, &progress), [table])
            },
        }
    }

    fn ask<'a>(&'a self, before: &'a Explore, next: &At<'a, Explore>) -> Option<Ask<'a, Explore>> {
        let ask = self.ask_several(before, next)?;
        Some(labels::with_labels(ask, before, next))
    }

    fn outcome(&self, run: &Explore, _: &[Step]) -> Outcome {
        let dfa = match run.clone().finish() {
            Ok(dfa) => dfa,
            Err(limit) => return Outcome::stopped(limit),
        };
        let states = Text::count(dfa.states().len(), "state", "states");
        let text = match run.recipe() {
            Recipe::Subsets(_) => say!(
                "This DFA has {states}. It accepts the same words as the NFA.",
                states
            ),
            Recipe::Product(_, Operation::Union) => {
                say!(
                    "This DFA has {states}. It accepts the words that at least one of the two automata accepts.",
                    states
                )
            }
            Recipe::Product(_, Operation::Intersection) => {
                say!(
                    "This DFA has {states}. It accepts the words that both automata accept.",
                    states
                )
            }
            Recipe::Product(_, Operation::Difference) => say!(
                "This DFA has {states}. It accepts the words that the first automaton accepts and the second rejects.",
                states
            ),
        };
        built(text, dfa)
    }
}
