//! What an exercise can ask of an answer beside its language.

mod grammar;
mod machine;
#[cfg(test)]
mod tests;

use crate::engine::fa::Fa;
use crate::engine::general::GeneralGrammar;
use crate::engine::grammar::Grammar;
use crate::engine::pda::Pda;
use crate::engine::tm::Tm;
use crate::engine::transducer::Transducer;
use crate::engine::{Kind, Limit, Model};
use crate::figure::Text;
use crate::lesson::Frame;
use crate::say;

/// Packs name these, so no name ever changes. [`Form::requirement`] says what each one means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
pub enum Form {
    Deterministic,
    Minimal,
    /// What `Minimal` is for a DFA, for a Mealy or a Moore machine.
    FewestStates,
    Complete,
    MostStates(usize),
    NoEmptyMoves,
    EmptyStack,
    Halts,
    RightLinear,
    LeftLinear,
    Cnf,
    Gnf,
    StartInNoBody,
    Ll1,
    /// Tested on the words of up to so many letters.
    Unambiguous(usize),
    NoUseless,
    NoEmptyRules,
    NoUnitRules,
    NoLeftRecursion,
    NeverShrinks,
}

/// Why a model lacks a form, or `None` if it has it.
type Finding = Result<Option<Frame>, Limit>;

/// A form's test, by what it applies to.
enum Check {
    AnyMachine(Box<dyn Fn(&Model) -> Finding>),
    Fa(fn(&Fa) -> Finding),
    Pda(fn(&Pda) -> Finding),
    Tm(fn(&Tm) -> Finding),
    Transducer(fn(&Transducer) -> Finding),
    Grammar(Box<dyn Fn(&Grammar) -> Finding>),
    GeneralGrammar(fn(&GeneralGrammar) -> Finding),
}

impl Form {
    fn check(self) -> Check {
        let of_grammar = |test: fn(&Grammar) -> Finding| Check::Grammar(Box::new(test));
        match self {
            Self::Deterministic => Check::AnyMachine(Box::new(machine::deterministic)),
            Self::Minimal => Check::Fa(machine::minimal),
            Self::FewestStates => Check::Transducer(machine::fewest_states),
            Self::Complete => Check::Fa(machine::complete),
            Self::MostStates(most) => {
                Check::AnyMachine(Box::new(move |model| machine::most_states(model, most)))
            }
            Self::NoEmptyMoves => Check::Fa(machine::no_empty_moves),
            Self::EmptyStack => Check::Pda(machine::empty_stack),
            Self::Halts => Check::Tm(machine::halts),
            Self::RightLinear => of_grammar(grammar::right_linear),
            Self::LeftLinear => of_grammar(grammar::left_linear),
            Self::Cnf => of_grammar(grammar::chomsky),
            Self::Gnf => of_grammar(grammar::greibach),
            Self::StartInNoBody => of_grammar(grammar::start_in_no_body),
            Self::Ll1 => of_grammar(grammar::ll1),
            Self::Unambiguous(longest) => Check::Grammar(Box::new(move |answer| {
                grammar::unambiguous(answer, longest)
            })),
            Self::NoUseless => of_grammar(grammar::no_useless_rules),
            Self::NoEmptyRules => of_grammar(grammar::no_empty_rules),
            Self::NoUnitRules => of_grammar(grammar::no_unit_rules),
            Self::NoLeftRecursion => of_grammar(grammar::no_left_recursion),
            Self::NeverShrinks => Check::GeneralGrammar(grammar::never_shrinks),
        }
    }

    /// Whether a model of this kind can have the form.
    pub fn fits(self, kind: Kind) -> bool {
        match self.check() {
            Check::AnyMachine(_) => kind.is_machine(),
            Check::Fa(_) => kind == Kind::Fa,
            Check::Pda(_) => kind == Kind::Pda,
            Check::Tm(_) => kind == Kind::Tm,
            Check::Transducer(_) => Kind::WITH_OUTPUT.contains(&kind),
            Check::Grammar(_) => kind == Kind::Grammar,
            Check::GeneralGrammar(_) => kind == Kind::GeneralGrammar,
        }
    }

    /// Why `model` lacks this form, if it does. A form that does not [fit](Self::fits) asks nothing.
    pub fn fault(self, model: &Model) -> Finding {
        match (self.check(), model) {
            (Check::AnyMachine(test), _) => test(model),
            (Check::Transducer(test), _) => model.transducer().map_or(Ok(None), test),
            (Check::Fa(test), Model::Fa(automaton)) => test(automaton),
            (Check::Pda(test), Model::Pda(automaton)) => test(automaton),
            (Check::Tm(test), Model::Tm(machine)) => test(machine),
            (Check::Grammar(test), Model::Grammar(grammar)) => test(grammar),
            (Check::GeneralGrammar(test), Model::GeneralGrammar(grammar)) => test(grammar),
            (
                Check::Fa(_)
                | Check::Pda(_)
                | Check::Tm(_)
                | Check::Grammar(_)
                | Check::GeneralGrammar(_),
                _,
            ) => Ok(None),
        }
    }

    /// Whether the form means nothing, or is costly to test, until the language is right.
    pub fn waits_for_language(self) -> bool {
        matches!(self, Self::Minimal | Self::Unambiguous(_) | Self::Halts)
    }

    /// What the form asks of an answer, for the learner.
    pub fn requirement(self) -> Text {
        match self {
            Self::Deterministic => say!("Your answer must be deterministic."),
            Self::Minimal => {
                say!("Your answer must be a minimal DFA, with or without a dead state.")
            }
            Self::FewestStates => say!("Your machine must have as few states as possible."),
            Self::Complete => say!("Every state must have a move on every letter."),
            Self::MostStates(1) => say!("Your answer may have only one state."),
            Self::MostStates(most) => say!("Your answer may have at most {most} states.", most),
            Self::NoEmptyMoves => say!("Your answer must have no ε-moves."),
            Self::EmptyStack => say!("Your answer must accept by empty stack."),
            Self::Halts => say!(
                "Your answer must halt on every word. Kleene tests the {count} shortest words.",
                count = Limit::HALTING_TESTS.most()
            ),
            Self::RightLinear => say!("Your answer must be right-linear."),
            Self::LeftLinear => say!("Your answer must be left-linear."),
            Self::Cnf => say!("Your answer must be in Chomsky normal form."),
            Self::Gnf => say!("Your answer must be in Greibach normal form."),
            Self::StartInNoBody => say!("The start variable must be in no body."),
            Self::Ll1 => say!("Your answer must be LL(1)."),
            Self::Unambiguous(longest) => {
                say!(
                    "Your answer must be unambiguous. Kleene tests the words up to length {longest}.",
                    longest
                )
            }
            Self::NoUseless => say!("Your answer must have no useless rules."),
            Self::NoEmptyRules => {
                say!("Only a start variable that is in no body may have an ε-rule.")
            }
            Self::NoUnitRules => say!("Your answer must have no unit rules."),
            Self::NoLeftRecursion => say!("Your answer must have no left recursion."),
            Self::NeverShrinks => say!(
                "No body may be shorter than its head, except ε for a start variable that is in no body."
            ),
        }
    }
}

/// A finding that needs no figure.
fn fault(text: Text) -> Finding {
    Ok(Some(Frame::new(text, [])))
}
