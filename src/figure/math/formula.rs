//! Writes a formula in plain signs as TeX: `{ a^(2n) | n >= 0 }` is `\{ a^{2n} \mid n \geq 0 \}`.

use super::Dialect;
use super::signs::{command_of, is_infix, unlowered, unraised, without_digraphs};
use super::tex::{command_name, for_dialect};
use super::word_class::{is_english, is_indexed};
use crate::figure::latex::escape;
use crate::figure::{Ink, Mark, Piece, Text};

/// TeX breaks a formula only after an operator, so a longer stretch gets a place to break.
const LONGEST_UNBROKEN: usize = 24;
/// After a comma or a space, a break does less harm.
const LONGEST_UNBROKEN_LIST: usize = 7;

/// Exponents are written by recursion. Deeper ones are written as they were typed.
const DEEPEST_SCRIPT: usize = 6;

/// A shorter row of capitals before a bracket is a sentential form, as in `SS(S)`.
const SHORTEST_FUNCTION: usize = 4;

/// The usual names of numbers. So `2*n` is a product, and the exponent of `a^2n` is `2n`, but that of `a^2b` is `2`.
const NUMBER_NAMES: [char; 7] = ['i', 'j', 'k', 'l', 'm', 'n', 'p'];

pub fn write(formula: &Text, dialect: Dialect) -> String {
    let has_exponent = |piece: &Piece| piece.ink != Ink::Terminal && piece.text.contains('^');
    let mut writer = Writer::new(dialect, 0);
    writer.is_product = formula.pieces().iter().any(has_exponent);
    for piece in formula.pieces() {
        writer.piece(piece);
    }
    match dialect {
        Dialect::Latex => writer.tex.trim_end().to_owned(),
        Dialect::Markdown => for_dialect(&writer.tex, dialect),
    }
}

/// What was written last.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    /// Nothing, an operator or an opening brace, after which TeX chooses the space.
    Operator,
    /// `⇒` or `⊢`, which a star may follow.
    Step,
    Operand,
    /// A name of several letters, which needs a space to end it.
    Word,
}

struct Writer {
    tex: String,
    dialect: Dialect,
    depth: usize,
    last: Last,
    /// `^` and `_`, as far as the last operand has them. TeX refuses a second one.
    scripts: String,
    has_pending_space: bool,
    /// In `a^n b^n`, the spaces only end the exponents.
    is_product: bool,
    unbroken: usize,
}

impl Writer {
    fn new(dialect: Dialect, depth: usize) -> Self {
        Self {
            tex: String::new(),
            dialect,
            depth,
            last: Last::Operator,
            scripts: String::new(),
            has_pending_space: false,
            is_product: false,
            unbroken: 0,
        }
    }

    fn piece(&mut self, piece: &Piece) {
        let is_symbol = matches!(piece.ink, Ink::Name | Ink::Terminal);
        if is_symbol && piece.mark == Mark::Used && piece.text.len() <= LONGEST_UNBROKEN {
            let mut inner = Self::new(self.dialect, self.depth + 1);
            inner.signs(&piece.text, piece.ink);
            self.operand(&format!("\\underline{{{}}}", inner.tex.trim_end()));
        } else if is_symbol {
            self.signs(&piece.text, piece.ink);
        } else {
            self.signs(&without_digraphs(&piece.text), Ink::Prose);
        }
    }

    fn signs(&mut self, text: &str, ink: Ink) {
        let mut rest = text;
        while let Some(sign) = rest.chars().next() {
            let length = match ink {
                _ if sign.is_ascii_alphabetic() => self.letters(rest, ink),
                Ink::Terminal => self.literal(sign),
                Ink::Name => self.sign_of_name(sign, rest),
                _ => self.sign_of_prose(sign, rest, text),
            };
            rest = &rest[length..];
        }
    }

    // Each of the next methods writes what `rest` begins with, and gives its length in bytes.

    fn letters(&mut self, rest: &str, ink: Ink) -> usize {
        let letters = command_name(rest);
        let after = &rest[letters.len()..];
        let is_long_capitals = letters.len() >= SHORTEST_FUNCTION
            && letters.chars().all(|sign| sign.is_ascii_uppercase());
        let is_word = is_english(letters) && letters.len() <= LONGEST_UNBROKEN;
        if ink == Ink::Prose && letters == "eps" {
            self.operand("\\varepsilon ");
        } else if ink == Ink::Prose
            && (is_word || is_long_capitals && after.starts_with(['(', '_']))
        {
            self.word("mathrm", letters);
        } else if is_word {
            self.word("mathit", letters);
        } else {
            for letter in letters.chars() {
                self.operand(&letter.to_string());
            }
        }
        let index = leading_digits(after);
        let name = &rest[..letters.len() + index.len()];
        if !index.is_empty() && (ink == Ink::Name || ink == Ink::Prose && is_indexed(name)) {
            self.script('_', index);
            return name.len();
        }
        letters.len()
    }

