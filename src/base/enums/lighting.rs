//! Constants for lights, materials and fog.

use super::{TextureFilter, converts, family, numbered};

family! {
    /// A light. `GL_LIGHT0 + i` is the light numbered `i`.
    Light {
        Light0 = GL_LIGHT0 0x4000,
        Light1 = GL_LIGHT1 0x4001,
        Light2 = GL_LIGHT2 0x4002,
        Light3 = GL_LIGHT3 0x4003,
        Light4 = GL_LIGHT4 0x4004,
        Light5 = GL_LIGHT5 0x4005,
        Light6 = GL_LIGHT6 0x4006,
        Light7 = GL_LIGHT7 0x4007,
    }
    other Foreign
}
numbered!(Light);

family! {
    /// A property of a light or of a material.
    LightingParameter {
        Ambient = GL_AMBIENT 0x1200,
        Diffuse = GL_DIFFUSE 0x1201,
        Specular = GL_SPECULAR 0x1202,
        Position = GL_POSITION 0x1203,
        SpotDirection = GL_SPOT_DIRECTION 0x1204,
        SpotExponent = GL_SPOT_EXPONENT 0x1205,
        SpotCutoff = GL_SPOT_CUTOFF 0x1206,
        ConstantAttenuation = GL_CONSTANT_ATTENUATION 0x1207,
        LinearAttenuation = GL_LINEAR_ATTENUATION 0x1208,
        QuadraticAttenuation = GL_QUADRATIC_ATTENUATION 0x1209,
        Emission = GL_EMISSION 0x1600,
        Shininess = GL_SHININESS 0x1601,
        AmbientAndDiffuse = GL_AMBIENT_AND_DIFFUSE 0x1602,
    }
}

family! {
    /// A property of the lighting equation as a whole.
    LightModelParameter {
        LocalViewer = GL_LIGHT_MODEL_LOCAL_VIEWER 0x0B51,
        TwoSide = GL_LIGHT_MODEL_TWO_SIDE 0x0B52,
        Ambient = GL_LIGHT_MODEL_AMBIENT 0x0B53,
        ColorControl = GL_LIGHT_MODEL_COLOR_CONTROL 0x81F8,
    }
}

family! {
    /// Whether highlights are added before texturing or after it.
    ColorControl {
        SingleColor = GL_SINGLE_COLOR 0x81F9,
        SeparateSpecularColor = GL_SEPARATE_SPECULAR_COLOR 0x81FA,
    }
}

family! {
    /// Whether a primitive has one colour, or blends its vertices' colours.
    ShadeModel {
        Flat = GL_FLAT 0x1D00,
        Smooth = GL_SMOOTH 0x1D01,
    }
}

family! {
    /// A property of fog.
    FogParameter {
        Density = GL_FOG_DENSITY 0x0B62,
        Start = GL_FOG_START 0x0B63,
        End = GL_FOG_END 0x0B64,
        Mode = GL_FOG_MODE 0x0B65,
        Color = GL_FOG_COLOR 0x0B66,
    }
}

family! {
    /// How fog thickens with distance. Beside the others, write `GL_LINEAR.into()`.
    FogMode {
        Exp = GL_EXP 0x0800,
        Exp2 = GL_EXP2 0x0801,
    }
    shared {
        Linear = GL_LINEAR 0x2601,
    }
    other Foreign
}
converts!(TextureFilter => FogMode);
