//! Reads rules whose variables are triples. Books write one as `[qXp]`, `(q, X, p)` or `⟨q X p⟩`.
//!
//! Each triple is replaced by a plain variable first, so that the ordinary reader of rules can do the rest.

use indexmap::IndexSet;

use crate::engine::grammar::{Grammar, Names, Rule, Symbol, Var};
use crate::engine::pda::triples::{Triple, Triples};
use crate::engine::pda::{Pda, StackSymbol};
use crate::engine::{Letter, State, name_key};
use crate::figure::{Text, Words};
use crate::lesson::diagram::labels::{stack_string, stack_symbol};
use crate::lesson::grammar::answer::TypedRules;
use crate::lesson::pda::state;
use crate::lesson::{AnswerError, describe};
use crate::{notation, say};

/// Each opening bracket with its closing one.
const BRACKETS: [[&str; 2]; 5] = [
    ["[", "]"],
    ["(", ")"],
    ["<", ">"],
    ["⟨", "⟩"],
    ["\\langle", "\\rangle"],
];
/// A longer text in brackets is not tried as a triple, since every way to cut it into three would be.
const LONGEST_TRIPLE: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BodySymbol {
    Letter(Letter),
    Triple(Triple),
}

pub struct TripleRule {
    pub head: Triple,
    pub body: Vec<BodySymbol>,
}

impl TripleRule {
    /// Whether it is `<q,ε,q> → ε`.
    pub fn is_of_no_move(&self) -> bool {
        self.body.is_empty() && self.head.symbol.is_none() && self.head.from == self.head.to
    }

    pub fn text(&self, pda: &Pda) -> Text {
        let symbols = self.body.iter().map(|&each| match each {
            BodySymbol::Letter(letter) => describe::letter(letter, pda.alphabet()),
            BodySymbol::Triple(triple) => triple_text(pda, triple),
        });
        let body = if self.body.is_empty() {
            "ε".text()
        } else {
            Text::join(symbols, " ")
        };
        say!("{head} → {body}", head = triple_text(pda, self.head), body)
    }
}

fn triple_text(pda: &Pda, triple: Triple) -> Text {
    say!(
        "<{from},{symbol},{to}>",
        from = state(pda, triple.from),
        symbol = stack_string(pda, triple.symbol.as_slice()),
        to = state(pda, triple.to)
    )
}

/// `run` knows the names under which Kleene has shown triples.
pub fn read_rules(typed: &str, pda: &Pda, run: &Triples) -> Result<Vec<TripleRule>, AnswerError> {
    let mut reader = Reader {
        pda,
        run,
        triples: IndexSet::new(),
        not_a_triple: None,
    };
    let text = reader.with_plain_variables(typed);
    let mut names = Names::default();
    // A grammar needs at least one variable.
    for index in 0..reader.triples.len().max(1) {
        names.intern(&plain_variable(index));
    }
    let grammar = Grammar::new(pda.alphabet().clone(), names, Var::at(0), Vec::new());
    let read = TypedRules::read(&text, &grammar);
    let rules = read.ok().and_then(|read| {
        read.rules
            .iter()
            .map(|rule| reader.over_triples(rule))
            .collect()
    });
    match (rules, reader.not_a_triple) {
        (Some(rules), _) if !Vec::is_empty(&rules) => Ok(rules),
        (_, Some(group)) => Err(no_triple(group, pda)),
        (_, None) => Err(AnswerError::Unclear(say!(
            "Kleene cannot read “{typed}” as a rule. Write a triple in brackets, an arrow, and then letters and \
             triples, or ε.",
            typed
        ))),
    }
}

/// No bracket of it can be taken for a letter, and no name of it for one of the automaton's.
fn plain_variable(index: usize) -> String {
    format!("<triple{index}>")
}

fn no_triple(group: &str, pda: &Pda) -> AnswerError {
    let symbols = (0..pda.symbols().len()).map(|index| stack_symbol(pda, StackSymbol::at(index)));
    AnswerError::Unclear(say!(
        "“{group}” is not a state, a stack symbol and a state. The states are {states}, and the symbols are {symbols}.",
        group,
        states = Text::list(pda.states().all().map(|each| state(pda, each))),
        symbols = Text::list(symbols),
    ))
}