    /// A letter of an alphabet, which is never an operator.
    fn literal(&mut self, sign: char) -> usize {
        let tex = self.tex_of(sign);
        if is_infix(sign) || "*,;:!".contains(sign) {
            self.operand(&format!("{{{}}}", tex.trim_end()));
        } else {
            self.operand(&tex);
        }
        sign.len_utf8()
    }

    fn sign_of_name(&mut self, sign: char, rest: &str) -> usize {
        match sign {
            '<' => self.operand("\\langle "),
            '>' => self.operand("\\rangle "),
            ',' => self.operator(","),
            '_' if self.last == Last::Word => return self.literal(sign),
            _ => {
                return self
                    .any_script(sign, rest)
                    .unwrap_or_else(|| self.literal(sign));
            }
        }
        sign.len_utf8()
    }

    /// `whole` is the text that `rest` is the end of.
    fn sign_of_prose(&mut self, sign: char, rest: &str, whole: &str) -> usize {
        let before = &whole[..whole.len() - rest.len()];
        let after = &rest[sign.len_utf8()..];
        let is_number = |sign: char| sign.is_ascii_digit() || NUMBER_NAMES.contains(&sign);
        if sign == '*' && before.ends_with(is_number) && after.starts_with(NUMBER_NAMES) {
            self.operator("\\cdot ");
            return 1;
        }
        if let Some(length) = self.any_script(sign, rest) {
            return length;
        }
        let follows_space = before.ends_with(' ');
        match sign {
            ' ' => self.has_pending_space = true,
            '\\' if let Some(escaped) = after.chars().next().filter(char::is_ascii_punctuation) => {
                return 1 + self.literal(escaped);
            }
            '|' if follows_space && after.starts_with(' ') => self.operator("\\mid "),
            '{' | ',' | ':' => self.operator(&self.tex_of(sign)),
            '}' => {
                self.last = Last::Operator;
                self.operand("\\}");
            }
            '⇒' | '⊢' => {
                self.operator(&self.tex_of(sign));
                self.last = Last::Step;
            }
            '|' => self.operand("|"),
            '<' | '>' if is_in_angles(before, rest) => return self.sign_of_name(sign, rest),
            '·' if !follows_space => return self.literal(sign),
            _ if is_infix(sign) => self.operator(&self.tex_of(sign)),
            _ => return self.literal(sign),
        }
        sign.len_utf8()
    }

    /// An exponent, an index, a star or a prime. `None` if `rest` begins with none of them.
    fn any_script(&mut self, sign: char, rest: &str) -> Option<usize> {
        // A relation can have an index, as in `≤_m`.
        let has_base = self.last != Last::Operator || sign == '_' && self.tex.ends_with(' ');
        if !has_base || self.has_pending_space || self.depth > DEEPEST_SCRIPT {
            return None;
        }
        if sign == '*' {
            self.script('^', "*");
            return Some(1);
        }
        if sign == '\'' || sign == '′' {
            let primes = rest.chars().take_while(|&next| next == sign).count();
            self.begin_script('^');
            self.tex += &"'".repeat(primes);
            return Some(primes * sign.len_utf8());
        }
        if sign == '^' || sign == '_' {
            let argument = script_argument(sign, &rest[1..])?;
            self.script(sign, without_brackets(argument));
            return Some(1 + argument.len());
        }
        self.small_signs('^', rest, unraised)
            .or_else(|| self.small_signs('_', rest, unlowered))
    }

    /// The raised or lowered signs of Unicode, as in `n²`.
    fn small_signs(
        &mut self,
        script: char,
        rest: &str,
        level: fn(char) -> Option<char>,
    ) -> Option<usize> {
        let content: String = rest.chars().map_while(level).collect();
        if content.is_empty() {
            return None;
        }
        self.script(script, &content);
        Some(rest.chars().take(content.len()).map(char::len_utf8).sum())
    }

    fn begin_script(&mut self, script: char) {
        if self.scripts.contains(script) {
            self.tex += "{}";
            self.scripts.clear();
        }
        self.scripts.push(script);
    }

