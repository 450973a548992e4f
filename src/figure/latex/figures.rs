//! Each kind of figure in LaTeX.

use super::{quote, spaced_line, table, typeset};
use crate::figure::math::{self, Dialect};
use crate::figure::{Body, Cell, Figure, Mark, Style, Tape, tikz};

/// A tree or a stack of more parts than this cannot be read once it fits the page.
const MOST_PARTS: usize = 200;

/// A tape shows as many cells as a terminal of this width would.
const TAPE_WIDTH: usize = 100;

pub fn render(figure: &Figure, style: Style) -> String {
    let title = if figure.title.is_empty() {
        None
    } else {
        Some(format!("{{\\small {}}}", typeset(&figure.title, style)))
    };
    let parts = match &figure.body {
        Body::Lines(lines) => {
            let lines = lines.iter().map(|line| marked_line(line, style));
            return quote(title.into_iter().chain(lines));
        }
        Body::Table(table) if table.columns() == 0 => return String::new(),
        Body::Table(table) => table::parts(table, style),
        Body::Tree(tree) if tree.len() > MOST_PARTS => None,
        Body::Tree(tree) => Some(vec![tikz::tree_picture(tree, |label| {
            marked_cell(label, style)
        })]),
        Body::Stack(cells) if cells.len() > MOST_PARTS => None,
        Body::Stack(cells) => Some(vec![stack(cells, style)]),
        Body::Graph(graph) if graph.is_small() && graph.is_drawable() => {
            Some(vec![tikz::on_page(graph, style)])
        }
        Body::Graph(graph) if graph.table.columns() == 0 => return String::new(),
        Body::Graph(graph) => table::parts(&graph.table, style),
        Body::Tape(tape) => Some(vec![tape_with_head(tape, style)]),
        Body::Word(parts) => Some(vec![format!(
            "${}$",
            math::word_parts(parts, style, Dialect::Latex)
        )]),
    };
    let parts = parts.unwrap_or_else(|| vec!["(too large to print)".into()]);
    parts
        .iter()
        .map(|part| fitted(part, title.as_deref()))
        .collect()
}

pub(super) fn fitted(drawing: &str, title: Option<&str>) -> String {
    match title {
        Some(title) => format!(
            "\\kleenefigure{{\\begin{{tabular}}{{@{{}}l@{{}}}}{title}\\\\[2pt]\n{drawing}\\end{{tabular}}}}%\n"
        ),
        None => format!("\\kleenefigure{{{drawing}}}%\n"),
    }
}

fn marked_line(line: &Cell, style: Style) -> String {
    let sign = match line.mark {
        Mark::Added => "\\llap{$+$ }",
        Mark::Removed => "\\llap{$-$ }",
        Mark::Focus | Mark::Used => "\\llap{$\\triangleright$ }",
        Mark::None | Mark::Lit => "",
    };
    sign.to_owned() + &spaced_line(&line.text, style)
}

pub(super) fn marked_cell(cell: &Cell, style: Style) -> String {
    let text = typeset(&cell.text, style);
    match cell.mark {
        Mark::Focus => format!("\\fbox{{{text}}}"),
        Mark::Used => format!("\\underline{{{text}}}"),
        Mark::None | Mark::Lit | Mark::Added | Mark::Removed => text,
    }
}

fn stack(cells: &[Cell], style: Style) -> String {
    let symbols: Vec<String> = cells.iter().map(|cell| marked_cell(cell, style)).collect();
    let rows = symbols.join("\\\\\n");
    format!("\\begin{{tabular}}{{|c|}}\n{rows}\\\\\n\\hline\n\\end{{tabular}}")
}

fn tape_with_head(tape: &Tape, style: Style) -> String {
    let shown = tape.visible(TAPE_WIDTH);
    let cells: String = tape.cells[shown.clone()]
        .iter()
        .map(|cell| typeset(cell, style) + " & ")
        .collect();
    let columns = "c|".repeat(shown.len());
    let before_head = "\\multicolumn{1}{c}{} & ".repeat(tape.head - shown.start);
    let label = typeset(&tape.label, style);
    let head =
        format!("\\multicolumn{{1}}{{c}}{{\\makebox[0pt]{{$\\uparrow$\\rlap{{ {label}}}}}}}");
    // The label has no width, so that it does not stretch its cell. Near the end, it needs room beside the tape.
    let is_near_end = tape.head + tape.label.width() / 2 >= shown.end;
    let room = if is_near_end {
        format!("\\hphantom{{{label}}}")
    } else {
        String::new()
    };
    format!(
        "\\begin{{tabular}}{{|{columns}c}}\\hline\n{cells}\\\\\\hline\n{before_head}{head}\n\\end{{tabular}}{room}"
    )
}
