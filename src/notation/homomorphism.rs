//! Homomorphisms as slides write them: `h(a) = 01, h(b) = ε`, `a -> 01; b -> eps` or `{a ↦ 01, b ↦ ε}`.
//!
//! The text is cut at each `=` and arrow. What stands just before such a sign is a letter, and the rest is the image
//! of the letter before it. So the replacements need no separator, and a comma can be a letter.

use super::context::Context;
use super::source::Source;
use super::{printable, scan};
use crate::engine::Alphabet;
use crate::engine::homomorphism::{Homomorphism, Replacement};

const SIGNS: [char; 2] = ['=', '→'];

const OTHER_ARROWS: [&str; 3] = ["|→", "=>", "⇒"];

/// In an image of several symbols, these would more likely be operators than letters.
const OPERATORS: [&str; 10] = ["*", "+", "|", "^", "∪", "·", "{", "\\", ",", ";"];

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("Give each letter with its image, as in h(a) = 01, h(b) = eps.")]
    NoReplacement,
    #[error(
        "“{0}” is not one letter. Give the image of one letter at a time, as in h(a) = 01, h(b) = eps. Put a letter \
         of several characters in quotes."
    )]
    NotOneLetter(String),
    #[error(
        "An image has no letter before it. Write one, as in h(a) = 01. If = is a letter, put it in quotes."
    )]
    NoLetter,
    #[error(
        "“{0}” stands before the first letter. Give only the images of the letters, as in h(a) = 01, h(b) = eps."
    )]
    Preamble(String),
    #[error("The image of {0} is missing. For the empty word, type eps.")]
    NoImage(String),
    #[error("The letter {0} has two different images. Keep one of them.")]
    TwoImages(String),
    #[error("{0} and {1} name two homomorphisms. Give only one.")]
    TwoFunctions(String, String),
    #[error(
        "The image of {letter} has the sign {sign}, but an image is one word. Write the word out. If {sign} is a \
         letter, put it in quotes."
    )]
    NotOneWord { letter: String, sign: String },
    #[error(
        "The image e of {0} may be a letter or the empty word. Type \"e\" in quotes for the letter, or eps for the \
         empty word."
    )]
    LetterOrEmptyWord(String),
}

/// The text between two signs.
struct Stretch<'a> {
    /// The image of the letter before, with any separator after it.
    image: &'a str,
    /// The h of `h(a)`.
    function: Option<&'a str>,
    letter: &'a str,
}

/// The letters of `known` may be typed without quotes, also if they have several characters or look like signs.
pub fn read(text: &str, known: &Alphabet) -> Result<Homomorphism, Fault> {
    let source = Source::inline_in(text, &Context::over(known));
    let mut plain = source.text().replace(":=", "=");
    for arrow in OTHER_ARROWS {
        plain = plain.replace(arrow, "→");
    }
    let reader = Reader {
        source: &source,
        known,
    };
    Ok(Homomorphism::new(&reader.replacements(unwrapped(&plain))?))
}

/// Without a closing full stop, a label such as `h:` or `h: Σ* → Γ*`, and braces round the whole.
fn unwrapped(text: &str) -> &str {
    let mut text = text.trim();
    if let Some(before) = text.strip_suffix('.')
        && !before.trim_end().ends_with(SIGNS)
    {
        text = before;
    }
    if let Some(after_name) = text.strip_prefix(char::is_alphabetic).map(str::trim_start) {
        if let Some(list) = after_name.strip_prefix(':') {
            text = after_signature(list).unwrap_or(list);
        } else if let Some(set) = after_name.strip_prefix('=')
            && scan::inside(set, '{', '}').is_some()
        {
            text = set;
        }
    }
    scan::inside(text, '{', '}').unwrap_or(text)
}

/// What follows `{a, b}* → {0, 1}*` or `Σ → Γ*`, if `text` begins like that.
fn after_signature(text: &str) -> Option<&str> {
    let (_, after_arrow) = text.split_once('→')?;
    let (alphabet, rest) = after_arrow.trim_start().split_once('*')?;
    if !alphabet.starts_with(['{', 'Σ', 'Γ', 'Δ']) || alphabet.contains(SIGNS) {
        return None;
    }
    // The star may be in the braces of an exponent.
    let rest = rest
        .trim_start_matches('}')
        .trim_start_matches(is_separator);
    Some(rest.strip_prefix("with ").unwrap_or(rest))
}

