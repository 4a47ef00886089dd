//! Primitives and what their vertices carry.
//!
//! The specification defines only convex, flat polygons, so quads and polygons are made so.

use std::f32::consts::TAU;

use glstack::prelude::*;

use super::{Generator, emit, lighting, one_of};

pub const PRIMITIVES: [Primitive; 10] = [
    GL_POINTS,
    GL_LINES,
    GL_LINE_LOOP,
    GL_LINE_STRIP,
    GL_TRIANGLES,
    GL_TRIANGLE_STRIP,
    GL_TRIANGLE_FAN,
    GL_QUADS,
    GL_QUAD_STRIP,
    GL_POLYGON,
];

pub fn draw(g: &mut Generator) {
    if g.one_in(10) {
        let ([x1, y1, _], [x2, y2, _]) = (g.point(), g.point());
        return emit!(g, Rect(x1, y1, x2, y2));
    }
    let kind = g.pick(&PRIMITIVES);
    primitive(g, kind);
}

pub fn primitive(g: &mut Generator, kind: Primitive) {
    emit!(g, Begin(kind));
    vertices(g, kind);
    emit!(g, End());
}

/// What stands between `begin` and `end`.
pub fn vertices(g: &mut Generator, kind: Primitive) {
    // Some primitives set nothing, and so inherit everything.
    let attributes = g.pick(&[0, 1, 1, 3]);
    let vertex = |g: &mut Generator, [x, y, z]: [f32; 3]| {
        for _ in 0..g.int(0..=attributes) {
            g.part(attribute);
        }
        if g.homogeneous && g.one_in(4) {
            emit!(g, Vertex4(2.0 * x, 2.0 * y, 2.0 * z, 2.0));
        } else if z == 0.0 {
            emit!(g, Vertex2(x, y));
        } else {
            emit!(g, Vertex3(x, y, z));
        }
    };
    let count = if g.one_in(12) { g.int(0..=2) } else { g.int(3..=9) } as usize;
    let points = points(g, kind, count);
    match kind {
        GL_QUADS => points.chunks(4).for_each(|quad| g.part(|g| quad.iter().for_each(|&p| vertex(g, p)))),
        GL_QUAD_STRIP => {
            points.chunks(2).for_each(|pair| g.part(|g| pair.iter().for_each(|&p| vertex(g, p))))
        }
        _ => points.iter().for_each(|&p| g.part(|g| vertex(g, p))),
    }
    g.maybe(8, attribute);
}

/// Positions for a primitive. Any left over after its last whole face are for OpenGL to ignore.
pub fn points(g: &mut Generator, kind: Primitive, count: usize) -> Vec<[f32; 3]> {
    match kind {
        GL_POLYGON => ring(g, count),
        GL_QUADS => (0..count.div_ceil(4)).flat_map(|_| ring(g, 4)).take(count).collect(),
        GL_QUAD_STRIP => {
            // Rungs across a convex ring make convex quads.
            let ring = ring(g, count);
            (0..count).map(|i| ring[if i % 2 == 0 { i / 2 } else { count - 1 - i / 2 }]).collect()
        }
        _ => (0..count).map(|_| g.point()).collect(),
    }
}

/// Points in order around a tilted ellipse, in either direction.
fn ring(g: &mut Generator, count: usize) -> Vec<[f32; 3]> {
    let (centre, start, direction) = (g.point(), g.float(0.0, TAU), g.pick(&[1.0, -1.0]));
    let radii = if g.whole_pixels { g.floats(14.0, 24.0) } else { g.floats::<2>(0.4, 1.0) };
    let tilt = if g.whole_pixels { [0.0; 2] } else { g.floats(-0.5, 0.5) };
    let corner = |i: usize| {
        let angle = start + direction * TAU * (i as f32 + g.float(-0.15, 0.15)) / count as f32;
        let (x, y) = (radii[0] * angle.cos(), radii[1] * angle.sin());
        if g.whole_pixels {
            [(centre[0] + x).round(), (centre[1] + y).round(), 0.0]
        } else {
            [0.6 * centre[0] + x, 0.6 * centre[1] + y, 0.5 * centre[2] + tilt[0] * x + tilt[1] * y]
        }
    };
    (0..count).map(corner).collect()
}

/// A call that is allowed both inside `begin` and `end` and outside.
pub fn attribute(g: &mut Generator) {
    one_of!(g;
        8 => color(g),
        6 => emit!(g, Normal3(g.float(-1.0, 1.0), g.float(-1.0, 1.0), g.float(-0.4, 1.2))),
        6 => tex_coord(g),
        // Mesa lets a lowered flag hide the edge that a clip plane cuts.
        2 => emit!(g, EdgeFlag(g.has_planes || g.one_in(2))),
        // Mesa gives back faces the front's material if it is set between `begin` and `end`.
        1 => if !g.two_sided { lighting::material(g) },
    )
}

pub fn color(g: &mut Generator) {
    let ([red, green, blue, alpha], bytes) = (g.rgba(), g.bits().to_le_bytes());
    one_of!(g;
        3 => emit!(g, Color3(red, green, blue)),
        3 => emit!(g, Color4(red, green, blue, alpha)),
        1 => emit!(g, Color3ub(bytes[0], bytes[1], bytes[2])),
        1 => emit!(g, Color4ub(bytes[0], bytes[1], bytes[2], bytes[3])),
    )
}

pub fn tex_coord(g: &mut Generator) {
    let [s, t, r] = g.floats(-0.6, 1.6);
    one_of!(g;
        1 => emit!(g, TexCoord1(s)),
        6 => emit!(g, TexCoord2(s, t)),
        1 => emit!(g, TexCoord3(s, t, r)),
        1 => emit!(g, TexCoord4(s, t, r, g.float(0.6, 1.8))),
    )
}
