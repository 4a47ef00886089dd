//! Vertex arrays.

use glstack::prelude::*;

use super::{Generator, Topic, emit, geometry, one_of, structure};
use crate::sequences::argument::Data;

const VERTICES: i32 = 8;

pub const ARRAYS: Topic = Topic { start: |_| {}, step };

/// Mesa would follow the null pointer of an array that was never set, so a step sets up its own
/// arrays and switches them off again.
fn step(g: &mut Generator) {
    let (kind, pushed) = (g.pick(&geometry::PRIMITIVES), g.one_in(3));
    if pushed {
        emit!(g, PushClientAttrib(g.pick(&[GL_CLIENT_VERTEX_ARRAY_BIT, GL_CLIENT_ALL_ATTRIB_BITS])));
    }
    let points = geometry::points(g, kind, VERTICES as usize);
    one_of!(g; 3 => separate(g, kind, &points), 1 => interleaved(g, &points));
    for _ in 0..g.int(1..=2) {
        g.part(|g| draw(g, kind));
    }
    if pushed {
        emit!(g, PopClientAttrib());
    } else {
        for array in
            [GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY, GL_EDGE_FLAG_ARRAY]
        {
            emit!(g, DisableClientState(array));
        }
    }
    // The specification leaves these undefined once their arrays have been drawn from.
    geometry::color(g);
    geometry::tex_coord(g);
    emit!(g, Normal3(0.0, 0.6, 0.8));
    emit!(g, EdgeFlag(true));
}

/// Rows of `size` floats, sometimes with a gap after each; and their stride.
fn rows(
    g: &mut Generator,
    size: i32,
    mut value: impl FnMut(&mut Generator, usize, usize) -> f32,
) -> (i32, Data) {
    let length = (size + g.pick(&[0, 0, 2])) as usize;
    let floats = (0..VERTICES as usize * length).map(|i| value(g, i / length, i % length)).collect();
    (if length == size as usize { 0 } else { 4 * length as i32 }, Data::Floats(floats))
}

fn separate(g: &mut Generator, kind: Primitive, points: &[[f32; 3]]) {
    if g.whole_pixels {
        let shorts = points.iter().flat_map(|point| [point[0] as i16, point[1] as i16]).collect();
        emit!(g, VertexPointer(2, GL_SHORT, 0, Data::Shorts(shorts)));
    } else {
        let size = g.int(2..=4);
        let (stride, data) = rows(g, size, |_, row, column| *points[row].get(column).unwrap_or(&1.0));
        emit!(g, VertexPointer(size, GL_FLOAT, stride, data));
    }
    emit!(g, EnableClientState(GL_VERTEX_ARRAY));
    g.maybe(2, |g| {
        let size = g.int(3..=4);
        let bytes = Data::Bytes((0..VERTICES * size).map(|_| g.bits() as u8).collect());
        let (stride, data) = if g.one_in(2) { (0, bytes) } else { rows(g, size, |g, _, _| g.channel()) };
        emit!(g, ColorPointer(size, data.kind(), stride, data));
        emit!(g, EnableClientState(GL_COLOR_ARRAY));
    });
    g.maybe(2, |g| {
        let shorts = Data::Shorts((0..VERTICES * 3).map(|_| g.bits() as i16).collect());
        let (stride, data) = if g.one_in(4) { (0, shorts) } else { rows(g, 3, |g, _, _| g.float(-1.0, 1.0)) };
        emit!(g, NormalPointer(data.kind(), stride, data));
        emit!(g, EnableClientState(GL_NORMAL_ARRAY));
    });
    g.maybe(2, |g| {
        let size = g.int(1..=4);
        let (stride, data) = rows(g, size, |g, _, _| g.float(0.3, 1.5));
        emit!(g, TexCoordPointer(size, GL_FLOAT, stride, data));
        emit!(g, EnableClientState(GL_TEXTURE_COORD_ARRAY));
    });
    g.maybe(3, |g| {
        // Mesa heeds edge flags in strips and fans, where it must not.
        let least = i32::from(g.has_planes || !matches!(kind, GL_TRIANGLES | GL_QUADS | GL_POLYGON));
        emit!(g, EdgeFlagPointer(0, Data::Bytes((0..VERTICES).map(|_| g.int(least..=1) as u8).collect())));
        emit!(g, EnableClientState(GL_EDGE_FLAG_ARRAY));
    });
}

fn interleaved(g: &mut Generator, points: &[[f32; 3]]) {
    // Each format, the number of floats before its position, and the number in it.
    let (format, before, size) = g.pick(&[
        (GL_V2F, 0, 2),
        (GL_V3F, 0, 3),
        (GL_C3F_V3F, 3, 3),
        (GL_N3F_V3F, 3, 3),
        (GL_C4F_N3F_V3F, 7, 3),
        (GL_T2F_V3F, 2, 3),
        (GL_T4F_V4F, 4, 4),
        (GL_T2F_C3F_V3F, 5, 3),
        (GL_T2F_N3F_V3F, 5, 3),
        (GL_T2F_C4F_N3F_V3F, 9, 3),
        (GL_T4F_C4F_N3F_V4F, 11, 4),
    ]);
    let (stride, data) = rows(g, before as i32 + size, |g, row, column| match column.checked_sub(before) {
        Some(axis) => *points[row].get(axis).unwrap_or(&1.0),
        None => g.float(0.2, 1.0),
    });
    emit!(g, InterleavedArrays(format, stride, data));
}

fn draw(g: &mut Generator, kind: Primitive) {
    // Only the order that they were made in keeps quads and polygons convex.
    let ordered = matches!(kind, GL_QUADS | GL_QUAD_STRIP | GL_POLYGON);
    let first = if ordered { g.pick(&[0, 4]) } else { g.int(0..=4) };
    let count = g.int(3..=VERTICES - first);
    // Mesa's lists make a triangle of what is left over from quads, and an empty draw spoils the next.
    let count =
        if ordered && kind != GL_POLYGON && g.open_list.is_some() { count.max(4) & !3 } else { count };
    let mut order: Vec<i32> = (first..first + count).collect();
    if !ordered {
        order.rotate_left(g.int(0..=2) as usize);
        order.swap(0, 2);
    }
    one_of!(g;
        2 => emit!(g, DrawArrays(kind, first, count)),
        2 => {
            let indices = structure::indices(g, &order);
            emit!(g, DrawElements(kind, count, indices.kind(), indices));
        },
        1 => {
            emit!(g, Begin(kind));
            order.into_iter().for_each(|index| emit!(g, ArrayElement(index)));
            emit!(g, End());
        },
    )
}