fn is_separator(sign: char) -> bool {
    sign == ',' || sign == ';' || sign.is_whitespace()
}

/// `text` cut before its last item, which has at least one character.
fn split_last_item(text: &str) -> (&str, &str) {
    let mut earlier = text.char_indices().rev().skip(1);
    match earlier.find(|&(_, sign)| is_separator(sign)) {
        Some((place, separator)) => text.split_at(place + separator.len_utf8()),
        None => ("", text),
    }
}

impl<'a> Stretch<'a> {
    fn new(text: &'a str) -> Self {
        let text = text.trim();
        Self::ending_in_call(text).unwrap_or_else(|| {
            let (image, letter) = split_last_item(text);
            Self {
                image,
                function: None,
                letter,
            }
        })
    }

    /// Such as `01, h(b)`.
    fn ending_in_call(text: &'a str) -> Option<Self> {
        let call = text.strip_suffix(')')?.trim_end();
        // The last character is in the letter, also if it is a bracket.
        let (open, _) = call
            .char_indices()
            .rev()
            .skip(1)
            .find(|&(_, sign)| sign == '(')?;
        let (image, name) = split_last_item(call[..open].trim_end());
        let letter = call[open + 1..].trim();
        if !name.starts_with(char::is_alphabetic) {
            return None;
        }
        Some(Self {
            image,
            function: Some(name),
            letter,
        })
    }
}

/// Takes off what separates an image from the next letter.
fn without_separator(image: &str) -> &str {
    let image = image.trim();
    let image = image.strip_suffix(" and").unwrap_or(image).trim_end();
    image.strip_suffix([',', ';']).unwrap_or(image).trim_end()
}

struct Reader<'a> {
    source: &'a Source,
    known: &'a Alphabet,
}

