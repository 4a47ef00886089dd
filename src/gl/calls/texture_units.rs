//! Several textures at once.

use crate::base::args::{Number, Vector};
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::ClientCall;
use crate::gl::Gl;
use crate::gl::execute::ArrayDraw;
use crate::state::{Setting, member};

/// # Multitexture
///
/// There are four units. Each takes the colour that the one before it left, and applies its own texture.
///
/// ```
/// # use glstack::prelude::*;
/// # let mut gl = Gl::headless(8, 8)?;
/// for (unit, texel) in [(GL_TEXTURE0, [255, 255, 0]), (GL_TEXTURE1, [0, 255, 255])] {
///     gl.active_texture(unit);
///     let texture = gl.gen_texture();
///     gl.bind_texture(GL_TEXTURE_2D, texture);
///     gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, &texel);
///     gl.enable(GL_TEXTURE_2D);
///     gl.multi_tex_coord2(unit, 0.5, 0.5);
/// }
/// gl.rect(-1, -1, 1, 1);
/// assert_eq!(gl.picture().pixel(4, 4), Some([0, 255, 0, 255]));
/// # Ok::<(), glstack::Error>(())
/// ```
impl Gl {
    /// Whether any unit but the first may be in use when the next call is carried out.
    pub(crate) fn may_have_upper_units(&self) -> bool {
        self.state.unit_count() > 1 || self.is_recording()
    }

    /// Chooses the unit that the texture calls, their switches and the texture matrix belong to.
    #[doc(alias("glActiveTexture", "glActiveTextureARB"))]
    #[track_caller]
    pub fn active_texture(&mut self, unit: TextureUnit) {
        self.set(Setting::ActiveTexture(unit));
    }

    /// Chooses the unit that [`tex_coord_pointer`](Self::tex_coord_pointer) and `GL_TEXTURE_COORD_ARRAY`
    /// belong to.
    #[doc(alias("glClientActiveTexture", "glClientActiveTextureARB"))]
    #[track_caller]
    pub fn client_active_texture(&mut self, unit: TextureUnit) {
        if let Some(unit) = self.validate("client_active_texture", |_| member(unit)) {
            self.state.client.now.active_unit = unit;
        }
    }

