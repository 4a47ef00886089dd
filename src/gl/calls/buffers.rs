//! Buffer objects.

use super::textures::checked_count;
use crate::base::args::{Data, DataMut, Element, Integer, Slice};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::Answer;

/// # Buffer objects
///
/// A buffer holds vertex arrays or indices. While one is bound, the pointer calls and
/// [`draw_elements`](Self::draw_elements) take a [`BufferOffset`](crate::args::BufferOffset) into it, or
/// `None` for its start. Each draw sees the buffer as it is then. A draw that is repeated from
/// unchanged buffers is compiled, and costs what a display list does.
///
/// A buffer holds bytes, so **declare the type of its data** as C does. A draw that would read `f64`
/// as `GL_FLOAT`, or `i32` as `GL_UNSIGNED_BYTE`, is refused. Data of `u8` may be read as anything.
///
/// ```
/// # use glstack::prelude::*;
/// # let mut gl = Gl::headless(8, 8)?;
/// // A position and a colour for each corner.
/// let corners: [[f32; 5]; 3] =
///     [[-1.0, -1.0, 1.0, 0.0, 0.0], [3.0, -1.0, 1.0, 0.0, 0.0], [-1.0, 3.0, 1.0, 0.0, 0.0]];
/// let buffer = gl.gen_buffer();
/// gl.bind_buffer(GL_ARRAY_BUFFER, buffer);
/// gl.buffer_data(GL_ARRAY_BUFFER, size_of_val(&corners), &corners, GL_STATIC_DRAW);
/// gl.vertex_pointer(2, GL_FLOAT, 20, None);
/// gl.color_pointer(3, GL_FLOAT, 20, BufferOffset::new(8));
/// gl.enable_client_state(GL_VERTEX_ARRAY);
/// gl.enable_client_state(GL_COLOR_ARRAY);
/// gl.draw_arrays(GL_TRIANGLES, 0, 3);
/// assert_eq!(gl.picture().pixel(4, 4), Some([255, 0, 0, 255]));
/// # Ok::<(), glstack::Error>(())
/// ```
impl Gl {
    /// Writes `count` unused names to `names`: an array, or one `u32`.
    #[doc(alias("glGenBuffers", "glGenBuffersARB"))]
    #[track_caller]
    pub fn gen_buffers(&mut self, count: impl Integer, names: &mut (impl DataMut + ?Sized)) {
        let mut names = names.numbers_mut();
        self.execute_immediately("gen_buffers", |gl| {
            let count = checked_count(count.into_i32(), names.as_slice())?;
            (0..count).for_each(|place| names.set(place, gl.state.client.buffers.reserve().into()));
            Ok(())
        });
    }

    /// One unused name.
    #[track_caller]
    pub fn gen_buffer(&mut self) -> u32 {
        let mut name = 0;
        self.gen_buffers(1, &mut name);
        name
    }

    /// Frees the first `count` buffers named. An array that lay in one is left with no data.
    #[doc(alias("glDeleteBuffers", "glDeleteBuffersARB"))]
    #[track_caller]
    pub fn delete_buffers(&mut self, count: impl Integer, names: impl Data) {
        let names = Slice::of(&names);
        self.execute_immediately("delete_buffers", |gl| {
            let count = checked_count(count.into_i32(), names)?;
            (0..count).for_each(|place| gl.state.client.delete_buffer(names.get(place) as u32));
            gl.buffer_meshes.forget_deleted(&gl.state.client);
            Ok(())
        });
    }

    /// Whether the name has been bound, and not deleted since.
    #[doc(alias("glIsBuffer", "glIsBufferARB"))]
    #[track_caller]
    pub fn is_buffer(&mut self, buffer: u32) -> bool {
        self.execute_immediately("is_buffer", |gl| Ok(gl.state.client.buffers.get(buffer).is_some()))
            .unwrap_or(false)
    }

    /// Chooses the buffer that the other calls work on. With 0, they take slices again.
    #[doc(alias("glBindBuffer", "glBindBufferARB"))]
    #[track_caller]
    pub fn bind_buffer(&mut self, target: BufferTarget, buffer: u32) {
        if self.execute_immediately("bind_buffer", |_| Ok(())).is_some() {
            self.state.client.bind_buffer(target, buffer);
        }
    }

