//! State that display lists do not record: vertex arrays, and how pixels lie in memory.

use std::ops::Range;
use std::sync::Arc;

use super::buffers::{Buffers, Layout};
use super::{AttributeMask, Checked, MAX_ATTRIB_DEPTH, UNITS, Vertex, not_negative, refuse};
use crate::base::args::Value;
use crate::base::enums::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PixelStore {
    pub swap_bytes: bool,
    pub lsb_first: bool,
    pub row_length: usize,
    pub skip_rows: usize,
    pub skip_pixels: usize,
    pub alignment: usize,
}

impl Default for PixelStore {
    fn default() -> Self {
        Self {
            swap_bytes: false,
            lsb_first: false,
            row_length: 0,
            skip_rows: 0,
            skip_pixels: 0,
            alignment: 4,
        }
    }
}

impl PixelStoreParameter {
    pub(super) fn is_for_unpacking(self) -> bool {
        self.code() < GL_PACK_SWAP_BYTES.code()
    }
}

/// How many vertex arrays there are.
pub(crate) const ARRAYS: usize = 5;

/// A copy of the user's array, packed, or its place in a buffer object.
#[derive(Clone, Debug, Default)]
pub(crate) struct Array {
    pub enabled: bool,
    /// How many numbers an element has.
    pub size: usize,
    pub numbers: Arc<Vec<f32>>,
    /// With one, there are no numbers.
    pub layout: Option<Layout>,
}

impl Array {
    #[inline]
    pub fn len(&self) -> usize {
        self.numbers.len() / self.size.max(1)
    }

    #[inline]
    pub fn part(&self, elements: Range<usize>) -> &[f32] {
        &self.numbers[elements.start * self.size..elements.end * self.size]
    }

