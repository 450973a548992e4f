//! Trees for LaTeX. The leaves stand in a row of equal steps, and each parent over the middle of its children.

use super::text_size;
use crate::figure::tree::Visit;
use crate::figure::{Cell, Tree};

// In centimetres.
const LEVEL_HEIGHT: f64 = 0.95;
const LABEL_GAP: f64 = 0.2;
/// TeX's arithmetic overflows soon after this.
const WIDEST: f64 = 400.0;

/// A node whose children are being placed.
struct Parent<'a> {
    number: usize,
    label: &'a Cell,
    children: Vec<Placed>,
}

struct Placed {
    number: usize,
    x: f64,
}

pub fn tree_picture(tree: &Tree, typeset: impl Fn(&Cell) -> String) -> String {
    let visits = tree.walk();
    let label_width = |visit: &Visit| match visit {
        Visit::Enter(label) => text_size(std::slice::from_ref(&label.text)).x,
        Visit::Leave => 0.0,
    };
    let widest_label = visits.iter().map(label_width).fold(0.0, f64::max);
    let pitch = (widest_label + LABEL_GAP).min(WIDEST / tree.len() as f64);
    let mut tikz = String::from("\\begin{tikzpicture}[inner sep=2pt]\n");
    let mut path: Vec<Parent> = Vec::new();
    let mut next_leaf = 0.0;
    for (number, visit) in visits.into_iter().enumerate() {
        if let Visit::Enter(label) = visit {
            path.push(Parent {
                number,
                label,
                children: Vec::new(),
            });
            continue;
        }
        let Some(node) = path.pop() else { break };
        let x = node.middle().unwrap_or(next_leaf);
        if node.children.is_empty() {
            next_leaf += pitch;
        }
        let y = 0.0 - path.len() as f64 * LEVEL_HEIGHT;
        let number = node.number;
        tikz += &format!(
            "\\node (t{number}) at ({x:.2}, {y:.2}) {{{}}};\n",
            typeset(node.label)
        );
        for child in &node.children {
            tikz += &format!("\\draw (t{number}.south) -- (t{}.north);\n", child.number);
        }
        if let Some(parent) = path.last_mut() {
            parent.children.push(Placed { number, x });
        }
    }
    tikz + "\\end{tikzpicture}"
}

impl Parent<'_> {
    fn middle(&self) -> Option<f64> {
        Some(f64::midpoint(
            self.children.first()?.x,
            self.children.last()?.x,
        ))
    }
}
