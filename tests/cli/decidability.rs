//! Decisions, dominoes and claims on the command line.

use serde_json::json;

use super::Desk;

#[test]
fn a_decision_has_its_exit_code_and_its_witness() {
    let desk = Desk::with(&[
        ("g.cfg", "S -> aSb | SS | eps"),
        ("m.tm", "start: p\naccept: h\np, a -> h, a, R"),
    ]);
    let inclusion = desk.run("steps inclusion g.cfg a*b* --json");
    assert_eq!(inclusion.exit, 1);
    assert_eq!(
        inclusion.json()["result"],
        json!({ "included": false, "witness": "abab" })
    );
    assert_eq!(desk.run("steps inclusion g.cfg (a(a|b)*b)?").exit, 0);
    assert_eq!(desk.run("steps finiteness g.cfg").exit, 1);
    let refusal = desk.run("steps emptiness m.tm");
    assert!(refusal.exit == 2 && refusal.err.contains("halting problem"));
}

#[test]
fn a_search_for_a_match_ends_in_yes_no_or_unknown() {
    for (dominoes, exit, verdict) in [
        ("ab / a\nc / bc", 0, json!(true)),
        ("ab / a\nc / bb", 1, json!(false)),
        ("a / aa\nbab / b", 3, json!(null)),
    ] {
        let output = Desk::with(&[("p.pcp", dominoes)]).run("steps pcp-search p.pcp --json");
        assert_eq!(output.exit, exit, "{dominoes}");
        assert_eq!(output.json()["result"]["match"], verdict);
    }
}

#[test]
fn files_that_follow_the_sheet_are_marked() {
    for (id, hand_in, verdict) in [
        (
            "claim-subset",
            "false\nL1 = (0|1)*\nL2 = S -> 0S1 | eps",
            "correct",
        ),
        ("claim-subset", "false\nL1 = a*\nL2 = (aa)*", "wrong"),
        (
            "claim-subset",
            "false\nL1 = a*\nL2 = { a^(n*m) | n >= 0, m >= 0 }",
            "undecided",
        ),
        ("claim-subset", "false\nL1 = a*\nL2 = (a", "unreadable"),
        ("claim-difference", "true\nc", "correct"),
        ("claim-difference", "true\na", "wrong"),
        ("reduction-direction", "b\na", "correct"),
        ("pcp-four", "3 3 1 2", "correct"),
        ("pcp-four", "3 3 1", "wrong"),
        ("pcp-search-dead-ends", "3\n1", "correct"),
        ("empty-automaton", "q\nr\n-\nyes", "correct"),
        ("finite-grammar", "A, B\nS\n-\nS, A, B\n-\nyes", "correct"),
        ("inclusion-grammar", "e\no\no\ne\nyes", "correct"),
        (
            "inclusion-automata",
            "(p, e)\n(p, e)\n(q, o)\n(p, o)\n(q, e)\n(p, o)\n(q, e)\n(p, e)\n(q, o)\n(q, e)\nno",
            "correct",
        ),
    ] {
        let output =
            Desk::with(&[("mine.txt", hand_in)]).run(&format!("check {id} mine.txt --json"));
        assert_eq!(
            output.json()["results"][0]["verdict"],
            verdict,
            "{}",
            output.out
        );
    }
}

#[test]
fn pack_check_refuses_what_is_not_established() {
    for (task, reason) in [
        (
            r#"FalseClaim(conclusion: "L** = L*", counterexample: "L = ab")"#,
            "conclusion holds",
        ),
        (
            r#"Steps(algorithm: "pcp", given: "a / aa\nbab / b")"#,
            "unknown whether",
        ),
    ] {
        let exercise =
            format!(r#"(id: "x", topic: "t", title: "X", statement: "Solve it.", task: {task})"#);
        let desk = Desk::with(&[
            ("p/pack.ron", "(version: 1, topics: [])"),
            ("p/x.ron", &exercise),
        ]);
        let output = desk.run("pack check p");
        assert!(
            output.exit == 1 && output.out.contains(reason),
            "{}{}",
            output.out,
            output.err
        );
    }
}
