//! Real legacy OpenGL to compare with: Mesa's compatibility profile, loaded at run time through EGL.
//!
//! A test binary takes it in with
//!
//! ```ignore
//! #[cfg(target_os = "linux")]
//! #[path = "../mesa/mod.rs"]
//! mod mesa;
//! ```
//!
//! Libraries that call OpenGL themselves, such as GLU, draw here too while inside [`Mesa::run`].

#![allow(unsafe_code)]
#![allow(dead_code, reason = "each binary that includes this module uses its own part of it")]

mod api;
mod egl;

pub use api::Api;
use egl::{Egl, Handle};

/// Runs before `main`, because Mesa reads its environment once, when the first context is made.
#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_MAIN: extern "C" fn() = forget_version_override;

/// `3.3FC` would turn the compatibility context into a core one. `Gl::headless` loses nothing: it
/// asks for a forward-compatible context itself.
extern "C" fn forget_version_override() {
    // SAFETY: before `main` there is one thread, so nothing else reads the environment.
    unsafe { std::env::remove_var("MESA_GL_VERSION_OVERRIDE") };
}

/// A compatibility context with a pbuffer: RGBA8, 24 bits of depth and 8 of stencil.
///
/// A pbuffer is oriented like a window and a framebuffer object is not, which decides where a point
/// or line that lies exactly between two pixels goes.
pub struct Mesa {
    egl: &'static Egl,
    context: Handle,
    surface: Handle,
    size: (i32, i32),
}

impl Mesa {
    /// A context in OpenGL's initial state, its buffers cleared.
    ///
    /// # Panics
    /// If Mesa is missing, saying what to install.
    pub fn new(width: i32, height: i32) -> Self {
        let egl = Egl::get();
        let (context, surface) = (egl.context(), egl.pbuffer(width, height));
        let mesa = Self { egl, context, surface, size: (width, height) };
        mesa.run(|gl| {
            const COLOR_DEPTH_AND_STENCIL: u32 = 0x4500;
            // SAFETY: the context is current, and neither call takes a pointer.
            let error = unsafe {
                gl.glClear(COLOR_DEPTH_AND_STENCIL);
                gl.glLoadIdentity();
                gl.glGetError()
            };
            assert_eq!(error, 0, "the driver's context is not a compatibility one");
        });
        mesa
    }

    /// Makes the context current for the length of `calls`. Whichever was current before, such as
    /// a `Gl`'s, is current again afterwards.
    pub fn run<T>(&self, calls: impl FnOnce(&Api) -> T) -> T {
        let _restore = self.egl.make_current(self.surface, self.context);
        calls(&self.egl.api)
    }

    /// The colour buffer as RGBA, bottom row first.
    pub fn pixels(&self) -> Vec<[u8; 4]> {
        const CLIENT_PIXEL_STORE_BIT: u32 = 1;
        const PACK_ROW_LENGTH_AND_SKIPS: [u32; 3] = [0x0D02, 0x0D03, 0x0D04];
        const PACK_ALIGNMENT: u32 = 0x0D05;
        const RGBA: u32 = 0x1908;
        const UNSIGNED_BYTE: u32 = 0x1401;

        let (width, height) = self.size;
        let mut pixels = vec![[0; 4]; (width * height) as usize];
        // SAFETY: with tight packing, which is set here, the vector holds exactly what is read.
        self.run(|gl| unsafe {
            gl.glPushClientAttrib(CLIENT_PIXEL_STORE_BIT);
            PACK_ROW_LENGTH_AND_SKIPS.into_iter().for_each(|name| gl.glPixelStorei(name, 0));
            gl.glPixelStorei(PACK_ALIGNMENT, 1);
            gl.glReadPixels(0, 0, width, height, RGBA, UNSIGNED_BYTE, pixels.as_mut_ptr().cast());
            gl.glPopClientAttrib();
        });
        pixels
    }
}

impl Drop for Mesa {
    fn drop(&mut self) {
        self.egl.destroy(self.surface, self.context);
    }
}
