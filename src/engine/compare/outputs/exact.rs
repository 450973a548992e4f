//! Compares two transducers on the words of a DFA, by a breadth-first search of what all three can be in at once.
//!
//! Between two inputs, one machine may be ahead with its output, so the search also keeps that lead. If the machines
//! are equal on all inputs, three states that can still lead to an input have only one lead, and the search ends.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::OutputComparison;
use crate::engine::fa::Fa;
use crate::engine::transducer::Transducer;
use crate::engine::{Budget, Letter, Limit, State, Word};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// `None` for a machine that is stuck.
    states: [Option<State>; 2],
    state_of_inputs: State,
    /// What each has written beyond their common beginning; one is empty. `None` if they can never be equal again.
    leads: Option<[String; 2]>,
}

impl Node {
    fn has_equal_outputs(&self) -> bool {
        let leads = self.leads.as_ref();
        leads.is_some_and(|leads| leads.iter().all(String::is_empty))
    }
}

/// How the search first came to a node.
#[derive(Clone, Copy)]
struct Link {
    parent: usize,
    letter: Letter,
}

/// In the order of discovery.
type Nodes = IndexMap<Node, Option<Link>, FxBuildHasher>;

/// `inputs` is a minimal complete DFA, and both machines have its letters.
pub fn compare(
    machines: [&Transducer; 2],
    first_outputs: [&str; 2],
    inputs: &Fa,
    limit: Limit,
) -> OutputComparison {
    let start = Node {
        states: machines.map(|machine| Some(machine.states().start())),
        state_of_inputs: inputs.states().start(),
        leads: leads(first_outputs.map(String::from)),
    };
    let mut nodes = Nodes::from_iter([(start, None)]);
    let mut budget = Budget::new(limit);
    let mut index = 0;
    while let Some((node, _)) = nodes.get_index(index) {
        let node = node.clone();
        if inputs.states().accepts(node.state_of_inputs) && !node.has_equal_outputs() {
            return OutputComparison::Different(word_to(&nodes, index));
        }
        for letter in inputs.alphabet().letters() {
            let Some(next) = successor(&node, letter, machines, inputs) else {
                continue;
            };
            if nodes.contains_key(&next) {
                continue;
            }
            let lead: usize = next.leads.iter().flatten().map(String::len).sum();
            if let Err(limit) = budget.spend(1 + lead) {
                return match word_to(&nodes, index).len().checked_sub(1) {
                    Some(length) => OutputComparison::Agree { length },
                    None => OutputComparison::Unknown { limit, input: None },
                };
            }
            let parent = index;
            nodes.insert(next, Some(Link { parent, letter }));
        }
        index += 1;
    }
    let pair = |node: &Node| Some([node.states[0]?, node.states[1]?]);
    let pairs: IndexSet<[State; 2]> = nodes.keys().filter_map(pair).collect();
    OutputComparison::Equal {
        pairs: pairs.into_iter().collect(),
    }
}

/// `None` if no input goes on this way, or if neither machine has an output for those that do.
fn successor(node: &Node, letter: Letter, machines: [&Transducer; 2], inputs: &Fa) -> Option<Node> {
    let state_of_inputs = inputs.target(node.state_of_inputs, letter)?;
    let mut moves = inputs.moves_from(state_of_inputs).iter();
    if !inputs.states().accepts(state_of_inputs) && moves.all(|edge| edge.to == state_of_inputs) {
        return None;
    }
    let name = inputs.alphabet().name(letter);
    let steps = [0, 1].map(|side| {
        let machine = machines[side];
        machine.step(node.states[side]?, machine.alphabet().find(name)?)
    });
    let leads = match (&node.leads, steps) {
        (_, [None, None]) => return None,
        (Some([first_lead, second_lead]), [Some(first), Some(second)]) => leads([
            first_lead.clone() + first.output,
            second_lead.clone() + second.output,
        ]),
        _ => None,
    };
    Some(Node {
        states: steps.map(|step| Some(step?.to)),
        state_of_inputs,
        leads,
    })
}

/// The two texts without their common beginning, if one of them begins the other.
fn leads([first, second]: [String; 2]) -> Option<[String; 2]> {
    if let Some(lead) = first.strip_prefix(&second) {
        return Some([lead.into(), String::new()]);
    }
    let lead = second.strip_prefix(&first)?;
    Some([String::new(), lead.into()])
}

fn word_to(nodes: &Nodes, mut index: usize) -> Word {
    let mut word = Word::new();
    while let Some(link) = nodes[index] {
        word.push(link.letter);
        index = link.parent;
    }
    word.reverse();
    word
}
