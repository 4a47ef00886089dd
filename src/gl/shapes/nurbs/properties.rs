//! The properties of a NURBS renderer, and the other constants that its calls take.

use super::NurbsRenderer;
use super::view::View;
use crate::base::args::{DataMut, Matrix, Parameter, SealedParameter, Value, Vector};
use crate::base::enums::{ErrorCode, Family, GL_INVALID_ENUM, GL_INVALID_VALUE, MapTarget, converts, family};
use crate::gl::Gl;
use crate::gl::shapes::{GLU_ERROR, GLU_FILL, QuadricDrawStyle, TessCallback};
use crate::state::{Checked, refuse};

family! {
    /// What [`Gl::nurbs_property`] sets.
    NurbsProperty {
        AutoLoadMatrix = GLU_AUTO_LOAD_MATRIX 100200,
        Culling = GLU_CULLING 100201,
        ParametricTolerance = GLU_PARAMETRIC_TOLERANCE 100202,
        SamplingTolerance = GLU_SAMPLING_TOLERANCE 100203,
        DisplayMode = GLU_DISPLAY_MODE 100204,
        SamplingMethod = GLU_SAMPLING_METHOD 100205,
        UStep = GLU_U_STEP 100206,
        VStep = GLU_V_STEP 100207,
    }
}

family! {
    /// How a NURBS surface is shown. `GLU_FILL` converts into it.
    NurbsDisplayMode {
        OutlinePolygon = GLU_OUTLINE_POLYGON 100240,
        OutlinePatch = GLU_OUTLINE_PATCH 100241,
    }
    shared { Fill = GLU_FILL 100012 }
    other Foreign
}

family! {
    /// What decides how finely a NURBS curve or surface is divided.
    NurbsSamplingMethod {
        ObjectParametricError = GLU_OBJECT_PARAMETRIC_ERROR 100208,
        ObjectPathLength = GLU_OBJECT_PATH_LENGTH 100209,
        PathLength = GLU_PATH_LENGTH 100215,
        ParametricError = GLU_PARAMETRIC_ERROR 100216,
        DomainDistance = GLU_DOMAIN_DISTANCE 100217,
    }
}

family! {
    /// What a curve's points are: (u, v) or (wu, wv, w) of a trim, or what a `GL_MAP1_*` target takes.
    /// Those targets convert into it.
    NurbsCurveType {
        Trim2 = GLU_MAP1_TRIM_2 100210,
        Trim3 = GLU_MAP1_TRIM_3 100211,
    }
    shared {
        Color4 = GL_MAP1_COLOR_4 0x0D90,
        Normal = GL_MAP1_NORMAL 0x0D92,
        TextureCoord1 = GL_MAP1_TEXTURE_COORD_1 0x0D93,
        TextureCoord2 = GL_MAP1_TEXTURE_COORD_2 0x0D94,
        TextureCoord3 = GL_MAP1_TEXTURE_COORD_3 0x0D95,
        TextureCoord4 = GL_MAP1_TEXTURE_COORD_4 0x0D96,
        Vertex3 = GL_MAP1_VERTEX_3 0x0D97,
        Vertex4 = GL_MAP1_VERTEX_4 0x0D98,
    }
    other Foreign
}

converts!(QuadricDrawStyle => NurbsDisplayMode);
converts!(MapTarget => NurbsCurveType);

/// GLU 1.3's name for [`GLU_ERROR`], as [`Gl::nurbs_callback`] takes it.
pub const GLU_NURBS_ERROR: TessCallback<fn(ErrorCode)> = GLU_ERROR;

macro_rules! parameters {
    ($($family:ty),*) => {$(
        impl SealedParameter for $family {
            fn value(&self) -> Value {
                self.code().value()
            }
        }
    )*};
}

parameters!(NurbsDisplayMode, NurbsSamplingMethod, QuadricDrawStyle);

#[derive(Clone, Debug)]
pub(super) struct Properties {
    pub auto_load_matrix: bool,
    pub culling: bool,
    pub parametric_tolerance: f32,
    pub sampling_tolerance: f32,
    pub display_mode: NurbsDisplayMode,
    pub method: NurbsSamplingMethod,
    /// Along u and v, for each unit of the parameter.
    pub steps: [f32; 2],
    pub loaded_view: View,
}

impl Default for Properties {
    fn default() -> Self {
        Self {
            auto_load_matrix: true,
            culling: false,
            parametric_tolerance: 0.5,
            sampling_tolerance: 50.0,
            display_mode: GLU_FILL.into(),
            method: GLU_PATH_LENGTH,
            steps: [100.0; 2],
            loaded_view: View::OBJECT,
        }
    }
}

