//! Reading and writing the user's files.

mod backslashes;
mod error;
mod model;
mod ron;
mod ron_problem;
mod save;
#[cfg(test)]
mod tests;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

pub use self::ron::{Authored, Parsed, parse_stored, ron, unindented};
pub use error::{Cause, FileError};
pub use model::{Loaded, ModelFile, read_pair};
pub use save::{Saved, TextFile, write};

use crate::engine::Limit;
use crate::notation::{self, LARGEST_FILE, TextLayout, printable};

/// A file as text.
#[derive(Clone)]
pub struct Opened {
    /// What messages call the file.
    pub name: String,
    pub text: String,
    /// Whole messages on how the bytes were read.
    pub notes: Vec<String>,
    layout: TextLayout,
}

impl Opened {
    /// A text that is in no file.
    pub fn typed(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            notes: Vec::new(),
            layout: TextLayout::default(),
        }
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call a file.
pub fn name(path: &Path) -> String {
    if is_standard_stream(path) {
        "<stdin>".into()
    } else {
        printable(&path.to_string_lossy())
    }
}

/// `-` is standard input.
pub fn open(path: &Path) -> Result<Opened, FileError> {
    let bytes = read_bytes(path).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => Cause::Missing,
            _ if path.is_dir() => Cause::IsFolder,
            kind => Cause::Unreadable(kind),
        };
        FileError::at(path, cause)
    })?;
    let decoded =
        notation::decode(&bytes).map_err(|error| FileError::at(path, Cause::Encoding(error)))?;
    let name = name(path);
    let note = decoded.note.map(|note| format!("{name}: note: {note}"));
    Ok(Opened {
        name,
        text: decoded.text,
        notes: Vec::from_iter(note),
        layout: decoded.layout,
    })
}

/// Reads one byte more than the limit, so that decoding can tell that a file is too large.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let most = LARGEST_FILE as u64 + 1;
    let mut bytes = Vec::new();
    if is_standard_stream(path) {
        io::stdin().take(most).read_to_end(&mut bytes)?;
    } else {
        std::fs::File::open(path)?
            .take(most)
            .read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

pub fn has_jflap_name(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("jff"))
}

/// By its name, or by what it holds now.
pub fn is_jflap(path: &Path) -> bool {
    has_jflap_name(path)
        || path.is_file() && open(path).is_ok_and(|opened| notation::jflap::is_file(&opened.text))
}

/// `~/` is the home folder, as in a shell.
pub fn expand(typed: &str) -> PathBuf {
    if let Some(rest) = typed.strip_prefix("~/")
        && let Ok(home) = etcetera::home_dir()
    {
        return home.join(rest);
    }
    typed.into()
}

/// The files in and below `folder`, sorted, without hidden ones and what archivers and file managers leave.
pub fn below(folder: &Path, limit: Limit) -> Result<Vec<PathBuf>, FileError> {
    let mut found = Vec::new();
    let walk = WalkDir::new(folder).min_depth(1).sort_by_file_name();
    for entry in walk.into_iter().filter_entry(|entry| !is_clutter(entry)) {
        let entry = entry.map_err(|error| {
            let kind = error
                .io_error()
                .map_or(io::ErrorKind::Other, io::Error::kind);
            FileError::at(error.path().unwrap_or(folder), Cause::Unreadable(kind))
        })?;
        // A pipe or a device could block for ever. A broken link stays, so that it is reported.
        if entry.path().is_file() || !entry.path().exists() {
            found.push(entry.into_path());
        }
        limit
            .check(found.len())
            .map_err(|limit| FileError::at(folder, Cause::TooManyFiles(limit)))?;
    }
    Ok(found)
}

fn is_clutter(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name.as_ref())
}
