//! The little that a client may say about its terminal: its type, its size and its locale.

use std::collections::BTreeMap;

/// Those that Kleene reads.
const LOCALE_VARIABLES: [&str; 3] = ["LANG", "LC_ALL", "LC_CTYPE"];

/// Longer than the name of any terminal or locale.
const LONGEST_VALUE: usize = 64;

/// The whole environment of a student's process.
#[derive(Clone, Default)]
pub struct Environment(BTreeMap<&'static str, String>);

impl Environment {
    /// A type that is no plain name is left out, and Kleene then assumes a usual terminal.
    pub fn set_terminal_type(&mut self, value: &str) {
        if is_plain_name(value) {
            self.0.insert("TERM", value.to_owned());
        }
    }

    /// Gives whether the variable was taken.
    pub fn set_locale(&mut self, name: &str, value: &str) -> bool {
        match LOCALE_VARIABLES.into_iter().find(|known| *known == name) {
            Some(known) if is_plain_name(value) => {
                self.0.insert(known, value.to_owned());
                true
            }
            _ => false,
        }
    }

    pub fn variables(&self) -> &BTreeMap<&'static str, String> {
        &self.0
    }
}

/// System libraries look such names up as files, so a name must not be a path.
fn is_plain_name(value: &str) -> bool {
    let is_allowed = |sign: char| sign.is_ascii_alphanumeric() || "._-+@".contains(sign);
    value.len() <= LONGEST_VALUE
        && value.starts_with(|first: char| first.is_ascii_alphanumeric())
        && value.chars().all(is_allowed)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WindowSize {
    columns: u16,
    rows: u16,
}

impl WindowSize {
    /// Larger than any screen. Memory and the time to draw grow with the area.
    const LARGEST: Self = Self {
        columns: 600,
        rows: 200,
    };
    const USUAL: Self = Self {
        columns: 80,
        rows: 24,
    };

    /// A client that does not know its size sends zeros.
    pub fn new(columns: u32, rows: u32) -> Self {
        if columns == 0 || rows == 0 {
            return Self::USUAL;
        }
        let at_most = |asked: u32, most: u16| u16::try_from(asked).unwrap_or(most).min(most);
        Self {
            columns: at_most(columns, Self::LARGEST.columns),
            rows: at_most(rows, Self::LARGEST.rows),
        }
    }
}

impl From<WindowSize> for pty_process::Size {
    fn from(size: WindowSize) -> Self {
        Self::new(size.rows, size.columns)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_names_of_terminals_and_locales_are_taken() {
        let mut environment = Environment::default();
        let long = "a".repeat(LONGEST_VALUE + 1);
        for value in ["", "..", "../x", "/tmp/x", "a b", "a\0", "a\x1b", &long] {
            environment.set_terminal_type(value);
            assert!(!environment.set_locale("LANG", value), "{value:?}");
        }
        for name in ["KLEENE_HOME", "LD_PRELOAD", "TERM", "LC_X", "lang"] {
            assert!(!environment.set_locale(name, "C"), "{name}");
        }
        assert!(environment.variables().is_empty());
        environment.set_terminal_type("screen.xterm-256color");
        assert!(environment.set_locale("LC_ALL", "sr_RS.UTF-8@latin"));
        assert_eq!(environment.variables().len(), 2);
    }

    #[test]
    fn a_size_is_neither_zero_nor_huge() {
        assert_eq!(WindowSize::new(0, 0), WindowSize::USUAL);
        assert_eq!(WindowSize::new(65_536, 60_000), WindowSize::LARGEST);
    }
}
