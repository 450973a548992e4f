//! State diagrams for LaTeX, with TikZ's `automata` and `arrows.meta` libraries.

use super::latex::text;
use super::{Graph, Mark, Style, Text};

pub fn picture(graph: &Graph, style: Style) -> String {
    let (style, places) = (Style { ascii: false, ..style }, graph.places());
    let widest = |texts: &mut dyn Iterator<Item = &Text>| texts.map(Text::width).max().unwrap_or(0) as f64 * 0.17;
    let name = widest(&mut graph.nodes.iter().map(|node| &node.label.text));
    let tallest = graph.edges.iter().map(|edge| edge.lines.len()).max().unwrap_or(1) as f64;
    let pitch = (2.2 + name + widest(&mut graph.edges.iter().flat_map(|edge| &edge.lines)), 2.2 + 0.45 * tallest);
    let mut tikz = String::from(
        "\\begin{tikzpicture}[->, >=Stealth, shorten >=1pt, auto, initial text={},\n  \
         every state/.style={rectangle, rounded corners=4mm, minimum size=8mm}]\n",
    );
    for (index, (node, place)) in graph.nodes.iter().zip(&places).enumerate() {
        let looks = [
            (node.start, ", initial"),
            (node.accepting, ", accepting"),
            (node.label.mark != Mark::None, ", fill=black!15"),
        ];
        let looks: String = looks.iter().filter(|look| look.0).map(|look| look.1).collect();
        let (x, y) = (place.0 as f64 * pitch.0, 0.0 - place.1 as f64 * pitch.1);
        tikz +=
            &format!("\\node[state{looks}] (n{index}) at ({x:.1}, {y:.1}) {{{}}};\n", text(&node.label.text, style));
    }
    for edge in &graph.edges {
        let (from, to) = (places[edge.from], places[edge.to]);
        let span = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1));
        let returns = graph.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from));
        let is_lowest = places.iter().all(|other| other.0 != from.0 || other.1 <= from.1) && from.1 > 0;
        // A long edge to the right goes over the loops, and one to the left below the states.
        let route = match span {
            0 if is_lowest => "loop below",
            0 => "loop above",
            1 if returns => "bend left=15",
            1 => "",
            _ if from.0 < to.0 && from.1 == to.1 && !returns => "bend right=32, swap",
            _ if from.0 < to.0 && from.1 == to.1 => "bend left=55",
            _ => "bend left=28",
        };
        let lit = edge.lines.iter().flat_map(Text::pieces).any(|piece| piece.mark != Mark::None);
        let label = edge.lines.iter().map(|line| text(line, style)).collect::<Vec<_>>().join("\\\\ ");
        let (weight, along) =
            (if lit { "[very thick]" } else { "" }, if from.0 != to.0 && from.1 != to.1 { ", pos=0.35" } else { "" });
        tikz += &format!(
            "\\path{weight} (n{}) edge[{route}] node[align=center, inner sep=2pt{along}] {{{label}}} (n{});\n",
            edge.from, edge.to
        );
    }
    tikz + "\\end{tikzpicture}"
}
