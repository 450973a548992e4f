//! Plays the whole course, and holds the layout to its promises.

use std::sync::Arc;

use super::driver::{COURSE, Driver, squeezed};
use crate::figure::{Mark, Picture, Style, Text};
use crate::tui::launch::Opening;
use crate::tui::layout::Shape;
use crate::tui::state::scroll::Extent;
use crate::tui::state::viewport::{Pane, Placement};
use crate::tutor::Exercise;
use crate::tutor::files::unindented;
use crate::tutor::grading::Activity;
use crate::tutor::session::{Reply, Scene};

const MOST_PERCENT_HIDING_AT_80_BY_24: usize = 3;

#[derive(Default)]
struct Survey {
    frames: usize,
    /// The screens on which a part of Steps is hidden.
    hiding: Vec<String>,
    /// Each with the promise that it breaks.
    broken: Vec<String>,
}

impl Survey {
    fn of_course(columns: u16, rows: u16) -> Self {
        let mut survey = Self::default();
        for exercise in &COURSE.exercises {
            let opening = Opening::Exercise(Arc::clone(exercise));
            let mut driver = Driver::in_home(tempfile::tempdir().unwrap(), opening);
            driver.resize(columns, rows);
            match driver.bench().activity().unwrap() {
                Activity::Watch => survey.watch(&mut driver),
                Activity::Answer => survey.answer(&mut driver),
                Activity::Design => survey.design(&mut driver, exercise),
            }
            assert!(driver.bench().is_solved(), "{}", driver.screen());
        }
        assert!(survey.broken.is_empty(), "{}", survey.broken.join("\n"));
        survey
    }

    fn watch(&mut self, driver: &mut Driver) {
        self.look(driver.press("Esc"));
        while !driver.bench().is_solved() {
            self.look(driver.press("→"));
        }
    }

    /// Like a learner, it asks for a hint at the first question, and repeats an old answer at the second.
    fn answer(&mut self, driver: &mut Driver) {
        self.look(driver);
        self.look(driver.press("F2"));
        let mut answers: Vec<String> = Vec::new();
        while let Some(question) = driver.question() {
            if let [first] = &answers[..]
                && *first != question.answer
                && question.choices.is_empty()
            {
                let turns_before = driver.bench().view().unwrap().turns_taken;
                self.look(driver.answer(first));
                if driver.bench().view().unwrap().turns_taken > turns_before {
                    driver.press("Ctrl+Z");
                }
            }
            self.look(driver.answer(&question.answer));
            assert_eq!(
                driver.bench().answer.field().text(),
                "",
                "{}",
                driver.screen()
            );
            answers.push(question.answer);
        }
    }

    fn design(&mut self, driver: &mut Driver, exercise: &Exercise) {
        let build = exercise.task.build().unwrap();
        self.look(driver);
        if let Some(wrong) = build.wrong.first() {
            self.look(driver.design(&unindented(wrong)));
        }
        self.look(driver.press("F2"));
        self.look(driver.design(&unindented(&build.solution)));
    }

    fn look(&mut self, driver: &Driver) {
        self.frames += 1;
        let screen = driver.screen();
        if driver
            .app
            .layout()
            .steps
            .is_some_and(Extent::hides_anything)
        {
            assert!(screen.contains(" more "), "{screen}");
            self.hiding.push(screen.clone());
        }
        if let Some(promise) = broken_promise(driver) {
            self.broken.push(format!("{promise}\n{screen}"));
        }
    }
}

