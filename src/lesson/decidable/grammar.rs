//! Emptiness and finiteness of a grammar, step by step.

use super::{Origin, verdict};
use crate::engine::decidable::grammar::{Examination, Step};
use crate::engine::decidable::{Finding, Goal};
use crate::engine::grammar::{Grammar, RuleId, Var, VarSet, facts};
use crate::engine::{Kind, Limit};
use crate::figure::{Cell, Table, Text, Words};
use crate::lesson::ask::{Ask, Membership};
use crate::lesson::describe::sentences;
use crate::lesson::grammar::Show;
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Started, Status};
use crate::say;

pub fn start(grammar: Grammar, goal: Goal, origin: Origin) -> Started {
    let run = Examination::new(&grammar, goal);
    let lesson = Examining {
        generating: facts::generating(&grammar),
        grammar,
        goal,
        origin,
    };
    lesson.play(run)
}

struct Examining {
    grammar: Grammar,
    /// All the generating variables, of which a step may know only some.
    generating: VarSet,
    goal: Goal,
    origin: Origin,
}

/// The sets that the steps so far have found.
#[derive(Default)]
struct Sets<'s> {
    generating: VarSet,
    useful: Option<&'s VarSet>,
    cyclic: Option<&'s VarSet>,
}

impl<'s> Sets<'s> {
    fn after(steps: impl IntoIterator<Item = &'s Step>) -> Self {
        let mut sets = Self::default();
        for step in steps {
            match step {
                Step::Round(round) => sets.generating.extend(round.keys()),
                Step::Useful(useful) => sets.useful = Some(useful),
                Step::Cyclic(cyclic) => sets.cyclic = Some(cyclic),
                Step::Verdict(_) => {}
            }
        }
        sets
    }
}

impl Examining {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    /// A grammar that is not in the editor stands beside the sets.
    fn with_sets(&self, text: Text, sets: &Sets, used: &[RuleId]) -> Frame {
        let named_sets = [
            ("generating", Some(&sets.generating)),
            ("useful", sets.useful),
            ("repeating", sets.cyclic),
        ];
        let mut rows = Vec::new();
        for (name, set) in named_sets {
            if let Some(set) = set {
                rows.push(vec![name.text().into(), self.show().set(set).into()]);
            }
        }
        let table = Table::new(Vec::<Cell>::new(), rows).into();
        if self.origin.is(Kind::Grammar) {
            Frame::new(text, [table]).highlighting(used.iter().map(|id| id.index()))
        } else {
            Frame::new(text, [self.show().rules(used), table])
        }
    }

    fn explain(&self, step: &Step) -> Text {
        let show = self.show();
        match step {
            Step::Round(round) if round.is_empty() => {
                say!("This round adds no variable, so all generating variables are found.")
            }
            Step::Round(round) => say!(
                "This round adds {added}. A rule counts if all variables of its body were found in earlier rounds.",
                added = show.vars_with_rules(round)
            ),
            Step::Useful(useful) => say!(
                "Leave out each rule with a variable that is not generating. The variables that {start} still \
                 reaches are useful: {set}.",
                start = show.start(),
                set = show.set(useful)
            ),
            Step::Cyclic(cyclic) => say!(
                "A useful variable X repeats if it derives vXy for some words v and y that are not both empty. The \
                 set of repeating variables is {set}.",
                set = show.set(cyclic)
            ),
            Step::Verdict(finding) => sentences([
                self.reason(finding),
                verdict::statement(finding, self.goal, self.grammar.alphabet()),
            ]),
        }
    }

    fn reason(&self, finding: &Finding) -> Text {
        let start = self.show().start();
        match finding {
            Finding::Empty => say!("The start variable {start} is not generating.", start),
            Finding::NotEmpty(_) => say!("The start variable {start} is generating.", start),
            Finding::Finite { .. } => say!("No useful variable repeats."),
            Finding::Infinite(_) => {
                say!(
                    "A derivation can repeat a useful variable any number of times, and gains a letter each time."
                )
            }
        }
    }

