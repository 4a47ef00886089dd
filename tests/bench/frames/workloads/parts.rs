//! What the workloads have in common.

use glstack::prelude::*;

use crate::calls::{Calls, TEXTURE_SIDE};

/// Worked out beforehand, so that the time of a frame is the time of its calls.
pub struct Object {
    pub place: [f32; 3],
    pub angle: f32,
    pub color: [f32; 3],
}

/// From 90 away, this shows 45 to each side.
pub fn lens(gl: &mut impl Calls) {
    gl.frustum(5.0, 10.0, 200.0);
}

/// Lighting by the material, under the depth test.
pub fn light(gl: &mut impl Calls) {
    for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0.into(), GL_NORMALIZE] {
        gl.enable(capability);
    }
}

/// Lighting by the colour, under the depth test.
pub fn light_colours(gl: &mut impl Calls) {
    light(gl);
    gl.enable(GL_COLOR_MATERIAL);
}

/// Lights colours, and returns the list of a cube.
pub fn lit_cube(gl: &mut impl Calls, half_side: f32) -> u32 {
    light_colours(gl);
    list(gl, |gl| cuboid(gl, [half_side; 3], false))
}

/// One of several pale textures.
pub fn texture(gl: &mut impl Calls, t: usize) -> u32 {
    gl.new_texture(&std::array::from_fn(|i| (128 + (i * (t + 3) + i / TEXTURE_SIDE) % 128) as u8))
}

/// A square that faces the eye, for use between `begin` and `end`.
#[inline(always)]
pub fn square(gl: &mut impl Calls, [x, y, z]: [f32; 3], half_side: f32) {
    for (s, t) in [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)] {
        gl.tex_coord(s, t);
        gl.vertex([x + (2.0 * s - 1.0) * half_side, y + (2.0 * t - 1.0) * half_side, z]);
    }
}

#[inline(always)]
pub fn coloured<G: Calls>(gl: &mut G, objects: &[Object], turn: f32, draw: impl Fn(&mut G, f32)) {
    for object in objects {
        gl.color(object.color);
        placed(gl, object, turn, &draw);
    }
}

#[inline(always)]
pub fn placed<G: Calls>(gl: &mut G, object: &Object, turn: f32, draw: impl Fn(&mut G, f32)) {
    let ([x, y, z], angle) = (object.place, object.angle + turn);
    gl.push_matrix();
    gl.translate(x, y, z);
    gl.rotate(angle, 1.0, 1.0, 0.0);
    draw(gl, angle);
    gl.pop_matrix();
}

/// Steps of irrational length scatter evenly, and need no random numbers.
pub fn object(i: usize) -> Object {
    let spread = |square: f64| (i as f64 * square.sqrt()).fract() as f32;
    Object {
        place: [60.0 * spread(2.0) - 30.0, 60.0 * spread(3.0) - 30.0, 20.0 * spread(5.0) - 10.0],
        angle: 360.0 * spread(7.0),
        color: [spread(11.0), spread(13.0), spread(17.0)],
    }
}

pub fn list<G: Calls>(gl: &mut G, draw: impl FnOnce(&mut G)) -> u32 {
    let list = gl.new_list();
    draw(gl);
    gl.end_list();
    list
}

/// Each face's normal and corners.
const FACES: [([f32; 3], [[f32; 3]; 4]); 6] = [
    ([1., 0., 0.], [[1., -1., -1.], [1., 1., -1.], [1., 1., 1.], [1., -1., 1.]]),
    ([-1., 0., 0.], [[-1., -1., 1.], [-1., 1., 1.], [-1., 1., -1.], [-1., -1., -1.]]),
    ([0., 1., 0.], [[-1., 1., -1.], [-1., 1., 1.], [1., 1., 1.], [1., 1., -1.]]),
    ([0., -1., 0.], [[1., -1., -1.], [1., -1., 1.], [-1., -1., 1.], [-1., -1., -1.]]),
    ([0., 0., 1.], [[-1., -1., 1.], [1., -1., 1.], [1., 1., 1.], [-1., 1., 1.]]),
    ([0., 0., -1.], [[-1., 1., -1.], [1., 1., -1.], [1., -1., -1.], [-1., -1., -1.]]),
];

#[inline(always)]
pub fn cuboid(gl: &mut impl Calls, [width, height, depth]: [f32; 3], textured: bool) {
    gl.begin(GL_QUADS);
    for (normal, corners) in &FACES {
        gl.normal(*normal);
        for (&[x, y, z], (s, t)) in corners.iter().zip([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]) {
            if textured {
                gl.tex_coord(s, t);
            }
            gl.vertex([x * width, y * height, z * depth]);
        }
    }
    gl.end();
}

/// A visible character, another at each place and in each frame.
pub fn character(place: usize, number: u32) -> u8 {
    b'!' + ((place + number as usize) % 94) as u8
}
