//! What each kind of model can do.

use super::{Decide, Decision};
use crate::engine::fa::dfa::Stepper;
use crate::engine::fa::{self, Fa, linear};
use crate::engine::general::GeneralGrammar;
use crate::engine::general::search::{Searcher, limit_like};
use crate::engine::grammar::Grammar;
use crate::engine::grammar::earley::Recogniser;
use crate::engine::language::Language;
use crate::engine::pcp::Pcp;
use crate::engine::pda::decide::Decider;
use crate::engine::pda::{Pda, triples};
use crate::engine::regex::Regex;
use crate::engine::tm::Tm;
use crate::engine::transducer::{Mealy, Moore, Transducer};
use crate::engine::{Budget, Limit, States};

/// A way to define a language. Nothing has a default, so that a new kind has to answer every question.
pub(super) trait Formalism {
    /// What scripts call the kind. It never changes.
    const ID: &str;
    const IS_MACHINE: bool;

    fn machine_states(&self) -> Option<&States>;

    /// `None` unless the language is regular by the model's form.
    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>>;

    /// `None` unless the language is context-free by the model's form.
    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>>;

    /// `steps` bounds a run that may never end.
    fn membership_test(&self, steps: Limit) -> Decide;
}

impl Formalism for Grammar {
    const ID: &str = "grammar";
    const IS_MACHINE: bool = false;

    fn machine_states(&self) -> Option<&States> {
        None
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        linear::regular(self).map(Ok)
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        Some(Ok(self.clone()))
    }

    fn membership_test(&self, _: Limit) -> Decide {
        let recogniser = Recogniser::new(self);
        Box::new(move |word| recogniser.decide(word))
    }
}

impl Formalism for GeneralGrammar {
    const ID: &str = "general-grammar";
    const IS_MACHINE: bool = false;

    fn machine_states(&self) -> Option<&States> {
        None
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        self.context_free()?.equivalent_automaton()
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        self.context_free().map(Ok)
    }

    fn membership_test(&self, steps: Limit) -> Decide {
        if let Some(grammar) = self.context_free() {
            return grammar.membership_test(steps);
        }
        match Searcher::new(self) {
            Ok(searcher) => Box::new(move |word| searcher.decide(word, limit_like(steps))),
            Err(limit) => Box::new(move |_| Decision::from(Err(limit))),
        }
    }
}

impl Formalism for Fa {
    const ID: &str = "fa";
    const IS_MACHINE: bool = true;

    fn machine_states(&self) -> Option<&States> {
        Some(self.states())
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        Some(Ok(self.clone()))
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        Some(Ok(linear::ToGrammar::new(self).finish()))
    }

    fn membership_test(&self, _: Limit) -> Decide {
        let mut stepper = Stepper::new(self);
        Box::new(move |word| fa::run::accepts(&mut stepper, word).into())
    }
}

impl Formalism for Regex {
    const ID: &str = "regex";
    const IS_MACHINE: bool = false;

    fn machine_states(&self) -> Option<&States> {
        None
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        Some(self.automaton())
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        match self.automaton() {
            Ok(automaton) => automaton.equivalent_grammar(),
            Err(limit) => Some(Err(limit)),
        }
    }

    fn membership_test(&self, steps: Limit) -> Decide {
        match self.automaton() {
            Ok(automaton) => automaton.membership_test(steps),
            Err(limit) => Box::new(move |_| Decision::from(Err(limit))),
        }
    }
}

impl Formalism for Pda {
    const ID: &str = "pda";
    const IS_MACHINE: bool = true;

    fn machine_states(&self) -> Option<&States> {
        Some(self.states())
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        None
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        Some(triples::grammar(self))
    }

    fn membership_test(&self, _: Limit) -> Decide {
        let decider = Decider::from_start(self);
        Box::new(move |word| decider.accepts(word).into())
    }
}

impl Formalism for Tm {
    const ID: &str = "tm";
    const IS_MACHINE: bool = true;

    fn machine_states(&self) -> Option<&States> {
        Some(self.states())
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        None
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        None
    }

    fn membership_test(&self, steps: Limit) -> Decide {
        Box::new(self.decider(steps))
    }
}

impl Formalism for Pcp {
    const ID: &str = "pcp";
    const IS_MACHINE: bool = false;

    fn machine_states(&self) -> Option<&States> {
        None
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        None
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        None
    }

    fn membership_test(&self, _: Limit) -> Decide {
        let instance = self.clone();
        Box::new(move |word| {
            instance
                .match_spelling(word)
                .map(|found| found.is_some())
                .into()
        })
    }
}

impl Formalism for Language {
    const ID: &str = "language";
    const IS_MACHINE: bool = false;

    fn machine_states(&self) -> Option<&States> {
        None
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        self.automaton().map(Ok)
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        self.automaton()?.equivalent_grammar()
    }

    fn membership_test(&self, _: Limit) -> Decide {
        let language = self.clone();
        Box::new(move |word| {
            language
                .contains(word, &mut Budget::new(Limit::CHOICES))
                .into()
        })
    }
}

impl Formalism for Mealy {
    const ID: &str = "mealy";
    const IS_MACHINE: bool = true;

    fn machine_states(&self) -> Option<&States> {
        Some(self.states())
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        None
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        None
    }

    fn membership_test(&self, steps: Limit) -> Decide {
        has_output(self, steps)
    }
}

impl Formalism for Moore {
    const ID: &str = "moore";
    const IS_MACHINE: bool = true;

    fn machine_states(&self) -> Option<&States> {
        Some(self.states())
    }

    fn equivalent_automaton(&self) -> Option<Result<Fa, Limit>> {
        None
    }

    fn equivalent_grammar(&self) -> Option<Result<Grammar, Limit>> {
        None
    }

    fn membership_test(&self, steps: Limit) -> Decide {
        has_output(self, steps)
    }
}

/// A machine with output has no language. The only such question about it is whether a word has an output.
fn has_output(machine: &Transducer, steps: Limit) -> Decide {
    machine.domain().membership_test(steps)
}
