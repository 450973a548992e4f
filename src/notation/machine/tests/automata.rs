//! Finite automata in the spellings of courses.

use super::*;
use crate::engine::States;

const A_THEN_BA: &str = "a aba";
const ENDS_IN_A: &str = "a aa ba aaa aba baa bba aaaa aaba abaa abba baaa baba bbaa bbba";

fn with_headers(moves: &[&str]) -> Vec<String> {
    let with_header = |text| format!("start: p\naccept: q\n{text}");
    moves.iter().map(with_header).collect()
}

#[track_caller]
fn assert_moves(language: &str, moves: &[&str]) {
    let texts = with_headers(moves);
    assert_language(
        Kind::Fa,
        language,
        &texts.iter().map(String::as_str).collect::<Vec<_>>(),
    );
}

#[test]
fn moves_along_lines() {
    assert_moves(
        A_THEN_BA,
        &[
            "p, a -> q.\nq, b -> p.",
            "p, a -> q,\nq, b -> p;",
            "p, a -> q; q, b -> p",
            "p, a -> q, q, b -> p",
            "(p, a) -> q, (q, b) -> p.",
            "(p, a) ↦ q\n(q, b) ↦ p",
            "p a -> q\nq b -> p",
            "Δ(p, a) = {q}, Δ(q, b) = {p}, Δ(p, b) = Δ(q, a) = ∅.",
            "δ_1(p, a) = q and δ_1(q, b) = p",
            "delta(p,a)=q; d(q,b):=p",
            "f(p, a) = q\nf(q, b) = p\nf(p, b) = Ø",
            "δ((p, a)) = q\nδ(q, b) = {p,\n p}",
            "q ∈ δ(p, a), p ∈ δ(q, b)",
            "(p, a, q) ∈ Δ\n(q, b, p) ∈ Δ.",
            "Δ = {(p, a, q),\n(q, b, p)}",
            "δ = {\n((p, a), q),\n((q, b), p)\n}",
            "δ = {(p, a) -> q, (q, b) -> p}",
            "⟨p, a, q⟩ ⟨q, b, p⟩",
            "(p, q, a), (q, p, b)",
            "p -a-> q, q -b-> p",
            "p -a-> q -b-> p.",
            "p --a--> q; q --b--> p",
            "p-a->q\nq -(b)-> p",
            "p -- a --> q   q -- b --> p",
            "p -> q : a\nq -> p : b",
            "p -> q on a\nq -> p on b.",
            "p a q\nq b p",
            "p, a, q\nq, b, p",
        ],
    );
    assert_moves(
        ENDS_IN_A,
        &[
            "p, a, b -> p\np, a -> q",
            "p, a|b -> p\np, a -> q",
            "p, {a, b} -> p\np, a -> q",
            "p -a,b-> p -a-> q",
            "p, a-b -> p\np, a -> q",
            "p, Σ -> p\np, a -> q\nq, b -> ∅",
            "alphabet: a b\np, Σ - {a} -> p\np, a -> p, q",
            "δ(p, a) = δ(p, b) = p\nδ(p, a) = {q}",
        ],
    );
}

