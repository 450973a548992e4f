//! What the reader of JFLAP's files says.

use std::fmt;

use super::{JFLAP_NODES, MOST_TAPES};
use crate::engine::tm::TapeSymbol;
use crate::notation::limits::DEEPEST;
use crate::notation::problem::{Fault, Wording};

const WHAT_OPENS: &str = "Kleene opens JFLAP's finite automata, PDAs, Turing machines, Mealy and Moore machines, context-free grammars and regular expressions.";
const SMALLER: &str = "Use a smaller one.";

#[derive(Clone, Copy, Debug)]
pub enum JflapFault<'a> {
    TooManyNodes,
    CutOff,
    BrokenXml(&'a str),
    OtherXml(&'a str),
    Version8,
    LSystem,
    PumpingGame,
    UnknownType(&'a str),
    ControlCharacter,

    NoStates,
    NoInitialState,
    RepeatedId(i64),
    UnknownId(&'a str),
    IncompleteRange(&'a str),
    LongRange(usize),
    EmptyMoveWithOutput,
    OverlappingLabels {
        short: &'a str,
        long: &'a str,
    },

    TapeCount,
    BlockWithoutStart(&'a str),
    EndlessBlock(&'a str),
    LargeBlocks(usize),
    TapeVariable,
    LongSymbol(&'a str),
    NotADirection(&'a str),
    TooManySymbols,
    TooManyWildcardMoves(usize),

    NoRules,
    TooManyRules(usize),
    FirstHeadIsNoVariable(&'a str),
    EmptyHead,
    MissingOperand,
    /// With the cause that the reader of expressions gave.
    Expression(&'a str),
}

impl Fault for JflapFault<'_> {
    fn wording(&self) -> Wording {
        match *self {
            Self::TooManyNodes => Wording::new(
                format!(
                    "This file has more than {JFLAP_NODES} XML nodes, which is Kleene's limit."
                ),
                SMALLER,
            ),
            Self::CutOff => Wording::new(
                "This JFLAP file is cut off.",
                "Fetch it again, or save it again from JFLAP.",
            ),
            Self::BrokenXml(cause) => Wording::new(
                format!("This is not a whole JFLAP file: {cause}."),
                "Fetch it again, or save it again from JFLAP.",
            ),
            Self::OtherXml(root) => Wording::new(
                format!("This is an XML file of the kind <{root}>, and not a JFLAP file."),
                "Type the rules or moves in Kleene's notation, such as `S -> aSb` or `q0, a -> q1`.",
            ),
            Self::Version8 => Wording::new(
                "This is a file of JFLAP 8, which neither Kleene nor JFLAP 7 can open.",
                "Open it in JFLAP 8, and type what you see in Kleene's notation, such as `q0, a -> q1`. Or draw it again in JFLAP 7.",
            ),
            Self::LSystem => Wording::new("Kleene cannot run L-systems.", WHAT_OPENS),
            Self::PumpingGame => Wording::new(
                "This is a saved game of JFLAP's pumping lemma, and it does not define a language.",
                "Write the language in set notation, and play the game with `kleene pump`.",
            ),
            Self::UnknownType(name) => Wording::new(
                format!("Kleene does not know the JFLAP type \"{name}\"."),
                WHAT_OPENS,
            ),
            Self::ControlCharacter => Wording::new(
                "A control character cannot be a symbol.",
                "Type this field again in JFLAP.",
            ),
            Self::NoStates => Wording::new(
                "This machine has no states.",
                "Draw some in JFLAP, and save it again.",
            ),
            Self::NoInitialState => Wording::new(
                "There is no initial state.",
                "Mark one in JFLAP, or open the file in Kleene's editor and name it after `start:`.",
            ),
            Self::RepeatedId(id) => Wording::new(
                format!("Two states have the id {id}."),
                "Give each state its own number.",
            ),
            Self::UnknownId(id) => Wording::new(
                format!("No state has the id \"{id}\"."),
                "Delete the transition, or fix the number.",
            ),
            Self::IncompleteRange(label) => Wording::new(
                format!("JFLAP reads {label} as a range, and it is incomplete."),
                "Write a range as [a-z].",
            ),
            Self::LongRange(most) => Wording::new(
                format!("A range may have at most {most} symbols, and all must be printable."),
                "Use a shorter range.",
            ),
            Self::EmptyMoveWithOutput => Wording::new(
                "This transition reads nothing, but each move of a Mealy or a Moore machine must read a letter.",
                "Give it a letter in JFLAP, or delete it.",
            ),
            Self::OverlappingLabels { short, long } => Wording::new(
                format!(
                    "Each label of a Mealy or a Moore machine is one letter, but the label {long} begins with the label {short}."
                ),
                "Read the longer label through new states, one character at a time.",
            ),
            Self::TapeCount => Wording::new(
                "This is not a number of tapes.",
                format!("Write a number from 1 to {MOST_TAPES}."),
            ),
            Self::BlockWithoutStart(tag) => Wording::new(
                format!("The building block {tag} has no initial state."),
                "Edit the block in JFLAP, and mark one.",
            ),
            Self::EndlessBlock(tag) => Wording::new(
                format!(
                    "The building block {tag} contains itself, or lies more than {DEEPEST} blocks deep."
                ),
                "To repeat a block, draw a transition back to it.",
            ),
            Self::LargeBlocks(most) => Wording::new(
                format!(
                    "With each building block written out, this machine has more than {most} states and moves, which is Kleene's limit."
                ),
                SMALLER,
            ),
            Self::TapeVariable => Wording::new(
                "Kleene cannot run tape variables.",
                "Use a state for each symbol that the variable can hold.",
            ),
            Self::LongSymbol(text) => Wording::new(
                format!("\"{text}\" is more than one symbol."),
                "Draw a transition for each symbol. The sign ! works only with a single tape.",
            ),
            Self::NotADirection(text) => Wording::new(
                format!("\"{text}\" is not a direction."),
                "Write L, R or S.",
            ),
            Self::TooManySymbols => Wording::new(
                format!(
                    "This machine has more than {} symbols, which is Kleene's limit.",
                    TapeSymbol::MOST
                ),
                SMALLER,
            ),
            Self::TooManyWildcardMoves(most) => Wording::new(
                format!(
                    "With ~ and ! written out for each symbol, this machine has more than {most} moves, which is Kleene's limit."
                ),
                "Use fewer symbols or tapes, or name the symbols that each move reads.",
            ),
            Self::NoRules => Wording::new(
                "This grammar has no rules.",
                "Add some in JFLAP, and save it again.",
            ),
            Self::TooManyRules(most) => Wording::new(
                format!("This grammar has more than {most} rules, which is Kleene's limit."),
                SMALLER,
            ),
            Self::FirstHeadIsNoVariable(head) => Wording::new(
                format!(
                    "The first head must be the start variable, but \"{head}\" is not one variable."
                ),
                "Put a rule first whose head is one capital letter.",
            ),
            Self::EmptyHead => Wording::new(
                "The head of this rule is the empty word.",
                "Give the head at least one symbol.",
            ),
            Self::MissingOperand => Wording::new(
                "An expression is missing beside a +.",
                "In JFLAP, + is union. Write ! for the empty word, and aa* for one or more a.",
            ),
            Self::Expression(cause) => Wording::new(
                cause,
                "In JFLAP, + is union, * is the star and ! is the empty word.",
            ),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum JflapNote<'a> {
    TypedEmptyWord(char),
    Space(&'a str),
    ListIsWord(&'a str),
    OnlyRangeCounts {
        label: &'a str,
        first: char,
        last: char,
    },
    BottomIsZ,
    EmptyStack,
    Overlap,
    Blocks,
    FinalBlock(&'a str),
    BlocksAreSkipped,
    OverlapInBlock,
    OnlyFirstIsExcluded {
        label: &'a str,
        first: char,
    },
    BarIsTerminal {
        head: &'a str,
        body: &'a str,
    },
    FirstHeadStarts(char),
    PlainSymbol(char),
    EmptyWordInExpression(char),
}

impl fmt::Display for JflapNote<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let sentences = match *self {
            Self::TypedEmptyWord(sign) => {
                format!("A typed {sign} is read as the empty word. JFLAP itself takes it for a symbol.")
            }
            Self::Space(text) => format!(
                "The space in \"{text}\" is a symbol, as in JFLAP. Delete it if it was not meant."
            ),
            Self::ListIsWord(label) => format!(
                "The label {label} reads all its symbols in a row, as in JFLAP. For a choice, draw a transition for each."
            ),
            Self::OnlyRangeCounts { label, first, last } => format!(
                "Of the label {label}, only the range from {first} to {last} counts, as in JFLAP."
            ),
            Self::BottomIsZ => "Z0 is two symbols, as in JFLAP, where the stack starts with Z alone.".into(),
            Self::EmptyStack => {
                "No state is final, so the PDA accepts by empty stack, unless --accept-by says otherwise.".into()
            }
            Self::Overlap => {
                "Two moves overlap, and then JFLAP takes ~ and ! for plain symbols. Kleene does the same. List the symbols instead.".into()
            }
            Self::Blocks => {
                "Each building block is written out. The state q0 inside a block called copy has the name copy_q0.".into()
            }
            Self::FinalBlock(name) => format!(
                "The building block {name} is final, so the machine accepts on reaching it, as in JFLAP. To run the block first, add a final state after it."
            ),
            Self::BlocksAreSkipped => {
                "Two moves overlap, and then JFLAP never enters a building block. Kleene does the same. Give each state only one move for each symbol.".into()
            }
            Self::OverlapInBlock => {
                "Two moves inside a building block overlap. Kleene takes the one that comes first in the file, and one with a ! last.".into()
            }
            Self::OnlyFirstIsExcluded { label, first } => format!(
                "As in JFLAP, {label} excludes only {first}, and the symbols for which the state has another move."
            ),
            Self::BarIsTerminal { head, body } => format!(
                "The | in {head} → {body} is a terminal, as in JFLAP. For a choice, write a row for each body."
            ),
            Self::FirstHeadStarts(head) => {
                format!("The start variable is {head}, as in JFLAP, since its rule comes first.")
            }
            Self::PlainSymbol(sign) => format!(
                "\"{sign}\" is a plain symbol here, as in JFLAP, whose only signs are + * ( ) and !."
            ),
            Self::EmptyWordInExpression(sign) => format!("A typed {sign} is read as the empty word."),
        };
        formatter.write_str(&sentences)
    }
}
