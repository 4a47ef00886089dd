//! One piece of geometry as the checks see it, and where its attributes came from.

use crate::batch::{Class, Elements, Geometry};
use crate::command::Site;
use crate::enums::*;
use crate::render::Renderer;
use crate::state::{BaseFormat, Given, State, Vertex};

pub(crate) struct Drawing<'a> {
    pub state: &'a State,
    pub geometry: Geometry<'a>,
    /// The user's line that began it.
    pub site: Site,
    /// The attributes that were given among its vertices.
    pub own: Given,
    pub supply: &'a Supply,
    pub renderer: &'a Renderer,
}

impl Drawing<'_> {
    pub fn writes_color(&self) -> bool {
        self.state.color_buffer.write[..3] != [false; 3]
    }

    /// Whether fixed function gives it a colour that will be seen.
    pub fn is_shaded(&self) -> bool {
        self.renderer.program.is_none() && self.writes_color()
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
    pub fn was_given(&self, attribute: Given) -> bool {
        (self.own | self.supply.fresh).contains(attribute)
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

/// Tells a current attribute that was meant for the next geometry from one that is left over.
#[derive(Clone, Copy)]
pub(crate) struct Supply {
    /// Set since the open primitive began.
    pub inside: Given,
    /// Set outside a primitive, since the last one.
    pub fresh: Given,
    /// Those of the fresh that a list set. A list ends by setting what its last vertex had.
    listed: Given,
    /// The values that the user last set outside any primitive or list.
    pub chosen: Vertex,
    pub color_site: Option<Site>,
}

impl Default for Supply {
    fn default() -> Self {
        let none = Given::empty();
        Self { inside: none, fresh: none, listed: none, chosen: Vertex::BARE, color_site: None }
    }
}

impl Supply {
    #[inline]
    pub fn set(&mut self, attribute: Given, current: &Vertex, is_inside: bool, is_listed: bool) {
        if is_inside {
            self.inside |= attribute;
            return;
        }
        self.fresh |= attribute;
        self.listed.set(attribute, is_listed);
        if !is_listed {
            let given = self.chosen.given | attribute;
            self.chosen = Vertex { given, ..Vertex { given: attribute, ..*current }.completed(&self.chosen) };
        }
    }

    #[inline]
    pub fn use_up(&mut self) {
        [self.inside, self.fresh, self.listed] = [Given::empty(); 3];
    }

    pub fn leave_list(&mut self) {
        self.fresh -= self.listed;
    }
}
