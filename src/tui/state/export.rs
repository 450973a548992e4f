//! The forms in which the text, the steps or the diagram can leave Kleene.

use std::path::PathBuf;

use crate::engine::Kind;
use crate::figure::{Diagrams, Format, Text};
use crate::lesson::export::Foreign;
use crate::notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// What the editor holds.
    Typed(Kind),
    Steps(Format),
    Model(Foreign),
}

impl Export {
    pub fn title(self) -> &'static str {
        match self {
            Self::Typed(_) => "The editor's text",
            Self::Steps(Format::Text) => "All steps, as plain text",
            Self::Steps(Format::Markdown(Diagrams::Text)) => "All steps, as Markdown",
            Self::Steps(Format::Markdown(Diagrams::Mermaid)) => {
                "All steps, as Markdown with Mermaid"
            }
            Self::Steps(Format::Latex) => "All steps, as a LaTeX document",
            Self::Steps(Format::LatexFragment) => "All steps, as LaTeX for your own document",
            Self::Model(Foreign::Tikz) => "The diagram, as TikZ",
            Self::Model(Foreign::Dot) => "The diagram, as Graphviz DOT",
            Self::Model(Foreign::Jflap) => "A JFLAP file",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Typed(kind) => notation::extension(kind),
            Self::Steps(Format::Text) => "txt",
            Self::Steps(Format::Markdown(_)) => "md",
            Self::Steps(Format::Latex | Format::LatexFragment) | Self::Model(Foreign::Tikz) => {
                "tex"
            }
            Self::Model(Foreign::Dot) => "dot",
            Self::Model(Foreign::Jflap) => "jff",
        }
    }
}

#[derive(Clone)]
pub enum Destination {
    Clipboard,
    File(PathBuf),
}

/// How an export ended.
pub enum Exported {
    ForClipboard(String),
    Notice(Text),
}
