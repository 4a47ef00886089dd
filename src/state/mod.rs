//! OpenGL's state as plain data: a struct for each attribute group, so `push_attrib` is a copy.

mod attrib;
mod buffered_arrays;
mod buffers;
mod client;
mod current;
mod enables;
mod evaluators;
mod fault;
mod fragments;
mod lighting;
mod names;
pub(crate) mod pixels;
mod query;
mod rasterization;
mod selection;
mod setting;
mod texture_objects;
mod texturing;
mod transform;

pub(crate) use attrib::MAX_ATTRIB_DEPTH;
pub(crate) use buffers::Layout;
pub(crate) use client::{ARRAYS, Array, Client, ClientState, PixelStore};
pub(crate) use current::{AttributeMask, RasterPosition, Vertex};
pub(crate) use enables::Enables;
pub(crate) use evaluators::{Axis, Grid, MAX_EVAL_ORDER, Map, Maps};
pub(crate) use fault::{Checked, Fault, member, not_negative, refuse, unit};
pub(crate) use fragments::{ColorBuffer, Depth, Fog, Stencil};
pub(crate) use lighting::{LightSource, Lighting, Material, MaterialColors};
pub(crate) use names::{Names, unused_names};
pub(crate) use query::Answer;
pub(crate) use rasterization::{Line, MAX_WIDTH, PixelMode, Polygon};
pub(crate) use selection::{DepthsMet, MAX_NAME_DEPTH, NameOp, Selection};
pub use selection::{SelectBuffer, SelectHit};
pub(crate) use setting::Setting;
pub(crate) use texture_objects::{BaseFormat, Clamping, Level, Sampling, Texture, TextureId, Textures};
pub(crate) use texturing::Texturing;
pub(crate) use transform::{Matrices, MatrixOp, Viewport};

use crate::base::enums::*;

/// Everything that the calls set and the queries read.
pub(crate) struct State {
    pub enabled: Enables,
    /// The colour, normal, texture coordinates and edge flag that the next vertex takes.
    pub current: Vertex,
    pub raster_position: RasterPosition,
    pub matrices: Matrices,
    /// In eye coordinates.
    pub clip_planes: [[f32; 4]; 6],
    pub viewport: Viewport,
    pub lighting: Lighting,
    pub fog: Fog,
    pub point_size: f32,
    pub line: Line,
    pub polygon: Polygon,
    /// Rows from the bottom; the most significant bit is the leftmost pixel.
    pub polygon_stipple: [u32; 32],
    pub pixel_mode: PixelMode,
    pub texturing: Texturing,
    pub scissor: [i32; 4],
    pub stencil: Stencil,
    pub depth: Depth,
    pub color_buffer: ColorBuffer,
    pub accum_clear: [f32; 4],
    pub hints: [HintMode; 5],
    pub grid: Grid,
    pub list_base: u32,

    pub textures: Textures,
    pub maps: Maps,
    pub selection: Selection,
    pub client: ClientState,
    attrib_stack: Vec<attrib::Saved>,

    /// What was set since the last draw looked.
    pub changed: Changed,
}

bitflags::bitflags! {
    /// The parts of the state that a draw prepares separately.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Changed: u8 {
        /// The modelview or projection matrix.
        const MATRICES = 1;
        const MATERIAL = 1 << 1;
        const LIGHTS = 1 << 2;
        /// Which texture is bound, or anything about it.
        const TEXTURE = 1 << 3;
        /// Anything else.
        const OTHER = 1 << 4;
    }
}

impl State {
    /// The state of a new context whose canvas has this size.
    pub fn new([width, height]: [i32; 2]) -> Self {
        Self {
            enabled: Enables::of(&[GL_DITHER, GL_MULTISAMPLE]),
            current: Vertex::INITIAL,
            raster_position: RasterPosition::INITIAL,
            matrices: Matrices::default(),
            clip_planes: [[0.0; 4]; 6],
            viewport: Viewport { rectangle: [0, 0, width, height], depth_range: [0.0, 1.0] },
            lighting: Lighting::default(),
            fog: Fog::INITIAL,
            point_size: 1.0,
            line: Line::INITIAL,
            polygon: Polygon::INITIAL,
            polygon_stipple: [!0; 32],
            pixel_mode: PixelMode::INITIAL,
            texturing: Texturing::default(),
            scissor: [0, 0, width, height],
            stencil: Stencil::INITIAL,
            depth: Depth::INITIAL,
            color_buffer: ColorBuffer::INITIAL,
            accum_clear: [0.0; 4],
            hints: [GL_DONT_CARE; 5],
            grid: Grid::INITIAL,
            list_base: 0,
            textures: Textures::default(),
            maps: Maps::default(),
            selection: Selection::default(),
            client: ClientState::default(),
            attrib_stack: Vec::new(),
            changed: Changed::all(),
        }
    }

    #[inline]
    pub fn is_enabled(&self, capability: impl Into<Capability>) -> bool {
        self.enabled.has(capability.into())
    }

    /// The scissor box, if the test is on.
    pub fn active_scissor(&self) -> Option<[i32; 4]> {
        self.is_enabled(GL_SCISSOR_TEST).then_some(self.scissor)
    }

    pub fn enabled_lights(&self) -> impl Iterator<Item = &LightSource> {
        let on = self.enabled.lights();
        self.lighting.lights.iter().enumerate().filter(move |(i, _)| on >> i & 1 == 1).map(|(_, light)| light)
    }

    /// The colours of the materials that follow the current colour.
    pub fn tracked_colors(&self) -> MaterialColors {
        if self.is_enabled(GL_COLOR_MATERIAL) { self.lighting.tracked() } else { MaterialColors(0) }
    }

    /// Whether a material can shine. The default one cannot, which spares the dearest term of lighting.
    pub fn has_highlights(&self) -> bool {
        const SPECULAR: u8 = 0b0100_0100;
        let shines = |material: &Material| material.colors[2][..3] != [0.0; 3];
        self.tracked_colors().0 & SPECULAR != 0 || self.lighting.materials.iter().any(shines)
    }

    /// The material of each face, with the current colour in it where it is tracked.
    pub fn materials(&self) -> [Material; 2] {
        self.tracked_colors().applied(self.lighting.materials, self.current.color)
    }

    /// Writes the tracked colour into the materials.
    ///
    /// OpenGL does so at every change of colour. Here that would end a batch, so it waits until
    /// the tracking stops or changes.
    fn settle_materials(&mut self) {
        self.lighting.materials = self.materials();
    }

    /// How each texture coordinate is generated, if it is.
    pub fn generators(&self) -> [Option<TexGenMode>; 4] {
        let switches = [GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q];
        [0, 1, 2, 3].map(|i| self.is_enabled(switches[i]).then_some(self.texturing.generators[i].mode))
    }

    /// The texture that is bound to a target.
    pub fn bound_texture(&self, target: TextureTarget) -> &Texture {
        self.textures.get(target, self.texturing.binding(target))
    }

    /// The texture that is switched on, complete or not. 2D wins over 1D.
    pub fn enabled_texture(&self) -> Option<&Texture> {
        match (self.is_enabled(GL_TEXTURE_2D), self.is_enabled(GL_TEXTURE_1D)) {
            (true, _) => Some(self.bound_texture(GL_TEXTURE_2D)),
            (_, true) => Some(self.bound_texture(GL_TEXTURE_1D)),
            _ => None,
        }
    }

    /// The texture that fragments take: an incomplete one counts as switched off.
    pub fn active_texture(&self) -> Option<&Texture> {
        self.enabled_texture().filter(|texture| texture.is_complete())
    }
}
