//! The methods of [`Gl`], a file for each topic. Each converts its arguments and issues a command.

mod arrays;
mod attributes;
mod buffer_draws;
mod buffers;
mod canvas;
mod evaluators;
mod flushes;
mod fragments;
mod frame;
mod integer_attributes;
mod lighting;
mod lists;
mod matrices;
mod multi_draws;
mod occlusion;
mod picture_textures;
mod pixel_transfer;
mod pixels;
mod programs;
mod queries;
mod rasterization;
mod selection;
mod shapes;
mod texture_images;
mod texture_units;
mod texture_volumes;
mod textures;
mod tracing;
mod vertices;
mod viewing;
mod warnings;

use std::fmt;
use std::panic::Location;
use std::sync::Arc;

pub(crate) use frame::Frame;

use crate::base::enums::ErrorCode;
use crate::commands::{Command, Recorder};
use crate::gl::Gl;
use crate::render::Uniform;
use crate::state::pixels::Image;
use crate::state::{Checked, Fault, Map, Setting};

/// Memory that commands carry the user's data in, used again unless a list has kept it.
#[derive(Default)]
pub(crate) struct Scratch {
    image: Arc<Image>,
    bits: Arc<Vec<u8>>,
    stipple: Arc<[u32; 32]>,
    offsets: Arc<Vec<u32>>,
    map: Arc<Map>,
    uniform: Arc<Uniform>,
    buffer_indices: Vec<u32>,
    pub(super) indices: Vec<u32>,
}

/// The value to fill anew: the old one if nothing else holds it, and else a fresh one.
fn reused<T: Default + Clone>(shared: &mut Arc<T>) -> &mut T {
    if Arc::strong_count(shared) > 1 {
        *shared = Arc::default();
    }
    Arc::make_mut(shared)
}

impl Gl {
    #[track_caller]
    #[inline]
    fn set(&mut self, setting: Setting) {
        self.issue(Command::Set(setting));
    }

    /// Runs the part of a call that can be refused before it becomes a command.
    #[track_caller]
    fn validate<T>(&mut self, call: &str, work: impl FnOnce(&mut Self) -> Checked<T>) -> Option<T> {
        match work(self) {
            Ok(value) => Some(value),
            Err(fault) => {
                self.report_error(call, None, fault, Location::caller());
                None
            }
        }
    }

    /// As [`Self::validate`], for a call that lists record. Its error belongs to each call of the list.
    #[track_caller]
    fn validate_listable<T>(
        &mut self,
        call: &'static str,
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Option<T> {
        match work(self) {
            Ok(value) => return Some(value),
            Err(fault) if self.recorders.last().is_some_and(Recorder::is_for_list) => {
                self.issue(Command::Refused(call, fault));
            }
            Err(fault) => self.report_error(call, None, fault, Location::caller()),
        }
        None
    }

    /// Runs a call that display lists do not record, and that has no place between `begin` and `end`.
    #[track_caller]
    fn execute_immediately<T>(
        &mut self,
        call: &str,
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Option<T> {
        self.validate(call, |gl| gl.immediate.check_outside().and_then(|()| work(gl)))
    }

    /// Sets the error flag on behalf of a call that is built on the others. The message names the call.
    #[track_caller]
    pub(crate) fn raise(&mut self, code: ErrorCode, message: fmt::Arguments<'_>) {
        self.report_error("", None, Fault::new(code, message), Location::caller());
    }
}