#[test]
fn tables() {
    assert_moves(
        ENDS_IN_A,
        &[
            "| δ | p | q |\n|---|---|---|\n| a | q | q |\n| b | p | p |",
            "  p q\na q q\nb p p",
            "| state | input | next |\n| p | a | q |\n| p | b | p |\n| q | a | q |\n| q | b | p |",
            "from to symbol\np q a\np p b\nq q a\nq p b",
            "q σ δ(q,σ)\np a q\np b p\nq a q\nq b p",
            "Zustand Eingabe Folgezustand\np a q\np b p\nq a q\nq b p",
            "| | Input | |\n| State | a | b |\n| p | q | p |\n| q | q | p |",
            "| State | Input a | Input b |\n| p | q | p |\n| q | q | p |",
            "| Present state | Next state on a | x = b |\n| p | q | p |\n| q | q | p |",
            "q δ(q,a) δ(q, b)\np {q} {p}\nq {q} {p}",
            "State / Input a b\np q p\nq q p.",
            "  || a | b\np || q | p\nq || q | p",
            "δ,a,b\np,q,p\nq,q,p",
            "q a b\np q p\nq q p",
            "| | a, b | a |\n| p | p | q |\n| q | - | - |",
        ],
    );
    assert_language(
        Kind::Fa,
        ENDS_IN_A,
        &[
            "   a b\n-> 1 2 1\n2F 2 1",
            "   a b\n→ p q p\n← q q p",
            "   a b\n-> 1 2 1\n2 F 2 1",
            "   a b\n-> p q p\n<- q q p",
            "   a b\n>p q p\nq* q p",
            "| | | a | b |\n| → | p | q | p |\n| * | q | q | p |",
            "| | | a | b |\n| → | p | q | p |\n| | r | r | r |\n| * | q | q | p |",
            "| δ | →p | *q |\n| a | q | q |\n| b | p | p |",
            "δ → p * q\na q q\nb p p",
            "| | a | b |\n| -> p | **q** | p |\n| **q** | **q** | p |",
            "| | **a** | **b** |\n| -> **p** | q | p |\n| * **q** | q | p |",
            "| | a | b |\n| p (start) | q | p |\n| q (final) | q | p |",
            "| | a | b | accepting? |\n| → p | q | p | no |\n| q | q | p | yes |",
            "  a b\n-> p qF p\n* qF qF p",
            "  a b\n-> (p,r) (q,r) (p,r)\n* (q,r) (q,r) (p,r)",
            "  a b\n-> [p] [p,q] [p]\n* [p,q] [p,q] [p]",
            "  a b ε\n-> p {p,q} {p} Φ\n* q Φ Φ Φ",
            "start: 0\naccept: 1\n  a b\n0 1 0\n1 1 0",
        ],
    );
}

#[test]
fn the_context_decides_between_two_readings() {
    let text = "start: p\naccept: q\np, e -> q\nq, ab -> q";
    assert_eq!(accepted_in(text, &over(&["a", "b"])), "ε ab abab");
    let said = messages(text, Kind::Fa, &over(&["a", "b"]));
    assert!(said.contains("e is read as the empty word") && said.contains("2 letters in a row"));
    assert_eq!(messages(text, Kind::Fa, &over(&["e", "ab"])), "");
    assert!(messages(text, Kind::Fa, &Context::default()).contains("`empty: e`"));

    let any_letter = "start: p\naccept: q\np, Σ -> q";
    assert_eq!(accepted_in(any_letter, &over(&["a", "b"])), "a b");
    let outside = notation::read_in("start: p\naccept: p\np, c -> p", None, &over(&["a"]));
    assert!(outside.model.unwrap().alphabet().find("c").is_some());
}

