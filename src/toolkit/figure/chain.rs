//! The numerical side of inverse kinematics: Levenberg and Marquardt's method, with limits.

use cgmath::{
    EuclideanSpace, InnerSpace, Matrix3, Matrix4, MetricSpace, Point3, SquareMatrix, Vector3, Vector4, Zero,
};

use super::Joint;

const MAX_STEPS: usize = 200;
const RESTARTS: u32 = 24;
/// The most that a step turns a hinge, in radians. Longer steps leap to another way of reaching.
const LONGEST_STEP: f64 = 0.5;

/// A joint, and the fixed transform between it and the joint before.
pub(super) struct Link {
    pub before: Matrix4<f64>,
    pub joint: Joint,
}

/// Joints in a row, and the point that their tip should reach. A pose `q` has a value for each.
pub(super) struct Chain {
    links: Vec<Link>,
    /// In the last joint's coordinates.
    tip: Vector4<f64>,
    target: Point3<f64>,
    /// The unit that distances are judged in, so that a finger is solved as well as a crane.
    length: f64,
}

impl Chain {
    pub fn new(links: Vec<Link>, tip: Vector4<f64>, target: Point3<f64>, q: &[f64]) -> Self {
        let mut chain = Self { links, tip, target, length: 0.0 };
        let frames = chain.frames(q);
        let mut points: Vec<_> = frames.iter().map(|frame| Point3::from_homogeneous(frame.w)).collect();
        points.push(chain.tip(q));
        if chain.links.iter().any(|link| !link.joint.is_hinge) {
            // Sliders can be drawn in to no length at all.
            points.push(target);
        }
        let length: f64 = points.array_windows().map(|&[a, b]| a.distance(b)).sum();
        chain.length = length.max(f32::MIN_POSITIVE.into());
        chain
    }

    /// How near counts as there: never finer than the target's own rounding.
    pub fn tolerance(&self) -> f64 {
        (1e-4 * self.length).max(self.target.to_vec().magnitude() * f64::from(f32::EPSILON))
    }

    /// Forward kinematics.
    pub fn tip(&self, q: &[f64]) -> Point3<f64> {
        let links = self.links.iter().zip(q).rev();
        Point3::from_homogeneous(
            links.fold(self.tip, |p, (link, &q)| link.before * (link.joint.precise_matrix(q) * p)),
        )
    }

    /// The best pose found, from `current` first.
    pub fn solve(&self, current: Vec<f64>) -> Vec<f64> {
        let (mut best, mut best_miss) = self.descend(current.clone());
        for restart in 1..=RESTARTS {
            if best_miss <= self.tolerance() {
                break;
            }
            let (q, miss) = self.descend(self.scattered(&current, restart));
            // Changing to a pose that is barely better would make the figure twitch.
            if miss <= self.tolerance() || miss < best_miss - 1e-3 * self.length {
                (best, best_miss) = (q, miss);
            }
        }
        best
    }

    /// Goes downhill from `q`. Returns the pose at the bottom, and its distance from the target.
    fn descend(&self, mut q: Vec<f64>) -> (Vec<f64>, f64) {
        let (mut error, mut damping) = (self.target - self.tip(&q), 0.1);
        for _ in 0..MAX_STEPS {
            if error.magnitude() <= 0.1 * self.tolerance() || damping > 1e9 {
                break;
            }
            let tried = self.step(&q, error / self.length, damping);
            let left = self.target - self.tip(&tried);
            let gain = error.magnitude() - left.magnitude();
            if gain > 0.0 {
                (q, error, damping) = (tried, left, (damping / 3.0).max(1e-9));
                if gain < 1e-8 * self.length {
                    break;
                }
            } else {
                damping *= 8.0;
            }
        }
        (q, error.magnitude())
    }

    /// `q + Jᵀ (J Jᵀ + damping I)⁻¹ error`, within the limits.
    fn step(&self, q: &[f64], error: Vector3<f64>, damping: f64) -> Vec<f64> {
        let mut jacobian = self.jacobian(q);
        // A joint that is pressed against its stop can do nothing, and the others must not count on it.
        for ((column, link), &q) in jacobian.iter_mut().zip(&self.links).zip(q) {
            let (min, max) = link.limits();
            if if column.dot(error) < 0.0 { q <= min } else { q >= max } {
                column.set_zero();
            }
        }
        let outer = |&c: &Vector3<f64>| Matrix3::from_cols(c * c.x, c * c.y, c * c.z);
        let square = jacobian.iter().map(outer).sum::<Matrix3<f64>>() + Matrix3::from_value(damping);
        let pull = square.invert().map_or(Vector3::zero(), |inverse| inverse * error);
        let longest = jacobian.iter().map(|column| column.dot(pull).abs()).fold(LONGEST_STEP, f64::max);

        let moved = |((column, link), q): ((&Vector3<f64>, &Link), &f64)| {
            let (change, (min, max)) = (column.dot(pull) * LONGEST_STEP / longest, link.limits());
            (q + if link.joint.is_hinge { change.to_degrees() } else { change * self.length }).clamp(min, max)
        };
        jacobian.iter().zip(&self.links).zip(q).map(moved).collect()
    }

    /// The tip's velocity in chain lengths: for a hinge, per radian, and for a slider, per chain length.
    fn jacobian(&self, q: &[f64]) -> Vec<Vector3<f64>> {
        let mut columns = vec![Vector3::zero(); q.len()];
        // Found in each joint's own coordinates, where it is right even under an uneven scale.
        let mut tip = self.tip;
        for (i, frame) in self.frames(q).into_iter().enumerate().rev() {
            let Link { before, joint } = &self.links[i];
            let axis = joint.unit_axis();
            let velocity = if joint.is_hinge { axis.cross(tip.truncate()) / self.length } else { axis };
            columns[i] = (frame * velocity.extend(0.0)).truncate();
            tip = before * (joint.precise_matrix(q[i]) * tip);
        }
        columns
    }

    /// From each joint's coordinates to the world's.
    fn frames(&self, q: &[f64]) -> Vec<Matrix4<f64>> {
        let mut frame = Matrix4::identity();
        let onwards = |(link, &q): (&Link, &f64)| {
            frame = frame * link.before * link.joint.precise_matrix(q);
            frame
        };
        self.links.iter().zip(q).map(onwards).collect()
    }

    /// Starting pose number `restart`. They cover the joints' ranges evenly, and the early ones stay near the
    /// current pose.
    fn scattered(&self, current: &[f64], restart: u32) -> Vec<f64> {
        let boldness = (f64::from(restart) / 4.0).powi(2).min(1.0);
        // The golden ratio spreads points evenly along a line. In n dimensions, the root of xⁿ⁺¹ = x + 1 does.
        let ratio = (0..30).fold(2.0, |x: f64, _| (1.0 + x).powf(1.0 / (current.len() + 1) as f64));
        let start = |(i, (link, &q)): (usize, (&Link, &f64))| {
            let (min, max) = link.limits();
            let span = if link.joint.is_hinge { 360.0 } else { 2.0 * self.length };
            let from = (q - span / 2.0).min(max - span).max(min);
            let to = (from + span).min(max);
            let share = (0.5 + f64::from(restart) / ratio.powi(i as i32 + 1)).fract();
            q + boldness * (from + share * (to - from) - q)
        };
        self.links.iter().zip(current).enumerate().map(start).collect()
    }
}

impl Link {
    fn limits(&self) -> (f64, f64) {
        let (min, max) = self.joint.range().into_inner();
        (min.into(), max.into())
    }
}
