//! The questions of the subset construction and of products.

use super::figures::{self, Progress, Spotlight};
use super::{Exploring, START, acceptance_rule, members, name};
use crate::engine::fa::Fa;
use crate::engine::fa::explore::{Explore, NewMove, Recipe, Step};
use crate::engine::{State, States};
use crate::figure::Text;
use crate::lesson::ask::{Ask, Judged, judge_list};
use crate::lesson::fa::several::SeveralSteps;
use crate::lesson::fa::{Show, answer, reach};
use crate::lesson::script::At;
use crate::lesson::{AnswerError, Frame, describe};
use crate::{notation, say};

impl SeveralSteps for Exploring {
    fn ask_one<'a>(&'a self, _: &'a Explore, next: &At<'a, Explore>) -> Option<Ask<'a, Explore>> {
        let progress = Progress::after(next.past);
        Some(match *next.step {
            Step::Start => ask_start(next.run),
            Step::Move(step) => ask_move(next.run, &progress, step),
            Step::Accepting => ask_accepting(next.run, progress),
        })
    }

    /// Several cells are typed one after another, each in its brackets.
    fn split(&self, before: &Explore, next: &Step, typed: &str) -> Vec<String> {
        match next {
            Step::Start | Step::Move(_) => groups(before, typed),
            Step::Accepting => Vec::new(),
        }
    }
}

pub fn groups(run: &Explore, typed: &str) -> Vec<String> {
    let automata: Vec<&States> = match run.recipe() {
        Recipe::Subsets(nfa) => vec![nfa.states()],
        Recipe::Product(factors, _) => factors.iter().map(Fa::states).collect(),
    };
    answer::groups(typed, &automata)
}

fn ask_start(run: &Explore) -> Ask<'_, Explore> {
    let frame = |question| figures::frame(question, run, None, Spotlight::Nothing);
    match run.recipe() {
        Recipe::Subsets(nfa) => reach::ask_start(
            frame(say!("Which set of states does the DFA start in?")),
            nfa,
        ),
        Recipe::Product(factors, _) => {
            let leads = [
                say!("Which is the start state of the first automaton?"),
                say!("Which is the start state of the second automaton?"),
            ];
            let frame = frame(say!("Which pair of states does the product start in?"));
            ask_pair(frame, run, factors, START, leads)
        }
    }
}

fn ask_move<'a>(run: &'a Explore, progress: &Progress, step: NewMove) -> Ask<'a, Explore> {
    let from = name(run, step.from);
    let letter = describe::letter(step.letter, run.alphabet());
    let frame = |question| {
        figures::frame(
            question,
            run,
            Some(progress.asking_table(run)),
            Spotlight::Members(step.from),
        )
    };
    match run.recipe() {
        Recipe::Subsets(nfa) => {
            let frame = frame(say!(
                "Which set does {from} go to on {letter}?",
                from,
                letter
            ));
            let sources = members(run, step.from);
            let ask = reach::ask_step(frame, nfa, &sources, step.letter);
            // The empty set leads to itself on every letter, so it is enough to ask that once.
            let is_first_letter = step.letter.index() == 0;
            if sources.is_empty() && !is_first_letter {
                ask.repeated()
            } else {
                ask
            }
        }
        Recipe::Product(factors, _) => {
            let state = |index: usize| Show(&factors[index]).state(run.members(step.from)[index]);
            let leads = [
                say!(
                    "Where does the first automaton go from {state} on {letter}?",
                    state = state(0),
                    letter
                ),
                say!(
                    "Where does the second automaton go from {state} on {letter}?",
                    state = state(1),
                    letter
                ),
            ];
            let frame = frame(say!(
                "Which pair does {from} go to on {letter}?",
                from,
                letter
            ));
            ask_pair(frame, run, factors, step.to, leads)
        }
    }
}

