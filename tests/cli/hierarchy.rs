//! The commands on grammars with several symbols in a head, and the type of a grammar.

use serde_json::json;

use super::Desk;

const THREE_BLOCKS: &str = "S -> aSBC | aBC\nCB -> BC\naB -> ab\nbB -> bb\nbC -> bc\ncC -> cc";
const COPIES: &str =
    "S -> aAS | bBS | T\nAa -> aA\nBa -> aB\nAb -> bA\nBb -> bB\nAT -> Ta\nBT -> Tb\nT -> eps";
const POWERS: &str = "S -> LaR\nL -> LD | eps\nDa -> aaD\nDR -> R\nR -> eps";
/// It makes any number of variables that vanish, so no search in it is ever exhausted.
const SQUARES: &str =
    "S -> LTR\nT -> ATB | AB\nAB -> BaA\nAa -> aA\naB -> Ba\nLB -> L\nAR -> R\nL -> eps\nR -> eps";

fn desk() -> Desk {
    Desk::with(&[
        ("blocks.cfg", THREE_BLOCKS),
        ("copies.cfg", COPIES),
        ("powers.cfg", POWERS),
        ("squares.cfg", SQUARES),
        ("blocks.lang", "{ a^n b^n c^n | n >= 1 }"),
    ])
}

#[test]
fn textbook_grammars_are_decided_on_long_words() {
    let desk = desk();
    let blocks = |counts: [usize; 3]| {
        "a".repeat(counts[0]) + &"b".repeat(counts[1]) + &"c".repeat(counts[2])
    };
    for (file, member, other) in [
        ("blocks.cfg", blocks([20, 20, 20]), blocks([20, 19, 21])),
        ("copies.cfg", "abbabaabab".repeat(2), "abbabaabab".repeat(3)),
        ("powers.cfg", "a".repeat(64), "a".repeat(63)),
    ] {
        let output = desk.run(&format!("run {file} {member} {other}"));
        assert_eq!(output.out, format!("accept\t{member}\nreject\t{other}\n"));
    }
    assert_eq!(
        desk.run(&format!("run squares.cfg {}", "a".repeat(36)))
            .exit,
        0
    );
}

#[test]
fn a_search_that_does_not_end_decides_nothing() {
    let desk = desk();
    let output = desk.run("run squares.cfg aa --max-steps 5000");
    assert_eq!((output.exit, output.out.as_str()), (3, "unknown\taa\n"));
    assert!(output.err.contains("sentential forms of a search"));
    desk.write("squares.lang", "{ a^(n*n) | n >= 1 }");
    let compared = desk.run("equiv squares.cfg squares.lang --seconds 0.02 --json");
    assert_eq!(compared.json()["verdict"], "unknown");
    desk.write("one.re", "a");
    let compared = desk.run("equiv squares.cfg one.re --seconds 0.02 --json");
    assert_eq!(compared.json()["word"], "aaaa");
    assert_eq!(compared.json()["shortest"], false);
}

#[test]
fn words_are_listed_and_compared() {
    let desk = desk();
    assert_eq!(
        desk.run("words powers.cfg --max-length 9").out,
        "a\naa\naaaa\naaaaaaaa\n"
    );
    let compared = desk.run("equiv blocks.cfg blocks.lang --seconds 0.02 --json");
    assert_eq!(compared.json()["verdict"], "agree");
    desk.write("slip.cfg", "S -> aSBC | aBC\nCB -> BC\nB -> b\nC -> c");
    let compared = desk.run("equiv slip.cfg blocks.cfg --json");
    assert_eq!(compared.json()["word"], "aabcbc");
    desk.write("finite.cfg", "S -> aB\naB -> ab | ba");
    let listed = desk.run("words finite.cfg");
    assert_eq!((listed.exit, listed.out.as_str()), (0, "ab\nba\n"));
}

#[test]
fn info_gives_the_type_and_the_rule_that_bars_the_next() {
    let desk = desk();
    for (text, expected, rules) in [
        ("S -> abS | eps", 3, json!([])),
        ("S -> Sa | b", 3, json!([])),
        ("S -> aSb | eps", 2, json!(["S → aSb"])),
        ("S -> aT\nT -> Sb | b", 2, json!(["S → aT", "T → Sb"])),
        (THREE_BLOCKS, 1, json!(["CB → BC"])),
        (
            "S -> T | eps\nT -> aTB | ab\nbB -> bb",
            1,
            json!(["bB → bb"]),
        ),
        ("S -> aSB | eps\naB -> ab\nbB -> bb", 0, json!(["S → ε"])),
        (POWERS, 0, json!(["L → ε"])),
    ] {
        desk.write("g.cfg", text);
        let facts = desk.run("info g.cfg --json").json();
        assert_eq!(facts["type"], expected, "{text}");
        assert_eq!(facts["type_barred_by"], rules, "{text}");
    }
}

#[test]
fn what_needs_a_context_free_grammar_names_the_rule() {
    let desk = desk();
    for arguments in [
        "steps cyk blocks.cfg abc",
        "steps cnf blocks.cfg",
        "parse blocks.cfg abc",
        "convert blocks.cfg --to pda",
        "convert blocks.cfg --to dfa",
    ] {
        let output = desk.run(arguments);
        assert_eq!(output.exit, 2, "{arguments}");
        assert!(
            output.err.contains("The rule CB → BC is not context-free"),
            "{}",
            output.err
        );
    }
    desk.write("slip.cfg", "S -> aSb | eps\naS -> a");
    let marked = desk.run("check grammar-anbn slip.cfg --json").json();
    assert_eq!(marked["results"][0]["verdict"], "unreadable");
    assert!(
        marked.to_string().contains("is not context-free"),
        "{marked}"
    );
}

#[test]
fn a_long_fact_stays_in_its_column() {
    let text = desk().run("info blocks.cfg").out;
    let column = |part| text.lines().find_map(|line| line.find(part)).unwrap();
    assert_eq!(column("variable."), column("It is not type 2"));
}

#[test]
fn yes_says_that_no_rule_bars_a_type() {
    let check = |text| Desk::with(&[("a.txt", text)]).run("check type-mixed-sides a.txt");
    assert_eq!(check("Yes\nT -> Sb\nS -> aT\n2").exit, 0);
    assert_eq!(check("yes\nyes").exit, 1);
    assert!(check("no").out.contains("To answer no, name a rule"));
}
