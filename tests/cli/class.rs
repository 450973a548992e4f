//! `kleene class` and `--confined`.

use serde_json::Value;

use super::{Desk, finish};

const HOMEWORK: &str = r#"(version: 1, homework: [
    (name: "w1", deadline: "2030-01-31 23:59 Z", // "cyk-baaba" is next week's
     exercises: [(id: "grammar-anbn", points: 2.5)],
     generators: [(id: "cyk", points: 6)]),
])"#;

const SOLVED: &str = "(version: 1, content: (ledger: (entries: [(at: 5, achievement: Solved)],
    wrong_designs: [(question: \"\", answer: \"\", why: \"=1+1\")])))";

/// With the class `c` of these students.
fn with_class(roster: &str) -> Desk {
    let desk = Desk::with(&[("r.csv", roster)]);
    assert_eq!(desk.run("class new c --roster r.csv").exit, 0);
    desk
}

fn fields(answer: &Value, field: &str) -> Vec<String> {
    let students = answer["students"].as_array().unwrap().iter();
    students
        .map(|student| student[field].as_str().unwrap().into())
        .collect()
}

fn register(desk: &Desk) -> String {
    std::fs::read_to_string(desk.0.path().join("c/students.ron")).unwrap()
}

#[test]
fn each_student_gets_a_login_and_a_code_that_is_not_stored() {
    let desk = Desk::with(&[(
        "r.csv",
        "name\nZoë O'Brien\n\"Doe, Jane\"\n../x\nx\nJSmith\nguest\n",
    )]);
    let answer = desk.run("class new c --roster r.csv --json").json();
    let logins = ["zoe.obrien", "doe.jane", "x-2", "x", "JSmith", "guest-2"];
    assert_eq!(fields(&answer, "name"), logins);
    let codes = std::collections::BTreeSet::from_iter(fields(&answer, "code"));
    assert_eq!(codes.len(), logins.len());
    assert!(
        codes
            .iter()
            .all(|code| code.len() > 25 && !register(&desk).contains(code))
    );
}

#[cfg(unix)]
#[test]
fn a_class_is_private() {
    use std::os::unix::fs::PermissionsExt;
    let desk = with_class("name\nada");
    for entry in walkdir::WalkDir::new(desk.0.path().join("c")) {
        let mode = entry.unwrap().metadata().unwrap().permissions().mode();
        assert_eq!(mode & 0o077, 0);
    }
}

#[test]
fn a_roster_may_have_any_usual_encoding() {
    let text = "\u{feff}No;NAME\r\n1;Zoë\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16, b"name\r\nZo\xeb\r\n"] {
        let desk = Desk::with(&[]);
        desk.write("r.csv", bytes);
        let answer = desk.run("class new c --roster r.csv --json").json();
        assert_eq!(fields(&answer, "full_name"), ["Zoë"]);
    }
}

#[test]
fn a_refused_class_leaves_nothing_behind() {
    let desk = Desk::with(&[
        ("r.csv", "name\nada"),
        ("twice.csv", "name\nada\nada"),
        ("r.xlsx", "PK\x03\x04"),
    ]);
    for (arguments, advice) in [
        ("twice.csv", "also on line 2"),
        ("r.xlsx", "save it as CSV"),
        ("r.csv --pack none", "no pack.ron"),
    ] {
        let output = desk.run(&format!("class new c --roster {arguments}"));
        assert!(
            output.exit == 2 && output.err.contains(advice),
            "{}",
            output.err
        );
        assert!(!desk.0.path().join("c").exists());
    }
}

#[test]
fn a_refused_change_changes_nothing() {
    let desk = with_class("name\nada");
    let before = register(&desk);
    for (command, advice) in [
        ("new c --roster r.csv", "never replaces"),
        ("new r.csv --roster r.csv", "cannot make this folder"),
        ("add c bo ADA", "in the class already"),
        ("add c ''", "cannot be empty"),
        ("renew c ada nobody", "No student logs in"),
        ("add d bo", "no class.ron"),
    ] {
        let output = desk.run(&format!("class {command}"));
        assert!(
            output.exit == 2 && output.err.contains(advice),
            "{}",
            output.err
        );
        assert_eq!(register(&desk), before);
    }
}

#[test]
fn students_are_added_and_codes_renewed() {
    let desk = with_class("name\nada");
    desk.write("r.csv", "name\nada\nbo");
    let added = desk.run("class add c --roster r.csv --json").json();
    assert_eq!(fields(&added, "name"), ["bo"]);
    let before = register(&desk);
    let renewed = desk.run("class renew c bo bo --json").json();
    assert_eq!(fields(&renewed, "name"), ["bo"]);
    let after = register(&desk);
    let changed = before
        .lines()
        .zip(after.lines())
        .filter(|(old, new)| old != new);
    assert_eq!(changed.count(), 1);
}

#[test]
fn the_example_in_a_new_class_file_is_right() {
    let desk = with_class("name\nada");
    let text = std::fs::read_to_string(desk.0.path().join("c/class.ron")).unwrap();
    let (settings, example) = text.split_once("homework: [").unwrap();
    desk.write(
        "c/class.ron",
        format!("{settings}homework: [{}", example.replace("//", "")),
    );
    let answer = desk.run("class check c --json").json();
    assert_eq!(answer["tasks"][1]["id"], "homework-week-1-cyk-medium");
}

#[test]
fn a_mistake_in_the_class_file_gets_its_place_and_cause() {
    let desk = with_class("name\nada");
    for (right, wrong, place, cause) in [
        (
            "version: 1",
            "version: 2, new: 1",
            "class.ron:",
            "newer Kleene",
        ),
        (
            "deadline",
            "dedline",
            "class.ron:2",
            "know the key `dedline`",
        ),
        ("deadline", "dedline", " 2 | ", "^^^^^^^"),
        ("2.5", "\"2.5\"", "class.ron:3", "A number must stand here."),
        ("2.5", "2,5", "class.ron:3", "with a point"),
        (
            "version: 1",
            "version: 1, limits: (disk_mb: -5)",
            "class.ron:1",
            "is negative",
        ),
        (" Z\"", "\"", "class.ron:2", "time zone"),
        ("01-31", "02-30", "class.ron:2", "no date"),
        ("2.5", "-1", "class.ron:3", "cannot be worth"),
        ("grammar-anbn", "nothing", "class.ron:3", "no exercise"),
        ("grammar-anbn", "cnf", "class.ron:3", "is a generator"),
        ("\"cyk\"", "\"ckY\"", "class.ron:4", "no generator"),
        (
            "2.5)",
            "1),\n(id: \"grammar-anbn\", points: 1)",
            "class.ron:4",
            "twice",
        ),
        (
            "6)]),",
            "6)]),\n(name: \"w1\", deadline: \"2030-01-01 00:00Z\")",
            "class.ron:5",
            "Two assignments",
        ),
        (
            "6)]),",
            "6)]),\n(name: \"w2\", deadline: \"2030-01-01 00:00Z\")",
            "class.ron:5",
            "no tasks",
        ),
    ] {
        desk.write("c/class.ron", HOMEWORK.replacen(right, wrong, 1));
        let output = desk.run("class check c");
        let is_explained = output.err.contains(place) && output.err.contains(cause);
        assert!(output.exit == 2 && is_explained, "{wrong}: {}", output.err);
    }
}

#[test]
fn a_name_in_a_damaged_register_never_becomes_a_path() {
    let desk = with_class("name\nada");
    desk.write(
        "c/students.ron",
        register(&desk).replacen("\"ada\"", "\"../ada\"", 1),
    );
    let output = desk.run("class report c");
    assert!(
        output.exit == 2 && output.err.contains("damaged"),
        "{}",
        output.err
    );
}

#[test]
fn the_table_opens_rightly_in_a_spreadsheet() {
    let desk = with_class("name\nZoë\n=cmd()\n1-2");
    desk.write("c/class.ron", HOMEWORK);
    desk.write("c/homes/zoe/progress/grammar-anbn.ron", SOLVED);
    assert_eq!(
        desk.run("class report c --csv").out,
        "\u{feff}name,full name,grammar-anbn,homework-w1-cyk-medium,total,out of,notes\r\n\
         zoe,Zoë,2.5,0,2.5,8.5,\r\n\
         cmd,'=cmd(),0,0,0,8.5,This student has never logged in.\r\n\
         '1-2,'1-2,0,0,0,8.5,This student has never logged in.\r\n"
    );
    let with_commas = desk.run("class report c --csv --decimal-comma").out;
    assert!(with_commas.contains("zoe;Zoë;2,5;0;2,5;8,5;"));
    let mistakes = desk.run("class report c --csv --mistakes").out;
    assert!(mistakes.ends_with("\r\ngrammar-anbn,1,,,'=1+1\r\n"));
}

#[test]
fn a_damaged_home_affects_only_its_own_row() {
    let desk = with_class("name\nada\nbo\ncy");
    desk.write("c/class.ron", HOMEWORK);
    desk.write("c/homes/ada/progress/grammar-anbn.ron", b"\xff\0(");
    desk.write("c/homes/bo", "a file in place of a folder");
    desk.write("c/homes/cy/progress/grammar-anbn.ron", SOLVED);
    let answer = desk.run("class report c --json").json();
    for damaged in [0, 1] {
        assert_eq!(
            answer["students"][damaged]["notes"][0],
            "Points may be missing."
        );
    }
    assert_eq!(answer["students"][2]["points"]["grammar-anbn"], 2.5);
}

#[test]
fn without_homework_the_report_has_what_was_practised() {
    let desk = with_class("name\nada");
    desk.write("c/homes/ada/progress/grammar-anbn.ron", SOLVED);
    let answer = desk.run("class report c --json").json();
    assert_eq!(
        answer["students"][0]["points"],
        serde_json::json!({ "grammar-anbn": 1.0 })
    );
}

#[test]
fn a_confined_kleene_runs_no_command_and_opens_no_file() {
    let desk = with_class("name\nada");
    for (arguments, advice) in [
        ("--confined pack new made", "runs no command"),
        ("--confined r.csv", "opens no file"),
        ("--confined", "needs a terminal"),
        ("--confined --class c --student ada", "needs a terminal"),
        ("--confined --class c --student ../c", "No student logs in"),
        ("--confined --class c", "no guests"),
        ("--class c --student ada", "--confined"),
    ] {
        let output = finish(
            desk.command(arguments)
                .env("SSH_ORIGINAL_COMMAND", "mkdir made"),
        );
        assert!(
            output.exit == 2 && output.err.contains(advice),
            "{}",
            output.err
        );
        assert!(output.out.is_empty() && !desk.0.path().join("made").exists());
    }
}

#[cfg(not(all(unix, feature = "serve")))]
#[test]
fn without_the_server_serve_says_how_to_get_it() {
    let output = with_class("name\nada\n").run("serve c");
    assert_eq!(output.exit, 2);
    assert!(output.err.contains("--features serve"), "{}", output.err);
}
