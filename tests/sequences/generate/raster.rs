//! How points, lines and polygons become fragments.

use glstack::prelude::*;

use super::{Generator, Topic, emit, geometry, one_of, pixels};

pub const POINTS: Topic = Topic {
    start: point_size,
    step: |g| {
        one_of!(g;
            2 => point_size(g),
            4 => geometry::primitive(g, GL_POINTS),
            1 => smooth(g, GL_POINT_SMOOTH, GL_POINTS),
        )
    },
};

fn point_size(g: &mut Generator) {
    emit!(g, PointSize(g.pick(&[0.5, 1.0, 2.0, 2.5, 3.0, 3.3, 4.0, 7.0, 40.0])));
}

pub const LINES: Topic = Topic {
    start: line_style,
    step: |g| {
        let kind = g.pick(&[GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP]);
        one_of!(g;
            2 => line_style(g),
            4 => geometry::primitive(g, kind),
            1 => smooth(g, GL_LINE_SMOOTH, kind),
        )
    },
};

fn line_style(g: &mut Generator) {
    one_of!(g;
        3 => emit!(g, LineWidth(g.pick(&[0.5, 1.0, 2.0, 2.5, 2.7, 3.0, 4.0, 5.0]))),
        // Mesa interpolates along a stippled line as if there were no perspective.
        3 => if !g.perspective && !g.homogeneous {
            emit!(g, LineStipple(g.int(0..=3), g.bits() as u16));
            g.switch(GL_LINE_STIPPLE);
        },
    )
}

/// The specification lets coverage be approximated, so the alpha that carries it is left unused.
fn smooth(g: &mut Generator, switch: Capability, kind: Primitive) {
    emit!(g, Disable(GL_BLEND));
    emit!(g, Disable(GL_ALPHA_TEST));
    emit!(g, ColorMask(true, true, true, false));
    emit!(g, Enable(switch));
    geometry::primitive(g, kind);
    emit!(g, Disable(switch));
    emit!(g, ColorMask(true, true, true, true));
}

pub const FACES: Topic = Topic { start: |g| g.enable(GL_CULL_FACE), step: faces };

fn faces(g: &mut Generator) {
    one_of!(g;
        2 => emit!(g, CullFace(g.face())),
        2 => emit!(g, FrontFace(g.pick(&[GL_CW, GL_CCW]))),
        2 => emit!(g, ShadeModel(g.pick(&[GL_FLAT, GL_FLAT, GL_SMOOTH]))),
        1 => g.switch(GL_CULL_FACE),
    )
}

pub const POLYGON_MODE: Topic = Topic {
    start: polygon_mode,
    step: |g| {
        let kind = g.pick(&geometry::PRIMITIVES[4..]);
        one_of!(g; 2 => polygon_mode(g), 1 => faces(g), 2 => geometry::primitive(g, kind))
    },
};

/// Mesa stipples outlines and corners as if they were the inside, so the two are kept apart.
fn polygon_mode(g: &mut Generator) {
    emit!(g, Disable(GL_POLYGON_STIPPLE));
    let face = Some(g.face()).filter(|_| !g.has_offset).unwrap_or(GL_FRONT_AND_BACK);
    g.has_two_modes |= face != GL_FRONT_AND_BACK;
    emit!(g, PolygonMode(face, g.pick(&[GL_LINE, GL_LINE, GL_POINT, GL_FILL])));
}

pub const POLYGON_STIPPLE: Topic = Topic {
    start: polygon_stipple,
    step: |g| one_of!(g; 2 => polygon_stipple(g), 1 => emit!(g, Disable(GL_POLYGON_STIPPLE))),
};

fn polygon_stipple(g: &mut Generator) {
    emit!(g, PolygonMode(GL_FRONT_AND_BACK, GL_FILL));
    emit!(g, Enable(GL_POLYGON_STIPPLE));
    emit!(g, PolygonStipple(pixels::noise(g)));
}
