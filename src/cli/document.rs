//! The flags that choose the format of a document, for `sheet` and `steps`.

use super::failure::Failure;
use crate::figure::{Diagrams, Format};

#[derive(clap::Args)]
pub struct DocumentOptions {
    /// The format of the document [default: text]
    #[arg(long)]
    format: Option<FormatName>,
    /// Print LaTeX for a document of your own. Its first lines name the preamble that it needs
    #[arg(long, conflicts_with = "mermaid")]
    fragment: bool,
    /// Print Markdown with its state diagrams in Mermaid
    #[arg(long)]
    mermaid: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum FormatName {
    Text,
    Markdown,
    Latex,
}

impl DocumentOptions {
    pub fn format(&self) -> Result<Format, Failure> {
        match self.format {
            None | Some(FormatName::Latex) if self.fragment => Ok(Format::LatexFragment),
            None | Some(FormatName::Markdown) if self.mermaid => {
                Ok(Format::Markdown(Diagrams::Mermaid))
            }
            _ if self.fragment => Err(Failure::FlagOfOtherFormat {
                flag: "--fragment",
                format: "latex",
            }),
            _ if self.mermaid => Err(Failure::FlagOfOtherFormat {
                flag: "--mermaid",
                format: "markdown",
            }),
            None | Some(FormatName::Text) => Ok(Format::Text),
            Some(FormatName::Markdown) => Ok(Format::Markdown(Diagrams::Text)),
            Some(FormatName::Latex) => Ok(Format::Latex),
        }
    }
}
