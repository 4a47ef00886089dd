//! Which instance a ray meets first.

use cgmath::{Array, InnerSpace, Matrix4, Point3, SquareMatrix, Transform, Vector3};

use super::extent::{Extent, Summary};
use super::node::Kind;
use super::{EdgeId, NodeId, Scene};
use crate::base::args::Vector;
use crate::base::math::bounds::{BoundingBox, Containment};
use crate::base::{Error, ErrorKind, Result};

/// Where a ray meets a scene.
#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    path: Vec<EdgeId>,
    node: NodeId,
    point: Point3<f32>,
    distance: f32,
}

impl Hit {
    /// The edges from the root to the instance, which tell it from the node's other instances.
    pub fn path(&self) -> &[EdgeId] {
        &self.path
    }

    /// The model or list that was hit.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// The point, in the scene's coordinates.
    pub fn point(&self) -> Point3<f32> {
        self.point
    }

    /// How far that is from the ray's origin.
    pub fn distance(&self) -> f32 {
        self.distance
    }
}

impl Scene {
    /// The first triangle that a ray meets, from either side, at full detail. The ray is in the
    /// scene's coordinates.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if the direction is zero or a number is not finite, and
    /// [`ErrorKind::Limit`] past [`MAX_INSTANCES`](Self::MAX_INSTANCES).
    pub fn cast(&self, origin: impl Vector<3>, direction: impl Vector<3>) -> Result<Option<Hit>> {
        let ray = Ray::new(origin.into_f32s(), direction.into_f32s())?;
        let bounds_cache = self.refitted_bounds()?;
        let mut nearest: Option<Hit> = None;
        let mut path = Vec::new();
        // Shapes are brought to the ray, since a matrix that flattens them has no inverse.
        let mut pending = vec![(None, 0, Matrix4::identity())];
        while let Some((edge, parent_depth, to_world)) = pending.pop() {
            path.truncate(parent_depth);
            path.extend(edge.map(|edge| self.edge_id(edge)));
            let node = edge.map_or(self.root, |edge| self.edges[edge].child);
            let mut distance = nearest.as_ref().map_or(f32::INFINITY, Hit::distance);
            let limit = distance;
            let may_hit = |summary: &Summary| ray.may_hit(summary.extent.transformed(&to_world), limit);
            if !may_hit(&bounds_cache[node].summary) {
                continue;
            }

            let meet = |corners: [Point3<f32>; 3]| {
                distance =
                    distance.min(ray.distance_to(corners.map(|corner| to_world.transform_point(corner))));
            };
            match &self.nodes[node].node.kind {
                Kind::Model(geometry) => geometry.for_each_triangle(meet),
                Kind::List { extent, .. } => extent.bounds().into_iter().flat_map(faces).for_each(meet),
                _ => {}
            }
            if distance < limit {
                let point = ray.origin + ray.direction * distance;
                nearest = Some(Hit { path: path.clone(), node: self.node_id(node), point, distance });
            }

            let mut follow =
                |edge, _| pending.push((Some(edge), path.len(), to_world * self.edges[edge].transform));
            match self.choice(node) {
                Some(shown) => shown.into_iter().for_each(|edge| follow(edge, false)),
                None => bounds_cache[node].children.search(
                    &mut |summary| {
                        if may_hit(summary) { Containment::Crossing } else { Containment::Outside }
                    },
                    &mut follow,
                ),
            }
        }
        Ok(nearest)
    }
}

struct Ray {
    origin: Point3<f32>,
    /// Of length 1.
    direction: Vector3<f32>,
}

impl Ray {
    fn new(origin: [f32; 3], direction: [f32; 3]) -> Result<Self> {
        let unit = Vector3::from(direction.map(f64::from)).normalize().map(|x| x as f32);
        if unit.is_finite() && Point3::from(origin).is_finite() {
            return Ok(Self { origin: origin.into(), direction: unit });
        }
        let message = format!(
            "no ray goes from {origin:?} along {direction:?}: give finite numbers and a direction that is not zero"
        );
        Err(Error::new(ErrorKind::InvalidInput, message))
    }

    fn may_hit(&self, extent: Extent, before: f32) -> bool {
        match extent {
            Extent::Nothing => false,
            Extent::Within(bounds, _) => {
                bounds.ray_entry(self.origin, self.direction).is_some_and(|entry| entry <= before)
            }
            Extent::Anywhere => true,
        }
    }

    /// Infinite for a miss.
    fn distance_to(&self, corners: [Point3<f32>; 3]) -> f32 {
        let [a, b, c] = corners.map(|corner| corner.map(f64::from) - self.origin.map(f64::from));
        let direction = self.direction.map(f64::from);
        // The ray must pass all three edges on the same side. Two triangles get exactly opposite
        // numbers for an edge that they share, so no ray slips between them.
        let sides = [b.cross(c), c.cross(a), a.cross(b)].map(|edge| edge.dot(direction));
        let through = sides.iter().all(|&side| side >= 0.0) || sides.iter().all(|&side| side <= 0.0);
        let distance =
            (a * sides[0] + b * sides[1] + c * sides[2]).dot(direction) / sides.iter().sum::<f64>();
        if through && distance >= 0.0 { distance as f32 } else { f32::INFINITY }
    }
}

/// The twelve triangles of a box.
fn faces(bounds: BoundingBox) -> impl Iterator<Item = [Point3<f32>; 3]> {
    let ends = [bounds.min(), bounds.max()];
    let corner = move |bits: usize| Point3::new(ends[bits & 1].x, ends[bits >> 1 & 1].y, ends[bits >> 2].z);
    let quads = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
    quads.into_iter().flat_map(move |[a, b, c, d]| [[a, b, c].map(corner), [a, c, d].map(corner)])
}