#[test]
fn every_sign_is_accounted_for() {
    let cases = [
        ["p, a -> q\nq, d -> p\nq, e -> q\nq, ( -> q", ""],
        ["alphabet: a .\np, . -> q", ""],
        ["p, '.' -> q", ""],
        ["p, . -> q", "note: The sign . is read as a letter."],
        ["p, $ -> q", "`empty: $`"],
        ["p, ∈ -> q", "∈ is read as the empty word"],
        [
            "p, a -> q then",
            "error: `q then` is not the name of one state.",
        ],
        ["p, a or b -> q", "error: `a or b` is not a letter."],
        ["p a b -> q", "error: This is not a move."],
        ["p, a/1 -> q", "has no output"],
        ["p, a* -> q", "error: `a*` is not a letter."],
        ["p, a) -> q", "The bracket ) has no partner."],
        ["p, a -> {q", "The bracket { has no partner."],
        ["p, a,, b -> q", "A letter is missing"],
        ["p, a -> q!", "error: `q!` has the sign !"],
        [
            "p, a -> r.1\nr.1, a -> q",
            "note: `r.1` is read as the name of one state",
        ],
        ["p, a -> Q\nq, a -> p", "different state from q"],
        ["r, a -> q", "`start:` names p, but no move has this state."],
        ["  a b\np pq p\nq - -", "pq has no row"],
        ["one two three", "error:"],
        ["p -> q", "does not say what it reads"],
        ["p, Σ -> q", "no letters are given"],
        ["δ(p, a) = q\nλ(p, a) = 1", "two functions, δ and λ"],
        ["δ = {(p, a, q)", "The brace { has no partner"],
        ["δ(p, a) = q for all a ∈ Σ", "error:"],
        [
            "states: p q\np, a -> r",
            "r is not among the machine's states.",
        ],
        ["p, a -> q, x, R", "look like a Turing machine's"],
        ["  a b\np q\nq q", "does not fit the table"],
        [
            "| | a | final |\n| p | q | maybe |\n| q | q | yes |",
            "Write yes or no.",
        ],
        [
            "| state | input | next |\n| p | a |",
            "does not fit the table",
        ],
    ];
    for [moves, expected] in cases {
        assert_says(Kind::Fa, &[[&with_headers(&[moves])[0], expected]]);
    }
}

#[test]
fn the_names_of_constructions_are_printed_bare() {
    let text = "start: [p]\naccept: [[],[p,q]]\n[p], a → []\n[], a → [] | [[],[p,q]]\n";
    let model = model_of(notation::read(text, None), text);
    assert_eq!(notation::write(&model, notation::Signs::UNICODE), text);
}

#[test]
fn a_grammar_is_no_machine() {
    for text in [
        "S -> a, S | b",
        "if-part -> a",
        "S -> a : b",
        "S -> a\n| b\n| c",
    ] {
        assert_eq!(notation::read(text, None).kind, Kind::Grammar, "{text}");
    }
    let general = notation::read("aB -> Ba\nS -> aB", None);
    assert_eq!(general.kind, Kind::GeneralGrammar);
}

#[test]
fn moves_in_practice() {
    let states = States::numbered(2);
    let alphabet = Alphabet::new(["a"]);
    let read = |text| notation::fa::read_moves(text, &states, &alphabet);
    let expected = read("q0, a -> q1; q1, eps -> q0").unwrap();
    assert_eq!(expected.len(), 2);
    for text in [
        "q_0 -a-> q_1 -λ-> q_0.",
        "δ(q₀, a) = {q₁}, δ(q1, e) = q0",
        "(q0,a,q1), (q1,ε,q0)",
    ] {
        assert_eq!(read(text).unwrap(), expected, "{text}");
    }
    assert_eq!(
        read("q0, a -> q7").unwrap_err().cause,
        "There is no state q7."
    );
    assert_eq!(
        read("q0, c -> q1").unwrap_err().cause,
        "There is no letter c."
    );
}

#[test]
fn signs_and_brackets_mark_the_rows_of_a_table() {
    assert_language(
        Kind::Fa,
        ENDS_IN_A,
        &[
            "  a b\n-p q p\n+q q p",
            "  a b\nq+ q p\np- q p",
            "  a b\n->p q p\n(q) q p",
            "  a b\n->p q p\n((q)) q p",
            "  a b\n->-1 +1 -1\n*+1 +1 -1",
        ],
    );
}

#[test]
fn a_pair_of_states_is_not_taken_for_a_move_of_a_turing_machine() {
    for text in [
        "start: [p,r]\naccept: [q,s]\n[p,r], a → [p,r] | [q,s]\n[q,s], ε → [p,l]",
        "start: [[r,s],r]\naccept:\n[[r,s],r], a → [[],s]",
        "start: A\naccept: [p,q,r]\nA, a → [p,q,r]",
    ] {
        let model = notation::read(text, None).model.unwrap();
        assert_eq!(model.kind(), Kind::Fa, "{text}");
    }
}
