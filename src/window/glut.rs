//! What GLUT remembers about a window.

use super::callbacks::Callbacks;
use super::clock::Clock;
use super::constants::*;
use super::game_mode::GameMode;
use super::menu::Menus;

const MAX_SIDE: i32 = 8192;

/// Sizes and positions are in the canvas's pixels.
pub(crate) struct Glut {
    pub(super) clock: Clock,
    pub(super) callbacks: Callbacks,
    pub(super) menus: Menus,
    pub(super) game_mode: GameMode,
    pub(super) screen: Screen,
    /// What the host has yet to do. `None` in a `Gl` that no window runs.
    pub(super) requests: Option<Vec<Request>>,
    pub(super) redisplay: bool,
    pub(super) leaving: bool,
    pub(super) full_screen: bool,
    pub(super) ignore_key_repeat: bool,
    pub(super) modifiers: Modifiers,
    pub(super) cursor: Cursor,
}

impl Default for Glut {
    fn default() -> Self {
        Self {
            clock: Clock::real(),
            callbacks: Callbacks::default(),
            menus: Menus::default(),
            game_mode: GameMode::default(),
            screen: Screen::VIRTUAL,
            requests: None,
            redisplay: false,
            leaving: false,
            full_screen: false,
            ignore_key_repeat: false,
            modifiers: Modifiers::empty(),
            cursor: GLUT_CURSOR_INHERIT,
        }
    }
}

impl Glut {
    pub(super) fn request(&mut self, request: Request) {
        if let Some(requests) = &mut self.requests {
            requests.push(request);
        }
    }

    pub(super) fn take_requests(&mut self) -> Vec<Request> {
        self.requests.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn set_full_screen(&mut self, full_screen: bool) {
        if self.full_screen != full_screen {
            self.full_screen = full_screen;
            self.request(Request::FullScreen(full_screen));
        }
    }
}

/// The monitor that the window is on.
#[derive(Clone, Copy)]
pub(super) struct Screen {
    pub(super) size: [i32; 2],
    pub(super) window_position: [i32; 2],
    pub(super) hertz: f64,
    /// Canvas pixels to a logical pixel.
    pub(super) pixel_ratio: f32,
}

impl Screen {
    /// What a program sees when there is no monitor.
    pub(super) const VIRTUAL: Self =
        Self { size: [1280, 720], window_position: [0, 0], hertz: 60.0, pixel_ratio: 1.0 };
}

/// A change to the window, made once the callback that asked for it has returned.
pub(super) enum Request {
    Title(String),
    Size([i32; 2]),
    Position([i32; 2]),
    FullScreen(bool),
    Cursor(Cursor),
    Warp([i32; 2]),
    Show(bool),
    Iconify,
}

pub(super) fn check_size([width, height]: [i32; 2]) -> Result<(), String> {
    if [width, height].iter().all(|side| (1..=MAX_SIDE).contains(side)) {
        return Ok(());
    }
    Err(format!("a window cannot be {width} × {height}: each side must be from 1 to {MAX_SIDE}"))
}
