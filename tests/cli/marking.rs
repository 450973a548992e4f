//! `kleene check`

use super::{Desk, JFLAP_GRAMMAR};

/// The result for one file of this name and text.
fn mark(exercise: &str, name: &str, text: &str) -> serde_json::Value {
    let output = Desk::with(&[(name, text)]).run(&format!("check {exercise} {name} --json"));
    output.json()["results"][0].take()
}

fn verdict(exercise: &str, name: &str, text: &str) -> serde_json::Value {
    mark(exercise, name, text)["verdict"].take()
}

fn csv_rows(text: &str) -> Vec<Vec<String>> {
    csv::Reader::from_reader(text.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect()
}

#[test]
fn a_class_is_marked_with_a_row_for_each_file() {
    let desk = Desk::with(&[
        ("c/1.jff", JFLAP_GRAMMAR),
        ("c/2.txt", "S -> aSb | ab"),
        ("c/3.jff", &JFLAP_GRAMMAR[..50]),
        ("c/4.cfg", "S -> aSb | bSa | eps"),
        ("c/.hidden", ""),
    ]);
    let output = desk.run("check grammar-anbn c --csv");
    let rows: Vec<String> = csv_rows(&output.out)
        .iter()
        .map(|row| row[1..4].join("|"))
        .collect();
    assert_eq!(
        rows,
        [
            "correct|proved equal|",
            "wrong|misses a word|ε",
            "unreadable||",
            "wrong|has a word too many|ba"
        ]
    );
    assert_eq!(output.exit, 2);
    assert_eq!(desk.run("check grammar-anbn c/1.jff").exit, 0);
    assert_eq!(desk.run("check grammar-anbn c/2.txt").exit, 1);
}

#[test]
fn no_cell_begins_like_a_formula() {
    let output = Desk::with(&[("=1+1", "S -> aSb | eps")]).run("check grammar-anbn =1+1 --csv");
    assert_eq!(csv_rows(&output.out)[0][0], "'=1+1");
}

#[test]
fn a_letter_outside_the_alphabet_is_unreadable_and_not_wrong() {
    for (exercise, name, text) in [
        ("grammar-anbn", "g.cfg", "S -> aSb | c"),
        ("regex-even-length", "r.re", "((0|1)(0|1))*"),
        (
            "dfa-ends-in-b",
            "m.fa",
            "accept: q\np, 0 -> p\np, 1 -> q\nq, 0 -> p\nq, 1 -> q",
        ),
        (
            "tm-last-letter",
            "m.tm",
            "accept: h\np, 0 -> p, 0, R\np, 1 -> h, 1, R",
        ),
    ] {
        let result = mark(exercise, name, text);
        assert_eq!(result["verdict"], "unreadable", "{text}");
        assert!(
            result["feedback"].as_str().unwrap().contains("{a, b}"),
            "{result}"
        );
    }
    assert_eq!(
        verdict("grammar-anbn", "g.cfg", "S -> aSb | eps\nUnused -> c"),
        "correct"
    );
}

#[test]
fn the_alphabet_decides_how_a_sign_is_read_and_a_note_says_so() {
    let desk = Desk::with(&[("g.cfg", "S -> aSb | e")]);
    let result = &desk.run("check grammar-anbn g.cfg --json").json()["results"][0];
    assert_eq!(result["verdict"], "correct");
    let note = result["notes"][0].as_str().unwrap();
    assert_eq!(
        csv_rows(&desk.run("check grammar-anbn g.cfg --csv").out)[0][5],
        note
    );
    assert_eq!(verdict("regex-even-length", "r.re", "(ΣΣ)*"), "correct");
    assert_eq!(verdict("regex-even-length", "r.re", "(ΣΣΣ)*"), "wrong");
}

#[test]
fn an_expression_is_right_under_either_meaning_of_plus() {
    for right in [
        "((a+b)(a+b))*",
        "(aa|ab|ba)*((bb)+(aa|ab|ba)*)*",
        "(aa+ab+ba|bb)*",
    ] {
        assert_eq!(
            verdict("regex-even-length", "r.re", right),
            "correct",
            "{right}"
        );
    }
    assert_eq!(verdict("regex-even-length", "r.re", "(aa+bb)*"), "wrong");
}

#[test]
fn the_content_tells_the_kind() {
    assert_eq!(verdict("grammar-anbn", "g.re", "S -> aSb | eps"), "correct");
    let other_kind = mark("grammar-anbn", "m.txt", "accept: q\np, a -> q");
    assert_eq!(other_kind["verdict"], "wrong");
    assert!(
        other_kind["feedback"]
            .as_str()
            .unwrap()
            .contains("is a finite automaton")
    );
    assert_eq!(verdict("grammar-anbn", "g.txt", "no idea"), "unreadable");
}

#[test]
fn a_construction_may_be_handed_in_as_its_result_under_any_name() {
    let result = "T -> AX | AB | eps\nS -> AX | AB\nX -> SB\nA -> a\nB -> b";
    assert_eq!(verdict("cnf-first", "g.txt", result), "correct");
    let not_in_form = mark("cnf-first", "g.txt", "S -> aSb | eps");
    assert!(
        not_in_form["feedback"]
            .as_str()
            .unwrap()
            .contains("Chomsky normal form"),
        "{not_in_form}"
    );
}

#[test]
fn a_machine_that_walks_off_does_not_accept() {
    let to_the_end = "start: p\naccept: h\np, a -> p, a, R\np, b -> p, b, R\n";
    let never = format!("{to_the_end}p, _ -> p, a, R");
    let unless_a =
        format!("{to_the_end}p, _ -> q, _, L\nq, a -> h, a, S\nq, b -> q, b, R\nq, _ -> q, _, R");
    let desk = Desk::with(&[("never.tm", &never), ("unless_a.tm", &unless_a)]);
    let marks = desk
        .run("check tm-last-letter never.tm unless_a.tm --json")
        .json();
    assert_eq!(marks["results"][0]["verdict"], "wrong");
    assert_eq!(marks["results"][1]["verdict"], "correct");
}

#[test]
fn a_machine_without_an_answer_is_never_called_right() {
    // It goes back and forth over an ever longer word.
    let desk = Desk::with(&[(
        "runs.tm",
        "start: p\naccept: h\np, a -> p, a, R\np, b -> p, b, R\np, _ -> q, a, L\n\
         q, a -> q, a, L\nq, b -> q, b, L\nq, _ -> p, a, R",
    )]);
    let output = desk.run("check tm-last-letter runs.tm --json");
    assert!(
        output.exit == 3 && output.json()["results"][0]["verdict"] == "undecided",
        "{}",
        output.out
    );
    assert!(
        !output.out.contains("--max-steps"),
        "the flag would not help"
    );
}

#[test]
fn steps_are_handed_in_one_answer_a_line() {
    let run = |answers| mark("run-two-in-a-row", "answers", answers);
    assert_eq!(run("q\np\nq\nr\nr\n")["verdict"], "correct");
    for (answers, verdict, feedback) in [
        ("q\nr\n", "wrong", "Line 2"),
        ("q\n", "wrong", "missing"),
        ("q\np\nq\nr\nr\nr\n", "wrong", "Line 6"),
        ("q\nz\n", "unreadable", "Line 2"),
    ] {
        let result = run(answers);
        assert_eq!(result["verdict"], verdict, "{answers}");
        assert!(
            result["feedback"].as_str().unwrap().contains(feedback),
            "{result}"
        );
    }
}

#[test]
fn steps_are_marked_in_the_convention_of_the_course() {
    let top_on_the_right = "(p, aa, Zb)\n(p, a, Z)\n(p, eps, Za)\n(f, eps, Za)";
    let backwards = "S = {S, A, B}, A = {A}, B = {A, B}";
    for (exercise, convention, text) in [
        ("pda-steer-surplus", "stack-right", top_on_the_right),
        ("unit-closures-chain", "units-backwards", backwards),
    ] {
        let desk = Desk::with(&[("answer.txt", text)]);
        let command = format!("check {exercise} answer.txt");
        assert_ne!(desk.run(&command).exit, 0, "{exercise}");
        let output = desk.run(&format!("{command} --convention {convention}"));
        assert_eq!(output.exit, 0, "{}", output.out);
    }
}
