//! macOS: a CGL context with no drawable.
//!
//! glutin goes through AppKit, which waits for the main thread. In a test, that thread never answers.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;

use cgl::{CGLContextObj, CGLError, CGLPixelFormatAttribute};

use super::{Context, lost, no_driver};
use crate::base::Result;

pub(super) const REMEDY: &str = "macOS has had OpenGL 3.3 since 10.9, and there is nothing to install. \
    In a virtual machine, turn on graphics acceleration.";

const FRAMEWORK: &CStr = c"/System/Library/Frameworks/OpenGL.framework/OpenGL";
const RTLD_LAZY: c_int = 1;

/// `kCGLOGLPVersion_3_2_Core`: the newest core profile that the renderer has, forward compatible.
const CORE_PROFILE: CGLPixelFormatAttribute = 0x3200;

unsafe extern "C" {
    fn dlopen(path: *const c_char, mode: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
}

thread_local! {
    static LAST_MADE_CURRENT: Cell<CGLContextObj> = const { Cell::new(null_mut()) };
}

/// Whether the thread's calls go to a headless context, and so not to a window's.
pub(super) fn headless_is_current() -> bool {
    // SAFETY: the call has no preconditions.
    unsafe { cgl::CGLGetCurrentContext() == LAST_MADE_CURRENT.get() }
}

pub(super) fn headless() -> Result<Surfaceless> {
    // SAFETY: the path ends with a zero. The framework is linked already, so this only finds it.
    let framework = unsafe { dlopen(FRAMEWORK.as_ptr(), RTLD_LAZY) };
    if framework.is_null() {
        return Err(no_driver("OpenGL.framework cannot be loaded"));
    }

    // Acceleration is not demanded, so that a machine with no GPU gets the software renderer.
    let attributes = [cgl::kCGLPFAOpenGLProfile, CORE_PROFILE, cgl::kCGLPFAAllowOfflineRenderers, 0];
    let (mut format, mut screens) = (null_mut(), 0);
    // SAFETY: the list ends with a zero, and the results go to live variables.
    check(unsafe { cgl::CGLChoosePixelFormat(attributes.as_ptr(), &mut format, &mut screens) })
        .map_err(no_driver)?;
    if format.is_null() {
        return Err(no_driver("no renderer has a core profile"));
    }

    let mut raw = null_mut();
    // SAFETY: the format is valid, and the context keeps its own reference to it.
    let code = unsafe {
        let code = cgl::CGLCreateContext(format, null_mut(), &mut raw);
        cgl::CGLReleasePixelFormat(format);
        code
    };
    check(code).map_err(no_driver)?;
    Ok(Surfaceless { raw, framework })
}

fn check(code: CGLError) -> Result<(), String> {
    if code == cgl::kCGLNoError { Ok(()) } else { Err(format!("CGL error {code}")) }
}

pub(super) struct Surfaceless {
    raw: CGLContextObj,
    framework: *mut c_void,
}

impl Surfaceless {
    fn is_current(&self) -> bool {
        // SAFETY: the call has no preconditions.
        unsafe { cgl::CGLGetCurrentContext() == self.raw }
    }
}

impl Context for Surfaceless {
    fn make_current(&self) -> Result<()> {
        if self.is_current() {
            return Ok(());
        }
        LAST_MADE_CURRENT.set(self.raw);
        // SAFETY: the context lives as long as `self`, which cannot leave its thread.
        check(unsafe { cgl::CGLSetCurrentContext(self.raw) }).map_err(lost)
    }

    fn proc_address(&self, name: &CStr) -> *const c_void {
        // SAFETY: the framework is never closed, and the name ends with a zero.
        unsafe { dlsym(self.framework, name.as_ptr()) }
    }

    fn surface_size(&self) -> Option<[u32; 2]> {
        None
    }

    fn swap(&self) {}
}

impl Drop for Surfaceless {
    fn drop(&mut self) {
        // SAFETY: the context is alive, and is not used again.
        unsafe {
            if self.is_current() {
                cgl::CGLSetCurrentContext(null_mut());
            }
            if LAST_MADE_CURRENT.get() == self.raw {
                LAST_MADE_CURRENT.set(null_mut());
            }
            cgl::CGLDestroyContext(self.raw);
        }
    }
}
