//! Surfaces of revolution.

use std::fmt;

use cgmath::{Point3, Vector3};

use super::builder::{Builder, Vertex, check_grid, checked_steps};
use super::outline::{Outline, Station};
use crate::base::args::{Integer, Number};
use crate::base::math::transform::sin_cos;
use crate::base::{Error, Result};
use crate::toolkit::curves::Curve;
use crate::toolkit::curves::derivative::unit;
use crate::toolkit::curves::position::resolution;
use crate::toolkit::mesh::Mesh;

/// A profile turned about the y axis, as on a lathe. For a profile `(x(t), y(t))`:
///
/// ```text
/// S(θ, t) = (x cos θ, y, −x sin θ)        n = (y′ cos θ, −x′, −y′ sin θ)
/// ```
///
/// The front faces outwards, whichever way the profile runs. A level profile encloses nothing, and faces up
/// if it runs towards the axis. The texture's `s` goes round, and its `t` along the profile.
///
/// ```
/// # use glstack::{cgmath::*, curves::*, surfaces::*};
/// let ball = Revolution::new(&Circle::new([0, 0], 1).arc(-90, 90)).mesh(32, 16)?;
/// assert_abs_diff_eq!(ball.normals()[100], ball.positions()[100].to_vec(), epsilon = 1e-6);
///
/// let torus = Revolution::new(&Circle::new([3, 0], 1)).mesh(32, 16)?;
/// assert_eq!(torus.triangles().len(), 2 * 32 * 16);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Revolution<'a> {
    profile: &'a dyn Curve,
    from: f64,
    to: f64,
}

impl<'a> Revolution<'a> {
    /// One whole turn of the profile.
    pub fn new(profile: &'a impl Curve) -> Self {
        Self { profile, from: 0.0, to: 360.0 }
    }

    /// Only the part between two values of θ, in degrees. The cut is left open.
    ///
    /// ```
    /// # use glstack::{curves::*, surfaces::*};
    /// let far_half = Revolution::new(&Line::new([1, 0], [1, 2])).arc(0, 180).mesh(16, 1)?;
    /// assert!(far_half.positions().iter().all(|p| p.z <= 0.0));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn arc(self, from: impl Number, to: impl Number) -> Self {
        Self { from: from.into_f64(), to: to.into_f64(), ..self }
    }

    /// The surface with `slices` steps round the axis and `stacks` along the profile.
    ///
    /// # Errors
    /// As for [every surface](super); and if the arc's angles are equal or not finite.
    pub fn mesh(&self, slices: impl Integer, stacks: impl Integer) -> Result<Mesh> {
        let (slices, stacks) = (checked_steps("slices", slices)?, checked_steps("stacks", stacks)?);
        let (from, angle) = (self.from.min(self.to), (self.to - self.from).abs());
        if !angle.is_normal() {
            let Self { from, to, .. } = self;
            return Err(Error::invalid(format!("an arc from {from}° to {to}° makes no surface")));
        }
        let mut profile = Outline::new("the profile", self.profile, stacks)?;
        check_grid(slices + 1, profile.station_count())?;
        snap_to_axis(&mut profile);
        if enclosed_volume(&profile.points()) < 0.0 {
            profile.reverse();
        }

        let shares = (0..=slices).map(|slice| slice as f64 / slices as f64);
        let meridians: Vec<_> = shares.map(|s| (s as f32, sin_cos(from + angle * s))).collect();
        let mut builder = Builder::default();
        for run in &profile.runs {
            let rings: Vec<_> = (0..run.len()).map(|i| (run[i], normal(run, i))).collect();
            builder.grid(&meridians, &rings, |&(s, (sin, cos)), &(station, n)| {
                let (sin, cos, p) = (sin as f32, cos as f32, station.point);
                let turned = |x: f32, y: f32, z: f32| [x * cos + z * sin, y, z * cos - x * sin];
                Vertex {
                    position: turned(p.x, p.y, p.z).into(),
                    normal: turned(n.x, n.y, n.z).into(),
                    tex_coord: [s, station.share],
                }
            })?;
        }
        builder.finish()
    }
}

impl fmt::Debug for Revolution<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Revolution").field("from", &self.from).field("to", &self.to).finish_non_exhaustive()
    }
}

/// `cos(PI / 2.0)` is a little below 0 in `f32`, which would turn a pole inside out.
fn snap_to_axis(profile: &mut Outline) {
    let rounding = profile.points().into_iter().map(resolution).fold(0.0, f32::max);
    for Station { point, .. } in profile.runs.iter_mut().flatten() {
        if point.x.hypot(point.z) <= rounding {
            (point.x, point.z) = (0.0, 0.0);
        }
    }
}

/// `∫ r² dy`, up to a factor: negative if the profile runs down the outside.
fn enclosed_volume(profile: &[Point3<f32>]) -> f64 {
    let radius = |point: Point3<f32>| f64::from(point.x).hypot(point.z.into());
    let frustum = |&[a, b]: &[Point3<f32>; 2]| {
        // Heights that differ only by rounding must not decide which way a level profile faces.
        let height = if (b.y - a.y).abs() > resolution(a) { f64::from(b.y - a.y) } else { 0.0 };
        (radius(a).powi(2) + radius(a) * radius(b) + radius(b).powi(2)) * height
    };
    profile.array_windows().map(frustum).sum()
}

/// `∂S/∂θ × ∂S/∂t` at θ = 0. A point on the axis does not go round, but its neighbour does.
fn normal(run: &[Station], i: usize) -> Vector3<f32> {
    let going_round = |station: &Station| unit(Vector3::new(station.point.z, 0.0, -station.point.x));
    let round = [i, i + 1, i.saturating_sub(1)].into_iter().find_map(|near| going_round(run.get(near)?));
    round.unwrap_or(-Vector3::unit_z()).cross(run[i].direction)
}
