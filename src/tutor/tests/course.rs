//! The bundled exercises and the generators.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::lesson::Convention;
use crate::notation::{self, Signs};
use crate::tutor::audit::{Assurance, audit};
use crate::tutor::drill::{DRILLS, Drill, Ticket};
use crate::tutor::marking::{Mark, Verdict};
use crate::tutor::pack::Pack;
use crate::tutor::task::{Make, read_field};
use crate::tutor::{Course, Exercise, Level};

/// The bundled exercises that ask something.
fn tasks() -> Vec<Arc<Exercise>> {
    let mut exercises = Course::open(&[]).unwrap().exercises;
    exercises.retain(|exercise| !exercise.is_lesson());
    exercises
}

#[test]
fn the_course_has_no_twins_and_no_unknown_keys() {
    let course = Course::open(&[]).unwrap();
    assert_eq!(
        course.exercises.len(),
        Pack::bundled().unwrap().exercises.len(),
        "an id is used twice"
    );
    assert_eq!(course.warnings, [""; 0]);
    let tasks = tasks();
    let statements = BTreeSet::from_iter(tasks.iter().map(|exercise| &exercise.statement));
    assert_eq!(statements.len(), tasks.len(), "a statement is used twice");
}

#[test]
fn each_topic_begins_with_a_lesson() {
    let course = Course::open(&[]).unwrap();
    for topic in &course.topics {
        assert!(
            course.exercises_of(topic).next().unwrap().is_lesson(),
            "{}",
            topic.id
        );
    }
}

#[test]
fn each_task_has_hints_an_idea_and_wrong_answers() {
    for exercise in tasks() {
        assert!(exercise.hints.len() >= 2, "{}", exercise.id);
        assert!(!exercise.idea.is_empty(), "{}", exercise.id);
        if let Some(build) = exercise.task.build() {
            assert!(build.wrong.len() >= 2, "{}", exercise.id);
        }
    }
}

#[test]
fn no_released_id_is_gone() {
    let course = Course::open(&[]).unwrap();
    let ids = BTreeSet::from_iter(course.exercises.iter().map(|exercise| exercise.id.as_str()));
    let listed = BTreeSet::from_iter(include_str!("../ids.txt").lines());
    assert_eq!(ids, listed, "add a new id to ids.txt, and never remove one");
}

#[test]
fn an_exercise_that_asks_for_a_dfa_refuses_an_nfa_with_the_right_language() {
    let mut tried = 0;
    for exercise in tasks() {
        if exercise
            .task
            .build()
            .is_none_or(|build| build.make != Make::Dfa)
        {
            continue;
        }
        let brief = exercise.task.brief().unwrap().unwrap();
        let states = brief.solution.states().unwrap();
        let start = states.name(states.start());
        let nfa = format!(
            "{}{start}, eps -> {start}",
            notation::write(&brief.solution, Signs::ASCII)
        );
        let mark = Mark::of_model(
            &brief,
            read_field("nfa", &nfa, Some(brief.kind), &brief.context()).unwrap(),
        );
        assert_eq!(mark.verdict, Verdict::Wrong, "{}", exercise.id);
        assert!(mark.feedback.contains("deterministic"), "{}", mark.feedback);
        tried += 1;
    }
    assert!(tried >= 10);
}

#[test]
fn a_task_in_steps_ends_on_a_figure_of_its_result() {
    let mut without_figure = Vec::new();
    for exercise in tasks()
        .iter()
        .filter(|exercise| exercise.task.build().is_none())
    {
        let mut lesson = exercise.task.start(Convention::default()).unwrap();
        while lesson.advance() {}
        if lesson.frame(lesson.taken()).figures.is_empty() {
            without_figure.push(exercise.id.to_string());
        }
    }
    assert_eq!(without_figure, [""; 0]);
}

fn generate(drill: &'static Drill, level: Level, seed: u64) -> Exercise {
    Ticket { drill, level, seed }.exercise().unwrap()
}

/// The generators that vary their statements. They have a snapshot of their own.
const VARIED: [&str; 2] = ["dfa-design", "closure"];

#[test]
fn a_seed_always_gives_the_same_varied_task() {
    let mut all = String::new();
    for drill in DRILLS.iter().filter(|drill| VARIED.contains(&drill.id)) {
        for level in Level::ALL {
            for seed in 0..6 {
                let Exercise {
                    id,
                    statement,
                    task,
                    ..
                } = generate(drill, level, seed);
                let input = task.steps().map_or("", |steps| &steps.input);
                all += &format!("{id}: {statement}\n{}\n{input}\n\n", task.given());
            }
        }
    }
    insta::assert_snapshot!(all);
}

#[test]
fn neighbouring_seeds_give_different_constructions() {
    let closure = DRILLS.iter().find(|drill| drill.id == "closure").unwrap();
    for level in Level::ALL {
        let statements = (0..10).map(|seed| generate(closure, level, seed).statement);
        assert!(BTreeSet::from_iter(statements).len() >= 3, "{level:?}");
    }
}

#[test]
fn each_varied_task_can_be_solved() {
    for drill in DRILLS.iter().filter(|drill| VARIED.contains(&drill.id)) {
        for level in Level::ALL {
            for seed in 0..20 {
                let exercise = generate(drill, level, seed);
                let assurance = audit(&exercise).unwrap();
                let is_sound = matches!(
                    assurance,
                    Assurance::Steps { answers: 2..40 }
                        | Assurance::Design {
                            agreed_length: None,
                            ..
                        }
                );
                assert!(is_sound, "{}: {assurance}", exercise.id);
            }
        }
    }
}

#[test]
fn a_seed_always_gives_the_same_task() {
    let mut all = String::new();
    for drill in DRILLS.iter().filter(|drill| !VARIED.contains(&drill.id)) {
        for level in Level::ALL {
            let Exercise {
                id,
                statement,
                task,
                ..
            } = generate(drill, level, 7);
            all += &format!("{id}: {statement}\n{}\n\n", task.given());
        }
    }
    insta::assert_snapshot!(all);
}

#[test]
fn generated_tasks_differ_and_have_work_in_them() {
    for drill in DRILLS.iter().filter(|drill| !VARIED.contains(&drill.id)) {
        for level in Level::ALL {
            let exercises = [0, 1, 2, 3].map(|seed| generate(drill, level, seed));
            let distinct =
                BTreeSet::from_iter(exercises.iter().map(|exercise| exercise.task.given()));
            assert!(distinct.len() >= 3, "{}", drill.id);
            for exercise in exercises {
                let assurance = audit(&exercise).unwrap();
                assert!(
                    matches!(assurance, Assurance::Steps { answers: 2..70 }),
                    "{}: {assurance}",
                    exercise.id
                );
            }
        }
    }
}
