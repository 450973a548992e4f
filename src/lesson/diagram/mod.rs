//! Machines as figures: the diagram, with its table to fall back on.

pub mod labels;
mod transducer;

pub use transducer::transducer;

use std::collections::BTreeMap;

use super::describe;
use crate::engine::fa::Fa;
use crate::engine::pda::Pda;
use crate::engine::tm::Tm;
use crate::engine::{Letter, Model, MoveId, State, StateSet, States};
use crate::figure::graph::{Edge, Node};
use crate::figure::{Body, Cell, Figure, Graph, Mark, Table, Text, Words};
use crate::say;

/// A table shows at most this many rows, around the one in use, and at most this many columns.
const MOST_ROWS: usize = 120;
const MOST_COLUMNS: usize = 120;

const MOST_MOVES_IN_A_CELL: usize = 40;

/// The label of an automaton's edge gets a new line after this many letters.
const LETTERS_PER_LINE: usize = 6;

/// What is marked in a diagram.
#[derive(Clone, Debug, Default)]
pub struct Lit {
    pub active: StateSet,
    /// Marked less strongly than the active ones.
    pub used: StateSet,
    pub moves: Vec<MoveId>,
}

impl Lit {
    pub fn new(
        active: impl IntoIterator<Item = State>,
        moves: impl IntoIterator<Item = MoveId>,
    ) -> Self {
        Self {
            active: active.into_iter().collect(),
            used: StateSet::new(),
            moves: moves.into_iter().collect(),
        }
    }

    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.moves.iter().map(|id| id.index())
    }

    fn of_state(&self, state: State) -> Mark {
        if self.active.contains(&state) {
            Mark::Focus
        } else if self.used.contains(&state) {
            Mark::Used
        } else {
            Mark::None
        }
    }

    fn of_move(&self, index: usize) -> Mark {
        if self.moves.contains(&MoveId::at(index)) {
            Mark::Used
        } else {
            Mark::None
        }
    }
}

/// `None` if the model is not a machine.
pub fn of(model: &Model) -> Option<Figure> {
    match model {
        Model::Fa(automaton) => Some(fa(automaton, &Lit::default())),
        Model::Pda(automaton) => Some(pushdown(automaton, &Lit::default())),
        Model::Tm(machine) => Some(turing(machine, &Lit::default())),
        Model::Mealy(machine) => Some(transducer(machine, &Lit::default())),
        Model::Moore(machine) => Some(transducer(machine, &Lit::default())),
        Model::Grammar(_)
        | Model::GeneralGrammar(_)
        | Model::Regex(_)
        | Model::Language(_)
        | Model::Pcp(_) => None,
    }
}

/// The table of a machine's figure, whatever the reader prefers.
pub fn as_table(figure: Figure) -> Figure {
    if let Body::Graph(graph) = figure.body {
        graph.table.into()
    } else {
        figure
    }
}

pub fn state(states: &States, state: State) -> Text {
    Text::name(states.name(state))
}

pub fn set<'a>(states: &States, members: impl IntoIterator<Item = &'a State>) -> Text {
    Text::set(members.into_iter().map(|&member| state(states, member)))
}

/// With `→` for the start and `*` for accepting.
pub fn row_name(states: &States, row: State) -> Text {
    marks(row == states.start(), states.accepts(row)) + state(states, row)
}

/// The two columns before a state's name in a table.
pub fn marks(is_start: bool, accepts: bool) -> Text {
    let start = if is_start { "→" } else { " " };
    let accepting = if accepts { "*" } else { " " };
    start.text() + accepting.text()
}

