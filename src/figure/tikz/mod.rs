//! State diagrams and trees for LaTeX, with TikZ's `automata` and `arrows.meta` libraries.

mod geometry;
mod page;
mod tree;

use super::graph::{Edge, Node, Place};
use super::latex::{preamble_comment, typeset, typeset_literally};
use super::{Graph, Mark, Size, Style, Text};
use geometry::{Rectangle, Vector};
use page::{Link, Route};
pub(super) use tree::tree_picture;

// In centimetres, at 11 points.
const LETTER_WIDTH: f64 = 0.19;
const LINE_HEIGHT: f64 = 0.48;
const TEXT_PADDING: f64 = 0.15;
const SMALLEST_STATE: f64 = 0.9;

/// The distance between two layers and between two rows, before names and labels are added.
const SPACING: Vector = Vector::new(1.9, 2.4);

/// A diagram of this width shrinks to three quarters on a page. A wider one is folded.
const WIDEST_ON_PAGE: f64 = 22.0;

/// Folding a diagram into fewer layers than this would not make it easier to read.
const FEWEST_FOLDED_LAYERS: usize = 3;

const BEGIN: &str = "\\begin{tikzpicture}[->, >=Stealth, shorten >=1pt, initial text={},
  every state/.style={rectangle, rounded corners=4mm, minimum size=8mm},
  accepting/.style={double, double distance=1.5pt}]
";

/// The diagram alone, after comments that name the preamble that it needs. Kleene can read it back.
pub fn fragment(graph: &Graph, style: Style) -> String {
    let style = Style {
        ascii: false,
        ..style
    };
    let typeset = |text: &Text| typeset_literally(text, style);
    preamble_comment() + &picture(graph, f64::INFINITY, &typeset) + "\n"
}

/// The diagram as a figure of a document.
pub(super) fn on_page(graph: &Graph, style: Style) -> String {
    picture(graph, WIDEST_ON_PAGE, &|text| typeset(text, style))
}

type Typeset<'a> = &'a dyn Fn(&Text) -> String;

fn picture(graph: &Graph, widest: f64, typeset: Typeset) -> String {
    let links: Vec<Link> = graph
        .edges
        .iter()
        .map(|edge| Link {
            from: edge.from,
            to: edge.to,
            label_size: text_size(&edge.lines),
        })
        .collect();
    let states = state_areas(graph, &links, widest);
    let mut tikz = BEGIN.to_owned();
    for (index, (node, area)) in graph.nodes.iter().zip(&states).enumerate() {
        tikz += &node_command(index, node, area.centre, typeset);
    }
    for (edge, route) in graph.edges.iter().zip(page::routes(&states, &links)) {
        tikz += &edge_command(edge, route, typeset);
    }
    tikz + "\\end{tikzpicture}"
}

fn text_size(lines: &[Text]) -> Vector {
    let Size { width, height } = Size::of(lines);
    Vector::new(
        width as f64 * LETTER_WIDTH + TEXT_PADDING,
        height as f64 * LINE_HEIGHT,
    )
}

fn state_areas(graph: &Graph, links: &[Link], widest: f64) -> Vec<Rectangle> {
    let state_width = |node: &Node| {
        let name = text_size(std::slice::from_ref(&node.label.text));
        name.x.max(SMALLEST_STATE)
    };
    let widest_state = graph.nodes.iter().map(state_width).fold(0.0, f64::max);
    let labels = links.iter().map(|link| link.label_size);
    let widest_label = labels.clone().map(|size| size.x).fold(0.0, f64::max);
    let tallest_label = labels.map(|size| size.y).fold(0.0, f64::max);
    let layer_pitch = SPACING.x + widest_state + widest_label;
    let row_pitch = SPACING.y + tallest_label;
    let fitting_layers = ((widest / layer_pitch) as usize).saturating_add(1);
    let places = folded(graph.places(), fitting_layers.max(FEWEST_FOLDED_LAYERS));
    let areas = graph
        .nodes
        .iter()
        .zip(places)
        .map(|(node, place)| Rectangle {
            // Negating the first row's 0 would print it as -0.0.
            centre: Vector::new(
                place.layer as f64 * layer_pitch,
                0.0 - place.row as f64 * row_pitch,
            ),
            size: Vector::new(state_width(node), SMALLEST_STATE),
        });
    areas.collect()
}

/// The layers in bands of at most `most_layers`, one below the other. Every second band runs from right to left.
fn folded(mut places: Vec<Place>, most_layers: usize) -> Vec<Place> {
    let layers = places
        .iter()
        .map(|place| place.layer + 1)
        .max()
        .unwrap_or(1);
    let rows = places.iter().map(|place| place.row + 1).max().unwrap_or(1);
    let band_layers = layers.div_ceil(layers.div_ceil(most_layers));
    for place in &mut places {
        let band = place.layer / band_layers;
        place.layer %= band_layers;
        place.row += band * rows;
        if band % 2 == 1 {
            place.layer = band_layers - 1 - place.layer;
        }
    }
    places
}

fn node_command(index: usize, node: &Node, Vector { x, y }: Vector, typeset: Typeset) -> String {
    let mut options = String::from("state");
    if node.start {
        options += ", initial";
    }
    if node.accepting {
        options += ", accepting";
    }
    if node.label.mark != Mark::None {
        options += ", fill=black!15";
    }
    let name = typeset(&node.label.text);
    format!("\\node[{options}] (n{index}) at ({x:.1}, {y:.1}) {{{name}}};\n")
}

fn edge_command(edge: &Edge, route: Route, typeset: Typeset) -> String {
    let mut label_options = String::from("align=center, inner sep=2pt");
    let shape = match route {
        Route::Loop { above: true } => "loop above".to_owned(),
        Route::Loop { above: false } => "loop below".to_owned(),
        Route::Arc { bend, label } => {
            let side = if label.on_left { "left" } else { "right" };
            label_options += &format!(", pos={}, auto={side}", label.along);
            format!("bend left={bend}")
        }
    };
    let weight = if edge.is_lit() { "[very thick]" } else { "" };
    let lines: Vec<String> = edge.lines.iter().map(typeset).collect();
    let label = lines.join("\\\\ ");
    let Edge { from, to, .. } = edge;
    format!("\\path{weight} (n{from}) edge[{shape}] node[{label_options}] {{{label}}} (n{to});\n")
}
