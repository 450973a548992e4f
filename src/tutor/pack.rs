//! A folder of exercises: `pack.ron`, and a RON file for each exercise in it or below it.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use super::files::{self, Authored, Cause, FileError, Opened, Parsed};
use super::{Exercise, ExerciseId};
use crate::engine::Limit;
use crate::figure::math::without_dollars;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");
const MANIFEST: &str = "pack.ron";
/// The format of packs.
const VERSION: u32 = 1;

#[derive(Clone, Deserialize)]
pub struct Topic {
    pub id: ExerciseId,
    pub title: String,
    #[serde(default)]
    pub about: String,
}

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

#[derive(Deserialize)]
struct Manifest {
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default)]
    topics: Vec<Topic>,
}

pub struct Pack {
    pub topics: Vec<Topic>,
    /// In the order of their paths.
    pub exercises: Vec<Result<ExerciseFile, FileError>>,
    /// Whole messages on the keys of `pack.ron` that Kleene does not know.
    pub warnings: Vec<String>,
}

pub struct ExerciseFile {
    /// What messages call the file.
    pub name: String,
    pub exercise: Exercise,
    /// Whole messages on the keys that Kleene does not know.
    pub warnings: Vec<String>,
    /// Whole messages on TeX that stands outside a formula.
    pub misread_commands: Vec<String>,
}

/// The files of a new pack, by name.
const TEMPLATE: [(&str, &str); 3] = [
    (MANIFEST, include_str!("template/pack.ron")),
    ("010-design.ron", include_str!("template/010-design.ron")),
    ("020-steps.ron", include_str!("template/020-steps.ron")),
];

impl Pack {
    pub fn bundled() -> Result<Self, FileError> {
        let opened = |file: &include_dir::File| {
            Opened::typed(
                file.path().to_string_lossy(),
                file.contents_utf8().unwrap_or_default(),
            )
        };
        let manifest = BUNDLED
            .get_file(MANIFEST)
            .ok_or_else(|| FileError::new("exercises", Cause::NoPack))?;
        let mut sources: Vec<_> = BUNDLED.dirs().flat_map(Dir::files).collect();
        sources.sort_by_key(|file| file.path());
        let exercises = sources
            .into_iter()
            .map(|file| ExerciseFile::read(opened(file)));
        Self::new(&opened(manifest), exercises.collect())
    }

    pub fn open(folder: &Path) -> Result<Self, FileError> {
        if !folder.join(MANIFEST).is_file() {
            return Err(FileError::at(folder, Cause::NoPack));
        }
        let manifest = files::open(&folder.join(MANIFEST))?;
        let exercises = files::below(folder, Limit::PACK_FILES)?
            .into_iter()
            .filter(|path| is_exercise_file(path))
            .map(|path| files::open(&path).and_then(ExerciseFile::read));
        Self::new(&manifest, exercises.collect())
    }

    fn new(
        manifest: &Opened,
        exercises: Vec<Result<ExerciseFile, FileError>>,
    ) -> Result<Self, FileError> {
        // The version is read alone first, since a newer pack may differ in everything else.
        let authored = Authored::new(manifest);
        let Versioned { version } = authored.parse()?.content;
        if version > VERSION {
            let cause = Cause::NewerPack {
                found: version,
                known: VERSION,
            };
            return Err(FileError::new(&manifest.name, cause));
        }
        let mut parsed: Parsed<Manifest> = authored.parse()?;
        for topic in &mut parsed.content.topics {
            topic.title = without_dollars(&topic.title);
            topic.about = without_dollars(&topic.about);
        }
        Ok(Self {
            topics: parsed.content.topics,
            exercises,
            warnings: parsed.warnings,
        })
    }

    /// Writes a pack with one exercise of each of two kinds, and gives its files. It replaces nothing.
    pub fn create(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
        let paths: Vec<PathBuf> = TEMPLATE.iter().map(|(name, _)| folder.join(name)).collect();
        if let Some(existing) = paths.iter().find(|path| path.exists()) {
            return Err(FileError::at(existing, Cause::Exists));
        }
        for (path, (_, text)) in paths.iter().zip(TEMPLATE) {
            std::fs::create_dir_all(folder)
                .and_then(|()| files::write(path, text))
                .map_err(|error| FileError::at(path, Cause::Unwritable(error.kind())))?;
        }
        Ok(paths)
    }
}

fn is_exercise_file(path: &Path) -> bool {
    let is_ron = path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("ron"));
    is_ron && !path.ends_with(MANIFEST)
}

impl ExerciseFile {
    fn read(file: Opened) -> Result<Self, FileError> {
        let authored = Authored::new(&file);
        let parsed: Parsed<Exercise> = authored.parse()?;
        let mut exercise = parsed.content;
        exercise.title = without_dollars(&crate::notation::printable(&exercise.title));
        Ok(Self {
            misread_commands: authored.misread_commands(),
            name: file.name,
            exercise,
            warnings: parsed.warnings,
        })
    }
}
