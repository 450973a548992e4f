//! Sends each frame in one write, with the 16 basic colours in the codes that every terminal knows.

use std::io::Write;

pub struct Frames<W> {
    out: W,
    held: Vec<u8>,
}

impl<W> Frames<W> {
    pub fn new(out: W) -> Self {
        Self { out, held: Vec::new() }
    }
}

impl<W: Write> Write for Frames<W> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.held.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        let held = std::mem::take(&mut self.held);
        self.out.write_all(basic_colours(&String::from_utf8_lossy(&held)).as_bytes())?;
        self.out.flush()
    }
}

/// The backend writes even red as `38;5;1`, which a terminal of 16 colours takes for "blink, bold".
fn basic_colours(frame: &str) -> String {
    let rewritten = |piece: &str| {
        let (codes, text) = piece.split_once('m')?;
        let codes: Vec<u16> = codes.split(';').map(|code| code.parse().ok()).collect::<Option<_>>()?;
        let (mut rest, mut new) = (&codes[..], Vec::new());
        while !rest.is_empty() {
            let (length, basic) = match *rest {
                [ground @ (38 | 48), 5, colour @ 0..16, ..] => (3, Some(ground - 8 + colour % 8 + colour / 8 * 60)),
                [38 | 48 | 58, 5, _, ..] => (3, None),
                [38 | 48 | 58, 2, _, _, _, ..] => (5, None),
                _ => (1, None),
            };
            new.extend(basic.as_ref().map_or(&rest[..length], std::slice::from_ref).iter().map(u16::to_string));
            rest = &rest[length..];
        }
        Some(format!("{}m{text}", new.join(";")))
    };
    let pieces = frame
        .split("\x1b[")
        .enumerate()
        .map(|(index, piece)| rewritten(piece).filter(|_| index > 0).unwrap_or_else(|| piece.into()));
    Vec::from_iter(pieces).join("\x1b[")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_basic_colours_are_rewritten() {
        let frame = "\x1b[38;5;1;48;5;12m38;5;1m\x1b[3;5Hm\x1b[38;2;38;5;1;48;5;200m";
        assert_eq!(super::basic_colours(frame), "\x1b[31;104m38;5;1m\x1b[3;5Hm\x1b[38;2;38;5;1;48;5;200m");
    }
}
