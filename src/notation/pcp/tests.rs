//! The spellings of dominoes, and what is refused.

use crate::engine::testing::{self, for_seeds};
use crate::engine::{Kind, Model};
use crate::notation::{Signs, read, write};

#[test]
fn dominoes_are_recognised_in_each_spelling() {
    for text in [
        "b / ca\nabc / eps",
        "1. b/ca\n2. abc/ε",
        "(b, ca)\n(abc, ε)",
        "top: b abc\nbottom: ca eps",
        "bottom: ca, eps\ntop: b, abc",
        "A = (b, abc)\nB = (ca, λ)",
        "f = (b, abc)\ng = (ca, λ)",
        "D1 = b/ca\nD2 = abc/ε",
        r"$\left[\frac{b}{ca}\right], \left[\frac{abc}{\varepsilon}\right]$",
    ] {
        let model = read(text, None).model.expect(text);
        assert_eq!(write(&model, Signs::ASCII), "b / ca\nabc / eps\n", "{text}");
    }
}

#[test]
fn other_kinds_with_a_slash_or_pairs_are_no_dominoes() {
    for text in [
        "a/b",
        "(a/b)*|c/d",
        "{a/b, c/d}",
        "S -> a/b\nS -> c/d",
        "δ(p,a) = (q,0)\nδ(q,a) = (p,1)",
    ] {
        assert_ne!(read(text, None).kind, Kind::Pcp, "{text}");
    }
}

#[test]
fn states_that_are_pairs_and_rules_with_a_slash_are_no_dominoes() {
    for (text, kind) in [
        ("start: (p,q)\naccept: (p,q)", Kind::Fa),
        ("start: [p,p]\naccept:\nalphabet: a b", Kind::Fa),
        (
            "start: (p,q)\naccept: (p,q)\n      a     b\n(p,q) (p,r) (p,q)\n(p,r) (p,q) (p,r)",
            Kind::Fa,
        ),
        ("E = T / E\nE = T\nT = a", Kind::Grammar),
        ("S = A / B\nA = a/b\nB = b/a", Kind::Grammar),
        ("S = a/b\nT = c", Kind::Grammar),
        ("L = {a/b, c/d}", Kind::Language),
        ("a/b\n+ c", Kind::Regex),
    ] {
        assert_eq!(read(text, None).model.expect(text).kind(), kind, "{text}");
    }
}

#[test]
fn what_is_no_domino_is_refused_with_its_cause() {
    for (text, cause) in [
        ("", "no domino"),
        ("a / ab\nb", "not a whole domino"),
        ("a b / ab", "not a whole domino"),
        ("a / ab\n(a, b, c)", "not a whole domino"),
        ("a^2 / a", "sign ^"),
        ("eps / eps", "Both halves"),
        ("top: a b\nbottom: a", "differ in length"),
        ("a / ab\n# / #a", "is a comment"),
    ] {
        let problems = read(text, Some(Kind::Pcp)).model.expect_err(text);
        assert!(problems[0].cause.contains(cause), "{text}: {problems:?}");
    }
}

#[test]
fn what_is_written_is_read_back() {
    for_seeds(50, testing::dominoes, |instance| {
        let text = write(&Model::Pcp(instance.clone()), Signs::UNICODE);
        let again = read(&text, Some(Kind::Pcp)).model.unwrap();
        assert_eq!(write(&again, Signs::UNICODE), text);
    });
}

#[test]
fn one_line_is_dominoes_only_where_its_kind_is_stated() {
    for text in ["(b, ca), (abc, ε)", "P = { [b/ca], [abc/ε] }."] {
        let stated = read(text, Some(Kind::Pcp));
        assert!(stated.notes.is_empty(), "{text}");
        let model = stated.model.expect(text);
        assert_eq!(write(&model, Signs::ASCII), "b / ca\nabc / eps\n", "{text}");
        assert_ne!(read(text, None).kind, Kind::Pcp, "{text}");
    }
    let expression = read("(a,b)(b,a)", None);
    assert_eq!(expression.model.unwrap().kind(), Kind::Regex);
    let mut notes = expression.notes.iter();
    assert!(notes.any(|note| note.text.contains("not read as dominoes")));
    assert!(read("a / b\nb / a", None).notes.is_empty());
}
