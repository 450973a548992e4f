//! Lessons on Post's correspondence problem.

pub mod check;
pub mod puzzle;
pub mod search;
mod show;
#[cfg(test)]
mod tests;

use serde_json::json;

pub use show::Show;

use super::facts::{Fact, Facts};
use super::{Frame, Outcome, Refusal, Status, describe};
use crate::engine::Model;
use crate::engine::pcp::search::{Ending, Obstacle};
use crate::engine::pcp::{DominoId, Pcp, Row};
use crate::figure::{Text, Words};
use crate::notation::{self, answer};
use crate::say;

fn instance_of(model: &Model) -> Result<Pcp, Refusal> {
    match model {
        Model::Pcp(instance) => Ok(instance.clone()),
        _ => Err(Refusal::Input(say!("This algorithm needs dominoes."))),
    }
}

/// Learners count the dominoes from 1.
fn number(id: DominoId) -> usize {
    id.index() + 1
}

/// The dominoes whose numbers are typed, in their order.
fn read_sequence(typed: &str, instance: &Pcp) -> Result<Vec<DominoId>, Text> {
    let numbers: Vec<String> = instance.ids().map(|id| number(id).to_string()).collect();
    let numbers: Vec<&str> = numbers.iter().map(String::as_str).collect();
    let list = typed.trim().trim_matches(['(', ')', '[', ']']);
    // With ten dominoes or more, 12 could be one number or two, so only whole numbers count.
    let has_glued_numbers =
        |part: &&str| numbers.len() > 9 && part.parse::<usize>().is_ok() && !numbers.contains(part);
    let found = match list.split([' ', ',']).find(has_glued_numbers) {
        Some(part) => Err(part.to_owned()),
        None => answer::names(list, &numbers).map_err(|unknown| unknown.to_string()),
    };
    match found {
        Ok(indices) => Ok(indices.into_iter().map(DominoId::at).collect()),
        Err(unknown) => Err(say!(
            "There is no domino “{unknown}”. Type numbers from 1 to {last}, with spaces between them.",
            unknown,
            last = numbers.len()
        )),
    }
}

/// The result for a sequence that is a match. `remark` follows the first sentence.
fn matched(instance: &Pcp, sequence: &[DominoId], remark: Text) -> Outcome {
    let show = Show(instance);
    let word = instance.spell(sequence, Row::Top);
    let verdict = say!(
        "The sequence {sequence} is a match: both rows spell {word}.",
        sequence = show.sequence(sequence),
        word = show.word(&word)
    );
    let json = json!({
        "match": true,
        "sequence": Vec::from_iter(sequence.iter().copied().map(number)),
        "word": notation::word::write(&word, instance.alphabet()),
    });
    let frame = show.frame(describe::sentences([verdict, remark]), sequence);
    Outcome::new(Status::Yes, frame, json)
}

/// What a search from the empty sequence has established.
fn searched(instance: &Pcp, ending: &Ending) -> Outcome {
    let frame = |text| Frame::new(text, [Show(instance).dominoes(&[])]);
    match *ending {
        Ending::Match(ref sequence) => {
            matched(instance, sequence, say!("No match has fewer dominoes."))
        }
        Ending::NoMatch(obstacle) => {
            let why = match obstacle {
                Obstacle::NoLastDomino => say!(
                    "There is no match, because no domino can be the last one. In the last domino of a match, one \
                     half is a suffix of the other."
                ),
                Obstacle::Exhausted => say!(
                    "There is no match. The search has tried every domino after every overhang that could lead to \
                     one, and the rows never became equal."
                ),
            };
            Outcome::new(Status::No, frame(why), json!({ "match": false }))
        }
        Ending::Stopped {
            limit,
            searched_length,
        } => {
            let text = describe::sentences([
                say!(
                    "It is unknown whether there is a match. None has {dominoes} or fewer, but a longer one may exist.",
                    dominoes = Text::count(searched_length, "domino", "dominoes")
                ),
                describe::limit(limit),
                say!("No algorithm decides this problem for all instances."),
            ]);
            let json = json!({
                "match": null,
                "searched_length": searched_length,
                "limit": describe::limit(limit).plain(),
            });
            Outcome::new(Status::Undecided, frame(text), json)
        }
    }
}

/// `4 dominoes`
pub fn summary(instance: &Pcp) -> Text {
    Text::count(instance.dominoes().len(), "domino", "dominoes")
}

pub fn facts(instance: &Pcp) -> Facts {
    let count = instance.dominoes().len();
    Facts {
        lines: vec![Fact::new("dominoes", count.text())],
        json: json!({ "dominoes": count }),
    }
}
