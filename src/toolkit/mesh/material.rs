//! How a surface looks.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::base::Picture;
use crate::base::args::{Number, Vector};

/// The numbers of `glMaterial`, an opacity and a texture, as one value.
///
/// ```
/// use glstack::scene::Material;
///
/// let ceramic = Material::new([0.9, 0.9, 0.85]).specular([1, 1, 1], 80);
/// let glass = ceramic.clone().opacity(0.3);
/// assert_ne!(ceramic, glass);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Material {
    pub(crate) ambient: [f32; 3],
    pub(crate) diffuse: [f32; 3],
    pub(crate) specular: [f32; 3],
    pub(crate) emission: [f32; 3],
    pub(crate) shininess: f32,
    pub(crate) opacity: f32,
    pub(crate) texture: Option<Texture>,
    pub(crate) lit: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Texture {
    Name(u32),
    Picture(Arc<Picture>),
}

impl Material {
    /// A matte, opaque surface. `color` is its ambient and diffuse colour, and its plain colour
    /// where lighting is off.
    pub fn new(color: impl Vector<3>) -> Self {
        Self {
            ambient: color.into_f32s(),
            diffuse: color.into_f32s(),
            specular: [0.0; 3],
            emission: [0.0; 3],
            shininess: 0.0,
            opacity: 1.0,
            texture: None,
            lit: true,
        }
    }

    /// With this colour under ambient light.
    pub fn ambient(self, color: impl Vector<3>) -> Self {
        Self { ambient: color.into_f32s(), ..self }
    }

    /// With highlights of this colour. `shininess` is held within OpenGL's 0 to 128.
    pub fn specular(self, color: impl Vector<3>, shininess: impl Number) -> Self {
        let shininess = shininess.into_f32();
        Self {
            specular: color.into_f32s(),
            shininess: if shininess > 0.0 { shininess.min(128.0) } else { 0.0 },
            ..self
        }
    }

    /// Glowing with this colour.
    pub fn emission(self, color: impl Vector<3>) -> Self {
        Self { emission: color.into_f32s(), ..self }
    }

    /// Below 1 the surface is transparent: a scene blends it last, from back to front.
    pub fn opacity(self, opacity: impl Number) -> Self {
        Self { opacity: opacity.into_f32(), ..self }
    }

    /// With a 2D texture that you made and keep.
    pub fn texture(self, name: u32) -> Self {
        Self { texture: Some(Texture::Name(name)), ..self }
    }

    /// With a picture as its texture, repeated and mipmapped. Clones of the material share it.
    pub fn picture(self, picture: impl Into<Arc<Picture>>) -> Self {
        Self { texture: Some(Texture::Picture(picture.into())), ..self }
    }

    /// In its plain colour whatever the lights: the cheapest shading, for far things and for lamps.
    pub fn unlit(self) -> Self {
        Self { lit: false, ..self }
    }

    pub(crate) fn is_transparent(&self) -> bool {
        self.opacity < 1.0
    }

    /// The same for equal materials, and on every run. Sorting by it brings them together.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        let scalars = [self.shininess, self.opacity, f32::from(self.lit)];
        [self.ambient, self.diffuse, self.specular, self.emission, scalars]
            .map(|numbers| numbers.map(f32::to_bits))
            .hash(&mut hasher);
        match &self.texture {
            None => {}
            Some(Texture::Name(name)) => name.hash(&mut hasher),
            Some(Texture::Picture(picture)) => {
                let bytes = picture.rgba();
                bytes.iter().step_by(bytes.len() / 256 + 1).for_each(|byte| byte.hash(&mut hasher));
            }
        }
        hasher.finish()
    }
}
