//! The slow way to carry out a command, which lets warnings and traces see it.

use crate::Gl;
use crate::command::{Command, Site};

impl Gl {
    #[track_caller]
    #[inline(never)]
    pub(super) fn execute_observed(&mut self, command: &Command, site: Site) {
        if let Err(fault) = self.apply(command, site) {
            self.diagnostics.report(command.name(), fault, site);
        }
    }
}
