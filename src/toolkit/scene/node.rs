//! The kinds of node.

use std::sync::Arc;

use super::extent::{Extent, Summary};
use super::{Cells, Geometry, Material};
use crate::base::args::{Number, Vector};
use crate::base::math::bounds::BoundingBox;

/// What a node of a [`Scene`](super::Scene) is and does. A node of any kind may have children.
#[derive(Clone, Debug)]
#[must_use = "a node does nothing until `Scene::add` takes it"]
pub struct Node {
    pub(super) kind: Kind,
    pub(super) material: Option<Arc<KeyedMaterial>>,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Group,
    Model(Geometry),
    List { name: u32, extent: Extent },
    Light { position: [f32; 4], color: [f32; 3] },
    Camera { fovy: f32, near: f32, far: f32 },
    Switch(Option<usize>),
    Levels(Vec<f32>),
    Impostor { degrees: f32 },
    Cells(Arc<Cells>),
}

/// A material with its key for sorting.
#[derive(Debug, PartialEq)]
pub(super) struct KeyedMaterial {
    pub(super) fingerprint: u64,
    pub(super) material: Material,
}

impl KeyedMaterial {
    pub(super) fn new(material: Material) -> Arc<Self> {
        Arc::new(Self { fingerprint: material.fingerprint(), material })
    }
}

impl Node {
    /// A node that only holds others.
    pub fn group() -> Self {
        Self::of(Kind::Group)
    }

    /// A shape: a [`Mesh`](crate::mesh::Mesh), or what `gl.record(|gl| ...)` returns.
    pub fn model(geometry: impl Into<Geometry>) -> Self {
        Self::of(Kind::Model(geometry.into()))
    }

    /// A display list, called by its name each time. The scene cannot look inside: it culls the
    /// list only if you give its `bounds`, and a pick hits that box.
    pub fn list(name: u32, bounds: impl Into<Option<BoundingBox>>) -> Self {
        Self::of(Kind::List { name, extent: bounds.into().map_or(Extent::Anywhere, Extent::from) })
    }

    /// A light on the whole scene. `position` is as for `GL_POSITION`: a point `[x, y, z, 1]`, or a
    /// direction towards the light `[x, y, z, 0]`.
    ///
    /// Each instance takes one of the eight lights that is not enabled. A scene with lights turns on
    /// `GL_LIGHTING` and `GL_NORMALIZE` while it draws.
    pub fn light(position: impl Vector<4>, color: impl Vector<3>) -> Self {
        Self::of(Kind::Light { position: position.into_f32s(), color: color.into_f32s() })
    }

    /// A camera at the node's origin that looks down its −z axis, with the projection of
    /// `gl.perspective`. `Scene::look_through` uses it.
    pub fn camera(fovy: impl Number, near: impl Number, far: impl Number) -> Self {
        Self::of(Kind::Camera { fovy: fovy.into_f32(), near: near.into_f32(), far: far.into_f32() })
    }

    /// Shows one of its children, counted from 0 in the order they were attached, or none.
    pub fn switch(shown: impl Into<Option<usize>>) -> Self {
        Self::of(Kind::Switch(shown.into()))
    }

    /// Levels of detail. Its children are versions of one thing, finest first. Child `i` is shown
    /// while the thing's bounding sphere is at least `pixels[i]` across, and below the last size
    /// nothing is. So `[150, 30, 0]` has three levels, and `[4]` only drops what is small.
    ///
    /// A level changes when the size is a tenth past the limit, so that nothing flickers there.
    pub fn levels(pixels: impl IntoIterator<Item = impl Number>) -> Self {
        Self::of(Kind::Levels(pixels.into_iter().map(Number::into_f32).collect()))
    }

    /// Shows a picture of its children in their place, while they are at most 256 pixels across.
    /// The picture is redrawn when the view of them has turned by `degrees`, when they have grown
    /// or shrunk past its resolution, and when one of them is edited.
    pub fn impostor(degrees: impl Number) -> Self {
        Self::of(Kind::Impostor { degrees: degrees.into_f32() })
    }

    /// A building. Of its descendants, only those that reach into a visible cell are drawn. They
    /// are found by their bounds, so they may move from room to room, or stand in a doorway.
    pub fn cells(cells: Cells) -> Self {
        Self::of(Kind::Cells(Arc::new(cells)))
    }

    /// With a material, which descendants that have none inherit. Where no node gives one, models
    /// take OpenGL's current colour and material.
    pub fn material(self, material: Material) -> Self {
        Self { material: Some(KeyedMaterial::new(material)), ..self }
    }

    /// The node without its children.
    pub(super) fn summary(&self) -> Summary {
        let extent = match &self.kind {
            Kind::Model(geometry) => geometry.extent,
            Kind::List { extent, .. } => *extent,
            _ => Extent::Nothing,
        };
        Summary { extent, instances: 1, has_light: matches!(self.kind, Kind::Light { .. }) }
    }

    fn of(kind: Kind) -> Self {
        Self { kind, material: None }
    }
}
