//! Calls as their source has them, and the user's changes written into that text.

use std::collections::HashMap;
use std::ops::Range;

use super::call::{Call, Issued};
use super::frame::Frame;
use super::op::Op;
use crate::base::Site;
use crate::base::notation::shortened;
use crate::explain::source::Source;
use crate::state::MatrixOp;

/// The source files that have been looked for.
#[derive(Default)]
pub(crate) struct Sources(HashMap<&'static str, Option<Source>>);

/// The whole lines that hold a call, with the places of its parts.
struct Quotation<'a> {
    text: &'a str,
    name: Range<usize>,
    arguments: Vec<Range<usize>>,
}

impl<'a> Quotation<'a> {
    /// `rest` runs from the start of a line to the end of the file, and the call's name is at `column`.
    fn new(rest: &'a str, column: u32) -> Option<Self> {
        let (start, _) = rest.char_indices().nth(column as usize - 1)?;
        let open = start + rest[start..].find(|letter: char| !(letter.is_alphanumeric() || letter == '_'))?;
        let (mut depth, mut from, mut arguments) = (0, open + 1, Vec::new());
        for (at, letter) in
            rest[open..].strip_prefix('(')?.char_indices().map(|(at, letter)| (open + 1 + at, letter))
        {
            match letter {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth > 0 => depth -= 1,
                ',' | ')' if depth == 0 => {
                    let (written, trimmed) = (&rest[from..at], rest[from..at].trim());
                    let first = at - written.trim_start().len();
                    arguments.extend((!trimmed.is_empty()).then_some(first..first + trimmed.len()));
                    from = at + 1;
                    if letter == ')' {
                        let end = rest[at..].find(['\r', '\n']).map_or(rest.len(), |length| at + length);
                        return Some(Self { text: &rest[..end], name: start..open, arguments });
                    }
                }
                _ => {}
            }
        }
        None
    }

    fn name(&self) -> &str {
        &self.text[self.name.clone()]
    }

    /// The text with the changed arguments in place of the written ones, if they can be told apart.
    fn changed(&self, issued: &Issued) -> Option<String> {
        let (numbers, mut places) = (issued.op.arguments(), issued.changed_arguments().peekable());
        let replacements: Vec<_> = match issued.op {
            _ if self.name() != issued.op.name() && self.name() != "ortho_2d" => return None,
            _ if places.peek().is_none() => Vec::new(),
            Op::Light(..) | Op::Matrix(MatrixOp::Load(_) | MatrixOp::Mult(_)) => {
                vec![(self.arguments.last()?, whole(&numbers))]
            }
            Op::Matrix(_) => places
                .map(|place| Some((self.arguments.get(place)?, literal(numbers[place]))))
                .collect::<Option<_>>()?,
        };
        let mut text = self.text.to_owned();
        replacements.into_iter().rev().for_each(|(range, new)| text.replace_range(range.clone(), &new));
        Some(text.trim_start().to_owned())
    }
}

fn literal(number: f64) -> String {
    format!("{:?}", number as f32)
}

fn literals(numbers: &[f64]) -> String {
    numbers.iter().map(|&number| literal(number)).collect::<Vec<_>>().join(", ")
}

/// As one argument.
fn whole(numbers: &[f64]) -> String {
    if let [only] = numbers { literal(*only) } else { format!("[{}]", literals(numbers)) }
}

/// The call from its numbers alone.
fn written_out(op: &Op) -> String {
    let arguments = match op {
        Op::Light(light, name, _) => format!("{light}, {name}, {}", whole(&op.arguments())),
        Op::Matrix(MatrixOp::Load(_) | MatrixOp::Mult(_)) => whole(&op.arguments()),
        Op::Matrix(_) => literals(&op.arguments()),
    };
    format!("gl.{}({arguments});", op.name())
}

