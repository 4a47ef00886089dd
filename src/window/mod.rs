//! Windows, input and menus: the part of GLUT that is not shapes or fonts.

pub mod constants;

/// What GLUT remembers about a window.
#[derive(Default)]
pub(crate) struct Glut {}
