//! What cuts a fragment away, and how it joins the canvas.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[
    Check::new("clip-planes", clip_planes),
    Check::new("alpha-test", alpha_test),
    Check::new("polygon-stipple", polygon_stipple),
    Check::new("depth-test", depth_test),
    Check::new("stencil-test", stencil_test),
    Check::new("blending", blending),
    Check::new("logic-op", logic_op),
    Check::new("occlusion-query", occlusion_query),
];

fn clip_planes(gl: &mut Gl) -> Verdict {
    let planes = [[1, 0, 0, -4], [0, 1, 0, -4], [-1, 0, 0, 50], [0, -1, 0, 50], [1, 0, 0, -8], [0, 1, 0, -8]];
    for (i, plane) in (0..).zip(planes) {
        gl.clip_plane(GL_CLIP_PLANE0 + i, plane);
        gl.enable(GL_CLIP_PLANE0 + i);
    }
    cover(gl);
    expect::pixels(gl, "six planes", |x, y| if within(x, y, 8, 50) { WHITE } else { BLACK })?;
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.line_width(21);
    gl.with_primitive(GL_LINES, |gl| [1, 63].into_iter().for_each(|x| gl.vertex2(x, 30.5)));
    expect::some_pixels(gl, "a wide line", |x, y| {
        let is_on = (8..50).contains(&x) && (20..=40).contains(&y);
        ((x - 8).abs() > 1 && (x - 50).abs() > 1).then_some(if is_on { WHITE } else { BLACK })
    })
}

fn alpha_test(gl: &mut Gl) -> Verdict {
    gl.enable(GL_ALPHA_TEST);
    let cases = [("GL_LESS", GL_LESS, 0..2), ("GL_EQUAL", GL_EQUAL, 2..3), ("GL_GEQUAL", GL_GEQUAL, 2..4)];
    cases.into_iter().try_for_each(|(what, comparison, passing)| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.alpha_func(comparison, 0.4);
        for band in 0..4 {
            gl.color4(1, 1, 1, 0.2 * band as f32);
            gl.rect(16 * band, 0, 16 * band + 16, SIDE);
        }
        expect::pixels(gl, what, |x, _| if passing.contains(&(x / 16)) { WHITE } else { BLACK })
    })
}

fn polygon_stipple(gl: &mut Gl) -> Verdict {
    let mask: Vec<u8> = (0..128u8).map(|i| i.wrapping_mul(37)).collect();
    gl.polygon_stipple(&mask);
    gl.enable(GL_POLYGON_STIPPLE);
    cover(gl);
    expect::pixels(gl, "the pattern", |x, y| {
        if mask[(y % 32 * 4 + x % 32 / 8) as usize] & (0x80 >> (x % 8)) != 0 { WHITE } else { BLACK }
    })
}

fn depth_test(gl: &mut Gl) -> Verdict {
    gl.enable(GL_DEPTH_TEST);
    gl.color3v(RED);
    cover(gl);
    gl.color3v(GREEN);
    let ramp = |gl: &mut Gl| {
        let corners = [[0, 0, 1], [SIDE, 0, -1], [SIDE, SIDE, -1], [0, SIDE, 1]];
        gl.with_primitive(GL_QUADS, |gl| corners.into_iter().for_each(|corner| gl.vertex3v(corner)));
    };
    ramp(gl);
    expect::pixels(gl, "crossing squares", |x, _| if x < 32 { GREEN } else { RED })?;
    // Shadows and outlines depend on another shader giving the very same depths.
    gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
        gl.depth_func(GL_EQUAL);
        gl.enable(GL_LIGHTING);
        gl.material(GL_FRONT, GL_AMBIENT, opaque(BLACK));
        gl.material(GL_FRONT, GL_EMISSION, opaque(BLUE));
        ramp(gl);
    });
    expect::pixels(gl, "a second pass under GL_EQUAL", |x, _| if x < 32 { BLUE } else { RED })?;
    gl.enable(GL_POLYGON_OFFSET_FILL);
    gl.polygon_offset(0, -8);
    cover(gl);
    expect::pixels(gl, "polygon offset", |x, _| if x < 32 { BLUE } else { GREEN })
}

fn stencil_test(gl: &mut Gl) -> Verdict {
    gl.enable(GL_STENCIL_TEST);
    gl.color_mask(false, false, false, false);
    gl.stencil_op(GL_KEEP, GL_KEEP, GL_INCR);
    gl.rect(0, 0, 40, 40);
    gl.rect(20, 20, SIDE, SIDE);
    gl.color_mask(true, false, true, true);
    gl.stencil_func(GL_EQUAL, 2, 0xFF);
    cover(gl);
    expect::pixels(gl, "an overlap", |x, y| if within(x, y, 20, 40) { [1.0, 0.0, 1.0] } else { BLACK })
}

fn blending(gl: &mut Gl) -> Verdict {
    gl.color3v(RED);
    cover(gl);
    gl.enable(GL_BLEND);
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl.color4(0, 0, 1, 0.25);
    cover(gl);
    expect::color(gl, "by alpha", [0.75, 0.0, 0.25])?;
    gl.blend_func(GL_ONE, GL_ONE);
    gl.blend_equation(GL_FUNC_SUBTRACT);
    gl.color3v(WHITE);
    cover(gl);
    expect::color(gl, "by subtraction", [0.25, 1.0, 0.75])
}

fn logic_op(gl: &mut Gl) -> Verdict {
    gl.color3(1, 1, 0);
    cover(gl);
    gl.enable(GL_COLOR_LOGIC_OP);
    gl.logic_op(GL_XOR);
    gl.color3(0, 1, 1);
    cover(gl);
    expect::color(gl, "GL_XOR", [1.0, 0.0, 1.0])
}

fn occlusion_query(gl: &mut Gl) -> Verdict {
    // OpenGL ES has no count to get wrong.
    if !gl.get_string(GL_EXTENSIONS).contains("GL_ARB_occlusion_query") {
        return Ok(());
    }
    gl.enable(GL_DEPTH_TEST);
    gl.rect(0, 0, 20, 30);
    let (query, mut passed) = (gl.gen_query(), [0]);
    gl.begin_query(GL_SAMPLES_PASSED, query);
    gl.translate(0, 0, -0.5);
    cover(gl);
    gl.end_query(GL_SAMPLES_PASSED);
    gl.get_query_objectiv(query, GL_QUERY_RESULT, &mut passed);
    expect::number("the count of samples", passed[0] as f32, (SIDE * SIDE - 20 * 30) as f32, 0.0)
}
