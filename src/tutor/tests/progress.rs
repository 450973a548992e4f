//! What is stored about a learner, and that none of it is lost.

use std::path::Path;

use tempfile::TempDir;

use crate::tutor::exam::Exam;
use crate::tutor::practice::Turn;
use crate::tutor::{Attempt, Desk, ExerciseId, Progress, Record, Standing, Store};

struct Home(TempDir);

impl Home {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// As a Kleene that starts on this day finds it.
    fn on(&self, day: u64) -> Progress {
        Progress::open(Store::at(self.0.path().to_owned()), day)
    }

    fn open(&self) -> Progress {
        self.on(0)
    }
}

fn id() -> ExerciseId {
    "cyk-aabb".to_owned().try_into().unwrap()
}

fn record(standing: Standing) -> Record {
    Record {
        standing,
        ..Record::default()
    }
}

fn finished(standing: Standing, turns: &[Turn]) -> Record {
    let shown = turns.iter().filter(|&turn| *turn == Turn::Shown).count();
    let attempt = Attempt {
        turns: turns.into(),
        shown,
        ..Attempt::default()
    };
    Record {
        finished: true,
        attempt,
        ..record(standing)
    }
}

fn answered() -> Turn {
    Turn::Answered("A".into())
}

fn desk(text: &str, on_disk: &str) -> Desk {
    Desk {
        text: text.into(),
        on_disk: on_disk.into(),
        ..Desk::default()
    }
}

#[test]
fn reviews_come_at_growing_intervals() {
    let home = Home::new();
    let next_review = |day, turns: &[Turn]| {
        let mut progress = home.on(day);
        progress.keep(&id(), record(Standing::Begun));
        progress.keep(&id(), finished(Standing::Helped, turns));
        (day..day + 100).find(|&later| home.on(later).due().count() == 1)
    };
    let clean = &[answered()];
    let helped = &[answered(), Turn::Shown];
    assert_eq!(next_review(0, helped), Some(1));
    assert_eq!(
        next_review(0, clean),
        Some(1),
        "doing it again at once does not count"
    );
    assert_eq!(next_review(1, clean), Some(4));
    assert_eq!(next_review(4, helped), Some(5));
    assert_eq!(next_review(5, clean), Some(8));
    assert_eq!(next_review(8, clean), Some(17));
    assert_eq!(next_review(17, clean), Some(44));
    assert_eq!(next_review(44, clean), None);
}

#[test]
fn an_exercise_that_was_only_shown_gets_no_tick_and_comes_back() {
    let home = Home::new();
    home.open().keep(
        &id(),
        finished(Standing::Helped, &[Turn::Shown, Turn::Shown]),
    );
    let mut next_day = home.on(1);
    assert_eq!(next_day.standing(&id()), Standing::Begun);
    assert_eq!(next_day.due().count(), 1);
    assert_eq!(next_day.record(&id()).attempt, Attempt::default());
}

#[test]
fn a_finished_exercise_stays_finished_when_its_answers_no_longer_reach_the_end() {
    let home = Home::new();
    let solved = finished(Standing::Solved, &[answered()]);
    home.open().keep(&id(), solved.clone());
    home.open().keep(
        &id(),
        Record {
            finished: false,
            standing: Standing::Begun,
            ..solved.clone()
        },
    );
    assert_eq!(home.open().record(&id()), solved);
}

#[test]
fn of_two_kleenes_in_one_exercise_the_further_one_is_stored() {
    let answers = |count: usize| {
        let turns = vec![Turn::Answered("A".into()); count];
        Record {
            finished: false,
            ..finished(Standing::Begun, &turns)
        }
    };
    let home = Home::new();
    let stored = || home.open().record(&id()).attempt.answers();
    let mut ahead = home.open();
    let mut behind = home.open();
    ahead.keep(&id(), answers(3));
    for (count, expected) in [(1, 3), (2, 3), (4, 4)] {
        behind.keep(&id(), answers(count));
        assert_eq!(stored(), expected);
    }
    // Taking back one's own answers is stored.
    behind.keep(&id(), answers(1));
    assert_eq!(stored(), 1);
}

