//! Pushdown automaton to grammar, by triples.
//!
//! The variable `<p,A,q>` derives what the automaton can read from state p to state q while it removes the A on top
//! of its stack, with all that replaces that A. In Lewis and Papadimitriou's form there is also `<p,ε,q>`, for what
//! it can read from p to q on an empty stack that is empty again in the end.

use std::collections::{BTreeMap, VecDeque};

use indexmap::IndexMap;

use super::construct::Construction;
use super::{Acceptance, Move, Pda, StackSymbol};
use crate::engine::grammar::tidy::tidy;
use crate::engine::grammar::{Grammar, Names, Rule, Symbol, Var, facts};
use crate::engine::{Budget, Limit, MoveId, State, StateSet};

/// Up to so many rules, all are written as in a textbook. Beyond it, the rules that derive no word are left out.
const MOST_RULES_IN_FULL: usize = 400;
const START_VARIABLE: Var = Var::at(0);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    #[default]
    Standard,
    /// A triple may have ε in place of its symbol.
    WithEpsilon,
}

/// A PDA whose moves give rules as they are.
///
/// For the standard form, it accepts by empty stack and starts with one symbol, and each move pops one symbol and
/// pushes at most two. For the form with ε, it may also be the result of [`Construction::also_popping`].
#[derive(Clone, Debug)]
pub struct Simple {
    pda: Pda,
    form: Form,
}

impl Simple {
    pub fn new(pda: &Pda, form: Form) -> Self {
        let construction = if form == Form::WithEpsilon && Construction::suits_epsilon_triples(pda)
        {
            Construction::also_popping(pda)
        } else if Construction::needs_bottom(pda) {
            Construction::simple(&Construction::accepting_by(pda, Acceptance::EmptyStack).finish())
        } else {
            Construction::simple(pda)
        };
        let pda = construction.finish();
        Self { pda, form }
    }

    pub fn pda(&self) -> &Pda {
        &self.pda
    }
}

