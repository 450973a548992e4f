//! The menu: every command, algorithm and exercise, by name.

use std::sync::Arc;

use super::workbench::suits_shown_text;
use crate::engine::Kind;
use crate::lesson::catalogue::{self, ALGORITHMS, Algorithm};
use crate::lesson::{Convention, describe};
use crate::tui::available::is_available;
use crate::tui::keys::action::{Action, General};
use crate::tui::keys::keymap::{GROUPS, Listed};
use crate::tui::state::State;
use crate::tui::state::dialog::{Item, Picker, Purpose};
use crate::tui::state::pick::Pick;
use crate::tutor::Exercise;
use crate::tutor::drill::DRILLS;

/// Among equally good matches, what can be done here comes first.
pub fn menu(state: &State) -> Picker {
    let (suitable, others): (Vec<_>, Vec<_>) = ALGORITHMS
        .iter()
        .partition(|algorithm| suits_shown_text(state, algorithm));
    let mut items = commands(state);
    items.extend(suitable.into_iter().chain(others).map(algorithm_item));
    items.extend(
        state
            .course
            .exercises
            .iter()
            .map(|exercise| exercise_item(state, exercise)),
    );
    items.extend(generated_homework(state));
    for drill in DRILLS {
        items.push(Item::new(
            format!("Endless practice: {}", drill.title),
            Pick::Drill(drill),
        ));
    }
    items.extend(settings(state));
    Picker::new(
        "Search commands, algorithms and exercises",
        Purpose::Search,
        items,
    )
}

/// Those that work on the text that is shown.
pub fn algorithms(state: &State) -> Picker {
    let suitable = ALGORITHMS
        .iter()
        .filter(|algorithm| suits_shown_text(state, algorithm));
    let items = suitable.map(|algorithm| algorithm_item(algorithm).noted(algorithm.id));
    Picker::new("Choose an algorithm", Purpose::Search, items.collect())
}

fn commands(state: &State) -> Vec<Item> {
    let keyboard = state.keyboard();
    let groups = GROUPS
        .iter()
        .filter(|group| group.listed == Listed::InHelpAndMenu);
    let mut listed = vec![
        Action::General(General::Menu),
        Action::General(General::Escape),
    ];
    let mut items = Vec::new();
    for binding in groups.flat_map(|group| group.bindings) {
        let action = binding.action;
        if is_available(state, action) && !listed.contains(&action) {
            listed.push(action);
            let key = keyboard.key_for(action).unwrap_or_default();
            items.push(Item::new(binding.title, Pick::Action(action)).noted(key));
        }
    }
    items
}

fn algorithm_item(algorithm: &'static Algorithm) -> Item {
    let note = match algorithm.kinds {
        catalogue::FINITE_STATE => describe::noun(Kind::Fa).into(),
        Kind::WITH_OUTPUT => "machine with output".into(),
        [kind] | [kind, _] => describe::noun(*kind).to_string(),
        [Kind::Fa, Kind::Regex, Kind::Grammar] => "automaton or grammar".into(),
        _ => "any language".into(),
    };
    Item::new(algorithm.title, Pick::Algorithm(algorithm))
        .noted(note)
        .with_id(algorithm.id)
        .known_as(algorithm.keywords.split(','))
}

fn exercise_item(state: &State, exercise: &Arc<Exercise>) -> Item {
    let what = if exercise.is_lesson() {
        "lesson"
    } else {
        "exercise"
    };
    let topic = state
        .course
        .topic_of(exercise)
        .map_or("", |topic| &topic.title);
    Item::new(&exercise.title, Pick::Exercise(Arc::clone(exercise)))
        .noted(format!("{what} · {topic}"))
        .with_id(exercise.id.as_str())
        .known_as([format!("{what} {} {topic}", exercise.task.kind()).as_str()])
}

/// The other tasks of the homework are exercises of the course, and are listed as such.
fn generated_homework(state: &State) -> Vec<Item> {
    let mut items = Vec::new();
    for assignment in state.homework.assignments() {
        for task in &assignment.tasks {
            if task.is_generated()
                && let Some(row) = state.home.homework().row_of(&task.id)
            {
                let item = Item::new(&task.title, Pick::Homework(row));
                let note = format!("homework · {}", assignment.name);
                items.push(item.noted(note).with_id(task.id.as_str()));
            }
        }
    }
    items
}

fn settings(state: &State) -> Vec<Item> {
    let mut items = Vec::new();
    for name in state.preferences.theme_names() {
        items.push(
            Item::new(format!("Theme: {name}"), Pick::Theme(name)).known_as(["colours", "colors"]),
        );
    }
    let convention = state.preferences.options().convention;
    for preset in &Convention::PRESETS {
        let item = Item::new(
            format!("Convention: {}", preset.about),
            Pick::Convention(convention.with(preset)),
        );
        items.push(item.noted(preset.name).with_id(preset.name));
    }
    items
}
