//! The head of a rule: its name, whether it is one variable, and which head is the start.

use std::collections::BTreeSet;

use super::lex::{self, Class, NAME_BRACKETS, Token};
use super::messages::{GrammarFault, GrammarRemark};
use super::{Refused, RuleTokens};
use crate::engine::Kind;
use crate::engine::grammar::{Grammar, Names, Var};
use crate::notation::context::Context;
use crate::notation::document::{Document, Key};
use crate::notation::report::Report;
use crate::notation::scan;
use crate::notation::source::Source;

/// What the heads of a text may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heads {
    /// A head of several symbols is a mistake.
    OneVariable,
    /// The grammar is context-free unless some head can only be several symbols.
    AsTyped,
    /// A head is several symbols unless it looks like a name.
    AnySymbols,
}

impl Heads {
    pub fn expected(kind: Option<Kind>, context: &Context) -> Self {
        if kind == Some(Kind::GeneralGrammar) {
            Self::AnySymbols
        } else if kind.is_none() || context.allows_general_grammar() {
            Self::AsTyped
        } else {
            Self::OneVariable
        }
    }
}

/// The name of the variable that `head` is.
pub fn name(head: &str, report: &mut Report) -> Option<String> {
    match plain_name(head, report.source) {
        Ok(name) => Some(name),
        Err(fault) => report.refuse(head, fault),
    }
}

/// Whether spaces or quotes show that `head` is not one variable.
pub fn is_plainly_several(head: &str, source: &Source) -> bool {
    matches!(
        plain_name(head, source),
        Err(GrammarFault::SeveralSymbolsInHead(_))
    ) || head.chars().any(|sign| source.quoted(sign).is_some()) && plain_name(head, source).is_err()
}

/// Like [`name`], but it reports nothing.
pub fn plain_name<'a>(head: &'a str, source: &Source) -> Result<String, GrammarFault<'a>> {
    if head.is_empty() {
        return Err(GrammarFault::NoHead);
    }
    for (open, close) in NAME_BRACKETS {
        if let Some(inner) = scan::inside(head, open, close)
            && !inner.is_empty()
            && !inner.contains([open, close])
        {
            return Ok(source.spelled(&lex::bracketed(open, inner, close)));
        }
    }
    let is_plain = |c: char| !"|;".contains(c) && source.quoted(c).is_none();
    // After a name, `'` is a prime. Anywhere else it could open a quotation.
    let opens_quote = |(at, _)| !head[..at].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
    let has_quote = head.contains('"') || head.match_indices('\'').any(opens_quote);
    let (stem, _index) = head.split_once('_').unwrap_or((head, ""));
    if !head.chars().all(is_plain) || has_quote || stem.contains(',') || ["ε", "λ"].contains(&head)
    {
        return Err(GrammarFault::NotAVariable(head));
    }
    if !head.contains(char::is_whitespace) {
        return Ok(scan::tidy(head));
    }
    let is_long_word =
        |word: &str| word.chars().count() > 1 && word.chars().all(char::is_lowercase);
    let is_ebnf_name = !source.text().contains('→') && head.split_whitespace().all(is_long_word);
    if is_ebnf_name {
        return Ok(lex::bracketed('<', head, '>'));
    }
    if head.contains(['=', '{']) {
        return Err(GrammarFault::NotAVariable(head));
    }
    Err(GrammarFault::SeveralSymbolsInHead(head))
}

