//! Normal and bump maps.

use super::Material;
use super::textures::Uploads;
use crate::gl::Gl;
use crate::render::Program;

/// The program that lights this material's relief under the current state, with its uniforms set.
/// `None` if the material has no relief, or lighting is off.
pub(super) fn program(_gl: &mut Gl, _material: &Material, _uploads: &mut Uploads) -> Option<Program> {
    None
}
