//! The switches of `enable` and `disable`.

use crate::base::enums::*;

/// A set of capabilities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Enables(u128);

impl Enables {
    pub fn of<C: Into<Capability> + Copy>(capabilities: &[C]) -> Self {
        Self(capabilities.iter().fold(0, |bits, &capability| bits | bit(capability.into())))
    }

    #[inline]
    pub fn has(self, capability: Capability) -> bool {
        self.0 & bit(capability) != 0
    }

    pub fn bits(self) -> u128 {
        self.0
    }

    /// A bit for each light.
    pub fn lights(self) -> u8 {
        (self.0 >> bit(Capability::Light0).trailing_zeros()) as u8
    }

    /// A bit for each clip plane.
    pub fn clip_planes(self) -> u8 {
        (self.0 >> bit(Capability::ClipPlane0).trailing_zeros()) as u8 & 0b11_1111
    }

    pub fn set(&mut self, capability: Capability, on: bool) {
        self.0 = if on { self.0 | bit(capability) } else { self.0 & !bit(capability) };
    }

    /// Takes from `saved` the switches that belong to the attribute groups in `mask`.
    pub fn restore(&mut self, saved: Self, mask: AttribMask) {
        let mut differing = self.0 ^ saved.0;
        while differing != 0 {
            let capability = Capability::ALL[differing.trailing_zeros() as usize];
            if mask.intersects(GL_ENABLE_BIT | group(capability)) {
                self.0 ^= bit(capability);
            }
            differing &= differing - 1;
        }
    }
}

#[inline]
fn bit(capability: Capability) -> u128 {
    capability.index().map_or(0, |index| 1 << index)
}

/// The attribute group that saves a switch, besides `GL_ENABLE_BIT`.
fn group(capability: Capability) -> AttribMask {
    use Capability::*;
    match capability {
        AlphaTest | Blend | ColorLogicOp | Dither => GL_COLOR_BUFFER_BIT,
        ColorMaterial | Lighting => GL_LIGHTING_BIT,
        CullFace | PolygonSmooth | PolygonStipple => GL_POLYGON_BIT,
        PolygonOffsetFill | PolygonOffsetLine | PolygonOffsetPoint => GL_POLYGON_BIT,
        DepthTest => GL_DEPTH_BUFFER_BIT,
        Fog => GL_FOG_BIT,
        LineSmooth | LineStipple => GL_LINE_BIT,
        Multisample => GL_MULTISAMPLE_BIT,
        Normalize | RescaleNormal => GL_TRANSFORM_BIT,
        PointSmooth => GL_POINT_BIT,
        ScissorTest => GL_SCISSOR_BIT,
        StencilTest => GL_STENCIL_BUFFER_BIT,
        Texture3d | TextureCubeMap => GL_TEXTURE_BIT,
        Texture1d | Texture2d | TextureGenS | TextureGenT | TextureGenR | TextureGenQ => GL_TEXTURE_BIT,
        _ if Light::from_code(capability.code()).is_some() => GL_LIGHTING_BIT,
        _ if ClipPlane::from_code(capability.code()).is_some() => GL_TRANSFORM_BIT,
        // What is left is GL_AUTO_NORMAL and the maps.
        _ => GL_EVAL_BIT,
    }
}
