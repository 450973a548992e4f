//! A mock exam: tasks from chosen topics, with no hints and no verdicts until it is handed in.
//!
//! The work on its tasks is stored apart from the course, so an exam changes nobody's progress.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::files::{ModelFile, Opened};
use super::marking::{Mark, Verdict};
use super::{Course, Exercise, ExerciseId, Level, Progress, Record, sheet};
use crate::figure::{Block, Ink, Text, Words};
use crate::lesson::Convention;
use crate::say;

/// About an hour's work. With more topics than this, each topic gets one task.
const USUAL_TASK_COUNT: usize = 6;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Exam {
    tasks: Vec<ExamTask>,
    is_handed_in: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExamTask {
    pub id: ExerciseId,
    pub record: Record,
}

impl ExamTask {
    pub fn is_begun(&self) -> bool {
        self.record.draft.is_some() || !self.record.attempt.turns.is_empty()
    }
}

impl Exam {
    /// Takes from the topics in turn. Exercises that are new to the learner come first, and easy ones last.
    pub fn draw(
        course: &Course,
        progress: &Progress,
        topics: &[ExerciseId],
        left_out: &[ExerciseId],
        rng: &mut fastrand::Rng,
    ) -> Self {
        let mut pools = Vec::new();
        for topic in topics {
            let is_task =
                |exercise: &&Arc<Exercise>| exercise.topic == *topic && !exercise.is_lesson();
            let mut pool: Vec<_> = course.exercises.iter().filter(is_task).collect();
            pool.retain(|exercise| !left_out.contains(&exercise.id));
            rng.shuffle(&mut pool);
            pool.sort_by_key(|exercise| {
                (
                    progress.standing(&exercise.id).is_done(),
                    exercise.level == Level::Easy,
                )
            });
            pools.push(pool);
        }
        let in_turn = (0..USUAL_TASK_COUNT)
            .flat_map(|round| pools.iter().filter_map(move |pool| pool.get(round)));
        let tasks = in_turn
            .take(USUAL_TASK_COUNT.max(topics.len()))
            .map(|exercise| ExamTask {
                id: exercise.id.clone(),
                record: Record::default(),
            });
        Self {
            tasks: tasks.collect(),
            is_handed_in: false,
        }
    }

    pub fn tasks(&self) -> &[ExamTask] {
        &self.tasks
    }

    /// The exam without these exercises, or nothing if no task is left.
    pub fn without(mut self, left_out: &[ExerciseId]) -> Option<Self> {
        self.tasks.retain(|task| !left_out.contains(&task.id));
        if self.tasks.is_empty() {
            None
        } else {
            Some(self)
        }
    }

    pub fn is_handed_in(&self) -> bool {
        self.is_handed_in
    }

    /// Keeps the work on a task, unless the exam has been handed in.
    pub fn note(&mut self, id: &ExerciseId, record: &Record) {
        if !self.is_handed_in
            && let Some(task) = self.tasks.iter_mut().find(|task| task.id == *id)
        {
            task.record = record.clone();
        }
    }

    /// What to store. A task that is as in `known` takes the work that another Kleene has stored for it in `on_disk`.
    pub(super) fn with_work_of(&self, on_disk: &Self, known: &Self) -> Self {
        let mut stored = self.clone();
        for task in &mut stored.tasks {
            if known.tasks.contains(task)
                && let Some(other) = on_disk.tasks.iter().find(|other| other.id == task.id)
            {
                task.record = other.record.clone();
            }
        }
        stored
    }

    pub fn hand_in(&mut self) {
        self.is_handed_in = true;
    }

    /// What there is to mark. A task whose pack is not open is left out.
    pub fn papers(&self, course: &Course) -> Vec<Paper> {
        let paper = |task: &ExamTask| {
            let exercise = course.find(task.id.as_str())?;
            let topic = course.topic_of(&exercise)?.title.clone();
            Some(Paper {
                exercise,
                topic,
                task: task.clone(),
            })
        };
        self.tasks.iter().filter_map(paper).collect()
    }
}

/// The work on one task, with all that it takes to mark it on another thread.
pub struct Paper {
    exercise: Arc<Exercise>,
    topic: String,
    task: ExamTask,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Solved,
    NotSolved,
    /// Kleene could not tell, so the task counts neither way.
    Undecided,
}

struct Marked {
    outcome: Outcome,
    remarks: Vec<Block>,
}

impl Marked {
    fn new(outcome: Outcome, remark: Text) -> Self {
        Self {
            outcome,
            remarks: vec![Block::Paragraph(remark)],
        }
    }
}

impl Paper {
    fn mark(&self) -> Marked {
        if !self.task.is_begun() {
            return Marked::new(Outcome::NotSolved, say!("You gave no answer."));
        }
        match &self.task.record.draft {
            Some(design) => self.mark_design(design),
            None => self.mark_steps(),
        }
    }

    /// It gets the verdict that `kleene check` gives.
    fn mark_design(&self, design: &str) -> Marked {
        let Some(Ok(brief)) = self.exercise.task.brief() else {
            return Marked::new(
                Outcome::Undecided,
                say!("Kleene cannot mark this task, since its exercise has changed."),
            );
        };
        let file = ModelFile::from(Opened::typed("your answer", design));
        let mark = match file.read_as(Some(brief.kind), &brief.context()) {
            Ok(answer) => Mark::of_model(&brief, answer),
            Err(error) => Mark::plain(Verdict::Unreadable, error.to_string()),
        };
        let outcome = match mark.verdict {
            Verdict::Correct => Outcome::Solved,
            Verdict::Wrong | Verdict::Unreadable => Outcome::NotSolved,
            Verdict::Undecided => Outcome::Undecided,
        };
        let lines: Vec<String> = design.lines().map(crate::notation::printable).collect();
        let remarks = vec![
            Block::Heading(say!("Your answer")),
            Block::Listing(lines.join("\n")),
            Block::Paragraph(mark.feedback.text()),
        ];
        Marked { outcome, remarks }
    }

    fn mark_steps(&self) -> Marked {
        let Record {
            attempt, finished, ..
        } = &self.task.record;
        if *finished && attempt.mistakes.is_empty() {
            return Marked::new(Outcome::Solved, say!("Every step is right."));
        }
        let score = say!(
            "Right answers: {right}. Mistakes: {mistakes}.",
            right = attempt.answers(),
            mistakes = attempt.mistakes.len(),
        );
        let mut marked = Marked::new(Outcome::NotSolved, score);
        for mistake in &attempt.mistakes {
            let answer = Text::inked(format!("✗ {}", mistake.answer), Ink::Bad);
            let remark = say!(
                "{question}\n{answer}  {why}",
                question = mistake.question,
                answer,
                why = mistake.why
            );
            marked.remarks.push(Block::Paragraph(remark));
        }
        if !finished {
            marked.remarks.push(Block::Paragraph(say!(
                "You did not reach the end of this task."
            )));
        }
        marked
    }
}

/// The score and what to revise, and then each task with its marks and its solution.
pub fn report(papers: &[Paper], convention: Convention) -> Vec<Block> {
    let marks: Vec<Marked> = papers.iter().map(Paper::mark).collect();
    let mut blocks = overview(papers, &marks);
    for (index, (paper, marked)) in papers.iter().zip(marks).enumerate() {
        blocks.push(Block::Section(heading(index, paper, marked.outcome)));
        blocks.extend(sheet::statement(&paper.exercise));
        blocks.extend(marked.remarks);
        blocks.push(Block::Heading(say!("Kleene's solution")));
        match sheet::solution(&paper.exercise, convention) {
            Ok(solution) => blocks.extend(solution),
            Err(refusal) => blocks.push(Block::Paragraph(refusal.text())),
        }
    }
    blocks
}

fn overview(papers: &[Paper], marks: &[Marked]) -> Vec<Block> {
    let solved = marks
        .iter()
        .filter(|marked| marked.outcome == Outcome::Solved)
        .count();
    let mut headings = Vec::new();
    let mut weak_topics = indexmap::IndexSet::new();
    for (index, (paper, marked)) in papers.iter().zip(marks).enumerate() {
        headings.push(heading(index, paper, marked.outcome));
        if marked.outcome == Outcome::NotSolved {
            weak_topics.insert(paper.topic.as_str());
        }
    }
    let mut blocks = vec![
        Block::Section(say!(
            "Tasks solved: {solved} of {count}.",
            solved,
            count = papers.len()
        )),
        Block::Paragraph(Text::join(headings, "\n")),
    ];
    if !weak_topics.is_empty() {
        blocks.push(Block::Heading(say!("What to revise")));
        blocks.push(Block::Paragraph(Text::join(
            weak_topics.into_iter().map(str::text),
            "\n",
        )));
    }
    blocks
}

fn heading(index: usize, paper: &Paper, outcome: Outcome) -> Text {
    let sign = match outcome {
        Outcome::Solved => Text::inked("✓", Ink::Good),
        Outcome::NotSolved => Text::inked("✗", Ink::Bad),
        Outcome::Undecided => "?".text(),
    };
    say!(
        "{sign} Task {number}: {title}",
        sign,
        number = index + 1,
        title = paper.exercise.title
    )
}
