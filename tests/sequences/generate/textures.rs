//! Texture images, their parameters, the environment and generated coordinates.

use glstack::prelude::*;

use super::pixels::{self, COLOR_FORMATS};
use super::{Generator, HEIGHT, Topic, WIDTH, emit, geometry, one_of, transforms};
use crate::sequences::argument::Data;

/// Textures 1 to 3 have two dimensions, and this has one.
pub const LAST_TEXTURE: u32 = 4;

pub const TEXTURES: Topic = Topic { start, step };

fn start(g: &mut Generator) {
    let target = target(g);
    switch_on(g, target);
    new_texture(g, target);
    g.part(environment);
}

/// One target at a time: Mesa falls back on the 1D texture if the 2D one is incomplete.
fn switch_on(g: &mut Generator, target: TextureTarget) {
    emit!(g, Disable(if target == GL_TEXTURE_1D { GL_TEXTURE_2D } else { GL_TEXTURE_1D }.into()));
    g.enable(target);
}

fn target(g: &mut Generator) -> TextureTarget {
    if g.one_in(4) { GL_TEXTURE_1D } else { GL_TEXTURE_2D }
}

fn step(g: &mut Generator) {
    let target = target(g);
    one_of!(g;
        3 => new_texture(g, target),
        2 => bind(g, target),
        4 => parameter(g, target),
        3 => environment(g),
        3 => change_image(g, target),
        1 => switch_on(g, target),
        1 => emit!(g, Disable(target.into())),
        1 => pixels::storage(g),
        1 => emit!(g, DeleteTextures(1, Data::UnsignedInts(vec![g.int(0..=LAST_TEXTURE as i32) as u32]))),
        2 => {
            emit!(g, MatrixMode(GL_TEXTURE));
            transforms::transform(g);
            emit!(g, MatrixMode(GL_MODELVIEW));
        },
        5 => {
            let kind = g.pick(&[GL_TRIANGLES, GL_QUADS]);
            emit!(g, Begin(kind));
            for [x, y, z] in geometry::points(g, kind, 4) {
                g.part(geometry::tex_coord);
                emit!(g, Vertex3(x, y, z));
            }
            emit!(g, End());
        },
    )
}

fn bind(g: &mut Generator, target: TextureTarget) {
    let texture = if target == GL_TEXTURE_1D { g.pick(&[0, LAST_TEXTURE]) } else { g.int(0..=3) as u32 };
    // Mesa's `pop_attrib` restores texture 0 even if another was bound at the push.
    if texture != 0 || g.depth == 0 {
        emit!(g, BindTexture(target, texture));
    }
}

fn internal_format(g: &mut Generator) -> InternalFormat {
    let bases = [GL_RGB, GL_RGBA, GL_RGBA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA];
    one_of!(g;
        3 => g.pick(&bases).into(),
        1 => g.pick(&[GL_INTENSITY, GL_RGB8, GL_RGBA8, GL_LUMINANCE8, GL_ALPHA8, GL_LUMINANCE8_ALPHA8]),
    )
}

/// A complete texture, mostly: with one level and a filter to suit, or with all its levels.
fn new_texture(g: &mut Generator, target: TextureTarget) {
    g.part(|g| bind(g, target));
    let (internal, format) = (internal_format(g), g.pick(&COLOR_FORMATS));
    let (width, height) = (g.pick(&[1, 2, 4, 5, 8, 16]), g.pick(&[1, 2, 3, 4, 8, 16]));
    let height = if target == GL_TEXTURE_1D { 1 } else { height };
    let levels = if g.one_in(3) { i32::ilog2(width.max(height)) as i32 } else { 0 };
    if levels == 0 && !g.one_in(8) {
        emit!(g, TexFilter(target, GL_TEXTURE_MIN_FILTER, g.pick(&[GL_NEAREST, GL_LINEAR])));
    }
    for level in 0..=levels {
        let (width, height) = ((width >> level).max(1), (height >> level).max(1));
        let data = pixels::image(g, width, height);
        if target == GL_TEXTURE_1D {
            emit!(g, TexImage1d(target, level, internal, width, 0, format, data.kind(), data));
        } else {
            emit!(g, TexImage2d(target, level, internal, width, height, 0, format, data.kind(), data));
        }
    }
    g.maybe(2, |g| parameter(g, target));
}

