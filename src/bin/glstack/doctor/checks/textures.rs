//! Sampling textures of each kind, and what is made of the texel.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[
    Check::new("texture-wrapping", wrapping),
    Check::new("texture-filters", filters),
    Check::new("texture-functions", functions),
    Check::new("1d-and-3d-textures", other_dimensions),
    Check::new("depth-textures", depth_textures),
    Check::new("multitexture", multitexture),
    Check::new("combiners", combiners),
];

const TEXEL: [f32; 4] = [0.8, 0.4, 0.2, 0.6];
const FRAGMENT: Rgb = [0.5, 0.25, 0.75];
const CONSTANT: Rgb = [0.1, 0.9, 0.3];

/// What a texture function makes of one component of the fragment, the texel and the constant colour.
type Formula = fn(f32, f32, f32) -> f32;

fn wrap(gl: &mut Gl, mode: TextureWrap) {
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, mode);
}

fn one_texel(gl: &mut Gl, format: impl Into<InternalFormat>, texel: [f32; 4]) {
    new_texture(gl, GL_TEXTURE_2D);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
}

fn wrapping(gl: &mut Gl) -> Verdict {
    type Wrapped = fn(i32) -> Option<i32>;
    let modes: [(&str, TextureWrap, Wrapped); 5] = [
        ("GL_REPEAT", GL_REPEAT, |i| Some(i.rem_euclid(8))),
        ("GL_MIRRORED_REPEAT", GL_MIRRORED_REPEAT, |i| Some(i.max(-1 - i).min(15 - i))),
        ("GL_CLAMP_TO_EDGE", GL_CLAMP_TO_EDGE, |i| Some(i.clamp(0, 7))),
        ("GL_CLAMP", GL_CLAMP, |i| Some(i.clamp(0, 7))),
        ("GL_CLAMP_TO_BORDER", GL_CLAMP_TO_BORDER, |i| (0..8).contains(&i).then_some(i)),
    ];
    grid_texture(gl, 8);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, opaque(RED));
    modes.into_iter().try_for_each(|(what, mode, wrapped)| {
        wrap(gl, mode);
        cover_with(gl, -0.5, 1.5);
        expect::pixels(gl, what, |x, y| {
            wrapped(x / 4 - 4).zip(wrapped(y / 4 - 4)).map_or(RED, |(s, t)| cell_color(s, t))
        })
    })
}

fn filters(gl: &mut Gl) -> Verdict {
    new_texture(gl, GL_TEXTURE_2D);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_FLOAT, [RED, GREEN].as_flattened());
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    cover_with(gl, 0.25, 0.75);
    expect::pixels(gl, "GL_LINEAR", |x, _| mix(RED, GREEN, (x as f32 + 0.5) / SIDE as f32))?;
    wrap(gl, GL_CLAMP);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, opaque(BLUE));
    gl.tex_coord2(2, 0.5);
    cover(gl);
    expect::color(gl, "GL_LINEAR under GL_CLAMP", mix(GREEN, BLUE, 0.5))?;

    new_texture(gl, GL_TEXTURE_2D);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    for (level, color) in [WHITE, RED, GREEN, BLUE].into_iter().enumerate() {
        let side = 8 >> level;
        gl.tex_image_2d(
            GL_TEXTURE_2D,
            level,
            GL_RGB,
            side,
            side,
            0,
            GL_RGB,
            GL_FLOAT,
            color.repeat(side * side),
        );
    }
    // A pixel is two texels wide.
    cover_with(gl, 0.0, 16.0);
    expect::color(gl, "mipmap level 1", RED)?;
    gl.tex_env(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS_EXT, 1);
    cover_with(gl, 0.0, 16.0);
    expect::color(gl, "a biased level", GREEN)
}

fn textured(gl: &mut Gl, what: &str, formula: Formula) -> Verdict {
    gl.color3v(FRAGMENT);
    gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, opaque(CONSTANT));
    cover(gl);
    expect::color(gl, what, [0, 1, 2].map(|i| formula(FRAGMENT[i], TEXEL[i], CONSTANT[i])))
}

fn functions(gl: &mut Gl) -> Verdict {
    let cases: [(&str, TextureFunction, InternalFormat, Formula); 8] = [
        ("GL_MODULATE", GL_MODULATE, GL_RGBA8, |f, t, _| f * t),
        ("GL_REPLACE", GL_REPLACE, GL_RGB8, |_, t, _| t),
        ("GL_DECAL", GL_DECAL, GL_RGBA8, |f, t, _| f + TEXEL[3] * (t - f)),
        ("GL_BLEND", GL_BLEND.into(), GL_RGBA8, |f, t, c| f + t * (c - f)),
        ("GL_ADD", GL_ADD, GL_RGBA8, |f, t, _| f + t),
        ("a luminance texture", GL_MODULATE, GL_LUMINANCE8, |f, _, _| f * TEXEL[0]),
        ("an intensity texture", GL_REPLACE, GL_INTENSITY8, |_, _, _| TEXEL[0]),
        ("an alpha texture", GL_REPLACE, GL_ALPHA8, |f, _, _| f),
    ];
    cases.into_iter().try_for_each(|(what, function, format, formula)| {
        one_texel(gl, format, TEXEL);
        gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, function);
        textured(gl, what, formula)
    })
}

