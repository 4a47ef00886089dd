//! The older and rarer kinds of picture file, written here byte by byte.

use std::fs;
use std::path::Path;

use glstack::{ErrorKind, Picture, Result};

/// Three by two, top row first.
const RGBA: [[u8; 4]; 6] = [
    [10, 20, 30, 40],
    [10, 20, 30, 40],
    [50, 60, 70, 80],
    [90, 100, 110, 120],
    [1, 2, 3, 4],
    [250, 0, 9, 255],
];
const BOTTOM_UP: [[u8; 3]; 2] = [[3, 4, 5], [0, 1, 2]];

fn opaque() -> Vec<u8> {
    RGBA.iter().flat_map(|&[r, g, b, _]| [r, g, b, 255]).collect()
}

fn bgr(pixel: u8) -> [u8; 3] {
    [2, 1, 0].map(|channel| RGBA[usize::from(pixel)][channel])
}

fn sgi(channels: usize, bytes: usize, packed: bool) -> Vec<u8> {
    let mut file = vec![1, 0xda, packed.into(), bytes as u8, 0, 3, 0, 3, 0, 2, 0, channels as u8];
    file.resize(512, 0);
    let sample = |value: u8| [value, 0x55][..bytes].to_vec();
    let code = |code: u8| [0, code][2 - bytes..].to_vec();
    let rows: Vec<_> = (0..channels)
        .flat_map(|channel| BOTTOM_UP.map(|row| row.map(|pixel| sample(RGBA[usize::from(pixel)][channel]))))
        .map(|[a, b, c]| match (packed, a == b) {
            (false, _) => [a, b, c].concat(),
            (true, false) => [code(0x83), a, b, c, code(0)].concat(),
            (true, true) => [code(2), a, code(0x81), c, code(0)].concat(),
        })
        .collect();
    if packed {
        let start = |row: usize| 512 + 8 * rows.len() + rows[..row].concat().len();
        let tables = (0..rows.len()).map(start).chain(rows.iter().map(Vec::len));
        file.extend(tables.flat_map(|number| (number as u32).to_be_bytes()));
    }
    [file, rows.concat()].concat()
}

/// `before` is what stands ahead of the bitmap in the file.
fn os2(before: &[u8], size: usize, bits: u8) -> Vec<u8> {
    let mut header = vec![size as u8, 0, 0, 0];
    header.extend(if size == 12 { &[3, 0, 2, 0][..] } else { &[3, 0, 0, 0, 2, 0, 0, 0] });
    header.extend([1, 0, bits, 0]);
    header.resize(size, 0);
    let mut pixels = BOTTOM_UP.map(|row| [row.map(bgr).as_flattened(), &[0; 3]].concat());
    if bits == 8 {
        header.extend((0..6).flat_map(|pixel| bgr(pixel).into_iter().chain((size > 12).then_some(0))));
        pixels = BOTTOM_UP.map(|[a, b, c]| vec![a, b, c, 0]);
    }
    let offset = (before.len() + 14 + header.len()) as u32;
    [before, b"BM", &[0; 8], &offset.to_le_bytes(), &header, &pixels.concat()].concat()
}

fn tga(has_palette: bool, attribute_bits: u8) -> Vec<u8> {
    let (start, bits) =
        if has_palette { ([0, 1, 1, 0, 0, 6, 0, 24], 8) } else { ([0, 0, 2, 0, 0, 0, 0, 0], 24) };
    let mut file = [&start[..], &[0, 0, 0, 0, 3, 0, 2, 0, bits, 0x20 | attribute_bits]].concat();
    file.extend((0..6).flat_map(bgr));
    file.extend((0..6).filter(|_| has_palette));
    file
}

/// Each with the pixels that it holds.
fn binary_files() -> Vec<(Vec<u8>, Vec<u8>)> {
    let mut files = Vec::new();
    for (bytes, packed) in [(1, false), (1, true), (2, false), (2, true)] {
        let wanted = [
            RGBA.map(|[v, ..]| [v, v, v, 255]).concat(),
            RGBA.map(|[v, a, ..]| [v, v, v, a]).concat(),
            opaque(),
            RGBA.concat(),
        ];
        files.extend((1..).zip(wanted).map(|(channels, rgba)| (sgi(channels, bytes, packed), rgba)));
    }
    for before in [&b""[..], b"BA\0\0\0\0\0\0\0\0\0\0\0\0"] {
        for size in [12, 16, 24, 64] {
            files.extend([8, 24].map(|bits| (os2(before, size, bits), opaque())));
        }
    }
    for bits in [0, 1, 8, 15] {
        files.extend([true, false].map(|has_palette| (tga(has_palette, bits), opaque())));
    }
    files
}

