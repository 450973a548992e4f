//! What practice asks during a derivation. Any legal step is taken, also one that cannot reach the goal.

use super::typed::{PlacedAnswer, TypedStep, read_forms};
use super::{DerivationLesson, side_name};
use crate::engine::grammar::derive::{Choice, Derivation, Step};
use crate::engine::grammar::{Rule, Symbol};
use crate::figure::Text;
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::grammar::answer::TypedRules;
use crate::lesson::script::At;
use crate::lesson::{self, AnswerError, Frame};
use crate::say;

impl DerivationLesson {
    pub(super) fn ask_step<'a>(
        &'a self,
        before: &'a Derivation,
        next: &At<'a, Derivation>,
    ) -> Ask<'a, Derivation> {
        let show = self.show();
        let form = before.form();
        let question = say!(
            "What is the next step from {form} towards {goal}?",
            form = show.form(&form),
            goal = self.goal()
        );
        let frame = Frame::new(question, self.figures(&self.tree_after(next.past), None));
        let best = next.step.choice;
        let answer = show.form(&best.applied_to(&form, &self.grammar)).plain();
        let past = next.past;
        let judge = move |answer: &str| self.judge(before, past, answer);
        let choices = before.choices().into_iter();
        Ask::new(frame, "↑ ↓ to pick, or type aSb => ab", answer, judge)
            .choices(choices.map(|choice| self.offer(&form, choice)))
            .hint(self.hint_at(best))
            .hint(say!(
                "Work out which letters of the goal each variable must still derive."
            ))
    }

    /// `a[S]b  by S → ε`
    fn offer(&self, form: &[Symbol], choice: Choice) -> lesson::Choice {
        let show = self.show();
        let context = |symbols: &[Symbol]| match symbols {
            [] => Text::default(),
            symbols => show.form(symbols),
        };
        let rule = show.rule_by_id(choice.rule);
        let answer = format!("{}: {}", choice.place + 1, rule.plain());
        let label = say!(
            "{left}[{var}]{right}  by {rule}",
            left = context(&form[..choice.place]),
            var = show.head(choice.rule),
            right = context(&form[choice.place + 1..]),
            rule
        );
        lesson::Choice { label, answer }
    }

    fn hint_at(&self, best: Choice) -> Text {
        let var = self.show().head(best.rule);
        match self.grammar.rule(best.rule).body.first() {
            None => say!("Here {var} does not have to derive any letter.", var),
            Some(&first) => say!(
                "Try a body of {var} that begins with {first}.",
                var,
                first = self.show().symbol(first)
            ),
        }
    }

    /// An answer is one or more rules, or one or more sentential forms.
    fn judge(&self, before: &Derivation, past: &[Step], answer: &str) -> Judgement<Derivation> {
        let placed = PlacedAnswer::new(answer);
        let forms = read_forms(answer, &self.grammar);
        let continues_from_here = forms
            .as_ref()
            .is_ok_and(|forms| forms.len() > 1 && forms[0] == before.form());
        let is_chain = forms.as_ref().is_ok_and(|forms| forms.len() > 2);
        if !continues_from_here
            && !is_chain
            && let Ok(typed) = TypedRules::read(placed.rest, &self.grammar)
            && !typed.rules.is_empty()
        {
            if typed.rules.len() > 1 && placed.rest.contains('|') {
                return Err(AnswerError::Unclear(say!("Choose one of these bodies.")));
            }
            let typed = typed.without_new_variables(&self.grammar)?;
            return self.take_rules(before, &typed.rules, placed.place);
        }
        let forms = forms?;
        self.take_forms(before, self.new_forms(past, &forms)?)
    }

    /// An answer may repeat the end of the derivation so far, or all of it. Gives the forms after that.
    fn new_forms<'f>(
        &self,
        past: &[Step],
        forms: &'f [Vec<Symbol>],
    ) -> Result<&'f [Vec<Symbol>], AnswerError> {
        let so_far = self.forms_after(past);
        let mut overlaps = (1..forms.len()).rev();
        if let Some(overlap) = overlaps.find(|&count| so_far.ends_with(&forms[..count])) {
            return Ok(&forms[overlap..]);
        }
        if forms.is_empty() || forms.len() > 1 && so_far.contains(&forms[0]) {
            return Err(AnswerError::Unclear(say!(
                "The derivation has reached {form}. Go on from there, or undo steps first.",
                form = self.show().form(&self.tree_after(past).form())
            )));
        }
        Ok(forms)
    }

    /// Stops after a step that loses the goal, so that the lesson names that step.
    fn take_forms(&self, before: &Derivation, forms: &[Vec<Symbol>]) -> Judgement<Derivation> {
        let mut run = before.clone();
        let mut steps = Vec::new();
        for (index, to) in forms.iter().enumerate() {
            let step = TypedStep {
                grammar: &self.grammar,
                from: &run.form(),
                to,
                side: self.side,
                steps_before: index,
            };
            for choice in step.check()? {
                steps.push(run.apply(choice)?);
            }
            if !run.can_reach_word() {
                break;
            }
        }
        Ok(Judged::Steps(run, steps))
    }

    /// `place` is where the first rule is applied, if the answer says so.
    fn take_rules(
        &self,
        before: &Derivation,
        rules: &[Rule],
        mut place: Option<usize>,
    ) -> Judgement<Derivation> {
        let mut run = before.clone();
        let mut steps = Vec::new();
        for rule in rules {
            let choices = self.choices_by_rule(&run, rule, place.take())?;
            if let Some(choice) = best_of(&run, &choices)? {
                steps.push(run.apply(choice)?);
            }
            if !run.can_reach_word() {
                break;
            }
        }
        Ok(Judged::Steps(run, steps))
    }

    /// The legal steps that use `rule`, at `place` if that is given. There is at least one.
    fn choices_by_rule(
        &self,
        before: &Derivation,
        rule: &Rule,
        place: Option<usize>,
    ) -> Result<Vec<Choice>, AnswerError> {
        let id = self.grammar.find(rule);
        let head = self.show().var(rule.head);
        let rule = self.show().rule(rule);
        let Some(id) = id else {
            let why = say!("{rule} is not a rule of this grammar.", rule);
            return Err(AnswerError::Wrong(why));
        };
        let mut choices = before.choices();
        choices.retain(|choice| choice.rule == id && place.is_none_or(|at| at == choice.place));
        if !choices.is_empty() {
            return Ok(choices);
        }
        let form = self.show().form(&before.form());
        Err(AnswerError::Wrong(match self.side {
            Some(side) if place.is_none() => say!(
                "{rule} cannot be used now, because {head} is not the {side} variable of {form}.",
                rule,
                head,
                side = side_name(side),
                form
            ),
            None if place.is_none() => say!(
                "{rule} cannot be used now, because {form} has no {head}.",
                rule,
                form,
                head
            ),
            Some(_) | None => say!("{rule} cannot be used at that place of {form}.", rule, form),
        }))
    }
}

/// The first of `choices` after which the goal can still be reached, or else the first.
fn best_of(run: &Derivation, choices: &[Choice]) -> Result<Option<Choice>, AnswerError> {
    for &choice in choices {
        let mut trial = run.clone();
        trial.apply(choice)?;
        if trial.can_reach_word() {
            return Ok(Some(choice));
        }
    }
    Ok(choices.first().copied())
}
