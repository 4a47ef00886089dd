//! The uniform blocks of `shaders/blocks.glsl`, field for field.

use bytemuck::Zeroable;
use cgmath::{Vector3, Vector4};

use super::{ShaderKey, Space};
use crate::base::enums::*;
use crate::base::math::matrix::unit_or_zero;
use crate::base::pod;
use crate::state::{LightSource, MAX_WIDTH, State, UNITS};

/// The blocks' names and sizes, in the order of their binding points.
pub(crate) const BLOCKS: [(&str, usize); 3] = [
    ("Lights", size_of::<LightsBlock>()),
    ("Settings", size_of::<SettingsBlock>()),
    ("UpperUnits", size_of::<UpperBlock>()),
];

pod! {
    pub(super) struct Uniforms {
        pub lights: LightsBlock,
        pub settings: SettingsBlock,
        pub upper: UpperBlock,
    }
}

impl Uniforms {
    pub fn bytes(&self, block: usize) -> &[u8] {
        [
            bytemuck::bytes_of(&self.lights),
            bytemuck::bytes_of(&self.settings),
            bytemuck::bytes_of(&self.upper),
        ][block]
    }
}

pod! {
    pub(crate) struct LightsBlock {
        scene_ambient: [f32; 4],
        lights: [LightBlock; 8],
    }
}

pod! {
    pub(crate) struct LightBlock {
        pub ambient: [f32; 4],
        pub diffuse: [f32; 4],
        pub specular: [f32; 4],
        /// The light's place, or the unit vector towards it if it is infinitely far.
        pub position: [f32; 4],
        pub spot_direction: [f32; 3],
        pub spot_cosine: f32,
        pub attenuation: [f32; 3],
        pub spot_exponent: f32,
    }
}

impl LightsBlock {
    pub fn new(state: &State) -> Self {
        let mut block = Self { scene_ambient: state.lighting.ambient, ..Self::zeroed() };
        for (slot, light) in block.lights.iter_mut().zip(state.enabled_lights()) {
            *slot = LightBlock::new(light);
        }
        block
    }
}

impl LightBlock {
    pub fn new(light: &LightSource) -> Self {
        let position = Vector4::from(light.position);
        let far_away = position.w == 0.0;
        Self {
            ambient: light.ambient,
            diffuse: light.diffuse,
            specular: light.specular,
            position: if far_away {
                unit_or_zero(position.truncate()).extend(0.0)
            } else {
                position / position.w
            }
            .into(),
            spot_direction: unit_or_zero(Vector3::from(light.spot_direction)).into(),
            spot_cosine: f64::from(light.spot_cutoff).to_radians().cos() as f32,
            attenuation: light.attenuation,
            spot_exponent: light.spot_exponent,
        }
    }
}

pod! {
    pub(crate) struct SettingsBlock {
        unit: UnitBlock,
        clip_planes: [[f32; 4]; 6],
        viewport_center: [f32; 2],
        viewport_half_size: [f32; 2],
        fog_color: [f32; 4],
        fog_density: f32,
        fog_end: f32,
        fog_scale: f32,
        alpha_reference: f32,
        stipple: [u32; 32],
        point_size: f32,
        point_diameter: f32,
        line_width: f32,
        canvas_height: f32,
        window_center_and_half: [f32; 4],
        depth_center_and_half: [f32; 2],
        line_offset: [f32; 2],
    }
}

impl SettingsBlock {
    /// What the shaders will not read is left at zero, so that changing it keeps a batch going.
    pub fn new(state: &State, key: &ShaderKey, canvas: [i32; 2]) -> Self {
        let ([x, y, depth], [half_width, half_height, half_depth]) =
            (state.viewport.center(), state.viewport.half_size());
        let window = Space::window_viewport(canvas);
        let (center, half_size) = (window.center(), window.half_size());
        let mut block = Self {
            viewport_center: [x, y],
            viewport_half_size: [half_width, half_height],
            point_size: state.whole_point_size(),
            point_diameter: state.point_size.min(MAX_WIDTH),
            line_width: match state.is_enabled(GL_LINE_SMOOTH) {
                true => state.line.width.clamp(1.0, MAX_WIDTH),
                false => state.whole_line_width(),
            },
            canvas_height: canvas[1] as f32,
            window_center_and_half: [center[0], half_size[0], center[2], half_size[2]],
            depth_center_and_half: [depth, half_depth],
            ..Self::zeroed()
        };
        if state.is_enabled(GL_POLYGON_OFFSET_LINE) {
            block.line_offset = state.polygon.offset;
        }
        if key.units[0].is_some() {
            block.unit = UnitBlock::new(state, 0);
        }
        if key.clip_planes != 0 {
            block.clip_planes = state.clip_planes;
        }
        if key.fog.is_some() {
            let fog = &state.fog;
            (block.fog_color, block.fog_density, block.fog_end) = (fog.color, fog.density, fog.end);
            block.fog_scale = if fog.end == fog.start { 1.0 } else { 1.0 / (fog.end - fog.start) };
        }
        if key.alpha_test.is_some() {
            block.alpha_reference = state.color_buffer.alpha_reference;
        }
        if key.polygon_stipple {
            block.stipple = state.polygon_stipple;
        }
        block
    }
}

pod! {
    pub(crate) struct UnitBlock {
        matrix: [[f32; 4]; 4],
        planes: [[f32; 4]; 4],
        color: [f32; 4],
        lod_bias: [f32; 4],
    }
}

pub(crate) type UpperBlock = [UnitBlock; UNITS - 1];

impl UnitBlock {
    pub fn new(state: &State, unit: usize) -> Self {
        let texturing = state.unit(unit).0;
        Self {
            matrix: (*state.matrices.texture(unit).top()).into(),
            planes: texturing.generators.map(|generator| match generator.mode {
                GL_OBJECT_LINEAR => generator.object_plane,
                _ => generator.eye_plane,
            }),
            color: texturing.color,
            lod_bias: [texturing.lod_bias; 4],
        }
    }
}
