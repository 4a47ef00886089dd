//! What set-up, files and the geometry builders return when they fail.

use std::fmt;

/// The result of anything in this crate that can fail, but for drawing calls: those follow OpenGL
/// and set the error flag.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure, with a message that names the cause and, where there is one, the remedy.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The sort of an [`Error`], for programs that treat some of them differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No driver offers OpenGL 3.3 or ES 3.0.
    Driver,
    /// A window could not be opened or kept.
    Window,
    /// A file could not be read or written.
    Io,
    /// A file's content is damaged, or of an unknown format.
    Format,
    /// An argument makes no sense, such as a curve with no points.
    InvalidInput,
    /// A size is past one of the crate's stated limits.
    Limit,
    /// A GLSL program did not compile or link.
    Shader,
    /// A `GLSTACK_*` variable holds a value that it does not take.
    Environment,
    /// A picture differs from its reference.
    Mismatch,
    /// The edge would make a scene contain itself.
    Cycle,
    /// The handle names something that was removed, or that belongs elsewhere.
    StaleHandle,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        #[cfg(target_family = "wasm")]
        super::system::PAGE.with(|page| page.note_error(&message));
        Self { kind, message }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// The sort of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

// `main` and `unwrap` print an error with `Debug`, and a student should get the sentence.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}
