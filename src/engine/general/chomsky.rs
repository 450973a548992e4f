//! The type of a grammar in the Chomsky hierarchy. It follows from the form of the rules, not from the language.

use super::GeneralGrammar;
use crate::engine::grammar::RuleId;
use crate::engine::grammar::tree::Side;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChomskyType {
    Unrestricted,
    ContextSensitive,
    ContextFree,
    Regular,
}

impl ChomskyType {
    pub const ALL: [Self; 4] = [
        Self::Unrestricted,
        Self::ContextSensitive,
        Self::ContextFree,
        Self::Regular,
    ];

    pub fn number(self) -> usize {
        match self {
            Self::Unrestricted => 0,
            Self::ContextSensitive => 1,
            Self::ContextFree => 2,
            Self::Regular => 3,
        }
    }
}

/// What a type asks of every rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// The body is at least as long as the head. A start variable that is in no body may have the body ε.
    NeverShrinks,
    /// The head is one variable.
    ContextFree,
    /// The rule is context-free, and a variable of its body stands at this end.
    Linear(Side),
}

impl Condition {
    /// The rules of `grammar` that break the condition.
    pub fn broken_by(self, grammar: &GeneralGrammar) -> Vec<RuleId> {
        let start = grammar.start_form();
        let start_may_vanish = !grammar.start_in_a_body();
        let is_met = |id: RuleId| {
            let rule = grammar.rule(id);
            match self {
                Self::NeverShrinks => !rule.shrinks() || start_may_vanish && rule.head() == start,
                Self::ContextFree => rule.context_free().is_some(),
                Self::Linear(side) => rule.context_free().is_some_and(|rule| rule.is_linear(side)),
            }
        };
        grammar.ids().filter(|&id| !is_met(id)).collect()
    }
}

impl GeneralGrammar {
    /// Whether the rules have the form of type 1, so that every search ends.
    pub fn never_shrinks(&self) -> bool {
        Condition::NeverShrinks.broken_by(self).is_empty()
    }
}

/// One condition, tried on all the rules.
#[derive(Clone, Debug)]
pub struct Test {
    pub condition: Condition,
    pub broken_by: Vec<RuleId>,
}

/// The type of a grammar, and the tests that settle it.
#[derive(Clone, Debug)]
pub struct Classification {
    pub chomsky_type: ChomskyType,
    pub tests: Vec<Test>,
}

/// Why a grammar does not have the next higher type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bar {
    Shrinks(RuleId),
    HeadIsNotOneVariable(RuleId),
    /// The rule is neither right-linear nor left-linear.
    NotLinear(RuleId),
    MixesSides {
        only_right_linear: RuleId,
        only_left_linear: RuleId,
    },
}

/// The highest type whose form the rules have. A context-free grammar has type 2 even if it has ε-rules.
pub fn classify(grammar: &GeneralGrammar) -> Classification {
    let mut tests = Vec::new();
    let mut holds = |condition: Condition| {
        let broken_by = condition.broken_by(grammar);
        let is_met = broken_by.is_empty();
        tests.push(Test {
            condition,
            broken_by,
        });
        is_met
    };
    let chomsky_type = if holds(Condition::ContextFree) {
        if holds(Condition::Linear(Side::Rightmost)) || holds(Condition::Linear(Side::Leftmost)) {
            ChomskyType::Regular
        } else {
            ChomskyType::ContextFree
        }
    } else if holds(Condition::NeverShrinks) {
        ChomskyType::ContextSensitive
    } else {
        ChomskyType::Unrestricted
    };
    Classification {
        chomsky_type,
        tests,
    }
}

impl Classification {
    /// `None` for type 3, which is the highest.
    pub fn bar(&self) -> Option<Bar> {
        let first = |condition| self.broken_by(condition).first().copied();
        match self.chomsky_type {
            ChomskyType::Unrestricted => first(Condition::NeverShrinks).map(Bar::Shrinks),
            ChomskyType::ContextSensitive => {
                first(Condition::ContextFree).map(Bar::HeadIsNotOneVariable)
            }
            ChomskyType::ContextFree => {
                let not_left_linear = self.broken_by(Condition::Linear(Side::Leftmost));
                let not_right_linear = self.broken_by(Condition::Linear(Side::Rightmost));
                let is_not_left_linear = |id: &&RuleId| not_left_linear.binary_search(id).is_ok();
                Some(match not_right_linear.iter().find(is_not_left_linear) {
                    Some(&rule) => Bar::NotLinear(rule),
                    None => Bar::MixesSides {
                        only_right_linear: *not_left_linear.first()?,
                        only_left_linear: *not_right_linear.first()?,
                    },
                })
            }
            ChomskyType::Regular => None,
        }
    }

    /// It is empty for a condition that was not tested.
    fn broken_by(&self, condition: Condition) -> &[RuleId] {
        let test = self.tests.iter().find(|test| test.condition == condition);
        test.map_or(&[], |test| &test.broken_by)
    }
}

impl Bar {
    pub fn rules(self) -> Vec<RuleId> {
        match self {
            Self::Shrinks(rule) | Self::HeadIsNotOneVariable(rule) | Self::NotLinear(rule) => {
                vec![rule]
            }
            Self::MixesSides {
                only_right_linear,
                only_left_linear,
            } => vec![only_right_linear, only_left_linear],
        }
    }
}
