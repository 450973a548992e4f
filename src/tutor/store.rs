//! The folders where Kleene keeps things, and versioned RON files in them.
//!
//! A file that is damaged, or newer than this program, is never written to. The next free name beside it
//! (`x.1.ron`, `x.2.ron`) takes its place, and the user is told.

mod quota;

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::files::{self, Parsed};
use quota::Quota;

/// The format of stored files.
const VERSION: u32 = 1;
/// How many names beside an unusable file are tried.
const MOST_SPARE_NAMES: usize = 100;

#[derive(Serialize, Deserialize)]
struct Stored<T> {
    version: u32,
    content: T,
}

/// The file that a name stands for, and its content if it exists.
struct Slot<T> {
    path: PathBuf,
    content: Option<T>,
}

enum WriteError {
    OverQuota { megabytes: u32 },
    Disk(io::Error),
}

enum Unusable {
    Damaged,
    Newer,
}

#[derive(Clone, Debug)]
pub struct Store {
    /// `None` where the system names no home folder.
    folder: Option<PathBuf>,
    /// For the user, each once.
    notices: Vec<String>,
    /// How many of the notices have been handed out.
    told: usize,
    /// The names whose last write failed.
    unsaved: BTreeSet<String>,
    quota: Option<Quota>,
}

impl Store {
    pub fn at(folder: impl Into<Option<PathBuf>>) -> Self {
        Self {
            folder: folder.into(),
            notices: Vec::new(),
            told: 0,
            unsaved: BTreeSet::new(),
            quota: None,
        }
    }

    /// A write that would make the folder larger than this is refused, and changes nothing.
    pub fn limited_to(self, megabytes: u32) -> Self {
        Self {
            quota: Some(Quota::new(megabytes)),
            ..self
        }
    }

    /// For progress and drafts.
    pub fn data() -> Self {
        let system = etcetera::choose_base_strategy().ok();
        Self::at(chosen_home().or(system.map(|folders| folders.data_dir().join("kleene"))))
    }

    /// For settings and themes.
    pub fn config() -> Self {
        let system = etcetera::choose_base_strategy().ok();
        Self::at(chosen_home().or(system.map(|folders| folders.config_dir().join("kleene"))))
    }