fn other_dimensions(gl: &mut Gl) -> Verdict {
    let texels: Vec<f32> = cells(8).flat_map(|(column, row)| cell_color(column, row)).collect();
    new_texture(gl, GL_TEXTURE_1D);
    gl.tex_image_1d(GL_TEXTURE_1D, 0, GL_RGB, 8, 0, GL_RGB, GL_FLOAT, &texels);
    cover_with(gl, 0.0, 1.0);
    expect::pixels(gl, "a 1D texture", |x, _| cell_color(x / 8, 0))?;

    new_texture(gl, GL_TEXTURE_3D);
    gl.tex_image_3d(GL_TEXTURE_3D, 0, GL_RGB, 8, 2, 4, 0, GL_RGB, GL_FLOAT, &texels);
    gl.matrix_mode(GL_TEXTURE);
    gl.translate(0, 0, 0.625);
    cover_with(gl, 0.0, 1.0);
    expect::pixels(gl, "a 3D texture's third slice", |x, y| cell_color(x / 8, 4 + y / 32))
}

fn depth_textures(gl: &mut Gl) -> Verdict {
    let depths = [0.25f32, 0.75];
    new_texture(gl, GL_TEXTURE_2D);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    cover_with(gl, 0.0, 1.0);
    expect::pixels(gl, "depths as luminance", |x, _| [depths[x as usize / 32]; 3])?;
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    gl.matrix_mode(GL_TEXTURE);
    gl.translate(0, 0, 0.5);
    cover_with(gl, 0.0, 1.0);
    expect::pixels(gl, "depths compared", |x, _| if x < 32 { BLACK } else { WHITE })
}

fn multitexture(gl: &mut Gl) -> Verdict {
    one_texel(gl, GL_RGB8, opaque([0.8; 3]));
    gl.active_texture(GL_TEXTURE1);
    grid_texture(gl, 16);
    gl.active_texture(GL_TEXTURE2);
    one_texel(gl, GL_RGB8, opaque([0.75; 3]));
    gl.active_texture(GL_TEXTURE3);
    one_texel(gl, GL_RGB8, opaque([0.2; 3]));
    gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    let mut draw = |what, mode| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.polygon_mode(GL_BACK, mode);
        gl.with_primitive(GL_QUADS, |gl| {
            for (s, t) in [(0, 0), (1, 0), (1, 1), (0, 1)] {
                gl.multi_tex_coord2(GL_TEXTURE1, s, t);
                gl.vertex2(s * SIDE, t * SIDE);
            }
        });
        expect::pixels(gl, what, |x, y| cell_color(x / 4, y / 4).map(|share| 0.8 * share * 0.75 + 0.2))
    };
    draw("four units", GL_FILL)?;
    draw("four units, after the CPU pipeline", GL_LINE)
}

fn combiners(gl: &mut Gl) -> Verdict {
    let cases: [(&str, CombineFunction, i32, Formula); 4] = [
        ("GL_ADD_SIGNED", GL_ADD_SIGNED, 1, |f, t, _| t + f - 0.5),
        ("GL_SUBTRACT, doubled", GL_SUBTRACT, 2, |f, t, _| 2.0 * (t - f)),
        ("GL_INTERPOLATE", GL_INTERPOLATE, 1, |f, t, c| f + c * (t - f)),
        ("GL_DOT3_RGB", GL_DOT3_RGB, 1, |_, _, _| {
            4.0 * (0..3).map(|i| (TEXEL[i] - 0.5) * (0.5 - FRAGMENT[i])).sum::<f32>()
        }),
    ];
    one_texel(gl, GL_RGBA8, TEXEL);
    gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    gl.tex_env(GL_TEXTURE_ENV, GL_OPERAND2_RGB, GL_SRC_COLOR);
    cases.into_iter().try_for_each(|(what, function, scale, formula)| {
        gl.tex_env(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
        gl.tex_env(GL_TEXTURE_ENV, GL_RGB_SCALE, scale);
        let operand = if function == GL_DOT3_RGB { GL_ONE_MINUS_SRC_COLOR } else { GL_SRC_COLOR };
        gl.tex_env(GL_TEXTURE_ENV, GL_OPERAND1_RGB, operand);
        textured(gl, what, formula)
    })
}
