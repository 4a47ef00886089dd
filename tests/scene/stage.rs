//! A small canvas to draw on, and ways to look at it.

use glstack::Picture;
use glstack::prelude::*;
use glstack::scene::{Counts, Scene, View};

pub const SIZE: u32 = 96;

/// With the depth test, and a parallel view of x and y from −4 to 4: 12 pixels to the unit.
pub fn stage() -> Gl {
    let mut gl = Gl::headless(SIZE, SIZE).unwrap();
    gl.enable(GL_DEPTH_TEST);
    lens(&mut gl, |gl| gl.ortho(-4, 4, -4, 4, -20, 20));
    gl
}

/// Sets the projection, and resets the modelview.
pub fn lens(gl: &mut Gl, project: impl FnOnce(&mut Gl)) {
    gl.matrix_mode(GL_PROJECTION);
    gl.load_identity();
    project(gl);
    gl.matrix_mode(GL_MODELVIEW);
    gl.load_identity();
}

pub fn light_up(gl: &mut Gl) {
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.enable(GL_NORMALIZE);
}

pub fn shoot(gl: &mut Gl, draw: impl FnOnce(&mut Gl)) -> Picture {
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw(gl);
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    gl.picture()
}

pub fn shoot_scene(gl: &mut Gl, view: &mut View, scene: &Scene) -> (Picture, Counts) {
    let mut counts = Counts::default();
    (shoot(gl, |gl| counts = view.draw(gl, scene)), counts)
}

/// The colour at a point of the stage's own view.
pub fn color_at(picture: &Picture, x: f32, y: f32) -> [u8; 3] {
    let [r, g, b, _] = picture.pixel(((4.0 + x) * 12.0) as u32, ((4.0 - y) * 12.0) as u32).unwrap();
    [r, g, b]
}

pub fn pixels(picture: &Picture) -> impl Iterator<Item = [u8; 3]> {
    picture.rgba().as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b])
}

pub fn differing(a: &Picture, b: &Picture) -> usize {
    pixels(a).zip(pixels(b)).filter(|(a, b)| a != b).count()
}

pub fn covered(picture: &Picture) -> usize {
    pixels(picture).filter(|&pixel| pixel != [0; 3]).count()
}

/// Much of the state that a helper might forget to put back.
pub fn state(gl: &mut Gl) -> Vec<[f32; 16]> {
    let switches = [
        GL_LIGHTING,
        GL_NORMALIZE,
        GL_BLEND,
        GL_DEPTH_TEST,
        GL_STENCIL_TEST,
        GL_ALPHA_TEST,
        GL_FOG,
        GL_CULL_FACE,
    ];
    let more = [
        GL_LIGHT0.into(),
        GL_LIGHT1.into(),
        GL_TEXTURE_2D.into(),
        GL_CLIP_PLANE5.into(),
        GL_POLYGON_OFFSET_FILL.into(),
    ];
    let values = [
        GL_MODELVIEW_MATRIX,
        GL_PROJECTION_MATRIX,
        GL_TEXTURE_MATRIX,
        GL_MATRIX_MODE,
        GL_MODELVIEW_STACK_DEPTH,
        GL_PROJECTION_STACK_DEPTH,
        GL_ATTRIB_STACK_DEPTH,
        GL_CURRENT_COLOR,
        GL_CURRENT_NORMAL,
        GL_VIEWPORT,
        GL_TEXTURE_BINDING_2D,
        GL_DEPTH_WRITEMASK,
        GL_COLOR_WRITEMASK,
        GL_STENCIL_FUNC,
        GL_BLEND_SRC,
        GL_COLOR_CLEAR_VALUE,
    ];
    let mut state = Vec::new();
    for query in values.into_iter().chain(switches.map(Into::into)).chain(more) {
        let mut numbers = [0.0; 16];
        gl.get_floatv(query, &mut numbers);
        state.push(numbers);
    }
    let mut diffuse = [0.0; 16];
    gl.get_materialfv(GL_FRONT, GL_DIFFUSE, &mut diffuse);
    state.push(diffuse);
    state
}
