//! Linear-blend skinning: one mesh that bends across several joints.

use cgmath::{InnerSpace, Matrix3, Matrix4, Point3, SquareMatrix, Transform, Vector3};

use super::bones::Bones;
use super::limb::{Boundary, Limb};
use crate::base::args::Number;
use crate::base::{Error, Result};
use crate::toolkit::curves::derivative::unit;
use crate::toolkit::mesh::Mesh;
use crate::toolkit::scene::{EdgeId, Node, NodeId, Scene};

/// A mesh that follows several nodes, its bones, at once. With `Bi` bone `i`'s matrix when the skin was put
/// on, `Mi` its matrix now, and `wi` a vertex's weight for it:
///
/// ```text
/// p′ = Σ wi Mi Bi⁻¹ p
/// ```
///
/// Normals go by the inverse transpose of the same sum. As with all linear blending, a joint gets thinner
/// as it bends, and pinches shut if it twists half a turn.
///
/// ```
/// # use glstack::{cgmath::*, curves::*, figure::*, scene::*, surfaces::*};
/// let (mut scene, mut finger) = (Scene::new(), Figure::new());
/// let palm = scene.root();
/// let knuckle = finger.add(&mut scene, palm, "knuckle", Joint::hinge([0, 0, 1]).at([0, 2, 0]))?;
/// let tube = Revolution::new(&Line::new([0.5, 0.0], [0.5, 4.0])).mesh(8, 8)?;
/// let skin = Skin::along_chain(&mut scene, palm, &tube, &[palm, knuckle], 1.0)?;
///
/// finger.set(&mut scene, "knuckle", 90)?;
/// let bent = skin.update(&mut scene)?;
/// assert_eq!(bent.positions().first(), Some(&point3(0.5, 0.0, 0.0))); // The base stays.
/// assert_eq!(bent.positions().last(), Some(&point3(-2.0, 2.5, 0.0))); // The tip goes with the knuckle.
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Skin {
    rest: Mesh,
    /// Everything is in this node's coordinates.
    parent: NodeId,
    /// A group holds the model, so that the user's material outlasts each update.
    group: NodeId,
    model: NodeId,
    bones: Bones,
    /// `B⁻¹` for each.
    unbind: Vec<Matrix4<f32>>,
    /// For each vertex, numbers of bones and their weights, which add up to 1.
    weights: Vec<Vec<(usize, f32)>>,
}

impl Skin {
    /// Hangs `mesh` from `parent`, and binds it to the bones as they stand now. The bones are `parent` or
    /// nodes below it. `weights` is given the number and the position of each vertex, and returns its weight
    /// for each bone, in order. Only their ratios matter.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*, figure::*, scene::*, surfaces::*};
    /// let (mut scene, mut lift) = (Scene::new(), Figure::new());
    /// let floor = scene.root();
    /// let top = lift.add(&mut scene, floor, "height", Joint::slider([0, 1, 0]))?;
    /// let tube = Revolution::new(&Line::new([1, 0], [1, 1])).mesh(4, 2)?;
    /// let bellows = Skin::new(&mut scene, floor, &tube, &[floor, top], |_, p| [1.0 - p.y, p.y])?;
    /// lift.set(&mut scene, "height", 3)?;
    /// assert_eq!(bellows.update(&mut scene)?.positions()[5], point3(1.0, 2.0, 0.0));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `parent` does not hang from the scene's root; a bone is not below it, or is scaled flat; or a
    /// vertex has the wrong count of weights, one that is negative or not finite, or none above 0.
    pub fn new<W: AsRef<[f32]>>(
        scene: &mut Scene,
        parent: NodeId,
        mesh: &Mesh,
        bones: &[NodeId],
        weights: impl FnMut(usize, Point3<f32>) -> W,
    ) -> Result<Self> {
        Self::bind(scene, parent, mesh, Bones::Nodes(bones.to_vec()), normalising(weights, bones.len()))
    }

    /// As [`new`](Self::new), for bones that hang in several places. Each is given by its edges from the root,
    /// as [`Scene::path_to`] or a pick gives them.
    ///
    /// # Errors
    /// As `new`; and if a path is broken, does not start at the root, or does not pass `parent`.
    pub fn new_by_path<W: AsRef<[f32]>>(
        scene: &mut Scene,
        parent: NodeId,
        mesh: &Mesh,
        bones: &[impl AsRef<[EdgeId]>],
        weights: impl FnMut(usize, Point3<f32>) -> W,
    ) -> Result<Self> {
        let paths = Bones::by_path(scene, parent, bones)?;
        Self::bind(scene, parent, mesh, paths, normalising(weights, bones.len()))
    }

    /// As [`new`](Self::new), with the weights worked out for a limb, a spine or a tail whose bones are given
    /// in order and stand roughly in line.
    ///
    /// A vertex passes from each bone to the next where that one's origin is, over a stretch `width` long:
    /// `w = 3 s² − 2 s³` as `s` goes from 0 to 1. Of several hinges at one place, give the last.
    ///
    /// # Errors
    /// As `new`; and if `width` is not above 0, or two bones in a row are at one place.
    pub fn along_chain(
        scene: &mut Scene,
        parent: NodeId,
        mesh: &Mesh,
        bones: &[NodeId],
        width: impl Number,
    ) -> Result<Self> {
        Self::bind_chain(scene, parent, mesh, Bones::Nodes(bones.to_vec()), width.into_f32())
    }

    /// As [`along_chain`](Self::along_chain), with the bones given as for [`new_by_path`](Self::new_by_path).
    ///
    /// # Errors
    /// As those two.
    pub fn along_chain_by_path(
        scene: &mut Scene,
        parent: NodeId,
        mesh: &Mesh,
        bones: &[impl AsRef<[EdgeId]>],
        width: impl Number,
    ) -> Result<Self> {
        let paths = Bones::by_path(scene, parent, bones)?;
        Self::bind_chain(scene, parent, mesh, paths, width.into_f32())
    }

