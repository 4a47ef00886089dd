//! OpenGL's state as plain data: a struct for each attribute group, so `push_attrib` is a copy.

mod attrib;
mod buffered_arrays;
mod buffers;
mod client;
mod current;
mod enables;
mod evaluators;
mod fault;
mod feedback;
mod fragments;
mod lighting;
mod names;
pub(crate) mod pixels;
mod query;
mod rasterization;
mod sampling;
mod selection;
mod setting;
mod texture_objects;
mod texturing;
mod transform;
mod units;

pub(crate) use attrib::{MAX_ATTRIB_DEPTH, Saved};
pub(crate) use buffers::Layout;
pub(crate) use client::{ARRAYS, Array, Client, ClientState, PixelStore};
pub(crate) use current::{AttributeMask, RasterPosition, Vertex};
pub(crate) use enables::Enables;
pub(crate) use evaluators::{Axis, Grid, MAX_EVAL_ORDER, Map, Maps};
pub(crate) use fault::{Checked, Fault, member, not_negative, refuse, unit};
pub(crate) use feedback::Feedback;
pub use feedback::FeedbackBuffer;
pub(crate) use fragments::{ColorBuffer, Depth, Fog, Stencil};
pub(crate) use lighting::{LightSource, Lighting, Material, MaterialColors};
pub(crate) use names::{Names, unused_names};
pub(crate) use query::Answer;
pub(crate) use rasterization::{Line, MAX_WIDTH, PixelMode, Polygon};
pub(crate) use sampling::{Clamping, Sampling};
pub(crate) use selection::{DepthsMet, MAX_NAME_DEPTH, NameOp, Selection};
pub use selection::{SelectBuffer, SelectHit};
pub(crate) use setting::Setting;
pub(crate) use texture_objects::{BaseFormat, Level, MAX_3D_SIDE, Texture, TextureId, Textures};
pub(crate) use texturing::{Combiner, Texturing, check_environment};
pub(crate) use transform::{Matrices, MatrixOp, Viewport};
pub(crate) use units::{INITIAL_UPPER_COORDS, UNITS, UpperCoords, UpperUnits, check_kind};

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
    /// Of unit 0.
    pub texturing: Texturing,
    pub upper_units: UpperUnits,
    pub upper_coords: UpperCoords,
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
    pub pixel_maps: pixels::PixelMaps,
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
        /// A material, or the coordinates of an upper texture unit: what goes with each object.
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
            upper_units: None,
            upper_coords: INITIAL_UPPER_COORDS,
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
            pixel_maps: pixels::PixelMaps::default(),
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
}
