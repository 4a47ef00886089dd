//! The user's own GLSL programs.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Weak};

use glow::HasContext;

use super::Device;
use super::draw::mode;
use super::inputs::link_fed;
use super::meshes::point_at_vertices;
use super::sources::{EMBEDDED_ADVICE, for_embedded};
use crate::base::enums::*;
use crate::base::math::matrix::normal_matrix;
use crate::base::{Error, ErrorKind, Result};
use crate::render::abilities::{Abilities, Gap};
use crate::render::batch::{Class, Compiled, Raster, TextureUse};
use crate::state::{Checked, State, Vertex, refuse};

/// The least number that OpenGL 3.3 guarantees, and so the most samplers that a program may have.
pub(super) const TEXTURE_UNITS: usize = 16;

static NEXT_ID: AtomicU64 = AtomicU64::new(0);

/// A GLSL program of your own, from [`Gl::create_program`](crate::Gl::create_program).
///
/// Clones are the same program. It is freed once the last is dropped.
#[derive(Clone)]
pub struct Program(Arc<u64>);

impl Program {
    /// Counts up in the order that programs were made.
    pub(crate) fn id(&self) -> u64 {
        *self.0
    }
}

impl PartialEq for Program {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Program {}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").finish_non_exhaustive()
    }
}

#[derive(Default)]
pub(super) struct Programs(Vec<Linked>);

struct Linked {
    handle: Weak<u64>,
    program: glow::Program,
    uniforms: Vec<Uniform>,
    /// The texture that each unit was given by name, if any.
    textures: Vec<Option<u32>>,
}

struct Uniform {
    name: String,
    location: glow::UniformLocation,
    shape: Shape,
    is_array: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Floats(usize),
    Integers(usize),
    Unsigned(usize),
    Matrix(usize),
    Sampler { unit: usize },
}

/// One drawing by a user's program.
pub(crate) struct CustomDraw<'a> {
    pub program: &'a Program,
    pub state: &'a State,
    pub class: Class,
    pub vertices: CustomVertices<'a>,
}

pub(crate) enum CustomVertices<'a> {
    Mesh(&'a Arc<Compiled>),
    Streamed(&'a [Vertex], &'a [u32]),
}

impl Programs {
    fn find(&mut self, program: &Program) -> Checked<&mut Linked> {
        match self.0.iter_mut().find(|linked| linked.handle.as_ptr() == Arc::as_ptr(&program.0)) {
            Some(linked) => Ok(linked),
            None => refuse!(GL_INVALID_OPERATION, "the program belongs to another Gl."),
        }
    }

    pub fn delete(&mut self, gl: &glow::Context) {
        // SAFETY: the context is current, and the programs are forgotten.
        self.0.drain(..).for_each(|linked| unsafe { gl.delete_program(linked.program) });
    }
}

impl Linked {
    fn uniform(&self, name: &str) -> Checked<&Uniform> {
        match self.uniforms.iter().find(|uniform| uniform.name == name) {
            Some(uniform) => Ok(uniform),
            None => {
                let names: Vec<_> = self.uniforms.iter().map(|uniform| &uniform.name).collect();
                refuse!(
                    GL_INVALID_OPERATION,
                    "the program has no uniform {name:?}, or never uses it. It has {names:?}."
                )
            }
        }
    }
}

impl Device {
    pub fn create_program(&mut self, vertex: &str, fragment: &str) -> Result<Program> {
        self.collect_programs();
        let linked = match self.facts.abilities.contains(Abilities::GLSL_330) {
            true => link_fed(&self.gl, vertex, fragment),
            false => link_fed(&self.gl, &for_embedded(vertex), &for_embedded(fragment))
                .map_err(|why| why + EMBEDDED_ADVICE),
        };
        let program = linked.map_err(|why| Error::new(ErrorKind::Shader, why))?;
        let handle = Program(Arc::new(NEXT_ID.fetch_add(1, Ordering::Relaxed)));
        // Listed at once, so that it is freed with its handle if it is refused below.
        self.programs.0.push(Linked {
            handle: Arc::downgrade(&handle.0),
            program,
            uniforms: vec![],
            textures: vec![],
        });
        self.use_program(program);
        let (gl, linked) = (&*self.gl, self.programs.0.last_mut().expect("it was just pushed"));
        // SAFETY: the context is current, and the program is linked and in use.
        unsafe {
            for active in
                (0..gl.get_active_uniforms(program)).filter_map(|index| gl.get_active_uniform(program, index))
            {
                // The driver sets its own, such as `gl_DepthRange`.
                if active.name.starts_with("gl_") {
                    continue;
                }
                let shape = Shape::of(active.utype, linked.textures.len()).filter(|shape| match shape {
                    Shape::Sampler { unit } => *unit < TEXTURE_UNITS && active.size == 1,
                    _ => true,
                });
                let (Some(location), Some(shape)) = (gl.get_uniform_location(program, &active.name), shape)
                else {
                    let why = format!(
                        "nothing can set the uniform `{}`: outside any block, use numbers, vectors, square matrices, \
                         arrays of them, and up to {TEXTURE_UNITS} single 2D samplers",
                        active.name
                    );
                    return Err(Error::new(ErrorKind::Shader, why));
                };
                if let Shape::Sampler { unit } = shape {
                    gl.uniform_1_i32(Some(&location), unit as i32);
                    linked.textures.push(None);
                }
                let name = active.name.trim_end_matches("[0]").to_owned();
                linked.uniforms.push(Uniform {
                    name,
                    location,
                    shape,
                    is_array: active.name.ends_with("[0]"),
                });
            }
        }
        Ok(handle)
    }

