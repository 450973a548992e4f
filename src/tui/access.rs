//! Whether what a user types may name a file.
//!
//! The screens make a path of typed text only through a [`FilePermit`], and a confined Kleene has none. So a prompt
//! for a file cannot even be built there. `tests/architecture.rs` keeps the other ways to a path out of `tui`.

use std::path::PathBuf;

use crate::tutor::files::{self, FileError, ModelFile, Opened};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// With the rights of the account.
    Full,
    /// Only progress and settings are read and written, under names that Kleene chooses.
    Confined,
}

/// Proof that Kleene is not confined.
#[derive(Clone, Copy)]
pub struct FilePermit(());

impl Access {
    pub fn file_permit(self) -> Option<FilePermit> {
        match self {
            Self::Full => Some(FilePermit(())),
            Self::Confined => None,
        }
    }

    /// `typed` is a language. Unless Kleene is confined, it may also name a file that holds one.
    pub fn model_file(self, typed: &str) -> Result<ModelFile, FileError> {
        match self {
            Self::Full => ModelFile::open_or_typed(typed),
            Self::Confined => Ok(Opened::typed("<typed>", typed).into()),
        }
    }
}

impl FilePermit {
    pub fn path(self, typed: &str) -> PathBuf {
        // Standard input is the keyboard here, so `-` can only mean a file of that name.
        files::expand(if typed == "-" { "./-" } else { typed })
    }
}
