//! Pixel transfer, packed types and integer attributes, against Mesa and the specification.

#![allow(unsafe_code)]

use glstack::prelude::*;

use crate::judge::{GLSTACK, MESA, disagreement};
use crate::mesa::Mesa;
use crate::native;
use crate::sequences::Call::{self, *};
use crate::sequences::argument::{Data, noise, packed_types};
use crate::sequences::{HEIGHT, Question, Random, WIDTH};

fn assert_agrees(calls: &[Call]) {
    // Mesa starts with masks of 8 bits.
    let masks = [StencilFunc(GL_ALWAYS, 0, 255), StencilMask(255)];
    assert_eq!(disagreement(MESA, GLSTACK, &[&masks, calls].concat(), 0), None);
}

fn bytes() -> Data {
    Data::Noise(1, noise(1, 256))
}

fn arithmetic() -> [Vec<Call>; 2] {
    let scaled = vec![PixelTransfer(GL_RED_SCALE, 0.5), PixelTransfer(GL_BLUE_BIAS, -0.25)];
    let maps = [GL_PIXEL_MAP_R_TO_R, GL_PIXEL_MAP_G_TO_G, GL_PIXEL_MAP_B_TO_B, GL_PIXEL_MAP_A_TO_A];
    let tables = maps.map(|map| PixelMap(map, 4, Data::Floats(vec![1.0, 0.25, 2.0, 0.5])));
    [scaled.clone(), [&scaled[..], &tables, &[PixelTransfer(GL_MAP_COLOR, 1.0)]].concat()]
}

#[test]
fn reading_goes_through_the_tables() {
    for settings in arithmetic() {
        assert_agrees(&[vec![DrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, bytes())], settings].concat());
    }
    assert_agrees(&[
        DrawPixels(8, 8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, bytes()),
        PixelMap(GL_PIXEL_MAP_S_TO_S, 4, Data::Floats(vec![9.0, 200.0, 3.0, 77.0])),
        PixelTransfer(GL_INDEX_SHIFT, -2.0),
        PixelTransfer(GL_INDEX_OFFSET, 1.0),
        PixelTransfer(GL_MAP_STENCIL, 1.0),
        PixelTransfer(GL_DEPTH_SCALE, 0.5),
        PixelTransfer(GL_DEPTH_BIAS, 0.125),
    ]);
}

#[test]
fn textures_take_the_transfer_that_holds_when_their_list_is_called() {
    let floats = Data::Floats(noise(2, 256).into_iter().map(|byte| f32::from(byte) / 130.0).collect());
    let target = GL_TEXTURE_2D;
    for upload in [
        TexImage2d(target, 0, GL_RGBA.into(), 8, 8, 0, GL_RGBA, GL_FLOAT, floats),
        TexSubImage2d(target, 0, 2, 2, 4, 4, GL_RGB, GL_UNSIGNED_BYTE, bytes()),
        CopyTexImage2d(target, 0, GL_RGBA.into(), 0, 0, 8, 8, 0),
    ] {
        for settings in arithmetic() {
            let before = vec![
                DrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, bytes()),
                TexImage2d(target, 0, GL_RGBA.into(), 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes()),
                NewList(1, GL_COMPILE),
                upload.clone(),
                EndList(),
                PushAttrib(GL_PIXEL_MODE_BIT),
            ];
            let mut calls =
                [before, settings, vec![CallList(1), PopAttrib(), Enable(target.into())]].concat();
            calls.extend(
                [GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER]
                    .map(|name| TexFilter(target, name, GL_NEAREST)),
            );
            calls.push(Begin(GL_QUADS));
            for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
                calls.extend([TexCoord2(s, t), Vertex2(2.0 * s - 1.0, 2.0 * t - 1.0)]);
            }
            calls.push(End());
            if !matches!(upload, CopyTexImage2d(..)) {
                assert_agrees(&calls);
                continue;
            }
            // A copy is defined as an upload of the same pixels, which under transfer Mesa's is not.
            calls.push(Ask(Question::Bytes([0, 0, WIDTH, HEIGHT], GL_RGBA)));
            let copied = GLSTACK(&calls, 0).pop();
            calls[3] = calls[1].clone();
            assert!(GLSTACK(&calls, 0).pop() == copied);
        }
    }
}

