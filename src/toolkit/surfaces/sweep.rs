//! Cross-sections carried along a track.

use std::fmt;
use std::sync::Arc;

use cgmath::{EuclideanSpace, InnerSpace, Matrix3, Point3, Vector3, Zero};

use super::builder::{Builder, Vertex, check_grid, checked_steps};
use super::outline::{Outline, Station, is_smooth};
use crate::base::args::Integer;
use crate::base::{Error, Result};
use crate::toolkit::curves::derivative::unit;
use crate::toolkit::curves::{Curve, Frame, Track};
use crate::toolkit::mesh::Mesh;

/// A cross-section `(x(s), y(s))` carried along a [`Track`], in its frames, at the scale `k`:
///
/// ```text
/// S(s, t) = position(t) + k(t) (x(s) right(t) + y(s) up(t))        n = ∂S/∂s × ∂S/∂t
/// ```
///
/// So the section is drawn as a rider sees it. It banks as the track does, and is mitred at the track's
/// corners. A bend tighter than the section is wide makes the surface pass through itself.
///
/// A closed section faces outwards, and on an open track has a flat cap at each end. An open section that
/// runs from left to right faces up, like a road.
///
/// ```
/// # use glstack::{cgmath::*, curves::*, surfaces::*};
/// let coil = Track::new(|t: f32| [(30.0 * t).cos(), 2.0 * t, (30.0 * t).sin()])?;
/// let spring = Sweep::new(&Circle::new([0, 0], 0.1), &coil).mesh(12, 200)?;
/// assert_abs_diff_eq!(spring.positions()[0].distance(coil.point(0.0)), 0.1, epsilon = 1e-6);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone)]
pub struct Sweep<'a> {
    section: &'a dyn Curve,
    track: &'a Track,
    scale: Arc<dyn Fn(f32) -> f32>,
    has_caps: bool,
}

/// One copy of the section.
#[derive(Clone, Copy)]
struct Ring {
    share: f32,
    frame: Frame,
    /// Where the section's origin and its axes go: scaled, and at a corner, sheared into the mitre.
    origin: Point3<f32>,
    matrices: Matrix3<f32>,
    /// How the scaled axes change with the distance along the track.
    change: Matrix3<f32>,
}

impl<'a> Sweep<'a> {
    /// The section, at its own size, from one end of the track to the other.
    pub fn new(section: &'a impl Curve, track: &'a Track) -> Self {
        Self { section, track, scale: Arc::new(|_| 1.0), has_caps: true }
    }