    /// [`tex_coord1`](Self::tex_coord1), for any unit.
    #[doc(alias(
        "glMultiTexCoord1f",
        "glMultiTexCoord1fARB",
        "glMultiTexCoord1d",
        "glMultiTexCoord1dARB",
        "glMultiTexCoord1i",
        "glMultiTexCoord1iARB",
        "glMultiTexCoord1s",
        "glMultiTexCoord1sARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord1(&mut self, unit: TextureUnit, s: impl Number) {
        self.multi_tex_coord4(unit, s, 0, 0, 1);
    }

    /// [`tex_coord1v`](Self::tex_coord1v), for any unit.
    #[doc(alias(
        "glMultiTexCoord1fv",
        "glMultiTexCoord1fvARB",
        "glMultiTexCoord1dv",
        "glMultiTexCoord1dvARB",
        "glMultiTexCoord1iv",
        "glMultiTexCoord1ivARB",
        "glMultiTexCoord1sv",
        "glMultiTexCoord1svARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord1v(&mut self, unit: TextureUnit, coordinates: impl Vector<1>) {
        let [s] = coordinates.into_f32s();
        self.multi_tex_coord1(unit, s);
    }

    /// [`tex_coord2`](Self::tex_coord2), for any unit.
    #[doc(alias(
        "glMultiTexCoord2f",
        "glMultiTexCoord2fARB",
        "glMultiTexCoord2d",
        "glMultiTexCoord2dARB",
        "glMultiTexCoord2i",
        "glMultiTexCoord2iARB",
        "glMultiTexCoord2s",
        "glMultiTexCoord2sARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord2(&mut self, unit: TextureUnit, s: impl Number, t: impl Number) {
        self.multi_tex_coord4(unit, s, t, 0, 1);
    }

    /// [`tex_coord2v`](Self::tex_coord2v), for any unit.
    #[doc(alias(
        "glMultiTexCoord2fv",
        "glMultiTexCoord2fvARB",
        "glMultiTexCoord2dv",
        "glMultiTexCoord2dvARB",
        "glMultiTexCoord2iv",
        "glMultiTexCoord2ivARB",
        "glMultiTexCoord2sv",
        "glMultiTexCoord2svARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord2v(&mut self, unit: TextureUnit, coordinates: impl Vector<2>) {
        let [s, t] = coordinates.into_f32s();
        self.multi_tex_coord2(unit, s, t);
    }

    /// [`tex_coord3`](Self::tex_coord3), for any unit.
    #[doc(alias(
        "glMultiTexCoord3f",
        "glMultiTexCoord3fARB",
        "glMultiTexCoord3d",
        "glMultiTexCoord3dARB",
        "glMultiTexCoord3i",
        "glMultiTexCoord3iARB",
        "glMultiTexCoord3s",
        "glMultiTexCoord3sARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord3(&mut self, unit: TextureUnit, s: impl Number, t: impl Number, r: impl Number) {
        self.multi_tex_coord4(unit, s, t, r, 1);
    }

    /// [`tex_coord3v`](Self::tex_coord3v), for any unit.
    #[doc(alias(
        "glMultiTexCoord3fv",
        "glMultiTexCoord3fvARB",
        "glMultiTexCoord3dv",
        "glMultiTexCoord3dvARB",
        "glMultiTexCoord3iv",
        "glMultiTexCoord3ivARB",
        "glMultiTexCoord3sv",
        "glMultiTexCoord3svARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord3v(&mut self, unit: TextureUnit, coordinates: impl Vector<3>) {
        let [s, t, r] = coordinates.into_f32s();
        self.multi_tex_coord3(unit, s, t, r);
    }

    /// [`tex_coord4`](Self::tex_coord4), for any unit.
    #[doc(alias(
        "glMultiTexCoord4f",
        "glMultiTexCoord4fARB",
        "glMultiTexCoord4d",
        "glMultiTexCoord4dARB",
        "glMultiTexCoord4i",
        "glMultiTexCoord4iARB",
        "glMultiTexCoord4s",
        "glMultiTexCoord4sARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord4(
        &mut self,
        unit: TextureUnit,
        s: impl Number,
        t: impl Number,
        r: impl Number,
        q: impl Number,
    ) {
        match unit {
            GL_TEXTURE0 => self.tex_coord4(s, t, r, q),
            _ => self
                .set(Setting::MultiTexCoord(unit, [s.into_f32(), t.into_f32(), r.into_f32(), q.into_f32()])),
        }
    }

    /// [`tex_coord4v`](Self::tex_coord4v), for any unit.
    #[doc(alias(
        "glMultiTexCoord4fv",
        "glMultiTexCoord4fvARB",
        "glMultiTexCoord4dv",
        "glMultiTexCoord4dvARB",
        "glMultiTexCoord4iv",
        "glMultiTexCoord4ivARB",
        "glMultiTexCoord4sv",
        "glMultiTexCoord4svARB"
    ))]
    #[track_caller]
    pub fn multi_tex_coord4v(&mut self, unit: TextureUnit, coordinates: impl Vector<4>) {
        let [s, t, r, q] = coordinates.into_f32s();
        self.multi_tex_coord4(unit, s, t, r, q);
    }

    /// Sets the upper units' coordinates from their arrays, at an index that has been checked.
    #[track_caller]
    pub(super) fn issue_upper_element(&mut self, index: usize) {
        for (&unit, coords) in TextureUnit::ALL[1..].iter().zip(self.state.client.upper_element(index)) {
            coords.into_iter().for_each(|coords| self.set(Setting::MultiTexCoord(unit, coords)));
        }
    }

    /// A vertex has no room for those coordinates, so such a draw goes vertex by vertex.
    #[track_caller]
    #[inline(never)]
    pub(super) fn draw_with_upper_arrays(&mut self, call: &'static str, draw: ArrayDraw<'_>) {
        let checked = self.validate_listable(call, |gl| {
            draw.range().and_then(|_| gl.check_can_begin())?;
            (0..draw.count).try_for_each(|at| gl.state.client.check_element(draw.index_at(at)))
        });
        match checked {
            Some(()) if self.state.client.now.array(GL_VERTEX_ARRAY).enabled => {
                self.announce_client(ClientCall::ReadArrays);
                self.begin(draw.primitive);
                for index in (0..draw.count).map(|at| draw.index_at(at)) {
                    self.issue_upper_element(index);
                    self.issue(Command::Element(self.state.client.element(index)));
                }
                self.end();
            }
            Some(()) => self.draw_nothing(),
            None => {}
        }
    }
}
