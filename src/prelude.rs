//! What a program needs, in one line: `use glstack::prelude::*;`

pub use crate::enums::*;
pub use crate::shapes::*;
pub use crate::window::constants::*;
pub use crate::window::{App, Window};
pub use crate::{Gl, MatrixStack, Picture, Program, Recording, SelectBuffer, WarningKind};
