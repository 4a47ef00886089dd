//! GLU's NURBS renderer: curves, surfaces and their trims.

mod draw;
mod properties;
mod sampling;
mod spline;
mod trim;
mod view;

use std::borrow::Borrow;
use std::mem;

use draw::Object;
pub use properties::*;
use sampling::Sampler;
use spline::{Direction, Spline, read_points};
use trim::{Path, TrimCurve};
use view::View;

use crate::base::args::{Data, Integer, Slice};
use crate::base::enums::{ErrorCode, GL_INVALID_ENUM, GL_INVALID_OPERATION, GL_INVALID_VALUE, MapTarget};
use crate::gl::Gl;
use crate::state::{Checked, refuse};

/// Draws non-uniform rational B-spline curves and surfaces, divided as finely as the view calls for.
///
/// ```
/// # use glstack::prelude::*;
/// # let mut gl = Gl::headless(64, 64)?;
/// let knots = [0, 0, 1, 1];
/// let square = [[[-1, -1, 0], [-1, 1, 0]], [[1, -1, 0], [1, 1, 0]]];
/// let triangle = [[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.0, 0.0]];
///
/// let mut nurbs = gl.new_nurbs_renderer();
/// gl.begin_surface(&mut nurbs);
/// gl.nurbs_surface(&mut nurbs, 4, &knots, 4, &knots, 6, 3, &square, 2, 2, GL_MAP2_VERTEX_3);
/// gl.begin_trim(&mut nurbs);
/// gl.pwl_curve(&mut nurbs, 4, &triangle, 2, GLU_MAP1_TRIM_2);
/// gl.end_trim(&mut nurbs);
/// gl.end_surface(&mut nurbs);
/// # assert_eq!([32, 2].map(|x| gl.picture().pixel(x, 32).unwrap()[0]), [255, 0]);
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// As in GLU, it draws with the evaluators, so it replaces the maps of the targets that it is given, and
/// a list keeps the sampling and culling of the view in which it was made. After an error, the curve or
/// surface is not drawn.
///
/// Orders go up to 30. Sampling stops at 512 steps from one knot to the next, and at about 512 each way
/// across a surface. A surface's trims may have 50,000 corners.
#[doc(alias("GLUnurbs", "GLUnurbsObj"))]
#[derive(Clone, Debug, Default)]
pub struct NurbsRenderer {
    properties: Properties,
    on_error: Option<fn(ErrorCode)>,
    stage: Stage,
    object: Object,
    /// Whether a part of the object was refused.
    is_spoiled: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Stage {
    #[default]
    Idle,
    InCurve,
    InSurface,
    InTrim,
}

/// # NURBS
impl Gl {
    /// A renderer with the default [properties](Self::nurbs_property).
    #[doc(alias = "gluNewNurbsRenderer")]
    pub fn new_nurbs_renderer(&self) -> NurbsRenderer {
        NurbsRenderer::default()
    }

    /// Drops a renderer, as going out of scope does. It takes one or a reference to one.
    #[doc(alias = "gluDeleteNurbsRenderer")]
    pub fn delete_nurbs_renderer(&self, nurbs: impl Borrow<NurbsRenderer>) {
        drop(nurbs);
    }

    /// Starts a curve, which takes a [`nurbs_curve`](Self::nurbs_curve) for its positions and for each
    /// other attribute that it has.
    #[doc(alias = "gluBeginCurve")]
    #[track_caller]
    pub fn begin_curve(&mut self, nurbs: &mut NurbsRenderer) {
        nurbs.run(self, "begin_curve", |nurbs| nurbs.begin(Stage::InCurve));
    }

    /// Gives a curve's positions, colours, normals or texture coordinates, or a part of a trim. There are
    /// `knot_count - order` control points, `stride` numbers apart. With no
    /// [`begin_curve`](Self::begin_curve) before it, it draws at once.
    #[doc(alias = "gluNurbsCurve")]
    #[track_caller]
    pub fn nurbs_curve(
        &mut self,
        nurbs: &mut NurbsRenderer,
        knot_count: impl Integer,
        knots: impl Data,
        stride: impl Integer,
        points: impl Data,
        order: impl Integer,
        kind: impl Into<NurbsCurveType>,
    ) {
        let (kind, u) = (kind.into(), direction(knot_count, &knots, stride, order));
        let read = |components| Spline::read([u, Direction::CONSTANT], Slice::of(&points), components);
        match MapTarget::from_code(kind.code()) {
            Some(target) => nurbs.add_map(self, "nurbs_curve", 1, target, read(target.components())),
            None => nurbs.run(self, "nurbs_curve", |nurbs| {
                nurbs.add_trim_curve(kind, |components| read(components).map(Path::Spline))
            }),
        }
    }

