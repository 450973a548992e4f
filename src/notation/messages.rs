//! The sentences for what making a text plain found.

use std::fmt;

use super::problem::{Fault, Wording};
use super::source::{SourceFault, SourceRemark};

impl Fault for SourceFault {
    fn wording(&self) -> Wording {
        match self {
            Self::ControlCharacter(c) => Wording::new(
                format!(
                    "U+{code:04X} is a control character or a damaged character.",
                    code = u32::from(*c)
                ),
                "Delete it, or type the sign that you meant.",
            ),
            Self::UnknownCommand(command) => Wording::new(
                format!("Kleene does not know the LaTeX command {command}."),
                "Type the sign that it stands for, or delete it. For a backslash as a letter, write \"\\\".",
            ),
            Self::MissingArgument(command) => Wording::new(
                format!("The LaTeX command {command} has no argument that Kleene can read."),
                "Put its argument in braces on the same line, or type the sign that it stands for.",
            ),
            Self::UnclosedGroup => Wording::new("This { is never closed.", "Add a } after it."),
            Self::TooManyQuotedSymbols => Wording::new(
                "The text has too many different quoted symbols.",
                "Use a smaller alphabet.",
            ),
        }
    }
}

impl fmt::Display for SourceRemark {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::HtmlTags => "HTML tags are skipped. If a tag is a letter, put it in quotes.",
            Self::HashBeginsRule => {
                "This line is read as a rule, because # is a symbol of the grammar. For a comment, begin it with //."
            }
            Self::Backticks => {
                "The signs ` are skipped as Markdown. If ` is a letter, put it in quotes."
            }
            Self::GroupBeforeExponent => {
                "LaTeX does not print these braces, so the exponent belongs to the last letter only. \
                 To repeat all the letters, use round brackets."
            }
        })
    }
}
