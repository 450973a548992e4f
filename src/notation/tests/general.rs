//! Grammars with several symbols in a head.

use super::*;
use crate::engine::general::GeneralGrammar;
use crate::engine::grammar::Names;
use crate::engine::testing::{self, for_seeds};
use crate::notation::grammar::spelled_general;

/// The heads of a general grammar, with spaces between their symbols.
fn heads(text: &str) -> String {
    let Model::GeneralGrammar(grammar) = model(text) else {
        panic!("{text} is no general grammar")
    };
    let mut heads = Vec::new();
    for rules in grammar.rules_by_head() {
        let symbols = rules[0].head().iter();
        let names = symbols.map(|&symbol| grammar.vocabulary().symbol_name(symbol));
        heads.push(Vec::from_iter(names).join(" "));
    }
    heads.join(", ")
}

#[test]
fn a_head_is_cut_into_its_symbols() {
    for (text, expected) in [
        ("S -> aBC\nCB -> BC\nB -> b\nC -> c", "S, C B, B, C"),
        ("S -> a B C\nC B -> B C\na B -> a b", "S, C B, a B"),
        (
            "S -> ACaB\nCa -> aaC\nCB -> E\naE -> Ea\nAE -> ε",
            "S, C a, C B, a E, A E",
        ),
        ("S -> aBCd\naB -> ab\nCd -> cd", "S, a B, C d"),
        ("S -> C0#\nC0 -> 00C\nC# -> #", "S, C 0, C #"),
        (
            "S -> S1B\nS1 -> aS1b\nbB -> bbbB\naS1b -> aa",
            "S, S1, b B, a S1 b",
        ),
        (
            "S -> A_1A_2\nA_1A_2 -> A_2A_1\na A_2 -> aa\nA_1 -> a",
            "S, A1 A2, a A2, A1",
        ),
        ("S' -> S | ε\nS -> aB\naB -> ab", "S', S, a B"),
        (
            "S -> Noun Verb\nNoun Verb -> Verb Noun\nNoun -> n",
            "S, Noun Verb, Noun",
        ),
        (
            "<s> -> <x><y>\n<x> <y> -> a<y>\na<y> -> ab",
            "<s>, <x> <y>, a <y>",
        ),
        ("S -> aSb | ab\nab -> ba", "S, a b"),
        ("S -> aS | a\n\"a\" -> b", "S, a"),
        ("$S \\to aSB \\mid ab$\n$bB \\to bb$", "S, b B"),
        (
            "G = ({S, B}, {a, b}, P, S)\nS -> aSB | ab\nbB -> bb",
            "S, b B",
        ),
    ] {
        assert_eq!(heads(text), expected, "{text}");
    }
}

#[test]
fn the_helper_of_a_normal_form_stays_one_variable() {
    assert_eq!(model("S -> CaC\nCa -> a\nC -> a | c").kind(), Kind::Grammar);
    assert_eq!(
        heads("S -> CaB\nBC -> CB\nCa -> a\nB -> CB\nC -> a"),
        "S, B C, Ca, B, C"
    );
    assert_eq!(heads("S -> CaB | aC\naB -> ab\nCa -> a"), "S, a B, C a");
}

#[test]
fn a_note_says_how_to_get_the_other_reading_of_a_head() {
    assert_noted("S -> aAB\nAB -> c", "put spaces between them");
    assert_noted(
        "S -> CaC\nCa -> a\nC -> a | c",
        "Ca is read as one variable",
    );
    assert_noted("S -> A_1A_2\nA_1A_2 -> A_2A_1\nA_1 -> a", "put spaces");
    assert_eq!(heads("S -> aAB\nA B -> c"), "S, A B");
    assert_noted(
        "S -> ABS | ε\nAB -> BA\nA -> a\nB -> b",
        "write <AB> everywhere",
    );
    assert_eq!(notes("S -> A B\nA B -> B A\nA -> a\nB -> b"), "");
}