    pub fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    pub fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }

    /// What has gone wrong since the last call, in whole messages.
    pub fn notices(&mut self) -> &[String] {
        let first_new = self.told;
        self.told = self.notices.len();
        &self.notices[first_new..]
    }

    pub(super) fn notice(&mut self, notice: String) {
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    /// `None` also where the last write failed, since the file is then older than what the caller has.
    pub fn load<T: DeserializeOwned>(&mut self, name: &str) -> Option<T> {
        if self.unsaved.contains(name) {
            return None;
        }
        self.locate(name)?.content
    }

    /// The names that have files in one folder of the store.
    pub fn names(&self, subfolder: &str) -> Vec<String> {
        let Some(Ok(entries)) = self
            .folder()
            .map(|folder| folder.join(subfolder).read_dir())
        else {
            return Vec::new();
        };
        entries
            .flatten()
            .filter_map(|entry| Some(entry.file_name().to_str()?.strip_suffix(".ron")?.to_owned()))
            .collect()
    }

    /// Saves what `change` makes of the content as it is on disk now, which another Kleene may have changed.
    pub fn update<T: Serialize + DeserializeOwned>(
        &mut self,
        name: &str,
        change: impl FnOnce(Option<T>) -> T,
    ) -> T {
        let Some(slot) = self.locate(name) else {
            self.unsaved.insert(name.into());
            self.notice(
                "Kleene cannot save, because it finds no home folder. Set KLEENE_HOME to a folder."
                    .into(),
            );
            return change(None);
        };
        let content = change(slot.content);
        let text = stored_text(&content).map_err(WriteError::Disk);
        match text.and_then(|text| self.write(&slot.path, &text)) {
            Ok(()) => {
                self.unsaved.remove(name);
            }
            Err(error) => {
                self.unsaved.insert(name.into());
                self.notice(self.explanation(&error));
            }
        }
        content
    }

    fn write(&mut self, path: &Path, text: &str) -> Result<(), WriteError> {
        if let Some(quota) = &mut self.quota
            && let Some(folder) = &self.folder
            && !quota.reserve(folder, path, text.len())
        {
            let megabytes = quota.megabytes();
            return Err(WriteError::OverQuota { megabytes });
        }
        if let Some(folder) = path.parent() {
            std::fs::create_dir_all(folder).map_err(WriteError::Disk)?;
        }
        files::write(path, text).map_err(WriteError::Disk)
    }

    fn explanation(&self, error: &WriteError) -> String {
        match error {
            WriteError::OverQuota { megabytes } => format!(
                "Kleene cannot save this change, because you may store only {megabytes} MB. Your earlier work is \
                 safe. Shorten a long text, or ask your teacher for more space."
            ),
            WriteError::Disk(error) if self.quota.is_some() => format!(
                "Kleene cannot save on this server ({}). You can go on, but your work is not saved. Tell your teacher.",
                error.kind()
            ),
            WriteError::Disk(error) => {
                let folder = self.folder().map(files::name).unwrap_or_default();
                let cause = error.kind();
                format!(
                    "Kleene cannot save in {folder} ({cause}). You can go on, but your work is not saved. \
                     Set KLEENE_HOME to another folder."
                )
            }
        }
    }

    /// The first file for `name` that is usable or does not exist yet.
    fn locate<T: DeserializeOwned>(&mut self, name: &str) -> Option<Slot<T>> {
        let spare_names = (1..MOST_SPARE_NAMES).map(|number| format!("{name}.{number}.ron"));
        for file in std::iter::once(format!("{name}.ron")).chain(spare_names) {
            let path = self.folder()?.join(file);
            if !path.exists() {
                return Some(Slot {
                    path,
                    content: None,
                });
            }
            let file = files::name(&path);
            match read(&path) {
                Ok(Parsed { content, warnings }) => {
                    for warning in warnings {
                        self.notice(warning);
                    }
                    return Some(Slot { path, content: Some(content) });
                }
                Err(Unusable::Damaged) => self.notice(format!(
                    "{file} is damaged. Kleene keeps it as it is, and uses a new file beside it."
                )),
                Err(Unusable::Newer) => self.notice(format!(
                    "{file} is from a newer Kleene. Kleene keeps it as it is, and uses a new file beside it."
                )),
            }
        }
        None
    }
}

fn read<T: DeserializeOwned>(path: &Path) -> Result<Parsed<T>, Unusable> {
    let file = files::open(path).map_err(|_| Unusable::Damaged)?;
    match files::parse_stored::<Stored<T>>(&file.name, &file.text) {
        Ok(Parsed {
            content: stored,
            warnings,
        }) if stored.version <= VERSION => Ok(Parsed {
            content: stored.content,
            warnings,
        }),
        _ => match ron::from_str::<Stored<IgnoredAny>>(&file.text) {
            Ok(stored) if stored.version > VERSION => Err(Unusable::Newer),
            _ => Err(Unusable::Damaged),
        },
    }
}

fn stored_text<T: Serialize>(content: &T) -> io::Result<String> {
    let stored = Stored {
        version: VERSION,
        content,
    };
    let text = ron::ser::to_string_pretty(&stored, ron::ser::PrettyConfig::default())
        .map_err(io::Error::other)?;
    Ok(text + "\n")
}

fn chosen_home() -> Option<PathBuf> {
    let home = std::env::var_os("KLEENE_HOME")?;
    if home.is_empty() {
        None
    } else {
        Some(home.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_that_cannot_be_written_gives_one_notice() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut store = Store::at(file.path().join("below-a-file"));
        assert_eq!([store.update("x", |_| 1), store.update("y", |_| 2)], [1, 2]);
        assert!(matches!(store.notices(), [notice] if notice.starts_with("Kleene cannot save")));
    }
}
