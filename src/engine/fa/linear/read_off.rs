//! Reads the moves of an automaton off a linear grammar, one rule a step.

use std::collections::VecDeque;

use super::in_reading_order;
use crate::engine::fa::{Fa, Move};
use crate::engine::grammar::tree::Side;
use crate::engine::grammar::{Grammar, Rule, RuleId, Var};
use crate::engine::{State, States};

/// One step: what one rule adds to the automaton.
#[derive(Clone, Debug)]
pub struct Reading {
    pub rule: RuleId,
    pub moves: Vec<Move>,
    /// The state that becomes an accepting state.
    pub accepting: Option<State>,
}

/// The grammar must have no unit rule, and at most one terminal in each body.
#[derive(Clone, Debug)]
pub struct ReadOff {
    grammar: Grammar,
    side: Side,
    states: States,
    /// For each variable, its state.
    state_of: Vec<State>,
    extra: State,
    moves: Vec<Move>,
    /// The rules that are still to be read.
    pending: VecDeque<RuleId>,
}

impl ReadOff {
    pub fn new(grammar: &Grammar, side: Side) -> Self {
        let mut states = States::new(state_name(grammar, grammar.start()));
        let start_variable = states.start();
        let mut state_of = vec![start_variable; grammar.names().len()];
        for var in grammar.variables() {
            if var != grammar.start() {
                state_of[var.index()] = states.fresh(state_name(grammar, var));
            }
        }
        let has_lone_terminal = grammar.rules().iter().any(|rule| rule.body.len() == 1);
        let extra = match side {
            Side::Leftmost => {
                let begin = states.fresh("begin");
                states = states.starting_at(begin);
                states.accept(start_variable, true);
                begin
            }
            Side::Rightmost if has_lone_terminal => {
                let end = states.fresh("end");
                states.accept(end, true);
                end
            }
            // No rule will use it.
            Side::Rightmost => start_variable,
        };
        Self {
            grammar: grammar.clone(),
            side,
            states,
            state_of,
            extra,
            moves: Vec::new(),
            pending: grammar.numbered().map(|(id, _)| id).collect(),
        }
    }

    /// The same construction with other names for its states.
    pub fn with_states(&self, states: &States) -> Self {
        Self {
            states: states.clone(),
            ..self.clone()
        }
    }

    /// The state that stands for no variable, if there is one.
    pub fn new_state(&self) -> Option<State> {
        if self.state_of.contains(&self.extra) {
            None
        } else {
            Some(self.extra)
        }
    }

    /// The automaton with the rules that were read so far.
    pub fn automaton(&self) -> Fa {
        let alphabet = self.grammar.alphabet().clone();
        Fa::new(alphabet, self.states.clone(), self.moves.iter().copied())
    }

    /// The state for a body without a variable. Words end there if the grammar is right-linear, and begin there if
    /// it is left-linear.
    pub fn extra(&self) -> State {
        self.extra
    }

    /// The steps that are still to come.
    pub fn pending(&self) -> impl Iterator<Item = Reading> {
        self.pending.iter().map(|&id| self.reading(id))
    }

    /// Reads one of the pending rules out of turn.
    pub fn read(&mut self, id: RuleId) -> Reading {
        if let Some(index) = self.pending.iter().position(|&pending| pending == id) {
            self.pending.remove(index);
        }
        let reading = self.reading(id);
        self.moves.extend(&reading.moves);
        if let Some(state) = reading.accepting {
            self.states.accept(state, true);
        }
        reading
    }

    fn state(&self, var: Var) -> State {
        self.state_of[var.index()]
    }

    /// The move of a rule with a terminal.
    fn move_of(&self, rule: &Rule) -> Option<Move> {
        let letter = rule.body.iter().find_map(|symbol| symbol.letter())?;
        let body_state = rule.vars().next().map_or(self.extra, |var| self.state(var));
        let [from, to] = in_reading_order(self.side, self.state(rule.head), body_state);
        Some(Move::on(from, letter, to))
    }

    fn reading(&self, id: RuleId) -> Reading {
        let rule = self.grammar.rule(id);
        let mut reading = Reading {
            rule: id,
            moves: Vec::new(),
            accepting: None,
        };
        match (self.move_of(rule), self.side) {
            (Some(edge), _) => reading.moves.push(edge),
            (None, Side::Rightmost) => reading.accepting = Some(self.state(rule.head)),
            // A word can begin in this variable, so the start state gets a copy of its moves.
            (None, Side::Leftmost) => {
                let from = self.extra;
                reading.moves = (self.grammar.rules().iter())
                    .filter(|user| user.vars().next() == Some(rule.head))
                    .filter_map(|user| self.move_of(user))
                    .map(|edge| Move { from, ..edge })
                    .collect();
                if rule.head == self.grammar.start() {
                    reading.accepting = Some(self.extra);
                }
            }
        }
        reading
    }
}

/// A variable's name without its angle brackets.
fn state_name(grammar: &Grammar, var: Var) -> &str {
    match grammar.name(var).trim_matches(['<', '>', '⟨', '⟩']) {
        "" => "q",
        name => name,
    }
}

impl Iterator for ReadOff {
    type Item = Reading;

    fn next(&mut self) -> Option<Reading> {
        let &id = self.pending.front()?;
        Some(self.read(id))
    }
}
