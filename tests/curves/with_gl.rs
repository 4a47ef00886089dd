//! The results go straight into the drawing calls.

use glstack::cgmath::*;
use glstack::curves::{Circle, Track};
use glstack::math::transform::*;
use glstack::prelude::*;
use glstack::surfaces::Revolution;

#[test]
fn the_matrices_are_those_of_the_calls() {
    let mut gl = Gl::headless(1, 1).unwrap();
    gl.mult_matrix(to_3d(rotation_about_2d(30, [1, 2])));
    gl.translate(1, 2, 0);
    gl.rotate(-30, 0, 0, 1);
    gl.translate(-1, -2, 0);
    assert_abs_diff_eq!(gl.modelview_matrix(), Matrix4::identity(), epsilon = 1e-6);

    let frame = Track::new(|t: f32| [t, t * t, t * t * t]).unwrap().upright([0, 1, 0]).unwrap().frame(1);
    let (eye, ahead) = (frame.position(), frame.position() + frame.forward());
    gl.look_at(eye.x, eye.y, eye.z, ahead.x, ahead.y, ahead.z, 0, 1, 0);
    assert_abs_diff_eq!(gl.modelview_matrix(), frame.view_matrix(), epsilon = 1e-5);
}

#[test]
fn a_revolved_ball_shows_its_lit_front_to_the_camera() {
    let mut gl = Gl::headless(65, 65).unwrap();
    [GL_CULL_FACE, GL_LIGHTING].into_iter().for_each(|capability| gl.enable(capability));
    gl.enable(GL_LIGHT0);
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho(-1, 1, -1, 1, -2, 2);
    Revolution::new(&Circle::new([0, 0], 1).arc(90, -90)).mesh(64, 64).unwrap().draw(&mut gl);
    let picture = gl.picture();
    for column in [32, 45, 58] {
        // Lambert's law, with OpenGL's default light and material.
        let x = (column as f32 - 32.0) / 32.5;
        let expected = 255.0 * (0.04 + 0.8 * (1.0 - x * x).sqrt());
        assert_abs_diff_eq!(f32::from(picture.pixel(column, 32).unwrap()[0]), expected, epsilon = 1.0);
    }
}
