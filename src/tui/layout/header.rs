//! The top row: where the user is, and how things stand.

use ratatui::layout::Rect;

use super::area::Cut;
use super::homework;
use super::sheet::Sheet;
use super::speech::is_wholly_shown;
use crate::figure::{Ink, Text, Words};
use crate::say;
use crate::tui::state::State;
use crate::tui::state::bench::Bench;
use crate::tui::theme::Look;
use crate::tutor::grading::Work;
use crate::tutor::session::View;

const PROGRESS_BAR_CELLS: usize = 12;

pub fn place(sheet: &mut Sheet, area: Rect, state: &State) {
    let mut row = area.inset();
    sheet.label(&mut row, "kleene", Look::Key);
    row.cut_left(2);
    let mut status = state
        .shown()
        .map_or_else(|| course_status(state), bench_status);
    if state.journal.is_failing() {
        status = Text::inked("cannot save  ", Ink::Bad) + status;
    }
    let Some(bench) = state.shown() else {
        return sheet.spread(row, &say!("formal languages and automata"), &status);
    };
    let title = bench.title().tinted(Ink::Strong);
    let path = say!("{place} › {title}", place = place_name(bench, state), title);
    let fits = sheet.width_of(&path) + sheet.width_of(&status) < row.size().width;
    let heading = if fits || bench.is_workbench() || bench.is_exam() {
        path
    } else {
        title
    };
    sheet.spread(row, &heading, &status);
}

fn place_name(bench: &Bench, state: &State) -> Text {
    if let Some(index) = bench.work().and_then(Work::exam_index) {
        return say!("Mock exam, task {number}", number = index + 1);
    }
    if let Some(work) = bench.work()
        && let Some((assignment, _)) = state.homework.find(&work.exercise().id)
    {
        return homework::heading(assignment);
    }
    if let Some(topic) = bench
        .work()
        .and_then(|work| state.course.topic_of(work.exercise()))
    {
        return topic.title.text();
    }
    match bench.file() {
        Some(file) if bench.is_modified() => say!("{name} (unsaved)", name = file.name()),
        Some(file) => file.name().text(),
        None => say!("Workbench"),
    }
}

fn course_status(state: &State) -> Text {
    let tally = state.home.tally(&state.course.exercises);
    let filled = (tally.done * PROGRESS_BAR_CELLS).div_ceil(tally.total.max(1));
    let bar = Text::inked("━".repeat(filled), Ink::Good)
        + Text::faint("─".repeat(PROGRESS_BAR_CELLS - filled));
    say!(
        "{bar} {done}/{total} done",
        bar,
        done = tally.done,
        total = tally.total
    )
}

fn bench_status(bench: &Bench) -> Text {
    match bench.playback().slow_progress() {
        Some(0) => return say!("working…").tinted(Ink::Strong),
        Some(step) => return say!("working… step {step} · Esc stops", step).tinted(Ink::Strong),
        None => {}
    }
    let Some(view) = bench.view() else {
        return Text::default();
    };
    let counts = bench.is_design() || !view.is_watching() && !is_wholly_shown(bench, view);
    if bench.is_solved() && counts {
        return Text::inked("✓ solved", Ink::Good);
    }
    if !view.has_steps() || bench.is_design() && view.step == 0 {
        return Text::default();
    }
    let mode = if bench.autoplay.is_playing() {
        let milliseconds = bench.autoplay.pace().as_millis().to_string();
        say!("playing, {milliseconds} ms", milliseconds)
    } else if view.is_watching() {
        say!("watch")
    } else {
        say!("practise")
    };
    say!(
        "{mode}  {position}",
        mode = mode.tinted(Ink::Faint),
        position = position(view)
    )
}

/// Such as `7/26`, or `7.2/26` for a detail.
fn position(view: &View) -> Text {
    let mut position = view.step.text();
    if let Some(detail) = view.detail {
        position += say!(".{number}", number = detail + 1);
    }
    if let Some(total) = view.total {
        position += say!("/{total}", total);
    }
    position
}
