//! Lets the learner choose the names of the states that a construction adds.
//!
//! An answer may have a name that the lesson does not know. The lesson is then started again with that name for one of
//! its new states, and brought to the same question. If the answer is right there, the name stays.

use indexmap::IndexSet;

use super::{AnswerError, Frame, Lesson, Outcome, Question, Started, describe};
use crate::engine::{Alphabet, State, States, name_key};
use crate::figure::Text;
use crate::notation::{self, answer};
use crate::say;

/// Every way to give the names of one answer to new states is tried, so there may be only few of both.
const MOST_NAMES: usize = 3;
const MOST_CANDIDATES: usize = 4;

/// Words of an answer that name no state.
const OTHER_WORDS: [&str; 5] = ["and", "e", "δ", "delta", "none"];
/// As a whole answer these also mean the empty set, but they are usual names for a dead state.
const NAMES_OF_DEAD_STATE: [&str; 2] = ["trap", "sink"];

/// The states of a construction, with Kleene's names.
pub struct NewStates {
    pub all: States,
    /// Those that the learner may name.
    pub new: Vec<State>,
    /// The letters and symbols that an answer may have beside states.
    pub symbols: Alphabet,
}

type Start = dyn Fn(&States) -> Started + Send;

impl NewStates {
    /// The lesson that `start` gives. It gets all the states, with the names that they have by then.
    pub fn play(self, start: impl Fn(&States) -> Started + Send + 'static) -> Started {
        let lesson = start(&self.all)?;
        if self.new.is_empty() {
            return Ok(lesson);
        }
        Ok(Box::new(Naming {
            states: self,
            start: Box::new(start),
            lesson,
            turns: Vec::new(),
        }))
    }
}

enum Turn {
    Advanced,
    Answered(String),
}

struct Naming {
    states: NewStates,
    start: Box<Start>,
    lesson: Box<dyn Lesson>,
    /// What has brought the lesson to where it is.
    turns: Vec<Turn>,
}

