//! A small text of each kind, for the help and for starting the workbench.

use crate::engine::Kind;

pub struct Example {
    pub kind: Kind,
    /// How a rule or a move is written.
    pub form: &'static str,
    /// What else a student may call the kind. Commas separate the names.
    pub keywords: &'static str,
    pub text: &'static str,
    /// A word to run it on.
    pub word: &'static str,
}

pub static EXAMPLES: &[Example] = &[
    Example {
        kind: Kind::Grammar,
        keywords: "CFG, context-free grammar",
        form: "head -> body | body",
        text: "S -> aSb | T\nT -> cT | eps",
        word: "acb",
    },
    Example {
        kind: Kind::Fa,
        keywords: "DFA, NFA, FSM",
        form: "state, letter -> state",
        text: "start: q0\naccept: q2\nq0, a -> q0 | q1\nq0, b -> q0\nq1, b -> q2",
        word: "aab",
    },
    Example {
        kind: Kind::Regex,
        keywords: "regex",
        form: "| for or, * for repetition",
        text: "(a|b)*abb",
        word: "aabb",
    },
    Example {
        kind: Kind::Pda,
        keywords: "PDA",
        form: "state, read, pop -> state, push",
        text: "start: p\naccept: f\nstack: Z\np, a, eps -> p, A\np, eps, eps -> q, eps\nq, b, A -> q, eps\n\
               q, eps, Z -> f, Z",
        word: "aabb",
    },
    Example {
        kind: Kind::Tm,
        keywords: "TM",
        form: "state, read -> state, write, move",
        text: "start: q0\naccept: yes\nq0, a -> q0, x, R\nq0, _ -> yes, _, S",
        word: "aa",
    },
    Example {
        kind: Kind::Mealy,
        keywords: "transducer, output",
        form: "state, letter -> state / output",
        text: "start: p\np, 0 -> p / 0\np, 1 -> q / 0\nq, 0 -> p / 1\nq, 1 -> q / 1",
        word: "1101",
    },
    Example {
        kind: Kind::Moore,
        keywords: "transducer, output",
        form: "moves, and lines state / output",
        text: "start: p\np / 0\nq / 1\np, a -> q\np, b -> p\nq, a -> p\nq, b -> q",
        word: "aba",
    },
    Example {
        kind: Kind::GeneralGrammar,
        keywords: "CSG, context-sensitive grammar, unrestricted grammar, type 0, type 1",
        form: "symbols -> body | body",
        text: "S -> a S B c | a b c\nc B -> B c\nb B -> b b",
        word: "aabbcc",
    },
    Example {
        kind: Kind::Language,
        keywords: "set notation",
        form: "set notation",
        text: "{ a^i b^j | i > j }",
        word: "aab",
    },
    Example {
        kind: Kind::Pcp,
        keywords: "PCP, Post's correspondence problem, dominoes",
        form: "top / bottom",
        text: "ab / a\nc / bc\nb / bb",
        word: "abc",
    },
];
