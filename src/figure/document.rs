//! A document of headings, sentences and figures, in one of three formats.

use super::{Figure, Ink, Picture, Style, Text, Words, latex, markdown};

#[derive(Clone, Debug)]
pub enum Block {
    Title(Text),
    /// One exercise of a sheet.
    Section(Text),
    Heading(Text),
    PageBreak,
    Paragraph(Text),
    /// A numbered step, such as `3` or `3.1`.
    Step(String, Text),
    Figures(Vec<Figure>),
    /// Text whose lines and spacing matter.
    Listing(String),
    /// Lines of mathematics, such as rules. Where that cannot be set, `listing` stands for them.
    Formulas {
        listing: String,
        lines: Vec<Text>,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Markdown(Diagrams),
    Latex,
    /// LaTeX to put into another document.
    LatexFragment,
}

/// How Markdown shows a state diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagrams {
    Text,
    Mermaid,
}

/// The width of plain text.
pub(super) const WIDTH: usize = 80;

/// What figures and listings are indented by in plain text.
const INDENT: &str = "    ";

/// The columns of a step's number in plain text, with its full stop and a space.
const NUMBER_WIDTH: usize = 5;

impl Format {
    pub fn render(self, blocks: impl IntoIterator<Item = Block>, style: Style) -> String {
        let mut body = String::new();
        for block in blocks {
            let rendered = match self {
                Self::Text => plain_block(&block, style),
                Self::Markdown(diagrams) => markdown::block(&block, style, diagrams),
                Self::Latex | Self::LatexFragment => latex::block(&block, style),
            };
            // Blocks ask for a blank line before and after themselves, and two such requests make one.
            body += if body.is_empty() || body.ends_with("\n\n") {
                rendered.trim_start_matches('\n')
            } else {
                &rendered
            };
        }
        let body = body.trim_end().to_owned() + "\n";
        match self {
            Self::Text | Self::Markdown(_) => body,
            Self::Latex => latex::document(&body),
            Self::LatexFragment => latex::fragment(&body),
        }
    }
}

/// The lines without their inks, each indented and ended.
pub(super) fn plain_lines(lines: &[Text], indent: &str) -> String {
    lines
        .iter()
        .map(|line| format!("{indent}{}", line.plain()).trim_end().to_owned() + "\n")
        .collect()
}

fn plain_block(block: &Block, style: Style) -> String {
    let wrapped =
        |text: &Text, hang| plain_lines(&style.spell(&with_backticks(text)).wrap(WIDTH, hang), "");
    let underlined = |text: &Text, sign: &str| {
        let rule = sign.repeat(style.spell(text).width().min(WIDTH));
        format!("\n{}{rule}\n", wrapped(text, 0))
    };
    match block {
        Block::Title(text) => underlined(text, "="),
        Block::Section(text) => underlined(text, "~"),
        Block::Heading(text) => underlined(text, "-"),
        Block::PageBreak => "\n\n".into(),
        Block::Paragraph(text) => format!("\n{}\n", wrapped(text, 0)),
        Block::Step(number, text) => {
            let number = format!("{:>NUMBER_WIDTH$}", format!("{number}. "));
            wrapped(&(number.text() + text.clone()), NUMBER_WIDTH)
        }
        Block::Figures(figures) => {
            let picture = Picture::new(figures, WIDTH - INDENT.len(), style);
            format!("\n{}\n", plain_lines(&picture.lines, INDENT))
        }
        Block::Listing(listing) => indented(listing),
        Block::Formulas { listing, .. } => indented(&style.spell_str(listing)),
    }
}

/// Plain text has no other way to show where something to type begins and ends.
fn with_backticks(text: &Text) -> Text {
    let mut shown = Text::default();
    for piece in text.pieces() {
        let mut piece = piece.clone();
        if piece.ink == Ink::Typed {
            piece.text = format!("`{}`", piece.text).into();
        }
        shown.push(piece);
    }
    shown
}

fn indented(listing: &str) -> String {
    let lines = listing.lines().map(|line| format!("{INDENT}{line}\n"));
    format!("\n{}\n", lines.collect::<String>())
}
