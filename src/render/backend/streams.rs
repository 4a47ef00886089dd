//! The buffers that are filled anew for each submission, without waiting for draws that still read them.
//!
//! A small submission invalidates its buffers, and the driver finds it fresh memory. Doing that by the
//! megabyte is slow, so large ones take turns at a few sets of buffers, each guarded by a fence. The
//! fences also start the driver drawing while the next submission is put together, and keep the
//! program from getting more than a few ahead.

use glow::HasContext;

use crate::render::batch::{Arrays, OUTLINE_REACH, ShadedVertex, Vec4, Work};

/// The texture units of the two buffer textures, and their names in the shaders.
pub(super) const POOL_UNITS: [(u32, &str); 2] = [(2, "pool"), (3, "objects")];

/// How many large submissions may be on their way at once.
const TURNS: usize = 3;

pub(super) struct Stream {
    pub buffer: glow::Buffer,
    capacity: usize,
    /// How it is mapped.
    access: u32,
}

/// Everything that one submission is drawn from.
pub(super) struct Set {
    /// The pool and the objects, each with the texture that reads it.
    entries: [(Stream, glow::Texture); 2],
    /// Shaded vertices, vertex arrays, or the vertices for a user's program.
    pub vertices: Stream,
    pub indices: Stream,
    pub uniforms: Stream,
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
            if length > self.capacity {
                gl.buffer_data_size(glow::COPY_WRITE_BUFFER, room, glow::STREAM_DRAW);
                self.capacity = room as usize;
            }
            let mut mapped = gl.map_buffer_range(
                glow::COPY_WRITE_BUFFER,
                0,
                length as i32,
                glow::MAP_WRITE_BIT | self.access,
            );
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
    fn new(gl: &glow::Context, access: u32) -> Result<Self, String> {
        // SAFETY: the context is current, and the pointers are offsets into our own buffer.
        unsafe {
            let stream = || gl.create_buffer().map(|buffer| Stream { buffer, capacity: 0, access });
            let set = Self {
                entries: [(stream()?, gl.create_texture()?), (stream()?, gl.create_texture()?)],
                vertices: stream()?,
                indices: stream()?,
                uniforms: stream()?,
                pool_array: gl.create_vertex_array()?,
                shaded_array: gl.create_vertex_array()?,
                fence: None,
            };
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
        let contents =
            POOL_UNITS.into_iter().zip([&work.pool, &work.objects]).filter(|_| !work.pool.is_empty());
        for ((stream, texture), ((unit, _), entries)) in self.entries.iter_mut().zip(contents) {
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
            for stream in [pool, objects, self.vertices, self.indices, self.uniforms] {
                gl.delete_buffer(stream.buffer);
            }
            [self.pool_array, self.shaded_array].into_iter().for_each(|array| gl.delete_vertex_array(array));
            self.fence.into_iter().for_each(|fence| gl.delete_sync(fence));
        }
    }
}

impl Streams {
    pub fn new(gl: &glow::Context) -> Result<Self, String> {
        let accesses =
            [glow::MAP_INVALIDATE_BUFFER_BIT].into_iter().chain([glow::MAP_UNSYNCHRONIZED_BIT; TURNS]);
        let sets = accesses.map(|access| Set::new(gl, access)).collect::<Result<_, _>>()?;
        // SAFETY: the context is current.
        let (mesh_array, custom_array) = unsafe { (gl.create_vertex_array()?, gl.create_vertex_array()?) };
        Ok(Self { sets, last_turn: 0, mesh_array, custom_array })
    }

    /// Uploads the work, and returns which set it is in. [`Self::release`] must follow its draws.
    pub fn upload(&mut self, gl: &glow::Context, work: &Work, arrays: Option<&Arrays<'_>>) -> Option<usize> {
        let mut place = 0;
        if work.is_large() {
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
        [self.mesh_array, self.custom_array]
            .into_iter()
            .for_each(|array| unsafe { gl.delete_vertex_array(array) });
    }
}
