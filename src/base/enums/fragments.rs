//! Constants for what happens to a fragment on its way to the canvas.

use super::{Capability, TextureFunction, converts, family};

/// `GL_POLYGON_OFFSET_FILL`, by the name that goes with `polygon_offset_ext`.
pub const GL_POLYGON_OFFSET_EXT: Capability = Capability::PolygonOffsetFill;

family! {
    /// A test of an incoming value against a stored one.
    Comparison {
        Never = GL_NEVER 0x0200,
        Less = GL_LESS 0x0201,
        Equal = GL_EQUAL 0x0202,
        LessOrEqual = GL_LEQUAL 0x0203,
        Greater = GL_GREATER 0x0204,
        NotEqual = GL_NOTEQUAL 0x0205,
        GreaterOrEqual = GL_GEQUAL 0x0206,
        Always = GL_ALWAYS 0x0207,
    }
}

family! {
    /// What a colour is multiplied by before blending adds it.
    BlendFactor {
        Zero = GL_ZERO 0x0000,
        One = GL_ONE 0x0001,
        SrcColor = GL_SRC_COLOR 0x0300,
        OneMinusSrcColor = GL_ONE_MINUS_SRC_COLOR 0x0301,
        SrcAlpha = GL_SRC_ALPHA 0x0302,
        OneMinusSrcAlpha = GL_ONE_MINUS_SRC_ALPHA 0x0303,
        DstAlpha = GL_DST_ALPHA 0x0304,
        OneMinusDstAlpha = GL_ONE_MINUS_DST_ALPHA 0x0305,
        DstColor = GL_DST_COLOR 0x0306,
        OneMinusDstColor = GL_ONE_MINUS_DST_COLOR 0x0307,
        SrcAlphaSaturate = GL_SRC_ALPHA_SATURATE 0x0308,
    }
}

family! {
    /// How blending combines its two terms.
    BlendEquation {
        Add = GL_FUNC_ADD 0x8006,
        Subtract = GL_FUNC_SUBTRACT 0x800A,
        ReverseSubtract = GL_FUNC_REVERSE_SUBTRACT 0x800B,
        Min = GL_MIN 0x8007,
        Max = GL_MAX 0x8008,
    }
}

family! {
    /// What becomes of a stencil value.
    StencilOp {
        Keep = GL_KEEP 0x1E00,
        Incr = GL_INCR 0x1E02,
        Decr = GL_DECR 0x1E03,
        IncrWrap = GL_INCR_WRAP 0x8507,
        DecrWrap = GL_DECR_WRAP 0x8508,
    }
    shared {
        Zero = GL_ZERO 0x0000,
        Replace = GL_REPLACE 0x1E01,
        Invert = GL_INVERT 0x150A,
    }
    other Foreign
}
converts!(BlendFactor, TextureFunction, LogicOp => StencilOp);

family! {
    /// A bitwise operation between the incoming colour and the stored one.
    LogicOp {
        Clear = GL_CLEAR 0x1500,
        And = GL_AND 0x1501,
        AndReverse = GL_AND_REVERSE 0x1502,
        Copy = GL_COPY 0x1503,
        AndInverted = GL_AND_INVERTED 0x1504,
        Noop = GL_NOOP 0x1505,
        Xor = GL_XOR 0x1506,
        Or = GL_OR 0x1507,
        Nor = GL_NOR 0x1508,
        Equiv = GL_EQUIV 0x1509,
        Invert = GL_INVERT 0x150A,
        OrReverse = GL_OR_REVERSE 0x150B,
        CopyInverted = GL_COPY_INVERTED 0x150C,
        OrInverted = GL_OR_INVERTED 0x150D,
        Nand = GL_NAND 0x150E,
        Set = GL_SET 0x150F,
    }
}

family! {
    /// An operation on the accumulation buffer.
    AccumOp {
        Accum = GL_ACCUM 0x0100,
        Load = GL_LOAD 0x0101,
        Return = GL_RETURN 0x0102,
        Mult = GL_MULT 0x0103,
    }
    shared {
        Add = GL_ADD 0x0104,
    }
    other Foreign
}
converts!(TextureFunction => AccumOp);

family! {
    /// What a hint is about.
    HintTarget {
        PerspectiveCorrection = GL_PERSPECTIVE_CORRECTION_HINT 0x0C50,
        PointSmooth = GL_POINT_SMOOTH_HINT 0x0C51,
        LineSmooth = GL_LINE_SMOOTH_HINT 0x0C52,
        PolygonSmooth = GL_POLYGON_SMOOTH_HINT 0x0C53,
        Fog = GL_FOG_HINT 0x0C54,
    }
}

family! {
    /// Which to prefer, speed or quality.
    HintMode {
        DontCare = GL_DONT_CARE 0x1100,
        Fastest = GL_FASTEST 0x1101,
        Nicest = GL_NICEST 0x1102,
    }
}
