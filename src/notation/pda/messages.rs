//! What the reader of pushdown automata says.

use std::fmt;

use crate::engine::pda::Top;
use crate::notation::problem::{Fault, Wording};

#[derive(Clone, Copy, Debug)]
pub enum PdaFault<'a> {
    Shape,
    Label,
    Columns,
    StraySign(&'a str),
    NoSuchSymbol(&'a str),
}

impl Fault for PdaFault<'_> {
    fn wording(&self) -> Wording {
        match *self {
            Self::Shape => Wording::new(
                "A move of a PDA has three parts before its arrow, and two after it.",
                "Write it as `p, a, Z -> q, AZ`: state, read, pop -> state, push. Write eps for an empty part.",
            ),
            Self::Label => Wording::new(
                "An edge of a PDA has three parts: what it reads, pops and pushes.",
                "Write the label as `a, Z -> AZ`. Write eps for an empty part.",
            ),
            Self::Columns => Wording::new(
                "A move of a PDA has five parts.",
                "Give the table the columns state, read, pop, next state and push.",
            ),
            Self::StraySign(sign) => Wording::new(
                format!("The sign {sign} is pushed with other symbols, but no move pops it."),
                format!("Delete it. If it is a stack symbol, write \"{sign}\" in quotes."),
            ),
            Self::NoSuchSymbol(name) => Wording::new(
                format!("There is no stack symbol {name}."),
                "Use the machine's stack symbols, or eps for the empty string.",
            ),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum PdaNote<'a> {
    TargetComesLast,
    PopsSeveral(&'a str, Top),
    BottomOnTop(&'a str),
    PopsOne(&'a str),
    Undeclared(&'a str),
    NeverPopped(&'a str),
    NeverPushed(&'a str),
    UnusedInitial(&'a str),
    ImpliedBottom(&'a str),
    ImpliedEmptyStack,
    NothingAccepts,
    BookMayNeedEmptyStack,
}

impl fmt::Display for PdaNote<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match *self {
            Self::TargetComesLast => "Each move is read as (state, read, pop, push, next state).".into(),
            Self::BottomOnTop(name) => format!(
                "The top of the stack is read on the left, so {name} is pushed on top of other symbols. If you write the top on the right, add the line `top: right`."
            ),
            Self::PopsSeveral(string, Top::Right) => format!(
                "{string} is popped as several symbols, with the top on the right. If it is one symbol, list the symbols in a line `stack alphabet:`."
            ),
            Self::PopsSeveral(string, Top::Left) => format!(
                "{string} is popped as several symbols, with the top on the left. If it is one symbol, list the symbols in a line `stack alphabet:`."
            ),
            Self::PopsOne(name) => format!(
                "{name} is popped as one symbol. To pop several, put spaces between them."
            ),
            Self::Undeclared(name) => {
                format!("{name} is read as a stack symbol, but it is not in the stack alphabet.")
            }
            Self::NeverPopped(string) => format!(
                "`{string}` is pushed, but it has a symbol that no move pops. To push nothing, write eps."
            ),
            Self::NeverPushed(name) => format!(
                "{name} is popped, but never gets on the stack. If the stack starts with it, add the line `stack: {name}`."
            ),
            Self::UnusedInitial(name) => format!("The stack starts with `{name}`, but no move has this symbol."), Self::ImpliedBottom(name) => format!(
                "The stack is taken to start with {name}, since the first move needs it. For an empty stack, add the line `stack: eps`."
            ),
            Self::ImpliedEmptyStack => {
                "No accepting state is given, so the PDA accepts by empty stack. To accept by final state, add a line `accept:` with the states.".into()
            }
            Self::NothingAccepts => {
                "No state accepts, so the language is empty. List a state after `accept:`, or write `accept by: empty stack`.".into()
            }
            Self::BookMayNeedEmptyStack => {
                "The PDA accepts by final state. If your book also needs an empty stack, add the line `accept by: both`.".into()
            }
        };
        formatter.write_str(&sentences)
    }
}
