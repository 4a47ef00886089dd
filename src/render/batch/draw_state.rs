//! The state that a draw call is made under, cut down to what has an effect.

use super::{Class, Expansions, Figure, ShaderKey};
use crate::base::enums::*;
use crate::state::{BaseFormat, Sampling, State, Stencil, Texture, TextureId, Viewport};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DrawState {
    pub shader: ShaderKey,
    /// Of unit 0.
    pub texture: Option<TextureUse>,
    pub raster: Raster,
}

/// A complete texture, and how it is read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TextureUse {
    pub id: TextureId,
    pub target: TextureTarget,
    pub format: BaseFormat,
    pub sampling: Sampling,
}

impl TextureUse {
    pub fn new(texture: &Texture) -> Option<Self> {
        let mut sampling = texture.sampling;
        if texture.target == GL_TEXTURE_1D {
            // It is kept as one row of a 2D texture, which must have no border above or below.
            sampling.wrap[1] = GL_CLAMP_TO_EDGE;
        }
        Some(Self { id: texture.id, target: texture.target, format: texture.base()?.base_format(), sampling })
    }
}

/// The state that core OpenGL still has. `None` is switched off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Raster {
    pub viewport: Viewport,
    pub depth_clamp: bool,
    pub clip_planes: u8,
    pub cull_face: Option<Face>,
    pub front_face: Winding,
    pub polygon_offset: Option<[f32; 2]>,
    pub line_width: f32,
    pub multisample: bool,
    pub scissor: Option<[i32; 4]>,
    pub stencil: Option<Stencil>,
    pub depth_func: Option<Comparison>,
    pub blend: Option<([BlendFactor; 2], BlendEquation)>,
    pub logic_op: Option<LogicOp>,
    pub color_write: [bool; 4],
    pub depth_write: bool,
    pub stencil_write: u32,
}

impl Default for Raster {
    /// No test, no blending and no mask.
    fn default() -> Self {
        Self {
            viewport: Viewport::default(),
            depth_clamp: false,
            clip_planes: 0,
            cull_face: None,
            front_face: GL_CCW,
            polygon_offset: None,
            line_width: 1.0,
            multisample: false,
            scissor: None,
            stencil: None,
            depth_func: None,
            blend: None,
            logic_op: None,
            color_write: [true; 4],
            depth_write: true,
            stencil_write: !0,
        }
    }
}

impl Raster {
    pub fn new(state: &State) -> Self {
        let (on, color_buffer) = (|capability| state.is_enabled(capability), &state.color_buffer);
        Self {
            viewport: state.viewport,
            depth_clamp: false,
            clip_planes: 0,
            cull_face: on(GL_CULL_FACE).then_some(state.polygon.cull_face),
            front_face: state.polygon.front_face,
            polygon_offset: on(GL_POLYGON_OFFSET_FILL).then_some(state.polygon.offset),
            line_width: 1.0,
            multisample: on(GL_MULTISAMPLE),
            scissor: state.active_scissor(),
            stencil: on(GL_STENCIL_TEST).then_some(state.stencil),
            depth_func: on(GL_DEPTH_TEST).then_some(state.depth.func),
            blend: on(GL_BLEND).then_some((color_buffer.blend_factors, color_buffer.blend_equation)),
            logic_op: on(GL_COLOR_LOGIC_OP).then_some(color_buffer.logic_op),
            color_write: color_buffer.write,
            depth_write: state.depth.write,
            stencil_write: state.stencil.write_mask,
        }
    }
}

/// The coordinates that shaded vertices are in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    /// Ordinary polygons and lines, which the driver culls, clips and offsets.
    Clip,
    /// Triangles that stand for wide lines, points and bitmaps. They are no polygons to the user,
    /// and may reach outside the viewport.
    Window,
    /// As `Window`, coloured by the image of `draw_pixels`.
    Image,
    /// As `Window`, where a bitmap has its bits set.
    Bitmap,
}

impl Space {
    /// A viewport that covers the canvas with room for the widest line. Its side is a power of
    /// two, so window coordinates pass through it unrounded.
    pub fn window_viewport(canvas: [i32; 2]) -> Viewport {
        const MARGIN: i32 = 256;
        let side = ((canvas[0].max(canvas[1]) + 2 * MARGIN) as u32).next_power_of_two() as i32;
        Viewport { rectangle: [-MARGIN, -MARGIN, side, side], depth_range: [0.0, 1.0] }
    }
}

impl DrawState {
    pub fn new(state: &State) -> Self {
        let shader = ShaderKey::untextured(state);
        let raster = Raster { clip_planes: shader.clip_planes, ..Raster::new(state) };
        Self { shader, texture: None, raster }.retextured(state)
    }

    /// The same, with the texture that is now active.
    #[inline]
    pub fn retextured(mut self, state: &State) -> Self {
        let texture = state.texture_of(0);
        self.shader.set_textures(state, texture);
        self.texture = texture.and_then(TextureUse::new);
        self
    }

    /// Whether this differs from `unlit` in lighting alone.
    pub fn is_lit_form_of(&self, unlit: &Self) -> bool {
        let shader = ShaderKey { lighting: None, separate_specular: false, ..self.shader };
        let normalize = shader.normalize && shader.uses_normals();
        self.shader.lighting.is_some()
            && Self { shader: ShaderKey { normalize, ..shader }, ..*self } == *unlit
    }

    /// The state for a class of primitives, which the geometry shader may have to expand.
    pub fn expanded(mut self, class: Class, expansions: &Expansions, canvas: [i32; 2]) -> Self {
        self.shader.expansion = expansions.of(class);
        match self.shader.expansion.map(|expansion| expansion.figure) {
            None | Some(Figure::DriverLine) if matches!(class, Class::Lines | Class::Outlines) => {
                self.raster.line_width = expansions.line_width;
                // The geometry shader clips what it draws.
                self.raster.clip_planes *= u8::from(self.shader.expansion.is_none());
            }
            None => {}
            Some(figure) => {
                self = self.shaded(Space::Window, canvas);
                self.shader.coverage = matches!(figure, Figure::SmoothLine | Figure::Disc);
            }
        }
        self
    }

    /// The state for vertices that were shaded and clipped on the CPU.
    pub fn shaded(mut self, space: Space, canvas: [i32; 2]) -> Self {
        self.raster.clip_planes = 0;
        // Only for what the driver will not clip: Mesa can make a NaN of the shape of what it does.
        self.shader.coverage = space == Space::Window;
        if space != Space::Clip {
            self.shader.polygon_stipple = false;
            let viewport = Space::window_viewport(canvas);
            self.raster =
                Raster { viewport, depth_clamp: true, cull_face: None, polygon_offset: None, ..self.raster };
        }
        self
    }
}
