//! A context that draws to a native window, through glutin.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::num::NonZeroU32;

use glutin::config::{Api, ColorBufferType, Config, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version};
use glutin::display::{Display, DisplayApiPreference, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use raw_window_handle::{DisplayHandle, HasWindowHandle, RawDisplayHandle, WindowHandle};

use super::{Context, TOO_OLD, lost, no_driver};
use crate::base::Result;

/// The pixel format for a window: plain colour, since depth, stencil and samples are the canvas's.
///
/// Windows needs the window first, and X11 needs the format first.
pub(crate) fn choose_config(display: DisplayHandle<'_>, window: Option<WindowHandle<'_>>) -> Result<Config> {
    let window = window.map(|handle| handle.as_raw());
    #[cfg(windows)]
    let api = DisplayApiPreference::Wgl(window);
    #[cfg(target_os = "macos")]
    let api = DisplayApiPreference::Cgl;
    // EGL first, because a thread with a GLX context current cannot switch to a headless one.
    #[cfg(not(any(target_os = "macos", windows)))]
    let api = DisplayApiPreference::EglThenGlx(Box::new(winit::platform::x11::register_xlib_error_hook));

    let mut template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    if let Some(window) = window {
        template = template.compatible_with_native_window(window);
    }
    // SAFETY: both handles are borrowed from live objects, and the caller drops the format first.
    let display = unsafe { Display::new(display.as_raw(), api) }.map_err(no_driver)?;
    // SAFETY: as above.
    let find =
        |api| unsafe { display.find_configs(template.clone().with_api(api).build()) }.map(Vec::from_iter);
    let configs = match find(Api::OPENGL) {
        Ok(configs) if !configs.is_empty() => configs,
        other => find(Api::GLES3).or(other).map_err(no_driver)?,
    };
    let eight_bits = Some(ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 });
    // Without alpha, no compositor lets the desktop show through.
    configs
        .into_iter()
        .min_by_key(|config| {
            let odd_depth = config.color_buffer_type() != eight_bits;
            (!config.hardware_accelerated(), odd_depth, config.num_samples(), config.alpha_size())
        })
        .ok_or_else(|| no_driver("the display has no pixel format for it"))
}

/// A window with its context. The fields are dropped in order, the window last.
pub(crate) struct Surface<W> {
    context: PossiblyCurrentContext,
    surface: glutin::surface::Surface<WindowSurface>,
    size: Cell<[u32; 2]>,
    window: W,
}

impl<W: HasWindowHandle> Surface<W> {
    /// Makes a context for `window`, which is `size` physical pixels, and makes it current.
    pub(crate) fn new(window: W, config: &Config, size: [u32; 2]) -> Result<Self> {
        let handle = window.window_handle().map_err(no_driver)?.as_raw();
        let display = config.display();
        let desktop = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
            .with_profile(GlProfile::Core);
        let embedded =
            ContextAttributesBuilder::new().with_context_api(ContextApi::Gles(Some(Version::new(3, 0))));
        // SAFETY: the window outlives the context, being a later field of the same struct.
        let create = |wanted: ContextAttributesBuilder| unsafe {
            display.create_context(config, &wanted.build(Some(handle)))
        };
        let context = create(desktop).or_else(|_| create(embedded)).map_err(|_| no_driver(TOO_OLD))?;

        let [width, height] = size.map(|side| NonZeroU32::new(side).unwrap_or(NonZeroU32::MIN));
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, width, height);
        // SAFETY: the window outlives the surface, likewise.
        let surface = unsafe { display.create_window_surface(config, &attributes) }.map_err(no_driver)?;
        let context = context.make_current(&surface).map_err(no_driver)?;

        let surface = Self { context, surface, size: Cell::new(size), window };
        surface.require_3_3()?;
        Ok(surface)
    }
}

impl<W> Surface<W> {
    /// Windows' built-in OpenGL 1.1 ignores the version that is asked for.
    fn require_3_3(&self) -> Result<()> {
        if self.proc_address(c"glVertexAttribDivisor").is_null() {
            return Err(no_driver(TOO_OLD));
        }
        Ok(())
    }

    pub(crate) fn window(&self) -> &W {
        &self.window
    }

    /// Follows the window to a new size in physical pixels. A side of 0 means that it is not shown.
    pub(crate) fn resize(&self, size: [u32; 2]) {
        self.size.set(size);
        if let [Some(width), Some(height)] = size.map(NonZeroU32::new) {
            self.surface.resize(&self.context, width, height);
        }
    }

    /// Makes swaps wait for the monitor, so that pictures do not tear.
    pub(crate) fn synchronise(&self, display: DisplayHandle<'_>) {
        // Wayland never tears, and there a waiting swap blocks for as long as the window is hidden.
        let interval = match display.as_raw() {
            RawDisplayHandle::Wayland(_) => SwapInterval::DontWait,
            _ => SwapInterval::Wait(NonZeroU32::MIN),
        };
        // A driver may refuse; the frame-rate cap holds either way.
        let _ = self.surface.set_swap_interval(&self.context, interval);
    }
}

impl<W> Context for Surface<W> {
    fn make_current(&self) -> Result<()> {
        // AppKit's idea of the current context goes stale when CGL is called directly.
        #[cfg(target_os = "macos")]
        let current = self.context.is_current() && !super::platform::headless_is_current();
        #[cfg(not(target_os = "macos"))]
        let current = self.context.is_current();
        if current { Ok(()) } else { self.context.make_current(&self.surface).map_err(lost) }
    }

    fn proc_address(&self, name: &CStr) -> *const c_void {
        self.context.display().get_proc_address(name)
    }

    fn surface_size(&self) -> Option<[u32; 2]> {
        Some(self.size.get()).filter(|size| !size.contains(&0))
    }

    fn swap(&self) {
        // This fails when the window has just gone, which the event loop is about to hear.
        let _ = self.surface.swap_buffers(&self.context);
    }
}

impl<W> Drop for Surface<W> {
    fn drop(&mut self) {
        // A context that stays current keeps its surface, which must go before the window does.
        if self.context.is_current() {
            let _ = self.context.make_not_current_in_place();
        }
    }
}
