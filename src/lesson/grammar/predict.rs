//! The predictive parse, with its stack.

use serde_json::json;

use super::answer::{TypedRules, split_actions};
use super::ll1::table_figure;
use super::show::mark_if;
use super::{Show, with_word};
use crate::engine::grammar::ll1::TableCell;
use crate::engine::grammar::predict::{Configuration, PredictiveParser, Step};
use crate::engine::grammar::{Grammar, Symbol};
use crate::engine::pda::Top;
use crate::engine::{Limit, Word};
use crate::figure::{Body, Cell, Figure, Mark, Text, Words};
use crate::lesson::ask::{Ask, Judged, Judgement, Offer};
use crate::lesson::describe::sentences;
use crate::lesson::script::{At, Script};
use crate::lesson::{AnswerError, Frame, Outcome, Setup, Started, Status};
use crate::say;

pub fn start(setup: &Setup) -> Started {
    let (grammar, word) = with_word(setup)?;
    Limit::TABLE_WORD.check(word.len())?;
    let run = PredictiveParser::new(&grammar, &word);
    let lesson = PredictiveLesson {
        stack_top: setup.convention.stack_top,
        grammar,
        word,
        foreign_letter: setup.foreign_letter(),
    };
    lesson.play(run)
}

/// The end of a table-driven parse that has met an empty cell.
pub(super) fn stuck_sentence(word: Text) -> Text {
    say!(
        "{word} is not in the language. The parser got stuck, and it never had another choice.",
        word
    )
}

/// The end of a table-driven parse that has met a cell with several entries.
pub(super) fn conflict_sentence(word: Text) -> Text {
    say!(
        "The parser met a conflict, so it cannot decide {word}. Use CYK to decide it.",
        word
    )
}

struct PredictiveLesson {
    grammar: Grammar,
    word: Word,
    /// A sentence on a letter of the word that is outside the alphabet, or nothing.
    foreign_letter: Text,
    stack_top: Top,
}

impl PredictiveLesson {
    fn show(&self) -> Show<'_> {
        Show(&self.grammar)
    }

    fn configuration_after(&self, steps: &[Step]) -> Configuration {
        let mut configuration = Configuration::new(&self.grammar);
        for step in steps {
            configuration.apply(&self.grammar, step);
        }
        configuration
    }

    fn unread(&self, now: &Configuration) -> Text {
        self.show().unread(&self.word[now.letters_read..])
    }

    fn lookahead(&self, now: &Configuration) -> Text {
        self.show().lookahead(now.lookahead(&self.word))
    }

    /// The stack, the table and the unread input.
    fn figures(
        &self,
        run: &PredictiveParser,
        now: &Configuration,
        focus: Option<TableCell>,
    ) -> [Figure; 3] {
        let stack = now.stack.iter().rev().enumerate().map(|(depth, &symbol)| {
            Cell::new(self.show().symbol(symbol), mark_if(depth == 0, Mark::Used))
        });
        let mark = |cell| mark_if(Some(cell) == focus, Mark::Focus);
        [
            Figure::from(Body::Stack(stack.collect())).titled("stack"),
            table_figure(&self.grammar, run.table(), mark),
            Figure::lines([self.unread(now)]).titled("unread"),
        ]
    }

    fn action(&self, step: &Step) -> Text {
        match step {
            Step::Expand(rule) => self.show().rule_by_id(*rule),
            Step::Match => "match".text(),
            Step::Accept => "accept".text(),
            Step::Reject => "reject".text(),
            Step::Conflict(_) => "conflict".text(),
        }
    }

    fn sentence(&self, now: &Configuration, step: &Step) -> Text {
        let show = self.show();
        let next = self.lookahead(now);
        let top = now.top().map(|top| show.symbol(top)).unwrap_or_default();
        match step {
            Step::Expand(rule) => say!(
                "Row {top}, column {next} holds {body}, so {body} replaces {top} on the stack.",
                top,
                next,
                body = show.body(*rule)
            ),
            Step::Match => say!(
                "{top} is on top of the stack and comes next in the input. The parser pops it and reads it.",
                top
            ),
            Step::Accept => {
                say!("The stack is empty and the whole input is read, so the parser accepts.")
            }
            Step::Conflict(rules) => say!(
                "Row {top}, column {next} holds {rules}. The grammar is not LL(1), and the parser cannot choose.",
                top,
                next,
                rules = show.rule_list_by_id(rules.iter().copied())
            ),
            Step::Reject => match now.top() {
                None => say!(
                    "The stack is empty but {next} is still unread, so the parser rejects.",
                    next
                ),
                Some(Symbol::Letter(_)) => say!(
                    "{top} is on top of the stack but {next} comes next, so the parser rejects.",
                    top,
                    next
                ),
                Some(Symbol::Var(_)) => {
                    say!(
                        "Row {top}, column {next} is empty, so the parser rejects.",
                        top,
                        next
                    )
                }
            },
        }
    }

    /// The actions that could be right with this symbol on top of the stack.
    fn plausible_actions(&self, now: &Configuration) -> Vec<Step> {
        let mut actions = match now.top() {
            Some(Symbol::Var(var)) => self.grammar.ids_of(var).map(Step::Expand).collect(),
            Some(Symbol::Letter(_)) => vec![Step::Match],
            None => vec![Step::Accept],
        };
        actions.push(Step::Reject);
        actions
    }

    fn why_not(&self, now: &Configuration, step: &Step) -> Text {
        let verdict = say!(
            "“{action}” is not the next action.",
            action = self.action(step)
        );
        sentences([verdict, self.method(now)])
    }

    /// Judges actions in the learner's own words, and several in a row.
    fn judge_actions(
        &self,
        before: &PredictiveParser,
        mut now: Configuration,
        answer: &str,
    ) -> Judgement<PredictiveParser> {
        let mut run = before.clone();
        let mut steps = Vec::new();
        for typed in split_actions(answer, &self.grammar) {
            let action = self.read_action(typed, &now)?;
            match run.next() {
                Some(step) if step == action => steps.push(step),
                Some(_) => return Err(AnswerError::Wrong(self.why_not(&now, &action))),
                None => {
                    let why = say!("The parse ends before “{typed}”.", typed);
                    return Err(AnswerError::Unclear(why));
                }
            }
            now.apply(&self.grammar, &action);
        }
        Ok(Judged::Steps(run, steps))
    }

    /// A word for an action, a rule, or a body of the variable on top of the stack.
    fn read_action(&self, typed: &str, now: &Configuration) -> Result<Step, AnswerError> {
        let verb = typed.split_whitespace().next().unwrap_or_default();
        let rule_text = match verb.to_lowercase().trim_end_matches('.') {
            "match" | "pop" | "read" => return Ok(Step::Match),
            "accept" => return Ok(Step::Accept),
            "reject" | "error" => return Ok(Step::Reject),
            "expand" | "predict" | "output" | "apply" => &typed[verb.len()..],
            _ => typed,
        };
        let read = match now.top().and_then(Symbol::var) {
            Some(top) => TypedRules::read_with_head(rule_text, &self.grammar, top),
            None => TypedRules::read(rule_text, &self.grammar),
        };
        if let Ok(read) = read
            && let [rule] = &read.rules[..]
        {
            return read.id_of(rule).map(Step::Expand);
        }
        Err(AnswerError::Unclear(say!(
            "“{typed}” is not an action. Type a rule, match, accept or reject.",
            typed
        )))
    }

    fn method(&self, now: &Configuration) -> Text {
        let next = self.lookahead(now);
        match now.top() {
            Some(Symbol::Var(var)) => say!(
                "Look in row {var}, column {next}. If that cell is empty, the parser rejects.",
                var = self.show().var(var),
                next
            ),
            Some(top @ Symbol::Letter(_)) => say!(
                "Compare {top} on top of the stack with {next}, which comes next in the input.",
                top = self.show().symbol(top),
                next
            ),
            None => {
                say!("With an empty stack, the parser accepts only if it has read the whole input.")
            }
        }
    }
}

