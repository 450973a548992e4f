//! Concatenation, star and reversal of automata.

use super::{Show, automaton_of, built, reach, same_language};
use crate::engine::fa::combine::{Combine, Step, assembled, behind, turned};
use crate::engine::fa::{Fa, Move};
use crate::engine::{Limit, Model, State, StateSet};
use crate::figure::{Figure, Text};
use crate::lesson::ask::{Ask, Judged, Judgement, Membership, unclear};
use crate::lesson::diagram::{self, Lit};
use crate::lesson::naming::NewStates;
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Refusal, Started, describe};
use crate::notation::{self, answer};
use crate::say;

const MOVES_FORMAT: &str = "p, eps -> q; q, a -> r";

pub fn operand(model: &Model) -> Result<Fa, Refusal> {
    let fa = automaton_of(model)?;
    Limit::TABLE_STATES.check(fa.states().len())?;
    Ok(fa)
}

pub fn concatenate(first: &Model, second: &Model) -> Started {
    let first = operand(first)?;
    let second = operand(second)?;
    let run = Combine::concatenation(&first, &second);
    let is_renamed = |&state: &State| first.states().find(second.states().name(state)).is_some();
    let renamed = second
        .states()
        .all()
        .filter(is_renamed)
        .map(|state| behind(&first, state))
        .collect();
    play(run, first, renamed, move |parts, first| {
        concatenation_wording(parts, first, &second)
    })
}

/// `new` are the states that the learner may name. `wording` gets the parts of `run`, and `given`.
fn play(
    run: Combine,
    given: Fa,
    new: Vec<State>,
    wording: impl Fn(&Fa, &Fa) -> Wording + Send + 'static,
) -> Started {
    let new_states = NewStates {
        all: run.parts().states().clone(),
        new,
        symbols: run.parts().alphabet().clone(),
    };
    new_states.play(move |states| {
        let run = run.with_states(states);
        let wording = wording(run.parts(), &given);
        let given = given.clone();
        Combining { given, wording }.play(run)
    })
}

fn concatenation_wording(parts: &Fa, first: &Fa, second: &Fa) -> Wording {
    let show = Show(parts);
    let second_start = show.state(behind(first, second.states().start()));
    let second_states = second.states().all().map(|state| behind(first, state));
    Wording {
        opening: say!(
            "The new automaton runs the first automaton and then the second. Here the second has the states {states}, \
             and starts in {second_start}.",
            states = show.set(&StateSet::from_iter(second_states)),
            second_start
        ),
        link_question: say!(
            "Which ε-moves join the first automaton to the second, which starts in {second_start}?",
            second_start
        ),
        link_method: say!(
            "Add an ε-move from each accepting state of the first automaton to {second_start}.",
            second_start
        ),
        link_reason: say!("After a word of the first language, the second automaton can begin."),
        accepting_reason: say!("A run must end where the second automaton accepts."),
        result: say!(
            "This automaton accepts each word of the first language followed by a word of the second."
        ),
    }
}

pub fn star(model: &Model) -> Started {
    let given = operand(model)?;
    let run = Combine::star(&given);
    let new = vec![run.parts().states().start()];
    play(run, given, new, star_wording)
}

fn star_wording(parts: &Fa, given: &Fa) -> Wording {
    let start = Show(parts).state(parts.states().start());
    let old_start = Show(given).state(given.states().start());
    Wording {
        opening: say!(
            "The star joins any number of words of the language. The new start state {start} is for the empty word. \
             Making {old_start} accepting instead would be wrong if a rejected word led back to it.",
            start,
            old_start
        ),
        link_question: say!(
            "Which ε-moves let the automaton go from {start} to the old start state {old_start}, and repeat?",
            start,
            old_start
        ),
        link_method: say!(
            "Add an ε-move to {old_start} from {start}, and from each accepting state.",
            old_start,
            start
        ),
        link_reason: say!("At the start, and after each word of the language, another can begin."),
        accepting_reason: say!(
            "The automaton must accept before the first word of the language, and after each one."
        ),
        result: say!(
            "This automaton accepts any number of words of the given language, one after another."
        ),
    }
}

