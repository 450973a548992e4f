//! The mock exam: no help and no verdict until it is handed in.

use super::driver::{COURSE, Driver};
use crate::tui::launch::Opening;
use crate::tutor::files::unindented;

/// An exam on the first topic, with its first task open.
fn begun() -> Driver {
    let mut driver = Driver::new();
    driver
        .press("Home ↓ ↓ Enter Enter")
        .shows("[x]")
        .press("↑ Enter")
        .shows("Mock exam, task 1");
    driver
}

fn solve(driver: &mut Driver) {
    let exercise = driver.bench().work().unwrap().exercise().clone();
    match exercise.task.build() {
        Some(build) => driver.design(&unindented(&build.solution)),
        None => driver.finish(),
    };
}

fn results(driver: &mut Driver) -> &mut Driver {
    driver
        .press("Ctrl+N PgDn PgDn Enter ↓ Enter")
        .shows("Your results")
}

#[test]
fn right_answers_get_their_verdict_only_at_the_end_and_change_no_progress() {
    let mut driver = begun();
    for _ in 0..6 {
        assert_eq!(
            driver.bench().work().unwrap().exercise().topic,
            COURSE.topics[0].id
        );
        driver
            .press("F2 F3 F4 Ctrl+L")
            .lacks("Hint")
            .lacks("hint")
            .lacks("solution");
        assert_eq!(driver.bench().view().unwrap().turns_taken, 0);
        solve(&mut driver);
        driver.lacks("✓").press("Ctrl+N Enter");
    }
    driver
        .press("↓ Enter")
        .shows("Tasks solved: 6 of 6")
        .lacks("What to revise");
    driver.press("Esc").shows(" 0/");
    assert!(driver.app.state().journal.with_progress(|progress| {
        COURSE
            .exercises
            .iter()
            .all(|exercise| !progress.standing(&exercise.id).is_done())
    }));
}

#[test]
fn wrong_answers_are_taken_silently_and_listed_with_what_to_revise() {
    let mut driver = begun();
    if driver.bench().is_design() {
        driver.design("start: p\np, a -> p").lacks("✗");
    }
    results(&mut driver)
        .shows("Tasks solved: 0 of 6")
        .shows("What to revise")
        .shows(&COURSE.topics[0].title);
    while !driver.screen().contains("Kleene's solution") {
        driver.shows(" PgDn ").press("PgDn");
    }
}

#[test]
fn a_step_can_be_answered_only_once() {
    let home = tempfile::tempdir().unwrap();
    let stored = r#"(version: 1, content: (tasks: [(id: "run-two-in-a-row", record: ())]))"#;
    std::fs::write(home.path().join("exam.ron"), stored).unwrap();
    let mut driver = Driver::in_home(home, Opening::Home);
    driver
        .menu("mock exam")
        .press("Enter")
        .answer("r")
        .lacks("✗")
        .press("Ctrl+Z")
        .shows("practise  2/");
    results(driver.finish()).shows("Tasks solved: 0 of 1");
    assert!(
        driver
            .wait_for_journal()
            .file("exam.ron")
            .contains("answer: \"r\"")
    );
}

#[test]
fn an_exam_outlives_a_crash() {
    let mut driver = begun();
    solve(&mut driver);
    let mut driver = driver.after_crash(Opening::Last);
    driver.menu("mock exam").shows("answered").press("Enter");
    results(&mut driver).shows("Tasks solved: 1 of 6");
}

#[test]
fn home_and_end_move_in_the_list_of_tasks_but_stay_with_the_cursor_in_a_search() {
    let mut driver = begun();
    driver
        .press("Ctrl+N End Enter")
        .shows("After you hand the exam in");
    driver
        .press("Esc Ctrl+N End Home Enter")
        .shows("Mock exam, task 1");
    driver.press("Ctrl+P").write("elp").press("Home").write("h");
    let search = driver.app.state().picker().unwrap().field().unwrap();
    assert_eq!(search.text(), "help");
}
