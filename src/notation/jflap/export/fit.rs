//! Brings a model within JFLAP's rules, with the same language.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{ExportError, fit_turing};
use crate::engine::fa::{self, Fa};
use crate::engine::general::{GeneralGrammar, Rule};
use crate::engine::grammar::{Names, Symbol};
use crate::engine::pda::construct::Construction;
use crate::engine::pda::{self, Acceptance, Pda, StackSymbol};
use crate::engine::regex::{Node, Regex};
use crate::engine::transducer::Transducer;
use crate::engine::{Alphabet, Limit, Model};
use crate::notation::jflap::is_empty_sign;
use crate::notation::jflap::transducers::overlapping_letters;

/// The symbol that JFLAP's stack starts with.
const BOTTOM: &str = "Z";

pub fn fitted(model: &Model) -> Result<Model, ExportError> {
    if let Model::Tm(machine) = model {
        return fit_turing::turing(machine).map(Model::Tm);
    }
    if let Some(machine) = model.transducer() {
        check_transducer(machine)?;
        return Ok(model.clone());
    }
    check_letters(model.alphabet(), |_| true)?;
    match model {
        Model::Grammar(given) => grammar(&given.into()).map(Model::from),
        Model::GeneralGrammar(given) => grammar(given).map(Model::from),
        Model::Pda(given) => Ok(Model::Pda(pushdown(given))),
        Model::Pcp(_) => Err(ExportError::Dominoes),
        Model::Regex(given) if fits_as_expression(given) => Ok(model.clone()),
        Model::Regex(_)
        | Model::Fa(_)
        | Model::Language(_)
        | Model::Tm(_)
        | Model::Mealy(_)
        | Model::Moore(_) => {
            let automaton = model.automaton().ok_or(ExportError::SetNotation)?;
            let automaton = automaton.and_then(with_closure_after_ranges);
            automaton.map(Model::Fa).map_err(|_| ExportError::TooLarge)
        }
    }
}

/// JFLAP reads a long letter character by character, which is the same as long as no letter begins another.
fn check_transducer(machine: &Transducer) -> Result<(), ExportError> {
    if let Some([_, long]) = overlapping_letters(machine.alphabet()) {
        return Err(ExportError::Letter(long.into()));
    }
    let mut letters = machine.alphabet().names();
    if let Some(name) = letters.find(|name| name.contains(is_empty_sign)) {
        return Err(ExportError::Letter(name.into()));
    }
    let mut outputs = machine.outputs().iter();
    match outputs.find(|output| output.contains(is_empty_sign)) {
        Some(output) => Err(ExportError::Output(output.clone())),
        None => Ok(()),
    }
}

/// The one character of `name`, if JFLAP can take it for a symbol.
pub fn single(name: &str) -> Option<char> {
    let sign: char = name.parse().ok()?;
    if sign.len_utf16() == 1 && !is_empty_sign(sign) {
        Some(sign)
    } else {
        None
    }
}

pub fn check_letters(
    alphabet: &Alphabet,
    is_allowed: impl Fn(char) -> bool,
) -> Result<(), ExportError> {
    match alphabet
        .names()
        .find(|name| !single(name).is_some_and(&is_allowed))
    {
        Some(name) => Err(ExportError::Letter(name.into())),
        None => Ok(()),
    }
}

/// A distinct character for each name: its own where that is allowed, else its initial or a free capital.
pub fn renamed(names: &[&str], is_allowed: impl Fn(char) -> bool) -> Vec<String> {
    const LAST_CYRILLIC: char = '\u{52f}';
    const FIRST_IDEOGRAPH: char = '\u{4e00}';
    let kept = |name: &str| single(name).filter(|&sign| is_allowed(sign));
    let mut taken: IndexSet<char> = names.iter().filter_map(|name| kept(name)).collect();
    let capitals = ('A'..=LAST_CYRILLIC).filter(|c| c.is_uppercase());
    let mut spare = capitals.chain(FIRST_IDEOGRAPH..);
    let mut new_names = Vec::new();
    for name in names {
        let initial = name
            .chars()
            .find(char::is_ascii_alphabetic)
            .map(|c| c.to_ascii_uppercase());
        let mut wishes = initial.into_iter().chain(&mut spare);
        let new_name = kept(name).or_else(|| wishes.find(|&sign| taken.insert(sign)));
        new_names.push(new_name.map(String::from).unwrap_or_default());
    }
    new_names
}

