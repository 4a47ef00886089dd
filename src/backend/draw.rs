//! Turning queued work into draw calls.

use std::mem::offset_of;
use std::sync::Arc;

use glow::HasContext;

use super::Device;
use super::buffers::point;
use crate::batch::{BLOCKS, Class, Compiled, Feed, Layout, Placement, Slot, Source, Work};
use crate::state::{Given, Vertex};

/// Where a [`Vertex`] keeps what shader inputs 0 to 3 read. The normal's fourth number is no float,
/// and is never read.
pub(super) const VERTEX_INPUTS: [(usize, Given); 4] = [
    (offset_of!(Vertex, position), Given::empty()),
    (offset_of!(Vertex, color), Given::COLOR),
    (offset_of!(Vertex, normal), Given::NORMAL),
    (offset_of!(Vertex, tex_coord), Given::TEX_COORD),
];

pub(super) fn mode(class: Class) -> u32 {
    [glow::POINTS, glow::LINES, glow::TRIANGLES][class as usize]
}

impl Device {
    pub fn submit(&mut self, work: &Work) {
        let (gl, streams) = (&*self.gl, &mut self.streams);
        let uploaded = streams.vertices.fill(gl, work.slots())
            && streams.indices.fill(gl, &work.indices)
            && streams.instances.fill(gl, &work.instances)
            && streams.uniforms.fill(gl, &work.uniforms);
        if !uploaded {
            return;
        }
        let (mut blocks, mut texture, mut layout) = ([None; BLOCKS.len()], None, None);
        for draw in work.draws.iter().filter(|draw| !draw.range.is_empty()) {
            let Some(program) = self.variant(&draw.state.shader) else { continue };
            self.use_program(program);
            self.set_raster(&draw.state.raster);
            if draw.state.texture.is_some() && texture != draw.state.texture {
                texture = draw.state.texture;
                self.textures.bind(&self.gl, 0, texture.as_ref());
            }
            if draw.state.shader.feed == Feed::Image {
                self.textures.bind_image(&self.gl);
            }
            for (index, (bound, wanted)) in blocks.iter_mut().zip(draw.blocks).enumerate() {
                if let Some(offset) = wanted.filter(|_| *bound != wanted) {
                    let (buffer, size) = (Some(self.streams.uniforms.buffer), BLOCKS[index].1 as i32);
                    // SAFETY: the context is current, and the queue placed a whole block there.
                    unsafe {
                        self.gl.bind_buffer_range(
                            glow::UNIFORM_BUFFER,
                            index as u32,
                            buffer,
                            offset as i32,
                            size,
                        )
                    };
                    *bound = wanted;
                }
            }
            let (first, count) = (draw.range.start as i32, draw.range.len() as i32);
            match &draw.source {
                Source::Mesh(mesh) => {
                    layout = None;
                    self.draw_instances(mesh, draw.state.shader.layout(), first as usize, count);
                }
                &Source::Stream(wanted) => {
                    if layout != Some(wanted) {
                        layout = self.streams.bind_layout(&self.gl, wanted).map(|()| wanted);
                    }
                    // SAFETY: the context is current, and the queue's ranges and indices are within
                    // what was just uploaded.
                    unsafe {
                        match draw.class {
                            _ if layout.is_none() => {}
                            Class::Points => self.gl.draw_arrays(glow::POINTS, first, count),
                            class => self.gl.draw_elements(mode(class), count, glow::UNSIGNED_INT, 4 * first),
                        }
                    }
                }
            }
        }
    }

    fn draw_instances(&mut self, mesh: &Arc<Compiled>, layout: Layout, first: usize, count: i32) {
        const COLOR: u32 = 1;
        const FIRST_MATRIX: u32 = 4;
        let gl = &*self.gl;
        // The columns of a placement are in the shader's order, so those that it reads come first.
        let columns = match (layout.contains(Layout::EYE), layout.contains(Layout::NORMAL)) {
            (true, _) => 10,
            (false, true) => 7,
            (false, false) => 4,
        };
        // SAFETY: the context is current. The mesh's indices are within its vertices, and the
        // instances were just uploaded.
        unsafe {
            gl.bind_vertex_array(Some(self.streams.instance_array));
            if self.meshes.bind(gl, mesh).is_none() {
                return;
            }
            (0..)
                .zip(VERTEX_INPUTS)
                .for_each(|(input, (offset, _))| point(gl, input, size_of::<Vertex>(), offset));
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.streams.instances.buffer));
            let per_instance = |input, offset| {
                point(gl, input, size_of::<Placement>(), first * size_of::<Placement>() + offset);
                gl.vertex_attrib_divisor(input, 1);
            };
            (0..columns)
                .for_each(|column| per_instance(FIRST_MATRIX + column, column as usize * size_of::<Slot>()));
            (columns..10).for_each(|column| gl.disable_vertex_attrib_array(FIRST_MATRIX + column));
            match mesh.all_given.contains(Given::COLOR) {
                true => gl.vertex_attrib_divisor(COLOR, 0),
                false => per_instance(COLOR, offset_of!(Placement, color)),
            }
            gl.draw_elements_instanced(
                mode(mesh.class),
                mesh.indices.len() as i32,
                glow::UNSIGNED_INT,
                0,
                count,
            );
        }
    }
}
