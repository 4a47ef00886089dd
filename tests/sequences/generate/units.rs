//! Several texture units, combiners, cube maps, 3D textures and levels of detail.

use glstack::prelude::*;

use super::pixels::{self, COLOR_FORMATS};
use super::{Generator, HEIGHT, Topic, WIDTH, emit, geometry, one_of, transforms};

pub const UNITS: Topic = Topic {
    start: |g| {
        for _ in 0..g.int(2..=3) {
            in_a_unit(g, |g| {
                new_texture(g);
                g.maybe(2, combine);
            })
        }
    },
    step: |g| one_of!(g; 1 => in_a_unit(g, change), 1 => primitive(g)),
};

/// The other topics expect the first unit to be active.
fn in_a_unit(g: &mut Generator, calls: fn(&mut Generator)) {
    emit!(g, ActiveTexture(GL_TEXTURE0 + g.int(0..=3)));
    calls(g);
    emit!(g, ActiveTexture(GL_TEXTURE0));
}

fn target(g: &mut Generator) -> TextureTarget {
    g.pick(&[GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP])
}

fn change(g: &mut Generator) {
    let target = target(g);
    let (x, y, face) = (g.int(0..=WIDTH - 8), g.int(0..=HEIGHT - 8), g.pick(&TextureTarget::FACES));
    one_of!(g;
        3 => new_texture(g),
        4 => combine(g),
        1 => emit!(g, TexEnvMode(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, g.pick(&[GL_MODULATE, GL_ADD, GL_DECAL]))),
        1 => emit!(g, Disable(target.into())),
        1 => emit!(g, TexWrap(target, GL_TEXTURE_WRAP_R, g.pick(&[GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT]))),
        1 => emit!(g, TexLevels(target, g.pick(&[GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL]), g.int(0..=1))),
        1 => emit!(g, TexLod(target, g.pick(&[GL_TEXTURE_MIN_LOD, GL_TEXTURE_LOD_BIAS]), g.float(0.0, 2.0))),
        1 => emit!(g, TexEnvBias(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS_EXT, g.float(0.0, 3.0))),
        1 => emit!(g, TexSubImage3d(
            GL_TEXTURE_3D, 0, 0, 1, g.int(0..=1), 2, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels::noise(g)
        )),
        1 => emit!(g, CopyTexSubImage3d(GL_TEXTURE_3D, 0, 0, 0, g.int(0..=2), x, y, 2, 2)),
        1 => emit!(g, CopyTexSubImage2d(face, 0, 0, 0, x, y, 2, 2)),
        2 => {
            emit!(g, MatrixMode(GL_TEXTURE));
            transforms::transform(g);
            emit!(g, MatrixMode(GL_MODELVIEW));
        },
        3 => {
            let mode = g.pick(&[GL_NORMAL_MAP, GL_REFLECTION_MAP, GL_OBJECT_LINEAR]);
            for (coordinate, switch) in [(GL_S, GL_TEXTURE_GEN_S), (GL_T, GL_TEXTURE_GEN_T), (GL_R, GL_TEXTURE_GEN_R)] {
                emit!(g, TexGenMode(coordinate, GL_TEXTURE_GEN_MODE, mode));
                emit!(g, Enable(switch));
            }
        },
    )
}

fn new_texture(g: &mut Generator) {
    let (target, side, format) = (target(g), g.pick(&[2, 4]), g.pick(&COLOR_FORMATS));
    let internal = g.pick(&[GL_RGBA8, GL_RGBA8, GL_RGB8, GL_ALPHA8, GL_INTENSITY8, GL_LUMINANCE8_ALPHA8]);
    // One target at a time, since Mesa falls back on another if the first is incomplete.
    for other in [GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP] {
        if other == target { emit!(g, Enable(other.into())) } else { emit!(g, Disable(other.into())) }
    }
    emit!(g, BindTexture(target, 10 * (target as u32) + g.int(0..=1) as u32));
    let filter = g.pick(&[GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR]);
    emit!(g, TexFilter(target, GL_TEXTURE_MIN_FILTER, filter));
    for level in 0..=if filter == GL_LINEAR_MIPMAP_LINEAR { side / 2 } else { 0 } {
        let (side, bytes) = (side >> level, GL_UNSIGNED_BYTE);
        match target {
            GL_TEXTURE_3D => emit!(
                g,
                TexImage3d(target, level, internal, side, side, side, 0, format, bytes, pixels::noise(g))
            ),
            GL_TEXTURE_2D => {
                emit!(g, TexImage2d(target, level, internal, side, side, 0, format, bytes, pixels::noise(g)))
            }
            _ => {
                for face in TextureTarget::FACES {
                    emit!(
                        g,
                        TexImage2d(face, level, internal, side, side, 0, format, bytes, pixels::noise(g))
                    )
                }
            }
        }
    }
}

fn combine(g: &mut Generator) {
    let set = |g: &mut Generator, name, code: u32| emit!(g, TexEnvCode(GL_TEXTURE_ENV, name, code as i32));
    let functions = [
        GL_REPLACE.code(),
        GL_MODULATE.code(),
        GL_ADD.code(),
        GL_ADD_SIGNED.code(),
        GL_INTERPOLATE.code(),
        GL_SUBTRACT.code(),
        GL_DOT3_RGB.code(),
        GL_DOT3_RGBA.code(),
    ];
    let sources = [GL_TEXTURE.code(), GL_CONSTANT.code(), GL_PRIMARY_COLOR.code(), GL_PREVIOUS.code()];
    set(g, GL_TEXTURE_ENV_MODE, GL_COMBINE.code());
    emit!(g, TexEnvColor(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, g.rgba()));
    for _ in 0..4 {
        let (name, code) = one_of!(g;
            3 => (GL_COMBINE_RGB, g.pick(&functions)),
            1 => (GL_COMBINE_ALPHA, g.pick(&functions)),
            1 => (g.pick(&[GL_RGB_SCALE, GL_ALPHA_SCALE]), g.int(1..=3) as u32),
            3 => (TexEnvParameter::from_code(0x8580 + g.pick(&[0, 1, 2, 8, 9, 10])).unwrap(), g.pick(&sources)),
            3 => (TexEnvParameter::from_code(0x8590 + g.pick(&[0, 1, 2, 8, 9, 10])).unwrap(), 0x300 + g.int(0..=3) as u32),
        );
        set(g, name, code);
    }
}

fn primitive(g: &mut Generator) {
    let kind = g.pick(&[GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_LINE_STRIP, GL_POINTS]);
    let units: Vec<_> = (0..4).filter(|_| !g.one_in(4)).collect();
    emit!(g, Begin(kind));
    for [x, y, z] in geometry::points(g, kind, 4) {
        for &unit in &units {
            let [s, t, r] = g.floats(-1.0, 1.0);
            emit!(g, MultiTexCoord4(GL_TEXTURE0 + unit, s, t, r, 1.0));
        }
        emit!(g, Vertex3(x, y, z));
    }
    emit!(g, End());
}

/// Leaves at most a 1D or 2D texture in the first unit.
pub fn switch_off(g: &mut Generator) {
    for unit in [GL_TEXTURE3, GL_TEXTURE2, GL_TEXTURE1, GL_TEXTURE0] {
        emit!(g, ActiveTexture(unit));
        let kinds = [GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP];
        kinds[usize::from(unit == GL_TEXTURE0)..].iter().for_each(|&kind| emit!(g, Disable(kind.into())));
    }
}
