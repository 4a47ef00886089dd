//! Binding buffer objects, and reading vertex arrays that lie in them.

use super::buffers::{Buffer, Layout};
use super::{Checked, ClientState, Vertex, refuse};
use crate::base::enums::*;

impl ClientState {
    pub fn bind_buffer(&mut self, target: BufferTarget, name: u32) {
        if name != 0 {
            self.buffers.create(name);
        }
        self.now.bound_buffers[target as usize] = name;
    }

    /// `changes` says whether its bytes are about to change.
    pub fn bound_buffer(&mut self, target: BufferTarget, changes: bool) -> Checked<&mut Buffer> {
        match self.buffers.get_mut(self.now.binding(target), changes) {
            Some(buffer) => Ok(buffer),
            None => refuse!(GL_INVALID_OPERATION, "no buffer is bound to {target}. Call bind_buffer first."),
        }
    }

    /// Whatever was bound to it is bound to 0, so every name in a binding or a layout has its buffer.
    pub fn delete_buffer(&mut self, name: u32) {
        self.buffers.delete(name);
        for client in self.stack.iter_mut().map(|(_, saved)| saved).chain([&mut self.now]) {
            client.bound_buffers = client.bound_buffers.map(|bound| if bound == name { 0 } else { bound });
            for array in client.arrays.iter_mut().chain(&mut client.upper_arrays) {
                array.layout.take_if(|layout| layout.buffer == name);
            }
        }
    }

    pub fn buffer_of(&self, layout: &Layout) -> &Buffer {
        self.buffers.get(layout.buffer).expect("deleting a buffer drops its layouts")
    }

    /// Refuses an index that an enabled array cannot supply, whether that is a copy or in a buffer.
    pub fn check_element(&self, index: usize) -> Checked {
        self.now.check_index(index)?;
        self.now.enabled_arrays().try_for_each(|(name, array)| match &array.layout {
            Some(layout) => self.buffer_of(layout).check_element(layout, index, name),
            None => Ok(()),
        })
    }

    /// What the enabled arrays hold at an index that [`Self::check_element`] has passed.
    #[inline]
    pub fn element(&self, index: usize) -> Vertex {
        self.now.vertex(|array| self.read(array, index))
    }

    /// What the enabled arrays of the upper texture units hold there.
    pub fn upper_element(&self, index: usize) -> [Option<[f32; 4]>; super::UNITS - 1] {
        self.now.upper_arrays.each_ref().map(|array| array.enabled.then(|| self.read(array, index)))
    }

    #[inline]
    fn read(&self, array: &super::Array, index: usize) -> [f32; 4] {
        match &array.layout {
            Some(layout) => self.buffer_of(layout).element(layout, index),
            None => array.element(index),
        }
    }
}
