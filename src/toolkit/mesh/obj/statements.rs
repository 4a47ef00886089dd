//! The lines of OBJ and MTL files.

use std::borrow::Cow;
use std::fmt;

use crate::base::{Error, ErrorKind};

/// A line that is not empty or a comment, joined with those that continue it.
pub(super) struct Statement<'a> {
    line: usize,
    text: Cow<'a, str>,
}

/// `text` has `\n` between its lines.
pub(super) fn split(text: &str) -> impl Iterator<Item = Statement<'_>> {
    // Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
    let padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}' | '\0');
    let mut lines = (1..).zip(text.lines().map(move |line| line.trim_matches(padding)));
    std::iter::from_fn(move || {
        let (line, first) = lines.find(|(_, text)| !text.is_empty() && !text.starts_with('#'))?;
        let mut text = Cow::Borrowed(first);
        while text.ends_with('\\') {
            let joined = text.to_mut();
            joined.pop();
            joined.push(' ');
            joined.push_str(lines.next().map_or("", |(_, next)| next));
        }
        Some(Statement { line, text })
    })
}

impl Statement<'_> {
    pub(super) fn line(&self) -> usize {
        self.line
    }

    pub(super) fn keyword(&self) -> &str {
        self.text.split(char::is_whitespace).next().unwrap_or("")
    }

    /// All that follows the keyword, as a name. A name may hold `#`, as in `Material #25`.
    pub(super) fn rest(&self) -> &str {
        let rest = &self.text[self.keyword().len()..];
        let comment = [" # ", "\t# "].iter().filter_map(|mark| rest.find(mark)).min();
        rest[..comment.unwrap_or(rest.len())].trim()
    }

    /// The words between the keyword and any comment.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split('#').next().unwrap_or("").split_whitespace().skip(1)
    }

    /// The words as finite numbers. Some exporters write the decimal comma of their locale.
    pub(super) fn numbers(&self) -> Result<Vec<f32>, String> {
        let number = |word: &str| {
            let is_list = word.starts_with(',') || word.ends_with(',');
            let parsed = word.parse().or_else(|_| word.replace(',', ".").parse::<f32>()).ok();
            parsed
                .filter(|x| x.is_finite() && !is_list)
                .ok_or_else(|| format!("{} is not a number", quoted(word)))
        };
        if self.text.contains(".#") {
            return Err("a number is infinite or undefined".into());
        }
        self.words().map(number).collect()
    }

    pub(super) fn error(&self, problem: &str) -> Error {
        Error::new(ErrorKind::Format, format!("{self}: {problem}"))
    }
}

impl fmt::Display for Statement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, {}", self.line, quoted(&self.text))
    }
}

/// A file's words, short and safe to print on a terminal.
pub(super) fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(100).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(100).is_some() {
        shown.push('…');
    }
    format!("`{shown}`")
}
