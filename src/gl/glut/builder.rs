//! What GLUT is told before it opens a window.

use crate::base::args::Integer;

/// A window yet to be opened. It stands for all of GLUT's set-up calls.
///
/// There is no display mode or context version to choose. Every window has RGBA colour, depth,
/// stencil and accumulation buffers, and serves single- and double-buffered programs alike.
///
/// ```no_run
/// use glstack::prelude::*;
///
/// Window::new("red").size(500, 500).position(100, 100).run(|gl: &mut Gl| {
///     gl.clear_color(1, 0, 0, 1);
///     gl.clear(GL_COLOR_BUFFER_BIT);
/// })?;
/// # Ok::<(), glstack::Error>(())
/// ```
#[doc(alias("glutInit", "glutInitDisplayMode", "glutInitDisplayString"))]
#[doc(alias("glutInitContextVersion", "glutInitContextProfile", "glutInitContextFlags"))]
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "a window opens when `run` is called"]
pub struct Window {
    pub(crate) title: String,
    pub(crate) size: [i32; 2],
    pub(crate) position: Option<[i32; 2]>,
    pub(crate) samples: u32,
    pub(crate) high_dpi: bool,
    pub(crate) full_screen: bool,
    pub(crate) resizable: bool,
    pub(crate) single_buffered: bool,
}

impl Window {
    /// A resizable window of 300 × 300 pixels, as GLUT's is, placed by the desktop.
    #[doc(alias = "glutCreateWindow")]
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            size: [300, 300],
            position: None,
            samples: 0,
            high_dpi: false,
            full_screen: false,
            resizable: true,
            single_buffered: false,
        }
    }

    /// The size inside the frame, in logical pixels: it looks the same on any monitor.
    #[doc(alias = "glutInitWindowSize")]
    pub fn size(self, width: impl Integer, height: impl Integer) -> Self {
        Self { size: [width.into_i32(), height.into_i32()], ..self }
    }

    /// Where the top left corner goes on the screen. Wayland places windows itself.
    #[doc(alias = "glutInitWindowPosition")]
    pub fn position(self, x: impl Integer, y: impl Integer) -> Self {
        Self { position: Some([x.into_i32(), y.into_i32()]), ..self }
    }

    /// Smooths edges with this many samples for each pixel, or as many as the driver has. 4 is usual.
    #[doc(alias = "GLUT_MULTISAMPLE")]
    pub fn samples(self, samples: impl Integer) -> Self {
        Self { samples: samples.into_i32().max(0).cast_unsigned(), ..self }
    }

    /// Draws at the monitor's full resolution.
    ///
    /// By default a 500 × 500 window has 500 × 500 pixels everywhere, as GLUT programs assume, and
    /// is enlarged on a dense monitor. With this it may have 1000 × 1000. `reshape`, the mouse,
    /// line widths and bitmap fonts then count those pixels: see
    /// [`Gl::pixel_ratio`](crate::Gl::pixel_ratio).
    pub fn high_dpi(self, high_dpi: bool) -> Self {
        Self { high_dpi, ..self }
    }

    /// Starts on the whole screen.
    pub fn full_screen(self, full_screen: bool) -> Self {
        Self { full_screen, ..self }
    }

    /// Whether the user may change the size.
    pub fn resizable(self, resizable: bool) -> Self {
        Self { resizable, ..self }
    }

    /// Shows everything that is drawn, even in a program that also calls `swap_buffers`.
    ///
    /// Without it, a program counts as single-buffered only until its first swap.
    #[doc(alias = "GLUT_SINGLE")]
    pub fn single_buffered(self, single_buffered: bool) -> Self {
        Self { single_buffered, ..self }
    }
}
