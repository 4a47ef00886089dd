//! The attribute stack.

use super::*;

pub(crate) const MAX_ATTRIB_DEPTH: usize = 1024;

/// Defines [`Saved`] from a table of which attribute group saves which fields of [`State`].
macro_rules! groups {
    ($($group:ident => $($field:ident: $type:ty),+;)*) => {
        /// What one `push_attrib` saved.
        pub(crate) struct Saved {
            mask: AttribMask,
            pub enabled: Enables,
            matrix_mode: MatrixMode,
            /// Of the textures that were bound.
            samplings: [Sampling; 4],
            upper_samplings: Vec<[Sampling; 4]>,
            upper_units: UpperUnits,
            active_unit: usize,
            $($(pub $field: $type,)+)*
        }

        impl Saved {
            fn new(state: &State, mask: AttribMask) -> Self {
                Self {
                    mask,
                    enabled: state.enabled,
                    matrix_mode: state.matrices.mode,
                    samplings: samplings(state, 0),
                    upper_samplings: (1..state.unit_count()).map(|unit| samplings(state, unit)).collect(),
                    upper_units: state.upper_units.clone(),
                    active_unit: state.active_unit(),
                    $($($field: state.$field,)+)*
                }
            }

            fn restore_groups(&self, state: &mut State) {
                $(if self.mask.contains($group) {
                    $(state.$field = self.$field;)+
                })*
            }
        }
    };
}

groups! {
    GL_CURRENT_BIT => current: Vertex, raster_position: RasterPosition, upper_coords: UpperCoords;
    GL_TRANSFORM_BIT => clip_planes: [[f32; 4]; 6];
    GL_VIEWPORT_BIT => viewport: Viewport;
    GL_LIGHTING_BIT => lighting: Lighting;
    GL_FOG_BIT => fog: Fog;
    GL_POINT_BIT => point_size: f32;
    GL_LINE_BIT => line: Line;
    GL_POLYGON_BIT => polygon: Polygon;
    GL_POLYGON_STIPPLE_BIT => polygon_stipple: [u32; 32];
    GL_PIXEL_MODE_BIT => pixel_mode: PixelMode;
    GL_TEXTURE_BIT => texturing: Texturing;
    GL_SCISSOR_BIT => scissor: [i32; 4];
    GL_STENCIL_BUFFER_BIT => stencil: Stencil;
    GL_DEPTH_BUFFER_BIT => depth: Depth;
    GL_COLOR_BUFFER_BIT => color_buffer: ColorBuffer;
    GL_ACCUM_BUFFER_BIT => accum_clear: [f32; 4];
    GL_HINT_BIT => hints: [HintMode; 5];
    GL_EVAL_BIT => grid: Grid;
    GL_LIST_BIT => list_base: u32;
}

fn samplings(state: &State, unit: usize) -> [Sampling; 4] {
    TextureTarget::KINDS.map(|kind| state.textures.get(kind, state.unit(unit).0.binding(kind)).sampling)
}

impl State {
    pub fn attrib_depth(&self) -> usize {
        self.attrib_stack.len()
    }

    /// Every attribute group as it is now.
    pub fn snapshot(&self) -> Saved {
        Saved::new(self, GL_ALL_ATTRIB_BITS)
    }

    /// Goes back to a snapshot, but for what belongs to the textures themselves.
    pub fn restore(&mut self, saved: &Saved) {
        saved.restore_groups(self);
        (self.enabled, self.upper_units, self.changed) =
            (saved.enabled, saved.upper_units.clone(), Changed::all());
    }

    pub(super) fn push_attrib(&mut self, mask: AttribMask) -> Checked {
        if self.attrib_depth() == MAX_ATTRIB_DEPTH {
            refuse!(GL_STACK_OVERFLOW, "the stack is full at {MAX_ATTRIB_DEPTH}: is a pop_attrib missing?");
        }
        self.settle_materials();
        self.attrib_stack.push(Saved::new(self, mask));
        Ok(())
    }

    pub(super) fn pop_attrib(&mut self) -> Checked {
        let Some(saved) = self.attrib_stack.pop() else {
            refuse!(GL_STACK_UNDERFLOW, "there is no push_attrib left for it to undo.")
        };
        self.settle_materials();
        saved.restore_groups(self);
        self.enabled.restore(saved.enabled, saved.mask);
        if saved.mask.contains(GL_TRANSFORM_BIT) {
            self.matrices.mode = saved.matrix_mode;
        }
        for unit in 1..self.unit_count() {
            let (was, were_on) =
                saved.upper_units.as_ref().map_or_else(Default::default, |upper| upper[unit - 1]);
            if (&was, were_on) != self.unit(unit) {
                let (texturing, enabled) = self.unit_mut(unit);
                enabled.restore(were_on, saved.mask);
                if saved.mask.contains(GL_TEXTURE_BIT) {
                    *texturing = was;
                }
            }
        }
        if saved.mask.contains(GL_TEXTURE_BIT) {
            self.matrices.unit = saved.active_unit;
            for (unit, samplings) in [&saved.samplings].into_iter().chain(&saved.upper_samplings).enumerate()
            {
                self.restore_samplings(unit, samplings);
            }
        }
        Ok(())
    }

    fn restore_samplings(&mut self, unit: usize, samplings: &[Sampling; 4]) {
        for (kind, sampling) in TextureTarget::KINDS.into_iter().zip(samplings) {
            let name = self.unit(unit).0.binding(kind);
            if name == 0 || self.textures.named(name).is_some_and(|texture| texture.target == kind) {
                self.textures.get_mut(kind, name).sampling = *sampling;
            } else {
                // It was deleted meanwhile.
                self.unit_mut(unit).0.bindings[kind as usize] = 0;
            }
        }
    }
}
