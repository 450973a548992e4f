//! Registering a key, and logging in with it.

use std::process::Command;

use crate::harness::Account;
use crate::{COURSE, DENIED, Fixture, account, assert_refused};

impl Fixture {
    /// Makes a key in a file that is named after its kind.
    fn make_key(&self, kind: &str) {
        let mut command = Command::new("ssh-keygen");
        command.args(["-q", "-N", "", "-t", kind, "-f", kind]);
        let status = command.current_dir(&self.school.folder).status();
        assert!(status.unwrap().success());
    }

    #[track_caller]
    fn assert_granted(&self, account: &Account, key: &str, words: &str) {
        let output = self.ssh(account, &["-i", key]).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && said.contains(words), "{said}");
    }

    #[track_caller]
    fn register(&self, key: &str) {
        self.assert_granted(&account("ada+key", &self.ada.code), key, "is registered");
    }

    #[track_caller]
    fn assert_key_is_refused(&self, name: &str, key: &str) {
        let options = ["-tt", "-oBatchMode=yes", "-i", key];
        assert_refused(&mut self.ssh(&account(name, ""), &options), DENIED);
    }
}

#[test]
fn each_usual_kind_of_key_skips_the_code_of_its_owner_alone() {
    let class = Fixture::new();
    for kind in ["ed25519", "ecdsa", "rsa"] {
        class.make_key(kind);
        class.assert_key_is_refused("ada", kind);
        class.register(kind);
        let options = ["-oBatchMode=yes", "-i", kind];
        let mut terminal = class.server.connect(&account("ada", ""), &options);
        terminal.shows(COURSE).quit();
        class.assert_key_is_refused("bob", kind);
    }
}

#[test]
fn registering_takes_the_wish_the_code_and_the_private_key() {
    let class = Fixture::new();
    class.make_key("ed25519");
    let mut without_wish = class.server.connect(&class.ada, &["-i", "ed25519"]);
    without_wish.shows(COURSE).quit();
    without_wish.shows("ada+key");

    let wrong_code = account("ada+key", &class.bob.code);
    assert_refused(&mut class.ssh(&wrong_code, &["-i", "ed25519"]), DENIED);

    let folder = &class.school.folder;
    std::fs::copy(folder.join("ed25519.pub"), folder.join("borrowed.pub")).unwrap();
    let right_code = account("ada+key", &class.ada.code);
    let mut without_private_key = class.ssh(&right_code, &["-i", "borrowed.pub"]);
    assert_refused(&mut without_private_key, "No key was registered");

    class.assert_key_is_refused("ada", "ed25519");
}

#[test]
fn forgetting_and_a_renewed_code_drop_the_keys() {
    let class = Fixture::new();
    class.make_key("ed25519");
    class.register("ed25519");
    class.assert_granted(&account("ada+forget", ""), "ed25519", "are removed");
    class.assert_key_is_refused("ada", "ed25519");

    class.register("ed25519");
    class.school.admit(&["renew", "class", "ada"]);
    class.assert_key_is_refused("ada", "ed25519");
}
