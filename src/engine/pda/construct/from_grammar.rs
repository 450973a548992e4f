//! Grammar to PDA. The automaton has three states: the start, one that does all the work, and the accepting state.
//!
//! Its stack symbols are the variables, the terminals and the bottom marker, in that order.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Construction, Purpose, Step, beginning, fresh_symbol, popping};
use crate::engine::grammar::{Grammar, Rule, RuleId, Symbol, Var};
use crate::engine::pda::{Acceptance, Move, Pda, StackSymbol, Top};
use crate::engine::{Letter, State, States, name_key};

const START: State = State::at(0);
const WORKING: State = State::at(1);
const END: State = State::at(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    TopDown,
    /// Top-down, but a rule `A → a` reads its terminal at once.
    Direct,
    ShiftReduce,
}

impl Construction {
    pub fn from_grammar(grammar: &Grammar, method: Method) -> Self {
        let mut symbols = symbol_names(grammar);
        let bottom = fresh_symbol(&mut symbols, &["Z", "$", "Z0"]);
        let planner = Planner { grammar, method };
        let pending = planner.steps(bottom);
        let base = Pda::new(
            grammar.alphabet().clone(),
            States::numbered(END.index() + 1).accepting_where(|state| state == END),
            symbols,
            vec![bottom],
            Acceptance::FinalState,
            [],
        );
        Self { base, pending }
    }

    /// The same construction, whose moves are written with the top at this end.
    pub fn written_with(self, top: Top) -> Self {
        Self {
            base: self.base.written_with(top),
            ..self
        }
    }
}

/// What a stack symbol of the grammar's PDA stands for. The bottom marker stands for nothing.
pub fn grammar_symbol(grammar: &Grammar, symbol: StackSymbol) -> Option<Symbol> {
    match symbol.index().checked_sub(grammar.names().len()) {
        None => Some(Symbol::Var(Var::at(symbol.index()))),
        Some(letter) => grammar.alphabet().letters().nth(letter).map(Symbol::Letter),
    }
}

/// A terminal with the name of a variable gets a prime.
fn symbol_names(grammar: &Grammar) -> Vec<String> {
    let variables = grammar.names().vars().map(|var| grammar.name(var));
    let mut names = Vec::new();
    let mut keys = FxHashSet::default();
    for name in variables.chain(grammar.alphabet().names()) {
        if keys.insert(name_key(name)) {
            names.push(name.to_owned());
        } else {
            let primed = fresh_symbol(&mut names, &[&format!("{name}'")]);
            keys.insert(name_key(&names[primed.index()]));
        }
    }
    names
}

struct Planner<'a> {
    grammar: &'a Grammar,
    method: Method,
}

impl Planner<'_> {
    fn steps(&self, bottom: StackSymbol) -> VecDeque<Step> {
        let start_variable = self.stack_symbol(Symbol::Var(self.grammar.start()));
        let rules = self.grammar.numbered();
        let terminals = self.terminals_on_stack();
        let finish = |pop| Step::adding(Purpose::Finish, [popping(WORKING, pop, END)]);
        let mut steps = VecDeque::new();
        match self.method {
            Method::TopDown | Method::Direct => {
                steps.push_back(beginning(START, WORKING, &[start_variable], bottom));
                steps.extend(rules.map(|(id, rule)| self.expand(id, rule)));
                steps.extend(terminals.map(|letter| self.match_terminal(letter)));
                steps.push_back(finish(&[bottom]));
            }
            Method::ShiftReduce => {
                steps.push_back(beginning(START, WORKING, &[], bottom));
                steps.extend(terminals.map(|letter| self.shift(letter)));
                steps.extend(rules.map(|(id, rule)| self.reduce(id, rule)));
                steps.push_back(finish(&[start_variable, bottom]));
            }
        }
        steps
    }

    /// The rule's terminal, if the method reads it without pushing it.
    fn read_at_once(&self, rule: &Rule) -> Option<Letter> {
        match (self.method, &rule.body[..]) {
            (Method::Direct, &[Symbol::Letter(letter)]) => Some(letter),
            _ => None,
        }
    }

    fn terminals_on_stack(&self) -> impl Iterator<Item = Letter> {
        self.grammar.alphabet().letters().filter(|&letter| {
            self.grammar.rules().iter().any(|rule| {
                rule.body.contains(&Symbol::Letter(letter)) && self.read_at_once(rule).is_none()
            })
        })
    }

    fn stack_symbol(&self, symbol: Symbol) -> StackSymbol {
        StackSymbol::at(match symbol {
            Symbol::Var(var) => var.index(),
            Symbol::Letter(letter) => self.grammar.names().len() + letter.index(),
        })
    }

    /// A step with one move that stays in the working state.
    fn step(
        &self,
        purpose: Purpose,
        read: Option<Letter>,
        pop: &[Symbol],
        push: &[Symbol],
    ) -> Step {
        let on_stack = |symbols: &[Symbol]| {
            Vec::from_iter(symbols.iter().map(|&symbol| self.stack_symbol(symbol)))
        };
        let only_move = Move {
            from: WORKING,
            read,
            pop: on_stack(pop),
            to: WORKING,
            push: on_stack(push),
        };
        Step::adding(purpose, [only_move])
    }

    fn expand(&self, id: RuleId, rule: &Rule) -> Step {
        let head = [Symbol::Var(rule.head)];
        match self.read_at_once(rule) {
            Some(letter) => self.step(Purpose::ExpandAndRead(id), Some(letter), &head, &[]),
            None => self.step(Purpose::Expand(id), None, &head, &rule.body),
        }
    }

    fn match_terminal(&self, letter: Letter) -> Step {
        let terminal = [Symbol::Letter(letter)];
        self.step(Purpose::Match(letter), Some(letter), &terminal, &[])
    }

    fn shift(&self, letter: Letter) -> Step {
        let terminal = [Symbol::Letter(letter)];
        self.step(Purpose::Shift(letter), Some(letter), &[], &terminal)
    }

    /// The body was pushed from left to right, so its last symbol is on top.
    fn reduce(&self, id: RuleId, rule: &Rule) -> Step {
        let reversed_body = Vec::from_iter(rule.body.iter().rev().copied());
        let head = [Symbol::Var(rule.head)];
        self.step(Purpose::Reduce(id), None, &reversed_body, &head)
    }
}
