//! The slow way to carry out a command, which lets warnings and traces see it.

use crate::Gl;
use crate::command::{Command, Site};

impl Gl {
    /// To be called whenever an observer starts or stops.
    pub(crate) fn update_observed(&mut self) {
        self.observed = self.update_watch() || self.tracer.is_some();
    }

    #[track_caller]
    #[inline(never)]
    pub(super) fn execute_observed(&mut self, command: &Command, site: Site) {
        let pending = self.trace_before(command, site);
        self.watch_before(command);
        match self.apply(command, site) {
            Ok(()) => self.watch_after(command, site),
            Err(fault) => {
                let fault = self.watch_refused(command, fault, site);
                self.diagnostics.report(command.name(), fault, site);
            }
        }
        if let Some(pending) = pending {
            self.trace_after(command, site, pending);
        }
    }
}
