//! Checks that an exercise can be solved, and that it cannot be solved by accident.

use std::fmt;

use super::files::FileError;
use super::function::{self, FunctionDefect};
use super::marking::{Mark, Verdict};
use super::task::{Build, Make, model, read_field};
use super::{Exercise, Task};
use crate::engine::compare::{Effort, Pair};
use crate::engine::{Limit, Model};
use crate::figure::Words;
use crate::lesson::compare::Compared;
use crate::lesson::task::Form;
use crate::lesson::task::design::Brief;
use crate::lesson::{Convention, Outcome, Refusal, Setup, Status};

/// What was established about a sound exercise.
#[derive(Debug)]
pub enum Assurance {
    Design {
        /// How far the solution agrees with the language, if they are not proved equal.
        agreed_length: Option<usize>,
        wrong_answers: usize,
    },
    Function {
        examples: usize,
        wrong_answers: usize,
    },
    Steps {
        answers: usize,
    },
    Claim {
        /// Such as `proved for all i < j`.
        established: String,
    },
}

#[derive(Debug, thiserror::Error)]
pub enum Defect {
    #[error(transparent)]
    Unreadable(#[from] FileError),
    #[error(transparent)]
    Function(#[from] FunctionDefect),
    #[error("{0}")]
    Refused(Refusal),
    #[error("The form {form:?} does not apply to a {make:?}.")]
    UnfitForm { make: Make, form: Form },
    #[error("The solution does not pass. {feedback}")]
    SolutionFails { feedback: String },
    #[error("The solution does not have the stated language. {difference}")]
    SolutionDiffers { difference: String },
    #[error("The given model is right already, so there is nothing to repair.")]
    NothingToRepair,
    #[error("The starter already passes.")]
    StarterPasses,
    #[error("Wrong answer {number} is not refused. {feedback}")]
    WrongAnswerPasses { number: usize, feedback: String },
    #[error("Kleene refuses its own answer {answer} to this question: {question}")]
    AnswerRefused { answer: String, question: String },
    #[error("The task has no question to answer.")]
    NoQuestion,
    #[error("The solution does not win. {ending}")]
    SolutionLoses { ending: String },
}

impl fmt::Display for Assurance {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Design {
                agreed_length,
                wrong_answers,
            } => {
                match agreed_length {
                    Some(length) => write!(
                        out,
                        "The solution passes, and agrees with the language up to length {length}."
                    )?,
                    None => write!(
                        out,
                        "The solution passes, and is proved equal to the language."
                    )?,
                }
                write!(
                    out,
                    " The starter fails. Wrong answers refused: {wrong_answers}."
                )
            }
            Self::Claim { established } => write!(out, "The solution is {established}."),
            Self::Function {
                examples,
                wrong_answers,
            } => write!(
                out,
                "The solution passes. Examples that it has right: {examples}. The starter fails. Wrong answers refused: {wrong_answers}."
            ),
            Self::Steps { answers } => write!(
                out,
                "The solution reaches the end. Questions answered: {answers}."
            ),
        }
    }
}

/// What was established, or the first defect.
pub fn audit(exercise: &Exercise) -> Result<Assurance, Defect> {
    let task = &exercise.task;
    match (task.build(), task.brief()) {
        (Some(build), Some(brief)) => audit_design(task, build, &brief?),
        _ => audit_steps(task),
    }
}

