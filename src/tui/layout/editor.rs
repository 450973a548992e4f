//! The editor pane: the coloured text, and below it the word or other input.

use std::ops::Range;

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::area::{BORDER_COLUMNS, BORDER_ROWS, Cut};
use super::columns::in_fewest_rows;
use super::dialog::input_placeholder;
use super::rows::{self, HANG, Row, cell_width};
use super::sheet::{Sheet, Target};
use crate::figure::{Ink, Mark, Size, Text, Words};
use crate::lesson::catalogue::Input;
use crate::lesson::describe;
use crate::notation::{Role, Span, printable};
use crate::tui::state::bench::Bench;
use crate::tui::state::editor::Place;
use crate::tui::state::scroll::Extent;
use crate::tui::state::viewport::Pane;
use crate::tui::theme::Look;
use crate::tutor::files::unindented;

/// An editable pane widens in steps of this many columns, so that the panes keep still while typing.
const WIDTH_STEP: usize = 6;
const NARROWEST_EDITABLE: usize = 24;

/// The columns that stay free beside a text that stands above Steps.
const MARGINS_ABOVE: usize = 2;

/// Lines below these do not widen the pane.
const MEASURED_LINES: usize = 200;

pub struct EditorPane<'a> {
    bench: &'a Bench,
    /// The rules or moves that the step uses.
    used: Vec<Span>,
    mistakes: Vec<Span>,
    /// The input of an exercise, which cannot be changed.
    given_input: Vec<Text>,
}

impl<'a> EditorPane<'a> {
    pub fn new(bench: &'a Bench) -> Self {
        let document = bench.document();
        let highlighted = bench.view().map_or(&[][..], |view| &view.frame.highlighted);
        let parts = document.reading().parts.iter();
        let used = parts.filter(|(_, index)| highlighted.contains(index));
        let problems = if bench.is_untouched() {
            &[]
        } else {
            document.problems()
        };
        Self {
            bench,
            used: used.map(|(span, _)| *span).collect(),
            mistakes: problems.iter().map(|problem| problem.span).collect(),
            given_input: given_input(bench),
        }
    }