    pub(super) fn collect_programs(&mut self) {
        for dead in self.programs.0.extract_if(.., |linked| linked.handle.strong_count() == 0) {
            self.known.program = None;
            // SAFETY: the context is current, and the program is forgotten.
            unsafe { self.gl.delete_program(dead.program) };
        }
    }

    pub fn check_program(&mut self, program: &Program) -> Checked {
        self.programs.find(program).map(drop)
    }

    /// Sets a uniform. Each number is there as a float, and as the bits of an integer.
    pub fn set_uniform(
        &mut self,
        program: &Program,
        name: &str,
        floats: &[f32],
        integers: &[u32],
    ) -> Checked {
        let raw = self.programs.find(program)?.program;
        self.use_program(raw);
        let uniform = self.programs.find(program)?.uniform(name)?;
        let each = match uniform.shape {
            Shape::Floats(count) | Shape::Integers(count) | Shape::Unsigned(count) => count,
            Shape::Matrix(side) => side * side,
            Shape::Sampler { .. } => {
                refuse!(GL_INVALID_OPERATION, "{name:?} is a sampler. Use uniform_texture.")
            }
        };
        let given = floats.len();
        // The driver cuts an array down to the part that the shader reads, and ignores the rest.
        if given == 0 || !given.is_multiple_of(each) || (given > each && !uniform.is_array) {
            let per = if uniform.is_array { " for each element" } else { "" };
            refuse!(GL_INVALID_OPERATION, "{name:?} takes {each} numbers{per}, but {given} were given.");
        }
        uniform.set(&self.gl, floats, integers);
        Ok(())
    }

    pub fn set_uniform_texture(&mut self, program: &Program, name: &str, texture: u32) -> Checked {
        let linked = self.programs.find(program)?;
        let Shape::Sampler { unit } = linked.uniform(name)?.shape else {
            refuse!(GL_INVALID_OPERATION, "{name:?} is not a sampler. Use `uniform`.")
        };
        linked.textures[unit] = Some(texture);
        Ok(())
    }

