//! Who may come in: by code, by a registered key, or as a guest.

use std::io;
use std::net::IpAddr;
use std::sync::Arc;

use russh::keys::PublicKey;

use super::Shared;
use super::keys::{self, RegisterError};
use super::messages::Message;
use crate::class::{Class, GUEST, Student};

#[derive(Clone)]
pub enum Visitor {
    Student(Student),
    Guest,
}

impl Visitor {
    /// No student has the guests' name.
    pub fn name(&self) -> &str {
        match self {
            Self::Student(student) => student.name().as_str(),
            Self::Guest => GUEST,
        }
    }

    /// Whether the login would still be right. It is not after the code was renewed.
    pub fn belongs_to(&self, class: &Class) -> bool {
        match self {
            Self::Student(student) => class
                .student(self.name())
                .is_some_and(|listed| listed.code_hash() == student.code_hash()),
            Self::Guest => class.allows_guests(),
        }
    }
}

/// A login that has succeeded.
pub enum Entry {
    Practise(Visitor),
    /// The key is one whose signature this connection has shown.
    RegisterKey(Student, Option<PublicKey>),
    ForgetKeys(Student),
}

/// What the name before the `@` asks for. To register a key is a wish that the student spells out, so no key is
/// registered merely because `ssh` offered it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wish {
    Practise,
    RegisterKey,
    ForgetKeys,
}

#[derive(Debug, PartialEq, Eq)]
struct User<'a> {
    name: &'a str,
    wish: Wish,
}

impl<'a> User<'a> {
    fn read(typed: &'a str) -> Self {
        for (suffix, wish) in [("+key", Wish::RegisterKey), ("+forget", Wish::ForgetKeys)] {
            if let Some(name) = typed.strip_suffix(suffix) {
                return Self { name, wish };
            }
        }
        Self {
            name: typed,
            wish: Wish::Practise,
        }
    }
}

pub enum KeyVerdict {
    Admitted(Box<Entry>),
    /// The key is to be registered, for which the code is needed too.
    NeedsCode,
    Refused,
}

/// The login of one connection.
pub struct Login {
    shared: Arc<Shared>,
    peer: IpAddr,
    proved_key: Option<PublicKey>,
}

impl Login {
    pub fn new(shared: Arc<Shared>, peer: IpAddr) -> Self {
        Self {
            shared,
            peer,
            proved_key: None,
        }
    }

    pub fn as_guest(&self, typed_name: &str) -> Option<Entry> {
        if typed_name.eq_ignore_ascii_case(GUEST) && self.shared.current_class().allows_guests() {
            Some(Entry::Practise(Visitor::Guest))
        } else {
            None
        }
    }

    /// An unknown name is treated like a wrong code.
    pub async fn by_code(&self, typed_name: &str, code: &str) -> Option<Entry> {
        let user = User::read(typed_name);
        let check = || self.student_with_code(user.name, code);
        let student = self.shared.throttle.check(user.name, check).await?;
        Some(self.entry(student, user.wish))
    }

    /// Whether the client should sign with this key. Signing may ask for a passphrase, so it is not done in vain.
    pub fn has_use_for(&self, typed_name: &str, key: &PublicKey) -> bool {
        let user = User::read(typed_name);
        user.wish == Wish::RegisterKey || self.student_with_key(user.name, key).is_some()
    }

    /// The client has signed with `key`.
    pub fn by_proved_key(&mut self, typed_name: &str, key: &PublicKey) -> KeyVerdict {
        let user = User::read(typed_name);
        if user.wish == Wish::RegisterKey {
            self.proved_key = Some(key.clone());
            return KeyVerdict::NeedsCode;
        }
        match self.student_with_key(user.name, key) {
            Some(student) => KeyVerdict::Admitted(Box::new(self.entry(student, user.wish))),
            None => KeyVerdict::Refused,
        }
    }

    fn entry(&self, student: Student, wish: Wish) -> Entry {
        match wish {
            Wish::Practise => Entry::Practise(Visitor::Student(student)),
            Wish::RegisterKey => Entry::RegisterKey(student, self.proved_key.clone()),
            Wish::ForgetKeys => Entry::ForgetKeys(student),
        }
    }

    fn student_with_code(&self, name: &str, code: &str) -> Option<Student> {
        let class = self.shared.current_class();
        let peer = self.peer;
        let Some(student) = class.student(name) else {
            // The name is not logged, since it may be a code that was typed in the wrong place.
            let line = format!("An unknown name was tried from {peer}.");
            self.shared.log.write(line);
            return None;
        };
        if !student.has_code(code) {
            let line = format!("A wrong code for {} came from {peer}.", student.name());
            self.shared.log.write(line);
            return None;
        }
        Some(student.clone())
    }

    fn student_with_key(&self, name: &str, key: &PublicKey) -> Option<Student> {
        let class = self.shared.current_class();
        let student = class.student(name)?;
        if self.shared.folder.keys_of(student).contains(key) {
            Some(student.clone())
        } else {
            None
        }
    }

    pub fn register_key(&self, student: &Student, key: Option<&PublicKey>) -> Message {
        let Some(key) = key else {
            return Message::NoKeyOffered;
        };
        let name = student.name().to_string();
        let fingerprint = keys::fingerprint(key);
        match self.shared.folder.keys_of(student).register(key) {
            Ok(()) => {
                let line = format!("{name} registered the key {fingerprint}.");
                self.shared.log.write(line);
                Message::KeyRegistered { name, fingerprint }
            }
            Err(RegisterError::TooMany) => Message::TooManyKeys { name },
            Err(RegisterError::Disk(error)) => self.unwritable(student, &error),
        }
    }

    pub fn forget_keys(&self, student: &Student) -> Message {
        match self.shared.folder.keys_of(student).forget_all() {
            Ok(()) => Message::KeysForgotten,
            Err(error) => self.unwritable(student, &error),
        }
    }

    fn unwritable(&self, student: &Student, error: &io::Error) -> Message {
        let line = format!(
            "The keys of {} cannot be changed ({error}).",
            student.name()
        );
        self.shared.log.write(line);
        Message::KeysUnwritable
    }
}
