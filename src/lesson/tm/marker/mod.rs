//! The left end marker in a run: the one of the convention, and what the opening says of it.

#[cfg(test)]
mod tests;

use super::tape::cell;
use crate::engine::Letter;
use crate::engine::tm::Tm;
use crate::figure::Text;
use crate::lesson::describe;
use crate::say;

const USUAL_MARKER: &str = "▷";

/// What a learner may type for any marker.
pub const TYPED_MARKER: &str = ">";

/// The machine with a marker on its tapes from the start. `None` if that could change its run on `word`.
pub fn marked(tm: &Tm, word: &[Letter]) -> Option<Tm> {
    if tm.marker_symbol().is_some() {
        return Some(tm.without_prelude());
    }
    if !tm.never_passes_its_first_cell(word) {
        return None;
    }
    tm.with_new_marker(USUAL_MARKER)
}

/// Where the head starts.
pub fn describe_start(tm: &Tm) -> Text {
    let head = if tm.marker().is_some_and(|marker| marker.is_under_head) {
        say!("The head starts on it.")
    } else if tm.layout().head_before {
        say!("The head starts on the blank before the word.")
    } else {
        say!("The head starts on the first cell of the word.")
    };
    let Some(marker) = tm.marker() else {
        return head;
    };
    let marker = cell(tm, marker.symbol);
    describe::sentences([
        say!("The tape begins with the left end marker {marker}.", marker),
        head,
    ])
}

pub fn why_unmarked() -> Text {
    say!(
        "The tape has no left end marker, because one could change this run. To give the machine one, add the line \
         “marker: {marker}”.",
        marker = USUAL_MARKER
    )
}