    pub fn draw_custom(
        &mut self,
        CustomDraw { program, state, class, vertices }: CustomDraw<'_>,
    ) -> Option<()> {
        let raw = self.programs.find(program).ok()?.program;
        self.use_program(raw);
        self.set_raster(&Raster::new(state));
        let lacks = !self.facts.abilities;
        if lacks.contains(Abilities::LOGIC_OPS) && state.is_enabled(GL_COLOR_LOGIC_OP) {
            self.tell(Gap::ProgramLogicOp);
        }
        if lacks.contains(Abilities::REVERSED_DEPTH_RANGE) && !state.viewport.depth_range.is_sorted() {
            self.tell(Gap::ProgramDepthRange);
        }
        for unit in 0..self.programs.find(program).ok()?.textures.len() {
            let name = self.programs.find(program).ok()?.textures[unit];
            let texture = name.map_or(
                Some(state.textures.get(GL_TEXTURE_2D, state.texturing.binding(GL_TEXTURE_2D))),
                |name| state.textures.named(name),
            );
            let texture = texture
                .filter(|texture| {
                    texture.is_complete() && matches!(texture.target, GL_TEXTURE_1D | GL_TEXTURE_2D)
                })
                .and_then(TextureUse::new);
            self.textures.bind(&self.gl, unit as u32, texture.as_ref());
            texture
                .iter()
                .filter(|_| lacks.contains(Abilities::BORDERS))
                .for_each(|texture| self.check_sampling(texture));
        }
        let (gl, linked) = (&*self.gl, self.programs.find(program).ok()?);
        let matrices = &state.matrices;
        for uniform in &linked.uniforms {
            let set = |matrix: &[f32; 16]| uniform.set(gl, matrix, &[]);
            match (uniform.name.as_str(), uniform.shape) {
                ("modelview", Shape::Matrix(4)) => set(matrices.modelview().as_ref()),
                ("projection", Shape::Matrix(4)) => set(matrices.projection().as_ref()),
                ("modelview_projection", Shape::Matrix(4)) => {
                    set((matrices.projection() * matrices.modelview()).as_ref())
                }
                ("texture_matrix", Shape::Matrix(4)) => set(matrices.texture(0).top().as_ref()),
                ("normal_matrix", Shape::Matrix(3)) => {
                    uniform.set(gl, AsRef::<[f32; 9]>::as_ref(&normal_matrix(matrices.modelview())), &[]);
                }
                ("point_size", Shape::Floats(1)) => uniform.set(gl, &[state.point_size], &[]),
                _ => {}
            }
        }
        let (array, streams) = (self.streams.custom_array, &mut self.streams.sets[0]);
        // SAFETY: the context is current. The indices are within the vertices, and both are uploaded.
        unsafe {
            gl.bind_vertex_array(Some(array));
            let (mask, count) = match vertices {
                CustomVertices::Mesh(mesh) => {
                    self.meshes.bind(gl, mesh).map(|()| (mesh.common_attributes, mesh.indices.len()))?
                }
                CustomVertices::Streamed(vertices, indices) => {
                    streams.vertices.fill(gl, vertices)?;
                    streams.indices.fill(gl, indices)?;
                    gl.bind_buffer(glow::ARRAY_BUFFER, Some(streams.vertices.buffer));
                    gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(streams.indices.buffer));
                    (state.current.mask, indices.len())
                }
            };
            point_at_vertices(gl, mask, &state.current);
            gl.draw_elements(mode(class), count as i32, glow::UNSIGNED_INT, 0);
        }
        Some(())
    }
}

impl Shape {
    fn of(kind: u32, next_unit: usize) -> Option<Self> {
        use glow::*;
        let size_in = |kinds: [u32; 4]| kinds.iter().position(|&other| other == kind).map(|place| place + 1);
        let integers =
            size_in([INT, INT_VEC2, INT_VEC3, INT_VEC4]).or(size_in([BOOL, BOOL_VEC2, BOOL_VEC3, BOOL_VEC4]));
        (size_in([FLOAT, FLOAT_VEC2, FLOAT_VEC3, FLOAT_VEC4]).map(Self::Floats))
            .or(integers.map(Self::Integers))
            .or(size_in([UNSIGNED_INT, UNSIGNED_INT_VEC2, UNSIGNED_INT_VEC3, UNSIGNED_INT_VEC4])
                .map(Self::Unsigned))
            .or(size_in([NONE, FLOAT_MAT2, FLOAT_MAT3, FLOAT_MAT4]).map(Self::Matrix))
            .or(matches!(kind, SAMPLER_2D | SAMPLER_2D_SHADOW).then_some(Self::Sampler { unit: next_unit }))
    }
}

impl Uniform {
    /// Its program must be in use.
    fn set(&self, gl: &glow::Context, floats: &[f32], unsigned: &[u32]) {
        let (at, integers) = (Some(&self.location), bytemuck::cast_slice(unsigned));
        // SAFETY: the context is current, and glow passes on how many whole values each slice holds.
        unsafe {
            match self.shape {
                Shape::Floats(1) => gl.uniform_1_f32_slice(at, floats),
                Shape::Floats(2) => gl.uniform_2_f32_slice(at, floats),
                Shape::Floats(3) => gl.uniform_3_f32_slice(at, floats),
                Shape::Floats(_) => gl.uniform_4_f32_slice(at, floats),
                Shape::Integers(1) => gl.uniform_1_i32_slice(at, integers),
                Shape::Integers(2) => gl.uniform_2_i32_slice(at, integers),
                Shape::Integers(3) => gl.uniform_3_i32_slice(at, integers),
                Shape::Integers(_) => gl.uniform_4_i32_slice(at, integers),
                Shape::Unsigned(1) => gl.uniform_1_u32_slice(at, unsigned),
                Shape::Unsigned(2) => gl.uniform_2_u32_slice(at, unsigned),
                Shape::Unsigned(3) => gl.uniform_3_u32_slice(at, unsigned),
                Shape::Unsigned(_) => gl.uniform_4_u32_slice(at, unsigned),
                Shape::Matrix(2) => gl.uniform_matrix_2_f32_slice(at, false, floats),
                Shape::Matrix(3) => gl.uniform_matrix_3_f32_slice(at, false, floats),
                Shape::Matrix(_) => gl.uniform_matrix_4_f32_slice(at, false, floats),
                Shape::Sampler { .. } => {}
            }
        }
    }
}
