//! Telling the user what went wrong, and where.

mod checks;
mod switches;
mod warning;
mod watch;
mod words;

use std::collections::HashSet;

pub(crate) use checks::Resource;
use switches::Kinds;
pub use warning::{Warning, WarningKind};
pub(crate) use watch::Watch;

use crate::command::Site;
use crate::enums::*;
use crate::state::Fault;
use crate::{Error, ErrorKind, Result};

/// One remedy often cures many lines, so only this many warnings of a kind are printed.
const MAX_PRINTED: usize = 3;

pub(crate) struct Diagnostics {
    /// What `get_error` will return: the first error since it was last called.
    pub error: ErrorCode,
    /// Whether an error panics.
    strict: bool,
    kinds: Kinds,
    warnings: Vec<Warning>,
    reported: HashSet<(Site, WarningKind, Option<ErrorCode>)>,
    /// While there is a trace, every error that it has yet to take, with the name of its call.
    unseen_errors: Option<Vec<(String, Warning)>>,
    /// The calls in progress that led here, of a list or of something that this crate draws.
    callers: Callers,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Callers {
    innermost: Option<Site>,
    /// The one before, in case the innermost is this crate's own.
    outer: Option<Site>,
}

/// Whether a call was made by this crate, such as by a shape, rather than by its user.
pub(crate) fn is_ours(site: Site) -> bool {
    const SOURCE_FOLDER: &str = file!().split_at(file!().len() - "diagnostics/mod.rs".len()).0;
    site.file().starts_with(SOURCE_FOLDER)
}

impl Diagnostics {
    pub fn from_environment() -> Result<Self> {
        let strict = match std::env::var_os("GLSTACK_STRICT").unwrap_or_default().to_string_lossy().as_ref() {
            "" | "0" => false,
            "1" => true,
            other => {
                return Err(Error::new(
                    ErrorKind::Environment,
                    format!("GLSTACK_STRICT is {other:?}, but takes 0 or 1"),
                ));
            }
        };
        let kinds =
            Kinds::parse(&std::env::var_os("GLSTACK_WARNINGS").unwrap_or_default().to_string_lossy())?;
        let (warnings, reported, callers) = Default::default();
        Ok(Self { error: GL_NO_ERROR, strict, kinds, warnings, reported, unseen_errors: None, callers })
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

    /// Sets the error flag, and says why, once for each place. `call` may be empty.
    #[cold]
    #[track_caller]
    pub fn report(&mut self, call: &str, fault: Fault, site: Site) {
        let ((code, why), site) = (*fault.0, self.blamed(site));
        if self.error == GL_NO_ERROR {
            self.error = code;
        }
        let is_news = self.strict || self.is_news(WarningKind::Error, Some(code), site);
        if !is_news && self.unseen_errors.is_none() {
            return;
        }
        let mut message = if call.is_empty() { why } else { format!("{call} was ignored: {why}") };
        if let Some(caller) = self.users_caller().filter(|&caller| caller != site) {
            message += &format!("\nThat line was reached from {caller}.");
        }
        let warning = Warning { kind: WarningKind::Error, code: Some(code), site, message };
        if let Some(errors) = &mut self.unseen_errors {
            errors.push((call.to_owned(), warning.clone()));
        }
        if self.strict {
            panic!("{warning}");
        } else if is_news {
            eprintln!("{warning}");
            self.warnings.push(warning);
        }
    }

    /// Starts or stops keeping every error for a trace, even one that was printed before.
    pub fn keep_errors(&mut self, on: bool) {
        self.unseen_errors = on.then(|| self.unseen_errors.take().unwrap_or_default());
    }

    pub fn has_unseen_errors(&self) -> bool {
        self.unseen_errors.as_ref().is_some_and(|errors| !errors.is_empty())
    }

    pub fn take_unseen_errors(&mut self) -> Vec<(String, Warning)> {
        self.unseen_errors.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// Reports legal code that is almost surely wrong, once for each line of the user's.
    #[cold]
    fn warn(&mut self, kind: WarningKind, site: Site, message: impl FnOnce() -> String) {
        let site = self.blamed(site);
        if is_ours(site) || !self.is_news(kind, None, site) {
            return;
        }
        let warning = Warning { kind, code: None, site, message: message() };
        match self.warnings.iter().filter(|earlier| earlier.kind == kind).count() {
            ..MAX_PRINTED => eprintln!("{warning}"),
            MAX_PRINTED => eprintln!(
                "glstack: warning ({kind}) at {site}\n  The same again. No more of this kind will be printed."
            ),
            _ => {}
        }
        self.warnings.push(warning);
    }

    fn is_news(&mut self, kind: WarningKind, code: Option<ErrorCode>, site: Site) -> bool {
        self.kinds.has(kind) && self.reported.insert((site, kind, code))
    }

    /// Whether a mistake has been reported that is enough to leave a frame blank.
    fn has_explained_a_blank(&self) -> bool {
        use WarningKind::*;
        let explains = |kind| {
            matches!(kind, MissingEnd | GrowingMatrix | WrongStack | BadPerspective | NotANumber | BadLookAt)
        };
        self.warnings.iter().any(|warning| explains(warning.kind))
    }
}
