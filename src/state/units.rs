//! The texture units together.
//!
//! Unit 0 is kept with the rest of the state, and its coordinates in the vertex. The *upper* units are
//! kept apart and shared, so that a program that has no use for them copies and looks at nothing more.

use std::sync::Arc;

use super::{Checked, Enables, State, Texture, Texturing, member, refuse};
use crate::base::enums::*;

pub(crate) const UNITS: usize = 4;

/// Texture coordinates for each upper unit.
pub(crate) type UpperCoords = [[f32; 4]; UNITS - 1];

pub(crate) const INITIAL_UPPER_COORDS: UpperCoords = [[0.0, 0.0, 0.0, 1.0]; _];

const GENERATOR_SWITCHES: [Capability; 4] =
    [GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q];

/// `None` until one of them is first made active.
pub(crate) type UpperUnits = Option<Arc<[(Texturing, Enables); UNITS - 1]>>;

/// Whether each unit has this switch for itself.
fn is_per_unit(capability: Capability) -> bool {
    use Capability::*;
    matches!(capability, Texture1d | Texture2d | Texture3d | TextureCubeMap)
        || GENERATOR_SWITCHES.contains(&capability)
}

/// Refuses a target that no texture is bound to.
pub(crate) fn check_kind(target: TextureTarget) -> Checked {
    if target != target.kind() {
        refuse!(GL_INVALID_ENUM, "{target} is only for images. Say {}.", target.kind());
    }
    Ok(())
}

impl State {
    /// The one that the texture calls act on.
    #[inline]
    pub fn active_unit(&self) -> usize {
        self.matrices.unit
    }

    pub(super) fn activate_unit(&mut self, unit: TextureUnit) -> Checked {
        self.matrices.unit = member(unit)?;
        if self.matrices.unit > 0 {
            self.upper_units.get_or_insert_default();
        }
        Ok(())
    }

    /// How many units may be in use.
    #[inline]
    pub fn unit_count(&self) -> usize {
        if self.upper_units.is_some() { UNITS } else { 1 }
    }

    #[inline]
    pub fn unit(&self, unit: usize) -> (&Texturing, Enables) {
        match &self.upper_units {
            Some(upper) if unit > 0 => (&upper[unit - 1].0, upper[unit - 1].1),
            _ => (&self.texturing, self.enabled),
        }
    }

    #[inline]
    pub fn unit_mut(&mut self, unit: usize) -> (&mut Texturing, &mut Enables) {
        match &mut self.upper_units {
            Some(upper) if unit > 0 => {
                let (texturing, enabled) = &mut Arc::make_mut(upper)[unit - 1];
                (texturing, enabled)
            }
            _ => (&mut self.texturing, &mut self.enabled),
        }
    }

    #[inline]
    pub fn active_texturing(&self) -> &Texturing {
        self.unit(self.active_unit()).0
    }

    pub(super) fn active_texturing_mut(&mut self) -> &mut Texturing {
        self.unit_mut(self.active_unit()).0
    }

    /// The unit whose switches hold this one now.
    #[inline]
    pub(super) fn unit_of(&self, capability: Capability) -> usize {
        if self.active_unit() > 0 && is_per_unit(capability) { self.active_unit() } else { 0 }
    }

    /// How each of a unit's texture coordinates is generated, if it is.
    pub fn generators(&self, unit: usize) -> [Option<TexGenMode>; 4] {
        let (texturing, enabled) = self.unit(unit);
        [0, 1, 2, 3].map(|i| enabled.has(GENERATOR_SWITCHES[i]).then_some(texturing.generators[i].mode))
    }

    /// The texture that the calls reach through a target.
    pub fn bound_texture(&self, target: TextureTarget) -> &Texture {
        self.textures.get(target, self.active_texturing().binding(target))
    }

    pub fn bound_texture_mut(&mut self, target: TextureTarget) -> &mut Texture {
        self.textures.get_mut(target, self.active_texturing().binding(target))
    }

    /// The texture that is switched on in a unit, complete or not.
    #[inline]
    pub fn enabled_texture(&self, unit: usize) -> Option<&Texture> {
        use Capability::*;
        let (texturing, enabled) = self.unit(unit);
        let kind = [Texture1d, Texture2d, Texture3d, TextureCubeMap]
            .into_iter()
            .rposition(|switch| enabled.has(switch))?;
        Some(self.textures.get(TextureTarget::KINDS[kind], texturing.bindings[kind]))
    }

    /// The texture that fragments take from a unit: an incomplete one counts as switched off.
    #[inline]
    pub fn texture_of(&self, unit: usize) -> Option<&Texture> {
        self.enabled_texture(unit).filter(|texture| texture.is_complete())
    }

    /// The first texture that fragments take from any unit.
    pub fn active_texture(&self) -> Option<&Texture> {
        (0..self.unit_count()).find_map(|unit| self.texture_of(unit))
    }

    pub fn has_texture_enabled(&self) -> bool {
        (0..self.unit_count()).any(|unit| self.enabled_texture(unit).is_some())
    }
}
