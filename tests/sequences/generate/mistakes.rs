//! Calls that are errors, which must set the same flag on both sides and change nothing.

use glstack::prelude::*;

use super::{Generator, Topic, emit, fragments, geometry, one_of, pixels, transforms};
use crate::sequences::argument::Data;
use crate::sequences::{Call, Question};

pub const MISTAKES: Topic = Topic {
    start: |_| {},
    step: |g| one_of!(g; 5 => bad_argument(g), 2 => out_of_turn(g), 2 => inside_a_primitive(g)),
};

fn bad_argument(g: &mut Generator) {
    let (target, rgb, bytes) = (GL_TEXTURE_2D, GL_RGB, GL_UNSIGNED_BYTE);
    let (noise, floats) = (pixels::noise(g), Data::Floats(vec![0.5; 32]));
    let calls = [
        Call::Ortho(1.0, 1.0, 0.0, 1.0, 0.0, 1.0),
        Call::Frustum(-1.0, 1.0, -1.0, 1.0, g.pick(&[0.0, -1.0, 5.0]), 5.0),
        Call::Viewport(0, 0, -1, 10),
        Call::Scissor(0, 0, 10, -1),
        Call::ClipPlane(GL_CLIP_PLANE0 + 8, [1.0; 4]),
        Call::Enable((GL_LIGHT0 + 8).into()),
        Call::Light4(GL_LIGHT0 + 8, GL_DIFFUSE, [1.0; 4]),
        Call::Light4(GL_LIGHT0, GL_EMISSION, [1.0; 4]),
        Call::Light1(GL_LIGHT0, GL_SPOT_CUTOFF, g.pick(&[-1.0, 91.0])),
        Call::Light1(GL_LIGHT0, GL_SPOT_EXPONENT, g.pick(&[-1.0, 129.0])),
        Call::Light1(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1.0),
        Call::Material1(GL_FRONT, GL_SHININESS, g.pick(&[-1.0, 129.0])),
        Call::Material4(GL_FRONT, GL_POSITION, [1.0; 4]),
        Call::ColorMaterial(GL_FRONT, GL_SHININESS),
        Call::Fog1(GL_FOG_DENSITY, -1.0),
        Call::FogMode(GL_FOG_MODE, GL_NEAREST.into()),
        Call::PointSize(g.pick(&[0.0, -1.0])),
        Call::LineWidth(g.pick(&[0.0, -1.0])),
        Call::StencilOp(GL_KEEP, GL_INCR, GL_ONE.into()),
        Call::Clear(GL_COLOR_BUFFER_BIT | GL_FOG_BIT),
        Call::Accum(GL_MODULATE.into(), 1.0),
        Call::DeleteLists(1, -1),
        Call::CallLists(-1, bytes, Data::Bytes(vec![0])),
        Call::DeleteTextures(-1, Data::UnsignedInts(vec![1])),
        Call::TexImage2d(target, -1, rgb.into(), 2, 2, 0, rgb, bytes, noise.clone()),
        Call::TexImage2d(target, 0, rgb.into(), -2, 2, 0, rgb, bytes, noise.clone()),
        Call::TexImage2d(target, 0, rgb.into(), 8, 8, 2, rgb, bytes, noise.clone()),
        Call::TexImage2d(target, 0, rgb.into(), 2, 2, 0, GL_DEPTH_COMPONENT, bytes, noise.clone()),
        Call::TexImage2d(GL_TEXTURE_1D, 0, rgb.into(), 2, 2, 0, rgb, bytes, noise.clone()),
        Call::TexFilter(target, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR),
        Call::TexFilter(target, GL_TEXTURE_WRAP_S, GL_LINEAR),
        Call::TexEnvMode(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_FOG.into()),
        Call::PixelStore(GL_UNPACK_ALIGNMENT, 3),
        Call::PixelStore(GL_PACK_SKIP_ROWS, -1),
        Call::Bitmap(-1, 1, 0.0, 0.0, 3.0, 3.0, noise.clone()),
        Call::DrawPixels(1, -1, rgb, bytes, noise.clone()),
        Call::CopyPixels(0, 0, -1, 1, GL_COLOR),
        Call::VertexPointer(g.pick(&[1, 5]), GL_FLOAT, 0, floats.clone()),
        Call::VertexPointer(3, bytes, 0, noise),
        Call::ColorPointer(3, GL_FLOAT, -4, floats.clone()),
        Call::DrawArrays(GL_POINTS, 0, -1),
        Call::Map1(GL_MAP1_VERTEX_3, 1.0, 1.0, 3, 2, floats.clone()),
        Call::Map1(GL_MAP1_VERTEX_3, 0.0, 1.0, 2, 2, floats.clone()),
        Call::Map2(GL_MAP1_VERTEX_3, 0.0, 1.0, 3, 2, 0.0, 1.0, 6, 2, floats),
        Call::MapGrid1(0, 0.0, 1.0),
        Call::EvalMesh1(GL_FILL, 0, 1),
        Call::Ask(Question::Bytes([0, 0, -1, 1], rgb)),
    ];
    let call = calls[g.index(calls.len())].clone();
    g.sequence.calls.push(call);
}

fn out_of_turn(g: &mut Generator) {
    if g.open_list.is_some() {
        return emit!(g, NewList(1, GL_COMPILE));
    }
    one_of!(g;
        1 => emit!(g, End()),
        1 => emit!(g, EndList()),
        1 => emit!(g, NewList(0, GL_COMPILE)),
        1 => emit!(g, PopMatrix()),
        1 => emit!(g, PopAttrib()),
        1 => emit!(g, PopClientAttrib()),
    )
}

/// Most calls are forbidden between `begin` and `end`.
fn inside_a_primitive(g: &mut Generator) {
    emit!(g, Begin(GL_TRIANGLES));
    geometry::vertices(g, GL_TRIANGLES);
    one_of!(g;
        2 => transforms::transform(g),
        1 => (fragments::MASKS.step)(g),
        1 => (fragments::STENCIL.step)(g),
        1 => emit!(g, Begin(GL_POINTS)),
        1 => emit!(g, Rect(-1.0, -1.0, 1.0, 1.0)),
        1 => emit!(g, PushAttrib(GL_FOG_BIT)),
        1 => emit!(g, ShadeModel(GL_FLAT)),
        1 => emit!(g, RasterPos2(0.0, 0.0)),
        1 => emit!(g, BindTexture(GL_TEXTURE_2D, 1)),
    );
    geometry::vertices(g, GL_TRIANGLES);
    emit!(g, End());
}
