//! What lies on top: the menu, prompts, and pages to read.

use ratatui::layout::Rect;

use super::area::{BORDER_COLUMNS, BORDER_ROWS, Cut};
use super::sheet::{ListRow, Sheet, Target, paging_key};
use crate::figure::{Block, Ink, Picture, Size, Text, Words};
use crate::lesson::catalogue::Input;
use crate::tui::state::dialog::{Page, Picker, Purpose};
use crate::tui::state::pick::Prompt;
use crate::tui::state::scroll::Extent;
use crate::tui::theme::Look;

const WIDEST_PICKER: usize = 80;
/// The columns of the screen behind that stay visible on both sides together.
const PICKER_MARGINS: usize = 6;
const MOST_PICKER_ROWS: usize = 24;

/// Longer lines are hard to read.
const WIDEST_PAGE: usize = 88;

const LISTING_INDENT: usize = 4;

pub fn place_picker(sheet: &mut Sheet, area: Rect, picker: &Picker) {
    let width = (area.size().width - PICKER_MARGINS).min(WIDEST_PICKER);
    let mut explanation = sheet.wrap(picker.explanation(), width - BORDER_COLUMNS);
    if !explanation.is_empty() {
        explanation.push(Text::default());
    }
    let finds_nothing = matches!(picker.purpose(), Purpose::Search) && picker.matches().is_empty();
    let list_rows = picker
        .matches()
        .len()
        .min(MOST_PICKER_ROWS)
        .max(finds_nothing.into());
    let field_rows = usize::from(picker.field().is_some());
    let height = explanation.len() + field_rows + list_rows + BORDER_ROWS;
    let window = centred(area, Size { width, height });
    let mut inside = open_window(sheet, window, picker.title());
    sheet.lines(inside.cut_top(explanation.len()).inset(), explanation);
    if let Some(field) = picker.field() {
        let mut row = inside.cut_top(1);
        sheet.label(&mut row, "› ", Look::Key);
        sheet.field(row, field, placeholder(picker.purpose()), true);
    }
    if finds_nothing {
        sheet.line(
            inside.inset(),
            &Text::faint(" Nothing matches. Try other words."),
        );
    }
    let extent = place_matches(sheet, inside, picker);
    sheet.more(window, extent, None);
    sheet.layout.dialog = Some(extent);
}

fn place_matches(sheet: &mut Sheet, area: Rect, picker: &Picker) -> Extent {
    let matches = picker.matches();
    let first = picker.scroll.corner().line;
    let extent = Extent::showing_line(picker.selected(), first, matches.len(), area.size().height);
    let visible = matches.iter().enumerate().skip(extent.corner().line);
    for ((index, item), row) in visible.zip(area.rows()) {
        let list_row = ListRow {
            left: item.title().text(),
            right: Text::faint(item.note()),
            is_selected: index == picker.selected(),
            target: Target::Item(index),
        };
        sheet.list_row(row, list_row);
    }
    extent
}

fn placeholder(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Search | Purpose::Question => "type to search",
        Purpose::Prompt(Prompt::File(..)) => "the name of a file",
        Purpose::Prompt(Prompt::StepNumber) => "a number",
        Purpose::Prompt(Prompt::Stage) => "a name",
        Purpose::Prompt(Prompt::Input(algorithm)) => input_placeholder(algorithm.input),
    }
}

pub fn input_placeholder(input: Input) -> &'static str {
    match input {
        Input::Nothing | Input::Word => "a word",
        Input::Text => "a text",
        Input::Family => "such as a^p b^p",
        Input::Other => "a language",
        Input::Written(prompt) => prompt.example,
    }
}

pub fn place_page(sheet: &mut Sheet, area: Rect, page: &Page) {
    let width = area.size().width.min(WIDEST_PAGE);
    let lines = page_lines(sheet, page.blocks(), width - BORDER_COLUMNS);
    let mut height = lines.len() + BORDER_ROWS;
    // Strips of the panes behind it would only distract.
    if width == area.size().width {
        height = area.size().height;
    }
    let window = centred(area, Size { width, height });
    let inside = open_window(sheet, window, page.title()).inset();
    let extent = Extent::new(page.scroll.corner(), Size::of(&lines), inside.size());
    let corner = extent.corner();
    let visible = lines.iter().skip(corner.line);
    sheet.lines(
        inside,
        visible.map(|line| line.window(corner.column, inside.size().width)),
    );
    sheet.more(window, extent, Some(paging_key(extent)));
    sheet.layout.dialog = Some(extent);
}

fn page_lines(sheet: &Sheet, blocks: &[Block], width: usize) -> Vec<Text> {
    let mut lines = Vec::new();
    for block in blocks {
        match block {
            Block::PageBreak => continue,
            Block::Heading(text) => {
                lines.extend(sheet.wrap(&text.clone().tinted(Ink::Strong), width));
                continue;
            }
            Block::Title(text) | Block::Section(text) => {
                lines.extend(sheet.wrap(&text.clone().tinted(Ink::Strong), width));
            }
            Block::Paragraph(text) | Block::Step(_, text) => lines.extend(sheet.wrap(text, width)),
            Block::Figures(figures) => {
                lines.extend(Picture::new(figures, width, sheet.style()).lines)
            }
            Block::Listing(listing) | Block::Formulas { listing, .. } => {
                let indented = |line: &str| {
                    sheet
                        .style()
                        .spell(&(Text::spaces(LISTING_INDENT) + line.text()))
                };
                lines.extend(listing.lines().map(indented));
            }
        }
        lines.push(Text::default());
    }
    lines.pop();
    lines
}

/// In the middle, one row below the top if there is room.
fn centred(mut area: Rect, size: Size) -> Rect {
    let room = area.size();
    area.cut_left(room.width.saturating_sub(size.width) / 2);
    area.cut_top(usize::from(room.height > size.height));
    area.cut_top(size.height).cut_left(size.width)
}

/// A click inside does not close it.
fn open_window(sheet: &mut Sheet, window: Rect, title: &str) -> Rect {
    sheet.on_click(window, Target::Nothing);
    sheet.pane(window, title, true)
}
