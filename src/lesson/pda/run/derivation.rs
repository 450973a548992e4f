//! The derivation that a run of a grammar's PDA follows.

use crate::engine::Letter;
use crate::engine::grammar::{Grammar, Symbol};
use crate::engine::pda::construct::{Method, grammar_symbol};
use crate::engine::pda::run::{Configuration, Step};
use crate::engine::pda::{Pda, Top};
use crate::figure::{Figure, Text, Words};
use crate::lesson::grammar::Show;
use crate::say;

/// The last so many sentential forms are shown.
const SHOWN_FORMS: usize = 8;
/// They are looked for in the last so many steps. A step that reads a letter leaves the form as it is.
const SEARCHED_STEPS: usize = 320;

pub struct Derivation {
    pub grammar: Grammar,
    pub method: Method,
}

impl Derivation {
    pub fn idea(&self, top: Top) -> Text {
        match self.method {
            Method::TopDown | Method::Direct if top == Top::Right => {
                say!(
                    "The letters read so far, followed by the stack from the top down, are a sentential form."
                )
            }
            Method::TopDown | Method::Direct => {
                say!("The letters read so far, followed by the stack, are a sentential form.")
            }
            Method::ShiftReduce => {
                say!(
                    "In an accepting run, the stack from the bottom up, followed by the unread letters, is a sentential form."
                )
            }
        }
    }

    fn form(&self, word: &[Letter], configuration: &Configuration) -> Vec<Symbol> {
        let symbols = configuration.stack.symbols();
        let stack =
            Vec::from_iter(symbols.filter_map(|symbol| grammar_symbol(&self.grammar, symbol)));
        let (read, unread) = word.split_at(configuration.letters_read);
        let terminals =
            |letters: &[Letter]| Vec::from_iter(letters.iter().copied().map(Symbol::Letter));
        match self.method {
            Method::TopDown | Method::Direct => [terminals(read), stack].concat(),
            Method::ShiftReduce => stack.into_iter().rev().chain(terminals(unread)).collect(),
        }
    }

    pub fn figure<'s>(
        &self,
        pda: &Pda,
        word: &[Letter],
        steps: impl DoubleEndedIterator<Item = &'s Step>,
    ) -> Figure {
        // The move into the accepting state clears the stack, and is no step of the derivation.
        let mut newest_first: Vec<Vec<Symbol>> = (steps.rev())
            .filter(|step| !pda.states().accepts(step.after.state))
            .take(SEARCHED_STEPS)
            .map(|step| self.form(word, &step.after))
            .collect();
        newest_first.dedup();
        let (arrow, title) = match self.method {
            Method::TopDown | Method::Direct => ("⇒ ", "leftmost derivation"),
            Method::ShiftReduce => ("⇐ ", "rightmost derivation, backwards"),
        };
        let line = |(age, form): (usize, &Vec<Symbol>)| {
            let is_oldest = age + 1 == newest_first.len();
            let prefix = if is_oldest { "  " } else { arrow };
            prefix.text() + Show(&self.grammar).form(form)
        };
        Figure::lines(
            newest_first
                .iter()
                .enumerate()
                .take(SHOWN_FORMS)
                .rev()
                .map(line),
        )
        .titled(title)
    }
}
