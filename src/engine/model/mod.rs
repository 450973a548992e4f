//! The kinds of grammar, machine and expression, and what can be asked of all of them.

mod decision;
mod formalism;
mod words;

pub use decision::{Decide, Decision, Verdict};

use super::fa::Fa;
use super::general::GeneralGrammar;
use super::grammar::Grammar;
use super::language::Language;
use super::pcp::Pcp;
use super::pda::Pda;
use super::regex::Regex;
use super::tm::Tm;
use super::transducer::{Mealy, Moore};
use super::{Alphabet, Limit, States};
use formalism::Formalism;

/// Declares [`Kind`] and [`Model`] from one list of types, each of which implements [`Formalism`].
macro_rules! kinds {
    ($($kind:ident),+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum Kind {
            $($kind),+
        }

        #[derive(Clone, Debug)]
        pub enum Model {
            $($kind($kind)),+
        }

        impl Kind {
            pub const ALL: [Self; [$(Self::$kind),+].len()] = [$(Self::$kind),+];

            /// What scripts call the kind.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$kind => $kind::ID),+
                }
            }

            /// Whether it has states and moves, and so a diagram.
            pub fn is_machine(self) -> bool {
                match self {
                    $(Self::$kind => $kind::IS_MACHINE),+
                }
            }
        }

        impl Model {
            pub fn kind(&self) -> Kind {
                match self {
                    $(Self::$kind(_) => Kind::$kind),+
                }
            }

            pub fn alphabet(&self) -> &Alphabet {
                match self {
                    $(Self::$kind(model) => model.alphabet()),+
                }
            }

            /// The same language, over an alphabet that also holds `more`; but see [`Tm::widened`].
            pub fn widened(&self, more: &Alphabet) -> Self {
                match self {
                    $(Self::$kind(model) => Self::$kind(model.widened(more))),+
                }
            }

            /// The states, if this is a machine.
            pub fn states(&self) -> Option<&States> {
                match self {
                    $(Self::$kind(model) => model.machine_states()),+
                }
            }

            /// An automaton for the language, if this is regular by its form.
            pub fn automaton(&self) -> Option<Result<Fa, Limit>> {
                match self {
                    $(Self::$kind(model) => model.equivalent_automaton()),+
                }
            }

            /// A grammar for the language, if this is context-free by its form.
            pub fn grammar(&self) -> Option<Result<Grammar, Limit>> {
                match self {
                    $(Self::$kind(model) => model.equivalent_grammar()),+
                }
            }

            /// A membership test. `steps` bounds each run of a Turing machine.
            pub fn decider(&self, steps: Limit) -> Decide {
                match self {
                    $(Self::$kind(model) => model.membership_test(steps)),+
                }
            }
        }
    };
}

kinds!(
    Grammar,
    GeneralGrammar,
    Fa,
    Regex,
    Pda,
    Tm,
    Language,
    Pcp,
    Mealy,
    Moore
);

impl Kind {
    pub const WITH_OUTPUT: &[Self] = &[Self::Mealy, Self::Moore];
    /// All the others. In the list of kinds, those with output come last.
    pub const WITH_LANGUAGE: &[Self] = {
        let count = Self::ALL.len() - Self::WITH_OUTPUT.len();
        let (with_language, _) = Self::ALL.split_at(count);
        with_language
    };

    /// A Mealy or a Moore machine defines a function, and no language.
    pub fn has_language(self) -> bool {
        !Self::WITH_OUTPUT.contains(&self)
    }
}

/// A context-free grammar, if every head is one variable.
impl From<GeneralGrammar> for Model {
    fn from(grammar: GeneralGrammar) -> Self {
        match grammar.context_free() {
            Some(context_free) => Self::Grammar(context_free),
            None => Self::GeneralGrammar(grammar),
        }
    }
}
