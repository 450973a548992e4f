//! Codes, names, and changes to the class.

use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::{DENIED, Fixture, account, assert_refused};

#[test]
fn a_wrong_code_and_an_unknown_name_are_refused_alike() {
    let class = Fixture::new();
    let code = &class.ada.code;
    for wrong in [
        account("ada", ""),
        account("ada", &class.bob.code),
        account("eve", code),
        account("../homes/ada", code),
        account("ada/.", code),
        account("guest", code),
    ] {
        let start = Instant::now();
        let mut ssh = class.ssh(&wrong, &["-tt"]);
        assert_refused(&mut ssh, "Permission denied (password).");
        assert!(start.elapsed() >= Duration::from_secs(1));
    }
    assert_eq!(class.path("homes").read_dir().unwrap().count(), 0);
}

#[test]
fn parallel_guesses_are_refused_one_by_one_and_lock_nobody_out() {
    const GUESSES: u32 = 8;
    let class = Fixture::new();
    let start = Instant::now();
    let guess = |number: u32| {
        let mut ssh = class.ssh(&account("ada", &number.to_string()), &["-tt"]);
        ssh.stderr(Stdio::piped()).spawn().unwrap()
    };
    let guessers: Vec<_> = (0..GUESSES).map(guess).collect();
    class.in_course(&class.bob).quit();
    class.in_course(&class.ada).quit();
    for guesser in guessers {
        let said = guesser.wait_with_output().unwrap().stderr;
        assert!(String::from_utf8_lossy(&said).contains(DENIED));
    }
    assert!(start.elapsed() >= GUESSES * Duration::from_secs(1));

    // The right code now waits too, so that a guesser learns nothing from a short silence.
    let start = Instant::now();
    class.in_course(&class.ada).quit();
    assert!(start.elapsed() >= Duration::from_secs(3));
}

#[test]
fn added_students_and_renewed_codes_count_without_a_restart() {
    let class = Fixture::new();
    let added = class.school.admit(&["add", "class", "eve"]);
    class.in_course(&added[0]).quit();

    let mut with_old_code = class.in_course(&class.ada);
    with_old_code.open_design().types("S -> aSbb");
    let renewed = class.school.admit(&["renew", "class", "ada"]);
    assert_refused(&mut class.ssh(&class.ada, &["-tt"]), DENIED);
    with_old_code.ends_with("Your login is no longer valid");
    class.connect(&renewed[0]).shows("S -> aSbb").quit();
}

#[test]
fn a_slip_in_the_class_file_is_explained_and_does_not_stop_the_server() {
    let class = Fixture::new();
    let mut working = class.in_course(&class.bob);
    class.school.set("guests", "maybe");
    class.connect(&class.ada).ends_with("class.ron");
    working.open_design();
    class.school.set("guests", "false");
    class.in_course(&class.ada).quit();
}
