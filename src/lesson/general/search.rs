//! The search for a derivation, one sentential form in each step.

use serde_json::json;

use super::{Show, with_word};
use crate::engine::general::search::{Expansion, Method, Search, Searcher, Successor, Treatment};
use crate::engine::general::{Application, Form, GeneralGrammar};
use crate::engine::grammar::Symbol;
use crate::engine::{Limit, Word};
use crate::figure::{Cell, Figure, Mark, Text, Words};
use crate::lesson::ask::{Ask, Judgement, judge_list};
use crate::lesson::describe::{self, sentences};
use crate::lesson::grammar::answer::read_form;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Setup, Started, Status};
use crate::notation::answer;
use crate::say;

/// The textbook's search is shown if it ends within so many steps. Nobody follows more.
const MOST_PLAIN_STEPS: usize = 60;

pub fn start(setup: &Setup) -> Started {
    let (grammar, word) = with_word(setup)?;
    let searcher = Searcher::new(&grammar)?;
    let search = |method| searcher.search(grammar.start_form(), &word, method, Limit::SHOWN_SEARCH);
    let method = match search(Method::Plain).nth(MOST_PLAIN_STEPS) {
        None => Method::Plain,
        Some(_) => Method::Pruned,
    };
    let run = search(method);
    let lesson = SearchLesson {
        grammar,
        word,
        method,
        foreign_letter: setup.foreign_letter(),
    };
    lesson.play(run)
}

struct SearchLesson {
    grammar: GeneralGrammar,
    word: Word,
    method: Method,
    /// A sentence on a letter of the word that is outside the alphabet, or nothing.
    foreign_letter: Text,
}

impl SearchLesson {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    fn goal(&self) -> Text {
        self.show().word(&self.word)
    }

    fn is_partial(step: &Expansion) -> bool {
        step.part.len() < step.form.len()
    }

    /// The form that a step takes, with the part in which it applies rules.
    fn taken_form(&self, step: &Expansion) -> Text {
        if Self::is_partial(step) {
            self.show().form_marking(&step.form, step.part.clone())
        } else {
            self.show().form(&step.form)
        }
    }

    fn treatment(&self, successor: &Successor) -> Text {
        let form = &successor.form;
        match successor.treatment {
            Treatment::Goal => say!("the goal"),
            Treatment::Kept => say!("new, so it waits"),
            Treatment::MetBefore => say!("met before"),
            Treatment::TooLong => say!("dropped: too long"),
            Treatment::WrongPrefix(length) => say!(
                "dropped: always begins with {prefix}",
                prefix = self.show().form(&form[..length])
            ),
            Treatment::WrongSuffix(length) => say!(
                "dropped: always ends with {suffix}",
                suffix = self.show().form(&form[form.len() - length..])
            ),
        }
    }

    /// A line for each form that the step gives.
    fn successors(&self, step: &Expansion) -> Figure {
        let show = self.show();
        let form_of = |successor: &Successor| say!("⇒ {form}", form = show.form(&successor.form));
        let rule_of =
            |successor: &Successor| say!("by {rule}", rule = show.rule(successor.application.rule));
        let widest = |column: &dyn Fn(&Successor) -> Text| {
            let widths = step
                .successors
                .iter()
                .map(|successor| column(successor).width());
            widths.max().unwrap_or_default()
        };
        let form_width = widest(&form_of);
        let rule_width = widest(&rule_of);
        let mut lines = vec![Cell::new(
            Text::spaces(2) + self.taken_form(step),
            Mark::None,
        )];
        for successor in &step.successors {
            let columns = [
                form_of(successor).padded(form_width),
                rule_of(successor).padded(rule_width),
                Text::faint(self.treatment(successor).plain()),
            ];
            lines.push(Text::join(columns, "  ").into());
        }
        Figure::lines(lines)
    }

    /// The evidence that the search is exhausted. A long list is cut short.
    fn tried_forms(&self, expansions: &[Expansion]) -> Figure {
        let forms = expansions.iter().map(|step| self.show().form(&step.form));
        Figure::lines([say!("The search tried {forms}.", forms = Text::list(forms))])
    }

