//! Vertex arrays.

use super::reused;
use crate::base::args::{Data, Integer, Pointer};
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::ClientCall;
use crate::gl::Gl;
use crate::gl::execute::ArrayDraw;
use crate::state::pixels::normalized;
use crate::state::{AttributeMask, Checked, Layout, not_negative, refuse};

/// # Vertex arrays
///
/// C keeps the pointer and reads it at each draw. These calls copy the slice instead, so call them
/// again after changing it. A stride is in bytes, as in C, and 0 means packed. For an attribute that
/// starts part of the way in, pass `&data[3..]`.
///
/// While a [buffer object](#buffer-objects) is bound, they take an offset into it and copy nothing.
impl Gl {
    /// Makes the array draws read an array.
    #[doc(alias = "glEnableClientState")]
    #[track_caller]
    pub fn enable_client_state(&mut self, array: ClientArray) {
        self.switch_array(array, true);
    }

    /// Makes the array draws take the current value instead of reading an array.
    #[doc(alias = "glDisableClientState")]
    #[track_caller]
    pub fn disable_client_state(&mut self, array: ClientArray) {
        self.switch_array(array, false);
    }

    /// Copies the positions, of 2 to 4 numbers each.
    #[doc(alias = "glVertexPointer")]
    #[track_caller]
    pub fn vertex_pointer(
        &mut self,
        size: impl Integer,
        kind: DataType,
        stride: impl Integer,
        data: impl Data,
    ) {
        self.point_at(
            "vertex_pointer",
            GL_VERTEX_ARRAY,
            size.into_i32(),
            kind,
            stride.into_i32(),
            data.pointer(),
            0,
        );
    }

    /// Copies the normals, of 3 numbers each.
    #[doc(alias = "glNormalPointer")]
    #[track_caller]
    pub fn normal_pointer(&mut self, kind: DataType, stride: impl Integer, data: impl Data) {
        self.point_at("normal_pointer", GL_NORMAL_ARRAY, 3, kind, stride.into_i32(), data.pointer(), 0);
    }

    /// Copies the colours, of 3 or 4 numbers each.
    #[doc(alias = "glColorPointer")]
    #[track_caller]
    pub fn color_pointer(
        &mut self,
        size: impl Integer,
        kind: DataType,
        stride: impl Integer,
        data: impl Data,
    ) {
        self.point_at(
            "color_pointer",
            GL_COLOR_ARRAY,
            size.into_i32(),
            kind,
            stride.into_i32(),
            data.pointer(),
            0,
        );
    }

    /// Copies the texture coordinates, of 1 to 4 numbers each.
    #[doc(alias = "glTexCoordPointer")]
    #[track_caller]
    pub fn tex_coord_pointer(
        &mut self,
        size: impl Integer,
        kind: DataType,
        stride: impl Integer,
        data: impl Data,
    ) {
        self.point_at(
            "tex_coord_pointer",
            GL_TEXTURE_COORD_ARRAY,
            size.into_i32(),
            kind,
            stride.into_i32(),
            data.pointer(),
            0,
        );
    }

    /// Copies the edge flags.
    #[doc(alias = "glEdgeFlagPointer")]
    #[track_caller]
    pub fn edge_flag_pointer(&mut self, stride: impl Integer, data: impl Data) {
        self.point_at(
            "edge_flag_pointer",
            GL_EDGE_FLAG_ARRAY,
            1,
            GL_UNSIGNED_BYTE,
            stride.into_i32(),
            data.pointer(),
            0,
        );
    }

    /// Copies and enables the arrays that `format` names from one slice of floats, and disables the
    /// others.
    #[doc(alias = "glInterleavedArrays")]
    #[track_caller]
    pub fn interleaved_arrays(&mut self, format: InterleavedFormat, stride: impl Integer, data: impl Data) {
        let (sizes, data) = (interleaved_sizes(format), data.pointer());
        let stride = match stride.into_i32() {
            0 => 4 * sizes.iter().sum::<i32>(),
            stride => stride,
        };
        let check =
            |gl: &mut Self| stride_in_numbers(stride, GL_FLOAT).and(gl.offset_in(GL_ARRAY_BUFFER, data));
        if self.validate("interleaved_arrays", check).is_none() {
            return;
        }
        let (mut start, arrays) =
            (0, [GL_TEXTURE_COORD_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_VERTEX_ARRAY]);
        for (array, size) in arrays.into_iter().zip(sizes) {
            self.switch_array(array, size > 0);
            if size > 0 {
                self.point_at("interleaved_arrays", array, size, GL_FLOAT, stride, data, start);
            }
            start += size as usize;
        }
        self.disable_client_state(GL_EDGE_FLAG_ARRAY);
    }

