//! The sentences of the grammar reader.

use std::fmt;

use crate::engine::{Alphabet, Limit};
use crate::notation::limits::DEEPEST;
use crate::notation::problem::{Fault, Wording};

pub enum GrammarFault<'a> {
    NoRules,
    NotARule,
    NoArrow {
        head: &'a str,
        body: &'a str,
    },
    SecondArrow,
    TwoWayArrow,
    NoHead,
    NotAVariable(&'a str),
    SeveralSymbolsInHead(&'a str),
    NotAHead(&'a str),
    TerminalOnlyInHead {
        head: &'a str,
        terminal: &'a str,
    },
    NoStart,
    GeneralEbnf,
    HeadIsTerminal(&'a str),
    NotInAlphabet {
        name: &'a str,
        alphabet: &'a Alphabet,
    },
    UnknownSymbol(&'a str),
    Exponent,
    Decoration,
    UnclosedBracket(&'a str),
    UnopenedBracket(&'a str),
    BareSignInEbnf(&'a str),
    TooDeep,
    TooLarge,
}

impl Fault for GrammarFault<'_> {
    fn wording(&self) -> Wording {
        match self {
            Self::NoRules => Wording::new(
                "There are no rules yet.",
                "Write a rule, such as S -> aSb | eps",
            ),
            Self::NotARule => Wording::new(
                "This line is not a rule, because it has no arrow.",
                "Write a rule as S -> aSb. To continue a rule, begin the line with |. For a comment, begin it with //.",
            ),
            Self::NoArrow { head, body } => {
                Wording::new("This rule has no arrow.", format!("Write {head} -> {body}"))
            }
            Self::SecondArrow => Wording::new(
                "This rule has a second arrow.",
                "Put a comma or a line break before the next rule.",
            ),
            Self::TwoWayArrow => Wording::new(
                "This arrow points both ways, but a rule has one direction.",
                "Write a rule for each direction, as in AB -> BA and BA -> AB.",
            ),
            Self::NoHead => Wording::new(
                "This rule has no head.",
                "Begin it with a variable and an arrow, as in S -> aSb.",
            ),
            Self::NotAVariable(head) => Wording::new(
                format!("{head} is not the name of one variable."),
                "Write one name before the arrow, such as S, A1 or <a name>.",
            ),
            Self::SeveralSymbolsInHead(head) => Wording::new(
                format!(
                    "The head {head} has several symbols, but the grammar must be context-free here."
                ),
                format!(
                    "Write one variable before the arrow. If this is the name of one variable, write it as <{head}> everywhere."
                ),
            ),
            Self::NotAHead(head) => Wording::new(
                format!("{head} cannot be the head of a rule."),
                "Write one or more symbols before the arrow, as in CB -> BC.",
            ),
            Self::TerminalOnlyInHead { head, terminal } => Wording::new(
                format!(
                    "The head {head} has several symbols, but its terminal {terminal} is in no body, so the rule can never be used."
                ),
                format!(
                    "Write only the head before the arrow. If this is the name of one variable, write it as <{head}> everywhere."
                ),
            ),
            Self::NoStart => Wording::new(
                "Every head has several symbols, so no derivation can begin.",
                "Add a rule for the start variable, such as S -> aB.",
            ),
            Self::GeneralEbnf => Wording::new(
                "In EBNF, the head of a rule must be one variable.",
                "Remove this line, and write each alternative out.",
            ),
            Self::HeadIsTerminal(name) => Wording::new(
                format!("{name} is a terminal, so it cannot be a head."),
                "Give the variable another name.",
            ),
            Self::NotInAlphabet { name, alphabet } => Wording::new(
                format!("{name} is not in the alphabet."),
                format!(
                    "Use only these terminals: {terminals}",
                    terminals = Vec::from_iter(alphabet.names()).join(" ")
                ),
            ),
            Self::UnknownSymbol(name) => Wording::new(
                format!("{name} is not a symbol of this grammar."),
                "Use only its variables and terminals.",
            ),
            Self::Exponent => Wording::new(
                "In a rule, an exponent must be a number that follows one symbol.",
                "Write the symbols out. To repeat a any number of times, use a rule such as A -> aA | eps.",
            ),
            Self::Decoration => Wording::new(
                "Kleene cannot read a bar or a root over a symbol.",
                "Use another letter for this symbol.",
            ),
            Self::UnclosedBracket(bracket) => Wording::new(
                format!("This {bracket} is never closed."),
                format!("Close it. For a terminal, write \"{bracket}\"."),
            ),
            Self::UnopenedBracket(bracket) => Wording::new(
                format!("This {bracket} closes nothing."),
                format!("Remove it. For a terminal, write \"{bracket}\"."),
            ),
            Self::BareSignInEbnf(sign) => Wording::new(
                format!("The sign {sign} has no meaning here in EBNF."),
                format!(
                    "For a terminal, write \"{sign}\". Write a range or an exception out as alternatives."
                ),
            ),
            Self::TooDeep => Wording::new(
                format!("The limit is {DEEPEST} levels of nesting."),
                "Remove the brackets that are not needed.",
            ),
            Self::TooLarge => Wording::new(
                format!(
                    "The limit is {rules} rules, with {signs} signs in all.",
                    rules = Limit::RULES.most(),
                    signs = Limit::GRAMMAR.most()
                ),
                "Use a smaller grammar.",
            ),
        }
    }
}

pub enum GrammarRemark<'a> {
    OtherArrow(&'a str),
    Closer(&'a str),
    BlankAlternative,
    Range {
        dots: &'a str,
        letters: &'a str,
    },
    Power {
        power: &'a str,
        base: &'a str,
        count: usize,
    },
    ReadAsBar(&'a str),
    ReadAsConcatenation(&'a str),
    ReadAsEmptyWord(&'a str),
    ReadAsEbnf,
    Words(&'a str),
    LongLetter(&'a str),
    NameWithoutRules(&'a str),
    CouldBeBar(&'a str),
    CouldBeConcatenation(&'a str),
    CouldBeEmptyWord(&'a str),
    CouldBeEmptySet(&'a str),
    CouldBeEbnf(&'a str),
    CouldBePower,
    CouldBeWord(&'a str),
    TerminalsBesideEmptyWord,
    BracketsRoundBar,
    UnmatchedBracket(&'a str),
    RareSign(&'a str),
    HeadCouldBeSeveralSymbols(&'a str),
    HeadIsSeveralSymbols(&'a str),
    UnusedHead(&'a str),
    VariableWithoutRules(&'a str),
    StartWithoutRules(&'a str),
    StartIsFirstHead(&'a str),
    StartIsS(&'a str),
}

impl fmt::Display for GrammarRemark<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&match self {
            Self::OtherArrow(arrow) => format!("{arrow} is read as the arrow of a rule."),
            Self::Closer(sign) => format!("The “{sign}” at the end of a line ends the rule. For a terminal, write \"{sign}\"."),
            Self::BlankAlternative => "An alternative with no symbols is read as the empty word.".into(),
            Self::Range { dots, letters } => format!("{dots} is read as the terminals {letters}."),
            Self::Power { power, base, count } => format!("{power} is read as {count} copies of {base}."),
            Self::ReadAsBar(sign) => format!("“{sign}” is read as |. For a terminal, put it in quotes."),
            Self::ReadAsConcatenation(sign) => {
                format!("“{sign}” is read as concatenation, because it is not in the alphabet.")
            }
            Self::ReadAsEmptyWord(sign) => format!("{sign} is read as the empty word. For a terminal, write \"{sign}\"."),
            Self::ReadAsEbnf => "Every terminal is in quotes, so the brackets and the signs *, + and ? are read as EBNF. \
                 To make them terminals, add the line `notation: plain`."
                .into(),
            Self::Words(words) => {
                format!("Each of these is read as one terminal: {words}. For single letters, list them in `alphabet:`.")
            }
            Self::LongLetter(name) => format!("{name} is read as one terminal, because it is in the alphabet."),
            Self::NameWithoutRules(name) => format!("{name} has no rules, so it is read as a terminal."),
            Self::CouldBeBar(sign) => format!("{sign} is read as a terminal. To separate alternatives, write |."),
            Self::CouldBeConcatenation(sign) => {
                format!("The dot “{sign}” is read as a terminal. For concatenation, write no sign at all.")
            }
            Self::CouldBeEmptyWord(sign) => {
                format!("{sign} is not read as the empty word. For that, write eps, or add the line `empty: {sign}`.")
            }
            Self::CouldBeEmptySet(sign) => {
                format!("{sign} is read as a terminal. For the empty word, write eps. For no word at all, delete the alternative.")
            }
            Self::CouldBeEbnf(sign) => {
                format!("{sign} is read as a terminal. For its meaning in EBNF, add the line `notation: ebnf`.")
            }
            Self::CouldBePower => "^ is read as a terminal. For a power such as aa, write a^{2}.".into(),
            Self::CouldBeWord(word) => {
                format!("Each letter of {word} is read as a terminal. For one terminal, write \"{word}\".")
            }
            Self::TerminalsBesideEmptyWord => "The signs beside the empty word are read as terminals, so this body is not empty. \
                 For a comment, write // before it. To separate alternatives, write |."
                .into(),
            Self::BracketsRoundBar => "The brackets are read as terminals, and the | between them separates two rules. \
                 To group alternatives as in EBNF, add the line `notation: ebnf`."
                .into(),
            Self::UnmatchedBracket(bracket) => format!("The bracket {bracket} has no partner. It is read as a terminal."),
            Self::RareSign(sign) => {
                format!("The sign “{sign}” is read as a terminal. If you meant that, put it in quotes or list it in `alphabet:`.")
            }
            Self::HeadCouldBeSeveralSymbols(head) => {
                format!("{head} is read as one variable. For a head of several symbols, which is not context-free, put spaces between them.")
            }
            Self::HeadIsSeveralSymbols(head) => {
                format!("The head {head} is read as several symbols, so the grammar is not context-free. For one variable, write <{head}> everywhere.")
            }
            Self::UnusedHead(head) => {
                format!("{head} is read as one variable, and no other variable leads to it. For a head of several symbols, put spaces between them.")
            }
            Self::VariableWithoutRules(name) => {
                format!("{name} is read as a variable, but it has no rules. For a terminal, write \"{name}\".")
            }
            Self::StartWithoutRules(name) => format!("The start variable {name} has no rules, so the language is empty."),
            Self::StartIsFirstHead(head) => {
                format!("The start variable is {head}, because it is the first head. For S, add the line `start: S`.")
            }
            Self::StartIsS(head) => {
                format!("The start variable is S, because the first head does not lead to S. For {head}, add the line `start: {head}`.")
            }
        })
    }
}