    fn bind_chain(scene: &mut Scene, parent: NodeId, mesh: &Mesh, bones: Bones, width: f32) -> Result<Self> {
        if width.is_nan() || width <= 0.0 {
            return Err(Error::invalid(format!(
                "the width that a skin blends over must be above 0, not {width}"
            )));
        }
        let origins: Vec<_> =
            bones.matrices(scene, parent)?.iter().map(|matrix| Point3::from_homogeneous(matrix.w)).collect();
        if origins.is_empty() {
            return Self::bind(scene, parent, mesh, bones, normalising(|_, _| [], 0));
        }
        let boundary = |to: usize| match unit(origins[to] - origins[to - 1]) {
            Some(onwards) => Ok(Boundary { joint: origins[to], onwards }),
            None => Err(Error::invalid(format!(
                "the bones {:?} and {:?} are at one place: give only the second",
                bones.name(scene, parent, to - 1)?,
                bones.name(scene, parent, to)?
            ))),
        };
        let limb = Limb::new((1..origins.len()).map(boundary).collect::<Result<_>>()?, width);
        Self::bind(scene, parent, mesh, bones, |_, point| Ok(limb.weights(point)))
    }

    fn bind(
        scene: &mut Scene,
        parent: NodeId,
        mesh: &Mesh,
        bones: Bones,
        mut weights: impl FnMut(usize, Point3<f32>) -> Result<Vec<(usize, f32)>>,
    ) -> Result<Self> {
        scene.path_to(parent)?;
        let invert = |(bone, matrix): (usize, &Matrix4<f32>)| match matrix.invert().filter(Matrix4::is_finite)
        {
            Some(inverse) => Ok(inverse),
            None => {
                Err(Error::invalid(format!("the bone {:?} is scaled flat", bones.name(scene, parent, bone)?)))
            }
        };
        let unbind = bones.matrices(scene, parent)?.iter().enumerate().map(invert).collect::<Result<_>>()?;
        let weigh = |(vertex, &point)| weights(vertex, point);
        let weights = mesh.positions().iter().enumerate().map(weigh).collect::<Result<_>>()?;

        let (group, model) = (scene.add("skin", Node::group()), scene.add("", Node::model(mesh)));
        scene.attach(parent, group, Matrix4::<f32>::identity())?;
        scene.attach(group, model, Matrix4::<f32>::identity())?;
        Ok(Self { rest: mesh.clone(), parent, group, model, bones, unbind, weights })
    }

    /// The skin's node in the scene: give it a material, or remove it.
    pub fn node(&self) -> NodeId {
        self.group
    }

    /// Bends the mesh in the scene to where the bones are now, and returns it. Call it after posing and
    /// before drawing.
    ///
    /// # Errors
    /// If the skin or a bone has left the scene, or a bone is no longer below the skin's parent.
    pub fn update(&self, scene: &mut Scene) -> Result<Mesh> {
        let matrices = self.bones.matrices(scene, self.parent)?;
        let motions: Vec<_> = matrices.iter().zip(&self.unbind).map(|(now, unbind)| now * unbind).collect();

        let bend = |((&point, &normal), weights): ((_, _), &Vec<(usize, f32)>)| {
            let blend: Matrix4<f32> = weights.iter().map(|&(bone, weight)| motions[bone] * weight).sum();
            (blend.transform_point(point), transform_normal(&blend, normal))
        };
        let (positions, normals) =
            self.rest.positions().iter().zip(self.rest.normals()).zip(&self.weights).map(bend).unzip();
        let mut mesh = Mesh::new(positions, self.rest.triangles().to_vec())?.with_normals(normals)?;
        if let Some(tex_coords) = self.rest.tex_coords() {
            mesh = mesh.with_tex_coords(tex_coords.to_vec())?;
        }
        if let Some(colors) = self.rest.colors() {
            mesh = mesh.with_colors(colors.to_vec())?;
        }
        scene.replace(self.model, Node::model(&mesh))?;
        Ok(mesh)
    }
}

fn normalising<W: AsRef<[f32]>>(
    mut weights: impl FnMut(usize, Point3<f32>) -> W,
    bones: usize,
) -> impl FnMut(usize, Point3<f32>) -> Result<Vec<(usize, f32)>> {
    move |vertex, point| normalised(vertex, weights(vertex, point).as_ref(), bones)
}

/// The bones that count for a vertex, with weights that add up to 1.
fn normalised(vertex: usize, weights: &[f32], bones: usize) -> Result<Vec<(usize, f32)>> {
    let total: f32 = weights.iter().sum();
    if weights.len() != bones || weights.iter().any(|&weight| weight < 0.0) || !total.is_normal() {
        return Err(Error::invalid(format!(
            "vertex {vertex} has the weights {weights:?}, but needs one for each of {bones} bones: finite, none \
             negative, and one above 0"
        )));
    }
    Ok(weights.iter().map(|weight| weight / total).enumerate().filter(|&(_, weight)| weight > 0.0).collect())
}

/// The inverse transpose is the matrix of cofactors over the determinant, of which only the sign matters. So
/// this needs no inverse, and still works where a joint is pinched flat.
fn transform_normal(matrix: &Matrix4<f32>, normal: Vector3<f32>) -> Vector3<f32> {
    let [x, y, z] = [matrix.x, matrix.y, matrix.z].map(|column| column.truncate());
    let cofactors = Matrix3::from_cols(y.cross(z), z.cross(x), x.cross(y));
    let turned = cofactors * normal * x.dot(cofactors.x).signum();
    unit(turned).unwrap_or(normal)
}
