//! The desktop as a value, so that what each one needs can be tested on any of them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Platform {
    MacOs,
    Windows,
    /// X11 or Wayland.
    Unix,
}

impl Platform {
    pub(super) const HOST: Self = if cfg!(target_os = "macos") {
        Self::MacOs
    } else if cfg!(windows) {
        Self::Windows
    } else {
        Self::Unix
    };
}
