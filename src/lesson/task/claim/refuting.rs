//! The lesson on a false claim: the verdict, the languages, and then each fact that Kleene has checked.

use serde::Deserialize;
use serde_json::json;

use super::counterexample::{Languages, Objection, Refutation};
use super::{COLUMNS, STAGE, ask_for_verdict, opening, wording};
use crate::engine::claim::{Claim, Finding};
use crate::figure::{Cell, Figure, Table, Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Refusal, Started, Status};
use crate::notation::claim::read_condition;
use crate::notation::printable;
use crate::say;

/// A false claim, as an exercise's file has it.
#[derive(Clone, Deserialize)]
pub struct FalseClaim {
    #[serde(default)]
    pub premises: Vec<String>,
    pub conclusion: String,
    /// As a learner would type it.
    pub counterexample: String,
    /// A sheet lists the reasons of a true claim. It lists these too, so that it does not give the verdict away.
    #[serde(default)]
    pub false_reasons: Vec<String>,
}

impl FalseClaim {
    /// Whether these answers with languages can be read, but end at a fact that Kleene cannot establish.
    pub fn leaves_undecided(&self, answers: &[&str]) -> bool {
        let Ok(claim) = self.read() else {
            return false;
        };
        let languages = answers
            .iter()
            .try_fold(Languages::default(), |given, answer| {
                given.with(answer, &claim)
            });
        matches!(
            languages.and_then(|all| all.check(&claim)),
            Err(Objection::Undecided(_))
        )
    }

    fn read(&self) -> Result<Claim, Refusal> {
        let read = |text: &String| {
            read_condition(text).map_err(|mistake| {
                let text = printable(text);
                Refusal::Input(say!(
                    "“{text}” cannot be read. {why}",
                    text,
                    why = mistake.to_string()
                ))
            })
        };
        let claim = Claim {
            premises: self.premises.iter().map(read).collect::<Result<_, _>>()?,
            conclusion: read(&self.conclusion)?,
        };
        if claim.names().is_empty() {
            return Err(Refusal::Input(say!(
                "The claim names no language. Use a name such as L or L1."
            )));
        }
        Ok(claim)
    }
}

/// Fails unless the author's counterexample passes the check that a learner's gets.
pub fn start(written: &FalseClaim) -> Started {
    let claim = written.read()?;
    let refuse = |why| {
        Refusal::Input(sentences([
            say!("The counterexample of this exercise does not pass."),
            why,
        ]))
    };
    let unrefuted = |(Objection::Unreadable(why)
                     | Objection::Undecided(why)
                     | Objection::Wrong(why))| refuse(why);
    let one_line = written.counterexample.trim().replace('\n', "; ");
    let solution = Languages::default()
        .with(&one_line, &claim)
        .map_err(unrefuted)?;
    let Some(refutation) = solution.check(&claim).map_err(unrefuted)? else {
        let name = solution.missing(&claim).unwrap_or_default();
        return Err(refuse(say!("It gives no language for {name}.", name)));
    };
    let mut steps = vec![Step::Verdict];
    steps.extend(final_steps(solution, refutation));
    Refuting { claim }.play(steps.into_iter())
}

#[derive(Clone)]
enum Step {
    Verdict,
    /// Some languages are still missing.
    Partial(Languages),
    Complete(Languages, Refutation),
    /// The sentences on one fact.
    Fact(Text),
}

type Run = std::vec::IntoIter<Step>;

fn final_steps(languages: Languages, refutation: Refutation) -> Vec<Step> {
    let facts = refutation.premises.iter().chain(&refutation.conclusion);
    let mut steps = Vec::from_iter(
        facts.map(|fact| Step::Fact(wording::explanation(fact, &refutation.alphabet))),
    );
    steps.insert(0, Step::Complete(languages, refutation));
    steps
}

struct Refuting {
    claim: Claim,
}

fn listing(languages: &Languages) -> Figure {
    let lines = languages.0.iter();
    Figure::lines(lines.map(|named| {
        say!(
            "{name} = {text}",
            name = named.name,
            text = printable(&named.text)
        )
    }))
}

fn statement(step: &Step) -> Text {
    match step {
        Step::Verdict => say!("The claim is false."),
        Step::Partial(languages) | Step::Complete(languages, _) => {
            say!("Take {languages}.", languages = languages.typed().text())
        }
        Step::Fact(sentences) => sentences.clone(),
    }
}

fn languages_after(steps: &[Step]) -> Languages {
    let languages = steps.iter().rev().find_map(|step| match step {
        Step::Partial(languages) | Step::Complete(languages, _) => Some(languages.clone()),
        Step::Verdict | Step::Fact(_) => None,
    });
    languages.unwrap_or_default()
}

