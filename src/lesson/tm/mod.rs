//! Lessons on Turing machines.

mod answer;
mod ending;
mod marker;
pub mod run;
mod tape;
#[cfg(test)]
mod tests;

use super::diagram;
use super::facts::{Fact, Facts};
use crate::engine::tm::{Move, TapeSymbol, Tm};
use crate::figure::Text;
use crate::lesson::diagram::labels::{directions, tape_symbols};
use crate::say;
pub use ending::why_endless;

/// `q0, a → q1, x, R`
fn move_text(tm: &Tm, edge: &Move) -> Text {
    say!(
        "{from}, {read} → {to}, {write}, {directions}",
        from = diagram::state(tm.states(), edge.from),
        read = tape_symbols(tm, &edge.read),
        to = diagram::state(tm.states(), edge.to),
        write = tape_symbols(tm, &edge.write),
        directions = directions(edge),
    )
}

/// `3 states, 2 tapes, nondeterministic`
pub fn summary(tm: &Tm) -> Text {
    let mut parts = vec![Text::count(tm.states().len(), "state", "states")];
    if tm.layout().tapes > 1 {
        parts.push(say!("{count} tapes", count = tm.layout().tapes));
    }
    if !tm.is_deterministic() {
        parts.push(say!("nondeterministic"));
    }
    Text::join(parts, ", ")
}

/// Why the machine is not deterministic.
pub fn clash(tm: &Tm) -> Option<Text> {
    let (id, _) = tm.nondeterminism()?;
    let edge = tm.get(id);
    Some(say!(
        "State {state} has two moves on {read}.",
        state = diagram::state(tm.states(), edge.from),
        read = tape_symbols(tm, &edge.read),
    ))
}

pub fn facts(tm: &Tm) -> Facts {
    let count = tm.layout().tapes;
    let tapes = if tm.layout().one_way {
        say!("{count}, one-way", count)
    } else {
        say!("{count}, two-way", count)
    };
    let mut facts = Facts::of_machine(tm.states(), tm.moves().len(), clash(tm));
    facts.json["tapes"] = count.into();
    facts.json["blank"] = tm.symbol(TapeSymbol::BLANK).into();
    facts.lines.push(Fact::new("tapes", tapes));
    if let Some(marker) = tm.marker() {
        facts.json["marker"] = tm.symbol(marker.symbol).into();
        facts
            .lines
            .push(Fact::new("marker", tape::cell(tm, marker.symbol)));
    }
    facts
}
