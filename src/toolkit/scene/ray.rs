//! Which instance a ray meets first.

use cgmath::{Array, InnerSpace, Matrix4, Point3, SquareMatrix, Transform, Vector3};

use super::extent::{Extent, Summary};
use super::handles::EdgeKey;
use super::node::Kind;
use super::{EdgeId, Geometry, NodeId, Scene};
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
        let bounds_cache = self.refitted_bounds(self.root)?;
        let (mut nearest, mut distance) = (None, f32::INFINITY);
        // Each step down, with the step before it. Only the nearest hit's are made into a path.
        let mut trail: Vec<(EdgeKey, Option<usize>)> = Vec::new();
        // Shapes are brought to the ray, since a matrix that flattens them has no inverse.
        let mut pending = vec![(0.0, None, None, Matrix4::identity())];
        while let Some((entry, edge, above, to_world)) = pending.pop() {
            if entry > distance {
                continue;
            }
            // Steps into branches that are finished, and that lead to no hit, are forgotten.
            trail.truncate(above.max(nearest.flatten()).map_or(0, |step: usize| step + 1));
            trail.extend(edge.map(|edge| (edge, above)));
            let (node, step) = (
                edge.map_or(self.root, |edge| self.edges[edge].child),
                trail.len().checked_sub(1).filter(|_| edge.is_some()),
            );
            let node_itself = &self.nodes[node].node;
            let page =
                if let Kind::OnDemand(on_demand) = &node_itself.kind { on_demand.page() } else { None };
            let parts = page.iter().flat_map(|page| &page.parts).map(|(geometry, _)| geometry);
            let mut found = f32::INFINITY;
            for geometry in node_itself.geometry().into_iter().chain(parts) {
                ray.meet(geometry, &to_world, distance, |at| found = found.min(at));
            }
            if let Kind::List { extent, .. } = node_itself.kind {
                let sides = extent.bounds().into_iter().flat_map(faces);
                found = sides.map(|corners| ray.distance_to(corners, &to_world)).fold(found, f32::min);
            }
            if found < distance {
                (nearest, distance) = (Some(step), found);
            }

            let first = pending.len();
            let mut follow = |edge: EdgeKey, _| {
                let to_world = to_world * self.edges[edge].transform;
                let extent = bounds_cache[self.edges[edge].child].summary.extent;
                pending.extend(ray.entry(extent, &to_world).map(|entry| (entry, Some(edge), step, to_world)));
            };
            let mut test = |summary: &Summary| match ray.entry(summary.extent, &to_world) {
                Some(entry) if entry <= distance => Containment::Crossing,
                _ => Containment::Outside,
            };
            match self.choice(node) {
                _ if page.is_some() => {}
                Some(shown) => shown.into_iter().for_each(|edge| follow(edge, false)),
                None => bounds_cache[node].children.search(&mut test, &mut follow),
            }
            // The nearest first, so that a hit rules out the rest unopened.
            pending[first..].sort_by(|a, b| b.0.total_cmp(&a.0));
        }
        Ok(nearest.map(|step| {
            let mut path: Vec<_> =
                std::iter::successors(step, |&step| trail[step].1).map(|step| trail[step].0).collect();
            path.reverse();
            ray.hit(self, &path, distance)
        }))
    }
}

pub(super) struct Ray {
    origin: Point3<f32>,
    /// Of length 1.
    direction: Vector3<f32>,
}

impl Ray {
    pub(super) fn new(origin: [f32; 3], direction: [f32; 3]) -> Result<Self> {
        let unit = Vector3::from(direction.map(f64::from)).normalize().map(|x| x as f32);
        if unit.is_finite() && Point3::from(origin).is_finite() {
            return Ok(Self { origin: origin.into(), direction: unit });
        }
        let message = format!(
            "no ray goes from {origin:?} along {direction:?}: give finite numbers and a direction that is not zero"
        );
        Err(Error::new(ErrorKind::InvalidInput, message))
    }

    pub(super) fn hit(&self, scene: &Scene, path: &[EdgeKey], distance: f32) -> Hit {
        Hit {
            path: path.iter().map(|&edge| scene.edge_id(edge)).collect(),
            node: scene.node_id(path.last().map_or(scene.root, |&edge| scene.edges[edge].child)),
            point: self.origin + self.direction * distance,
            distance,
        }
    }

    /// Gives `found` the distance of each triangle that it meets, though maybe of none past `before`.
    pub(super) fn meet(
        &self,
        geometry: &Geometry,
        to_world: &Matrix4<f32>,
        before: f32,
        mut found: impl FnMut(f32),
    ) {
        let may_hit = |extent: Extent| self.entry(extent, to_world).is_some_and(|entry| entry <= before);
        if may_hit(geometry.extent) {
            geometry.for_each_triangle(&|bounds| may_hit(bounds.into()), &mut |corners| {
                found(self.distance_to(corners, to_world))
            });
        }
    }

    fn entry(&self, extent: Extent, to_world: &Matrix4<f32>) -> Option<f32> {
        match extent.transformed(to_world) {
            Extent::Nothing => None,
            Extent::Within(bounds, _) => bounds.ray_entry(self.origin, self.direction),
            Extent::Anywhere => Some(0.0),
        }
    }

    /// Infinite for a miss.
    fn distance_to(&self, corners: [Point3<f32>; 3], to_world: &Matrix4<f32>) -> f32 {
        let [a, b, c] = corners
            .map(|corner| to_world.transform_point(corner).map(f64::from) - self.origin.map(f64::from));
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
