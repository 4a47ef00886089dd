//! Cutting a script into commands, and commands into words.

use std::iter::{Peekable, from_fn};
use std::str::Chars;

pub(super) struct Word {
    pub(super) text: String,
    pub(super) quoted: bool,
}

/// Commands end at `;` or a new line. One that starts with `#` is a comment, up to the line's end.
pub(super) fn commands(script: &str) -> Result<Vec<Vec<Word>>, String> {
    let mut commands = Vec::new();
    // Some editors start a file with a byte-order mark.
    for line in script.trim_start_matches('\u{feff}').split(['\n', '\r']) {
        let mut command = Vec::new();
        let mut rest = line.chars().peekable();
        while let Some(first) = rest.next() {
            match first {
                '#' if command.is_empty() => break,
                ';' => commands.push(std::mem::take(&mut command)),
                '"' => {
                    let text = quotation(&mut rest).ok_or_else(|| {
                        format!(
                            "in `{}`, a quotation mark is not closed; the mark itself is \"\\\"\"",
                            line.trim()
                        )
                    })?;
                    command.push(Word { text, quoted: true });
                }
                _ if first.is_whitespace() => {}
                _ => {
                    let tail = from_fn(|| rest.next_if(|next| !next.is_whitespace() && *next != ';'));
                    command.push(Word { text: [first].into_iter().chain(tail).collect(), quoted: false });
                }
            }
        }
        commands.push(command);
    }
    commands.retain(|command| !command.is_empty());
    Ok(commands)
}

/// The text up to the closing mark. A backslash makes the next character plain.
fn quotation(rest: &mut Peekable<Chars<'_>>) -> Option<String> {
    let mut text = String::new();
    loop {
        match rest.next()? {
            '"' => return Some(text),
            '\\' => text.push(rest.next()?),
            other => text.push(other),
        }
    }
}
