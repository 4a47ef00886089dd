//! What is known about each texture. The texels themselves live in the driver.

use std::sync::atomic::{AtomicU64, Ordering};

use super::{Checked, Names, refuse, unit, unused_names};
use crate::base::MAX_SIDE;
use crate::base::args::Value;
use crate::base::enums::*;

/// Tells textures apart for good, whereas their names are used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TextureId(u64);

#[derive(Clone, Debug)]
pub(crate) struct Texture {
    pub id: TextureId,
    pub target: TextureTarget,
    pub sampling: Sampling,
    pub levels: [Option<Level>; Texture::MAX_LEVELS],
}

/// What `tex_parameter` sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sampling {
    pub min_filter: TextureFilter,
    pub mag_filter: TextureFilter,
    pub wrap: [TextureWrap; 2],
    pub border_color: [f32; 4],
    pub generate_mipmap: bool,
    pub compare_mode: TextureCompareMode,
    pub compare_func: Comparison,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Level {
    pub size: [i32; 2],
    pub format: InternalFormat,
}

/// Which components a texture has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum BaseFormat {
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Rgb,
    Rgba,
    Depth,
}

impl Level {
    pub fn base_format(&self) -> BaseFormat {
        use InternalFormat::*;
        match self.format {
            Alpha | Alpha8 => BaseFormat::Alpha,
            Luminance | Luminance8 => BaseFormat::Luminance,
            LuminanceAlpha | Luminance8Alpha8 => BaseFormat::LuminanceAlpha,
            Intensity | Intensity8 => BaseFormat::Intensity,
            Rgb | Rgb8 => BaseFormat::Rgb,
            Rgba | Rgba8 | Foreign(_) => BaseFormat::Rgba,
            DepthComponent | DepthComponent16 | DepthComponent24 => BaseFormat::Depth,
        }
    }

    /// The levels that a full set of mipmaps has below this one.
    pub fn mipmaps(self) -> impl Iterator<Item = Self> {
        let halved = |level: &Self| {
            let size = level.size.map(|side| (side / 2).max(1));
            level.size.iter().any(|&side| side > 1).then_some(Self { size, ..*level })
        };
        std::iter::successors(halved(&self), halved)
    }
}

impl Sampling {
    pub const INITIAL: Self = Self {
        min_filter: GL_NEAREST_MIPMAP_LINEAR,
        mag_filter: GL_LINEAR,
        wrap: [GL_REPEAT; 2],
        border_color: [0.0; 4],
        generate_mipmap: false,
        compare_mode: GL_NONE,
        compare_func: GL_LEQUAL,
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
        }
        Ok(())
    }
}

impl Texture {
    pub const MAX_LEVELS: usize = MAX_SIDE.ilog2() as usize + 1;

    fn new(target: TextureTarget) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let id = TextureId(NEXT.fetch_add(1, Ordering::Relaxed));
        Self { id, target, sampling: Sampling::INITIAL, levels: [None; Self::MAX_LEVELS] }
    }

    /// The full-size level, if it has any texels.
    pub fn base(&self) -> Option<Level> {
        self.levels[0].filter(|level| !level.size.contains(&0))
    }

    /// Whether it has every level that its filter reads.
    pub fn is_complete(&self) -> bool {
        let fits = |(wanted, level): (Level, &Option<Level>)| {
            level
                .is_some_and(|level| level.size == wanted.size && level.base_format() == wanted.base_format())
        };
        self.base().is_some_and(|base| {
            !self.sampling.needs_mipmaps() || base.mipmaps().zip(&self.levels[1..]).all(fits)
        })
    }
}

/// Every texture of a context.
pub(crate) struct Textures {
    /// What the name 0 stands for, for each target.
    defaults: [Texture; 2],
    /// `None` for a name that was handed out and has not been bound yet.
    named: Names<Option<Box<Texture>>>,
}

impl Default for Textures {
    fn default() -> Self {
        Self { defaults: [GL_TEXTURE_1D, GL_TEXTURE_2D].map(Texture::new), named: Names::new() }
    }
}

impl Textures {
    #[inline]
    pub fn named(&self, name: u32) -> Option<&Texture> {
        self.named.get(&name)?.as_deref()
    }

    #[inline]
    pub fn get(&self, target: TextureTarget, name: u32) -> &Texture {
        self.named(name).unwrap_or(&self.defaults[target as usize])
    }

    pub fn get_mut(&mut self, target: TextureTarget, name: u32) -> &mut Texture {
        match self.named.get_mut(&name) {
            Some(Some(texture)) => texture,
            _ => &mut self.defaults[target as usize],
        }
    }

    /// How many names are in use.
    pub fn count(&self) -> usize {
        self.named.len()
    }

    /// Hands out an unused name, or 0 if there is none.
    pub fn reserve(&mut self) -> u32 {
        unused_names(&self.named, 1).inspect(|&name| drop(self.named.insert(name, None))).unwrap_or(0)
    }

    /// Makes the texture exist, as binding it does.
    pub fn create(&mut self, target: TextureTarget, name: u32) -> Checked {
        if name != 0 {
            let texture =
                self.named.entry(name).or_default().get_or_insert_with(|| Texture::new(target).into());
            if texture.target != target {
                refuse!(GL_INVALID_OPERATION, "texture {name} is a {}, not a {target}.", texture.target);
            }
        }
        Ok(())
    }

    pub fn delete(&mut self, name: u32) -> Option<TextureId> {
        Some(self.named.remove(&name)??.id)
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
