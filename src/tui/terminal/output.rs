//! Sends each frame in one write, with the 16 basic colours in the codes that every terminal knows.

use std::io::{self, Write};

const CONTROL_SEQUENCE: &str = "\x1b[";

// The codes of the sequence that sets colours and styles.
const RESET: u16 = 0;
const SET_FOREGROUND: u16 = 38;
const SET_BACKGROUND: u16 = 48;
const SET_UNDERLINE_COLOUR: u16 = 58;
const DEFAULT_FOREGROUND: u16 = 39;
const DEFAULT_BACKGROUND: u16 = 49;
const BY_INDEX: u16 = 5;
const BY_RED_GREEN_BLUE: u16 = 2;

/// The codes of the eight dark colours stand just below the one that sets any colour.
const DARK_COLOURS: u16 = 8;
const BASIC_COLOURS: u16 = 16;

/// The code of a bright colour is that of the dark one plus this.
const BRIGHT_OFFSET: u16 = 60;

pub struct WholeFrames<W> {
    out: W,
    frame: Vec<u8>,
}

impl<W> WholeFrames<W> {
    pub fn new(out: W) -> Self {
        Self {
            out,
            frame: Vec::new(),
        }
    }
}

impl<W: Write> Write for WholeFrames<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.frame.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        let frame = std::mem::take(&mut self.frame);
        self.out
            .write_all(with_basic_colours(&String::from_utf8_lossy(&frame)).as_bytes())?;
        self.out.flush()
    }
}

/// The backend writes even red as `38;5;1`, which a terminal of 16 colours takes for "blink, bold". It also names both
/// colours when one changes. Each frame begins and ends with the default colours.
fn with_basic_colours(frame: &str) -> String {
    let mut colours = Colours::new();
    let mut pieces = frame.split(CONTROL_SEQUENCE);
    let mut rewritten = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let Some((codes, text)) = style_codes(piece) else {
            rewritten += CONTROL_SEQUENCE;
            rewritten += piece;
            continue;
        };
        let needed: Vec<String> = colours.needed(&codes).iter().map(u16::to_string).collect();
        if !needed.is_empty() {
            rewritten += &format!("{CONTROL_SEQUENCE}{}m", needed.join(";"));
        }
        rewritten += text;
    }
    rewritten
}

/// The codes of a sequence that sets colours or styles, and the text after it.
fn style_codes(piece: &str) -> Option<(Vec<u16>, &str)> {
    let (codes, text) = piece.split_once('m')?;
    let codes: Option<Vec<u16>> = codes
        .split(';')
        .map(|code| code.parse::<u16>().ok())
        .collect();
    Some((codes?, text))
}

/// The colours that the terminal is set to, each as the codes that set it.
struct Colours {
    foreground: Vec<u16>,
    background: Vec<u16>,
}

impl Colours {
    fn new() -> Self {
        Self {
            foreground: vec![DEFAULT_FOREGROUND],
            background: vec![DEFAULT_BACKGROUND],
        }
    }

    /// `codes` in their shortest form, without those that change nothing.
    fn needed(&mut self, mut codes: &[u16]) -> Vec<u16> {
        let mut needed = Vec::new();
        while !codes.is_empty() {
            let (setting, rest) = codes.split_at(setting_length(codes));
            let setting = shortened(setting);
            if self.apply(&setting) {
                needed.extend(setting);
            }
            codes = rest;
        }
        needed
    }

    /// Gives whether the setting may change anything.
    fn apply(&mut self, setting: &[u16]) -> bool {
        let colour = match setting {
            [30..=DEFAULT_FOREGROUND | 90..=97, ..] => &mut self.foreground,
            [40..=DEFAULT_BACKGROUND | 100..=107, ..] => &mut self.background,
            [RESET] => {
                *self = Self::new();
                return true;
            }
            _ => return true,
        };
        std::mem::replace(colour, setting.to_vec()) != setting
    }
}

/// How many of the first codes belong together.
fn setting_length(codes: &[u16]) -> usize {
    let rest = match codes {
        [
            SET_FOREGROUND | SET_BACKGROUND | SET_UNDERLINE_COLOUR,
            BY_INDEX,
            _,
            rest @ ..,
        ]
        | [
            SET_FOREGROUND | SET_BACKGROUND | SET_UNDERLINE_COLOUR,
            BY_RED_GREEN_BLUE,
            _,
            _,
            _,
            rest @ ..,
        ]
        | [_, rest @ ..] => rest,
        [] => &[],
    };
    codes.len() - rest.len()
}

fn shortened(setting: &[u16]) -> Vec<u16> {
    match *setting {
        [
            ground @ (SET_FOREGROUND | SET_BACKGROUND),
            BY_INDEX,
            colour @ 0..BASIC_COLOURS,
        ] => {
            let dark = ground - DARK_COLOURS + colour % DARK_COLOURS;
            vec![if colour < DARK_COLOURS {
                dark
            } else {
                dark + BRIGHT_OFFSET
            }]
        }
        _ => setting.to_vec(),
    }
}

#[cfg(test)]
mod tests {
    use super::with_basic_colours;

    #[test]
    fn only_basic_colours_are_rewritten() {
        let frame = "\x1b[38;5;1;48;5;12m38;5;1m\x1b[3;5Hm\x1b[38;2;38;5;1;48;5;200m";
        assert_eq!(
            with_basic_colours(frame),
            "\x1b[31;104m38;5;1m\x1b[3;5Hm\x1b[38;2;38;5;1;48;5;200m"
        );
    }

    #[test]
    fn a_colour_that_is_set_is_not_set_again() {
        let frame = "\x1b[38;5;1;49ma\x1b[38;5;1;49mb\x1b[0m\x1b[38;5;1;49mc\x1b[39m\x1b[49m";
        assert_eq!(
            with_basic_colours(frame),
            "\x1b[31mab\x1b[0m\x1b[31mc\x1b[39m"
        );
    }
}
