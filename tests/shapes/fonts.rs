//! Text against freeglut's, and the making of the embedded font files.

#![allow(unsafe_code)]

use std::ffi::c_char;
use std::path::Path;
use std::{fs, slice};

use glstack::prelude::*;

use crate::real::{Pointer, glut, symbol};
use crate::stage::{Stage, View};

/// The font, freeglut's handle for it, freeglut's table of it, and the embedded file.
const BITMAP_FONTS: [(BitmapFont, &str, &str, &str); 7] = [
    (GLUT_BITMAP_8_BY_13, "glutBitmap8By13", "fgFontFixed8x13", "fixed_8_by_13"),
    (GLUT_BITMAP_9_BY_15, "glutBitmap9By15", "fgFontFixed9x15", "fixed_9_by_15"),
    (GLUT_BITMAP_HELVETICA_10, "glutBitmapHelvetica10", "fgFontHelvetica10", "helvetica_10"),
    (GLUT_BITMAP_HELVETICA_12, "glutBitmapHelvetica12", "fgFontHelvetica12", "helvetica_12"),
    (GLUT_BITMAP_HELVETICA_18, "glutBitmapHelvetica18", "fgFontHelvetica18", "helvetica_18"),
    (GLUT_BITMAP_TIMES_ROMAN_10, "glutBitmapTimesRoman10", "fgFontTimesRoman10", "times_roman_10"),
    (GLUT_BITMAP_TIMES_ROMAN_24, "glutBitmapTimesRoman24", "fgFontTimesRoman24", "times_roman_24"),
];
const STROKE_FONTS: [(StrokeFont, &str, &str, &str); 2] = [
    (GLUT_STROKE_ROMAN, "glutStrokeRoman", "fgStrokeRoman", "stroke_roman"),
    (GLUT_STROKE_MONO_ROMAN, "glutStrokeMonoRoman", "fgStrokeMonoRoman", "stroke_mono_roman"),
];

/// All of Latin-1 in texts of three short lines, each as Rust and as C holds it.
fn texts() -> impl Iterator<Item = (String, Vec<u8>)> {
    (1..=255).step_by(9).map(|first: u8| {
        let codes: Vec<u8> = (first..=first.saturating_add(8)).collect();
        let mut bytes = codes.chunks(3).collect::<Vec<_>>().join(&b'\n');
        let text = bytes.iter().copied().map(char::from).collect();
        bytes.push(0);
        (text, bytes)
    })
}

#[test]
#[ignore = "needs freeglut"]
fn bitmap_text_is_drawn_and_measured_as_freegluts() {
    let (mut stage, glut) = (Stage::new(View::Plain), glut());
    for (font, handle, ..) in BITMAP_FONTS {
        let mut drawn = 0;
        for (text, bytes) in texts() {
            let ours = |gl: &mut Gl| {
                gl.raster_pos2(3, 68);
                gl.bitmap_string(font, &text);
                gl.bitmap_character(font, bytes[0]);
            };
            // SAFETY: the types are freeglut's, the text ends in a zero, and a context is current.
            unsafe {
                let (handle, string) = (symbol::<Pointer>(&glut, handle), bytes.as_ptr());
                drawn += stage.compare(&format!("{font:?} {text:?}"), ours, |gl| {
                    gl.glRasterPos2f(3.0, 68.0);
                    c!(glut, "glutBitmapString", (handle => Pointer, string => *const u8));
                    c!(glut, "glutBitmapCharacter", (handle => Pointer, bytes[0].into() => i32));
                });
                let gl = &stage.gl;
                assert_eq!(
                    gl.bitmap_length(font, &text),
                    c!(glut, "glutBitmapLength", (handle => Pointer, string => *const u8) -> i32)
                );
                assert_eq!(
                    gl.bitmap_width(font, bytes[0]),
                    c!(glut, "glutBitmapWidth", (handle => Pointer, bytes[0].into() => i32) -> i32)
                );
                assert_eq!(gl.bitmap_height(font), c!(glut, "glutBitmapHeight", (handle => Pointer) -> i32));
            }
        }
        assert!(drawn > 2000, "{font:?} drew {drawn} pixels");
    }
}

#[test]
#[ignore = "needs freeglut"]
fn stroke_text_is_drawn_and_measured_as_freegluts() {
    let (mut stage, glut) = (Stage::new(View::Plain), glut());
    for (font, handle, ..) in STROKE_FONTS {
        let mut drawn = 0;
        for (text, bytes) in texts() {
            let ours = |gl: &mut Gl| {
                gl.load_identity();
                gl.translate(2.3, 70.3, 0);
                gl.scale(0.2, 0.2, 1);
                gl.stroke_string(font, &text);
                gl.stroke_character(font, bytes[0]);
            };
            // SAFETY: the types are freeglut's, the text ends in a zero, and a context is current.
            unsafe {
                let (handle, string) = (symbol::<Pointer>(&glut, handle), bytes.as_ptr());
                drawn += stage.compare(&format!("{font:?} {text:?}"), ours, |gl| {
                    gl.glLoadIdentity();
                    gl.glTranslatef(2.3, 70.3, 0.0);
                    gl.glScalef(0.2, 0.2, 1.0);
                    c!(glut, "glutStrokeString", (handle => Pointer, string => *const u8));
                    c!(glut, "glutStrokeCharacter", (handle => Pointer, bytes[0].into() => i32));
                });
                let gl = &stage.gl;
                assert_eq!(
                    gl.stroke_length(font, &text),
                    c!(glut, "glutStrokeLength", (handle => Pointer, string => *const u8) -> i32)
                );
                assert_eq!(
                    gl.stroke_width(font, bytes[0]),
                    c!(glut, "glutStrokeWidth", (handle => Pointer, bytes[0].into() => i32) -> i32)
                );
                assert_eq!(gl.stroke_height(font), c!(glut, "glutStrokeHeight", (handle => Pointer) -> f32));
            }
        }
        assert!(drawn > 2000, "{font:?} drew {drawn} pixels");
    }
}

