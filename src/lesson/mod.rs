//! An engine step as a sentence, figures and a question.
//!
//! Every algorithm is a [`Lesson`], listed once in the [`catalogue`]. Screens, exercises and exports know only that.

mod ask;
pub mod catalogue;
mod chain;
mod closure;
pub mod compare;
mod convention;
mod decidable;
pub mod describe;
pub mod diagnosis;
pub mod diagram;
pub mod distinguish;
pub mod export;
mod fa;
pub mod facts;
pub mod general;
pub mod grammar;
pub mod handout;
mod homomorphism;
mod language;
mod membership;
mod naming;
mod pcp;
mod pda;
mod product;
mod proof;
pub mod pumping;
mod regex;
mod script;
mod setup;
mod still;
pub mod summary;
pub mod task;
#[cfg(test)]
mod tests;
mod tm;
pub mod transducer;

pub use convention::Convention;
pub use fa::from_grammar::side as linear_side;
pub use setup::Setup;
pub use still::overview;
pub use tm::why_endless;

use serde_json::{Value, json};

use crate::engine::{Limit, Model};
use crate::figure::{Figure, Ink, Text};
use crate::notation::{self, Signs};
use crate::say;

/// The stages of the first and the last step.
const START_STAGE: &str = "Start";
const RESULT_STAGE: &str = "Result";

/// A run of one algorithm. Step 0 sets the scene, and the last step states the result.
pub trait Lesson: Send {
    /// The number of the last step taken.
    fn taken(&self) -> usize;

    /// Takes the next step, if there is one.
    fn advance(&mut self) -> bool;

    /// The number that the last step will have if Kleene takes the rest, where that is cheap to tell.
    fn total(&self) -> Option<usize>;

    /// The titles of the columns of [`Self::row`].
    fn columns(&self) -> &'static [&'static str];

    /// The name of the part of the algorithm that `step` belongs to.
    fn stage(&self, step: usize) -> &str;

    /// Whether stages follow each other like chapters. In a machine's run they are states, which come back.
    fn has_chapters(&self) -> bool {
        true
    }

    /// The stages to come, as far as that is cheap to tell.
    fn upcoming_stages(&self) -> Vec<String>;

    /// The step in one line.
    fn row(&self, step: usize) -> Vec<Text>;

    fn frame(&self, step: usize) -> Frame;

    /// The smaller steps that this one opens into. Only the one that is `drawn` has its figures.
    fn details(&self, step: usize, drawn: Option<usize>) -> Vec<Frame>;

    /// Asks for the next step. Some steps have no question.
    fn question(&self) -> Option<Question>;

    /// Takes the steps that have no question, and asks for the next one that has.
    fn next_question(&mut self) -> Option<Question> {
        loop {
            let question = self.question();
            if question.is_some() || !self.advance() {
                return question;
            }
        }
    }

    /// Takes the next step as the answer to [`Self::question`] has it, which may differ from Kleene's own.
    fn answer(&mut self, answer: &str) -> Result<(), AnswerError>;

    /// Present once the last step is taken.
    fn outcome(&self) -> Option<&Outcome>;

    /// The verdict on the editor's text, of a lesson that opens with one.
    fn grade(&self) -> Option<Grade> {
        None
    }
}

/// The verdict on a whole answer, such as a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    Passed,
    Failed,
    /// No fault was found with a quick effort, and a greater one is due.
    Provisional,
    /// A limit was reached before a verdict.
    Undecided,
    /// The answer has a letter outside the alphabet, so Kleene has probably not read what was meant.
    Unreadable,
}

impl Grade {
    /// What stands before the verdict's sentence.
    fn sign(self) -> Text {
        match self {
            Self::Passed => Text::inked("✓ ", Ink::Good),
            Self::Failed => Text::inked("✗ ", Ink::Bad),
            Self::Provisional => Text::faint("Checking further… "),
            Self::Undecided | Self::Unreadable => Text::default(),
        }
    }
}

/// What one step shows.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// What happened and why.
    pub text: Text,
    pub figures: Vec<Figure>,
    /// The rules or moves in use, by their index in the model.
    pub highlighted: Vec<usize>,
    pub printing: Printing,
}

