//! Bézier curves and patches.

use super::reused;
use crate::base::args::{Data, Integer, Number, Slice, Vector};
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::state::{Axis, Checked, MAX_EVAL_ORDER, Map, Setting, refuse};

/// # Evaluators
impl Gl {
    /// Defines a Bézier curve over `u1` to `u2`, from `order` control points (up to 30) that are
    /// `stride` numbers apart. Enable the target to use it.
    #[doc(alias("glMap1f", "glMap1d"))]
    #[track_caller]
    pub fn map1(
        &mut self,
        target: MapTarget,
        u1: impl Number,
        u2: impl Number,
        stride: impl Integer,
        order: impl Integer,
        points: impl Data,
    ) {
        let directions = [([u1.into_f32(), u2.into_f32()], stride.into_i32(), order.into_i32())];
        self.map("map1", target, &directions, Slice::of(&points));
    }

    /// Defines a Bézier patch. Control point (i, j) starts at number `i * u_stride + j * v_stride`.
    #[doc(alias("glMap2f", "glMap2d"))]
    #[track_caller]
    pub fn map2(
        &mut self,
        target: MapTarget,
        u1: impl Number,
        u2: impl Number,
        u_stride: impl Integer,
        u_order: impl Integer,
        v1: impl Number,
        v2: impl Number,
        v_stride: impl Integer,
        v_order: impl Integer,
        points: impl Data,
    ) {
        let u = ([u1.into_f32(), u2.into_f32()], u_stride.into_i32(), u_order.into_i32());
        let v = ([v1.into_f32(), v2.into_f32()], v_stride.into_i32(), v_order.into_i32());
        self.map("map2", target, &[u, v], Slice::of(&points));
    }

    /// A vertex on the enabled curve.
    #[doc(alias("glEvalCoord1f", "glEvalCoord1d"))]
    #[track_caller]
    pub fn eval_coord1(&mut self, u: impl Number) {
        self.issue(Command::EvalCoord(1, [u.into_f32(), 0.0]));
    }

    /// A vertex on the enabled patch, with its normal if `GL_AUTO_NORMAL` is on.
    #[doc(alias("glEvalCoord2f", "glEvalCoord2d"))]
    #[track_caller]
    pub fn eval_coord2(&mut self, u: impl Number, v: impl Number) {
        self.issue(Command::EvalCoord(2, [u.into_f32(), v.into_f32()]));
    }

    /// [`eval_coord1`](Self::eval_coord1), from an array.
    #[doc(alias("glEvalCoord1fv", "glEvalCoord1dv"))]
    #[track_caller]
    pub fn eval_coord1v(&mut self, at: impl Vector<1>) {
        self.eval_coord1(at.into_f32s()[0]);
    }

    /// [`eval_coord2`](Self::eval_coord2), from an array or a vector.
    #[doc(alias("glEvalCoord2fv", "glEvalCoord2dv"))]
    #[track_caller]
    pub fn eval_coord2v(&mut self, at: impl Vector<2>) {
        self.issue(Command::EvalCoord(2, at.into_f32s()));
    }

    /// Divides `u1` to `u2` into equal segments, for [`eval_mesh1`](Self::eval_mesh1).
    #[doc(alias("glMapGrid1f", "glMapGrid1d"))]
    #[track_caller]
    pub fn map_grid1(&mut self, segments: impl Integer, u1: impl Number, u2: impl Number) {
        self.set(Setting::MapGrid1(axis(segments, u1, u2)));
    }

    /// Divides both parameters into equal segments, for [`eval_mesh2`](Self::eval_mesh2).
    #[doc(alias("glMapGrid2f", "glMapGrid2d"))]
    #[track_caller]
    pub fn map_grid2(
        &mut self,
        u_segments: impl Integer,
        u1: impl Number,
        u2: impl Number,
        v_segments: impl Integer,
        v1: impl Number,
        v2: impl Number,
    ) {
        self.set(Setting::MapGrid2([axis(u_segments, u1, u2), axis(v_segments, v1, v2)]));
    }

