//! The buffers that are filled anew for each submission, without waiting for draws that still read them.
//!
//! A small submission invalidates its buffers, and the driver finds it fresh memory. Doing that by the
//! megabyte is slow, so large ones take turns at a few sets of buffers, each guarded by a fence. The
//! fences also start the driver drawing while the next submission is put together, and keep the
//! program from getting more than a few ahead.

use glow::HasContext;

use crate::render::abilities::Abilities;
use crate::render::batch::{Arrays, ENTRY_BITS, Entry, OUTLINE_REACH, ShadedVertex, Vec4, Work};

/// The texture units of the two buffer textures, and their names in the shaders.
pub(super) const POOL_UNITS: [(u32, &str); 2] = [(2, "pool"), (3, "objects")];

/// How many texels a row has, where 2D textures stand in for those.
pub(super) const POOL_WIDTH: usize = 1024;

/// How many large submissions may be on their way at once.
const TURNS: usize = 3;

pub(super) struct Stream {
    pub buffer: glow::Buffer,
    capacity: usize,
    /// How it is mapped, if the driver maps buffers.
    access: Option<u32>,
}

/// Everything that one submission is drawn from.
pub(super) struct Set {
    /// The pool and the objects, each with the texture that reads it.
    entries: [(Stream, glow::Texture); 2],
    /// Shaded vertices, vertex arrays, or the vertices for a user's program.
    pub vertices: Stream,
    pub indices: Stream,
    pub uniforms: Stream,
    /// Without buffer textures, the indices again, as a vertex input. WebGL keeps the two uses apart.
    pooled_indices: Option<Stream>,
    /// Has the indices and no attributes.
    pub pool_array: glow::VertexArray,
    pub shaded_array: glow::VertexArray,
    /// Passed once the driver is done with the set.
    fence: Option<glow::Fence>,
}

pub(super) struct Streams {
    /// The first is for small submissions.
    pub sets: Vec<Set>,
    last_turn: usize,
    /// These are pointed at whatever is drawn: as instances, and by a user's program.
    pub mesh_array: glow::VertexArray,
    pub custom_array: glow::VertexArray,
    pub empty_array: glow::VertexArray,
}

impl Stream {
    /// Replaces the content. `None` if the driver has no room.
    pub fn fill<T: bytemuck::Pod>(&mut self, gl: &glow::Context, items: &[T]) -> Option<()> {
        self.fill_with_parts(gl, &[items])
    }

    /// Replaces the content with these, one after another.
    fn fill_with_parts<T: bytemuck::Pod>(&mut self, gl: &glow::Context, parts: &[&[T]]) -> Option<()> {
        let length: usize = parts.iter().map(|part| size_of_val(*part)).sum();
        if length == 0 {
            return Some(());
        }
        let room = i32::try_from(length.next_power_of_two().max(1 << 12)).ok()?;
        // SAFETY: the context is current. A mapping that is not null has the length asked for.
        unsafe {
            gl.bind_buffer(glow::COPY_WRITE_BUFFER, Some(self.buffer));
            let Some(access) = self.access else {
                gl.buffer_data_u8_slice(
                    glow::COPY_WRITE_BUFFER,
                    bytemuck::cast_slice(&parts.concat()),
                    glow::STREAM_DRAW,
                );
                return Some(());
            };
            if length > self.capacity {
                gl.buffer_data_size(glow::COPY_WRITE_BUFFER, room, glow::STREAM_DRAW);
                self.capacity = room as usize;
            }
            let mut mapped =
                gl.map_buffer_range(glow::COPY_WRITE_BUFFER, 0, length as i32, glow::MAP_WRITE_BIT | access);
            if mapped.is_null() {
                self.capacity = 0;
                return None;
            }
            for bytes in parts.iter().map(|part| bytemuck::cast_slice::<T, u8>(part)) {
                mapped.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
                mapped = mapped.add(bytes.len());
            }
            gl.unmap_buffer(glow::COPY_WRITE_BUFFER);
        }
        Some(())
    }
}

