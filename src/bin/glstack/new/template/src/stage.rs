//! What is around the model: the camera, the lamp and the floor.

use glstack::math::bounds::Plane;
use glstack::prelude::*;
use glstack::shadow::PlanarShadow;

const LAMP: [f32; 4] = [1.0, 14.0, 7.0, 1.0];

/// Switches on the lighting and the depth test.
pub fn set_up(gl: &mut Gl) {
    gl.clear_color(0.1, 0.12, 0.17, 1);
    gl.enable(GL_DEPTH_TEST);
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.enable(GL_COLOR_MATERIAL); // lighting takes its colours from color3
    gl.enable(GL_NORMALIZE); // scale stretches normals too
    gl.light(GL_LIGHT0, GL_DIFFUSE, [0.75, 0.73, 0.7, 1.0]);
    gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.42, 0.43, 0.48, 1.0]);
    gl.material(GL_FRONT, GL_SPECULAR, [0.35, 0.35, 0.35, 1.0]);
    gl.material(GL_FRONT, GL_SHININESS, 40);
}

/// Fits the projection to a window of this size.
pub fn set_lens(gl: &mut Gl, width: i32, height: i32) {
    gl.viewport(0, 0, width, height);
    gl.matrix_mode(GL_PROJECTION);
    gl.load_identity();
    gl.perspective(35, width as f32 / height as f32, 1, 50);
    gl.matrix_mode(GL_MODELVIEW);
}

/// Looks at the model from so many degrees round it.
pub fn place_camera(gl: &mut Gl, angle: f32) {
    gl.load_identity();
    gl.look_at(0, 4.5, 10, 0, 1.5, 0, 0, 1, 0);
    gl.rotate(-angle, 0, 1, 0);
    gl.light(GL_LIGHT0, GL_POSITION, LAMP); // after the camera, so that the lamp stays with the floor
}

/// Draws the floor, and on it the shadow of whatever `draw_model` draws.
pub fn draw_floor_with_shadow(gl: &mut Gl, draw_model: impl FnMut(&mut Gl)) {
    PlanarShadow::new(Plane::GROUND, LAMP).darkness(0.4).draw(gl, draw_floor, draw_model);
}

fn draw_floor(gl: &mut Gl) {
    gl.normal3(0, 1, 0);
    gl.begin(GL_QUADS);
    for x in -3..3 {
        for z in -3..3 {
            let grey = if (x + z) % 2 == 0 { 0.54 } else { 0.41 };
            gl.color3(grey, grey + 0.03, grey + 0.07);
            gl.vertex3(x, 0, z);
            gl.vertex3(x, 0, z + 1);
            gl.vertex3(x + 1, 0, z + 1);
            gl.vertex3(x + 1, 0, z);
        }
    }
    gl.end();
}
