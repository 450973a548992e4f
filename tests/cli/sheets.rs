//! Sheets in each format, an author's formulas, and what `pack check` warns of.

use super::Desk;

/// A desk with the pack `p`, whose one exercise has the id `mine`.
fn pack(topic: &str, statement: &str, task: &str) -> Desk {
    let exercise = format!(
        "(\n  id: \"mine\",\n  topic: \"{topic}\",\n  title: \"T\",\n  statement: {statement},\n  task: {task},\n)"
    );
    Desk::with(&[
        (
            "p/pack.ron",
            "(version: 1, topics: [(id: \"week-1\", title: \"W\")])",
        ),
        ("p/1.ron", &exercise),
    ])
}

const CYK: &str = r#"Steps(algorithm: "cyk", given: "S -> AA\nA -> a", input: "aa")"#;

#[test]
fn an_authors_formula_works_in_every_format_however_its_backslashes_are_written() {
    for statement in [
        r#""Push $ if $n \neq m \in \{1\}$, and pop $ last.""#,
        r#""Push $ if $n \\neq m \\in \\{1\\}$, and pop $ last.""#,
        r#"r"Push $ if $n \neq m \in \{1\}$, and pop $ last.""#,
    ] {
        let desk = pack("week-1", statement, CYK);
        for (flags, expected) in [
            ("", "Push $ if n ≠ m ∈ {1}, and pop $ last."),
            ("--ascii", "Push $ if n != m in {1}, and pop $ last."),
            (
                "--format latex",
                r"Push \$ if $n \neq m \in \{1\}$, and pop \$ last.",
            ),
            (
                "--format markdown",
                r"Push \$ if $n \neq m \in \lbrace 1\rbrace$, and pop \$ last.",
            ),
        ] {
            let sheet = desk.run(&format!("sheet mine --pack p {flags}")).out;
            assert!(sheet.contains(expected), "{statement}\n{sheet}");
        }
    }
}

/// Each task with texts of its own, and `TEXT` in place of one of them.
const TASKS_WITH_PROSE: [&str; 5] = [
    r#"Choose(questions: [(question: "TEXT", answers: [Right("x", "X."), Wrong("y", "Y.")])])"#,
    r#"Choose(questions: [(question: "Q?", answers: [Right("TEXT", "X."), Wrong("y", "Y.")])])"#,
    r#"Choose(questions: [(question: "Q?", answers: [Right("x", "TEXT"), Wrong("y", "Y.")])])"#,
    r#"TrueClaim(reasons: [Right("x", "X."), Wrong("TEXT", "Y.")])"#,
    r#"FalseClaim(premises: ["L is regular"], conclusion: "L is finite", counterexample: "L = a*",
        false_reasons: ["TEXT", "Y."])"#,
];

#[test]
fn a_formula_works_in_questions_answers_and_reasons() {
    let words = r#"Words(given: "S -> aS | b", inside: ["a*b // TEXT"])"#;
    for task in TASKS_WITH_PROSE.into_iter().chain([words]) {
        let desk = pack("cyk", "\"S\"", &task.replace("TEXT", r"So $n \neq m$."));
        let sheet = desk.run("sheet mine --pack p").out;
        assert!(
            sheet.contains("So n ≠ m.") && !sheet.contains('$'),
            "{task}\n{sheet}"
        );
    }
}

#[test]
fn pack_check_warns_of_unknown_commands_in_questions_answers_and_reasons() {
    for task in TASKS_WITH_PROSE {
        let desk = pack("cyk", "\"S\"", &task.replace("TEXT", r"So $\foo$."));
        let warnings = desk.run("pack check p").err;
        assert!(warnings.contains("the command \\foo"), "{task}\n{warnings}");
    }
}

#[test]
fn the_plain_signs_of_the_course_are_set_as_mathematics() {
    let sheet = Desk::with(&[])
        .run("sheet pump-anbn --hints --format latex")
        .out;
    for formula in [r"$\{ a^n b^n \mid n \geq 0 \}$", "$xy^2z = a^{p+k} b^p$"] {
        assert!(sheet.contains(formula), "{sheet}");
    }
    assert!(sheet.contains("Exercises: hints"));
}

#[test]
fn a_fragment_names_its_preamble_and_has_none() {
    let desk = Desk::with(&[("a.fa", "accept: p\np, a -> p")]);
    for command in [
        "sheet subsets-first --fragment",
        "steps subsets a.fa --format latex --fragment",
        "convert a.fa --to tikz",
    ] {
        let fragment = desk.run(command).out;
        assert!(
            fragment.contains("% \\usetikzlibrary{automata,arrows.meta}\n"),
            "{fragment}"
        );
        assert!(!fragment.contains("{document}") && !fragment.contains("\n\\usepackage"));
    }
    assert_eq!(desk.run("sheet cyk --fragment --format markdown").exit, 2);
    assert_eq!(desk.run("sheet cyk --mermaid --format latex").exit, 2);
}

#[test]
fn a_mermaid_diagram_reads_back_as_the_same_machine() {
    let desk = Desk::with(&[("a.fa", "accept: q\np, a -> p | q\nq, b -> p")]);
    let markdown = desk.run("steps fa-run a.fa a --mermaid").out;
    let (_, diagram) = markdown.split_once("```mermaid\n").unwrap();
    desk.write("b.mmd", diagram.split_once("```").unwrap().0);
    assert_eq!(desk.run("equiv a.fa b.mmd").exit, 0, "{markdown}");
}

#[test]
fn the_printed_table_of_subsets_marks_its_accepting_rows() {
    let desk = Desk::with(&[("a.fa", "accept: q\np, a -> p | q")]);
    let steps = desk.run("steps subsets a.fa").out;
    let rows = Vec::from_iter(steps.lines().filter(|line| line.contains("{p,q} │")));
    assert!(
        matches!(rows[..], [row] if row.contains("*{p,q}")),
        "{steps}"
    );
}

#[test]
fn pack_check_warns_without_failing() {
    let no_input = CYK.replace(", input: \"aa\"", "");
    for (topic, statement, task, warning) in [
        ("week-1", "\"S\"", no_input.as_str(), "no `input`"),
        ("week1", "\"S\"", CYK, "Did you mean `week-1`?"),
        ("parsing", "\"S\"", CYK, "`parsing` is unknown"),
        ("cyk", r#""$\foo$""#, CYK, "the command \\foo"),
        ("cyk", r#""n \neq m""#, CYK, "1.ron:5:17: warning: \\neq"),
    ] {
        let output = pack(topic, statement, task).run("pack check p");
        assert!(
            output.exit == 0 && output.err.contains(warning),
            "{}{}",
            output.out,
            output.err
        );
    }
    assert_eq!(pack("cyk", "\"S\"", CYK).run("pack check p").err, "");
}

#[test]
fn a_ron_error_shows_its_line_as_it_was_typed() {
    let output = pack("cyk", r#""$a \geq b$" level: Easy"#, CYK).run("pack check p");
    let expected = r#"p/1.ron:5:26: error: A comma or a closing bracket is missing here.
 5 |   statement: "$a \geq b$" level: Easy,
   |                          ^
   = Put a comma"#;
    assert!(
        output.exit == 2 && output.out.replace("p\\1", "p/1").contains(expected),
        "{}",
        output.out
    );
}
