//! Turing machines, with `~` and `!` written out as a move for each symbol.

use indexmap::{IndexMap, IndexSet};
use roxmltree::Node;

use super::blocks::{Flat, Library, Nesting};
use super::machines::{Graph, Transition};
use super::messages::{JflapFault, JflapNote};
use super::{BLANK, Importer, MOST_TAPES, children, value};
use crate::engine::tm::{Direction, Layout, Move, TapeSymbol, Tm};
use crate::engine::{Limit, State, StateSet};
use crate::notation::Problem;

/// It reads any symbol, and writes the symbol that was read.
const WILDCARD: char = '~';

#[derive(Clone, PartialEq, Eq, Hash)]
enum Read {
    Symbol(char),
    /// `!a` or `!a,b`. JFLAP's test for overlaps excludes all of the list, and its runs only the first.
    AllBut(Vec<char>),
    Any,
}

impl Read {
    fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Symbol(first), Self::Symbol(second)) => first == second,
            (Self::Symbol(symbol), Self::AllBut(excluded))
            | (Self::AllBut(excluded), Self::Symbol(symbol)) => !excluded.contains(symbol),
            (Self::Any, _) | (_, Self::Any) | (Self::AllBut(_), Self::AllBut(_)) => true,
        }
    }

    fn is_negated(&self) -> bool {
        matches!(self, Self::AllBut(_))
    }

    fn named_symbol(&self) -> char {
        match self {
            Self::Symbol(symbol) => *symbol,
            Self::AllBut(excluded) => excluded[0],
            Self::Any => WILDCARD,
        }
    }
}

/// What a transition does on one tape.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Action {
    read: Read,
    write: char,
    direction: Direction,
}

#[derive(PartialEq, Eq, Hash)]
struct Edge {
    /// One for each tape.
    actions: Vec<Action>,
    to: State,
}

impl Edge {
    fn overlaps(&self, other: &Self) -> bool {
        let mut tapes = self.actions.iter().zip(&other.actions);
        tapes.all(|(first, second)| first.read.overlaps(&second.read))
    }
}

/// By the state that they leave.
type Edges = IndexMap<State, IndexSet<Edge>>;

fn actions(edges: &Edges) -> impl Iterator<Item = &Action> {
    edges.values().flatten().flat_map(|edge| &edge.actions)
}

fn has_wildcard(edges: &Edges) -> bool {
    actions(edges).any(|action| !matches!(action.read, Read::Symbol(_)) || action.write == WILDCARD)
}

fn has_overlap(edges: &Edges) -> bool {
    edges.values().any(|siblings| {
        let mut numbered = siblings.iter().enumerate();
        numbered.any(|(index, edge)| {
            siblings
                .iter()
                .take(index)
                .any(|earlier| edge.overlaps(earlier))
        })
    })
}

/// Writes out the wildcards.
struct Expansion {
    /// The blank first.
    symbols: IndexSet<char>,
    /// JFLAP has no alphabet, so one symbol stands for all that the file does not name.
    others: TapeSymbol,
    /// JFLAP's nondeterministic simulator takes `~` and `!` for plain symbols.
    is_literal: bool,
}

impl Expansion {
    fn new(edges: &Edges, is_literal: bool) -> Self {
        let named = actions(edges).flat_map(|action| [action.read.named_symbol(), action.write]);
        let mut symbols = IndexSet::from([BLANK]);
        symbols.extend(named.filter(|&symbol| is_literal || symbol != WILDCARD));
        let others = TapeSymbol::at(symbols.len());
        let mut spare_names = std::iter::once(WILDCARD).chain('¿'..);
        let spare_name = spare_names.find(|name| !symbols.contains(name));
        symbols.insert(spare_name.unwrap_or(WILDCARD));
        Self {
            symbols,
            others,
            is_literal,
        }
    }

    fn find(&self, name: char) -> Option<TapeSymbol> {
        self.symbols.get_index_of(&name).map(TapeSymbol::at)
    }

