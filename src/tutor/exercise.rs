//! One exercise, as its RON file has it.

use serde::Deserialize;

use super::files;
use super::session::Framing;
use crate::figure::Words;
use crate::lesson::catalogue::{self, Algorithm};

/// Lowercase letters, digits and hyphens, so that it is a safe file name everywhere.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, serde::Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct ExerciseId(String);

impl TryFrom<String> for ExerciseId {
    type Error = String;

    fn try_from(id: String) -> Result<Self, String> {
        let is_plain = id.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-');
        match is_plain && (1..=80).contains(&id.len()) {
            true => Ok(Self(id)),
            false => Err(format!("{id:?} is no id; use lowercase letters, digits and hyphens, as in \"even-zeros\"")),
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
    pub fn name(self) -> &'static str {
        match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Exam => "exam",
        }
    }
}

/// An id of the catalogue.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub struct Named(pub &'static Algorithm);

impl TryFrom<String> for Named {
    type Error = String;

    fn try_from(id: String) -> Result<Self, String> {
        catalogue::find(&id).map(Self).ok_or_else(|| format!("{id:?} is no algorithm; `kleene steps` lists them"))
    }
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Task {
    /// Work through an algorithm.
    Steps {
        algorithm: Named,
        given: String,
        #[serde(default)]
        input: String,
    },
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub id: ExerciseId,
    pub topic: ExerciseId,
    pub title: String,
    #[serde(default)]
    pub level: Level,
    pub statement: String,
    pub task: Task,
    pub hints: Vec<String>,
    /// The idea of the solution, shown at the end.
    pub idea: String,
}

impl Exercise {
    pub fn framing(&self) -> Framing {
        let prose = |text: &String| files::unindented(text).text();
        Framing {
            statement: prose(&self.statement),
            hints: self.hints.iter().map(prose).collect(),
            idea: prose(&self.idea),
        }
    }
}