struct Reader<'a> {
    pda: &'a Pda,
    run: &'a Triples,
    /// Triple `n` is replaced by variable `n`.
    triples: IndexSet<Triple>,
    /// The first text in brackets that is no triple. It is no fault if the brackets are letters.
    not_a_triple: Option<&'a str>,
}

impl<'a> Reader<'a> {
    fn with_plain_variables(&mut self, typed: &'a str) -> String {
        let mut text = String::new();
        let mut rest = typed;
        while let Some(first) = rest.chars().next() {
            let mut length = first.len_utf8();
            match self.leading_triple(rest) {
                Some((triple, spelling)) => {
                    let (index, _) = self.triples.insert_full(triple);
                    text += &format!(" {} ", plain_variable(index));
                    length = spelling.len();
                }
                None => text.push(first),
            }
            rest = &rest[length..];
        }
        text
    }

    /// The triple that `text` begins with, and its spelling. A name may have brackets in it, so each end is tried.
    fn leading_triple(&mut self, text: &'a str) -> Option<(Triple, &'a str)> {
        let [open, close] = BRACKETS
            .into_iter()
            .find(|[open, _]| text.starts_with(open))?;
        let mut groups = (text.match_indices(close))
            .take_while(|&(end, _)| end <= LONGEST_TRIPLE)
            .map(|(end, _)| &text[..end + close.len()]);
        let shortest = groups.clone().next();
        let found = groups.find_map(|group| {
            let inner = &group[open.len()..group.len() - close.len()];
            let triple = self
                .run
                .triple_named(group)
                .or_else(|| self.triple(inner))?;
            Some((triple, group))
        });
        if found.is_none() && self.not_a_triple.is_none() {
            self.not_a_triple = shortest;
        }
        found
    }

    /// Nothing has to stand between the three names, so every way to cut them is tried.
    fn triple(&self, text: &str) -> Option<Triple> {
        let cuts = || text.char_indices().map(|(index, _)| index);
        for first_cut in cuts() {
            let Some(from) = self.state(&text[..first_cut]) else {
                continue;
            };
            for second_cut in cuts().filter(|&cut| cut > first_cut) {
                let middle = &text[first_cut..second_cut];
                let symbol = self.symbol(middle);
                if (symbol.is_some() || is_epsilon(middle))
                    && let Some(to) = self.state(&text[second_cut..])
                {
                    return Some(Triple { from, symbol, to });
                }
            }
        }
        None
    }

    fn state(&self, text: &str) -> Option<State> {
        spellings(text)
            .iter()
            .find_map(|name| self.pda.states().find(name))
    }

    fn symbol(&self, text: &str) -> Option<StackSymbol> {
        let keys = spellings(text).map(|name| name_key(&name));
        let index = self
            .pda
            .symbols()
            .iter()
            .position(|name| keys.contains(&name_key(name)))?;
        Some(StackSymbol::at(index))
    }

    /// `None` if the rule has a variable that is no triple.
    fn over_triples(&self, rule: &Rule) -> Option<TripleRule> {
        let triple = |var: Var| self.triples.get_index(var.index()).copied();
        let body = rule.body.iter().map(|&each| match each {
            Symbol::Letter(letter) => Some(BodySymbol::Letter(letter)),
            Symbol::Var(var) => triple(var).map(BodySymbol::Triple),
        });
        Some(TripleRule {
            head: triple(rule.head)?,
            body: body.collect::<Option<_>>()?,
        })
    }
}

/// Lewis and Papadimitriou write `e`.
fn is_epsilon(text: &str) -> bool {
    let mut names = spellings(text).into_iter();
    names.any(|name| name == "e" || notation::is_empty_word(&name))
}

/// A name as it was typed, and with LaTeX and subscripts resolved.
fn spellings(text: &str) -> [String; 2] {
    let name = text.trim_matches(|c: char| c == ',' || c.is_whitespace());
    [name.to_owned(), notation::answer::value(name)]
}
