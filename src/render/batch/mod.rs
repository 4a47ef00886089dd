//! Many small drawings merged into few draw calls. Plain data, which needs no driver.
//!
//! A change of matrix, colour, normal or material needs no new draw call. Vertices go into one pool and
//! each object's matrices into another, and every index names a vertex and an object, for the vertex
//! shader to fetch. A mesh that is large, or drawn many times in a row, is instanced instead.
//! Nothing is reordered, so the pixels are those of drawing call by call.

mod compiled;
mod draw_state;
mod expansion;
mod geometry;
mod object;
mod queue;
mod shader_key;
mod stats;
mod uniforms;
mod work;

pub(crate) use compiled::{Compiled, Compiler};
pub(crate) use draw_state::{DrawState, Raster, Space, TextureUse};
#[cfg(test)]
pub(crate) use expansion::Facing;
pub(crate) use expansion::{Expansion, Expansions, Figure};
pub(crate) use geometry::{
    Class, DASH_BITS, DASH_MARK, Edges, Elements, Geometry, OUTLINE_REACH, Run, assemble,
};
pub(crate) use object::{ObjectEntries, ObjectMatrices};
pub(crate) use queue::Queue;
pub(crate) use shader_key::{Feed, LightingKey, Needs, ShaderKey, TextureKey};
pub use stats::{BatchEnd, Stats};
pub(crate) use uniforms::{BLOCKS, LightBlock};
pub(crate) use work::{Arrays, Draw, ENTRY_BITS, Entry, Instanced, ShadedVertex, Vec4, Work};
