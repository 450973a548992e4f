//! Bytes to text and back: encodings and line ends.

use crate::notation::limits::LARGEST_FILE;
use crate::notation::limits::MEBIBYTE;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const BYTE_ORDER_MARK: char = '\u{feff}';

pub struct Decoded {
    /// With `\n` line ends and no byte-order mark.
    pub text: String,
    pub layout: TextLayout,
    /// What was assumed, where the bytes do not say.
    pub note: Option<&'static str>,
}

/// How a file stores its text. The default is plain UTF-8 with `\n` line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextLayout {
    encoding: &'static Encoding,
    has_byte_order_mark: bool,
    line_end: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error(
        "The file is larger than the limit of {} MiB. Check that it is the right file.",
        LARGEST_FILE / MEBIBYTE
    )]
    TooLarge,
    #[error("The file is damaged, and is not valid {encoding}. Save it again as UTF-8.")]
    Damaged { encoding: &'static str },
    #[error("This is not a text file. Save it as plain text.")]
    NotText,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    if bytes.len() > LARGEST_FILE {
        return Err(DecodeError::TooLarge);
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked.unwrap_or_else(|| guess_encoding(bytes));
    let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
    if is_damaged {
        return Err(DecodeError::Damaged {
            encoding: encoding.name(),
        });
    }
    if text.contains('\0') {
        return Err(DecodeError::NotText);
    }
    let note = (encoding == WINDOWS_1252).then_some(
        "The file is not UTF-8, so it was read as Windows-1252. If a letter looks wrong, save the file as UTF-8.",
    );
    let layout = TextLayout {
        encoding,
        has_byte_order_mark: marked.is_some(),
        line_end: commonest_line_end(&text),
    };
    Ok(Decoded {
        text: unix_lines(&text),
        layout,
        note,
    })
}

/// The encoding of a file without a byte-order mark.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every ASCII character has a zero byte, and most characters of a model are ASCII.
    let is_mostly_zero_from = |offset: usize| {
        let every_second = bytes.iter().skip(offset).step_by(2);
        let zeros = every_second.filter(|&&byte| byte == 0).count();
        zeros * 4 > bytes.len()
    };
    if is_mostly_zero_from(1) {
        UTF_16LE
    } else if is_mostly_zero_from(0) {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn commonest_line_end(text: &str) -> &'static str {
    let windows = text.matches("\r\n").count();
    let unix = text.matches('\n').count() - windows;
    let old_mac = text.matches('\r').count() - windows;
    if unix >= windows && unix >= old_mac {
        "\n"
    } else if windows >= old_mac {
        "\r\n"
    } else {
        "\r"
    }
}

impl Default for TextLayout {
    fn default() -> Self {
        Self {
            encoding: UTF_8,
            has_byte_order_mark: false,
            line_end: "\n",
        }
    }
}

impl TextLayout {
    /// `text` as bytes in this layout. Check [`Self::can_hold`] first.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut text = text.replace('\n', self.line_end);
        if self.has_byte_order_mark {
            text.insert(0, BYTE_ORDER_MARK);
        }
        // `encoding_rs` reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            let (bytes, ..) = self.encoding.encode(&text);
            bytes.into_owned()
        }
    }

    /// Whether `text` would be read back unchanged. Windows-1252 has no ε, for example.
    pub fn can_hold(self, text: &str) -> bool {
        self.encoding == UTF_8
            || decode(&self.encode(text)).is_ok_and(|decoded| decoded.text == unix_lines(text))
    }

    /// The same line ends, in the encoding that holds every text.
    pub fn in_utf8(self) -> Self {
        Self {
            encoding: UTF_8,
            ..self
        }
    }

    pub fn encoding_name(self) -> &'static str {
        self.encoding.name()
    }
}

pub fn unix_lines(text: &str) -> String {
    const OTHER_LINE_ENDS: [char; 6] = ['\r', '\u{85}', '\u{2028}', '\u{2029}', '\u{b}', '\u{c}'];
    text.replace("\r\n", "\n").replace(OTHER_LINE_ENDS, "\n")
}

/// `text` without anything that a terminal would obey.
pub fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' => ' ',
        // These reverse the direction of the text after them.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '?',
        _ if c.is_control() => '?',
        _ => c,
    };
    text.chars().map(shown).collect()
}
