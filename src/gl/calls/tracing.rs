//! Asking for a trace.

use std::path::Path;

use crate::base::Result;
use crate::explain::Tracer;
use crate::gl::Gl;

/// # Tracing
impl Gl {
    /// Runs `draw`, and writes a web page that steps through its calls: each with its source line,
    /// the picture so far, the local axes and the matrix stack.
    ///
    /// The page is one file of at most 10 MB, and needs no network. It quotes the source around each
    /// call. Any program can also be traced with `GLSTACK_TRACE=frame.html`, or with Ctrl+Shift+T in
    /// its window.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(64, 64)?;
    /// # let path = std::env::temp_dir().join(format!("glstack-arm-{}.html", std::process::id()));
    /// gl.with_trace(&path, |gl| {
    ///     gl.with_label("arm", |gl| {
    ///         gl.rotate(30, 0, 0, 1);
    ///         gl.rect(0, -0.1, 0.8, 0.1);
    ///     });
    /// })?;
    /// assert!(std::fs::read_to_string(&path)?.contains("R(30°, z)"));
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be written. `draw` has run even so.
    pub fn with_trace<R>(&mut self, path: impl AsRef<Path>, draw: impl FnOnce(&mut Self) -> R) -> Result<R> {
        self.with_observer(Tracer::begin);
        let result = self.keeping_window(draw);
        self.with_observer(|tracer: &mut Tracer, view, report| tracer.end(path.as_ref(), view, report))
            .map(|()| result)
    }
}
