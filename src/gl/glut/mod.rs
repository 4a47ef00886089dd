//! GLUT's calls and callbacks, and what it remembers about a window. The calls only write to
//! [`Glut`], where the `window` wing finds its work.

mod app;
mod builder;
mod callbacks;
mod calls;
mod clock;
pub mod constants;
mod game_mode;
mod inset;
pub(crate) mod menus;
mod windows;

use crate::base::MAX_SIDE;
use crate::explain::inspect::Capture;
use crate::gl::Gl;
pub use app::App;
pub(crate) use app::Launch;
pub use builder::Window;
pub(crate) use callbacks::Callback;
use callbacks::Callbacks;
pub use callbacks::IdleFunc;
pub(crate) use clock::Clock;
use constants::*;
use game_mode::GameMode;
pub(crate) use inset::Inset;
use menus::Menus;
pub(crate) use windows::FIRST_WINDOW;
use windows::Windows;

/// What a program has one of. It stays with the current window's `Gl`.
pub(crate) struct Shared {
    pub(crate) clock: Clock,
    pub(crate) callbacks: Callbacks,
    pub(crate) menus: Menus,
    pub(crate) windows: Windows,
    pub(crate) leaving: bool,
    pub(crate) modifiers: Modifiers,
    /// The top-level window that shows the inspector.
    pub(crate) inspecting: Option<i32>,
}

/// Sizes and positions are in the canvas's pixels.
pub(crate) struct Glut {
    pub(crate) shared: Shared,
    /// This window's number.
    pub(crate) window: i32,
    /// The menu of the left, middle and right button, or 0.
    pub(crate) attached: [i32; 3],
    pub(crate) game_mode: GameMode,
    pub(crate) screen: Screen,
    /// What the host has yet to do. `None` in a `Gl` that no window runs.
    pub(crate) requests: Option<Vec<Request>>,
    pub(crate) redisplay: bool,
    /// Whether the loop puts the picture together from several canvases, or carries it to another
    /// context. A swap then only leaves `stale` for it.
    pub(crate) is_composited: bool,
    /// Whether the window must be shown again although the canvas may be as it was.
    pub(crate) stale: bool,
    pub(crate) full_screen: bool,
    pub(crate) ignore_key_repeat: bool,
    pub(crate) cursor: Cursor,
    /// What `init` and `reshape` did, kept for the inspector while it is closed.
    pub(in crate::gl) capture: Option<Box<Capture>>,
}

impl Default for Glut {
    fn default() -> Self {
        Self {
            shared: Shared {
                clock: Clock::real(),
                callbacks: Callbacks::default(),
                menus: Menus::default(),
                windows: Windows::default(),
                leaving: false,
                modifiers: Modifiers::empty(),
                inspecting: None,
            },
            window: FIRST_WINDOW,
            attached: [0; 3],
            game_mode: GameMode::default(),
            screen: Screen::VIRTUAL,
            requests: None,
            redisplay: false,
            is_composited: false,
            stale: false,
            full_screen: false,
            ignore_key_repeat: false,
            cursor: GLUT_CURSOR_INHERIT,
            capture: None,
        }
    }
}

impl Gl {
    pub(crate) fn glut(&self) -> &Glut {
        &self.glut
    }

    pub(crate) fn glut_mut(&mut self) -> &mut Glut {
        &mut self.glut
    }
}

impl Glut {
    pub(crate) fn request(&mut self, request: Request) {
        if let Some(requests) = &mut self.requests {
            requests.push(request);
        }
    }

    pub(crate) fn take_requests(&mut self) -> Vec<Request> {
        self.requests.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(crate) fn set_full_screen(&mut self, full_screen: bool) {
        if self.full_screen != full_screen {
            self.full_screen = full_screen;
            self.request(Request::FullScreen(full_screen));
        }
    }
}

/// The monitor that the window is on.
#[derive(Clone, Copy)]
pub(crate) struct Screen {
    pub(crate) size: [i32; 2],
    /// For a subwindow, from the corner of its parent.
    pub(crate) window_position: [i32; 2],
    pub(crate) hertz: f64,
    /// Canvas pixels to a logical pixel.
    pub(crate) pixel_ratio: f32,
}

impl Screen {
    /// What a program sees when there is no monitor.
    pub(crate) const VIRTUAL: Self =
        Self { size: [1280, 720], window_position: [0, 0], hertz: 60.0, pixel_ratio: 1.0 };
}

/// A change to the window, made once the callback that asked for it has returned.
pub(crate) enum Request {
    Title(String),
    Size([i32; 2]),
    Position([i32; 2]),
    FullScreen(bool),
    Warp([i32; 2]),
    Show(bool),
    Iconify,
}

pub(crate) fn check_size([width, height]: [i32; 2]) -> Result<(), String> {
    if [width, height].iter().all(|side| (1..=MAX_SIDE).contains(side)) {
        return Ok(());
    }
    Err(format!("a window cannot be {width} × {height}: each side must be from 1 to {MAX_SIDE}"))
}
