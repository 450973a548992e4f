//! What a learner has done. Each exercise has a file of its own, so two Kleenes seldom meet in one.

mod desk;
mod ledger;
mod record;

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::exam::Exam;
use super::{ExerciseId, Store};
pub use desk::Desk;
pub use ledger::{Achievement, Ledger, Moment};
pub use record::{Record, Standing};

/// The days since 1970.
pub fn today() -> u64 {
    const SECONDS_A_DAY: u64 = 86_400;
    Moment::now().0 / SECONDS_A_DAY
}

/// Where the learner stopped.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Place {
    pub exercise: Option<ExerciseId>,
    pub screen: Screen,
    /// Version 0.1.0 stored the tips that had been seen. The key stays known, so that it gets no warning.
    learned: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Screen {
    #[default]
    Home,
    Exercise,
    Workbench,
}

/// All that is stored about a learner.
pub struct Progress {
    store: Store,
    /// As last read or written.
    records: BTreeMap<ExerciseId, Record>,
    desks: BTreeMap<String, Desk>,
    place: Place,
    exam: Option<Exam>,
    today: u64,
}

impl Progress {
    pub fn open(mut store: Store, today: u64) -> Self {
        let mut records = BTreeMap::new();
        for name in store.names("progress") {
            if let Ok(id) = ExerciseId::try_from(name)
                && let Some(record) = store.load(&record_file(&id))
            {
                records.insert(id, record);
            }
        }
        Self {
            place: store.load("place").unwrap_or_default(),
            exam: store.load("exam"),
            store,
            records,
            desks: BTreeMap::new(),
            today,
        }
    }

    pub fn place(&self) -> &Place {
        &self.place
    }

    pub fn change_place(&mut self, change: impl FnOnce(&mut Place)) {
        let mut place = self.place.clone();
        change(&mut place);
        if place != self.place {
            self.place = self.store.update("place", |_| place);
        }
    }

    /// The last mock exam, handed in or not.
    pub fn exam(&self) -> Option<&Exam> {
        self.exam.as_ref()
    }

    pub fn keep_exam(&mut self, exam: Exam) {
        if self.exam.as_ref() != Some(&exam) {
            let known = self.exam.take().unwrap_or_default();
            self.store.update("exam", |on_disk| {
                exam.with_work_of(&on_disk.unwrap_or_default(), &known)
            });
            self.exam = Some(exam);
        }
    }

    /// The exercises that are due for review.
    pub fn due(&self) -> impl Iterator<Item = &ExerciseId> {
        let is_due = |record: &Record| {
            record
                .review
                .is_some_and(|review| review.is_due(self.today))
        };
        self.records
            .iter()
            .filter(move |(_, record)| is_due(record))
            .map(|(id, _)| id)
    }

    pub fn standing(&self, id: &ExerciseId) -> Standing {
        self.records
            .get(id)
            .map(|record| record.standing)
            .unwrap_or_default()
    }

    /// Present if the exercise has been opened in a class.
    pub fn ledger(&self, id: &ExerciseId) -> Option<&Ledger> {
        self.records.get(id)?.ledger.as_ref()
    }

    /// Enters in the ledger that a solution was shown outside its exercise.
    pub fn note_solution_seen(&mut self, id: &ExerciseId) {
        let mut record = self.record(id);
        let ledger = record.ledger.get_or_insert_default();
        ledger.note_solution_seen(Moment::now());
        self.keep(id, record);
    }

    /// The record as it is on disk now, or in memory where nothing can be saved. An exercise whose steps were all
    /// shown begins again.
    pub fn record(&mut self, id: &ExerciseId) -> Record {
        if let Some(record) = self.store.load(&record_file(id)) {
            self.records.insert(id.clone(), record);
        }
        let record = self.records.get(id).cloned().unwrap_or_default();
        if record.was_only_watched() {
            record.afresh()
        } else {
            record
        }
    }

    /// Saves `record`, and schedules a review if it finishes the exercise.
    pub fn keep(&mut self, id: &ExerciseId, mut record: Record) {
        let known = self.records.get(id).cloned().unwrap_or_default();
        record.follow(&known, self.today);
        if record == known {
            return;
        }
        self.store.update(&record_file(id), |on_disk| {
            let on_disk = on_disk.unwrap_or_default();
            record.merge(&known, &on_disk);
            record.with_further_attempt(&known, on_disk)
        });
        self.records.insert(id.clone(), record);
    }

    /// The desk of a file, or without one that of the scratch workbench.
    pub fn desk(&mut self, path: Option<&Path>) -> Option<Desk> {
        let name = desk_file(path);
        if let Some(desk) = self.store.load(&name) {
            self.desks.insert(name.clone(), desk);
        }
        self.desks.get(&name).cloned()
    }

    /// Saves `desk`. The earlier texts that are stored stay, and a draft that it displaces joins them.
    pub fn keep_desk(&mut self, path: Option<&Path>, mut desk: Desk) {
        let name = desk_file(path);
        let known = self.desks.get(&name);
        if let Some(known) = known {
            desk.merge(Some(known), known);
            if desk == *known {
                return;
            }
        }
        let saved = self.store.update(&name, |stored| {
            if let Some(stored) = stored {
                desk.merge(known, &stored);
            }
            desk
        });
        self.desks.insert(name, saved);
    }

    pub fn is_unsaved(&self) -> bool {
        self.store.has_unsaved()
    }

    pub fn notices(&mut self) -> &[String] {
        self.store.notices()
    }
}

fn desk_file(path: Option<&Path>) -> String {
    let Some(path) = path else {
        return "workbench".into();
    };
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    format!(
        "drafts/{:016x}",
        stable_hash(path.as_os_str().as_encoded_bytes())
    )
}

/// FNV-1a. The standard library's hash may change between releases, and this one names files.
pub fn stable_hash(bytes: &[u8]) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(PRIME)
    })
}

fn record_file(id: &ExerciseId) -> String {
    format!("progress/{id}")
}

/// The texts of both lists in their order, each once.
fn union(older: &[String], newer: &[String]) -> Vec<String> {
    let distinct: indexmap::IndexSet<&String> = older.iter().chain(newer).collect();
    distinct.into_iter().cloned().collect()
}
