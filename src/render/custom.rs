//! Drawing with a user's GLSL program. Its matrices are uniforms, so each drawing is a draw call.

use std::sync::Arc;

use super::Renderer;
use crate::base::enums::*;
use crate::base::{Error, ErrorKind, Result};
use crate::render::Program;
use crate::render::backend::{CustomDraw, CustomVertices};
use crate::render::batch::{BatchEnd, Class, Compiled, Geometry};
use crate::state::{AttributeMask, Changed, Checked, State, Vertex};

#[derive(Default)]
pub(super) struct Scratch {
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
}

/// A uniform's name, and its numbers in both forms that it may want.
#[derive(Clone, Debug, Default)]
pub(crate) struct Uniform {
    pub name: String,
    pub floats: Vec<f32>,
    pub integers: Vec<u32>,
}

pub(super) fn context_lost() -> Error {
    Error::new(ErrorKind::Driver, "the OpenGL context has been lost")
}

impl Renderer {
    pub fn create_program(&mut self, vertex: &str, fragment: &str) -> Result<Program> {
        self.backend
            .run(|device| device.create_program(vertex, fragment))
            .unwrap_or_else(|| Err(context_lost()))
    }

    pub fn use_program(&mut self, state: &mut State, program: Option<&Program>) -> Checked {
        program.and_then(|program| self.backend.run(|device| device.check_program(program))).transpose()?;
        self.program = program.cloned();
        state.changed |= Changed::OTHER;
        Ok(())
    }

    pub fn set_uniform(
        &mut self,
        program: &Program,
        Uniform { name, floats, integers }: &Uniform,
    ) -> Checked {
        self.backend.run(|device| device.set_uniform(program, name, floats, integers)).unwrap_or(Ok(()))
    }

    pub fn set_sampler(&mut self, program: &Program, uniform: &Uniform, texture: u32) -> Checked {
        self.backend
            .run(|device| device.set_uniform_texture(program, &uniform.name, texture))
            .unwrap_or(Ok(()))
    }

    #[inline(never)]
    pub(super) fn draw_custom(
        &mut self,
        state: &State,
        geometry: Geometry<'_>,
        mesh: Option<&Arc<Compiled>>,
    ) {
        let Some(program) = &self.program.clone() else { return };
        self.submit(BatchEnd::Unbatched);
        // Only the program knows which way a polygon will face, so the front's mode serves for both.
        let class = match (geometry.class(), state.polygon.modes[0]) {
            (Class::Triangles, GL_LINE) => Class::Lines,
            (Class::Triangles, GL_POINT) => Class::Points,
            (class, _) => class,
        };
        let vertices = match mesh.filter(|mesh| {
            mesh.class == class && mesh.is_uniform_in(AttributeMask::all() - AttributeMask::EDGE_FLAG)
        }) {
            Some(mesh) => CustomVertices::Mesh(mesh),
            None => {
                let Scratch { vertices, indices } = &mut self.custom;
                vertices.clear();
                vertices.extend(geometry.vertices.iter().map(|vertex| vertex.completed(&state.current)));
                indices.clear();
                geometry.for_each(|corners, edges| match corners {
                    &[a, b, c] if class != Class::Triangles => {
                        for (corner, edge) in [[a, b], [b, c], [c, a]].iter().enumerate() {
                            if edges.shows(corner, &vertices[edge[0] as usize]) {
                                indices.extend(&edge[..class.corners()]);
                            }
                        }
                    }
                    _ => indices.extend(corners),
                });
                CustomVertices::Streamed(vertices, indices)
            }
        };
        self.backend.run(|device| {
            device.counted(|device| device.draw_custom(CustomDraw { program, state, class, vertices }))
        });
        self.queue.stats.ends[BatchEnd::Unbatched as usize] += 1;
        self.queue.stats.vertices += geometry.vertices.len() as u64;
    }
}