/// The runs of signs in `text` that could be names, each once.
pub fn names_in(text: &str) -> IndexSet<String> {
    let plain = answer::value(text).replace("_{", "_");
    let words = plain.split(|sign| !is_in_name(sign));
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

pub fn is_in_name(sign: char) -> bool {
    sign.is_alphanumeric() || "_'∅".contains(sign)
}

/// Every list of `length` different members of `candidates`, with the earlier ones first.
fn arrangements(candidates: &[State], length: usize) -> Vec<Vec<State>> {
    let mut lists = vec![Vec::new()];
    for _ in 0..length {
        for shorter in std::mem::take(&mut lists) {
            for state in candidates.iter().filter(|state| !shorter.contains(*state)) {
                lists.push([&shorter[..], &[*state]].concat());
            }
        }
    }
    lists
}

impl Naming {
    fn unknown_names(&self, typed: &str) -> Vec<String> {
        if answer::is_none(typed) && !NAMES_OF_DEAD_STATE.contains(&typed.trim()) {
            return Vec::new();
        }
        let is_known = |name: &str| {
            self.states.all.find(name).is_some()
                || OTHER_WORDS.contains(&name)
                || notation::word::read(name, &self.states.symbols).is_ok()
        };
        let names = names_in(typed).into_iter();
        names.filter(|name| !is_known(name)).collect()
    }

    /// The new states that no answer has named yet. Those of Kleene's own answer come first, in its order.
    fn candidates(&self, typed: &str) -> Vec<State> {
        let mut used = names_in(typed);
        for turn in &self.turns {
            if let Turn::Answered(earlier) = turn {
                used.extend(names_in(earlier));
            }
        }
        let used: IndexSet<String> = used.iter().map(|name| name_key(name)).collect();
        let all = &self.states.all;
        let expected = self.question().map(|question| question.answer);
        let asked_for = names_in(&expected.unwrap_or_default());
        let mut states =
            IndexSet::<State>::from_iter(asked_for.iter().filter_map(|name| all.find(name)));
        states.extend(&self.states.new);
        let is_free = |state: &State| {
            self.states.new.contains(state) && !used.contains(&name_key(all.name(*state)))
        };
        states
            .into_iter()
            .filter(is_free)
            .take(MOST_CANDIDATES)
            .collect()
    }

    /// The lesson at the present question, with other names. `None` if an earlier answer does not fit them.
    fn replayed(&self, states: &States) -> Option<Box<dyn Lesson>> {
        let mut lesson = (self.start)(states).ok()?;
        for turn in &self.turns {
            match turn {
                Turn::Advanced => {
                    lesson.advance();
                }
                Turn::Answered(earlier) => lesson.answer(earlier).ok()?,
            }
        }
        Some(lesson)
    }

    /// Takes the answer with its unknown names for new states. `refusal` is the reply to it without them.
    fn answer_with_new_names(
        &mut self,
        typed: &str,
        refusal: AnswerError,
    ) -> Result<(), AnswerError> {
        let names = self.unknown_names(typed);
        if !(1..=MOST_NAMES).contains(&names.len()) {
            return Err(refusal);
        }
        let mut likeliest_mistake = None;
        for chosen in arrangements(&self.candidates(typed), names.len()) {
            let mut states = self.states.all.clone();
            let mut renamings = chosen.iter().zip(&names);
            if !renamings.all(|(&state, name)| states.rename(state, name)) {
                break;
            }
            let Some(mut lesson) = self.replayed(&states) else {
                continue;
            };
            match lesson.answer(typed) {
                Ok(()) => {
                    self.lesson = lesson;
                    self.states.all = states;
                    return Ok(());
                }
                Err(AnswerError::Wrong(why)) => {
                    likeliest_mistake.get_or_insert_with(|| self.mistake(&chosen, &names, why));
                }
                Err(AnswerError::Unclear(_)) => {}
            }
        }
        // An unknown name can as well be a slip of the finger, so this counts as no mistake.
        Err(match (refusal, likeliest_mistake) {
            (AnswerError::Unclear(_), Some(mistake)) => AnswerError::Unclear(mistake),
            (refusal, _) => refusal,
        })
    }

    fn mistake(&self, chosen: &[State], names: &[String], why: Text) -> Text {
        let pairs = chosen.iter().zip(names).map(|(&state, name)| {
            say!(
                "{name} as your name for {state}",
                name = Text::name(name),
                state = Text::name(self.states.all.name(state))
            )
        });
        let condition = say!(
            "There is no state “{first}” yet. With {pairs}, the answer is not right.",
            first = names.first().cloned().unwrap_or_default(),
            pairs = Text::list(pairs)
        );
        describe::sentences([condition, why])
    }
}

impl Lesson for Naming {
    fn taken(&self) -> usize {
        self.lesson.taken()
    }

    fn advance(&mut self) -> bool {
        let has_advanced = self.lesson.advance();
        if has_advanced {
            self.turns.push(Turn::Advanced);
        }
        has_advanced
    }

    fn total(&self) -> Option<usize> {
        self.lesson.total()
    }

    fn columns(&self) -> &'static [&'static str] {
        self.lesson.columns()
    }

    fn stage(&self, step: usize) -> &str {
        self.lesson.stage(step)
    }

    fn upcoming_stages(&self) -> Vec<String> {
        self.lesson.upcoming_stages()
    }

    fn row(&self, step: usize) -> Vec<Text> {
        self.lesson.row(step)
    }

    fn frame(&self, step: usize) -> Frame {
        self.lesson.frame(step)
    }

    fn details(&self, step: usize, drawn: Option<usize>) -> Vec<Frame> {
        self.lesson.details(step, drawn)
    }

    fn question(&self) -> Option<Question> {
        self.lesson.question()
    }

    fn answer(&mut self, typed: &str) -> Result<(), AnswerError> {
        if let Err(refusal) = self.lesson.answer(typed) {
            self.answer_with_new_names(typed, refusal)?;
        }
        self.turns.push(Turn::Answered(typed.into()));
        Ok(())
    }

    fn outcome(&self) -> Option<&Outcome> {
        self.lesson.outcome()
    }
}
