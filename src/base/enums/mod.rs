//! OpenGL's constants, under their C names and with types.
//!
//! Each family is an enum and `GL_QUADS` is a constant of it, so a constant of the wrong family does
//! not compile:
//!
//! ```compile_fail
//! # use glstack::prelude::*;
//! # fn draw(gl: &mut Gl) {
//! gl.begin(GL_LIGHTING);
//! # }
//! ```
//!
//! A name that C uses in several families has the type of its commonest use, and converts into the
//! others. Calls do that for you. Only where it stands beside another family's names, in an array
//! or the arms of an `if`, does it need `.into()`:
//!
//! ```
//! # use glstack::prelude::*;
//! let fog_modes = [GL_EXP, GL_EXP2, GL_LINEAR.into()];
//! assert_eq!(fog_modes[2].to_string(), "GL_LINEAR");
//! assert_eq!(GL_LIGHT0 + 3, GL_LIGHT3);
//! ```
//!
//! Where C keeps a constant in an `int`, as in a menu's value, `code` and `from_code` go there and back:
//!
//! ```
//! # use glstack::prelude::*;
//! assert_eq!(GL_FLAT.code(), 0x1D00);
//! assert_eq!(ShadeModel::from_code(0x1D00), Some(GL_FLAT));
//! assert_eq!(ShadeModel::from_code(GL_LINES.code()), None);
//! assert_eq!(ShadeModel::from_code(-1), None);
//! ```

mod buffers;
mod capability;
mod family;
mod fragments;
mod geometry;
mod lighting;
mod masks;
mod pixels;
mod queries;
mod textures;
mod units;

use std::fmt;

pub use buffers::*;
pub use capability::*;
pub(crate) use family::{Family, converts, family, numbered};
pub use fragments::*;
pub use geometry::*;
pub use lighting::*;
pub use masks::*;
pub use pixels::*;
pub use queries::*;
pub use textures::*;
pub use units::*;

/// C's true.
pub const GL_TRUE: bool = true;
/// C's false.
pub const GL_FALSE: bool = false;

/// Prints a C value of unknown family by its name, if it has one.
pub(crate) struct AnyName(pub u32);

impl fmt::Display for AnyName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn name<F: Family>(code: u32) -> Option<String> {
            F::from_code(code).map(|member| member.to_string())
        }
        // Small values are names in several families, and more likely plain numbers.
        if self.0 < 0x100 {
            return self.0.fmt(f);
        }
        let families = [
            name::<Capability>,
            name::<BlendFactor>,
            name::<ColorControl>,
            name::<CombineFunction>,
            name::<CombineSource>,
            name::<Comparison>,
            name::<FogMode>,
            name::<FogParameter>,
            name::<HintTarget>,
            name::<LightModelParameter>,
            name::<LogicOp>,
            name::<PixelFormat>,
            name::<PixelStoreParameter>,
            name::<PolygonMode>,
            name::<ShadeModel>,
            name::<TexGenMode>,
            name::<TextureCompareMode>,
            name::<TextureFilter>,
            name::<TextureFunction>,
            name::<TextureWrap>,
        ];
        match (families.iter().find_map(|name| name(self.0)), self.0.checked_sub(GL_LIGHT0.code())) {
            (Some(name), _) => f.write_str(&name),
            (None, Some(light @ 0..0x1000)) => write!(f, "GL_LIGHT0 + {light}"),
            (None, _) => write!(f, "{:#06X}", self.0),
        }
    }
}
