//! A general grammar's rules and sentential forms as text and figures.

use std::ops::Range;

use crate::engine::Letter;
use crate::engine::general::{Application, GeneralGrammar, Rule};
use crate::engine::grammar::{RuleId, Symbol};
use crate::figure::{Figure, Mark, Text};
use crate::lesson::grammar;
use crate::say;

/// Writes the parts of one grammar under its names.
#[derive(Clone, Copy)]
pub struct Show<'a>(pub &'a GeneralGrammar);

impl<'a> Show<'a> {
    fn symbols(self) -> grammar::Show<'a> {
        grammar::Show(self.0.vocabulary())
    }

    pub fn start(self) -> Text {
        self.symbols().start()
    }

    pub fn word(self, word: &[Letter]) -> Text {
        self.symbols().word(word)
    }

    pub fn form(self, form: &[Symbol]) -> Text {
        self.symbols().form(form)
    }

    pub fn variables(self) -> impl Iterator<Item = Text> {
        let variables = self.0.variables().into_iter();
        variables.map(move |var| self.symbols().var(var))
    }

    pub fn rule(self, id: RuleId) -> Text {
        let rule = self.0.rule(id);
        self.arrow(rule.head(), rule.body())
    }

    /// A rule that the grammar need not have.
    pub fn arrow(self, head: &[Symbol], body: &[Symbol]) -> Text {
        say!(
            "{head} → {body}",
            head = self.form(head),
            body = self.form(body)
        )
    }

    /// The whole grammar. Neighbouring rules with one head share a line.
    pub fn rules(self) -> Figure {
        let line = |rules: &[Rule]| {
            let bodies = Text::join(rules.iter().map(|rule| self.form(rule.body())), " | ");
            say!(
                "{head} → {bodies}",
                head = self.form(rules[0].head()),
                bodies
            )
        };
        Figure::lines(self.0.rules_by_head().map(line))
    }

    /// A line for each sentential form, with the head that the next step replaces.
    pub fn derivation(self, steps: &[Application]) -> Figure {
        let mut lines = Vec::new();
        for (index, form) in self.0.forms_after(steps).iter().enumerate() {
            let form = match steps.get(index) {
                Some(&step) => self.form_marking(form, self.0.head_places(step)),
                None => self.form(form),
            };
            lines.push(match index {
                0 => Text::spaces("⇒ ".chars().count()) + form,
                _ => say!("⇒ {form}", form),
            });
        }
        Figure::lines(lines)
    }

    /// The sentential forms of a derivation, for JSON.
    pub fn plain_forms(self, steps: &[Application]) -> Vec<String> {
        let forms = self.0.forms_after(steps);
        forms.iter().map(|form| self.form(form).plain()).collect()
    }

    /// `a[CB]C`: the symbols at `places` are marked, and in brackets.
    pub fn form_marking(self, form: &[Symbol], places: Range<usize>) -> Text {
        let separator = self.symbols().separator(form);
        let spelled = |symbols: &[Symbol]| {
            let names = symbols.iter().map(|&symbol| self.symbols().symbol(symbol));
            Text::join(names, separator)
        };
        let part = spelled(&form[places.clone()]).marked(Mark::Used);
        let pieces = [
            spelled(&form[..places.start]),
            say!("[{part}]", part),
            spelled(&form[places.end..]),
        ];
        Text::join(
            pieces.into_iter().filter(|piece| !piece.is_empty()),
            separator,
        )
    }
}
