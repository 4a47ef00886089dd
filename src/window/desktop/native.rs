//! The desktop's window and its context, in the canvas's terms.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::rc::Rc;
use std::time::Duration;

use crate::base::system::Instant;
use crate::base::{Error, Result};
use crate::gl::glut::constants::*;
use crate::gl::glut::{Request, Screen};
use crate::render::context::{Context, Surface, choose_config};
use crate::window::Window;
use crate::window::live::pacer::Pacer;

use raw_window_handle::HasDisplayHandle;
use winit::dpi::{LogicalPosition, LogicalSize, PhysicalPosition, PhysicalSize};
use winit::event_loop::ActiveEventLoop;
use winit::window::{Fullscreen, WindowAttributes};

use super::failure;

/// Shared by the event loop and the `Gl`.
pub(in crate::window) struct Native {
    surface: Surface<winit::window::Window>,
    pub high_dpi: bool,
    is_resizable: bool,
    /// The time between two pictures on the window's monitor.
    period: Cell<Duration>,
    swaps: Cell<Pacer>,
}

impl Native {
    pub fn open(event_loop: &ActiveEventLoop, settings: &Window) -> Result<Rc<Self>> {
        let [width, height] = settings.size;
        let mut attributes = WindowAttributes::default()
            .with_title(title(&settings.title))
            .with_inner_size(LogicalSize::new(width, height))
            .with_resizable(settings.resizable);
        if let Some([x, y]) = settings.position {
            attributes = attributes.with_position(LogicalPosition::new(x, y));
        }

        let display = event_loop.display_handle().map_err(cannot_open)?;
        #[cfg(windows)]
        let (window, config) = {
            use raw_window_handle::HasWindowHandle;
            let window = event_loop.create_window(attributes).map_err(cannot_open)?;
            let config = choose_config(display, Some(window.window_handle().map_err(cannot_open)?))?;
            (window, config)
        };
        #[cfg(not(windows))]
        let (window, config) = {
            let config = choose_config(display, None)?;
            (glutin_winit::finalize_window(event_loop, attributes, &config).map_err(cannot_open)?, config)
        };

        let size = window.inner_size().into();
        let surface = Surface::new(window, &config, size)?;
        surface.synchronise(display);
        let swaps = Cell::new(Pacer::new());
        Ok(Rc::new(Self {
            surface,
            high_dpi: settings.high_dpi,
            is_resizable: settings.resizable,
            period: Cell::default(),
            swaps,
        }))
    }

    pub fn window(&self) -> &winit::window::Window {
        self.surface.window()
    }

    pub fn period(&self) -> Duration {
        self.period.get()
    }

    /// Differs after each swap.
    pub fn swap_mark(&self) -> Instant {
        self.swaps.get().due()
    }

    pub fn resized(&self, size: PhysicalSize<u32>) {
        self.surface.resize(size.into());
    }

    pub fn physical_size(&self) -> Option<[u32; 2]> {
        self.surface.surface_size()
    }

    pub fn scale_factor(&self) -> f64 {
        self.window().scale_factor()
    }

    /// Wayland cannot hide a window, and does not say whether one is visible.
    pub fn can_hide(&self) -> bool {
        self.window().is_visible().is_some()
    }

    pub fn is_minimised(&self) -> bool {
        self.window().is_minimized() == Some(true)
    }

    pub fn is_full_screen(&self) -> bool {
        self.window().fullscreen().is_some()
    }

    /// The inspector can always be resized.
    pub fn set_inspecting(&self, is_inspecting: bool) {
        self.window().set_resizable(is_inspecting || self.is_resizable);
    }

    /// The size of a canvas pixel on the screen, when the canvas is stretched over the window.
    pub fn stretch(&self, (width, height): (i32, i32)) -> [f64; 2] {
        let [across, down] = self.physical_size().unwrap_or([1, 1]).map(f64::from);
        [across / f64::from(width), down / f64::from(height)]
    }

    /// Asks the desktop about the monitor, and takes on its rate.
    pub fn survey(&self) -> Screen {
        let window = self.window();
        // Wayland names the monitor only once the window has been shown.
        let monitor = window.current_monitor().or_else(|| window.available_monitors().next());
        let rate = monitor.as_ref().and_then(|monitor| monitor.refresh_rate_millihertz());
        let hertz = rate.map(|rate| f64::from(rate) / 1000.0).filter(|hertz| *hertz >= 20.0);
        let hertz = hertz.unwrap_or(Screen::VIRTUAL.hertz);
        self.period.set(Duration::from_secs_f64(1.0 / hertz));
        Screen {
            size: monitor.map_or(Screen::VIRTUAL.size, |monitor| self.to_canvas(monitor.size().into())),
            window_position: self.to_canvas(window.inner_position().unwrap_or_default().into()),
            hertz,
            pixel_ratio: (window.scale_factor() / self.magnification()) as f32,
        }
    }

    pub fn set_cursor(&self, cursor: Cursor) {
        self.window().set_cursor(cursor.icon());
        self.window().set_cursor_visible(cursor != GLUT_CURSOR_NONE);
    }

    pub fn grant(&self, request: Request, canvas: (i32, i32)) {
        let window = self.window();
        match request {
            Request::Title(text) => window.set_title(&title(&text)),
            Request::Size(size) => {
                let size = PhysicalSize::<f64>::from(self.to_physical(size));
                // Wayland grants it at once, and sends no event.
                if let Some(granted) = window.request_inner_size(size) {
                    self.resized(granted);
                }
            }
            Request::Position(at) => {
                window.set_outer_position(PhysicalPosition::<f64>::from(self.to_physical(at)))
            }
            Request::FullScreen(on) => window.set_fullscreen(on.then_some(Fullscreen::Borderless(None))),
            Request::Warp([x, y]) => {
                // Rounded up, so that the pointer is reported back in the very pixel that was asked for.
                let [across, down] = self.stretch(canvas);
                let position =
                    PhysicalPosition::new((f64::from(x) * across).ceil(), (f64::from(y) * down).ceil());
                // Wayland refuses, as the call's documentation says.
                let _ = window.set_cursor_position(position);
            }
            Request::Show(shown) => {
                window.set_visible(shown);
                if shown {
                    window.set_minimized(false);
                }
            }
            Request::Iconify => window.set_minimized(true),
        }
    }
}

impl Context for Rc<Native> {
    fn make_current(&self) -> Result<()> {
        self.surface.make_current()
    }

    fn proc_address(&self, name: &CStr) -> *const c_void {
        self.surface.proc_address(name)
    }

    fn surface_size(&self) -> Option<[u32; 2]> {
        self.surface.surface_size()
    }

    /// Waits as vertical sync would, for programs that animate by swapping in a loop.
    fn swap(&self) {
        let mut swaps = self.swaps.get();
        std::thread::sleep(swaps.due().saturating_duration_since(Instant::now()));
        swaps.beat(Instant::now(), self.period());
        self.swaps.set(swaps);
        self.surface.swap();
    }
}

fn cannot_open(cause: impl std::fmt::Display) -> Error {
    failure(format_args!("the window cannot be opened: {cause}"))
}

/// One line, short enough for a Wayland message. X11 cannot take a NUL.
fn title(text: &str) -> String {
    text.chars().take(500).map(|character| if character.is_control() { ' ' } else { character }).collect()
}
