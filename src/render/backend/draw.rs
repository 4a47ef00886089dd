//! Turning queued work into draw calls.

use std::ops::Range;

use glow::HasContext;

use super::Device;
use super::logic_ops::as_blending;
use super::meshes::{point_at_arrays, point_at_mesh};
use super::sources::StandIns;
use super::textures::DRIVER_UNITS;
use crate::render::abilities::Abilities;
use crate::render::batch::{Arrays, BLOCKS, Class, Draw, Entry, Feed, Instanced, Vec4, Work};

/// The fewest indices that are worth drawing apart from the rest of their mesh.
const HUGE_PART: usize = 1 << 16;

pub(super) fn mode(class: Class) -> u32 {
    [glow::POINTS, glow::LINES, glow::TRIANGLES, glow::LINES_ADJACENCY, glow::TRIANGLES][class as usize]
}

impl Device {
    pub fn submit(&mut self, work: &Work, arrays: Option<&Arrays<'_>>) {
        let Some(place) = self.streams.upload(&self.gl, work, arrays) else { return };
        let set = &self.streams.sets[place];
        let (pool_array, shaded_array, uniforms) = (set.pool_array, set.shaded_array, set.uniforms.buffer);
        let (mut blocks, mut texture, mut array) = ([None; BLOCKS.len()], None, None);
        let misplaces_depths = self.facts.quirks.misplaces_sample_depths() && self.canvas_shape().1;
        for draw in work.draws.iter().filter(|draw| !draw.range.is_empty()) {
            let (raster, lacks) = (&draw.state.raster, !self.facts.abilities);
            let logic_op = raster.logic_op.filter(|_| lacks.contains(Abilities::LOGIC_OPS));
            let blending = logic_op.and_then(|_| as_blending(draw, work));
            let logic_op = logic_op.filter(|_| blending.is_none());
            let reversed_depth_range =
                lacks.contains(Abilities::REVERSED_DEPTH_RANGE) && !raster.viewport.depth_range.is_sorted();
            let sample_depths =
                misplaces_depths && raster.depth_func.is_some() && draw.class == Class::Triangles;
            let stand_ins = StandIns { logic_op: logic_op.is_some(), reversed_depth_range, sample_depths };
            let Some(variant) = self.variant(&draw.state.shader, stand_ins) else { continue };
            self.use_program(variant.program);
            self.set_raster(blending.as_ref().unwrap_or(raster));
            if let Some(wanted) = draw.state.texture.as_ref().filter(|&wanted| texture != Some(wanted)) {
                texture = Some(wanted);
                self.textures.bind(&self.gl, 0, texture);
            }
            let upper = draw.upper_textures.map_or(&[][..], |place| &work.upper_textures[place as usize]);
            for (unit, wanted) in DRIVER_UNITS[1..].iter().zip(upper).filter(|(_, wanted)| wanted.is_some()) {
                self.textures.bind(&self.gl, *unit, wanted.as_ref());
            }
            if lacks.contains(Abilities::BORDERS) {
                let textures = [&draw.state.texture].into_iter().chain(upper);
                textures.zip(&variant.borders).for_each(|(texture, uniform)| {
                    self.stand_in_for_sampling(texture.as_ref(), uniform.as_ref())
                });
            }
            let wanted_array = match draw.state.shader.feed {
                Feed::Pool => pool_array,
                Feed::Instances => self.streams.mesh_array,
                Feed::Shaded | Feed::Bitmap => shaded_array,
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
                if sample_depths {
                    self.gl.uniform_2_f32_slice(
                        variant.polygon_offset.as_ref(),
                        &raster.polygon_offset.unwrap_or_default(),
                    );
                }
                let (first, count) = (draw.range.start as i32, draw.range.len() as i32);
                match &draw.instanced {
                    None if logic_op.is_some() => {
                        self.gl.uniform_1_i32(
                            variant.logic_op.as_ref(),
                            logic_op.map_or(0, |op| op.code() as i32),
                        );
                        self.draw_over_backdrop(draw, work);
                    }
                    None if lacks.contains(Abilities::BUFFER_TEXTURES)
                        && draw.state.shader.feed == Feed::Pool =>
                    {
                        self.gl.draw_arrays(mode(draw.class), first, count)
                    }
                    None => self.gl.draw_elements(mode(draw.class), count, glow::UNSIGNED_INT, 4 * first),
                    Some(instanced) => {
                        self.gl.uniform_1_i32(variant.first_object.as_ref(), first);
                        self.draw_instances(draw, instanced, arrays, place);
                    }
                }
            }
        }
        self.streams.release(&self.gl, place);
    }

    /// The vertex array for meshes must be bound, and the work be in the set at `place`.
    fn draw_instances(
        &mut self,
        draw: &Draw,
        instanced: &Instanced,
        arrays: Option<&Arrays<'_>>,
        place: usize,
    ) {
        const OBJECT: Range<u32> = 5..13;
        let (gl, set, entries) =
            (&*self.gl, &self.streams.sets[place], draw.state.shader.needs().object_entries());
        let count = draw.range.len() / entries;
        // SAFETY: the context is current, and the indices are within the vertices that are pointed at.
        unsafe {
            let (length, base) = match (&instanced.mesh, arrays) {
                (Some(mesh), _) if self.meshes.bind(gl, mesh).is_some() => {
                    point_at_mesh(gl, mesh, &instanced.current);
                    (mesh.indices.len(), 0)
                }
                (None, Some(arrays)) => {
                    gl.bind_buffer(glow::ARRAY_BUFFER, Some(set.vertices.buffer));
                    gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(set.indices.buffer));
                    point_at_arrays(gl, arrays, &instanced.current);
                    (arrays.indices.len(), -(arrays.first as i32))
                }
                _ => return,
            };
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(set.objects()));
            let (stride, first) =
                (entries * size_of::<Entry>(), draw.range.start as usize * size_of::<Entry>());
            let inputs =
                if self.facts.abilities.contains(Abilities::BUFFER_TEXTURES) { OBJECT } else { 0..0 };
            for (input, offset) in inputs.zip((first..).step_by(size_of::<Vec4>())) {
                gl.enable_vertex_attrib_array(input);
                gl.vertex_attrib_divisor(input, 1);
                gl.vertex_attrib_pointer_f32(input, 4, glow::FLOAT, false, stride as i32, offset as i32);
            }
            // The driver can fill one part of a huge mesh while it transforms the next.
            let parts = if count == 1 { (length / HUGE_PART).clamp(1, 4) } else { 1 };
            let part = length.div_ceil(parts).next_multiple_of(draw.class.corners());
            for first in (0..length).step_by(part) {
                if first > 0 {
                    gl.flush();
                }
                let (length, offset) = (part.min(length - first) as i32, (first * size_of::<u32>()) as i32);
                if base == 0 {
                    gl.draw_elements_instanced(
                        mode(draw.class),
                        length,
                        glow::UNSIGNED_INT,
                        offset,
                        count as i32,
                    );
                    continue;
                }
                gl.draw_elements_instanced_base_vertex(
                    mode(draw.class),
                    length,
                    glow::UNSIGNED_INT,
                    offset,
                    count as i32,
                    base,
                );
            }
        }
    }
}
