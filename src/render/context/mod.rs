//! Getting a context from the platform, with a window or without: OpenGL 3.3 core, or else OpenGL ES 3.0.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_void};
use std::fmt::Display;

use crate::base::{Error, ErrorKind, Result};

#[cfg_attr(target_os = "macos", path = "cgl.rs")]
#[cfg_attr(windows, path = "wgl.rs")]
#[cfg_attr(target_family = "wasm", path = "webgl.rs")]
#[cfg_attr(not(any(target_os = "macos", windows, target_family = "wasm")), path = "egl.rs")]
mod platform;
#[cfg(not(target_family = "wasm"))]
mod surface;

#[cfg(not(target_family = "wasm"))]
pub(crate) use surface::{Surface, choose_config};

/// Why a context was refused. The driver's own code adds nothing, and under GLX may read "Success".
#[cfg(not(target_family = "wasm"))]
const TOO_OLD: &str = "the driver is too old, or has been limited to an older version";

/// A context, and the window that it shows its pictures in if it has one.
pub(crate) trait Context {
    /// Makes this the context that the thread's OpenGL calls go to.
    ///
    /// It asks the driver which context is current, so it is cheap when nothing has changed and
    /// right when other code has changed it.
    fn make_current(&self) -> Result<()>;

    /// The address of an OpenGL function, or null. The context must be current.
    fn proc_address(&self, name: &CStr) -> *const c_void;

    /// The context must be current.
    #[cfg(not(target_family = "wasm"))]
    fn functions(&self) -> glow::Context {
        // SAFETY: the context is current, and the addresses are its own.
        unsafe { glow::Context::from_loader_function_cstr(|name| self.proc_address(name)) }
    }

    #[cfg(target_family = "wasm")]
    fn functions(&self) -> glow::Context;

    /// Whether another `Gl` has used the same context since this was last asked. All on a web page share one.
    fn was_shared(&self) -> bool {
        false
    }

    /// The window's size in physical pixels; `None` with no window, or a minimised one.
    fn surface_size(&self) -> Option<[u32; 2]>;

    /// Shows what was drawn to the default framebuffer. The context must be current.
    fn swap(&self);
}

/// A context that needs no display, already current. Any thread may make any number.
pub(crate) fn headless() -> Result<Box<dyn Context>> {
    let context = platform::headless()?;
    context.make_current()?;
    Ok(Box::new(context))
}

/// The error for a machine that cannot give us a context, with what to do about it.
fn no_driver(cause: impl Display) -> Error {
    let wanted = if cfg!(target_family = "wasm") { "WebGL 2" } else { "OpenGL 3.3 core" };
    let problem = format!("no driver offers {wanted}, which this program needs");
    Error::new(ErrorKind::Driver, format!("{problem}: {cause}.\n{}", platform::REMEDY))
}

/// The error for a context that existed, and that the driver will no longer make current.
fn lost(cause: impl Display) -> Error {
    Error::new(ErrorKind::Driver, format!("the OpenGL context cannot be made current: {cause}"))
}

#[cfg(test)]
mod tests {
    use glow::HasContext;

    use super::*;

    /// A context whose clear colour is its own mark, to tell which one is current.
    struct Marked {
        context: Box<dyn Context>,
        glow: glow::Context,
    }

    impl Marked {
        fn new(mark: f32) -> Self {
            let context = headless().unwrap();
            let glow = context.functions();
            // SAFETY: the context is current.
            unsafe { glow.clear_color(mark, 0.0, 0.0, 0.0) };
            Self { context, glow }
        }

        fn mark(&self) -> f32 {
            self.context.make_current().unwrap();
            let mut color = [0.0; 4];
            // SAFETY: the context is current, and a colour is four numbers.
            unsafe { self.glow.get_parameter_f32_slice(glow::COLOR_CLEAR_VALUE, &mut color) };
            color[0]
        }
    }

    #[test]
    fn the_context_is_core_3_3() {
        let Marked { glow, context } = Marked::new(0.0);
        assert!((glow.version().major, glow.version().minor) >= (3, 3));
        // SAFETY: the context is current.
        let profile = unsafe { glow.get_parameter_i32(glow::CONTEXT_PROFILE_MASK) };
        assert_eq!(profile as u32, glow::CONTEXT_CORE_PROFILE_BIT);
        assert_eq!(context.surface_size(), None);
    }

    #[test]
    fn an_old_driver_is_told_what_is_needed_and_what_to_do() {
        let message = no_driver(TOO_OLD).to_string();
        assert!(message.contains("OpenGL 3.3 core, which this program needs: the driver is too old"));
        assert!(message.ends_with(platform::REMEDY));
    }

    #[test]
    fn contexts_on_many_threads_leave_each_other_alone() {
        std::thread::scope(|threads| {
            for _ in 0..4 {
                threads.spawn(|| {
                    let (first, second) = (Marked::new(0.25), Marked::new(0.5));
                    assert_eq!([first.mark(), second.mark(), first.mark()], [0.25, 0.5, 0.25]);
                    drop(second);
                    assert_eq!(first.mark(), 0.25);
                    drop(Marked::new(0.75));
                    assert_eq!(first.mark(), 0.25);
                });
            }
        });
    }
}