/// When a printed solution has the figures of a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Printing {
    #[default]
    AtChapterEnd,
    Always,
    /// Always, and they replace those that end the chapter before, which they only complete.
    InsteadOfPrevious,
}

impl Frame {
    pub fn new(text: Text, figures: impl IntoIterator<Item = Figure>) -> Self {
        Self {
            text,
            figures: figures.into_iter().collect(),
            highlighted: Vec::new(),
            printing: Printing::AtChapterEnd,
        }
    }

    fn always_printed(self) -> Self {
        Self {
            printing: Printing::Always,
            ..self
        }
    }

    fn highlighting(self, indices: impl IntoIterator<Item = usize>) -> Self {
        Self {
            highlighted: indices.into_iter().collect(),
            ..self
        }
    }
}

#[derive(Clone, Debug)]
pub struct Question {
    /// Its text is the question.
    pub frame: Frame,
    /// How to type an answer.
    pub format: &'static str,
    pub choices: Vec<Choice>,
    /// From the method to nearly the answer.
    pub hints: Vec<Text>,
    /// A right answer, as a learner would type it.
    pub answer: String,
    /// The same question was answered before, so practice answers it for the learner.
    pub is_repeat: bool,
    /// Any legal answer is taken, and only later steps show whether it is good.
    pub is_free_choice: bool,
}

/// An answer that can be picked from a list.
#[derive(Clone, Debug)]
pub struct Choice {
    pub label: Text,
    /// What picking it types.
    pub answer: String,
}

/// Why an answer was not taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnswerError {
    /// It could not be read or checked, so it does not count as a mistake.
    Unclear(Text),
    Wrong(Text),
}

impl From<Limit> for AnswerError {
    fn from(limit: Limit) -> Self {
        Self::Unclear(describe::sentences([
            say!("This answer is too large to check."),
            describe::limit(limit),
            say!("Try a smaller one."),
        ]))
    }
}

/// How a lesson ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Yes,
    No,
    /// A construction is complete.
    Done,
    /// A limit was reached first.
    Undecided,
    /// The learner's own choices led to a dead end, which undoing leaves.
    Lost,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// The last step of a lesson.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub frame: Frame,
    pub status: Status,
    /// The `result` of `kleene steps --json`.
    pub json: Value,
    /// What can be taken into the editor.
    pub model: Option<Model>,
}

impl Outcome {
    fn new(status: impl Into<Status>, frame: Frame, json: Value) -> Self {
        Self {
            frame,
            status: status.into(),
            json,
            model: None,
        }
    }

    /// How far a claim was shown to hold, if the lesson ends in one: `proved for all i < j`.
    pub fn established(&self) -> Option<&str> {
        self.json.get("established")?.as_str()
    }

    /// The end of a construction.
    fn built(frame: Frame, model: Model) -> Self {
        let json = json!({ "text": notation::write(&model, Signs::UNICODE) });
        Self {
            frame,
            status: Status::Done,
            json,
            model: Some(model),
        }
    }

    fn stopped(limit: Limit) -> Self {
        let frame = Frame::new(
            describe::sentences([say!("There is no result."), describe::limit(limit)]),
            [],
        );
        Self::new(
            Status::Undecided,
            frame,
            json!({ "limit": describe::limit(limit).plain() }),
        )
    }
}

impl From<Refusal> for Outcome {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Input(why) => Self::new(Status::Undecided, Frame::new(why, []), Value::Null),
            Refusal::Limit(limit) => Self::stopped(limit),
        }
    }
}

/// Why a lesson cannot begin.
#[derive(Clone, Debug)]
pub enum Refusal {
    /// The algorithm does not apply to this input.
    Input(Text),
    Limit(Limit),
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// For an input that is typed as an answer is.
impl From<AnswerError> for Refusal {
    fn from(error: AnswerError) -> Self {
        let (AnswerError::Unclear(why) | AnswerError::Wrong(why)) = error;
        Self::Input(why)
    }
}

impl Refusal {
    pub fn text(&self) -> Text {
        match self {
            Self::Input(text) => text.clone(),
            Self::Limit(limit) => describe::sentences([
                say!("This is too large to show step by step."),
                describe::limit(*limit),
            ]),
        }
    }
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.text().plain())
    }
}

pub type Started = Result<Box<dyn Lesson>, Refusal>;
