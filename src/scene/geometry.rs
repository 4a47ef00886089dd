//! The shapes that models share.

use std::hash::{DefaultHasher, Hash, Hasher};

use cgmath::Point3;

use super::extent::Extent;
use crate::mesh::Mesh;

/// What a [model](super::Node::model) draws: a [`Mesh`], or any calls kept by `gl.record`. Clones
/// share their data.
#[derive(Clone, Debug)]
pub struct Geometry {
    pub(super) source: Source,
    pub(super) extent: Extent,
    /// The same for equal shapes, and on every run. Sorting by it brings them together.
    pub(super) fingerprint: u64,
}

#[derive(Clone, Debug)]
pub(super) enum Source {
    Mesh(Mesh),
}

impl Geometry {
    fn new(source: Source, extent: Extent, size: usize) -> Self {
        let mut hasher = DefaultHasher::new();
        let corners = extent.bounds().map(|bounds| [bounds.min(), bounds.max()].map(|p| p.map(f32::to_bits)));
        (corners, size).hash(&mut hasher);
        Self { source, extent, fingerprint: hasher.finish() }
    }

    pub(super) fn for_each_triangle(&self, mut visit: impl FnMut([Point3<f32>; 3])) {
        match &self.source {
            Source::Mesh(mesh) => {
                mesh.triangles()
                    .iter()
                    .for_each(|corners| visit(corners.map(|i| mesh.positions()[i as usize])));
            }
        }
    }
}

impl From<Mesh> for Geometry {
    fn from(mesh: Mesh) -> Self {
        let volumes = mesh.bounding_box().zip(mesh.bounds());
        let extent = volumes.map_or(Extent::Nothing, |(bounds, sphere)| Extent::within(bounds, sphere));
        let size = mesh.triangles().len();
        Self::new(Source::Mesh(mesh), extent, size)
    }
}

impl<T: Clone + Into<Geometry>> From<&T> for Geometry {
    fn from(shared: &T) -> Self {
        shared.clone().into()
    }
}
