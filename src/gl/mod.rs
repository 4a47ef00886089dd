//! The context that every call is a method of. Only this wing can reach its fields.

mod calls;
mod execute;
pub(crate) mod glut;
mod inspect;
mod observe;
pub(crate) mod pass;
pub mod shapes;

use std::ffi::{CStr, c_void};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use calls::{Frame, Scratch};
use execute::Immediate;
use glut::Glut;
use observe::Observation;
use pass::Pass;

use crate::base::Result;
use crate::base::args::Integer;
use crate::commands::{ArrayCache, BufferCache, Lists, Recorder, ShapeCache};
use crate::explain::{Edge, Report, Tracer};
use crate::render::Renderer;
use crate::render::backend::Backend;
use crate::render::context::{self, Context};
use crate::state::State;

/// An OpenGL 1.1 context with GLU and GLUT: every call is a method of it.
///
/// A [`Window`](crate::window) hands one to its program's callbacks. [`Gl::headless`] makes one that
/// needs no display.
///
/// To find a call, drop `gl`, `glu` or `glut` and the type suffix from its C name and write the
/// rest in snake case, or search these pages for the C name.
///
/// ```
/// use glstack::prelude::*;
///
/// let mut gl = Gl::headless(100, 100)?;
/// gl.color3(1, 0.5, 0);
/// gl.begin(GL_TRIANGLES);
/// gl.vertex2(-1, -1);
/// gl.vertex2(1, -1);
/// gl.vertex2(0, 1);
/// gl.end();
/// assert_eq!(gl.picture().pixel(50, 50), Some([255, 128, 0, 255]));
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// # Errors
/// Drawing calls return nothing and never panic. A bad call changes nothing, sets the flag that
/// [`get_error`](Self::get_error) reads, and is explained on stderr, once for each line that makes it.
/// With `GLSTACK_STRICT=1` in the environment it panics instead.
pub struct Gl {
    state: State,
    immediate: Immediate,
    lists: Lists,
    /// The open display list, then any recordings that are being made. The last takes the commands.
    recorders: Vec<Recorder>,
    renderer: Renderer,
    report: Report,
    /// There while anything observes, such as a check or a trace.
    observation: Option<Box<Observation>>,
    frame: Frame,
    pass: Pass,
    shapes: ShapeCache,
    models: ArrayCache,
    buffer_meshes: BufferCache,
    scratch: Scratch,
    glut: Glut,
    id: u64,
}

impl fmt::Debug for Gl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Gl").field("id", &self.id).field("size", &self.size()).finish_non_exhaustive()
    }
}

impl Drop for Gl {
    fn drop(&mut self) {
        self.announce_edge(if std::thread::panicking() { Edge::Panicked } else { Edge::Dropped });
    }
}

impl Gl {
    /// A context that draws off screen, on a canvas of this size, and needs no display.
    ///
    /// Any thread may make any number of them.
    ///
    /// # Errors
    /// If no driver offers OpenGL 3.3 or ES 3.0 (the message says what to install), a side is not from 1 to
    /// 8,192, or a `GLSTACK_*` variable holds a value that it does not take.
    pub fn headless(width: impl Integer, height: impl Integer) -> Result<Self> {
        Self::over(context::headless()?, width.into_i32(), height.into_i32(), 0)
    }

    /// A `Gl` over an OpenGL 3.3 context that you already have, so that classic calls can be mixed
    /// with your own.
    ///
    /// It draws on a canvas of its own. [`swap_buffers`](Self::swap_buffers) stretches the canvas
    /// over your current viewport in your current framebuffer; swapping the window is up to you.
    /// Your OpenGL state is left as it was found, but for the logic op and the constant values of
    /// vertex attributes 1 to 4.
    ///
    /// `loader` is the function that made `context`. It is asked for `glLogicOp`, which glow lacks.
    /// If you do not have it, pass `|_| std::ptr::null()`, and only `logic_op` is lost.
    ///
    /// # Safety
    /// The context must be current on this thread during this call, every later call and the drop.
    /// `loader` must return that context's function of the name given, or null.
    ///
    /// # Errors
    /// If the context is older than 3.3, or is OpenGL ES; and as for [`headless`](Self::headless).
    #[allow(unsafe_code)]
    pub unsafe fn from_glow(
        context: Arc<glow::Context>,
        loader: impl FnMut(&CStr) -> *const c_void,
        width: impl Integer,
        height: impl Integer,
    ) -> Result<Self> {
        let size = [width.into_i32(), height.into_i32()];
        // SAFETY: the caller's promise is the one that `borrowing` asks for.
        Self::new(unsafe { Backend::borrowing(context, loader, size)? }, size)
    }

    pub(crate) fn over(context: Box<dyn Context>, width: i32, height: i32, samples: u32) -> Result<Self> {
        Self::new(Backend::new(context, [width, height], samples)?, [width, height])
    }

    /// A `Gl` beside a program's first, which is the one that `GLSTACK_TRACE` follows.
    pub(crate) fn beside(context: Box<dyn Context>, size: [i32; 2], samples: u32) -> Result<Self> {
        Self::untraced(Backend::new(context, size, samples)?, size)
    }

    fn new(backend: Backend, size: [i32; 2]) -> Result<Self> {
        let mut gl = Self::untraced(backend, size)?;
        if let Some(path) = Tracer::variable()? {
            gl.with_observer(|tracer: &mut Tracer, view, report| tracer.serve_variable(path, view, report));
        }
        Ok(gl)
    }

    fn untraced(backend: Backend, size: [i32; 2]) -> Result<Self> {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        let mut gl = Self {
            state: State::new(size),
            immediate: Immediate::default(),
            lists: Lists::default(),
            recorders: Vec::new(),
            renderer: Renderer::new(backend, size),
            report: Report::from_environment()?,
            observation: None,
            frame: Frame::default(),
            pass: Pass::new(),
            shapes: ShapeCache::default(),
            models: ArrayCache::default(),
            buffer_meshes: BufferCache::default(),
            scratch: Scratch::default(),
            glut: Glut::default(),
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
        };
        gl.update_checks();
        Ok(gl)
    }

    /// A number that no other `Gl` in this process has. Names of lists and textures mean something
    /// only to the `Gl` that made them, so whatever keeps such names can keep this beside them.
    pub fn id(&self) -> u64 {
        self.id
    }
}