impl Set {
    fn new(gl: &glow::Context, access: Option<u32>, abilities: Abilities) -> Result<Self, String> {
        // SAFETY: the context is current, and the pointers are offsets into our own buffer.
        unsafe {
            let stream = || gl.create_buffer().map(|buffer| Stream { buffer, capacity: 0, access });
            let set = Self {
                entries: [(stream()?, gl.create_texture()?), (stream()?, gl.create_texture()?)],
                vertices: stream()?,
                indices: stream()?,
                uniforms: stream()?,
                pooled_indices: (!abilities.contains(Abilities::BUFFER_TEXTURES)).then(stream).transpose()?,
                pool_array: gl.create_vertex_array()?,
                shaded_array: gl.create_vertex_array()?,
                fence: None,
            };
            if let Some(indices) = &set.pooled_indices {
                gl.bind_vertex_array(Some(set.pool_array));
                gl.bind_buffer(glow::ARRAY_BUFFER, Some(indices.buffer));
                gl.enable_vertex_attrib_array(0);
                gl.vertex_attrib_pointer_i32(0, 1, glow::INT, 0, 0);
            }
            for array in [set.pool_array, set.shaded_array] {
                gl.bind_vertex_array(Some(array));
                gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(set.indices.buffer));
            }
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(set.vertices.buffer));
            let stride = size_of::<ShadedVertex>() as i32;
            for (input, offset) in (0..).zip((0..stride).step_by(size_of::<Vec4>())) {
                gl.enable_vertex_attrib_array(input);
                gl.vertex_attrib_pointer_f32(input, 4, glow::FLOAT, false, stride, offset);
            }
            Ok(set)
        }
    }

    pub fn objects(&self) -> glow::Buffer {
        self.entries[1].0.buffer
    }

    fn fill(&mut self, gl: &glow::Context, work: &Work, arrays: Option<&Arrays<'_>>) -> Option<()> {
        match arrays {
            Some(arrays) => {
                let [a, b, c, d] =
                    arrays.attributes.map(|array| array.map_or(&[][..], |(numbers, _)| numbers));
                self.vertices.fill_with_parts(gl, &[a, b, c, d, &[0.0; 4 * OUTLINE_REACH]])?
            }
            None => self.vertices.fill(gl, &work.shaded)?,
        }
        self.indices.fill(gl, arrays.map_or(&work.indices[..], |arrays| arrays.indices))?;
        self.uniforms.fill(gl, &work.uniforms)?;
        self.pooled_indices.iter_mut().try_for_each(|indices| indices.fill(gl, &work.indices))?;
        let contents =
            POOL_UNITS.into_iter().zip([&work.pool, &work.objects]).filter(|_| !work.pool.is_empty());
        for ((stream, texture), ((unit, _), entries)) in self.entries.iter_mut().zip(contents) {
            if self.pooled_indices.is_some() {
                fill_rows(gl, unit, *texture, std::mem::replace(&mut stream.capacity, 1) == 0, entries);
                continue;
            }
            stream.fill(gl, entries)?;
            // SAFETY: the context is current, and the objects are its own.
            unsafe {
                gl.active_texture(glow::TEXTURE0 + unit);
                gl.bind_texture(glow::TEXTURE_BUFFER, Some(*texture));
                // As integers, since a driver may alter the bits of what is not a sound float.
                gl.tex_buffer(glow::TEXTURE_BUFFER, glow::RGBA32UI, Some(stream.buffer));
                gl.active_texture(glow::TEXTURE0);
            }
        }
        Some(())
    }

    fn delete(self, gl: &glow::Context) {
        let [(pool, pool_texture), (objects, objects_texture)] = self.entries;
        // SAFETY: the context is current, and the objects are forgotten.
        unsafe {
            [pool_texture, objects_texture].into_iter().for_each(|texture| gl.delete_texture(texture));
            for stream in [pool, objects, self.vertices, self.indices, self.uniforms]
                .into_iter()
                .chain(self.pooled_indices)
            {
                gl.delete_buffer(stream.buffer);
            }
            [self.pool_array, self.shaded_array].into_iter().for_each(|array| gl.delete_vertex_array(array));
            self.fence.into_iter().for_each(|fence| gl.delete_sync(fence));
        }
    }
}

