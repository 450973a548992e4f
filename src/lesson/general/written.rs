//! What is wrong with a written step of a derivation in a general grammar.

use super::Show;
use crate::engine::general::GeneralGrammar;
use crate::engine::general::derive::BadStep;
use crate::engine::grammar::Symbol;
use crate::figure::Text;
use crate::lesson::describe::sentences;
use crate::lesson::grammar::derive::typed::not_legal;
use crate::say;

/// One arrow of a typed derivation.
pub struct WrittenStep<'a> {
    pub grammar: &'a GeneralGrammar,
    pub from: &'a [Symbol],
    pub to: &'a [Symbol],
    /// How many arrows stand before it in the same answer.
    pub steps_before: usize,
}

impl WrittenStep<'_> {
    /// Names the step, and says what is wrong with it.
    pub fn explain(&self, fault: &BadStep) -> Text {
        let show = Show(self.grammar);
        let verdict = not_legal(show.form(self.from), show.form(self.to), self.steps_before);
        sentences([verdict, self.reason(fault)])
    }

    fn reason(&self, fault: &BadStep) -> Text {
        let show = Show(self.grammar);
        match fault {
            BadStep::NoChange => say!("It changes nothing. Give the next sentential form."),
            BadStep::NoRuleApplies => say!(
                "No rule applies to {form}, because it contains no head.",
                form = show.form(self.from)
            ),
            BadStep::SkipsSteps(count) => {
                say!(
                    "It combines {count} steps. Write each of them.",
                    count = *count
                )
            }
            BadStep::Backwards(application) => say!(
                "It uses the rule {rule} backwards. A step replaces a head by its body.",
                rule = show.rule(application.rule)
            ),
            BadStep::NoSuchRule { replaced, by } => {
                let change = say!(
                    "It replaces {replaced} by {by}, and no rule does that in this place.",
                    replaced = show.form(replaced),
                    by = show.form(by)
                );
                sentences([change, self.usable_rules()])
            }
        }
    }

    fn usable_rules(&self) -> Text {
        /// A longer list would hide the mistake.
        const MOST_NAMED: usize = 4;
        let show = Show(self.grammar);
        let applications = self.grammar.applications(self.from);
        let ids = std::collections::BTreeSet::from_iter(applications.iter().map(|step| step.rule));
        let rules = Text::list(ids.iter().map(|&id| show.rule(id)));
        let form = show.form(self.from);
        match ids.len() {
            1 => say!(
                "The only rule that applies to {form} is {rules}.",
                form,
                rules
            ),
            2..=MOST_NAMED => say!("The rules that apply to {form} are {rules}.", form, rules),
            _ => say!("A step replaces one head by its body, and copies all the other symbols."),
        }
    }
}