    /// The forms of a step that were neither met before nor dropped.
    fn new_forms(&self, step: &Expansion) -> Vec<Text> {
        let is_new = |successor: &&Successor| {
            matches!(successor.treatment, Treatment::Goal | Treatment::Kept)
        };
        let successors = step.successors.iter().filter(is_new);
        successors
            .map(|successor| self.show().form(&successor.form))
            .collect()
    }

    fn sentence(&self, step: &Expansion) -> Text {
        let form = self.show().form(&step.form);
        let part = self.show().form(&step.form[step.part.clone()]);
        let action = match (Self::is_partial(step), step.successors.is_empty()) {
            (false, true) => say!("No rule applies to {form}, and it is not the goal.", form),
            (false, false) => say!("Apply every rule that fits {form}, in every place.", form),
            (true, true) => say!(
                "No rule can ever replace {part} in {form}, so this form derives no word.",
                part,
                form
            ),
            (true, false) => say!(
                "In {form}, no step elsewhere can affect the part {part}, so it is enough to apply rules there.",
                form,
                part
            ),
        };
        let queue = match step.waiting {
            0 => say!("No form waits."),
            1 => say!("One form waits."),
            count => say!("{count} forms wait.", count),
        };
        let gain = match &self.new_forms(step)[..] {
            [] if step.successors.is_empty() => Text::default(),
            [] => say!("That gives no form to keep."),
            forms => say!("Keep {forms}.", forms = Text::list(forms.iter().cloned())),
        };
        sentences([action, gain, queue])
    }

    fn judge(&self, step: &Expansion, typed: &str) -> Judgement<Search> {
        let vocabulary = self.grammar.vocabulary();
        let mut given = Vec::new();
        if !answer::is_none(typed) {
            let separator = if vocabulary.alphabet().find(",").is_some() {
                '|'
            } else {
                ','
            };
            for piece in without_braces(typed, &self.grammar).split([separator, '|']) {
                given.push(read_form(piece, vocabulary)?);
            }
        }
        let show = self.show();
        let why_not = |form: &Form| {
            if self
                .grammar
                .applications_between(&step.form, form)
                .is_empty()
            {
                say!(
                    "No single rule turns {from} into it.",
                    from = show.form(&step.form)
                )
            } else {
                say!("That step is legal, but it is outside the brackets.")
            }
        };
        let lead = |form: &Form| {
            let successor = step
                .successors
                .iter()
                .find(|successor| successor.form == *form);
            successor.map_or_else(Text::default, |successor| {
                self.lead_to(step, successor.application)
            })
        };
        judge_list(
            &given,
            &distinct_forms(step),
            |form| show.form(form),
            why_not,
            lead,
        )
    }

    fn lead_to(&self, step: &Expansion, application: Application) -> Text {
        let places = self.grammar.head_places(application);
        say!(
            "Look at {form}.",
            form = self.show().form_marking(&step.form, places)
        )
    }
}

/// The end of a search for `word` that has reached a limit.
pub(super) fn no_verdict(grammar: &GeneralGrammar, word: &Word, limit: Limit) -> Outcome {
    let prospect = if grammar.never_shrinks() {
        say!("The grammar never shrinks, so a longer search would end with an answer.")
    } else {
        say!("The grammar has a rule that shrinks, so the search may never end.")
    };
    let text = sentences([
        say!(
            "It is unknown whether the grammar generates {goal}.",
            goal = Show(grammar).word(word)
        ),
        describe::limit(limit),
        prospect,
    ]);
    let json = json!({ "member": null, "limit": describe::limit(limit).plain() });
    Outcome::new(Status::Undecided, Frame::new(text, []), json)
}

/// The forms that a step gives, each once.
fn distinct_forms(step: &Expansion) -> Vec<Form> {
    let forms = step
        .successors
        .iter()
        .map(|successor| successor.form.clone());
    indexmap::IndexSet::<Form>::from_iter(forms)
        .into_iter()
        .collect()
}

