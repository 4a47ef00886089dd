//! Which kinds of mistake are reported.

use super::warning::WarningKind;
use crate::base::{Error, ErrorKind, Result};

/// A set of kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kinds(u64);

impl Kinds {
    const ERRORS: Self = Self(1 << WarningKind::Error as u8);

    #[inline]
    pub fn has(self, kind: WarningKind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    pub fn has_warnings(self) -> bool {
        self.0 & !Self::ERRORS.0 != 0
    }

    pub fn set(&mut self, kind: WarningKind, on: bool) {
        self.0 = self.0 & !(1 << kind as u8) | u64::from(on) << kind as u8;
    }

    pub fn set_warnings(&mut self, on: bool) {
        let warnings = WarningKind::ALL.iter().filter(|&&kind| kind != WarningKind::Error);
        warnings.for_each(|&kind| self.set(kind, on));
    }

    /// Reads the value of `GLSTACK_WARNINGS`: switches, which act from left to right on the default.
    pub fn parse(value: &str) -> Result<Self> {
        let mut kinds = Self::ERRORS;
        kinds.set_warnings(cfg!(debug_assertions));
        for word in value.split(',').map(str::trim).filter(|word| !word.is_empty()) {
            let (name, on) = word.strip_prefix('-').map_or((word, true), |name| (name, false));
            match (word, WarningKind::ALL.iter().find(|kind| kind.name() == name)) {
                ("0" | "1", _) => kinds.set_warnings(word == "1"),
                (_, Some(&kind)) => kinds.set(kind, on),
                _ => return Err(mistyped(word)),
            }
        }
        Ok(kinds)
    }
}

fn mistyped(word: &str) -> Error {
    let names: Vec<_> = WarningKind::ALL.iter().map(|kind| kind.name()).collect();
    let message = format!(
        "GLSTACK_WARNINGS has {word:?}, but takes 0, 1, a kind to switch on, or -kind to switch one off, \
         with commas between. The kinds are {}.",
        names.join(", ")
    );
    Error::new(ErrorKind::Environment, message)
}