    pub fn title(&self) -> &'static str {
        if self.bench.is_workbench() && self.bench.is_untouched() {
            return "Editor";
        }
        describe::kind(self.bench.document().kind())
    }

    /// The width at which no line wraps.
    pub fn wanted_width(&self) -> usize {
        let lines = self
            .bench
            .document()
            .editor()
            .lines()
            .iter()
            .take(MEASURED_LINES);
        let longest = lines.map(|line| line.width()).max().unwrap_or(0);
        let for_text = self.gutter_width() + longest + BORDER_COLUMNS - 1;
        let for_title = self.title().len() + BORDER_COLUMNS + 2;
        if self.bench.is_editable() {
            return for_text
                .max(for_title)
                .max(NARROWEST_EDITABLE)
                .next_multiple_of(WIDTH_STEP);
        }
        let for_input =
            self.given_input.iter().map(Text::width).max().unwrap_or(0) + BORDER_COLUMNS;
        for_text.max(for_title).max(for_input)
    }

    /// The height at which nothing is hidden in a pane of this width.
    pub fn wanted_height(&self, width: usize) -> usize {
        self.rows(self.text_width(width)).len() + self.input_rows(width) + BORDER_ROWS
    }

    /// The height of the text if its lines stand in columns without a border, or `None` if one of them is too long for that.
    pub fn height_in_columns(&self, width: usize) -> Option<usize> {
        if self.bench.document().editor().lines().len() > MEASURED_LINES {
            return None;
        }
        let lines = self.lines_in_columns(width);
        if Size::of(&lines).width > width.saturating_sub(MARGINS_ABOVE) {
            return None;
        }
        Some(lines.len())
    }

    pub fn place(&self, sheet: &mut Sheet, area: Rect) {
        let is_active = matches!(self.bench.viewport.focus(), Pane::Editor | Pane::Input);
        let mut inside = sheet.pane(area, self.title(), is_active);
        sheet.on_click(area, Target::Pane(Pane::Editor));
        // A long input must leave room for the text.
        let input_rows = self
            .input_rows(area.size().width)
            .min(inside.size().height / 2);
        let below = inside.cut_bottom(input_rows);
        self.place_input(sheet, below);
        let rows = self.rows(self.text_width(area.size().width));
        let extent = self.extent(&rows, inside.size().height);
        for (index, area) in (extent.corner().line..rows.len()).zip(inside.rows()) {
            self.place_row(sheet, area, &rows[index]);
        }
        sheet.layout.editor = Some(extent);
    }

    pub fn place_in_columns(&self, sheet: &mut Sheet, area: Rect) {
        sheet.on_click(area, Target::Pane(Pane::Editor));
        for (row, line) in area
            .inset()
            .rows()
            .zip(self.lines_in_columns(area.size().width))
        {
            sheet.verbatim(row, line);
        }
    }

    fn lines_in_columns(&self, width: usize) -> Vec<Text> {
        let rows = rows::whole_lines(self.bench.document().editor().lines());
        let filled = rows.iter().filter(|row| !row.bytes.is_empty());
        let mut items: Vec<Text> = filled
            .map(|row| self.sign(row) + self.coloured(row))
            .collect();
        items.extend(
            self.given_input
                .iter()
                .map(|line| " ".text() + line.clone()),
        );
        in_fewest_rows(&items, width.saturating_sub(MARGINS_ABOVE))
    }

    /// For a sign, and in an editable text for the number of the line too.
    fn gutter_width(&self) -> usize {
        if !self.bench.is_editable() {
            return 1;
        }
        let line_count = self.bench.document().editor().lines().len();
        let margin_and_sign = 2;
        line_count.to_string().len() + margin_and_sign
    }

    /// One column stays free, for the cursor at the end of a row.
    fn text_width(&self, pane_width: usize) -> usize {
        let taken = self.gutter_width() + BORDER_COLUMNS - 1;
        pane_width.saturating_sub(taken).max(HANG + 2)
    }

    fn rows(&self, width: usize) -> Vec<Row> {
        rows::wrapped(self.bench.document().editor().lines(), width)
    }

    /// Follows the cursor, or the rule in use while the keyboard is elsewhere.
    fn extent(&self, rows: &[Row], height: usize) -> Extent {
        let scroll = self.bench.viewport.editor_scroll;
        let first = scroll.corner().line;
        let followed = self
            .cursor_byte()
            .or(self.used.first().map(|span| span.start));
        match followed {
            Some(byte) if !scroll.is_by_hand() => {
                let row = rows
                    .partition_point(|row| row.bytes.start <= byte)
                    .saturating_sub(1);
                Extent::showing_line(row, first, rows.len(), height)
            }
            _ => Extent::of_lines(first, rows.len(), height),
        }
    }

    fn cursor_byte(&self) -> Option<usize> {
        if self.bench.viewport.focus() != Pane::Editor || !self.bench.is_editable() {
            return None;
        }
        let editor = self.bench.document().editor();
        Some(editor.offset(editor.cursor()))
    }

    fn place_row(&self, sheet: &mut Sheet, mut area: Rect, row: &Row) {
        let editor = self.bench.document().editor();
        let gutter = area.cut_left(self.gutter_width());
        if row.begins_line {
            sheet.verbatim(gutter, self.line_number(row) + self.sign(row));
        } else {
            area.cut_left(HANG);
        }
        sheet.verbatim(area, self.coloured(row));
        let line_start = editor.offset(Place {
            line: row.line,
            character: 0,
        });
        let start = Place {
            line: row.line,
            character: editor.text()[line_start..row.bytes.start].chars().count(),
        };
        sheet.on_click(area, Target::Text(start));
        for span in &self.mistakes {
            sheet.tint(self.cells(area, row, span.start..span.end), Look::Mistake);
        }
        let Some(cursor) = self.cursor_byte() else {
            return;
        };
        if let Some(selection) = editor.selection() {
            let bytes = editor.offset(selection.start)..editor.offset(selection.end);
            sheet.tint(self.cells(area, row, bytes), Look::Selection);
        }
        // At the end of a wrapped row, the next row takes the cursor over.
        if (row.bytes.start..=row.bytes.end).contains(&cursor) {
            sheet.layout.cursor = Some(self.cells(area, row, cursor..cursor).as_position());
        }
    }

    /// Where those of `bytes` stand that belong to `row`.
    fn cells(&self, mut area: Rect, row: &Row, bytes: Range<usize>) -> Rect {
        let text = self.bench.document().text();
        let start = bytes.start.clamp(row.bytes.start, row.bytes.end);
        let end = bytes.end.clamp(start, row.bytes.end);
        let width = |bytes: Range<usize>| {
            text.get(bytes)
                .unwrap_or_default()
                .chars()
                .map(cell_width)
                .sum()
        };
        area.cut_left(width(row.bytes.start..start));
        area.cut_left(width(start..end))
    }

    fn line_number(&self, row: &Row) -> Text {
        if !self.bench.is_editable() {
            return Text::default();
        }
        let width = self.gutter_width() - 1;
        Text::faint(format!("{:>width$}", row.line + 1))
    }

    fn sign(&self, row: &Row) -> Text {
        let line_length = self.bench.document().editor().lines()[row.line].len();
        let line_bytes = row.bytes.start..=row.bytes.start + line_length;
        let begins_here = |span: &Span| line_bytes.contains(&span.start);
        if self.mistakes.iter().any(begins_here) {
            Text::inked("✗", Ink::Bad)
        } else if self.used.iter().any(begins_here) {
            "▸".text().marked(Mark::Lit)
        } else {
            " ".text()
        }
    }

    fn coloured(&self, row: &Row) -> Text {
        let document = self.bench.document();
        let mut text = Text::default();
        for (position, character) in document.text()[row.bytes.clone()].char_indices() {
            let byte = row.bytes.start + position;
            let covers = |spans: &[Span]| spans.iter().any(|span| span.contains(byte));
            let ink = if covers(&self.mistakes) {
                Ink::Bad
            } else {
                ink_at(&document.reading().roles, byte)
            };
            let mark = if covers(&self.used) {
                Mark::Used
            } else {
                Mark::None
            };
            text += Text::inked(printable(character.encode_utf8(&mut [0; 4])), ink).marked(mark);
        }
        text
    }

    /// With the rule above them.
    fn input_rows(&self, pane_width: usize) -> usize {
        let rows = if self.bench.has_input_field() {
            1
        } else {
            self.wrapped_given_input(pane_width.saturating_sub(BORDER_COLUMNS))
                .len()
        };
        if rows == 0 { 0 } else { rows + 1 }
    }

    fn wrapped_given_input(&self, width: usize) -> Vec<Text> {
        self.given_input
            .iter()
            .flat_map(|line| line.wrap(width, HANG))
            .collect()
    }

    fn place_input(&self, sheet: &mut Sheet, mut area: Rect) {
        if area.is_empty() {
            return;
        }
        sheet.rule(area.cut_top(1));
        let mut row = area.inset();
        if !self.bench.has_input_field() {
            let mut lines = self.wrapped_given_input(row.size().width);
            if lines.len() > row.size().height {
                lines.truncate(row.size().height.saturating_sub(1));
                lines.push(Text::faint("…"));
            }
            return sheet.lines(row, lines);
        }
        let input = self.bench.algorithm().input;
        let is_active = self.bench.viewport.focus() == Pane::Input;
        let label = if self.bench.is_design() {
            "try"
        } else {
            input_label(input)
        };
        sheet.on_click(row, Target::Pane(Pane::Input));
        sheet.label(
            &mut row,
            label,
            if is_active { Look::Key } else { Look::Faint },
        );
        sheet.label(
            &mut row,
            " › ",
            if is_active { Look::Key } else { Look::Faint },
        );
        let placeholder = if self.bench.viewport.focus() == Pane::Editor {
            "Tab to type"
        } else {
            input_placeholder(input)
        };
        sheet.field(row, self.bench.input(), placeholder, is_active);
    }
}

