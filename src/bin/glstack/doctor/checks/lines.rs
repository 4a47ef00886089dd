//! Points, lines and outlines. Drivers may differ on the pixels at a line's ends, so those are left out.

use std::f32::consts::PI;

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[
    Check::new("plotted-points", plotted_points),
    Check::new("points", points),
    Check::new("past-the-eye", past_the_eye),
    Check::new("smooth-points", smooth_points),
    Check::new("lines", lines),
    Check::new("smooth-lines", smooth_lines),
    Check::new("stippled-lines", stippled_lines),
    Check::new("outlines", outlines),
    Check::new("mixed-polygon-modes", mixed_polygon_modes),
];

fn white_if(is_drawn: bool) -> Rgb {
    if is_drawn { WHITE } else { BLACK }
}

fn alone(gl: &mut Gl, primitive: Primitive, vertices: &[[f32; 2]]) {
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.with_primitive(primitive, |gl| vertices.iter().for_each(|vertex| gl.vertex2v(vertex)));
}

fn blend(gl: &mut Gl) {
    gl.enable(GL_BLEND);
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

fn plotted_points(gl: &mut Gl) -> Verdict {
    alone(gl, GL_POINTS, &[[3.5, 9.5], [60.5, 40.5]]);
    expect::pixels(gl, "two points", |x, y| white_if([(3, 9), (60, 40)].contains(&(x, y))))?;
    gl.with_primitive(GL_POINTS, |gl| {
        for (x, y) in cells(SIDE) {
            gl.color3v(cell_color(x, y));
            gl.vertex2(x as f32 + 0.5, y as f32 + 0.5);
        }
    });
    expect::pixels(gl, "a point in every pixel", cell_color)
}

fn points(gl: &mut Gl) -> Verdict {
    // A blended point is not plotted on the CPU.
    blend(gl);
    [0, 3, 20].into_iter().try_for_each(|reach| {
        let size = 2 * reach + 1;
        gl.point_size(size);
        alone(gl, GL_POINTS, &[[30.5, 30.5]]);
        expect::pixels(gl, &format!("size {size}"), |x, y| white_if(within(x, y, 30 - reach, 31 + reach)))
    })?;
    alone(gl, GL_POINTS, &[[-0.5, 30.5]]);
    expect::pixels(gl, "a point whose centre is out of view", |_, _| white_if(false))
}

/// On a floor one unit below the eye.
fn past_the_eye(gl: &mut Gl) -> Verdict {
    project(gl, |gl| gl.frustum(-1, 1, -1, 1, 1, 100));
    let ahead = |y: i32| 1.0 / (1.0 - (y as f32 + 0.5) / 32.0);
    let is_seen = |x, y| x == 32 && (4..22).contains(&y);
    gl.with_primitive(GL_LINES, |gl| [5.0, -5.0].into_iter().for_each(|z| gl.vertex3(-z / 64.0, -1, z)));
    expect::some_pixels(gl, "a line from behind it", |x, y| is_seen(x, y).then_some(WHITE))?;
    gl.with_primitive(GL_TRIANGLES, |gl| {
        for [x, z] in [[-4.0, -4.0], [0.5, 0.0], [4.0, -4.0]] {
            gl.color3(-z / 4.0, 0, 0);
            gl.vertex3(x, -1, z);
        }
    });
    expect::some_pixels(gl, "a corner level with it", |x, y| {
        is_seen(x, y).then(|| [ahead(y) / 4.0, 0.0, 0.0])
    })
}

fn smooth_points(gl: &mut Gl) -> Verdict {
    blend(gl);
    gl.enable(GL_POINT_SMOOTH);
    gl.point_size(40);
    alone(gl, GL_POINTS, &[[30.5, 30.5]]);
    expect::some_pixels(gl, "a disc", |x, y| {
        let outside = (x as f32 - 30.0).hypot(y as f32 - 30.0) - 20.0;
        (outside.abs() > 1.0).then_some(white_if(outside < 0.0))
    })?;
    expect::number("its area", expect::area(gl), PI * 400.0, 25.0)
}

fn lines(gl: &mut Gl) -> Verdict {
    [0, 2, 10].into_iter().try_for_each(|reach| {
        let width = 2 * reach + 1;
        gl.line_width(width);
        [0, 1].into_iter().try_for_each(|slope| {
            alone(gl, GL_LINES, &[[12.5, 12.5], [50.5, 12.5 + 38.0 * slope as f32]]);
            let is_steep = slope == 1;
            expect::some_pixels(gl, &format!("width {width}, slope {slope}"), |x, y| {
                // A diagonal may be widened along either axis, which shows at its ends.
                let margin = 1 + if is_steep { reach } else { 0 };
                let is_on = (12..=50).contains(&x) && (y - 12 - slope * (x - 12)).abs() <= reach;
                ((x - 12).abs() > margin && (x - 50).abs() > margin).then_some(white_if(is_on))
            })
        })
    })
}

fn smooth_lines(gl: &mut Gl) -> Verdict {
    blend(gl);
    gl.enable(GL_LINE_SMOOTH);
    gl.line_width(6);
    alone(gl, GL_LINES, &[[12.0, 17.0], [52.0, 47.0]]);
    expect::some_pixels(gl, "a slanted line", |x, y| {
        let [x, y] = [x, y].map(|at| at as f32 + 0.5 - 32.0);
        let outside = ((0.8 * x + 0.6 * y).abs() - 25.0).max((0.8 * y - 0.6 * x).abs() - 3.0);
        (outside.abs() > 1.0).then_some(white_if(outside < 0.0))
    })?;
    expect::number("its area", expect::area(gl), 50.0 * 6.0, 15.0)
}

fn stippled_lines(gl: &mut Gl) -> Verdict {
    gl.enable(GL_LINE_STIPPLE);
    gl.line_stipple(2, 0x0F0F);
    [0, 2].into_iter().try_for_each(|reach| {
        let width = 2 * reach + 1;
        gl.line_width(width);
        alone(gl, GL_LINE_STRIP, &[[0.0, 30.5], [20.0, 30.5], [64.0, 30.5]]);
        expect::some_pixels(gl, &format!("width {width}"), |x, y| {
            (1..7).contains(&(x % 8)).then_some(white_if(x % 16 < 8 && (y - 30).abs() <= reach))
        })
    })
}

/// Expects the outline of a square from pixel 8 to 55, around one from 20 to 43 that has this colour.
fn outline(gl: &mut Gl, what: &str, reach: i32, inner: Rgb) -> Verdict {
    let is_near_side = |at: i32, reach: i32| (at - 8).abs() <= reach || (at - 55).abs() <= reach;
    expect::some_pixels(gl, what, |x, y| {
        let is_corner = is_near_side(x, reach + 1) && is_near_side(y, reach + 1);
        let is_on = within(x, y, 8 - reach, 56 + reach) && (is_near_side(x, reach) || is_near_side(y, reach));
        (!is_corner).then_some(if within(x, y, 20, 44) { inner } else { white_if(is_on) })
    })
}

/// The outer square faces the front, and the inner one the back.
fn squares(gl: &mut Gl) {
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.rect(8.5, 8.5, 55.5, 55.5);
    gl.rect(44, 20, 20, 44);
}

fn outlines(gl: &mut Gl) -> Verdict {
    gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
    gl.rect(8.5, 8.5, 55.5, 55.5);
    outline(gl, "a square", 0, BLACK)?;
    gl.enable(GL_CULL_FACE);
    squares(gl);
    outline(gl, "with culling", 0, BLACK)?;
    gl.line_width(5);
    squares(gl);
    outline(gl, "wide, with culling", 2, BLACK)
}

/// Faces in different modes go through the CPU pipeline.
fn mixed_polygon_modes(gl: &mut Gl) -> Verdict {
    gl.polygon_mode(GL_FRONT, GL_LINE);
    squares(gl);
    outline(gl, "outlined and filled", 0, WHITE)?;
    gl.polygon_mode(GL_FRONT, GL_POINT);
    squares(gl);
    let is_corner = |x, y| [8, 55].contains(&x) && [8, 55].contains(&y);
    expect::pixels(gl, "corners and filled", |x, y| white_if(is_corner(x, y) || within(x, y, 20, 44)))
}
