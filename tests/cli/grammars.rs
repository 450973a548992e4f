//! The commands on grammars.

use serde_json::json;

use super::{Desk, finish};

fn desk() -> Desk {
    Desk::with(&[
        ("anbn.cfg", "S -> aSb | eps"),
        ("cnf.cfg", "S -> SA | b\nA -> a"),
        ("sums.cfg", "E -> E+E | x"),
    ])
}

#[test]
fn run_gives_verdicts_and_the_worst_exit_code() {
    let desk = desk();
    let output = desk.run("run anbn.cfg ab '' abc");
    assert_eq!(
        (output.exit, output.out.as_str()),
        (1, "accept\tab\naccept\tε\nreject\tabc\n")
    );
    assert!(output.err.contains("the letter c is not in the alphabet"));
    desk.write("list.txt", "\u{feff}aabb\r\n\r\n");
    let output = desk.run("run anbn.cfg --words list.txt --json");
    assert_eq!(
        output.json(),
        json!({"results": [{"word": "aabb", "verdict": "accept"}, {"word": "", "verdict": "accept"}]})
    );
    assert_eq!(output.exit, 0);
    let file = std::fs::File::open(desk.0.path().join("anbn.cfg")).unwrap();
    assert_eq!(
        finish(desk.command("run - ab").stdin(file)).out,
        "accept\tab\n"
    );
}

#[test]
fn an_error_gives_place_line_and_remedy() {
    let output = Desk::with(&[("g.cfg", "S -> aA\nA = b\n")]).run("info g.cfg");
    assert_eq!(
        output.err,
        "g.cfg:2:3: error: This rule has no arrow.\n 2 | A = b\n   |   ^\n   = Write A -> b\n"
    );
    assert_eq!((output.exit, output.out.as_str()), (2, ""));
}

#[test]
fn info_words_and_parse() {
    let desk = desk();
    let info = desk.run("info anbn.cfg --json").json();
    assert_eq!(
        info["rules"],
        json!([{"head": "S", "body": ["a", "S", "b"]}, {"head": "S", "body": []}])
    );
    assert_eq!(
        [&info["nullable"], &info["finite"], &info["cnf"]],
        [&json!(["S"]), &json!(false), &json!(false)]
    );
    assert_eq!(desk.run("info cnf.cfg --json").json()["cnf"], true);
    assert_eq!(
        desk.run("info cnf.cfg --json --convention sipser").json()["cnf"],
        false
    );
    assert_eq!(
        desk.run("words anbn.cfg --max-length 5 --json").json(),
        json!({"words": ["", "ab", "aabb"]})
    );
    assert_eq!(
        desk.run("parse sums.cfg x+x+x+x+x --json").json()["trees"],
        "14"
    );
    assert_eq!(desk.run("parse sums.cfg x+").exit, 1);
    insta::assert_snapshot!(desk.run("parse sums.cfg x+x+x").out);
}

#[test]
fn cyk_converts_only_when_it_must() {
    let desk = desk();
    let result = desk.run("steps cyk cnf.cfg ba --json").json()["result"].clone();
    assert_eq!(
        (&result["member"], &result["table"]),
        (&json!(true), &json!([[["S"], ["A"]], [["S"]]]))
    );
    // Read as it stands, this grammar would lose the word a.
    desk.write("empty.cfg", "S -> SA | eps\nA -> a");
    let output = desk.run("steps cyk empty.cfg a --json");
    assert!(output.exit == 0 && output.err.contains("converted it first"));
}

#[test]
fn worked_solutions() {
    insta::assert_snapshot!("cnf", desk().run("steps cnf anbn.cfg").out);
    insta::assert_snapshot!(
        "ll1",
        desk().run("steps ll1-table sums.cfg --format markdown").out
    );
    insta::assert_snapshot!(
        "cyk",
        desk()
            .run("steps cyk cnf.cfg baa --detail --convention top-down")
            .out
    );
}

#[test]
fn thirty_nullable_symbols_stay_small() {
    let heads: Vec<String> = (10..40).map(|n| format!("N{n}")).collect();
    let rules: String = heads
        .iter()
        .map(|head| format!("{head} -> a | eps\n"))
        .collect();
    let desk = Desk::with(&[("g.cfg", &format!("S -> {}\n{rules}", heads.concat()))]);
    assert_eq!(desk.run("convert g.cfg --to cnf -o out.cfg").exit, 0);
    let info = desk.run("info out.cfg --json").json();
    assert!(info["cnf"] == true && info["rules"].as_array().unwrap().len() < 1000);
    assert_eq!(desk.run("words out.cfg --count 99").out.lines().count(), 31);
    let output = desk.run("steps cnf g.cfg");
    assert!(output.exit == 3 && output.out.contains("limit of 20,000 rules"));
}

#[test]
fn convert_reaches_greibach_normal_form_and_info_sees_it() {
    let desk = desk();
    assert_eq!(desk.run("info sums.cfg --json").json()["gnf"], false);
    assert_eq!(desk.run("convert sums.cfg --to gnf -o gnf.cfg").exit, 0);
    assert_eq!(desk.run("info gnf.cfg --json").json()["gnf"], true);
    let verdicts = desk.run("run gnf.cfg x+x+x x+").out;
    assert_eq!(verdicts, "accept\tx+x+x\nreject\tx+\n");
}

#[test]
fn an_lr_table_with_a_conflict_and_a_bad_derivation_exit_with_1() {
    let desk = desk();
    assert_eq!(desk.run("steps slr-table anbn.cfg").exit, 0);
    assert_eq!(desk.run("steps lr0-table anbn.cfg").exit, 1);
    assert_eq!(
        desk.run("steps check-derivation anbn.cfg S=>aSb=>ab").exit,
        0
    );
    let output = desk.run("steps check-derivation anbn.cfg S=>aSb=>abb --json");
    assert_eq!(
        output.json()["result"],
        json!({"valid": false, "bad_step": 2})
    );
    assert_eq!(output.exit, 1);
}

#[test]
fn a_starred_arrow_stands_for_any_number_of_steps() {
    let desk = Desk::with(&[
        ("sums.cfg", "E -> E+T | T\nT -> T*F | F\nF -> xG\nG -> eps"),
        ("general.cfg", "S -> aB\naB -> ab"),
        ("prefix.cfg", "E -> * E E | x"),
    ]);
    let check = |file, derivation| {
        let mut command = desk.command("steps check-derivation --json");
        super::finish(command.args([file, derivation]))
    };
    let with_hidden_steps =
        json!({"valid": true, "complete": true, "leftmost": null, "rightmost": null});
    for derivation in [
        "E =>* x+x*x",
        "E => E+T ⇒* E+x*F ⇒^* E+x*F =>^+ x+x*xG => x+x*x",
        "=>* T*x =>* x*x",
        r"E \Rightarrow_{lm} T \Rightarrow^{*} x",
    ] {
        assert_eq!(
            check("sums.cfg", derivation).json()["result"],
            with_hidden_steps,
            "{derivation}"
        );
    }
    for derivation in [
        "E =>* x+F =>* x*x",
        "E =>* eps",
        "E =>* x =>* eps",
        "E => T => x",
    ] {
        assert_eq!(check("sums.cfg", derivation).exit, 1, "{derivation}");
    }
    assert_eq!(
        check("sums.cfg", "E =>* T => F").json()["result"]["leftmost"],
        true
    );
    assert_eq!(check("prefix.cfg", "* E E => * x E =>* * x * x x").exit, 0);
    assert_eq!(check("general.cfg", "S =>* aB => ab").exit, 0);
    assert_eq!(check("general.cfg", "S =>* ab").exit, 2);
}
