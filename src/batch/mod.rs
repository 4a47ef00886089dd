//! Many small drawings merged into few draw calls. Plain data, which needs no driver.
//!
//! A change of matrix, colour or normal never ends a batch: small geometry is transformed here into
//! one stream, and a mesh that is large, or drawn many times in a row, is instanced. Nothing is
//! reordered, and both ways round alike, so the pixels are those of drawing call by call.

mod compiled;
mod draw_state;
mod geometry;
mod placement;
mod queue;
mod shader_key;
mod stats;
mod stream;
mod uniforms;

pub(crate) use compiled::{Compiled, Compiler};
pub(crate) use draw_state::{DrawState, Raster, Space, TextureUse};
pub(crate) use geometry::{Class, Edges, Elements, Geometry};
pub(crate) use placement::Placement;
pub(crate) use queue::{Queue, Source, Work};
pub(crate) use shader_key::{Feed, ShaderKey};
pub use stats::{BatchEnd, Stats};
pub(crate) use stream::{Layout, ShadedVertex, Slot};
pub(crate) use uniforms::{BLOCKS, LightBlock, Uniforms};
