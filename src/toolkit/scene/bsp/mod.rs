//! Binary space partitioning: the order of polygons from any eye, and which of them it may see.

mod beams;
mod polygon;
mod sight;
mod tree;

use cgmath::{Array, InnerSpace, Vector4};

use self::polygon::{Corner, distance};
use self::sight::Sight;
pub use self::tree::Piece;
use self::tree::Split;
use crate::base::args::Vector;
use crate::base::{Error, Result};
use crate::gl::Gl;
use crate::toolkit::mesh::Mesh;

/// A binary space partitioning tree over polygons that stay still. Each node is a plane, and a
/// polygon that crosses it is cut into two [`Piece`]s.
///
/// ```
/// let pane = |z: i32| [[-1, -1, z], [1, -1, z], [1, 1, z], [-1, 1, z]];
/// let tree = glstack::scene::Bsp::new([pane(0), pane(-2), pane(2)])?;
///
/// let order: Vec<_> = tree.back_to_front([0, 0, 9, 1]).map(|piece| piece.source()).collect();
/// assert_eq!(order, [1, 0, 2]);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Bsp {
    splits: Vec<Split>,
    polygons: usize,
}

impl Bsp {
    /// The most polygons that a tree is built from.
    pub const MAX_POLYGONS: usize = 100_000;

    const MAX_CORNERS: usize = 64;

    /// Builds the tree of some flat, convex polygons, each given by its 3 to 64 corners. They may
    /// cross each other. One with no area makes no piece.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`](crate::ErrorKind::InvalidInput) names a polygon that is bent, is
    /// concave, has too few corners or is not finite. [`ErrorKind::Limit`](crate::ErrorKind::Limit) is
    /// for too many polygons or corners, and for a tangle that would make over 500,000 pieces or take
    /// over 100 million comparisons.
    pub fn new(polygons: impl IntoIterator<Item = impl IntoIterator<Item = impl Vector<3>>>) -> Result<Self> {
        let mut all = Vec::new();
        for (source, corners) in polygons.into_iter().enumerate() {
            let corners: Vec<_> = corners.into_iter().take(Self::MAX_CORNERS + 1).map(corner).collect();
            if source == Self::MAX_POLYGONS {
                return Err(Error::limit(format!("a BSP tree takes up to {source} polygons: give fewer")));
            } else if corners.len() > Self::MAX_CORNERS {
                let most = Self::MAX_CORNERS;
                return Err(Error::limit(format!("polygon {source} has over {most} corners: cut it up")));
            } else if corners.len() < 3 {
                return Err(Error::invalid(format!("polygon {source} needs at least 3 corners")));
            } else if !corners.iter().all(Array::is_finite) {
                return Err(Error::invalid(format!("polygon {source} has a corner that is not finite")));
            }
            all.push(corners);
        }
        Ok(Self { polygons: all.len(), splits: tree::build(all)? })
    }

    /// Builds the tree of a mesh's triangles. A piece's source is its place in [`Mesh::triangles`].
    ///
    /// # Errors
    /// Past the limits of [`new`](Self::new).
    pub fn from_mesh(mesh: &Mesh) -> Result<Self> {
        Self::new(mesh.triangles().iter().map(|triangle| triangle.map(|i| mesh.positions()[i as usize])))
    }

    /// Every piece, each before all that can hide it: the order for the painter's algorithm and for
    /// blending. Pieces in one plane keep the order that they were given in.
    ///
    /// `eye` is a point `[x, y, z, 1]`, or for a parallel view the direction towards the camera,
    /// `[x, y, z, 0]`.
    pub fn back_to_front(&self, eye: impl Vector<4>) -> impl Iterator<Item = &Piece> {
        let mut walk = Walk::new(&self.splits, -Vector4::from(eye.into_f32s().map(f64::from)));
        std::iter::from_fn(move || walk.next(|_| true)).flat_map(|split| &split.pieces)
    }

    /// The polygons that may be seen under the current matrices, by their places in the order given,
    /// ascending. The others are outside the view or hidden, so leaving them out changes no pixel.
    ///
    /// Polygons are taken to be opaque, except for faces that `GL_CULL_FACE` removes. Nothing is hidden
    /// in wireframe, in selection or under a clip plane, and in a display list all are returned.
    pub fn visible(&self, gl: &mut Gl) -> Vec<usize> {
        let Some(mut sight) = Sight::new(gl) else { return (0..self.polygons).collect() };
        let mut walk = Walk::new(&self.splits, sight.eye);
        let mut seen = Vec::new();
        while let Some(split) = walk.next(|split| sight.reaches(split.bounds)) {
            seen.extend(split.pieces.iter().filter(|piece| sight.add(&piece.corners)).map(Piece::source));
        }
        seen.sort_unstable();
        seen.dedup();
        seen
    }

    /// A number for the leaf that a point is in. A leaf is a convex region with no polygon inside it,
    /// so two points with the same number can see each other. The numbers are not consecutive.
    pub fn leaf(&self, point: impl Vector<3>) -> usize {
        let (mut next, mut leaf) = ((!self.splits.is_empty()).then_some(0), 0);
        while let Some(place) = next {
            let side = usize::from(distance(self.splits[place].plane, corner(point)) >= 0.0);
            (next, leaf) = (self.splits[place].children[side], 2 * place + side);
        }
        leaf
    }
}

fn corner(point: impl Vector<3>) -> Corner {
    point.into_f32s().map(f64::from).into()
}

/// The splits in order, with the eye's side of each first. A negated eye gives the reverse.
struct Walk<'a> {
    splits: &'a [Split],
    eye: Vector4<f64>,
    /// The subtree to go down next.
    below: Option<usize>,
    /// Splits whose near side is being walked, each with its far side.
    above: Vec<(&'a Split, Option<usize>)>,
}

impl<'a> Walk<'a> {
    fn new(splits: &'a [Split], eye: Vector4<f64>) -> Self {
        Self { splits, eye, below: (!splits.is_empty()).then_some(0), above: Vec::new() }
    }

    /// Skips each subtree that `enter` refuses.
    fn next(&mut self, mut enter: impl FnMut(&Split) -> bool) -> Option<&'a Split> {
        while let Some(split) = self.below.map(|place| &self.splits[place]).filter(|split| enter(split)) {
            let near = usize::from(split.plane.dot(self.eye) >= 0.0);
            self.above.push((split, split.children[1 - near]));
            self.below = split.children[near];
        }
        let (split, far) = self.above.pop()?;
        self.below = far;
        Some(split)
    }
}
