//! The menu, and the questions that the workbench asks before it starts.

use super::driver::{COURSE, Driver};
use crate::engine::Kind;
use crate::lesson::catalogue::ALGORITHMS;
use crate::lesson::describe;
use crate::tui::state::examples::EXAMPLES;
use crate::tui::theme::{Look, Theme};
use crate::tutor::{Settings, Store};

fn found(driver: &mut Driver, query: &str) -> Vec<String> {
    driver.press("Ctrl+A").write(query);
    let matches = driver.app.state().picker().unwrap().matches();
    matches.iter().map(|item| item.title().to_owned()).collect()
}

fn title(id: &str) -> String {
    crate::lesson::catalogue::find(id).unwrap().title.into()
}

#[test]
fn it_knows_the_words_of_students() {
    let mut driver = Driver::new();
    driver.press("Ctrl+P");
    let first_matches = [
        ("nfa to dfa", "subsets"),
        ("NFA -> DFA", "subsets"),
        ("determinize", "subsets"),
        ("minimize", "minimise"),
        ("equivalent", "compare"),
        ("equiv", "compare"),
        ("CKY", "cyk"),
    ];
    for (query, id) in first_matches {
        assert_eq!(
            found(&mut driver, query).first(),
            Some(&title(id)),
            "{query}"
        );
    }
    let other_matches = [
        ("regex", "regex-to-nfa"),
        ("convert", "subsets"),
        ("check", "compare"),
        ("Bar-Hillel", "pump-context-free"),
        ("bottom-up", "grammar-to-pda-shift"),
        ("production", "remove-units"),
    ];
    for (query, id) in other_matches {
        assert!(found(&mut driver, query).contains(&title(id)), "{query}");
    }
}

#[test]
fn an_exact_title_comes_first() {
    let mut driver = Driver::new();
    driver.press("Ctrl+P");
    let exercises = COURSE
        .exercises
        .iter()
        .map(|exercise| exercise.title.as_str());
    for title in ALGORITHMS
        .iter()
        .map(|algorithm| algorithm.title)
        .chain(exercises)
    {
        assert_eq!(
            found(&mut driver, title)[0].to_lowercase(),
            title.to_lowercase()
        );
    }
}

#[test]
fn the_workbench_starts_with_a_choice_of_kind() {
    let mut driver = Driver::new();
    for example in EXAMPLES {
        let kind = describe::kind(example.kind);
        driver
            .press("w")
            .shows(kind)
            .write(kind)
            .press("Enter")
            .holds(example.text);
        let reading = driver.bench().document().reading();
        assert!(
            reading.kind == example.kind && reading.model.is_ok() && reading.notes.is_empty(),
            "{kind}"
        );
        let result = if Kind::WITH_OUTPUT.contains(&example.kind) {
            "The output for"
        } else {
            "✓"
        };
        driver.press("Esc End").shows(result).press("Esc");
    }
    driver
        .press("w")
        .write("regex")
        .press("Enter")
        .write("a*")
        .holds("a*");
}

#[test]
fn an_algorithm_asks_for_what_it_needs() {
    let mut driver = Driver::new();
    driver
        .menu("equivalent")
        .shows("Regular expression")
        .write("regex")
        .press("Enter");
    driver
        .shows("Type the second language")
        .answer("(b|a)*abb")
        .press("End")
        .shows("✓");
    driver
        .menu("fa-run")
        .shows("Type a word")
        .answer("abb")
        .shows("Run on abb");
    driver
        .menu("cyk")
        .lacks("Go on with your text")
        .press("Enter Enter")
        .shows("CYK on acb");
}

#[test]
fn a_pasted_automaton_can_be_the_second_language() {
    let mut driver = Driver::new();
    driver
        .paste("ab*")
        .menu("equivalent")
        .paste("start: p\naccept: q\np, a -> q\nq, b -> q\n");
    driver.press("Enter End").says("✓");
}

#[test]
fn themes_load_and_the_choice_is_kept() {
    let mut driver = Driver::new();
    std::fs::create_dir(driver.path("themes")).unwrap();
    std::fs::write(
        driver.path("themes/mine.ron"),
        "\u{feff}(styles: {\r\n\"name\": \"italic red\"})",
    )
    .unwrap();
    for name in Theme::names(Some(&driver.path(""))) {
        assert!(
            driver
                .menu(&format!("Theme: {name}"))
                .app
                .state()
                .notices
                .is_empty()
        );
    }
    let theme = driver.app.state().preferences.theme();
    assert_eq!(theme.style(Look::Name).fg, Some(ratatui::style::Color::Red));
    let settings = Settings::load(&mut Store::at(driver.path("")));
    assert_eq!(settings.theme.as_deref(), Some("mine"));
}
