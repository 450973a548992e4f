//! Reads what a learner types about a machine with output: an output, or a state with an output.

use super::Show;
use crate::engine::transducer::{Reaction, Step, Transducer};
use crate::lesson::ask::{Ask, Judged};
use crate::lesson::{AnswerError, Frame, describe, fa};
use crate::notation::transducer::write_output;
use crate::notation::{self, Signs, answer};
use crate::say;

/// One of the outputs of `machine`, or any other text. `eps` and `-` are the empty output.
pub fn output(typed: &str, machine: &Transducer) -> Result<String, AnswerError> {
    let typed = typed.trim();
    if machine.outputs().iter().any(|output| output == typed) {
        return Ok(typed.into());
    }
    let value = answer::value(typed);
    if notation::is_empty_word(&value) || answer::is_none(typed) {
        return Ok(String::new());
    }
    let is_meant = |output: &&String| notation::word::quoted(output) == value;
    if let Some(quoted) = machine.outputs().iter().find(is_meant) {
        return Ok(quoted.clone());
    }
    if value.contains([' ', '/', ',', '→']) {
        return Err(AnswerError::Unclear(say!(
            "“{value}” is not one output. Type its letters without spaces, or eps for the empty output.",
            value
        )));
    }
    Ok(value)
}

/// `q / x`, `q, x` or `(q, x)`, alone or as the right side of a move.
fn reaction(typed: &str, machine: &Transducer) -> Result<Reaction, AnswerError> {
    let plain = answer::without_markup(typed);
    let right_side = plain
        .split_once('→')
        .map_or(&*plain, |(_, right)| right)
        .trim();
    let in_brackets = ["()", "[]"].into_iter().find_map(|brackets| {
        let (open, close) = brackets.split_at(1);
        right_side.strip_prefix(open)?.strip_suffix(close)
    });
    let pair = in_brackets.unwrap_or(right_side);
    let Some((state, written)) = pair.split_once('/').or(pair.rsplit_once([',', ' '])) else {
        return Err(AnswerError::Unclear(say!(
            "Type a state, a slash and an output, such as q / 0. For the empty output, type eps."
        )));
    };
    Ok(Reaction {
        to: fa::answer::state(state.trim_end_matches([',', ' ']), machine.states())?,
        output: output(written, machine)?,
    })
}

/// Asks for the next state and the output of `step`.
pub fn ask_reaction<'a, R: Iterator>(
    frame: Frame,
    machine: &'a Transducer,
    step: Step<'a>,
) -> Ask<'a, R> {
    let show = Show(machine);
    let from = show.state(step.from);
    let letter = show.letter(step.letter);
    let follow = say!(
        "Follow the move on {letter} that leaves {from}.",
        letter,
        from
    );
    let where_output_is = if machine.is_moore() {
        say!("A Moore machine writes the output of the state that it enters.")
    } else {
        say!("The output of a move stands after its slash.")
    };
    let hints = [where_output_is.clone(), follow.clone()];
    let judge = move |typed: &str| {
        let given = reaction(typed, machine)?;
        let mistake = if given.to != step.to {
            let to = show.state(given.to);
            [
                say!("On {letter}, {from} does not go to {to}.", letter, from, to),
                follow.clone(),
            ]
        } else if given.output != step.output {
            let output = describe::output(&given.output);
            [
                say!(
                    "The state is right, but the output is not {output}.",
                    output
                ),
                where_output_is.clone(),
            ]
        } else {
            return Ok(Judged::Expected);
        };
        Err(AnswerError::Wrong(describe::sentences(mistake)))
    };
    let right_answer = format!(
        "{} / {}",
        machine.states().name(step.to),
        write_output(step.output, Signs::UNICODE)
    );
    let ask = Ask::new(frame, "state / output", right_answer, judge);
    hints.into_iter().fold(ask, Ask::hint)
}
