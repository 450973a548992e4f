//! Another tool's file as lines of Kleene's notation, each of which knows its place in the file.

use std::fmt;

use super::export::COMMENT_TAG;
use crate::engine::Kind;
use crate::notation::document::Key;
use crate::notation::report::add_note;
use crate::notation::{self, Note, Reading, Span};

/// What begins a comment in the formats that Kleene reads.
const COMMENT_SIGNS: [char; 4] = ['%', '/', '#', ';'];

#[derive(Default)]
pub struct Translation {
    text: String,
    lines: Vec<Line>,
    /// The headers that the file has itself.
    given: Vec<Key>,
    /// The kind that the file or its format fixes.
    pub kind: Option<Kind>,
    /// The label of a state is `name/output`, as in a Moore machine.
    pub has_outputs_in_states: bool,
    notes: Vec<Note>,
}

struct Line {
    /// Where the line begins in the translation.
    offset: usize,
    /// What it stands for in the file.
    place: Span,
}

impl Translation {
    pub fn push(&mut self, place: Span, line: &str) {
        let offset = self.text.len();
        self.lines.push(Line { offset, place });
        self.text += &line.replace(['\n', '\r'], " ");
        self.text.push('\n');
    }

    /// Adds a header, unless the file has its own.
    pub fn push_default(&mut self, place: Span, key: Key, value: &str) {
        if !self.has(key) {
            self.push(place, &format!("{}: {value}", key.name()));
        }
    }

    pub fn has(&self, key: Key) -> bool {
        self.given.contains(&key)
    }

    pub fn note(&mut self, place: Span, note: impl fmt::Display) {
        add_note(&mut self.notes, place, &note.to_string());
    }

    /// Takes Kleene's headers out of `text`: lines of their own, for which `may_be_header` holds, and tagged comments.
    /// They say what a drawing cannot. The rest keeps its offsets.
    pub fn take_headers(&mut self, text: &str, may_be_header: impl Fn(&str) -> bool) -> String {
        let mut rest = text.to_owned();
        for (place, line) in placed_lines(text) {
            let tagged = line.trim().trim_start_matches(COMMENT_SIGNS).trim_start();
            let header = tagged.strip_prefix(COMMENT_TAG).map(str::trim);
            if let Some(kind) = header.and_then(kind_named) {
                self.kind = Some(kind);
            } else if let Some(key) = key_of(header.unwrap_or(line))
                && (header.is_some() || may_be_header(line) && !line.contains("->"))
            {
                self.given.push(key);
                self.push(place, header.unwrap_or(line));
            } else {
                continue;
            }
            blank_out(&mut rest, place);
        }
        rest
    }

    /// Reads the translation, and moves every place back into the file.
    pub fn read(
        mut self,
        kind: Option<Kind>,
        read_notation: impl FnOnce(&str, Option<Kind>) -> Reading,
    ) -> Reading {
        let mut reading = read_notation(&self.text, self.kind.or(kind));
        for problem in reading.model.as_mut().err().into_iter().flatten() {
            problem.span = self.place(problem.span);
        }
        for note in &mut reading.notes {
            note.span = self.place(note.span);
        }
        for (span, _) in &mut reading.parts {
            *span = self.place(*span);
        }
        reading.roles.clear();
        reading.notes.append(&mut self.notes);
        reading
    }

    fn place(&self, translated: Span) -> Span {
        let later = self
            .lines
            .partition_point(|line| line.offset <= translated.start);
        let line = self.lines.get(later.saturating_sub(1));
        line.map_or(Span::new(0, 0), |line| line.place)
    }
}

fn kind_named(name: &str) -> Option<Kind> {
    let mut kinds = Kind::ALL.into_iter().filter(|kind| kind.is_machine());
    kinds.find(|&kind| notation::extension(kind) == name)
}

/// The key of a line such as `stack: Z`. `q: …` and `f: …` are more likely about a state.
pub fn key_of(line: &str) -> Option<Key> {
    let (name, _) = line.split_once(':')?;
    let name = name.trim();
    if name.chars().count() == 1 {
        return None;
    }
    Key::spelled(name)
}

/// The lines of `text` without their line ends, each with its place.
pub fn placed_lines(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let mut offset = 0;
    text.split_inclusive('\n').map(move |with_end| {
        let line = with_end.trim_end();
        let indent = line.len() - line.trim_start().len();
        let place = Span::new(offset + indent, offset + line.len());
        offset += with_end.len();
        (place, line)
    })
}

/// Replaces a stretch of `text` by spaces, so that all that follows keeps its offset.
pub fn blank_out(text: &mut String, place: Span) {
    text.replace_range(place.start..place.end, &" ".repeat(place.end - place.start));
}
