//! Blocks for pdflatex, as a whole document or as a fragment for one's own.

mod figures;
mod signs;
mod table;

use super::math::{self, Dialect, Segment};
use super::{Block, Ink, Piece, Size, Style, Text, Words};
pub(super) use signs::escape;

/// All that the blocks need. Every TeX distribution has these in its smaller installations.
const PACKAGES: &str = r"\usepackage[T1]{fontenc}
\usepackage{amsmath,amssymb,graphicx,tikz}
\usetikzlibrary{automata,arrows.meta}
";

const PAGE: &str = r"\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=22mm]{geometry}
";

/// A fragment has these in a group, so they change nothing else in the document.
const SETTINGS: &str = r"\raggedright
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\setlength{\fboxsep}{2pt}
\setlength{\lineskip}{6pt}
% A figure shrinks if it is wider or taller than the page.
\providecommand{\kleenefigure}[1]{\leavevmode{\sbox0{#1}%
  \ifdim\wd0>\dimexpr\linewidth-2em\relax\sbox0{\resizebox{\dimexpr\linewidth-2em\relax}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0\relax>.8\textheight\sbox0{\resizebox*{!}{.8\textheight}{\usebox0}}\fi
  \mbox{\quad\raisebox{\dimexpr1.1\baselineskip-\height\relax}{\usebox0}\quad}}\allowbreak}
";

/// In signs. A longer row without a space gets a place to break, since it might not fit a line.
const LONGEST_UNBROKEN: usize = 30;

const KEEP_WITH_PREVIOUS: &str = "\\ifvmode\\nopagebreak\\fi\n";

/// A listing up to this size is a figure, which stays on one page.
const SMALL_LISTING: Size = Size {
    width: 60,
    height: 25,
};

/// So many lines of mathematics stay on one page.
const FEW_LINES: usize = 8;

pub fn document(body: &str) -> String {
    format!(
        "\\documentclass[11pt]{{article}}\n{PACKAGES}{PAGE}\\begin{{document}}\n{SETTINGS}\n{body}\n\\end{{document}}\n"
    )
}

pub fn fragment(body: &str) -> String {
    let preamble = preamble_comment();
    format!("{preamble}\\par\\begingroup\n{SETTINGS}\n{body}\n\\par\\endgroup\n")
}

/// Comment lines that name what a fragment needs.
pub fn preamble_comment() -> String {
    let lines = PACKAGES.lines().map(|line| format!("% {line}\n"));
    "% Your preamble needs these lines:\n".to_owned() + &String::from_iter(lines)
}

pub fn block(block: &Block, style: Style) -> String {
    let style = Style {
        ascii: false,
        ..style
    };
    let heading = |command: &str, text| format!("\n\\{command}*{{{}}}\n\n", typeset(text, style));
    match block {
        Block::Title(text) => heading("section", text),
        Block::Section(text) => heading("subsection", text),
        Block::Heading(text) => heading("subsubsection", text),
        Block::PageBreak => "\n\\clearpage\n\n".into(),
        Block::Paragraph(text) => format!("\n{}\n\n", typeset(text, style)),
        Block::Step(number, text) => format!(
            "\n\\hangindent=2.6em\\makebox[2.6em][l]{{\\textbf{{{number}.}}}}{}\n\n",
            typeset(text, style)
        ),
        Block::Figures(shown) => {
            let rendered = shown.iter().map(|figure| figures::render(figure, style));
            // No empty line comes first, so that a diagram can stand beside its listing.
            format!(
                "{KEEP_WITH_PREVIOUS}{}\\par\\pagebreak[0]\n\n",
                rendered.collect::<String>()
            )
        }
        Block::Listing(text) => listing(text),
        Block::Formulas { lines, .. } => quote(lines.iter().map(|line| spaced_line(line, style))),
    }
}

/// With its mathematics set as mathematics.
pub(super) fn typeset(text: &Text, style: Style) -> String {
    let set = |segment| match segment {
        Segment::Prose(piece) => typeset_prose(&piece),
        Segment::Formula(tex) => format!("${tex}$"),
    };
    let segments = math::segments(text, style, Dialect::Latex);
    segments.into_iter().map(set).collect()
}

/// Sign by sign, so that it can be read back.
pub(super) fn typeset_literally(text: &Text, style: Style) -> String {
    let set = |piece: &Piece| match piece.ink {
        Ink::Name => format!("\\textit{{{}}}", escape(&piece.text)),
        Ink::Terminal => format!("\\texttt{{{}}}", escape(&piece.text)),
        _ => escape(&piece.text),
    };
    style.spell(text).pieces().iter().map(set).collect()
}

fn typeset_prose(piece: &Piece) -> String {
    if piece.ink == Ink::Typed {
        return typewritten(&piece.text);
    }
    let escaped = breakable(&piece.text, signs::escape_in_prose);
    if piece.ink == Ink::Strong {
        format!("\\textbf{{{escaped}}}")
    } else {
        escaped
    }
}

fn listing(text: &str) -> String {
    let lines = text.lines().map(typewritten);
    if !Size::of(&Vec::from_iter(text.lines().map(Words::text))).fits_in(SMALL_LISTING) {
        return quote(lines);
    }
    let rows = Vec::from_iter(lines).join("\\\\\n");
    let tabular = format!("\\begin{{tabular}}{{l}}\n{rows}\n\\end{{tabular}}");
    format!("\n{KEEP_WITH_PREVIOUS}{}", figures::fitted(&tabular, None))
}

fn typewritten(line: &str) -> String {
    let escaped = breakable(line, |_, sign| match sign {
        ' ' => "\\ ".into(),
        _ => signs::escape_sign(sign),
    });
    format!("\\texttt{{{escaped}}}")
}

/// `escape` gets each sign after the one before it.
fn breakable(text: &str, escape: fn(Option<char>, char) -> String) -> String {
    let mut escaped = String::new();
    let mut previous = None;
    let mut unbroken = 0;
    for sign in text.chars() {
        unbroken = if sign == ' ' { 0 } else { unbroken + 1 };
        if unbroken > LONGEST_UNBROKEN {
            escaped += "\\allowbreak{}";
            unbroken = 0;
        }
        escaped += &escape(previous, sign);
        previous = Some(sign);
    }
    escaped
}

/// TeX takes several spaces for one, but in a line of a figure they part columns.
fn spaced_line(line: &Text, style: Style) -> String {
    typeset(line, style).replace("  ", "\\quad ")
}

/// Indented lines that keep their breaks, on the page of the sentence before them.
fn quote(lines: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = lines.map(|line| format!("\\mbox{{}}{line}")).collect();
    if lines.is_empty() {
        return String::new();
    }
    let unbroken = if lines.len() <= FEW_LINES {
        "\\interlinepenalty=9000"
    } else {
        ""
    };
    let lines = lines.join("\\newline\n");
    format!("\n\\nopagebreak{{\\leftskip=2em{unbroken}\n{lines}\\par}}\n\n")
}
