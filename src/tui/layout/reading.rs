//! The Reading pane: what Kleene understood of the editor's text, with the reader's notes.

use ratatui::layout::Rect;

use super::area::Cut;
use super::columns::in_fewest_rows;
use super::sheet::Sheet;
use crate::figure::{Block, Ink, Style, Text, Words};
use crate::notation::Note;
use crate::say;
use crate::tui::state::bench::Bench;
use crate::tui::state::dialog::Page;
use crate::tui::state::scroll::Extent;

pub const TITLE: &str = "Reading";

/// The key that opens all of it as a page.
pub const KEY: &str = "F9";

const REWRITTEN_LABEL: &str = "read as  ";

pub struct Reading {
    lines: Vec<Text>,
    /// How many of the first lines are notes, which the user must not miss.
    note_rows: usize,
}

impl Reading {
    /// `None` if there is nothing to say. Without notes, that is so unless the user is editing.
    pub fn of(bench: &Bench, is_editing: bool, width: usize, style: Style) -> Option<Self> {
        if !bench.is_editable() || bench.is_untouched() {
            return None;
        }
        let notes = notes(bench);
        if notes.is_empty() && !is_editing {
            return None;
        }
        let wrapped = notes
            .iter()
            .flat_map(|note| style.spell(note).wrap(width, 2));
        let mut lines: Vec<Text> = wrapped.collect();
        let note_rows = lines.len();
        let findings = bench.findings();
        lines.extend(rewritten_lines(&findings.rewritten, width));
        if !findings.sample.is_empty() {
            lines.push(Text::join(findings.facts.iter().cloned(), " · "));
            lines.push(words_line(bench));
        }
        if bench.document().model().is_none() {
            // They belong to the last text that could be read.
            for line in &mut lines[note_rows..] {
                *line = Text::faint(line.plain());
            }
        }
        if lines.is_empty() {
            return None;
        }
        Some(Self { lines, note_rows })
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn note_rows(&self) -> usize {
        self.note_rows
    }

    pub fn place(self, sheet: &mut Sheet, area: Rect) {
        let inside = sheet.pane(area, TITLE, false).inset();
        let extent = Extent::of_lines(0, self.lines.len(), inside.size().height);
        sheet.lines(inside, self.lines);
        sheet.more(area, extent, Some(KEY));
    }
}

/// All that the pane has, with nothing cut.
pub fn page(bench: &Bench) -> Page {
    let findings = bench.findings();
    let mut blocks: Vec<Block> = notes(bench).into_iter().map(Block::Paragraph).collect();
    if !findings.rewritten.is_empty() {
        blocks.push(Block::Paragraph(say!(
            "In Kleene's own notation, your text is:"
        )));
        blocks.push(Block::Listing(findings.rewritten.join("\n")));
    }
    let facts = findings.facts.iter().cloned().chain([words_line(bench)]);
    blocks.push(Block::Paragraph(Text::join(facts, "\n")));
    Page::new("How Kleene reads your text", blocks)
}

fn notes(bench: &Bench) -> Vec<Text> {
    let document = bench.document();
    let located = |note: &Note| {
        let (line, _) = note.span.place(document.text());
        let label = say!("! Line {line}:", line).tinted(Ink::Strong);
        say!("{label} {note}", label, note = note.text)
    };
    // What is noted on a text with a mistake is often only a consequence of that.
    if document.model().is_none() {
        return Vec::new();
    }
    let mut notes: Vec<Text> = document.reading().notes.iter().map(located).collect();
    for note in &bench.findings().second_language_notes {
        notes.push(Text::inked("! ", Ink::Strong) + note.text());
    }
    notes
}

fn words_line(bench: &Bench) -> Text {
    bench.findings().sample.clone()
}

fn rewritten_lines(rewritten: &[String], width: usize) -> Vec<Text> {
    let indent = REWRITTEN_LABEL.len();
    let width = width.saturating_sub(indent);
    let items: Vec<Text> = rewritten
        .iter()
        .flat_map(|line| line.text().wrap(width, 2))
        .collect();
    let mut label = Text::faint(REWRITTEN_LABEL);
    let labelled = |line| std::mem::take(&mut label).padded(indent) + line;
    in_fewest_rows(&items, width)
        .into_iter()
        .map(labelled)
        .collect()
}