    /// Makes the bound buffer `size` bytes long, and fills it from `data`, or with zeros for `None`.
    #[doc(alias("glBufferData", "glBufferDataARB"))]
    #[track_caller]
    pub fn buffer_data(
        &mut self,
        target: BufferTarget,
        size: impl Integer,
        data: impl Data,
        usage: BufferUsage,
    ) {
        self.execute_immediately("buffer_data", |gl| {
            gl.state.client.bound_buffer(target, true)?.fill(size.into_i32(), data.numbers(), usage)
        });
    }

    /// Replaces `size` bytes of the bound buffer, from byte `offset` on.
    #[doc(alias("glBufferSubData", "glBufferSubDataARB"))]
    #[track_caller]
    pub fn buffer_sub_data(
        &mut self,
        target: BufferTarget,
        offset: impl Integer,
        size: impl Integer,
        data: impl Data,
    ) {
        let data = Slice::of(&data);
        self.execute_immediately("buffer_sub_data", |gl| {
            let buffer = gl.state.client.bound_buffer(target, true)?;
            buffer.part(offset.into_i32(), size.into_i32(), data).map(|part| buffer.write(part, data))
        });
    }

    /// Reads `size` bytes of the bound buffer, from byte `offset` on.
    #[doc(alias("glGetBufferSubData", "glGetBufferSubDataARB"))]
    #[track_caller]
    pub fn get_buffer_sub_data(
        &mut self,
        target: BufferTarget,
        offset: impl Integer,
        size: impl Integer,
        data: &mut (impl DataMut + ?Sized),
    ) {
        let mut room = data.numbers_mut();
        self.execute_immediately("get_buffer_sub_data", |gl| {
            let buffer = gl.state.client.bound_buffer(target, false)?;
            let part = buffer.part(offset.into_i32(), size.into_i32(), room.as_slice())?;
            buffer.check_room(part.clone(), room.as_slice())?;
            room.set_bytes(&buffer.bytes()[part]);
            Ok(())
        });
    }

    /// Lends `work` the bound buffer as a slice: it is what C does between `glMapBuffer` and
    /// `glUnmapBuffer`. Under `GL_READ_ONLY` its changes are dropped. After an error it is not run.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// # gl.bind_buffer(GL_ARRAY_BUFFER, 1);
    /// gl.buffer_data(GL_ARRAY_BUFFER, 36, None, GL_DYNAMIC_DRAW);
    /// gl.map_buffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY, |points: &mut [[f32; 3]]| points[2][1] = 0.5);
    /// assert_eq!(gl.map_buffer(GL_ARRAY_BUFFER, GL_READ_ONLY, |all: &mut [f32]| all[7]), Some(0.5));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias("glMapBuffer", "glMapBufferARB", "glUnmapBuffer", "glUnmapBufferARB"))]
    #[track_caller]
    pub fn map_buffer<T: Element + Copy + Default, R>(
        &mut self,
        target: BufferTarget,
        access: BufferAccess,
        work: impl FnOnce(&mut [T]) -> R,
    ) -> Option<R> {
        self.execute_immediately("map_buffer", |gl| {
            let buffer = gl.state.client.bound_buffer(target, access != GL_READ_ONLY)?;
            let mut elements =
                vec![T::default(); buffer.bytes().len().checked_div(size_of::<T>()).unwrap_or(0)];
            let length = size_of_val(&elements[..]);
            buffer.check_room(0..length, Slice::of(&elements))?;
            T::flatten_mut(&mut elements).set_bytes(&buffer.bytes()[..length]);
            buffer.access = access;
            let result = work(&mut elements);
            if access != GL_READ_ONLY {
                buffer.write_changes(Slice::of(&elements));
            }
            Ok(result)
        })
    }

    /// Reads the bound buffer's size in bytes, its usage, or the access that it was last mapped with.
    #[doc(alias("glGetBufferParameteriv", "glGetBufferParameterivARB"))]
    #[track_caller]
    pub fn get_buffer_parameteriv(
        &mut self,
        target: BufferTarget,
        name: BufferParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        let found = self.state.client.bound_buffer(target, false).map(|buffer| match name {
            GL_BUFFER_SIZE => Answer::count(buffer.bytes().len()),
            GL_BUFFER_USAGE => Answer::one(buffer.usage.code()),
            GL_BUFFER_ACCESS => Answer::one(buffer.access.code()),
            GL_BUFFER_MAPPED => Answer::one(false),
        });
        self.answer("get_buffer_parameteriv", answer.numbers_mut(), |_| found);
    }
}
