//! Knots and control points: reading them, and cutting them into Bézier pieces.

use cgmath::Vector4;

use crate::base::args::Slice;
use crate::base::enums::{GL_INVALID_VALUE, GL_OUT_OF_MEMORY};
use crate::base::math::{casteljau, de_boor};
use crate::state::{Checked, MAX_EVAL_ORDER, refuse};

/// The most control points in a spline, and in all its Bézier pieces together.
const MAX_POINTS: u64 = 1 << 20;

/// What a call says about u or v.
#[derive(Clone, Copy)]
pub(super) struct Direction<'a> {
    pub knot_count: i32,
    pub knots: Slice<'a>,
    pub stride: i32,
    pub order: i32,
}

/// A B-spline surface. A curve is one of order 1 along v.
#[derive(Clone, Debug)]
pub(super) struct Spline {
    knots: [Vec<f64>; 2],
    orders: [usize; 2],
    /// In rows along v.
    points: Vec<Vector4<f32>>,
}

/// A Bézier patch, with its points in rows along v.
pub(super) struct Piece {
    pub orders: [usize; 2],
    pub points: Vec<Vector4<f32>>,
}

impl Direction<'_> {
    /// The v of a curve.
    pub const CONSTANT: Self = Self { knot_count: 2, knots: Slice::U8(&[0, 1]), stride: 4, order: 1 };

    fn read_knots(&self) -> Checked<Vec<f64>> {
        let Self { knot_count: count, knots, order, .. } = *self;
        if !(1..=MAX_EVAL_ORDER as i32).contains(&order) {
            refuse!(
                GL_INVALID_VALUE,
                "the order is {order}. It is the degree plus 1, from 1 to {MAX_EVAL_ORDER}."
            );
        } else if count < 2 * order {
            refuse!(GL_INVALID_VALUE, "order {order} needs {} knots or more, not {count}.", 2 * order);
        } else if count as usize > knots.len() {
            refuse!(GL_INVALID_VALUE, "the count of knots is {count}, but the slice has {}.", knots.len());
        }
        // They are rounded first, since the evaluators could not tell closer ones apart.
        let knots: Vec<f64> = (0..count as usize).map(|i| (knots.get(i) as f32).into()).collect();
        let order = order as usize;
        if !knots.iter().all(|knot| knot.is_finite()) || !knots.is_sorted() {
            refuse!(GL_INVALID_VALUE, "the knots must be finite, and each no less than the last.");
        } else if let Some(run) = knots.windows(order + 1).find(|run| run[0] == run[order]) {
            refuse!(GL_INVALID_VALUE, "the knot {} comes more often than the order, {order}.", run[0]);
        } else if knots[order - 1] == knots[knots.len() - order] {
            refuse!(
                GL_INVALID_VALUE,
                "the knots leave no range: it starts and ends at {}.",
                knots[order - 1]
            );
        }
        Ok(knots)
    }
}

