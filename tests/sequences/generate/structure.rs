//! Display lists and the stacks.

use glstack::prelude::*;

use super::{Generator, emit, geometry, one_of, transforms};
use crate::sequences::Call;
use crate::sequences::argument::Data;

/// Lists 1 to this hold any steps. Each calls only lower ones, so that none calls itself.
pub const LAST_LIST: u32 = 4;
/// This one holds loose vertices, and is called between `begin` and `end`.
const VERTICES: u32 = 20;

pub fn step(g: &mut Generator) {
    if g.depth >= 3 {
        return call_list(g);
    }
    one_of!(g;
        6 => if g.open_list.is_some() { call_list(g) } else { define_list(g) },
        4 => call_list(g),
        3 => g.between(Call::PushMatrix(), Call::PopMatrix()),
        4 => g.between(Call::PushAttrib(g.groups), Call::PopAttrib()),
        2 => if g.open_list.is_some() { call_list(g) } else { crowd(g) },
        1 => if g.open_list.is_some() { call_list(g) } else { loose_vertices(g) },
        1 => one_of!(g;
            2 => emit!(g, DeleteLists(g.int(0..=LAST_LIST as i32) as u32, g.int(0..=2))),
            2 => emit!(g, ListBase(g.int(0..=1) as u32)),
            1 => emit!(g, Flush()),
            1 => emit!(g, Finish()),
            1 => emit!(g, Hint(
                g.pick(&[GL_POINT_SMOOTH_HINT, GL_POLYGON_SMOOTH_HINT, GL_FOG_HINT]), GL_NICEST
            )),
        ),
    )
}

fn mode(g: &mut Generator) -> ListMode {
    g.pick(&[GL_COMPILE, GL_COMPILE, GL_COMPILE_AND_EXECUTE])
}

fn define_list(g: &mut Generator) {
    let (list, mode) = (g.int(1..=LAST_LIST as i32) as u32, mode(g));
    g.open_list = Some(list);
    g.between(Call::NewList(list, mode), Call::EndList());
    g.open_list = None;
    g.part(|g| {
        g.part(geometry::attribute);
        g.part(transforms::transform);
        emit!(g, CallList(list));
    });
}

fn call_list(g: &mut Generator) {
    let highest = g.open_list.map_or(LAST_LIST, |list| list - 1) as i32;
    if highest < 2 || !g.one_in(4) {
        return emit!(g, CallList(g.int(highest.min(1)..=highest) as u32));
    }
    // The base may add 1.
    let lists: Vec<i32> = (0..g.int(1..=3)).map(|_| g.int(1..=highest - 1)).collect();
    let (count, lists) = (lists.len() as i32, indices(g, &lists));
    emit!(g, CallLists(count, lists.kind(), lists));
}

/// Whole numbers in any of the unsigned types.
pub fn indices(g: &mut Generator, values: &[i32]) -> Data {
    one_of!(g;
        1 => Data::Bytes(values.iter().map(|&value| value as u8).collect()),
        1 => Data::UnsignedShorts(values.iter().map(|&value| value as u16).collect()),
        1 => Data::UnsignedInts(values.iter().map(|&value| value as u32).collect()),
    )
}

/// One list of geometry many times over, small or large: what gets merged, instanced or kept on the GPU.
fn crowd(g: &mut Generator) {
    emit!(g, NewList(1, GL_COMPILE));
    for _ in 0..g.int(1..=2) {
        g.maybe(3, transforms::transform);
        g.part(geometry::draw);
    }
    g.maybe(3, ribbon);
    emit!(g, EndList());
    for _ in 0..g.pick(&[2, 3, 5, 12]) {
        g.part(|g| {
            g.maybe(2, geometry::attribute);
            emit!(g, PushMatrix());
            g.part(transforms::transform);
            emit!(g, CallList(1));
            emit!(g, PopMatrix());
        });
    }
}

/// A strip of some hundreds of vertices.
fn ribbon(g: &mut Generator) {
    let (from, to, width) = (g.point(), g.point(), if g.whole_pixels { 6.3 } else { 0.3 });
    emit!(g, Begin(GL_TRIANGLE_STRIP));
    for section in 0..10 {
        g.part(|g| {
            g.maybe(3, geometry::color);
            for i in 30 * section..30 * (section + 1) {
                let [x, y, z] = [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * i as f32 / 301.0);
                emit!(g, Vertex3(x, y + width * (i % 2) as f32, z));
            }
        });
    }
    emit!(g, End());
}

fn loose_vertices(g: &mut Generator) {
    let kind = g.pick(&[GL_POINTS, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLE_FAN]);
    emit!(g, NewList(VERTICES, GL_COMPILE));
    geometry::vertices(g, kind);
    emit!(g, EndList());
    emit!(g, Begin(kind));
    g.maybe(2, |g| geometry::vertices(g, kind));
    emit!(g, CallList(VERTICES));
    emit!(g, End());
}
