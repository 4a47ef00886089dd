//! Constants for textures and rectangles of pixels.

use super::{Capability, converts, family};

family! {
    /// A texture's number of dimensions.
    TextureTarget {
        Texture1d = GL_TEXTURE_1D 0x0DE0,
        Texture2d = GL_TEXTURE_2D 0x0DE1,
    }
}

family! {
    /// A property of a texture.
    TextureParameter {
        MagFilter = GL_TEXTURE_MAG_FILTER 0x2800,
        MinFilter = GL_TEXTURE_MIN_FILTER 0x2801,
        WrapS = GL_TEXTURE_WRAP_S 0x2802,
        WrapT = GL_TEXTURE_WRAP_T 0x2803,
        BorderColor = GL_TEXTURE_BORDER_COLOR 0x1004,
        GenerateMipmap = GL_GENERATE_MIPMAP 0x8191,
        CompareMode = GL_TEXTURE_COMPARE_MODE 0x884C,
        CompareFunc = GL_TEXTURE_COMPARE_FUNC 0x884D,
    }
}

family! {
    /// A property of one mipmap level.
    TextureLevelParameter {
        Width = GL_TEXTURE_WIDTH 0x1000,
        Height = GL_TEXTURE_HEIGHT 0x1001,
        InternalFormat = GL_TEXTURE_INTERNAL_FORMAT 0x1003,
    }
}

family! {
    /// How texels are chosen and averaged.
    TextureFilter {
        Nearest = GL_NEAREST 0x2600,
        Linear = GL_LINEAR 0x2601,
        NearestMipmapNearest = GL_NEAREST_MIPMAP_NEAREST 0x2700,
        LinearMipmapNearest = GL_LINEAR_MIPMAP_NEAREST 0x2701,
        NearestMipmapLinear = GL_NEAREST_MIPMAP_LINEAR 0x2702,
        LinearMipmapLinear = GL_LINEAR_MIPMAP_LINEAR 0x2703,
    }
}

family! {
    /// What lies outside texture coordinates 0 to 1.
    TextureWrap {
        Clamp = GL_CLAMP 0x2900,
        Repeat = GL_REPEAT 0x2901,
        ClampToEdge = GL_CLAMP_TO_EDGE 0x812F,
        ClampToBorder = GL_CLAMP_TO_BORDER 0x812D,
        MirroredRepeat = GL_MIRRORED_REPEAT 0x8370,
    }
}

family! {
    /// Whether a depth texture yields its depth, or the result of a shadow test.
    TextureCompareMode {
        None = GL_NONE 0x0000,
        CompareRToTexture = GL_COMPARE_R_TO_TEXTURE 0x884E,
    }
}

family! {
    /// The first argument of `tex_env`.
    TexEnvTarget {
        TextureEnv = GL_TEXTURE_ENV 0x2300,
    }
}

family! {
    /// A property of the texture environment.
    TexEnvParameter {
        Mode = GL_TEXTURE_ENV_MODE 0x2200,
        Color = GL_TEXTURE_ENV_COLOR 0x2201,
    }
}

family! {
    /// How a texel meets a fragment's colour. Beside the others, write `GL_BLEND.into()`.
    TextureFunction {
        Modulate = GL_MODULATE 0x2100,
        Decal = GL_DECAL 0x2101,
        Replace = GL_REPLACE 0x1E01,
        Add = GL_ADD 0x0104,
    }
    shared {
        Blend = GL_BLEND 0x0BE2,
    }
    other Foreign
}
converts!(Capability => TextureFunction);

family! {
    /// One of the four texture coordinates.
    TexCoord {
        S = GL_S 0x2000,
        T = GL_T 0x2001,
        R = GL_R 0x2002,
        Q = GL_Q 0x2003,
    }
}

family! {
    /// A property of a generated texture coordinate.
    TexGenParameter {
        Mode = GL_TEXTURE_GEN_MODE 0x2500,
        ObjectPlane = GL_OBJECT_PLANE 0x2501,
        EyePlane = GL_EYE_PLANE 0x2502,
    }
}

family! {
    /// What a texture coordinate is generated from.
    TexGenMode {
        EyeLinear = GL_EYE_LINEAR 0x2400,
        ObjectLinear = GL_OBJECT_LINEAR 0x2401,
        SphereMap = GL_SPHERE_MAP 0x2402,
    }
}

