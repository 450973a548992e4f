//! Emptiness and finiteness of a grammar's language. The grammar needs no normal form.

use super::{Finding, Goal, PumpedWords};
use crate::engine::grammar::facts::{self, Shortest};
use crate::engine::grammar::rounds::{self, Property, Round, Rounds};
use crate::engine::grammar::{Grammar, Rule, Symbol, Var, VarSet, occurrences};
use crate::engine::proof::recursive_groups;
use crate::engine::{Limit, Word};

#[derive(Clone, Debug)]
pub enum Step {
    /// The variables that are newly known to be generating. The last round is empty.
    Round(Round),
    /// The variables that occur in the derivation of some word.
    Useful(VarSet),
    /// The useful variables A with A ⇒* vAy, where vy is a word that is not empty.
    Cyclic(VarSet),
    Verdict(Finding),
}

#[derive(Clone, Debug)]
enum Phase {
    Rounds,
    Useful,
    Cycles,
    Verdict(Finding),
    Finished,
}

#[derive(Clone, Debug)]
pub struct Examination {
    /// Without useless rules.
    cleaned: Grammar,
    goal: Goal,
    rounds: Rounds,
    phase: Phase,
}

impl Examination {
    pub fn new(grammar: &Grammar, goal: Goal) -> Self {
        Self {
            cleaned: facts::cleaned(grammar),
            goal,
            rounds: Rounds::new(grammar, Property::Generating),
            phase: Phase::Rounds,
        }
    }

    fn take_round(&mut self) -> Option<Step> {
        let rounds::Step::Round(round) = self.rounds.next()? else {
            return None;
        };
        self.phase = if round.is_empty() {
            match (shortest_word(&self.cleaned), self.goal) {
                (None, _) => Phase::Verdict(Finding::Empty),
                (Some(word), Goal::Emptiness) => Phase::Verdict(Finding::NotEmpty(word)),
                (Some(_), Goal::Finiteness) => Phase::Useful,
            }
        } else {
            Phase::Rounds
        };
        Some(Step::Round(round))
    }

    fn find_cycles(&mut self) -> Step {
        let derivations = Derivations::new(&self.cleaned);
        let mut cyclic = VarSet::new();
        let mut last_growth = None;
        for group in recursive_groups(&self.cleaned) {
            if let Some(growth) = derivations.growth_in(&group) {
                last_growth = Some(growth);
                cyclic.extend(group);
            }
        }
        self.phase = Phase::Verdict(match last_growth {
            Some(growth) => Finding::Infinite(derivations.pumped_words(&growth)),
            None => Finding::Finite {
                longest: facts::longest(&self.cleaned).unwrap_or(usize::MAX),
            },
        });
        Step::Cyclic(cyclic)
    }
}

impl Iterator for Examination {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match std::mem::replace(&mut self.phase, Phase::Finished) {
            Phase::Rounds => self.take_round(),
            Phase::Useful => {
                self.phase = Phase::Cycles;
                Some(Step::Useful(self.cleaned.variables().into_iter().collect()))
            }
            Phase::Cycles => Some(self.find_cycles()),
            Phase::Verdict(finding) => Some(Step::Verdict(finding)),
            Phase::Finished => None,
        }
    }
}

/// `None` if the grammar generates no word.
pub fn shortest_word(grammar: &Grammar) -> Option<Result<Word, Limit>> {
    let shortest = Shortest::new(grammar);
    shortest.length(grammar.start())?;
    let tree = shortest.tree(grammar, grammar.start());
    Some(tree.map(|tree| tree.word()))
}

/// A rule on a cycle of variables that adds a letter.
struct Growth<'a> {
    rule: &'a Rule,
    /// The variable of the body at which the cycle goes on, and its place.
    next: Var,
    place: usize,
    /// The place of another symbol, which derives a word that is not empty.
    growing_place: usize,
}

/// The words v and y of a derivation A ⇒* vBy.
#[derive(Default)]
struct Surroundings {
    left: Word,
    right: Word,
}

/// Builds words in a grammar that has no useless rules.
struct Derivations<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
}

