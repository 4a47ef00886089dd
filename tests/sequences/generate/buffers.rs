//! Buffer objects, the array draws after OpenGL 1.1, and occlusion queries.

use glstack::prelude::*;

use super::{Generator, Topic, emit, geometry, one_of, structure};
use crate::sequences::Question;
use crate::sequences::argument::Data;

pub const BUFFERS: Topic = Topic { start: |_| {}, step };
pub const OCCLUSION: Topic = Topic { start: |_| {}, step: count };

/// Eight vertices, each a position and three numbers for a colour or a normal.
fn vertices(g: &mut Generator) -> [f32; 48] {
    let rows: Vec<_> = (0..8).flat_map(|_| [g.point(), g.floats(0.1, 1.0)]).collect();
    rows.as_flattened().try_into().unwrap()
}

/// Mesa would take an offset for an address if no buffer were bound, so a step leaves nothing behind.
fn step(g: &mut Generator) {
    let (name, at) = (g.int(1..=3) as u32, BufferOffset::new);
    emit!(g, PushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT));
    emit!(g, BindBuffer(GL_ARRAY_BUFFER, name));
    emit!(g, BufferFloats(GL_ARRAY_BUFFER, 192, vertices(g), g.pick(&[GL_STATIC_DRAW, GL_STREAM_DRAW])));
    if g.one_in(4) {
        emit!(g, InterleavedOffset(GL_V3F, 24, at(0)));
    } else {
        emit!(g, VertexOffset(g.int(2..=3), GL_FLOAT, 24, at(0)));
        emit!(g, EnableClientState(GL_VERTEX_ARRAY));
    }
    g.maybe(2, |g| {
        one_of!(g;
            2 => emit!(g, ColorOffset(3, GL_FLOAT, 24, at(12))),
            1 => {
                emit!(g, BindBuffer(GL_ARRAY_BUFFER, 0));
                emit!(g, ColorPointer(3, GL_FLOAT, 0, Data::Floats(g.floats::<24>(0.1, 1.0).into())));
                emit!(g, BindBuffer(GL_ARRAY_BUFFER, name));
            },
        );
        emit!(g, EnableClientState(GL_COLOR_ARRAY));
    });
    g.maybe(2, |g| {
        emit!(g, NormalOffset(GL_FLOAT, 24, at(12)));
        emit!(g, EnableClientState(GL_NORMAL_ARRAY));
    });
    g.maybe(2, |g| {
        emit!(g, TexCoordOffset(2, GL_FLOAT, 24, at(16)));
        emit!(g, EnableClientState(GL_TEXTURE_COORD_ARRAY));
    });
    let first = g.sequence.calls.len();
    draw(g);
    // The second draw is compiled, the third is found, and any of them may have to see a change.
    let again = g.sequence.calls[first..].to_vec();
    for _ in 0..g.int(0..=3) {
        g.maybe(3, |g| emit!(g, BufferSubData(GL_ARRAY_BUFFER, 24 * g.int(0..=4), 96, vertices(g))));
        g.part(|g| g.sequence.calls.extend(again.iter().cloned()));
    }
    let array = g.pick(&[GL_VERTEX_ARRAY_BUFFER_BINDING, GL_COLOR_ARRAY_BUFFER_BINDING]);
    emit!(g, Ask(Question::Integers(array)));
    emit!(g, Ask(Question::Buffer(g.pick(&[GL_BUFFER_SIZE, GL_BUFFER_USAGE, GL_BUFFER_MAPPED]))));
    emit!(g, PopClientAttrib());
    g.maybe(3, |g| emit!(g, DeleteBuffers(1, Data::UnsignedInts(vec![name]))));
    // The specification leaves these undefined once their arrays have been drawn from.
    geometry::color(g);
    geometry::tex_coord(g);
    emit!(g, Normal3(0.0, 0.6, 0.8));
}

fn draw(g: &mut Generator) {
    let kind = g.pick(&[GL_POINTS, GL_LINES, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLES]);
    let (mut order, at) = ([3, 0, 6, 1, 7, 4, 2, 5], BufferOffset::new);
    order.rotate_left(g.int(0..=7) as usize);
    one_of!(g;
        2 => emit!(g, DrawArrays(kind, g.int(0..=2), 6)),
        // Mesa draws none of them if the first has no vertices, and in a list joins its leftovers to the next.
        1 => emit!(g, MultiDrawArrays(kind, [0, 4], [6, g.int(1..=4)], 2)),
        1 => {
            let indices = structure::indices(g, &order);
            emit!(g, DrawRangeElements(kind, 0, 7, 8, indices.kind(), indices));
        },
        2 => {
            let indices = GL_UNSIGNED_SHORT;
            emit!(g, BindBuffer(GL_ELEMENT_ARRAY_BUFFER, 4));
            if g.one_in(2) {
                emit!(g, BufferShorts(GL_ELEMENT_ARRAY_BUFFER, 16, order.map(|i| i as u16), GL_STATIC_DRAW));
            } else {
                emit!(g, BufferShorts(GL_ELEMENT_ARRAY_BUFFER, 16, [7, 1, 4, 0, 2, 6, 5, 3], GL_DYNAMIC_DRAW));
            }
            one_of!(g;
                1 => emit!(g, DrawOffset(kind, 6, indices, at(2 * g.int(0..=2)))),
                1 => emit!(g, MultiDrawElements(kind, [6, 4], indices, [at(0), at(8)], 2)),
            );
            emit!(g, BindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0));
        },
    )
}

fn count(g: &mut Generator) {
    // How many pixels these cover is left open.
    for capability in [GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_LINE_STIPPLE] {
        emit!(g, Disable(capability));
    }
    emit!(g, LineWidth(1.0));
    emit!(g, PolygonMode(GL_FRONT_AND_BACK, GL_FILL));
    let name = g.int(1..=3) as u32;
    emit!(g, BeginQuery(GL_SAMPLES_PASSED, name));
    for _ in 0..g.int(0..=3) {
        g.part(geometry::draw);
    }
    emit!(g, EndQuery(GL_SAMPLES_PASSED));
    emit!(g, Ask(Question::Samples(g.pick(&[name, name, name, 2]))));
    g.maybe(4, |g| emit!(g, DeleteQueries(1, Data::UnsignedInts(vec![name]))));
}
