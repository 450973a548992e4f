//! What Kleene understood of the text, which takes a worker to find.

use std::collections::BTreeSet;

use super::preferences::Options;
use super::run::load_second_language;
use crate::engine::Model;
use crate::figure::Text;
use crate::lesson::summary;
use crate::notation::{self, Role, Signs, Span};
use crate::tui::background::jobs::{Job, Workers};

/// No screen shows more lines of the text in Kleene's notation.
const MOST_REWRITTEN_LINES: usize = 1000;

#[derive(Default)]
pub struct Findings {
    /// Short facts, each with its label.
    pub facts: Vec<Text>,
    /// The first words or outputs, with their label.
    pub sample: Text,
    /// The text in Kleene's own notation. Empty if that is how it was typed.
    pub rewritten: Vec<String>,
    /// On how the second language was read.
    pub second_language_notes: Vec<String>,
}

/// All that the findings are made from.
pub struct Inquiry {
    pub model: Model,
    pub text: String,
    pub roles: Vec<(Span, Role)>,
    pub second_language: Option<String>,
    pub options: Options,
}

#[derive(Default)]
pub struct Summary {
    /// Those of the last text that could be read.
    findings: Findings,
    waiting: Option<Inquiry>,
    running: Option<Job<Findings>>,
}

impl Summary {
    pub fn findings(&self) -> &Findings {
        &self.findings
    }

    pub fn is_working(&self) -> bool {
        self.running.is_some()
    }

    pub fn request(&mut self, inquiry: Inquiry) {
        self.waiting = Some(inquiry);
    }

    pub fn dispatch(&mut self, workers: &mut Workers) {
        if self.running.is_none()
            && let Some(inquiry) = self.waiting.take()
        {
            self.running = Some(workers.queue(move || inquiry.findings()));
        }
    }

    pub fn collect(&mut self) {
        if let Some(result) = self.running.as_ref().and_then(Job::result) {
            self.running = None;
            self.findings = result.unwrap_or_default();
        }
    }
}

impl Inquiry {
    fn findings(self) -> Findings {
        let facts = summary::short(&self.model, self.options.convention);
        let second = self
            .second_language
            .as_ref()
            .and_then(|typed| load_second_language(typed, &self.model, self.options).ok());
        Findings {
            facts,
            sample: summary::sample(&self.model),
            rewritten: self.rewritten(),
            second_language_notes: second.map(|loaded| loaded.notes).unwrap_or_default(),
        }
    }

    fn rewritten(&self) -> Vec<String> {
        let typed = comparable_lines(&self.text_without_comments());
        let is_as_typed = |signs| comparable_lines(&notation::write(&self.model, signs)) == typed;
        if is_as_typed(Signs::ASCII) || is_as_typed(Signs::UNICODE) {
            return Vec::new();
        }
        let written = notation::write(&self.model, self.options.signs());
        let lines = written.lines().filter(|line| !line.trim().is_empty());
        lines
            .take(MOST_REWRITTEN_LINES)
            .map(str::to_owned)
            .collect()
    }

    fn text_without_comments(&self) -> String {
        let mut kept = String::new();
        let mut start = 0;
        for (span, _) in self.roles.iter().filter(|(_, role)| *role == Role::Comment) {
            kept += self.text.get(start..span.start).unwrap_or_default();
            start = span.end;
        }
        kept + self.text.get(start..).unwrap_or_default()
    }
}

/// The lines of a text, apart from their order, their spaces and the choice between `→` and `->` or `ε` and `eps`.
fn comparable_lines(text: &str) -> BTreeSet<String> {
    let text = text
        .replace(Signs::UNICODE.arrow, Signs::ASCII.arrow)
        .replace(Signs::UNICODE.empty, Signs::ASCII.empty);
    let squeezed = text
        .lines()
        .map(|line| line.split_whitespace().collect::<String>());
    squeezed.filter(|line| !line.is_empty()).collect()
}
