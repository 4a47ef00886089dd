//! Constants for texture units, and for `GL_COMBINE`.

use super::{family, numbered};

family! {
    /// A texture unit. `GL_TEXTURE0 + i` works as in C.
    TextureUnit {
        Texture0 = GL_TEXTURE0 0x84C0,
        Texture1 = GL_TEXTURE1 0x84C1,
        Texture2 = GL_TEXTURE2 0x84C2,
        Texture3 = GL_TEXTURE3 0x84C3,
    }
    other Foreign
}
numbered!(TextureUnit);

family! {
    /// What `GL_COMBINE` works out from its arguments.
    CombineFunction {
        AddSigned = GL_ADD_SIGNED 0x8574,
        Interpolate = GL_INTERPOLATE 0x8575,
        Subtract = GL_SUBTRACT 0x84E7,
        Dot3Rgb = GL_DOT3_RGB 0x86AE,
        Dot3Rgba = GL_DOT3_RGBA 0x86AF,
    }
    shared {
        Replace = GL_REPLACE 0x1E01,
        Modulate = GL_MODULATE 0x2100,
        Add = GL_ADD 0x0104,
    }
}

family! {
    /// Where an argument of `GL_COMBINE` comes from.
    CombineSource {
        Constant = GL_CONSTANT 0x8576,
        PrimaryColor = GL_PRIMARY_COLOR 0x8577,
        Previous = GL_PREVIOUS 0x8578,
    }
    shared {
        Texture = GL_TEXTURE 0x1702,
        Texture0 = GL_TEXTURE0 0x84C0,
        Texture1 = GL_TEXTURE1 0x84C1,
        Texture2 = GL_TEXTURE2 0x84C2,
        Texture3 = GL_TEXTURE3 0x84C3,
    }
}

/// [`GL_TEXTURE0`], by its older name.
pub const GL_TEXTURE0_ARB: TextureUnit = GL_TEXTURE0;
/// [`GL_TEXTURE1`], by its older name.
pub const GL_TEXTURE1_ARB: TextureUnit = GL_TEXTURE1;
/// [`GL_TEXTURE2`], by its older name.
pub const GL_TEXTURE2_ARB: TextureUnit = GL_TEXTURE2;
/// [`GL_TEXTURE3`], by its older name.
pub const GL_TEXTURE3_ARB: TextureUnit = GL_TEXTURE3;
