//! Where everything goes, worked out from the state and the size of the terminal. Nothing here changes the state.

mod area;
mod arrangement;
mod bench;
mod columns;
mod dialog;
mod editor;
mod footer;
mod header;
mod history;
mod home;
mod homework;
mod reading;
mod rows;
mod sheet;
mod speech;
mod steps;

use ratatui::layout::Rect;

pub use homework::why_no_points;
pub use reading::page as reading_page;
pub use rows::cell_width;
pub use sheet::{Clickable, Layout, Shape, Target};
pub use speech::input_request;

use super::keys::action::{Action, General};
use super::state::State;
use super::state::dialog::Dialog;
use super::theme::Look;
use crate::figure::{Size, Text};
use crate::say;
use area::Cut;
use sheet::Sheet;

const SMALLEST: Size = Size {
    width: 50,
    height: 14,
};

/// More notices than fit in this many rows would crowd out the work.
const MOST_NOTICE_ROWS: usize = 5;

pub fn of(state: &State, screen: Rect) -> Layout {
    let mut sheet = Sheet::new(state.style());
    if SMALLEST.fits_in(screen.size()) {
        place_everything(&mut sheet, screen, state);
    } else {
        let message = say!(
            "This window is too small. Kleene needs {columns} columns and {rows} rows.",
            columns = SMALLEST.width,
            rows = SMALLEST.height,
        );
        let lines = sheet.wrap(&message, screen.width.into());
        sheet.lines(screen, lines);
    }
    sheet.finish()
}

fn place_everything(sheet: &mut Sheet, mut area: Rect, state: &State) {
    header::place(sheet, area.cut_top(1), state);
    let footer = area.cut_bottom(1);
    place_notices(sheet, &mut area, &state.notices);
    match state.shown() {
        Some(bench) => bench::place(sheet, area, bench, state.access()),
        None => home::place(sheet, area, &state.home, &state.course),
    }
    if let Some(dialog) = &state.dialog {
        sheet.cover(area, Target::Action(Action::General(General::Escape)));
        match dialog {
            Dialog::Picker(picker) => dialog::place_picker(sheet, area, picker),
            Dialog::Page(page) => dialog::place_page(sheet, area, page),
        }
    }
    footer::place(sheet, footer, state);
}

/// At the bottom of `area`, which shrinks by that much.
fn place_notices(sheet: &mut Sheet, area: &mut Rect, notices: &[Text]) {
    let width = area.inset().size().width;
    let lines: Vec<Text> = notices
        .iter()
        .flat_map(|notice| sheet.wrap(notice, width))
        .collect();
    let band = area.cut_bottom(lines.len().min(MOST_NOTICE_ROWS));
    sheet.lines(band.inset(), lines);
    sheet.tint(band, Look::Selection);
}