fn audit_design(task: &Task, build: &Build, brief: &Brief) -> Result<Assurance, Defect> {
    brief.check_kinds().map_err(Defect::Refused)?;
    if let Some(&form) = build.forms.iter().find(|form| !form.fits(brief.kind)) {
        return Err(Defect::UnfitForm {
            make: build.make,
            form,
        });
    }
    // Each text is read and marked as a learner's would be.
    let mark = |field: &str, text: &str| {
        read_field(field, text, Some(brief.kind), &brief.context())
            .map(|answer| Mark::of_model(brief, answer))
    };
    let Mark {
        verdict, feedback, ..
    } = mark("solution", &build.solution)?;
    if verdict != Verdict::Correct {
        return Err(Defect::SolutionFails { feedback });
    }
    let wrong_answers = build.wrong.len();
    let assurance = match build.function() {
        Some(function) => {
            function.check_examples(brief)?;
            if !matches!(task, Task::Convert(_)) {
                function::check_outputs_exist(brief)?;
            }
            Assurance::Function {
                examples: function.examples.len(),
                wrong_answers,
            }
        }
        None => Assurance::Design {
            agreed_length: audit_language(task, build, brief)?,
            wrong_answers,
        },
    };
    if mark("starter", &task.starter()).is_ok_and(|mark| mark.verdict == Verdict::Correct) {
        return Err(Defect::StarterPasses);
    }
    for (text, number) in build.wrong.iter().zip(1..) {
        let Mark {
            verdict, feedback, ..
        } = mark(&format!("wrong answer {number}"), text)?;
        if !matches!(verdict, Verdict::Wrong | Verdict::Unreadable) {
            return Err(Defect::WrongAnswerPasses { number, feedback });
        }
    }
    Ok(assurance)
}

/// Gives the [`agreement`] of the solution with the stated language.
fn audit_language(task: &Task, build: &Build, brief: &Brief) -> Result<Option<usize>, Defect> {
    let language = if build.language.is_empty() {
        brief.language.clone()
    } else {
        model("language", &build.language, None)?
    };
    let agreed_length = agreement(&brief.solution, &language)?;
    if task.is_repair() && build.forms.is_empty() {
        let given = model("given", &build.given, Some(brief.kind))?;
        if Pair::new(&given, &language)
            .compare(Effort::QUICK, Limit::MACHINE_STEPS)
            .holds()
        {
            return Err(Defect::NothingToRepair);
        }
    }
    Ok(agreed_length)
}

/// Up to which length the solution agrees with the language. `None` if they are proved equal.
fn agreement(solution: &Model, language: &Model) -> Result<Option<usize>, Defect> {
    let setup = Setup {
        effort: Effort::GRADE,
        ..Setup::new(solution.clone(), "", Convention::default())
    };
    let compared = Compared::new(&setup, language);
    if !compared.comparison.holds() {
        let difference = compared
            .sentence(&["the solution".text(), "the language".text()])
            .plain();
        return Err(Defect::SolutionDiffers { difference });
    }
    Ok(compared.comparison.agreed_length())
}

/// Plays the lesson with Kleene's own answers.
fn audit_steps(task: &Task) -> Result<Assurance, Defect> {
    let mut lesson = task.start(Convention::default()).map_err(Defect::Refused)?;
    let mut answers = 0;
    while let Some(question) = lesson.next_question() {
        if lesson.answer(&question.answer).is_err() {
            return Err(Defect::AnswerRefused {
                answer: question.answer,
                question: question.frame.text.plain(),
            });
        }
        answers += 1;
    }
    let status = lesson.outcome().map(|outcome| outcome.status);
    let has_verdict = matches!(status, Some(Status::Yes | Status::No | Status::Done));
    if has_verdict && answers == 0 && !matches!(task, Task::Lesson(_)) {
        return Err(Defect::NoQuestion);
    }
    let must_win = matches!(
        task,
        Task::Pump { .. } | Task::NotRegular { .. } | Task::Classify { .. }
    );
    // Giving up would pass as the answer that there is no match.
    let is_puzzle = matches!(task, Task::Steps(steps) if steps.algorithm.id == "pcp");
    let loses = match status {
        Some(Status::Yes | Status::Done) => false,
        Some(Status::No) => must_win,
        Some(Status::Undecided) => must_win || is_puzzle,
        Some(Status::Lost) | None => true,
    };
    if loses {
        return Err(Defect::SolutionLoses {
            ending: lesson.frame(lesson.taken()).text.plain(),
        });
    }
    Ok(match lesson.outcome().and_then(Outcome::established) {
        Some(established) => Assurance::Claim {
            established: established.into(),
        },
        None => Assurance::Steps { answers },
    })
}
