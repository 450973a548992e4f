//! The names that students log in with.

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The name that guests log in with. No student has it.
pub const GUEST: &str = "guest";

const LONGEST: usize = 64;
/// A name that is made from another is cut here, which leaves room for a number.
const LONGEST_DERIVED: usize = 28;

/// ASCII letters and digits, with single dots, hyphens and underscores. It begins with a letter or a digit, so it is
/// never a path, a hidden file or an option of `ssh`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Login(String);

#[derive(Debug, thiserror::Error)]
#[error("Nobody can log in as {0:?}.")]
pub struct InvalidLogin(String);

impl TryFrom<String> for Login {
    type Error = InvalidLogin;

    fn try_from(name: String) -> Result<Self, InvalidLogin> {
        let is_allowed = |sign: char| sign.is_ascii_alphanumeric() || "._-".contains(sign);
        let is_plain = name.chars().all(is_allowed)
            && name.starts_with(|sign: char| sign.is_ascii_alphanumeric())
            && !name.ends_with('.')
            && !name.contains("..")
            && name.len() <= LONGEST
            && !name.eq_ignore_ascii_case(GUEST);
        if is_plain {
            Ok(Self(name))
        } else {
            Err(InvalidLogin(name))
        }
    }
}

impl From<Login> for String {
    fn from(login: Login) -> Self {
        login.0
    }
}

impl std::fmt::Display for Login {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.pad(&self.0)
    }
}

impl Login {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// A login that resembles `full_name` and is not `taken`: `zoe.obrien`, or else `zoe.obrien-2`.
    pub(super) fn derived(full_name: &str, taken: &[Self]) -> Self {
        let stem = stem(full_name);
        let mut candidate = stem.clone();
        let mut number = 1;
        loop {
            if let Ok(login) = Self::try_from(candidate)
                && !login.is_among(taken)
            {
                return login;
            }
            number += 1;
            candidate = format!("{stem}-{number}");
        }
    }

    /// Some file systems ignore case, so `Ada` and `ada` would share a home.
    pub(super) fn is_among(&self, others: &[Self]) -> bool {
        let mut others = others.iter();
        others.any(|other| other.0.eq_ignore_ascii_case(&self.0))
    }
}

/// The words of a name in lowercase ASCII, with dots between them.
fn stem(full_name: &str) -> String {
    let mut ascii = String::new();
    let decomposed: String = full_name.nfkd().collect();
    for sign in decomposed.to_lowercase().chars() {
        match sign {
            'a'..='z' | '0'..='9' => ascii.push(sign),
            'ß' => ascii += "ss",
            'æ' => ascii += "ae",
            'œ' => ascii += "oe",
            'þ' => ascii += "th",
            'ø' => ascii.push('o'),
            'ł' => ascii.push('l'),
            'đ' | 'ð' => ascii.push('d'),
            'ı' => ascii.push('i'),
            '\'' | '’' => {}
            _ if is_combining_mark(sign) => {}
            _ => ascii.push(' '),
        }
    }
    let mut stem = Vec::from_iter(ascii.split_whitespace()).join(".");
    stem.truncate(LONGEST_DERIVED);
    match stem.trim_end_matches('.') {
        "" => "student".into(),
        stem => stem.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_path_is_a_login() {
        let too_long = "a".repeat(LONGEST + 1);
        let names = [
            "", ".", "..", "../x", "a/b", "a\\b", "/a", ".a", "-a", "a b", "a\0", "a..b", "Guest",
        ];
        for name in names.into_iter().chain([too_long.as_str()]) {
            assert!(Login::try_from(name.to_owned()).is_err(), "{name}");
        }
    }

    #[test]
    fn a_derived_login_resembles_the_name() {
        let taken = [Login("Ada".into())];
        for (name, login) in [
            ("Zoë O'Brien", "zoe.obrien"),
            ("Doe, Jane", "doe.jane"),
            ("../x", "x"),
            ("Łukasz Groß", "lukasz.gross"),
            ("李明", "student"),
            ("guest", "guest-2"),
            ("Adá", "ada-2"),
            (
                "abcdefghijklmnopqrstuvwxyza b",
                "abcdefghijklmnopqrstuvwxyza",
            ),
        ] {
            assert_eq!(Login::derived(name, &taken).as_str(), login);
        }
    }
}