    /// Draws the curve.
    #[doc(alias = "gluEndCurve")]
    #[track_caller]
    pub fn end_curve(&mut self, nurbs: &mut NurbsRenderer) {
        nurbs.end(self, "end_curve", Stage::InCurve);
    }

    /// Starts a surface, which takes a [`nurbs_surface`](Self::nurbs_surface) for its positions and for
    /// each other attribute that it has, and any trims.
    #[doc(alias = "gluBeginSurface")]
    #[track_caller]
    pub fn begin_surface(&mut self, nurbs: &mut NurbsRenderer) {
        nurbs.run(self, "begin_surface", |nurbs| nurbs.begin(Stage::InSurface));
    }

    /// Gives a surface's positions, colours, normals or texture coordinates. Each way there are as many
    /// control points as knots less the order, and point (i, j) starts at number
    /// `i * u_stride + j * v_stride`. Enable `GL_AUTO_NORMAL` for the true normals. With no
    /// [`begin_surface`](Self::begin_surface) before it, it draws at once.
    #[doc(alias = "gluNurbsSurface")]
    #[track_caller]
    pub fn nurbs_surface(
        &mut self,
        nurbs: &mut NurbsRenderer,
        u_knot_count: impl Integer,
        u_knots: impl Data,
        v_knot_count: impl Integer,
        v_knots: impl Data,
        u_stride: impl Integer,
        v_stride: impl Integer,
        points: impl Data,
        u_order: impl Integer,
        v_order: impl Integer,
        target: MapTarget,
    ) {
        let u = direction(u_knot_count, &u_knots, u_stride, u_order);
        let v = direction(v_knot_count, &v_knots, v_stride, v_order);
        let spline = Spline::read([u, v], Slice::of(&points), target.components());
        nurbs.add_map(self, "nurbs_surface", 2, target, spline);
    }

    /// Draws the surface.
    #[doc(alias = "gluEndSurface")]
    #[track_caller]
    pub fn end_surface(&mut self, nurbs: &mut NurbsRenderer) {
        nurbs.end(self, "end_surface", Stage::InSurface);
    }

    /// Starts a closed loop in the surface's (u, v) plane, made of curves that each start where the last
    /// ended. What lies to its left is kept: an outline runs anticlockwise, and a hole in it clockwise.
    #[doc(alias = "gluBeginTrim")]
    #[track_caller]
    pub fn begin_trim(&mut self, nurbs: &mut NurbsRenderer) {
        nurbs.run(self, "begin_trim", |nurbs| {
            nurbs.step(Stage::InSurface, Stage::InTrim).map(|()| nurbs.object.trims.push(Vec::new()))
        });
    }

    /// Adds straight lines through `count` points, `stride` numbers apart, to the trim.
    #[doc(alias = "gluPwlCurve")]
    #[track_caller]
    pub fn pwl_curve(
        &mut self,
        nurbs: &mut NurbsRenderer,
        count: impl Integer,
        points: impl Data,
        stride: impl Integer,
        kind: NurbsCurveType,
    ) {
        let (count, stride) = (count.into_i32(), stride.into_i32());
        let read = |components| {
            if count < 1 {
                refuse!(GL_INVALID_VALUE, "the count of points is {count}.");
            }
            read_points([count as usize, 1], [stride; 2], Slice::of(&points), components).map(Path::Linear)
        };
        nurbs.run(self, "pwl_curve", |nurbs| nurbs.add_trim_curve(kind, read));
    }

    /// Ends the loop.
    #[doc(alias = "gluEndTrim")]
    #[track_caller]
    pub fn end_trim(&mut self, nurbs: &mut NurbsRenderer) {
        nurbs.run(self, "end_trim", |nurbs| {
            nurbs.step(Stage::InTrim, Stage::InSurface)?;
            nurbs.object.trims.pop_if(|trim| trim.is_empty());
            Ok(())
        });
    }
}

fn direction(
    count: impl Integer,
    knots: &impl Data,
    stride: impl Integer,
    order: impl Integer,
) -> Direction<'_> {
    let (knot_count, stride, order) = (count.into_i32(), stride.into_i32(), order.into_i32());
    Direction { knot_count, knots: Slice::of(knots), stride, order }
}

