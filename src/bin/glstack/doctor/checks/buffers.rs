//! Clearing the canvas's buffers and reading them, with multisampling and without.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[
    Check::new("scissored-clear", scissored_clear),
    Check::new("read-back", read_back),
    Check::new("accumulation", accumulation),
    Check::new("multisampling", multisampling).multisampled(),
    Check::new("multisampled-depths", multisampled_depths).multisampled(),
    Check::new("multisampled-scissored-clear", scissored_clear).multisampled(),
    Check::new("multisampled-read-back", read_back).multisampled(),
];

fn scissored_clear(gl: &mut Gl) -> Verdict {
    let clear_part = |gl: &mut Gl, [x, y, width, height]: [i32; 4], buffers| {
        gl.with_attrib(GL_SCISSOR_BIT, |gl| {
            gl.enable(GL_SCISSOR_TEST);
            gl.scissor(x, y, width, height);
            gl.clear(buffers);
        });
    };
    gl.clear_color(0, 0, 1, 1);
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl.enable(GL_DEPTH_TEST);
    gl.color3v(RED);
    cover(gl);
    clear_part(gl, [0, 0, SIDE, 12], GL_COLOR_BUFFER_BIT);
    expect::pixels(gl, "colour, after drawing", |_, y| if y < 12 { BLUE } else { RED })?;

    // zink 22 forgets the clear if it is idle after a frame that began without the depth test.
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl.disable(GL_DEPTH_TEST);
    cover(gl);
    gl.enable(GL_DEPTH_TEST);
    cover(gl);
    gl.finish();
    clear_part(gl, [0, 0, SIDE, 12], GL_COLOR_BUFFER_BIT);
    expect::pixels(gl, "colour, after finishing", |_, y| if y < 12 { BLUE } else { RED })?;

    clear_part(gl, [20, 20, 30, 30], GL_DEPTH_BUFFER_BIT);
    gl.color3v(GREEN);
    gl.translate(0, 0, -0.5);
    cover(gl);
    expect::pixels(gl, "depth", |x, y| match y {
        ..12 => BLUE,
        _ if within(x, y, 20, 50) => GREEN,
        _ => RED,
    })
}

fn read_back(gl: &mut Gl) -> Verdict {
    gl.clear_depth(0.875);
    gl.clear_stencil(3);
    gl.clear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    gl.enable(GL_DEPTH_TEST);
    gl.enable(GL_STENCIL_TEST);
    gl.stencil_func(GL_ALWAYS, 200, 0xFF);
    gl.stencil_op(GL_KEEP, GL_KEEP, GL_REPLACE);
    gl.translate(0, 0, 0.5);
    gl.rect(0, 0, 20, 20);
    [(10, 10, 0.25, 200.0), (10, 54, 0.875, 3.0)].into_iter().try_for_each(|(x, y, depth, stencil)| {
        let (mut found_depth, mut found_stencil) = ([0.0f32], [0u8]);
        gl.read_pixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut found_depth);
        gl.read_pixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &mut found_stencil);
        expect::number(&format!("the depth at ({x}, {y})"), found_depth[0], depth, 1e-4)?;
        expect::number(&format!("the stencil value at ({x}, {y})"), found_stencil[0].into(), stencil, 0.0)
    })
}

fn accumulation(gl: &mut Gl) -> Verdict {
    gl.color3v(RED);
    cover(gl);
    gl.accum(GL_LOAD, 0.25);
    gl.color3v(GREEN);
    gl.rect(0, 0, 20, 20);
    gl.accum(GL_ACCUM, 0.5);
    gl.accum(GL_RETURN, 1);
    expect::pixels(
        gl,
        "two frames",
        |x, y| if within(x, y, 0, 20) { [0.25, 0.5, 0.0] } else { [0.75, 0.0, 0.0] },
    )
}

fn multisampling(gl: &mut Gl) -> Verdict {
    let corners = [[0, 0], [SIDE, 0], [SIDE, 20], [0, 12]];
    gl.with_primitive(GL_QUADS, |gl| corners.into_iter().for_each(|corner| gl.vertex2v(corner)));
    expect::some_pixels(gl, "beside an edge", |x, y| {
        let above = y as f32 + 0.5 - (12.0 + (x as f32 + 0.5) / 8.0);
        (above.abs() > 1.0).then_some(if above < 0.0 { WHITE } else { BLACK })
    })?;
    expect::number("the area under it", expect::area(gl), 16.0 * SIDE as f32, 16.0)?;
    // Wherever the samples are, the edge passes between those of many pixels.
    let mixed = gl.picture().rgba().iter().step_by(4).filter(|red| (16..240).contains(*red)).count();
    if mixed >= 16 { Ok(()) } else { Err(format!("edges are jagged: {mixed} pixels of one are in between")) }
}

fn multisampled_depths(gl: &mut Gl) -> Verdict {
    let triangle = |gl: &mut Gl, corners: [[f32; 3]; 3]| {
        gl.with_primitive(GL_TRIANGLES, |gl| corners.into_iter().for_each(|corner| gl.vertex3v(corner)));
    };
    gl.enable(GL_DEPTH_TEST);
    gl.clear_depth(0.5);
    gl.clear(GL_DEPTH_BUFFER_BIT);
    // Each has an edge just behind the cleared depth, and falls away from there.
    triangle(gl, [[8.5, 0.0, -0.001], [8.5, 60.0, -0.001], [0.0, 30.0, -0.9]]);
    triangle(gl, [[0.0, 8.5, -0.001], [60.0, 8.5, -0.001], [30.0, 0.0, -0.9]]);
    expect::pixels(gl, "hidden faces, seen edge on", |_, _| BLACK)?;
    gl.enable(GL_POLYGON_OFFSET_FILL);
    gl.polygon_offset(0, -4);
    gl.rect(0, 0, SIDE, SIDE);
    expect::pixels(gl, "a face that is offset to the front", |_, _| WHITE)
}
