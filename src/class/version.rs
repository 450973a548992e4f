//! The format version that each file of a class carries.

use serde::Deserialize;

use super::ClassError;
use crate::tutor::files::{self, Opened};

pub const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

/// The version is read alone first, since a newer file may differ in everything else.
pub fn refuse_newer(file: &Opened) -> Result<(), ClassError> {
    match files::ron(&file.name, &file.text) {
        Ok(Versioned { version }) if version > VERSION => Err(ClassError::Newer {
            file: file.name.clone(),
            found: version,
            known: VERSION,
        }),
        Ok(_) | Err(_) => Ok(()),
    }
}