/// Puts entries in a 2D texture, and binds it to a unit.
fn fill_rows(gl: &glow::Context, unit: u32, texture: glow::Texture, is_new: bool, entries: &[Entry]) {
    use glow::{PixelUnpackData::Slice, RGBA_INTEGER, TEXTURE_2D, UNSIGNED_INT};
    let (rows, rest) = entries.as_flattened().as_chunks::<POOL_WIDTH>();
    let parts = [(0, [POOL_WIDTH, rows.len()], rows.as_flattened()), (rows.len(), [rest.len(), 1], rest)];
    // SAFETY: the context is current, the texture is its own, and each part has the texels that are read.
    unsafe {
        gl.active_texture(glow::TEXTURE0 + unit);
        gl.bind_texture(TEXTURE_2D, Some(texture));
        if is_new {
            gl.tex_storage_2d(
                TEXTURE_2D,
                1,
                glow::RGBA32UI,
                POOL_WIDTH as i32,
                ((4 << ENTRY_BITS) / POOL_WIDTH) as i32,
            );
            for filter in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                gl.tex_parameter_i32(TEXTURE_2D, filter, glow::NEAREST as i32);
            }
        }
        for (bottom, size, texels) in parts.into_iter().filter(|(.., texels)| !texels.is_empty()) {
            let ([width, height], texels) =
                (size.map(|side| side as i32), Slice(Some(bytemuck::cast_slice(texels))));
            gl.tex_sub_image_2d(
                TEXTURE_2D,
                0,
                0,
                bottom as i32,
                width,
                height,
                RGBA_INTEGER,
                UNSIGNED_INT,
                texels,
            );
        }
        gl.active_texture(glow::TEXTURE0);
    }
}

impl Streams {
    pub fn new(gl: &glow::Context, abilities: Abilities) -> Result<Self, String> {
        let accesses =
            [glow::MAP_INVALIDATE_BUFFER_BIT].into_iter().chain([glow::MAP_UNSYNCHRONIZED_BIT; TURNS]);
        let sets = match abilities.contains(Abilities::BUFFER_MAPPING) {
            true => accesses.map(|access| Set::new(gl, Some(access), abilities)).collect::<Result<_, _>>()?,
            false => vec![Set::new(gl, None, abilities)?],
        };
        // SAFETY: the context is current.
        let array = || unsafe { gl.create_vertex_array() };
        Ok(Self { sets, last_turn: 0, mesh_array: array()?, custom_array: array()?, empty_array: array()? })
    }

    /// Uploads the work, and returns which set it is in. [`Self::release`] must follow its draws.
    pub fn upload(&mut self, gl: &glow::Context, work: &Work, arrays: Option<&Arrays<'_>>) -> Option<usize> {
        let mut place = 0;
        if work.is_large() && self.sets.len() > 1 {
            self.last_turn = self.last_turn % TURNS + 1;
            place = self.last_turn;
        }
        let set = &mut self.sets[place];
        if let Some(fence) = set.fence.take() {
            // SAFETY: the context is current, and the fence is its own.
            unsafe {
                while gl.client_wait_sync(fence, glow::SYNC_FLUSH_COMMANDS_BIT, i32::MAX)
                    == glow::TIMEOUT_EXPIRED
                {}
                gl.delete_sync(fence);
            }
        }
        set.fill(gl, work, arrays).map(|()| place)
    }

    pub fn release(&mut self, gl: &glow::Context, place: usize) {
        if place > 0 {
            // SAFETY: the context is current.
            unsafe {
                self.sets[place].fence =
                    gl.fence_sync(glow::SYNC_GPU_COMMANDS_COMPLETE, 0).inspect_err(|_| gl.finish()).ok();
                gl.flush();
            }
        }
    }

    pub fn delete(&mut self, gl: &glow::Context) {
        self.sets.drain(..).for_each(|set| set.delete(gl));
        // SAFETY: the context is current, and the device is not used again.
        [self.mesh_array, self.custom_array, self.empty_array]
            .into_iter()
            .for_each(|array| unsafe { gl.delete_vertex_array(array) });
    }
}
