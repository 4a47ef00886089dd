//! What is known about each texture. The texels themselves live in the driver.

use std::sync::atomic::{AtomicU64, Ordering};

use super::{Answer, Checked, Names, Sampling, refuse, unused_names};
use crate::base::MAX_SIDE;
use crate::base::enums::*;

/// Tells textures apart for good, whereas their names are used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TextureId(u64);

#[derive(Clone, Debug)]
pub(crate) struct Texture {
    pub id: TextureId,
    pub target: TextureTarget,
    pub sampling: Sampling,
    /// Only a cube map has more than one.
    faces: Vec<Levels>,
}

type Levels = [Option<Level>; Texture::MAX_LEVELS];

/// The greatest side of a 3D texture: all that OpenGL 3.3 promises.
pub(crate) const MAX_3D_SIDE: i32 = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Level {
    pub size: [i32; 3],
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

impl From<InternalFormat> for BaseFormat {
    /// C numbers the sized formats of each kind in a row.
    #[inline]
    fn from(format: InternalFormat) -> Self {
        match format.code() {
            0x1906 | 0x803B..=0x803E => Self::Alpha,
            0x1909 | 0x803F..=0x8042 => Self::Luminance,
            0x190A | 0x8043..=0x8048 => Self::LuminanceAlpha,
            0x8049..=0x804D => Self::Intensity,
            0x1907 | 0x2A10 | 0x804F..=0x8054 => Self::Rgb,
            0x1902 | 0x81A5..=0x81A7 => Self::Depth,
            _ => Self::Rgba,
        }
    }
}

impl Level {
    #[inline]
    pub fn base_format(&self) -> BaseFormat {
        self.format.into()
    }

    pub fn get(&self, name: TextureLevelParameter) -> Answer {
        use BaseFormat::*;
        let bits_if =
            |formats: &[BaseFormat], bits: i32| if formats.contains(&self.base_format()) { bits } else { 0 };
        Answer::one(match name {
            GL_TEXTURE_WIDTH => self.size[0],
            GL_TEXTURE_HEIGHT => self.size[1],
            GL_TEXTURE_DEPTH => self.size[2],
            GL_TEXTURE_BORDER => 0,
            GL_TEXTURE_INTERNAL_FORMAT => self.format.code() as i32,
            GL_TEXTURE_RED_SIZE | GL_TEXTURE_GREEN_SIZE | GL_TEXTURE_BLUE_SIZE => bits_if(&[Rgb, Rgba], 8),
            GL_TEXTURE_ALPHA_SIZE => bits_if(&[Alpha, LuminanceAlpha, Rgba], 8),
            GL_TEXTURE_LUMINANCE_SIZE => bits_if(&[Luminance, LuminanceAlpha], 8),
            GL_TEXTURE_INTENSITY_SIZE => bits_if(&[Intensity], 8),
            GL_TEXTURE_DEPTH_SIZE => bits_if(&[Depth], 24),
        })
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

impl Texture {
    pub const MAX_LEVELS: usize = MAX_SIDE.ilog2() as usize + 1;

    fn new(target: TextureTarget) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let id = TextureId(NEXT.fetch_add(1, Ordering::Relaxed));
        let faces = vec![[None; Self::MAX_LEVELS]; if target == GL_TEXTURE_CUBE_MAP { 6 } else { 1 }];
        Self { id, target, sampling: Sampling::INITIAL, faces }
    }

    /// Those of the face that `target` names, or else of the first.
    pub fn levels(&self, target: TextureTarget) -> &Levels {
        &self.faces[target.face().unwrap_or(0)]
    }

    pub fn levels_mut(&mut self, target: TextureTarget) -> &mut Levels {
        &mut self.faces[target.face().unwrap_or(0)]
    }

    /// The largest level that is read, if it has any texels.
    #[inline]
    pub fn base(&self) -> Option<Level> {
        self.faces[0].get(self.sampling.levels[0] as usize)?.filter(|level| !level.size.contains(&0))
    }

    /// The smaller levels that a filter with mipmaps reads: the number of each, and what it must be.
    pub fn mipmaps(&self) -> impl Iterator<Item = (usize, Level)> + use<> {
        let [first, last] = self.sampling.levels.map(|level| level as usize);
        (first + 1..=last).zip(self.base().into_iter().flat_map(Level::mipmaps))
    }

    /// Whether every face has a level like this.
    #[inline]
    fn has(&self, number: usize, wanted: Level) -> bool {
        let fits = |level: Level| level.size == wanted.size && level.base_format() == wanted.base_format();
        self.faces.iter().all(|levels| levels.get(number).copied().flatten().is_some_and(fits))
    }

    /// Whether every face has the same base level.
    #[inline]
    pub fn has_base(&self) -> bool {
        self.base().is_some_and(|base| self.has(self.sampling.levels[0] as usize, base))
    }

    /// Whether it has every level that its filter reads.
    pub fn is_complete(&self) -> bool {
        let has_mipmaps = || {
            self.sampling.levels.is_sorted() && self.mipmaps().all(|(number, level)| self.has(number, level))
        };
        self.has_base() && (!self.sampling.needs_mipmaps() || has_mipmaps())
    }

    /// Notes that the driver has made the mipmaps.
    pub fn fill_mipmaps(&mut self) {
        for (number, level) in self.mipmaps() {
            self.faces
                .iter_mut()
                .filter_map(|levels| levels.get_mut(number))
                .for_each(|old| *old = Some(level));
        }
    }
}

/// Every texture of a context.
pub(crate) struct Textures {
    /// What the name 0 stands for, for each kind, and then the proxies.
    defaults: [Texture; 8],
    /// `None` for a name that was handed out and has not been bound yet.
    named: Names<Option<Box<Texture>>>,
}

impl Default for Textures {
    fn default() -> Self {
        Self {
            defaults: std::array::from_fn(|place| Texture::new(TextureTarget::ALL[place])),
            named: Names::new(),
        }
    }
}

#[inline]
fn default_place(target: TextureTarget) -> usize {
    (if target.is_proxy() { target } else { target.kind() }) as usize
}

impl Textures {
    #[inline]
    pub fn named(&self, name: u32) -> Option<&Texture> {
        self.named.get(&name)?.as_deref()
    }

    #[inline]
    pub fn get(&self, target: TextureTarget, name: u32) -> &Texture {
        self.named(name).filter(|_| !target.is_proxy()).unwrap_or(&self.defaults[default_place(target)])
    }

    pub fn get_mut(&mut self, target: TextureTarget, name: u32) -> &mut Texture {
        match self.named.get_mut(&name) {
            Some(Some(texture)) if !target.is_proxy() => texture,
            _ => &mut self.defaults[default_place(target)],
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
