//! What holds of a model, for people and for scripts.

use serde_json::{Value, json};

use crate::engine::States;
use crate::figure::{Text, Words};
use crate::say;

/// The label and the JSON field of the accepting states.
const ACCEPTING: &str = "accepting";

/// What holds of a model.
#[derive(Default)]
pub struct Facts {
    pub lines: Vec<Fact>,
    pub json: Value,
}

pub struct Fact {
    pub label: &'static str,
    pub value: Text,
}

impl Fact {
    pub(super) fn new(label: &'static str, value: Text) -> Self {
        Self { label, value }
    }

    /// For a short summary. It is empty if the value is.
    pub(super) fn inline(self) -> Text {
        if self.value.is_empty() {
            return Text::default();
        }
        say!(
            "{label} {value}",
            label = Text::faint(self.label),
            value = self.value
        )
    }
}

impl Facts {
    /// These facts, and then `more`.
    pub(super) fn followed_by(mut self, more: Self) -> Self {
        self.lines.extend(more.lines);
        if let (Value::Object(fields), Value::Object(more_fields)) = (&mut self.json, more.json) {
            fields.extend(more_fields);
        }
        self
    }

    /// `clash` says why the machine is not deterministic.
    pub(super) fn of_machine(states: &States, moves: usize, clash: Option<Text>) -> Self {
        let all: Vec<&str> = states.all().map(|state| states.name(state)).collect();
        let accepting: Vec<&str> = states.accepting().map(|state| states.name(state)).collect();
        let start = states.name(states.start());
        let json = json!({ "states": all, "start": start, ACCEPTING: accepting, "deterministic": clash.is_none() });
        let deterministic = match clash {
            Some(why) => say!("no. {why}", why),
            None => "yes".text(),
        };
        Self {
            lines: vec![
                Fact::new("states", state_set(&all)),
                Fact::new(ACCEPTING, state_set(&accepting)),
                Fact::new("moves", moves.text()),
                Fact::new("deterministic", deterministic),
            ],
            json,
        }
    }

    /// For a machine with output, which has none.
    pub(super) fn remove_accepting_states(&mut self) {
        self.lines.retain(|fact| fact.label != ACCEPTING);
        if let Some(fields) = self.json.as_object_mut() {
            fields.shift_remove(ACCEPTING);
        }
    }
}

fn state_set(names: &[&str]) -> Text {
    const MOST_NAMED: usize = 100;
    if names.len() > MOST_NAMED {
        say!("{count} states", count = names.len())
    } else {
        Text::set(names.iter().copied().map(Text::name))
    }
}
