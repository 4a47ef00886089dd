//! What an on-demand node loads.

use std::collections::HashSet;
use std::ptr;
use std::sync::Arc;

use super::Geometry;
use super::keyed::KeyedMaterial;
use crate::base::math::bounds::BoundingBox;
use crate::toolkit::mesh::{Material, Mesh, Obj};

/// What a vertex and a triangle take: in the mesh, compiled, and in the driver.
const VERTEX_BYTES: usize = 32 + 2 * 64;
const TRIANGLE_BYTES: usize = 12 + 13 + 12;

/// The meshes of an [on-demand node](super::Node::on_demand), each with a material or none. A [`Mesh`]
/// and an [`Obj`] convert into one.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Page {
    pub(super) parts: Vec<(Geometry, Option<Arc<KeyedMaterial>>)>,
}

impl Page {
    /// One with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// With one more mesh. Without a material, it takes its node's.
    pub fn with(mut self, mesh: Mesh, material: impl Into<Option<Material>>) -> Self {
        self.parts.push((mesh.into(), material.into().map(KeyedMaterial::new)));
        self
    }

    /// The memory that it counts for in a [`Pager`](super::Pager)'s budget: an estimate for its meshes
    /// and pictures once they have been drawn, the driver's copies included.
    pub fn bytes(&self) -> usize {
        let mut seen = HashSet::new();
        let pictures =
            self.parts.iter().flat_map(|(_, keyed)| keyed).flat_map(|keyed| keyed.material.pictures());
        // The texture is as large again, and its mipmaps add a third of that.
        let texels = pictures
            .filter(|&picture| seen.insert(ptr::from_ref(picture)))
            .map(|picture| picture.rgba().len() * 7 / 3);
        let meshes = self.parts.iter().filter_map(|(geometry, _)| geometry.mesh());
        meshes
            .map(|mesh| mesh.positions().len() * VERTEX_BYTES + mesh.triangles().len() * TRIANGLE_BYTES)
            .chain(texels)
            .sum()
    }

    pub(super) fn bounds(&self) -> Option<BoundingBox> {
        self.parts.iter().filter_map(|(geometry, _)| geometry.bounds()).reduce(BoundingBox::union)
    }
}

impl From<Mesh> for Page {
    fn from(mesh: Mesh) -> Self {
        Self::new().with(mesh, None)
    }
}

impl From<Obj> for Page {
    fn from(obj: Obj) -> Self {
        obj.parts()
            .iter()
            .fold(Self::new(), |page, part| page.with(part.mesh().clone(), part.material().cloned()))
    }
}
