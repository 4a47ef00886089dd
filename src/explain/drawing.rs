//! One piece of geometry as observers see it.

use std::sync::Arc;

use cgmath::Vector4;

use super::history::{AttributeHistory, Level, MatrixHistory};
use crate::base::Site;
use crate::base::enums::*;
use crate::render::batch::{Class, Compiled, Elements, Geometry};
use crate::state::{AttributeMask, BaseFormat, State, Vertex};

/// How many vertices a check looks at. It is odd, so as not to fall in step with the corners of a face.
pub(crate) const SAMPLES: usize = 7;

pub(crate) struct Drawing<'a> {
    pub state: &'a State,
    pub geometry: Geometry<'a>,
    /// What the geometry belongs to, if it is compiled.
    pub mesh: Option<&'a Arc<Compiled>>,
    /// The user's line that began it.
    pub site: Site,
    /// The attributes that were given among its vertices.
    pub own: AttributeMask,
    pub attributes: &'a AttributeHistory,
    pub matrices: &'a MatrixHistory,
    /// Whether a user's program draws it.
    pub has_program: bool,
    /// Of the canvas; 0 without multisampling.
    pub samples: i32,
}

impl Drawing<'_> {
    /// What went into the modelview matrix.
    pub fn modelview(&self) -> &Level {
        self.matrices.top(GL_MODELVIEW)
    }

    /// Where some of its vertices are, in eye coordinates.
    pub fn eye_points(&self) -> impl Iterator<Item = Vector4<f32>> {
        self.sample(SAMPLES).map(|vertex| self.state.matrices.modelview() * Vector4::from(vertex.position))
    }

    /// Whether it is made of polygons that are drawn in this mode, on one side at least.
    pub fn has_polygons(&self, mode: PolygonMode) -> bool {
        self.geometry.class() == Class::Triangles
            && (0..2).any(|side| self.state.polygon_mode(side) == Some(mode))
    }

    /// The colour that a vertex has before any light or texture acts on it.
    pub fn base_color(&self, vertex: &Vertex) -> [f32; 4] {
        let is_own = !self.state.is_enabled(GL_LIGHTING) || self.state.tracked_colors().0 & 0b10 != 0;
        if is_own { vertex.color } else { self.state.lighting.materials[0].colors[1] }
    }

    /// Whether a texture gives it an alpha, which may be anything.
    pub fn has_texture_alpha(&self) -> bool {
        let format =
            self.state.active_texture().and_then(|texture| texture.base()).map(|level| level.base_format());
        let may_combine = self.state.unit_count() > 1 || self.state.texturing.function == GL_COMBINE;
        format.is_some_and(|format| {
            may_combine || !matches!(format, BaseFormat::Rgb | BaseFormat::Luminance | BaseFormat::Depth)
        })
    }

    pub fn writes_color(&self) -> bool {
        self.state.color_buffer.write[..3] != [false; 3]
    }

    /// Whether fixed function gives it a colour that will be seen.
    pub fn is_shaded(&self) -> bool {
        !self.has_program && self.writes_color()
    }

    /// Whether lighting decides its colour, and no texture takes that over.
    pub fn is_lit(&self) -> bool {
        let is_replaced = || {
            let format = self.state.active_texture().and_then(|texture| texture.base());
            format.is_some_and(|level| level.base_format() != BaseFormat::Alpha)
        };
        self.state.is_enabled(GL_LIGHTING)
            && !(matches!(self.state.texturing.function, GL_REPLACE | GL_DECAL) && is_replaced())
    }

    /// Whether the attribute was given among its vertices, or just before them.
    pub fn was_given(&self, attribute: AttributeMask) -> bool {
        (self.own | self.attributes.fresh).contains(attribute)
    }

    /// At most `count` of its vertices, spread evenly.
    pub fn sample(&self, count: usize) -> impl Iterator<Item = Vertex> {
        let vertices = self.geometry.vertices;
        let sampled = vertices.iter().step_by(vertices.len().div_ceil(count).max(1));
        sampled.map(|vertex| vertex.completed(&self.state.current))
    }

    /// Visits the corners of its first few triangles, which are enough for a box.
    pub fn first_triangles(&self, mut visit: impl FnMut([[f32; 4]; 3])) {
        const CORNERS: usize = 36;
        let mut geometry = self.geometry;
        match &mut geometry.elements {
            _ if self.geometry.class() != Class::Triangles => return,
            Elements::InOrder(_) => {
                geometry.vertices = &geometry.vertices[..geometry.vertices.len().min(CORNERS)]
            }
            Elements::Listed { indices, .. } => *indices = &indices[..indices.len().min(CORNERS)],
        }
        geometry
            .for_each(|corners, _| visit([0, 1, 2].map(|i| geometry.vertices[corners[i] as usize].position)));
    }
}
