//! A whole lesson as a worked solution to print.

use super::catalogue::{Algorithm, Input};
use super::{Frame, Lesson, Printing, Setup};
use crate::engine::Kind;
use crate::figure::{Block, Cell, Figure, Ink, Table, Text, Words, math};
use crate::notation::{self, Role, Signs};
use crate::say;

/// Of a run with more steps than this, only the first and the last ones are printed.
const MOST_STEPS: usize = 25_000;
const FIRST_STEPS: usize = 200;
const LAST_STEPS: usize = 20;

/// Once the figures of the steps so far weigh this much, the rest but the result is left out.
const MOST_WEIGHT: usize = 8_000_000;

/// The configurations of a longer run would fill more than ten pages.
const MOST_CONFIGURATIONS: usize = 350;

/// The numbers and frames of the steps to print, of a lesson that has ended.
pub fn printed(lesson: &dyn Lesson) -> impl Iterator<Item = (usize, Frame)> {
    let last = lesson.taken();
    let is_skipped =
        move |step: usize| last > MOST_STEPS && FIRST_STEPS < step && step < last - LAST_STEPS;
    let mut weight = 0;
    (0..=last).filter_map(move |step| {
        if is_skipped(step) || weight >= MOST_WEIGHT && step != last {
            return None;
        }
        let frame = lesson.frame(step);
        weight += frame.text.pieces().len();
        weight += frame.figures.iter().map(Figure::weight).sum::<usize>();
        Some((step, frame))
    })
}

/// The title, and the grammar or machine as given.
pub fn heading(algorithm: &Algorithm, setup: &Setup, signs: Signs) -> [Block; 2] {
    let mut title = algorithm.title.text();
    if algorithm.input == Input::Word {
        let word = if setup.input.is_empty() {
            signs.empty
        } else {
            &setup.input
        };
        title = say!(
            "{title} on {word}",
            title,
            word = Text::terminal(notation::printable(word))
        );
    }
    [
        Block::Title(title),
        listing(&notation::write(&setup.model, signs)),
    ]
}

/// A text in the ordinary notation. A machine stays as it is typed, and anything else is mathematics.
pub fn listing(text: &str) -> Block {
    let reading = notation::read(text, None);
    let model = match &reading.model {
        Ok(model) if !model.kind().is_machine() => model,
        _ => return Block::Listing(text.into()),
    };
    let is_latex = text
        .split('\\')
        .skip(1)
        .any(|after| math::command_name(after).len() > 1);
    let listing = if is_latex {
        notation::write(model, Signs::UNICODE)
    } else {
        text.into()
    };
    let lines = inked_lines(&listing);
    Block::Formulas { listing, lines }
}

/// The lines of `text`, with its variables and terminals inked.
fn inked_lines(text: &str) -> Vec<Text> {
    let reading = notation::read(text, None);
    // The exponents of set notation have names too, which must stay with their `^`.
    if reading.kind == Kind::Language {
        let text = text.replace(" not in {", " ∉ {").replace(" in {", " ∈ {");
        return text.lines().map(Words::text).collect();
    }
    let mut inks = vec![Ink::Prose; text.len()];
    for (span, role) in reading.roles {
        let ink = match role {
            Role::Terminal => Ink::Terminal,
            Role::Variable => Ink::Name,
            Role::Header | Role::Comment => continue,
        };
        inks.get_mut(span.start..span.end)
            .unwrap_or_default()
            .fill(ink);
    }
    let mut lines = Vec::new();
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        let signs = line.trim_end().char_indices();
        lines.push(
            signs
                .map(|(offset, sign)| Text::inked(sign.to_string(), inks[line_start + offset]))
                .collect(),
        );
        line_start += line.len();
    }
    lines
}

/// Runs `lesson` to its end. With `detail`, each step's smaller steps come before it.
pub fn steps(lesson: &mut dyn Lesson, detail: bool) -> Vec<Block> {
    while lesson.advance() {}
    let mut blocks = Vec::new();
    let mut expected_step = 0;
    for (step, frame) in printed(lesson) {
        if step > expected_step {
            blocks.push(Block::Paragraph(say!(
                "(Steps left out here: {count}.)",
                count = step - expected_step
            )));
        }
        if begins_chapter(lesson, step) {
            blocks.push(Block::Heading(capitalised(lesson.stage(step)).text()));
        }
        if detail {
            let details = lesson.details(step, None).into_iter().zip(1..);
            blocks.extend(
                details
                    .map(|(detail, number)| Block::Step(format!("{step}.{number}"), detail.text)),
            );
        }
        blocks.extend(step_blocks(lesson, step, frame));
        expected_step = step + 1;
    }
    blocks
}

fn step_blocks(lesson: &dyn Lesson, step: usize, frame: Frame) -> Vec<Block> {
    let is_result = step == lesson.taken();
    let mut blocks = Vec::new();
    if step == 0 || is_result {
        blocks.push(Block::Paragraph(frame.text));
    } else {
        blocks.push(Block::Step(step.to_string(), frame.text));
    }
    if is_result
        && !lesson.has_chapters()
        && let Some(table) = configurations(lesson)
    {
        blocks.push(table);
    }
    // The result shows the figures of the last chapter.
    let ends_chapter = step > 0 && step + 1 < lesson.taken() && begins_chapter(lesson, step + 1);
    let is_superseded =
        ends_chapter && lesson.frame(step + 1).printing == Printing::InsteadOfPrevious;
    let is_printed =
        frame.printing != Printing::AtChapterEnd || is_result || ends_chapter && !is_superseded;
    if is_printed && !frame.figures.is_empty() {
        blocks.push(Block::Figures(frame.figures));
    }
    blocks
}

fn begins_chapter(lesson: &dyn Lesson, step: usize) -> bool {
    if step == 0 {
        return false;
    }
    step == lesson.taken() || lesson.has_chapters() && lesson.stage(step - 1) != lesson.stage(step)
}

/// A title may be the name of a state, such as `p`, whose capital means something else.
fn capitalised(title: &str) -> String {
    let begins_with_word = math::is_english(math::command_name(title));
    let mut title = title.to_owned();
    if let Some(first) = title.get_mut(..1)
        && begins_with_word
    {
        first.make_ascii_uppercase();
    }
    title
}

/// The History of a machine's run as a table; nothing for a long run.
fn configurations(lesson: &dyn Lesson) -> Option<Block> {
    if lesson.taken() > MOST_CONFIGURATIONS {
        return None;
    }
    let row = |step: usize| {
        let mut row = vec![Cell::from(step.text())];
        row.extend(lesson.row(step).into_iter().map(Cell::from));
        row
    };
    let header = [""].iter().chain(lesson.columns()).map(Words::text);
    let table = Table::new(header, (0..lesson.taken()).map(row));
    Some(Block::Figures(vec![table.into()]))
}