#[test]
fn a_head_may_begin_with_a_hash_where_that_is_a_symbol() {
    let text = "S -> #aB\n# move left: B -> A\naB -> Ba\n#B -> b";
    assert_eq!(heads(text), "S, a B, # B");
    assert_noted(text, "For a comment, begin it with //");
    assert_eq!(heads("S -> aB\naB -> Ba\n#B -> b"), "S, a B");
}

#[test]
fn where_a_general_grammar_is_asked_capitals_are_symbols() {
    let read = read("S -> aAB\nAB -> c", Some(Kind::GeneralGrammar))
        .model
        .unwrap();
    assert!(read.grammar().is_none());
}

#[test]
fn the_start_variable_is_a_head_of_one_symbol() {
    assert!(printed("bB -> bb\nB -> b\nS -> bB").starts_with("start: S\n"));
    assert_refused("aB -> ab", Kind::GeneralGrammar, "no derivation can begin");
}

#[test]
fn what_is_no_head_is_refused() {
    for (text, part) in [
        ("S -> aA\nthen A -> a", "is in no body"),
        ("S -> aA\nε -> a", "cannot be the head"),
        ("S -> aA\nA | S -> a", "cannot be the head"),
        ("notation: ebnf\nS -> aA\naA -> a", "In EBNF"),
        ("alphabet: a\nS -> aA\nbA -> a", "not in the alphabet"),
    ] {
        assert_refused(text, Kind::GeneralGrammar, part);
    }
}

#[test]
fn printing_and_reading_back_gives_the_same_grammar() {
    const LETTERS: [&str; 12] = ["a", "b", "1", "id", "|", ",", "'", "A", "#", "ε", "$", " "];
    const VARIABLES: [&str; 8] = ["S", "S1", "S'", "q0", "<a b>", "Ca", "C", "a"];
    let renamed = |rng: &mut fastrand::Rng| {
        let grammar = testing::general_grammar(rng);
        let mut names = Names::default();
        for name in rng.choose_multiple(VARIABLES, 3) {
            names.intern(name);
        }
        let alphabet = Alphabet::new(rng.choose_multiple(LETTERS, 2));
        GeneralGrammar::new(alphabet, names, grammar.start(), grammar.rules().to_vec())
    };
    for_seeds(400, renamed, |grammar| {
        if grammar.context_free().is_some() {
            return;
        }
        let text = write(&Model::GeneralGrammar(grammar.clone()), Signs::UNICODE);
        let as_file = Context::default().allowing_general_grammar();
        let read = read_in(&text, Some(Kind::Grammar), &as_file).model;
        let Ok(Model::GeneralGrammar(read)) = read else {
            panic!("{text}\n{read:?}")
        };
        assert_eq!(spelled_general(&read), spelled_general(grammar), "{text}");
        assert_eq!(read.alphabet(), grammar.alphabet(), "{text}");
    });
}

#[test]
fn a_head_that_keeps_its_last_letter_gets_a_note() {
    let notes = |text| crate::notation::read(text, None).notes;
    assert!(
        notes("S -> aAb\nAb -> bb")[0]
            .text
            .starts_with("Ab is read as one variable")
    );
    assert!(notes("S -> aCb\nCb -> b").is_empty());
}

#[test]
fn a_two_way_arrow_or_an_empty_head_is_refused_once() {
    for (rule, cause) in [
        ("AB <-> BA", "points both ways"),
        ("AB ↔ BA", "points both ways"),
        ("ε -> a", "not the name"),
    ] {
        let text = format!("S -> AB\n{rule}\nA -> a\nB -> b");
        let problems = crate::notation::read(&text, None).model.unwrap_err();
        assert_eq!(problems.len(), 1, "{rule}");
        assert!(problems[0].cause.contains(cause), "{rule}");
    }
    assert!(crate::notation::read("F -> F ↔ F | p", None).model.is_ok());
}
