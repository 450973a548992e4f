//! Topics and their exercises.

use std::sync::Arc;

use include_dir::{Dir, include_dir};
use serde::Deserialize;

use super::{Exercise, ExerciseId, Progress, files};

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");

const MANIFEST: &str = "pack.ron";

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Topic {
    pub id: ExerciseId,
    pub title: String,
    #[serde(default)]
    pub about: String,
}

#[derive(Deserialize)]
struct Manifest {
    topics: Vec<Topic>,
}

pub struct Course {
    pub topics: Vec<Topic>,
    /// By topic, and within one by file name.
    pub exercises: Vec<Arc<Exercise>>,
}

impl Course {
    pub fn bundled() -> Result<Self, String> {
        let parse = |file: &'static include_dir::File<'static>| {
            (file.path().to_string_lossy().into_owned(), file.contents_utf8().unwrap_or_default())
        };
        let (name, text) = BUNDLED.get_file(MANIFEST).map(parse).unwrap_or_default();
        let Manifest { topics } = files::ron(&name, text)?;
        let sources = BUNDLED.dirs().flat_map(Dir::files).map(parse);
        let mut exercises =
            sources.map(|(name, text)| files::ron(&name, text)).collect::<Result<Vec<Exercise>, _>>()?;
        exercises.sort_by_key(|exercise| topics.iter().position(|topic| topic.id == exercise.topic));
        Ok(Self { topics, exercises: exercises.into_iter().map(Arc::new).collect() })
    }

    pub fn exercises_of<'a>(&'a self, topic: &'a Topic) -> impl Iterator<Item = &'a Arc<Exercise>> {
        self.exercises.iter().filter(|exercise| exercise.topic == topic.id)
    }

    pub fn topic_of(&self, exercise: &Exercise) -> Option<&Topic> {
        self.topics.iter().find(|topic| topic.id == exercise.topic)
    }

    /// The first exercise that is not done, looking on from `after` and then from the beginning.
    pub fn next(&self, progress: &Progress, after: Option<&ExerciseId>) -> Option<&Arc<Exercise>> {
        let from = self.exercises.iter().position(|exercise| Some(&exercise.id) == after).map_or(0, |at| at + 1);
        self.exercises[from..]
            .iter()
            .chain(&self.exercises[..from])
            .find(|exercise| !progress.standing(&exercise.id).is_done())
    }
}