impl Refuting {
    fn requirements(&self) -> Figure {
        let premises = self.claim.premises.iter();
        let mut lines = Vec::from_iter(premises.map(|premise| wording::requirement(premise, true)));
        lines.push(wording::requirement(&self.claim.conclusion, false));
        Figure::lines(lines).titled("a counterexample needs")
    }

    fn ask_for_language<'a>(
        &'a self,
        before: &'a Run,
        given: Languages,
        solution: &Languages,
    ) -> Ask<'a, Run> {
        let name = given.missing(&self.claim).unwrap_or_default();
        let mut frame = Frame::new(
            say!(
                "Give a language {name}: an expression, a set, a grammar or an automaton.",
                name
            ),
            [self.requirements()],
        );
        if let Some(first) = given.0.first() {
            frame.figures.push(listing(&given).titled("so far"));
            let advice = say!(
                "To change {first}, begin with “{first} =”.",
                first = first.name
            );
            frame.text = sentences([frame.text, advice]);
        }
        let judge = move |typed: &str| self.judge(before, given.with(typed, &self.claim)?);
        Ask::new(frame, "x*y or {x^n y^(2n) | n >= 1}", solution.typed(), judge).free_choice().hint(say!(
            "Simple languages are often enough. Put ; between rules or moves. You can also type Σ*, or use an earlier \
             language, as in: complement of L1."
        ))
    }

    /// `before` still has the steps of Kleene's own counterexample, which replaces all languages if it is shown.
    fn judge(&self, before: &Run, languages: Languages) -> Judgement<Run> {
        let Some(refutation) = languages.check(&self.claim)? else {
            return Ok(Judged::Alternative(
                before.clone(),
                Step::Partial(languages),
            ));
        };
        let mut steps = final_steps(languages, refutation);
        let first = steps.remove(0);
        Ok(Judged::Alternative(steps.into_iter(), first))
    }
}

fn result(languages: &Languages, refutation: &Refutation) -> Outcome {
    let facts = || refutation.premises.iter().chain(&refutation.conclusion);
    let checked_lengths = facts().filter_map(|fact| match fact.finding {
        Finding::Checked { length } => Some(length),
        Finding::Holds(_) | Finding::Fails(_) | Finding::Unknown => None,
    });
    let (text, established) = match checked_lengths.min() {
        None => (
            say!("These languages refute the claim. Every fact is proved."),
            "proved".into(),
        ),
        Some(length) => (
            say!(
                "These languages refute the claim, as far as was checked. Not every fact is proved: some words with \
                 more than {length} letters were not tried.",
                length
            ),
            format!("checked up to length {length}"),
        ),
    };
    let rows = facts().map(|fact| {
        vec![
            wording::established(fact).into(),
            wording::certainty(fact).into(),
        ]
    });
    let table = Table::new(Vec::<Cell>::new(), rows);
    let frame = Frame::new(
        sentences([text, refutation.reading.clone()]),
        [listing(languages), table.into()],
    );
    Outcome::new(Status::Done, frame, json!({ "established": established }))
}

impl Script for Refuting {
    type Run = Run;
    const COLUMNS: &'static [&'static str] = COLUMNS;
    /// The number of steps would give the verdict away.
    const LOOK_AHEAD: usize = 0;

    fn opening(&self, _: &Run) -> Frame {
        opening()
    }

    fn stage(&self, _: &Step) -> &str {
        STAGE
    }

    fn row(&self, at: &At<Run>) -> Vec<Text> {
        vec![statement(at.step)]
    }

    fn frame(&self, at: &At<Run>) -> Frame {
        let mut text = statement(at.step);
        if matches!(at.step, Step::Partial(_)) {
            text = sentences([text, say!("It is still open whether this choice works.")]);
        }
        Frame::new(text, [])
    }

    fn ask<'a>(&'a self, before: &'a Run, next: &At<'a, Run>) -> Option<Ask<'a, Run>> {
        match next.step {
            Step::Verdict => Some(ask_for_verdict(false)),
            Step::Partial(solution) | Step::Complete(solution, _) => {
                Some(self.ask_for_language(before, languages_after(next.past), solution))
            }
            Step::Fact(_) => None,
        }
    }

    fn outcome(&self, _: &Run, steps: &[Step]) -> Outcome {
        let complete = steps.iter().find_map(|step| match step {
            Step::Complete(languages, refutation) => Some(result(languages, refutation)),
            Step::Verdict | Step::Partial(_) | Step::Fact(_) => None,
        });
        complete.unwrap_or_else(|| Refusal::Input(say!("No counterexample was given.")).into())
    }
}
