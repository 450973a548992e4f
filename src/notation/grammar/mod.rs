//! Grammars, `.cfg`.
//!
//! The lines are cut into heads and right sides (`rules`), and each right side into tokens (`lex`). Signs with two
//! readings are settled (`signs`, `words`), and the tokens become alternatives, directly or by way of `ebnf`.
//! A text in which `heads` finds a head of several symbols is read again by `general`.

mod closers;
pub(super) mod dialect;
mod ebnf;
mod general;
mod heads;
mod lex;
mod long_names;
mod messages;
mod remarks;
mod rules;
mod signs;
mod words;
mod write;
mod write_general;

pub(super) use general::may_have_hash_in_heads;
pub(super) use heads::{Heads, starting_at_s};
#[cfg(test)]
pub(super) use write::spelled;
pub use write::{runs_together, terminal, write};
#[cfg(test)]
pub(super) use write_general::spelled as spelled_general;
pub use write_general::write_general;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::document::{Document, Key};
use super::problem::Problem;
use super::report::{Report, Role};
use super::source::Source;
use crate::engine::grammar::{Grammar, Names, Rule, Symbol, Var};
use crate::engine::{Alphabet, Limit, Model};
use dialect::Dialect;
use ebnf::Notation;
use lex::{Class, Token, Vocabulary};
use messages::{GrammarFault, GrammarRemark};
use rules::RuleText;

/// A head with the tokens of all its alternatives, and the bars between them.
struct RuleTokens<'a> {
    head: Var,
    head_text: &'a str,
    tokens: Vec<Token<'a>>,
}

/// One rule. Its tokens are symbols only.
struct Alternative<'a> {
    head: Var,
    /// Where it was typed.
    text: &'a str,
    symbols: Vec<Token<'a>>,
}

pub(super) fn read<'a>(
    document: &Document<'a>,
    dialect: Option<&Dialect>,
    expected: Heads,
    report: &mut Report<'a>,
) -> Option<Model> {
    const KEYS: [Key; 5] = [
        Key::Start,
        Key::Alphabet,
        Key::Variables,
        Key::Empty,
        Key::Notation,
    ];
    document.allow_only(&KEYS, report);
    let declared = document.alphabet(report.source);
    let letters = report.context.or_declared(declared.as_ref());
    let texts = match dialect.and_then(Dialect::definer) {
        Some(definer) => dialect::cut(report.source.text(), definer, report),
        None => rules::cut(&document.lines, &letters, report),
    };
    check_size(&texts, report)?;
    if expected == Heads::AnySymbols {
        return general::read(document, &texts, report).map(Model::GeneralGrammar);
    }
    let before = report.clone();
    match read_context_free(document, dialect, &texts, report) {
        Ok(grammar) => return Some(Model::Grammar(grammar)),
        Err(Refused::SeveralSymbolsInHead) if expected == Heads::AsTyped => {}
        Err(Refused::SeveralSymbolsInHead | Refused::OtherFault) => return None,
    }
    *report = before;
    let grammar = general::read(document, &texts, report)?;
    general::remark_on_heads(&texts, &grammar, report);
    Some(grammar.into())
}

/// Why a text is no context-free grammar. The report has the details.
enum Refused {
    SeveralSymbolsInHead,
    OtherFault,
}