pub fn reverse(model: &Model) -> Started {
    let given = operand(model)?;
    Limit::STEPS.check(given.moves().len())?;
    let run = Combine::reversal(&given);
    let new = vec![run.parts().states().start()];
    play(run, given, new, reversal_wording)
}

fn reversal_wording(parts: &Fa, given: &Fa) -> Wording {
    let start = Show(parts).state(parts.states().start());
    Wording {
        opening: say!(
            "The reversal has the words of the language written backwards. Its automaton follows the given runs \
             from their end to their start. It gets a new start state, {start}.",
            start
        ),
        link_question: say!(
            "Which ε-moves does the new start state {start} need?",
            start
        ),
        link_method: say!(
            "Add an ε-move from {start} to each accepting state of the given automaton.",
            start
        ),
        link_reason: say!("A backward run begins where the given automaton accepts."),
        accepting_reason: say!(
            "A backward run ends in {old_start}, where the given automaton starts.",
            old_start = Show(given).state(given.states().start())
        ),
        result: say!("This automaton accepts the words of the given language written backwards."),
    }
}

/// The sentences in which the operations differ.
struct Wording {
    opening: Text,
    link_question: Text,
    link_method: Text,
    link_reason: Text,
    accepting_reason: Text,
    result: Text,
}

struct Combining {
    /// The first automaton, or the only one.
    given: Fa,
    wording: Wording,
}

fn read_moves(typed: &str, parts: &Fa) -> Result<Vec<Move>, AnswerError> {
    if answer::is_none(typed) {
        return Ok(Vec::new());
    }
    notation::fa::read_moves(typed, parts.states(), parts.alphabet()).map_err(unclear)
}

/// Any moves are right that lead to the right language.
fn judge_links(before: &Combine, typed: &str) -> Judgement<Combine> {
    let step = Step::Link(read_moves(typed, before.parts())?);
    let mut run = before.clone();
    run.take_instead(&step);
    same_language::check(&run.result(), &before.result())?;
    Ok(Judged::Alternative(run, step))
}

fn judge_accepting(before: &Combine, typed: &str) -> Judgement<Combine> {
    let step = Step::Accepting(same_language::accepting_states(typed, &before.result())?);
    let mut run = before.clone();
    run.take_instead(&step);
    Ok(Judged::Alternative(run, step))
}

impl Combining {
    fn given_figure(&self, marked: Move) -> Figure {
        diagram::fa(&self.given, &Lit::new([], self.given.find(marked))).titled("Given")
    }

    fn explain(&self, parts: &Fa, step: &Step) -> Text {
        let show = Show(parts);
        let wording = &self.wording;
        match step {
            Step::Turn(edge) => say!(
                "The move {old} is turned around, and becomes {new}.",
                old = show.edge(edge),
                new = show.edge(&turned(*edge))
            ),
            Step::Link(links) => {
                let moves = show.edges(links);
                let added = match links.len() {
                    0 => say!("No move has to be added here."),
                    1 => say!("The new move is {moves}.", moves),
                    _ => say!("The new moves are {moves}.", moves),
                };
                describe::sentences([added, wording.link_reason.clone()])
            }
            Step::Accepting(accepting) => {
                let chosen = say!(
                    "The set of accepting states is now {accepting}.",
                    accepting = show.set(accepting)
                );
                describe::sentences([chosen, wording.accepting_reason.clone()])
            }
        }
    }

    /// Any moves may be turned, in any order.
    fn judge_turns(&self, before: &Combine, typed: &str) -> Judgement<Combine> {
        let show = Show(before.parts());
        let mut run = before.clone();
        let mut steps = Vec::new();
        for edge in read_moves(typed, before.parts())? {
            let old = turned(edge);
            if !self.given.moves().contains(&old) {
                return Err(AnswerError::Wrong(say!(
                    "The move {new} does not belong in the answer, because the given automaton has no move {old}. \
                     Swap the two states of a given move.",
                    new = show.edge(&edge),
                    old = show.edge(&old)
                )));
            }
            if let Some(step) = run.turn(old) {
                steps.push(step);
            }
        }
        if steps.is_empty() {
            return Err(AnswerError::Unclear(say!(
                "This answer adds no move. Give one that the new automaton does not have yet."
            )));
        }
        Ok(Judged::Steps(run, steps))
    }

