//! Indexed triangle meshes, their materials, and OBJ files.

mod draw;
mod material;
mod normals;
mod obj;

use std::fmt;
use std::sync::{Arc, OnceLock};

use cgmath::{Point3, Vector3};

use crate::base::args::Vector;
use crate::base::math::bounds::{BoundingBox, Sphere};
use crate::base::{Error, Result};
use crate::commands::Recording;

pub use material::Material;
pub(crate) use material::{Relief, Texture};
pub use obj::{Obj, Part};

/// Triangles that share their vertices. Each vertex has a position, a normal and, optionally, a
/// texture coordinate. Front faces run counter-clockwise.
///
/// A mesh never changes and needs no OpenGL context. Clones share their data.
#[derive(Clone)]
pub struct Mesh(Arc<Data>);

#[derive(Clone)]
struct Data {
    positions: Vec<Point3<f32>>,
    normals: Vec<Vector3<f32>>,
    tex_coords: Option<Vec<[f32; 2]>>,
    colors: Option<Vec<[f32; 3]>>,
    triangles: Vec<[u32; 3]>,
    bounds: Option<(BoundingBox, Sphere)>,
    compiled: OnceLock<Recording>,
}

impl Mesh {
    /// A mesh with smooth normals: each is the mean of the faces around its vertex, weighted by their
    /// angles there. For a sharp edge, give each side its own vertices.
    ///
    /// # Errors
    /// An index is past the last position, or a position is not finite.
    pub fn new(positions: Vec<Point3<f32>>, triangles: Vec<[u32; 3]>) -> Result<Self> {
        check_finite("position", &positions)?;
        let count = positions.len();
        if let Some(bad) = triangles.iter().position(|corners| corners.iter().any(|&i| i as usize >= count)) {
            return Err(Error::invalid(format!(
                "triangle {bad} is {:?}, but the mesh has {count} positions, numbered from 0",
                triangles[bad]
            )));
        }
        let normals = normals::smooth(&positions, &triangles);
        let bounds = BoundingBox::around(&positions).zip(Sphere::around(&positions));
        Ok(Self(Arc::new(Data {
            positions,
            normals,
            tex_coords: None,
            colors: None,
            triangles,
            bounds,
            compiled: OnceLock::new(),
        })))
    }

    /// The same mesh with these normals, one for each position.
    ///
    /// # Errors
    /// The count is wrong, or a normal is not finite.
    pub fn with_normals(self, normals: Vec<Vector3<f32>>) -> Result<Self> {
        self.check_per_vertex("normal", &normals)?;
        Ok(self.changed(|data| data.normals = normals))
    }

    /// The same mesh with these texture coordinates, one for each position.
    ///
    /// # Errors
    /// The count is wrong, or a coordinate is not finite.
    pub fn with_tex_coords(self, tex_coords: Vec<[f32; 2]>) -> Result<Self> {
        self.check_per_vertex("texture coordinate", &tex_coords)?;
        Ok(self.changed(|data| data.tex_coords = Some(tex_coords)))
    }

    /// Where each vertex is.
    pub fn positions(&self) -> &[Point3<f32>] {
        &self.0.positions
    }

    /// The normal of each vertex.
    pub fn normals(&self) -> &[Vector3<f32>] {
        &self.0.normals
    }

    /// The texture coordinate of each vertex, if the mesh has them.
    pub fn tex_coords(&self) -> Option<&[[f32; 2]]> {
        self.0.tex_coords.as_deref()
    }

    /// The vertex numbers of each triangle.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.0.triangles
    }

    /// A sphere around every vertex, or `None` if there are none.
    pub fn bounding_sphere(&self) -> Option<Sphere> {
        self.0.bounds.map(|(_, sphere)| sphere)
    }

    /// The box around every vertex, or `None` if there are none.
    pub fn bounds(&self) -> Option<BoundingBox> {
        self.0.bounds.map(|(bounds, _)| bounds)
    }

    /// With a colour for each position, which takes the place of the current colour. In a scene it
    /// takes the place of the material's too.
    ///
    /// # Errors
    /// If there is not one for each position, or one is not finite.
    pub fn with_colors(self, colors: Vec<[f32; 3]>) -> Result<Self> {
        self.check_per_vertex("colour", &colors)?;
        Ok(self.changed(|data| data.colors = Some(colors)))
    }

    /// The colour of each position, if it has them.
    pub fn colors(&self) -> Option<&[[f32; 3]]> {
        self.0.colors.as_deref()
    }

    fn changed(self, change: impl FnOnce(&mut Data)) -> Self {
        let mut data = Arc::unwrap_or_clone(self.0);
        change(&mut data);
        data.compiled.take();
        Self(Arc::new(data))
    }

    fn check_per_vertex<const N: usize>(&self, what: &str, values: &[impl Vector<N>]) -> Result<()> {
        let (given, wanted) = (values.len(), self.positions().len());
        if given != wanted {
            return Err(Error::invalid(format!(
                "a mesh of {wanted} positions needs {wanted} {what}s, not {given}"
            )));
        }
        check_finite(what, values)
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mesh")
            .field("vertices", &self.positions().len())
            .field("triangles", &self.triangles().len())
            .finish_non_exhaustive()
    }
}

fn check_finite<const N: usize>(what: &str, values: &[impl Vector<N>]) -> Result<()> {
    match values.iter().position(|value| !value.into_f32s().iter().all(|x| x.is_finite())) {
        Some(bad) => {
            Err(Error::invalid(format!("{what} {bad} is {:?}, which is not finite", values[bad].into_f32s())))
        }
        None => Ok(()),
    }
}
