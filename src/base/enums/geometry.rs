//! Constants for vertices, primitives and transforms.

use super::{family, numbered};

family! {
    /// What the vertices between `begin` and `end` make.
    Primitive {
        Points = GL_POINTS 0x0000,
        Lines = GL_LINES 0x0001,
        LineLoop = GL_LINE_LOOP 0x0002,
        LineStrip = GL_LINE_STRIP 0x0003,
        Triangles = GL_TRIANGLES 0x0004,
        TriangleStrip = GL_TRIANGLE_STRIP 0x0005,
        TriangleFan = GL_TRIANGLE_FAN 0x0006,
        Quads = GL_QUADS 0x0007,
        QuadStrip = GL_QUAD_STRIP 0x0008,
        Polygon = GL_POLYGON 0x0009,
    }
}

family! {
    /// One of the three matrix stacks.
    MatrixMode {
        Modelview = GL_MODELVIEW 0x1700,
        Projection = GL_PROJECTION 0x1701,
        Texture = GL_TEXTURE 0x1702,
    }
}

family! {
    /// A clip plane of your own. `GL_CLIP_PLANE0 + i` is the plane numbered `i`.
    ClipPlane {
        Plane0 = GL_CLIP_PLANE0 0x3000,
        Plane1 = GL_CLIP_PLANE1 0x3001,
        Plane2 = GL_CLIP_PLANE2 0x3002,
        Plane3 = GL_CLIP_PLANE3 0x3003,
        Plane4 = GL_CLIP_PLANE4 0x3004,
        Plane5 = GL_CLIP_PLANE5 0x3005,
    }
    other Foreign
}
numbered!(ClipPlane);

family! {
    /// The front, the back, or both: of a polygon, or of a double-buffered window. The names with
    /// `LEFT` are for a window alone.
    Face {
        Front = GL_FRONT 0x0404,
        Back = GL_BACK 0x0405,
        FrontAndBack = GL_FRONT_AND_BACK 0x0408,
        FrontLeft = GL_FRONT_LEFT 0x0400,
        BackLeft = GL_BACK_LEFT 0x0402,
        Left = GL_LEFT 0x0406,
    }
}

family! {
    /// The direction in which a polygon's vertices run on the screen.
    Winding {
        Cw = GL_CW 0x0900,
        Ccw = GL_CCW 0x0901,
    }
}

family! {
    /// Whether a polygon shows its corners, its outline or its inside.
    PolygonMode {
        Point = GL_POINT 0x1B00,
        Line = GL_LINE 0x1B01,
        Fill = GL_FILL 0x1B02,
    }
}

family! {
    /// Whether the calls of a new display list also take effect while it is recorded.
    ListMode {
        Compile = GL_COMPILE 0x1300,
        CompileAndExecute = GL_COMPILE_AND_EXECUTE 0x1301,
    }
}

family! {
    /// Whether primitives are drawn, noted as hits, or reported as numbers.
    RenderMode {
        Render = GL_RENDER 0x1C00,
        Select = GL_SELECT 0x1C02,
        Feedback = GL_FEEDBACK 0x1C01,
    }
}

family! {
    /// A vertex array.
    ClientArray {
        Vertex = GL_VERTEX_ARRAY 0x8074,
        Normal = GL_NORMAL_ARRAY 0x8075,
        Color = GL_COLOR_ARRAY 0x8076,
        TextureCoord = GL_TEXTURE_COORD_ARRAY 0x8078,
        EdgeFlag = GL_EDGE_FLAG_ARRAY 0x8079,
    }
}

