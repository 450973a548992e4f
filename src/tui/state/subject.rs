//! What the text in the editor belongs to.

use std::path::{Path, PathBuf};

use crate::engine::Kind;
use crate::notation;
use crate::tutor::files::{self, FileError, Opened, Saved, TextFile};
use crate::tutor::grading::Work;

pub enum Subject {
    /// The workbench without a file.
    Scratch,
    File(OpenFile),
    Exercise(Box<Work>),
}

impl Subject {
    pub fn work(&self) -> Option<&Work> {
        match self {
            Self::Exercise(work) => Some(work),
            Self::Scratch | Self::File(_) => None,
        }
    }

    pub fn work_mut(&mut self) -> Option<&mut Work> {
        match self {
            Self::Exercise(work) => Some(work),
            Self::Scratch | Self::File(_) => None,
        }
    }

    pub fn file(&self) -> Option<&OpenFile> {
        match self {
            Self::File(file) => Some(file),
            Self::Scratch | Self::Exercise(_) => None,
        }
    }
}

#[derive(Clone)]
pub struct OpenFile {
    file: TextFile,
    /// What the editor held when the file was last read or saved.
    saved_text: String,
    /// The editor shows no line after the last line end, so saving puts that back.
    ends_in_line_end: bool,
    /// The kind of the JFLAP file that the text was translated from.
    translated_kind: Option<Kind>,
    /// Whether the editor holds a draft that was begun on an older content of the file.
    has_outdated_draft: bool,
}

impl OpenFile {
    /// A file that has not been read, and need not exist.
    pub fn new(path: PathBuf) -> Self {
        Self {
            file: TextFile::new(path),
            saved_text: String::new(),
            ends_in_line_end: true,
            translated_kind: None,
            has_outdated_draft: false,
        }
    }

    pub fn opened(path: PathBuf, opened: &Opened) -> Self {
        Self {
            file: TextFile::opened(path, opened),
            saved_text: without_last_line_end(&opened.text),
            ends_in_line_end: opened.text.is_empty() || opened.text.ends_with('\n'),
            translated_kind: None,
            has_outdated_draft: false,
        }
    }

    /// The same file, shown as `text` in Kleene's notation.
    pub fn translated(self, kind: Kind, text: &str) -> Self {
        Self {
            saved_text: without_last_line_end(text),
            translated_kind: Some(kind),
            ..self
        }
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Without its folder.
    pub fn name(&self) -> String {
        files::name(self.path().file_name().map_or(self.path(), Path::new))
    }

    pub fn saved_text(&self) -> &str {
        &self.saved_text
    }

    /// The kind that the file's name or format promises.
    pub fn kind(&self) -> Option<Kind> {
        self.translated_kind.or(notation::kind_of(self.path()))
    }

    /// False if a text of `kind` would contradict the file's name, or if the file is JFLAP's and has a layout to lose.
    pub fn can_hold(&self, kind: Kind) -> bool {
        let has_its_extension =
            |promised| notation::extension(promised) == notation::extension(kind);
        self.translated_kind.is_none() && self.kind().is_none_or(has_its_extension)
    }

    pub fn note_outdated_draft(&mut self) {
        self.has_outdated_draft = true;
    }

    pub fn has_changed_outside(&self) -> bool {
        self.has_outdated_draft || self.file.has_changed_outside()
    }

    pub fn save(&mut self, text: &str) -> Result<Saved, FileError> {
        let line_end = if self.ends_in_line_end { "\n" } else { "" };
        let saved = self.file.save(&[text, line_end].concat())?;
        self.saved_text = text.into();
        self.has_outdated_draft = false;
        self.translated_kind = None;
        Ok(saved)
    }

    /// Writes `xml`, which is `text` in JFLAP's format.
    pub fn save_translated(
        &mut self,
        xml: &str,
        kind: Kind,
        text: &str,
    ) -> Result<Saved, FileError> {
        let saved = self.file.save(xml)?;
        self.saved_text = text.into();
        self.has_outdated_draft = false;
        self.translated_kind = Some(kind);
        Ok(saved)
    }
}

fn without_last_line_end(text: &str) -> String {
    text.strip_suffix('\n').unwrap_or(text).into()
}
