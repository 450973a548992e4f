//! JFLAP's Mealy and Moore machines.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::machines::{Graph, Transition};
use super::messages::JflapFault;
use super::{Importer, child};
use crate::engine::transducer::{Reaction, Situation, Transducer};
use crate::engine::{Alphabet, Kind, Limit};
use crate::notation::Problem;
use crate::notation::transducer::OutputFault;

/// A letter that begins another letter, and that other letter. JFLAP could cut a word at either.
pub fn overlapping_letters(alphabet: &Alphabet) -> Option<[&str; 2]> {
    // The names are sorted, so a beginning stands straight before a name that has it.
    let mut neighbours = alphabet.names().zip(alphabet.names().skip(1));
    let (short, long) = neighbours.find(|(short, long)| long.starts_with(short))?;
    Some([short, long])
}

impl Importer<'_> {
    /// A label of several characters, such as the `01` of an adder, is one letter.
    pub(super) fn transducer(&mut self, root: Node, kind: Kind) -> Result<Transducer, Problem> {
        let graph = self.graph(root)?;
        self.check_move_count(graph.transitions.len(), Limit::MACHINE_FILE, root)?;
        let mut labels = Vec::new();
        for transition in &graph.transitions {
            labels.push(self.text_of(transition.node, "read")?);
        }
        let alphabet = Alphabet::new(&labels);
        if let Some([short, long]) = overlapping_letters(&alphabet) {
            return Err(self.problem(root, JflapFault::OverlappingLabels { short, long }));
        }
        let moves = self.reactions(&graph, &labels, &alphabet, kind)?;
        if kind == Kind::Mealy {
            return Ok(Transducer::mealy(alphabet, graph.states, moves));
        }
        let mut outputs = Vec::new();
        for &node in graph.state_nodes.values() {
            outputs.push(self.text_of(node, "output")?);
        }
        let moves = moves.into_iter().map(|(at, reaction)| (at, reaction.to));
        Ok(Transducer::moore(
            alphabet,
            graph.states,
            moves.collect(),
            outputs,
        ))
    }

    fn text_of(&mut self, node: Node, field: &'static str) -> Result<String, Problem> {
        Ok(String::from_iter(self.symbols(child(node, field))?))
    }

    /// `labels` has what each transition reads. The outputs on a Moore machine's transitions are only copies.
    fn reactions(
        &mut self,
        graph: &Graph,
        labels: &[String],
        alphabet: &Alphabet,
        kind: Kind,
    ) -> Result<BTreeMap<Situation, Reaction>, Problem> {
        let mut moves = BTreeMap::new();
        for (&Transition { node, from, to }, label) in graph.transitions.iter().zip(labels) {
            let Some(letter) = alphabet.find(label) else {
                return Err(self.problem(node, JflapFault::EmptyMoveWithOutput));
            };
            let mut output = String::new();
            if kind == Kind::Mealy {
                output = self.text_of(node, "transout")?;
            }
            let reaction = Reaction { to, output };
            let entry = moves.entry(Situation {
                state: from,
                letter,
            });
            if *entry.or_insert_with(|| reaction.clone()) != reaction {
                let fault = OutputFault::TwoMoves {
                    state: graph.states.name(from),
                    letter: label,
                };
                return Err(self.problem(node, fault));
            }
        }
        Ok(moves)
    }
}