fn read_context_free<'a>(
    document: &Document<'a>,
    dialect: Option<&Dialect>,
    texts: &[RuleText<'a>],
    report: &mut Report<'a>,
) -> Result<Grammar, Refused> {
    let declared = document.alphabet(report.source);
    let letters = report.context.or_declared(declared.as_ref());
    let names = variable_names(document, dialect, texts, report);
    if texts
        .iter()
        .any(|text| heads::is_plainly_several(text.head, report.source))
    {
        return Err(Refused::SeveralSymbolsInHead);
    }
    let mut names = names.ok_or(Refused::OtherFault)?;
    let start = names.vars().next().ok_or(Refused::OtherFault)?;

    let vocabulary = Vocabulary::new(&names, texts, &letters, report.source)
        .with_empty_signs(document.values(Key::Empty).collect())
        .with_dialect(dialect);
    let mut rules = tokenise(texts, &names, &vocabulary, report).ok_or(Refused::OtherFault)?;
    let notation = ebnf::notation(document, dialect, &rules, report);
    signs::settle(&mut rules, notation, &letters, report);
    if declared.is_none() {
        words::join(&mut rules, &letters, report);
    }
    heads::check(&rules, &names, document, report)?;
    let alternatives = match notation {
        Notation::Plain => {
            remarks::on_empty_words(&rules, &letters, report);
            alternatives(&rules, report)
        }
        Notation::Ebnf => ebnf::expand(&rules, &mut names, report).ok_or(Refused::OtherFault)?,
    };
    if declared.is_none() {
        remarks::on_terminals(&alternatives, &letters, report);
    }

    let terminals = alternatives
        .iter()
        .flat_map(|rule| &rule.symbols)
        .filter_map(Token::terminal);
    let alphabet = declared.unwrap_or_else(|| Alphabet::new(terminals));
    let rules = build(&alternatives, &mut names, &alphabet, report);
    let mut grammar = Grammar::new(alphabet, names, start, rules.iter().cloned());
    let has_named_start =
        document.has(Key::Start) || dialect.is_some_and(|dialect| dialect.start().is_some());
    if !has_named_start && let Some(first) = texts.first() {
        grammar = heads::choose_start(grammar, first.head, report);
    }
    let ids: FxHashMap<&Rule, usize> = grammar.rules().iter().zip(0..).collect();
    for (alternative, rule) in alternatives.iter().zip(&rules) {
        report.part(alternative.text, ids[rule]);
    }
    if has_named_start && !texts.is_empty() && grammar.rules_of(start).is_empty() {
        let remark = GrammarRemark::StartWithoutRules(grammar.name(start));
        report.note(document.place(Key::Start), remark);
    }
    remarks::on_variables(&grammar, &alternatives, report);
    Ok(grammar)
}

/// Rules that a learner types about `grammar`, and its names with any new ones.
pub fn read_rules(text: &str, grammar: &Grammar) -> Result<(Names, Vec<Rule>), Problem> {
    let letters = Context::over(grammar.alphabet());
    let source = Source::inline_in(text, &letters);
    let mut report = Report::new(&source);
    let texts = rules::cut(&[source.text()], &letters, &mut report);
    let mut names = grammar.names().clone();
    for text in &texts {
        let Some(name) = heads::name(text.head, &mut report) else {
            continue;
        };
        if names.find(&name).is_none() && letters.has_letter(&name) {
            report.error(text.head, GrammarFault::HeadIsTerminal(&name));
        }
        names.intern(&name);
    }
    let vocabulary = Vocabulary::new(&names, &texts, &letters, &source);
    let rules = tokenise(&texts, &names, &vocabulary, &mut report).map(|mut rules| {
        signs::settle(&mut rules, Notation::Plain, &letters, &mut report);
        let alternatives = alternatives(&rules, &mut report);
        build(&alternatives, &mut names, grammar.alphabet(), &mut report)
    });
    report.conclude(rules.map(|rules| (names, rules)))
}

/// A string of the symbols of `grammar`.
pub fn read_form(text: &str, grammar: &Grammar) -> Result<Vec<Symbol>, Problem> {
    let letters = Context::over(grammar.alphabet());
    let source = Source::inline_in(text, &letters);
    let mut report = Report::new(&source);
    let vocabulary = Vocabulary::new(grammar.names(), &[], &letters, &source);
    let mut form = Vec::new();
    for token in vocabulary.tokens(source.text(), &mut report) {
        let symbol = match token.class {
            Class::EmptyWord => continue,
            Class::Variable => grammar.names().find(&token.name).map(Symbol::Var),
            Class::Bar | Class::Quoted | Class::Terminal | Class::Character => {
                grammar.alphabet().find(&token.name).map(Symbol::Letter)
            }
        };
        match symbol {
            Some(symbol) => form.push(symbol),
            None => report.error(token.text, GrammarFault::UnknownSymbol(&token.name)),
        }
    }
    report.conclude(Some(form))
}

