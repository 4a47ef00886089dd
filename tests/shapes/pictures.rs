//! Picture files as textures. The simple formats are written here byte by byte.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use glstack::prelude::*;
use glstack::{ErrorKind, Picture};
use image::ImageFormat;

/// Rows of 5 pixels need padding in a BMP, and neither side is a power of two.
const WIDTH: usize = 5;
const HEIGHT: usize = 3;

/// Counted from the top left. No two are alike.
fn colour(x: usize, y: usize) -> [u8; 3] {
    [50 * x as u8 + 10, 100 * y as u8 + 20, 200]
}

fn rows<const N: usize>(from_top: bool, padding: usize, pixel: impl Fn(usize, usize) -> [u8; N]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for row in 0..HEIGHT {
        bytes.extend((0..WIDTH).flat_map(|x| pixel(x, if from_top { row } else { HEIGHT - 1 - row })));
        bytes.resize(bytes.len().next_multiple_of(padding), 0);
    }
    bytes
}

fn bgr(x: usize, y: usize) -> [u8; 3] {
    let [red, green, blue] = colour(x, y);
    [blue, green, red]
}

/// With the fourth byte 0, as paint programs leave it.
fn bgrx(x: usize, y: usize) -> [u8; 4] {
    let [blue, green, red] = bgr(x, y);
    [blue, green, red, 0]
}

fn bmp_file([width, height]: [i32; 2], bits: i32, palette: &[u8], pixels: &[u8]) -> Vec<u8> {
    let start = 54 + palette.len() as i32;
    let header = [
        start + pixels.len() as i32,
        0,
        start,
        40,
        width,
        height,
        bits << 16 | 1,
        0,
        0,
        0,
        0,
        palette.len() as i32 / 4,
        0,
    ];
    [b"BM", header.map(i32::to_le_bytes).as_flattened(), palette, pixels].concat()
}

fn bmp(bits: i32, from_top: bool) -> Vec<u8> {
    let size = [WIDTH as i32, if from_top { -(HEIGHT as i32) } else { HEIGHT as i32 }];
    match bits {
        8 => bmp_file(size, 8, &rows(true, 1, bgrx), &rows(from_top, 4, |x, y| [(y * WIDTH + x) as u8])),
        24 => bmp_file(size, 24, &[], &rows(from_top, 4, bgr)),
        _ => bmp_file(size, 32, &[], &rows(from_top, 4, bgrx)),
    }
}

fn tga(bits: u8, from_top: bool) -> Vec<u8> {
    let header = vec![
        0,
        0,
        2,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        WIDTH as u8,
        0,
        HEIGHT as u8,
        0,
        bits,
        u8::from(from_top) << 5,
    ];
    [header, if bits == 24 { rows(from_top, 1, bgr) } else { rows(from_top, 1, bgrx) }].concat()
}

fn encoded(image: image::RgbImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

fn lossless_files() -> Vec<(String, Vec<u8>)> {
    let rgb = rows(true, 1, colour);
    let decimal: Vec<_> = rgb.iter().map(u8::to_string).collect();
    let image = image::RgbImage::from_raw(WIDTH as u32, HEIGHT as u32, rgb.clone()).unwrap();
    let mut files = vec![
        ("plain.png".to_owned(), encoded(image.clone(), ImageFormat::Png)),
        ("packed.Tga".to_owned(), encoded(image, ImageFormat::Tga)),
        ("binary.PPM".to_owned(), [b"P6\n# a comment\n5 3\n255\n", &rgb[..]].concat()),
        ("text.ppm".to_owned(), format!("P3\r\n5 3\r\n255\r\n{}", decimal.join(" ")).into_bytes()),
        ("misnamed.jpg".to_owned(), bmp(24, false)),
        ("no extension".to_owned(), tga(24, false)),
    ];
    for from_top in [false, true] {
        files.extend([8, 24, 32].map(|bits| (format!("{bits}_{from_top}.BMP"), bmp(bits, from_top))));
        files.extend([24, 32].map(|bits| (format!("{bits}_{from_top}.tga"), tga(bits, from_top))));
    }
    files
}

fn save(name: &str, bytes: &[u8]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pictures");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(name), bytes).unwrap();
    folder.join(name)
}

/// The canvas, covered with the texture that has (0, 0) at its bottom left. Alpha darkens it.
fn show(gl: &mut Gl, texture: u32) -> Picture {
    gl.enable(GL_BLEND);
    gl.blend_func(GL_SRC_ALPHA, GL_ZERO);
    gl.enable(GL_TEXTURE_2D);
    gl.bind_texture(GL_TEXTURE_2D, texture);
    gl.begin(GL_QUADS);
    for [s, t] in [[0, 0], [1, 0], [1, 1], [0, 1]] {
        gl.tex_coord2(s, t);
        gl.vertex2(2 * s - 1, 2 * t - 1);
    }
    gl.end();
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    gl.picture()
}

#[track_caller]
fn assert_near(picture: &Picture, (x, y): (usize, usize), wanted: &[u8], levels: u8, what: &str) {
    let got = picture.pixel(x as u32, y as u32).unwrap();
    assert!(
        got.iter().zip(wanted).all(|(a, b)| a.abs_diff(*b) <= levels),
        "{what}: {got:?} at ({x}, {y}), not {wanted:?}"
    );
}

#[test]
fn every_format_comes_out_opaque_and_the_right_way_up() {
    let mut gl = Gl::headless(WIDTH as i32, HEIGHT as i32).unwrap();
    for (name, bytes) in lossless_files() {
        let texture = gl.load_texture(save(&name, &bytes)).unwrap();
        let shown = show(&mut gl, texture);
        for (x, y) in (0..WIDTH).flat_map(|x| (0..HEIGHT).map(move |y| (x, y))) {
            assert_near(&shown, (x, y), &colour(x, y), 1, &name);
        }
    }
}

#[test]
fn a_ppm_of_text_may_come_from_notepad_or_powershell() {
    let text = "\u{feff}P3\r\n# Ċ is U+010A\r\n1 1 255\r\n10 20 30\r\n";
    for file in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        assert_eq!(Picture::decode(&file).unwrap().rgba(), [10, 20, 30, 255]);
    }
}

