//! Telling the driver how a texture is read, and the shader what the driver cannot do of that.

use std::borrow::Cow;

use glow::{ALPHA, BLUE, GREEN, HasContext, ONE, RED};

use super::Device;
use crate::base::enums::*;
use crate::render::abilities::{Abilities, Gap};
use crate::render::batch::TextureUse;
use crate::state::pixels::Image;
use crate::state::{BaseFormat, Clamping, Sampling};

fn swizzle(format: BaseFormat) -> [u32; 4] {
    match format {
        BaseFormat::Alpha => [ONE, ONE, ONE, ALPHA],
        BaseFormat::Luminance | BaseFormat::Depth => [RED, RED, RED, ONE],
        BaseFormat::LuminanceAlpha => [RED, RED, RED, ALPHA],
        BaseFormat::Intensity => [RED; 4],
        BaseFormat::Rgb => [RED, GREEN, BLUE, ONE],
        BaseFormat::Rgba => [RED, GREEN, BLUE, ALPHA],
    }
}

fn swizzled<T: Copy>(color: [T; 4], one: T, format: BaseFormat) -> [T; 4] {
    swizzle(format).map(|source| if source == ONE { one } else { color[(source - RED) as usize] })
}

/// Whether texels of this format must be swizzled before the driver gets them.
pub(crate) fn needs_swizzling(format: BaseFormat, abilities: Abilities) -> bool {
    !abilities.contains(Abilities::SWIZZLES) && !matches!(format, BaseFormat::Rgba | BaseFormat::Depth)
}

pub(crate) fn as_stored(image: &Image, format: BaseFormat, abilities: Abilities) -> Cow<'_, Image> {
    let mut image = Cow::Borrowed(image);
    if needs_swizzling(format, abilities) {
        image.to_mut().colors_mut().iter_mut().for_each(|texel| *texel = swizzled(*texel, 255, format));
    }
    image
}

/// For s, t and r, with `GL_CLAMP` as what it is made of.
fn wraps(sampling: &Sampling) -> [TextureWrap; 3] {
    let clamp = if sampling.clamping() == Clamping::ToEdge { GL_CLAMP_TO_EDGE } else { GL_CLAMP_TO_BORDER };
    sampling.wrap.map(|wrap| if wrap == GL_CLAMP { clamp } else { wrap })
}

/// OpenGL ES reads such a texture as black under any filter but the nearest.
fn is_filtered_depth(texture: &TextureUse) -> bool {
    let TextureUse { format, sampling, .. } = texture;
    *format == BaseFormat::Depth
        && sampling.compare_mode == GL_NONE
        && !(sampling.mag_filter == GL_NEAREST
            && matches!(sampling.min_filter, GL_NEAREST | GL_NEAREST_MIPMAP_NEAREST))
}

/// # Safety
/// The context must be current.
pub(super) unsafe fn set_sampling(
    gl: &glow::Context,
    target: u32,
    texture: &TextureUse,
    abilities: Abilities,
) {
    let (sampling, has_borders) = (&texture.sampling, abilities.contains(Abilities::BORDERS));
    let [s, t, r] = wraps(sampling)
        .map(|wrap| if wrap == GL_CLAMP_TO_BORDER && !has_borders { GL_CLAMP_TO_EDGE } else { wrap });
    let compare_mode = if texture.format == BaseFormat::Depth { sampling.compare_mode } else { GL_NONE };
    let is_nearest = !abilities.contains(Abilities::READ_BACK) && is_filtered_depth(texture);
    let [min, mag] = if is_nearest { [GL_NEAREST; 2] } else { [sampling.min_filter, sampling.mag_filter] };
    let parameters = [
        (GL_TEXTURE_MIN_FILTER, min.code()),
        (GL_TEXTURE_MAG_FILTER, mag.code()),
        (GL_TEXTURE_WRAP_S, s.code()),
        (GL_TEXTURE_WRAP_T, t.code()),
        (GL_TEXTURE_WRAP_R, r.code()),
        (GL_TEXTURE_BASE_LEVEL, sampling.levels[0] as u32),
        (GL_TEXTURE_MAX_LEVEL, sampling.levels[1].max(sampling.levels[0]) as u32),
        (GL_TEXTURE_COMPARE_MODE, compare_mode.code()),
        (GL_TEXTURE_COMPARE_FUNC, sampling.compare_func.code()),
    ];
    // SAFETY: the caller's promise; both arrays have the four numbers that are read.
    unsafe {
        parameters
            .into_iter()
            .for_each(|(name, value)| gl.tex_parameter_i32(target, name.code(), value as i32));
        gl.tex_parameter_f32(target, glow::TEXTURE_MIN_LOD, sampling.lod_range[0]);
        gl.tex_parameter_f32(target, glow::TEXTURE_MAX_LOD, sampling.lod_range[1]);
        if has_borders {
            gl.tex_parameter_f32(target, glow::TEXTURE_LOD_BIAS, sampling.lod_bias);
            gl.tex_parameter_f32_slice(target, glow::TEXTURE_BORDER_COLOR, &sampling.border_color);
        }
        if abilities.contains(Abilities::SWIZZLES) {
            gl.tex_parameter_i32_slice(
                target,
                glow::TEXTURE_SWIZZLE_RGBA,
                &swizzle(texture.format).map(|source| source as i32),
            );
        }
    }
}

impl Device {
    /// Sets `border` of `shaders/unit.glsl`.
    pub(super) fn stand_in_for_sampling(
        &mut self,
        texture: Option<&TextureUse>,
        uniform: Option<&glow::UniformLocation>,
    ) {
        use TextureFilter::*;
        let Some(texture @ TextureUse { sampling, target, .. }) = texture else { return };
        let axes = if *target == GL_TEXTURE_3D { 3 } else { 2 };
        let [s, t, r] =
            [0, 1, 2].map(|axis| f32::from(axis < axes && wraps(sampling)[axis] == GL_CLAMP_TO_BORDER));
        let [mag_is_linear, min_is_linear] = [sampling.mag_filter, sampling.min_filter]
            .map(|filter| matches!(filter, Linear | LinearMipmapNearest | LinearMipmapLinear));
        let filters = [
            f32::from(mag_is_linear),
            f32::from(min_is_linear),
            f32::from(sampling.needs_mipmaps())
                + f32::from(matches!(sampling.min_filter, NearestMipmapLinear | LinearMipmapLinear)),
            (sampling.compare_func.code() & 7) as f32,
        ];
        let border =
            [swizzled(sampling.border_color, 1.0, texture.format), [s, t, r, sampling.lod_bias], filters];
        // SAFETY: the context is current, and the uniform is one of the program in use.
        unsafe { self.gl.uniform_4_f32_slice(uniform, border.as_flattened()) };
        if *target == GL_TEXTURE_CUBE_MAP && (mag_is_linear || min_is_linear) {
            self.tell(Gap::CubeSeams);
        }
        if is_filtered_depth(texture) {
            self.tell(Gap::DepthFilter);
        }
    }

    /// Tells the user if their own program will read a texture otherwise than on the desktop.
    pub(super) fn check_sampling(&mut self, texture: &TextureUse) {
        if wraps(&texture.sampling)[..2].contains(&GL_CLAMP_TO_BORDER) || texture.sampling.lod_bias != 0.0 {
            self.tell(Gap::ProgramBorder);
        }
        if is_filtered_depth(texture) {
            self.tell(Gap::DepthFilter);
        }
    }
}
