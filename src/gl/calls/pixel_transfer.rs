//! Pixel transfer and its tables.

use std::sync::Arc;

use crate::base::args::{Data, DataMut, Integer, Parameter, Slice, SliceMut};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::pixels::{PixelMaps, PixelTransfer, normalized};
use crate::state::{Setting, refuse};

/// # Pixel transfer
impl Gl {
    /// Sets the arithmetic that is done on pixels as they are drawn, read, copied or put in a texture.
    ///
    /// Each component of a colour, and a depth, is multiplied by its scale and has its bias added.
    /// Under `GL_MAP_COLOR` a colour is then looked up in the tables of [`pixel_map`](Self::pixel_map).
    /// A stencil value is shifted, offset and, under `GL_MAP_STENCIL`, looked up.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(1, 1)?;
    /// gl.pixel_transfer(GL_RED_SCALE, 0.5);
    /// gl.draw_pixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, [200, 200, 200]);
    /// assert_eq!(gl.picture().pixel(0, 0), Some([100, 200, 200, 255]));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias("glPixelTransferf", "glPixelTransferi"))]
    #[track_caller]
    pub fn pixel_transfer(&mut self, name: impl Into<PixelTransferParameter>, value: impl Parameter) {
        self.set(Setting::PixelTransfer(name.into(), value.value()));
    }

    /// Fills a table for `GL_MAP_COLOR` or `GL_MAP_STENCIL` with up to 256 values. Colours go from 0
    /// to 1. The size of the stencil's table must be a power of two.
    #[doc(alias = "glPixelMapfv")]
    #[track_caller]
    pub fn pixel_map(&mut self, map: PixelMap, size: impl Integer, values: impl Data) {
        self.set_pixel_map("pixel_map", map, size.into_i32(), GL_FLOAT, Slice::of(&values));
    }

    /// [`pixel_map`](Self::pixel_map), with colours from 0 to `u32::MAX`.
    #[doc(alias = "glPixelMapuiv")]
    #[track_caller]
    pub fn pixel_mapuiv(&mut self, map: PixelMap, size: impl Integer, values: impl Data) {
        self.set_pixel_map("pixel_mapuiv", map, size.into_i32(), GL_UNSIGNED_INT, Slice::of(&values));
    }

    /// [`pixel_map`](Self::pixel_map), with colours from 0 to 65,535.
    #[doc(alias = "glPixelMapusv")]
    #[track_caller]
    pub fn pixel_mapusv(&mut self, map: PixelMap, size: impl Integer, values: impl Data) {
        self.set_pixel_map("pixel_mapusv", map, size.into_i32(), GL_UNSIGNED_SHORT, Slice::of(&values));
    }

    /// Reads a table of [`pixel_map`](Self::pixel_map), with colours from 0 to 1.
    #[doc(alias = "glGetPixelMapfv")]
    #[track_caller]
    pub fn get_pixel_mapfv(&mut self, map: PixelMap, values: &mut (impl DataMut + ?Sized)) {
        self.read_pixel_map("get_pixel_mapfv", map, GL_FLOAT, values.numbers_mut());
    }

    /// Reads a table of [`pixel_map`](Self::pixel_map), with colours from 0 to `u32::MAX`.
    #[doc(alias = "glGetPixelMapuiv")]
    #[track_caller]
    pub fn get_pixel_mapuiv(&mut self, map: PixelMap, values: &mut (impl DataMut + ?Sized)) {
        self.read_pixel_map("get_pixel_mapuiv", map, GL_UNSIGNED_INT, values.numbers_mut());
    }

    /// Reads a table of [`pixel_map`](Self::pixel_map), with colours from 0 to 65,535.
    #[doc(alias = "glGetPixelMapusv")]
    #[track_caller]
    pub fn get_pixel_mapusv(&mut self, map: PixelMap, values: &mut (impl DataMut + ?Sized)) {
        self.read_pixel_map("get_pixel_mapusv", map, GL_UNSIGNED_SHORT, values.numbers_mut());
    }

    /// Runs the toolkit's own reading or copying of pixels, which the user's arithmetic must not touch.
    pub(crate) fn without_pixel_transfer(&mut self, work: impl FnOnce(&mut Self)) {
        let users = std::mem::replace(&mut self.state.pixel_mode.transfer, PixelTransfer::INITIAL);
        work(self);
        self.state.pixel_mode.transfer = users;
    }

    #[track_caller]
    fn set_pixel_map(
        &mut self,
        call: &'static str,
        map: PixelMap,
        size: i32,
        kind: DataType,
        values: Slice<'_>,
    ) {
        let kind = if map == GL_PIXEL_MAP_S_TO_S { GL_FLOAT } else { kind };
        let table = self.validate_listable(call, |_| {
            let size = PixelMaps::checked_size(map, size)?;
            if size > values.len() {
                refuse!(GL_INVALID_VALUE, "the size is {size}, but the slice has {} values.", values.len());
            }
            Ok((0..size).map(|at| normalized(values.get(at), kind)).collect())
        });
        if let Some(table) = table {
            self.set(Setting::PixelMap(map, Arc::new(table)));
        }
    }

    #[track_caller]
    fn read_pixel_map(&mut self, call: &str, map: PixelMap, kind: DataType, mut room: SliceMut<'_>) {
        self.execute_immediately(call, |gl| {
            let (table, available) = (gl.state.pixel_maps.get(map), room.as_slice().len());
            if table.len() > available {
                refuse!(
                    GL_INVALID_VALUE,
                    "{map} has {} values, but there is room for {available}.",
                    table.len()
                );
            }
            let is_plain = map == GL_PIXEL_MAP_S_TO_S || kind == GL_FLOAT;
            for (at, value) in table.iter().copied().map(f64::from).enumerate() {
                room.set(at, if is_plain { value } else { (value * kind.full()).round() });
            }
            Ok(())
        });
    }
}
