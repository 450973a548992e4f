//! A small closed set of figures, and how each is set as terminal cells, Markdown and LaTeX.

mod document;
pub mod dot;
mod geometry;
pub mod graph;
mod grid;
mod latex;
mod layout;
mod markdown;
pub mod math;
mod mermaid;
mod move_table;
mod panel;
mod picture;
mod say;
mod style;
mod table;
mod tape;
mod text;
pub mod tikz;
mod tree;
mod wrap;

pub use document::{Block, Diagrams, Format};
pub use geometry::{Position, Region, Size};
pub use graph::Graph;
pub use picture::Picture;
pub use say::fill;
#[cfg(debug_assertions)]
pub use say::holes_match;
pub use style::Style;
pub use table::{Cell, Table};
pub use tape::{Tape, WordPart};
pub use text::{Ink, Mark, Piece, Text, Words};
pub use tree::Tree;

#[derive(Clone, Debug)]
pub struct Figure {
    pub title: Text,
    pub body: Body,
}

#[derive(Clone, Debug)]
pub enum Body {
    /// Rules, or any other lines that are each marked as a whole.
    Lines(Vec<Cell>),
    Table(Table),
    Tree(Tree),
    /// From the top down.
    Stack(Vec<Cell>),
    Graph(Graph),
    Tape(Tape),
    /// The parts of a word, each with its name.
    Word(Vec<WordPart>),
}

impl Figure {
    pub fn lines(lines: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        Body::Lines(lines.into_iter().map(Into::into).collect()).into()
    }

    /// Whether it stays in sight while the other figures scroll.
    pub fn is_pinned(&self) -> bool {
        matches!(self.body, Body::Tape(_))
    }

    pub fn graph(&self) -> Option<&Graph> {
        if let Body::Graph(graph) = &self.body {
            Some(graph)
        } else {
            None
        }
    }

    /// Does now the part of the layout that takes time and is remembered.
    pub fn prepare(&self, style: Style) {
        /// No window for a diagram is likely to be smaller.
        const SMALL_WINDOW: Size = Size {
            width: 42,
            height: 4,
        };
        if let Some(graph) = self.graph() {
            graph.prepare(style, SMALL_WINDOW);
        }
    }

    /// Roughly the number of pieces that it took to make.
    pub fn weight(&self) -> usize {
        let of_cells =
            |cells: &[Cell]| -> usize { cells.iter().map(|cell| cell.text.pieces().len()).sum() };
        let of_table =
            |table: &Table| -> usize { table.rows.iter().map(|row| of_cells(row)).sum() };
        match &self.body {
            Body::Lines(cells) | Body::Stack(cells) => of_cells(cells),
            Body::Table(table) => of_table(table),
            Body::Tree(tree) => tree.len(),
            Body::Graph(graph) => {
                let labels = graph.edges.iter().flat_map(|edge| &edge.lines);
                let of_labels: usize = labels.map(|line| 1 + line.pieces().len()).sum();
                of_table(&graph.table) + graph.nodes.len() + of_labels
            }
            Body::Tape(tape) => tape.cells.len(),
            Body::Word(parts) => parts.len(),
        }
    }

    pub fn titled(self, title: impl Words) -> Self {
        Self {
            title: title.text(),
            ..self
        }
    }
}

impl From<Body> for Figure {
    fn from(body: Body) -> Self {
        Self {
            title: Text::default(),
            body,
        }
    }
}

impl From<Table> for Figure {
    fn from(table: Table) -> Self {
        Body::Table(table).into()
    }
}
