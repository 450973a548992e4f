//! The home screen: the list of exercises, and beside it the one selected.

use ratatui::layout::Rect;

use super::area::Cut;
use super::homework;
use super::sheet::{ListRow, Sheet, Target, key_name};
use crate::figure::{Ink, Text, Words};
use crate::say;
use crate::tui::state::home::{Entry, Home};
use crate::tui::state::scroll::Extent;
use crate::tutor::{Course, Exercise, Standing, Topic};

const LIST_PERCENT: usize = 55;
const WIDEST_LIST: usize = 60;

/// In a narrower list, the kind of an exercise would cut its title.
const NARROWEST_LIST_WITH_KINDS: usize = 50;

pub fn place(sheet: &mut Sheet, mut area: Rect, home: &Home, course: &Course) {
    let list_width = (area.size().width * LIST_PERCENT / 100).min(WIDEST_LIST);
    place_list(sheet, area.cut_left(list_width), home, course);
    let Description { title, paragraphs } = describe(home.selected_entry(course), home, course);
    let inside = sheet.pane(area, title, false).inset();
    let lines = sheet.wrap(&Text::join(paragraphs, "\n\n"), inside.size().width);
    let extent = Extent::of_lines(0, lines.len(), inside.size().height);
    sheet.lines(inside, lines);
    sheet.more(area, extent, Some("Enter"));
}

fn place_list(sheet: &mut Sheet, area: Rect, home: &Home, course: &Course) {
    let inside = sheet.pane(area, "Course", true);
    let entries = home.entries(course);
    let first = home.scroll.corner().line;
    let extent = Extent::showing_line(home.selected(), first, entries.len(), inside.size().height);
    let shows_kinds = area.size().width >= NARROWEST_LIST_WITH_KINDS;
    let visible = entries.into_iter().enumerate().skip(extent.corner().line);
    for ((index, entry), row) in visible.zip(inside.rows()) {
        let list_row = ListRow {
            left: entry_title(entry, home),
            right: entry_note(entry, home, course, shows_kinds),
            is_selected: index == home.selected(),
            target: Target::Item(index),
        };
        sheet.list_row(row, list_row);
    }
    sheet.more(area, extent, None);
    sheet.layout.home = Some(extent);
}

fn entry_title(entry: Entry, home: &Home) -> Text {
    match entry {
        Entry::Homework(row) => homework::title(home.homework(), row),
        Entry::Workbench => strong("Workbench"),
        Entry::Review => strong("Review"),
        Entry::Exam => strong("Mock exam"),
        Entry::Topic(topic) => {
            let sign = if home.is_open(topic) { "− " } else { "+ " };
            Text::faint(sign) + strong(&topic.title)
        }
        Entry::Exercise(exercise) => {
            say!(
                "  {sign} {title}",
                sign = sign(home.standing(exercise)),
                title = exercise.title
            )
        }
        Entry::Drill(drill) => say!(
            "  {sign} Endless: {title}",
            sign = Text::faint("*"),
            title = drill.title
        ),
    }
}

fn entry_note(entry: Entry, home: &Home, course: &Course, shows_kinds: bool) -> Text {
    match entry {
        Entry::Homework(row) => homework::note(home.homework(), row),
        Entry::Workbench => Text::faint("your own work"),
        Entry::Review if home.due_count() > 0 => say!("{count} due", count = home.due_count()),
        Entry::Review => Text::faint("none due"),
        Entry::Exam => Text::faint("marked at the end"),
        Entry::Topic(topic) => {
            let tally = home.tally(course.exercises_of(topic));
            let count = say!("{done}/{total}", done = tally.done, total = tally.total);
            if tally.is_weak() {
                Text::inked("weak ", Ink::Bad) + count
            } else if tally.done == tally.total {
                count.tinted(Ink::Good)
            } else {
                count
            }
        }
        Entry::Exercise(exercise) if shows_kinds || exercise.is_lesson() => {
            Text::faint(exercise.task.kind())
        }
        Entry::Exercise(_) | Entry::Drill(_) => Text::default(),
    }
}

