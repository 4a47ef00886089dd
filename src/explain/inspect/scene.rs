//! What a frame drew, kept so that it can be drawn again from another camera.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use cgmath::{Matrix4, Point3, SquareMatrix, Vector4};

use crate::base::enums::*;
use crate::base::math::bounds::BoundingBox;
use crate::commands::Command;
use crate::explain::drawing::Drawing;
use crate::render::Program;
use crate::render::batch::{Compiled, Elements, Geometry, Run};
use crate::state::{Level, LightSource, RasterPosition, Saved, State, UNITS, Vertex};

const MAX_ITEMS: usize = 30_000;
/// Of those between `begin` and `end`. A list's are shared, and do not count.
const MAX_VERTICES: usize = 1 << 20;
const MAX_CAMERAS: usize = 64;
const MAX_LIGHTS: usize = 32;

/// The state that drawings were made under, but for what changes with each.
pub(crate) struct Look {
    pub saved: Saved,
    pub texture_matrices: [Matrix4<f32>; UNITS],
    pub program: Option<Program>,
    /// For each unit that is on: the target, the name, and the base level if the texture is complete.
    pub textures: Vec<(TextureTarget, u32, Option<Level>)>,
}

pub(crate) enum Content {
    Mesh(Arc<Compiled>),
    Vertices(Primitive, Range<usize>, Vec<Run>),
    /// A bitmap or an image, with how far bitmaps had moved the raster position since it was set.
    Raster(Box<(Command, RasterPosition, [f32; 2])>),
    Clear(AttribMask),
    /// The accumulation buffer, returned to the canvas.
    Accumulated,
}

/// What a drawing is to its camera.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Model,
    /// It marks where a planar shadow falls, under a projection whose depths only serve to clip. This one has
    /// the true depths.
    Mark(Matrix4<f32>),
    /// A rectangle over the viewport that acts on marked pixels, from whatever side they are seen.
    Cover,
}

/// Where something was drawn.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub modelview: Matrix4<f32>,
    pub projection: Matrix4<f32>,
    /// The last calls of those two products.
    pub heads: [Option<usize>; 2],
    /// `None` for what is given in window coordinates.
    pub camera: Option<usize>,
    pub role: Role,
    /// In object coordinates. `None` if it has none, or they are not finite.
    pub bounds: Option<BoundingBox>,
}

pub(crate) struct Item {
    pub content: Content,
    pub look: Rc<Look>,
    pub current: Vertex,
    pub place: Place,
    /// Its row, unless the list of calls was full.
    pub call: Option<usize>,
}

/// A viewport and a lens, under which something was drawn.
pub(crate) struct Camera {
    pub viewport: [i32; 4],
    pub lens: Matrix4<f32>,
    /// From the world to the eye.
    pub view: Matrix4<f32>,
    /// By number, in eye coordinates, with the call that placed each.
    pub lights: Vec<(usize, LightSource, Option<usize>)>,
    /// How much it shows, to tell the scene from a caption.
    pub weight: u64,
}

#[derive(Default)]
pub(crate) struct Scene {
    pub items: Vec<Item>,
    pub items_left_out: u64,
    pub cameras: Vec<Camera>,
    vertices: Vec<Vertex>,
    /// Of the meshes in this frame, and in the one before.
    mesh_bounds: [HashMap<u64, Option<BoundingBox>>; 2],
}

impl Look {
    pub(super) fn new(state: &State, program: Option<&Program>) -> Self {
        let texture = |unit| {
            let texture = state.enabled_texture(unit)?;
            let name = state.unit(unit).0.binding(texture.target);
            Some((texture.target, name, texture.base().filter(|_| texture.is_complete())))
        };
        Self {
            saved: state.snapshot(),
            texture_matrices: std::array::from_fn(|unit| *state.matrices.texture(unit).top()),
            program: program.cloned(),
            textures: (0..state.unit_count()).filter_map(texture).collect(),
        }
    }

    /// Whether a pixel passes the scissor test.
    pub fn lets_through(&self, pixel: [i32; 2]) -> bool {
        let scissor = self.saved.scissor;
        !self.saved.enabled.has(GL_SCISSOR_TEST)
            || (0..2).all(|i| (0..scissor[i + 2]).contains(&pixel[i].saturating_sub(scissor[i])))
    }
}

