//! The bench: the task at the top, the panes below it, and the marks that say where more is hidden.

use ratatui::layout::Rect;

use super::area::{BORDER_COLUMNS, Cut};
use super::arrangement::{Arrangement, Contents};
use super::editor::EditorPane;
use super::history;
use super::reading::{self, Reading};
use super::sheet::{Sheet, Target, key_name, paging_key};
use super::speech::Speech;
use crate::figure::{Ink, Text};
use crate::say;
use crate::tui::access::Access;
use crate::tui::keys::action::{Action, Panes};
use crate::tui::state::bench::Bench;
use crate::tui::state::scroll::Extent;
use crate::tui::state::viewport::{Pane, Placement};

/// A task that takes more than one part in this many of the height is cut, and read in full on a page.
const TASK_SHARE: usize = 3;

pub fn place(sheet: &mut Sheet, mut area: Rect, bench: &Bench, access: Access) {
    place_task(sheet, &mut area, bench);
    let speech = Speech::of(bench, access);
    let editor = EditorPane::new(bench);
    let is_editing = matches!(bench.viewport.focus(), Pane::Editor | Pane::Input);
    let reading = Reading::of(
        bench,
        is_editing,
        area.size().width - BORDER_COLUMNS,
        sheet.style(),
    );
    let contents = Contents {
        bench,
        speech: &speech,
        editor: &editor,
        reading: reading.as_ref(),
        style: sheet.style(),
    };
    if bench.viewport.is_zoomed() {
        return place_zoomed(sheet, area, &contents);
    }
    let arrangement = contents.arrange(area);
    place_title_line(sheet, &arrangement, &contents);
    match (arrangement.placement, arrangement.editor) {
        (Placement::Above, Some(area)) => editor.place_in_columns(sheet, area),
        (_, Some(area)) => editor.place(sheet, area),
        (_, None) => {}
    }
    arrangement
        .plan
        .place(sheet, arrangement.steps, bench, &speech);
    if let Some(area) = arrangement.history {
        place_history(sheet, area, bench);
    }
    if let (Some(reading), Some(area)) = (reading, arrangement.reading) {
        reading.place(sheet, area);
    }
    mark_hidden_parts(sheet, bench, arrangement.editor, Some(arrangement.steps));
    sheet.layout.placement = Some(arrangement.placement);
}

/// At the top of `area`, which shrinks by that much.
fn place_task(sheet: &mut Sheet, area: &mut Rect, bench: &Bench) {
    let Some(task) = bench.work().and_then(|work| work.task()) else {
        return;
    };
    let task = Text::inked("Task: ", Ink::Strong) + task;
    let lines = sheet.wrap(&task, area.inset().size().width);
    let most_rows = area.size().height / TASK_SHARE;
    let is_cut = lines.len() > most_rows;
    let mut band = area.cut_top(lines.len().min(most_rows));
    if is_cut {
        let border = band.cut_bottom(1);
        sheet.rule(border);
        sheet.more(
            border,
            Extent::of_lines(0, lines.len(), most_rows - 1),
            Some("F1"),
        );
    }
    sheet.lines(band.inset(), lines);
}

fn place_zoomed(sheet: &mut Sheet, area: Rect, contents: &Contents) {
    let bench = contents.bench;
    match bench.viewport.focus() {
        Pane::Editor | Pane::Input => {
            contents.editor.place(sheet, area);
            mark_hidden_parts(sheet, bench, Some(area), None);
        }
        Pane::Steps => {
            contents
                .plan(area)
                .place(sheet, area, bench, contents.speech);
            mark_hidden_parts(sheet, bench, None, Some(area));
        }
        Pane::History => place_history(sheet, area, bench),
    }
}

fn place_history(sheet: &mut Sheet, area: Rect, bench: &Bench) {
    sheet.on_click(area, Target::Pane(Pane::History));
    history::place(
        sheet,
        area,
        bench.view(),
        keys_to(bench, Pane::History).as_deref(),
    );
}

/// Names each folded pane, with the key that opens it.
fn place_title_line(sheet: &mut Sheet, arrangement: &Arrangement, contents: &Contents) {
    let mut line = arrangement.title_line.inset();
    if line.is_empty() {
        return;
    }
    sheet.rule(line);
    let mut add = |title: &str, keys: &str, target| {
        line.cut_left(1);
        let area = sheet.inlay_left(
            &mut line,
            &say!("▸ {title} {keys}", title, keys = key_name(keys)),
        );
        sheet.on_click(area, target);
    };
    let keys = |pane| keys_to(contents.bench, pane).unwrap_or_default();
    if arrangement.editor.is_none() && contents.bench.has_editor() {
        add(
            contents.editor.title(),
            &keys(Pane::Editor),
            Target::Pane(Pane::Editor),
        );
    }
    if contents.reading.is_some() && arrangement.reading.is_none() {
        add(
            reading::TITLE,
            reading::KEY,
            Target::Action(Action::Panes(Panes::ShowReading)),
        );
    }
    if arrangement.history.is_none() {
        add(
            history::TITLE,
            &keys(Pane::History),
            Target::Pane(Pane::History),
        );
    }
}

/// PgUp and PgDn go to the editor if it has the keyboard and hides something, or if Steps hides nothing.
fn mark_hidden_parts(sheet: &mut Sheet, bench: &Bench, editor: Option<Rect>, steps: Option<Rect>) {
    let editor_hides = sheet.layout.editor.is_some_and(Extent::hides_anything);
    let steps_hides = sheet.layout.steps.is_some_and(Extent::hides_anything);
    let is_editing = matches!(bench.viewport.focus(), Pane::Editor | Pane::Input);
    let paged = if editor_hides && (is_editing || !steps_hides) {
        Pane::Editor
    } else {
        Pane::Steps
    };
    sheet.layout.paged = Some(paged);
    let panes = [
        (Pane::Editor, editor, sheet.layout.editor),
        (Pane::Steps, steps, sheet.layout.steps),
    ];
    for (pane, area, extent) in panes {
        let (Some(area), Some(extent)) = (area, extent) else {
            continue;
        };
        let keys = if pane == paged {
            Some(paging_key(extent).into())
        } else {
            keys_to(bench, pane)
        };
        sheet.more(area, extent, keys.as_deref());
    }
}

/// The keys that move the keyboard to `pane`, or `None` if it is there or there is no such pane.
fn keys_to(bench: &Bench, pane: Pane) -> Option<String> {
    if pane == Pane::Editor && !bench.has_editor() {
        return None;
    }
    let mut reached = bench.viewport.focus();
    if bench.pane_before(reached) == pane && bench.pane_after(reached) != pane {
        return Some("Shift+Tab".into());
    }
    let mut keys = Vec::new();
    while reached != pane {
        reached = bench.pane_after(reached);
        keys.push("Tab");
    }
    if keys.is_empty() {
        None
    } else {
        Some(keys.join(" "))
    }
}
