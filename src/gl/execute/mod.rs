//! Carrying out commands.

mod arrays;
mod evaluate;
mod fast_paths;
mod immediate;
mod replay;

use std::panic::Location;

pub(super) use arrays::ArrayDraw;
pub(crate) use immediate::Immediate;

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::{Command, Purpose};
use crate::gl::Gl;
use crate::render::pipeline::raster_position;
use crate::state::{Checked, MatrixOp, RasterPosition, Setting, Vertex, refuse, unit};

impl Gl {
    /// Records a command if a list is open, and carries it out unless the list is only compiling.
    #[track_caller]
    pub(in crate::gl) fn issue(&mut self, command: Command) {
        let site = Location::caller();
        if let Some(recorder) = self.recorders.last_mut() {
            recorder.record(&command, self.report.blamed(site));
            if !matches!(recorder.purpose, Purpose::List(_, GL_COMPILE_AND_EXECUTE)) {
                return;
            }
        }
        self.execute(&command, site);
    }

    /// Whether every call must become a command, so that none may take a fast path.
    #[inline(always)]
    pub(in crate::gl) fn needs_commands(&self) -> bool {
        self.observation.is_some() || self.is_recording()
    }

    #[inline(always)]
    pub(in crate::gl) fn is_recording(&self) -> bool {
        !self.recorders.is_empty()
    }

    #[track_caller]
    #[inline(never)]
    fn execute(&mut self, command: &Command, site: Site) {
        if self.pass.ignores(command, &self.state) {
            return;
        }
        if self.observation.is_some() {
            return match command {
                // Observers follow the texture stack of the first unit alone.
                &Command::Matrix(op)
                    if self.state.matrices.is_upper() && !matches!(op, MatrixOp::Mode(_)) =>
                {
                    self.execute_observed(&Command::Set(Setting::UpperMatrix(op)), site)
                }
                _ => self.execute_observed(command, site),
            };
        }
        if let Err(fault) = self.apply(command, site) {
            self.refuse_command(command, fault, site);
        }
    }

    #[track_caller]
    pub(in crate::gl) fn apply(&mut self, command: &Command, site: Site) -> Checked {
        if !command.belongs_in_primitive() {
            self.immediate.check_outside()?;
        }
        let (state, renderer) = (&mut self.state, &mut self.renderer);
        match *command {
            Command::Begin(primitive) => self.immediate.begin(primitive, site),
            Command::End => self.end_primitive()?,
            Command::Vertex(position) => self.add_vertex(|current| Vertex { position, ..*current }),
            Command::Color(color) => state.current.set_color(color),
            Command::Normal(normal) => state.current.set_normal(normal),
            Command::TexCoord(tex_coord) => state.current.set_tex_coord(tex_coord),
            Command::EdgeFlag(flag) => state.current.edge_flag = flag.into(),
            Command::Element(ref vertex) => self.add_vertex(|current| vertex.completed(current)),
            Command::Draw(ref mesh) => self.draw_mesh(mesh),
            Command::EmptyDraw => {}
            Command::EvalCoord(dimensions, at) => self.evaluate(dimensions, at),
            Command::EvalPoint(dimensions, lines) => self.evaluate_grid(dimensions, lines),
            Command::EvalMesh(dimensions, mode, ranges) => {
                self.evaluate_mesh(dimensions, mode, ranges, site)?
            }

            Command::Matrix(ref op) => state.changed |= state.matrices.apply(op)?,
            Command::Set(ref setting) => self.apply_setting(setting)?,

            Command::CallList(name) => self.call_named(name, site)?,
            Command::CallLists(ref offsets) => self.call_each(offsets, site)?,
            Command::Replay(ref recording) => self.call_recording(recording, site)?,
            Command::Label(_) => {}
            Command::Refused(_, ref fault) => return Err(fault.clone()),

            Command::BeginQuery(name) => renderer.begin_query(state, name)?,
            Command::EndQuery => renderer.end_query(state)?,

            Command::Clear(mask) => {
                renderer.clear(state, mask)?;
                if mask.intersects(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT) {
                    self.pass.start_picture();
                }
            }
            Command::Accum(op, value) => renderer.accumulate(state, op, value)?,
            Command::RasterPos(position) => self.place_raster(raster_position(&self.state, position)),
            Command::WindowPos(window) => self.place_raster(Some(self.window_position(window))),
            Command::Bitmap(ref bitmap) => renderer.draw_bitmap(state, bitmap),
            Command::DrawPixels(ref image) => renderer.draw_pixels(state, image)?,
            Command::CopyPixels(rectangle, plane) => renderer.copy_pixels(state, rectangle, plane)?,
            Command::Texture(target, level, ref op) => renderer.edit_texture(state, target, level, op)?,

            Command::UseProgram(ref program) => renderer.use_program(state, program.as_ref())?,
            Command::Uniform(ref program, ref uniform) => renderer.set_uniform(program, uniform)?,
            Command::UniformTexture(ref program, ref uniform, name) => {
                renderer.set_sampler(program, uniform, name)?
            }
        }
        Ok(())
    }

    fn apply_setting(&mut self, setting: &Setting) -> Checked {
        match setting {
            Setting::Material(..) => self.before_material_change(),
            Setting::MultiTexCoord(..) => self.end_run(),
            Setting::LogicOp(_) if !self.renderer.backend.has_logic_op() => {
                refuse!(GL_INVALID_OPERATION, "the loader given to Gl::from_glow has no glLogicOp.")
            }
            _ => {}
        }
        self.pass.release(&mut self.state);
        let result = self.state.apply(setting);
        self.pass.enforce(&mut self.state);
        result
    }

    fn place_raster(&mut self, position: Option<RasterPosition>) {
        let state = &mut self.state;
        state.raster_position = position.unwrap_or(RasterPosition { valid: false, ..state.raster_position });
        if state.selection.active && state.raster_position.valid {
            state.selection.meet(state.raster_position.window[2]);
        }
    }

    fn window_position(&self, [x, y, z]: [f32; 3]) -> RasterPosition {
        let ([near, far], current) = (self.state.viewport.depth_range, &self.state.current);
        RasterPosition {
            window: [x, y, near + unit(z) * (far - near), 1.0],
            color: current.color.map(unit),
            tex_coord: current.tex_coord,
            upper_coords: self.state.upper_coords,
            ..RasterPosition::INITIAL
        }
    }
}
