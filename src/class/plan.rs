//! `class.ron`: what the teacher has decided for the class.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::assigning::{HomeworkFault, WrittenAssignment};
use super::version::refuse_newer;
use super::{ClassError, Limits};
use crate::tutor::files::{self, Authored, Opened};

/// A key that Kleene does not know is an error, since a misspelt one would silently drop a limit or a deadline.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "class")]
pub struct Plan {
    #[serde(rename = "version")]
    _version: u32,
    /// A relative path begins at the folder of the class.
    #[serde(default)]
    pub packs: Vec<PathBuf>,
    #[serde(default)]
    pub guests: bool,
    #[serde(default)]
    pub limits: Limits,
    #[serde(default)]
    pub homework: Vec<WrittenAssignment>,
    /// For the place of a fault that shows only once the packs are open.
    #[serde(skip)]
    file: Option<Opened>,
}

impl Plan {
    pub fn open(path: &Path) -> Result<Self, ClassError> {
        let file = files::open(path)?;
        refuse_newer(&file)?;
        let plan: Self = Authored::new(&file).parse()?.content;
        Ok(Self {
            file: Some(file),
            ..plan
        })
    }

    pub fn locate(&self, fault: HomeworkFault) -> ClassError {
        let mut place = String::new();
        if let Some(file) = &self.file {
            place += &file.name;
            if let Some(line) = fault.line_in(&file.text) {
                place += &format!(":{line}");
            }
        }
        ClassError::Homework { place, fault }
    }
}

/// The file of a new class.
pub fn template(packs: &[PathBuf]) -> Result<String, ClassError> {
    let packs = format!("packs: {}", ron::to_string(packs)?);
    Ok(include_str!("template.ron").replacen("packs: []", &packs, 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_template_states_the_defaults() {
        let packs = [PathBuf::from("/a \"b\"")];
        let plan: Plan = files::ron("class.ron", &template(&packs).unwrap()).unwrap();
        assert_eq!(plan.packs, packs);
        assert_eq!(plan.limits, Limits::default());
        assert!(!plan.guests);
    }
}