#[test]
fn two_kleenes_in_one_exam_keep_the_work_of_both() {
    let exam = |first: &str, second: &str| {
        let task = |id, draft| format!("(id: {id:?}, record: (draft: Some({draft:?})))");
        let tasks = [task("one", first), task("two", second)].join(",");
        ron::from_str::<Exam>(&format!("(tasks: [{tasks}])")).unwrap()
    };
    let home = Home::new();
    home.open().keep_exam(exam("", ""));
    let mut one = home.open();
    let mut other = home.open();
    one.keep_exam(exam("a", ""));
    other.keep_exam(exam("", "b"));
    other.keep_exam(exam("", "bb"));
    assert_eq!(home.open().exam(), Some(&exam("a", "bb")));
}

#[test]
fn two_kleenes_at_once_lose_no_draft() {
    let home = Home::new();
    let mut one = home.open();
    let mut other = home.open();
    one.keep(
        &id(),
        Record {
            draft: Some("S -> a".into()),
            ..record(Standing::Solved)
        },
    );
    other.keep(
        &id(),
        Record {
            draft: Some("S -> b".into()),
            ..record(Standing::Begun)
        },
    );
    let merged = one.record(&id());
    assert_eq!(merged.standing, Standing::Solved);
    assert_eq!(merged.draft.unwrap(), "S -> b");
    assert_eq!(merged.earlier, ["S -> a"]);

    one.keep_desk(None, desk("S -> a", ""));
    other.keep_desk(None, desk("S -> b", ""));
    assert_eq!(home.open().desk(None).unwrap().earlier, ["S -> a"]);
}

#[test]
fn a_draft_outlives_a_change_of_its_file_but_typing_and_saving_leave_no_trace() {
    let home = Home::new();
    let path = Some(Path::new("g.cfg"));
    let mut progress = home.open();
    for (text, on_disk) in [
        ("S", "old"),
        ("S -> a", "old"),
        ("S -> a", "S -> a"),
        ("S -> ab", "S -> a"),
    ] {
        progress.keep_desk(path, desk(text, on_disk));
    }
    assert_eq!(progress.desk(path).unwrap().earlier, [""; 0]);
    progress.keep_desk(path, desk("changed outside", "changed outside"));
    assert_eq!(home.open().desk(path).unwrap().earlier, ["S -> ab"]);
}

#[test]
fn a_replaced_text_outlives_later_saves_and_a_restart() {
    let home = Home::new();
    let mut progress = home.open();
    progress.keep_desk(
        None,
        Desk {
            earlier: vec!["mine".into()],
            ..desk("the result", "")
        },
    );
    progress.keep_desk(None, desk("the result, edited", ""));
    assert_eq!(home.open().desk(None).unwrap().earlier, ["mine"]);
}

#[test]
fn a_damaged_or_newer_file_is_kept_and_named() {
    for (text, fault) in [
        ("(version: 1, cont", "is damaged"),
        ("(version: 2, content: 5)", "newer Kleene"),
    ] {
        let home = Home::new();
        let path = home.0.path().join("progress/cyk-aabb.ron");
        std::fs::create_dir(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        home.open().keep(&id(), record(Standing::Solved));
        assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
        let mut again = home.open();
        assert_eq!(again.standing(&id()), Standing::Solved);
        let notice = &again.notices()[0];
        assert!(
            notice.contains("cyk-aabb.ron") && notice.contains(fault),
            "{notice}"
        );
    }
}

#[test]
fn work_goes_on_where_nothing_can_be_saved() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut progress = Progress::open(Store::at(file.path().join("below")), 0);
    progress.keep(&id(), record(Standing::Solved));
    assert_eq!(progress.standing(&id()), Standing::Solved);
    assert!(progress.notices()[0].starts_with("Kleene cannot save"));
}
