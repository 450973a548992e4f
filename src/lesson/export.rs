//! A model in the format of another program.

use std::collections::BTreeMap;
use std::fmt;

use super::{describe, diagram};
use crate::engine::{Limit, Model, State};
use crate::figure::{Graph, Style, Text, dot, tikz};
use crate::notation::{foreign, jflap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Dot,
    Tikz,
    Jflap,
}

/// Why a model cannot be written in a format.
#[derive(Debug)]
pub enum ExportError {
    NoDiagram,
    TooLargeForTikz(Limit),
    Jflap(jflap::ExportError),
}

impl std::error::Error for ExportError {}

impl fmt::Display for ExportError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoDiagram => out
                .write_str("Only a machine has a state diagram. Convert this to a machine first."),
            Self::TooLargeForTikz(limit) => write!(
                out,
                "This machine is too large for TikZ. {limit} DOT takes a machine of any size.",
                limit = describe::limit(*limit).plain()
            ),
            Self::Jflap(error) => error.fmt(out),
        }
    }
}

impl Foreign {
    pub fn write(self, model: &Model, style: Style) -> Result<String, ExportError> {
        match self {
            Self::Dot => {
                let drawing = dot::digraph(&readable_graph(model)?, style);
                Ok(drawing + &foreign::header_comments(model, "//"))
            }
            Self::Tikz => {
                let drawing = write_tikz(&readable_graph(model)?, style)?;
                Ok(drawing + &foreign::header_comments(model, "%"))
            }
            Self::Jflap => write_jflap(model).map_err(ExportError::Jflap),
        }
    }
}

fn graph(model: &Model) -> Result<Graph, ExportError> {
    let figure = diagram::of(model).ok_or(ExportError::NoDiagram)?;
    figure.graph().cloned().ok_or(ExportError::NoDiagram)
}

/// The diagram, with quotes in its labels where a symbol could be taken for a separator.
fn readable_graph(model: &Model) -> Result<Graph, ExportError> {
    let mut graph = graph(model)?;
    for (index, node) in graph.nodes.iter_mut().enumerate() {
        if let Some(label) = foreign::exact_state_label(model, State::at(index)) {
            node.label.text = Text::terminal(label);
        }
    }
    let Some(labels) = foreign::exact_labels(model) else {
        return Ok(graph);
    };
    let mut lines: BTreeMap<[usize; 2], Vec<Text>> = BTreeMap::new();
    for label in labels {
        let ends = [label.from.index(), label.to.index()];
        lines
            .entry(ends)
            .or_default()
            .push(Text::terminal(label.text));
    }
    for edge in &mut graph.edges {
        edge.lines = lines.remove(&[edge.from, edge.to]).unwrap_or_default();
    }
    Ok(graph)
}

fn write_tikz(graph: &Graph, style: Style) -> Result<String, ExportError> {
    Limit::TABLE_STATES
        .check(graph.nodes.len())
        .map_err(ExportError::TooLargeForTikz)?;
    Ok(tikz::fragment(graph, style))
}

fn write_jflap(model: &Model) -> Result<String, jflap::ExportError> {
    let fitted = jflap::fitted(model)?;
    // A grammar or an expression has no states to place.
    let places = graph(&fitted)
        .map(|graph| graph.places())
        .unwrap_or_default();
    let places: Vec<_> = places
        .iter()
        .map(|place| jflap::Place {
            layer: place.layer,
            row: place.row,
        })
        .collect();
    jflap::write(&fitted, &places)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::engine::fa::Fa;
    use crate::engine::pda::Pda;
    use crate::engine::testing::{self, for_seeds};
    use crate::engine::tm::Tm;
    use crate::engine::{Alphabet, States};
    use crate::notation::{self, Signs};

    const SYMBOLS: [&str; 36] = [
        "a", "b", "c", "0", "1", "e", "A", "B", "R", "S", "Z0", "AB", "id", "$", "#", "+", "~",
        "(", ")", ",", "|", "/", ";", "-", "*", ".", "[", "{", "\"", "'", "\\", " ", "&", "ε", "⊢",
        "Σ",
    ];
    const STATES: [&str; 10] = [
        "q0", "q1", "p'", "[a,b]", "{p,q}", "∅", "start", "x y", "go_on", "0",
    ];

    /// A machine of each kind, with odd names for its symbols and states.
    fn machines(random: &mut fastrand::Rng) -> [Model; 3] {
        let alphabet = Alphabet::new(random.choose_multiple(SYMBOLS, 2));
        let stack_symbols = random.choose_multiple(SYMBOLS, 2);
        let names = random.choose_multiple(STATES, 4);
        let renamed = |old: &States| {
            let mut states = States::new(names[0]);
            for state in old.all() {
                states.intern(names[state.index()]);
                states.accept(state, old.accepts(state));
            }
            states
        };
        let fa = testing::automaton(random);
        let pda = testing::pushdown(random);
        let tm = testing::turing(random);
        let tape_symbols = ["_"].into_iter().chain(alphabet.names());
        [
            Model::Fa(Fa::new(
                alphabet.clone(),
                renamed(fa.states()),
                fa.moves().to_vec(),
            )),
            Model::Pda(Pda::new(
                alphabet.clone(),
                renamed(pda.states()),
                stack_symbols.into_iter().map(String::from).collect(),
                pda.initial().to_vec(),
                pda.acceptance(),
                pda.moves().clone(),
            )),
            Model::Tm(Tm::new(
                Some(alphabet.clone()),
                renamed(tm.states()),
                BTreeSet::new(),
                tape_symbols.map(String::from).collect(),
                tm.layout(),
                tm.moves().clone(),
            )),
        ]
    }

    /// The printed machine, apart from the order of its lines and from stack symbols that nothing uses.
    fn description(model: &Model) -> BTreeSet<String> {
        let text = notation::write(model, Signs::UNICODE);
        let lines = text
            .lines()
            .filter(|line| !line.starts_with("stack alphabet"));
        let normalised = |line: &str| match model {
            // The targets of a move may come in any order.
            Model::Fa(_) if let Some((left, targets)) = line.split_once(" → ") => {
                format!("{left} {:?}", BTreeSet::from_iter(targets.split(" | ")))
            }
            _ => line.replace(' ', ""),
        };
        lines.map(normalised).collect()
    }

    #[test]
    fn a_drawn_machine_reads_back_as_the_same_machine() {
        for_seeds(120, machines, |models| {
            for model in models {
                for (format, ascii) in [
                    (Foreign::Dot, false),
                    (Foreign::Dot, true),
                    (Foreign::Tikz, false),
                ] {
                    let style = Style {
                        ascii,
                        ..Style::default()
                    };
                    let file = format.write(model, style).unwrap();
                    match notation::read(&file, None).model {
                        Ok(read) => assert_eq!(description(&read), description(model), "{file}"),
                        Err(problems) => panic!("{file}{}", problems[0].render("", &file)),
                    }
                }
            }
        });
    }
}
