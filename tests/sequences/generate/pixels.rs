//! The raster position, bitmaps and rectangles of pixels.

use glstack::prelude::*;

use super::{Generator, HEIGHT, Topic, WIDTH, emit, one_of};
use crate::sequences::argument::{self, Data};
use crate::sequences::{Call, Question};

pub const COLOR_FORMATS: [PixelFormat; 10] =
    [GL_RGB, GL_RGBA, GL_BGR, GL_BGRA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA, GL_RED, GL_GREEN, GL_BLUE];

/// Enough bytes for 16 × 16 pixels, or a stipple, under any storage modes that are set here.
pub fn noise(g: &mut Generator) -> Data {
    let seed = g.bits() % 1000;
    Data::Noise(seed, argument::noise(seed, 2048))
}

/// Enough for `width` × `height` pixels, likewise. Small images come in every type.
pub fn image(g: &mut Generator, width: i32, height: i32) -> Data {
    let count = 4 * 20 * (height + 3);
    one_of!(g;
        8 => noise(g),
        1 => if width * height > 4 {
            noise(g)
        } else {
            Data::Floats((0..count).map(|_| g.channel()).collect())
        },
        1 => if width * height > 4 {
            noise(g)
        } else {
            Data::UnsignedShorts((0..count).map(|_| g.bits() as u16).collect())
        },
    )
}

pub const PIXELS: Topic = Topic { start: raster_pos, step };

fn step(g: &mut Generator) {
    // The raster position's coordinates are mostly 0, which is no direction to a cube map.
    super::units::switch_off(g);
    g.maybe(2, raster_pos);
    // Mesa does not fog them by the raster position's distance.
    emit!(g, Disable(GL_FOG));
    let (width, height) = (g.int(0..=16), g.int(0..=12));
    let (x, y) = (g.int(0..=WIDTH - width), g.int(0..=HEIGHT - height));
    one_of!(g;
        4 => {
            let [x, y, dx, dy] = g.floats(-3.0, 8.0).map(|v| if g.whole_pixels { v.round() } else { v });
            untextured(g);
            emit!(g, Bitmap(width, height, x, y, dx, dy, noise(g)));
        },
        4 => {
            let pixels = image(g, width, height);
            emit!(g, DrawPixels(width, height, g.pick(&COLOR_FORMATS), pixels.kind(), pixels));
        },
        1 => {
            let format = g.pick(&[GL_DEPTH_COMPONENT, GL_STENCIL_INDEX]);
            untextured(g);
            emit!(g, DrawPixels(width, height, format, GL_UNSIGNED_BYTE, noise(g)));
        },
        3 => {
            untextured(g);
            emit!(g, CopyPixels(x, y, width, height, g.pick(&[GL_COLOR, GL_COLOR, GL_COLOR, GL_DEPTH, GL_STENCIL])));
        },
        2 => emit!(g, PixelZoom(g.pick(&[1.0, 2.0, 3.0, -1.0, 0.6]), g.pick(&[1.0, 2.0, -1.0, -2.0, 1.3]))),
        3 => storage(g),
        2 => packed(g, width, height),
        3 => transfer(g, [x, y, width, height]),
        2 => emit!(g, Ask(Question::Bytes([x, y, width, height], g.pick(&COLOR_FORMATS)))),
    )
}

fn packed(g: &mut Generator, width: i32, height: i32) {
    let (kind, format, bytes) = g.pick(&argument::packed_types().collect::<Vec<_>>());
    let count = 0..24 * (height + 3);
    let pixels = match bytes {
        1 => noise(g),
        2 => Data::UnsignedShorts(count.map(|_| g.bits() as u16).collect()),
        _ => Data::UnsignedInts(count.map(|_| g.bits() as u32).collect()),
    };
    emit!(g, PixelStore(GL_UNPACK_SWAP_BYTES, g.int(0..=1)));
    emit!(g, DrawPixels(width, height, format, kind, pixels));
    // Swapped floats would be of any size.
    emit!(g, PixelStore(GL_UNPACK_SWAP_BYTES, 0));
}

