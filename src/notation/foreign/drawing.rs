//! A state diagram, whichever language drew it.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::messages::ForeignFault;
use super::translation::Translation;
use crate::engine::name_key;
use crate::notation::document::Key;
use crate::notation::{Problem, Signs, Span, machine, scan, transducer};

#[derive(Default)]
pub struct Drawing {
    /// By the name that arrows use.
    pub nodes: IndexMap<String, Node>,
    pub arrows: Vec<Arrow>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub place: Span,
    /// In plain signs. Without one, the node shows its name.
    pub label: Option<String>,
    /// It does not look like a state, so it may be a caption or the tail of the start's arrow.
    pub may_be_helper: bool,
    pub is_start: bool,
    pub accepts: bool,
}

impl Node {
    pub fn new(place: Span) -> Self {
        Self {
            place,
            label: None,
            may_be_helper: false,
            is_start: false,
            accepts: false,
        }
    }

    /// Takes the output off a label such as `p/0`, and gives it in Kleene's notation.
    fn take_output(&mut self) -> Option<String> {
        let label = self.label.as_deref()?.trim();
        let (name, output) = match label.strip_prefix('"') {
            Some(rest) => rest.split_once("\"/")?,
            None => label.split_once('/')?,
        };
        let output = match output.trim() {
            ready if ready.starts_with('"') || scan::is_empty_word(ready) => ready.to_owned(),
            plain => transducer::write_output(plain, Signs::UNICODE),
        };
        self.label = Some(name.to_owned());
        Some(output)
    }
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub place: Span,
    /// `None` for a bare point of the page.
    pub from: Option<String>,
    pub to: Option<String>,
    /// The lines of its label, in plain signs.
    pub labels: Vec<String>,
}

impl Arrow {
    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            ..self
        }
    }

    fn moves(&self) -> impl Iterator<Item = &str> {
        let lines = self.labels.iter().map(|line| line.trim());
        lines.filter(|line| !line.is_empty())
    }

    fn could_mark_start(&self) -> bool {
        self.moves().all(is_word_for_start)
    }
}

/// Whether an arrow with this label only points at the start state.
fn is_word_for_start(text: &str) -> bool {
    let word = text
        .trim_matches(|c: char| !c.is_alphabetic())
        .to_lowercase();
    ["start", "init", "initial", "begin", "entry"].contains(&word.as_str())
}

impl Drawing {
    pub fn node(&mut self, name: &str, place: Span) -> &mut Node {
        let entry = self.nodes.entry(name.to_owned());
        entry.or_insert_with(|| Node::new(place))
    }

    pub fn translate(mut self, translation: &mut Translation) -> Result<(), Problem> {
        self.drop_helpers()?;
        let mut outputs = Vec::new();
        if translation.has_outputs_in_states {
            outputs = self.nodes.values_mut().map(Node::take_output).collect();
        }
        let Some((_, first)) = self.nodes.first() else {
            return Err(Problem::new(Span::new(0, 0), ForeignFault::NoStates));
        };
        let names = self.state_names();
        let listed = |wanted: fn(&Node) -> bool| {
            let nodes = self.nodes.iter().filter(|(_, node)| wanted(node));
            let list: Vec<&str> = nodes.map(|(id, _)| names[id.as_str()].as_str()).collect();
            list.join(" ")
        };
        translation.push_default(first.place, Key::States, &listed(|_| true));
        for (key, list) in [
            (Key::Start, listed(|node| node.is_start)),
            (Key::Accept, listed(|node| node.accepts)),
        ] {
            if !list.is_empty() {
                translation.push(first.place, &format!("{}: {list}", key.name()));
            }
        }
        for ((id, node), output) in self.nodes.iter().zip(outputs) {
            if let Some(output) = output {
                translation.push(node.place, &format!("{} / {output}", names[id.as_str()]));
            }
        }
        for arrow in &self.arrows {
            let name = |end: &Option<String>| names.get(end.as_deref()?);
            let (Some(from), Some(to)) = (name(&arrow.from), name(&arrow.to)) else {
                return Err(Problem::new(arrow.place, ForeignFault::LooseArrow));
            };
            push_moves(arrow, from, to, translation)?;
        }
        Ok(())
    }

