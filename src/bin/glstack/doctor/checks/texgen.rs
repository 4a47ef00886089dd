//! Generated texture coordinates, and the cube maps that they are used with.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[Check::new("texgen", texgen), Check::new("cube-maps", cube_maps)];

fn generate(gl: &mut Gl, axes: usize, mode: TexGenMode) {
    let all = [(GL_S, GL_TEXTURE_GEN_S), (GL_T, GL_TEXTURE_GEN_T), (GL_R, GL_TEXTURE_GEN_R)];
    for (coord, capability) in all.into_iter().take(axes) {
        gl.tex_gen(coord, GL_TEXTURE_GEN_MODE, mode);
        gl.enable(capability);
    }
}

fn texgen(gl: &mut Gl) -> Verdict {
    grid_texture(gl, 16);
    let step = 1.0 / SIDE as f32;
    for plane in [GL_OBJECT_PLANE, GL_EYE_PLANE] {
        gl.tex_gen(GL_S, plane, [step, 0.0, 0.0, 0.0]);
        gl.tex_gen(GL_T, plane, [0.0, step, 0.0, 0.0]);
    }
    gl.scale(2, 2, 1);
    generate(gl, 2, GL_OBJECT_LINEAR);
    cover(gl);
    expect::pixels(gl, "GL_OBJECT_LINEAR", |x, y| cell_color(x / 8, y / 8))?;
    generate(gl, 2, GL_EYE_LINEAR);
    cover(gl);
    expect::pixels(gl, "GL_EYE_LINEAR", |x, y| cell_color(x / 4, y / 4))?;

    // Straight ahead of the eye, s and t are (normal + 1) / 2: here 0.74 and 0.2.
    generate(gl, 2, GL_SPHERE_MAP);
    gl.normal3(0.48, -0.6, 0.64);
    speck(gl);
    expect::color(gl, "GL_SPHERE_MAP", cell_color(11, 3))
}

fn cube_maps(gl: &mut Gl) -> Verdict {
    let faces = [
        (GL_TEXTURE_CUBE_MAP_POSITIVE_X, [1, 0, 0]),
        (GL_TEXTURE_CUBE_MAP_NEGATIVE_X, [-1, 0, 0]),
        (GL_TEXTURE_CUBE_MAP_POSITIVE_Y, [0, 1, 0]),
        (GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, [0, -1, 0]),
        (GL_TEXTURE_CUBE_MAP_POSITIVE_Z, [0, 0, 1]),
        (GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, [0, 0, -1]),
    ];
    let color = |direction: [i32; 3]| direction.map(|axis| 0.5 + 0.5 * axis as f32);
    new_texture(gl, GL_TEXTURE_CUBE_MAP);
    for (face, direction) in faces {
        gl.tex_image_2d(face, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, color(direction));
    }
    generate(gl, 3, GL_NORMAL_MAP);
    for (_, direction) in faces {
        gl.normal3v(direction);
        speck(gl);
        expect::color(gl, &format!("GL_NORMAL_MAP towards {direction:?}"), color(direction))?;
    }
    // The reflection is (0, -0.96, 0.28).
    generate(gl, 3, GL_REFLECTION_MAP);
    gl.normal3(0, -0.6, 0.8);
    speck(gl);
    expect::color(gl, "GL_REFLECTION_MAP", color([0, -1, 0]))
}