    /// One vertex from the enabled arrays, between `begin` and `end`.
    #[doc(alias("glArrayElement", "glArrayElementEXT"))]
    #[track_caller]
    pub fn array_element(&mut self, index: impl Integer) {
        let found = self.validate_listable("array_element", |gl| {
            let (client, index) = (&gl.state.client, not_negative("index", index.into_i32())?);
            client.check_element(index).map(|()| (index, client.element(index)))
        });
        let Some((index, vertex)) = found else { return };
        self.issue_upper_element(index);
        self.announce_client(ClientCall::ReadArrays);
        let commands = [
            (vertex.mask.contains(AttributeMask::COLOR), Command::Color(vertex.color)),
            (vertex.mask.contains(AttributeMask::NORMAL), Command::Normal(vertex.normal)),
            (vertex.mask.contains(AttributeMask::TEX_COORD), Command::TexCoord(vertex.tex_coord)),
            (vertex.mask.contains(AttributeMask::EDGE_FLAG), Command::EdgeFlag(vertex.edge_flag != 0)),
            (self.state.client.now.array(GL_VERTEX_ARRAY).enabled, Command::Vertex(vertex.position)),
        ];
        for (_, command) in commands.into_iter().filter(|(is_enabled, _)| *is_enabled) {
            self.issue(command);
        }
    }

    /// Draws `count` vertices from the enabled arrays, starting at `first`.
    #[doc(alias("glDrawArrays", "glDrawArraysEXT"))]
    #[track_caller]
    pub fn draw_arrays(&mut self, primitive: Primitive, first: impl Integer, count: impl Integer) {
        let draw = self.validate_listable("draw_arrays", |_| {
            let (first, count) =
                (not_negative("first index", first.into_i32())?, not_negative("count", count.into_i32())?);
            Ok(ArrayDraw { primitive, first, count, indices: None })
        });
        if let Some(draw) = draw {
            self.draw_from_arrays("draw_arrays", draw);
        }
    }

    /// Draws the vertices of the enabled arrays that the first `count` indices name.
    #[doc(alias = "glDrawElements")]
    #[track_caller]
    pub fn draw_elements(
        &mut self,
        primitive: Primitive,
        count: impl Integer,
        kind: DataType,
        indices: impl Data,
    ) {
        self.draw_indexed("draw_elements", primitive, count.into_i32(), kind, indices.pointer());
    }

    #[track_caller]
    pub(super) fn draw_indexed(
        &mut self,
        call: &'static str,
        primitive: Primitive,
        count: i32,
        kind: DataType,
        indices: Pointer<'_>,
    ) {
        let checked = self.validate_listable(call, |gl| {
            let draw = ArrayDraw { primitive, first: 0, count: not_negative("count", count)?, indices: None };
            if !matches!(kind, GL_UNSIGNED_BYTE | GL_UNSIGNED_SHORT | GL_UNSIGNED_INT) {
                refuse!(
                    GL_INVALID_ENUM,
                    "indices cannot be {kind}. Say GL_UNSIGNED_INT, which takes any integers."
                );
            }
            if let Some((buffer, offset)) = gl.offset_in(GL_ELEMENT_ARRAY_BUFFER, indices)? {
                let layout =
                    Layout { buffer, offset, stride: kind.bytes(), size: 1, kind, is_normalized: false };
                return Ok((draw, Some(layout)));
            }
            let indices = indices.slice();
            if draw.count > indices.len() {
                refuse!(
                    GL_INVALID_VALUE,
                    "the count is {count}, but the slice has {} indices.",
                    indices.len()
                );
            }
            Ok((ArrayDraw { indices: Some(indices), ..draw }, None))
        });
        match checked {
            Some((draw, None)) => self.draw_from_arrays(call, draw),
            Some((draw, layout)) => self.draw_from_buffers(call, draw, layout),
            None => {}
        }
    }

    #[track_caller]
    fn switch_array(&mut self, array: ClientArray, on: bool) {
        self.state.client.now.named_mut(array).enabled = on;
        self.announce_client(ClientCall::Switch(array));
    }

    /// Copies an array, or notes its place in a buffer. `first` is where its first element is among the numbers.
    #[track_caller]
    fn point_at(
        &mut self,
        call: &str,
        array: ClientArray,
        size: i32,
        kind: DataType,
        stride: i32,
        data: Pointer<'_>,
        first: usize,
    ) {
        if self.validate(call, |gl| gl.set_array(array, size, kind, stride, data, first)).is_some()
            && (array != GL_TEXTURE_COORD_ARRAY || self.state.client.now.active_unit == 0)
        {
            self.announce_client(ClientCall::Pointer(array));
        }
    }

