//! Linear-blend skinning: one mesh that bends across several joints.

use cgmath::{InnerSpace, Matrix3, Matrix4, Point3, SquareMatrix, Transform, Vector3};

use crate::base::args::Number;
use crate::base::{Error, Result};
use crate::toolkit::curves::derivative::unit;
use crate::toolkit::mesh::Mesh;
use crate::toolkit::scene::{Node, NodeId, Scene};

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
    /// Each with its `B⁻¹`.
    bones: Vec<(NodeId, Matrix4<f32>)>,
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
        mut weights: impl FnMut(usize, Point3<f32>) -> W,
    ) -> Result<Self> {
        scene.path_to(parent)?;
        let bind =
            |&bone: &NodeId| match bone_matrix(scene, parent, bone)?.invert().filter(Matrix4::is_finite) {
                Some(inverse) => Ok((bone, inverse)),
                None => Err(Error::invalid(format!("the bone {:?} is scaled flat", scene.name(bone)?))),
            };
        let bones = bones.iter().map(bind).collect::<Result<Vec<_>>>()?;
        let weigh = |(vertex, &point)| normalised(vertex, weights(vertex, point).as_ref(), bones.len());
        let weights = mesh.positions().iter().enumerate().map(weigh).collect::<Result<_>>()?;

        let (group, model) = (scene.add("skin", Node::group()), scene.add("", Node::model(mesh)));
        scene.attach(parent, group, Matrix4::<f32>::identity())?;
        scene.attach(group, model, Matrix4::<f32>::identity())?;
        Ok(Self { rest: mesh.clone(), parent, group, model, bones, weights })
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
        let width = width.into_f32();
        if width.is_nan() || width <= 0.0 {
            return Err(Error::invalid(format!(
                "the width that a skin blends over must be above 0, not {width}"
            )));
        }
        let origin = |bone| bone_matrix(scene, parent, bone).map(|matrix| Point3::from_homogeneous(matrix.w));
        let boundary = |&[from, to]: &[NodeId; 2]| match unit(origin(to)? - origin(from)?) {
            Some(onwards) => Ok((origin(to)?, onwards)),
            None => Err(Error::invalid(format!(
                "the bones {:?} and {:?} are at one place: give only the second",
                scene.name(from)?,
                scene.name(to)?
            ))),
        };
        let boundaries = bones.array_windows().map(boundary).collect::<Result<Vec<_>>>()?;

        Self::new(scene, parent, mesh, bones, |_, point| {
            let mut weights = vec![1.0; bones.len()];
            for (i, &(joint, onwards)) in boundaries.iter().enumerate() {
                let s = (0.5 + (point - joint).dot(onwards) / width).clamp(0.0, 1.0);
                weights[i + 1] = weights[i] * (s * s * (3.0 - 2.0 * s)).min(1.0);
                weights[i] -= weights[i + 1];
            }
            weights
        })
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
        let motion =
            |&(bone, unbind): &(NodeId, Matrix4<f32>)| Ok(bone_matrix(scene, self.parent, bone)? * unbind);
        let motions = self.bones.iter().map(motion).collect::<Result<Vec<_>>>()?;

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
        scene.replace(self.model, Node::model(&mesh))?;
        Ok(mesh)
    }
}

/// From a bone's coordinates to those of `parent`.
fn bone_matrix(scene: &Scene, parent: NodeId, bone: NodeId) -> Result<Matrix4<f32>> {
    let (mut node, mut matrix) = (bone, Matrix4::identity());
    let mut path = scene.path_to(bone)?;
    while node != parent {
        let Some(edge) = path.pop() else {
            let (bone, parent) = (scene.name(bone)?, scene.name(parent)?);
            return Err(Error::invalid(format!(
                "the bone {bone:?} is not below the skin's parent, {parent:?}"
            )));
        };
        (node, matrix) = (scene.parent(edge)?, scene.transform(edge)? * matrix);
    }
    Ok(matrix)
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
