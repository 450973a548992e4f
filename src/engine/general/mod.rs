//! General grammars, whose heads may have several symbols, and the Chomsky hierarchy.

pub mod chomsky;
pub mod derive;
mod independence;
pub mod listing;
pub mod search;
mod settled;
#[cfg(test)]
mod tests;
mod weights;

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;

use super::grammar::{self, Grammar, Names, RuleId, Symbol, Var};
use super::{Alphabet, Word};

/// A string of symbols: a sentential form, a head or a body.
pub type Form = Vec<Symbol>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    head: Form,
    body: Form,
}

impl Rule {
    /// `None` if `head` is empty.
    pub fn new(head: Form, body: Form) -> Option<Self> {
        if head.is_empty() {
            return None;
        }
        Some(Self { head, body })
    }

    /// It is never empty.
    pub fn head(&self) -> &[Symbol] {
        &self.head
    }

    pub fn body(&self) -> &[Symbol] {
        &self.body
    }

    /// The symbols of the head, then those of the body.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.head.iter().chain(&self.body).copied()
    }

    pub fn shrinks(&self) -> bool {
        self.body.len() < self.head.len()
    }

    /// The same rule, if its head is one variable.
    pub fn context_free(&self) -> Option<grammar::Rule> {
        match self.head[..] {
            [Symbol::Var(head)] => Some(grammar::Rule::new(head, self.body())),
            _ => None,
        }
    }

    /// The rule with each of its symbols changed.
    pub fn map(&self, change: impl Fn(Symbol) -> Symbol) -> Self {
        Self {
            head: self.head.iter().copied().map(&change).collect(),
            body: self.body.iter().copied().map(&change).collect(),
        }
    }
}

/// One use of a rule, whose head begins at `place` of a sentential form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Application {
    pub rule: RuleId,
    pub place: usize,
}

/// A grammar whose rules are distinct, and in the order in which they were given. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct GeneralGrammar {
    vocabulary: Grammar,
    rules: Arc<[Rule]>,
}

impl GeneralGrammar {
    pub fn new(
        alphabet: Alphabet,
        names: Names,
        start: Var,
        rules: impl IntoIterator<Item = Rule>,
    ) -> Self {
        Self {
            vocabulary: Grammar::new(alphabet, names, start, []),
            rules: IndexSet::<Rule>::from_iter(rules).into_iter().collect(),
        }
    }

    /// The terminals, the variables and the start variable, as a grammar without rules.
    pub fn vocabulary(&self) -> &Grammar {
        &self.vocabulary
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.vocabulary.alphabet()
    }

    pub fn start(&self) -> Var {
        self.vocabulary.start()
    }

    /// The sentential form that every derivation begins with.
    pub fn start_form(&self) -> Form {
        vec![Symbol::Var(self.start())]
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rules, in runs of neighbours that have one head.
    pub fn rules_by_head(&self) -> impl Iterator<Item = &[Rule]> {
        self.rules
            .chunk_by(|first, second| first.head == second.head)
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::at)
    }

    pub fn find(&self, head: &[Symbol], body: &[Symbol]) -> Option<RuleId> {
        self.ids()
            .find(|&id| self.rule(id).head == head && self.rule(id).body == body)
    }

    /// The start variable, then the others as the rules mention them.
    pub fn variables(&self) -> Vec<Var> {
        let mut variables = IndexSet::from([self.start()]);
        let symbols = self.rules.iter().flat_map(Rule::symbols);
        variables.extend(symbols.filter_map(Symbol::var));
        variables.into_iter().collect()
    }

    /// The number of symbols in the rules.
    pub fn size(&self) -> usize {
        self.rules.iter().flat_map(Rule::symbols).count()
    }

    pub fn start_in_a_body(&self) -> bool {
        let start = Symbol::Var(self.start());
        self.rules.iter().any(|rule| rule.body.contains(&start))
    }

    /// The same grammar over an alphabet that also has the letters of `more`.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let (_, new_letters) = self.alphabet().widened(more);
        let translate = |symbol| match symbol {
            Symbol::Letter(letter) => Symbol::Letter(new_letters[letter.index()]),
            Symbol::Var(_) => symbol,
        };
        Self {
            vocabulary: self.vocabulary.widened(more),
            rules: self.rules.iter().map(|rule| rule.map(translate)).collect(),
        }
    }

    /// The same grammar, if every head is one variable.
    pub fn context_free(&self) -> Option<Grammar> {
        let rules: Option<Vec<_>> = self.rules.iter().map(Rule::context_free).collect();
        Some(self.vocabulary.with_rules(rules?))
    }

    /// Every step that `form` allows, from left to right.
    pub fn applications(&self, form: &[Symbol]) -> Vec<Application> {
        let mut applications = Vec::new();
        for place in 0..form.len() {
            for rule in self.ids() {
                if form[place..].starts_with(self.rule(rule).head()) {
                    applications.push(Application { rule, place });
                }
            }
        }
        applications
    }

    /// The steps that turn `from` into `to`. There can be several, as there are in `AA ⇒ AAA`.
    pub fn applications_between(&self, from: &[Symbol], to: &[Symbol]) -> Vec<Application> {
        let mut applications = self.applications(from);
        applications.retain(|&application| self.apply(application, from) == to);
        applications
    }

    /// `application` must be one that `form` allows.
    pub fn apply(&self, application: Application, form: &[Symbol]) -> Form {
        let head = self.head_places(application);
        let body = self.rule(application.rule).body();
        [&form[..head.start], body, &form[head.end..]].concat()
    }

    /// The start variable, and the sentential form after each step of a derivation.
    pub fn forms_after(&self, steps: &[Application]) -> Vec<Form> {
        let mut form = self.start_form();
        let mut forms = vec![form.clone()];
        for &step in steps {
            form = self.apply(step, &form);
            forms.push(form.clone());
        }
        forms
    }

    /// Where the head stands before the step.
    pub fn head_places(&self, application: Application) -> Range<usize> {
        application.place..application.place + self.rule(application.rule).head.len()
    }
}

/// Each rule keeps its id.
impl From<&Grammar> for GeneralGrammar {
    fn from(grammar: &Grammar) -> Self {
        let general = |rule: &grammar::Rule| Rule {
            head: vec![Symbol::Var(rule.head)],
            body: rule.body.clone(),
        };
        Self {
            vocabulary: grammar.with_rules([]),
            rules: grammar.rules().iter().map(general).collect(),
        }
    }
}

/// `form` as a word, if it has no variable.
pub fn as_word(form: &[Symbol]) -> Option<Word> {
    form.iter().map(|symbol| symbol.letter()).collect()
}

/// How many symbols both strings begin with.
pub fn common_prefix(first: &[Symbol], second: &[Symbol]) -> usize {
    let pairs = first.iter().zip(second);
    pairs.take_while(|(left, right)| left == right).count()
}
