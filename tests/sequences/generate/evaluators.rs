//! Evaluators.

use glstack::prelude::*;

use super::{Generator, Topic, emit, one_of};
use crate::sequences::argument::Data;

/// Each kind of map with one parameter and with two, and how many numbers it gives.
const MAPS: [(MapTarget, MapTarget, i32); 8] = [
    (GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3, 3),
    (GL_MAP1_VERTEX_4, GL_MAP2_VERTEX_4, 4),
    (GL_MAP1_COLOR_4, GL_MAP2_COLOR_4, 4),
    (GL_MAP1_NORMAL, GL_MAP2_NORMAL, 3),
    (GL_MAP1_TEXTURE_COORD_1, GL_MAP2_TEXTURE_COORD_1, 1),
    (GL_MAP1_TEXTURE_COORD_2, GL_MAP2_TEXTURE_COORD_2, 2),
    (GL_MAP1_TEXTURE_COORD_3, GL_MAP2_TEXTURE_COORD_3, 3),
    (GL_MAP1_TEXTURE_COORD_4, GL_MAP2_TEXTURE_COORD_4, 4),
];

pub const EVALUATORS: Topic = Topic {
    start: |g| {
        g.part(|g| curve(g, 0));
        g.part(|g| surface(g, 0));
        g.part(grids);
    },
    step,
};

fn step(g: &mut Generator) {
    let map = g.int(0..=7) as usize;
    one_of!(g;
        2 => curve(g, map),
        3 => surface(g, map),
        1 => grids(g),
        2 => g.switch(GL_AUTO_NORMAL),
        2 => emit!(g, EvalMesh1(g.pick(&[GL_POINT, GL_LINE]), g.int(0..=1), g.int(2..=5))),
        5 => emit!(g, EvalMesh2(
            g.pick(&[GL_POINT, GL_LINE, GL_FILL, GL_FILL]), g.int(0..=1), g.int(2..=4), 0, g.int(1..=3)
        )),
        3 => {
            emit!(g, Begin(g.pick(&[GL_POINTS, GL_LINE_STRIP, GL_TRIANGLES])));
            // In Mesa, what a curve's maps give a vertex stays for a surface's vertices after it.
            let on_curve = g.one_in(2);
            for _ in 0..g.int(3..=6) {
                g.part(|g| match (on_curve, g.one_in(3)) {
                    (true, false) => emit!(g, EvalCoord1(g.float(0.0, 1.0))),
                    (false, false) => emit!(g, EvalCoord2(g.float(0.0, 1.0), g.float(0.0, 1.0))),
                    (true, true) => emit!(g, EvalPoint1(g.int(0..=4))),
                    (false, true) => emit!(g, EvalPoint2(g.int(0..=4), g.int(0..=3))),
                });
            }
            emit!(g, End());
        },
    )
}

fn grids(g: &mut Generator) {
    emit!(g, MapGrid1(g.int(4..=6), g.float(0.0, 0.2), g.float(0.8, 1.0)));
    emit!(
        g,
        MapGrid2(g.int(4..=5), 0.0, g.float(0.8, 1.0), g.int(3..=4), g.float(0.8, 1.0), g.float(0.0, 0.2))
    );
}

/// A net of control points. Positions lie near a grid, so that the surface does not fold up.
fn net(g: &mut Generator, map: usize, stride: i32, columns: i32, rows: i32) -> Data {
    let (centre, reach) = if g.whole_pixels { (20.0, 18.0) } else { (0.0, 1.0) };
    let number = |i: i32| {
        let across = |index: i32, count: i32| 1.6 * (index as f32 + 0.5) / count as f32 - 0.8;
        match (i % stride, i / stride) {
            (0, point) if map < 2 => centre + reach * (across(point % columns, columns) + g.float(-0.2, 0.2)),
            (1, point) if map < 2 => centre + reach * (across(point / columns, rows) + g.float(-0.2, 0.2)),
            (2, _) if map < 2 => g.float(-0.5, 0.5),
            (3, _) if map < 2 && !g.homogeneous => 1.0,
            (3, _) => g.float(0.7, 1.0),
            _ => g.float(0.0, 1.0),
        }
    };
    Data::Floats((0..stride * columns * rows).map(number).collect())
}

fn domain(g: &mut Generator) -> (f32, f32) {
    g.pick(&[(0.0, 1.0), (0.0, 1.0), (-0.5, 1.5), (1.0, 0.0)])
}

fn curve(g: &mut Generator, map: usize) {
    let (target, _, size) = MAPS[map];
    let (stride, order, (u1, u2)) = (size + g.int(0..=1), g.int(2..=4), domain(g));
    emit!(g, Map1(target, u1, u2, stride, order, net(g, map, stride, order, 1)));
    if g.one_in(8) { g.switch(target) } else { g.enable(target) }
}

fn surface(g: &mut Generator, map: usize) {
    let (_, target, size) = MAPS[map];
    let (stride, columns, rows) = (size + g.int(0..=1), g.int(2..=4), g.int(2..=3));
    let ((u1, u2), (v1, v2), net) = (domain(g), domain(g), net(g, map, stride, columns, rows));
    one_of!(g;
        1 => emit!(g, Map2(target, u1, u2, stride, columns, v1, v2, stride * columns, rows, net)),
        1 => emit!(g, Map2(target, u1, u2, stride * columns, rows, v1, v2, stride, columns, net)),
    );
    if g.one_in(8) { g.switch(target) } else { g.enable(target) }
}
