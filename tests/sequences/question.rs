//! The calls that answer: errors, queries, pixels and hits.

use std::fmt;

use glstack::prelude::*;

use super::argument::{Argument, Value};

/// Room for the longest answer to a query, filled with a number that no call answers with.
pub const ROOM: usize = 16;
pub const UNTOUCHED: i8 = -77;
/// Room for the pixels of the whole canvas.
pub const PIXEL_ROOM: usize = 4 * (super::WIDTH * super::HEIGHT) as usize;

thread_local!(static HITS: SelectBuffer = SelectBuffer::new());

#[derive(Clone, Debug)]
pub enum Question {
    Error,
    Floats(Query),
    Doubles(Query),
    Integers(Query),
    Booleans(Query),
    Enabled(Capability),
    IsList(u32),
    IsBuffer(u32),
    IsQuery(u32),
    /// Of the buffer that is bound to `GL_ARRAY_BUFFER`.
    Buffer(BufferParameter),
    Samples(u32),
    IsTexture(u32),
    Light(Light, LightingParameter),
    Material(Face, LightingParameter),
    ClipPlane(ClipPlane),
    TexParameter(TextureTarget, TextureParameter),
    TexLevel(TextureTarget, i32, TextureLevelParameter),
    TexEnv(TexEnvParameter),
    TexGen(TexCoord, TexGenParameter),
    /// Reads x, y, width and height as unsigned bytes.
    Bytes([i32; 4], PixelFormat),
    Depths([i32; 4]),
    /// Starts selecting, with a buffer of this size.
    Select(i32),
    /// Stops selecting. The answer is the count and then the records.
    Hits,
}

/// The numbers that `get` leaves in a buffer.
pub fn filled<T: Copy + Into<f64>>(filler: T, room: usize, get: impl FnOnce(&mut [T])) -> Vec<f64> {
    let mut buffer = vec![filler; room];
    get(&mut buffer);
    buffer.into_iter().map(T::into).collect()
}

pub fn floats(get: impl FnOnce(&mut [f32])) -> Vec<f64> {
    filled(UNTOUCHED.into(), ROOM, get)
}

/// The count and the records, with depths from 0 to 1.
pub fn hits(count: i32, mut buffer: &[u32]) -> Vec<f64> {
    let mut answer = vec![count.into()];
    for _ in 0..count {
        let Some((record, rest)) = buffer.first().and_then(|&n| buffer.split_at_checked(3 + n as usize))
        else {
            break;
        };
        // In Mesa a depth of 1 overflows to 0, so the two count as one.
        let depth = |number: u32| (f64::from(number) / f64::from(u32::MAX) + 1e-3).fract();
        answer.extend([record[0].into(), depth(record[1]), depth(record[2])]);
        answer.extend(record[3..].iter().map(|&name| f64::from(name)));
        buffer = rest;
    }
    answer
}

impl Question {
    pub fn ask(&self, gl: &mut Gl) -> Vec<f64> {
        match *self {
            Self::Error => vec![gl.get_error().code().into()],
            Self::Floats(name) => floats(|out| gl.get_floatv(name, out)),
            Self::Doubles(name) => filled(f64::from(UNTOUCHED), ROOM, |out| gl.get_doublev(name, out)),
            Self::Integers(name) => filled(i32::from(UNTOUCHED), ROOM, |out| gl.get_integerv(name, out)),
            Self::Booleans(name) => filled(0u8, ROOM, |out| gl.get_booleanv(name, out)),
            Self::Enabled(capability) => vec![gl.is_enabled(capability).into()],
            Self::IsList(list) => vec![gl.is_list(list).into()],
            Self::IsBuffer(buffer) => vec![gl.is_buffer(buffer).into()],
            Self::IsQuery(query) => vec![gl.is_query(query).into()],
            Self::Buffer(name) => floats(|out| gl.get_buffer_parameteriv(GL_ARRAY_BUFFER, name, out)),
            Self::Samples(query) => floats(|out| gl.get_query_objectiv(query, GL_QUERY_RESULT, out)),
            Self::IsTexture(texture) => vec![gl.is_texture(texture).into()],
            Self::Light(light, name) => floats(|out| gl.get_lightfv(light, name, out)),
            Self::Material(face, name) => floats(|out| gl.get_materialfv(face, name, out)),
            Self::ClipPlane(plane) => filled(f64::from(UNTOUCHED), ROOM, |out| gl.get_clip_plane(plane, out)),
            Self::TexParameter(target, name) => floats(|out| gl.get_tex_parameterfv(target, name, out)),
            Self::TexLevel(target, level, name) => filled(i32::from(UNTOUCHED), ROOM, |out| {
                gl.get_tex_level_parameteriv(target, level, name, out)
            }),
            Self::TexEnv(name) => floats(|out| gl.get_tex_envfv(GL_TEXTURE_ENV, name, out)),
            Self::TexGen(coordinate, name) => floats(|out| gl.get_tex_genfv(coordinate, name, out)),
            Self::Bytes([x, y, width, height], format) => filled(UNTOUCHED as u8, PIXEL_ROOM, |out| {
                gl.read_pixels(x, y, width, height, format, GL_UNSIGNED_BYTE, out)
            }),
            Self::Depths([x, y, width, height]) => filled(0f32, PIXEL_ROOM / 4, |out| {
                gl.read_pixels(x, y, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, out)
            }),
            Self::Select(size) => {
                HITS.with(|buffer| gl.select_buffer(size, buffer));
                vec![gl.render_mode(GL_SELECT).into()]
            }
            Self::Hits => hits(gl.render_mode(GL_RENDER), &HITS.with(SelectBuffer::to_vec)),
        }
    }

