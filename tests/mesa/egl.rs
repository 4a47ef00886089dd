//! The little of EGL that it takes to get a compatibility context with no display.

use std::ffi::{c_char, c_void};
use std::ptr::{null, null_mut};
use std::sync::OnceLock;

use libloading::Library;

use super::Api;

/// Any of EGL's opaque objects.
pub type Handle = *mut c_void;

const INSTALL: &str = "These tests compare with Mesa's own OpenGL. \
    On Debian or Ubuntu: apt-get install libegl1 libegl-mesa0 libgl1-mesa-dri";

const PLATFORM_SURFACELESS: u32 = 0x31DD;
const OPENGL_API: u32 = 0x30A2;
const NONE: i32 = 0x3038;
const HEIGHT: i32 = 0x3056;
const WIDTH: i32 = 0x3057;
const DRAW: i32 = 0x3059;
const READ: i32 = 0x305A;
const RED_SIZE: i32 = 0x3024;
const CONFIG: [[i32; 2]; 7] = [
    [0x3033, 1], // surface type: pbuffer
    [0x3040, 8], // renderable type: OpenGL
    [RED_SIZE, 8],
    [0x3021, 8],  // alpha
    [0x3025, 24], // depth
    [0x3026, 8],  // stencil
    [NONE, NONE],
];

/// The library, with a display and a configuration that last as long as the process.
pub struct Egl {
    pub api: Api,
    library: Library,
    display: Handle,
    config: Handle,
}

// SAFETY: EGL's displays and configurations may be used from any thread.
unsafe impl Send for Egl {}
// SAFETY: as above; EGL does its own locking.
unsafe impl Sync for Egl {}

/// Calls an EGL function by name. The arguments' types must be those of its C declaration.
macro_rules! call {
    ($library:expr, $name:ident($($argument:expr => $type:ty),*) -> $result:ty) => {{
        let name = concat!(stringify!($name), "\0");
        let function = $library.get::<unsafe extern "C" fn($($type),*) -> $result>(name.as_bytes());
        function.unwrap_or_else(|error| panic!("{error}. {INSTALL}"))($($argument),*)
    }};
}

impl Egl {
    pub fn get() -> &'static Self {
        static EGL: OnceLock<Egl> = OnceLock::new();
        EGL.get_or_init(Self::load)
    }

    fn load() -> Self {
        // SAFETY: the signatures are EGL 1.5's, and every pointer is null where that is allowed or
        // points at as many items as the call is told.
        unsafe {
            let library = Library::new("libEGL.so.1").unwrap_or_else(|error| panic!("{error}. {INSTALL}"));
            let display = call!(library, eglGetPlatformDisplay(
                PLATFORM_SURFACELESS => u32, null_mut() => Handle, null() => *const isize) -> Handle);
            let ready = call!(library, eglInitialize(
                display => Handle, null_mut() => *mut i32, null_mut() => *mut i32) -> u32);
            assert!(ready != 0, "EGL has no surfaceless display. {INSTALL}");

            let (mut configs, mut count) = ([null_mut(); 256], 0);
            call!(library, eglChooseConfig(
                display => Handle, CONFIG.as_ptr() => *const [i32; 2],
                configs.as_mut_ptr() => *mut Handle, 256 => i32, &mut count => *mut i32) -> u32);
            // The sizes asked for are minimums, and deeper colour is listed first.
            let config = configs[..count as usize].iter().copied().find(|&config| {
                let mut bits = 0;
                call!(library, eglGetConfigAttrib(
                    display => Handle, config => Handle, RED_SIZE => i32, &mut bits => *mut i32) -> u32);
                bits == 8
            });
            let config = config.unwrap_or_else(|| panic!("EGL offers no RGBA8 pbuffer. {INSTALL}"));
            let api = Api::load(
                |name| call!(library, eglGetProcAddress(name.as_ptr().cast() => *const c_char) -> Handle),
            );
            Self { api, library, display, config }
        }
    }

    /// With no version asked for, a context is a compatibility one.
    pub fn context(&self) -> Handle {
        // SAFETY: the display and configuration are live; sharing and attributes may be null.
        let context = unsafe {
            call!(self.library, eglBindAPI(OPENGL_API => u32) -> u32);
            call!(self.library, eglCreateContext(
                self.display => Handle, self.config => Handle,
                null_mut() => Handle, null() => *const i32) -> Handle)
        };
        assert!(!context.is_null(), "EGL made no compatibility context. {INSTALL}");
        context
    }

    pub fn pbuffer(&self, width: i32, height: i32) -> Handle {
        let attributes = [WIDTH, width, HEIGHT, height, NONE];
        // SAFETY: the display and configuration are live, and the list of attributes is ended.
        let surface = unsafe {
            call!(self.library, eglCreatePbufferSurface(
                self.display => Handle, self.config => Handle, attributes.as_ptr() => *const i32) -> Handle)
        };
        assert!(!surface.is_null(), "EGL made no pbuffer of {width} × {height}. {INSTALL}");
        surface
    }

    /// Makes a context current until the result is dropped.
    pub fn make_current(&self, surface: Handle, context: Handle) -> Restore<'_> {
        // SAFETY: these queries take no pointers.
        let before = unsafe {
            [
                call!(self.library, eglGetCurrentDisplay() -> Handle),
                call!(self.library, eglGetCurrentSurface(DRAW => i32) -> Handle),
                call!(self.library, eglGetCurrentSurface(READ => i32) -> Handle),
                call!(self.library, eglGetCurrentContext() -> Handle),
            ]
        };
        // The context that is current may belong to another display.
        self.release(before[0]);
        assert!(self.bind([self.display, surface, surface, context]), "eglMakeCurrent failed");
        Restore { egl: self, before }
    }

    fn bind(&self, [display, draw, read, context]: [Handle; 4]) -> bool {
        // SAFETY: EGL checks its handles.
        unsafe {
            call!(self.library, eglMakeCurrent(
                display => Handle, draw => Handle, read => Handle, context => Handle) -> u32)
                != 0
        }
    }

    fn release(&self, display: Handle) {
        if !display.is_null() {
            self.bind([display, null_mut(), null_mut(), null_mut()]);
        }
    }

    pub fn destroy(&self, surface: Handle, context: Handle) {
        // SAFETY: EGL checks its handles, and frees nothing that is still current.
        unsafe {
            call!(self.library, eglDestroyContext(self.display => Handle, context => Handle) -> u32);
            call!(self.library, eglDestroySurface(self.display => Handle, surface => Handle) -> u32);
        }
    }
}

/// Puts back the context that was current, also when a test panics.
pub struct Restore<'a> {
    egl: &'a Egl,
    before: [Handle; 4],
}

impl Drop for Restore<'_> {
    fn drop(&mut self) {
        self.egl.release(self.egl.display);
        if !self.before[0].is_null() {
            self.egl.bind(self.before);
        }
    }
}
