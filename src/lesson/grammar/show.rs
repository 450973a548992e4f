//! A grammar's symbols, rules and trees as text and figures.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::engine::Letter;
use crate::engine::grammar::first_follow::Lookahead;
use crate::engine::grammar::tree::{NodeId, Side, Tree};
use crate::engine::grammar::{Grammar, Rule, RuleId, Symbol, Var, VarSet, value};
use crate::figure::{self, Body, Cell, Figure, Mark, Text, Words};
use crate::lesson::ask::{Candidate, Membership};
use crate::lesson::describe;
use crate::{notation, say};

/// A derivation is cut short after this many sentential forms, which already fill several screens.
const MOST_FORMS_SHOWN: usize = 200;

/// `mark` if the condition holds, and no mark otherwise.
pub fn mark_if(condition: bool, mark: Mark) -> Mark {
    if condition { mark } else { Mark::None }
}

/// Writes the parts of one grammar under its names.
#[derive(Clone, Copy)]
pub struct Show<'a>(pub &'a Grammar);

impl<'a> Show<'a> {
    pub fn grammar(self) -> &'a Grammar {
        self.0
    }

    pub fn var(self, var: Var) -> Text {
        let name = self.grammar().name(var);
        // The ε of a triple is no part of a name, so it is spelled as every other ε is.
        match name.split_once(",ε,") {
            Some((before, after)) => Text::name(before) + ",ε,".text() + Text::name(after),
            None => Text::name(name),
        }
    }

    pub fn start(self) -> Text {
        self.var(self.grammar().start())
    }

    /// A terminal is quoted where it could be read as something else.
    pub fn symbol(self, symbol: Symbol) -> Text {
        match symbol {
            Symbol::Var(var) => self.var(var),
            Symbol::Letter(letter) => {
                Text::terminal(notation::grammar::terminal(self.grammar(), letter))
            }
        }
    }

    pub fn word(self, word: &[Letter]) -> Text {
        describe::word(word, self.grammar().alphabet())
    }

    /// A body or a sentential form.
    pub fn form(self, form: &[Symbol]) -> Text {
        self.form_marking(form, None)
    }

    /// With the symbol at `marked_place` marked.
    pub fn form_marking(self, form: &[Symbol], marked_place: Option<usize>) -> Text {
        if form.is_empty() {
            return "ε".text();
        }
        let symbols = form.iter().enumerate().map(|(place, &symbol)| {
            let mark = mark_if(Some(place) == marked_place, Mark::Used);
            self.symbol(symbol).marked(mark)
        });
        Text::join(symbols, self.separator(form))
    }

    /// What stands between the symbols of `form`: a space, unless they are clear without one.
    pub fn separator(self, form: &[Symbol]) -> &'static str {
        if notation::grammar::runs_together(self.grammar(), form) {
            ""
        } else {
            " "
        }
    }

    pub fn rule(self, rule: &Rule) -> Text {
        self.arrow(rule.head, self.form(&rule.body))
    }

    pub fn rule_by_id(self, id: RuleId) -> Text {
        self.rule(self.grammar().rule(id))
    }

    /// With the symbol at `place` of the body marked.
    pub fn rule_marking(self, id: RuleId, place: usize) -> Text {
        let rule = self.grammar().rule(id);
        self.arrow(rule.head, self.form_marking(&rule.body, Some(place)))
    }

    pub fn head(self, id: RuleId) -> Text {
        self.var(self.grammar().rule(id).head)
    }

    pub fn body(self, id: RuleId) -> Text {
        self.form(&self.grammar().rule(id).body)
    }

    /// `S → aS and S → b`
    pub fn rule_list<'r>(self, rules: impl IntoIterator<Item = &'r Rule>) -> Text {
        Text::list(rules.into_iter().map(|rule| self.rule(rule)))
    }

    /// `S → aS and S → b`
    pub fn rule_list_by_id(self, ids: impl IntoIterator<Item = RuleId>) -> Text {
        Text::list(ids.into_iter().map(|id| self.rule_by_id(id)))
    }

    /// `A (by A → a) and B (by B → b)`
    pub fn vars_with_rules(self, found: &IndexMap<Var, RuleId>) -> Text {
        Text::list(found.iter().map(|(&var, &rule)| {
            say!(
                "{var} (by {rule})",
                var = self.var(var),
                rule = self.rule_by_id(rule)
            )
        }))
    }

    /// One line for each head: `S → aS | b`.
    pub fn grouped(self, rules: &[Rule]) -> Vec<Text> {
        let mut by_head: IndexMap<Var, Vec<Text>> = IndexMap::new();
        for rule in rules {
            let bodies = by_head.entry(rule.head).or_default();
            bodies.push(self.form(&rule.body));
        }
        by_head
            .into_iter()
            .map(|(head, bodies)| self.arrow(head, Text::join(bodies, " | ")))
            .collect()
    }

    /// `S → aS | b, T → c`
    pub fn in_one_line(self, rules: &[Rule]) -> Text {
        Text::join(self.grouped(rules), ", ")
    }

    /// The whole grammar, with some rules marked as used.
    pub fn rules(self, used: &[RuleId]) -> Figure {
        let marked_body = |id| {
            self.body(id)
                .marked(mark_if(used.contains(&id), Mark::Used))
        };
        let mut lines = Vec::new();
        for head in self.grammar().variables() {
            let bodies = Text::join(self.grammar().ids_of(head).map(marked_body), " | ");
            if !bodies.is_empty() {
                lines.push(self.arrow(head, bodies));
            }
        }
        if lines.is_empty() {
            lines.push(Text::faint("(no rules)"));
        }
        Figure::lines(lines)
    }

    /// `A, B and C`
    pub fn vars(self, vars: impl IntoIterator<Item = Var>) -> Text {
        Text::list(vars.into_iter().map(|var| self.var(var)))
    }

    /// `{A, B, C}`
    pub fn set(self, vars: &VarSet) -> Text {
        Text::set(vars.iter().map(|&var| self.var(var)))
    }

    /// The plain names, for JSON.
    pub fn names<'v>(self, vars: impl IntoIterator<Item = &'v Var>) -> Vec<String> {
        vars.into_iter()
            .map(|&var| self.grammar().name(var).to_owned())
            .collect()
    }

    /// Every variable, as something that an answer may name.
    pub fn candidates(self, membership: impl Fn(Var) -> Membership) -> Vec<Candidate> {
        let candidate = |var| Candidate {
            name: self.var(var),
            membership: membership(var),
        };
        let variables = self.grammar().variables();
        variables.into_iter().map(candidate).collect()
    }

    /// A terminal that looks like `$` or `ε` is quoted.
    pub fn lookahead(self, lookahead: Lookahead) -> Text {
        let name = match lookahead {
            Lookahead::Empty => return "ε".text(),
            Lookahead::End => return "$".text(),
            Lookahead::Terminal(letter) => self.grammar().alphabet().name(letter),
        };
        if name == "$" || notation::is_empty_word(name) {
            return Text::terminal(format!("'{name}'"));
        }
        Text::terminal(name)
    }

    /// `{a, b, $}`
    pub fn lookaheads<'l>(self, members: impl IntoIterator<Item = &'l Lookahead>) -> Text {
        Text::set(members.into_iter().map(|&member| self.lookahead(member)))
    }

    /// The input that a parser has still to read, with its end marker.
    pub fn unread(self, rest: &[Letter]) -> Text {
        let end = self.lookahead(Lookahead::End);
        if rest.is_empty() {
            return end;
        }
        Text::join([self.word(rest), end], " ")
    }

    pub fn tree(self, tree: &Tree, focus: Option<NodeId>) -> Figure {
        self.tree_marking(tree, focus.as_slice())
    }

    pub fn tree_marking(self, tree: &Tree, focus: &[NodeId]) -> Figure {
        self.subtree(tree, Tree::ROOT, focus)
    }

    /// The part of `tree` from `root` down.
    pub fn subtree(self, tree: &Tree, root: NodeId, focus: &[NodeId]) -> Figure {
        self.draw_tree(tree, root, |node| {
            Cell::new(
                self.node_label(tree, node),
                mark_if(focus.contains(&node), Mark::Focus),
            )
        })
    }

    /// In the tree of an arithmetic expression, each node that applies an operator shows its value.
    pub fn tree_with_values(self, tree: &Tree) -> Figure {
        let Some(values) = value::values(tree, self.grammar()) else {
            return self.tree(tree, None);
        };
        self.draw_tree(tree, Tree::ROOT, |node| {
            let label = self.node_label(tree, node);
            match values.of_operations.get(&node) {
                Some(value) => (label + Text::faint(format!(" = {value}"))).into(),
                None => label.into(),
            }
        })
    }

    /// The value that `tree` gives its word, if that is an arithmetic expression.
    pub fn value(self, tree: &Tree) -> Option<String> {
        value::values(tree, self.grammar()).map(|values| values.total.to_string())
    }

    fn node_label(self, tree: &Tree, node: NodeId) -> Text {
        match tree.symbol(node) {
            Symbol::Var(var) => self.var(var),
            Symbol::Letter(letter) => self.word(&[letter]),
        }
    }

    fn draw_tree(self, tree: &Tree, root: NodeId, label: impl Fn(NodeId) -> Cell) -> Figure {
        let mut drawing = figure::Tree::default();
        // For each node, where its parent is in the drawing.
        let mut drawn_parents = vec![None; tree.len()];
        for node in tree.walk(root, Side::Leftmost) {
            let drawn = drawing.add(drawn_parents[node.index()], label(node));
            if tree.rule(node).is_some_and(|rule| rule.body.is_empty()) {
                drawing.add(Some(drawn), "ε".text().into());
            }
            for child in tree.children(node) {
                drawn_parents[child.index()] = Some(drawn);
            }
        }
        Body::Tree(drawing).into()
    }

    /// `S ⇒ aSb ⇒ ab`, cut short if it is very long.
    pub fn derivation(self, tree: &Tree, side: Side) -> Text {
        let mut forms = tree.derivation(side);
        let first_forms = forms.by_ref().take(MOST_FORMS_SHOWN);
        let mut shown: Vec<Text> = first_forms.map(|form| self.form(&form)).collect();
        if forms.next().is_some() {
            shown.push("…".text());
        }
        Text::join(shown, " ⇒ ")
    }

    /// The indices of the rules that `tree` uses.
    pub fn used_in(self, tree: &Tree) -> Vec<usize> {
        let used: BTreeSet<RuleId> = tree
            .walk(Tree::ROOT, Side::Leftmost)
            .filter_map(|node| self.grammar().find(&tree.rule(node)?))
            .collect();
        used.into_iter().map(RuleId::index).collect()
    }

    fn arrow(self, head: Var, bodies: Text) -> Text {
        say!("{head} → {bodies}", head = self.var(head), bodies)
    }
}