impl Scene {
    pub fn geometry<'a>(&'a self, item: &'a Item) -> Option<Geometry<'a>> {
        match &item.content {
            Content::Mesh(mesh) => Some(mesh.geometry()),
            Content::Vertices(primitive, range, runs) => Some(Geometry {
                earlier_runs: runs,
                ..Geometry::new(*primitive, &self.vertices[range.clone()])
            }),
            Content::Raster(_) | Content::Clear(_) | Content::Accumulated => None,
        }
    }

    pub(super) fn clear(&mut self) {
        self.items.clear();
        self.cameras.clear();
        self.vertices.clear();
        self.items_left_out = 0;
        self.mesh_bounds.swap(0, 1);
        self.mesh_bounds[0].clear();
    }

    /// Whether an item of so many vertices can be kept. If not, it is counted.
    pub(super) fn make_room(&mut self, vertices: usize) -> bool {
        let has_room = self.items.len() < MAX_ITEMS && self.vertices.len() + vertices <= MAX_VERTICES;
        self.items_left_out += u64::from(!has_room);
        has_room
    }

    pub(super) fn keep(&mut self, drawing: &Drawing<'_>) -> (Content, Option<BoundingBox>) {
        let Geometry { vertices, elements, earlier_runs } = drawing.geometry;
        let bounds = || bounds_of(vertices.iter().map(|vertex| vertex.position));
        match (drawing.mesh, elements) {
            (None, Elements::InOrder(primitive)) => {
                self.vertices.extend(vertices);
                let range = self.vertices.len() - vertices.len()..self.vertices.len();
                (Content::Vertices(primitive, range, earlier_runs.into()), bounds())
            }
            (mesh, _) => {
                let (mesh, [now, before]) =
                    (mesh.expect("only a mesh lists its elements"), &mut self.mesh_bounds);
                let known =
                    now.entry(mesh.id).or_insert_with(|| before.remove(&mesh.id).unwrap_or_else(bounds));
                (Content::Mesh(mesh.clone()), *known)
            }
        }
    }

    /// Adds points to the last item, if it is points too. A plotted picture is a `begin` for each pixel.
    pub(super) fn add_to_last(&mut self, drawing: &Drawing<'_>) -> bool {
        let Geometry { vertices, elements: Elements::InOrder(GL_POINTS), earlier_runs: [] } =
            drawing.geometry
        else {
            return false;
        };
        let Some(Item { content: Content::Vertices(GL_POINTS, range, _), place, .. }) = self.items.last_mut()
        else {
            return false;
        };
        let fits = self.vertices.len() + vertices.len() <= MAX_VERTICES
            && place.modelview == *drawing.state.matrices.modelview();
        if fits {
            self.vertices.extend(vertices);
            range.end = self.vertices.len();
            place.bounds = place
                .bounds
                .zip(bounds_of(vertices.iter().map(|vertex| vertex.position)))
                .map(|(a, b)| a.union(b));
        }
        fits
    }

    /// The camera of this viewport and lens. Its world is that of the first view that is not the identity.
    pub(super) fn camera(
        &mut self,
        viewport: [i32; 4],
        lens: Matrix4<f32>,
        view: Matrix4<f32>,
    ) -> Option<usize> {
        let is_same = |camera: &Camera| {
            camera.viewport == viewport
                && (camera.lens == lens || !(lens.is_finite() || camera.lens.is_finite()))
        };
        let place = self.cameras.iter().rposition(is_same).unwrap_or(self.cameras.len());
        if place == self.cameras.len() && place < MAX_CAMERAS {
            self.cameras.push(Camera { viewport, lens, view, lights: Vec::new(), weight: 0 });
        }
        let camera = self.cameras.get_mut(place)?;
        if camera.view == Matrix4::identity() {
            camera.view = view;
        }
        Some(place)
    }
}

impl Camera {
    pub(super) fn add_light(&mut self, number: usize, light: &LightSource, call: Option<usize>) {
        let is_same =
            |(other, old, _): &(usize, LightSource, _)| *other == number && old.position == light.position;
        if self.lights.len() < MAX_LIGHTS && !self.lights.iter().any(is_same) {
            self.lights.push((number, *light, call));
        }
    }
}

pub(super) fn bounds_of(positions: impl Iterator<Item = [f32; 4]>) -> Option<BoundingBox> {
    let points = positions.map(|position| Point3::from_homogeneous(Vector4::from(position)));
    points
        .map(|point| BoundingBox::new(point, point))
        .reduce(BoundingBox::union)
        .filter(BoundingBox::is_finite)
}
