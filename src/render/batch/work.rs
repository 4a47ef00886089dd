//! What one submission sends to the driver.

use std::ops::Range;
use std::sync::Arc;

use super::{BLOCKS, Class, Compiled, DrawState, TextureUse};
use crate::base::pod;
use crate::state::{UNITS, Vertex};

/// One texel of a buffer texture, or one input of the vertex shader.
pub(crate) type Vec4 = [f32; 4];

/// The unit that the vertex shader finds things by. A vertex is one; an object is two to four, and
/// a pair of materials three.
pub(crate) type Entry = [Vec4; 4];

/// An index is an object's entry above this many bits, and a vertex's entry in them. So each
/// buffer texture has at most 65,536 texels, which is all that OpenGL 3.3 promises.
pub(crate) const ENTRY_BITS: u32 = 14;

/// A frame's first submission is full at this many indices, so that the driver starts early. Each of
/// the next four may be twice the one before.
const FIRST_INDICES: usize = 1 << 13;

pub(crate) type UpperTextures = [Option<TextureUse>; UNITS - 1];

#[derive(Default)]
pub(crate) struct Work {
    pub draws: Vec<Draw>,
    /// Vertices in object coordinates, and materials.
    pub pool: Vec<Entry>,
    /// Each object's [`ObjectEntries`](super::ObjectEntries).
    pub objects: Vec<Entry>,
    pub shaded: Vec<ShadedVertex>,
    pub indices: Vec<u32>,
    pub uniforms: Vec<u8>,
    pub upper_textures: Vec<UpperTextures>,
    /// How many indices the instanced draws come to.
    pub instanced_indices: usize,
    /// How many submissions in a row were sent because they were full.
    pub streak: u32,
}

pub(crate) struct Draw {
    pub state: DrawState,
    /// Where each uniform block is in `Work::uniforms`, if the shaders read it.
    pub blocks: [Option<u32>; BLOCKS.len()],
    /// Its place in `Work::upper_textures`, if it reads any.
    pub upper_textures: Option<u32>,
    pub class: Class,
    /// If there is one, it is drawn once for each object in the range. Otherwise the range is of indices.
    pub instanced: Option<Instanced>,
    pub range: Range<u32>,
}

pub(crate) struct Instanced {
    /// With none, it is the [`Arrays`] that come with the work.
    pub mesh: Option<Arc<Compiled>>,
    /// For the normal and the texture coordinates, if the mesh has none.
    pub current: Vertex,
}

/// A large draw from the user's vertex arrays, which go to the driver as they are.
pub(crate) struct Arrays<'a> {
    /// The positions, colours, normals and texture coordinates that are enabled, each with how many
    /// numbers an element has.
    pub attributes: [Option<(&'a [f32], usize)>; 4],
    pub indices: &'a [u32],
    /// The index of the attributes' first element.
    pub first: u32,
}

pod! {
    /// A vertex that needs nothing more from the vertex shader.
    #[derive(Debug)]
    pub(crate) struct ShadedVertex {
        pub clip: Vec4,
        pub color: Vec4,
        /// The separate specular colour, then the distance for fog.
        pub specular_and_distance: Vec4,
        pub tex_coord: Vec4,
        /// Where it is within a smooth point, a smooth line or an image: see `coverage` in the shader.
        pub shape: Vec4,
    }
}

impl Work {
    /// The most vertices that may be added at once. That much room is always kept.
    pub const MAX_PIECE: usize = 2048;

    /// Whether it is time to send it. Every entry must stay within reach of an index, and the
    /// driver can start drawing while more is gathered.
    #[inline]
    pub fn is_full(&self) -> bool {
        const ENTRIES: usize = (1 << ENTRY_BITS) - 8;
        (self.pool.len() + Self::MAX_PIECE).max(self.objects.len()).max(self.shaded.len()) > ENTRIES
            || self.indices.len() + self.instanced_indices > FIRST_INDICES << self.streak.min(4)
            || self.draws.len() > 1 << 9
    }

    /// Whether it is a fair share of a full one.
    pub fn is_large(&self) -> bool {
        self.pool.len() + self.objects.len() + self.shaded.len() > 1 << 11
            || self.indices.len() + self.instanced_indices > FIRST_INDICES
    }

    pub fn clear(&mut self) {
        self.draws.clear();
        self.pool.clear();
        self.objects.clear();
        self.shaded.clear();
        self.indices.clear();
        self.uniforms.clear();
        self.upper_textures.clear();
        self.instanced_indices = 0;
    }
}
