//! Trees for LaTeX. Each subtree stands as close to its elder siblings as their nodes allow, and each parent over the
//! middle of its children.

use super::text_size;
use crate::figure::tree::Visit;
use crate::figure::{Cell, Tree};

// In centimetres.
const LEVEL_HEIGHT: f64 = 0.95;
const LABEL_GAP: f64 = 0.35;
/// TeX's arithmetic overflows at about 575 cm, which 200 labels of this width stay below.
const WIDEST_LABEL: f64 = 2.4;

struct Node<'a> {
    label: &'a Cell,
    parent: Option<usize>,
    depth: usize,
    x: f64,
}

impl Node<'_> {
    /// How far it keeps others from its middle.
    fn reach(&self) -> f64 {
        let width = text_size(std::slice::from_ref(&self.label.text)).x;
        (width.min(WIDEST_LABEL) + LABEL_GAP) / 2.0
    }
}

pub fn tree_picture(tree: &Tree, typeset: impl Fn(&Cell) -> String) -> String {
    let mut tikz = String::from("\\begin{tikzpicture}[inner sep=2pt]\n");
    for (number, node) in placed(tree).iter().enumerate() {
        let Node { x, depth, .. } = *node;
        // Negating the root's 0 would print it as -0.00.
        let y = 0.0 - depth as f64 * LEVEL_HEIGHT;
        let label = typeset(node.label);
        tikz += &format!("\\node (t{number}) at ({x:.2}, {y:.2}) {{{label}}};\n");
        if let Some(parent) = node.parent {
            tikz += &format!("\\draw (t{parent}.south) -- (t{number}.north);\n");
        }
    }
    tikz + "\\end{tikzpicture}"
}

/// In reading order, so a subtree that is complete is the end of the list.
fn placed(tree: &Tree) -> Vec<Node<'_>> {
    let mut nodes = Vec::new();
    let mut path = Vec::new();
    for visit in tree.walk() {
        match visit {
            Visit::Enter(label) => {
                nodes.push(Node {
                    label,
                    parent: path.last().copied(),
                    depth: path.len(),
                    x: 0.0,
                });
                path.push(nodes.len() - 1);
            }
            Visit::Leave => {
                let Some(root) = path.pop() else { break };
                centre_over_children(&mut nodes, root);
                move_beside_siblings(&mut nodes, root);
            }
        }
    }
    nodes
}

fn centre_over_children(nodes: &mut [Node], root: usize) {
    let children = Vec::from_iter(nodes.iter().filter(|node| node.parent == Some(root)));
    if let (Some(first), Some(last)) = (children.first(), children.last()) {
        nodes[root].x = f64::midpoint(first.x, last.x);
    }
}

fn move_beside_siblings(nodes: &mut [Node], root: usize) {
    let Some(parent) = nodes[root].parent else {
        return;
    };
    let (earlier, subtree) = nodes.split_at_mut(root);
    let mut shifts = Vec::new();
    for left in &earlier[parent + 1..] {
        let level = subtree.iter().filter(|right| right.depth == left.depth);
        shifts.extend(level.map(|right| left.x + left.reach() + right.reach() - right.x));
    }
    let shift = shifts.into_iter().reduce(f64::max).unwrap_or(0.0);
    for node in subtree {
        node.x += shift;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Words;

    #[test]
    fn a_deep_tree_stays_narrow_and_no_two_nodes_touch() {
        let mut tree = Tree::default();
        let mut variable = tree.add(None, "S".text().into());
        for _ in 0..30 {
            tree.add(Some(variable), "a".text().into());
            let inner = tree.add(Some(variable), "S".text().into());
            tree.add(Some(variable), "b".text().into());
            variable = inner;
        }
        let nodes = placed(&tree);
        for (index, left) in nodes.iter().enumerate() {
            assert!((left.x - nodes[0].x).abs() < 1.0);
            for right in nodes[index + 1..]
                .iter()
                .filter(|right| right.depth == left.depth)
            {
                assert!(right.x - left.x > LABEL_GAP);
            }
        }
    }
}