    /// The symbols that `read` matches on `tape`. `siblings` are all the edges of its state.
    fn matches(&self, read: &Read, tape: usize, siblings: &IndexSet<Edge>) -> Vec<TapeSymbol> {
        let all = (0..self.symbols.len()).map(TapeSymbol::at);
        match read {
            Read::Symbol(name) => Vec::from_iter(self.find(*name)),
            Read::Any if self.is_literal => Vec::from_iter(self.find(WILDCARD)),
            // Only the first tape holds the input, with its unnamed symbols.
            Read::Any => all
                .filter(|&symbol| tape == 0 || symbol != self.others)
                .collect(),
            Read::AllBut(_) if self.is_literal => Vec::new(),
            Read::AllBut(_) => {
                // JFLAP tries the moves that name a symbol first.
                let reads = siblings.iter().map(|edge| &edge.actions[tape].read);
                let naming = reads.filter(|&other| other == read || !other.is_negated());
                let named: IndexSet<char> = naming.map(Read::named_symbol).collect();
                all.filter(|symbol| !named.contains(&self.symbols[symbol.index()]))
                    .collect()
            }
        }
    }

    /// A move for each choice of one of the `matches` on each tape.
    fn moves(&self, from: State, edge: &Edge, matches: &[Vec<TapeSymbol>]) -> Vec<Move> {
        let mut moves = vec![Move {
            from,
            read: Vec::new(),
            to: edge.to,
            write: Vec::new(),
            directions: edge.actions.iter().map(|action| action.direction).collect(),
        }];
        for (action, symbols) in edge.actions.iter().zip(matches) {
            let keeps = action.write == WILDCARD && !self.is_literal;
            let written = if keeps { None } else { self.find(action.write) };
            for shorter in std::mem::take(&mut moves) {
                for &symbol in symbols {
                    let mut longer = shorter.clone();
                    longer.read.push(symbol);
                    longer.write.push(written.unwrap_or(symbol));
                    moves.push(longer);
                }
            }
        }
        moves
    }

    /// Fails with the limit on moves.
    fn all_moves(&self, edges: &Edges) -> Result<Vec<Move>, Limit> {
        let mut moves = Vec::new();
        for (&from, siblings) in edges {
            for edge in siblings {
                let tapes = edge.actions.iter().enumerate();
                let matches: Vec<_> = tapes
                    .map(|(tape, action)| self.matches(&action.read, tape, siblings))
                    .collect();
                let count = matches.iter().map(Vec::len).fold(1, usize::saturating_mul);
                Limit::MACHINE_FILE.check(count.saturating_add(moves.len()))?;
                if count > 0 {
                    moves.extend(self.moves(from, edge, &matches));
                }
            }
        }
        Ok(moves)
    }
}