impl NurbsRenderer {
    #[track_caller]
    fn report(&self, gl: &mut Gl, call: &str, outcome: Checked) {
        if let Err(fault) = outcome {
            let (code, why) = *fault.0;
            gl.raise(code, format_args!("{call}: {why}"));
            self.on_error.inspect(|callback| callback(code));
        }
    }

    /// Runs a call that builds the object.
    #[track_caller]
    fn run(&mut self, gl: &mut Gl, call: &str, work: impl FnOnce(&mut Self) -> Checked) {
        let outcome = work(self);
        self.is_spoiled |= outcome.is_err() && self.stage != Stage::Idle;
        self.report(gl, call, outcome);
    }

    fn step(&mut self, expected: Stage, next: Stage) -> Checked {
        let missing = match (self.stage, expected) {
            (found, _) if found == expected => {
                self.stage = next;
                return Ok(());
            }
            (Stage::InTrim, _) => "end_trim",
            (Stage::InCurve, _) => "end_curve",
            (_, Stage::InTrim) => "begin_trim",
            (Stage::InSurface, _) => "end_surface",
            (Stage::Idle, Stage::InCurve) => "begin_curve",
            (Stage::Idle, _) => "begin_surface",
        };
        refuse!(GL_INVALID_OPERATION, "it came too soon. Call {missing} first.")
    }

    fn begin(&mut self, stage: Stage) -> Checked {
        self.step(Stage::Idle, stage)
    }

    #[track_caller]
    fn add_map(
        &mut self,
        gl: &mut Gl,
        call: &str,
        dimensions: usize,
        target: MapTarget,
        spline: Checked<Spline>,
    ) {
        let stage = if dimensions == 1 { Stage::InCurve } else { Stage::InSurface };
        let is_alone = self.begin(stage).is_ok();
        self.run(gl, call, |nurbs| {
            if target.dimensions() != dimensions {
                refuse!(GL_INVALID_ENUM, "it takes a GL_MAP{dimensions}_* target, not {target}.");
            } else if (nurbs.stage, stage) == (Stage::InTrim, Stage::InCurve) {
                refuse!(GL_INVALID_ENUM, "a trim takes GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3, not {target}.");
            }
            nurbs.step(stage, stage)?;
            nurbs.object.maps.retain(|(other, _)| *other != target);
            nurbs.object.maps.push((target, spline?));
            Ok(())
        });
        if is_alone {
            self.end(gl, call, stage);
        }
    }

    fn add_trim_curve(&mut self, kind: NurbsCurveType, read: impl FnOnce(usize) -> Checked<Path>) -> Checked {
        if !matches!(kind, GLU_MAP1_TRIM_2 | GLU_MAP1_TRIM_3) {
            refuse!(GL_INVALID_ENUM, "a trim takes GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3, not {kind}.");
        }
        self.step(Stage::InTrim, Stage::InTrim)?;
        let is_rational = kind == GLU_MAP1_TRIM_3;
        let curve = TrimCurve { path: read(2 + usize::from(is_rational))?, is_rational };
        self.object.trims.last_mut().expect("begin_trim added one").push(curve);
        Ok(())
    }

    /// Whatever went wrong, the renderer is ready for another object afterwards.
    #[track_caller]
    fn end(&mut self, gl: &mut Gl, call: &str, stage: Stage) {
        let mut outcome = self.step(stage, Stage::Idle).and_then(|()| gl.check_can_begin());
        let (object, is_spoiled) = (mem::take(&mut self.object), mem::take(&mut self.is_spoiled));
        self.stage = Stage::Idle;
        if outcome.is_ok() && !is_spoiled {
            let (properties, matrices) = (&self.properties, &gl.state.matrices);
            let viewport = gl.state.viewport.rectangle.map(|x| x as f32);
            let view = match properties.auto_load_matrix {
                true => View::new(matrices.projection() * matrices.modelview(), viewport),
                false => properties.loaded_view,
            };
            outcome = object.draw(gl, &Sampler { properties, view });
        }
        self.report(gl, call, outcome);
    }
}
