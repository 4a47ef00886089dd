//! Asking about state.

use crate::base::args::{DataMut, Integer, SliceMut};
use crate::base::enums::*;
use crate::commands::{MAX_COMPILED, MAX_NESTING, Purpose};
use crate::gl::Gl;
use crate::state::{Answer, Checked, member, refuse};

/// # Queries
///
/// An answer goes into an array that is long enough, or into one number. A constant comes back as
/// its C value, to be compared with the likes of `GL_MODELVIEW.code()`.
impl Gl {
    /// Returns the first error since the last call of this, or `GL_NO_ERROR`.
    #[doc(alias = "glGetError")]
    #[track_caller]
    pub fn get_error(&mut self) -> ErrorCode {
        self.execute_immediately("get_error", |gl| Ok(std::mem::replace(&mut gl.report.error, GL_NO_ERROR)))
            .unwrap_or(GL_NO_ERROR)
    }

    /// A few words for an error code.
    #[doc(alias = "gluErrorString")]
    pub fn error_string(&self, code: ErrorCode) -> &'static str {
        match code {
            GL_NO_ERROR => "no error",
            GL_INVALID_ENUM => "invalid enumerant",
            GL_INVALID_VALUE => "invalid value",
            GL_INVALID_OPERATION => "invalid operation",
            GL_STACK_OVERFLOW => "stack overflow",
            GL_STACK_UNDERFLOW => "stack underflow",
            GL_OUT_OF_MEMORY => "out of memory",
        }
    }

    /// The driver's vendor and renderer, or this crate's version and the extensions that it offers.
    #[doc(alias = "glGetString")]
    pub fn get_string(&self, name: StringName) -> &str {
        self.renderer.backend.facts().string(name)
    }

    /// The driver's own version, such as `4.5 (Core Profile) Mesa 22.3.6`, for a bug report.
    /// [`get_string`](Self::get_string) answers `GL_VERSION` with this crate's.
    pub fn driver_version(&self) -> &str {
        &self.renderer.backend.facts().version
    }

    /// Whether something is switched on.
    #[doc(alias = "glIsEnabled")]
    #[track_caller]
    pub fn is_enabled(&mut self, capability: impl Into<Capability>) -> bool {
        self.execute_immediately("is_enabled", |gl| gl.state.is_switched_on(capability.into()))
            .unwrap_or(false)
    }

    /// Reads a piece of state. A matrix is 16 numbers, column by column.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// gl.translate(1, 2, 3);
    /// let mut m = [0.0; 16];
    /// gl.get_floatv(GL_MODELVIEW_MATRIX, &mut m);
    /// assert_eq!(m[12..], [1.0, 2.0, 3.0, 1.0]);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glGetFloatv")]
    #[track_caller]
    pub fn get_floatv(&mut self, name: impl Into<Query>, answer: &mut (impl DataMut + ?Sized)) {
        self.answer("get_floatv", answer.numbers_mut(), |gl| gl.query(name.into()));
    }

    /// The same as [`get_floatv`](Self::get_floatv).
    #[doc(alias = "glGetDoublev")]
    #[track_caller]
    pub fn get_doublev(&mut self, name: impl Into<Query>, answer: &mut (impl DataMut + ?Sized)) {
        self.answer("get_doublev", answer.numbers_mut(), |gl| gl.query(name.into()));
    }

    /// Reads a piece of state as integers. Colours, normals and depths are scaled so that 1 is
    /// `i32::MAX`.
    #[doc(alias = "glGetIntegerv")]
    #[track_caller]
    pub fn get_integerv(&mut self, name: impl Into<Query>, answer: &mut (impl DataMut + ?Sized)) {
        self.answer("get_integerv", answer.numbers_mut(), |gl| gl.query(name.into()).map(Answer::integers));
    }

    /// Reads whether each number of a piece of state is other than 0.
    #[doc(alias = "glGetBooleanv")]
    #[track_caller]
    pub fn get_booleanv(&mut self, name: impl Into<Query>, answer: &mut (impl DataMut + ?Sized)) {
        self.answer("get_booleanv", answer.numbers_mut(), |gl| gl.query(name.into()).map(Answer::truths));
    }

    /// Reads a property of a light. Its position and direction are in eye coordinates.
    #[doc(alias = "glGetLightfv")]
    #[track_caller]
    pub fn get_lightfv(
        &mut self,
        light: Light,
        name: LightingParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_lightfv", answer.numbers_mut(), |gl| gl.state.query_light(light, name));
    }

    /// [`get_lightfv`](Self::get_lightfv), as integers.
    #[doc(alias = "glGetLightiv")]
    #[track_caller]
    pub fn get_lightiv(
        &mut self,
        light: Light,
        name: LightingParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_lightiv", answer.numbers_mut(), |gl| {
            gl.state.query_light(light, name).map(Answer::integers)
        });
    }

    /// Reads a property of the front or the back material.
    #[doc(alias = "glGetMaterialfv")]
    #[track_caller]
    pub fn get_materialfv(
        &mut self,
        face: Face,
        name: LightingParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_materialfv", answer.numbers_mut(), |gl| gl.state.query_material(face, name));
    }

    /// [`get_materialfv`](Self::get_materialfv), as integers.
    #[doc(alias = "glGetMaterialiv")]
    #[track_caller]
    pub fn get_materialiv(
        &mut self,
        face: Face,
        name: LightingParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_materialiv", answer.numbers_mut(), |gl| {
            gl.state.query_material(face, name).map(Answer::integers)
        });
    }

    /// Reads a parameter of the bound texture.
    #[doc(alias = "glGetTexParameterfv")]
    #[track_caller]
    pub fn get_tex_parameterfv(
        &mut self,
        target: TextureTarget,
        name: TextureParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_parameterfv", answer.numbers_mut(), |gl| {
            gl.state.query_tex_parameter(target, name)
        });
    }

    /// [`get_tex_parameterfv`](Self::get_tex_parameterfv), as integers.
    #[doc(alias = "glGetTexParameteriv")]
    #[track_caller]
    pub fn get_tex_parameteriv(
        &mut self,
        target: TextureTarget,
        name: TextureParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_parameteriv", answer.numbers_mut(), |gl| {
            gl.state.query_tex_parameter(target, name).map(Answer::integers)
        });
    }

    /// Reads the size or the format of a level of the bound texture.
    #[doc(alias = "glGetTexLevelParameterfv")]
    #[track_caller]
    pub fn get_tex_level_parameterfv(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        name: TextureLevelParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_level_parameterfv", answer.numbers_mut(), |gl| {
            gl.renderer
                .checked_level(target, level.into_i32())
                .and_then(|level| gl.state.query_tex_level(target, level, name))
        });
    }

    /// [`get_tex_level_parameterfv`](Self::get_tex_level_parameterfv), as integers.
    #[doc(alias = "glGetTexLevelParameteriv")]
    #[track_caller]
    pub fn get_tex_level_parameteriv(
        &mut self,
        target: TextureTarget,
        level: impl Integer,
        name: TextureLevelParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_level_parameteriv", answer.numbers_mut(), |gl| {
            gl.renderer
                .checked_level(target, level.into_i32())
                .and_then(|level| gl.state.query_tex_level(target, level, name))
                .map(Answer::integers)
        });
    }

    /// Reads the texture function or its colour.
    #[doc(alias = "glGetTexEnvfv")]
    #[track_caller]
    pub fn get_tex_envfv(
        &mut self,
        target: TexEnvTarget,
        name: TexEnvParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_envfv", answer.numbers_mut(), |gl| gl.state.query_tex_env(target, name));
    }

    /// [`get_tex_envfv`](Self::get_tex_envfv), as integers.
    #[doc(alias = "glGetTexEnviv")]
    #[track_caller]
    pub fn get_tex_enviv(
        &mut self,
        target: TexEnvTarget,
        name: TexEnvParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_enviv", answer.numbers_mut(), |gl| {
            gl.state.query_tex_env(target, name).map(Answer::integers)
        });
    }

    /// Reads how a texture coordinate is generated.
    #[doc(alias = "glGetTexGenfv")]
    #[track_caller]
    pub fn get_tex_genfv(
        &mut self,
        coord: TexCoord,
        name: TexGenParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_genfv", answer.numbers_mut(), |gl| Ok(gl.state.query_tex_gen(coord, name)));
    }

    /// [`get_tex_genfv`](Self::get_tex_genfv), as integers.
    #[doc(alias = "glGetTexGeniv")]
    #[track_caller]
    pub fn get_tex_geniv(
        &mut self,
        coord: TexCoord,
        name: TexGenParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.answer("get_tex_geniv", answer.numbers_mut(), |gl| {
            Ok(gl.state.query_tex_gen(coord, name).integers())
        });
    }

    /// Reads a clip plane's equation, in eye coordinates.
    #[doc(alias = "glGetClipPlane")]
    #[track_caller]
    pub fn get_clip_plane(&mut self, plane: ClipPlane, answer: &mut (impl DataMut + ?Sized)) {
        self.answer("get_clip_plane", answer.numbers_mut(), |gl| {
            Ok(Answer::of(&gl.state.clip_planes[member(plane)?]))
        });
    }

    fn query(&self, query: Query) -> Checked<Answer> {
        let facts = self.renderer.backend.facts();
        let (open_list, list_mode) = match self.recorders.first().map(|recorder| recorder.purpose) {
            Some(Purpose::List(name, mode)) => (name, mode.code()),
            _ => (0, 0),
        };
        Ok(match query {
            GL_LIST_INDEX => Answer::one(open_list),
            GL_LIST_MODE => Answer::one(list_mode),
            GL_MAX_LIST_NESTING => Answer::count(MAX_NESTING),
            GL_MAX_TEXTURE_SIZE | GL_MAX_CUBE_MAP_TEXTURE_SIZE => Answer::one(facts.max_texture_size),
            GL_MAX_ELEMENTS_VERTICES | GL_MAX_ELEMENTS_INDICES => Answer::count(MAX_COMPILED),
            GL_SAMPLES => Answer::one(facts.samples),
            GL_SAMPLE_BUFFERS => Answer::one(facts.samples > 0),
            _ => self.state.query(query)?,
        })
    }

    #[track_caller]
    pub(super) fn answer(
        &mut self,
        call: &str,
        mut room: SliceMut<'_>,
        ask: impl FnOnce(&Self) -> Checked<Answer>,
    ) {
        self.execute_immediately(call, |gl| {
            let answer = ask(gl)?;
            let (numbers, available) = (answer.numbers(), room.as_slice().len());
            if numbers.len() > available {
                refuse!(
                    GL_INVALID_VALUE,
                    "the answer is {} numbers, but there is room for {available}.",
                    numbers.len()
                );
            }
            numbers.iter().enumerate().for_each(|(place, &number)| room.set(place, number));
            Ok(())
        });
    }
}
