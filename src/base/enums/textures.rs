//! Constants for textures and rectangles of pixels.

use super::{Capability, converts, family};

family! {
    /// A kind of texture. Images also go to a cube map's faces, or to a proxy, which only tries their size.
    TextureTarget {
        Texture1d = GL_TEXTURE_1D 0x0DE0,
        Texture2d = GL_TEXTURE_2D 0x0DE1,
        Texture3d = GL_TEXTURE_3D 0x806F,
        CubeMap = GL_TEXTURE_CUBE_MAP 0x8513,
        Proxy1d = GL_PROXY_TEXTURE_1D 0x8063,
        Proxy2d = GL_PROXY_TEXTURE_2D 0x8064,
        Proxy3d = GL_PROXY_TEXTURE_3D 0x8070,
        ProxyCubeMap = GL_PROXY_TEXTURE_CUBE_MAP 0x851B,
        PositiveX = GL_TEXTURE_CUBE_MAP_POSITIVE_X 0x8515,
        NegativeX = GL_TEXTURE_CUBE_MAP_NEGATIVE_X 0x8516,
        PositiveY = GL_TEXTURE_CUBE_MAP_POSITIVE_Y 0x8517,
        NegativeY = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y 0x8518,
        PositiveZ = GL_TEXTURE_CUBE_MAP_POSITIVE_Z 0x8519,
        NegativeZ = GL_TEXTURE_CUBE_MAP_NEGATIVE_Z 0x851A,
    }
}

impl TextureTarget {
    /// Those that a texture can be bound to. Each wins over the ones before it.
    pub(crate) const KINDS: [Self; 4] = [Self::Texture1d, Self::Texture2d, Self::Texture3d, Self::CubeMap];

    /// A cube map's faces in order, where C writes `GL_TEXTURE_CUBE_MAP_POSITIVE_X + i`.
    pub const FACES: [Self; 6] = [
        Self::PositiveX,
        Self::NegativeX,
        Self::PositiveY,
        Self::NegativeY,
        Self::PositiveZ,
        Self::NegativeZ,
    ];

    /// The one of [`Self::KINDS`] that it is, stands for or is a face of.
    #[inline]
    pub(crate) fn kind(self) -> Self {
        if self.face().is_some() { Self::CubeMap } else { Self::KINDS[self as usize % 4] }
    }

    #[inline]
    pub(crate) fn face(self) -> Option<usize> {
        (self as usize).checked_sub(Self::PositiveX as usize)
    }

    pub(crate) fn is_proxy(self) -> bool {
        self.face().is_none() && self != self.kind()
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
        WrapR = GL_TEXTURE_WRAP_R 0x8072,
        MinLod = GL_TEXTURE_MIN_LOD 0x813A,
        MaxLod = GL_TEXTURE_MAX_LOD 0x813B,
        BaseLevel = GL_TEXTURE_BASE_LEVEL 0x813C,
        MaxLevel = GL_TEXTURE_MAX_LEVEL 0x813D,
        LodBias = GL_TEXTURE_LOD_BIAS 0x8501,
        DepthMode = GL_DEPTH_TEXTURE_MODE 0x884B,
        Priority = GL_TEXTURE_PRIORITY 0x8066,
    }
}

family! {
    /// A property of one mipmap level.
    TextureLevelParameter {
        Width = GL_TEXTURE_WIDTH 0x1000,
        Height = GL_TEXTURE_HEIGHT 0x1001,
        InternalFormat = GL_TEXTURE_INTERNAL_FORMAT 0x1003,
        Depth = GL_TEXTURE_DEPTH 0x8071,
        Border = GL_TEXTURE_BORDER 0x1005,
        RedSize = GL_TEXTURE_RED_SIZE 0x805C,
        GreenSize = GL_TEXTURE_GREEN_SIZE 0x805D,
        BlueSize = GL_TEXTURE_BLUE_SIZE 0x805E,
        AlphaSize = GL_TEXTURE_ALPHA_SIZE 0x805F,
        LuminanceSize = GL_TEXTURE_LUMINANCE_SIZE 0x8060,
        IntensitySize = GL_TEXTURE_INTENSITY_SIZE 0x8061,
        DepthSize = GL_TEXTURE_DEPTH_SIZE 0x884A,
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
        FilterControl = GL_TEXTURE_FILTER_CONTROL 0x8500,
    }
}

