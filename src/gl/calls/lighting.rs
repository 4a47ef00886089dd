//! Lights, materials and fog.

use crate::base::args::Parameter;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::Setting;

/// # Lighting and fog
impl Gl {
    /// Chooses between colours blended across a primitive, `GL_SMOOTH`, and one for all of it,
    /// `GL_FLAT`.
    #[doc(alias = "glShadeModel")]
    #[track_caller]
    pub fn shade_model(&mut self, model: ShadeModel) {
        self.set(Setting::ShadeModel(model));
    }

    /// Sets one property of one of the eight lights.
    ///
    /// A position and a spot direction are placed by the modelview matrix of the moment. A position's
    /// fourth number is 1 for a lamp at that point, and 0 for a sun in that direction.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// gl.light(GL_LIGHT0, GL_POSITION, [2.0, 5.0, 1.0, 1.0]);
    /// gl.light(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
    /// gl.enable(GL_LIGHT0);
    /// gl.enable(GL_LIGHTING);
    /// # assert_eq!(gl.get_error(), GL_NO_ERROR);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias("glLightf", "glLighti", "glLightfv", "glLightiv"))]
    #[track_caller]
    pub fn light(&mut self, light: Light, name: LightingParameter, value: impl Parameter) {
        self.set(Setting::Light(light, name, value.value()));
    }

    /// Sets the ambient light of the whole scene, or how lighting is worked out.
    #[doc(alias("glLightModelf", "glLightModeli", "glLightModelfv", "glLightModeliv"))]
    #[track_caller]
    pub fn light_model(&mut self, name: LightModelParameter, value: impl Parameter) {
        self.set(Setting::LightModel(name, value.value()));
    }

    /// Sets how a surface answers light. Under lighting it takes the place of the colour.
    #[doc(alias("glMaterialf", "glMateriali", "glMaterialfv", "glMaterialiv"))]
    #[track_caller]
    pub fn material(&mut self, face: Face, name: LightingParameter, value: impl Parameter) {
        self.set(Setting::Material(face, name, value.value()));
    }

    /// Chooses which colours of the material follow the current colour while `GL_COLOR_MATERIAL` is on.
    /// At first they are the ambient and the diffuse, of both faces.
    #[doc(alias = "glColorMaterial")]
    #[track_caller]
    pub fn color_material(&mut self, face: Face, name: LightingParameter) {
        self.set(Setting::ColorMaterial(face, name));
    }

    /// Sets the colour of the fog, or how it thickens with distance. `GL_FOG` switches it on.
    #[doc(alias("glFogf", "glFogi", "glFogfv", "glFogiv"))]
    #[track_caller]
    pub fn fog(&mut self, name: FogParameter, value: impl Parameter) {
        self.set(Setting::Fog(name, value.value()));
    }
}