#[test]
fn text_ignores_the_pixel_store_and_works_in_lists() {
    let mut gl = Gl::headless(80, 40).unwrap();
    let write = |gl: &mut Gl, text| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.raster_pos2(-0.9, 0.1);
        gl.bitmap_string(GLUT_BITMAP_HELVETICA_18, text);
    };
    write(&mut gl, "Wé?\nab");
    let plain = gl.picture();
    assert!(plain.rgba().contains(&255));

    gl.pixel_store(GL_UNPACK_ALIGNMENT, 8);
    gl.pixel_store(GL_UNPACK_ROW_LENGTH, 100);
    gl.pixel_store(GL_UNPACK_LSB_FIRST, 1);
    let list = gl.with_list(|gl| write(gl, "Wéθ\nab"));
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.call_list(list);
    assert_eq!(gl.picture(), plain);
    let mut row_length = [0];
    gl.get_integerv(GL_UNPACK_ROW_LENGTH, &mut row_length);
    assert_eq!(row_length, [100]);
}

#[test]
#[ignore = "needs freeglut"]
fn embedded_fonts_are_freegluts() {
    let glut = glut();
    // SAFETY: each table has the layout that its reader is given.
    let bitmaps = BITMAP_FONTS
        .map(|(_, _, table, file)| (file, unsafe { bitmap_file(&*symbol::<*const _>(&glut, table)) }));
    // SAFETY: as above.
    let strokes = STROKE_FONTS
        .map(|(_, _, table, file)| (file, unsafe { stroke_file(&*symbol::<*const _>(&glut, table)) }));

    let fresh = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fonts");
    let embedded = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/gl/shapes/fonts/data");
    fs::create_dir_all(&fresh).unwrap();
    let mut stale = Vec::new();
    for (name, bytes) in bitmaps.into_iter().chain(strokes) {
        let file = format!("{name}.bin");
        fs::write(fresh.join(&file), &bytes).unwrap();
        if fs::read(embedded.join(&file)).unwrap() != bytes {
            stale.push(file);
        }
    }
    assert!(stale.is_empty(), "{stale:?} differ from those in {}", fresh.display());
}

#[repr(C)]
struct BitmapTable {
    name: *const c_char,
    count: i32,
    height: i32,
    /// Each is a width and then rows.
    glyphs: *const [*const u8; 256],
    origin: [f32; 2],
}

#[repr(C)]
struct StrokeTable {
    name: *const c_char,
    count: i32,
    height: f32,
    glyphs: *const [*const StrokeGlyph; 128],
}

#[repr(C)]
struct StrokeGlyph {
    advance: f32,
    count: i32,
    strokes: *const Stroke,
}

#[repr(C)]
struct Stroke {
    count: i32,
    points: *const f32,
}

unsafe fn bitmap_file(table: &BitmapTable) -> Vec<u8> {
    assert_eq!(table.count, 256);
    let mut file = vec![table.height as u8, table.origin[0] as u8, table.origin[1] as u8];
    // SAFETY: the table has 256 glyphs, each as long as its width and the height make it.
    unsafe {
        for &glyph in &(&*table.glyphs)[1..] {
            file.extend(slice::from_raw_parts(
                glyph,
                1 + usize::from((*glyph).div_ceil(8)) * table.height as usize,
            ));
        }
    }
    file
}

unsafe fn stroke_file(table: &StrokeTable) -> Vec<u8> {
    assert_eq!(table.count, 128);
    let mut numbers = Vec::new();
    // SAFETY: the table has 128 glyphs, some of them null, and each count is that of its array.
    unsafe {
        for glyph in (*table.glyphs).map(|glyph| glyph.as_ref()) {
            let (advance, count, strokes) =
                glyph.map_or((0.0, 0, std::ptr::null()), |glyph| (glyph.advance, glyph.count, glyph.strokes));
            numbers.extend([advance, count as f32]);
            for stroke in (0..count as usize).map(|index| &*strokes.add(index)) {
                numbers.push(stroke.count as f32);
                numbers.extend(slice::from_raw_parts(stroke.points, 2 * stroke.count as usize));
            }
        }
    }
    numbers.into_iter().flat_map(f32::to_le_bytes).collect()
}
