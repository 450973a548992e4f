//! JFLAP's `.jff` files, with JFLAP's meaning.

mod blocks;
mod export;
mod languages;
mod machines;
mod messages;
#[cfg(test)]
mod tests;
mod transducers;
mod turing;

use roxmltree::{Document, Node, ParsingOptions};

pub use export::{ExportError, Place, fitted, write};

use super::problem::Fault;
use super::report::add_note;
use super::{Note, Problem, Reading, Signs, Span, printable};
use crate::engine::{Kind, Model};
use crate::notation::limits::JFLAP_NODES;
use messages::{JflapFault, JflapNote};

const MOST_TAPES: usize = 5;
const BLANK: char = '□';

/// XML allows nothing before its declaration, and pasted text often has something there.
fn xml_part(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

pub fn is_file(text: &str) -> bool {
    let text = xml_part(text);
    let Some(after_name) = text.strip_prefix("<structure") else {
        return text.starts_with("<?xml") || text.starts_with("<!--");
    };
    // `<structure> ::= …` is a grammar's rule.
    let is_rule = after_name
        .trim_start_matches(['>', ' ', '\t'])
        .starts_with([':', '-', '→', '⟶']);
    after_name.starts_with(['>', ' ', '\n']) && !is_rule
}

pub fn read(text: &str) -> Reading {
    let mut importer = Importer::new(text);
    let model = importer.import();
    let kind = model.as_ref().map_or(Kind::Fa, Model::kind);
    let model = match (model, importer.missing_start) {
        (Ok(model), None) => Ok(model),
        (Err(problem), _) | (_, Some(problem)) => Err(vec![problem]),
    };
    Reading {
        kind,
        model,
        notes: importer.notes,
        roles: Vec::new(),
        parts: Vec::new(),
        alternative: None,
    }
}

/// A file in Kleene's notation.
pub struct Translated {
    pub kind: Kind,
    pub text: String,
    pub notes: Vec<Note>,
}

/// A missing initial state becomes an empty `start:`, for the user to fill in.
pub fn in_notation(xml: &str, signs: Signs) -> Result<Translated, Problem> {
    let mut importer = Importer::new(xml);
    let model = importer.import()?;
    let mut text = super::write(&model, signs);
    if importer.missing_start.is_some() {
        let first_line_end = text.find('\n').unwrap_or(0);
        text.replace_range(..first_line_end, "start:");
    }
    Ok(Translated {
        kind: model.kind(),
        text,
        notes: importer.notes,
    })
}

fn children<'a, 'x>(
    node: Node<'a, 'x>,
    name: &'static str,
) -> impl DoubleEndedIterator<Item = Node<'a, 'x>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

/// Of a repeated child, the last counts.
fn child<'a, 'x>(node: Node<'a, 'x>, name: &'static str) -> Option<Node<'a, 'x>> {
    children(node, name).next_back()
}

/// Never trimmed: a space is a symbol.
fn value<'a>(element: Option<Node<'a, '_>>) -> &'a str {
    let first_text = element.and_then(|element| element.children().find(Node::is_text));
    first_text.and_then(|text| text.text()).unwrap_or_default()
}

fn is_empty_sign(sign: char) -> bool {
    "λεϵ".contains(sign)
}

struct Importer<'t> {
    xml: &'t str,
    /// Where the XML begins in the text.
    offset: usize,
    notes: Vec<Note>,
    /// The one fault that still leaves something to edit.
    missing_start: Option<Problem>,
}

impl<'t> Importer<'t> {
    fn new(text: &'t str) -> Self {
        let xml = xml_part(text);
        Self {
            xml,
            offset: text.len() - xml.len(),
            notes: Vec::new(),
            missing_start: None,
        }
    }