    fn ask_turn<'a>(&'a self, before: &'a Combine, edge: Move) -> Ask<'a, Combine> {
        let show = Show(before.parts());
        let text = say!(
            "Which move does {edge} become? You may give several moves at once.",
            edge = show.edge(&edge)
        );
        let frame = Frame::new(text, [self.given_figure(edge)]);
        let judge = move |typed: &str| self.judge_turns(before, typed);
        Ask::new(frame, MOVES_FORMAT, show.typed(&[turned(edge)]), judge)
            .hint(say!("Swap the two states, and keep what the move reads."))
    }

    fn ask_links<'a>(&'a self, before: &'a Combine, links: &[Move]) -> Ask<'a, Combine> {
        let so_far = before.automaton();
        let show = Show(&so_far);
        let frame = Frame::new(self.wording.link_question.clone(), [show.diagram()]);
        let judge = move |typed: &str| judge_links(before, typed);
        Ask::new(frame, MOVES_FORMAT, show.typed(links), judge)
            .hint(self.wording.link_method.clone())
            .hint(self.wording.link_reason.clone())
    }

    fn ask_accepting<'a>(&'a self, before: &'a Combine, accepting: &StateSet) -> Ask<'a, Combine> {
        let membership = |state| {
            if accepting.contains(&state) {
                Membership::Required(say!("The figure still shows the old accepting states."))
            } else {
                Membership::Optional
            }
        };
        let frame = Frame::new(
            say!("Which states are accepting states in the new automaton?"),
            [Show(&before.automaton()).diagram()],
        );
        reach::ask_states(frame, before.parts(), membership)
            .judged_by(move |typed| judge_accepting(before, typed))
            .hint(self.wording.accepting_reason.clone())
    }
}

impl Script for Combining {
    type Run = Combine;
    const COLUMNS: &'static [&'static str] = &[""];

    fn opening(&self, run: &Combine) -> Frame {
        // A reversal begins without moves.
        let has_moves = !run.parts().moves().is_empty();
        let shown = if has_moves { run.parts() } else { &self.given };
        Frame::new(self.wording.opening.clone(), [Show(shown).diagram()])
    }

    fn stage(&self, step: &Step) -> &str {
        match step {
            Step::Turn(_) => "Turn the moves",
            Step::Link(_) => "New ε-moves",
            Step::Accepting(_) => "Accepting states",
        }
    }

    fn row(&self, at: &At<Combine>) -> Vec<Text> {
        vec![self.explain(at.run.parts(), at.step).first_sentence()]
    }

    fn frame(&self, at: &At<Combine>) -> Frame {
        let so_far = assembled(at.run.parts(), at.steps());
        let lit = match at.step {
            Step::Turn(edge) => Lit::new([], so_far.find(turned(*edge))),
            Step::Link(links) => Lit::new([], links.iter().filter_map(|&link| so_far.find(link))),
            Step::Accepting(accepting) => Lit::new(accepting.iter().copied(), []),
        };
        Frame::new(self.explain(&so_far, at.step), [diagram::fa(&so_far, &lit)])
    }

    fn ask<'a>(&'a self, before: &'a Combine, next: &At<'a, Combine>) -> Option<Ask<'a, Combine>> {
        match next.step {
            Step::Turn(edge) if edge.from == edge.to => None,
            Step::Turn(edge) => Some(self.ask_turn(before, *edge)),
            Step::Link(links) if links.is_empty() => None,
            Step::Link(links) => Some(self.ask_links(before, links)),
            Step::Accepting(accepting) => Some(self.ask_accepting(before, accepting)),
        }
    }

    fn outcome(&self, run: &Combine, _: &[Step]) -> Outcome {
        built(self.wording.result.clone(), run.automaton())
    }
}