family! {
    /// What each pixel of a slice holds.
    PixelFormat {
        StencilIndex = GL_STENCIL_INDEX 0x1901,
        DepthComponent = GL_DEPTH_COMPONENT 0x1902,
        Red = GL_RED 0x1903,
        Green = GL_GREEN 0x1904,
        Blue = GL_BLUE 0x1905,
        Alpha = GL_ALPHA 0x1906,
        Rgb = GL_RGB 0x1907,
        Rgba = GL_RGBA 0x1908,
        Luminance = GL_LUMINANCE 0x1909,
        LuminanceAlpha = GL_LUMINANCE_ALPHA 0x190A,
        Bgr = GL_BGR 0x80E0,
        Bgra = GL_BGRA 0x80E1,
    }
}

family! {
    /// What a texture keeps of its pixels. `GL_RGB` and its like convert into it, and so do the counts
    /// 1 to 4. Colours are kept at 8 bits a channel, and depth at 24.
    InternalFormat {
        Intensity = GL_INTENSITY 0x8049,
        Alpha8 = GL_ALPHA8 0x803C,
        Luminance8 = GL_LUMINANCE8 0x8040,
        Luminance8Alpha8 = GL_LUMINANCE8_ALPHA8 0x8045,
        Intensity8 = GL_INTENSITY8 0x804B,
        Rgb8 = GL_RGB8 0x8051,
        Rgba8 = GL_RGBA8 0x8058,
        DepthComponent16 = GL_DEPTH_COMPONENT16 0x81A5,
        DepthComponent24 = GL_DEPTH_COMPONENT24 0x81A6,
    }
    shared {
        DepthComponent = GL_DEPTH_COMPONENT 0x1902,
        Alpha = GL_ALPHA 0x1906,
        Rgb = GL_RGB 0x1907,
        Rgba = GL_RGBA 0x1908,
        Luminance = GL_LUMINANCE 0x1909,
        LuminanceAlpha = GL_LUMINANCE_ALPHA 0x190A,
    }
    other Foreign
}
converts!(PixelFormat => InternalFormat);

impl<I: crate::base::args::Integer> From<I> for InternalFormat {
    fn from(components: I) -> Self {
        match components.into_i32() {
            1 => Self::Luminance,
            2 => Self::LuminanceAlpha,
            3 => Self::Rgb,
            4 => Self::Rgba,
            other => Self::Foreign(other as u32),
        }
    }
}

family! {
    /// How rows of pixels lie in a slice that is read (unpack) or written (pack).
    PixelStoreParameter {
        UnpackLsbFirst = GL_UNPACK_LSB_FIRST 0x0CF1,
        UnpackRowLength = GL_UNPACK_ROW_LENGTH 0x0CF2,
        UnpackSkipRows = GL_UNPACK_SKIP_ROWS 0x0CF3,
        UnpackSkipPixels = GL_UNPACK_SKIP_PIXELS 0x0CF4,
        UnpackAlignment = GL_UNPACK_ALIGNMENT 0x0CF5,
        PackLsbFirst = GL_PACK_LSB_FIRST 0x0D01,
        PackRowLength = GL_PACK_ROW_LENGTH 0x0D02,
        PackSkipRows = GL_PACK_SKIP_ROWS 0x0D03,
        PackSkipPixels = GL_PACK_SKIP_PIXELS 0x0D04,
        PackAlignment = GL_PACK_ALIGNMENT 0x0D05,
        UnpackSwapBytes = GL_UNPACK_SWAP_BYTES 0x0CF0,
        PackSwapBytes = GL_PACK_SWAP_BYTES 0x0D00,
    }
}

family! {
    /// The buffer that `copy_pixels` works on.
    PixelBuffer {
        Color = GL_COLOR 0x1800,
        Depth = GL_DEPTH 0x1801,
        Stencil = GL_STENCIL 0x1802,
    }
}

/// [`GL_BGR`], by the name that Windows' headers give it.
pub const GL_BGR_EXT: PixelFormat = GL_BGR;
/// [`GL_BGRA`], by the name that Windows' headers give it.
pub const GL_BGRA_EXT: PixelFormat = GL_BGRA;
