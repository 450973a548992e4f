//! Prints a grammar as plainly as still reads back the same.

use std::collections::BTreeSet;

use super::heads;
use crate::engine::grammar::{Grammar, Rule, Symbol, Var};
use crate::engine::{Kind, Letter, Model};
use crate::notation::{Signs, is_empty_word, plain_signs, word};

/// Names of variables are seldom longer than this, so longer runs of symbols are not checked for spelling one.
const LONGEST_CHECKED_RUN: usize = 4;

/// How much is done to keep symbols apart, from least to most.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Care {
    Compact,
    Spaced,
    Quoted,
}

pub fn write(grammar: &Grammar, signs: Signs) -> String {
    let print = |care| {
        Printer {
            grammar,
            signs,
            care,
        }
        .print()
    };
    plainest(&print, &|text| reads_back(text, grammar))
}

/// The text with the least care that still reads back.
pub(super) fn plainest(
    print: &dyn Fn(Care) -> String,
    reads_back: &dyn Fn(&str) -> bool,
) -> String {
    [Care::Compact, Care::Spaced]
        .into_iter()
        .map(print)
        .find(|text| reads_back(text))
        .unwrap_or_else(|| print(Care::Quoted))
}

fn reads_back(text: &str, grammar: &Grammar) -> bool {
    let Ok(Model::Grammar(read)) = crate::notation::read(text, Some(Kind::Grammar)).model else {
        return false;
    };
    spelled(&read) == spelled(grammar) && read.alphabet() == grammar.alphabet()
}

/// Whether `form` is clear without spaces between its symbols.
pub fn runs_together(grammar: &Grammar, form: &[Symbol]) -> bool {
    let names: Vec<&str> = form
        .iter()
        .map(|&symbol| name_of(grammar, symbol))
        .collect();
    let is_short = |name: &&str| name.trim_end_matches('\'').chars().count() == 1;
    let spells_variable = |run: &[&str]| grammar.names().find(&run.concat()).is_some();
    names.iter().all(is_short)
        && word::separator(grammar.alphabet()).is_empty()
        && !(2..=LONGEST_CHECKED_RUN).any(|length| names.windows(length).any(spells_variable))
}

fn name_of(grammar: &Grammar, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Var(var) => grammar.name(var),
        Symbol::Letter(letter) => grammar.alphabet().name(letter),
    }
}

/// A terminal, in quotes where it could be taken for something else.
pub fn terminal(grammar: &Grammar, letter: Letter) -> String {
    let name = grammar.alphabet().name(letter);
    let is_sign = |c: char| c.is_uppercase() || c.is_whitespace() || "|,;'\"→\\".contains(c);
    let is_unclear = name.contains(is_sign)
        || name.contains("->")
        || is_empty_word(name)
        || plain_signs(name) != name
        || grammar.names().find(name).is_some();
    if is_unclear {
        word::quoted(name)
    } else {
        name.to_owned()
    }
}

struct Printer<'g> {
    grammar: &'g Grammar,
    signs: Signs,
    care: Care,
}

impl Printer<'_> {
    fn print(&self) -> String {
        let grammar = self.grammar;
        let mut text = self.headers();
        for head in grammar.variables() {
            let bodies: Vec<String> = grammar
                .rules_of(head)
                .iter()
                .map(|rule| self.body(rule))
                .collect();
            if !bodies.is_empty() {
                let arrow = self.signs.arrow;
                text += &format!("{} {arrow} {}\n", grammar.name(head), bodies.join(" | "));
            }
        }
        text
    }

    /// The headers for what the rules alone do not show.
    fn headers(&self) -> String {
        let grammar = self.grammar;
        let mut text = String::new();
        if grammar.rules_of(grammar.start()).is_empty() || heads::rival_start(grammar).is_some() {
            text += &format!("start: {}\n", grammar.name(grammar.start()));
        }
        let symbols = grammar.rules().iter().flat_map(|rule| &rule.body);
        let used: BTreeSet<Letter> = symbols.filter_map(|symbol| symbol.letter()).collect();
        if used.len() < grammar.alphabet().len() || self.care == Care::Spaced {
            let letters: Vec<String> = grammar
                .alphabet()
                .letters()
                .map(|letter| self.terminal(letter))
                .collect();
            text += &format!("alphabet: {}\n", letters.join(" "));
        }
        let listed = grammar
            .variables()
            .into_iter()
            .filter(|&var| self.needs_listing(var));
        let listed: Vec<&str> = listed.map(|var| grammar.name(var)).collect();
        if !listed.is_empty() {
            text += &format!("variables: {}\n", listed.join(" "));
        }
        text
    }

    /// Whether a reader could take the variable for a terminal, or for several symbols.
    fn needs_listing(&self, var: Var) -> bool {
        let name = self.grammar.name(var);
        let is_long = name.chars().count() > 1;
        if self.grammar.rules_of(var).is_empty() {
            var != self.grammar.start() && (is_long || !name.starts_with(char::is_uppercase))
        } else {
            self.care == Care::Quoted && is_long
        }
    }

    fn terminal(&self, letter: Letter) -> String {
        match self.care {
            Care::Quoted => word::quoted(self.grammar.alphabet().name(letter)),
            Care::Compact | Care::Spaced => terminal(self.grammar, letter),
        }
    }

    fn body(&self, rule: &Rule) -> String {
        // A blank alternative cannot be taken for a symbol that is called `eps`.
        if rule.body.is_empty() && self.care != Care::Quoted {
            return self.signs.empty.to_owned();
        }
        let spell = |symbol: &Symbol| match *symbol {
            Symbol::Var(var) => self.grammar.name(var).to_owned(),
            Symbol::Letter(letter) => self.terminal(letter),
        };
        let symbols: Vec<String> = rule.body.iter().map(spell).collect();
        let is_compact = self.care == Care::Compact && runs_together(self.grammar, &rule.body);
        symbols.join(if is_compact { "" } else { " " })
    }
}

/// A symbol by its name, which does not depend on the order in which names were met.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::notation) enum Spelled<'g> {
    Variable(&'g str),
    Terminal(&'g str),
}

impl<'g> Spelled<'g> {
    pub(super) fn of(grammar: &'g Grammar, symbol: Symbol) -> Self {
        match symbol {
            Symbol::Var(var) => Self::Variable(grammar.name(var)),
            Symbol::Letter(letter) => Self::Terminal(grammar.alphabet().name(letter)),
        }
    }
}

/// The start variable, then each rule as its head and its body.
pub(in crate::notation) fn spelled(grammar: &Grammar) -> Vec<Vec<Spelled<'_>>> {
    let spell = |symbol: &Symbol| Spelled::of(grammar, *symbol);
    let mut lines = vec![vec![Spelled::Variable(grammar.name(grammar.start()))]];
    for rule in grammar.rules() {
        let mut line = vec![Spelled::Variable(grammar.name(rule.head))];
        line.extend(rule.body.iter().map(spell));
        lines.push(line);
    }
    lines
}