impl Reader<'_> {
    fn replacements(&self, text: &str) -> Result<Vec<Replacement>, Fault> {
        let (before, last_image) = text.rsplit_once(SIGNS).ok_or(Fault::NoReplacement)?;
        let stretches = Vec::from_iter(before.split(SIGNS).map(Stretch::new));
        let mut functions = stretches.iter().filter_map(|stretch| stretch.function);
        if let Some(first) = functions.next()
            && let Some(second) = functions.find(|&name| name != first)
        {
            return Err(Fault::TwoFunctions(
                self.as_typed(first),
                self.as_typed(second),
            ));
        }
        let mut replacements: Vec<Replacement> = Vec::new();
        let mut image = match last_image.trim() {
            sign @ ("," | ";") => sign,
            image => without_separator(image),
        };
        // From the right, so that each letter of h(a) = h(b) = 0 gets the image at the end.
        for stretch in stretches.iter().rev() {
            let letter = self.letter(stretch.letter)?;
            let replacement = Replacement {
                image: self.image(image, &letter)?,
                letter,
            };
            let contradicts =
                |other: &Replacement| other.letter == replacement.letter && *other != replacement;
            if replacements.iter().any(contradicts) {
                return Err(Fault::TwoImages(printable(&replacement.letter)));
            }
            replacements.push(replacement);
            let shares_image = stretch.image.is_empty() && stretch.function.is_some();
            if !shares_image {
                image = without_separator(stretch.image);
            }
        }
        match stretches.first() {
            Some(first) if !first.image.is_empty() => {
                Err(Fault::Preamble(self.as_typed(first.image)))
            }
            Some(_) | None => Ok(replacements),
        }
    }

    fn as_typed(&self, text: &str) -> String {
        printable(&self.source.requoted(text.trim()))
    }

    fn letter(&self, text: &str) -> Result<String, Fault> {
        match &self.symbols(text)[..] {
            [letter] => Ok(self.source.spelled(letter)),
            _ if text.is_empty() => Err(Fault::NoLetter),
            _ => Err(Fault::NotOneLetter(self.as_typed(text))),
        }
    }

    fn image(&self, text: &str, letter: &str) -> Result<Vec<String>, Fault> {
        let letter = printable(letter);
        if text.is_empty() {
            return Err(Fault::NoImage(letter));
        }
        if text == "e" && self.known.find("e").is_none() {
            return Err(Fault::LetterOrEmptyWord(letter));
        }
        let symbols = self.symbols(text);
        let is_operator = |symbol: &str| {
            scan::is_empty_set(symbol) || symbols.len() > 1 && OPERATORS.contains(&symbol)
        };
        let operator = symbols
            .iter()
            .find(|symbol| is_operator(symbol) && self.known.find(symbol).is_none());
        if let Some(sign) = operator {
            let sign = sign.to_string();
            return Err(Fault::NotOneWord { letter, sign });
        }
        Ok(symbols
            .iter()
            .map(|symbol| self.source.spelled(symbol))
            .collect())
    }

    /// The symbols of a word. Those that were typed in quotes are still single characters.
    fn symbols(&self, text: &str) -> Vec<String> {
        let is_empty = |part: &str| scan::is_empty_word(part) && self.known.find(part).is_none();
        let mut symbols = Vec::new();
        for part in text.split_whitespace().filter(|part| !is_empty(part)) {
            symbols.extend(super::word::split_as_typed(part, self.known));
        }
        symbols.retain(|symbol| !is_empty(symbol));
        symbols
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::word;

    fn images(text: &str, known: &[&str]) -> Result<String, Fault> {
        let homomorphism = read(text, &Alphabet::new(known.iter().copied()))?;
        let line = |letter| {
            let image = word::write(homomorphism.image(letter), homomorphism.target());
            format!("{}:{image}", homomorphism.source().name(letter))
        };
        Ok(Vec::from_iter(homomorphism.source().letters().map(line)).join(" "))
    }

    #[test]
    fn a_homomorphism_has_many_spellings() {
        for text in [
            "h(a) = 01, h(b) = ε",
            "h(a)=01,h(b)=eps",
            "h(b) = λ and h(a) = 0 1.",
            "φ( a ) := 01; φ( b ) := ε;",
            "h(a) = 01\nh(b) = epsilon",
            "a -> 01, b -> eps",
            "a->01 b->ε",
            "a |-> 01, b |-> eps",
            "a => 01, b ⇒ ε",
            "h: {a,b}* -> {0,1}*, h(a) = 01, h(b) = ε",
            "$h : \\Sigma^* \\to \\Gamma^{*}$ with a -> 01, b -> ε",
            "a ↦ 01, b ↦ ε",
            "h: a ↦ 01, b ↦ ε",
            "h = {a ↦ 01, b ↦ ε}",
            "a = 01, b = ε, a = 01",
            "$h(a) = 01$, $h(b) = \\varepsilon$",
            "$a \\mapsto 01,\\ b \\mapsto \\epsilon$",
        ] {
            assert_eq!(images(text, &["a", "b"]), Ok("a:01 b:".into()), "{text}");
        }
    }

    #[test]
    fn letters_may_share_an_image_be_signs_or_be_long() {
        assert_eq!(
            images("h(a) = h(b) = 0, h(c) = 1", &[]),
            Ok("a:0 b:0 c:1".into())
        );
        assert_eq!(images("h(() = [, h()) = ]", &[]), Ok("(:[ ):]".into()));
        assert_eq!(images("a -> (, b -> )", &[]), Ok("a:( b:)".into()));
        assert_eq!(images("h(,) = +, h(a) = \"e\"", &[]), Ok(",:+ a:e".into()));
        assert_eq!(images("id -> \"if\" x", &["id"]), Ok("id:if x".into()));
    }

    #[test]
    fn what_is_no_homomorphism_is_refused() {
        let not_one_word = |sign: &str| Fault::NotOneWord {
            letter: "a".into(),
            sign: sign.into(),
        };
        for (text, fault) in [
            ("", Fault::NoReplacement),
            ("01, 10", Fault::NoReplacement),
            ("= 01", Fault::NoLetter),
            ("h(ab) = 0", Fault::NotOneLetter("ab".into())),
            ("h(ε) = 0", Fault::NotOneLetter("ε".into())),
            ("a, b -> 0", Fault::Preamble("a,".into())),
            ("h(a) = , h(b) = 1", Fault::NoImage("a".into())),
            ("a -> b -> 1", Fault::NoImage("a".into())),
            (
                "h(a) = 0, g(b) = 1",
                Fault::TwoFunctions("h".into(), "g".into()),
            ),
            ("h(a) =", Fault::NoImage("a".into())),
            ("a -> 0, a -> 1", Fault::TwoImages("a".into())),
            ("a -> 0*", not_one_word("*")),
            ("a -> 0 | 1", not_one_word("|")),
            ("a -> 0, 1", not_one_word(",")),
            ("a -> ∅", not_one_word("∅")),
            ("a -> e", Fault::LetterOrEmptyWord("a".into())),
        ] {
            assert_eq!(images(text, &["a", "b"]), Err(fault), "{text}");
        }
    }
}
