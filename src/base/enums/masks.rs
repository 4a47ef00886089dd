//! Sets of flags, joined with `|`.

bitflags::bitflags! {
    /// Groups of state for `push_attrib`. As in C, the four that name buffers also serve `clear`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct AttribMask: u32 {
        /// The current colour, normal, texture coordinates and raster position.
        const CURRENT = 0x1;
        /// Point size and smoothing.
        const POINT = 0x2;
        /// Line width, stipple and smoothing.
        const LINE = 0x4;
        /// Culling, winding, polygon mode and offset.
        const POLYGON = 0x8;
        /// The polygon stipple pattern.
        const POLYGON_STIPPLE = 0x10;
        /// Pixel zoom, pixel transfer and the read buffer.
        const PIXEL_MODE = 0x20;
        /// Lights, materials and the shade model.
        const LIGHTING = 0x40;
        /// Fog.
        const FOG = 0x80;
        /// The depth buffer, or its test, mask and clear value.
        const DEPTH_BUFFER = 0x100;
        /// The accumulation buffer, or its clear value.
        const ACCUM_BUFFER = 0x200;
        /// The stencil buffer, or its test, masks and clear value.
        const STENCIL_BUFFER = 0x400;
        /// The viewport and depth range.
        const VIEWPORT = 0x800;
        /// The matrix mode, clip planes and normalising.
        const TRANSFORM = 0x1000;
        /// Everything that `enable` switches.
        const ENABLE = 0x2000;
        /// The colour buffer, or blending, the alpha test, logic operation, mask and clear colour.
        const COLOR_BUFFER = 0x4000;
        /// Hints.
        const HINT = 0x8000;
        /// Evaluator grids and switches.
        const EVAL = 0x10000;
        /// The list base.
        const LIST = 0x20000;
        /// Texture bindings, their parameters, the environment and generation.
        const TEXTURE = 0x40000;
        /// The scissor box and test.
        const SCISSOR = 0x80000;
        /// The multisampling switch.
        const MULTISAMPLE = 0x20000000;
    }

    /// Groups of state for `push_client_attrib`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct ClientAttribMask: u32 {
        /// What `pixel_store` sets.
        const PIXEL_STORE = 0x1;
        /// The vertex arrays.
        const VERTEX_ARRAY = 0x2;
    }
}

macro_rules! flags {
    ($set:ident { $($name:ident = $flag:ident),* $(,)? }) => {$(
        #[doc = concat!("[`", stringify!($set), "::", stringify!($flag), "`] by its C name.")]
        pub const $name: $set = $set::$flag;
    )*};
}

flags!(AttribMask {
    GL_CURRENT_BIT = CURRENT,
    GL_POINT_BIT = POINT,
    GL_LINE_BIT = LINE,
    GL_POLYGON_BIT = POLYGON,
    GL_POLYGON_STIPPLE_BIT = POLYGON_STIPPLE,
    GL_PIXEL_MODE_BIT = PIXEL_MODE,
    GL_LIGHTING_BIT = LIGHTING,
    GL_FOG_BIT = FOG,
    GL_DEPTH_BUFFER_BIT = DEPTH_BUFFER,
    GL_ACCUM_BUFFER_BIT = ACCUM_BUFFER,
    GL_STENCIL_BUFFER_BIT = STENCIL_BUFFER,
    GL_VIEWPORT_BIT = VIEWPORT,
    GL_TRANSFORM_BIT = TRANSFORM,
    GL_ENABLE_BIT = ENABLE,
    GL_COLOR_BUFFER_BIT = COLOR_BUFFER,
    GL_HINT_BIT = HINT,
    GL_EVAL_BIT = EVAL,
    GL_LIST_BIT = LIST,
    GL_TEXTURE_BIT = TEXTURE,
    GL_SCISSOR_BIT = SCISSOR,
    GL_MULTISAMPLE_BIT = MULTISAMPLE,
});
flags!(ClientAttribMask { GL_CLIENT_PIXEL_STORE_BIT = PIXEL_STORE, GL_CLIENT_VERTEX_ARRAY_BIT = VERTEX_ARRAY });

/// Every group of an [`AttribMask`].
pub const GL_ALL_ATTRIB_BITS: AttribMask = AttribMask::all();
/// Every group of a [`ClientAttribMask`].
pub const GL_CLIENT_ALL_ATTRIB_BITS: ClientAttribMask = ClientAttribMask::all();