    /// A vertex on the curve at a point of its grid.
    #[doc(alias = "glEvalPoint1")]
    #[track_caller]
    pub fn eval_point1(&mut self, i: impl Integer) {
        self.issue(Command::EvalPoint(1, [i.into_i32(), 0]));
    }

    /// A vertex on the patch at a point of its grid.
    #[doc(alias = "glEvalPoint2")]
    #[track_caller]
    pub fn eval_point2(&mut self, i: impl Integer, j: impl Integer) {
        self.issue(Command::EvalPoint(2, [i.into_i32(), j.into_i32()]));
    }

    /// Draws the curve from grid point `i1` to `i2`, as `GL_LINE` or `GL_POINT`.
    #[doc(alias = "glEvalMesh1")]
    #[track_caller]
    pub fn eval_mesh1(&mut self, mode: PolygonMode, i1: impl Integer, i2: impl Integer) {
        self.issue(Command::EvalMesh(1, mode, [[i1.into_i32(), i2.into_i32()], [0, 0]]));
    }

    /// Draws the patch over a block of its grid, of up to 2,097,152 points.
    #[doc(alias = "glEvalMesh2")]
    #[track_caller]
    pub fn eval_mesh2(
        &mut self,
        mode: PolygonMode,
        i1: impl Integer,
        i2: impl Integer,
        j1: impl Integer,
        j2: impl Integer,
    ) {
        self.issue(Command::EvalMesh(
            2,
            mode,
            [[i1.into_i32(), i2.into_i32()], [j1.into_i32(), j2.into_i32()]],
        ));
    }

    #[track_caller]
    fn map(&mut self, call: &'static str, target: MapTarget, directions: &[Direction], numbers: Slice<'_>) {
        if self
            .validate_listable(call, |gl| read_map(target, directions, numbers, reused(&mut gl.scratch.map)))
            .is_some()
        {
            self.set(Setting::Map(target, self.scratch.map.clone()));
        }
    }
}

/// The domain, stride and order along u or v.
type Direction = ([f32; 2], i32, i32);

fn axis(segments: impl Integer, from: impl Number, to: impl Number) -> Axis {
    Axis { segments: segments.into_i32(), from: from.into_f32(), to: to.into_f32() }
}

fn read_map(target: MapTarget, directions: &[Direction], numbers: Slice<'_>, map: &mut Map) -> Checked {
    let components = target.components();
    if target.dimensions() != directions.len() {
        refuse!(GL_INVALID_ENUM, "{target} belongs to map{}.", target.dimensions());
    }
    let (mut domain, mut strides, mut orders) = ([[0.0, 1.0]; 2], [0; 2], [1; 2]);
    for (i, &([from, to], stride, order)) in directions.iter().enumerate() {
        if from == to {
            refuse!(GL_INVALID_VALUE, "the parameter runs from {from} to {to}. Try 0 to 1.");
        } else if !(1..=MAX_EVAL_ORDER as i32).contains(&order) {
            refuse!(
                GL_INVALID_VALUE,
                "the order is {order}. It counts control points, from 1 to {MAX_EVAL_ORDER}."
            );
        } else if stride < components as i32 {
            refuse!(
                GL_INVALID_VALUE,
                "the stride is {stride}, but a point of {target} has {components} numbers."
            );
        }
        (domain[i], strides[i], orders[i]) = ([from, to], stride as u64, order as usize);
    }
    let start = |i: usize, j: usize| i as u64 * strides[0] + j as u64 * strides[1];
    let needed = start(orders[0] - 1, orders[1] - 1) + components as u64;
    if needed > numbers.len() as u64 {
        refuse!(
            GL_INVALID_VALUE,
            "these strides and orders take {needed} numbers, but the slice has {}.",
            numbers.len()
        );
    }
    let starts = (0..orders[0]).flat_map(|i| (0..orders[1]).map(move |j| start(i, j) as usize));
    (map.domain, map.orders) = (domain, orders);
    map.points.clear();
    map.points.extend(starts.map(|start| cgmath::Vector4::from(numbers.padded(start, components))));
    Ok(())
}