fn sign(standing: Standing) -> Text {
    match standing {
        Standing::New => Text::faint("·"),
        Standing::Begun => strong("◐"),
        Standing::Helped => "○".text(),
        Standing::Solved => Text::inked("✓", Ink::Good),
    }
}

fn strong(text: &str) -> Text {
    Text::inked(text, Ink::Strong)
}

struct Description {
    title: &'static str,
    paragraphs: Vec<Text>,
}

fn describe(entry: Entry, home: &Home, course: &Course) -> Description {
    match entry {
        Entry::Homework(row) => Description {
            title: "Homework",
            paragraphs: homework::describe(home.homework(), row),
        },
        Entry::Workbench => Description {
            title: "Workbench",
            paragraphs: vec![
                say!("Type or paste your own grammar, automaton, expression or language."),
                say!(
                    "Watch any algorithm run on it, with the reason for each step, or take the steps yourself."
                ),
            ],
        },
        Entry::Review => Description {
            title: "Review",
            paragraphs: vec![say!(
                "If you made a mistake or used “show me” in an exercise, it comes back the next day, and then after \
                 3, 9 and 27 days."
            )],
        },
        Entry::Exam => Description {
            title: "Mock exam",
            paragraphs: vec![
                say!(
                    "You get tasks from the topics that you choose, with no hints. Each step can be answered only once. \
                     After a wrong answer, the task goes on from the right step."
                ),
                say!(
                    "When you hand the exam in, you see your marks, the solutions, and what to revise."
                ),
            ],
        },
        Entry::Topic(topic) => describe_topic(topic, home, course),
        Entry::Drill(drill) => Description {
            title: "Endless practice",
            paragraphs: vec![
                strong(drill.title),
                say!("You get a new task each time, at a level that you choose."),
            ],
        },
        Entry::Exercise(lesson) if lesson.is_lesson() => describe_lesson(lesson, home, course),
        Entry::Exercise(exercise) => describe_exercise(exercise, home),
    }
}

fn describe_topic(topic: &Topic, home: &Home, course: &Course) -> Description {
    let mut paragraphs = vec![strong(&topic.title), topic.about.text()];
    let tally = home.tally(course.exercises_of(topic));
    if tally.is_weak() {
        paragraphs.push(say!(
            "This topic is weak: you made mistakes or needed help in {helped} of the {done} exercises that you have \
             done. They are marked ○. Read the lesson again, and then repeat them.",
            helped = tally.helped,
            done = tally.done,
        ));
    }
    Description {
        title: "Topic",
        paragraphs,
    }
}

fn describe_lesson(lesson: &Exercise, home: &Home, course: &Course) -> Description {
    let mut paragraphs = vec![strong(&lesson.title)];
    if let Some(topic) = course.topic_of(lesson) {
        paragraphs.push(topic.about.text());
    }
    paragraphs.push(say!(
        "You read a page or two, and then step through a worked example."
    ));
    if home.is_newcomer() {
        paragraphs.push(say!(
            "New here? Press {key} to begin.",
            key = key_name("Enter")
        ));
    }
    Description {
        title: "Lesson",
        paragraphs,
    }
}

fn describe_exercise(exercise: &Exercise, home: &Home) -> Description {
    let mut facts = vec![exercise.task.kind(), exercise.level.name()];
    match home.standing(exercise) {
        Standing::New => {}
        Standing::Begun => facts.push("begun"),
        Standing::Helped => facts.push("done with mistakes or help"),
        Standing::Solved => facts.push("solved"),
    }
    let heading = strong(&exercise.title) + "\n".text() + Text::faint(facts.join(" · "));
    Description {
        title: "Exercise",
        paragraphs: vec![
            heading,
            exercise.framing().statement,
            exercise.task.given().text(),
        ],
    }
}