#[cfg(feature = "jpeg")]
#[test]
fn a_jpeg_comes_out_the_right_way_up_and_is_refused_when_cut_off() {
    let blocks = image::RgbImage::from_fn(48, 32, |x, y| colour(x as usize / 16, y as usize / 16).into());
    let file = encoded(blocks, ImageFormat::Jpeg);
    let mut gl = Gl::headless(48, 32).unwrap();
    let texture = gl.load_texture(save("photo.JPeG", &file)).unwrap();
    let shown = show(&mut gl, texture);
    assert_near(&shown, (8, 8), &colour(0, 0), 4, "top left");
    assert_near(&shown, (40, 24), &colour(2, 1), 4, "bottom right");
    assert!((0..file.len()).all(|length| Picture::decode(&file[..length]).is_err()));
}

#[test]
fn a_texture_is_mipmapped_and_leaves_the_pixel_store_alone() {
    let mut gl = Gl::headless(3, 3).unwrap();
    gl.pixel_store(GL_UNPACK_ROW_LENGTH, 7);
    gl.pixel_store(GL_UNPACK_SKIP_ROWS, 2);
    gl.pixel_store(GL_UNPACK_ALIGNMENT, 8);
    let one_in_four = (0..64 * 64).flat_map(|k| [if k % 4 == 0 { 200 } else { 0 }, 0, 0, 102]).collect();
    let texture = gl.create_texture(&Picture::from_rgba(64, 64, one_in_four).unwrap());
    assert_near(&show(&mut gl, texture), (1, 1), &[20, 0, 0], 1, "the mean, at 40%");
    for (name, value) in [(GL_UNPACK_ROW_LENGTH, 7), (GL_UNPACK_SKIP_ROWS, 2), (GL_UNPACK_ALIGNMENT, 8)] {
        let mut now = [0];
        gl.get_integerv(name, &mut now);
        assert_eq!(now, [value]);
    }
}

#[test]
fn a_picture_wider_than_any_texture_is_scaled_down() {
    let mut gl = Gl::headless(4, 1).unwrap();
    let halves =
        (0..100_000).flat_map(|x| if x < 50_000 { [255, 0, 0, 255] } else { [0, 0, 255, 255] }).collect();
    let texture = gl.create_texture(&Picture::from_rgba(100_000, 1, halves).unwrap());
    let shown = show(&mut gl, texture);
    assert_near(&shown, (0, 0), &[255, 0, 0], 1, "left");
    assert_near(&shown, (3, 0), &[0, 0, 255], 1, "right");
}

#[test]
fn a_file_that_cannot_be_used_is_named_with_the_cause() {
    let whole = bmp(24, false);
    let folder = save("Twin.BMP", &whole).with_file_name("");
    let cases = [
        (folder.join("absent.png"), ErrorKind::Io, "no such file"),
        (folder.clone(), ErrorKind::Io, "folder"),
        (save("empty.png", b""), ErrorKind::Format, "empty"),
        (save("page.png", b"<!DOCTYPE html>"), ErrorKind::Format, "not a BMP"),
        (save("moving.png", b"GIF89a\x01\0\x01\0"), ErrorKind::Format, "GIF"),
        (save("short.bmp", &whole[..whole.len() - 9]), ErrorKind::Format, "cut off"),
        (save("boastful.bmp", &bmp_file([9_000, 9_000], 24, &[], &[0; 64])), ErrorKind::Format, "cut off"),
        (save("wide.bmp", &bmp_file([20_000, 1], 24, &[], &[0; 60_000])), ErrorKind::Limit, "20000 × 1"),
        (save("vast.ppm", b"P6 16000 16000 255 "), ErrorKind::Limit, "scale it down"),
        #[cfg(target_os = "linux")]
        (folder.join("twin.bmp"), ErrorKind::Io, "there is Twin.BMP"),
    ];
    let mut gl = Gl::headless(1, 1).unwrap();
    for (path, kind, cause) in cases {
        let error = gl.load_texture(&path).unwrap_err();
        let message = error.to_string();
        assert!(message.contains(path.to_str().unwrap()) && message.contains(cause), "{message}");
        assert_eq!(error.kind(), kind, "{message}");
    }
    assert!(!gl.is_texture(1));
}

#[test]
fn a_cut_off_file_is_never_misread_and_a_damaged_one_never_panics() {
    for (name, bytes) in lossless_files() {
        let whole = Picture::decode(&bytes).unwrap();
        // In a PPM of text, a last number that is cut short is still a number.
        let spare = if name == "text.ppm" { 2 } else { 0 };
        for length in 0..bytes.len() - spare {
            let read = Picture::decode(&bytes[..length]);
            assert!(read.ok().is_none_or(|picture| picture == whole), "{name}, cut at {length}");
        }
        for (place, value) in
            (0..bytes.len().min(64)).flat_map(|place| [0, 0x7f, 0xff].map(|value| (place, value)))
        {
            let mut damaged = bytes.clone();
            damaged[place] = value;
            if let Ok(picture) = Picture::decode(&damaged) {
                assert_eq!(picture.rgba().len(), 4 * (picture.width() * picture.height()) as usize);
            }
        }
    }
}
