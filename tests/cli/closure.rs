//! Homomorphisms, products and distinguishable words, through `steps` and `check`.

use super::Desk;

const ENDS_IN_B: &str = "start: p\naccept: q\np, a -> p\np, b -> p | q\n";
const EVEN_LENGTH: &str = "start: e\naccept: e\ne, a -> o\ne, b -> o\no, a -> e\no, b -> e\n";
const BY_EMPTY_STACK: &str = "start: p\nstack: S\naccept by: empty stack\np, a, S -> p, SB\np, b, B -> p, eps\np, b, S -> p, eps\n";

fn desk() -> Desk {
    Desk::with(&[
        ("b.fa", ENDS_IN_B),
        ("even.fa", EVEN_LENGTH),
        ("p.pda", BY_EMPTY_STACK),
        ("g.cfg", "S -> aSb | eps"),
        ("a.re", "a(a|b)*"),
    ])
}

#[test]
fn the_text_of_each_construction_has_its_language() {
    let desk = desk();
    for (steps, language) in [
        ("homomorphism b.fa h(a)=01,h(b)=eps", "(01)*"),
        ("homomorphism g.cfg a->S,b->eps", "\"S\"*"),
        (
            "inverse-homomorphism b.fa h(x)=ab,h(y)=a,h(z)=eps",
            "(x|y|z)*xz*",
        ),
        ("nfa-product b.fa even.fa", "((a|b)(a|b))*(a|b)b"),
        ("intersection p.pda a.re", "{ a^n b^(n+1) | n >= 1 }"),
        ("intersection even.fa p.pda", "∅"),
    ] {
        let result = desk.run(&format!("steps {steps} --json")).json();
        desk.write("result", result["result"]["text"].as_str().unwrap());
        desk.write("language", language);
        assert_eq!(desk.run("equiv result language").exit, 0, "{steps}");
    }
}

#[test]
fn what_cannot_be_built_is_refused() {
    for (steps, reason) in [
        ("homomorphism b.fa a->0", "The letter b has no image"),
        ("homomorphism g.cfg a->0*,b->1", "an image is one word"),
        ("intersection p.pda g.cfg", "need not be context-free"),
        ("lower-bound g.cfg a,b", "needs a regular language"),
        ("nerode-proof g.cfg a^i", "then a semicolon"),
    ] {
        let output = desk().run(&format!("steps {steps}"));
        assert_eq!(output.exit, 2, "{steps}");
        assert!(output.err.contains(reason), "{}", output.err);
    }
}

#[test]
fn a_proof_by_distinguishable_words_is_marked_with_how_far_it_holds() {
    for (exercise, answer, verdict, established) in [
        (
            "lower-bound-three-a",
            "b, ab, aa, aaaa\neps, a, aa",
            "correct",
            "every step is right",
        ),
        (
            "lower-bound-three-a",
            "b, ab, aa, aaaa\neps, a",
            "wrong",
            "",
        ),
        (
            "distinguish-unequal",
            "a^n\nb^m",
            "correct",
            "proved for all n < m",
        ),
        ("distinguish-copies", "a^i; a^i", "wrong", ""),
        (
            "distinguish-squares",
            "a^(i^2); a^(2i+1)",
            "correct",
            "checked for all 0 ≤ i < j ≤ 40, but not proved",
        ),
    ] {
        let output = Desk::with(&[("answer.txt", answer)])
            .run(&format!("check {exercise} answer.txt --json"));
        let mark = &output.json()["results"][0];
        assert_eq!(mark["verdict"], verdict, "{answer}");
        assert_eq!(mark["established"], established, "{answer}");
    }
}

#[test]
fn a_nondeterministic_product_with_a_pda_may_be_handed_in() {
    let answer = "start: p\naccept: p\np, a, eps -> q, eps\nq, b, eps -> p, eps\np, a, eps -> dead, eps\nstack: Z";
    let output =
        Desk::with(&[("answer.pda", answer)]).run("check pda-product-empty-stack answer.pda");
    assert_eq!(output.exit, 0, "{}", output.out);
}
