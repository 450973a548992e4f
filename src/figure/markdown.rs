//! Blocks as Markdown, with mathematics between dollars. Tables are tables, and drawings are fenced text or Mermaid.

use super::document::{Diagrams, WIDTH, plain_lines};
use super::math::{self, Dialect, Segment};
use super::{Block, Body, Cell, Figure, Ink, Mark, Picture, Style, Table, Text, Words, mermaid};

/// Signs that Markdown may take for markup wherever they stand.
const MARKUP: &str = "\\`*_{}[]<>#|&$~!^";

const SHORTEST_FENCE: usize = 3;

pub fn block(block: &Block, style: Style, diagrams: Diagrams) -> String {
    match block {
        Block::Title(text) => format!("\n# {}\n\n", typeset(text, style)),
        Block::Section(text) => format!("\n## {}\n\n", typeset(text, style)),
        Block::Heading(text) => format!("\n### {}\n\n", typeset(text, style)),
        Block::PageBreak => "\n---\n\n".into(),
        Block::Paragraph(text) => format!("\n{}\n\n", typeset(text, style)),
        Block::Step(number, text) => format!("\n**{number}.** {}\n\n", typeset(text, style)),
        Block::Figures(figures) => figures
            .iter()
            .map(|figure| render_figure(figure, style, diagrams))
            .collect(),
        Block::Listing(listing) => fenced("text", listing),
        Block::Formulas { lines, .. } => quoted(lines.iter().map(|line| typeset(line, style))),
    }
}

fn typeset(text: &Text, style: Style) -> String {
    let mut markdown = String::new();
    for segment in math::segments(text, style, Dialect::Markdown) {
        markdown += &match segment {
            Segment::Formula(tex) => format!("${tex}$"),
            Segment::Prose(piece) if piece.ink == Ink::Typed => code(&style.spell_str(&piece.text)),
            Segment::Prose(piece) => escaped(&style.spell_str(&piece.text)),
        };
    }
    without_list_sign(markdown.trim())
}

fn escaped(prose: &str) -> String {
    let mut escaped = String::new();
    for sign in prose.chars() {
        if MARKUP.contains(sign) {
            escaped.push('\\');
        }
        escaped.push(sign);
    }
    escaped
}

/// A line that begins with `-` or `1.` would be an item of a list.
fn without_list_sign(line: &str) -> String {
    let after_digits = line.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let digits = &line[..line.len() - after_digits.len()];
    let list_signs = if digits.is_empty() { "+-=" } else { ".)" };
    if after_digits.starts_with(|sign| list_signs.contains(sign)) {
        format!("{digits}\\{after_digits}")
    } else {
        line.into()
    }
}

/// More backticks than `content` has in a row, and at least `fewest`.
fn backticks(content: &str, fewest: usize) -> String {
    let runs = content.split(|sign| sign != '`').map(str::len);
    "`".repeat(fewest.max(runs.max().unwrap_or(0) + 1))
}

fn code(content: &str) -> String {
    let fence = backticks(content, 1);
    let padding = if content.contains('`') { " " } else { "" };
    format!("{fence}{padding}{content}{padding}{fence}")
}

fn fenced(language: &str, content: &str) -> String {
    let fence = backticks(content, SHORTEST_FENCE);
    format!("\n{fence}{language}\n{}\n{fence}\n\n", content.trim_end())
}

/// Two spaces at the end of a line keep its break.
fn quoted(lines: impl Iterator<Item = String>) -> String {
    let lines = Vec::from_iter(lines.map(|line| format!("> {line}")));
    format!("\n{}\n\n", lines.join("  \n"))
}

fn render_figure(figure: &Figure, style: Style, diagrams: Diagrams) -> String {
    let body = match &figure.body {
        Body::Graph(graph) if diagrams == Diagrams::Mermaid && graph.is_drawable() => {
            fenced("mermaid", &mermaid::flowchart(graph, style))
        }
        Body::Graph(graph) if !graph.is_small() => render_table(&graph.table, style),
        Body::Table(table) => render_table(table, style),
        Body::Lines(lines) => quoted(lines.iter().map(|line| marked_line(line, style))),
        Body::Word(parts) => format!(
            "\n${}$\n\n",
            math::word_parts(parts, style, Dialect::Markdown)
        ),
        Body::Graph(_) | Body::Tree(_) | Body::Stack(_) | Body::Tape(_) => {
            let picture = Picture::new(std::slice::from_ref(figure), WIDTH, style);
            return fenced("text", &plain_lines(&picture.lines, ""));
        }
    };
    if figure.title.is_empty() {
        body
    } else {
        format!("\n*{}*\n{body}", typeset(&figure.title, style))
    }
}

fn marked_line(line: &Cell, style: Style) -> String {
    let sign = match line.mark {
        Mark::Added => "(new) ",
        Mark::Removed => "(removed) ",
        Mark::Focus | Mark::Used => "▸ ",
        Mark::None | Mark::Lit => "",
    };
    style.spell(&sign.text()).plain() + &typeset(&line.text, style)
}

fn render_table(table: &Table, style: Style) -> String {
    let columns = table.columns();
    if columns == 0 {
        return String::new();
    }
    let render_row = |row: &[Cell]| {
        let mut cells: Vec<String> = row.iter().map(|cell| render_cell(cell, style)).collect();
        cells.resize(columns, String::new());
        format!("| {} |\n", cells.join(" | "))
    };
    let header = render_row(&table.header);
    let rule = "---|".repeat(columns);
    let mut rows: Vec<String> = table.rows.iter().map(|row| render_row(row)).collect();
    // Markdown has the header on top, so a pyramid hangs from it.
    if table.pyramid {
        rows.reverse();
    }
    format!("\n{header}|{rule}\n{}\n", rows.concat())
}

/// Bold does not reach into a formula, so a marked cell has the brackets that the screen gives it too.
fn render_cell(cell: &Cell, style: Style) -> String {
    let text = typeset(&cell.text, style);
    match cell.mark {
        _ if text.is_empty() => text,
        Mark::None => text,
        Mark::Focus => format!("**\\[ {text} \\]**"),
        Mark::Used | Mark::Lit | Mark::Added | Mark::Removed => format!("**{text}**"),
    }
}
