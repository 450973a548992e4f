//! Emptiness and finiteness of an automaton, step by step.

use super::{Origin, verdict};
use crate::engine::decidable::automaton::{Examination, Step};
use crate::engine::decidable::{Finding, Goal};
use crate::engine::fa::Fa;
use crate::engine::{Kind, Limit, MoveId, State, StateSet};
use crate::figure::{Text, Words};
use crate::lesson::ask::{Ask, Membership};
use crate::lesson::describe::sentences;
use crate::lesson::diagram::{self, Lit};
use crate::lesson::fa::{Show, ask_states};
use crate::lesson::script::{At, Script};
use crate::lesson::{Frame, Outcome, Started, Status};
use crate::say;

pub fn start(automaton: Fa, goal: Goal, origin: Origin) -> Started {
    Limit::SHOWN_AUTOMATON.check(automaton.states().len())?;
    let run = Examination::new(&automaton, goal);
    let lesson = Examining {
        automaton,
        goal,
        origin,
    };
    lesson.play(run)
}

struct Examining {
    automaton: Fa,
    goal: Goal,
    origin: Origin,
}

impl Examining {
    fn show(&self) -> Show<'_> {
        Show(&self.automaton)
    }

    /// The set that `steps` have found last: the reached states, the useful ones, or those on a cycle.
    fn last_set<'s>(&self, steps: impl IntoIterator<Item = &'s Step>) -> StateSet {
        let mut states = StateSet::from([self.automaton.states().start()]);
        for step in steps {
            match step {
                Step::Round(round) => states.extend(round.keys()),
                Step::Useful(found) | Step::Cyclic(found) => states.clone_from(found),
                Step::Verdict(_) => {}
            }
        }
        states
    }

    fn marking(&self, text: Text, states: StateSet, moves: Vec<MoveId>) -> Frame {
        let lit = Lit::new(states, moves);
        let frame = Frame::new(text, [diagram::fa(&self.automaton, &lit)]);
        if self.origin.is(Kind::Fa) {
            frame.highlighting(lit.indices())
        } else {
            frame
        }
    }

    fn explain(&self, at: &At<Examination>) -> Text {
        let show = self.show();
        let set = show.set(&self.last_set(at.steps()));
        match at.step {
            Step::Round(round) if round.is_empty() => {
                say!(
                    "No move leads to a new state, so the set of reachable states is {set}.",
                    set
                )
            }
            Step::Round(round) => say!(
                "One more move reaches {states}. The set of reached states is now {set}.",
                states = show.list(round.keys().copied()),
                set
            ),
            Step::Useful(_) => say!(
                "A reachable state is useful if some path leads from it to an accepting state. The set of useful \
                 states is {set}.",
                set
            ),
            Step::Cyclic(_) => say!(
                "The set of useful states that lie on a cycle which reads a letter is {set}.",
                set
            ),
            Step::Verdict(finding) => sentences([
                reason(finding),
                verdict::statement(finding, self.goal, self.automaton.alphabet()),
            ]),
        }
    }

    fn membership(&self, state: State, known: &StateSet, step: &Step) -> Membership {
        match step {
            Step::Round(_) if known.contains(&state) => Membership::Optional,
            Step::Round(round) => match round.get(&state) {
                Some(&id) => Membership::Required(say!(
                    "Follow every move from {source}.",
                    source = self.show().state(self.automaton.get(id).from)
                )),
                None => {
                    Membership::Excluded(say!("No single move leads to it from a marked state."))
                }
            },
            Step::Useful(useful) if useful.contains(&state) => Membership::Required(say!(
                "Begin with the accepting states that are marked, and follow the moves backwards."
            )),
            Step::Useful(_) if known.contains(&state) => {
                Membership::Excluded(say!("No path leads from it to an accepting state."))
            }
            Step::Useful(_) => {
                Membership::Excluded(say!("It cannot be reached from the start state."))
            }
            Step::Cyclic(cyclic) if cyclic.contains(&state) => Membership::Required(say!(
                "Name every state of a cycle. A move from a state to itself is a cycle too."
            )),
            Step::Cyclic(_) if known.contains(&state) => Membership::Excluded(say!(
                "No path that reads a letter leads from it back to it."
            )),
            Step::Cyclic(_) | Step::Verdict(_) => {
                Membership::Excluded(say!("It is not a useful state."))
            }
        }
    }

    fn method(&self) -> Text {
        match self.goal {
            Goal::Emptiness => say!(
                "The language is empty exactly if no accepting state can be reached from the start state."
            ),
            Goal::Finiteness => say!(
                "The language is infinite exactly if some path from the start state to an accepting state has a \
                 cycle that reads a letter."
            ),
        }
    }
}

