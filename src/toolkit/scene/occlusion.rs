//! A coarse depth buffer of the occluders in view, which never says that a visible thing is hidden.
//!
//! A cell is covered if its centre is in a triangle and no outline crosses it, since only at an outline
//! can cover end. Triangles come from near to far, and those whose depths overlap in a cell count
//! together. So a near hill covers a cell although the outline of a far one crosses it.

use cgmath::{InnerSpace, Matrix4, Point3, Vector2, Vector3};

use super::occluder::Occluder;
use crate::base::math::bounds::BoundingBox;

/// Occluders past this many triangles in one frame hide nothing.
const MAX_TRIANGLES: usize = 1 << 17;
/// How far rounding may move an edge, in pixels, and a depth, in normalised device coordinates.
const PIXEL_SLACK: f64 = 0.25;
const DEPTH_SLACK: f64 = 2e-5;

/// x and y in cells, and z in normalised device coordinates.
type Projected = Vector3<f64>;

struct Triangle {
    /// Anticlockwise.
    corners: [Projected; 3],
    is_outline: [bool; 3],
    near: f64,
    far: f64,
}

/// The triangles that overlap in depth at a cell. Once they cover it, no further one is taken.
#[derive(Clone, Copy)]
struct Layer {
    far: f64,
    has_center: bool,
    has_outline: bool,
}

impl Layer {
    fn covers(&self) -> bool {
        self.has_center && !self.has_outline
    }
}

pub(super) struct OcclusionMap {
    /// Half the viewport, in cells, and a cell's side in pixels.
    half_size: [f64; 2],
    cell: f64,
    columns: usize,
    triangles: Vec<Triangle>,
    layers: Vec<Layer>,
}

impl OcclusionMap {
    pub(super) fn new(viewport: [f32; 2]) -> Self {
        let cell = f64::from(viewport[0].max(viewport[1]) / 200.0).max(2.0);
        let half_size = viewport.map(|side| f64::from(side) / cell / 2.0);
        let [columns, rows] = half_size.map(|half| (2.0 * half).ceil() as usize);
        let layers = vec![Layer { far: f64::MIN, has_center: false, has_outline: false }; columns * rows];
        Self { half_size, cell, columns, triangles: Vec::new(), layers }
    }

    /// Takes the triangles that run anticlockwise on the screen, or with `false` clockwise. Returns
    /// whether there is room for more.
    pub(super) fn add(&mut self, occluder: &Occluder, to_clip: Matrix4<f32>, anticlockwise: bool) -> bool {
        let Some(to_clip) = to_clip.cast() else { return true };
        let facing = |corners: &[Point3<f32>; 3]| {
            let [a, b, c] = corners.map(|corner| self.project(&to_clip, corner).filter(|at| at.z < 1.0));
            let [a, b, c] = [a?, b?, c?];
            let area = (b - a).truncate().perp_dot((c - a).truncate());
            (if anticlockwise { area > 0.0 } else { area < 0.0 }).then_some([a, b, c])
        };
        let shown: Vec<_> = occluder.triangles.iter().map(facing).collect();
        for (corners, neighbours) in shown.iter().zip(&occluder.neighbours) {
            let Some([a, b, c]) = *corners else { continue };
            let [ab, bc, ca] =
                neighbours.map(|other| other.is_none_or(|other| shown[other as usize].is_none()));
            let (corners, is_outline) =
                if anticlockwise { ([a, b, c], [ab, bc, ca]) } else { ([a, c, b], [ca, bc, ab]) };
            self.triangles.push(Triangle {
                corners,
                is_outline,
                near: a.z.min(b.z).min(c.z),
                far: a.z.max(b.z).max(c.z),
            });
        }
        self.triangles.len() < MAX_TRIANGLES
    }

    /// Fills the cells. `None` if there is nothing in them.
    pub(super) fn finish(mut self) -> Option<Self> {
        let mut triangles = std::mem::take(&mut self.triangles);
        triangles.sort_unstable_by(|a, b| a.near.total_cmp(&b.near));
        triangles.iter().for_each(|triangle| self.fill(triangle));
        self.layers.iter().any(Layer::covers).then_some(self)
    }

    /// Whether all of a box, and `overhang` pixels around it, is behind the occluders.
    pub(super) fn hides(&self, bounds: BoundingBox, to_clip: &Matrix4<f64>, overhang: f32) -> bool {
        let ends = [bounds.min(), bounds.max()];
        let mut corners = [Projected::unit_z(); 8];
        for (bits, corner) in corners.iter_mut().enumerate() {
            let point = Point3::new(ends[bits & 1].x, ends[bits >> 1 & 1].y, ends[bits >> 2].z);
            let Some(projected) = self.project(to_clip, point) else { return false };
            *corner = projected;
        }
        let near = corners.iter().map(|corner| corner.z).fold(f64::MAX, f64::min) - DEPTH_SLACK;
        let [columns, mut rows] = self.cells_around(&corners, f64::from(overhang));
        rows.all(|y| {
            self.layers[y * self.columns..][columns.clone()]
                .iter()
                .all(|layer| layer.covers() && layer.far < near)
        })
    }

    /// `None` for a point that is not past the near plane.
    fn project(&self, to_clip: &Matrix4<f64>, point: Point3<f32>) -> Option<Projected> {
        let clip = to_clip * point.map(f64::from).to_homogeneous();
        let at = clip.truncate() / clip.w;
        (clip.w > 0.0 && at.z > DEPTH_SLACK - 1.0 && at.magnitude2().is_finite())
            .then(|| Projected::new((at.x + 1.0) * self.half_size[0], (at.y + 1.0) * self.half_size[1], at.z))
    }

    fn cells_around(&self, points: &[Projected], pixels: f64) -> [std::ops::Range<usize>; 2] {
        let (counts, margin) =
            ([self.columns, self.layers.len() / self.columns.max(1)], (pixels + PIXEL_SLACK) / self.cell);
        [0, 1].map(|axis| {
            let (low, high) = points.iter().fold((f64::MAX, f64::MIN), |(low, high), point| {
                (low.min(point[axis]), high.max(point[axis]))
            });
            ((low - margin) as usize).min(counts[axis])..((high + margin).ceil() as usize).min(counts[axis])
        })
    }

    fn fill(&mut self, triangle: &Triangle) {
        let edges = [0, 1, 2].map(|i| {
            let (from, along) = (
                triangle.corners[i].truncate(),
                (triangle.corners[(i + 1) % 3] - triangle.corners[i]).truncate(),
            );
            // How much the edge's function changes from a cell's centre to its corners.
            (from, along, (along.x.abs() + along.y.abs()) * (0.5 + PIXEL_SLACK / self.cell))
        });
        let [columns, rows] = self.cells_around(&triangle.corners, 0.0);
        for y in rows {
            for x in columns.clone() {
                let layer = &mut self.layers[y * self.columns + x];
                let is_further = triangle.near > layer.far;
                if is_further && layer.covers() {
                    continue;
                }
                let (mut touches, mut has_center, mut has_outline) = (true, true, false);
                for ((from, along, reach), is_outline) in edges.into_iter().zip(triangle.is_outline) {
                    let inside = along.perp_dot(Vector2::new(x as f64 + 0.5, y as f64 + 0.5) - from);
                    touches &= inside >= -reach;
                    has_center &= inside >= 0.0;
                    has_outline |= is_outline && inside <= reach;
                }
                if touches {
                    *layer = Layer {
                        far: layer.far.max(triangle.far),
                        has_center: has_center || (layer.has_center && !is_further),
                        has_outline: has_outline || (layer.has_outline && !is_further),
                    };
                }
            }
        }
    }
}
