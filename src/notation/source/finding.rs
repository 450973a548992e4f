//! What making a text plain can go wrong at, or has to decide.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    Fault(SourceFault),
    Remark(SourceRemark),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SourceFault {
    ControlCharacter(char),
    UnknownCommand(String),
    MissingArgument(String),
    UnclosedGroup,
    TooManyQuotedSymbols,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceRemark {
    HtmlTags,
    Backticks,
    HashBeginsRule,
    /// `{ab}^*` in LaTeX, which prints as `ab*`.
    GroupBeforeExponent,
}
