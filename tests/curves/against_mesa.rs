//! Curves, patches and transforms against Mesa's own, read back through its feedback buffer.

#![allow(unsafe_code)]

use glstack::cgmath::*;
use glstack::curves::{Bezier, Curve};
use glstack::math::transform::*;
use glstack::surfaces::BezierPatch;
use proptest::prelude::*;

use crate::mesa::{Api, Mesa};
use crate::support::*;

const POINTS: u32 = 0;
const MAP1_VERTEX_3: u32 = 0x0D97;
const MAP2_VERTEX_3: u32 = 0x0DB7;

thread_local!(static MESA: Mesa = Mesa::new(1, 1));

/// Where the one point that `draw` makes lands in the window, and its colour.
fn feedback(draw: impl FnOnce(&Api)) -> (Point3<f32>, Vector3<f32>) {
    const COLOR_3D: u32 = 0x0602;
    const RENDER: u32 = 0x1C00;
    const FEEDBACK: u32 = 0x1C01;
    let mut buffer = [0.0; 8];
    let written = MESA.with(|mesa| {
        // SAFETY: the buffer is as long as is said, and is no longer written once the mode is RENDER.
        mesa.run(|gl| unsafe {
            gl.glFeedbackBuffer(8, COLOR_3D, buffer.as_mut_ptr());
            gl.glRenderMode(FEEDBACK);
            gl.glViewport(0, 0, 64, 32);
            gl.glLoadIdentity();
            gl.glScalef(0.02, 0.02, 0.02);
            draw(gl);
            gl.glRenderMode(RENDER)
        })
    });
    assert_eq!(written, 8);
    let [_token, x, y, z, red, green, blue, _alpha] = buffer;
    let to_window = viewport_map(0, 0, 64, 32) * scaling(0.02, 0.02, 0.02);
    (to_window.invert().unwrap().transform_point(point3(x, y, z)), vec3(red, green, blue))
}

/// Feedback has no normals, so two lights on each axis make the colour `(normal + 1) / 2`.
fn show_normals_as_colors(gl: &Api) {
    const LIGHTING_AND_NORMALIZE: [u32; 2] = [0x0B50, 0x0BA1];
    const LIGHT0: u32 = 0x4000;
    const LIGHT_MODEL_AMBIENT: u32 = 0x0B53;
    const FRONT: u32 = 0x0404;
    const AMBIENT_AND_DIFFUSE: u32 = 0x1602;
    const DIFFUSE_AND_POSITION: [u32; 2] = [0x1201, 0x1203];
    // SAFETY: each parameter is four numbers.
    unsafe {
        LIGHTING_AND_NORMALIZE.into_iter().for_each(|switch| gl.glEnable(switch));
        gl.glLightModelfv(LIGHT_MODEL_AMBIENT, [0.5; 4].as_ptr());
        gl.glMaterialfv(FRONT, AMBIENT_AND_DIFFUSE, [1.0; 4].as_ptr());
        for light in 0..6 {
            let mut axis = [0.0; 4];
            axis[light as usize / 2] = if light % 2 == 0 { 0.5 } else { -0.5 };
            DIFFUSE_AND_POSITION
                .into_iter()
                .for_each(|name| gl.glLightfv(LIGHT0 + light, name, axis.as_ptr()));
            gl.glEnable(LIGHT0 + light);
        }
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn transforms_move_points_as_mesa_s_do([by, axis, p] in [point(), point(), point()], degrees in -400f32..400.0) {
        // SAFETY: no call takes a pointer.
        let (expected, _) = feedback(|gl| unsafe {
            gl.glTranslatef(by[0], by[1], by[2]);
            gl.glRotatef(degrees, axis[0], axis[1], axis[2]);
            gl.glScalef(2.0, -1.0, 0.5);
            gl.glBegin(POINTS);
            gl.glVertex3f(p[0], p[1], p[2]);
            gl.glEnd();
        });
        let matrix = translation(by[0], by[1], by[2]) * rotation(degrees, axis[0], axis[1], axis[2]) * scaling(2, -1, 0.5);
        assert_near(matrix.transform_point(p.into()), expected, 1e-4);
    }

    #[test]
    fn a_bezier_curve_is_what_map1_draws(points in points(1..12), t in 0f32..1.0) {
        // SAFETY: the order and the stride are those of `points`.
        let (expected, _) = feedback(|gl| unsafe {
            gl.glMap1f(MAP1_VERTEX_3, 0.0, 1.0, 3, points.len() as i32, points.as_ptr().cast());
            gl.glEnable(MAP1_VERTEX_3);
            gl.glBegin(POINTS);
            gl.glEvalCoord1f(t);
            gl.glEnd();
        });
        assert_near(Bezier::new(&points).unwrap().point(t), expected, 1e-4);
    }

    #[test]
    fn a_patch_is_what_map2_draws_with_its_normals(
        points in points(25..26), [width, height] in [2usize..6, 2usize..6], [u, v] in [0f32..1.0, 0f32..1.0],
    ) {
        const AUTO_NORMAL: u32 = 0x0D80;
        // SAFETY: the orders and strides stay within the 25 points.
        let (point, color) = feedback(|gl| unsafe {
            let (width, height) = (width as i32, height as i32);
            gl.glMap2f(MAP2_VERTEX_3, 0.0, 1.0, 3, width, 0.0, 1.0, 3 * width, height, points.as_ptr().cast());
            gl.glEnable(MAP2_VERTEX_3);
            gl.glEnable(AUTO_NORMAL);
            show_normals_as_colors(gl);
            gl.glBegin(POINTS);
            gl.glEvalCoord2f(u, v);
            gl.glEnd();
        });
        let patch = BezierPatch::new(points.chunks(width).take(height)).unwrap();
        assert_near(patch.point(u, v), point, 1e-4);
        assert_near(patch.normal(u, v), color * 2.0 - vec3(1.0, 1.0, 1.0), 1e-4);
    }
}