#[test]
fn packed_types_and_swapped_bytes_are_read_as_mesa_reads_them() {
    let (mesa, gl) = (Mesa::new(8, 8), &mut Gl::headless(8, 8).unwrap());
    let plain = [(GL_UNSIGNED_SHORT, GL_RED, 2), (GL_FLOAT, GL_RED, 4)];
    for (kind, format, width) in packed_types().chain(plain) {
        for swap in [0, 1] {
            let calls =
                [DrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, bytes()), PixelStore(GL_PACK_SWAP_BYTES, swap)];
            let mut wanted = [0u32; 64];
            // SAFETY: the calls carry their data, and no pixel that is read has more than four bytes.
            mesa.run(|api| unsafe {
                calls.iter().for_each(|call| drop(native::make(api, call, &mut [])));
                api.glReadPixels(0, 0, 8, 8, format.code(), kind.code(), wanted.as_mut_ptr().cast());
            });
            calls.iter().for_each(|call| drop(call.make(gl)));
            let (mut got, mut floats) = ([0u32; 64], [0f32; 64]);
            gl.read_pixels(0, 0, 8, 8, format, kind, &mut got);
            let wanted = wanted.map(u32::to_le_bytes);
            let wanted = wanted
                .as_flattened()
                .chunks(width)
                .map(|x| x.iter().rfold(0, |all, &x| all << 8 | u32::from(x)));
            if kind == GL_FLOAT {
                gl.read_pixels(0, 0, 8, 8, format, kind, &mut floats);
                let value = |bits: u32| f32::from_bits(if swap == 1 { bits.swap_bytes() } else { bits });
                assert!(wanted.zip(floats).all(|(a, b)| (value(a) - value(b.to_bits())).abs() < 1e-6));
            } else {
                assert_eq!(wanted.take(64).collect::<Vec<_>>(), got, "{kind}, {format}, {swap}");
            }
        }
    }
}

#[test]
fn drawn_pixels_take_the_nearest_entry_of_a_table() {
    let gl = &mut Gl::headless(3, 1).unwrap();
    gl.pixel_mapusv(GL_PIXEL_MAP_R_TO_R, 3, [65535, 0, 13107]);
    gl.pixel_transfer(GL_MAP_COLOR, true);
    gl.draw_pixels(3, 1, GL_RED, GL_FLOAT, [0.24, 0.26, 0.76]);
    assert_eq!([0, 1, 2].map(|x| gl.picture().pixel(x, 0).unwrap()[0]), [255, 0, 51]);
    let (mut floats, mut integers) = ([0f32; 3], [0u32; 3]);
    gl.get_pixel_mapfv(GL_PIXEL_MAP_R_TO_R, &mut floats);
    gl.get_pixel_mapuiv(GL_PIXEL_MAP_R_TO_R, &mut integers);
    assert_eq!((floats, &integers[..2]), ([1.0, 0.0, 0.2], &[u32::MAX, 0][..]));
}