fn broken_promise(driver: &Driver) -> Option<&'static str> {
    let bench = driver.bench();
    let view = bench.view()?;
    let steps = squeezed(&driver.pane(Pane::Steps));
    let is_in_steps = |text: &Text| steps.contains(&squeezed(&text.plain()));
    if let Some(task) = bench.work()?.task()
        && !squeezed(&driver.screen()).contains(&squeezed(&task.plain()))
    {
        return Some("The task is on the screen.");
    }
    let Scene::Asking {
        question, hints, ..
    } = &view.scene
    else {
        return None;
    };
    if !is_in_steps(&question.frame.text) || driver.app.layout().cursor.is_none() {
        return Some("The question and its answer field are on the screen.");
    }
    let hides_verdict =
        matches!(&view.reply, Some(Reply::Wrong(why) | Reply::Aside(why)) if !is_in_steps(why));
    if hides_verdict || hints.last().is_some_and(|hint| !is_in_steps(hint)) {
        return Some("The feedback is on the screen.");
    }
    let is_subject = |text: &Text| text.pieces().iter().any(|piece| piece.mark == Mark::Focus);
    let figures = &question.frame.figures;
    let has_subject = Picture::new(figures, 1000, Style::default())
        .lines
        .iter()
        .any(is_subject);
    let mut shapes = driver.app.layout().shapes.iter();
    if has_subject
        && !shapes.any(|shape| matches!(shape, Shape::Line { text, .. } if is_subject(text)))
    {
        return Some("The subject of the question is on the screen.");
    }
    let layout = driver.app.layout();
    let hides_text = layout.placement == Some(Placement::Folded)
        || layout.editor.is_some_and(Extent::hides_anything);
    if bench.has_editor() && hides_text && figures.iter().all(|figure| figure.graph().is_none()) {
        return Some(
            "The text that is asked about is on the screen, or a figure shows its machine.",
        );
    }
    None
}

#[test]
fn at_80_by_24_few_frames_hide_anything_and_none_hides_the_question() {
    let survey = Survey::of_course(80, 24);
    let hiding = survey.hiding.len();
    assert!(
        hiding * 100 <= survey.frames * MOST_PERCENT_HIDING_AT_80_BY_24,
        "{}{hiding} of {} frames hide a part of Steps",
        survey.hiding.concat(),
        survey.frames,
    );
}

#[test]
fn at_140_by_40_nothing_is_cut() {
    let survey = Survey::of_course(140, 40);
    assert!(survey.hiding.is_empty(), "{}", survey.hiding.concat());
}

/// A grammar whose CYK table on this word is wider and taller than the screen.
fn large_table() -> Driver {
    let mut driver = Driver::on("S -> SS | a", "cyk", &"a".repeat(24));
    driver.press("→");
    driver
}

#[test]
fn the_key_on_the_border_shows_all_that_is_hidden() {
    let mut driver = large_table();
    while driver.screen().contains(" PgUp ") || driver.app.layout().steps.unwrap().hides_above() {
        driver.press("PgUp");
    }
    driver.shows("24 │");
    let mut pages = 0;
    while driver.screen().contains(" PgDn ") {
        driver.press("PgDn");
        pages += 1;
    }
    let extent = driver.app.layout().steps.unwrap();
    assert!(pages > 1 && !extent.hides_below() && !extent.hides_right());
    driver.shows("more ← ↑ PgUp");
}

#[test]
fn folded_panes_come_back_by_the_key_on_their_title() {
    let mut driver = Driver::at("cyk-baaba");
    driver.shows("▸ History Tab");
    assert!(!driver.press("Tab").pane(Pane::History).is_empty());
    let mut driver = Driver::at("tm-run-halving");
    let folds = |rows| driver.resize(80, rows).app.layout().placement == Some(Placement::Folded);
    assert!((14..=24).rev().any(folds));
    driver.shows("▸ Turing machine Shift+Tab");
    assert!(
        driver
            .press("Shift+Tab")
            .pane(Pane::Editor)
            .contains("start:")
    );
}

#[test]
fn an_exercise_ends_on_its_result_and_the_mistakes_follow() {
    let mut driver = Driver::at("cyk-baaba");
    for wrong in [
        "S", "A", "C", "S A", "S C", "A C", "S A C", "S B", "A B", "B C",
    ] {
        driver.answer(wrong);
    }
    let first_page = driver.finish().pane(Pane::Steps);
    assert!(
        first_page.contains("5 │") && first_page.contains("1 │"),
        "{first_page}"
    );
    while driver.screen().contains(" PgDn ") {
        driver.press("PgDn");
    }
    driver.shows("✗ B C");
}
