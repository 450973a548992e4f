//! Writes a model that fits JFLAP's rules.

use super::ExportError;
use crate::engine::fa::Fa;
use crate::engine::general::GeneralGrammar;
use crate::engine::grammar::Symbol;
use crate::engine::pda::{Pda, StackSymbol};
use crate::engine::regex::Node;
use crate::engine::tm::{Move, TapeSymbol, Tm};
use crate::engine::transducer::Transducer;
use crate::engine::{Alphabet, Model, State, States};
use crate::notation::tm::direction_name;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;

/// In pixels: where the first state stands, and how far apart the others do.
const LEFT_MARGIN: usize = 90;
const TOP_MARGIN: usize = 130;
const LAYER_WIDTH: usize = 170;
const ROW_HEIGHT: usize = 150;
/// JFLAP draws edges straight, so every other layer stands lower, and no edge runs through a state of its row.
const ODD_LAYER_DROP: usize = 40;

/// Where a state stands in a diagram.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub layer: usize,
    pub row: usize,
}

struct Transition {
    from: State,
    to: State,
    /// The elements of what it reads and does.
    label: String,
}

/// `model` comes from [`super::fitted`], and `places` has an entry for each of its states.
pub fn write(model: &Model, places: &[Place]) -> Result<String, ExportError> {
    let structure = |kind: &str, body: String| {
        format!("{DECLARATION}\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n")
    };
    Ok(match model {
        Model::Fa(fa) => structure(
            "fa",
            automaton(fa.states(), places, &finite_transitions(fa)),
        ),
        Model::Pda(pda) => structure(
            "pda",
            automaton(pda.states(), places, &pushdown_transitions(pda)),
        ),
        Model::Tm(tm) => {
            let machine = automaton(tm.states(), places, &turing_transitions(tm)?);
            match tm.layout().tapes {
                1 => structure("turing", machine),
                tapes => structure("turing", format!("\t<tapes>{tapes}</tapes>\n{machine}")),
            }
        }
        Model::Mealy(machine) => structure("mealy", transducer(machine, places)),
        Model::Moore(machine) => structure("moore", transducer(machine, places)),
        Model::Grammar(grammar) => structure("grammar", productions(&grammar.into())),
        Model::GeneralGrammar(grammar) => structure("grammar", productions(grammar)),
        Model::Regex(regex) => {
            let text = expression(regex.root(), regex.alphabet());
            structure("re", format!("\t{}\n", element("expression", &text)))
        }
        Model::Language(_) => return Err(ExportError::SetNotation),
        Model::Pcp(_) => return Err(ExportError::Dominoes),
    })
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for sign in text.chars() {
        if "&<>\"".contains(sign) || !sign.is_ascii() {
            escaped += &format!("&#{};", u32::from(sign));
        } else {
            escaped.push(sign);
        }
    }
    escaped
}

/// `tag` may have attributes.
fn element(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    if text.is_empty() {
        format!("<{tag}/>")
    } else {
        format!("<{tag}>{}</{name}>", escaped(text))
    }
}

fn automaton(states: &States, places: &[Place], transitions: &[Transition]) -> String {
    automaton_with(states, &|_| String::new(), places, transitions)
}

/// `more_of_state` gives further elements of a state.
fn automaton_with(
    states: &States,
    more_of_state: &dyn Fn(State) -> String,
    places: &[Place],
    transitions: &[Transition],
) -> String {
    let mut xml = String::from("\t<automaton>\n");
    for (state, place) in states.all().zip(places) {
        let id = state.index();
        let name = escaped(states.name(state));
        let x = LEFT_MARGIN + LAYER_WIDTH * place.layer;
        let y = TOP_MARGIN + ROW_HEIGHT * place.row + ODD_LAYER_DROP * (place.layer % 2);
        xml += &format!("\t\t<state id=\"{id}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>");
        if state == states.start() {
            xml += "<initial/>";
        }
        if states.accepts(state) {
            xml += "<final/>";
        }
        xml += &more_of_state(state);
        xml += "</state>\n";
    }
    for transition in transitions {
        let from = transition.from.index();
        let to = transition.to.index();
        let label = &transition.label;
        xml += &format!("\t\t<transition><from>{from}</from><to>{to}</to>{label}</transition>\n");
    }
    xml + "\t</automaton>\n"
}

/// JFLAP repeats the output of a Moore machine's state on each transition that enters it.
fn transducer(machine: &Transducer, places: &[Place]) -> String {
    let transitions = machine.steps().map(|step| Transition {
        from: step.from,
        to: step.to,
        label: element("read", machine.alphabet().name(step.letter))
            + &element("transout", step.output),
    });
    let output = |state| match machine.output_of_state(state) {
        Some(output) => element("output", output),
        None => String::new(),
    };
    automaton_with(
        machine.states(),
        &output,
        places,
        &Vec::from_iter(transitions),
    )
}