fn without_braces<'t>(typed: &'t str, grammar: &GeneralGrammar) -> &'t str {
    if grammar.alphabet().find("{").is_some() {
        return typed;
    }
    let inner = typed
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    inner.unwrap_or(typed)
}

impl Script for SearchLesson {
    type Run = Search;
    const COLUMNS: &'static [&'static str] = &["sentential form", "gives", "waiting"];

    fn opening(&self, _: &Search) -> Frame {
        let aim = say!(
            "Search for {goal}: begin with {start}, and apply rules to one waiting sentential form after another.",
            goal = self.goal(),
            start = self.show().start()
        );
        let bound = if self.grammar.never_shrinks() {
            say!(
                "No rule shrinks a form, so a form that is longer than the goal is dropped, and the search must end."
            )
        } else {
            say!(
                "Some rule shrinks, so a form is too long only if too many of its symbols can never vanish. The search may not end."
            )
        };
        let method = match self.method {
            Method::Plain => Text::default(),
            Method::Pruned | Method::Greedy => {
                say!("There are many forms, so Kleene skips steps that cannot matter.")
            }
        };
        Frame::new(
            sentences([aim, bound, method, self.foreign_letter.clone()]),
            [self.show().rules()],
        )
    }

    fn stage(&self, _: &Expansion) -> &str {
        "Search"
    }

    fn row(&self, at: &At<Search>) -> Vec<Text> {
        let forms = self.new_forms(at.step);
        let gives = if forms.is_empty() {
            Text::faint("nothing new")
        } else {
            Text::join(forms, ", ")
        };
        vec![self.taken_form(at.step), gives, at.step.waiting.text()]
    }

    fn frame(&self, at: &At<Search>) -> Frame {
        let used = at
            .step
            .successors
            .iter()
            .map(|successor| successor.application.rule.index());
        let frame =
            Frame::new(self.sentence(at.step), [self.successors(at.step)]).highlighting(used);
        if self.method == Method::Plain {
            frame.always_printed()
        } else {
            frame
        }
    }

    fn ask<'a>(&'a self, _: &'a Search, next: &At<'a, Search>) -> Option<Ask<'a, Search>> {
        let step = next.step;
        let form = self.taken_form(step);
        let question = if Self::is_partial(step) {
            say!(
                "Which forms does one step inside the brackets of {form} give?",
                form
            )
        } else {
            say!(
                "Which forms does one step from {form} give, including any that are too long?",
                form
            )
        };
        let forms = distinct_forms(step);
        let spelled = |form: &Vec<Symbol>| self.show().form(form);
        let answer = if forms.is_empty() {
            "none".into()
        } else {
            Text::join(forms.iter().map(spelled), " | ").plain()
        };
        let count = say!(
            "The answer has {forms}.",
            forms = Text::count(forms.len(), "form", "forms")
        );
        let frame = Frame::new(question, []);
        let judge = move |typed: &str| self.judge(step, typed);
        let ask = Ask::new(frame, "aB, abC; - for none", answer, judge).hint(count);
        Some(ask.hint(say!(
            "Look for the head of each rule in the form. Each place where a head stands gives one form."
        )))
    }

    fn outcome(&self, run: &Search, expansions: &[Expansion]) -> Outcome {
        let goal = self.goal();
        match run.result() {
            Ok(Some(steps)) => {
                let text = say!(
                    "The search has reached {goal}, so the grammar generates it. The derivation has {steps}.",
                    goal,
                    steps = Text::count(steps.len(), "step", "steps")
                );
                let json = json!({ "member": true, "derivation": self.show().plain_forms(&steps) });
                Outcome::new(
                    true,
                    Frame::new(text, [self.show().derivation(&steps)]),
                    json,
                )
            }
            Ok(None) => {
                let text = say!(
                    "No form waits, and none was {goal}. So the grammar does not generate {goal}.",
                    goal
                );
                let frame = Frame::new(
                    sentences([text, self.foreign_letter.clone()]),
                    [self.tried_forms(expansions)],
                );
                Outcome::new(false, frame, json!({ "member": false }))
            }
            Err(limit) => no_verdict(&self.grammar, &self.word, limit),
        }
    }
}
