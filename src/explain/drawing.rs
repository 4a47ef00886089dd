//! One piece of geometry as observers see it.

use super::history::{AttributeHistory, Level};
use crate::base::Site;
use crate::base::enums::*;
use crate::render::batch::{Class, Elements, Geometry};
use crate::state::{AttributeMask, BaseFormat, State, Vertex};

pub(crate) struct Drawing<'a> {
    pub state: &'a State,
    pub geometry: Geometry<'a>,
    /// The user's line that began it.
    pub site: Site,
    /// The attributes that were given among its vertices.
    pub own: AttributeMask,
    pub attributes: &'a AttributeHistory,
    /// What went into the modelview matrix.
    pub modelview: &'a Level,
    /// Whether a user's program draws it.
    pub has_program: bool,
    /// Of the canvas; 0 without multisampling.
    pub samples: i32,
}

impl Drawing<'_> {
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
