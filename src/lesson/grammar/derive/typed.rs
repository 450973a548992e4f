//! Derivations as people type them, and what is wrong with a step.

use super::side_name;
use crate::engine::grammar::check::{self, BadStep, Written};
use crate::engine::grammar::derive::{Choice, replaceable};
use crate::engine::grammar::tree::{Side, Tree};
use crate::engine::grammar::{Grammar, Symbol, Var};
use crate::figure::Text;
use crate::lesson::AnswerError;
use crate::lesson::describe::{self, sentences};
use crate::lesson::grammar::Show;
use crate::lesson::grammar::answer::{self, read_form};
use crate::say;

/// Longer ones come first, so that each is replaced whole.
const ARROWS: [&str; 7] = ["==>", "-->", "=>", "->", "⟹", "→", "⊢"];
/// What may be attached to an arrow, as in `⇒_lm` and `⇒^*`.
const ARROW_MARKS: [&str; 17] = [
    "^{*}", "^{+}", "_{lm}", "_{rm}", "_{G}", "^*", "^+", "_lm", "_rm", "_G", "_l", "_r", "_L",
    "_R", "*", "lm ", "rm ",
];

/// The sentential forms between the arrows.
pub fn read_forms(typed: &str, grammar: &Grammar) -> Result<Vec<Vec<Symbol>>, AnswerError> {
    Ok(read_with_arrows(typed, grammar)?.forms)
}

fn read_with_arrows(typed: &str, grammar: &Grammar) -> Result<Written, AnswerError> {
    let mut plain = answer::plain(typed);
    let is_in_a_terminal = |arrow| grammar.alphabet().names().any(|name| name.contains(arrow));
    for arrow in ARROWS.into_iter().filter(|arrow| !is_in_a_terminal(*arrow)) {
        plain = plain.replace(arrow, "⇒");
    }
    let mut written = Written::default();
    if !plain.contains('⇒') {
        written.forms.push(read_form(typed, grammar)?);
        return Ok(written);
    }
    // Between spaces, the star belongs to the arrow even if it is a terminal too.
    if typed.split(' ').any(|word| ["⇒*", "=>*"].contains(&word)) {
        plain = format!(" {plain}").replace(" ⇒* ", " ⇒^* ");
    }
    for piece in plain.split('⇒').filter(|piece| !piece.trim().is_empty()) {
        let MarkedForm { mark, form } = read_form_after_arrow(piece, grammar)?;
        let is_starred = match mark {
            Some("*" | "^*" | "^{*}") => true,
            Some("^+" | "^{+}") => written.forms.last() != Some(&form),
            _ => false,
        };
        if is_starred {
            written.starred.insert(written.forms.len());
        }
        written.forms.push(form);
    }
    Ok(written)
}

/// A sentential form, and what is attached to the arrow before it.
struct MarkedForm {
    mark: Option<&'static str>,
    form: Vec<Symbol>,
}

/// A mark on the arrow is taken off only where the piece is no sentential form as it stands.
fn read_form_after_arrow(piece: &str, grammar: &Grammar) -> Result<MarkedForm, AnswerError> {
    let error = match read_form(piece, grammar) {
        Ok(form) => return Ok(MarkedForm { mark: None, form }),
        Err(error) => error,
    };
    for mark in ARROW_MARKS {
        if let Some(rest) = piece.strip_prefix(mark)
            && let Ok(form) = read_form(rest, grammar)
        {
            return Ok(MarkedForm {
                mark: Some(mark),
                form,
            });
        }
    }
    Err(error)
}

/// A derivation from the start variable on, even if that was left out.
pub fn read_from_start(typed: &str, grammar: &Grammar) -> Result<Written, AnswerError> {
    let mut written = read_with_arrows(typed, grammar)?;
    let start = vec![Symbol::Var(grammar.start())];
    if written.forms.first() != Some(&start) {
        written.forms.insert(0, start);
        written.starred = written.starred.iter().map(|index| index + 1).collect();
    }
    Ok(written)
}

/// The parse tree of a typed derivation of a word.
pub fn read_tree(typed: &str, grammar: &Grammar, side: Side) -> Result<Tree, AnswerError> {
    let forms = read_from_start(typed, grammar)?.forms;
    let mut tree = Tree::new(grammar.start());
    for (index, to) in forms.iter().skip(1).enumerate() {
        let step = TypedStep {
            grammar,
            from: &tree.form(),
            to,
            side: Some(side),
            steps_before: index,
        };
        for choice in step.check()? {
            tree.expand(tree.leaves()[choice.place], &grammar.rule(choice.rule).body);
        }
    }
    if !tree.is_complete() {
        return Err(AnswerError::Unclear(say!(
            "Your steps are legal so far, but {form} still has a variable. Go on until you reach a word.",
            form = Show(grammar).form(&tree.form())
        )));
    }
    Ok(tree)
}