    /// Marks the states that a helper or a bare point has an arrow to, and removes the helpers with those arrows.
    fn drop_helpers(&mut self) -> Result<(), Problem> {
        self.find_visible_helpers();
        let mut in_moves = FxHashSet::default();
        for arrow in &self.arrows {
            for name in arrow.from.iter().chain(&arrow.to) {
                if !self.nodes.contains_key(name) {
                    return Err(Problem::new(arrow.place, ForeignFault::UnknownNode(name)));
                }
                if !arrow.could_mark_start() {
                    in_moves.insert(name.clone());
                }
            }
        }
        self.nodes.retain(|name, node| {
            !node.may_be_helper || node.is_start || node.accepts || in_moves.contains(name)
        });
        for arrow in std::mem::take(&mut self.arrows) {
            let leaves_state = arrow
                .from
                .as_ref()
                .is_some_and(|name| self.nodes.contains_key(name));
            if leaves_state || !arrow.could_mark_start() {
                self.arrows.push(arrow);
            } else if let Some(start) = arrow.to.and_then(|name| self.nodes.get_mut(&name)) {
                start.is_start = true;
            }
        }
        Ok(())
    }

    /// Where no state is marked as the start, a node with no arrow to it and a bare arrow from it points at the start.
    fn find_visible_helpers(&mut self) {
        if self.nodes.values().any(|node| node.is_start) {
            return;
        }
        let entered: FxHashSet<&String> = self
            .arrows
            .iter()
            .filter_map(|arrow| arrow.to.as_ref())
            .collect();
        let bare_arrows = self.arrows.iter().filter(|arrow| arrow.could_mark_start());
        for name in bare_arrows.filter_map(|arrow| arrow.from.as_ref()) {
            if let Some(node) = self.nodes.get_mut(name) {
                node.may_be_helper |= !entered.contains(name);
            }
        }
    }

    /// Each state is called by its label, if no other state has that too.
    fn state_names(&self) -> FxHashMap<&str, String> {
        let mut taken = FxHashSet::default();
        let mut names = FxHashMap::default();
        for (id, node) in &self.nodes {
            let label = node.label.as_deref().map(str::trim).unwrap_or_default();
            let is_usable = !label.is_empty() && !taken.contains(&name_key(label));
            let mut name = scan::tidy(if is_usable { label } else { id }).replace(['"', '\n'], " ");
            while !taken.insert(name_key(&name)) || name.is_empty() {
                name += &taken.len().to_string();
            }
            names.insert(id.as_str(), machine::state_name(&name));
        }
        names
    }
}

fn push_moves(
    arrow: &Arrow,
    from: &str,
    to: &str,
    translation: &mut Translation,
) -> Result<(), Problem> {
    let mut labels = arrow.moves().peekable();
    if labels.peek().is_none() {
        return Err(Problem::new(arrow.place, ForeignFault::NoLabel));
    }
    while let Some(mut label) = labels.next() {
        // A comma at the end of a line only says that the list goes on.
        if labels.peek().is_some() && label.len() > 1 {
            label = label.strip_suffix(',').unwrap_or(label);
        }
        let line = format!("{from} -> {to} : {}", with_plain_dollars(label));
        translation.push(arrow.place, &line);
    }
    Ok(())
}

/// A label is in plain signs already, so its `$` is a symbol and opens no mathematics.
fn with_plain_dollars(label: &str) -> String {
    let mut is_quoted = false;
    let mut escaped = String::new();
    for sign in label.chars() {
        is_quoted ^= sign == '"';
        if sign == '$' && !is_quoted {
            escaped.push('\\');
        }
        escaped.push(sign);
    }
    escaped
}

/// The lines of a label in HTML, as Graphviz and Mermaid allow it.
pub fn html_lines(label: &str) -> Vec<String> {
    let mut text = label.to_owned();
    for line_break in ["<br>", "<br/>", "<br />", "<BR>", "<BR/>", "<BR />"] {
        text = text.replace(line_break, "\n");
    }
    for subscript in ["<sub>", "<SUB>"] {
        text = text.replace(subscript, "_");
    }
    for tag in [
        "</sub>", "</SUB>", "<i>", "</i>", "<I>", "</I>", "<b>", "</b>", "<B>", "</B>",
    ] {
        text = text.replace(tag, "");
    }
    let decoded = text.split('\n').map(html_escape::decode_html_entities);
    decoded.map(String::from).collect()
}
