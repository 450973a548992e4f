//! Grammars in which a head has several symbols.
//!
//! Once the variables with long names are known (`long_names`), a head is cut into symbols just as a body is.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::lex::{Token, Vocabulary};
use super::long_names::{self, is_one_symbol};
use super::messages::{GrammarFault, GrammarRemark};
use super::rules::RuleText;
use super::{Alternative, RuleTokens, alternatives, build, ebnf, heads, remarks, signs, words};
use crate::engine::Alphabet;
use crate::engine::general::{GeneralGrammar, Rule};
use crate::engine::grammar::{Names, Symbol, Var};
use crate::notation::document::{Document, Key};
use crate::notation::report::Report;

/// The rules that share one typed head.
struct Line<'a> {
    head: Alternative<'a>,
    bodies: Vec<Alternative<'a>>,
}

pub fn read<'a>(
    document: &Document<'a>,
    texts: &[RuleText<'a>],
    report: &mut Report<'a>,
) -> Option<GeneralGrammar> {
    let declared = document.alphabet(report.source);
    let letters = &report.context.or_declared(declared.as_ref());
    let mut names = long_names::variables(document, texts, letters, report)?;
    let start = start_variable(document, texts, &names, report)?;
    let vocabulary = Vocabulary::new(&names, texts, letters, report.source)
        .with_empty_signs(document.values(Key::Empty).collect());
    let mut sides = tokenise(texts, start, &vocabulary, report);
    if document.has(Key::Notation)
        && ebnf::notation(document, None, &sides, report) == ebnf::Notation::Ebnf
    {
        return report.refuse(document.place(Key::Notation), GrammarFault::GeneralEbnf);
    }
    signs::settle(&mut sides, ebnf::Notation::Plain, letters, report);
    if declared.is_none() {
        words::join(&mut sides, letters, report);
    }
    remarks::on_empty_words(&sides, letters, report);
    let lines = lines(&sides, report)?;
    if declared.is_none() {
        check_terminals_of_heads(&lines, report);
        // Rules with longer heads move markers about, so odd signs are meant there.
        for line in lines.iter().filter(|line| line.head.symbols.len() == 1) {
            remarks::on_terminals(&line.bodies, letters, report);
        }
    }
    remark_on_variables(&lines, report);

    let terminals = lines
        .iter()
        .flat_map(Line::tokens)
        .filter_map(Token::terminal);
    let alphabet = declared.unwrap_or_else(|| Alphabet::new(terminals));
    let rules = rules(&lines, &mut names, &alphabet, report)?;
    let grammar = GeneralGrammar::new(alphabet, names, start, rules);
    let is_start = |rule: &Rule| rule.head() == [Symbol::Var(start)];
    if !grammar.rules().iter().any(is_start) {
        let remark = GrammarRemark::StartWithoutRules(grammar.vocabulary().name(start));
        report.note(document.place(Key::Start), remark);
    }
    Some(grammar)
}

/// One rule for each body, without repeats.
fn rules(
    lines: &[Line],
    names: &mut Names,
    alphabet: &Alphabet,
    report: &mut Report,
) -> Option<IndexSet<Rule>> {
    let mut rules = IndexSet::new();
    for line in lines {
        let head = build(std::slice::from_ref(&line.head), names, alphabet, report).pop()?;
        let bodies = build(&line.bodies, names, alphabet, report);
        for (alternative, body) in line.bodies.iter().zip(bodies) {
            let (index, _) = rules.insert_full(Rule::new(head.body.clone(), body.body)?);
            report.part(alternative.text, index);
        }
    }
    Some(rules)
}

impl<'a> Line<'a> {
    fn tokens(&self) -> impl Iterator<Item = &Token<'a>> {
        self.head.symbols.iter().chain(self.tokens_of_bodies())
    }

    fn tokens_of_bodies(&self) -> impl Iterator<Item = &Token<'a>> {
        self.bodies.iter().flat_map(|body| &body.symbols)
    }
}