/// A diagram of the `shown` states, which are sorted. `moves` has the source, the target and the label of each move;
/// those between one pair of states share an edge.
pub fn graph(
    states: &States,
    shown: &[State],
    moves: impl IntoIterator<Item = (State, State, Text)>,
    lit: &Lit,
    table: Table,
) -> Graph {
    let nodes = shown.iter().map(|&node| Node {
        label: Cell::new(state(states, node), lit.of_state(node)),
        start: node == states.start(),
        accepting: states.accepts(node),
    });
    let mut labels: BTreeMap<[usize; 2], Vec<Text>> = BTreeMap::new();
    for (from, to, label) in moves {
        if let (Ok(from), Ok(to)) = (shown.binary_search(&from), shown.binary_search(&to)) {
            labels.entry([from, to]).or_default().push(label);
        }
    }
    let edges = labels
        .into_iter()
        .map(|([from, to], lines)| Edge { from, to, lines });
    Graph {
        nodes: nodes.collect(),
        edges: edges.collect(),
        table,
    }
}

/// A table of states by what they read.
struct MoveTable<'a> {
    states: &'a States,
    /// Sorted.
    shown: &'a [State],
    lit: &'a Lit,
    titles: Vec<Text>,
    /// What stands between two moves in one cell.
    separator: &'a str,
}

impl MoveTable<'_> {
    /// `entries` gives the moves of a state in the column with the given index.
    fn fill(&self, entries: impl Fn(State, usize) -> Vec<Cell>) -> Table {
        let columns = self.titles.len().min(MOST_COLUMNS);
        let active = self.lit.active.first();
        let active_row = active.and_then(|active| self.shown.binary_search(active).ok());
        let last_start = self.shown.len().saturating_sub(MOST_ROWS);
        let start = active_row
            .unwrap_or(0)
            .saturating_sub(MOST_ROWS / 2)
            .min(last_start);
        let end = self.shown.len().min(start + MOST_ROWS);

        let mut rows = Vec::new();
        if start > 0 {
            rows.push(vec![Cell::default(), left_out(start).into()]);
        }
        for &from in &self.shown[start..end] {
            let mut row = vec![Cell::new(
                row_name(self.states, from),
                self.lit.of_state(from),
            )];
            row.extend((0..columns).map(|column| self.cell(entries(from, column))));
            rows.push(row);
        }
        if end < self.shown.len() {
            rows.push(vec![
                Cell::default(),
                left_out(self.shown.len() - end).into(),
            ]);
        }

        let mut header = vec![Text::default()];
        header.extend_from_slice(&self.titles[..columns]);
        if columns < self.titles.len() {
            header.push(left_out(self.titles.len() - columns));
        }
        Table::new(header, rows)
    }

    fn cell(&self, moves: Vec<Cell>) -> Cell {
        if moves.is_empty() {
            return Cell::no_entry();
        }
        let mark = moves
            .iter()
            .map(|entry| entry.mark)
            .find(|&mark| mark != Mark::None);
        let hidden = moves.len().saturating_sub(MOST_MOVES_IN_A_CELL);
        let shown = moves.into_iter().take(MOST_MOVES_IN_A_CELL);
        let mut texts: Vec<Text> = shown.map(|entry| entry.text).collect();
        if hidden > 0 {
            texts.push(left_out(hidden));
        }
        Cell::new(Text::join(texts, self.separator), mark.unwrap_or_default())
    }
}

fn left_out(count: usize) -> Text {
    Text::faint(format!("… {count} more"))
}

pub fn fa(fa: &Fa, lit: &Lit) -> Figure {
    fa_part(fa, &fa.states().all().collect::<Vec<_>>(), lit)
}

/// `shown` is sorted.
pub fn fa_part(fa: &Fa, shown: &[State], lit: &Lit) -> Figure {
    let states = fa.states();
    let label = |read: Option<Letter>| match read {
        Some(letter) => describe::letter(letter, fa.alphabet()),
        None => "ε".text(),
    };
    let mut columns: Vec<Option<Letter>> = fa.alphabet().letters().map(Some).collect();
    if fa.moves().iter().any(|edge| edge.read.is_none()) {
        columns.push(None);
    }
    let table = MoveTable {
        states,
        shown,
        lit,
        titles: columns.iter().copied().map(label).collect(),
        separator: ",",
    };
    let table = table.fill(|from, column| {
        let target = |id: MoveId| Cell::new(state(states, fa.get(id).to), lit.of_move(id.index()));
        fa.reading(from, columns[column]).map(target).collect()
    });
    let moves = fa.moves().iter().enumerate().map(|(index, edge)| {
        (
            edge.from,
            edge.to,
            label(edge.read).marked(lit.of_move(index)),
        )
    });
    let mut graph = graph(states, shown, moves, lit, table);
    for edge in &mut graph.edges {
        let lines = edge.lines.chunks(LETTERS_PER_LINE);
        edge.lines = lines
            .map(|letters| Text::join(letters.to_vec(), ","))
            .collect();
    }
    Body::Graph(graph).into()
}

