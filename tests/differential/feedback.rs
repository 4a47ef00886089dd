//! Feedback's numbers, against Mesa's.

#![allow(unsafe_code)]

use glstack::prelude::*;

use crate::mesa::Mesa;
use crate::native;
use crate::sequences::Call::{self, *};
use crate::sequences::argument::Data;
use crate::sequences::{HEIGHT, Random, WIDTH};

const TYPES: [FeedbackType; 5] = [GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE, GL_4D_COLOR_TEXTURE];

/// What `render_mode` returns, and the buffer.
fn on_glstack(calls: &[Call], kind: FeedbackType, size: usize) -> (i32, Vec<f32>) {
    let (gl, buffer) = (&mut Gl::headless(WIDTH, HEIGHT).unwrap(), FeedbackBuffer::new());
    gl.feedback_buffer(size, kind, &buffer);
    gl.render_mode(GL_FEEDBACK);
    calls.iter().for_each(|call| drop(call.make(gl)));
    let count = gl.render_mode(GL_RENDER);
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    assert!(gl.picture().rgba().chunks(4).all(|pixel| pixel == [0, 0, 0, 255]), "feedback drew");
    (count, buffer.to_vec())
}

fn on_mesa(calls: &[Call], kind: FeedbackType, size: usize) -> (i32, Vec<f32>) {
    let mut buffer = vec![0.0; size];
    // SAFETY: the buffer has the size given and outlives feedback, and each call carries its data.
    let count = Mesa::new(WIDTH, HEIGHT).run(|api| unsafe {
        api.glFeedbackBuffer(size as i32, kind.code(), buffer.as_mut_ptr());
        api.glRenderMode(GL_FEEDBACK.code());
        calls.iter().for_each(|call| drop(native::make(api, call, &mut [])));
        api.glRenderMode(GL_RENDER.code())
    });
    buffer.truncate(usize::try_from(count).unwrap_or(size));
    (count, buffer)
}

fn assert_same(calls: &[Call], kind: FeedbackType, size: usize) {
    let (wanted, got) = (on_mesa(calls, kind, size), on_glstack(calls, kind, size));
    // Mesa leaves out resets of the stipple pattern, so another test holds those to the specification.
    let [line, reset] = [GL_LINE_TOKEN, GL_LINE_RESET_TOKEN].map(|token| token.code() as f32);
    let are_near =
        wanted.1.iter().zip(&got.1).all(|(&a, &b)| (a - b).abs() < 1e-3 || [a, b] == [line, reset]);
    assert!(wanted.0 == got.0 && wanted.1.len() == got.1.len() && are_near, "{kind}\n{wanted:?}\n{got:?}");
    assert!(!got.1.is_empty());
}

/// Vertices with attributes of their own, in perspective. With a `reach` up to 1 they are in view.
fn shape(random: &mut Random, primitive: Primitive, reach: f32) -> Vec<Call> {
    let mut calls = vec![Begin(primitive)];
    for _ in 0..6 {
        let [r, g, b, a, s, t] = [(); 6].map(|()| random.float(0.0, 1.0));
        let [x, y] = [(); 2].map(|()| random.float(-reach, reach));
        calls.extend([Color4(r, g, b, a), TexCoord2(s, t), Vertex3(x, y, random.float(-3.0, -1.5))]);
    }
    calls.extend([End(), PassThrough(primitive.code() as f32)]);
    calls
}

fn camera() -> Vec<Call> {
    vec![MatrixMode(GL_PROJECTION), Frustum(-1.0, 1.0, -1.0, 1.0, 1.0, 5.0), MatrixMode(GL_MODELVIEW)]
}

#[test]
fn primitives_are_reported_as_mesa_reports_them() {
    let random = &mut Random::new(0);
    for primitive in (0..10).map(|code| Primitive::from_code(code).unwrap()) {
        let calls = [camera(), shape(random, primitive, 1.0)].concat();
        TYPES.into_iter().for_each(|kind| assert_same(&calls, kind, 1000));
    }
}

