//! The spellings of Mealy and Moore machines, their mistakes, and round trips.

use crate::engine::testing::{self, for_seeds};
use crate::engine::{Kind, Model};
use crate::notation::{Signs, read, write};

const MEALY: &str = "start: p\np, a → q / 0\np, b → p / 1\nq, a → p / 1\nq, b → q / ε\n";
const MOORE: &str = "start: p\np / 0\nq / 1\np, a → q\np, b → p\nq, a → p\nq, b → q\n";

#[track_caller]
fn printed(text: &str, kind: Option<Kind>) -> String {
    match read(text, kind).model {
        Ok(model) => write(&model, Signs::UNICODE),
        Err(problems) => problems[0].render("text", text),
    }
}

#[test]
fn a_mealy_machine_has_many_spellings() {
    for text in [
        MEALY,
        "p, a/0 -> q\np, b/1 -> p\nq, a/1 -> p\nq, b/eps -> q",
        "p a / 0 -> q\np b / 1 -> p\nq a / 1 -> p\nq b / λ -> q",
        "p, a -> q, 0; p, b -> p, 1\nq, a -> p, 1; q, b -> q, eps",
        "p -a/0-> q\np -b/1-> p\nq -a/1-> p\nq -b/ε-> q",
        "p -> q : a/0\np -> p : b ; 1\nq -> p : a/1\nq -> q : b/",
        "δ(p,a) = (q,0)\nδ(p,b) = (p,1)\nδ(q,a) = (p,1)\nδ(q,b) = (q,ε)",
        "δ(p,a) = q, λ(p,a) = 0\nδ(p,b) = p, λ(p,b) = 1\nδ(q,a) = p, δ(q,b) = q\nλ(q,a) = 1, λ(q,b) = ε",
        "(p, a, q, 0), (p, b, p, 1), (q, a, p, 1), (q, b, q, ε)",
        "(p, a, 0, q), (p, b, 1, p), (q, a, 1, p), (q, b, ε, q)",
        "     a    b\n-> p q/0  p/1\n   q p/1  q/ε",
        "| | a | b |\n|---|---|---|\n| p | q, 0 | p, 1 |\n| q | p, 1 | q, ε |",
        "state | next state | | output |\n | a | b | a | b\np | q | p | 0 | 1\nq | p | q | 1 | -",
        "State | x = a | | x = b |\n | State | Output | State | Output\np | q | 0 | p | 1\nq | p | 1 | q | ε",
        "      f     g\nState a b   a b\np     q p   0 1\nq     p q   1 ε",
        "      f     g\n      Input Input\nState a b   a b\np     q p   0 1\nq     p q   1 ε",
        "  ν    ω\n  a b  a b\np q p  0 1\nq p q  1 ε",
        "state | input | next | output\np | a | q | 0\np | b | p | 1\nq | a | p | 1\nq | b | q | ε",
        "M = ({p,q}, {a,b}, {0,1}, δ, λ, p)\np, a → q / 0\np, b → p / 1\nq, a → p / 1\nq, b → q / ε",
        "digraph { p -> q [label=\"a/0\"]; p -> p [label=\"b/1\"]; q -> p [label=\"a/1\"]; q -> q [label=\"b/ε\"] }",
    ] {
        assert_eq!(printed(text, Some(Kind::Mealy)), MEALY, "{text}");
    }
}

#[test]
fn several_letters_may_share_a_move() {
    let expected = "start: p\np, a → p / 0\np, b → p / 0\np, c → p / 10\n";
    for text in [
        "p -> p : a, b / 0, c/10",
        "p, a/0 | b/0 | c/10 -> p",
        "p, a | b -> p / 0\np, c -> p / 10",
    ] {
        assert_eq!(printed(text, Some(Kind::Mealy)), expected, "{text}");
    }
}

