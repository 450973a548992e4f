//! The limits on connections, time, memory and disk.

use std::io::Read;
use std::net::TcpStream;

use crate::pty::PATIENCE;
use crate::{Fixture, account, assert_refused, wait_until};

fn paste(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

impl Fixture {
    /// A connection that says nothing.
    fn silent_connection(&self) -> TcpStream {
        let address = self.server.announcement["address"].as_str().unwrap();
        let socket = TcpStream::connect(address).unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        socket
    }
}

#[test]
fn connections_are_capped_for_each_student_for_guests_and_in_all() {
    let class = Fixture::with(&[
        ("guests", "true"),
        ("connections", "3"),
        ("connections_per_student", "1"),
        ("guest_connections", "1"),
    ]);
    let guest = account("guest", "");
    let eve = class.school.admit(&["add", "class", "eve"]).remove(0);
    let mut ada = class.in_course(&class.ada);
    assert_refused(&mut class.ssh(&class.ada, &["-tt"]), "the limit is 1");
    let _guest = class.in_course(&guest);
    assert_refused(&mut class.ssh(&guest, &["-tt"]), "another guest");
    let _bob = class.in_course(&class.bob);
    assert_refused(&mut class.ssh(&eve, &["-tt"]), "The server is full");

    ada.cut();
    wait_until(|| class.server.children().len() == 2);
    class.in_course(&class.ada).quit();
    class.in_course(&eve).quit();
}

#[test]
fn silent_connections_crowd_nobody_out_and_are_closed() {
    let class = Fixture::with(&[("connections", "1")]);
    let silent: Vec<TcpStream> = (0..600).map(|_| class.silent_connection()).collect();
    class.in_course(&class.ada).quit();
    for mut socket in silent {
        socket.read_to_end(&mut Vec::new()).unwrap();
    }
}

#[test]
fn a_login_that_is_never_finished_or_never_used_is_closed() {
    let class = Fixture::with(&[("login_seconds", "3")]);
    assert_refused(&mut class.ssh(&class.ada, &["-N"]), "Connect without -N");

    let slow_typist = "#!/bin/sh\nsleep 4\necho \"$CODE\"\n";
    std::fs::write(class.school.folder.join("askpass"), slow_typist).unwrap();
    assert_refused(&mut class.ssh(&class.ada, &["-tt"]), "took too long");
}

#[test]
fn an_idle_kleene_saves_and_says_why_it_closes() {
    let class = Fixture::new();
    let mut terminal = class.in_course(&class.ada);
    terminal.open_design().types("S -> a").quit();
    class.school.set("idle_seconds", "4");
    let mut terminal = class.connect(&class.ada);
    terminal.shows("S -> a").send(" | bba");
    terminal.ends_with("you pressed no key");
    class.connect(&class.ada).shows("| bba");
}

#[cfg(target_os = "linux")]
#[test]
fn too_much_memory_ends_the_session_and_does_not_lock_the_student_out() {
    let class = Fixture::with(&[("memory_mb", "25")]);
    let mut terminal = class.in_course(&class.ada);
    let child = class.server.children()[0];
    let limits = std::fs::read_to_string(format!("/proc/{child}/limits")).unwrap();
    for name in ["Max data size", "Max file size"] {
        let line = limits.lines().find(|line| line.starts_with(name)).unwrap();
        assert!(!line.contains("unlimited"), "{line}");
    }
    terminal.open_design();
    // The editor keeps more than 25 bytes for each line, so the excess lasts until it is noticed.
    terminal.send(&paste(&"a\n".repeat(1_000_000)));
    terminal.ends_with("more than 25 MB");
    class.in_course(&class.ada).quit();
}

#[test]
fn a_full_home_says_so_and_keeps_the_earlier_work() {
    let class = Fixture::with(&[("disk_mb", "1")]);
    let mut terminal = class.in_course(&class.ada);
    terminal.open_design().types("S -> aSbb").quit();
    std::fs::write(class.path("homes/ada/filling"), vec![0; 1_000_000]).unwrap();
    let mut terminal = class.connect(&class.ada);
    terminal.shows("S -> aSbb").send(&paste(&" ".repeat(5000)));
    terminal.shows("you may store only 1 MB").cut();
    class.connect(&class.ada).shows("S -> aSbb");
}
