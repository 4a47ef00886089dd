//! The state that shaders are specialised by.

use super::{Class, Expansion};
use crate::base::enums::*;
use crate::state::{AttributeMask, BaseFormat, Clamping, LightSource, MaterialColors, State, Texture};

/// Where the vertex shader's input comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Feed {
    /// Vertices and objects that the shader fetches by each index.
    #[default]
    Pool,
    /// One mesh, for each of a run of objects.
    Instances,
    /// Transformed, lit and clipped on the CPU.
    Shaded,
    /// As `Shaded`, with the colours of `draw_pixels`.
    Image,
    /// As `Shaded`, but only where a bitmap has its bits set.
    Bitmap,
}

/// One variant of the shaders. What has no effect is left at its default, so that it makes no new one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ShaderKey {
    pub feed: Feed,
    pub lighting: Option<LightingKey>,
    pub normalize: bool,
    pub flat: bool,
    pub separate_specular: bool,
    pub generators: [Option<TexGenMode>; 4],
    pub texture: Option<TextureKey>,
    pub fog: Option<FogMode>,
    /// A bit for each plane.
    pub clip_planes: u8,
    pub alpha_test: Option<Comparison>,
    pub polygon_stipple: bool,
    pub points: bool,
    /// Whether vertices may be those of a smooth point or line.
    pub coverage: bool,
    pub expansion: Option<Expansion>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LightingKey {
    /// The lights that are on are numbered from 0, and the masks have a bit for each.
    pub count: u8,
    pub positional: u8,
    pub attenuated: u8,
    pub spots: u8,
    pub tracked: MaterialColors,
    pub highlights: bool,
    pub two_side: bool,
    pub local_viewer: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TextureKey {
    pub function: TextureFunction,
    pub format: BaseFormat,
    pub one_dimensional: bool,
    pub compares: bool,
    /// What the shader does for `GL_CLAMP`, in s and t.
    pub clamped: [Option<Clamping>; 2],
}

/// What the vertex shader reads, besides the position, the colour and the matrix to clip coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    pub attributes: AttributeMask,
    /// The modelview matrix.
    pub eye: bool,
}

impl Needs {
    pub fn object_entries(self) -> usize {
        2 + usize::from(self.eye)
    }
}

impl ShaderKey {
    /// The variant for this state, but with no texture.
    pub fn untextured(state: &State) -> Self {
        let lighting = state.is_enabled(GL_LIGHTING).then(|| LightingKey::new(state));
        let alpha_func = state.color_buffer.alpha_func;
        Self {
            lighting,
            flat: state.lighting.shade_model == GL_FLAT,
            separate_specular: lighting.is_some()
                && state.lighting.color_control == GL_SEPARATE_SPECULAR_COLOR,
            fog: state.is_enabled(GL_FOG).then_some(state.fog.mode),
            clip_planes: state.enabled.clip_planes(),
            alpha_test: (state.is_enabled(GL_ALPHA_TEST) && alpha_func != GL_ALWAYS).then_some(alpha_func),
            polygon_stipple: state.is_enabled(GL_POLYGON_STIPPLE),
            ..Self::default()
        }
    }

    pub fn set_texture(&mut self, state: &State, texture: Option<&Texture>) {
        self.texture = texture.and_then(|texture| TextureKey::new(state, texture));
        self.generators = if self.texture.is_some() { state.generators() } else { [None; 4] };
        self.normalize = state.is_enabled(GL_NORMALIZE) && self.uses_normals();
    }

    fn generates(&self, mode: TexGenMode) -> bool {
        self.generators.contains(&Some(mode))
    }

    pub(super) fn uses_normals(&self) -> bool {
        self.lighting.is_some() || self.generates(GL_SPHERE_MAP)
    }

    /// The variant that draws this class from this feed.
    pub fn specialised(mut self, feed: Feed, class: Class) -> Self {
        let polygons = class == Class::Triangles;
        self.polygon_stipple &= polygons;
        self.points = class == Class::Points;
        if let Some(lighting) = &mut self.lighting {
            lighting.two_side &= polygons || class == Class::Outlines;
        }
        match feed {
            Feed::Pool | Feed::Instances => Self { feed, ..self },
            Feed::Shaded | Feed::Image | Feed::Bitmap => Self {
                feed,
                lighting: None,
                normalize: false,
                flat: false,
                generators: [None; 4],
                clip_planes: 0,
                ..self
            },
        }
    }

    pub fn needs(&self) -> Needs {
        let mut attributes = AttributeMask::empty();
        attributes.set(AttributeMask::NORMAL, self.uses_normals());
        attributes.set(AttributeMask::TEX_COORD, self.texture.is_some());
        let eye = self.lighting.is_some_and(|lighting| lighting.positional != 0 || lighting.local_viewer)
            || self.fog.is_some()
            || self.clip_planes != 0
            || self.generates(GL_EYE_LINEAR)
            || self.generates(GL_SPHERE_MAP);
        Needs { attributes, eye }
    }
}

impl LightingKey {
    fn new(state: &State) -> Self {
        let lights_that = |test: fn(&LightSource) -> bool| mask(state.enabled_lights().map(test));
        Self {
            count: state.enabled_lights().count() as u8,
            positional: lights_that(|light| light.position[3] != 0.0),
            attenuated: lights_that(|light| light.position[3] != 0.0 && light.attenuation != [1.0, 0.0, 0.0]),
            spots: lights_that(|light| light.spot_cutoff != 180.0),
            tracked: state.tracked_colors(),
            highlights: state.has_highlights(),
            two_side: state.lighting.two_side,
            local_viewer: state.lighting.local_viewer,
        }
    }
}

impl TextureKey {
    fn new(state: &State, texture: &Texture) -> Option<Self> {
        let (format, function) = (texture.base()?.base_format(), state.texturing.function);
        let one_dimensional = texture.target == GL_TEXTURE_1D;
        let [s, t] = texture.sampling.wrap;
        let clamping = Some(texture.sampling.clamping()).filter(|&clamping| clamping != Clamping::ToEdge);
        Some(Self {
            function,
            // A component that the texture lacks reads as 1, which is all that modulating needs.
            format: if function == GL_MODULATE { BaseFormat::Rgba } else { format },
            one_dimensional,
            compares: format == BaseFormat::Depth && texture.sampling.compare_mode != GL_NONE,
            clamped: [s == GL_CLAMP, t == GL_CLAMP && !one_dimensional]
                .map(|is_clamped| clamping.filter(|_| is_clamped)),
        })
    }
}

fn mask(bits: impl Iterator<Item = bool>) -> u8 {
    bits.enumerate().fold(0, |mask, (place, bit)| mask | u8::from(bit) << place)
}
