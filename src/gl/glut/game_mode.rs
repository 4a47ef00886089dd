//! Game mode: full screen, with a canvas of the chosen size stretched over it as a monitor would.

use super::check_size;
use super::constants::*;
use crate::base::enums::GL_INVALID_VALUE;
use crate::gl::Gl;

#[derive(Default)]
pub(crate) struct GameMode {
    /// The size for the next time that the mode is entered; `None` for the screen's own.
    wanted: Option<[i32; 2]>,
    active: bool,
    /// The size that the canvas keeps, whatever the window's.
    pub(crate) canvas: Option<[i32; 2]>,
}

impl GameMode {
    pub(crate) fn leave(&mut self) {
        (self.active, self.canvas) = (false, None);
    }
}

/// # Game mode
impl Gl {
    /// Chooses the resolution for game mode, as in `"640x480"`, `"800x600:32"` or
    /// `"1024x768:32@60"`. The monitor keeps its own depth and rate.
    #[doc(alias = "glutGameModeString")]
    #[track_caller]
    pub fn game_mode_string(&mut self, mode: impl AsRef<str>) {
        let mode = mode.as_ref();
        match parse(mode) {
            Ok(size) => self.glut.game_mode.wanted = size,
            Err(problem) => {
                self.raise(GL_INVALID_VALUE, format_args!("game_mode_string({mode:?}): {problem}"))
            }
        }
    }

    /// Covers the screen with a canvas of the chosen resolution. It is the same window, so lists,
    /// textures and state are kept.
    #[doc(alias = "glutEnterGameMode")]
    pub fn enter_game_mode(&mut self) {
        let mode = &mut self.glut.game_mode;
        (mode.active, mode.canvas) = (true, mode.wanted);
        self.full_screen();
    }

    /// Goes back to a window.
    #[doc(alias = "glutLeaveGameMode")]
    pub fn leave_game_mode(&mut self) {
        if self.glut.game_mode.active {
            self.leave_full_screen();
        }
    }

    /// A fact about game mode. Truth is 1 or 0, and every resolution is possible.
    #[doc(alias = "glutGameModeGet")]
    pub fn game_mode_get(&self, query: GameModeQuery) -> i32 {
        let mode = &self.glut.game_mode;
        let [width, height] = mode.wanted.unwrap_or(self.glut.screen.size);
        match query {
            GLUT_GAME_MODE_ACTIVE => mode.active.into(),
            GLUT_GAME_MODE_POSSIBLE => 1,
            GLUT_GAME_MODE_WIDTH => width,
            GLUT_GAME_MODE_HEIGHT => height,
            GLUT_GAME_MODE_PIXEL_DEPTH => 32,
            GLUT_GAME_MODE_REFRESH_RATE => self.glut.screen.hertz.round() as i32,
            GLUT_GAME_MODE_DISPLAY_CHANGED => mode.canvas.is_some().into(),
        }
    }
}

/// The size in `[WIDTHxHEIGHT][:DEPTH][@RATE]`.
fn parse(mode: &str) -> Result<Option<[i32; 2]>, String> {
    let malformed = || "write it as in \"640x480\" or \"640x480:32@60\"".to_owned();
    let number = |text: &str| text.trim().parse::<i32>().map_err(|_| malformed());
    let mut parts = mode.split([':', '@']);
    let size = parts.next().unwrap_or_default().trim();
    parts.try_for_each(|part| number(part).map(drop))?;
    if size.is_empty() {
        return Ok(None);
    }
    let (width, height) = size.split_once(['x', 'X']).ok_or_else(malformed)?;
    let size = [number(width)?, number(height)?];
    check_size(size).map(|()| Some(size))
}
