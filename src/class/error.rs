//! Why a class cannot be made, opened or changed.

use std::path::PathBuf;

use super::assigning::HomeworkFault;
use crate::tutor::files::{self, FileError};

/// It displays as a whole message.
#[derive(Debug, thiserror::Error)]
pub enum ClassError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(
        "{}: error: There is no class.ron in this folder. `kleene class new` makes a class.",
        files::name(.0)
    )]
    NoClass(PathBuf),
    #[error(
        "{}: error: This folder holds a class already, and Kleene never replaces one. Choose a new folder, or add \
         students with `kleene class add`.",
        files::name(.0)
    )]
    Exists(PathBuf),
    #[error(
        "{}: error: Kleene cannot make this folder ({cause}). Choose a name that no file has, in a folder that you \
         may write to.",
        files::name(.folder)
    )]
    NoFolder {
        folder: PathBuf,
        cause: std::io::ErrorKind,
    },
    #[error(
        "{file}: error: This file has version {found}, and this Kleene reads versions up to {known}. Install a newer \
         Kleene."
    )]
    Newer {
        file: String,
        found: u32,
        known: u32,
    },
    #[error(
        "{0}\nKleene writes this file itself, and it is damaged. Put back a copy from your backup."
    )]
    DamagedRegister(FileError),
    #[error("{place}: error: {fault}")]
    Homework { place: String, fault: HomeworkFault },
    #[error("error: Kleene cannot store this ({0}).")]
    Unstorable(#[from] ron::Error),
    #[error("error: The system gives no random numbers ({0}), so Kleene cannot make codes.")]
    NoRandomness(getrandom::Error),
    #[error("error: A student's name cannot be empty.")]
    EmptyName,
    #[error(
        "error: {0:?} is in the class already. For a new code, use `kleene class renew`. For another student of the \
         same name, add an initial or a number to the name."
    )]
    KnownStudent(String),
    #[error("error: No student logs in as {0:?}. `kleene class report` lists the students.")]
    UnknownStudent(String),
    #[error(
        "error: This class allows no guests. Name a student with --student, or set `guests: true` in class.ron."
    )]
    NoGuests,
}