    #[track_caller]
    pub(super) fn draw_from_arrays(&mut self, call: &'static str, draw: ArrayDraw<'_>) {
        if self.state.client.now.has_upper_arrays() {
            return self.draw_with_upper_arrays(call, draw);
        } else if self.state.client.now.reads_buffers() {
            return self.draw_from_buffers(call, draw, None);
        }
        if self.redraw_arrays(draw) {
            return;
        }
        let range = self.validate_listable(call, |gl| {
            let range = draw.range()?;
            gl.check_can_begin()?;
            if draw.count > 0 {
                gl.state.client.now.check_index(range.end - 1)?;
            }
            Ok(range)
        });
        if let Some(range) = range {
            self.announce_client(ClientCall::ReadArrays);
            self.draw_checked_arrays(draw, range);
        }
    }

    fn set_array(
        &mut self,
        array: ClientArray,
        size: i32,
        kind: DataType,
        stride: i32,
        data: Pointer<'_>,
        first: usize,
    ) -> Checked {
        let least = match array {
            GL_VERTEX_ARRAY => 2,
            GL_COLOR_ARRAY => 3,
            _ => 1,
        };
        if !(least..=4).contains(&size) {
            refuse!(
                GL_INVALID_VALUE,
                "the size is {size}. It counts the numbers of one element, from {least} to 4."
            );
        }
        let is_allowed = match (array, kind) {
            (GL_COLOR_ARRAY | GL_EDGE_FLAG_ARRAY, _) | (GL_NORMAL_ARRAY, GL_BYTE) => !kind.is_packed(),
            _ => matches!(kind, GL_SHORT | GL_INT | GL_FLOAT | GL_DOUBLE),
        };
        if !is_allowed {
            refuse!(
                GL_INVALID_ENUM,
                "{array} cannot hold {kind}. Use GL_SHORT, GL_INT, GL_FLOAT or GL_DOUBLE."
            );
        }
        let size = size as usize;
        let step = match stride_in_numbers(stride, kind)? {
            0 => size,
            step => step,
        };
        let is_normalized =
            matches!(array, GL_COLOR_ARRAY | GL_NORMAL_ARRAY) && !matches!(kind, GL_FLOAT | GL_DOUBLE);
        let layout = self.offset_in(GL_ARRAY_BUFFER, data)?.map(|(buffer, offset)| {
            let (offset, stride) = (offset + first * kind.bytes(), step * kind.bytes());
            Layout { buffer, offset, stride, size, kind, is_normalized }
        });
        let (copy, numbers) = (self.state.client.now.named_mut(array), data.slice());
        (copy.size, copy.layout) = (size, layout);
        let floats = reused(&mut copy.numbers);
        floats.clear();
        let starts = (first..(numbers.len() + 1).saturating_sub(size)).step_by(step);
        match step == size && starts.len() > 0 {
            true => numbers.gather([first].into_iter(), size * starts.len(), floats),
            false => numbers.gather(starts, size, floats),
        }
        if is_normalized {
            floats.iter_mut().for_each(|x| *x = normalized((*x).into(), kind));
        }
        Ok(())
    }
}

fn stride_in_numbers(stride: i32, kind: DataType) -> Checked<usize> {
    let (bytes, each) = (not_negative("stride", stride)?, kind.bytes());
    if bytes % each != 0 {
        refuse!(GL_INVALID_VALUE, "the stride is {stride}. It counts bytes, of which a {kind} has {each}.");
    }
    Ok(bytes / each)
}

/// How many numbers the texture coordinates, the colour, the normal and the position have.
fn interleaved_sizes(format: InterleavedFormat) -> [i32; 4] {
    match format {
        GL_V2F => [0, 0, 0, 2],
        GL_V3F => [0, 0, 0, 3],
        GL_C3F_V3F => [0, 3, 0, 3],
        GL_N3F_V3F => [0, 0, 3, 3],
        GL_C4F_N3F_V3F => [0, 4, 3, 3],
        GL_T2F_V3F => [2, 0, 0, 3],
        GL_T4F_V4F => [4, 0, 0, 4],
        GL_T2F_C3F_V3F => [2, 3, 0, 3],
        GL_T2F_N3F_V3F => [2, 0, 3, 3],
        GL_T2F_C4F_N3F_V3F => [2, 4, 3, 3],
        GL_T4F_C4F_N3F_V4F => [4, 4, 3, 4],
    }
}
