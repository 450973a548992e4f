//! States and transitions, finite automata and pushdown automata.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use roxmltree::Node;

use super::messages::{JflapFault, JflapNote};
use super::{Importer, child, children, value};
use crate::engine::fa::{self, Fa};
use crate::engine::pda::{self, Acceptance, Pda, StackSymbol};
use crate::engine::{Alphabet, Limit, State, States, Word};
use crate::notation::machine::MachineFault;
use crate::notation::{self, Problem, printable};

const LONGEST_RANGE: usize = 1000;
/// In bytes. A state with a longer name is called by its id.
const LONGEST_NAME: usize = 60;
/// JFLAP reads an id that is no number as this one.
const UNREADABLE_ID: i64 = -1;

pub struct Graph<'a, 'x> {
    pub states: States,
    pub state_nodes: BTreeMap<State, Node<'a, 'x>>,
    pub transitions: Vec<Transition<'a, 'x>>,
}

pub struct Transition<'a, 'x> {
    pub node: Node<'a, 'x>,
    pub from: State,
    pub to: State,
}

/// A move of a finite automaton that reads several symbols in a row.
#[derive(PartialEq, Eq, Hash)]
struct WordMove {
    from: State,
    word: Vec<char>,
    to: State,
}

/// Older files have their states and transitions straight under the root.
fn automaton_element<'a, 'x>(root: Node<'a, 'x>) -> Node<'a, 'x> {
    child(root, "automaton").unwrap_or(root)
}

fn is_state(node: &Node) -> bool {
    node.has_tag_name("state") || node.has_tag_name("block")
}

pub fn state_nodes<'a, 'x>(root: Node<'a, 'x>) -> impl Iterator<Item = Node<'a, 'x>> {
    automaton_element(root).children().filter(is_state)
}

fn parse_id(text: &str) -> i64 {
    text.trim().parse().unwrap_or(UNREADABLE_ID)
}

fn state_name(id: i64, node: Node) -> String {
    let given = match child(node, "name") {
        Some(element) => value(Some(element)),
        None => node.attribute("name").unwrap_or_default(),
    };
    let given = given.trim();
    let is_usable = (1..=LONGEST_NAME).contains(&given.len())
        && printable(given) == given
        && !given.contains(['"', '“', '”']);
    if is_usable {
        given.into()
    } else {
        format!("q{}", id.unsigned_abs())
    }
}

fn letters(label: &[char], alphabet: &Alphabet) -> Word {
    let names = label.iter().map(char::to_string);
    names.filter_map(|name| alphabet.find(&name)).collect()
}