fn finite_transitions(fa: &Fa) -> Vec<Transition> {
    let transitions = fa.moves().iter().map(|step| {
        let read = match step.read.map(|letter| fa.alphabet().name(letter)) {
            // A lone `[` would begin a range.
            Some("[") => "[[-[]",
            name => name.unwrap_or_default(),
        };
        Transition {
            from: step.from,
            to: step.to,
            label: element("read", read),
        }
    });
    transitions.collect()
}

fn pushdown_transitions(pda: &Pda) -> Vec<Transition> {
    let string = |symbols: &[StackSymbol]| {
        String::from_iter(symbols.iter().map(|&symbol| pda.symbol(symbol)))
    };
    let transitions = pda.moves().iter().map(|step| {
        let read = step.read.map_or("", |letter| pda.alphabet().name(letter));
        let label = element("read", read)
            + &element("pop", &string(&step.pop))
            + &element("push", &string(&step.push));
        Transition {
            from: step.from,
            to: step.to,
            label,
        }
    });
    transitions.collect()
}

/// The moves for the symbols without a name are folded back into `~` or `!a`, with the like moves for named ones.
fn turing_transitions(tm: &Tm) -> Result<Vec<Transition>, ExportError> {
    let mut unfolded = tm.moves().clone();
    let mut transitions = Vec::new();
    let is_deterministic = tm.is_deterministic();
    for wild in tm
        .moves()
        .iter()
        .filter(|step| Some(step.read[0]) == tm.others())
    {
        let mut excluded = Vec::new();
        for symbol in (0..tm.symbols().len()).map(TapeSymbol::at) {
            if !unfolded.swap_remove(&wild.replacing(wild.read[0], symbol)) {
                excluded.push(symbol);
            }
        }
        let first_read = match excluded[..] {
            [] if is_deterministic => "~".into(),
            [symbol] if is_deterministic && tm.layout().tapes == 1 => {
                format!("!{}", tape_symbol(tm, symbol))
            }
            _ => return Err(ExportError::OtherSymbols),
        };
        transitions.push(turing_transition(tm, wild, &first_read));
    }
    for step in tm.moves().iter().filter(|&step| unfolded.contains(step)) {
        transitions.push(turing_transition(tm, step, tape_symbol(tm, step.read[0])));
    }
    Ok(transitions)
}

fn tape_symbol(tm: &Tm, symbol: TapeSymbol) -> &str {
    if symbol == TapeSymbol::BLANK {
        ""
    } else if Some(symbol) == tm.others() {
        "~"
    } else {
        tm.symbol(symbol)
    }
}

/// `first_read` stands for what `step` reads on the first tape.
fn turing_transition(tm: &Tm, step: &Move, first_read: &str) -> Transition {
    let mut label = String::new();
    for tape in 0..tm.layout().tapes {
        let tag = |name: &str| match tm.layout().tapes {
            1 => name.to_owned(),
            _ => format!("{name} tape=\"{}\"", tape + 1),
        };
        let read = if tape == 0 {
            first_read
        } else {
            tape_symbol(tm, step.read[tape])
        };
        label += &element(&tag("read"), read);
        label += &element(&tag("write"), tape_symbol(tm, step.write[tape]));
        label += &element(&tag("move"), direction_name(step.directions[tape]));
    }
    Transition {
        from: step.from,
        to: step.to,
        label,
    }
}

fn productions(grammar: &GeneralGrammar) -> String {
    let name = |symbol: &Symbol| grammar.vocabulary().symbol_name(*symbol);
    let mut xml = String::new();
    for rule in grammar.rules() {
        let left = element("left", &String::from_iter(rule.head().iter().map(name)));
        let right = element("right", &String::from_iter(rule.body().iter().map(name)));
        xml += &format!("\t<production>{left}{right}</production>\n");
    }
    xml
}

/// JFLAP's signs are `+`, `*`, brackets, and `!` for the empty word.
fn expression(node: &Node, alphabet: &Alphabet) -> String {
    let whole = |part| expression(part, alphabet);
    let starred = |part: &Node| match part {
        Node::Letter(letter) => format!("{}*", alphabet.name(*letter)),
        _ => format!("({})*", expression(part, alphabet)),
    };
    let text = match node {
        Node::Nothing | Node::Empty | Node::Power(_, 0) => String::new(),
        Node::Letter(letter) => alphabet.name(*letter).into(),
        Node::Union(parts) => Vec::from_iter(parts.iter().map(whole)).join("+"),
        Node::Concat(parts) => parts.iter().map(|part| factor(part, alphabet)).collect(),
        Node::Star(inner) => starred(inner),
        Node::Plus(inner) => factor(inner, alphabet) + &starred(inner),
        Node::Optional(inner) => whole(inner) + "+!",
        Node::Power(inner, count) => factor(inner, alphabet).repeat(*count),
    };
    if text.is_empty() { "!".into() } else { text }
}

/// A part of a concatenation. JFLAP refuses `!` beside another operand, so the empty word is left out.
fn factor(node: &Node, alphabet: &Alphabet) -> String {
    let text = expression(node, alphabet);
    if text == "!" {
        String::new()
    } else if matches!(node, Node::Union(_) | Node::Optional(_)) {
        format!("({text})")
    } else {
        text
    }
}