fn change_image(g: &mut Generator, target: TextureTarget) {
    let (level, dx, dy) = (g.pick(&[0, 0, 0, 1]), g.int(0..=2), g.int(0..=2));
    let (width, height) = (g.pick(&[1, 2, 4, 8]), g.pick(&[1, 2, 4]));
    let (x, y, format) = (g.int(0..=WIDTH - 8), g.int(0..=HEIGHT - 8), g.pick(&COLOR_FORMATS));
    if target == GL_TEXTURE_1D {
        one_of!(g;
            1 => emit!(g, TexSubImage1d(
                target, level, dx, width, format, GL_UNSIGNED_BYTE, pixels::noise(g)
            )),
            1 => emit!(g, CopyTexImage1d(target, level, internal_format(g), x, y, width, 0)),
            1 => emit!(g, CopyTexSubImage1d(target, level, dx, x, y, width)),
        )
    } else {
        one_of!(g;
            1 => emit!(g, TexSubImage2d(
                target, level, dx, dy, width, height, format, GL_UNSIGNED_BYTE, pixels::noise(g)
            )),
            1 => emit!(g, CopyTexImage2d(target, level, internal_format(g), x, y, width, height, 0)),
            1 => emit!(g, CopyTexSubImage2d(target, level, dx, dy, x, y, width, height)),
        )
    }
}

fn parameter(g: &mut Generator, target: TextureTarget) {
    let filters = [
        GL_NEAREST,
        GL_LINEAR,
        GL_NEAREST_MIPMAP_NEAREST,
        GL_LINEAR_MIPMAP_NEAREST,
        GL_NEAREST_MIPMAP_LINEAR,
        GL_LINEAR_MIPMAP_LINEAR,
    ];
    // A mipmap level may be approximate. Under `GL_CLAMP` the two sides approximate it differently.
    let clamp = if g.perspective || g.homogeneous { GL_REPEAT } else { GL_CLAMP };
    let wraps = [clamp, clamp, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT];
    one_of!(g;
        4 => emit!(g, TexFilter(target, GL_TEXTURE_MIN_FILTER, g.pick(&filters))),
        4 => emit!(g, TexFilter(target, GL_TEXTURE_MAG_FILTER, g.pick(&filters[..2]))),
        8 => emit!(g, TexWrap(target, g.pick(&[GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T]), g.pick(&wraps))),
        2 => emit!(g, TexColor(target, GL_TEXTURE_BORDER_COLOR, g.floats(0.0, 1.0))),
        1 => emit!(g, TexFlag(target, GL_GENERATE_MIPMAP, !g.one_in(3))),
    )
}

fn environment(g: &mut Generator) {
    let functions = [GL_MODULATE, GL_REPLACE, GL_DECAL, GL_ADD, GL_BLEND.into()];
    emit!(g, TexEnvMode(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, g.pick(&functions)));
    g.maybe(3, |g| emit!(g, TexEnvColor(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, g.rgba())));
}

pub const GENERATION: Topic = Topic {
    start: |g| {
        start(g);
        g.part(generation);
        g.part(generation);
    },
    step: |g| one_of!(g; 2 => generation(g), 1 => step(g)),
};

fn generation(g: &mut Generator) {
    let (s, t) = ((GL_S, GL_TEXTURE_GEN_S), (GL_T, GL_TEXTURE_GEN_T));
    let (coordinate, switch) =
        g.pick(&[s, s, s, t, t, t, (GL_R, GL_TEXTURE_GEN_R), (GL_Q, GL_TEXTURE_GEN_Q)]);
    let modes = [GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP];
    g.part(|g| emit!(g, TexGenMode(coordinate, GL_TEXTURE_GEN_MODE, g.pick(&modes))));
    // Everything is divided by q, so it is kept away from 0.
    let spread = if coordinate == GL_Q { 0.1 } else { 1.0 } * if g.whole_pixels { 0.05 } else { 1.0 };
    for name in [GL_OBJECT_PLANE, GL_EYE_PLANE] {
        if coordinate == GL_Q || g.one_in(2) {
            let [a, b, c] = g.floats(-spread, spread);
            emit!(g, TexGenPlane(coordinate, name, [a, b, c, g.float(0.8, 1.3)]));
        }
    }
    g.switch(switch);
}
