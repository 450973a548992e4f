//! Marks an answer that was handed in as a file.

mod cyk;
mod rows;

use std::path::Path;

use super::files::{FileError, Loaded, ModelFile};
use super::task::{NamedAlgorithm, Steps, model};
use super::{Exercise, Task};
use crate::engine::Kind;
use crate::engine::compare::Effort;
use crate::engine::compare::outputs::all_words;
use crate::engine::pda::Acceptance;
use crate::engine::pumping::Lemma;
use crate::lesson::catalogue::{self, Product};
use crate::lesson::task::Form;
use crate::lesson::task::design::Brief;
use crate::lesson::{AnswerError, Convention, Grade, Lesson, Refusal, Setup, Status};
use crate::notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    Wrong,
    Undecided,
    Unreadable,
}

impl Verdict {
    /// What scripts call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong => "wrong",
            Self::Undecided => "undecided",
            Self::Unreadable => "unreadable",
        }
    }
}

impl From<Grade> for Verdict {
    fn from(grade: Grade) -> Self {
        match grade {
            Grade::Passed => Self::Correct,
            Grade::Failed => Self::Wrong,
            Grade::Provisional | Grade::Undecided => Self::Undecided,
            Grade::Unreadable => Self::Unreadable,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub verdict: Verdict,
    /// Such as `proved equal` or `agrees up to length 40`.
    pub established: String,
    pub counterexample: Option<String>,
    pub feedback: String,
    /// Whole messages on how the file was read.
    pub notes: Vec<String>,
}

impl Mark {
    pub fn plain(verdict: Verdict, feedback: impl Into<String>) -> Self {
        Self {
            verdict,
            established: String::new(),
            counterexample: None,
            feedback: feedback.into(),
            notes: Vec::new(),
        }
    }

    /// The mark of a grammar or a machine that has been read.
    pub fn of_model(brief: &Brief, answer: Loaded) -> Self {
        let setup = Setup {
            effort: Effort::GRADE,
            ..Setup::new(answer.model, "", Convention::default())
        };
        let marking = brief.mark(&setup, answer.alternative.as_ref());
        let mut mark = Self::plain(marking.grade.into(), marking.frame.text.plain());
        mark.notes = answer.notes;
        if let Some(outputs) = marking.outputs {
            mark.established = outputs.summary();
            mark.counterexample = outputs.counterexample();
        }
        if let Some(compared) = marking.compared {
            mark.established = compared.summary();
            if let Some(witness) = compared.comparison.differences().first() {
                mark.counterexample =
                    Some(notation::word::write(witness.word, &compared.pair.alphabet));
            }
        }
        mark
    }
}

impl From<FileError> for Mark {
    fn from(error: FileError) -> Self {
        Self::plain(Verdict::Unreadable, error.to_string())
    }
}

/// Marks any number of answers to one exercise.
pub struct Marker<'a> {
    task: &'a Task,
    /// Also that of an algorithm's result, which may be handed in without its steps.
    brief: Option<Brief>,
    /// Overrides that of a pushdown automaton.
    acceptance: Option<Acceptance>,
    /// The answers to a task in steps are written in it.
    convention: Convention,
}

impl<'a> Marker<'a> {
    /// Fails if the exercise itself is broken.
    pub fn new(
        exercise: &'a Exercise,
        acceptance: Option<Acceptance>,
        convention: Convention,
    ) -> Result<Self, Refusal> {
        let task = &exercise.task;
        let brief = match task.brief() {
            Some(brief) => Some(brief?),
            None => brief_of_result(task)?,
        };
        Ok(Self {
            task,
            brief,
            acceptance,
            convention,
        })
    }