/// The named variable, or the first head. If that has several symbols, then `S` or the first head that is a variable.
fn start_variable(
    document: &Document,
    texts: &[RuleText],
    names: &Names,
    report: &mut Report,
) -> Option<Var> {
    if let Some(named) = document.value(Key::Start, report) {
        return names.find(&heads::name(named, report)?);
    }
    let variable_of =
        |text: &RuleText| names.find(&heads::plain_name(text.head, report.source).ok()?);
    let variables: Vec<Var> = texts.iter().filter_map(variable_of).collect();
    let usual = names.find("S").filter(|usual| variables.contains(usual));
    let first = texts.first()?;
    let Some(first_variable) = variable_of(first) else {
        let start = usual.or(variables.first().copied());
        return start.or_else(|| report.refuse(first.head, GrammarFault::NoStart));
    };
    if usual.is_some() && !first.head.starts_with('S') {
        report.note(first.head, GrammarRemark::StartIsFirstHead(first.head));
    }
    Some(first_variable)
}

/// Heads and right sides in turn. Each is read like the right side of a rule of `start`.
fn tokenise<'a>(
    texts: &[RuleText<'a>],
    start: Var,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Vec<RuleTokens<'a>> {
    let mut sides = Vec::new();
    for text in texts {
        for pieces in [&[text.head][..], &text.right_side] {
            let tokens = pieces
                .iter()
                .flat_map(|piece| vocabulary.tokens(piece, report));
            sides.push(RuleTokens {
                head: start,
                head_text: text.head,
                tokens: tokens.collect(),
            });
        }
    }
    sides
}

fn lines<'a>(sides: &[RuleTokens<'a>], report: &mut Report<'a>) -> Option<Vec<Line<'a>>> {
    let mut lines = Vec::new();
    for pair in sides.chunks_exact(2) {
        let (head_side, right_side) = pair.split_at(1);
        let typed = head_side[0].head_text;
        if typed.is_empty() {
            return report.refuse(typed, GrammarFault::NoHead);
        }
        let head = match <[Alternative; 1]>::try_from(alternatives(head_side, report)) {
            Ok([head]) if !head.symbols.is_empty() => head,
            _ => return report.refuse(typed, GrammarFault::NotAHead(typed)),
        };
        lines.push(Line {
            head,
            bodies: alternatives(right_side, report),
        });
    }
    Some(lines)
}

/// A head with a terminal that no rule writes is a label or a slip, as in `Rule 2 A → a`.
fn check_terminals_of_heads(lines: &[Line], report: &mut Report) {
    let in_bodies = lines.iter().flat_map(Line::tokens_of_bodies);
    let written: FxHashSet<&str> = in_bodies.filter_map(Token::terminal).collect();
    for line in lines {
        let mut terminals = line.head.symbols.iter().filter_map(Token::terminal);
        if let Some(terminal) = terminals.find(|name| !written.contains(name)) {
            let head = line.head.text;
            report.error(head, GrammarFault::TerminalOnlyInHead { head, terminal });
        }
    }
}

/// Notes the variables that no rule can replace.
fn remark_on_variables(lines: &[Line], report: &mut Report) {
    let in_heads = lines.iter().flat_map(|line| &line.head.symbols);
    let replaced: FxHashSet<&str> = in_heads.map(|token| token.name.as_str()).collect();
    for token in lines.iter().flat_map(Line::tokens_of_bodies) {
        if token.terminal().is_none() && !replaced.contains(token.name.as_str()) {
            report.note(token.text, GrammarRemark::VariableWithoutRules(&token.name));
        }
    }
}

/// Says how the first head that could also be one name was cut.
pub fn remark_on_heads(texts: &[RuleText], grammar: &GeneralGrammar, report: &mut Report) {
    let names = grammar.vocabulary().names();
    let could_be_a_name = |head: &&str| {
        head.chars().all(char::is_alphanumeric)
            && !is_one_symbol(head)
            && names.find(head).is_none()
    };
    if let Some(head) = texts.iter().map(|text| text.head).find(could_be_a_name) {
        report.note(head, GrammarRemark::HeadIsSeveralSymbols(head));
    }
}

/// Whether `#` is a symbol, so that a line which was skipped as a comment may be a rule.
pub fn may_have_hash_in_heads(grammar: &GeneralGrammar) -> bool {
    grammar.alphabet().find("#").is_some() || grammar.vocabulary().names().find("#").is_some()
}