/// Asks for the pair that is the product's state `right`. There is a lead to each of its two states.
fn ask_pair<'a>(
    frame: Frame,
    run: &'a Explore,
    factors: &'a [Fa; 2],
    right: State,
    leads: [Text; 2],
) -> Ask<'a, Explore> {
    let hint = describe::sentences(leads.clone());
    let judge = move |typed: &str| {
        let [group] = &groups(run, typed)[..] else {
            return Err(not_a_pair(typed));
        };
        let given = read_pair(factors, group)?;
        let expected = run.members(right);
        let pair = say!(
            "({first},{second})",
            first = Show(&factors[0]).state(given[0]),
            second = Show(&factors[1]).state(given[1])
        );
        let sentences = if given[0] != expected[0] {
            [
                say!("The first state of {pair} is wrong.", pair),
                leads[0].clone(),
            ]
        } else if given[1] != expected[1] {
            [
                say!("The second state of {pair} is wrong.", pair),
                leads[1].clone(),
            ]
        } else {
            return Ok(Judged::Expected);
        };
        Err(AnswerError::Wrong(describe::sentences(sentences)))
    };
    Ask::new(
        frame,
        "a pair, such as (q0, q1)",
        name(run, right).plain(),
        judge,
    )
    .hint(hint)
}

/// A state of each automaton. Nothing has to stand between them, so every cut is tried.
fn read_pair([first, second]: &[Fa; 2], text: &str) -> Result<[State; 2], AnswerError> {
    let is_separator = |c: char| c == ',' || c.is_whitespace();
    let read_halves = |left: &str, right: &str| {
        let left = answer::state(left.trim_matches(is_separator), first.states())?;
        let right = answer::state(right.trim_matches(is_separator), second.states())?;
        Ok([left, right])
    };
    for (cut, _) in text.char_indices().skip(1) {
        let (left, right) = text.split_at(cut);
        if let Ok(pair) = read_halves(left, right) {
            return Ok(pair);
        }
    }
    match Vec::from_iter(text.split(is_separator).filter(|name| !name.is_empty()))[..] {
        [left, right] if read_halves(right, left).is_err() => read_halves(left, right),
        [left, right] => Err(AnswerError::Unclear(say!(
            "{left} and {right} are in the wrong order. Type a state of the first automaton, and then one of the second.",
            left,
            right
        ))),
        _ => Err(not_a_pair(text)),
    }
}

fn not_a_pair(typed: &str) -> AnswerError {
    AnswerError::Unclear(say!(
        "Kleene cannot read “{typed}” as a pair. Type a state of the first automaton, and then one of the second.",
        typed
    ))
}

fn ask_accepting(run: &Explore, progress: Progress) -> Ask<'_, Explore> {
    let accepting = Vec::from_iter(progress.states().filter(|&state| run.accepts(state)));
    let right_answer = if accepting.is_empty() {
        "none".into()
    } else {
        Text::join(accepting.iter().map(|&state| name(run, state)), " ").plain()
    };
    let question = say!("Which rows are accepting states?");
    let frame = figures::frame(
        question,
        run,
        Some(progress.unmarked_table(run)),
        Spotlight::Nothing,
    );
    let judge = move |typed: &str| {
        let given = read_rows(run, &progress, typed)?;
        let rule = |_: &State| acceptance_rule(run);
        judge_list(&given, &accepting, |&state| name(run, state), rule, rule)
    };
    Ask::new(
        frame,
        "each in its brackets; - for none",
        right_answer,
        judge,
    )
    .hint(acceptance_rule(run))
}

/// The old states of one set or pair, which is typed without its brackets.
pub fn read_members(run: &Explore, group: &str) -> Result<Vec<State>, AnswerError> {
    Ok(match run.recipe() {
        Recipe::Subsets(nfa) => Vec::from_iter(answer::state_set(group, nfa.states())?),
        Recipe::Product(factors, _) => read_pair(factors, group)?.to_vec(),
    })
}

fn read_rows(run: &Explore, progress: &Progress, typed: &str) -> Result<Vec<State>, AnswerError> {
    if notation::answer::is_none(typed) {
        return Ok(Vec::new());
    }
    let read_row = |group: &String| {
        let given = read_members(run, group)?;
        let row = progress.states().find(|&state| run.members(state) == given);
        row.ok_or_else(|| {
            AnswerError::Unclear(say!(
                "The table has no row for “{group}”. Put each row in its own brackets.",
                group
            ))
        })
    };
    groups(run, typed).iter().map(read_row).collect()
}