#[test]
fn sgi_os2_and_tga_files_give_their_pixels() {
    for (number, (file, rgba)) in binary_files().iter().enumerate() {
        let picture = Picture::decode(file).unwrap_or_else(|error| panic!("file {number}: {error}"));
        assert_eq!((picture.width(), picture.rgba()), (3, &rgba[..]), "file {number}");
    }
}

#[test]
fn a_cut_off_file_is_never_misread_and_a_damaged_one_never_panics() {
    for (file, rgba) in binary_files() {
        for place in 0..file.len() {
            assert!(Picture::decode(&file[..place]).ok().is_none_or(|picture| picture.rgba() == rgba));
            for value in [0, 1, 0x3f, 0x80, 0xff] {
                let mut damaged = file.clone();
                damaged[place] = value;
                let _ = Picture::decode(&damaged);
            }
        }
    }
}

#[test]
fn a_text_ppm_may_have_comments_anywhere() {
    let text = "# first\nP3# a\n2 # b\r1\n255# c\n# d 9\n1 2 3#é\n4 5 # f\n6 # last";
    let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect();
    for file in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(Picture::decode(&file).unwrap().rgba(), [1, 2, 3, 255, 4, 5, 6, 255]);
    }
    // Among binary samples, the byte of `#` is a value.
    assert_eq!(Picture::decode(b"P6 1 1 255\n#\n#").unwrap().rgba(), [35, 10, 35, 255]);
}

#[cfg(feature = "gif")]
#[test]
fn a_gif_gives_its_first_frame_with_its_holes() {
    let first = vec![255, 0, 0, 255, 0, 0, 0, 0];
    let frames = [first.clone(), vec![255; 8]].map(|rgba| image::RgbaImage::from_raw(2, 1, rgba).unwrap());
    let mut file = Vec::new();
    image::codecs::gif::GifEncoder::new(&mut file).encode_frames(frames.map(image::Frame::new)).unwrap();
    assert_eq!(Picture::decode(&file).unwrap().rgba(), first);
}

fn load_raw(bytes: &[u8]) -> Result<Picture> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("texture.RAW");
    fs::write(&path, bytes).unwrap();
    Picture::load(path)
}

#[test]
fn a_raw_file_loads_if_it_is_clearly_a_square() {
    let ramp = || (0..64).map(|i| 100 + i);
    let squares: [(Vec<u8>, [u8; 4]); 3] = [
        (ramp().collect(), [101, 101, 101, 255]),
        (ramp().flat_map(|v| [v, 0, 2]).collect(), [101, 0, 2, 255]),
        (ramp().flat_map(|v| [v, 0, 2, 200]).collect(), [101, 0, 2, 200]),
    ];
    for (bytes, second) in squares {
        let picture = load_raw(&bytes).unwrap();
        assert_eq!((picture.width(), picture.height(), picture.pixel(1, 0)), (8, 8, Some(second)));
    }
    for unclear in [&[7; 8 * 4 * 3][..], &[7; 64], &[]] {
        assert!(load_raw(unclear).unwrap_err().to_string().contains("tex_image_2d"));
    }
}

#[test]
fn a_sound_file_of_another_kind_is_not_called_damaged() {
    let with = |mut file: Vec<u8>, place: usize, value: u8| {
        file[place] = value;
        file
    };
    let files = [
        with(os2(b"", 64, 24), 30, 4),
        with(os2(b"", 64, 1), 30, 3),
        with(os2(b"", 40, 0), 30, 5),
        with(sgi(1, 1, false), 107, 3),
        b"II*\0\x08\0\0\0".to_vec(),
        b"8BPS\0\x01".to_vec(),
        #[cfg(feature = "jpeg")]
        vec![0xff, 0xd8, 0xff, 0xc9, 0, 11, 8, 0, 1, 0, 1, 1, 1, 0x11, 0, 0xff, 0xd9],
    ];
    for file in files {
        let error = Picture::decode(&file).unwrap_err();
        let message = error.to_string();
        assert!(
            message.contains("not supported: convert it to PNG") && !message.contains("damaged"),
            "{message}"
        );
        assert_eq!(error.kind(), ErrorKind::Format);
    }
}