impl Sources {
    fn quote(&mut self, site: Option<Site>) -> Option<Quotation<'_>> {
        let site = site?;
        let find = || Source::find(site.file(), &[[site.line(), site.column()]].into());
        Quotation::new(
            self.0.entry(site.file()).or_insert_with(find).as_ref()?.onward(site.line())?,
            site.column(),
        )
    }

    /// The call on one short line, such as `call_list(self.base)`, if its source can be found.
    pub fn call(&mut self, call: &Call) -> Option<String> {
        let quoted = self.quote(call.id.line.site)?;
        let short = |range: &Range<usize>| match &quoted.text[range.clone()] {
            text if text.starts_with('|') || text.contains('\n') => "…".to_owned(),
            text => shortened(text, 40),
        };
        Some(format!(
            "{}({})",
            quoted.name(),
            quoted.arguments.iter().map(short).collect::<Vec<_>>().join(", ")
        ))
    }

    /// The changed lines as Rust, each group after a comment that says where it goes.
    pub fn changed_lines(&mut self, frame: &Frame) -> Vec<String> {
        let all: Vec<_> = frame.calls.iter().filter(|call| call.is_used).filter_map(Call::issued).collect();
        // Each change, with a call that has it and how many do.
        let mut changes: Vec<(String, &[&Issued], usize)> = Vec::new();
        for run in all
            .chunk_by(|a, b| a.run == b.run && a.serial != b.serial)
            .filter(|run| run.iter().any(|issued| issued.is_changed()))
        {
            let text = run.iter().map(|issued| self.changed_line(issued)).collect::<Vec<_>>().join("\n");
            match changes
                .iter_mut()
                .find(|(other, its, _)| *other == text && its[0].id.line == run[0].id.line)
            {
                Some((.., count)) => *count += 1,
                None => changes.push((text, run, 1)),
            }
        }
        let mut lines = Vec::new();
        for (text, run, count) in changes {
            let mut sites: Vec<_> = run.iter().filter_map(|issued| issued.id.line.site).collect();
            sites.sort_by_key(|site| (site.file(), site.line()));
            let places: Vec<_> =
                sites.iter().map(|site| format!("{}:{}", site.file(), site.line())).collect();
            let mut heading = match places.len() {
                0 => "// Set before the frame, by no line that was seen".to_owned(),
                1 => format!("// {}", places[0]),
                _ => format!("// {}, in this order", places.join(" and ")),
            };
            let total = all.iter().filter(|issued| issued.id.line == run[0].id.line).count();
            if count < total {
                heading += &format!(" (changed in {count} of the {total} times that it runs)");
            }
            lines.push(heading);
            lines.extend(text.lines().map(str::to_owned));
        }
        lines
    }

    fn changed_line(&mut self, issued: &Issued) -> String {
        let text = match self.quote(issued.id.line.site) {
            Some(quoted) => quoted.changed(issued).unwrap_or_else(|| match quoted.name() {
                "ortho_2d" => written_out(&issued.op),
                maker => format!("// `{maker}` makes this call for you: {}", written_out(&issued.op)),
            }),
            None => written_out(&issued.op),
        };
        if issued.is_off { format!("// {}", text.replace('\n', "\n// ")) } else { text }
    }
}

#[cfg(test)]
mod tests {
    use super::super::call::{CallId, Line, Subject};
    use super::*;

    fn changed(source: &str, given: MatrixOp, place: usize, number: f64) -> Option<String> {
        let id = CallId { line: Line { site: None, name: "", subject: Subject::Other }, nth: 0 };
        let issued = Issued {
            op: Op::Matrix(given).with_argument(place, number),
            ..Issued::new(id, 0, Op::Matrix(given))
        };
        Quotation::new(source, source.chars().position(|letter| letter == '.')? as u32 + 2)?.changed(&issued)
    }

    #[test]
    fn only_the_changed_argument_is_rewritten() {
        let moved = |source| changed(source, MatrixOp::Translate([1.0; 3]), 1, -2.5);
        assert_eq!(
            moved("  gl.translate(f(a, b), [c, d][0], H); // up\r\nnext").unwrap(),
            "gl.translate(f(a, b), -2.5, H); // up"
        );
        assert_eq!(
            moved("é.translate(\n  x,\n  y,\n  z,\n);\n").unwrap(),
            "é.translate(\n  x,\n  -2.5,\n  z,\n);"
        );
        for other in
            ["gl.pick_matrix(a, b, c, d, e);", "gl.translate(a, b", "gl.translate", "gl.translate(a);"]
        {
            assert_eq!(moved(other), None, "{other}");
        }
        let plane = |place| {
            changed("gl.ortho_2d(0, w, 0, h);", MatrixOp::Ortho([0.0, 9.0, 0.0, 9.0, -1.0, 1.0]), place, 4.0)
        };
        assert_eq!((plane(3).as_deref(), plane(5)), (Some("gl.ortho_2d(0, w, 0, 4.0);"), None));
    }
}