/// Refuses the heads that are several symbols, such as `CB` in `CB → BC`, and remarks on those that could be.
pub(super) fn check(
    rules: &[RuleTokens],
    names: &Names,
    document: &Document,
    report: &mut Report,
) -> Result<(), Refused> {
    let mut verdict = Ok(());
    let usage = Usage::new(rules, names);
    let listed = document.list(Key::Variables).unwrap_or_default();
    let listed: BTreeSet<Var> = listed.iter().filter_map(|name| names.find(name)).collect();
    let start = names.vars().next();
    for rule in rules {
        let head = rule.head_text;
        let is_bracketed = NAME_BRACKETS
            .iter()
            .any(|&(open, close)| scan::inside(head, open, close).is_some());
        if is_bracketed && head.contains("><") {
            report.note(head, GrammarRemark::HeadCouldBeSeveralSymbols(head));
        }
        if head.chars().count() == 1 || is_bracketed || listed.contains(&rule.head) {
            continue;
        }
        let is_start = Some(rule.head) == start;
        let is_used = usage.used_by_others.contains(&rule.head);
        let is_name = head.starts_with(char::is_alphanumeric)
            && head
                .chars()
                .all(|c| c.is_alphanumeric() || "_'- ".contains(c));
        let is_no_name = !is_name && !usage.used.contains(&rule.head);
        let is_several = usage.is_several_symbols(rule, is_used || is_start)
            || is_no_name && (usage.has_only_symbols(head) || head.contains('>'));
        if is_several && !head.contains('*') {
            report.error(head, GrammarFault::SeveralSymbolsInHead(head));
            verdict = Err(Refused::SeveralSymbolsInHead);
        } else if is_no_name {
            report.error(head, GrammarFault::NotAVariable(head));
        } else if usage.could_be_several_symbols(rule) && (is_used || !is_start) {
            report.note(head, GrammarRemark::HeadCouldBeSeveralSymbols(head));
        } else if !is_used && !is_start {
            report.note(head, GrammarRemark::UnusedHead(head));
        }
    }
    verdict
}

/// How the bodies use the symbols.
#[derive(Default)]
struct Usage {
    /// The symbols of one character.
    single_symbols: BTreeSet<char>,
    used: BTreeSet<Var>,
    /// The heads of one character, other than the start, that no other variable uses.
    unused_letters: BTreeSet<char>,
    used_by_others: BTreeSet<Var>,
    /// The variables that stand between spaces in a longer body, and so are plainly one symbol.
    set_off: BTreeSet<Var>,
}

impl Usage {
    fn new(rules: &[RuleTokens], names: &Names) -> Self {
        let mut usage = Self::default();
        for rule in rules {
            usage.single_symbols.extend(only_character(rule.head_text));
            for body in rule.tokens.split(Token::is_bar) {
                let is_spaced = body.len() > 1 && body[1..].iter().all(|token| token.after_space);
                for token in body {
                    usage.single_symbols.extend(only_character(token.text));
                    if token.class != Class::Variable {
                        continue;
                    }
                    let Some(var) = names.find(&token.name) else {
                        continue;
                    };
                    usage.used.insert(var);
                    if var != rule.head {
                        usage.used_by_others.insert(var);
                    }
                    if is_spaced {
                        usage.set_off.insert(var);
                    }
                }
            }
        }
        let start = names.vars().next();
        for rule in rules {
            if Some(rule.head) != start
                && !usage.used_by_others.contains(&rule.head)
                && let Some(letter) = only_character(rule.head_text)
            {
                usage.unused_letters.insert(letter);
            }
        }
        usage
    }

    /// Whether each character of `head` is also a symbol by itself.
    fn has_only_symbols(&self, head: &str) -> bool {
        head.chars().all(|sign| self.single_symbols.contains(&sign))
    }

    fn could_be_several_symbols(&self, rule: &RuleTokens) -> bool {
        let head = rule.head_text;
        let is_capitals = head.chars().all(char::is_uppercase);
        let has_capital = head.contains(char::is_uppercase);
        let is_letter_and_capital =
            has_capital && head.chars().count() == 2 && head.starts_with(char::is_lowercase);
        let is_made_of_symbols = has_capital && self.has_only_symbols(head);
        // As in `A1A2`.
        let mut after_index = head
            .split(|sign: char| sign.is_ascii_digit() || sign == '\'')
            .skip(1);
        let goes_on_after_index = after_index.any(|rest| rest.starts_with(char::is_uppercase));
        !self.set_off.contains(&rule.head)
            && (is_capitals
                || goes_on_after_index
                || is_letter_and_capital
                || is_made_of_symbols
                || keeps_context(rule))
    }

