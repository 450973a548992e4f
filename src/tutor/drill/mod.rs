//! Endless practice: a fresh task from a seed.
//!
//! A generator writes random texts until one is worth doing. An id such as `drill-cyk-medium-42` names its task in
//! every release, so a generator that has been released never changes; a better one gets a new name.

mod automata;
mod closure;
mod design;
mod dice;
mod grammars;
mod machines;

use super::task::{NamedAlgorithm, Steps};
use super::{Exercise, Level, Task};
use dice::Dice;

/// Far more than any generator needs for a good task. It only guards against an endless loop.
const MOST_THROWS: usize = 1_000_000;
/// A fresh seed is short enough to pass on.
const FRESH_SEEDS: std::ops::Range<u64> = 1..1_000_000;

/// What a generated task works on.
struct Given {
    /// A grammar or a machine in the ordinary notation.
    text: String,
    input: String,
}

impl Given {
    fn without_input(text: String) -> Self {
        Self {
            text,
            input: String::new(),
        }
    }
}

/// The parts of an exercise that a generator writes.
struct Generated {
    statement: String,
    task: Task,
    hints: Vec<String>,
    idea: &'static str,
}

/// Tasks to take the steps of one algorithm.
struct StepsTask {
    algorithm: &'static str,
    /// `{word}` stands for the input.
    statement: &'static str,
    idea: &'static str,
    /// Gives what to work on, if this throw of the dice makes a good task.
    throw: fn(&mut Dice, Level) -> Option<Given>,
}

impl StepsTask {
    fn generate(&self, dice: &mut Dice, level: Level) -> Option<Generated> {
        let Given { text, input } = (self.throw)(dice, level)?;
        Some(Generated {
            statement: self.statement.replace("{word}", &input),
            task: Task::Steps(Steps {
                algorithm: NamedAlgorithm::try_from(self.algorithm.to_owned()).ok()?,
                given: text,
                input,
                convention: None,
            }),
            hints: Vec::new(),
            idea: self.idea,
        })
    }
}

enum Maker {
    Steps(StepsTask),
    /// Gives a task, if this throw of the dice makes a good one. Its statement varies too.
    Varied(fn(&mut Dice, Level) -> Option<Generated>),
}

/// A generator of tasks.
pub struct Drill {
    pub id: &'static str,
    pub topic: &'static str,
    pub title: &'static str,
    maker: Maker,
}

