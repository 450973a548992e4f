//! One small change to a grammar, a machine or an expression.

use crate::engine::fa::{self, Fa};
use crate::engine::grammar::Rule;
use crate::engine::regex::{Node, Regex};
use crate::engine::{Model, State, States, pda, tm};

/// A rule or a move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Rule(Rule),
    FaMove(fa::Move),
    PdaMove(pda::Move),
    TmMove(tm::Move),
}

/// The way from the root of an expression to one of its nodes: the index of each part to enter.
pub type Path = Vec<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Add(Part),
    Remove(Part),
    Replace {
        old: Part,
        new: Part,
    },
    /// Makes a state accepting, or no longer accepting.
    Toggle(State),
    StartAt(State),
    Rewrite {
        path: Path,
        new: Node,
    },
}

impl Part {
    /// The rules or moves of `model`, in the order of their indices.
    pub fn all_of(model: &Model) -> Vec<Self> {
        match model {
            Model::Grammar(grammar) => grammar.rules().iter().cloned().map(Self::Rule).collect(),
            Model::Fa(fa) => fa.moves().iter().copied().map(Self::FaMove).collect(),
            Model::Pda(pda) => pda.moves().iter().cloned().map(Self::PdaMove).collect(),
            Model::Tm(tm) => tm.moves().iter().cloned().map(Self::TmMove).collect(),
            Model::Regex(_)
            | Model::GeneralGrammar(_)
            | Model::Language(_)
            | Model::Pcp(_)
            | Model::Mealy(_)
            | Model::Moore(_) => Vec::new(),
        }
    }

    /// The state that a move leaves, and the one that it enters.
    pub fn ends(&self) -> Option<[State; 2]> {
        match self {
            Self::Rule(_) => None,
            Self::FaMove(edge) => Some([edge.from, edge.to]),
            Self::PdaMove(edge) => Some([edge.from, edge.to]),
            Self::TmMove(edge) => Some([edge.from, edge.to]),
        }
    }
}

impl Edit {
    /// `model` after the edit. An edit for another kind of model changes nothing.
    pub fn apply(&self, model: &Model) -> Model {
        let mut parts = Part::all_of(model);
        let mut states = model.states().cloned();
        match self {
            Self::Add(part) => parts.push(part.clone()),
            Self::Remove(part) => parts.retain(|known| known != part),
            Self::Replace { old, new } => {
                if let Some(part) = parts.iter_mut().find(|part| *part == old) {
                    *part = new.clone();
                }
            }
            Self::Toggle(state) => {
                if let Some(states) = &mut states {
                    states.accept(*state, !states.accepts(*state));
                }
            }
            Self::StartAt(state) => states = states.map(|states| states.starting_at(*state)),
            Self::Rewrite { path, new } => {
                if let Model::Regex(regex) = model {
                    let root = replaced(regex.root(), path, new);
                    return Model::Regex(Regex::new(regex.alphabet().clone(), root));
                }
            }
        }
        rebuilt(model, parts, states)
    }

    /// The rule or move that the edit takes away.
    pub fn old_part(&self) -> Option<&Part> {
        match self {
            Self::Remove(old) | Self::Replace { old, .. } => Some(old),
            Self::Add(_) | Self::Toggle(_) | Self::StartAt(_) | Self::Rewrite { .. } => None,
        }
    }

    /// The rule or move that the edit brings in.
    pub fn new_part(&self) -> Option<&Part> {
        match self {
            Self::Add(new) | Self::Replace { new, .. } => Some(new),
            Self::Remove(_) | Self::Toggle(_) | Self::StartAt(_) | Self::Rewrite { .. } => None,
        }
    }
}

fn rebuilt(model: &Model, parts: Vec<Part>, states: Option<States>) -> Model {
    let mut rules = Vec::new();
    let mut fa_moves = Vec::new();
    let mut pda_moves = Vec::new();
    let mut tm_moves = Vec::new();
    for part in parts {
        match part {
            Part::Rule(rule) => rules.push(rule),
            Part::FaMove(edge) => fa_moves.push(edge),
            Part::PdaMove(edge) => pda_moves.push(edge),
            Part::TmMove(edge) => tm_moves.push(edge),
        }
    }
    let or_old = |old: &States| states.clone().unwrap_or_else(|| old.clone());
    match model {
        Model::Grammar(grammar) => Model::Grammar(grammar.with_rules(rules)),
        Model::Fa(fa) => Model::Fa(Fa::new(
            fa.alphabet().clone(),
            or_old(fa.states()),
            fa_moves,
        )),
        Model::Pda(pda) => Model::Pda(pda.with_states(or_old(pda.states())).with_moves(pda_moves)),
        Model::Tm(tm) => Model::Tm(tm.with(or_old(tm.states()), tm_moves)),
        Model::Regex(_)
        | Model::GeneralGrammar(_)
        | Model::Language(_)
        | Model::Pcp(_)
        | Model::Mealy(_)
        | Model::Moore(_) => model.clone(),
    }
}

/// The node at the end of `path`, or the last one on the way that exists.
pub fn node_at<'n>(root: &'n Node, path: &[usize]) -> &'n Node {
    match path.split_first() {
        Some((&index, rest)) if index < root.parts().len() => node_at(&root.parts()[index], rest),
        _ => root,
    }
}

/// `root` with `new` at the end of `path`.
fn replaced(root: &Node, path: &[usize], new: &Node) -> Node {
    let Some((&index, rest)) = path.split_first() else {
        return new.clone();
    };
    let mut parts = root.parts().to_vec();
    let Some(part) = parts.get_mut(index) else {
        return root.clone();
    };
    *part = replaced(part, rest, new);
    let only = part.clone().into();
    match root {
        Node::Union(_) => Node::Union(parts.into()),
        Node::Concat(_) => Node::Concat(parts.into()),
        Node::Star(_) => Node::Star(only),
        Node::Plus(_) => Node::Plus(only),
        Node::Optional(_) => Node::Optional(only),
        Node::Power(_, count) => Node::Power(only, *count),
        Node::Nothing | Node::Empty | Node::Letter(_) => root.clone(),
    }
}