fn check_size(texts: &[RuleText], report: &mut Report) -> Option<()> {
    let mut rules = 0;
    let mut signs = 0;
    for text in texts {
        rules += 1;
        for side in &text.right_side {
            rules += side.matches('|').count();
            signs += side.chars().filter(|&c| c != '|' && c != ' ').count();
        }
        if Limit::RULES.check(rules).is_err() || Limit::GRAMMAR.check(signs).is_err() {
            return report.refuse(text.head, GrammarFault::TooLarge);
        }
    }
    Some(())
}

/// The start variable, then the heads, then the other variables that a header lists.
fn variable_names(
    document: &Document,
    dialect: Option<&Dialect>,
    texts: &[RuleText],
    report: &mut Report,
) -> Option<Names> {
    let named_start = document
        .value(Key::Start, report)
        .or(dialect.and_then(Dialect::start));
    let Some(start) = named_start.or(texts.first().map(|text| text.head)) else {
        if report.problems.is_empty() {
            report.error(report.source.text(), GrammarFault::NoRules);
        }
        return None;
    };
    let mut names = Names::default();
    names.intern(&heads::name(start, report)?);
    let listed = document.list(Key::Variables).unwrap_or_default();
    for head in texts.iter().map(|text| text.head).chain(listed) {
        if let Some(name) = heads::name(head, report) {
            names.intern(&name);
        }
    }
    Some(names)
}

fn tokenise<'a>(
    texts: &[RuleText<'a>],
    names: &Names,
    vocabulary: &Vocabulary,
    report: &mut Report,
) -> Option<Vec<RuleTokens<'a>>> {
    let mut rules = Vec::new();
    for text in texts {
        report.role(text.head, Role::Variable);
        let sides = text.right_side.iter();
        rules.push(RuleTokens {
            head: names.find(&heads::name(text.head, report)?)?,
            head_text: text.head,
            tokens: sides
                .flat_map(|side| vocabulary.tokens(side, report))
                .collect(),
        });
    }
    Some(rules)
}

fn alternatives<'a>(rules: &[RuleTokens<'a>], report: &mut Report<'a>) -> Vec<Alternative<'a>> {
    let mut alternatives = Vec::new();
    for rule in rules {
        for body in rule.tokens.split(Token::is_bar) {
            let text = match (body.first(), body.last()) {
                (Some(first), Some(last)) => report.source.cover(first.text, last.text),
                _ => {
                    report.note(rule.head_text, GrammarRemark::BlankAlternative);
                    &rule.head_text[..0]
                }
            };
            let symbols = body.iter().filter(|token| token.class != Class::EmptyWord);
            alternatives.push(Alternative {
                head: rule.head,
                text,
                symbols: symbols.cloned().collect(),
            });
        }
    }
    alternatives
}

/// One rule for each alternative.
fn build(
    alternatives: &[Alternative],
    names: &mut Names,
    alphabet: &Alphabet,
    report: &mut Report,
) -> Vec<Rule> {
    let mut rules = Vec::new();
    for alternative in alternatives {
        let mut body = Vec::new();
        for token in &alternative.symbols {
            let Some(name) = token.terminal() else {
                report.role(token.text, Role::Variable);
                body.push(Symbol::Var(names.intern(&token.name)));
                continue;
            };
            report.role(token.text, Role::Terminal);
            match alphabet.find(name) {
                Some(letter) => body.push(Symbol::Letter(letter)),
                None => report.error(token.text, GrammarFault::NotInAlphabet { name, alphabet }),
            }
        }
        rules.push(Rule::new(alternative.head, body));
    }
    rules
}