#[test]
fn bad_tables_types_and_faces_are_refused() {
    let refusals: [(fn(&mut Gl), _); 10] = [
        (|gl| gl.pixel_map(GL_PIXEL_MAP_R_TO_R, 0, [0.0]), GL_INVALID_VALUE),
        (|gl| gl.pixel_map(GL_PIXEL_MAP_R_TO_R, 2, [0.0]), GL_INVALID_VALUE),
        (|gl| gl.pixel_map(GL_PIXEL_MAP_S_TO_S, 3, [0.0; 3]), GL_INVALID_VALUE),
        (|gl| gl.get_pixel_mapfv(GL_PIXEL_MAP_R_TO_R, &mut [0.0; 0]), GL_INVALID_VALUE),
        (|gl| gl.draw_pixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, [0]), GL_INVALID_OPERATION),
        (|gl| gl.color_pointer(3, GL_UNSIGNED_SHORT_5_6_5, 0, [0; 3]), GL_INVALID_ENUM),
        (|gl| gl.call_lists(1, GL_UNSIGNED_INT_8_8_8_8, [1]), GL_INVALID_ENUM),
        (|gl| gl.cull_face(GL_BACK_LEFT), GL_INVALID_ENUM),
        (|gl| gl.material(GL_FRONT_LEFT, GL_SHININESS, 1), GL_INVALID_ENUM),
        (|gl| gl.draw_buffer(GL_BACK_LEFT), GL_NO_ERROR),
    ];
    let gl = &mut Gl::headless(1, 1).unwrap();
    for (row, (call, error)) in refusals.into_iter().enumerate() {
        call(gl);
        assert_eq!(gl.get_error(), error, "row {row}");
    }
}

#[test]
fn integer_colours_and_normals_are_scaled_as_in_mesa() {
    let (mesa, gl, random) = (Mesa::new(1, 1), &mut Gl::headless(1, 1).unwrap(), &mut Random::new(0));
    macro_rules! compare {
        ($query:ident $number:ty: $c:ident $plain:ident $array:ident($($x:ident)*)) => {{
            $(let $x = random.bits() as $number;)*
            let (mut wanted, mut got) = ([0f32; 4], [[0f32; 4]; 2]);
            // SAFETY: there is room for a colour.
            mesa.run(|api| unsafe {
                api.$c($($x),*);
                api.glGetFloatv($query.code(), wanted.as_mut_ptr());
            });
            gl.$plain($($x),*);
            gl.get_floatv($query, &mut got[0]);
            gl.$array([$($x),*]);
            gl.get_floatv($query, &mut got[1]);
            let is_near = |got: &[f32; 4]| (0..4).all(|i| (got[i] - wanted[i]).abs() < 1e-6);
            assert!(got.iter().all(is_near), "{}: {wanted:?}, {got:?}", stringify!($c));
        }};
    }
    compare!(GL_CURRENT_COLOR i8: glColor3b color3b color3bv(r g b));
    compare!(GL_CURRENT_COLOR i16: glColor3s color3s color3sv(r g b));
    compare!(GL_CURRENT_COLOR i32: glColor3i color3i color3iv(r g b));
    compare!(GL_CURRENT_COLOR u16: glColor3us color3us color3usv(r g b));
    compare!(GL_CURRENT_COLOR u32: glColor3ui color3ui color3uiv(r g b));
    compare!(GL_CURRENT_COLOR i8: glColor4b color4b color4bv(r g b a));
    compare!(GL_CURRENT_COLOR i16: glColor4s color4s color4sv(r g b a));
    compare!(GL_CURRENT_COLOR i32: glColor4i color4i color4iv(r g b a));
    compare!(GL_CURRENT_COLOR u16: glColor4us color4us color4usv(r g b a));
    compare!(GL_CURRENT_COLOR u32: glColor4ui color4ui color4uiv(r g b a));
    compare!(GL_CURRENT_NORMAL i8: glNormal3b normal3b normal3bv(x y z));
    compare!(GL_CURRENT_NORMAL i16: glNormal3s normal3s normal3sv(x y z));
    compare!(GL_CURRENT_NORMAL i32: glNormal3i normal3i normal3iv(x y z));
}

#[test]
fn the_older_polygon_offset_is_a_depth() {
    let gl = &mut Gl::headless(1, 1).unwrap();
    gl.enable(GL_DEPTH_TEST);
    gl.enable(GL_POLYGON_OFFSET_EXT);
    gl.polygon_offset_ext(0, 0.125);
    gl.rect(-1, -1, 1, 1);
    let mut depth = 0f32;
    gl.read_pixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth);
    assert!((depth - 0.625).abs() < 1e-4, "{depth}");
}
