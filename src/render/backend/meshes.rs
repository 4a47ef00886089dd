//! Compiled meshes in the driver's memory.

use std::collections::BTreeMap;
use std::mem::offset_of;
use std::sync::{Arc, Weak};

use glow::HasContext;

use crate::render::batch::{Arrays, Compiled};
use crate::state::{AttributeMask, Vertex};

/// Feeds inputs 0 to 3 the position, colour, normal and texture coordinates of the vertices in the
/// bound array buffer. What is not `mask` comes from `current`.
///
/// # Safety
/// The context must be current, with a vertex array and an array buffer bound.
pub(super) unsafe fn point_at_vertices(gl: &glow::Context, mask: AttributeMask, current: &Vertex) {
    let inputs: [(usize, AttributeMask, &[f32]); 4] = [
        (offset_of!(Vertex, position), AttributeMask::empty(), &current.position),
        (offset_of!(Vertex, color), AttributeMask::COLOR, &current.color),
        (offset_of!(Vertex, normal), AttributeMask::NORMAL, &current.normal),
        (offset_of!(Vertex, tex_coord), AttributeMask::TEX_COORD, &current.tex_coord),
    ];
    for (input, (offset, attribute, constant)) in (0..).zip(inputs) {
        // SAFETY: the caller's promise.
        unsafe {
            if mask.contains(attribute) {
                let (size, stride) = (constant.len() as i32, size_of::<Vertex>() as i32);
                gl.enable_vertex_attrib_array(input);
                gl.vertex_attrib_pointer_f32(input, size, glow::FLOAT, false, stride, offset as i32);
            } else {
                feed_constant(gl, input, constant);
            }
        }
    }
}

/// # Safety
/// The context must be current, with a vertex array bound.
unsafe fn feed_constant(gl: &glow::Context, input: u32, numbers: &[f32]) {
    // SAFETY: the caller's promise.
    unsafe {
        gl.disable_vertex_attrib_array(input);
        gl.vertex_attrib_4_f32(input, numbers[0], numbers[1], numbers[2], *numbers.get(3).unwrap_or(&1.0));
    }
}

/// The input that says which attributes are a vertex's own.
const MASK: u32 = 4;

/// Feeds the inputs of `shaders/feed.glsl` from a mesh.
///
/// # Safety
/// As for [`point_at_vertices`], with the mesh's buffer bound.
pub(super) unsafe fn point_at_mesh(gl: &glow::Context, mesh: &Compiled, current: &Vertex) {
    let (stride, offset) = (size_of::<Vertex>() as i32, offset_of!(Vertex, mask) as i32);
    // SAFETY: the caller's promise.
    unsafe {
        // The shader chooses the colour for each vertex.
        point_at_vertices(gl, mesh.common_attributes | AttributeMask::COLOR, current);
        gl.enable_vertex_attrib_array(MASK);
        gl.vertex_attrib_pointer_i32(MASK, 1, glow::UNSIGNED_INT, stride, offset);
    }
}

/// Feeds them from arrays that lie one after another.
///
/// # Safety
/// As for [`point_at_vertices`], with the arrays' buffer bound.
pub(super) unsafe fn point_at_arrays(gl: &glow::Context, arrays: &Arrays<'_>, current: &Vertex) {
    let constants: [&[f32]; 4] = [&current.position, &current.color, &current.normal, &current.tex_coord];
    let mut offset = 0;
    // SAFETY: the caller's promise.
    unsafe {
        for ((input, array), constant) in (0..).zip(arrays.attributes).zip(constants) {
            let Some((numbers, size)) = array else {
                feed_constant(gl, input, constant);
                continue;
            };
            gl.enable_vertex_attrib_array(input);
            gl.vertex_attrib_pointer_f32(input, size as i32, glow::FLOAT, false, 0, offset);
            offset += size_of_val(numbers) as i32;
        }
        gl.disable_vertex_attrib_array(MASK);
        gl.vertex_attrib_4_u32(MASK, AttributeMask::all().bits().into(), 0, 0, 0);
    }
}

/// The driver's copies of compiled meshes.
#[derive(Default)]
pub(super) struct Meshes {
    /// Each has its vertices and its indices.
    copies: BTreeMap<u64, (Weak<Compiled>, [glow::Buffer; 2])>,
    /// How many there may be before the dead are looked for, in a program that never ends a frame.
    allowance: usize,
}

impl Meshes {
    /// Binds a mesh's vertices and indices, uploading them the first time.
    pub fn bind(&mut self, gl: &glow::Context, mesh: &Arc<Compiled>) -> Option<()> {
        let targets = [glow::ARRAY_BUFFER, glow::ELEMENT_ARRAY_BUFFER];
        // SAFETY: the context is current, with one of our vertex arrays bound.
        unsafe {
            if let Some((_, buffers)) = self.copies.get(&mesh.id) {
                targets
                    .iter()
                    .zip(buffers)
                    .for_each(|(&target, &buffer)| gl.bind_buffer(target, Some(buffer)));
                return Some(());
            }
            if self.copies.len() >= self.allowance {
                self.collect_garbage(gl);
            }
            let buffers = [gl.create_buffer().ok()?, gl.create_buffer().ok()?];
            let contents: [&[u8]; 2] =
                [bytemuck::cast_slice(&mesh.vertices), bytemuck::cast_slice(&mesh.indices)];
            for ((target, buffer), bytes) in targets.into_iter().zip(buffers).zip(contents) {
                gl.bind_buffer(target, Some(buffer));
                gl.buffer_data_u8_slice(target, bytes, glow::STATIC_DRAW);
                if gl.get_buffer_parameter_i32(target, glow::BUFFER_SIZE) as usize != bytes.len() {
                    delete_buffers(gl, buffers);
                    return None;
                }
            }
            self.copies.insert(mesh.id, (Arc::downgrade(mesh), buffers));
        }
        Some(())
    }

    pub fn collect_garbage(&mut self, gl: &glow::Context) {
        let dead = self.copies.extract_if(.., |_, (mesh, _)| mesh.strong_count() == 0);
        dead.for_each(|(_, (_, buffers))| delete_buffers(gl, buffers));
        self.allowance = 2 * self.copies.len() + 16;
    }

    pub fn delete(&mut self, gl: &glow::Context) {
        std::mem::take(&mut self.copies).into_values().for_each(|(_, buffers)| delete_buffers(gl, buffers));
    }
}

fn delete_buffers(gl: &glow::Context, buffers: [glow::Buffer; 2]) {
    // SAFETY: the context is current, and the callers forget the buffers.
    buffers.into_iter().for_each(|buffer| unsafe { gl.delete_buffer(buffer) });
}
