//! Constants for pixel transfer and for feedback.

use super::family;

family! {
    /// A step in the arithmetic that `pixel_transfer` does on pixels. Beside the others, write
    /// `GL_ALPHA_SCALE.into()`.
    PixelTransferParameter {
        MapColor = GL_MAP_COLOR 0x0D10,
        MapStencil = GL_MAP_STENCIL 0x0D11,
        IndexShift = GL_INDEX_SHIFT 0x0D12,
        IndexOffset = GL_INDEX_OFFSET 0x0D13,
        RedScale = GL_RED_SCALE 0x0D14,
        RedBias = GL_RED_BIAS 0x0D15,
        GreenScale = GL_GREEN_SCALE 0x0D18,
        GreenBias = GL_GREEN_BIAS 0x0D19,
        BlueScale = GL_BLUE_SCALE 0x0D1A,
        BlueBias = GL_BLUE_BIAS 0x0D1B,
        AlphaBias = GL_ALPHA_BIAS 0x0D1D,
        DepthScale = GL_DEPTH_SCALE 0x0D1E,
        DepthBias = GL_DEPTH_BIAS 0x0D1F,
    }
    shared {
        AlphaScale = GL_ALPHA_SCALE 0x0D1C,
    }
    other Foreign
}
super::converts!(super::TexEnvParameter => PixelTransferParameter);

family! {
    /// A table in which one component of each pixel is looked up.
    PixelMap {
        RToR = GL_PIXEL_MAP_R_TO_R 0x0C76,
        GToG = GL_PIXEL_MAP_G_TO_G 0x0C77,
        BToB = GL_PIXEL_MAP_B_TO_B 0x0C78,
        AToA = GL_PIXEL_MAP_A_TO_A 0x0C79,
        SToS = GL_PIXEL_MAP_S_TO_S 0x0C71,
    }
}

family! {
    /// What feedback reports of each vertex: 2, 3 or 4 coordinates, then 4 numbers of colour, then 4
    /// texture coordinates.
    FeedbackType {
        Xy = GL_2D 0x0600,
        Xyz = GL_3D 0x0601,
        XyzColor = GL_3D_COLOR 0x0602,
        XyzColorTexture = GL_3D_COLOR_TEXTURE 0x0603,
        XyzwColorTexture = GL_4D_COLOR_TEXTURE 0x0604,
    }
}

family! {
    /// The number that starts each record of feedback.
    FeedbackToken {
        PassThrough = GL_PASS_THROUGH_TOKEN 0x0700,
        Point = GL_POINT_TOKEN 0x0701,
        Line = GL_LINE_TOKEN 0x0702,
        Polygon = GL_POLYGON_TOKEN 0x0703,
        Bitmap = GL_BITMAP_TOKEN 0x0704,
        DrawPixel = GL_DRAW_PIXEL_TOKEN 0x0705,
        CopyPixel = GL_COPY_PIXEL_TOKEN 0x0706,
        LineReset = GL_LINE_RESET_TOKEN 0x0707,
    }
}
