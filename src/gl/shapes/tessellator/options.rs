//! The constants that `tess_property` and `tess_callback` take. Each has the type of its value.

use super::{Callbacks, Tessellator};
use crate::base::enums::{ErrorCode, Primitive, family};
use crate::gl::Gl;

family! {
    /// Which regions are filled, by how often the contours wind anticlockwise around them.
    WindingRule {
        Odd = GLU_TESS_WINDING_ODD 100130,
        Nonzero = GLU_TESS_WINDING_NONZERO 100131,
        Positive = GLU_TESS_WINDING_POSITIVE 100132,
        Negative = GLU_TESS_WINDING_NEGATIVE 100133,
        AbsGeqTwo = GLU_TESS_WINDING_ABS_GEQ_TWO 100134,
    }
}

family! {
    /// What [`Gl::next_contour`] is told of a contour.
    ContourKind {
        Cw = GLU_CW 100120,
        Ccw = GLU_CCW 100121,
        Interior = GLU_INTERIOR 100122,
        Exterior = GLU_EXTERIOR 100123,
        Unknown = GLU_UNKNOWN 100124,
    }
}

/// A property of a [`Tessellator`] whose value is a `T`.
#[derive(Clone, Copy, Debug)]
pub struct TessProperty<T>(pub(super) fn(&mut Tessellator, T));

/// Which regions are inside. The default is [`GLU_TESS_WINDING_ODD`].
pub const GLU_TESS_WINDING_RULE: TessProperty<WindingRule> =
    TessProperty(|tess, rule| tess.winding_rule = rule);
/// Whether to draw the outlines of the inside, rather than fill it.
pub const GLU_TESS_BOUNDARY_ONLY: TessProperty<bool> = TessProperty(|tess, only| tess.boundary_only = only);

/// A callback of a [`Tessellator`] whose function is an `F`.
#[derive(Clone, Copy, Debug)]
pub struct TessCallback<F>(pub(super) fn(&mut Callbacks) -> &mut Option<F>);

pub(super) type VertexFn = fn(&mut Gl, &[f32]);
pub(super) type CombineFn = fn([f32; 3], [&[f32]; 4], [f32; 4]) -> Vec<f32>;

/// Called in place of `begin`. Setting it also stops the tessellator from setting edge flags unasked.
pub const GLU_TESS_BEGIN: TessCallback<fn(&mut Gl, Primitive)> = TessCallback(|all| &mut all.begin);
/// Called in place of `edge_flag`: true if the edges that start at the next vertices are on the outline.
pub const GLU_TESS_EDGE_FLAG: TessCallback<fn(&mut Gl, bool)> = TessCallback(|all| &mut all.edge_flag);
/// Called in place of `vertex3v`, with the vertex's data.
pub const GLU_TESS_VERTEX: TessCallback<VertexFn> = TessCallback(|all| &mut all.vertex);
/// Called in place of `end`.
pub const GLU_TESS_END: TessCallback<fn(&mut Gl)> = TessCallback(|all| &mut all.end);
/// Makes the data of a vertex where two edges cross, from its place, the data of their four ends
/// and the ends' weights. Without it the data is the weighted mean.
pub const GLU_TESS_COMBINE: TessCallback<CombineFn> = TessCallback(|all| &mut all.combine);
/// Called after an error, which is also reported as any other is.
pub const GLU_TESS_ERROR: TessCallback<fn(ErrorCode)> = TessCallback(|all| &mut all.error);

/// GLU 1.1's name for [`GLU_TESS_BEGIN`].
pub const GLU_BEGIN: TessCallback<fn(&mut Gl, Primitive)> = GLU_TESS_BEGIN;
/// GLU 1.1's name for [`GLU_TESS_EDGE_FLAG`].
pub const GLU_EDGE_FLAG: TessCallback<fn(&mut Gl, bool)> = GLU_TESS_EDGE_FLAG;
/// GLU 1.1's name for [`GLU_TESS_VERTEX`].
pub const GLU_VERTEX: TessCallback<VertexFn> = GLU_TESS_VERTEX;
/// GLU 1.1's name for [`GLU_TESS_END`].
pub const GLU_END: TessCallback<fn(&mut Gl)> = GLU_TESS_END;
/// GLU 1.1's name for [`GLU_TESS_ERROR`].
pub const GLU_ERROR: TessCallback<fn(ErrorCode)> = GLU_TESS_ERROR;
