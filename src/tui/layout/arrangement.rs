//! Shares the bench's room among its panes.
//!
//! Steps comes first. History and Reading give way to it, down to a title line. If that is not enough and nobody is
//! typing in the editor, the editor moves above Steps, and at last folds too.

use ratatui::layout::Rect;

use super::area::{BORDER_COLUMNS, BORDER_ROWS, Cut};
use super::editor::EditorPane;
use super::history;
use super::reading::Reading;
use super::speech::Speech;
use super::steps::{Plan, Thrift};
use crate::figure::{Figure, Graph, Size, Style};
use crate::tui::state::bench::Bench;
use crate::tui::state::viewport::{Pane, Placement};
use crate::tutor::session::Scene;

const WIDEST_EDITOR_PERCENT: usize = 42;

/// Above Steps, the editor takes at most one part in this many of the height.
const EDITOR_ABOVE_SHARE: usize = 3;

/// Where Steps leaves room, History and Reading each take one part in this many of the height.
const LOWER_PANE_SHARE: usize = 4;

/// A long History grows to one part in this many.
const TALL_HISTORY_SHARE: usize = 2;

/// With the keyboard, History keeps one part in this many, whatever Steps needs.
const FOCUSED_HISTORY_SHARE: usize = 3;

/// Notes on the reading keep this many rows, whatever Steps needs.
const RESERVED_NOTE_ROWS: usize = 3;

/// With fewer rows, History would only repeat the present step.
const FEWEST_HISTORY_ROWS: usize = 2;

/// Each area that is `None` belongs to a pane that is folded into `title_line`.
pub struct Arrangement {
    pub placement: Placement,
    pub plan: Plan,
    pub editor: Option<Rect>,
    pub steps: Rect,
    pub reading: Option<Rect>,
    pub history: Option<Rect>,
    pub title_line: Rect,
}

/// What is wrong with a placement. The fields are in the order of their weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Flaws {
    /// Like `hides_text`, while a question is asked about the text.
    hides_subject: bool,
    hides_essentials: bool,
    /// The text is out of view, and no figure shows the same.
    hides_text: bool,
    excess: usize,
    hidden_rows: usize,
    drops_introduction: bool,
    tables_a_diagram: bool,
    shortens_reason: bool,
}

/// The heights of the panes below Steps. Zero means folded.
#[derive(Clone, Copy)]
struct LowerPanes {
    reading: usize,
    history: usize,
    has_title_line: bool,
}

impl LowerPanes {
    fn height(self) -> usize {
        self.reading + self.history + usize::from(self.has_title_line)
    }
}

/// The things that need room.
pub struct Contents<'a> {
    pub bench: &'a Bench,
    pub speech: &'a Speech<'a>,
    pub editor: &'a EditorPane<'a>,
    pub reading: Option<&'a Reading>,
    pub style: Style,
}

