//! The help page.

use crate::figure::{Block, Figure, Ink, Text, Words};
use crate::lesson::describe;
use crate::say;
use crate::tui::available::ban;
use crate::tui::keys::keymap::{Binding, GROUPS};
use crate::tui::state::State;
use crate::tui::state::dialog::Page;
use crate::tui::state::examples::EXAMPLES;

const KEY_COLUMN_WIDTH: usize = 22;

/// It begins with what the user most likely came for: the task, and how to write what is being edited.
pub fn page(state: &State) -> Page {
    let mut blocks = Vec::new();
    let bench = state.shown();
    if let Some(task) = bench.and_then(|bench| bench.work()?.task()) {
        blocks.push(Block::Heading(say!("Your task")));
        blocks.push(Block::Paragraph(task));
    }
    if bench.is_some_and(|bench| bench.is_editable()) {
        blocks.extend(notation(state));
        blocks.extend(keys(state));
    } else {
        blocks.extend(keys(state));
        blocks.extend(notation(state));
    }
    Page::new("Help", blocks)
}

fn keys(state: &State) -> Vec<Block> {
    let mut blocks = vec![
        Block::Heading(say!("Keys")),
        Block::Paragraph(say!(
            "The bottom line shows the keys that work now, and Ctrl+P finds every command by its name. In an exercise \
             and in practice, a letter is always text. Letters are commands only on the home screen, and while you \
             watch steps in the workbench."
        )),
    ];
    for group in GROUPS {
        blocks.push(Block::Heading(group.title.text()));
        let is_allowed = |binding: &&Binding| ban(state, binding.action).is_none();
        let lines = group.bindings.iter().filter(is_allowed).map(key_line);
        blocks.push(Block::Figures(vec![Figure::lines(lines)]));
    }
    blocks
}

fn key_line(binding: &Binding) -> Text {
    let keys = if binding.keys.is_empty() {
        Text::faint("in the menu")
    } else {
        Text::inked(binding.keys.join(" "), Ink::Strong)
    };
    say!(
        "{keys} {title}",
        keys = keys.padded(KEY_COLUMN_WIDTH),
        title = binding.title
    )
}

fn notation(state: &State) -> Vec<Block> {
    let mut blocks = vec![
        Block::Heading(say!("What to type")),
        Block::Paragraph(say!(
            "Paste from your slides, or type -> for an arrow and eps for the empty word."
        )),
    ];
    let shown_kind = state.shown().map(|bench| bench.document().kind());
    let mut examples: Vec<_> = EXAMPLES.iter().collect();
    examples.sort_by_key(|example| Some(example.kind) != shown_kind);
    for example in examples {
        let kind = Text::inked(describe::kind(example.kind), Ink::Strong);
        blocks.push(Block::Paragraph(say!(
            "{kind}: {form}",
            kind,
            form = example.form
        )));
        blocks.push(Block::Listing(example.text.into()));
    }
    blocks
}