/// A move of a machine that has a stack or a tape.
struct WritingMove<Column> {
    from: State,
    to: State,
    /// Equal for moves with the same `condition`, and in the order of the table's columns.
    column: Column,
    /// What the move reads.
    condition: Text,
    /// What it writes.
    effect: Text,
    /// The same on an edge, where room is scarce.
    short_effect: Text,
}

/// An edge reads `condition→effect`. The table has a column for each condition, and `target,effect` in its cells.
fn writing_machine<Column: Ord>(
    states: &States,
    moves: Vec<WritingMove<Column>>,
    lit: &Lit,
) -> Figure {
    let mut by_cell: BTreeMap<(State, &Column), Vec<usize>> = BTreeMap::new();
    let mut titles = BTreeMap::new();
    for (index, edge) in moves.iter().enumerate() {
        by_cell
            .entry((edge.from, &edge.column))
            .or_default()
            .push(index);
        titles.insert(&edge.column, &edge.condition);
    }
    let columns: Vec<&Column> = titles.keys().copied().collect();
    let shown: Vec<State> = states.all().collect();
    let table = MoveTable {
        states,
        shown: &shown,
        lit,
        titles: titles.into_values().cloned().collect(),
        separator: " | ",
    };
    let entry = |&index: &usize| {
        let WritingMove { to, effect, .. } = &moves[index];
        let text = say!("{target},{effect}", target = state(states, *to), effect);
        Cell::new(text, lit.of_move(index))
    };
    let table = table.fill(|from, column| {
        let indices = by_cell.get(&(from, columns[column]));
        indices.into_iter().flatten().map(entry).collect()
    });
    let labels = moves.iter().enumerate().map(|(index, edge)| {
        let label = say!(
            "{condition}→{effect}",
            condition = edge.condition,
            effect = edge.short_effect
        );
        (edge.from, edge.to, label.marked(lit.of_move(index)))
    });
    Body::Graph(graph(states, &shown, labels, lit, table)).into()
}

/// A label reads `input,pop→push`.
pub fn pushdown(pda: &Pda, lit: &Lit) -> Figure {
    let moves = pda.moves().iter().map(|edge| WritingMove {
        from: edge.from,
        to: edge.to,
        // The moves that read nothing come last, as in the table of an NFA.
        column: (edge.read.is_none(), edge.read, &edge.pop),
        condition: say!(
            "{read},{pop}",
            read = labels::input_of(pda, edge),
            pop = labels::stack_string(pda, &edge.pop)
        ),
        effect: labels::stack_string(pda, &edge.push),
        short_effect: labels::stack_string(pda, &edge.push),
    });
    writing_machine(pda.states(), moves.collect(), lit)
}

/// A label reads `read→write,direction`, or `read→direction` where the symbol stays.
pub fn turing(tm: &Tm, lit: &Lit) -> Figure {
    let moves = tm.moves().iter().map(|edge| {
        let directions = labels::directions(edge);
        let effect = say!(
            "{written},{directions}",
            written = labels::tape_symbols(tm, &edge.write),
            directions
        );
        let short_effect = if edge.read == edge.write {
            directions
        } else {
            effect.clone()
        };
        WritingMove {
            from: edge.from,
            to: edge.to,
            column: &edge.read,
            condition: labels::tape_symbols(tm, &edge.read),
            effect,
            short_effect,
        }
    });
    writing_machine(tm.states(), moves.collect(), lit)
}

#[cfg(test)]
mod tests;
