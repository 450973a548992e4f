//! Judges typed rules. One rule of a move is enough to take that move's step, and any pending move may be chosen.

use super::WritingTriples;
use super::answer::{BodySymbol, TripleRule};
use crate::engine::MoveId;
use crate::engine::pda::triples::{Form, Triple, Triples};
use crate::engine::pda::{Move, Top};
use crate::figure::Text;
use crate::lesson::ask::{Judged, Judgement};
use crate::lesson::diagram::labels::{input_of, stack_string};
use crate::lesson::pda::state;
use crate::lesson::{AnswerError, describe};
use crate::say;

/// Why a move does not give a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flaw {
    /// The head has another first state or another symbol.
    Head,
    /// The body does not begin with what the move reads, or has other letters.
    Letter,
    /// The triples of the body do not have the pushed symbols.
    Symbols,
    /// The body does not begin in the move's target.
    Beginning,
    /// The second triple does not begin where the first one ends.
    Gap,
    /// The head does not end where the body ends.
    End,
}

fn flaw(edge: &Move, rule: &TripleRule, form: Form) -> Option<Flaw> {
    if rule.head.from != edge.from || edge.pop != rule.head.symbol.as_slice() {
        return Some(Flaw::Head);
    }
    let Some(triples) = triples_after_letter(edge, rule) else {
        return Some(Flaw::Letter);
    };
    if !triples
        .iter()
        .map(|triple| triple.symbol)
        .eq(form.pushed(edge))
    {
        return Some(Flaw::Symbols);
    }
    if triples.first().is_some_and(|first| first.from != edge.to) {
        return Some(Flaw::Beginning);
    }
    if triples.windows(2).any(|pair| pair[0].to != pair[1].from) {
        return Some(Flaw::Gap);
    }
    let end = triples.last().map_or(edge.to, |last| last.to);
    if rule.head.to != end {
        return Some(Flaw::End);
    }
    None
}

/// `None` unless the body is what `edge` reads, followed only by triples.
fn triples_after_letter(edge: &Move, rule: &TripleRule) -> Option<Vec<Triple>> {
    let letter = edge.read.map(BodySymbol::Letter);
    let rest = rule.body.strip_prefix(letter.as_slice())?;
    let as_triple = |symbol: &BodySymbol| match *symbol {
        BodySymbol::Triple(triple) => Some(triple),
        BodySymbol::Letter(_) => None,
    };
    rest.iter().map(as_triple).collect()
}

impl WritingTriples {
    pub(super) fn judge(
        &self,
        before: &Triples,
        asked: MoveId,
        rules: &[TripleRule],
    ) -> Judgement<Triples> {
        let mut run = before.clone();
        let mut steps = Vec::new();
        for rule in rules {
            let gives_rule = |&id: &MoveId| flaw(self.pda.get(id), rule, self.form).is_none();
            match self.pda.move_ids().find(gives_rule) {
                Some(id) if run.is_pending(id) => steps.push(run.write_rules_of(id)),
                Some(_) => {}
                None if self.form == Form::WithEpsilon && rule.is_of_no_move() => {}
                None => return Err(self.refusal(asked, rule)),
            }
        }
        if steps.is_empty() {
            return Err(AnswerError::Unclear(say!(
                "That rule is right, but its move is done already. Now write a rule for {edge}.",
                edge = self.move_text(asked)
            )));
        }
        Ok(Judged::Steps(run, steps))
    }

    fn refusal(&self, asked: MoveId, rule: &TripleRule) -> AnswerError {
        let edge = self.pda.get(asked);
        let fits = |form| flaw(edge, rule, form).is_none();
        match self.form {
            Form::Standard if fits(Form::WithEpsilon) => {
                return AnswerError::Unclear(say!(
                    "Some books have this rule, but here no triple has ε. Leave that triple out, and end the head where \
                     the move ends."
                ));
            }
            Form::WithEpsilon if fits(Form::Standard) => {
                return AnswerError::Unclear(say!(
                    "Some books have this rule, but here a move that pushes nothing puts a triple with ε into the body."
                ));
            }
            Form::Standard | Form::WithEpsilon => {}
        }
        let fault = say!("No move gives {rule}.", rule = rule.text(&self.pda));
        let advice = flaw(edge, rule, self.form).map(|flaw| self.advice(flaw, edge));
        AnswerError::Wrong(describe::sentences([fault, advice.unwrap_or_default()]))
    }

    fn advice(&self, flaw: Flaw, edge: &Move) -> Text {
        let pda = &self.pda;
        let to = state(pda, edge.to);
        match flaw {
            Flaw::Head if edge.pop.is_empty() => say!(
                "This move pops nothing, so the head must begin with its state, {from}, and ε.",
                from = state(pda, edge.from)
            ),
            Flaw::Head => say!(
                "The head must begin with the move's state, {from}, and the symbol that it pops, {pop}.",
                from = state(pda, edge.from),
                pop = stack_string(pda, &edge.pop)
            ),
            Flaw::Letter if edge.read.is_none() => {
                say!("This move reads nothing, so the body has no letter.")
            }
            Flaw::Letter => say!(
                "This move reads {letter}, so that is the only letter of the body, and comes first.",
                letter = input_of(pda, edge)
            ),
            Flaw::Symbols if self.form.pushed(edge) == [None] => {
                say!("This move pushes nothing, so the body has one triple, with ε in its middle.")
            }
            Flaw::Symbols if edge.push.is_empty() => {
                say!("This move pushes nothing, so the body has no triple.")
            }
            Flaw::Symbols if pda.top() == Top::Right => say!(
                "The body needs one triple for each symbol of {push}, from right to left.",
                push = stack_string(pda, &edge.push)
            ),
            Flaw::Symbols => say!(
                "The body needs one triple for each symbol of {push}, in that order.",
                push = stack_string(pda, &edge.push)
            ),
            Flaw::Beginning => say!(
                "This move goes to {to}, so the first triple of the body begins there.",
                to
            ),
            Flaw::Gap if edge.push.len() > 2 => {
                say!("Each triple must begin in the state where the one before it ends.")
            }
            Flaw::Gap => {
                say!("The second triple must begin in the state where the first one ends.")
            }
            Flaw::End if self.form.pushed(edge).is_empty() => say!(
                "This move removes its symbol and goes to {to}, so the head ends there.",
                to
            ),
            Flaw::End => {
                say!("The head must end in the same state as the last triple of the body.")
            }
        }
    }
}
