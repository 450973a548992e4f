//! What is allowed in an exercise, but was probably not meant. `pack check` warns of it and does not fail.

use super::{Exercise, ExerciseId, Task, Topic};
use crate::figure::math;
use crate::lesson::catalogue::Input;
use crate::lesson::task::choice::Alternative;
use crate::notation::printable;

#[derive(Debug, thiserror::Error)]
pub enum Lint {
    #[error(
        "The task has no `input`, so `{algorithm}` runs on the empty word. Add the word, as in input: \"abba\", or write \
         input: \"eps\" if you mean the empty word."
    )]
    NoWord { algorithm: &'static str },
    #[error(
        "The task has no `input`, but `{algorithm}` needs one. `kleene steps` lists what each algorithm takes."
    )]
    NoInput { algorithm: &'static str },
    #[error(
        "The task has an `input`, but `{algorithm}` takes none. Remove it, or choose another algorithm."
    )]
    SpareInput { algorithm: &'static str },
    #[error(
        "The topic `{topic}` is unknown, so the exercise gets a topic of its own. Add the topic to pack.ron, or choose \
         one of these: {known}."
    )]
    UnknownTopic { topic: ExerciseId, known: String },
    #[error(
        "The topic `{topic}` is unknown, so the exercise gets a topic of its own. Did you mean `{nearest}`?"
    )]
    MisspeltTopic {
        topic: ExerciseId,
        nearest: ExerciseId,
    },
    #[error(
        "Kleene does not know the command \\{0}. The screen shows it as you typed it, and a sheet in LaTeX compiles only \
         where it is defined."
    )]
    UnknownCommand(String),
}

/// `topics` are those of the pack and of the bundled course.
pub fn lints(exercise: &Exercise, topics: &[Topic]) -> Vec<Lint> {
    let mut lints = Vec::from_iter(input_lint(exercise));
    if let Some(lint) = topic_lint(&exercise.topic, topics) {
        lints.push(lint);
    }
    let mut commands = Vec::new();
    for text in prose(exercise) {
        for place in math::formula_places(text) {
            commands.extend(math::unknown_commands(&text[place]));
        }
    }
    commands.sort_unstable();
    commands.dedup();
    lints.extend(
        commands
            .into_iter()
            .map(|name| Lint::UnknownCommand(printable(name))),
    );
    lints
}

/// The texts of `exercise` that still have their formulas as the author typed them.
fn prose(exercise: &Exercise) -> Vec<&String> {
    let mut texts = vec![&exercise.statement, &exercise.idea];
    texts.extend(&exercise.hints);
    let mut answers = Vec::new();
    if let Task::FalseClaim(claim) = &exercise.task {
        texts.extend(&claim.false_reasons);
    } else if let Task::TrueClaim { reasons } = &exercise.task {
        answers.extend(reasons);
    } else if let Task::Choose { questions } = &exercise.task {
        for choice in questions {
            texts.push(&choice.question);
            answers.extend(&choice.answers);
        }
    }
    for Alternative::Right(answer, why) | Alternative::Wrong(answer, why) in answers {
        texts.extend([answer, why]);
    }
    texts
}

fn input_lint(exercise: &Exercise) -> Option<Lint> {
    let steps = exercise.task.steps()?;
    let algorithm = steps.algorithm.id;
    let has_input = !steps.input.trim().is_empty();
    match steps.algorithm.input {
        Input::Nothing if has_input => Some(Lint::SpareInput { algorithm }),
        Input::Nothing => None,
        _ if has_input => None,
        Input::Word => Some(Lint::NoWord { algorithm }),
        _ => Some(Lint::NoInput { algorithm }),
    }
}

fn topic_lint(topic: &ExerciseId, topics: &[Topic]) -> Option<Lint> {
    const MOST_TYPOS: usize = 2;
    let distance = |known: &Topic| strsim::damerau_levenshtein(known.id.as_str(), topic.as_str());
    let nearest = topics.iter().min_by_key(|known| distance(known))?;
    let topic = topic.clone();
    match distance(nearest) {
        0 => None,
        1..=MOST_TYPOS => Some(Lint::MisspeltTopic {
            topic,
            nearest: nearest.id.clone(),
        }),
        _ => Some(Lint::UnknownTopic {
            topic,
            known: Vec::from_iter(topics.iter().map(|known| known.id.as_str())).join(", "),
        }),
    }
}
