//! The terminals at the ends of a sentential form that no derivation can change any more.

use super::{Form, GeneralGrammar, Rule, common_prefix};
use crate::engine::grammar::Symbol;

#[derive(Clone, Debug)]
pub struct Settled {
    from_the_left: Vec<Trigger>,
    /// Those of the mirrored rules.
    from_the_right: Vec<Trigger>,
}

/// How many terminals are settled at each end. In a word, the two ends may overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    pub prefix: usize,
    pub suffix: usize,
}

/// The beginning of a head, up to the first symbol that its rule changes.
#[derive(Clone, Debug)]
struct Trigger {
    symbols: Form,
    /// So many symbols are only context, as `a` is in `aB → ab`.
    kept: usize,
}

impl Trigger {
    /// `None` if it has a variable, since settled symbols end at the first variable anyway.
    fn new(head: &[Symbol], body: &[Symbol]) -> Option<Self> {
        let kept = common_prefix(head, body);
        let symbols = head[..head.len().min(kept + 1)].to_vec();
        if symbols.iter().any(|symbol| symbol.var().is_some()) {
            return None;
        }
        Some(Self { symbols, kept })
    }
}

impl Settled {
    pub fn new(grammar: &GeneralGrammar) -> Self {
        let mirrored = |symbols: &[Symbol]| Form::from_iter(symbols.iter().rev().copied());
        let from_the_left = |rule: &Rule| Trigger::new(rule.head(), rule.body());
        let from_the_right =
            |rule: &Rule| Trigger::new(&mirrored(rule.head()), &mirrored(rule.body()));
        Self {
            from_the_left: grammar.rules().iter().filter_map(from_the_left).collect(),
            from_the_right: grammar.rules().iter().filter_map(from_the_right).collect(),
        }
    }

    pub fn ends(&self, form: &[Symbol]) -> Ends {
        let is_terminal = |symbol: &Symbol| symbol.letter().is_some();
        let first: Form = form.iter().copied().take_while(is_terminal).collect();
        let last: Form = form.iter().rev().copied().take_while(is_terminal).collect();
        Ends {
            prefix: unchangeable(&first, &self.from_the_left),
            suffix: unchangeable(&last, &self.from_the_right),
        }
    }
}

/// How many of the `terminals` at the beginning of a form come before the first place that a rule may change.
fn unchangeable(terminals: &[Symbol], triggers: &[Trigger]) -> usize {
    let mut length = terminals.len();
    let mut place = 0;
    while place < length {
        for trigger in triggers {
            if terminals[place..].starts_with(&trigger.symbols) {
                length = length.min(place + trigger.kept);
            }
        }
        place += 1;
    }
    length
}
