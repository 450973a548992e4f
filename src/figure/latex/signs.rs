//! Any character in a form that pdflatex can print.

use crate::figure::math::command_of;

/// Characters beyond the letters of Latin-1 that the T1 encoding has.
const IN_FONT: &str = "“”„‘’‚«»‹›–—¡¿§°²³ăĂąĄćĆčČďĎęĘěĚğĞıİĺĹľĽłŁńŃňŇőŐœŒŕŔřŘśŚşŞšŠţŢťŤůŮűŰźŹżŻžŽ";

pub fn escape(text: &str) -> String {
    text.chars().map(escape_sign).collect()
}

/// In prose, quotes are curly, and commas and hyphens need no guard.
pub fn escape_in_prose(previous: Option<char>, sign: char) -> String {
    match sign {
        '"' if previous.is_some_and(|previous| " ([".contains(previous)) => "“".into(),
        '"' => "”".into(),
        '\'' | ',' | '-' if previous != Some(sign) => sign.into(),
        '\u{a0}' => "~".into(),
        _ => escape_sign(sign),
    }
}

pub fn escape_sign(sign: char) -> String {
    match sign {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{sign}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '"' => "\\textquotedbl{}".into(),
        '\'' => "\\textquotesingle{}".into(),
        '␣' => "\\textvisiblespace{}".into(),
        '−' => "$-$".into(),
        // Braces keep these from forming ligatures and from being read as options.
        '<' | '>' | '-' | '[' | ']' | '*' | '`' | ',' | '=' => format!("{{{sign}}}"),
        ' '..='~' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' => sign.into(),
        _ if IN_FONT.contains(sign) => sign.into(),
        _ => match command_of(sign) {
            Some(command) => format!("\\ensuremath{{\\{command}}}"),
            None => format!("\\fbox{{\\tiny U+{:04X}}}", u32::from(sign)),
        },
    }
}
