//! RON files that people write by hand: packs, themes and settings.

use ::ron::error::SpannedError;
use ::ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::backslashes::Backslashes;
use super::{Cause, FileError, Opened, ron_problem};
use crate::figure::math;
use crate::notation::{Span, printable};

const BY_HAND: Extensions = Extensions::IMPLICIT_SOME.union(Extensions::UNWRAP_VARIANT_NEWTYPES);

pub struct Parsed<T> {
    pub content: T,
    /// A whole message for each key that `T` does not know.
    pub warnings: Vec<String>,
}

/// The content of the file called `name`. `Some` and the inner brackets of a variant may be left out.
fn parse_ron<T: DeserializeOwned>(name: &str, text: &str) -> Result<Parsed<T>, FileError> {
    parse_with(name, text, BY_HAND)
        .map_err(|error| FileError::new(name, Cause::Ron(Box::new(error))))
}

/// A file that a teacher writes. Its formulas may have single backslashes, and an error in it shows its line.
pub struct Authored<'a> {
    file: &'a Opened,
    backslashes: Backslashes,
}

impl<'a> Authored<'a> {
    pub fn new(file: &'a Opened) -> Self {
        Self {
            file,
            backslashes: Backslashes::of(&file.text),
        }
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<Parsed<T>, FileError> {
        let doubled = self.backslashes.doubled(&self.file.text);
        parse_with(&self.file.name, &doubled, BY_HAND)
            .map_err(|error| self.located(&error, &doubled))
    }

    fn located(&self, error: &SpannedError, doubled: &str) -> FileError {
        let text = self.file.text.clone();
        let offset = self
            .backslashes
            .offset_in_file(ron_problem::offset_of(error.position, doubled));
        let problems = vec![ron_problem::problem(&error.code, offset, &text)];
        FileError::new(&self.file.name, Cause::Notation { text, problems })
    }

    /// A whole message for each command of TeX that RON reads as a line break or a tab.
    pub fn misread_commands(&self) -> Vec<String> {
        let Opened { name, text, .. } = self.file;
        let message = |&offset: &usize| {
            let (line, column) = Span::new(offset, offset).place(text);
            let command = math::command_name(&text[offset + 1..]);
            format!(
                "{name}:{line}:{column}: warning: \\{command} stands in no formula, so it is read as a line break or \
                 a tab, and letters. If you mean TeX, put a $ directly before and after the formula."
            )
        };
        self.backslashes.misread.iter().map(message).collect()
    }
}

/// Like [`parse_ron`], but also for a file that Kleene wrote itself, which has all its brackets.
pub fn parse_stored<T: DeserializeOwned>(name: &str, text: &str) -> Result<Parsed<T>, FileError> {
    parse_with(name, text, Extensions::empty()).or_else(|_| parse_ron(name, text))
}

fn parse_with<T: DeserializeOwned>(
    name: &str,
    text: &str,
    extensions: Extensions,
) -> Result<Parsed<T>, SpannedError> {
    let options = ::ron::Options::default().with_default_extension(extensions);
    let mut reader = ::ron::Deserializer::from_str_with_options(text, &options)?;
    let mut warnings = Vec::new();
    let warn = |path: serde_ignored::Path| {
        let key = match path {
            serde_ignored::Path::Map { key, .. } => printable(&key),
            other => printable(&other.to_string()),
        };
        warnings.push(format!(
            "{name}: warning: Kleene does not know the key `{key}`, and ignores it. Check its spelling."
        ));
    };
    let content = serde_ignored::deserialize(&mut reader, warn)
        .and_then(|content| reader.end().map(|()| content))
        .map_err(|error| reader.span_error(error))?;
    Ok(Parsed { content, warnings })
}

/// Like [`parse_ron`], for a type that refuses unknown keys or reads only a part of the file.
pub fn ron<T: DeserializeOwned>(name: &str, text: &str) -> Result<T, FileError> {
    parse_ron(name, text).map(|parsed| parsed.content)
}

/// A string of a RON file, without the indentation and the blank first and last lines that the file's layout gave it.
pub fn unindented(text: &str) -> String {
    let is_blank = |line: &&str| line.trim().is_empty();
    let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let lines: Vec<&str> = text.trim_end().lines().skip_while(is_blank).collect();
    let filled = lines.iter().filter(|line| !is_blank(line));
    let common = filled.map(|line| indentation(line)).min().unwrap_or(0);
    let shifted: Vec<&str> = lines
        .iter()
        .map(|line| &line[common.min(indentation(line))..])
        .collect();
    shifted.join("\n")
}