impl Contents<'_> {
    pub fn arrange(&self, area: Rect) -> Arrangement {
        let placements = self.placements(area.size());
        let mut best = self.candidate(placements[0], area);
        let mut best_flaws = self.flaws(&best);
        for &placement in &placements[1..] {
            if best_flaws == Flaws::default() || is_hopeless(&best.plan, area.size()) {
                break;
            }
            let candidate = self.candidate(placement, area);
            let flaws = self.flaws(&candidate);
            if flaws < best_flaws {
                best = candidate;
                best_flaws = flaws;
            }
        }
        self.give_spare_rows_to_lower_panes(best, area)
    }

    pub fn plan(&self, pane: Rect) -> Plan {
        let room = Size {
            width: pane.size().width.saturating_sub(BORDER_COLUMNS),
            height: pane.size().height.saturating_sub(BORDER_ROWS),
        };
        Plan::new(self.speech, self.figures(), room, self.style)
    }

    fn figures(&self) -> &[Figure] {
        self.bench.view().map_or(&[], |view| &view.frame.figures)
    }

    fn graphs(&self) -> impl Iterator<Item = &Graph> {
        self.figures().iter().filter_map(Figure::graph)
    }

    /// Those that are possible, the preferred one first. There is at least one.
    fn placements(&self, room: Size) -> Vec<Placement> {
        let viewport = &self.bench.viewport;
        if self.bench.is_design() || matches!(viewport.focus(), Pane::Editor | Pane::Input) {
            return vec![Placement::Beside];
        }
        if !self.bench.has_editor() {
            return vec![Placement::Folded];
        }
        let mut placements = vec![Placement::Beside, Placement::Folded];
        if self.height_above(room).is_some() {
            let would_wrap = self.editor.wanted_width() > widest_editor(room);
            let prefers_above = would_wrap || viewport.placement() == Some(Placement::Above);
            placements.insert(usize::from(!prefers_above), Placement::Above);
        }
        let has_rule_to_show = self
            .bench
            .view()
            .is_some_and(|view| !view.frame.highlighted.is_empty());
        if viewport.placement() == Some(Placement::Folded) && !has_rule_to_show {
            placements.rotate_right(1);
        }
        placements
    }

    fn height_above(&self, room: Size) -> Option<usize> {
        let height = self.editor.height_in_columns(room.width)?;
        if height > room.height / EDITOR_ABOVE_SHARE {
            return None;
        }
        Some(height)
    }

    /// With the lower panes as small as they can be.
    fn candidate(&self, placement: Placement, area: Rect) -> Arrangement {
        let lower = self.smallest_lower_panes(placement, area.size());
        let areas = self.divide(area, placement, lower);
        areas.with_plan(placement, self.plan(areas.steps))
    }

    fn flaws(&self, candidate: &Arrangement) -> Flaws {
        let plan = &candidate.plan;
        let shows_text = match (candidate.placement, candidate.editor) {
            (Placement::Beside, Some(area)) => {
                self.editor.wanted_height(area.size().width) <= area.size().height
            }
            (placement, _) => placement == Placement::Above,
        };
        let is_finished = self
            .bench
            .view()
            .is_some_and(|view| matches!(view.scene, Scene::Finished { .. }));
        let needs_text = !is_finished && self.graphs().next().is_none();
        let wants_diagram = self.graphs().any(|graph| graph.wants_diagram(self.style));
        let lead = &self.speech.lead;
        let shortens_lead = plan.thrift() == Thrift::BriefLead && !lead.full.is_empty();
        Flaws {
            hides_subject: needs_text && !shows_text && self.bench.question().is_some(),
            hides_essentials: plan.excess() > 0,
            hides_text: needs_text && !shows_text,
            excess: plan.excess(),
            hidden_rows: plan.hidden_rows(),
            drops_introduction: shortens_lead && lead.is_introduction,
            tables_a_diagram: wants_diagram && !plan.has_diagram(),
            shortens_reason: shortens_lead,
        }
    }

    fn smallest_lower_panes(&self, placement: Placement, room: Size) -> LowerPanes {
        let note_rows = self
            .reading
            .map_or(0, |reading| reading.note_rows().min(RESERVED_NOTE_ROWS));
        let reading = if note_rows > 0 {
            note_rows + BORDER_ROWS
        } else {
            0
        };
        let has_history_focus = self.bench.viewport.focus() == Pane::History;
        let history = if has_history_focus {
            room.height.saturating_sub(reading) / FOCUSED_HISTORY_SHARE
        } else {
            0
        };
        self.lower_panes(placement, reading, history)
    }

    fn lower_panes(&self, placement: Placement, reading: usize, history: usize) -> LowerPanes {
        let folds_editor = placement == Placement::Folded && self.bench.has_editor();
        let folds_reading = self.reading.is_some() && reading == 0;
        LowerPanes {
            reading,
            history,
            has_title_line: folds_editor || folds_reading || history == 0,
        }
    }

    fn give_spare_rows_to_lower_panes(&self, best: Arrangement, area: Rect) -> Arrangement {
        let room = area.size();
        let placement = best.placement;
        let mut upper_height = best.plan.wanted_height();
        match (placement, best.editor) {
            (Placement::Beside, Some(editor)) => {
                upper_height = upper_height.max(self.editor.wanted_height(editor.size().width));
            }
            (_, editor) => upper_height += editor.map_or(0, |editor| editor.size().height),
        }
        let fits = |lower: LowerPanes| upper_height + lower.height() <= room.height;
        let tallest = room.height / LOWER_PANE_SHARE;
        let mut lower = self.smallest_lower_panes(placement, room);
        if let Some(reading) = self.reading {
            let wanted = reading.rows().min(tallest) + BORDER_ROWS;
            let heights = (lower.reading.max(BORDER_ROWS + 1)..=wanted).rev();
            let mut options =
                heights.map(|height| self.lower_panes(placement, height, lower.history));
            lower = options.find(|&option| fits(option)).unwrap_or(lower);
        }
        if let Some(view) = self.bench.view().filter(|view| history::has_content(view)) {
            let wanted =
                history::wanted_height(view).clamp(tallest, room.height / TALL_HISTORY_SHARE);
            let heights = (lower.history.max(FEWEST_HISTORY_ROWS + BORDER_ROWS)..=wanted).rev();
            let mut options =
                heights.map(|height| self.lower_panes(placement, lower.reading, height));
            lower = options.find(|&option| fits(option)).unwrap_or(lower);
        }
        self.divide(area, placement, lower)
            .with_plan(placement, best.plan)
    }

    fn divide(&self, mut area: Rect, placement: Placement, lower: LowerPanes) -> Areas {
        let room = area.size();
        let title_line = area.cut_bottom(lower.has_title_line.into());
        let history = area.cut_bottom(lower.history);
        let reading = area.cut_bottom(lower.reading);
        let editor = match placement {
            Placement::Beside => area.cut_left(self.editor.wanted_width().min(widest_editor(room))),
            Placement::Above => area.cut_top(self.height_above(room).unwrap_or(0)),
            Placement::Folded => area.cut_top(0),
        };
        Areas {
            editor,
            steps: area,
            reading,
            history,
            title_line,
        }
    }
}

/// Those of folded panes are empty.
#[derive(Clone, Copy)]
struct Areas {
    editor: Rect,
    steps: Rect,
    reading: Rect,
    history: Rect,
    title_line: Rect,
}

impl Areas {
    fn with_plan(self, placement: Placement, plan: Plan) -> Arrangement {
        let unless_empty = |area: Rect| if area.is_empty() { None } else { Some(area) };
        Arrangement {
            placement,
            plan,
            editor: unless_empty(self.editor),
            steps: self.steps,
            reading: unless_empty(self.reading),
            history: unless_empty(self.history),
            title_line: self.title_line,
        }
    }
}

fn widest_editor(room: Size) -> usize {
    room.width * WIDEST_EDITOR_PERCENT / 100
}

/// A figure that is twice as large as the screen scrolls anyway, and laying it out again would slow each step down.
fn is_hopeless(plan: &Plan, room: Size) -> bool {
    let picture = plan.picture_size();
    picture.width > 2 * room.width || picture.height > 2 * room.height
}
