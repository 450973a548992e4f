//! What the home screen says about homework.

use crate::class::{Assignment, HomeworkTask, Points, Score};
use crate::figure::{Ink, Text, Words};
use crate::say;
use crate::tui::state::homework::{HomeworkList, HomeworkRow};
use crate::tutor::Moment;

pub fn title(list: &HomeworkList, row: HomeworkRow) -> Text {
    let assignment = list.assignment(row);
    if let Some(task) = list.task(row) {
        return say!(
            "  {sign} {title}",
            sign = sign(list.score(task)),
            title = task.title
        );
    }
    let heading = heading(assignment).tinted(Ink::Strong);
    if !list.is_over(assignment) {
        return heading;
    }
    Text::faint(if list.shows_tasks(row) { "− " } else { "+ " }) + heading
}

pub fn heading(assignment: &Assignment) -> Text {
    say!("Homework {name}", name = assignment.name.as_str())
}

fn sign(score: Score) -> Text {
    if score.is_solved {
        Text::inked("✓", Ink::Good)
    } else if score.earned > Points::default() {
        Text::inked("◐", Ink::Strong)
    } else {
        Text::faint("·")
    }
}

/// What stands at the right end of the row.
pub fn note(list: &HomeworkList, row: HomeworkRow) -> Text {
    let assignment = list.assignment(row);
    match list.task(row) {
        Some(task) => format!("{}/{}", list.score(task).earned, task.points).text(),
        None if list.is_over(assignment) => {
            let points = format!("{}/{}", list.earned(assignment), assignment.points());
            Text::faint("closed ") + points.text()
        }
        None => say!("due {time}", time = assignment.deadline.local_time()),
    }
}

pub fn describe(list: &HomeworkList, row: HomeworkRow) -> Vec<Text> {
    let assignment = list.assignment(row);
    match list.task(row) {
        Some(task) => describe_task(task, list.score(task), assignment),
        None => vec![
            heading(assignment).tinted(Ink::Strong),
            facts(list.earned(assignment), assignment.points(), assignment),
            rules(assignment),
        ],
    }
}

fn describe_task(task: &HomeworkTask, score: Score, assignment: &Assignment) -> Vec<Text> {
    let mut paragraphs = vec![
        Text::inked(&task.title, Ink::Strong),
        facts(score.earned, task.points, assignment),
    ];
    if let Some(warning) = why_no_points(score, assignment) {
        paragraphs.push(warning);
    }
    if let Some(exercise) = task.exercise() {
        paragraphs.push(exercise.framing().statement);
        paragraphs.push(exercise.task.given().text());
    }
    paragraphs
}

/// Present if the task has points left that the student can no longer earn.
pub fn why_no_points(score: Score, assignment: &Assignment) -> Option<Text> {
    if score.is_solved {
        None
    } else if assignment.deadline.has_passed(Moment::now()) {
        Some(say!(
            "The deadline has passed, so work on this task earns no more points."
        ))
    } else if score.has_seen_solution {
        Some(say!(
            "Kleene has shown you this solution, or a part of it, so work on this task earns no more points. If that \
             was before it became homework, tell your teacher."
        ))
    } else {
        None
    }
}

fn facts(earned: Points, possible: Points, assignment: &Assignment) -> Text {
    let mut lines = vec![
        say!(
            "Points: {earned} of {possible}",
            earned = earned.to_string(),
            possible = possible.to_string()
        ),
        say!(
            "Due: {deadline}",
            deadline = assignment.deadline.to_string()
        ),
    ];
    let seconds_left = Moment::now().seconds_until(assignment.deadline.moment());
    if seconds_left > 0 {
        lines.push(say!("Time left: {time}", time = duration(seconds_left)));
    }
    Text::join(lines, "\n")
}

/// Rounded down, in the largest unit of which there are at least two.
fn duration(seconds: u64) -> Text {
    const SECONDS_A_MINUTE: usize = 60;
    const MINUTES_AN_HOUR: usize = 60;
    const HOURS_A_DAY: usize = 24;
    let minutes = usize::try_from(seconds).unwrap_or(usize::MAX) / SECONDS_A_MINUTE;
    let hours = minutes / MINUTES_AN_HOUR;
    let days = hours / HOURS_A_DAY;
    if days > 1 {
        say!("{days} days", days)
    } else if hours > 1 {
        say!("{hours} hours", hours)
    } else {
        Text::count(minutes, "minute", "minutes")
    }
}

fn rules(assignment: &Assignment) -> Text {
    if assignment.deadline.has_passed(Moment::now()) {
        return say!(
            "The deadline has passed. You keep your points, and you can now see the solutions."
        );
    }
    say!(
        "Your work is handed in as you type. Each right step earns points, and a mistake costs none. Until the \
         deadline, Kleene shows no solution."
    )
}
