//! The grammar, machine or language in a file.

use std::path::Path;

use super::{Cause, FileError, Opened, expand, has_jflap_name, is_standard_stream, open};
use crate::engine::pda::Acceptance;
use crate::engine::{Kind, Model};
use crate::notation::{self, Context};

/// A file that has been opened, and can be read in more than one context.
pub struct ModelFile {
    opened: Opened,
    /// What the file's extension says.
    named_kind: Option<Kind>,
    /// Overrides that of a pushdown automaton.
    acceptance: Option<Acceptance>,
}

/// What a file holds.
#[derive(Clone)]
pub struct Loaded {
    pub model: Model,
    /// The other reading of an expression with a sign that has two meanings, such as `+`.
    pub alternative: Option<Model>,
    /// Whole messages on how the file was read.
    pub notes: Vec<String>,
}

impl ModelFile {
    pub fn open(path: &Path) -> Result<Self, FileError> {
        Ok(Self {
            named_kind: notation::kind_of(path),
            ..Self::from(open(path)?)
        })
    }

    /// `typed` names a file, or is itself a grammar or an expression.
    pub fn open_or_typed(typed: &str) -> Result<Self, FileError> {
        let path = expand(typed.trim());
        if is_standard_stream(&path) || path.is_file() || looks_like_file_name(&path) {
            Self::open(&path)
        } else {
            Ok(Opened::typed("<typed>", typed).into())
        }
    }

    pub fn accepting_by(self, acceptance: Option<Acceptance>) -> Self {
        Self { acceptance, ..self }
    }

    pub fn opened(&self) -> &Opened {
        &self.opened
    }

    /// Whether the extension or JFLAP's format says what kind the file holds.
    pub fn declares_kind(&self) -> bool {
        self.named_kind.is_some() || notation::jflap::is_file(&self.opened.text)
    }

    /// Reads the file as the kind that its extension names, or else as the kind that its content shows.
    pub fn read(&self, context: &Context) -> Result<Loaded, FileError> {
        self.read_as(self.named_kind, &context.allowing_general_grammar())
    }

    /// Without a kind, the content decides.
    pub fn read_as(&self, kind: Option<Kind>, context: &Context) -> Result<Loaded, FileError> {
        let Opened {
            name, text, notes, ..
        } = &self.opened;
        let reading = if has_jflap_name(Path::new(name)) {
            notation::jflap::read(text)
        } else {
            notation::read_in(text, kind, &context.in_file(Path::new(name)))
        };
        let model = reading.model.map_err(|problems| {
            let text = text.clone();
            FileError::new(name, Cause::Notation { text, problems })
        })?;
        let model = match (model, self.acceptance) {
            (Model::Pda(pda), Some(acceptance)) => Model::Pda(pda.accepting_by(acceptance)),
            (model, _) => model,
        };
        let mut notes = notes.clone();
        for note in &reading.notes {
            let (line, _) = note.span.place(text);
            notes.push(format!("{name}:{line}: note: {}", note.text));
        }
        Ok(Loaded {
            model,
            alternative: reading.alternative,
            notes,
        })
    }
}

impl From<Opened> for ModelFile {
    fn from(opened: Opened) -> Self {
        Self {
            opened,
            named_kind: None,
            acceptance: None,
        }
    }
}

/// `mine.cfg` is a file that may be missing, but `a*.b` and `a.b` are expressions.
fn looks_like_file_name(path: &Path) -> bool {
    let is_extension = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_ascii_alphabetic());
    let has_operator = path.to_string_lossy().contains(['*', '|', '{', '>', '→']);
    path.extension()
        .and_then(|extension| extension.to_str())
        .is_some_and(is_extension)
        && !has_operator
}

/// The two sides of a comparison, each read with the other's alphabet as its context.
pub fn read_pair(first: &ModelFile, second: &ModelFile) -> Result<[Loaded; 2], FileError> {
    let alone = Context::default();
    let beside = |other: &Loaded| Context::over(other.model.alphabet());
    match (first.read(&alone), second.read(&alone)) {
        (Ok(first_alone), Ok(second_alone)) => {
            // A side that is read with a note may have taken a sign for a letter. The surer side is read first.
            if first_alone.notes.len() <= second_alone.notes.len() {
                let second = second.read(&beside(&first_alone)).unwrap_or(second_alone);
                let first = first.read(&beside(&second)).unwrap_or(first_alone);
                Ok([first, second])
            } else {
                let first = first.read(&beside(&second_alone)).unwrap_or(first_alone);
                let second = second.read(&beside(&first)).unwrap_or(second_alone);
                Ok([first, second])
            }
        }
        (Ok(first), Err(_)) => {
            let second = second.read(&beside(&first))?;
            Ok([first, second])
        }
        (Err(_), Ok(second)) => Ok([first.read(&beside(&second))?, second]),
        (Err(error), Err(_)) => Err(error),
    }
}
