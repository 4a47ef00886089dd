//! Arguments, written as a program would give them.

use std::fmt::Display;

use super::args::Value;
use super::enums::*;

/// Four decimals at most, unless that would make a small number look like 0.
pub(crate) fn number(x: impl Into<f64>) -> String {
    let x = x.into();
    let trimmed = |text: &str| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    if x == 0.0 {
        "0".to_owned()
    } else if !x.is_finite() {
        x.to_string()
    } else if (1e-3..1e9).contains(&x.abs()) {
        trimmed(&if x.abs() < 100.0 { format!("{x:.4}") } else { format!("{x:.2}") })
    } else {
        let text = format!("{x:.2e}");
        text.split_once('e')
            .map_or_else(String::new, |(digits, power)| format!("{}e{power}", trimmed(digits)))
    }
}

pub(crate) fn numbers<T: Into<f64>>(all: impl IntoIterator<Item = T>) -> String {
    all.into_iter().map(number).collect::<Vec<_>>().join(", ")
}

/// `12,345 calls`, or `1 call`.
pub(crate) fn counted(count: u64, one: &str, many: &str) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    format!("{digits} {}", if count == 1 { one } else { many })
}

pub(crate) fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub(crate) fn listed(all: &[impl Display]) -> String {
    all.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

pub(crate) fn flags(mask: AttribMask) -> String {
    if mask.contains(AttribMask::all()) {
        return "GL_ALL_ATTRIB_BITS".to_owned();
    }
    let mut names: Vec<_> = mask.iter_names().map(|(name, _)| format!("GL_{name}_BIT")).collect();
    names.sort();
    names.join(" | ")
}

pub(crate) fn value(value: &Value) -> String {
    match &value.numbers[..usize::from(value.len)] {
        [only] => number(*only),
        all => format!("[{}]", numbers(all.iter().copied())),
    }
}

/// For a parameter that may be a constant. An amount as large as a constant's code is rare in these.
pub(crate) fn value_or_name(given: &Value) -> String {
    match given.numbers[0] {
        code if given.len == 1 && code >= 256.0 && code.fract() == 0.0 => AnyName(code as u32).to_string(),
        _ => value(given),
    }
}