#[test]
fn feedback_comes_after_lighting_clipping_and_culling() {
    let random = &mut Random::new(1);
    let lit = vec![Enable(GL_LIGHTING), Enable(GL_LIGHT0.into()), Enable(GL_COLOR_MATERIAL)];
    for (settings, primitive, reach) in [
        (lit, GL_TRIANGLES, 1.0),
        (vec![Enable(GL_CULL_FACE)], GL_TRIANGLE_STRIP, 1.0),
        (vec![], GL_POINTS, 4.0),
        (vec![], GL_LINES, 4.0),
        (vec![PolygonMode(GL_FRONT_AND_BACK, GL_POINT)], GL_TRIANGLES, 1.0),
        (vec![PolygonMode(GL_FRONT_AND_BACK, GL_LINE)], GL_TRIANGLES, 1.0),
    ] {
        let calls = [camera(), settings, shape(random, primitive, reach)].concat();
        assert_same(&calls, GL_4D_COLOR_TEXTURE, 1000);
    }
}

#[test]
fn pixels_are_reported_at_the_raster_position_and_lists_when_they_are_called() {
    let bytes = || Data::Bytes(vec![255; 16]);
    let calls = [
        NewList(1, GL_COMPILE),
        PassThrough(7.0),
        Bitmap(1, 1, 0.0, 0.0, 3.0, 1.0, bytes()),
        DrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes()),
        CopyPixels(0, 0, 1, 1, GL_COLOR),
        EndList(),
        Color3(0.2, 0.4, 0.6),
        RasterPos3(0.25, 0.5, 0.5),
        CallList(1),
        RasterPos2(5.0, 0.0),
        CallList(1),
    ];
    TYPES.into_iter().for_each(|kind| assert_same(&calls, kind, 1000));
    // Two markers and three records of three numbers just fit.
    [13, 12].into_iter().for_each(|size| assert_same(&calls, GL_2D, size));
}

#[test]
fn a_line_that_starts_a_stipple_pattern_says_so() {
    let (line, reset) = (GL_LINE_TOKEN, GL_LINE_RESET_TOKEN);
    for (primitive, wanted) in
        [(GL_LINES, vec![reset; 3]), (GL_LINE_STRIP, vec![reset, line, line, line, line])]
    {
        let calls = [camera(), shape(&mut Random::new(0), primitive, 1.0)].concat();
        let numbers = on_glstack(&calls, GL_2D, 100).1;
        let tokens =
            numbers.chunks_exact(5).map(|record| FeedbackToken::from_code(record[0] as i32).unwrap());
        assert_eq!(tokens.collect::<Vec<_>>(), wanted);
    }
}

#[test]
fn a_clipped_triangle_is_one_polygon() {
    let calls = [Begin(GL_TRIANGLES), Vertex2(0.0, 0.0), Vertex2(2.0, 0.0), Vertex2(0.0, 1.0), End()];
    let (token, [w, h]) = (GL_POLYGON_TOKEN.code() as f32, [WIDTH as f32, HEIGHT as f32]);
    let wanted = [token, 4.0, w / 2.0, h / 2.0, w, h / 2.0, w, h * 0.75, w / 2.0, h];
    assert_eq!(on_glstack(&calls, GL_2D, 100).1, wanted);
}

#[test]
fn feedback_needs_its_buffer_first() {
    let (gl, buffer) = (&mut Gl::headless(1, 1).unwrap(), FeedbackBuffer::new());
    gl.render_mode(GL_FEEDBACK);
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
    gl.feedback_buffer(-1, GL_2D, &buffer);
    assert_eq!(gl.get_error(), GL_INVALID_VALUE);
    gl.feedback_buffer(i32::MAX, GL_2D, &buffer);
    gl.render_mode(GL_FEEDBACK);
    gl.pop_name();
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    gl.feedback_buffer(1, GL_2D, &buffer);
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
}
