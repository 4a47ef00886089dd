//! The state that shaders are specialised by.

use super::{Class, Expansion};
use crate::base::enums::*;
use crate::state::{
    AttributeMask, BaseFormat, Clamping, Combiner, LightSource, MaterialColors, State, Texture, UNITS,
};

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
    pub units: [Option<TextureKey>; UNITS],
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
    pub target: TextureTarget,
    /// For a depth texture, whether it compares. Its format is then what its mode makes of it.
    pub depth: Option<bool>,
    pub is_biased: bool,
    pub generators: [Option<TexGenMode>; 4],
    /// Only under `GL_COMBINE`.
    pub combiners: Option<[Combiner; 2]>,
    /// What the shader does for `GL_CLAMP`, in s, t and r.
    pub clamped: [Option<Clamping>; 3],
}

/// What the vertex shader reads, besides the position, the colour and the matrix to clip coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Needs {
    pub attributes: AttributeMask,
    /// The modelview matrix.
    pub eye: bool,
    /// The coordinates of the upper texture units, which are the object's last entry.
    pub upper_coords: bool,
}

impl Needs {
    pub fn object_entries(self) -> usize {
        2 + usize::from(self.eye) + usize::from(self.upper_coords)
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

    /// `first` is the texture of unit 0.
    #[inline]
    pub fn set_textures(&mut self, state: &State, first: Option<&Texture>) {
        self.units[0] = first.and_then(|texture| TextureKey::new(state, 0, texture));
        for unit in 1..state.unit_count() {
            self.units[unit] =
                state.texture_of(unit).and_then(|texture| TextureKey::new(state, unit, texture));
        }
        self.normalize = state.is_enabled(GL_NORMALIZE) && self.uses_normals();
    }

    #[inline]
    pub fn has_upper_units(&self) -> bool {
        self.units[1..].iter().any(Option::is_some)
    }

    #[inline]
    fn generates(&self, modes: &[TexGenMode]) -> bool {
        self.units
            .iter()
            .flatten()
            .any(|unit| unit.generators.iter().flatten().any(|mode| modes.contains(mode)))
    }

    pub(super) fn uses_normals(&self) -> bool {
        self.lighting.is_some() || self.generates(&[GL_SPHERE_MAP, GL_NORMAL_MAP, GL_REFLECTION_MAP])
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
                units: self.units.map(|key| key.map(|key| TextureKey { generators: [None; 4], ..key })),
                clip_planes: 0,
                ..self
            },
        }
    }

    pub fn needs(&self) -> Needs {
        let mut attributes = AttributeMask::empty();
        attributes.set(AttributeMask::NORMAL, self.uses_normals());
        attributes.set(AttributeMask::TEX_COORD, self.units[0].is_some());
        let eye = self.lighting.is_some_and(|lighting| lighting.positional != 0 || lighting.local_viewer)
            || self.fog.is_some()
            || self.clip_planes != 0
            || self.generates(&[GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP]);
        Needs { attributes, eye, upper_coords: self.has_upper_units() }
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
    fn new(state: &State, unit: usize, texture: &Texture) -> Option<Self> {
        let (format, texturing, sampling) =
            (texture.base()?.base_format(), state.unit(unit).0, &texture.sampling);
        let (function, is_depth) = (texturing.function, format == BaseFormat::Depth);
        let clamping = Some(sampling.clamping()).filter(|&clamping| clamping != Clamping::ToEdge);
        // The coordinates on a cube's face never leave it.
        let axes = (texture.target as usize + 1) % 4;
        Some(Self {
            function,
            format: match format {
                BaseFormat::Depth => sampling.depth_mode.into(),
                // A component that the texture lacks reads as 1, which is all that modulating needs.
                _ if function == GL_MODULATE && state.unit_count() == 1 => BaseFormat::Rgba,
                _ => format,
            },
            target: texture.target,
            depth: is_depth.then_some(sampling.compare_mode != GL_NONE),
            is_biased: texturing.lod_bias != 0.0,
            generators: state.generators(unit),
            combiners: (function == GL_COMBINE).then_some(texturing.combiners),
            clamped: [0, 1, 2]
                .map(|axis| clamping.filter(|_| axis < axes && sampling.wrap[axis] == GL_CLAMP)),
        })
    }
}

fn mask(bits: impl Iterator<Item = bool>) -> u8 {
    bits.enumerate().fold(0, |mask, (place, bit)| mask | u8::from(bit) << place)
}