/// An answer such as `2: S → aSb`, which is what picking from the list types. The place is counted from 1.
pub struct PlacedAnswer<'a> {
    pub place: Option<usize>,
    pub rest: &'a str,
}

impl<'a> PlacedAnswer<'a> {
    pub fn new(answer: &'a str) -> Self {
        if let Some((number, rest)) = answer.split_once(':')
            && let Ok(number) = number.trim().parse::<usize>()
        {
            let place = number.checked_sub(1);
            return Self { place, rest };
        }
        Self {
            place: None,
            rest: answer,
        }
    }
}

/// Names a step that is not legal. `steps_before` arrows stand before it in the same answer.
pub fn not_legal(from: Text, to: Text, steps_before: usize) -> Text {
    match steps_before {
        0 => say!("{from} ⇒ {to} is not a legal step.", from, to),
        count => say!(
            "Step {number}, {from} ⇒ {to}, is the first step that is not legal.",
            number = count + 1,
            from,
            to
        ),
    }
}

/// One arrow of a typed derivation.
pub struct TypedStep<'a> {
    pub grammar: &'a Grammar,
    pub from: &'a [Symbol],
    pub to: &'a [Symbol],
    pub side: Option<Side>,
    /// How many arrows stand before it in the same answer.
    pub steps_before: usize,
}

impl TypedStep<'_> {
    /// The rules that the step applies. A step that is true but leaves out others is no mistake.
    pub fn check(&self) -> Result<Vec<Choice>, AnswerError> {
        let fault = match check::steps_between(self.grammar, self.from, self.to, self.side) {
            Ok(choices) => return Ok(choices),
            Err(fault) => fault,
        };
        let text = self.explain(&fault);
        Err(match fault {
            BadStep::SkipsSteps { .. } | BadStep::NoChange | BadStep::TooLarge(_) => {
                AnswerError::Unclear(text)
            }
            BadStep::NothingToReplace
            | BadStep::WrongVariable { .. }
            | BadStep::NoSuchRule(_)
            | BadStep::ChangesContext => AnswerError::Wrong(text),
        })
    }

    /// Names the step, and says what is wrong with it.
    pub fn explain(&self, fault: &BadStep) -> Text {
        let show = Show(self.grammar);
        let verdict = not_legal(show.form(self.from), show.form(self.to), self.steps_before);
        sentences([verdict, self.reason(fault)])
    }

    fn wrong_variable(&self, replaced: Var) -> Text {
        let show = Show(self.grammar);
        let side = side_name(self.side.unwrap_or(Side::Leftmost));
        let due = replaceable(self.from, self.side);
        if due.iter().any(|at| at.var == replaced) {
            return say!(
                "{form} has {var} more than once, and this step replaces the wrong one. Replace the {side} {var} first.",
                form = show.form(self.from),
                var = show.var(replaced),
                side
            );
        }
        say!(
            "It replaces {var} too early. Always replace the {side} variable, which here is {first}.",
            var = show.var(replaced),
            side,
            first = show.vars(due.iter().map(|at| at.var))
        )
    }

    fn reason(&self, fault: &BadStep) -> Text {
        let show = Show(self.grammar);
        match fault {
            BadStep::NothingToReplace => {
                say!(
                    "{form} has no variable to replace.",
                    form = show.form(self.from)
                )
            }
            BadStep::NoChange => say!("It changes nothing. Give the next sentential form."),
            BadStep::WrongVariable { var } => self.wrong_variable(*var),
            BadStep::SkipsSteps { count } => {
                say!("It combines {count} steps. Write each of them.", count)
            }
            BadStep::NoSuchRule(rule) => say!(
                "It needs the rule {rule}, and the grammar does not have that rule.",
                rule = show.rule(rule)
            ),
            BadStep::TooLarge(limit) => {
                sentences([say!("No single rule gives it."), describe::limit(*limit)])
            }
            BadStep::ChangesContext => {
                say!("A step replaces one variable by a body, and copies all the other symbols.")
            }
        }
    }
}
