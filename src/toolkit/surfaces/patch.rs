//! Bézier patches.

use cgmath::{EuclideanSpace, Point3, Vector3};

use super::builder::{Builder, Vertex, checked_steps};
use crate::base::args::Integer;
use crate::base::math::casteljau;
use crate::base::{Error, Result};
use crate::toolkit::curves::derivative::{length, unit};
use crate::toolkit::curves::position::resolution;
use crate::toolkit::curves::{Bezier, Position};
use crate::toolkit::mesh::Mesh;

/// A point costs the cube of the degree, so there has to be an end. OpenGL's evaluators stop sooner.
const MAX_ORDER: usize = 64;

/// A sheet pulled towards a grid of control points. With `Bi` the Bernstein polynomials, and `p[j][i]`
/// point `i` of row `j`:
///
/// ```text
/// S(u, v) = Σ Σ Bi(u) Bj(v) p[j][i]        n = ∂S/∂u × ∂S/∂v
/// ```
///
/// So `u` runs along each row, and `v` from row to row. It is what `gl.map2` draws with `GL_AUTO_NORMAL`.
///
/// ```
/// # use glstack::{cgmath::*, surfaces::*};
/// let cushion = BezierPatch::new([
///     [[0, 0, 0], [1, 0, 0], [2, 0, 0]],
///     [[0, 1, 0], [1, 1, 4], [2, 1, 0]],
///     [[0, 2, 0], [1, 2, 0], [2, 2, 0]],
/// ])?;
/// assert_eq!(cushion.point(0.5, 0.5), point3(1.0, 1.0, 1.0));
/// assert_eq!(cushion.normal(0.5, 0.5), Vector3::unit_z());
/// assert_eq!(cushion.mesh(8, 4)?.triangles().len(), 2 * 8 * 4);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct BezierPatch {
    rows: Vec<Bezier>,
}

impl BezierPatch {
    /// The patch on these rows of control points.
    ///
    /// # Errors
    /// If the rows differ in length, there are not from 2 to 64 points each way, or one is not finite.
    pub fn new(rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Position>>) -> Result<Self> {
        let rows: Vec<Vec<_>> = rows
            .into_iter()
            .take(MAX_ORDER + 1)
            .map(|row| row.into_iter().take(MAX_ORDER + 1).collect())
            .collect();
        let (height, width) = (rows.len(), rows.first().map_or(0, Vec::len));
        if height.max(width) > MAX_ORDER {
            return Err(Error::limit(format!("a Bézier patch takes at most {MAX_ORDER} points each way")));
        }
        if height.min(width) < 2 {
            return Err(Error::invalid(format!(
                "a Bézier patch needs 2 or more points each way, not {height} rows of {width}"
            )));
        }
        let curve = |(j, row): (usize, Vec<_>)| match row.len() {
            count if count == width => {
                Bezier::new(row).map_err(|error| Error::invalid(format!("in row {j} of a patch, {error}")))
            }
            count => {
                Err(Error::invalid(format!("row {j} of a patch has {count} points, but row 0 has {width}")))
            }
        };
        Ok(Self { rows: rows.into_iter().enumerate().map(curve).collect::<Result<_>>()? })
    }

    /// The rows of control points.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Point3<f32>]> {
        self.rows.iter().map(Bezier::points)
    }

    /// The point `S(u, v)`.
    pub fn point(&self, u: f32, v: f32) -> Point3<f32> {
        self.evaluate(u, v).0
    }

    /// The unit normal. Where an edge has shrunk to a point, as on the teapot's lid, it is the normal just
    /// inside. A patch with no area has +z.
    pub fn normal(&self, u: f32, v: f32) -> Vector3<f32> {
        let towards_middle = |share: f32| {
            let (point, du, dv) = self.evaluate(u + (0.5 - u) * share, v + (0.5 - v) * share);
            let normal = unit(du)?.cross(unit(dv)?);
            let is_only_rounding = length(normal) * length(du).min(length(dv)) <= 64.0 * resolution(point);
            unit(normal).filter(|_| !is_only_rounding || share == 1.0)
        };
        [0.0, 0.001, 0.004, 0.016, 0.064, 1.0]
            .into_iter()
            .find_map(towards_middle)
            .unwrap_or(Vector3::unit_z())
    }

    /// The surface with these numbers of even steps of `u` and of `v`, which are its texture coordinates.
    ///
    /// # Errors
    /// As for [every surface](super).
    pub fn mesh(&self, u_steps: impl Integer, v_steps: impl Integer) -> Result<Mesh> {
        let even = |steps: usize| (0..=steps).map(|step| step as f32 / steps as f32).collect::<Vec<_>>();
        let (us, vs) = (even(checked_steps("u_steps", u_steps)?), even(checked_steps("v_steps", v_steps)?));
        let mut builder = Builder::default();
        builder.grid(&us, &vs, |&u, &v| Vertex {
            position: self.point(u, v),
            normal: self.normal(u, v),
            tex_coord: [u, v],
        })?;
        builder.finish()
    }

    /// `S`, `∂S/∂u` and `∂S/∂v`. The rows' points at `u` are the control points of a curve in `v`.
    fn evaluate(&self, u: f32, v: f32) -> (Point3<f32>, Vector3<f32>, Vector3<f32>) {
        let (mut points, mut slopes): (Vec<_>, Vec<_>) = self.rows.iter().map(|row| row.evaluate(u)).unzip();
        let (point, dv) = casteljau::evaluate(&mut points, v);
        (Point3::from_vec(point), casteljau::evaluate(&mut slopes, v).0, dv)
    }
}