    pub fn visit(&mut self, change: &mut dyn FnMut(Value)) {
        match self {
            Self::IsList(name) | Self::IsTexture(name) => name.visit(change),
            Self::TexLevel(_, number, _) | Self::Select(number) => number.visit(change),
            Self::Bytes(rectangle, _) | Self::Depths(rectangle) => rectangle.visit(change),
            _ => {}
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Error => write!(f, "gl.get_error();"),
            Self::Floats(name) => write!(f, "gl.get_floatv({name}, &mut floats);"),
            Self::Doubles(name) => write!(f, "gl.get_doublev({name}, &mut doubles);"),
            Self::Integers(name) => write!(f, "gl.get_integerv({name}, &mut integers);"),
            Self::Booleans(name) => write!(f, "gl.get_booleanv({name}, &mut booleans);"),
            Self::Enabled(capability) => write!(f, "gl.is_enabled({capability});"),
            Self::IsList(list) => write!(f, "gl.is_list({list});"),
            Self::IsBuffer(buffer) => write!(f, "gl.is_buffer({buffer});"),
            Self::IsQuery(query) => write!(f, "gl.is_query({query});"),
            Self::Buffer(name) => {
                write!(f, "gl.get_buffer_parameteriv(GL_ARRAY_BUFFER, {name}, &mut integers);")
            }
            Self::Samples(query) => {
                write!(f, "gl.get_query_objectiv({query}, GL_QUERY_RESULT, &mut integers);")
            }
            Self::IsTexture(texture) => write!(f, "gl.is_texture({texture});"),
            Self::Light(light, name) => write!(f, "gl.get_lightfv({light}, {name}, &mut floats);"),
            Self::Material(face, name) => write!(f, "gl.get_materialfv({face}, {name}, &mut floats);"),
            Self::ClipPlane(plane) => write!(f, "gl.get_clip_plane({plane}, &mut doubles);"),
            Self::TexParameter(target, name) => {
                write!(f, "gl.get_tex_parameterfv({target}, {name}, &mut floats);")
            }
            Self::TexLevel(target, level, name) => {
                write!(f, "gl.get_tex_level_parameteriv({target}, {level}, {name}, &mut integers);")
            }
            Self::TexEnv(name) => write!(f, "gl.get_tex_envfv(GL_TEXTURE_ENV, {name}, &mut floats);"),
            Self::TexGen(coordinate, name) => {
                write!(f, "gl.get_tex_genfv({coordinate}, {name}, &mut floats);")
            }
            Self::Bytes([x, y, w, h], format) => {
                write!(f, "gl.read_pixels({x}, {y}, {w}, {h}, {format}, GL_UNSIGNED_BYTE, &mut bytes);")
            }
            Self::Depths([x, y, w, h]) => {
                write!(f, "gl.read_pixels({x}, {y}, {w}, {h}, GL_DEPTH_COMPONENT, GL_FLOAT, &mut floats);")
            }
            Self::Select(size) => write!(f, "gl.select_buffer({size}, &hits); gl.render_mode(GL_SELECT);"),
            Self::Hits => write!(f, "gl.render_mode(GL_RENDER);"),
        }
    }
}
