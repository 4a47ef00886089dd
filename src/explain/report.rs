//! The errors, warnings and hints so far, and which of the user's lines is to blame for a call.

use std::collections::HashSet;

use super::hint::{Hint, HintKind};
use super::switches::Switches;
use super::warning::{Warning, WarningKind};
use crate::base::enums::*;
use crate::base::{Error, ErrorKind, Result, Site, is_ours, system};
use crate::state::Fault;

pub(crate) struct Report {
    /// What `get_error` will return: the first error since it was last called.
    pub error: ErrorCode,
    /// Whether an error panics.
    strict: bool,
    /// Whether warnings and hints are dropped.
    pub is_muted: bool,
    pub kinds: Switches<WarningKind>,
    pub chosen_hints: Option<Switches<HintKind>>,
    warnings: Vec<Warning>,
    hints: Vec<Hint>,
    reported: HashSet<(Site, WarningKind, Option<ErrorCode>)>,
    hinted: HashSet<String>,
    remedies: HashSet<String>,
    /// The calls in progress that led here, of a list or of something that this crate draws.
    callers: Callers,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Callers {
    innermost: Option<Site>,
    /// The one before, in case the innermost is this crate's own.
    outer: Option<Site>,
}

impl Report {
    pub fn from_environment() -> Result<Self> {
        let strict = match system::variable("GLSTACK_STRICT").unwrap_or_default().to_string_lossy().as_ref() {
            "" | "0" => false,
            "1" => true,
            other => {
                return Err(Error::new(
                    ErrorKind::Environment,
                    format!("GLSTACK_STRICT is {other:?}, but takes 0 or 1"),
                ));
            }
        };
        // A page is always an optimised build, and mostly a student's.
        let usual =
            Switches::new(cfg!(any(debug_assertions, target_family = "wasm")), Some(WarningKind::Error));
        let kinds = usual.after_variable("GLSTACK_WARNINGS")?.unwrap_or(usual);
        let chosen_hints = Switches::new(kinds.has_any(), None).after_variable("GLSTACK_HINTS")?;
        let (warnings, hints, reported, hinted, remedies, callers) = Default::default();
        Ok(Self {
            error: GL_NO_ERROR,
            strict,
            is_muted: false,
            kinds,
            chosen_hints,
            warnings,
            hints,
            reported,
            hinted,
            remedies,
            callers,
        })
    }

    /// Notes that what follows happens inside a call made at `site`, until [`Self::leave`].
    #[inline]
    pub fn enter(&mut self, site: Site) -> Callers {
        let outer = self.callers.innermost.and_then(|_| self.users_caller());
        std::mem::replace(&mut self.callers, Callers { innermost: Some(site), outer })
    }

    /// Blames nobody for what follows, until [`Self::leave`].
    pub fn forget_callers(&mut self) -> Callers {
        std::mem::take(&mut self.callers)
    }

    #[inline]
    pub fn leave(&mut self, callers: Callers) {
        self.callers = callers;
    }

    fn users_caller(&self) -> Option<Site> {
        self.callers.innermost.filter(|site| !is_ours(site)).or(self.callers.outer)
    }

    /// The user's line that is responsible for a call.
    #[inline]
    pub fn blamed(&self, site: Site) -> Site {
        if self.callers.innermost.is_some() && is_ours(site) {
            self.users_caller().unwrap_or(site)
        } else {
            site
        }
    }

    /// Sets the error flag, and puts the error into words. `call` may be empty.
    #[cold]
    pub fn error(&mut self, call: &str, fault: Fault, site: Site) -> Warning {
        let ((code, why), site) = (*fault.0, self.blamed(site));
        if self.error == GL_NO_ERROR {
            self.error = code;
        }
        let mut message = if call.is_empty() { why } else { format!("{call} was ignored: {why}") };
        if let Some(caller) = self.users_caller().filter(|&caller| caller != site) {
            message += &format!("\nThat line was reached from {caller}.");
        }
        Warning { kind: WarningKind::Error, code: Some(code), site, message }
    }

    /// Prints and keeps an error, once for each place.
    #[cold]
    #[track_caller]
    pub fn publish(&mut self, error: Warning) {
        if self.strict {
            panic!("{error}");
        } else if self.is_news(WarningKind::Error, error.code, error.site) {
            eprintln!("{error}");
            self.warnings.push(error);
        }
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub fn hints(&self) -> &[Hint] {
        &self.hints
    }

    /// Until they are switched themselves, hints are on while any warning is.
    pub fn hint_kinds(&self) -> Switches<HintKind> {
        self.chosen_hints.unwrap_or(Switches::new(self.kinds.has_any(), None))
    }

    /// Reports legal code that is almost surely wrong, once for each line of the user's, unless its
    /// cause has been reported. The message's last line is the remedy, which is printed only once.
    #[cold]
    pub(super) fn warn(&mut self, kind: WarningKind, site: Site, message: impl FnOnce() -> String) {
        let site = self.blamed(site);
        if is_ours(site)
            || self.is_muted
            || !self.is_news(kind, None, site)
            || kind.causes().iter().any(|&cause| self.has_warned(cause))
        {
            return;
        }
        let warning = Warning { kind, code: None, site, message: message() };
        if self.remedies.insert(warning.message.lines().last().unwrap_or_default().to_owned()) {
            eprintln!("{warning}");
        }
        self.warnings.push(warning);
    }

    /// Gives a hint, once a program for each subject. The subject is the words that name its remedy,
    /// and a warning that has them has said enough.
    #[cold]
    pub(super) fn hint(
        &mut self,
        kind: HintKind,
        subject: &str,
        site: Site,
        message: impl FnOnce() -> String,
    ) {
        let site = self.blamed(site);
        if is_ours(site) || self.is_muted || !self.hint_kinds().has(kind) || self.hinted.contains(subject) {
            return;
        }
        self.hinted.insert(subject.to_owned());
        if !self.remedies.iter().any(|remedy| remedy.contains(subject)) {
            let hint = Hint { kind, site, message: message() };
            eprintln!("{hint}");
            self.hints.push(hint);
        }
    }

    pub(super) fn has_warned(&self, kind: WarningKind) -> bool {
        self.warnings.iter().any(|warning| warning.kind == kind)
    }

    fn is_news(&mut self, kind: WarningKind, code: Option<ErrorCode>, site: Site) -> bool {
        self.kinds.has(kind) && self.reported.insert((site, kind, code))
    }
}