    pub fn file(&self, path: &Path) -> Mark {
        let file = match ModelFile::open(path) {
            Ok(file) => file.accepting_by(self.acceptance),
            Err(error) => return error.into(),
        };
        let Some(brief) = &self.brief else {
            return self.steps(&file).mark;
        };
        let as_model = mark_model(brief, &file);
        if self.task.build().is_some() || as_model.verdict == Verdict::Correct {
            return as_model;
        }
        // The file holds either the result of the algorithm, or the answers that lead to it.
        let as_steps = self.steps(&file);
        let holds_model = file.declares_kind()
            || as_steps.right_answers == 0
                && file.read_as(Some(brief.kind), &brief.context()).is_ok();
        if holds_model && as_steps.mark.verdict != Verdict::Correct {
            as_model
        } else {
            as_steps.mark
        }
    }

    /// The file has one answer a line, or a CYK table by rows.
    fn steps(&self, file: &ModelFile) -> Replay {
        let text = &file.opened().text;
        let mut best = Replay::best(self.task, text, self.convention);
        if let Some(proof) = proof_alone(self.task) {
            best = best.or_better(|| Replay::best(&proof, text, self.convention));
        }
        // A file with one cell a line can look like a table at its beginning.
        if best.mark.verdict != Verdict::Correct
            && let Some(table) = cyk::mark_table(self.task, text)
            && (table.mark.verdict == Verdict::Correct || best.right_answers <= table.fitting_rows)
        {
            best.mark = table.mark;
        }
        if let Task::FalseClaim(claim) = self.task
            && best.mark.verdict == Verdict::Unreadable
        {
            let answers = text.lines().filter(|line| is_answer(line));
            let languages = answers.take(best.right_answers + 1).skip(1);
            if claim.leaves_undecided(&Vec::from_iter(languages)) {
                best.mark.verdict = Verdict::Undecided;
            }
        }
        best.mark.notes.clone_from(&file.opened().notes);
        best
    }
}

/// A pumping task without its game, which needs Kleene's moves and so cannot be played on paper.
fn proof_alone(task: &Task) -> Option<Task> {
    let Task::Pump {
        given,
        lemma,
        word,
        game_only: false,
        convention,
    } = task
    else {
        return None;
    };
    let id = match lemma {
        Lemma::Regular => "pump-regular-proof",
        Lemma::ContextFree => "pump-context-free-proof",
    };
    Some(Task::Steps(Steps {
        algorithm: NamedAlgorithm(catalogue::find(id)?),
        given: given.clone(),
        input: word.clone(),
        convention: *convention,
    }))
}

/// The kind of grammar or machine that may be handed in for a task in steps, if there is one.
pub fn result_kind(task: &Task) -> Option<Kind> {
    Some(brief_of_result(task).ok()??.kind)
}

/// What the result of a task in steps is marked against, if the result alone shows the work.
fn brief_of_result(task: &Task) -> Result<Option<Brief>, Refusal> {
    let mut lesson = task.start(Convention::default())?;
    let Some(Product::Model(forms)) = task.steps().map(|steps| steps.algorithm.product) else {
        return Ok(None);
    };
    while lesson.advance() {}
    let result = lesson.outcome().and_then(|outcome| outcome.model.clone());
    let Some(result) = result else {
        return Ok(None);
    };
    let fitting = forms.iter().filter(|form| form.fits(result.kind()));
    let mut forms: Vec<Form> = fitting.copied().collect();
    if result.kind() == Kind::Pda {
        // The product of DFAs has to be deterministic, but the product with a PDA does not.
        forms.retain(|&form| form != Form::Deterministic);
    }
    if result.transducer().is_none() {
        return Ok(Some(Brief::new(result.clone(), result, forms)));
    }
    // Beside the given Mealy machine, a Moore machine may begin with any output.
    let given = model("given", &task.given(), None)?;
    let inputs = all_words(given.alphabet());
    Ok(Some(Brief::for_function(given, inputs, result, forms)))
}

/// The content counts for more than the extension: a file that reads as the kind that is asked for is that kind.
fn mark_model(brief: &Brief, file: &ModelFile) -> Mark {
    let context = brief.context();
    let mark = match file.read_as(Some(brief.kind), &context) {
        Ok(answer) => Mark::of_model(brief, answer),
        Err(error) => error.into(),
    };
    if mark.verdict == Verdict::Unreadable
        && let Ok(answer) = file.read(&context)
        && answer.model.kind() != brief.kind
        // Almost any line reads as an expression, so that shows nothing.
        && (file.declares_kind() || answer.model.kind() != Kind::Regex)
    {
        return Mark::of_model(brief, answer);
    }
    mark
}

/// What a file of answers does about a question that was asked before.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Repeats {
    Answered,
    LeftOut,
}

