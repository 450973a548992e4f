//! What a reader knows from outside the text.

use std::path::Path;

use crate::engine::Alphabet;

/// Decides between two readings of a sign, such as `e` for a letter or for the empty word.
#[derive(Clone, Debug, Default)]
pub struct Context {
    alphabet: Option<Alphabet>,
    /// Of the text's file, in lower case. It can name a dialect, such as EBNF.
    extension: Option<String>,
    /// Whether a text that is read as a grammar may be a general one.
    allows_general_grammar: bool,
    /// Whether a head may begin with `#`, which otherwise begins a comment.
    allows_hash_in_heads: bool,
}

impl Context {
    /// The text is expected to be over `alphabet`: an exercise's, or the other side's in a comparison.
    pub fn over(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: Some(alphabet.clone()),
            ..Self::default()
        }
    }

    /// The same context, for the text of the file at `path`.
    pub fn in_file(&self, path: &Path) -> Self {
        let extension = path
            .extension()
            .map(|extension| extension.to_string_lossy().to_lowercase());
        Self {
            extension,
            ..self.clone()
        }
    }

    /// The same context, for a text whose kind is known only from `.cfg`, which both kinds of grammar have.
    pub fn allowing_general_grammar(&self) -> Self {
        Self {
            allows_general_grammar: true,
            ..self.clone()
        }
    }

    pub(super) fn allows_general_grammar(&self) -> bool {
        self.allows_general_grammar
    }

    pub(super) fn allowing_hash_in_heads(&self) -> Self {
        Self {
            allows_hash_in_heads: true,
            ..self.clone()
        }
    }

    pub(super) fn allows_hash_in_heads(&self) -> bool {
        self.allows_hash_in_heads
    }

    /// An alphabet that the text declares comes before the expected one.
    pub(super) fn or_declared(&self, declared: Option<&Alphabet>) -> Self {
        declared.map_or_else(|| self.clone(), Self::over)
    }

    pub(super) fn extension(&self) -> Option<&str> {
        self.extension.as_deref()
    }

    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref()
    }

    /// Whether `name` is known to be a letter.
    pub fn has_letter(&self, name: &str) -> bool {
        self.alphabet()
            .is_some_and(|alphabet| alphabet.find(name).is_some())
    }

    /// Whether `name` is known not to be a letter. Without an alphabet, nothing is known.
    pub fn lacks_letter(&self, name: &str) -> bool {
        self.alphabet()
            .is_some_and(|alphabet| alphabet.find(name).is_none())
    }
}
