//! Turning queued work into draw calls.

use std::mem::offset_of;
use std::ops::Range;

use glow::HasContext;

use super::Device;
use super::meshes::point_at_vertices;
use crate::render::batch::{BLOCKS, Class, Entry, Feed, Instanced, Needs, Vec4, Work};
use crate::state::{AttributeMask, Vertex};

/// The fewest indices that are worth drawing apart from the rest of their mesh.
const HUGE_PART: usize = 1 << 16;

pub(super) fn mode(class: Class) -> u32 {
    [glow::POINTS, glow::LINES, glow::TRIANGLES][class as usize]
}

impl Device {
    pub fn submit(&mut self, work: &Work) {
        let Some(place) = self.streams.upload(&self.gl, work) else { return };
        let set = &self.streams.sets[place];
        let (pool_array, shaded_array, uniforms, objects) =
            (set.pool_array, set.shaded_array, set.uniforms.buffer, set.objects());
        let (mut blocks, mut texture, mut array) = ([None; BLOCKS.len()], None, None);
        for draw in work.draws.iter().filter(|draw| !draw.range.is_empty()) {
            let Some(variant) = self.variant(&draw.state.shader) else { continue };
            self.use_program(variant.program);
            self.set_raster(&draw.state.raster);
            if let Some(wanted) = draw.state.texture.as_ref().filter(|&wanted| texture != Some(wanted)) {
                texture = Some(wanted);
                self.textures.bind(&self.gl, 0, texture);
            }
            let wanted_array = match draw.state.shader.feed {
                Feed::Pool => pool_array,
                Feed::Instances => self.streams.mesh_array,
                Feed::Shaded => shaded_array,
                Feed::Image => {
                    self.textures.bind_image(&self.gl);
                    shaded_array
                }
            };
            // SAFETY: the context is current. The queue's blocks, ranges and indices are within what
            // was just uploaded.
            unsafe {
                for (index, (bound, wanted)) in blocks.iter_mut().zip(draw.blocks).enumerate() {
                    if let Some(offset) = wanted.filter(|_| *bound != wanted) {
                        let (buffer, size) = (Some(uniforms), BLOCKS[index].1 as i32);
                        self.gl.bind_buffer_range(
                            glow::UNIFORM_BUFFER,
                            index as u32,
                            buffer,
                            offset as i32,
                            size,
                        );
                        *bound = wanted;
                    }
                }
                if array.replace(wanted_array) != Some(wanted_array) {
                    self.gl.bind_vertex_array(array);
                }
                let (first, count) = (draw.range.start as i32, draw.range.len() as i32);
                match &draw.instanced {
                    None => self.gl.draw_elements(mode(draw.class), count, glow::UNSIGNED_INT, 4 * first),
                    Some(instanced) => {
                        self.gl.uniform_1_i32(variant.first_object.as_ref(), first);
                        self.draw_instances(instanced, objects, &draw.range, draw.state.shader.needs());
                    }
                }
            }
        }
        self.streams.release(&self.gl, place);
    }

    /// The vertex array for meshes must be bound.
    fn draw_instances(
        &mut self,
        Instanced { mesh, current }: &Instanced,
        objects: glow::Buffer,
        entries: &Range<u32>,
        needs: Needs,
    ) {
        const MASK: u32 = 4;
        const OBJECT: Range<u32> = 5..13;
        let (gl, count) = (&*self.gl, entries.len() / needs.object_entries());
        if self.meshes.bind(gl, mesh).is_some() {
            // SAFETY: the context is current, and the mesh's indices are within its vertices.
            unsafe {
                // The shader chooses the colour for each vertex.
                point_at_vertices(gl, mesh.common_attributes | AttributeMask::COLOR, current);
                let (stride, offset) = (size_of::<Vertex>() as i32, offset_of!(Vertex, mask) as i32);
                gl.enable_vertex_attrib_array(MASK);
                gl.vertex_attrib_pointer_i32(MASK, 1, glow::UNSIGNED_INT, stride, offset);
                gl.bind_buffer(glow::ARRAY_BUFFER, Some(objects));
                let (stride, first) = (
                    needs.object_entries() * size_of::<Entry>(),
                    entries.start as usize * size_of::<Entry>(),
                );
                for (input, offset) in OBJECT.zip((first..).step_by(size_of::<Vec4>())) {
                    gl.enable_vertex_attrib_array(input);
                    gl.vertex_attrib_divisor(input, 1);
                    gl.vertex_attrib_pointer_f32(input, 4, glow::FLOAT, false, stride as i32, offset as i32);
                }
                // The driver can fill one part of a huge mesh while it transforms the next.
                let parts = if count == 1 { (mesh.indices.len() / HUGE_PART).clamp(1, 4) } else { 1 };
                let part = mesh.indices.len().div_ceil(parts).next_multiple_of(mesh.class.corners());
                for (first, indices) in (0..).step_by(part).zip(mesh.indices.chunks(part)) {
                    if first > 0 {
                        gl.flush();
                    }
                    let (length, offset) = (indices.len() as i32, (first * size_of::<u32>()) as i32);
                    gl.draw_elements_instanced(
                        mode(mesh.class),
                        length,
                        glow::UNSIGNED_INT,
                        offset,
                        count as i32,
                    );
                }
            }
        }
    }
}