/// A file of answers, played through a lesson.
struct Replay {
    mark: Mark,
    right_answers: usize,
    /// Every answer was right, but questions were left.
    has_run_out: bool,
}

impl Replay {
    /// The file may leave out the questions that practice does not ask twice.
    fn best(task: &Task, text: &str, convention: Convention) -> Self {
        let replay = |repeats| match task.start(convention) {
            Ok(mut lesson) => Self::of(&mut *lesson, text, repeats),
            Err(refusal) => Self {
                mark: Mark::plain(Verdict::Undecided, refusal.to_string()),
                right_answers: 0,
                has_run_out: false,
            },
        };
        replay(Repeats::Answered).or_better(|| replay(Repeats::LeftOut))
    }

    /// Of two ways to read one file, the one that gets further.
    fn or_better(self, other: impl FnOnce() -> Self) -> Self {
        if self.mark.verdict == Verdict::Correct {
            return self;
        }
        let other = other();
        if other.mark.verdict == Verdict::Correct || other.right_answers > self.right_answers {
            other
        } else {
            self
        }
    }

    fn of(lesson: &mut dyn Lesson, text: &str, repeats: Repeats) -> Self {
        let mut answers = text.lines().zip(1..).filter(|(line, _)| is_answer(line));
        let mut right_answers = 0;
        let mut has_run_out = false;
        let mark = loop {
            let Some(question) = lesson.next_question() else {
                break mark_at_end(lesson, answers.next().map(|(_, number)| number));
            };
            if question.is_repeat && repeats == Repeats::LeftOut {
                lesson.advance();
                continue;
            }
            let question = on_one_line(&question.frame.text.plain());
            let Some((line, number)) = answers.next() else {
                has_run_out = true;
                break Mark::plain(
                    Verdict::Wrong,
                    format!("The answer to this question is missing: {question}"),
                );
            };
            let (verdict, why) = match lesson.answer(&notation::printable(line)) {
                Ok(()) => {
                    right_answers += 1;
                    continue;
                }
                Err(AnswerError::Wrong(why)) => (Verdict::Wrong, why),
                Err(AnswerError::Unclear(why)) => (Verdict::Unreadable, why),
            };
            break Mark::plain(
                verdict,
                format!("Line {number}: {question} {}", why.plain()),
            );
        };
        Self {
            mark,
            right_answers,
            has_run_out,
        }
    }
}

/// A mark is one row. The answers that a question offers have a line each, and become a sentence each.
fn on_one_line(question: &str) -> String {
    let mut lines = question.lines();
    let mut joined = lines.next().unwrap_or_default().to_owned();
    for line in lines {
        joined.push(' ');
        joined += line;
        if !line.ends_with(['.', '?', '!', '”']) {
            joined.push('.');
        }
    }
    joined
}

fn is_answer(line: &str) -> bool {
    !line.trim().is_empty() && !line.starts_with("//")
}

/// `spare_line` is the number of the first line that no question has taken.
fn mark_at_end(lesson: &dyn Lesson, spare_line: Option<usize>) -> Mark {
    if let Some(outcome) = lesson.outcome()
        && outcome.status == Status::Lost
    {
        return Mark::plain(Verdict::Wrong, outcome.frame.text.plain());
    }
    if let Some(number) = spare_line {
        return Mark::plain(
            Verdict::Wrong,
            format!("Line {number}: There is no question left for this answer."),
        );
    }
    if let Some(outcome) = lesson.outcome()
        && let Some(established) = outcome.established()
    {
        return Mark {
            established: established.into(),
            ..Mark::plain(Verdict::Correct, outcome.frame.text.plain())
        };
    }
    Mark {
        established: "every step is right".into(),
        ..Mark::plain(Verdict::Correct, "Every step is right.")
    }
}