impl Importer<'_> {
    pub(super) fn turing(&mut self, root: Node) -> Result<Tm, Problem> {
        let tapes = self.tape_count(root)?;
        let graph = self.graph(root)?;
        let mut edges = self.edges(root, &graph.transitions, tapes)?;
        let is_literal = has_wildcard(&edges) && has_overlap(&edges);
        let mut nesting = Nesting::new(graph.states.clone());
        self.add_blocks(root, &graph, &mut nesting, &mut edges)?;
        if is_literal {
            self.note(root, JflapNote::Overlap);
        }
        let expansion = Expansion::new(&edges, is_literal);
        if expansion.symbols.len() > TapeSymbol::MOST {
            return Err(self.problem(root, JflapFault::TooManySymbols));
        }
        let too_many =
            |limit: Limit| self.problem(root, JflapFault::TooManyWildcardMoves(limit.most()));
        let moves = expansion.all_moves(&edges).map_err(too_many)?;
        let Flat { states, moves } = nesting.flattened(moves).map_err(too_many)?;
        let layout = Layout {
            tapes,
            one_way: false,
            head_before: false,
        };
        let symbols = expansion.symbols.into_iter().map(String::from).collect();
        let machine = Tm::new(None, states, StateSet::new(), symbols, layout, moves);
        Ok(machine.with_others(expansion.others))
    }

    fn tape_count(&self, root: Node) -> Result<usize, Problem> {
        let Some(element) = root.descendants().find(|node| node.has_tag_name("tapes")) else {
            return Ok(1);
        };
        match value(Some(element)).trim().parse() {
            Ok(count @ 1..=MOST_TAPES) => Ok(count),
            _ => Err(self.problem(element, JflapFault::TapeCount)),
        }
    }

    /// Adds the states and the edges inside the building blocks of `graph`.
    fn add_blocks<'a, 'x>(
        &mut self,
        root: Node<'a, 'x>,
        graph: &Graph<'a, 'x>,
        nesting: &mut Nesting,
        edges: &mut Edges,
    ) -> Result<(), Problem> {
        let library = Library::new(root);
        if !graph
            .state_nodes
            .values()
            .any(|&node| library.inside(node).is_some())
        {
            return Ok(());
        }
        if has_overlap(edges) {
            self.note(root, JflapNote::BlocksAreSkipped);
            return Ok(());
        }
        let transitions = self.unfold(graph, &library, nesting)?;
        let mut inner_edges = self.edges(root, &transitions, self.tape_count(root)?)?;
        if has_overlap(&inner_edges) {
            self.note(root, JflapNote::OverlapInBlock);
        }
        for siblings in inner_edges.values_mut() {
            // JFLAP tries the moves with a `!` last.
            siblings.sort_by_key(|edge| edge.actions[0].read.is_negated());
        }
        edges.extend(inner_edges);
        Ok(())
    }

    fn edges(
        &mut self,
        root: Node,
        transitions: &[Transition],
        tapes: usize,
    ) -> Result<Edges, Problem> {
        self.check_move_count(transitions.len(), Limit::JFLAP_TURING_FILE, root)?;
        let mut edges = Edges::new();
        for &Transition { node, from, to } in transitions {
            let actions = (1..=tapes).map(|tape| self.action(node, tape, tapes));
            let actions = actions.collect::<Result<_, _>>()?;
            edges.entry(from).or_default().insert(Edge { actions, to });
        }
        Ok(edges)
    }

    /// Tapes are numbered from 1.
    fn action(&mut self, transition: Node, tape: usize, tapes: usize) -> Result<Action, Problem> {
        let is_for_tape =
            |field: &Node| field.attribute("tape").unwrap_or("1").trim().parse() == Ok(tape);
        let field = |name| children(transition, name).rfind(is_for_tape);
        let read = self.read(transition, field("read"), tapes)?;
        if transition.attribute("block") == Some("true") {
            let write = match read {
                Read::Symbol(symbol) => symbol,
                Read::AllBut(_) | Read::Any => WILDCARD,
            };
            return Ok(Action {
                read,
                write,
                direction: Direction::Stay,
            });
        }
        let write = match self.symbols(field("write"))?[..] {
            [] => BLANK,
            [symbol] => symbol,
            _ => {
                return Err(self.problem(transition, JflapFault::LongSymbol(value(field("write")))));
            }
        };
        let direction = match value(field("move")).trim() {
            "L" => Direction::Left,
            "R" | "" => Direction::Right,
            "S" => Direction::Stay,
            other => return Err(self.problem(transition, JflapFault::NotADirection(other))),
        };
        Ok(Action {
            read,
            write,
            direction,
        })
    }

    fn read(
        &mut self,
        transition: Node,
        field: Option<Node>,
        tapes: usize,
    ) -> Result<Read, Problem> {
        let label = value(field);
        let is_single_tape = tapes == 1;
        match self.symbols(field)?[..] {
            [] => Ok(Read::Symbol(BLANK)),
            [WILDCARD] => Ok(Read::Any),
            ['!'] if is_single_tape => Ok(Read::AllBut(vec![BLANK])),
            [symbol] => Ok(Read::Symbol(symbol)),
            _ if label.contains('}') => Err(self.problem(transition, JflapFault::TapeVariable)),
            ['!', first, ref rest @ ..] if is_single_tape => {
                if !rest.is_empty() {
                    self.note(transition, JflapNote::OnlyFirstIsExcluded { label, first });
                }
                let mut excluded = vec![first];
                for item in rest.split(|&sign| sign == ',').skip(1) {
                    if let [symbol] = item {
                        excluded.push(*symbol);
                    }
                }
                Ok(Read::AllBut(excluded))
            }
            _ => Err(self.problem(transition, JflapFault::LongSymbol(label))),
        }
    }
}
