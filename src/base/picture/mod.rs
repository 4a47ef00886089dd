//! Pictures in memory and in files.

mod decode;
mod dialects;
mod raw;
mod refusal;
mod sgi;

use std::fmt;
use std::io;
use std::path::Path;

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};

use crate::base::args::Integer;
use crate::base::{Error, ErrorKind, Result, system};

/// The longest file that is read: the largest picture, uncompressed, and a margin for headers.
const MAX_FILE_BYTES: u64 = 4 * refusal::MAX_PIXELS + (1 << 20);

/// A rectangle of 8-bit RGBA pixels, top row first, as in a picture file.
///
/// OpenGL counts rows from the bottom; the calls that give or take a `Picture` turn it over.
///
/// ```
/// let red_over_blue = glstack::Picture::from_rgba(1, 2, vec![255, 0, 0, 255, 0, 0, 255, 255])?;
/// assert_eq!(red_over_blue.pixel(0, 1), Some([0, 0, 255, 255]));
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    width: u32,
    height: u32,
    rgba: Vec<u8>,
}

impl Picture {
    /// For callers that know both sides to be positive and `rgba` to have the right length.
    pub(crate) fn new(width: u32, height: u32, rgba: Vec<u8>) -> Self {
        debug_assert_eq!(rgba.len(), 4 * width as usize * height as usize);
        Self { width, height, rgba }
    }

    /// A picture from four bytes for each pixel, row by row from the top.
    ///
    /// # Errors
    /// If a side is less than 1, or `rgba` is not exactly `4 * width * height` bytes long.
    pub fn from_rgba(width: impl Integer, height: impl Integer, rgba: Vec<u8>) -> Result<Self> {
        let (width, height) = (width.into_i32(), height.into_i32());
        let needed = 4 * i128::from(width) * i128::from(height);
        let problem = if width < 1 || height < 1 {
            "has no pixels: make each side at least 1".to_owned()
        } else if rgba.len() as i128 != needed {
            format!("takes {needed} bytes of RGBA, but {} were given", rgba.len())
        } else {
            return Ok(Self::new(width as u32, height as u32, rgba));
        };
        Err(Error::new(ErrorKind::InvalidInput, format!("a {width} × {height} picture {problem}")))
    }

    /// Reads a BMP, PNG, JPEG, GIF, TGA, SGI or PPM file. The content tells the format, not the name.
    /// Of a GIF it takes the first frame. A file named `.raw` that is none of these is taken to be a
    /// square of grey, RGB or RGBA bytes, top row first.
    ///
    /// A photograph is turned as its EXIF orientation says. A BMP or TGA whose alpha is 0
    /// throughout, as many paint programs write them, is taken to be opaque.
    ///
    /// # Errors
    /// If the file is missing, cut off, of another format, or larger than 16,384 pixels on a side
    /// or 16,384 × 8,192 in all. The message names the file and the cause.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let is_raw = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("raw"));
        read(path, MAX_FILE_BYTES)
            .and_then(|bytes| {
                decode::decode(&bytes).or_else(|error| if is_raw { raw::decode(&bytes) } else { Err(error) })
            })
            .map_err(|error| Error::new(error.kind(), format!("cannot load {}: {error}", path.display())))
    }

    /// Like [`load`](Self::load), for a file that is already in memory, as from `include_bytes!`.
    /// It has no name, so it cannot be `.raw`.
    pub fn decode(file: &[u8]) -> Result<Self> {
        decode::decode(file)
            .map_err(|error| Error::new(error.kind(), format!("cannot decode the picture: {error}")))
    }

    /// The number of pixels in a row.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The red, green, blue and alpha in column `x` of row `y`, counted from the top left, or
    /// `None` outside the picture.
    pub fn pixel(&self, x: impl Integer, y: impl Integer) -> Option<[u8; 4]> {
        let (x, y) = (u32::try_from(x.into_i32()).ok()?, u32::try_from(y.into_i32()).ok()?);
        (x < self.width && y < self.height)
            .then(|| self.rgba.as_chunks().0[y as usize * self.width as usize + x as usize])
    }

    /// All the pixels, four bytes each, row by row from the top.
    pub fn rgba(&self) -> &[u8] {
        &self.rgba
    }

    /// The pixels at a size no larger than the picture's own, bottom row first.
    pub(crate) fn texels(&self, width: u32, height: u32) -> Vec<u8> {
        let flipped = |rgba: &[u8]| rgba.rchunks(4 * width as usize).collect::<Vec<_>>().concat();
        if (width, height) == (self.width, self.height) {
            return flipped(&self.rgba);
        }
        let view = image::ImageBuffer::<image::Rgba<u8>, _>::from_raw(self.width, self.height, self.rgba())
            .expect("a picture has four bytes for each pixel");
        flipped(&image::imageops::thumbnail(&view, width, height))
    }

    /// Writes the picture as a PNG file, replacing any file of that name.
    pub fn save_png(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        system::write(path, &self.encode_png())
            .map_err(|error| Error::new(ErrorKind::Io, format!("cannot save {}: {error}", path.display())))
    }

    /// The bytes of a PNG file.
    pub(crate) fn encode_png(&self) -> Vec<u8> {
        let mut file = Vec::new();
        PngEncoder::new(&mut file)
            .write_image(&self.rgba, self.width, self.height, ExtendedColorType::Rgba8)
            .expect("a picture is never empty, and writing to memory cannot fail");
        file
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({} × {})", self.width, self.height)
    }
}

/// A whole file of at most `limit` bytes.
pub(crate) fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    // Looking before opening keeps a pipe or a device from blocking the program.
    let length = system::file_length(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => Error::new(ErrorKind::Io, why_missing(path)),
        _ => error.into(),
    })?;
    let length = length.ok_or_else(|| Error::new(ErrorKind::Io, "it is a folder or a device, not a file"))?;
    if length > limit {
        let message = format!("it has {length} bytes, and the limit is {limit}");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(system::read(path, length, limit)?)
}

/// The two usual causes: a name from a system that ignores case, and the wrong working folder.
fn why_missing(path: &Path) -> String {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut neighbours = system::names_in(folder).into_iter();
    let twin = path
        .file_name()
        .and_then(|name| neighbours.find(|other| other != name && other.eq_ignore_ascii_case(name)));
    match (twin, std::env::current_dir()) {
        (Some(twin), _) => {
            format!("no such file, but there is {}: case matters here", twin.display())
        }
        (None, Ok(here)) if path.is_relative() => {
            format!("no such file (the path is taken from {})", here.display())
        }
        _ if cfg!(target_family = "wasm") => {
            "no such file was packed: `glstack web --include` adds one".to_owned()
        }
        _ => "no such file".to_owned(),
    }
}
