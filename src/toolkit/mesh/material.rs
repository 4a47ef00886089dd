//! How a surface looks.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use crate::base::Picture;
use crate::base::args::{Number, Vector};
use crate::render::Program;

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
    pub(crate) cutout: Option<f32>,
    pub(crate) relief: Option<Relief>,
    pub(crate) shader: Option<Program>,
}

/// Detail that tilts a surface's normals, pixel by pixel.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Relief {
    Normals(Arc<Picture>),
    /// With the height of white, in units of texture coordinates.
    Heights(Arc<Picture>, f32),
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
            cutout: None,
            relief: None,
            shader: None,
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

    /// With holes where the texture's alpha is `threshold` or less, as for leaves and fences. The
    /// rest is opaque, so it needs no sorting, and its shadow has the holes too. 0.5 is usual.
    pub fn cutout(self, threshold: impl Number) -> Self {
        Self { cutout: Some(threshold.into_f32()), ..self }
    }

    /// Lit at each pixel by the normals in this picture: red is along s, green along t and blue out
    /// of the surface. The geometry needs texture coordinates.
    pub fn normal_map(self, picture: impl Into<Arc<Picture>>) -> Self {
        Self { relief: Some(Relief::Normals(picture.into())), ..self }
    }

    /// Lit at each pixel as if the surface were raised by this picture's brightness. White is `height`
    /// above black, where 1 is the picture's width. The geometry needs texture coordinates.
    pub fn bump_map(self, picture: impl Into<Arc<Picture>>, height: impl Number) -> Self {
        Self { relief: Some(Relief::Heights(picture.into(), height.into_f32())), ..self }
    }

    /// Drawn by a program of your own, which gets the material's colour as its `color` input and the
    /// texture as its sampler. A scene draws all that share a program together.
    pub fn shader(self, program: &Program) -> Self {
        Self { shader: Some(program.clone()), ..self }
    }

    /// The diffuse colour, and the opacity.
    pub fn color(&self) -> [f32; 4] {
        let [red, green, blue] = self.diffuse;
        [red, green, blue, self.opacity]
    }

    /// The colour under ambient light.
    pub fn ambient_color(&self) -> [f32; 3] {
        self.ambient
    }

    /// The colour of highlights.
    pub fn specular_color(&self) -> [f32; 3] {
        self.specular
    }

    /// The colour that it glows with.
    pub fn emission_color(&self) -> [f32; 3] {
        self.emission
    }

    /// How tight the highlights are, from 0 to 128.
    pub fn shininess(&self) -> f32 {
        self.shininess
    }

    /// Whether lights act on it.
    pub fn is_lit(&self) -> bool {
        self.lit
    }

    /// What [`picture`](Self::picture) was given.
    pub fn texture_picture(&self) -> Option<&Picture> {
        if let Some(Texture::Picture(picture)) = &self.texture { Some(picture) } else { None }
    }

    /// What [`texture`](Self::texture) was given.
    pub fn texture_name(&self) -> Option<u32> {
        if let Some(Texture::Name(name)) = self.texture { Some(name) } else { None }
    }

    /// What [`shader`](Self::shader) was given.
    pub fn program(&self) -> Option<&Program> {
        self.shader.as_ref()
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
        self.texture_name()
            .into_iter()
            .chain(self.cutout.map(f32::to_bits))
            .for_each(|number| number.hash(&mut hasher));
        self.shader.iter().for_each(|program| program.id().hash(&mut hasher));
        for bytes in self.pictures().map(Picture::rgba) {
            bytes.iter().step_by(bytes.len() / 256 + 1).for_each(|byte| byte.hash(&mut hasher));
        }
        hasher.finish()
    }

    pub(crate) fn pictures(&self) -> impl Iterator<Item = &Picture> {
        let relief =
            self.relief.iter().map(|(Relief::Normals(picture) | Relief::Heights(picture, _))| &**picture);
        self.texture_picture().into_iter().chain(relief)
    }
}
