//! Starting GLUT's main loop, on a desktop or without one.

use super::headless::{self, Settings};
use super::host;
use crate::base::{Error, ErrorKind, Result};
use crate::gl::glut::{self, App, Launch, Window};

pub(super) enum Outcome {
    Closed,
    /// The program has not been started.
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page is a display"))]
    NoDisplay {
        launch: Launch,
        why: String,
    },
}

impl Window {
    /// Opens the window and runs `app` until it is closed. Call it from the main thread.
    /// [`Gl::create_window`](crate::Gl::create_window) opens further windows.
    ///
    /// The [`GLSTACK_*` variables](super#without-a-window) run the program without a window. On a
    /// machine with no display it saves the first frame, named after the program, and says so.
    ///
    /// In a web page it does not return, unless with an error.
    ///
    /// # Errors
    /// If no driver offers OpenGL 3.3 or ES 3.0, a side is not from 1 to 8,192, a variable holds a value
    /// that it does not take, or a picture cannot be saved.
    #[doc(alias = "glutMainLoop")]
    pub fn run(self, app: impl App) -> Result<()> {
        self.launch(Launch::new(app))
    }

    fn launch(&self, launch: Launch) -> Result<()> {
        self.check()?;
        if let Some(settings) = Settings::from_environment()? {
            return headless::run(self, launch, &settings);
        }
        match host::run(self, launch)? {
            Outcome::Closed => Ok(()),
            Outcome::NoDisplay { launch, why } => {
                eprintln!("glstack: no window can open, because {why}.");
                headless::run(self, launch, &Settings::default())
            }
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        glut::check_size(self.size).map_err(|problem| Error::new(ErrorKind::InvalidInput, problem))
    }
}
