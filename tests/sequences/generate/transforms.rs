//! Matrices, the viewport and clip planes.

use glstack::prelude::*;

use super::{Generator, HEIGHT, Topic, WIDTH, emit, one_of};

/// Every camera sees about the cube from -1 to 1, or else the canvas in pixels.
pub fn camera(g: &mut Generator) {
    g.part(|g| {
        emit!(g, MatrixMode(GL_PROJECTION));
        if g.whole_pixels {
            emit!(g, Ortho(0.0, WIDTH as f32, 0.0, HEIGHT as f32, -1.0, 1.0));
        } else if g.perspective {
            emit!(g, Frustum(-0.7, g.float(0.6, 0.9), -0.6, g.float(0.6, 0.9), g.float(1.2, 1.9), 4.0));
        } else {
            emit!(g, Ortho(-1.2, g.float(1.0, 1.4), -1.1, g.float(1.0, 1.4), g.float(-2.0, -0.8), 2.0));
        }
        emit!(g, MatrixMode(GL_MODELVIEW));
        if g.perspective {
            emit!(g, Translate(0.0, 0.0, -2.5));
        }
    });
}

/// Changes the current matrix, keeping most of what was in view.
pub fn transform(g: &mut Generator) {
    if g.whole_pixels {
        return emit!(g, Translate(g.int(-5..=5) as f32, g.int(-5..=5) as f32, 0.0));
    }
    one_of!(g;
        6 => emit!(g, Translate(g.float(-0.4, 0.4), g.float(-0.4, 0.4), g.float(-0.3, 0.3))),
        6 => emit!(g, Rotate(
            g.float(-400.0, 400.0), g.float(-1.0, 1.0), g.float(-1.0, 1.0), g.float(0.1, 2.0)
        )),
        2 => emit!(g, Rotate(g.float(-180.0, 180.0), 0.0, 0.0, g.pick(&[1.0, -3.0]))),
        4 => emit!(g, Scale(
            g.float(0.4, 1.4), g.float(0.4, 1.4) * g.pick(&[1.0, 1.0, -1.0]), g.float(0.4, 1.4)
        )),
        2 => {
            let factor = g.float(0.4, 1.4);
            emit!(g, Scale(factor, factor, factor));
        },
        3 => emit!(g, MultMatrix(matrix(g))),
        1 => one_of!(g; 1 => emit!(g, LoadIdentity()), 1 => emit!(g, LoadMatrix(matrix(g)))),
    )
}

/// A shear that is far from singular, and sometimes projective.
pub fn matrix(g: &mut Generator) -> [f32; 16] {
    let projective = g.homogeneous && g.one_in(2);
    std::array::from_fn(|i| match (i % 4, i / 4) {
        (3, 3) if !projective => 1.0,
        (3, _) if !projective => 0.0,
        (row, column) if row == column => g.float(0.8, 1.2),
        _ => g.float(-0.2, 0.2),
    })
}

pub const VIEWPORT: Topic = Topic { start: viewport, step: viewport };

fn viewport(g: &mut Generator) {
    one_of!(g;
        3 => emit!(g, Viewport(g.int(-8..=12), g.int(-8..=12), g.int(20..=60), g.int(20..=60))),
        2 => emit!(g, DepthRange(g.float(-0.2, 0.6), g.float(0.3, 1.2))),
        1 => {
            emit!(g, MatrixMode(GL_PROJECTION));
            transform(g);
            emit!(g, MatrixMode(GL_MODELVIEW));
        },
    )
}

pub const CLIPPING: Topic = Topic {
    start: clip_plane,
    step: |g| {
        one_of!(g;
            2 => clip_plane(g),
            1 => {
                let plane = GL_CLIP_PLANE0 + g.int(0..=5);
                g.switch(plane);
            },
        )
    },
};

fn clip_plane(g: &mut Generator) {
    let (plane, [a, b, c]) = (GL_CLIP_PLANE0 + g.int(0..=5), g.floats(-1.0, 1.0));
    emit!(g, ClipPlane(plane, [a, b, c, g.float(0.1, 0.9) * if g.whole_pixels { 30.0 } else { 1.0 }]));
    g.enable(plane);
    g.has_planes = true;
}
