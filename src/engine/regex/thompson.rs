//! Thompson's construction: an automaton for each part of the expression, from the letters up.

use std::ops::Range;

use super::{Node, Regex};
use crate::engine::fa::{Fa, Move};
use crate::engine::{Alphabet, Limit, State, States};

/// The automaton of one part. No move enters its start, and no move leaves its end.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub start: State,
    pub end: State,
    /// A range of [`Thompson::moves`].
    pub moves: Range<usize>,
}

/// The fragments of a node's parts are joined into one.
#[derive(Clone, Debug)]
pub struct Step {
    pub node: Node,
    pub parts: Vec<Fragment>,
    pub whole: Fragment,
}

impl Step {
    /// The range of [`Thompson::moves`] that this step adds.
    pub fn added(&self) -> Range<usize> {
        let first_new = match self.parts.last() {
            Some(part) => part.moves.end,
            None => self.whole.moves.start,
        };
        first_new..self.whole.moves.end
    }
}

/// The work that is left of a walk through the expression in postorder.
#[derive(Clone, Debug)]
enum Task {
    /// Build the node's parts, and then the node.
    Visit(Node),
    /// Build the node, whose parts are the last fragments.
    Join(Node),
}

#[derive(Clone, Debug)]
pub struct Thompson {
    alphabet: Alphabet,
    /// The next is last.
    tasks: Vec<Task>,
    /// The fragments that are not yet part of a larger one.
    fragments: Vec<Fragment>,
    moves: Vec<Move>,
    state_count: usize,
    /// Names for all the states of the result. Without them, the states are numbered.
    names: Option<States>,
}

impl Thompson {
    pub fn new(regex: &Regex) -> Result<Self, Limit> {
        Limit::EXPRESSION.check(regex.root().size())?;
        Ok(Self {
            alphabet: regex.alphabet().clone(),
            tasks: vec![Task::Visit(regex.root().clone())],
            fragments: Vec::new(),
            moves: Vec::new(),
            state_count: 0,
            names: None,
        })
    }

    /// The same construction with these names for the states of its result.
    pub fn with_states(&self, names: &States) -> Self {
        Self {
            names: Some(names.clone().accepting_where(|_| false)),
            ..self.clone()
        }
    }

    /// The moves so far, in the order in which they were made.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The automaton with these moves that starts at the fragment's start and accepts at its end.
    pub fn automaton(&self, fragment: &Fragment, moves: impl IntoIterator<Item = Move>) -> Fa {
        let all = self
            .names
            .clone()
            .unwrap_or_else(|| States::numbered(self.state_count));
        let mut states = all.starting_at(fragment.start);
        states.truncate(self.state_count);
        states.accept(fragment.end, true);
        Fa::new(self.alphabet.clone(), states, moves)
    }

    /// Takes the steps that are left.
    pub fn finish(mut self) -> Fa {
        while self.next().is_some() {}
        // The last step leaves exactly one fragment, that of the whole expression.
        self.automaton(&self.fragments[0], self.moves.iter().copied())
    }

    fn new_state(&mut self) -> State {
        self.state_count += 1;
        State::at(self.state_count - 1)
    }

    /// The next node whose parts are all built.
    fn next_node(&mut self) -> Option<Node> {
        loop {
            match self.tasks.pop()? {
                Task::Join(node) => return Some(node),
                Task::Visit(node) => {
                    self.tasks.push(Task::Join(node.clone()));
                    for _ in 0..node.copies() {
                        let parts = node.parts().iter().rev().cloned();
                        self.tasks.extend(parts.map(Task::Visit));
                    }
                }
            }
        }
    }

    /// Adds the moves of `node`, and gives its start and end.
    fn join(&mut self, node: &Node, parts: &[Fragment]) -> [State; 2] {
        let is_sequence = matches!(node, Node::Concat(_) | Node::Power(..));
        if is_sequence && let (Some(first), Some(last)) = (parts.first(), parts.last()) {
            for neighbours in parts.windows(2) {
                self.link(neighbours[0].end, neighbours[1].start);
            }
            return [first.start, last.end];
        }
        let start = self.new_state();
        let end = self.new_state();
        for part in parts {
            self.link(start, part.start);
            self.link(part.end, end);
        }
        if let (Node::Star(_) | Node::Plus(_), [repeated]) = (node, parts) {
            self.link(repeated.end, repeated.start);
        }
        match node {
            Node::Letter(letter) => self.moves.push(Move::on(start, *letter, end)),
            // A sequence only gets here if it has no parts.
            Node::Empty | Node::Star(_) | Node::Optional(_) | Node::Concat(_) | Node::Power(..) => {
                self.link(start, end);
            }
            Node::Nothing | Node::Union(_) | Node::Plus(_) => {}
        }
        [start, end]
    }

    fn link(&mut self, from: State, to: State) {
        self.moves.push(Move::epsilon(from, to));
    }
}

impl Iterator for Thompson {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let node = self.next_node()?;
        let part_count = node.parts().len() * node.copies();
        let parts = self.fragments.split_off(self.fragments.len() - part_count);
        let first_move = match parts.first() {
            Some(part) => part.moves.start,
            None => self.moves.len(),
        };
        let [start, end] = self.join(&node, &parts);
        let whole = Fragment {
            start,
            end,
            moves: first_move..self.moves.len(),
        };
        self.fragments.push(whole.clone());
        Some(Step { node, parts, whole })
    }
}
