//! The real GLU, and the real freeglut, whose shapes draw nothing until it has a window.

#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::{CString, c_char, c_void};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::ptr::null_mut;

use libloading::Library;

/// The functions and fonts of freeglut that the workloads use.
pub struct Glut {
    pub solid_sphere: unsafe extern "C" fn(f64, i32, i32),
    pub wire_sphere: unsafe extern "C" fn(f64, i32, i32),
    pub bitmap_character: unsafe extern "C" fn(*mut c_void, i32),
    pub stroke_character: unsafe extern "C" fn(*mut c_void, i32),
    pub bitmap_font: *mut c_void,
    pub stroke_font: *mut c_void,
}

/// The functions of GLU that the workloads use, and a quadric in its initial state.
pub struct Glu {
    pub cylinder: unsafe extern "C" fn(*mut c_void, f64, f64, f64, i32, i32),
    pub pick_matrix: unsafe extern "C" fn(f64, f64, f64, f64, *const i32),
    pub quadric: *mut c_void,
}

/// An X server with no screen, which ends when this is dropped.
pub struct Xvfb {
    server: Child,
    pub display: String,
}

impl Xvfb {
    pub fn start() -> Result<Self, Box<dyn Error>> {
        // With `-displayfd` it finds a free number itself, and prints it once it is ready.
        let server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "64x64x24"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| format!("Xvfb: {error}"))?;
        let mut xvfb = Self { server, display: String::new() };
        let mut number = String::new();
        BufReader::new(xvfb.server.stdout.as_mut().ok_or("Xvfb has no output")?).read_line(&mut number)?;
        xvfb.display = format!(":{}", number.trim().parse::<u32>().map_err(|_| "Xvfb did not start")?);
        Ok(xvfb)
    }
}

impl Drop for Xvfb {
    fn drop(&mut self) {
        // Unlike `Child::kill`, this signal lets the server remove its socket.
        if Command::new("kill").arg(self.server.id().to_string()).status().is_err() {
            self.server.kill().ok();
        }
        self.server.wait().ok();
    }
}

/// Starts freeglut on `display` and lets go of its window's context, so that its shapes go to
/// whichever context is current. Call it once, while none is.
pub fn load_glut(display: &str) -> Result<Glut, Box<dyn Error>> {
    let words = [c"frames".to_owned(), c"-display".to_owned(), CString::new(display)?];
    let mut arguments = words.each_ref().map(|word| word.as_ptr());
    // SAFETY: the signatures are freeglut's and GLX's; `glutInit` copies what it keeps of its
    // arguments; the library is leaked, so the functions that are returned stay loaded.
    unsafe {
        let glut = Library::new("libglut.so.3.12").or_else(|_| Library::new("libglut.so.3"))?;
        let glut = Box::leak(Box::new(glut));
        let init = glut.get::<unsafe extern "C" fn(*mut i32, *mut *const c_char)>(b"glutInit\0")?;
        let create_window = glut.get::<unsafe extern "C" fn(*const c_char) -> i32>(b"glutCreateWindow\0")?;
        let current_display = glut.get::<unsafe extern "C" fn() -> *mut c_void>(b"glXGetCurrentDisplay\0")?;
        let make_current =
            glut.get::<unsafe extern "C" fn(*mut c_void, usize, *mut c_void) -> i32>(b"glXMakeCurrent\0")?;
        init(&mut 3, arguments.as_mut_ptr());
        create_window(c"frames".as_ptr());
        make_current(current_display(), 0, null_mut());
        Ok(Glut {
            solid_sphere: *glut.get(b"glutSolidSphere\0")?,
            wire_sphere: *glut.get(b"glutWireSphere\0")?,
            bitmap_character: *glut.get(b"glutBitmapCharacter\0")?,
            stroke_character: *glut.get(b"glutStrokeCharacter\0")?,
            bitmap_font: *glut.get(b"glutBitmap8By13\0")?,
            stroke_font: *glut.get(b"glutStrokeRoman\0")?,
        })
    }
}

pub fn load_glu() -> Result<Glu, Box<dyn Error>> {
    // SAFETY: the signatures are GLU's, and the library is leaked, so its functions stay loaded.
    unsafe {
        let glu = Box::leak(Box::new(Library::new("libGLU.so.1")?));
        Ok(Glu {
            cylinder: *glu.get(b"gluCylinder\0")?,
            pick_matrix: *glu.get(b"gluPickMatrix\0")?,
            quadric: glu.get::<unsafe extern "C" fn() -> *mut c_void>(b"gluNewQuadric\0")?(),
        })
    }
}