#[rustfmt::skip]
pub static DRILLS: &[Drill] = &[
    Drill { id: "fa-run", topic: "automata", title: "Runs of automata", maker: Maker::Steps(StepsTask {
        algorithm: "fa-run", throw: automata::run,
        statement: "Run this automaton on {word}.",
        idea: "After each letter, only the current states matter. The automaton forgets how it came there." }) },
    Drill { id: "dfa-design", topic: "automata", title: "A DFA from a description", maker: Maker::Varied(design::task) },
    Drill { id: "subsets", topic: "nfa", title: "Subset construction", maker: Maker::Steps(StepsTask {
        algorithm: "subsets", throw: automata::subsets,
        statement: "Make this automaton deterministic.",
        idea: "Each new state is the set of old states that some word leads to." }) },
    Drill { id: "minimise", topic: "nfa", title: "Minimisation", maker: Maker::Steps(StepsTask {
        algorithm: "minimise", throw: automata::minimise,
        statement: "Minimise this DFA by refining partitions.",
        idea: "Two states stay in one block until some word is accepted from one and rejected from the other." }) },
    Drill { id: "closure", topic: "nfa", title: "Closure constructions", maker: Maker::Varied(closure::task) },
    Drill { id: "eliminate", topic: "expressions", title: "State elimination", maker: Maker::Steps(StepsTask {
        algorithm: "eliminate", throw: automata::eliminate,
        statement: "Turn this automaton into an expression.",
        idea: "A path through a removed state enters it, takes its loop any number of times, and leaves it." }) },
    Drill { id: "useless", topic: "normal-form", title: "Useless symbols", maker: Maker::Steps(StepsTask {
        algorithm: "remove-useless", throw: grammars::useless,
        statement: "Remove the useless rules.",
        idea: "First remove the variables that derive no word, because that can make other variables unreachable." }) },
    Drill { id: "cnf", topic: "normal-form", title: "Chomsky normal form", maker: Maker::Steps(StepsTask {
        algorithm: "cnf", throw: grammars::cnf,
        statement: "Bring this grammar into Chomsky normal form.",
        idea: "Each stage removes one kind of rule. It never adds a kind that an earlier stage has removed." }) },
    Drill { id: "cyk", topic: "cyk", title: "CYK tables", maker: Maker::Steps(StepsTask {
        algorithm: "cyk", throw: grammars::cyk,
        statement: "Decide {word} by CYK.",
        idea: "For each cell, try every split of its part of the word, and every pair of variables for the two halves." }) },
    Drill { id: "first-follow", topic: "ll1", title: "FIRST and FOLLOW", maker: Maker::Steps(StepsTask {
        algorithm: "follow", throw: grammars::follow,
        statement: "Compute FIRST and FOLLOW of each variable.",
        idea: "A nullable variable can derive ε, so both FIRST and FOLLOW also depend on the symbol after it." }) },
    Drill { id: "ll1", topic: "ll1", title: "LL(1) tables", maker: Maker::Steps(StepsTask {
        algorithm: "ll1-table", throw: grammars::ll1,
        statement: "Build the table, and decide whether the grammar is LL(1).",
        idea: "A rule goes under FIRST of its body, and under FOLLOW of its head if the body can derive ε." }) },
    Drill { id: "slr", topic: "lr", title: "SLR(1) tables", maker: Maker::Steps(StepsTask {
        algorithm: "slr-table", throw: grammars::slr,
        statement: "Build the SLR(1) table, and decide whether the grammar is SLR(1).",
        idea: "Closure and goto give the states. A complete item reduces in the columns of FOLLOW of its head." }) },
    Drill { id: "lalr", topic: "lr", title: "LALR(1) tables", maker: Maker::Steps(StepsTask {
        algorithm: "lalr-table", throw: grammars::lalr,
        statement: "Build the LALR(1) table, and decide whether the grammar is LALR(1).",
        idea: "Build the LR(1) sets, and merge those that differ only in their lookaheads." }) },
    Drill { id: "pda-run", topic: "pushdown", title: "Runs of PDAs", maker: Maker::Steps(StepsTask {
        algorithm: "pda-run", throw: machines::pda_run,
        statement: "Find an accepting run on {word}.",
        idea: "The state, the next letter and the top of the stack together decide which moves are possible." }) },
    Drill { id: "tm-run", topic: "turing", title: "Runs of Turing machines", maker: Maker::Steps(StepsTask {
        algorithm: "tm-run", throw: machines::tm_run,
        statement: "Run this machine on {word} until it halts.",
        idea: "The machine writes first, and then moves its head. The state is written just left of the cell that the head reads." }) },
];

/// Names one generated task.
#[derive(Clone, Copy)]
pub struct Ticket {
    pub drill: &'static Drill,
    pub level: Level,
    pub seed: u64,
}

impl Ticket {
    /// With a random seed.
    pub fn fresh(drill: &'static Drill, level: Level) -> Self {
        Self {
            drill,
            level,
            seed: fastrand::u64(FRESH_SEEDS),
        }
    }

    pub fn parse(id: &str) -> Option<Self> {
        let (rest, seed) = id.strip_prefix("drill-")?.rsplit_once('-')?;
        let (name, level) = rest.rsplit_once('-')?;
        Some(Self {
            drill: DRILLS.iter().find(|drill| drill.id == name)?,
            level: Level::named(level)?,
            seed: seed.parse().ok()?,
        })
    }

    pub fn exercise(self) -> Option<Exercise> {
        let Self { drill, level, seed } = self;
        let id = format!("drill-{}-{}-{seed}", drill.id, level.name());
        let mut dice = Dice::new(super::progress::stable_hash(id.as_bytes()));
        let generated = (0..MOST_THROWS).find_map(|_| match &drill.maker {
            Maker::Steps(steps) => steps.generate(&mut dice, level),
            Maker::Varied(throw) => throw(&mut dice, level),
        })?;
        Some(Exercise {
            id: id.try_into().ok()?,
            topic: drill.topic.to_owned().try_into().ok()?,
            title: format!("{}, {} {seed}", drill.title, level.name()),
            level,
            statement: generated.statement,
            task: generated.task,
            hints: generated.hints,
            idea: generated.idea.into(),
        })
    }
}
