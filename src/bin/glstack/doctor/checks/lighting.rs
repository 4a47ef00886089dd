//! The lighting equation and fog, at the one place where [`speck`] draws.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[
    Check::new("lights", lights),
    Check::new("eight-lights", eight_lights),
    Check::new("highlights", highlights),
    Check::new("materials", materials),
    Check::new("fog", fog),
];

const PAINT: Rgb = [1.0, 0.75, 0.5];

fn light_up(gl: &mut Gl) {
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.light_model(GL_LIGHT_MODEL_AMBIENT, opaque(BLACK));
    gl.material(GL_FRONT, GL_DIFFUSE, opaque(PAINT));
}

/// The speck has this share of the paint's colour.
fn lit(gl: &mut Gl, what: &str, share: f32) -> Verdict {
    speck(gl);
    gl.load_identity();
    expect::color(gl, what, mix(BLACK, PAINT, share))
}

fn lights(gl: &mut Gl) -> Verdict {
    light_up(gl);
    gl.light(GL_LIGHT0, GL_POSITION, [4, 0, 3, 0]);
    lit(gl, "a directional light", 0.6)?;
    // From the speck, this is 5 away, towards (0, 0.6, 0.8).
    gl.light(GL_LIGHT0, GL_POSITION, [0, 3, 2, 1]);
    lit(gl, "a positional light", 0.8)?;
    gl.light(GL_LIGHT0, GL_LINEAR_ATTENUATION, 0.1);
    gl.light(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.02);
    lit(gl, "an attenuated light", 0.8 / 2.0)?;
    gl.light(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    gl.light(GL_LIGHT0, GL_SPOT_CUTOFF, 45);
    lit(gl, "inside a spot", 0.4 * 0.8 * 0.8)?;
    gl.light(GL_LIGHT0, GL_SPOT_CUTOFF, 30);
    lit(gl, "outside a spot", 0.0)
}

fn eight_lights(gl: &mut Gl) -> Verdict {
    light_up(gl);
    for i in 0..8 {
        gl.enable(GL_LIGHT0 + i);
        gl.light(GL_LIGHT0 + i, GL_DIFFUSE, opaque([0.05 + 0.02 * i as f32; 3]));
        gl.light(GL_LIGHT0 + i, GL_POSITION, if i % 2 == 0 { [4, 0, 3, 0] } else { [0, 3, 2, 1] });
    }
    lit(gl, "their sum", 0.6 * (0.05 + 0.09 + 0.13 + 0.17) + 0.8 * (0.07 + 0.11 + 0.15 + 0.19))
}

fn highlights(gl: &mut Gl) -> Verdict {
    light_up(gl);
    gl.material(GL_FRONT, GL_DIFFUSE, opaque(BLACK));
    gl.material(GL_FRONT, GL_SPECULAR, opaque(PAINT));
    gl.material(GL_FRONT, GL_SHININESS, 4);
    // The half vector is (0.6, 0, 0.8).
    gl.light(GL_LIGHT0, GL_POSITION, [0.96, 0.0, 0.28, 0.0]);
    let share = 0.8f32.powi(4);
    lit(gl, "a distant viewer", share)?;
    gl.light_model(GL_LIGHT_MODEL_LOCAL_VIEWER, true);
    lit(gl, "a local viewer", share)?;
    new_texture(gl, GL_TEXTURE_2D);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, [0.25f32; 3]);
    lit(gl, "under a texture", 0.25 * share)?;
    gl.light_model(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    lit(gl, "over a texture", share)
}

fn materials(gl: &mut Gl) -> Verdict {
    light_up(gl);
    gl.normal3(0, 0, 0.5);
    lit(gl, "a short normal", 0.5)?;
    gl.enable(GL_NORMALIZE);
    lit(gl, "GL_NORMALIZE", 1.0)?;

    gl.light_model(GL_LIGHT_MODEL_TWO_SIDE, true);
    gl.material(GL_BACK, GL_DIFFUSE, opaque(mix(BLACK, PAINT, 0.75)));
    lit(gl, "the front of two sides", 1.0)?;
    gl.front_face(GL_CW);
    gl.normal3(0, 0.6, -0.8);
    lit(gl, "the back of two sides", 0.75 * 0.8)?;

    gl.enable(GL_COLOR_MATERIAL);
    gl.color3v(mix(BLACK, PAINT, 0.5));
    lit(gl, "GL_COLOR_MATERIAL", 0.5 * 0.8)?;
    gl.light_model(GL_LIGHT_MODEL_AMBIENT, opaque([0.4; 3]));
    lit(gl, "ambient light", 0.5 * (0.8 + 0.4))
}

fn fog(gl: &mut Gl) -> Verdict {
    gl.enable(GL_FOG);
    gl.fog(GL_FOG_COLOR, opaque(BLUE));
    gl.fog(GL_FOG_START, 1);
    gl.fog(GL_FOG_END, 5);
    gl.fog(GL_FOG_DENSITY, 0.25);
    gl.color3v(RED);
    let modes = [
        ("GL_LINEAR", GL_LINEAR.into(), 0.75),
        ("GL_EXP", GL_EXP, (-0.5f32).exp()),
        ("GL_EXP2", GL_EXP2, (-0.25f32).exp()),
    ];
    modes.into_iter().try_for_each(|(what, mode, clearness)| {
        gl.fog(GL_FOG_MODE, mode);
        speck(gl);
        expect::color(gl, what, mix(BLUE, RED, clearness))
    })
}
