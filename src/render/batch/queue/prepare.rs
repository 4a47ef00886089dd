//! Taking in changes of state, and ending the batch only for those that it cannot share.

use super::{Open, Queue};
use crate::render::batch::uniforms::{LightsBlock, SettingsBlock, Uniforms, UnitBlock};
use crate::render::batch::{BatchEnd, Class, DrawState, Expansions, LightingKey, TextureUse};
use crate::state::{AttributeMask, Changed, State};

impl Queue {
    /// Takes in changes of state. Those that turn out to change nothing leave the batch open.
    #[inline(always)]
    pub fn prepare(&mut self, state: &State, changed: Changed) {
        if changed != Changed::MATRICES {
            self.prepare_state(state, changed);
        }
        self.matrices.update(state, self.needs.attributes.contains(AttributeMask::NORMAL));
        self.placed.object = None;
    }

    #[inline(never)]
    fn prepare_state(&mut self, state: &State, changed: Changed) {
        if changed.intersects(Changed::OTHER | Changed::TEXTURE) {
            let was_textured = self.state.texture.is_some();
            let new = match changed.contains(Changed::OTHER) {
                true => DrawState::new(state),
                false => self.unlit.unwrap_or(self.state).retextured(state),
            };
            if matches!(self.open, Open::Pooled(_)) && self.state.is_lit_form_of(&new) {
                self.unlit = Some(new);
            } else {
                self.set_state(new);
            }
            if changed.contains(Changed::OTHER) || was_textured != self.state.texture.is_some() {
                let settings = SettingsBlock::new(state, &self.state.shader, self.canvas);
                self.set_block(1, settings, |all| &mut all.settings, BatchEnd::State);
            }
        }
        if self.needs.upper_coords {
            self.prepare_upper_units(state, changed);
        }
        let Some(lighting) = self.state.shader.lighting else { return };
        if changed.contains(Changed::LIGHTS) {
            self.set_block(0, LightsBlock::new(state), |all| &mut all.lights, BatchEnd::Light);
        }
        if changed.contains(Changed::MATERIAL) {
            (self.materials, self.placed.materials) = (state.lighting.materials, None);
            if !lighting.highlights && state.has_highlights() {
                self.use_highlights();
            }
        }
    }

    #[inline(never)]
    fn prepare_upper_units(&mut self, state: &State, changed: Changed) {
        self.upper_coords = state.upper_coords;
        if changed.intersects(Changed::OTHER | Changed::TEXTURE) {
            let textures = std::array::from_fn(|i| state.texture_of(i + 1).and_then(TextureUse::new));
            if std::mem::replace(&mut self.upper_textures, textures) != textures {
                self.close(BatchEnd::Texture);
            }
            let block = std::array::from_fn(|i| UnitBlock::new(state, i + 1));
            self.set_block(2, block, |all| &mut all.upper, BatchEnd::State);
        }
    }

    /// A shader with highlights suits dull materials too, so there is no going back.
    pub(super) fn use_highlights(&mut self) {
        if let Some(lighting @ LightingKey { highlights: false, .. }) = self.state.shader.lighting {
            self.close(BatchEnd::State);
            self.state.shader.lighting = Some(LightingKey { highlights: true, ..lighting });
        }
    }

    /// To be called before [`Self::prepare`] takes in the same change of state.
    pub fn set_expansions(&mut self, expansions: Expansions) {
        if expansions != self.expansions && !matches!(self.open, Open::Pooled(Class::Triangles)) {
            self.close(BatchEnd::State);
        }
        self.expansions = expansions;
    }

    /// Draws under another state from now on, and returns the one before.
    pub fn set_state(&mut self, state: DrawState) -> DrawState {
        let same_texture = state.texture == self.state.texture;
        if !same_texture || state != self.state {
            self.close(if same_texture { BatchEnd::State } else { BatchEnd::Texture });
            self.needs = state.shader.needs();
        }
        let before = std::mem::replace(&mut self.state, state);
        self.unlit.take().unwrap_or(before)
    }

    fn set_block<T: bytemuck::Pod>(
        &mut self,
        block: usize,
        new: T,
        field: fn(&mut Uniforms) -> &mut T,
        reason: BatchEnd,
    ) {
        if bytemuck::bytes_of(&new) != self.uniforms.bytes(block) {
            self.close(reason);
            *field(&mut self.uniforms) = new;
            self.placed.blocks[block] = None;
        }
    }
}