    fn script(&mut self, script: char, content: &str) {
        let mut inner = Self::new(self.dialect, self.depth + 1);
        inner.signs(content, Ink::Prose);
        let tex = if content == "*" {
            "*"
        } else {
            inner.tex.trim_end()
        };
        self.begin_script(script);
        self.tex.truncate(self.tex.trim_end().len());
        if tex.len() == 1 && content != "*" {
            self.tex += &format!("{script}{tex}");
        } else {
            self.tex += &format!("{script}{{{tex}}}");
        }
    }

    fn word(&mut self, font: &str, letters: &str) {
        if self.last == Last::Operand {
            self.last = Last::Word;
        }
        self.operand(&format!("\\{font}{{{letters}}}"));
        self.last = Last::Word;
    }

    fn operand(&mut self, tex: &str) {
        let needs_space = self.last == Last::Word || self.last == Last::Operand && !self.is_product;
        if self.has_pending_space && needs_space {
            self.tex += "\\ ";
        }
        self.unbroken += 1;
        let is_good_place = self.has_pending_space || self.last == Last::Operator;
        let longest = if is_good_place {
            LONGEST_UNBROKEN_LIST
        } else {
            LONGEST_UNBROKEN
        };
        if self.dialect == Dialect::Latex && self.depth == 0 && self.unbroken > longest {
            self.tex += "\\allowbreak ";
            self.unbroken = 0;
        }
        self.add(tex, Last::Operand);
    }

    fn operator(&mut self, tex: &str) {
        if self.has_pending_space && tex != "," {
            self.unbroken = 0;
        }
        self.add(tex, Last::Operator);
    }

    fn add(&mut self, tex: &str, last: Last) {
        if self.has_pending_space && !self.tex.ends_with(' ') {
            self.tex.push(' ');
        }
        self.tex += tex;
        self.last = last;
        self.scripts.clear();
        self.has_pending_space = false;
    }

    fn tex_of(&self, sign: char) -> String {
        if let Some(command) = command_of(sign) {
            return format!("\\{command} ");
        }
        match (sign, self.dialect) {
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{sign}"),
            ('\\', _) => "\\backslash ".into(),
            ('^', Dialect::Markdown) => "\\hat{~}".into(),
            ('~', _) => "{\\sim}".into(),
            ('−', _) => "-".into(),
            (' ', _) => "~".into(),
            _ if sign.is_ascii_graphic() && !"'\"`^".contains(sign) => sign.into(),
            (_, Dialect::Latex) => format!("\\text{{{}}}", escape(&sign.to_string())),
            ('`', Dialect::Markdown) => "\\grave{~}".into(),
            (_, Dialect::Markdown) => format!("\\text{{{sign}}}"),
        }
    }
}

/// Whether the word that is parted into the end of `before` and the beginning of `rest` is like `<p,A,q>`.
fn is_in_angles(before: &str, rest: &str) -> bool {
    let beginning = before.rsplit(' ').next().unwrap_or_default();
    let end = rest.split(' ').next().unwrap_or_default();
    let word = format!("{beginning}{end}");
    word.starts_with('<') && word.ends_with('>')
}

fn leading_digits(text: &str) -> &str {
    let end = text.find(|sign: char| !sign.is_ascii_digit());
    &text[..end.unwrap_or(text.len())]
}

/// What the `^` or `_` before `after` applies to, with its brackets.
fn script_argument(script: char, after: &str) -> Option<&str> {
    let first = after.chars().next()?;
    let digits = leading_digits(after).len();
    let length = match first {
        '(' | '{' => bracket_length(after)?,
        _ if digits > 0 && script == '^' => {
            digits + usize::from(after[digits..].starts_with(NUMBER_NAMES))
        }
        _ if digits > 0 => digits,
        _ if script == '_' && first.is_ascii_alphabetic() => index_length(after),
        _ if first.is_alphabetic() || script == '^' && "+*".contains(first) => first.len_utf8(),
        '-' if after.starts_with("-1") => "-1".len(),
        _ => return None,
    };
    Some(&after[..length])
}

/// The index of `q_accept` and of `A_TM` is a word, and that of `x_iy_i` is a letter.
fn index_length(after: &str) -> usize {
    let letters = command_name(after).len();
    if after[letters..].starts_with('_') {
        1
    } else {
        letters
    }
}

fn bracket_length(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (offset, sign) in text.char_indices() {
        depth += usize::from("({".contains(sign));
        depth = depth.saturating_sub(usize::from(")}".contains(sign)));
        if depth == 0 {
            return Some(offset + 1);
        }
    }
    None
}

fn without_brackets(argument: &str) -> &str {
    argument
        .strip_prefix(['(', '{'])
        .and_then(|rest| rest.strip_suffix([')', '}']))
        .unwrap_or(argument)
}
