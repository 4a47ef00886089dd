//! Fast paths for the calls that a frame makes by the hundred thousand.
//!
//! Each does what its arm of `apply` does, when nothing is recording or watching and it cannot be
//! refused. Otherwise it issues the command like any other call.

use std::panic::Location;
use std::sync::Arc;

use cgmath::Matrix4;

use crate::base::Site;
use crate::base::enums::Primitive;
use crate::commands::{Command, Recording};
use crate::gl::Gl;
use crate::render::batch::Compiled;
use crate::state::MatrixOp;

impl Gl {
    #[inline(always)]
    pub(super) fn can_take_fast_path(&self) -> bool {
        !self.needs_commands() && self.immediate.open.is_none()
    }

    #[track_caller]
    #[inline(always)]
    pub(in crate::gl) fn issue_matrix(&mut self, op: MatrixOp) {
        // An op that is refused has changed nothing, so it can be tried again for its message.
        if self.can_take_fast_path()
            && !self.pass.takes_shapes()
            && let Ok(changed) = self.state.matrices.apply(&op)
        {
            self.state.changed |= changed;
        } else {
            self.issue_matrix_command(op);
        }
    }

    #[track_caller]
    #[cold]
    #[inline(never)]
    fn issue_matrix_command(&mut self, op: MatrixOp) {
        self.issue(Command::Matrix(op));
    }

    // These are not generic, so each is compiled once, here, with only its own arm of `Matrices::apply`.

    #[track_caller]
    pub(in crate::gl) fn issue_translate(&mut self, x: f32, y: f32, z: f32) {
        self.issue_matrix(MatrixOp::Translate([x, y, z]));
    }

    #[track_caller]
    pub(in crate::gl) fn issue_rotate(&mut self, degrees: f32, x: f32, y: f32, z: f32) {
        self.issue_matrix(MatrixOp::Rotate(degrees, [x, y, z]));
    }

    #[track_caller]
    pub(in crate::gl) fn issue_scale(&mut self, x: f32, y: f32, z: f32) {
        self.issue_matrix(MatrixOp::Scale([x, y, z]));
    }

    #[track_caller]
    pub(in crate::gl) fn issue_load(&mut self, matrix: &Matrix4<f32>) {
        self.issue_matrix(MatrixOp::Load(*matrix));
    }

    #[track_caller]
    pub(in crate::gl) fn issue_mult(&mut self, matrix: &Matrix4<f32>) {
        self.issue_matrix(MatrixOp::Mult(*matrix));
    }

    #[track_caller]
    #[inline]
    pub(in crate::gl) fn issue_begin(&mut self, primitive: Primitive) {
        if self.can_take_fast_path() {
            self.immediate.begin(primitive, Location::caller());
            self.immediate.is_plotting =
                primitive == Primitive::Points && self.renderer.is_ready_to_plot(&self.state);
        } else {
            self.issue(Command::Begin(primitive));
        }
    }

    #[track_caller]
    #[inline]
    pub(in crate::gl) fn issue_end(&mut self) {
        if self.needs_commands() {
            self.issue(Command::End);
        } else if self.immediate.is_plotting {
            (self.immediate.open, self.immediate.is_plotting) = (None, false);
        } else if let Err(fault) = self.end_primitive() {
            self.report_error("end", None, fault, Location::caller());
        }
    }

    #[track_caller]
    #[inline]
    pub(in crate::gl) fn issue_call(&mut self, list: u32) {
        if self.needs_commands() {
            self.issue(Command::CallList(list));
        } else if let Err(fault) = self.call_named(list, Location::caller()) {
            self.report_error("call_list", None, fault, Location::caller());
        }
    }

    #[track_caller]
    #[inline]
    pub(in crate::gl) fn issue_replay(&mut self, recording: &Recording) {
        if self.needs_commands() {
            self.issue(Command::Replay(recording.clone()));
        } else if let Err(fault) = self.call_recording(recording, Location::caller()) {
            self.report_error("replay", None, fault, Location::caller());
        }
    }

    /// Carries out a step of a list. Most lists are a mesh, and the normal that it leaves current.
    #[track_caller]
    #[inline(always)]
    pub(super) fn execute_step(&mut self, command: &Command, site: Site) {
        match command {
            _ if self.observation.is_some() || self.immediate.open.is_some() => self.execute(command, site),
            Command::Draw(mesh) => self.draw_mesh(mesh),
            Command::Normal(normal) => self.state.current.set_normal(*normal),
            Command::TexCoord(tex_coord) => self.state.current.set_tex_coord(*tex_coord),
            _ => self.execute(command, site),
        }
    }

    #[inline(never)]
    pub(super) fn draw_mesh(&mut self, mesh: &Arc<Compiled>) {
        self.renderer.draw_mesh(&mut self.state, mesh);
    }
}
