//! Curves measured by distance, with a frame at every point.

use std::fmt;
use std::sync::Arc;

use cgmath::{Point3, Vector3};

use super::arc_length::ArcLength;
use super::derivative::{Side, direction, unit};
use super::flatten::{ends_meet, piece_ends};
use super::{Curve, Frame};
use crate::base::args::{Number, Vector};
use crate::base::{Error, Result};

/// A curve to travel along: it is measured by arc length, `s(t) = ∫ |x′(t)| dt`, and has a [`Frame`] at
/// every distance. An object or a camera at `track.frame(speed * time)` moves at constant speed, however
/// unevenly the control points are spaced.
///
/// The frames minimise rotation: they turn as the curve turns, and never spin about it. So, unlike
/// Frenet's, they do not flip at an inflection or get lost on a straight. Round a closed curve they would
/// come back rolled, and that roll is undone evenly along the way, so that there is no seam.
///
/// A track is itself a [`Curve`]: the same shape, with `t` the share of the length.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let hurrying = |t: f32| [10.0 * t * t, 0.0];
/// let track = Track::new(hurrying)?;
/// assert_eq!(track.length(), 10.0);
/// assert_abs_diff_eq!(track.frame(2.5).position(), point3(2.5, 0.0, 0.0), epsilon = 1e-5);
/// assert_abs_diff_eq!(track.point(0.5), point3(5.0, 0.0, 0.0), epsilon = 1e-5);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone)]
pub struct Track {
    curve: Arc<dyn Curve + Send + Sync>,
    table: ArcLength,
    /// The frame that leaves each of the table's samples, before any roll.
    frames: Vec<Frame>,
    is_closed: bool,
    /// The roll over one lap that brings the last frame onto the first.
    closing_roll: f32,
    /// What the frames are kept level with, if anything.
    level: Option<Vector3<f32>>,
    roll: Option<Arc<dyn Fn(f32) -> f32 + Send + Sync>>,
}

impl Track {
    /// Measures the curve, to about a part in 100,000. The first frame's up is as near +y as can be.
    ///
    /// The track keeps the curve, so a closure that uses variables needs `move`.
    ///
    /// # Errors
    /// If the curve has no length, has a point that is not finite, or is too wild to follow with a million
    /// chords.
    pub fn new(curve: impl Curve + Send + Sync + 'static) -> Result<Self> {
        let table = ArcLength::of(&curve)?;
        let (start, end, length) = (curve.point(0.0), curve.point(1.0), table.total() as f32);
        if !length.is_finite() || length <= 16.0 * super::position::resolution(start) {
            return Err(Error::invalid(format!(
                "a track must go somewhere, but this curve's length is {length}: are its points all the same?"
            )));
        }
        let is_closed = ends_meet(start, end, length);
        let curve = Arc::new(curve);
        let track =
            Self { curve, table, frames: Vec::new(), is_closed, closing_roll: 0.0, level: None, roll: None };
        Ok(track.framed(Vector3::unit_y()))
    }

    /// The same track with its first frame's up as near `up` as can be.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let flat_ring = Track::new(Circle::new([0, 0], 5))?.with_up([0, 0, 1])?;
    /// assert_abs_diff_eq!(flat_ring.frame(12).up(), Vector3::unit_z(), epsilon = 1e-5);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `up` is zero or not finite.
    pub fn with_up(self, up: impl Vector<3>) -> Result<Self> {
        let up = checked_up(up)?;
        Ok(Self { level: None, ..self }.framed(up))
    }

    /// The same track with *every* frame's up as near `up` as can be, as `look_at` has it. That keeps the
    /// horizon level, as a car or a fly-by wants, but spins the frame round where the track passes through
    /// the vertical.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let ramp = |t: f32| [(9.0 * t).cos(), 4.0 * t, (9.0 * t).sin()];
    /// assert_abs_diff_eq!(Track::new(ramp)?.upright([0, 1, 0])?.frame(7).right().y, 0.0, epsilon = 1e-6);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `up` is zero or not finite.
    pub fn upright(self, up: impl Vector<3>) -> Result<Self> {
        Ok(Self { level: Some(checked_up(up)?), ..self })
    }