family! {
    /// What each vertex of `interleaved_arrays` holds: texture coordinates, colour, normal, position.
    InterleavedFormat {
        V2f = GL_V2F 0x2A20,
        V3f = GL_V3F 0x2A21,
        C3fV3f = GL_C3F_V3F 0x2A24,
        N3fV3f = GL_N3F_V3F 0x2A25,
        C4fN3fV3f = GL_C4F_N3F_V3F 0x2A26,
        T2fV3f = GL_T2F_V3F 0x2A27,
        T4fV4f = GL_T4F_V4F 0x2A28,
        T2fC3fV3f = GL_T2F_C3F_V3F 0x2A2A,
        T2fN3fV3f = GL_T2F_N3F_V3F 0x2A2B,
        T2fC4fN3fV3f = GL_T2F_C4F_N3F_V3F 0x2A2C,
        T4fC4fN3fV4f = GL_T4F_C4F_N3F_V4F 0x2A2D,
    }
}

family! {
    /// What an evaluator produces, from one parameter or from two.
    MapTarget {
        Map1Color4 = GL_MAP1_COLOR_4 0x0D90,
        Map1Normal = GL_MAP1_NORMAL 0x0D92,
        Map1TextureCoord1 = GL_MAP1_TEXTURE_COORD_1 0x0D93,
        Map1TextureCoord2 = GL_MAP1_TEXTURE_COORD_2 0x0D94,
        Map1TextureCoord3 = GL_MAP1_TEXTURE_COORD_3 0x0D95,
        Map1TextureCoord4 = GL_MAP1_TEXTURE_COORD_4 0x0D96,
        Map1Vertex3 = GL_MAP1_VERTEX_3 0x0D97,
        Map1Vertex4 = GL_MAP1_VERTEX_4 0x0D98,
        Map2Color4 = GL_MAP2_COLOR_4 0x0DB0,
        Map2Normal = GL_MAP2_NORMAL 0x0DB2,
        Map2TextureCoord1 = GL_MAP2_TEXTURE_COORD_1 0x0DB3,
        Map2TextureCoord2 = GL_MAP2_TEXTURE_COORD_2 0x0DB4,
        Map2TextureCoord3 = GL_MAP2_TEXTURE_COORD_3 0x0DB5,
        Map2TextureCoord4 = GL_MAP2_TEXTURE_COORD_4 0x0DB6,
        Map2Vertex3 = GL_MAP2_VERTEX_3 0x0DB7,
        Map2Vertex4 = GL_MAP2_VERTEX_4 0x0DB8,
    }
}

family! {
    /// The type of the numbers in a slice. The packed types, which hold a pixel in each number, are for
    /// pixels alone.
    DataType {
        Byte = GL_BYTE 0x1400,
        UnsignedByte = GL_UNSIGNED_BYTE 0x1401,
        Short = GL_SHORT 0x1402,
        UnsignedShort = GL_UNSIGNED_SHORT 0x1403,
        Int = GL_INT 0x1404,
        UnsignedInt = GL_UNSIGNED_INT 0x1405,
        Float = GL_FLOAT 0x1406,
        Double = GL_DOUBLE 0x140A,
        UnsignedByte332 = GL_UNSIGNED_BYTE_3_3_2 0x8032,
        UnsignedByte233Rev = GL_UNSIGNED_BYTE_2_3_3_REV 0x8362,
        UnsignedShort565 = GL_UNSIGNED_SHORT_5_6_5 0x8363,
        UnsignedShort565Rev = GL_UNSIGNED_SHORT_5_6_5_REV 0x8364,
        UnsignedShort4444 = GL_UNSIGNED_SHORT_4_4_4_4 0x8033,
        UnsignedShort4444Rev = GL_UNSIGNED_SHORT_4_4_4_4_REV 0x8365,
        UnsignedShort5551 = GL_UNSIGNED_SHORT_5_5_5_1 0x8034,
        UnsignedShort1555Rev = GL_UNSIGNED_SHORT_1_5_5_5_REV 0x8366,
        UnsignedInt8888 = GL_UNSIGNED_INT_8_8_8_8 0x8035,
        UnsignedInt8888Rev = GL_UNSIGNED_INT_8_8_8_8_REV 0x8367,
        UnsignedInt1010102 = GL_UNSIGNED_INT_10_10_10_2 0x8036,
        UnsignedInt2101010Rev = GL_UNSIGNED_INT_2_10_10_10_REV 0x8368,
    }
}
