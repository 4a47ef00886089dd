//! How a texture is read.

use super::{Answer, Checked, refuse, unit};
use crate::base::args::Value;
use crate::base::enums::*;

/// What `tex_parameter` sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sampling {
    pub min_filter: TextureFilter,
    pub mag_filter: TextureFilter,
    pub wrap: [TextureWrap; 3],
    pub border_color: [f32; 4],
    pub generate_mipmap: bool,
    pub compare_mode: TextureCompareMode,
    pub compare_func: Comparison,
    /// `GL_LUMINANCE`, `GL_INTENSITY` or `GL_ALPHA`.
    pub depth_mode: InternalFormat,
    /// The first and the last that are read.
    pub levels: [i32; 2],
    pub lod_range: [f32; 2],
    pub lod_bias: f32,
    /// It changes nothing: the driver decides what stays on the GPU.
    priority: f32,
}

impl Sampling {
    pub const INITIAL: Self = Self {
        min_filter: GL_NEAREST_MIPMAP_LINEAR,
        mag_filter: GL_LINEAR,
        wrap: [GL_REPEAT; 3],
        border_color: [0.0; 4],
        generate_mipmap: false,
        compare_mode: GL_NONE,
        compare_func: GL_LEQUAL,
        depth_mode: InternalFormat::Luminance,
        levels: [0, 1000],
        lod_range: [-1000.0, 1000.0],
        lod_bias: 0.0,
        priority: 1.0,
    };

    pub fn needs_mipmaps(&self) -> bool {
        !matches!(self.min_filter, GL_NEAREST | GL_LINEAR)
    }

    pub fn set(&mut self, name: TextureParameter, value: Value) -> Checked {
        match name {
            GL_TEXTURE_MIN_FILTER => self.min_filter = value.constant(name)?,
            GL_TEXTURE_MAG_FILTER => match value.constant(name)? {
                filter @ (GL_NEAREST | GL_LINEAR) => self.mag_filter = filter,
                filter => refuse!(
                    GL_INVALID_ENUM,
                    "{name} cannot be {filter}: mipmaps are for shrinking. Use GL_NEAREST or GL_LINEAR."
                ),
            },
            GL_TEXTURE_WRAP_S => self.wrap[0] = value.constant(name)?,
            GL_TEXTURE_WRAP_T => self.wrap[1] = value.constant(name)?,
            GL_TEXTURE_BORDER_COLOR => self.border_color = value.homogeneous(name)?.map(unit),
            GL_GENERATE_MIPMAP => self.generate_mipmap = value.truth(name)?,
            GL_TEXTURE_COMPARE_MODE => self.compare_mode = value.constant(name)?,
            GL_TEXTURE_COMPARE_FUNC => self.compare_func = value.constant(name)?,
            GL_TEXTURE_WRAP_R => self.wrap[2] = value.constant(name)?,
            GL_TEXTURE_MIN_LOD => self.lod_range[0] = value.number(name)?,
            GL_TEXTURE_MAX_LOD => self.lod_range[1] = value.number(name)?,
            GL_TEXTURE_LOD_BIAS => self.lod_bias = value.number(name)?,
            GL_TEXTURE_PRIORITY => self.priority = unit(value.number(name)?),
            GL_TEXTURE_BASE_LEVEL | GL_TEXTURE_MAX_LEVEL => match value.number(name)?.round() as i32 {
                level @ 0.. => self.levels[usize::from(name == GL_TEXTURE_MAX_LEVEL)] = level,
                level => refuse!(GL_INVALID_VALUE, "{name} is {level}. It must be 0 or more."),
            },
            GL_DEPTH_TEXTURE_MODE => match value.constant(name)? {
                mode @ (InternalFormat::Luminance | GL_INTENSITY | InternalFormat::Alpha) => {
                    self.depth_mode = mode
                }
                mode => refuse!(
                    GL_INVALID_ENUM,
                    "{name} cannot be {mode}. Use GL_LUMINANCE, GL_INTENSITY or GL_ALPHA."
                ),
            },
        }
        Ok(())
    }

    pub fn get(&self, name: TextureParameter) -> Answer {
        match name {
            GL_TEXTURE_MIN_FILTER => Answer::one(self.min_filter.code()),
            GL_TEXTURE_MAG_FILTER => Answer::one(self.mag_filter.code()),
            GL_TEXTURE_WRAP_S => Answer::one(self.wrap[0].code()),
            GL_TEXTURE_WRAP_T => Answer::one(self.wrap[1].code()),
            GL_TEXTURE_WRAP_R => Answer::one(self.wrap[2].code()),
            GL_TEXTURE_BORDER_COLOR => Answer::normalized(&self.border_color),
            GL_GENERATE_MIPMAP => Answer::one(self.generate_mipmap),
            GL_TEXTURE_COMPARE_MODE => Answer::one(self.compare_mode.code()),
            GL_TEXTURE_COMPARE_FUNC => Answer::one(self.compare_func.code()),
            GL_TEXTURE_MIN_LOD => Answer::one(self.lod_range[0]),
            GL_TEXTURE_MAX_LOD => Answer::one(self.lod_range[1]),
            GL_TEXTURE_LOD_BIAS => Answer::one(self.lod_bias),
            GL_TEXTURE_PRIORITY => Answer::normalized(&[self.priority]),
            GL_TEXTURE_BASE_LEVEL => Answer::one(self.levels[0]),
            GL_TEXTURE_MAX_LEVEL => Answer::one(self.levels[1]),
            GL_DEPTH_TEXTURE_MODE => Answer::one(self.depth_mode.code()),
        }
    }
}

/// How `GL_CLAMP`, which core OpenGL lacks, is made. A linear filter mixes the border into the edge,
/// and a nearest one must never reach it, even on a driver that rounds a coordinate to 1/256 of a texel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Clamping {
    /// Both filters are nearest, so it is `GL_CLAMP_TO_EDGE`.
    ToEdge,
    /// Both are linear. The shader clamps the coordinate, and the driver has a border.
    ToBorder,
    /// As that, but it stops short of the edge by a little of a texel.
    ShortOfBorder,
    /// As that, by a little of a texel of whichever mipmap is read.
    ShortOfMipmapBorder,
}

impl Sampling {
    pub fn clamping(&self) -> Clamping {
        use TextureFilter::*;
        match (self.min_filter, self.mag_filter == Nearest) {
            (Nearest | NearestMipmapNearest | NearestMipmapLinear, true) => Clamping::ToEdge,
            (NearestMipmapNearest | NearestMipmapLinear, false) => Clamping::ShortOfMipmapBorder,
            (Nearest, false) | (_, true) => Clamping::ShortOfBorder,
            (_, false) => Clamping::ToBorder,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_linear_filters_are_let_up_to_the_border() {
        for &min_filter in TextureFilter::ALL {
            for mag_filter in [GL_NEAREST, GL_LINEAR] {
                let nearest =
                    [min_filter, mag_filter].map(|filter| filter.to_string().starts_with("GL_NEAREST"));
                let clamping = Sampling { min_filter, mag_filter, ..Sampling::INITIAL }.clamping();
                assert_eq!(clamping == Clamping::ToBorder, nearest == [false; 2]);
                assert_eq!(clamping == Clamping::ToEdge, nearest == [true; 2]);
            }
        }
    }
}