impl<'a> Derivations<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            shortest: Shortest::new(grammar),
        }
    }

    /// A rule with a terminal that some derivation from `var` uses.
    fn rule_with_terminal(&self, var: Var) -> Option<&'a Rule> {
        let reached = facts::search_from(self.grammar, var, |rule| rule.vars().collect());
        let heads = std::iter::once(var).chain(reached.into_keys());
        let mut rules = heads.flat_map(|head| self.grammar.rules_of(head));
        rules.find(|rule| rule.terminal_count() > 0)
    }

    /// The variables of `group` derive each other.
    fn growth_in(&self, group: &VarSet) -> Option<Growth<'a>> {
        let gives_letter = |symbol: Symbol| {
            symbol
                .var()
                .is_none_or(|var| self.rule_with_terminal(var).is_some())
        };
        for rule in group.iter().flat_map(|&var| self.grammar.rules_of(var)) {
            for recursive in occurrences(&rule.body).filter(|found| group.contains(&found.var)) {
                let mut other_places =
                    (0..rule.body.len()).filter(|&place| place != recursive.place);
                if let Some(growing_place) =
                    other_places.find(|&place| gives_letter(rule.body[place]))
                {
                    return Some(Growth {
                        rule,
                        next: recursive.var,
                        place: recursive.place,
                        growing_place,
                    });
                }
            }
        }
        None
    }

    fn shortest_word(&self, form: &[Symbol]) -> Result<Word, Limit> {
        let mut word = Word::new();
        for &symbol in form {
            match symbol {
                Symbol::Letter(letter) => word.push(letter),
                Symbol::Var(var) => word.extend(self.shortest.tree(self.grammar, var)?.word()),
            }
            Limit::LISTED_WORD.check(word.len())?;
        }
        Ok(word)
    }

    /// A word of `symbol` that is not empty, if it has one.
    fn non_empty_word(&self, symbol: Symbol) -> Result<Word, Limit> {
        if let Symbol::Var(var) = symbol
            && let Some(rule) = self.rule_with_terminal(var)
        {
            let Surroundings { left, right } = self.surroundings(var, rule.head)?;
            return Ok([left, self.shortest_word(&rule.body)?, right].concat());
        }
        self.shortest_word(&[symbol])
    }

    /// `inner` occurs in a sentential form that `outer` derives.
    fn surroundings(&self, outer: Var, mut inner: Var) -> Result<Surroundings, Limit> {
        let arrivals = facts::search_from(self.grammar, outer, |rule| rule.vars().collect());
        let mut found = Surroundings::default();
        while inner != outer
            && let Some(&id) = arrivals.get(&inner)
        {
            let rule = self.grammar.rule(id);
            let mut sides = rule.body.splitn(2, |&symbol| symbol == Symbol::Var(inner));
            let before = self.shortest_word(sides.next().unwrap_or_default())?;
            let after = self.shortest_word(sides.next().unwrap_or_default())?;
            found.left.splice(0..0, before);
            found.right.extend(after);
            Limit::LISTED_WORD.check(found.left.len() + found.right.len())?;
            inner = rule.head;
        }
        Ok(found)
    }

    fn pumped_words(&self, growth: &Growth) -> Result<PumpedWords, Limit> {
        let head = growth.rule.head;
        let mut words_of_body = Vec::new();
        for (place, &symbol) in growth.rule.body.iter().enumerate() {
            words_of_body.push(if place == growth.growing_place {
                self.non_empty_word(symbol)?
            } else {
                self.shortest_word(&[symbol])?
            });
        }
        let outside = self.surroundings(self.grammar.start(), head)?;
        let way_back = self.surroundings(growth.next, head)?;
        Ok(PumpedWords {
            prefix: outside.left,
            first_loop: [words_of_body[..growth.place].concat(), way_back.left].concat(),
            middle: self.shortest_word(&[Symbol::Var(head)])?,
            second_loop: [way_back.right, words_of_body[growth.place + 1..].concat()].concat(),
            suffix: outside.right,
        })
    }
}
