//! One exercise, as its RON file has it.

use serde::Deserialize;

use super::prose::ProseReader;
use super::session::Framing;
use super::{Task, task};
use crate::figure::math;

/// Lowercase letters, digits and hyphens, so that it is a safe file name everywhere.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, serde::Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct ExerciseId(String);

impl ExerciseId {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{0:?} cannot be an id. Use lowercase letters, digits and hyphens, as in \"even-zeros\".")]
pub struct InvalidId(String);

impl TryFrom<String> for ExerciseId {
    type Error = InvalidId;

    fn try_from(id: String) -> Result<Self, InvalidId> {
        /// Well within what file systems allow for a name.
        const LONGEST: usize = 80;
        let is_plain = id
            .chars()
            .all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-');
        if is_plain && (1..=LONGEST).contains(&id.len()) {
            Ok(Self(id))
        } else {
            Err(InvalidId(id))
        }
    }
}

impl From<ExerciseId> for String {
    fn from(id: ExerciseId) -> Self {
        id.0
    }
}

impl std::fmt::Display for ExerciseId {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.pad(&self.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Level {
    #[default]
    Easy,
    Medium,
    Exam,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Exam];

    pub fn name(self) -> &'static str {
        match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Exam => "exam",
        }
    }

    /// The one of three values that is meant for this level.
    pub fn choose<T>(self, [easy, medium, exam]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Exam => exam,
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|level| level.name() == name)
    }
}

#[derive(Clone, Deserialize)]
pub struct Exercise {
    pub id: ExerciseId,
    pub topic: ExerciseId,
    pub title: String,
    #[serde(default)]
    pub level: Level,
    pub statement: String,
    pub task: Task,
    #[serde(default)]
    pub hints: Vec<String>,
    /// The idea of the solution, shown at the end.
    #[serde(default)]
    pub idea: String,
}

impl Exercise {
    pub fn framing(&self) -> Framing {
        // The alphabet takes time to find, and on the screen it only tells a dollar from a formula.
        let mut texts = [&self.statement, &self.idea].into_iter().chain(&self.hints);
        let reader = if texts.any(|text| !math::formula_places(text).is_empty()) {
            self.prose_reader()
        } else {
            ProseReader::default()
        };
        Framing {
            statement: reader.shown(&self.statement),
            hints: self.hints.iter().map(|hint| reader.shown(hint)).collect(),
            idea: reader.shown(&self.idea),
            ..Framing::default()
        }
    }

    pub fn prose_reader(&self) -> ProseReader {
        let language = match self.task.build() {
            Some(build) => build.solution.clone(),
            None => self.task.given(),
        };
        match task::model("given", &language, None) {
            Ok(model) => ProseReader::new(model.alphabet()),
            Err(_) => ProseReader::default(),
        }
    }

    pub fn is_lesson(&self) -> bool {
        matches!(self.task, Task::Lesson(_))
    }
}