    fn membership(&self, var: Var, known: &Sets, step: &Step) -> Membership {
        let is_generating = self.generating.contains(&var);
        match step {
            Step::Round(_) if known.generating.contains(&var) => Membership::Optional,
            Step::Round(round) => match round.get(&var) {
                Some(&id) => Membership::Required(say!(
                    "Look at the body {body}.",
                    body = self.show().body(id)
                )),
                // It is right, and only comes a round early.
                None if is_generating => Membership::Optional,
                None => {
                    Membership::Excluded(say!("It has no body whose variables are all generating."))
                }
            },
            Step::Useful(useful) if useful.contains(&var) => Membership::Required(say!(
                "Begin with the start variable, and follow the rules whose variables are all generating."
            )),
            Step::Useful(_) if is_generating => Membership::Excluded(say!(
                "The start variable does not reach it by rules whose variables are all generating."
            )),
            Step::Useful(_) => Membership::Excluded(say!("It is not generating.")),
            Step::Cyclic(cyclic) if cyclic.contains(&var) => Membership::Required(say!(
                "A variable may come back through other variables, after several steps."
            )),
            Step::Cyclic(_) if known.useful.is_some_and(|useful| useful.contains(&var)) => {
                Membership::Excluded(say!(
                    "It never derives itself with a word beside it that is not empty."
                ))
            }
            Step::Cyclic(_) | Step::Verdict(_) => Membership::Excluded(say!("It is not useful.")),
        }
    }

    fn method(&self) -> Text {
        match self.goal {
            Goal::Emptiness => {
                say!("The language is empty exactly if the start variable derives no word.")
            }
            Goal::Finiteness => say!(
                "The language is infinite exactly if, in the derivation of some word, a variable derives itself with \
                 at least one letter beside it."
            ),
        }
    }
}

impl Script for Examining {
    type Run = Examination;
    const COLUMNS: &'static [&'static str] = &["step", "variables"];

    fn opening(&self, _: &Examination) -> Frame {
        let text = sentences([
            self.origin.conversion(Kind::Grammar),
            self.method(),
            say!("First find the generating variables, which are those that derive some word."),
        ]);
        self.with_sets(text, &Sets::default(), &[])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Round(_) => "Generating",
            Step::Useful(_) => "Useful",
            Step::Cyclic(_) => "Cycles",
            Step::Verdict(_) => "Decision",
        }
    }

    fn row(&self, at: &At<Examination>) -> Vec<Text> {
        let show = self.show();
        match at.step {
            Step::Round(_) => vec![
                say!("generating"),
                show.set(&Sets::after(at.steps()).generating),
            ],
            Step::Useful(useful) => vec![say!("useful"), show.set(useful)],
            Step::Cyclic(cyclic) => vec![say!("repeating"), show.set(cyclic)],
            Step::Verdict(finding) => vec![self.reason(finding)],
        }
    }

    fn frame(&self, at: &At<Examination>) -> Frame {
        let used = match at.step {
            Step::Round(round) => round.values().copied().collect(),
            Step::Useful(_) | Step::Cyclic(_) | Step::Verdict(_) => Vec::new(),
        };
        self.with_sets(self.explain(at.step), &Sets::after(at.steps()), &used)
    }

    fn ask<'a>(
        &'a self,
        _: &'a Examination,
        next: &At<'a, Examination>,
    ) -> Option<Ask<'a, Examination>> {
        let known = Sets::after(next.past);
        let frame = |question| self.with_sets(question, &known, &[]);
        let question = match next.step {
            Step::Round(_) => say!(
                "Which new variables have a body with only terminals and variables that are known to be generating?"
            ),
            Step::Useful(_) => {
                say!("Which variables are useful, that is, occur in the derivation of some word?")
            }
            Step::Cyclic(_) => say!(
                "Which useful variables X derive vXy, for some words v and y that are not both empty?"
            ),
            Step::Verdict(finding) => {
                let frame = frame(verdict::question(self.goal));
                return Some(
                    Ask::yes_no(frame, finding.is_yes(), self.reason(finding)).hint(self.method()),
                );
            }
        };
        let candidates = self
            .show()
            .candidates(|var| self.membership(var, &known, next.step));
        Some(Ask::set(frame(question), candidates))
    }

    fn outcome(&self, _: &Examination, steps: &[Step]) -> Outcome {
        let Some(Step::Verdict(finding)) = steps.last() else {
            return Outcome::stopped(Limit::STEPS);
        };
        let alphabet = self.grammar.alphabet();
        let text = verdict::statement(finding, self.goal, alphabet);
        let frame = self.with_sets(text, &Sets::after(steps), &[]);
        let json = verdict::json(finding, self.goal, alphabet);
        Outcome::new(Status::from(finding.is_yes()), frame, json)
    }
}