/// The letter `[` must be written as a range, and JFLAP follows no ε-moves after a range.
/// So a move on `[` also leads straight to each state that ε-moves would reach.
fn with_closure_after_ranges(automaton: Fa) -> Result<Fa, Limit> {
    let Some(bracket) = automaton.alphabet().find("[") else {
        return Ok(automaton);
    };
    let mut moves = automaton.moves().to_vec();
    for step in automaton
        .moves()
        .iter()
        .filter(|step| step.read == Some(bracket))
    {
        let closure = automaton.epsilon_closure([step.to].into());
        moves.extend(
            closure
                .states
                .into_iter()
                .map(|to| fa::Move { to, ..*step }),
        );
        Limit::MACHINE_FILE.check(moves.len())?;
    }
    Ok(Fa::new(
        automaton.alphabet().clone(),
        automaton.states().clone(),
        moves,
    ))
}

/// JFLAP's expressions have no ∅, no powers and no escapes. What does not fit becomes an automaton.
fn fits_as_expression(expression: &Regex) -> bool {
    let is_short = written_length(expression.root())
        .is_some_and(|length| Limit::EXPRESSION.check(length).is_ok());
    is_short && check_letters(expression.alphabet(), |sign| !"+*()![".contains(sign)).is_ok()
}

/// With powers written out. `None` for an expression with ∅.
fn written_length(node: &Node) -> Option<usize> {
    let copies = match node {
        Node::Nothing => return None,
        Node::Plus(_) => 2,
        Node::Power(_, count) => *count,
        Node::Empty
        | Node::Letter(_)
        | Node::Union(_)
        | Node::Concat(_)
        | Node::Star(_)
        | Node::Optional(_) => 1,
    };
    let mut length = 0usize;
    for part in node.parts() {
        length = length.saturating_add(written_length(part)?);
    }
    Some(length.saturating_mul(copies).saturating_add(1))
}

/// Each variable becomes one capital.
fn grammar(old: &GeneralGrammar) -> Result<GeneralGrammar, ExportError> {
    check_letters(old.alphabet(), |sign| !sign.is_uppercase())?;
    // Heads come first, so that they keep their initials.
    let variables = match old.context_free() {
        Some(context_free) => context_free.variables(),
        None => old.variables(),
    };
    let old_names: Vec<&str> = variables
        .iter()
        .map(|&variable| old.vocabulary().name(variable))
        .collect();
    let capitals = renamed(&old_names, char::is_uppercase);
    if !capitals
        .iter()
        .all(|name| name.starts_with(char::is_uppercase))
    {
        return Err(ExportError::TooManyVariables);
    }
    let mut names = Names::default();
    let new_variables = capitals.iter().map(|name| names.intern(name));
    let new: FxHashMap<_, _> = variables.into_iter().zip(new_variables).collect();
    let new_symbol = |symbol: Symbol| match symbol {
        Symbol::Var(variable) => Symbol::Var(new[&variable]),
        Symbol::Letter(_) => symbol,
    };
    let mut rules: Vec<Rule> = old
        .rules()
        .iter()
        .map(|rule| rule.map(new_symbol))
        .collect();
    let start = new[&old.start()];
    let start_form = vec![Symbol::Var(start)];
    // The first row names the start variable, so one without rules needs a rule that adds nothing.
    if rules.iter().all(|rule| rule.head() != start_form)
        && let Some(self_loop) = Rule::new(start_form.clone(), start_form.clone())
    {
        rules.push(self_loop);
    }
    rules.sort_by_key(|rule| rule.head() != start_form);
    Ok(GeneralGrammar::new(
        old.alphabet().clone(),
        names,
        start,
        rules,
    ))
}

/// It starts with Z on its stack, and accepts by final state.
fn pushdown(given: &Pda) -> Pda {
    let old = match given.acceptance() {
        Acceptance::FinalState => given.clone(),
        Acceptance::EmptyStack | Acceptance::Both => {
            Construction::accepting_by(given, Acceptance::FinalState).finish()
        }
    };
    let old_names: Vec<&str> = old.symbols().iter().map(String::as_str).collect();
    let mut symbols: IndexSet<String> = renamed(&old_names, |sign| sign != ' ')
        .into_iter()
        .collect();
    let (bottom_index, _) = symbols.insert_full(BOTTOM.into());
    let bottom = vec![StackSymbol::at(bottom_index)];

    let mut states = old.states().clone();
    let mut moves = Vec::new();
    if old.initial() != bottom {
        let begin = states.fresh("begin");
        moves.push(pda::Move {
            from: begin,
            read: None,
            pop: bottom.clone(),
            to: states.start(),
            push: old.initial().into(),
        });
        states = states.starting_at(begin);
    }
    moves.extend(old.moves().iter().cloned());
    // A file without a final state would be taken to accept by empty stack.
    if states.accepting().next().is_none() {
        let unreachable = states.fresh("never");
        states.accept(unreachable, true);
    }
    let symbols = symbols.into_iter().collect();
    Pda::new(
        old.alphabet().clone(),
        states,
        symbols,
        bottom,
        Acceptance::FinalState,
        moves,
    )
}
