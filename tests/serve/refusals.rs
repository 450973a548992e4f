//! All that the server does not offer. A forwarding is aimed only at a listener that the test has opened.

use std::io::ErrorKind;
use std::net::TcpListener;
use std::os::unix::net::{UnixListener, UnixStream};

use crate::{COURSE, Fixture, assert_refused};

const NO_FORWARDING: &str = "forwards no ports";

#[test]
fn a_command_is_refused_with_and_without_a_terminal() {
    let class = Fixture::new();
    let mark = class.school.folder.join("mark");
    for terminal in ["-T", "-tt"] {
        let mut ssh = class.ssh(&class.ada, &[terminal]);
        assert_refused(ssh.arg("touch").arg(&mark), "runs no commands");
    }
    assert!(!mark.exists());
}

#[test]
fn a_client_without_a_terminal_is_told_to_use_one() {
    let class = Fixture::new();
    assert_refused(&mut class.ssh(&class.ada, &["-T"]), "ssh -t");
}

#[test]
fn no_file_is_transferred() {
    let class = Fixture::new();
    let destination = class.ada.destination();
    let mut sftp = class.client("sftp", &class.ada);
    assert_refused(sftp.arg(&destination), "transfers no files");
    let copy = class.school.folder.join("copy");
    let target = format!("{destination}:{}", copy.display());
    assert_refused(
        class
            .client("scp", &class.ada)
            .args(["roster.csv", &target]),
        "This server only opens Kleene",
    );
    assert!(!copy.exists());
}

#[test]
fn no_port_is_forwarded() {
    let class = Fixture::new();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let target = listener.local_addr().unwrap().to_string();
    assert_refused(&mut class.ssh(&class.ada, &["-W", &target]), NO_FORWARDING);

    let mut terminal = class
        .server
        .connect(&class.ada, &["-R", &format!("0:{target}")]);
    terminal.shows(COURSE).quit();
    terminal
        .shows("port forwarding failed")
        .shows(NO_FORWARDING);

    listener.set_nonblocking(true).unwrap();
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn no_socket_is_forwarded() {
    let class = Fixture::new();
    let [target, near, far] = ["target", "near", "far"].map(|name| class.school.folder.join(name));
    let listener = UnixListener::bind(&target).unwrap();
    let local = format!("-L{}:{}", near.display(), target.display());
    let remote = format!("-R{}:{}", far.display(), target.display());
    let mut terminal = class.server.connect(&class.ada, &[&local, &remote]);
    terminal.shows(COURSE);
    let _caller = UnixStream::connect(near).unwrap();
    terminal.shows("administratively prohibited").quit();

    assert!(!far.exists());
    listener.set_nonblocking(true).unwrap();
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn neither_the_agent_nor_x11_is_forwarded() {
    let class = Fixture::new();
    let agent = class.school.folder.join("agent");
    let listener = UnixListener::bind(&agent).unwrap();
    // An agent that hangs up at once, since the client would wait for a silent one.
    std::thread::spawn(move || while listener.accept().is_ok() {});
    let options = [
        "-A",
        "-Y",
        "-oPubkeyAuthentication=no",
        "-oXAuthLocation=/no/xauth",
    ];
    let mut ssh = class.ssh(&class.ada, &options);
    // The client asks for forwarding only if it has an agent and a display. It logs in without the agent.
    ssh.env("SSH_AUTH_SOCK", agent)
        .env("DISPLAY", class.school.folder.join("display:0"));
    assert_refused(&mut ssh, "does not forward your agent");
    assert_refused(&mut ssh, "does not forward X11");
}

#[test]
fn a_shared_connection_opens_no_second_kleene() {
    let class = Fixture::new();
    let mut master = class.server.connect(&class.ada, &["-M", "-S", "control"]);
    master.shows(COURSE);
    let mut second = class.ssh(&class.ada, &["-S", "control", "-oBatchMode=yes"]);
    assert_refused(&mut second, "Session open refused");
    assert_eq!(class.server.children().len(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn the_environment_holds_only_the_terminal_and_the_locale() {
    let class = Fixture::new();
    let wishes = "-oSetEnv=LANG=de_DE.UTF-8 LC_ALL=../x KLEENE_HOME=elsewhere NO_COLOR=1";
    let mut terminal = class.server.connect(&class.ada, &[wishes]);
    terminal.shows(COURSE);
    let child = class.server.children()[0];
    let environment = std::fs::read_to_string(format!("/proc/{child}/environ")).unwrap();
    assert_eq!(environment, "LANG=de_DE.UTF-8\0TERM=xterm-256color\0");
}
