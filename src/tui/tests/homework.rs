//! Homework by keystrokes: what is withheld, and what the report then says.

use fastrand::Rng;
use tempfile::TempDir;

use super::driver::{COURSE, Driver, bundled_course};
use super::random::act_at_random;
use crate::class::Class;
use crate::class::report::Report;
use crate::tui::access::Access;
use crate::tui::launch::Opening;
use crate::tui::state::bench::Bench;
use crate::tutor::Store;
use crate::tutor::drill::Ticket;
use crate::tutor::session::Scene;

const FUTURE: &str = "2999-01-31 23:59 +01:00";
const PAST: &str = "2001-01-31 23:59 +01:00";
const DESIGN: &str = "grammar-anbn";
const STEPS: &str = "cyk-baaba";
const SOLUTION: &str = "S -> aSb | eps";

/// A class of ada and bo.
struct School(TempDir);

impl School {
    fn new(deadline: &str) -> Self {
        let school = Self(tempfile::tempdir().unwrap());
        Class::create(school.0.path(), &["ada".into(), "bo".into()], &[]).unwrap();
        school.set_deadline(deadline);
        school
    }

    fn set_deadline(&self, deadline: &str) {
        self.set_homework(&format!(
            r#"(name: "week-1", deadline: "{deadline}",
                exercises: [(id: "{DESIGN}", points: 4), (id: "{STEPS}", points: 6)],
                generators: [(id: "cyk", points: 2.5)])"#
        ));
    }

    fn set_homework(&self, homework: &str) {
        let text = format!("(version: 1, guests: true, homework: [{homework}])");
        std::fs::write(Class::plan_file(self.0.path()), text).unwrap();
    }

    /// A name that no student has is a guest.
    fn log_in(&self, name: &str) -> Driver {
        let class = Class::open(self.0.path()).unwrap();
        let student = class.student(name);
        let home = tempfile::tempdir().unwrap();
        Driver::launched(home, Opening::Last, bundled_course(), &|launch| {
            launch.access = Access::Confined;
            launch.homework = class.homework(&launch.course, student).unwrap();
            if let Some(student) = student {
                launch.data = Store::at(class.home(student));
            }
        })
    }

    fn at(&self, name: &str, exercise: &str) -> Driver {
        let mut driver = self.log_in(name);
        driver.menu(exercise);
        assert_eq!(
            driver.bench().work().unwrap().exercise().id.as_str(),
            exercise
        );
        driver
    }

    fn points_of_ada(&self) -> Vec<f64> {
        let class = Class::open(self.0.path()).unwrap();
        let report = Report::of(&class).unwrap();
        let scores = report.rows[0].scores.iter();
        scores.map(|score| score.earned.as_number()).collect()
    }

    /// The commonest mistakes in one task, each with its number of students.
    fn mistakes(&self, column: usize) -> Vec<String> {
        let class = Class::open(self.0.path()).unwrap();
        let report = Report::of(&class).unwrap();
        let mistakes = report.columns[column].mistakes.iter();
        mistakes
            .map(|common| format!("{} {}", common.student_count, common.example.why))
            .collect()
    }
}

/// The journal's thread may outlive the screens, so the work is written first.
fn log_out(mut driver: Driver) {
    driver.wait_for_journal();
}

fn answer_rightly(driver: &mut Driver, count: usize) {
    for _ in 0..count {
        let answer = driver.question().unwrap().answer;
        driver.answer(&answer);
    }
}

#[test]
fn the_homework_comes_first_with_its_points_and_deadline() {
    let school = School::new(FUTURE);
    let mut driver = school.log_in("ada");
    let screen = driver.screen();
    let first_row = screen.lines().nth(2).unwrap();
    assert!(
        first_row.contains("Homework week-1") && first_row.contains("due 2999-01-31 23:59"),
        "{screen}"
    );
    driver.shows("0/4").shows("0/2.5").shows("UTC+01:00");
    driver
        .press("Enter")
        .shows("Homework week-1 ›")
        .design(SOLUTION)
        .press("Ctrl+N");
    assert_eq!(driver.bench().work().unwrap().exercise().id.as_str(), STEPS);
    driver.press("Esc").shows("4/4");
}

#[test]
fn a_design_shows_no_solution_before_the_deadline_even_when_it_is_solved() {
    for name in ["ada", "guest"] {
        let school = School::new(FUTURE);
        let mut driver = school.at(name, DESIGN);
        driver
            .lacks("solution")
            .press("F3")
            .shows("no solution until the deadline");
        driver
            .design("S -> aSb | ab")
            .press("F2 F2 F2 F2 F2 F2 F2 F2")
            .lacks("hint");
        let work = driver.bench().work().unwrap();
        assert_eq!(work.hints().len(), 1);
        driver
            .design(SOLUTION)
            .shows("✓ solved")
            .lacks("Kleene's solution")
            .lacks("why");
    }
    let school = School::new(PAST);
    school
        .at("ada", DESIGN)
        .design(SOLUTION)
        .shows("Kleene's solution");
}

#[test]
fn steps_are_neither_shown_nor_watched_nor_exported_before_the_deadline() {
    let school = School::new(FUTURE);
    let mut driver = school.at("ada", STEPS);
    driver
        .lacks("show me")
        .press("F3 Ctrl+G F4")
        .shows("no solution until the deadline");
    assert_eq!(driver.bench().view().unwrap().turns_taken, 0);
    let all_hints = driver.question().unwrap().hints;
    driver
        .press("F2 F2 F2 F2 F2 F2 F2 F2")
        .says("no more hints");
    let Scene::Asking { hints, .. } = &driver.bench().view().unwrap().scene else {
        panic!("no question")
    };
    assert!(matches!(&hints[..], [only] if only.plain().ends_with(&all_hints[0].plain())));
    driver.finish().lacks("The idea").press("F4");
    assert!(!driver.bench().view().unwrap().is_watching());
    driver
        .menu("export the steps")
        .shows("The editor's text")
        .lacks("All steps");
}