    fn import(&mut self) -> Result<Model, Problem> {
        let options = ParsingOptions {
            nodes_limit: JFLAP_NODES,
            ..ParsingOptions::default()
        };
        let document = Document::parse_with_options(self.xml, options);
        let document = document.map_err(|error| self.broken_xml(&error))?;
        self.structure(document.root_element())
    }

    fn broken_xml(&self, error: &roxmltree::Error) -> Problem {
        use roxmltree::Error::{
            NoRootNode, NodesLimitReached, UnclosedRootNode, UnexpectedEndOfStream,
        };
        let problem_at = |offset, fault| {
            Problem::new(Span::new(self.offset + offset, self.offset + offset), fault)
        };
        match error {
            NodesLimitReached => problem_at(0, JflapFault::TooManyNodes),
            UnexpectedEndOfStream | UnclosedRootNode | NoRootNode => {
                problem_at(self.xml.trim_end().len(), JflapFault::CutOff)
            }
            _ => problem_at(
                self.offset_of(error.pos()),
                JflapFault::BrokenXml(&error.to_string()),
            ),
        }
    }

    fn offset_of(&self, position: roxmltree::TextPos) -> usize {
        let lines_before = self
            .xml
            .split_inclusive('\n')
            .take((position.row as usize).saturating_sub(1));
        let line_start: usize = lines_before.map(str::len).sum();
        let before = self.xml[line_start..]
            .chars()
            .take((position.col as usize).saturating_sub(1));
        line_start + before.map(char::len_utf8).sum::<usize>()
    }

    fn structure(&mut self, root: Node) -> Result<Model, Problem> {
        if !root.has_tag_name("structure") {
            return Err(self.problem(root, JflapFault::OtherXml(root.tag_name().name())));
        }
        if root.has_attribute("type") {
            return Err(self.problem(root, JflapFault::Version8));
        }
        // JFLAP takes such a file for a Turing machine, whatever its type says.
        let shows_tapes = |node: Node| node.has_tag_name("tapes") || node.has_tag_name("block");
        if root.descendants().any(shows_tapes) {
            return self.turing(root).map(Model::Tm);
        }
        let type_element = child(root, "type");
        let fault = match value(type_element).trim() {
            "fa" => return self.automaton(root).map(Model::Fa),
            "pda" => return self.pushdown(root).map(Model::Pda),
            "turing" | "turingbb" => return self.turing(root).map(Model::Tm),
            "grammar" => return self.grammar(root),
            "re" => return self.expression(root),
            "mealy" => return self.transducer(root, Kind::Mealy).map(Model::from),
            "moore" => return self.transducer(root, Kind::Moore).map(Model::from),
            "lsystem" => JflapFault::LSystem,
            other if other.contains("pumping") => JflapFault::PumpingGame,
            other => JflapFault::UnknownType(other),
        };
        Err(self.problem(type_element.unwrap_or(root), fault))
    }

    fn span(&self, node: Node) -> Span {
        let range = node.range();
        Span::new(self.offset + range.start, self.offset + range.end)
    }

    fn problem(&self, node: Node, fault: impl Fault) -> Problem {
        Problem::new(self.span(node), fault)
    }

    fn note(&mut self, node: Node, note: JflapNote) {
        let span = self.span(node);
        add_note(&mut self.notes, span, &note.to_string());
    }

    /// The symbols of a field, one for each character but a typed λ or ε.
    fn symbols(&mut self, field: Option<Node>) -> Result<Vec<char>, Problem> {
        let Some(node) = field else {
            return Ok(Vec::new());
        };
        let text = value(field);
        if printable(text) != text {
            return Err(self.problem(node, JflapFault::ControlCharacter));
        }
        if let Some(sign) = text.chars().find(|&c| is_empty_sign(c)) {
            self.note(node, JflapNote::TypedEmptyWord(sign));
        }
        if text.contains(' ') {
            self.note(node, JflapNote::Space(text));
        }
        Ok(text.chars().filter(|&c| !is_empty_sign(c)).collect())
    }
}
