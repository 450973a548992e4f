//! The editor: its keys, its undo history, and what it says about the text.

use crossterm::event::Event;

use super::driver::{ALL_KEYS, Driver};
use crate::tui::keys::names;
use crate::tui::state::Request;
use crate::tui::state::editor::Place;
use crate::tui::state::viewport::Pane;

const TWO_RULES: &str = "S -> aSb | T\nT -> c";

fn editing(text: &str) -> Driver {
    let mut driver = Driver::new();
    driver.paste(text);
    driver
}

#[test]
fn select_all_and_redo_erases_nothing() {
    editing(TWO_RULES).press("Ctrl+A Ctrl+Y").holds(TWO_RULES);
}

#[test]
fn keys_outside_the_keymap_do_nothing() {
    let mut driver = editing(TWO_RULES);
    driver.press("↓ → →");
    let keyboard = driver.app.state().keyboard();
    let is_unbound =
        |key| names::typed(key).is_none() && keyboard.actions(&names::name(key)).next().is_none();
    for &key in ALL_KEYS
        .iter()
        .filter(|key| names::normalised(**key).is_some_and(is_unbound))
    {
        driver.event(Event::Key(key)).holds(TWO_RULES);
        let cursor = driver.bench().document().editor().cursor();
        assert_eq!(
            cursor,
            Place {
                line: 1,
                character: 2
            },
            "{key:?}"
        );
    }
}

#[test]
fn cut_copy_and_paste() {
    let mut driver = editing(TWO_RULES);
    driver
        .press("↓ Ctrl+V")
        .shows("Nothing has been cut")
        .holds(TWO_RULES);
    driver.press("Shift+End Ctrl+C");
    assert_eq!(driver.requests, [Request::CopyToClipboard("T -> c".into())]);
    driver
        .press("End Enter Ctrl+V")
        .holds("S -> aSb | T\nT -> c\nT -> c");
    driver
        .press("Shift+← Ctrl+X Ctrl+Home End Ctrl+V")
        .holds("S -> aSb | Tc\nT -> c\nT -> ");
    driver.press("Ctrl+C").shows("Nothing is selected");
    assert!(!driver.requests.contains(&Request::Quit));
}

#[test]
fn an_arrow_ends_a_selection_even_where_it_cannot_move() {
    let mut driver = Driver::on(TWO_RULES, "derive", "acb");
    driver.press("w →").write("b");
    assert_eq!(driver.bench().input().text(), "acbb");
    driver
        .press("Shift+Tab Ctrl+A ↓")
        .write("c")
        .holds("S -> aSb | T\nT -> cc");
    driver
        .press("Shift+→ Backspace")
        .holds("S -> aSb | T\nT -> c");
}

#[test]
fn undo_goes_by_words() {
    let mut driver = Driver::at("grammar-anbn");
    driver.press("Ctrl+A Backspace").write("S -> aSb | ab");
    driver
        .press("Ctrl+Z")
        .holds("S -> aSb | ")
        .press("Ctrl+Z Ctrl+Z")
        .holds("S -> ");
    driver
        .press("Ctrl+Y")
        .holds("S -> aSb ")
        .press("Backspace Backspace Ctrl+Z")
        .holds("S -> aSb ");
    assert!(driver.requests.is_empty());
}

#[test]
fn typing_after_an_undo_loses_nothing() {
    let mut driver = editing("a");
    driver
        .press("End")
        .write(" b c")
        .press("Ctrl+Z Ctrl+Z")
        .holds("a ")
        .write("x");
    driver.press("Ctrl+Z Ctrl+Z").holds("a b c");
}

#[test]
fn all_of_a_very_long_line_is_selected() {
    editing(&format!("// {}", "a".repeat(70_000)))
        .press("Ctrl+A")
        .write("b")
        .holds("b");
}

#[test]
fn a_mistake_cites_a_line_number_that_is_on_the_screen() {
    editing("S -> aA\nA - b")
        .shows(" 2✗A - b")
        .shows("✗ Line 2:");
}

#[test]
fn the_text_is_read_after_each_key() {
    editing("S -> a")
        .shows("words a")
        .press("End")
        .write(" | bS")
        .shows("words a ba bba");
}

#[test]
fn the_reading_is_shown_where_it_differs_from_what_was_typed() {
    editing("// Mine\nS->aSb|eps").lacks("read as");
    editing("$S \\to aSb \\mid \\varepsilon$")
        .shows("read as  S → aSb | ε")
        .press("F9")
        .shows("S → aSb | ε");
}

#[test]
fn the_notes_of_the_reader_are_shown_also_while_stepping() {
    let mut driver = editing("S -> aSb | T");
    assert!(!driver.bench().document().reading().notes.is_empty());
    driver.shows("! Line 1:").press("Esc").shows("! Line 1:");
}

#[test]
fn a_design_is_read_with_the_alphabet_of_its_exercise() {
    Driver::at("regex-even-length")
        .design("(ΣΣ)*")
        .shows("✓ solved");
}

#[test]
fn a_text_that_is_longer_than_its_pane_follows_the_cursor() {
    let rules: Vec<String> = (1..=40).map(|count| format!("S -> a^{count}")).collect();
    let mut driver = editing(&rules.join("\n"));
    assert!(
        driver
            .shows("more ↓ PgDn")
            .press("Ctrl+End")
            .pane(Pane::Editor)
            .contains("40 S -> a^40")
    );
}

#[test]
fn the_reading_shows_an_expression_only_if_it_differs_from_the_text() {
    for (typed, reading) in [("(0|1)*", "(0|1)*"), ("(0∪1)*", "(0|1)*"), ("0|∅", "0|∅")] {
        let screen = Driver::new().paste(typed).screen();
        assert_eq!(screen.matches(reading).count(), 1, "{screen}");
    }
}