#[test]
fn random_keys_find_no_way_to_a_solution() {
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let school = School::new(FUTURE);
        let exercise = if seed % 2 == 0 { DESIGN } else { STEPS };
        let mut driver = school.at("ada", exercise);
        for _ in 0..120 {
            act_at_random(&mut driver, &mut rng);
            let Some(work) = driver.app.state().shown().and_then(Bench::work) else {
                continue;
            };
            if [DESIGN, STEPS].contains(&work.exercise().id.as_str()) {
                let ledger = work.record().ledger.as_ref();
                assert!(
                    ledger.is_none_or(|ledger| ledger.solution_seen().is_none()),
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn a_mock_exam_never_holds_homework() {
    let school = School::new(FUTURE);
    school.set_homework("");
    let mut driver = school.log_in("ada");
    driver
        .menu("mock exam")
        .press("Enter ↑ Enter")
        .shows("Mock exam, task 1");
    log_out(driver);
    let topic = COURSE.exercises_of(&COURSE.topics[0]);
    let tasks = topic.filter(|exercise| !exercise.is_lesson());
    let listed: String = tasks
        .map(|task| format!("(id: \"{}\", points: 1),", task.id))
        .collect();
    school.set_homework(&format!(
        "(name: \"all\", deadline: \"{FUTURE}\", exercises: [{listed}])"
    ));
    let mut driver = school.log_in("ada");
    driver
        .menu("mock exam")
        .press("Enter ↑ Enter")
        .shows("have no exercises");
}

#[test]
fn each_student_has_their_own_task_and_no_seed() {
    let school = School::new(FUTURE);
    let mut givens = Vec::new();
    for name in ["ada", "bo", "ada"] {
        let mut driver = school.log_in(name);
        if driver.app.state().shown().is_none() {
            driver.press("↓ ↓ Enter");
        }
        let exercise = driver.bench().work().unwrap().exercise().clone();
        assert_eq!(exercise.id.as_str(), "homework-week-1-cyk-medium");
        assert_eq!(exercise.title, "CYK tables, medium");
        assert!(Ticket::parse(exercise.id.as_str()).is_none());
        givens.push(exercise.statement.clone() + &exercise.task.given());
        log_out(driver);
    }
    assert!(givens[0] != givens[1] && givens[0] == givens[2]);
}

#[test]
fn steps_earn_a_share_that_starting_again_does_not_take_away() {
    let school = School::new(FUTURE);
    let mut driver = school.at("ada", STEPS);
    answer_rightly(&mut driver, 2);
    driver.wait_for_journal();
    let share = school.points_of_ada()[1];
    assert!(0.0 < share && share < 6.0);
    driver.menu("start the practice again").wait_for_journal();
    assert_eq!(school.points_of_ada(), [0.0, share, 0.0]);
    driver.finish().wait_for_journal();
    assert_eq!(school.points_of_ada(), [0.0, 6.0, 0.0]);
}

#[test]
fn late_work_counts_only_once_the_deadline_is_moved() {
    let school = School::new(PAST);
    let mut driver = school.at("ada", DESIGN);
    driver.shows("The deadline has passed").design(SOLUTION);
    log_out(driver);
    assert_eq!(school.points_of_ada(), [0.0; 3]);
    school.set_deadline(FUTURE);
    assert_eq!(school.points_of_ada(), [4.0, 0.0, 0.0]);
}

#[test]
fn work_after_seeing_the_solution_earns_nothing_and_loses_nothing() {
    let school = School::new(FUTURE);
    let mut driver = school.at("ada", STEPS);
    answer_rightly(&mut driver, 2);
    log_out(driver);
    let earned = school.points_of_ada();
    school.set_deadline(PAST);
    let mut driver = school.at("ada", STEPS);
    driver.press("F3").menu("start the practice again").finish();
    driver
        .menu(DESIGN)
        .press("F3")
        .shows("A solution")
        .press("Esc")
        .design(SOLUTION);
    log_out(driver);
    school.set_deadline(FUTURE);
    assert_eq!(school.points_of_ada(), earned);
    school.log_in("ada").shows("earns no more points");
}

#[test]
fn a_mistake_counts_once_for_each_student() {
    let school = School::new(FUTURE);
    for name in ["ada", "bo"] {
        let mut driver = school.at(name, DESIGN);
        driver.design("S -> aSb | ab").menu(STEPS);
        driver
            .answer("S")
            .press("Ctrl+A")
            .answer("-")
            .press("Ctrl+A")
            .answer("S");
        driver.menu("start the practice again");
        log_out(driver);
    }
    assert_eq!(
        school.mistakes(0),
        ["2 Your grammar does not generate ε, but ε is in the language."]
    );
    let in_steps = school.mistakes(1);
    assert!(!in_steps.is_empty() && in_steps.iter().all(|mistake| mistake.starts_with("2 ")));
}

#[test]
fn the_menu_finds_a_generated_task_and_its_solution_stays_withheld() {
    let school = School::new(FUTURE);
    let mut driver = school.log_in("ada");
    driver.menu("CYK tables, medium");
    let id = &driver.bench().work().unwrap().exercise().id;
    assert_eq!(id.as_str(), "homework-week-1-cyk-medium");
    assert!(driver.bench().withholds_solution());
}
