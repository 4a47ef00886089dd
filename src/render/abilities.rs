//! What a driver offers beyond OpenGL ES 3.0, which is what WebGL 2 has.

bitflags::bitflags! {
    /// OpenGL 3.3 has them all. Each says what stands in for it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Abilities: u16 {
        /// The same shaders, under another header.
        const GLSL_330 = 1;
        /// The CPU pipeline, for wide, smooth and stippled lines, outlines and round points.
        const GEOMETRY_SHADERS = 1 << 1;
        /// 2D textures hold the pool, and a vertex input carries each index.
        const BUFFER_TEXTURES = 1 << 2;
        /// Each buffer is given new storage for each submission.
        const BUFFER_MAPPING = 1 << 3;
        /// The CPU moves the indices.
        const BASE_VERTEX = 1 << 4;
        /// The fragment shader discards what a plane cuts off.
        const CLIP_DISTANCES = 1 << 5;
        /// The vertex shader clamps the depth of what is in window coordinates.
        const DEPTH_CLAMP = 1 << 6;
        /// The vertex shader mirrors the depth.
        const REVERSED_DEPTH_RANGE = 1 << 7;
        /// The CPU swizzles texels on their way to the driver.
        const SWIZZLES = 1 << 8;
        /// The fragment shader mixes in a texture's border colour, and adds its bias.
        const BORDERS = 1 << 9;
        /// Blending, for XOR with pure colours. For the rest, the fragment shader reads a copy of the canvas.
        const LOGIC_OPS = 1 << 10;
        /// Depths, stencil values and texels are drawn as colours, and those are read.
        const READ_BACK = 1 << 11;
        /// Copying within a canvas, or to a multisampled one, goes through a texture.
        const ANY_BLIT = 1 << 12;
        /// Nothing: see [`Gap::MultisampleSwitch`].
        const MULTISAMPLE_SWITCH = 1 << 13;
        /// Nothing: see [`Gap::SampleCounts`].
        const SAMPLE_COUNTS = 1 << 14;
    }
}

/// What nothing stands in for. The user is told of each, once. docs/web.md lists them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Gap {
    SampleCounts,
    MultisampleSwitch,
    MultisampledLogicOp,
    ProgramLogicOp,
    ProgramBorder,
    ProgramDepthRange,
    DepthFilter,
    CubeSeams,
    TextureLevel,
}

impl Gap {
    /// What cannot be done, and what happens instead.
    pub fn words(self) -> [&'static str; 2] {
        match self {
            Self::SampleCounts => {
                ["count the samples of begin_query", "Each query answers that every pixel passed."]
            }
            Self::MultisampleSwitch => ["disable GL_MULTISAMPLE", "Edges stay smooth."],
            Self::MultisampledLogicOp => [
                "apply a logic_op to each sample, but for GL_XOR with colours made of 0 and 1",
                "Edges may leave traces. Use such a colour, or a window with no samples.",
            ],
            Self::ProgramLogicOp => {
                ["apply a logic_op to a GLSL program's fragments", "They are drawn without it."]
            }
            Self::ProgramBorder => [
                "give a GLSL program a texture's border colour or GL_TEXTURE_LOD_BIAS",
                "It reads the texture's edge, with no bias.",
            ],
            Self::ProgramDepthRange => {
                ["reverse the depth_range of a GLSL program", "It runs from the less to the greater."]
            }
            Self::DepthFilter => [
                "filter a depth texture that does not compare, or make its mipmaps",
                "The nearest texel is read.",
            ],
            Self::CubeSeams => {
                ["filter each face of a cube map by itself", "At its edges, a face is mixed with the next."]
            }
            Self::TextureLevel => {
                ["reach this level of a texture to copy to it or read it", "The call does nothing."]
            }
        }
    }
}