impl Properties {
    fn set(&mut self, property: NurbsProperty, value: Value) -> Checked {
        let (1, [number, ..]) = (value.len, value.numbers) else {
            refuse!(GL_INVALID_VALUE, "{property} takes one value.");
        };
        let positive = || -> Checked<f32> {
            if !(number > 0.0 && number.is_finite()) {
                refuse!(GL_INVALID_VALUE, "{property} must be finite and above 0, not {number}.");
            }
            Ok(number)
        };
        match property {
            GLU_AUTO_LOAD_MATRIX => self.auto_load_matrix = number != 0.0,
            GLU_CULLING => self.culling = number != 0.0,
            GLU_PARAMETRIC_TOLERANCE => self.parametric_tolerance = positive()?,
            GLU_SAMPLING_TOLERANCE => self.sampling_tolerance = positive()?,
            GLU_U_STEP => self.steps[0] = positive()?,
            GLU_V_STEP => self.steps[1] = positive()?,
            GLU_DISPLAY_MODE => self.display_mode = member(property, number)?,
            GLU_SAMPLING_METHOD => self.method = member(property, number)?,
        }
        Ok(())
    }

    fn get(&self, property: NurbsProperty) -> f64 {
        match property {
            GLU_AUTO_LOAD_MATRIX => u8::from(self.auto_load_matrix).into(),
            GLU_CULLING => u8::from(self.culling).into(),
            GLU_PARAMETRIC_TOLERANCE => self.parametric_tolerance.into(),
            GLU_SAMPLING_TOLERANCE => self.sampling_tolerance.into(),
            GLU_U_STEP => self.steps[0].into(),
            GLU_V_STEP => self.steps[1].into(),
            GLU_DISPLAY_MODE => self.display_mode.code().into(),
            GLU_SAMPLING_METHOD => self.method.code().into(),
        }
    }
}

fn member<F: Family>(property: NurbsProperty, number: f32) -> Checked<F> {
    match F::from_code(number as u32) {
        Some(member) => Ok(member),
        None => refuse!(GL_INVALID_ENUM, "{property} takes one of {}.", F::names()),
    }
}

/// # NURBS properties
impl Gl {
    /// Sets how the renderer samples and shows what it draws.
    ///
    /// | property | value | at first |
    /// |---|---|---|
    /// | `GLU_DISPLAY_MODE` | `GLU_FILL`, `GLU_OUTLINE_POLYGON` or `GLU_OUTLINE_PATCH` | `GLU_FILL` |
    /// | `GLU_SAMPLING_METHOD` | a [`NurbsSamplingMethod`] | `GLU_PATH_LENGTH` |
    /// | `GLU_SAMPLING_TOLERANCE` | the longest edge, for the path length methods | 50 |
    /// | `GLU_PARAMETRIC_TOLERANCE` | how far from the true shape, for the parametric error methods | 0.5 |
    /// | `GLU_U_STEP`, `GLU_V_STEP` | steps for each unit of u or v, for `GLU_DOMAIN_DISTANCE` | 100 |
    /// | `GLU_CULLING` | whether to skip pieces that are out of view | `GL_FALSE` |
    /// | `GLU_AUTO_LOAD_MATRIX` | whether the view is the current one, or the one that was loaded | `GL_TRUE` |
    ///
    /// Tolerances are in pixels, or for the `GLU_OBJECT_*` methods in the control points' units.
    #[doc(alias = "gluNurbsProperty")]
    #[track_caller]
    pub fn nurbs_property(
        &mut self,
        nurbs: &mut NurbsRenderer,
        property: NurbsProperty,
        value: impl Parameter,
    ) {
        let outcome = nurbs.properties.set(property, value.value());
        nurbs.report(self, "nurbs_property", outcome);
    }

    /// Reads a property. A constant comes as its value in C.
    #[doc(alias = "gluGetNurbsProperty")]
    #[track_caller]
    pub fn get_nurbs_property(
        &mut self,
        nurbs: &NurbsRenderer,
        property: NurbsProperty,
        value: &mut impl DataMut,
    ) {
        let mut write = || {
            let mut room = value.numbers_mut();
            if room.as_slice().len() == 0 {
                refuse!(GL_INVALID_VALUE, "there is no room for the answer.");
            }
            room.set(0, nurbs.properties.get(property));
            Ok(())
        };
        nurbs.report(self, "get_nurbs_property", write());
    }

    /// Gives the view for which to sample and cull while `GLU_AUTO_LOAD_MATRIX` is off.
    #[doc(alias = "gluLoadSamplingMatrices")]
    pub fn load_sampling_matrices(
        &self,
        nurbs: &mut NurbsRenderer,
        modelview: impl Matrix,
        projection: impl Matrix,
        viewport: impl Vector<4>,
    ) {
        let to_clip = projection.into_matrix4() * modelview.into_matrix4();
        nurbs.properties.loaded_view = View::new(to_clip, viewport.into_f32s());
    }

    /// Sets the function that is called after an error, which is also reported as any other is.
    /// The one callback is [`GLU_ERROR`], also named [`GLU_NURBS_ERROR`].
    #[doc(alias = "gluNurbsCallback")]
    pub fn nurbs_callback(
        &self,
        nurbs: &mut NurbsRenderer,
        _which: TessCallback<fn(ErrorCode)>,
        callback: fn(ErrorCode),
    ) {
        nurbs.on_error = Some(callback);
    }
}