/// Scales stay below 1, so as not to magnify rounding. A table would magnify it too, so
/// `GL_MAP_COLOR` has fixed tests instead.
fn transfer(g: &mut Generator, [x, y, width, height]: [i32; 4]) {
    untextured(g);
    emit!(g, PushAttrib(GL_PIXEL_MODE_BIT));
    for _ in 0..g.int(1..=4) {
        let [share] = g.floats(0.0, 1.0);
        let table = Data::Floats((0..4).map(|_| g.int(0..=255) as f32).collect());
        one_of!(g;
            3 => emit!(g, PixelTransfer(g.pick(&[GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE.into()]), share)),
            3 => emit!(g, PixelTransfer(g.pick(&[GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS]), share / 2.0)),
            1 => emit!(g, PixelTransfer(g.pick(&[GL_DEPTH_SCALE, GL_DEPTH_BIAS]), share)),
            1 => emit!(g, PixelTransfer(g.pick(&[GL_INDEX_SHIFT, GL_INDEX_OFFSET, GL_MAP_STENCIL]), g.int(-2..=2) as f32)),
            1 => emit!(g, PixelMap(g.pick(&[GL_PIXEL_MAP_S_TO_S, GL_PIXEL_MAP_R_TO_R]), g.int(0..=4), table)),
            1 => emit!(g, PassThrough(share)),
        );
    }
    // Mesa can draw stencil values without shifting or mapping them, so they are only read.
    let format = g.pick(&[GL_RGBA, GL_RGB, GL_LUMINANCE, GL_DEPTH_COMPONENT, GL_BGRA]);
    one_of!(g;
        3 => emit!(g, DrawPixels(width, height, format, GL_UNSIGNED_BYTE, noise(g))),
        1 => emit!(g, CopyPixels(x, y, width, height, GL_COLOR)),
        1 => emit!(g, Ask(Question::Bytes([x, y, width, height], g.pick(&[GL_RGBA, GL_STENCIL_INDEX])))),
    );
    emit!(g, PopAttrib());
}

/// Mesa textures bitmaps at the wrong coordinates, and depths and copied pixels not at all.
fn untextured(g: &mut Generator) {
    emit!(g, Disable(GL_TEXTURE_1D.into()));
    emit!(g, Disable(GL_TEXTURE_2D.into()));
}

fn raster_pos(g: &mut Generator) {
    let [x, y, z] = g.point();
    // Mesa lights and sphere-maps the raster position without taking it fully to eye coordinates.
    for capability in [GL_NORMALIZE, GL_RESCALE_NORMAL, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T] {
        emit!(g, Disable(capability));
    }
    if !g.homogeneous {
        emit!(g, Disable(GL_LIGHTING));
    }
    // It also drops a separate highlight.
    emit!(g, LightModelControl(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR));
    one_of!(g;
        2 => emit!(g, RasterPos2(x, y)),
        2 => emit!(g, RasterPos3(x, y, z)),
        1 => {
            let w = if g.homogeneous { 2.0 } else { 1.0 };
            emit!(g, RasterPos4(w * x, w * y, w * z, w));
        },
    )
}

pub fn storage(g: &mut Generator) {
    let skips = [GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS];
    one_of!(g;
        3 => emit!(g, PixelStore(g.pick(&[GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT]), g.pick(&[1, 2, 4, 8]))),
        2 => emit!(g, PixelStore(g.pick(&[GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH]), g.pick(&[0, 19, 20]))),
        2 => emit!(g, PixelStore(g.pick(&skips), g.int(0..=2))),
        1 => emit!(g, PixelStore(GL_UNPACK_LSB_FIRST, g.int(0..=1))),
        1 => if g.depth < 3 {
            g.between(Call::PushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT), Call::PopClientAttrib());
        },
    )
}
