//! Prints a general grammar as plainly as still reads back the same.

use super::write::{Care, Spelled, plainest, runs_together, terminal};
use crate::engine::general::{GeneralGrammar, Rule};
use crate::engine::grammar::Symbol;
use crate::engine::{Letter, Model};
use crate::notation::{Signs, word};

pub fn write_general(grammar: &GeneralGrammar, signs: Signs) -> String {
    if let Some(context_free) = grammar.context_free() {
        return super::write(&context_free, signs);
    }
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

/// The text must show by itself that it is a general grammar.
fn reads_back(text: &str, grammar: &GeneralGrammar) -> bool {
    let Ok(Model::GeneralGrammar(read)) = crate::notation::read(text, None).model else {
        return false;
    };
    spelled(&read) == spelled(grammar) && read.alphabet() == grammar.alphabet()
}

/// The start variable, then the head and the body of each rule.
pub(in crate::notation) fn spelled(grammar: &GeneralGrammar) -> Vec<Vec<Spelled<'_>>> {
    let spell = |symbols: &[Symbol]| {
        let names = symbols
            .iter()
            .map(|&symbol| Spelled::of(grammar.vocabulary(), symbol));
        names.collect()
    };
    let mut strings = vec![spell(&grammar.start_form())];
    for rule in grammar.rules() {
        strings.extend([spell(rule.head()), spell(rule.body())]);
    }
    strings
}

struct Printer<'g> {
    grammar: &'g GeneralGrammar,
    signs: Signs,
    care: Care,
}

impl Printer<'_> {
    fn print(&self) -> String {
        let mut text = self.headers();
        for rules in self.grammar.rules_by_head() {
            let head = self.string(rules[0].head());
            let bodies: Vec<String> = rules.iter().map(|rule| self.string(rule.body())).collect();
            text += &format!("{head} {} {}\n", self.signs.arrow, bodies.join(" | "));
        }
        text
    }

    /// The headers for what the rules alone do not show.
    fn headers(&self) -> String {
        let grammar = self.grammar;
        let vocabulary = grammar.vocabulary();
        let mut text = String::new();
        let first_head = grammar.rules().first().map(Rule::head);
        if first_head != Some(&grammar.start_form()) {
            text += &format!("start: {}\n", vocabulary.name(grammar.start()));
        }
        let is_written = |letter| {
            let mut bodies = grammar.rules().iter().map(Rule::body);
            bodies.any(|body| body.contains(&Symbol::Letter(letter)))
        };
        let letters = grammar.alphabet().letters();
        if self.care != Care::Compact || !letters.clone().all(is_written) {
            let letters: Vec<String> = letters.map(|letter| self.terminal(letter)).collect();
            text += &format!("alphabet: {}\n", letters.join(" "));
        }
        if self.care != Care::Compact {
            let variables = grammar.variables().into_iter();
            let names: Vec<&str> = variables.map(|var| vocabulary.name(var)).collect();
            text += &format!("variables: {}\n", names.join(" "));
        }
        text
    }

    fn terminal(&self, letter: Letter) -> String {
        match self.care {
            Care::Quoted => word::quoted(self.grammar.alphabet().name(letter)),
            Care::Compact | Care::Spaced => terminal(self.grammar.vocabulary(), letter),
        }
    }

    fn string(&self, symbols: &[Symbol]) -> String {
        // A blank alternative cannot be taken for a symbol that is called `eps`.
        if symbols.is_empty() && self.care != Care::Quoted {
            return self.signs.empty.to_owned();
        }
        let vocabulary = self.grammar.vocabulary();
        let spell = |symbol: &Symbol| match *symbol {
            Symbol::Var(var) => vocabulary.name(var).to_owned(),
            Symbol::Letter(letter) => self.terminal(letter),
        };
        let names: Vec<String> = symbols.iter().map(spell).collect();
        let is_compact = self.care == Care::Compact && runs_together(vocabulary, symbols);
        names.join(if is_compact { "" } else { " " })
    }
}