    /// Scales the section by `scale(share)`, where the share of the track's length goes from 0 to 1. A scale
    /// below 0 counts as 0.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*, surfaces::*};
    /// let (section, track) = (Circle::new([0, 0], 1), Track::new(Line::new([0, 0], [0, 3]))?);
    /// let cone = Sweep::new(&section, &track).scale(|share| 1.0 - share).without_caps().mesh(16, 1)?;
    /// assert_eq!(cone.positions().last(), Some(&point3(0.0, 3.0, 0.0)));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn scale(self, scale: impl Fn(f32) -> f32 + 'static) -> Self {
        Self { scale: Arc::new(scale), ..self }
    }

    /// Leaves the ends open.
    #[must_use]
    pub fn without_caps(self) -> Self {
        Self { has_caps: false, ..self }
    }

    /// The surface with `slices` steps along the section, and `stacks` of even length along the track.
    ///
    /// # Errors
    /// As for [every surface](super); and if a scale is not finite.
    pub fn mesh(&self, slices: impl Integer, stacks: impl Integer) -> Result<Mesh> {
        let mut section = Outline::new("the section", self.section, checked_steps("slices", slices)?)?;
        section.wind_about(-Vector3::unit_z());
        let runs = self.rings(checked_steps("stacks", stacks)?, section.station_count())?;

        let mut builder = Builder::default();
        for rings in &runs {
            for stations in &section.runs {
                builder.grid(stations, rings, |station, ring| {
                    let across = axes(&ring.frame) * station.direction;
                    let along = ring.frame.forward() + ring.change * station.point.to_vec();
                    Vertex {
                        position: ring.place(station.point),
                        normal: across.cross(along),
                        tex_coord: [station.share, ring.share],
                    }
                })?;
            }
        }
        if self.has_caps && section.is_closed && !self.track.is_closed() {
            let mut rim = section.points();
            for ring in [runs.iter().flatten().last(), runs.iter().flatten().next()].into_iter().flatten() {
                builder
                    .cap(&rim.iter().map(|&point| ring.place(point)).collect::<Vec<_>>(), ring.frame.up())?;
                rim.reverse();
            }
        }
        builder.finish()
    }

    /// The rings of each stretch between the track's corners.
    fn rings(&self, stacks: usize, ring_size: usize) -> Result<Vec<Vec<Ring>>> {
        let (track, length) = (self.track, self.track.length());
        let share_at = |t| track.distance_at(t) / length;
        let path = Outline::spaced("the track", track.curve(), stacks, share_at, |share| {
            track.parameter_at(share * length)
        })?;
        check_grid(ring_size, path.station_count())?;
        let ring_run = |run: &Vec<Station>| (0..run.len()).map(|i| self.ring(run, i)).collect();
        let mut runs = path.runs.iter().map(ring_run).collect::<Result<Vec<Vec<Ring>>>>()?;

        for before in 0..runs.len() {
            let (after, last) = ((before + 1) % runs.len(), runs[before].len() - 1);
            let (arriving, leaving) = (runs[before][last], runs[after][0]);
            if after == 0 && !track.is_closed() {
                break;
            }
            let is_corner = !is_smooth(&path.runs[before][last], &path.runs[after][0]);
            let halfway =
                if is_corner { arriving.frame.forward() + leaving.frame.forward() } else { Vector3::zero() };
            let (arriving, leaving) = (arriving.mitred(halfway), leaving.mitred(halfway));
            runs[after][0] = leaving;
            // The two share their points, so that there is no crack: unless a lap ends at another roll or
            // scale than it began with, as a Möbius band does.
            runs[before][last] = if after > 0 || arriving.lies_on(&leaving) {
                Ring { origin: leaving.origin, matrices: leaving.matrices, ..arriving }
            } else {
                arriving
            };
        }
        Ok(runs)
    }

    fn ring(&self, run: &[Station], i: usize) -> Result<Ring> {
        let (track, length) = (self.track, self.track.length());
        let frame = track.frame_at(run[i].t, run[i].side);
        let distance = track.distance_at(run[i].t);
        let matrices = axes(&frame) * self.scale_at(distance / length)?;

        // A roll or a scale is only a closure, so their rates come from a short step each way, if the run
        // goes on that way.
        let step_towards = |neighbour: Option<&Station>| -> Result<(f32, Matrix3<f32>)> {
            let Some(neighbour) = neighbour else { return Ok((0.0, matrices)) };
            let reach = length / 4096.0;
            let step = ((track.distance_at(neighbour.t) - distance) / 2.0).clamp(-reach, reach);
            Ok((step, axes(&track.frame(distance + step)) * self.scale_at((distance + step) / length)?))
        };
        let (behind, ahead) = (step_towards(run[..i].last())?, step_towards(run.get(i + 1))?);
        let change = Some((ahead.1 - behind.1) / (ahead.0 - behind.0)).filter(Matrix3::is_finite);
        let change = change.unwrap_or(Matrix3::zero());
        Ok(Ring { share: distance / length, frame, origin: frame.position(), matrices, change })
    }

    fn scale_at(&self, share: f32) -> Result<f32> {
        match (self.scale)(share.clamp(0.0, 1.0)) {
            scale if scale.is_finite() => Ok(scale.max(0.0)),
            scale => Err(Error::invalid(format!("the sweep's scale is {scale} at {share}: not finite"))),
        }
    }
}

impl fmt::Debug for Sweep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sweep")
            .field("track", &self.track)
            .field("has_caps", &self.has_caps)
            .finish_non_exhaustive()
    }
}

impl Ring {
    fn place(&self, point: Point3<f32>) -> Point3<f32> {
        self.origin + self.matrices * point.to_vec()
    }

    /// Slides the ring's points along the track into the plane at right angles to `halfway`. A corner that
    /// nearly doubles back would send them far off, and is left square.
    fn mitred(self, halfway: Vector3<f32>) -> Self {
        let forward = self.frame.forward();
        let Some(plane) = unit(halfway).filter(|plane| plane.dot(forward) > 0.1) else { return self };
        let slide = |axis: Vector3<f32>| axis - forward * (axis.dot(plane) / forward.dot(plane));
        let Matrix3 { x, y, z } = self.matrices;
        Self { matrices: Matrix3::from_cols(slide(x), slide(y), z), ..self }
    }

    fn lies_on(&self, other: &Self) -> bool {
        let gap = self.matrices - other.matrices;
        gap.x.magnitude() + gap.y.magnitude() <= 1e-2 * self.matrices.x.magnitude()
    }
}

fn axes(frame: &Frame) -> Matrix3<f32> {
    Matrix3::from_cols(frame.right(), frame.up(), -frame.forward())
}