impl Spline {
    pub fn read(directions: [Direction<'_>; 2], numbers: Slice<'_>, components: usize) -> Checked<Self> {
        let knots = [directions[0].read_knots()?, directions[1].read_knots()?];
        let counts = directions.map(|direction| (direction.knot_count - direction.order) as usize);
        let points = read_points(counts, directions.map(|direction| direction.stride), numbers, components)?;
        Ok(Self { knots, orders: directions.map(|direction| direction.order as usize), points })
    }

    /// The Bézier form of a part that has no knot inside it.
    pub fn piece(&self, ranges: [[f32; 2]; 2]) -> Piece {
        let [rows, columns] = self.orders;
        let first = [0, 1].map(|axis| {
            self.knots[axis].partition_point(|&knot| knot <= ranges[axis][0].into()) - self.orders[axis]
        });
        let convert = |axis: usize, points: Vec<Vector4<f64>>| {
            de_boor::bezier_points(&points, &self.knots[axis][first[axis] + 1..], ranges[axis].map(f64::from))
        };
        let row = |i: usize| {
            let start = (first[0] + i) * (self.knots[1].len() - columns) + first[1];
            convert(1, self.points[start..][..columns].iter().map(|point| point.map(f64::from)).collect())
        };
        let half_done: Vec<_> = (0..rows).map(row).collect();
        let done: Vec<_> =
            (0..columns).map(|j| convert(0, half_done.iter().map(|row| row[j]).collect())).collect();
        let points = (0..rows * columns).map(|k| done[k % columns][k / columns].map(|x| x as f32));
        Piece { orders: self.orders, points: points.collect() }
    }
}

impl Piece {
    /// Both parameters run from 0 to 1.
    pub fn point(&self, [s, t]: [f32; 2]) -> Vector4<f32> {
        let [rows, columns] = self.orders;
        let [mut row, mut column] = [[self.points[0]; MAX_EVAL_ORDER]; 2];
        for (i, points) in self.points.chunks_exact(columns).enumerate() {
            row[..columns].copy_from_slice(points);
            column[i] = casteljau::evaluate(&mut row[..columns], t).0;
        }
        casteljau::evaluate(&mut column[..rows], s).0
    }
}

/// Along u and v, the distinct knots of all the splines within the range that they share.
pub(super) fn breaks(splines: &[&Spline]) -> Checked<[Vec<f32>; 2]> {
    let breaks = [0, 1].map(|axis| {
        let (mut all, mut from, mut to) = (Vec::new(), f64::MIN, f64::MAX);
        for spline in splines {
            let (knots, order) = (&spline.knots[axis], spline.orders[axis]);
            (from, to) = (from.max(knots[order - 1]), to.min(knots[knots.len() - order]));
            all.extend(knots.iter().map(|&knot| knot as f32));
        }
        all.retain(|&knot| (from..=to).contains(&knot.into()));
        all.sort_by(f32::total_cmp);
        all.dedup();
        all
    });
    if breaks.iter().any(|breaks| breaks.len() < 2) {
        refuse!(GL_INVALID_VALUE, "the knots of its maps have no range in common.");
    }
    let pieces = (breaks[0].len() as u64 - 1) * (breaks[1].len() as u64 - 1);
    if splines.iter().any(|spline| pieces * (spline.orders[0] * spline.orders[1]) as u64 > MAX_POINTS) {
        refuse!(
            GL_OUT_OF_MEMORY,
            "its {pieces} pieces have over {MAX_POINTS} control points. Draw it in parts."
        );
    }
    Ok(breaks)
}

/// A grid of points, with at least one each way, filled out to four numbers as (x, 0, 0, 1) would be.
pub(super) fn read_points(
    [rows, columns]: [usize; 2],
    strides: [i32; 2],
    numbers: Slice<'_>,
    components: usize,
) -> Checked<Vec<Vector4<f32>>> {
    if let Some(stride) = strides.into_iter().find(|&stride| stride < components as i32) {
        refuse!(GL_INVALID_VALUE, "the stride is {stride}, but a point has {components} numbers.");
    } else if rows as u64 * columns as u64 > MAX_POINTS {
        refuse!(GL_OUT_OF_MEMORY, "{rows} × {columns} points are past the limit of {MAX_POINTS}.");
    }
    let start = |i: usize, j: usize| i as u64 * strides[0] as u64 + j as u64 * strides[1] as u64;
    let (needed, given) = (start(rows - 1, columns - 1) + components as u64, numbers.len());
    if needed > given as u64 {
        refuse!(
            GL_INVALID_VALUE,
            "{} points take {needed} numbers, but the slice has {given}.",
            rows * columns
        );
    }
    let point = |k: usize| numbers.padded(start(k / columns, k % columns) as usize, components);
    let points: Vec<_> = (0..rows * columns).map(point).collect();
    if let Some(bad) = points.iter().find(|point| !point.iter().all(|x| x.is_finite())) {
        refuse!(GL_INVALID_VALUE, "the point {:?} is not finite.", &bad[..components]);
    }
    Ok(points.into_iter().map(Vector4::from).collect())
}