fn input_label(input: Input) -> &'static str {
    match input {
        Input::Nothing | Input::Word | Input::Family => "word",
        Input::Text => "text",
        Input::Other | Input::Written(_) => "with",
    }
}

fn given_input(bench: &Bench) -> Vec<Text> {
    let Some(steps) = bench.work().and_then(|work| work.exercise().task.steps()) else {
        return Vec::new();
    };
    let input = bench.algorithm().input;
    let label = Text::faint(input_label(input));
    let text = unindented(&steps.input);
    match input {
        Input::Nothing => Vec::new(),
        Input::Other if text.contains('\n') => [label]
            .into_iter()
            .chain(text.lines().map(str::text))
            .collect(),
        Input::Word if text.is_empty() => vec![label + " ε".text()],
        Input::Word | Input::Text | Input::Family | Input::Other | Input::Written(_) => {
            vec![label + " ".text() + text.text()]
        }
    }
}

/// `roles` are sorted by their start.
fn ink_at(roles: &[(Span, Role)], byte: usize) -> Ink {
    let earlier = &roles[..roles.partition_point(|(span, _)| span.start <= byte)];
    match earlier.last() {
        Some((span, role)) if span.contains(byte) => match role {
            Role::Variable => Ink::Name,
            Role::Terminal => Ink::Terminal,
            Role::Header | Role::Comment => Ink::Faint,
        },
        _ => Ink::Prose,
    }
}
