//! The commands that open the screens.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::CommandFactory;

use super::arguments::{Arguments, Global};
use super::console::Console;
use super::course::{Seeded, unknown_exercise};
use super::failure::{Exit, Failure, Outcome};
use crate::class::Homework;
use crate::tui::{self, Access, Depth, Launch, Opening, Theme};
use crate::tutor::{Course, Exercise, Progress, Store, Topic, files, today};

/// `kleene` and `kleene FILE [WORD]`.
pub fn open(
    file: Option<PathBuf>,
    word: Option<String>,
    global: &Global,
    console: &Console,
) -> Outcome {
    if let Some(meant) = file.as_deref().and_then(misspelt_command) {
        return Err(Failure::MisspeltCommand { meant });
    }
    let course = console.course()?;
    let opening = match file {
        Some(file) => Opening::File(file, word),
        // Someone who names a pack wants to see it, unless they stopped inside it.
        None if !global.pack.is_empty() && !has_stopped_in_a_pack() => Opening::Home,
        None => Opening::Last,
    };
    launch_on(opening, course, global, console)
}

fn command_names() -> Vec<String> {
    Arguments::command()
        .get_subcommands()
        .map(|command| command.get_name().to_owned())
        .collect()
}

/// The command that is one typo away from the name of a file that does not exist.
fn misspelt_command(file: &Path) -> Option<String> {
    /// A shorter name is one typo away from too much.
    const SHORTEST: usize = 3;
    let typed = file.to_str()?;
    if file.exists() || file.extension().is_some() || typed.len() < SHORTEST {
        return None;
    }
    command_names()
        .into_iter()
        .find(|name| strsim::damerau_levenshtein(name, typed) <= 1)
}

/// Whether the exercise that was open last is not one of the bundled course.
fn has_stopped_in_a_pack() -> bool {
    let progress = Progress::open(Store::data(), today());
    let Some(id) = &progress.place().exercise else {
        return false;
    };
    Course::open(&[]).is_ok_and(|bundled| bundled.find(id.as_str()).is_none())
}

/// Open an exercise, the next exercise of a topic, or a generated task
#[derive(clap::Args)]
#[command(
    alias = "practice",
    after_help = "\
Examples:
  kleene practise cyk-baaba
  kleene practise pushdown
  kleene practise cnf --seed 7 --level exam"
)]
pub struct Practise {
    /// An exercise, a topic or a generator. `kleene exercises` lists them
    #[arg(value_name = "ID or TOPIC")]
    name: String,
    #[command(flatten)]
    seeded: Seeded,
}

pub fn practise(request: &Practise, global: &Global, console: &Console) -> Outcome {
    let Practise { name, seeded } = request;
    let course = console.course()?;
    let exercise = course
        .find(name)
        .or_else(|| next_of_topic(&course, seeded.topic(name, &course)?))
        .or_else(|| seeded.generate(name, 0))
        .ok_or_else(|| unknown_exercise(name, &course))?;
    launch_on(Opening::Exercise(exercise), course, global, console)
}

/// The topic's first exercise that is not done, or else its first one.
fn next_of_topic(course: &Course, topic: &Topic) -> Option<Arc<Exercise>> {
    let progress = Progress::open(Store::data(), today());
    let open = course
        .exercises_of(topic)
        .find(|exercise| !progress.standing(&exercise.id).is_done());
    open.or(course.exercises_of(topic).next()).cloned()
}

fn launch_on(opening: Opening, course: Course, global: &Global, console: &Console) -> Outcome {
    launch(Launch {
        opening,
        ..prepare(course, Access::Full, global, console)?
    })
}

/// What it takes to open the screens where the user stopped.
pub fn prepare(
    course: Course,
    access: Access,
    global: &Global,
    console: &Console,
) -> Result<Launch, Failure> {
    Ok(Launch {
        opening: Opening::Last,
        course,
        homework: Homework::default(),
        access,
        limits: None,
        data: Store::data(),
        config: console.config.clone(),
        theme: theme(access, global, console)?,
        depth: colour_depth(),
        ascii: console.style.ascii,
        convention: console.convention,
        steps: console.steps,
        acceptance: console.acceptance,
    })
}

pub fn launch(launch: Launch) -> Outcome {
    if !has_terminal(&launch.opening) {
        return Err(no_terminal(launch.access));
    }
    tui::run(launch)?;
    Ok(Exit::Yes)
}

fn no_terminal(access: Access) -> Failure {
    if access == Access::Confined {
        return Failure::ConfinedWithoutTerminal;
    }
    let mut commands = command_names();
    commands.retain(|name| name != "practise");
    Failure::NoTerminal {
        commands: commands.join(", "),
    }
}

/// The value of an environment variable. It is empty if there is none.
fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_default()
}

fn has_terminal(opening: &Opening) -> bool {
    // Where the text comes through a pipe, the keys come from the terminal all the same.
    let is_piped = matches!(opening, Opening::File(file, _) if files::is_standard_stream(file));
    let has_keys = is_piped || std::io::stdin().is_terminal();
    has_keys && std::io::stdout().is_terminal() && variable("TERM") != "dumb"
}

fn theme(access: Access, global: &Global, console: &Console) -> Result<Theme, Failure> {
    let folder = console.config.folder();
    let theme = if !variable("NO_COLOR").is_empty() {
        Theme::load(Some("monochrome"), None)
    } else if let Some(name) = &global.theme {
        Theme::load(Some(name), folder)
    } else {
        let mut stored = console.settings.theme.clone();
        if access == Access::Confined {
            // The settings are the user's word, and a theme that is not listed would be taken for a path.
            stored.take_if(|name| !Theme::names(folder).contains(name));
        }
        // A stored theme that has gone must not lock its owner out.
        Theme::load(stored.as_deref(), folder).or_else(|_| Theme::load(None, None))
    };
    Ok(theme?)
}

fn colour_depth() -> Depth {
    const WITH_SIXTEEN_COLOURS: [&str; 6] = [
        "linux",
        "vt100",
        "vt220",
        "ansi",
        "xterm-color",
        "xterm-16color",
    ];
    if WITH_SIXTEEN_COLOURS.contains(&variable("TERM").as_str()) && variable("COLORTERM").is_empty()
    {
        Depth::Sixteen
    } else {
        Depth::Full
    }
}