impl Form {
    /// The middle parts of the triples in the body of a rule for `edge`.
    pub fn pushed(self, edge: &Move) -> Vec<Option<StackSymbol>> {
        if self == Self::WithEpsilon && edge.push.is_empty() {
            return vec![None];
        }
        edge.push.iter().copied().map(Some).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Triple {
    pub from: State,
    /// `None` is ε.
    pub symbol: Option<StackSymbol>,
    pub to: State,
}

#[derive(Clone, Debug)]
pub enum Step {
    /// The rules of the start variable.
    Start(Vec<Rule>),
    /// The rule `<q,ε,q> → ε` for each state.
    Epsilon(Vec<Rule>),
    /// The rules of one move.
    Move(MoveId, Vec<Rule>),
    /// The grammar without its useless rules.
    Cleaned(Grammar),
    Renamed {
        grammar: Grammar,
        /// For each triple that is left, its new variable.
        renamed: IndexMap<Var, Var>,
    },
}

/// The step that comes next.
#[derive(Clone, Copy, Debug)]
enum Phase {
    Start,
    Epsilon,
    Moves,
    Cleaning,
    Renaming,
    Finished,
    Stopped(Limit),
}

/// Which states the triples may end in.
#[derive(Clone, Debug)]
enum Ends {
    Anywhere,
    /// For a state and a symbol, only the states in which the symbol can really be removed.
    Possible(BTreeMap<(State, Option<StackSymbol>), StateSet>),
}

impl Ends {
    /// The least fixed point.
    fn possible(simple: &Simple) -> Result<Self, Limit> {
        let pda = simple.pda();
        let staying = pda
            .states()
            .all()
            .map(|state| ((state, None), [state].into()));
        let mut ends = Self::Possible(staying.collect());
        let mut budget = Budget::new(Limit::MOVES);
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for edge in pda.moves() {
                let found: StateSet = (ends.guesses(simple, edge).iter())
                    .map(|body| head_of(edge, body).to)
                    .collect();
                budget.spend(1 + found.len())?;
                has_grown |= ends.add(edge.from, edge.pop.first().copied(), found);
            }
        }
        Ok(ends)
    }

    /// Gives whether any of `states` is new.
    fn add(&mut self, from: State, symbol: Option<StackSymbol>, states: StateSet) -> bool {
        let Self::Possible(table) = self else {
            return false;
        };
        let known = table.entry((from, symbol)).or_default();
        let count_before = known.len();
        known.extend(states);
        known.len() > count_before
    }

    fn triples(&self, pda: &Pda, from: State, symbol: Option<StackSymbol>) -> Vec<Triple> {
        let ending_in = |to| Triple { from, symbol, to };
        match self {
            Self::Anywhere => pda.states().all().map(ending_in).collect(),
            Self::Possible(table) => {
                let states = table.get(&(from, symbol)).into_iter().flatten();
                states.copied().map(ending_in).collect()
            }
        }
    }

    /// Every way to give each symbol that `edge` pushes a triple, so that each begins where the one before ends.
    fn guesses(&self, simple: &Simple, edge: &Move) -> Vec<Vec<Triple>> {
        let mut guesses = vec![Vec::new()];
        for symbol in simple.form.pushed(edge) {
            let mut longer = Vec::new();
            for guess in &guesses {
                for triple in self.triples(simple.pda(), head_of(edge, guess).to, symbol) {
                    longer.push([&guess[..], &[triple]].concat());
                }
            }
            guesses = longer;
        }
        guesses
    }
}

/// The head of the rule for `edge` whose body has these triples.
fn head_of(edge: &Move, body: &[Triple]) -> Triple {
    Triple {
        from: edge.from,
        symbol: edge.pop.first().copied(),
        to: body.last().map_or(edge.to, |last| last.to),
    }
}

/// The form with ε guesses no state in which the stack cannot become empty.
fn last_states(simple: &Simple, ends: &Ends) -> Result<Vec<State>, Limit> {
    let pda = simple.pda();
    if pda.acceptance() == Acceptance::Both {
        return Ok(pda.states().accepting().collect());
    }
    let ends = match simple.form {
        Form::Standard => ends,
        Form::WithEpsilon => &Ends::possible(simple)?,
    };
    let triples = ends.triples(pda, pda.states().start(), pda.initial().first().copied());
    Ok(triples.iter().map(|triple| triple.to).collect())
}

#[derive(Clone, Debug)]
pub struct Triples {
    simple: Simple,
    ends: Ends,
    /// The states in which an accepting run may end.
    last_states: Vec<State>,
    names: Names,
    variables: BTreeMap<Triple, Var>,
    rules: Vec<Rule>,
    /// The moves that have no rules yet.
    pending: VecDeque<MoveId>,
    phase: Phase,
}

impl Triples {
    pub fn new(simple: &Simple) -> Result<Self, Limit> {
        let pda = simple.pda();
        let rules_in_full: usize = (pda.moves().iter())
            .map(|edge| {
                pda.states()
                    .len()
                    .pow(simple.form.pushed(edge).len() as u32)
            })
            .sum();
        let ends = if rules_in_full > MOST_RULES_IN_FULL {
            Ends::possible(simple)?
        } else {
            Ends::Anywhere
        };
        let mut names = Names::default();
        names.fresh("S", &[""], pda.alphabet());
        Ok(Self {
            pending: pda.move_ids().collect(),
            simple: simple.clone(),
            last_states: last_states(simple, &ends)?,
            ends,
            names,
            variables: BTreeMap::new(),
            rules: Vec::new(),
            phase: Phase::Start,
        })
    }

    /// Whether even the rules that derive no word are written.
    pub fn is_written_in_full(&self) -> bool {
        matches!(self.ends, Ends::Anywhere)
    }

    /// The grammar with the rules so far.
    pub fn grammar(&self) -> Grammar {
        let alphabet = self.simple.pda.alphabet().clone();
        Grammar::new(
            alphabet,
            self.names.clone(),
            START_VARIABLE,
            self.rules.clone(),
        )
    }

    /// Takes the steps that are left, and gives the cleaned and renamed grammar.
    pub fn finish(mut self) -> Result<Grammar, Limit> {
        while matches!(self.phase, Phase::Start | Phase::Epsilon | Phase::Moves) {
            self.next();
        }
        if let Phase::Stopped(limit) = self.phase {
            return Err(limit);
        }
        Ok(tidy(&self.grammar()).grammar)
    }

