//! A derivation that is taken one step at a time, and the check of a step that somebody wrote.

use std::collections::VecDeque;
use std::sync::Arc;

use indexmap::IndexSet;

use super::search::{Method, Searcher, Treatment};
use super::{Application, Form, GeneralGrammar, common_prefix};
use crate::engine::grammar::Symbol;
use crate::engine::{Letter, Limit, Word};

/// A written step is recognised as several real ones if they are at most this many.
const MOST_COMBINED_STEPS: usize = 6;
/// The search for those steps gives up after this many forms, since it only makes a message more exact.
const MOST_FORMS_BETWEEN: usize = 2000;

#[derive(Clone, Debug)]
pub struct Step {
    pub from: Form,
    pub application: Application,
    pub to: Form,
}

/// It follows a derivation that a search has found, and searches again after any other step.
#[derive(Clone, Debug)]
pub struct Derivation {
    searcher: Arc<Searcher>,
    word: Word,
    form: Form,
    /// The steps from `form` to the word. `None` if there is proved to be no way.
    plan: Option<VecDeque<Application>>,
}

impl Derivation {
    pub fn new(grammar: &GeneralGrammar, word: &[Letter]) -> Result<Self, Limit> {
        let mut derivation = Self {
            searcher: Searcher::new(grammar)?,
            word: word.to_vec(),
            form: grammar.start_form(),
            plan: None,
        };
        derivation.plan = derivation.plan_from(&derivation.form)?;
        Ok(derivation)
    }

    pub fn form(&self) -> &[Symbol] {
        &self.form
    }

    pub fn can_reach_word(&self) -> bool {
        self.plan.is_some()
    }

    /// Why the present form cannot derive the word, if that is plain without any step.
    pub fn objection(&self) -> Option<Treatment> {
        let search = self.searcher.search(
            self.form.clone(),
            &self.word,
            Method::Pruned,
            Limit::SHOWN_SEARCH,
        );
        search.objection(&self.form)
    }

    /// Takes a step that the present form allows. After an error, nothing has changed.
    pub fn apply(&mut self, application: Application) -> Result<Step, Limit> {
        let to = self.searcher.grammar.apply(application, &self.form);
        match &mut self.plan {
            Some(plan) if plan.front() == Some(&application) => {
                plan.pop_front();
            }
            _ => self.plan = self.plan_from(&to)?,
        }
        let from = std::mem::replace(&mut self.form, to.clone());
        Ok(Step {
            from,
            application,
            to,
        })
    }

    fn plan_from(&self, form: &[Symbol]) -> Result<Option<VecDeque<Application>>, Limit> {
        let finding = self.searcher.find(form, &self.word, Limit::SHOWN_SEARCH);
        Ok(finding.derivation?.map(VecDeque::from))
    }
}

impl Iterator for Derivation {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let planned = *self.plan.as_ref()?.front()?;
        // A planned step needs no search, so it cannot fail.
        self.apply(planned).ok()
    }
}

/// Why one form does not follow from another by one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BadStep {
    NoChange,
    NoRuleApplies,
    SkipsSteps(usize),
    /// The step uses this rule from its body to its head.
    Backwards(Application),
    /// No rule makes this change. The symbols around it, which stay, are left out.
    NoSuchRule {
        replaced: Form,
        by: Form,
    },
}

/// The uses of a rule that turn `from` into `to`. There is at least one.
pub fn check_step(
    grammar: &GeneralGrammar,
    from: &[Symbol],
    to: &[Symbol],
) -> Result<Vec<Application>, BadStep> {
    let applications = grammar.applications_between(from, to);
    if !applications.is_empty() {
        return Ok(applications);
    }
    if from == to {
        return Err(BadStep::NoChange);
    }
    if let Some(count) = steps_between(grammar, from, to) {
        return Err(BadStep::SkipsSteps(count));
    }
    if let Some(&reversed) = grammar.applications_between(to, from).first() {
        return Err(BadStep::Backwards(reversed));
    }
    if grammar.applications(from).is_empty() {
        return Err(BadStep::NoRuleApplies);
    }
    Err(changed_part(from, to))
}

/// The least number of steps from `from` to `to`, if it is small.
fn steps_between(grammar: &GeneralGrammar, from: &[Symbol], to: &[Symbol]) -> Option<usize> {
    let mut forms = IndexSet::from([from.to_vec()]);
    let mut expanded = 0;
    for count in 1..=MOST_COMBINED_STEPS {
        let known = forms.len();
        for index in expanded..known {
            let form = forms[index].clone();
            for application in grammar.applications(&form) {
                let next = grammar.apply(application, &form);
                if next == to {
                    return Some(count);
                }
                forms.insert(next);
                if forms.len() > MOST_FORMS_BETWEEN {
                    return None;
                }
            }
        }
        expanded = known;
    }
    None
}

/// The least part of `from` that has to be replaced to give `to`.
fn changed_part(from: &[Symbol], to: &[Symbol]) -> BadStep {
    let mut start = common_prefix(from, to);
    let from_the_end = from[start..].iter().rev().zip(to[start..].iter().rev());
    let mut kept_at_end = from_the_end.take_while(|(old, new)| old == new).count();
    if start + kept_at_end == from.len() {
        // The step only inserts symbols, so a neighbour serves as the head.
        let next_is_variable = from.get(start).is_some_and(|next| next.var().is_some());
        if next_is_variable || start == 0 {
            kept_at_end = kept_at_end.saturating_sub(1);
        } else {
            start -= 1;
        }
    }
    BadStep::NoSuchRule {
        replaced: from[start..from.len() - kept_at_end].to_vec(),
        by: to[start..to.len() - kept_at_end].to_vec(),
    }
}
