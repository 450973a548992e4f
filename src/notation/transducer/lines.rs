//! Sets the lines that give outputs apart from the moves.

use super::parts::{Given, split_output};
use crate::notation::machine::{self, Phrase};
use crate::notation::scan;
use crate::notation::source::Source;

/// What books call the output function.
const OUTPUT_FUNCTIONS: [&str; 9] = ["λ", "Λ", "ω", "γ", "g", "G", "out", "output", "lambda"];
/// What they call the transition function beside it.
const MOVE_FUNCTIONS: [&str; 5] = ["δ", "Δ", "d", "f", "delta"];

/// The content of a text, by what it says.
#[derive(Default)]
pub struct Lines<'a> {
    pub moves: Vec<&'a str>,
    /// From `p / x`, `λ(p) = x` and `λ(p, a) = x`.
    pub outputs: Vec<Given<'a>>,
    pub output_alphabet: Option<Vec<&'a str>>,
}

impl<'a> Lines<'a> {
    pub fn new(lines: &[&'a str], source: &'a Source) -> Self {
        let mut sorted = Self::default();
        for &line in lines {
            if let Some(letters) = output_alphabet(line) {
                sorted.output_alphabet = Some(letters);
            } else if let Some(outputs) = outputs_of_states(line, source) {
                sorted.outputs.extend(outputs);
            } else {
                sorted.add_equations(line, source);
            }
        }
        sorted
    }

    /// One line may have `δ(p, a) = q, λ(p, a) = x`.
    fn add_equations(&mut self, line: &'a str, source: &'a Source) {
        let equations = equations(line, source);
        let values = |equation: &'a str| values_of_output_function(equation, source);
        if equations.iter().all(|equation| values(equation).is_none()) {
            return self.moves.push(line);
        }
        for equation in equations {
            match values(equation) {
                Some(outputs) => self.outputs.extend(outputs),
                None => self.moves.push(equation),
            }
        }
    }
}

fn output_alphabet(line: &str) -> Option<Vec<&str>> {
    let (name, letters) = line.split_once([':', '='])?;
    let names = ["output alphabet", "output symbols", "Δ", "Λ", "Ω", "O"];
    let is_named = names
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name.trim()));
    // `Δ = {(p, a, q, x), …}` lists moves.
    if !is_named || letters.contains('(') || letters.trim() == "{" {
        return None;
    }
    Some(scan::list(letters))
}

/// The outputs of a line such as `p / x`, `p / x, q / y` or `outputs: p/x; q/y`.
fn outputs_of_states<'a>(line: &'a str, source: &'a Source) -> Option<Vec<Given<'a>>> {
    let list = match line.split_once(':') {
        Some((name, list)) if machine::is_word_for_output(name.trim()) => list,
        _ => line,
    };
    if !list.contains('/') || list.contains(['→', '|', '=']) {
        return None;
    }
    let is_one_word = |text| Phrase::new(text, source).words().len() <= 1;
    let phrase = Phrase::new(list, source);
    let mut items = phrase.split(|index| phrase.has_at(index, &[",", ";"]));
    items.retain(|item| !item.is_empty());
    let given = |text| {
        let split = split_output(text, source);
        let output = split.output?;
        if !is_one_word(split.name) || !is_one_word(output) {
            return None;
        }
        Some(Given {
            text,
            state: split.name,
            letter: None,
            output,
        })
    };
    items.into_iter().map(given).collect()
}

/// `line`, cut wherever the transition function gives way to the output function, or the other way round.
fn equations<'a>(line: &'a str, source: &'a Source) -> Vec<&'a str> {
    if !line.contains('(') {
        return Vec::new();
    }
    let phrase = Phrase::new(line, source);
    let is_call_of =
        |index, names: &[&str]| phrase.has_at(index, names) && phrase.has_at(index + 1, &["("]);
    let mut equations = Vec::new();
    let mut start = 0;
    for index in phrase.outer() {
        let other_function: &[&str] = if is_call_of(start, &OUTPUT_FUNCTIONS) {
            &MOVE_FUNCTIONS
        } else {
            &OUTPUT_FUNCTIONS
        };
        if index > start && is_call_of(index, other_function) {
            equations.push(phrase.text(start..index).trim_end_matches([',', ';']));
            start = index;
        }
    }
    equations.push(phrase.text(start..phrase.len()));
    equations
}

/// The outputs of `λ(p) = x, λ(q) = y` or `λ(p, a) = x`, if `text` is that.
fn values_of_output_function<'a>(text: &'a str, source: &'a Source) -> Option<Vec<Given<'a>>> {
    let (name, _) = text.split_once('(')?;
    if !OUTPUT_FUNCTIONS.contains(&name.trim()) {
        return None;
    }
    let records = machine::moves_of(text, source)?;
    records.iter().map(Given::of_equation).collect()
}