    /// The same track banked to the right by `degrees(share)`, where the share of the length goes from 0
    /// to 1. It replaces any roll given before. An angle that is not finite counts as 0.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let corkscrew = Track::new(Line::new([0, 0, 0], [0, 0, -8]))?.roll(|share| 360.0 * share);
    /// assert_abs_diff_eq!(corkscrew.frame(2).up(), Vector3::unit_x(), epsilon = 1e-5);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn roll(self, degrees: impl Fn(f32) -> f32 + Send + Sync + 'static) -> Self {
        Self { roll: Some(Arc::new(degrees)), ..self }
    }

    /// The length from end to end, or of one lap.
    pub fn length(&self) -> f32 {
        self.table.total() as f32
    }

    /// Whether the track ends where it starts, to a part in 100,000 of its length.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// The frame at this distance from the start. A closed track goes round and round, either way, and an
    /// open one stops at its ends. A distance that is NaN counts as 0.
    pub fn frame(&self, distance: impl Number) -> Frame {
        self.frame_at(self.parameter_at(distance), Side::Leaving)
    }

    /// The original curve's `t` at this distance, which is taken as [`frame`](Self::frame) takes it.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let track = Track::new(PiecewiseBezier::polyline([[0, 0], [9, 0], [9, 1]])?)?;
    /// assert_eq!(track.parameter_at(9), 0.5);
    /// assert_eq!(track.distance_at(0.75), 9.5);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    pub fn parameter_at(&self, distance: impl Number) -> f32 {
        let (distance, total) = (distance.into_f64(), self.table.total());
        let distance = if self.is_closed { distance.rem_euclid(total) } else { distance };
        self.table.parameter_at(&*self.curve, distance.max(0.0))
    }

    /// The distance from the start to the original curve's `t`, which stops at 0 and 1.
    pub fn distance_at(&self, t: f32) -> f32 {
        self.table.distance_at(&*self.curve, t.clamp(0.0, 1.0)) as f32
    }

    /// The original curve.
    pub(crate) fn curve(&self) -> &dyn Curve {
        &*self.curve
    }

    /// The frame at the original curve's `t`.
    pub(crate) fn frame_at(&self, t: f32, side: Side) -> Frame {
        let before = self.table.sample_before(if side == Side::Leaving { t } else { t.next_down() });
        let carried = self.frames[before].carried_to(self.curve.point(t), direction(self.curve(), t, side));
        let share = self.distance_at(t) / self.length();
        let frame = match self.level {
            Some(up) => carried.levelled(up),
            None => carried.rolled(self.closing_roll * share),
        };
        let roll = self.roll.as_ref().map(|degrees| degrees(share)).filter(|degrees| degrees.is_finite());
        roll.map_or(frame, |degrees| frame.rolled(degrees))
    }

    /// Carries a frame from sample to sample.
    fn framed(self, up: Vector3<f32>) -> Self {
        let (curve, ends) = (self.curve(), piece_ends(self.curve()));
        let first = Frame::facing(curve.point(0.0), direction(curve, 0.0, Side::Leaving), up);
        let (mut frame, mut frames) = (first, vec![first]);
        for sample in &self.table.samples[1..] {
            if ends.binary_search_by(|end| end.total_cmp(&sample.t)).is_ok() {
                frame = frame.carried_to(sample.point, direction(curve, sample.t, Side::Arriving));
            }
            frame = frame.carried_to(sample.point, direction(curve, sample.t, Side::Leaving));
            frames.push(frame);
        }
        let closing_roll = if self.is_closed { frame.roll_to(&first) } else { 0.0 };
        Self { frames, closing_roll, ..self }
    }

    fn parameter_at_share(&self, share: f32) -> f32 {
        match share {
            1.0 => 1.0,
            _ if share.is_nan() => share,
            _ => self.parameter_at(f64::from(share) * self.table.total()),
        }
    }
}

impl Curve for Track {
    fn point(&self, t: f32) -> Point3<f32> {
        self.curve.point(self.parameter_at_share(t))
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        direction(self.curve(), self.parameter_at_share(t), Side::Leaving) * self.length()
    }

    fn breaks(&self) -> Vec<f32> {
        // Rounded up, so that each is the first share to fall in the piece that it begins.
        let share = |t: f32| {
            let exact = self.table.distance_at(self.curve(), t) / self.table.total();
            let near = exact as f32;
            if self.parameter_at_share(near) < t { near.next_up() } else { near }
        };
        let mut breaks: Vec<_> = piece_ends(self.curve()).into_iter().map(share).collect();
        breaks.retain(|&share| 0.0 < share && share < 1.0);
        breaks.dedup();
        breaks
    }
}

impl fmt::Debug for Track {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Track")
            .field("length", &self.length())
            .field("is_closed", &self.is_closed)
            .finish_non_exhaustive()
    }
}

fn checked_up(up: impl Vector<3>) -> Result<Vector3<f32>> {
    let up = up.into_f32s();
    unit(up.into()).ok_or_else(|| Error::invalid(format!("a track's up must be a direction, not {up:?}")))
}
