//! Calling display lists.

use cgmath::{InnerSpace, Matrix};

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::{MAX_EXPANSION, MAX_NESTING, Recording};
use crate::gl::Gl;
use crate::state::{Checked, refuse};

impl Gl {
    /// A name is looked up when it is called, not when the call is recorded. One with no list does nothing.
    #[track_caller]
    #[inline(never)]
    pub(super) fn call_named(&mut self, name: u32, site: Site) -> Checked {
        let table = self.lists.table().clone();
        match table.get(&name) {
            Some(Some(list)) => self.call(list, site),
            _ => Ok(()),
        }
    }

    #[track_caller]
    #[inline(never)]
    pub(super) fn call_recording(&mut self, recording: &Recording, site: Site) -> Checked {
        self.call(recording, site)
    }

    #[track_caller]
    pub(super) fn call_each(&mut self, offsets: &[u32], site: Site) -> Checked {
        let base = self.state.list_base;
        offsets.iter().try_for_each(|offset| self.call_named(base.wrapping_add(*offset), site))
    }

    #[track_caller]
    #[inline(never)]
    fn call_far_to_near(&mut self, list: &Recording) {
        let to_depth = (self.state.matrices.projection() * self.state.matrices.modelview()).row(2);
        let depths = list
            .centers()
            .iter()
            .map(|center| center.map_or(f32::INFINITY, |center| to_depth.dot(center.into())));
        let mut order: Vec<_> = depths.zip(list.steps()).collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, step) in order {
            self.execute_step(&step.command, step.site);
        }
    }

    #[track_caller]
    #[inline(always)]
    fn call(&mut self, list: &Recording, site: Site) -> Checked {
        let is_outermost = self.lists.depth == 0;
        if is_outermost {
            self.lists.budget = 2 * MAX_EXPANSION;
            if list.calls_others() && self.lists.expansion(list, self.state.list_base) > MAX_EXPANSION {
                refuse!(
                    GL_OUT_OF_MEMORY,
                    "with the lists that it calls, it comes to more than {MAX_EXPANSION} draws. Does a list call itself?"
                );
            }
        }
        // The estimate cannot follow a list that changes the list base, so the work is counted too.
        self.lists.budget = self.lists.budget.saturating_sub(list.cost().max(1));
        if self.lists.depth < MAX_NESTING && self.lists.budget > 0 {
            let outer = self.report.enter(site);
            self.lists.depth += 1;
            if list.centers().is_empty() || !self.state.is_enabled(GL_DEPTH_TEST) {
                for step in list.steps() {
                    self.execute_step(&step.command, step.site);
                }
            } else {
                self.call_far_to_near(list);
            }
            self.lists.depth -= 1;
            self.report.leave(outer);
        }
        if is_outermost && self.lists.budget == 0 {
            refuse!(
                GL_OUT_OF_MEMORY,
                "it was stopped after more than {MAX_EXPANSION} draws. Does a list call itself?"
            );
        }
        Ok(())
    }
}
