//! Starting work in the workbench: choosing a kind, an algorithm, and the word or language that it needs.

use super::opening;
use crate::engine::Kind;
use crate::lesson::catalogue::{self, Algorithm, Input};
use crate::lesson::describe;
use crate::tui::layout::input_request;
use crate::tui::state::State;
use crate::tui::state::bench::Bench;
use crate::tui::state::dialog::{Item, Picker, Purpose};
use crate::tui::state::examples::{EXAMPLES, Example};
use crate::tui::state::pick::Pick;
use crate::tui::state::viewport::Pane;
use crate::{notation, say};

/// Asks what to work on. With an algorithm, only what that works on is offered.
pub fn choose_kind(state: &mut State, algorithm: Option<&'static Algorithm>) {
    let suits = |kind: Kind| algorithm.is_none_or(|algorithm| algorithm.kinds.contains(&kind));
    let mut items = Vec::new();
    if let Some(present) = present_text(state).filter(|present| suits(present.kind)) {
        let pick = Pick::Workbench {
            example: None,
            algorithm,
        };
        items.push(Item::new("Go on with your text", pick).noted(present.name));
    }
    for example in EXAMPLES.iter().filter(|example| suits(example.kind)) {
        let pick = Pick::Workbench {
            example: Some(example),
            algorithm,
        };
        let item = Item::new(describe::kind(example.kind), pick).noted(example.form);
        items.push(item.known_as(example.keywords.split(", ")));
    }
    let title = algorithm.map_or("Workbench", |algorithm| algorithm.title);
    let explanation = say!(
        "What do you want to work on? Choose a kind to start from an example, or paste a text."
    );
    state.dialog = Some(
        Picker::new(title, Purpose::Search, items)
            .explained(explanation)
            .into(),
    );
}

/// What the workbench would open on.
struct PresentText {
    kind: Kind,
    name: String,
}

fn present_text(state: &mut State) -> Option<PresentText> {
    let bench = state.bench.as_ref().filter(|bench| bench.is_workbench());
    if let Some(bench) = bench
        && let Some(file) = bench.file()
    {
        return Some(PresentText {
            kind: bench.document().kind(),
            name: file.name(),
        });
    }
    let text = state.with_progress(|_, progress| progress.desk(None))?.text;
    if text.trim().is_empty() {
        return None;
    }
    let kind = notation::read(&text, None).kind;
    let name = describe::kind(kind).into();
    Some(PresentText { kind, name })
}

pub fn start(
    state: &mut State,
    example: Option<&'static Example>,
    algorithm: Option<&'static Algorithm>,
) {
    match example {
        Some(example) => start_from_example(state, example),
        None => opening::show_workbench(state),
    }
    if let Some(algorithm) = algorithm {
        ask_for_input(state, algorithm);
    } else if example.is_some() {
        state.notices.push(say!(
            "This example is selected, so what you type or paste replaces it."
        ));
    }
}

fn start_from_example(state: &mut State, example: &Example) {
    opening::show_scratch(state);
    let Some(bench) = state.shown_mut() else {
        return;
    };
    bench.replace_text(example.text);
    bench.edit_text().select_all();
    bench.choose(catalogue::deciding(example.kind));
    bench.edit_input().replace_all(example.word);
    bench.focus(Pane::Editor);
}

/// Runs `algorithm` on the text that is shown, or first asks for a text that it works on.
pub fn pick_algorithm(state: &mut State, algorithm: &'static Algorithm) {
    if suits_shown_text(state, algorithm) {
        ask_for_input(state, algorithm);
    } else {
        choose_kind(state, Some(algorithm));
    }
}

pub fn suits_shown_text(state: &State, algorithm: &Algorithm) -> bool {
    let suits =
        |bench: &Bench| bench.is_workbench() && algorithm.kinds.contains(&bench.document().kind());
    state.shown().is_some_and(suits)
}

fn ask_for_input(state: &mut State, algorithm: &'static Algorithm) {
    let request = input_request(algorithm, state.access());
    let Some(bench) = state.shown_mut() else {
        return;
    };
    if algorithm.input == Input::Nothing {
        return run(bench, algorithm, None);
    }
    let prompt = Picker::for_input(algorithm, bench.input_for(algorithm));
    state.dialog = Some(prompt.explained(request).into());
}

pub fn run(bench: &mut Bench, algorithm: &'static Algorithm, input: Option<&str>) {
    bench.choose(algorithm);
    if let Some(input) = input {
        bench.edit_input().replace_all(input);
    }
    bench.focus(Pane::Steps);
}

pub fn edit_input(bench: &mut Bench) {
    bench.focus(Pane::Input);
    bench.edit_input().select_all();
}
