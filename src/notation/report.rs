//! What reading a text found: the model or its problems, notes, and what each stretch of text is.

use std::fmt;

use super::context::Context;
use super::printable;
use super::problem::{Fault, Problem, Wording};
use super::source::{Finding, Source};
use super::span::Span;
use crate::engine::{Kind, Model};

/// Which of two readings was taken, or what was skipped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Variable,
    Terminal,
    Header,
    Comment,
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub kind: Kind,
    /// A failure holds at least one problem, in the order of the text.
    pub model: Result<Model, Vec<Problem>>,
    pub notes: Vec<Note>,
    pub roles: Vec<(Span, Role)>,
    /// Where each rule or move stands, by its index in the model.
    pub parts: Vec<(Span, usize)>,
    /// The other reading of a text that allows two: another meaning of a sign such as `+`, or `S` as the start.
    pub alternative: Option<Model>,
}

/// Collects a [`Reading`]. Places are given as slices of the source's plain text.
#[derive(Clone)]
pub struct Report<'a> {
    pub source: &'a Source,
    pub context: Context,
    pub problems: Vec<Problem>,
    notes: Vec<Note>,
    roles: Vec<(Span, Role)>,
    parts: Vec<(Span, usize)>,
}

/// More problems or notes than this help nobody.
const MOST: usize = 20;

/// A reader gave no result and named no fault.
struct Unexplained;

impl Fault for Unexplained {
    fn wording(&self) -> Wording {
        Wording::new(
            "Kleene could not read this.",
            "Compare it with an example in the help.",
        )
    }
}

/// Says each thing once.
pub fn add_note(notes: &mut Vec<Note>, span: Span, text: &str) {
    let text = printable(text);
    if notes.len() < MOST && notes.iter().all(|note| note.text != text) {
        notes.push(Note { span, text });
    }
}

impl<'a> Report<'a> {
    pub fn new(source: &'a Source) -> Self {
        let comments = source.comments().iter();
        let mut report = Self {
            source,
            context: Context::default(),
            problems: Vec::new(),
            notes: Vec::new(),
            roles: comments.map(|&span| (span, Role::Comment)).collect(),
            parts: Vec::new(),
        };
        for (span, finding) in source.findings().iter().take(MOST) {
            match finding {
                Finding::Fault(fault) => report.problems.push(Problem::new(*span, fault.clone())),
                Finding::Remark(remark) => add_note(&mut report.notes, *span, &remark.to_string()),
            }
        }
        report
    }

    pub fn in_context(source: &'a Source, context: Context) -> Self {
        Self {
            context,
            ..Self::new(source)
        }
    }

    pub fn error(&mut self, at: &str, fault: impl Fault) {
        if self.problems.len() < MOST {
            let mut problem = Problem::new(self.source.span(at), fault);
            problem.cause = self.source.spelled(&problem.cause);
            problem.remedy = self.source.spelled(&problem.remedy);
            self.problems.push(problem);
        }
    }

    /// Like [`Self::error`], but gives `None` for a reader to return.
    pub fn refuse<T>(&mut self, at: &str, fault: impl Fault) -> Option<T> {
        self.error(at, fault);
        None
    }

    /// `value` if there was no problem, and otherwise the first problem.
    pub fn conclude<T>(self, value: Option<T>) -> Result<T, Problem> {
        if let Some(problem) = self.problems.into_iter().next() {
            return Err(problem);
        }
        value.ok_or_else(|| Problem::new(self.source.span(self.source.text()), Unexplained))
    }

    pub fn note(&mut self, at: &str, text: impl fmt::Display) {
        add_note(
            &mut self.notes,
            self.source.span(at),
            &self.source.spelled(&text.to_string()),
        );
    }

    pub fn role(&mut self, at: &str, role: Role) {
        self.roles.push((self.source.span(at), role));
    }

    pub fn part(&mut self, at: &str, index: usize) {
        self.parts.push((self.source.span(at), index));
    }

    pub fn finish(mut self, kind: Kind, model: Option<Model>) -> Reading {
        if model.is_none() && self.problems.is_empty() {
            self.error(self.source.text(), Unexplained);
        }
        // What follows from a sign that could not be made plain would only distract from it.
        let is_fault = |(_, finding): &&(Span, Finding)| matches!(finding, Finding::Fault(_));
        let faults = self.source.findings().iter().filter(is_fault).count();
        if faults > 0 {
            self.problems.truncate(faults);
        }
        self.problems.sort_by_key(|problem| problem.span.start);
        // A reader may come across one place twice.
        self.problems
            .dedup_by(|later, first| later.span == first.span && later.cause == first.cause);
        let model = match model {
            Some(model) if self.problems.is_empty() => Ok(model),
            _ => Err(self.problems),
        };
        Reading {
            kind,
            model,
            notes: self.notes,
            roles: self.roles,
            parts: self.parts,
            alternative: None,
        }
    }
}