family! {
    /// A property of the texture environment. A unit's own bias goes by the name `GL_TEXTURE_LOD_BIAS_EXT`.
    TexEnvParameter {
        Mode = GL_TEXTURE_ENV_MODE 0x2200,
        Color = GL_TEXTURE_ENV_COLOR 0x2201,
        LodBias = GL_TEXTURE_LOD_BIAS_EXT 0x8501,
        CombineRgb = GL_COMBINE_RGB 0x8571,
        CombineAlpha = GL_COMBINE_ALPHA 0x8572,
        RgbScale = GL_RGB_SCALE 0x8573,
        AlphaScale = GL_ALPHA_SCALE 0x0D1C,
        Source0Rgb = GL_SOURCE0_RGB 0x8580,
        Source1Rgb = GL_SOURCE1_RGB 0x8581,
        Source2Rgb = GL_SOURCE2_RGB 0x8582,
        Source0Alpha = GL_SOURCE0_ALPHA 0x8588,
        Source1Alpha = GL_SOURCE1_ALPHA 0x8589,
        Source2Alpha = GL_SOURCE2_ALPHA 0x858A,
        Operand0Rgb = GL_OPERAND0_RGB 0x8590,
        Operand1Rgb = GL_OPERAND1_RGB 0x8591,
        Operand2Rgb = GL_OPERAND2_RGB 0x8592,
        Operand0Alpha = GL_OPERAND0_ALPHA 0x8598,
        Operand1Alpha = GL_OPERAND1_ALPHA 0x8599,
        Operand2Alpha = GL_OPERAND2_ALPHA 0x859A,
    }
}

family! {
    /// How a texel meets a fragment's colour. Beside the others, write `GL_BLEND.into()`.
    TextureFunction {
        Modulate = GL_MODULATE 0x2100,
        Decal = GL_DECAL 0x2101,
        Replace = GL_REPLACE 0x1E01,
        Add = GL_ADD 0x0104,
        Combine = GL_COMBINE 0x8570,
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
        NormalMap = GL_NORMAL_MAP 0x8511,
        ReflectionMap = GL_REFLECTION_MAP 0x8512,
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
        DepthComponent32 = GL_DEPTH_COMPONENT32 0x81A7,
        Alpha4 = GL_ALPHA4 0x803B,
        Alpha12 = GL_ALPHA12 0x803D,
        Alpha16 = GL_ALPHA16 0x803E,
        Luminance4 = GL_LUMINANCE4 0x803F,
        Luminance12 = GL_LUMINANCE12 0x8041,
        Luminance16 = GL_LUMINANCE16 0x8042,
        Luminance4Alpha4 = GL_LUMINANCE4_ALPHA4 0x8043,
        Luminance6Alpha2 = GL_LUMINANCE6_ALPHA2 0x8044,
        Luminance12Alpha4 = GL_LUMINANCE12_ALPHA4 0x8046,
        Luminance12Alpha12 = GL_LUMINANCE12_ALPHA12 0x8047,
        Luminance16Alpha16 = GL_LUMINANCE16_ALPHA16 0x8048,
        Intensity4 = GL_INTENSITY4 0x804A,
        Intensity12 = GL_INTENSITY12 0x804C,
        Intensity16 = GL_INTENSITY16 0x804D,
        R3G3B2 = GL_R3_G3_B2 0x2A10,
        Rgb4 = GL_RGB4 0x804F,
        Rgb5 = GL_RGB5 0x8050,
        Rgb10 = GL_RGB10 0x8052,
        Rgb12 = GL_RGB12 0x8053,
        Rgb16 = GL_RGB16 0x8054,
        Rgba2 = GL_RGBA2 0x8055,
        Rgba4 = GL_RGBA4 0x8056,
        Rgb5A1 = GL_RGB5_A1 0x8057,
        Rgb10A2 = GL_RGB10_A2 0x8059,
        Rgba12 = GL_RGBA12 0x805A,
        Rgba16 = GL_RGBA16 0x805B,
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
