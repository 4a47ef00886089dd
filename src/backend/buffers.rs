//! Vertices in the driver's memory: streams that are refilled, and meshes that stay.

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use glow::HasContext;

use crate::batch::{Compiled, Layout, Slot};

/// A buffer that is filled anew for each submission.
pub(super) struct Stream {
    pub buffer: glow::Buffer,
    capacity: usize,
}

impl Stream {
    fn new(gl: &glow::Context) -> Result<Self, String> {
        // SAFETY: the context is current.
        Ok(Self { buffer: unsafe { gl.create_buffer()? }, capacity: 0 })
    }

    /// Replaces the content without waiting for draws that still read the old one. Returns whether
    /// the driver had room.
    #[must_use]
    pub fn fill<T: bytemuck::Pod>(&mut self, gl: &glow::Context, items: &[T]) -> bool {
        let bytes: &[u8] = bytemuck::cast_slice(items);
        if bytes.is_empty() {
            return true;
        }
        let Ok(room) = i32::try_from(bytes.len().next_power_of_two().max(1 << 16)) else { return false };
        // SAFETY: the context is current. A mapping that is not null has the length asked for.
        unsafe {
            gl.bind_buffer(glow::COPY_WRITE_BUFFER, Some(self.buffer));
            if bytes.len() > self.capacity {
                gl.buffer_data_size(glow::COPY_WRITE_BUFFER, room, glow::STREAM_DRAW);
                self.capacity = room as usize;
            }
            let access = glow::MAP_WRITE_BIT | glow::MAP_INVALIDATE_BUFFER_BIT;
            let mapped = gl.map_buffer_range(glow::COPY_WRITE_BUFFER, 0, bytes.len() as i32, access);
            if mapped.is_null() {
                self.capacity = 0;
                return false;
            }
            mapped.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            gl.unmap_buffer(glow::COPY_WRITE_BUFFER);
        }
        true
    }
}

pub(super) struct Streams {
    pub vertices: Stream,
    pub indices: Stream,
    pub instances: Stream,
    pub uniforms: Stream,
    /// For streamed vertices, one for each layout that has been used.
    arrays: [Option<glow::VertexArray>; 16],
    /// Pointed at whichever mesh is drawn: as instances, and by a user's program.
    pub instance_array: glow::VertexArray,
    pub custom_array: glow::VertexArray,
    /// For the triangle that presents the canvas.
    pub empty_array: glow::VertexArray,
}

impl Streams {
    pub fn new(gl: &glow::Context) -> Result<Self, String> {
        // SAFETY: the context is current.
        let array = || unsafe { gl.create_vertex_array() };
        Ok(Self {
            vertices: Stream::new(gl)?,
            indices: Stream::new(gl)?,
            instances: Stream::new(gl)?,
            uniforms: Stream::new(gl)?,
            arrays: [None; 16],
            instance_array: array()?,
            custom_array: array()?,
            empty_array: array()?,
        })
    }

    /// Binds the vertex array that reads the stream in this layout.
    pub fn bind_layout(&mut self, gl: &glow::Context, layout: Layout) -> Option<()> {
        let array = &mut self.arrays[usize::from(layout.bits())];
        // SAFETY: the context is current, and the pointers are offsets into our own buffer.
        unsafe {
            if array.is_some() {
                gl.bind_vertex_array(*array);
                return Some(());
            }
            *array = Some(gl.create_vertex_array().ok()?);
            gl.bind_vertex_array(*array);
            gl.bind_buffer(glow::ARRAY_BUFFER, Some(self.vertices.buffer));
            gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(self.indices.buffer));
            let inputs = (0..6).filter(|&input| input < 2 || layout.bits() >> (input - 2) & 1 == 1);
            for (slot, input) in inputs.enumerate() {
                point(gl, input, layout.slots() * size_of::<Slot>(), slot * size_of::<Slot>());
            }
        }
        Some(())
    }

    pub fn delete(&mut self, gl: &glow::Context) {
        let arrays = [self.instance_array, self.custom_array, self.empty_array];
        // SAFETY: the context is current, and the device is not used again.
        unsafe {
            for stream in [&self.vertices, &self.indices, &self.instances, &self.uniforms] {
                gl.delete_buffer(stream.buffer);
            }
            self.arrays.iter().flatten().chain(&arrays).for_each(|&array| gl.delete_vertex_array(array));
        }
    }
}

/// Feeds a shader input four floats at a time from the bound array buffer.
///
/// # Safety
/// The context must be current, with a vertex array and an array buffer bound.
pub(super) unsafe fn point(gl: &glow::Context, input: u32, stride: usize, offset: usize) {
    // SAFETY: the caller's promise.
    unsafe {
        gl.enable_vertex_attrib_array(input);
        gl.vertex_attrib_pointer_f32(input, 4, glow::FLOAT, false, stride as i32, offset as i32);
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