impl Script for PredictiveLesson {
    type Run = PredictiveParser;
    const COLUMNS: &'static [&'static str] = &["stack, top first", "unread", "action"];

    fn opening(&self, run: &PredictiveParser) -> Frame {
        let method = say!(
            "The stack holds the symbols that the parser still expects. A variable on top is replaced by the body \
             in the table. A terminal on top must match the next letter of the input."
        );
        let figures = self.figures(run, &self.configuration_after(&[]), None);
        Frame::new(sentences([method, self.foreign_letter.clone()]), figures)
    }

    fn stage(&self, _: &Step) -> &str {
        "Parse"
    }

    fn row(&self, at: &At<PredictiveParser>) -> Vec<Text> {
        let now = self.configuration_after(at.past);
        let top_first: Vec<Symbol> = now.stack.iter().rev().copied().collect();
        let stack = self.show().form(&self.stack_top.arranged(&top_first));
        vec![stack, self.unread(&now), self.action(at.step)]
    }

    fn frame(&self, at: &At<PredictiveParser>) -> Frame {
        let now = self.configuration_after(at.past);
        let figures = self.figures(at.run, &now, now.cell(&self.word));
        let frame = Frame::new(self.sentence(&now, at.step), figures);
        if let Step::Expand(rule) = at.step {
            return frame.highlighting([rule.index()]);
        }
        frame
    }

    fn ask<'a>(
        &'a self,
        before: &'a PredictiveParser,
        next: &At<'a, PredictiveParser>,
    ) -> Option<Ask<'a, PredictiveParser>> {
        if let Step::Conflict(_) = next.step {
            return None;
        }
        let now = self.configuration_after(next.past);
        let offer = |step: &Step| {
            if step == next.step {
                return Offer::right(self.action(step));
            }
            Offer::wrong(self.action(step), self.why_not(&now, step))
        };
        let offers: Vec<Offer> = self.plausible_actions(&now).iter().map(offer).collect();
        let question = say!(
            "The unread input is {unread}. What does the parser do next?",
            unread = self.unread(&now)
        );
        let frame = Frame::new(question, self.figures(before, &now, None));
        let ask = Ask::pick(frame, offers).hint(self.method(&now));
        let pick_judge = ask.judge;
        let judge = move |answer: &str| match pick_judge(answer) {
            Err(AnswerError::Unclear(_)) => self.judge_actions(before, now.clone(), answer),
            judgement => judgement,
        };
        Some(Ask {
            question: ask.question,
            judge: Box::new(judge),
        })
    }

    fn outcome(&self, run: &PredictiveParser, steps: &[Step]) -> Outcome {
        let word = self.show().word(&self.word);
        let member = match steps.last() {
            Some(Step::Accept) => Some(true),
            Some(Step::Reject) => Some(false),
            Some(Step::Conflict(_) | Step::Expand(_) | Step::Match) | None => None,
        };
        let text = match member {
            Some(true) => say!(
                "{word} is in the language. The rules that the parser used, in order, give its leftmost derivation.",
                word
            ),
            Some(false) => stuck_sentence(word),
            None => conflict_sentence(word),
        };
        let figures = self.figures(run, &self.configuration_after(steps), None);
        let status = member.map_or(Status::Undecided, Status::from);
        Outcome::new(
            status,
            Frame::new(text, figures),
            json!({ "member": member }),
        )
    }
}
