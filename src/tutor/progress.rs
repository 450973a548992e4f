//! What a learner has done. Each exercise has a file of its own, so two Kleenes seldom meet in one.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Attempt, ExerciseId, Store};

/// It only ever rises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Standing {
    #[default]
    New,
    Begun,
    /// Finished, after mistakes or with steps shown.
    Helped,
    Solved,
}

impl Standing {
    pub fn is_done(self) -> bool {
        self >= Self::Helped
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    pub standing: Standing,
    pub attempt: Attempt,
}

/// The workbench on one file, or on none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Desk {
    pub text: String,
    /// What the file held. If it has changed since, this desk is out of date.
    pub on_disk: String,
    pub input: String,
    pub algorithm: String,
    pub step: usize,
    /// Present in practice mode.
    pub attempt: Option<Attempt>,
}

pub struct Progress {
    store: Store,
    /// As last read or written.
    records: BTreeMap<ExerciseId, Record>,
    desks: BTreeMap<String, Desk>,
}

impl Progress {
    pub fn open<'a>(mut store: Store, ids: impl IntoIterator<Item = &'a ExerciseId>) -> Self {
        let records = ids.into_iter().filter_map(|id| Some((id.clone(), store.load(&file(id))?))).collect();
        Self { store, records, desks: BTreeMap::new() }
    }

    pub fn standing(&self, id: &ExerciseId) -> Standing {
        self.records.get(id).map(|record| record.standing).unwrap_or_default()
    }

    /// The record as it is on disk now, or in memory where nothing can be saved.
    pub fn record(&mut self, id: &ExerciseId) -> Record {
        self.records.extend(self.store.load(&file(id)).map(|record| (id.clone(), record)));
        self.records.get(id).cloned().unwrap_or_default()
    }

    pub fn keep(&mut self, id: &ExerciseId, mut record: Record) {
        record.standing = record.standing.max(self.standing(id));
        if self.records.get(id).unwrap_or(&Record::default()) != &record {
            let merge = |old: Option<Record>| Record {
                standing: record.standing.max(old.unwrap_or_default().standing),
                ..record
            };
            self.records.insert(id.clone(), self.store.update(&file(id), merge));
        }
    }

    pub fn desk(&mut self, path: Option<&Path>) -> Option<Desk> {
        let name = desk_file(path);
        self.desks.extend(self.store.load(&name).map(|desk| (name.clone(), desk)));
        self.desks.get(&name).cloned()
    }

    /// Without a look at the disk.
    pub fn last_desk(&self, path: Option<&Path>) -> Option<&Desk> {
        self.desks.get(&desk_file(path))
    }

    pub fn keep_desk(&mut self, path: Option<&Path>, desk: Desk) {
        let name = desk_file(path);
        if self.desks.get(&name) != Some(&desk) {
            self.desks.insert(name.clone(), self.store.update(&name, |_| desk));
        }
    }

    pub fn notices(&mut self) -> &[String] {
        self.store.notices()
    }
}

fn desk_file(path: Option<&Path>) -> String {
    let Some(path) = path else { return "workbench".into() };
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    format!("drafts/{:016x}", stable_hash(path.as_os_str().as_encoded_bytes()))
}

/// FNV-1a. The standard library's hash may change between releases, and this one names files.
pub fn stable_hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn file(id: &ExerciseId) -> String {
    format!("progress/{id}")
}