    /// Filled out to four numbers.
    #[inline(always)]
    pub fn element(&self, index: usize) -> [f32; 4] {
        match *self.part(index..index + 1) {
            [x, y, z] => [x, y, z, 1.0],
            [x, y] => [x, y, 0.0, 1.0],
            [x, y, z, w] => [x, y, z, w],
            [x, ..] => [x, 0.0, 0.0, 1.0],
            [] => [0.0, 0.0, 0.0, 1.0],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Client {
    pub pack: PixelStore,
    pub unpack: PixelStore,
    /// In the order of `ClientArray`.
    pub arrays: [Array; ARRAYS],
    /// The texture coordinates of the upper units.
    pub upper_arrays: [Array; UNITS - 1],
    /// The unit whose array the calls mean by `GL_TEXTURE_COORD_ARRAY`.
    pub active_unit: usize,
    /// In the order of `BufferTarget`.
    pub bound_buffers: [u32; 2],
}

#[derive(Default)]
pub(crate) struct ClientState {
    pub now: Client,
    pub stack: Vec<(ClientAttribMask, Client)>,
    pub buffers: Buffers,
}

impl ClientState {
    pub fn push(&mut self, mask: ClientAttribMask) -> Checked {
        if self.stack.len() == MAX_ATTRIB_DEPTH {
            refuse!(
                GL_STACK_OVERFLOW,
                "the stack is full at {MAX_ATTRIB_DEPTH}: is a pop_client_attrib missing?"
            );
        }
        self.stack.push((mask, self.now.clone()));
        Ok(())
    }

    pub fn pop(&mut self) -> Checked {
        let Some((mask, saved)) = self.stack.pop() else {
            refuse!(GL_STACK_UNDERFLOW, "there is no push_client_attrib left for it to undo.")
        };
        if mask.contains(GL_CLIENT_PIXEL_STORE_BIT) {
            (self.now.pack, self.now.unpack) = (saved.pack, saved.unpack);
        }
        if mask.contains(GL_CLIENT_VERTEX_ARRAY_BIT) {
            (self.now.arrays, self.now.upper_arrays) = (saved.arrays, saved.upper_arrays);
            self.now.active_unit = saved.active_unit;
            self.now.bound_buffers = saved.bound_buffers;
        }
        Ok(())
    }
}

impl Client {
    pub fn set_pixel_store(&mut self, name: PixelStoreParameter, value: Value) -> Checked {
        let number = value.number(name)?.round() as i32;
        let store = if name.is_for_unpacking() { &mut self.unpack } else { &mut self.pack };
        match name {
            GL_PACK_SWAP_BYTES | GL_UNPACK_SWAP_BYTES => store.swap_bytes = value.truth(name)?,
            GL_PACK_LSB_FIRST | GL_UNPACK_LSB_FIRST => store.lsb_first = value.truth(name)?,
            GL_PACK_ROW_LENGTH | GL_UNPACK_ROW_LENGTH => {
                store.row_length = not_negative("row length", number)?
            }
            GL_PACK_SKIP_ROWS | GL_UNPACK_SKIP_ROWS => store.skip_rows = not_negative("count", number)?,
            GL_PACK_SKIP_PIXELS | GL_UNPACK_SKIP_PIXELS => store.skip_pixels = not_negative("count", number)?,
            GL_PACK_ALIGNMENT | GL_UNPACK_ALIGNMENT => match number {
                1 | 2 | 4 | 8 => store.alignment = number as usize,
                _ => refuse!(GL_INVALID_VALUE, "{name} is {number}. It must be 1, 2, 4 or 8."),
            },
        }
        Ok(())
    }

    pub fn array(&self, array: ClientArray) -> &Array {
        &self.arrays[array as usize]
    }

    /// The array that the calls reach by this name.
    pub fn named(&self, array: ClientArray) -> &Array {
        match (array, self.active_unit) {
            (GL_TEXTURE_COORD_ARRAY, unit @ 1..) => &self.upper_arrays[unit - 1],
            _ => self.array(array),
        }
    }

    pub fn named_mut(&mut self, array: ClientArray) -> &mut Array {
        match (array, self.active_unit) {
            (GL_TEXTURE_COORD_ARRAY, unit @ 1..) => &mut self.upper_arrays[unit - 1],
            _ => &mut self.arrays[array as usize],
        }
    }

    #[inline]
    pub fn has_upper_arrays(&self) -> bool {
        self.upper_arrays.iter().any(|array| array.enabled)
    }

    pub fn binding(&self, target: BufferTarget) -> u32 {
        self.bound_buffers[target as usize]
    }

    pub fn enabled_arrays(&self) -> impl Iterator<Item = (ClientArray, &Array)> {
        let upper = self.upper_arrays.iter().map(|array| (GL_TEXTURE_COORD_ARRAY, array));
        ClientArray::ALL.iter().copied().zip(&self.arrays).chain(upper).filter(|(_, array)| array.enabled)
    }

    /// Whether an enabled array lies in a buffer object.
    #[inline]
    pub fn reads_buffers(&self) -> bool {
        self.arrays.iter().any(|array| array.enabled && array.layout.is_some())
    }

    /// Refuses an index that is past the end of an enabled array that was copied.
    pub fn check_index(&self, index: usize) -> Checked {
        for (name, array) in self.enabled_arrays().filter(|(_, array)| array.layout.is_none()) {
            match array.len() {
                length if index < length => {}
                0 => refuse!(
                    GL_INVALID_OPERATION,
                    "{name} is enabled but has no data. Call its *_pointer first, and after filling the array, since that call copies it."
                ),
                length => {
                    refuse!(GL_INVALID_VALUE, "it reads element {index} of {name}, which has only {length}.")
                }
            }
        }
        Ok(())
    }

    /// What the enabled arrays hold at an index that [`Self::check_index`] has passed, if all are copies.
    #[inline]
    pub fn element(&self, index: usize) -> Vertex {
        self.vertex(|array| array.element(index))
    }

    /// The vertex made of what `element` reads from each enabled array.
    #[inline(always)]
    pub(super) fn vertex(&self, element: impl Fn(&Array) -> [f32; 4]) -> Vertex {
        let read = |array| Some(self.array(array)).filter(|array| array.enabled).map(&element);
        let mut vertex = Vertex::BARE;
        if let Some(position) = read(GL_VERTEX_ARRAY) {
            vertex.position = position;
        }
        if let Some(color) = read(GL_COLOR_ARRAY) {
            (vertex.color, vertex.mask) = (color, vertex.mask | AttributeMask::COLOR);
        }
        if let Some([x, y, z, _]) = read(GL_NORMAL_ARRAY) {
            (vertex.normal, vertex.mask) = ([x, y, z], vertex.mask | AttributeMask::NORMAL);
        }
        if let Some(tex_coord) = read(GL_TEXTURE_COORD_ARRAY) {
            (vertex.tex_coord, vertex.mask) = (tex_coord, vertex.mask | AttributeMask::TEX_COORD);
        }
        if let Some([flag, ..]) = read(GL_EDGE_FLAG_ARRAY) {
            (vertex.edge_flag, vertex.mask) = ((flag != 0.0).into(), vertex.mask | AttributeMask::EDGE_FLAG);
        }
        vertex
    }
}
