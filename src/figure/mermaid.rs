//! State diagrams for Mermaid, which many Markdown viewers draw.

use super::{Graph, Style, Text};

/// Mermaid reads any other sign of ASCII as its own syntax, as Markdown or as HTML.
const HARMLESS: &str = " ,;:/'=?!{}()[]";

/// A flowchart, since Mermaid's state diagrams have no double circle.
pub fn flowchart(graph: &Graph, style: Style) -> String {
    let mut chart = String::from("flowchart LR\n");
    for (index, node) in graph.nodes.iter().enumerate() {
        let name = escaped(&node.label.text, style);
        if node.accepting {
            chart += &format!("  n{index}(((\"{name}\")))\n");
        } else {
            chart += &format!("  n{index}((\"{name}\"))\n");
        }
        if node.start {
            chart += &format!("  start[\" \"] --> n{index}\n");
        }
    }
    for edge in &graph.edges {
        let lines = Vec::from_iter(edge.lines.iter().map(|line| escaped(line, style)));
        let label = lines.join("<br>");
        chart += &format!("  n{} -->|\"{label}\"| n{}\n", edge.from, edge.to);
    }
    chart + "  style start fill:none,stroke:none\n"
}

fn escaped(text: &Text, style: Style) -> String {
    let escape = |sign: char| {
        if sign.is_ascii_punctuation() && !HARMLESS.contains(sign) {
            format!("#{};", u32::from(sign))
        } else {
            sign.to_string()
        }
    };
    style.spell(text).plain().chars().map(escape).collect()
}
