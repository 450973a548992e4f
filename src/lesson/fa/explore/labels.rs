//! The learner's names for sets and pairs: `B = {q0, q1}` gives one, and `B` then stands for that set.

use super::contents;
use super::questions::{groups, read_members};
use crate::engine::fa::explore::Explore;
use crate::engine::name_key;
use crate::lesson::ask::{Ask, Judged};
use crate::lesson::naming::is_in_name;
use crate::lesson::script::At;
use crate::notation::answer;

/// The same question, whose answers may give names and use them.
pub fn with_labels<'a>(
    ask: Ask<'a, Explore>,
    before: &'a Explore,
    next: &At<'a, Explore>,
) -> Ask<'a, Explore> {
    let Ask { question, judge } = ask;
    let &At { run, step, .. } = next;
    let judge_with_labels = move |typed: &str| {
        let judged = judge(&spelled_out(typed, before))?;
        let (mut after, steps) = match judged {
            Judged::Expected => (run.clone(), vec![*step]),
            Judged::Alternative(after, step) => (after, vec![step]),
            Judged::Steps(after, steps) => (after, steps),
        };
        take_labels(typed, &mut after);
        Ok(Judged::Steps(after, steps))
    };
    Ask {
        question,
        judge: Box::new(judge_with_labels),
    }
}

/// `typed` with the contents of each known name in its place. A name before `=` stays.
fn spelled_out(typed: &str, run: &Explore) -> String {
    if run.labels().is_empty() {
        return typed.into();
    }
    let plain = answer::without_markup(typed);
    let mut text = String::new();
    let mut rest = plain.as_str();
    while let Some(start) = rest.find(is_in_name) {
        let (gap, from_name) = rest.split_at(start);
        let length = from_name.find(|sign| !is_in_name(sign));
        let (name, after) = from_name.split_at(length.unwrap_or(from_name.len()));
        let mut labels = run.labels().iter();
        text += gap;
        match labels.find(|(_, label)| name_key(label) == name_key(name)) {
            Some((&state, _)) if !after.trim_start().starts_with('=') => {
                text += &contents(run, state).plain();
            }
            _ => text += name,
        }
        rest = after;
    }
    text + rest
}

/// Gives each set or pair of a right answer the name that stands before it with `=`.
fn take_labels(typed: &str, run: &mut Explore) {
    let plain = answer::without_markup(typed);
    let parts: Vec<&str> = plain.split('=').map(str::trim).collect();
    for pair in parts.windows(2) {
        let name = pair[0]
            .rsplit(|sign| !is_in_name(sign))
            .next()
            .unwrap_or_default();
        if let Some(group) = groups(run, pair[1]).first()
            && let Ok(members) = read_members(run, group)
            && let Some(state) = run.state_with(&members)
            && name.starts_with(char::is_alphanumeric)
            && !answer::is_none(name)
        {
            run.label(state, name);
        }
    }
}