    pub fn is_pending(&self, id: MoveId) -> bool {
        self.pending.contains(&id)
    }

    /// Writes the rules of a pending move, also out of turn.
    pub fn write_rules_of(&mut self, id: MoveId) -> Step {
        self.pending.retain(|&pending| pending != id);
        let rules = self.move_rules(id);
        self.record(&rules);
        Step::Move(id, rules)
    }

    /// The triple whose variable has exactly this name, among those written so far.
    pub fn triple_named(&self, name: &str) -> Option<Triple> {
        let mut variables = self.variables.iter();
        let (&triple, _) = variables.find(|&(_, &var)| self.names.name(var) == name)?;
        Some(triple)
    }

    fn variable(&mut self, triple: Triple) -> Var {
        if let Some(&var) = self.variables.get(&triple) {
            return var;
        }
        let from = self.simple.pda.states().name(triple.from);
        let symbol = triple
            .symbol
            .map_or("ε", |symbol| self.simple.pda.symbol(symbol));
        let to = self.simple.pda.states().name(triple.to);
        // These signs would end the name when the grammar is read back.
        let inner =
            format!("{from},{symbol},{to}").replace(['<', '>', '⟨', '⟩', '|', '"', '\''], "");
        let var = self
            .names
            .fresh(&format!("<{inner}>"), &[""], self.simple.pda.alphabet());
        self.variables.insert(triple, var);
        var
    }

    fn start_rules(&mut self) -> Vec<Rule> {
        let from = self.simple.pda.states().start();
        let symbol = self.simple.pda.initial().first().copied();
        let mut rules = Vec::new();
        for to in self.last_states.clone() {
            let whole_run = self.variable(Triple { from, symbol, to });
            rules.push(Rule::new(START_VARIABLE, [Symbol::Var(whole_run)]));
        }
        rules
    }

    fn epsilon_rules(&mut self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for state in self.simple.pda.states().all() {
            let head = self.variable(Triple {
                from: state,
                symbol: None,
                to: state,
            });
            rules.push(Rule::new(head, []));
        }
        rules
    }

    fn move_rules(&mut self, id: MoveId) -> Vec<Rule> {
        let edge = self.simple.pda.get(id).clone();
        let mut rules = Vec::new();
        for triples in self.ends.guesses(&self.simple, &edge) {
            let head = self.variable(head_of(&edge, &triples));
            let mut body = Vec::from_iter(edge.read.map(Symbol::Letter));
            for triple in triples {
                body.push(Symbol::Var(self.variable(triple)));
            }
            rules.push(Rule::new(head, body));
        }
        rules
    }

    fn record(&mut self, rules: &[Rule]) {
        self.rules.extend_from_slice(rules);
        self.phase = match Limit::TRIPLE_RULES.check(self.rules.len()) {
            Err(limit) => Phase::Stopped(limit),
            Ok(()) if self.pending.is_empty() => Phase::Cleaning,
            Ok(()) => Phase::Moves,
        };
    }
}

impl Iterator for Triples {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match self.phase {
            Phase::Start => {
                let rules = self.start_rules();
                self.record(&rules);
                if self.simple.form == Form::WithEpsilon {
                    self.phase = Phase::Epsilon;
                }
                Some(Step::Start(rules))
            }
            Phase::Epsilon => {
                let rules = self.epsilon_rules();
                self.record(&rules);
                Some(Step::Epsilon(rules))
            }
            Phase::Moves => {
                let &id = self.pending.front()?;
                Some(self.write_rules_of(id))
            }
            Phase::Cleaning => {
                self.phase = Phase::Renaming;
                Some(Step::Cleaned(facts::cleaned(&self.grammar())))
            }
            Phase::Renaming => {
                self.phase = Phase::Finished;
                let tidied = tidy(&self.grammar());
                Some(Step::Renamed {
                    grammar: tidied.grammar,
                    renamed: tidied.renamed,
                })
            }
            Phase::Finished | Phase::Stopped(_) => None,
        }
    }
}

/// A grammar for the language of any PDA.
pub fn grammar(pda: &Pda) -> Result<Grammar, Limit> {
    Triples::new(&Simple::new(pda, Form::Standard))?.finish()
}