#[test]
fn a_moore_machine_has_many_spellings() {
    let moves = "p, a -> q\np, b -> p\nq, a -> p\nq, b -> q";
    for text in [
        MOORE,
        &format!("{moves}\np/0, q/1"),
        &format!("output alphabet: 0 1\noutputs: p / 0; q / 1\n{moves}"),
        &format!("λ(p) = 0, λ(q) = 1\n{moves}"),
        "p/0, a -> q/1\np/0, b -> p/0\nq/1, a -> p/0\nq/1, b -> q/1",
        "     a b output\n-> p q p 0\n   q p q 1",
        "Present state  a  b  Output\np q p 0\nq p q 1",
        "Old state  Output  a b\n-p 0 q p\nq 1 p q",
        "       a b\n-> p/0 q p\n   q/1 p q",
        "Present state | Next state | | Output\n | x=a | x=b |\np | q | p | 0\nq | p | q | 1",
    ] {
        assert_eq!(printed(text, Some(Kind::Moore)), MOORE, "{text}");
    }
}

#[test]
fn the_content_shows_the_kind() {
    for (text, kind) in [
        (MEALY, Kind::Mealy),
        (MOORE, Kind::Moore),
        ("p, a/x -> q", Kind::Mealy),
        (
            "δ(p,a) = (q,0)\nδ(q,a) = (p,1)\nδ(q,b) = (q,1)",
            Kind::Mealy,
        ),
        ("δ(p,a) = p\nλ(p) = 1", Kind::Moore),
        ("     a    b\n-> p q/0  p/1\n   q p/1  q/ε", Kind::Mealy),
        // These have mistakes, which the reader of their own kind explains best.
        ("p, a -> q / 0\np, a -> p / 1", Kind::Mealy),
        ("p / 0\np, a -> q", Kind::Moore),
        ("p, a -> q, R", Kind::Tm),
        ("accept: q\np, a -> q, x, Z", Kind::Tm),
    ] {
        assert_eq!(read(text, None).kind, kind, "{text}");
    }
}

#[test]
fn a_text_that_reads_as_another_kind_stays_that_and_gets_a_note() {
    let reading = read("p,0->p/0\np,1->q/1\nq,0->q/1\nq,1->p/0", None);
    assert_eq!(reading.kind, Kind::Fa);
    assert!(reading.notes[0].text.contains("looks like a Mealy machine"));
    let notes = read("S -> a/b | c", None).notes;
    assert!(notes.iter().all(|note| !note.text.contains("Mealy")));
}

#[test]
fn each_mistake_is_named() {
    for (kind, text, cause) in [
        (Kind::Mealy, "p, a -> q", "This move has no output"),
        (
            Kind::Mealy,
            "p, a -> q / 0\np, a -> q / 1",
            "two moves on a",
        ),
        (Kind::Mealy, "p, eps -> q / 0", "exactly one letter"),
        (Kind::Mealy, "p, a -> q | p / 0", "several states"),
        (Kind::Mealy, "p, a -> q / 0 1", "not one output"),
        (Kind::Mealy, "p, a/0 -> q / 1", "two outputs"),
        (Kind::Mealy, "p / 0\np, a -> p", "output to a state"),
        (
            Kind::Mealy,
            "accept: p\np, a -> p / 0",
            "no accepting states",
        ),
        (
            Kind::Mealy,
            "p, a -> p / 0\nλ(p, b) = 1",
            "belongs to no move",
        ),
        (
            Kind::Mealy,
            "Γ = {0}\np, a -> p / 1",
            "not in the output alphabet",
        ),
        (Kind::Moore, "p / 0\np, a -> q", "State q has no output"),
        (Kind::Moore, "p / 0\np / 1", "two different outputs"),
        (Kind::Moore, "p / 0\np, a/1 -> p", "output to a move"),
        (
            Kind::Moore,
            "p / 0; q / 0\np, a -> p\np, a -> q",
            "two moves on a",
        ),
    ] {
        let message = printed(text, Some(kind));
        assert!(message.contains(cause), "{text} gives {message}");
    }
}

#[test]
fn a_printed_machine_reads_back() {
    for_seeds(200, testing::transducer, |machine| {
        let model = Model::from(machine.clone());
        let lines = |text: String| {
            let listed = text.lines().filter(|line| !line.starts_with("states"));
            std::collections::BTreeSet::from_iter(listed.map(String::from))
        };
        for signs in [Signs::UNICODE, Signs::ASCII] {
            let again = printed(&write(&model, signs), Some(model.kind()));
            assert_eq!(lines(again), lines(write(&model, Signs::UNICODE)));
        }
    });
}
