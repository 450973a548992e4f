//! Grammars and expressions.

use roxmltree::Node;

use super::messages::{JflapFault, JflapNote};
use super::{Importer, child, children, is_empty_sign, value};
use crate::engine::general::{Form, GeneralGrammar, Rule};
use crate::engine::grammar::{Names, Symbol};
use crate::engine::{Alphabet, Kind, Limit, Model};
use crate::notation::{self, Problem, word};

/// A rule, in which each character is a symbol and each capital is a variable.
struct Production {
    /// It is never empty.
    head: Vec<char>,
    body: Vec<char>,
}

impl Importer<'_> {
    /// It is a general grammar only if some head is not one variable.
    pub(super) fn grammar(&mut self, root: Node) -> Result<Model, Problem> {
        let productions = self.productions(root)?;
        let Some(first_head) = productions.first().map(|first| first.head[0]) else {
            return Err(self.problem(root, JflapFault::NoRules));
        };
        if first_head != 'S'
            && productions
                .iter()
                .any(|production| production.head == ['S'])
        {
            self.note(root, JflapNote::FirstHeadStarts(first_head));
        }
        let symbols = productions
            .iter()
            .flat_map(|production| production.head.iter().chain(&production.body).copied());
        let alphabet = Alphabet::new(symbols.filter(|symbol| !symbol.is_uppercase()));
        let mut names = Names::default();
        let start = names.intern(&first_head.to_string());
        let mut form = |signs: &[char]| -> Form {
            let symbol = |name: String| match alphabet.find(&name) {
                Some(letter) => Symbol::Letter(letter),
                None => Symbol::Var(names.intern(&name)),
            };
            signs.iter().map(char::to_string).map(symbol).collect()
        };
        let rule =
            |production: &Production| Rule::new(form(&production.head), form(&production.body));
        let rules: Vec<Rule> = productions.iter().filter_map(rule).collect();
        let grammar = GeneralGrammar::new(alphabet, names, start, rules);
        Ok(grammar.into())
    }

    /// JFLAP drops the rows without a head.
    fn productions(&mut self, root: Node) -> Result<Vec<Production>, Problem> {
        let mut productions = Vec::new();
        for node in children(root, "production") {
            let left = child(node, "left");
            let right = child(node, "right");
            if value(left).is_empty() {
                continue;
            }
            let head = self.symbols(left)?;
            if head.is_empty() {
                return Err(self.problem(node, JflapFault::EmptyHead));
            }
            let is_variable = matches!(head[..], [sign] if sign.is_uppercase());
            if productions.is_empty() && !is_variable {
                return Err(self.problem(node, JflapFault::FirstHeadIsNoVariable(value(left))));
            }
            if value(right).contains('|') {
                self.note(
                    node,
                    JflapNote::BarIsTerminal {
                        head: value(left),
                        body: value(right),
                    },
                );
            }
            productions.push(Production {
                head,
                body: self.symbols(right)?,
            });
            if let Err(limit) = Limit::RULES.check(productions.len()) {
                return Err(self.problem(node, JflapFault::TooManyRules(limit.most())));
            }
        }
        Ok(productions)
    }

    pub(super) fn expression(&mut self, root: Node) -> Result<Model, Problem> {
        let element = child(root, "expression");
        let node = element.unwrap_or(root);
        let text = value(element);
        if let Some(sign) = text.chars().find(|&c| "|?.[ø∅∪ ".contains(c)) {
            self.note(node, JflapNote::PlainSymbol(sign));
        }
        if let Some(sign) = text.chars().find(|&c| is_empty_sign(c)) {
            self.note(node, JflapNote::EmptyWordInExpression(sign));
        }
        if has_union_without_operand(text) {
            return Err(self.problem(node, JflapFault::MissingOperand));
        }
        let tokens: Vec<String> = text.chars().map(in_our_notation).collect();
        let reading = notation::read(&tokens.join(" "), Some(Kind::Regex));
        reading.model.map_err(|problems| {
            let cause = problems.first().map_or("", |first| &first.cause);
            self.problem(node, JflapFault::Expression(cause))
        })
    }
}

/// JFLAP refuses `a+` and `(+a)`, where Kleene's own notation would see an empty alternative.
fn has_union_without_operand(text: &str) -> bool {
    let closed = format!("({text})");
    ["(+", "+)", "++"].iter().any(|gap| closed.contains(gap))
}

fn in_our_notation(sign: char) -> String {
    match sign {
        '+' => "∪".into(),
        '(' | ')' | '*' => sign.into(),
        _ if sign == '!' || is_empty_sign(sign) => "ε".into(),
        _ => word::quoted(&sign.to_string()),
    }
}