fn reason(finding: &Finding) -> Text {
    match finding {
        Finding::Empty => say!("No accepting state is reachable."),
        Finding::NotEmpty(_) => say!("An accepting state is reachable."),
        Finding::Finite { .. } => {
            say!("No accepting run can go round a cycle that reads a letter.")
        }
        Finding::Infinite(_) => {
            say!("An accepting run can go round such a cycle any number of times.")
        }
    }
}

impl Script for Examining {
    type Run = Examination;
    const COLUMNS: &'static [&'static str] = &["step", "states"];

    fn opening(&self, run: &Examination) -> Frame {
        let text = sentences([
            self.origin.conversion(Kind::Fa),
            self.method(),
            say!("First mark the reachable states, round by round."),
        ]);
        self.marking(text, run.reached().clone(), Vec::new())
            .always_printed()
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Round(_) => "Reachable",
            Step::Useful(_) => "Useful",
            Step::Cyclic(_) => "Cycles",
            Step::Verdict(_) => "Decision",
        }
    }

    fn row(&self, at: &At<Examination>) -> Vec<Text> {
        let label = match at.step {
            Step::Round(_) => "reached",
            Step::Useful(_) => "useful",
            Step::Cyclic(_) => "on a cycle",
            Step::Verdict(finding) => return vec![reason(finding)],
        };
        vec![label.text(), self.show().set(&self.last_set(at.steps()))]
    }

    fn frame(&self, at: &At<Examination>) -> Frame {
        let moves = match at.step {
            Step::Round(round) => round.values().copied().collect(),
            Step::Useful(_) | Step::Cyclic(_) | Step::Verdict(_) => Vec::new(),
        };
        self.marking(self.explain(at), self.last_set(at.steps()), moves)
    }

    fn ask<'a>(
        &'a self,
        _: &'a Examination,
        next: &At<'a, Examination>,
    ) -> Option<Ask<'a, Examination>> {
        let known = self.last_set(next.past);
        let set = self.show().set(&known);
        let frame = |question| self.marking(question, known.clone(), Vec::new());
        let question = match next.step {
            Step::Round(_) => say!("Which new states does one move reach from {set}?", set),
            Step::Useful(_) => {
                say!(
                    "From which states of {set} can an accepting state be reached, by zero or more moves?",
                    set
                )
            }
            Step::Cyclic(_) => say!(
                "Which states of {set} lie on a cycle that reads a letter?",
                set
            ),
            Step::Verdict(finding) => {
                let frame = frame(verdict::question(self.goal));
                return Some(
                    Ask::yes_no(frame, finding.is_yes(), reason(finding)).hint(self.method()),
                );
            }
        };
        let membership = |state| self.membership(state, &known, next.step);
        Some(ask_states(frame(question), &self.automaton, membership))
    }

    fn outcome(&self, _: &Examination, steps: &[Step]) -> Outcome {
        let Some(Step::Verdict(finding)) = steps.last() else {
            return Outcome::stopped(Limit::STEPS);
        };
        let alphabet = self.automaton.alphabet();
        let text = verdict::statement(finding, self.goal, alphabet);
        let frame = self.marking(text, self.last_set(steps), Vec::new());
        let json = verdict::json(finding, self.goal, alphabet);
        Outcome::new(Status::from(finding.is_yes()), frame, json)
    }
}
