//! What a program needs, in one line: `use glstack::prelude::*;`
//!
//! Besides [`Gl`], [`Window`] and [`App`], that is every constant and its type. A type that you define
//! or import by name, such as a `Light` or a `Face` of your own, takes the place of the one here.

pub use crate::enums::*;
pub use crate::shapes::*;
pub use crate::window::constants::*;
pub use crate::window::{App, Window};
pub use crate::{Gl, MatrixStack, Picture, Program, Recording, SelectBuffer, WarningKind};
