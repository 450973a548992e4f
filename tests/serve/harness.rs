//! A class with its server on loopback, and OpenSSH's client for it. The benchmarks use it too.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

use super::pty::Terminal;

/// A folder with the class in `class`, and with the client's files.
pub struct School {
    pub program: PathBuf,
    pub folder: PathBuf,
    pub students: Vec<Account>,
}

#[derive(Clone)]
pub struct Account {
    pub name: String,
    pub code: String,
}

impl School {
    pub fn new(program: &Path, folder: &Path, names: &[impl AsRef<str>]) -> Self {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        let roster = format!("name\n{}\n", names.join("\n"));
        std::fs::write(folder.join("roster.csv"), roster).unwrap();
        let askpass = folder.join("askpass");
        std::fs::write(&askpass, "#!/bin/sh\nprintf '%s\\n' \"$CODE\"\n").unwrap();
        std::fs::set_permissions(askpass, PermissionsExt::from_mode(0o700)).unwrap();
        let mut school = Self {
            program: program.into(),
            folder: folder.into(),
            students: Vec::new(),
        };
        school.students = school.admit(&["new", "class", "--roster", "roster.csv"]);
        school
    }

    pub fn kleene(&self) -> Command {
        let mut command = Command::new(&self.program);
        command
            .current_dir(&self.folder)
            .env("KLEENE_HOME", self.folder.join("teacher"));
        command
    }

    /// Runs a `kleene class` command that prints codes.
    pub fn admit(&self, arguments: &[&str]) -> Vec<Account> {
        let mut command = self.kleene();
        let output = command.arg("class").args(arguments).arg("--json").output();
        let answer: Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
        let account = |student: &Value| Account {
            name: student["name"].as_str().unwrap().into(),
            code: student["code"].as_str().unwrap().into(),
        };
        let students = answer["students"].as_array().unwrap();
        students.iter().map(account).collect()
    }

    pub fn serve(&self) -> Server {
        let mut command = self.kleene();
        command.args(["serve", "class", "--listen", "0", "--json"]);
        command.stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let announcement: Value = serde_json::from_str(&lines.next().unwrap().unwrap()).unwrap();
        Server {
            process,
            folder: self.folder.clone(),
            announcement,
        }
    }
}

pub struct Server {
    pub process: Child,
    pub folder: PathBuf,
    pub announcement: Value,
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

impl Server {
    /// The options of `ssh`, `scp` and `sftp` that keep them to this server and to the test's own files.
    pub fn options(&self) -> Vec<String> {
        let mut options = vec!["-Fnone".to_owned()];
        options.push(format!("-oPort={}", self.announcement["port"]));
        for option in [
            "UserKnownHostsFile=known_hosts",
            "GlobalKnownHostsFile=/dev/null",
            // The host key must stay the same on every port.
            "HostKeyAlias=kleene",
            "StrictHostKeyChecking=accept-new",
            "IdentityFile=no_such_key",
            "IdentitiesOnly=yes",
            "NumberOfPasswordPrompts=1",
        ] {
            options.push(format!("-o{option}"));
        }
        options
    }

    /// They make the client take the account's code as the password.
    pub fn variables(&self, account: &Account) -> [(&'static str, String); 4] {
        let askpass = self.folder.join("askpass");
        [
            ("PATH", std::env::var("PATH").unwrap()),
            ("SSH_ASKPASS", askpass.to_str().unwrap().into()),
            ("SSH_ASKPASS_REQUIRE", "force".into()),
            ("CODE", account.code.clone()),
        ]
    }

    /// `ssh` in a terminal.
    pub fn connect(&self, account: &Account, options: &[&str]) -> Terminal {
        let mut arguments = self.options();
        arguments.extend(options.iter().map(|&option| option.to_owned()));
        arguments.push(account.destination());
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        let variables = self.variables(account);
        let variables = Vec::from_iter(variables.iter().map(|(name, value)| (*name, &**value)));
        Terminal::run("ssh", &self.folder, &arguments, &variables)
    }

    /// The process ids of the students' Kleenes.
    pub fn children(&self) -> Vec<u32> {
        let parent = self.process.id().to_string();
        let Output { stdout, .. } = Command::new("ps")
            .args(["-A", "-o", "pid=", "-o", "ppid="])
            .output()
            .unwrap();
        let mut children = Vec::new();
        for line in String::from_utf8(stdout).unwrap().lines() {
            if let [child, its_parent] = Vec::from_iter(line.split_whitespace())[..]
                && its_parent == parent
            {
                children.push(child.parse().unwrap());
            }
        }
        children
    }
}

impl Account {
    pub fn destination(&self) -> String {
        format!("{}@127.0.0.1", self.name)
    }
}