impl Importer<'_> {
    pub(super) fn graph<'a, 'x>(&mut self, root: Node<'a, 'x>) -> Result<Graph<'a, 'x>, Problem> {
        let nodes = self.nodes_by_id(root)?;
        let start = self.start_id(root, &nodes)?;
        let mut states = States::new(&state_name(start, nodes[&start]));
        let mut by_id = BTreeMap::new();
        let mut state_nodes = BTreeMap::new();
        for (&id, &node) in &nodes {
            // Names may repeat, and never make two states one.
            let state = if id == start {
                states.start()
            } else {
                states.fresh(&state_name(id, node))
            };
            states.accept(state, child(node, "final").is_some());
            by_id.insert(id, state);
            state_nodes.insert(state, node);
        }
        let mut transitions = Vec::new();
        for node in children(automaton_element(root), "transition") {
            let from = self.end(node, "from", &by_id)?;
            let to = self.end(node, "to", &by_id)?;
            transitions.push(Transition { node, from, to });
        }
        Ok(Graph {
            states,
            state_nodes,
            transitions,
        })
    }

    fn nodes_by_id<'a, 'x>(
        &self,
        root: Node<'a, 'x>,
    ) -> Result<BTreeMap<i64, Node<'a, 'x>>, Problem> {
        let mut nodes = BTreeMap::new();
        for node in state_nodes(root) {
            let id = parse_id(node.attribute("id").unwrap_or_default());
            if nodes.insert(id, node).is_some() {
                return Err(self.problem(node, JflapFault::RepeatedId(id)));
            }
        }
        Ok(nodes)
    }

    /// Of several initial states, the one with the highest id counts. Without one, the first state stands in.
    fn start_id(&mut self, root: Node, nodes: &BTreeMap<i64, Node>) -> Result<i64, Problem> {
        if let Some((&id, _)) = nodes
            .iter()
            .rfind(|&(_, &node)| child(node, "initial").is_some())
        {
            return Ok(id);
        }
        let Some((&id, &node)) = nodes.first_key_value() else {
            return Err(self.problem(root, JflapFault::NoStates));
        };
        self.missing_start = Some(self.problem(node, JflapFault::NoInitialState));
        Ok(id)
    }

    fn end(
        &self,
        transition: Node,
        name: &'static str,
        by_id: &BTreeMap<i64, State>,
    ) -> Result<State, Problem> {
        let field = child(transition, name);
        match by_id.get(&parse_id(value(field))) {
            Some(&state) if field.is_some() => Ok(state),
            _ => Err(self.problem(
                field.unwrap_or(transition),
                JflapFault::UnknownId(value(field)),
            )),
        }
    }

    /// What a move reads, in a row.
    fn word(&mut self, transition: Node) -> Result<Vec<char>, Problem> {
        let symbols = self.symbols(child(transition, "read"))?;
        if symbols.len() > 1 && symbols.iter().any(|&c| ",|+".contains(c)) {
            self.note(
                transition,
                JflapNote::ListIsWord(&String::from_iter(&symbols)),
            );
        }
        Ok(symbols)
    }

    /// The words of which a move reads one. In a label with `[`, the first and the third character after it are a range.
    fn words(&mut self, transition: Node) -> Result<Vec<Vec<char>>, Problem> {
        let label = value(child(transition, "read"));
        let Some((_, range)) = label.split_once('[') else {
            return Ok(vec![self.word(transition)?]);
        };
        let (Some(first), Some(last)) = (range.chars().next(), range.chars().nth(2)) else {
            return Err(self.problem(transition, JflapFault::IncompleteRange(label)));
        };
        let letters: String = (first..=last).take(LONGEST_RANGE + 1).collect();
        if letters.chars().count() > LONGEST_RANGE || printable(&letters) != letters {
            return Err(self.problem(transition, JflapFault::LongRange(LONGEST_RANGE)));
        }
        if label != format!("[{first}-{last}]") {
            self.note(
                transition,
                JflapNote::OnlyRangeCounts { label, first, last },
            );
        }
        Ok(letters.chars().map(|letter| vec![letter]).collect())
    }

    pub(super) fn check_move_count(
        &self,
        count: usize,
        limit: Limit,
        at: Node,
    ) -> Result<(), Problem> {
        let too_many = |limit: Limit| self.problem(at, MachineFault::TooManyMoves(limit.most()));
        limit.check(count).map_err(too_many)
    }

    pub(super) fn automaton(&mut self, root: Node) -> Result<Fa, Problem> {
        let Graph {
            mut states,
            transitions,
            ..
        } = self.graph(root)?;
        let mut word_moves = IndexSet::new();
        let mut move_count = 0;
        for Transition { node, from, to } in transitions {
            for word in self.words(node)? {
                move_count += word.len();
                word_moves.insert(WordMove { from, word, to });
            }
            self.check_move_count(move_count, Limit::MACHINE_FILE, node)?;
        }
        let alphabet = Alphabet::new(word_moves.iter().flat_map(|step| step.word.clone()));
        let mut moves = Vec::new();
        for WordMove { from, word, to } in word_moves {
            moves.extend(fa::Move::spelling(
                from,
                &letters(&word, &alphabet),
                to,
                &mut states,
            ));
        }
        Ok(Fa::new(alphabet, states, moves))
    }

    pub(super) fn pushdown(&mut self, root: Node) -> Result<Pda, Problem> {
        let Graph {
            mut states,
            transitions,
            ..
        } = self.graph(root)?;
        let mut symbols = IndexSet::from(["Z".to_owned()]);
        let bottom = StackSymbol::at(0);
        let mut word_moves = IndexSet::new();
        let mut move_count = 0;
        for transition in transitions {
            let on_stack = self.stack_move(&transition, &mut symbols)?;
            let word = self.word(transition.node)?;
            move_count += word.len().max(1);
            self.check_move_count(move_count, Limit::PDA_FILE, transition.node)?;
            word_moves.insert((on_stack, word));
        }
        let alphabet = Alphabet::new(word_moves.iter().flat_map(|(_, word)| word.clone()));
        let mut moves = Vec::new();
        for (on_stack, word) in word_moves {
            let word = letters(&word, &alphabet);
            moves.extend(notation::pda::spelled_out(
                on_stack,
                &word,
                &mut states,
                &mut symbols,
            ));
        }
        // The file does not say how the PDA accepts.
        let mut acceptance = Acceptance::FinalState;
        if states.accepting().next().is_none() {
            self.note(root, JflapNote::EmptyStack);
            acceptance = Acceptance::EmptyStack;
        }
        let symbols = symbols.into_iter().collect();
        Ok(Pda::new(
            alphabet,
            states,
            symbols,
            vec![bottom],
            acceptance,
            moves,
        ))
    }

    /// The move of `transition`, without what it reads.
    fn stack_move(
        &mut self,
        transition: &Transition,
        symbols: &mut IndexSet<String>,
    ) -> Result<pda::Move, Problem> {
        let &Transition { node, from, to } = transition;
        let mut intern = |string: Vec<char>| {
            let indices = string
                .into_iter()
                .map(|name| symbols.insert_full(name.into()));
            indices.map(|(index, _)| StackSymbol::at(index)).collect()
        };
        let pop = intern(self.symbols(child(node, "pop"))?);
        let push = intern(self.symbols(child(node, "push"))?);
        if value(child(node, "pop")).contains("Z0") {
            self.note(node, JflapNote::BottomIsZ);
        }
        Ok(pda::Move {
            from,
            read: None,
            pop,
            to,
            push,
        })
    }
}