    fn is_several_symbols(&self, rule: &RuleTokens, is_reached: bool) -> bool {
        let head = rule.head_text;
        let begins_with_terminal =
            !head.starts_with(char::is_uppercase) && head.contains(char::is_uppercase);
        let is_symbol =
            |c: char| self.single_symbols.contains(&c) || c.is_uppercase() && begins_with_terminal;
        if !head.chars().all(is_symbol) || self.set_off.contains(&rule.head) {
            return false;
        }
        let bodies: Vec<String> = rule
            .tokens
            .split(Token::is_bar)
            .map(|body| body.iter().map(|token| token.text).collect())
            .collect();
        let swaps_symbols = bodies
            .iter()
            .any(|body| body != head && sorted(body) == sorted(head));
        // `A1` has an index, and `Ca → a` is the helper of a normal form.
        let index = head.trim_start_matches(char::is_uppercase);
        let has_index = head.chars().nth(1) == index.chars().next()
            && (index.chars().all(|c| c.is_ascii_digit() || c == '\'') || bodies == [index]);
        // In `S → AB, AB → c, A → a`, the rules of A would have no use if AB were one variable.
        let strands_variable = head.chars().any(|c| self.unused_letters.contains(&c));
        begins_with_terminal || swaps_symbols || (!is_reached || strands_variable) && !has_index
    }
}

/// Whether the head is a capital and a terminal that every body has at its end too, as in `Ab → bb`.
fn keeps_context(rule: &RuleTokens) -> bool {
    let Some(context) = rule.head_text.strip_prefix(char::is_uppercase) else {
        return false;
    };
    let mut bodies = rule.tokens.split(Token::is_bar);
    only_character(context).is_some_and(char::is_lowercase)
        && bodies.all(|body| matches!(body, [_, .., last] if last.text == context))
}

fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    let first = characters.next()?;
    characters.next().is_none().then_some(first)
}

fn sorted(text: &str) -> Vec<char> {
    let mut characters: Vec<char> = text.chars().collect();
    characters.sort_unstable();
    characters
}

/// `S`, if it has rules and a reader could take it for the start although it is not.
pub fn rival_start(grammar: &Grammar) -> Option<Var> {
    let usual = grammar.names().find("S")?;
    // `S0` and `S'` are the usual names of a new start variable.
    let is_new_start = grammar.name(grammar.start()).starts_with('S');
    (!is_new_start && !grammar.rules_of(usual).is_empty()).then_some(usual)
}

/// `grammar` with its rival start as the start.
pub fn starting_at_s(grammar: &Grammar) -> Option<Grammar> {
    let rules = grammar.rules().iter().cloned();
    let start = rival_start(grammar)?;
    Some(Grammar::new(
        grammar.alphabet().clone(),
        grammar.names().clone(),
        start,
        rules,
    ))
}

/// The first head is the start. Where a language is expected and only `S` leads to both, `S` is.
pub fn choose_start(grammar: Grammar, first_head: &str, report: &mut Report) -> Grammar {
    let Some(from_s) = starting_at_s(&grammar) else {
        return grammar;
    };
    let only_s_reaches_both = reaches(&grammar, from_s.start(), grammar.start())
        && !reaches(&grammar, grammar.start(), from_s.start());
    if only_s_reaches_both && report.context.alphabet().is_some() {
        report.note(first_head, GrammarRemark::StartIsS(first_head));
        return from_s;
    }
    report.note(first_head, GrammarRemark::StartIsFirstHead(first_head));
    grammar
}

fn reaches(grammar: &Grammar, from: Var, to: Var) -> bool {
    let mut reached = BTreeSet::from([from]);
    let mut waiting = vec![from];
    while let Some(var) = waiting.pop() {
        let successors = grammar.rules_of(var).iter().flat_map(|rule| rule.vars());
        waiting.extend(successors.filter(|&successor| reached.insert(successor)));
    }
    reached.contains(&to)
}
