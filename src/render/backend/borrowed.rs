//! Sharing a context with the user's own OpenGL code, and leaving it as it was found.

use glow::*;

use super::custom::TEXTURE_UNITS;
use super::raster::switch;
use super::streams::POOL_UNITS;
use crate::render::abilities::Abilities;
use crate::render::batch::BLOCKS;

/// The switches that the backend leaves at one setting.
const FIXED_SWITCHES: [(u32, bool); 11] = [
    (PROGRAM_POINT_SIZE, true),
    (DITHER, false),
    (TEXTURE_CUBE_MAP_SEAMLESS, false),
    (FRAMEBUFFER_SRGB, false),
    (LINE_SMOOTH, false),
    (POLYGON_SMOOTH, false),
    (PRIMITIVE_RESTART, false),
    (RASTERIZER_DISCARD, false),
    (SAMPLE_ALPHA_TO_COVERAGE, false),
    (CLIP_DISTANCE6, false),
    (CLIP_DISTANCE7, false),
];

/// The switches that it sets for each draw.
#[rustfmt::skip]
const DRAW_SWITCHES: [u32; 15] = [
    BLEND, COLOR_LOGIC_OP, CULL_FACE, DEPTH_CLAMP, DEPTH_TEST, MULTISAMPLE, POLYGON_OFFSET_FILL, SCISSOR_TEST, STENCIL_TEST,
    CLIP_DISTANCE0, CLIP_DISTANCE1, CLIP_DISTANCE2, CLIP_DISTANCE3, CLIP_DISTANCE4, CLIP_DISTANCE5,
];

#[rustfmt::skip]
const PIXEL_STORE: [(u32, i32); 8] = [
    (PACK_ALIGNMENT, 1), (PACK_ROW_LENGTH, 0), (PACK_SKIP_PIXELS, 0), (PACK_SKIP_ROWS, 0),
    (UNPACK_ALIGNMENT, 1), (UNPACK_ROW_LENGTH, 0), (UNPACK_SKIP_PIXELS, 0), (UNPACK_SKIP_ROWS, 0),
];

const TEXTURES: [(u32, u32); 3] = [
    (TEXTURE_2D, TEXTURE_BINDING_2D),
    (TEXTURE_3D, TEXTURE_BINDING_3D),
    (TEXTURE_CUBE_MAP, TEXTURE_BINDING_CUBE_MAP),
];

const BUFFERS: [(u32, u32); 5] = [
    (ARRAY_BUFFER, ARRAY_BUFFER_BINDING),
    (COPY_WRITE_BUFFER, COPY_WRITE_BUFFER_BINDING),
    (PIXEL_PACK_BUFFER, PIXEL_PACK_BUFFER_BINDING),
    (PIXEL_UNPACK_BUFFER, PIXEL_UNPACK_BUFFER_BINDING),
    (UNIFORM_BUFFER, UNIFORM_BUFFER_BINDING),
];

#[rustfmt::skip]
const STENCIL_FACES: [(u32, [u32; 7]); 2] = [
    (FRONT, [STENCIL_FUNC, STENCIL_REF, STENCIL_VALUE_MASK, STENCIL_FAIL, STENCIL_PASS_DEPTH_FAIL, STENCIL_PASS_DEPTH_PASS, STENCIL_WRITEMASK]),
    (BACK, [STENCIL_BACK_FUNC, STENCIL_BACK_REF, STENCIL_BACK_VALUE_MASK, STENCIL_BACK_FAIL, STENCIL_BACK_PASS_DEPTH_FAIL, STENCIL_BACK_PASS_DEPTH_PASS, STENCIL_BACK_WRITEMASK]),
];

/// Sets the state that the backend never changes again.
///
/// # Safety
/// The context must be current.
pub(super) unsafe fn set_defaults(gl: &Context, abilities: Abilities) {
    // SAFETY: the caller's promise.
    unsafe {
        PIXEL_STORE.into_iter().for_each(|(name, value)| gl.pixel_store_i32(name, value));
        gl.active_texture(TEXTURE0);
        // An embedded context is never lent, so only glstack has changed it.
        if !abilities.contains(Abilities::GLSL_330) {
            return gl.disable(DITHER);
        }
        FIXED_SWITCHES.into_iter().for_each(|(capability, on)| switch(gl, capability, on));
        gl.bind_buffer(PIXEL_PACK_BUFFER, None);
        gl.bind_buffer(PIXEL_UNPACK_BUFFER, None);
        gl.polygon_mode(FRONT_AND_BACK, FILL);
        (0..TEXTURE_UNITS as u32).for_each(|unit| gl.bind_sampler(unit, None));
    }
}

/// The framebuffer that the user draws to, and their viewport.
///
/// # Safety
/// The context must be current.
pub(super) unsafe fn draw_target(gl: &Context) -> (Option<Framebuffer>, [i32; 4]) {
    // SAFETY: the caller's promise; a viewport is four numbers.
    unsafe { (gl.get_parameter_framebuffer(DRAW_FRAMEBUFFER_BINDING), integers(gl, VIEWPORT)) }
}

/// # Safety
/// The context must be current, and the answer at most four numbers long.
unsafe fn integers(gl: &Context, name: u32) -> [i32; 4] {
    let mut answer = [0; 4];
    // SAFETY: the caller's promise.
    unsafe { gl.get_parameter_i32_slice(name, &mut answer) };
    answer
}

/// All the state that the backend changes, but for the logic op and generic vertex attributes.
pub(super) struct Snapshot {
    fixed_switches: [bool; FIXED_SWITCHES.len()],
    draw_switches: [bool; DRAW_SWITCHES.len()],
    pixel_store: [i32; PIXEL_STORE.len()],
    buffers: [Option<Buffer>; BUFFERS.len()],
    blocks: [[i32; 3]; BLOCKS.len()],
    units: [([Option<Texture>; TEXTURES.len()], Option<Sampler>); TEXTURE_UNITS],
    buffer_textures: [Option<Texture>; POOL_UNITS.len()],
    target: (Option<Framebuffer>, [i32; 4]),
    read_framebuffer: Option<Framebuffer>,
    renderbuffer: Option<Renderbuffer>,
    program: Option<Program>,
    vertex_array: Option<VertexArray>,
    stencil: [[u32; 7]; 2],
    blend: [u32; 6],
    modes: [u32; 6],
    scissor: [i32; 4],
    color_write: [i32; 4],
    depth_range: [f32; 2],
    polygon_offset: [f32; 2],
    line_width: f32,
}

impl Snapshot {
    /// # Safety
    /// The context must be current.
    pub unsafe fn take(gl: &Context) -> Self {
        // SAFETY: the caller's promise; no answer is longer than the room given for it.
        unsafe {
            let number = |name| integers(gl, name)[0] as u32;
            let modes =
                [ACTIVE_TEXTURE, CULL_FACE_MODE, FRONT_FACE, POLYGON_MODE, DEPTH_FUNC, DEPTH_WRITEMASK]
                    .map(number);
            let mut depth_range = [0.0; 2];
            gl.get_parameter_f32_slice(DEPTH_RANGE, &mut depth_range);
            let block = [UNIFORM_BUFFER_BINDING, UNIFORM_BUFFER_START, UNIFORM_BUFFER_SIZE];
            let blend = [
                BLEND_SRC_RGB,
                BLEND_DST_RGB,
                BLEND_SRC_ALPHA,
                BLEND_DST_ALPHA,
                BLEND_EQUATION_RGB,
                BLEND_EQUATION_ALPHA,
            ];
            Self {
                fixed_switches: FIXED_SWITCHES.map(|(capability, _)| gl.is_enabled(capability)),
                draw_switches: DRAW_SWITCHES.map(|capability| gl.is_enabled(capability)),
                pixel_store: PIXEL_STORE.map(|(name, _)| gl.get_parameter_i32(name)),
                buffers: BUFFERS.map(|(_, binding)| gl.get_parameter_buffer(binding)),
                blocks: std::array::from_fn(|index| {
                    block.map(|name| gl.get_parameter_indexed_i32(name, index as u32))
                }),
                units: std::array::from_fn(|unit| {
                    gl.active_texture(TEXTURE0 + unit as u32);
                    (
                        TEXTURES.map(|(_, binding)| gl.get_parameter_texture(binding)),
                        gl.get_parameter_sampler(SAMPLER_BINDING),
                    )
                }),
                buffer_textures: POOL_UNITS.map(|(unit, _)| {
                    gl.active_texture(TEXTURE0 + unit);
                    gl.get_parameter_texture(TEXTURE_BINDING_BUFFER)
                }),
                target: draw_target(gl),
                read_framebuffer: gl.get_parameter_framebuffer(READ_FRAMEBUFFER_BINDING),
                renderbuffer: gl.get_parameter_renderbuffer(RENDERBUFFER_BINDING),
                program: gl.get_parameter_program(CURRENT_PROGRAM),
                vertex_array: gl.get_parameter_vertex_array(VERTEX_ARRAY_BINDING),
                stencil: STENCIL_FACES.map(|(_, names)| names.map(number)),
                blend: blend.map(number),
                modes,
                scissor: integers(gl, SCISSOR_BOX),
                color_write: integers(gl, COLOR_WRITEMASK),
                depth_range,
                line_width: gl.get_parameter_f32(LINE_WIDTH),
                polygon_offset: [POLYGON_OFFSET_FACTOR, POLYGON_OFFSET_UNITS]
                    .map(|name| gl.get_parameter_f32(name)),
            }
        }
    }

    /// # Safety
    /// The context that it was taken from must be current.
    pub unsafe fn restore(self, gl: &Context) {
        // SAFETY: the caller's promise; every object was the context's a moment ago.
        unsafe {
            FIXED_SWITCHES
                .iter()
                .zip(self.fixed_switches)
                .for_each(|(&(capability, _), on)| switch(gl, capability, on));
            DRAW_SWITCHES
                .iter()
                .zip(self.draw_switches)
                .for_each(|(&capability, on)| switch(gl, capability, on));
            PIXEL_STORE
                .iter()
                .zip(self.pixel_store)
                .for_each(|(&(name, _), value)| gl.pixel_store_i32(name, value));
            for (index, [buffer, start, size]) in (0..).zip(self.blocks) {
                #[cfg(not(target_family = "wasm"))]
                let buffer = std::num::NonZeroU32::new(buffer as u32).map(NativeBuffer);
                // WebGL has no numbers for its buffers, and is never lent.
                #[cfg(target_family = "wasm")]
                let buffer = Some(buffer).and(None);
                match size {
                    0 => gl.bind_buffer_base(UNIFORM_BUFFER, index, buffer),
                    _ => gl.bind_buffer_range(UNIFORM_BUFFER, index, buffer, start, size),
                }
            }
            BUFFERS
                .iter()
                .zip(self.buffers)
                .for_each(|(&(target, _), buffer)| gl.bind_buffer(target, buffer));
            for (unit, (textures, sampler)) in (0..).zip(self.units) {
                gl.active_texture(TEXTURE0 + unit);
                TEXTURES
                    .iter()
                    .zip(textures)
                    .for_each(|(&(target, _), texture)| gl.bind_texture(target, texture));
                gl.bind_sampler(unit, sampler);
            }
            for ((unit, _), texture) in POOL_UNITS.into_iter().zip(self.buffer_textures) {
                gl.active_texture(TEXTURE0 + unit);
                gl.bind_texture(TEXTURE_BUFFER, texture);
            }
            let (framebuffer, [x, y, width, height]) = self.target;
            gl.bind_framebuffer(DRAW_FRAMEBUFFER, framebuffer);
            gl.viewport(x, y, width, height);
            gl.bind_framebuffer(READ_FRAMEBUFFER, self.read_framebuffer);
            gl.bind_renderbuffer(RENDERBUFFER, self.renderbuffer);
            gl.use_program(self.program);
            gl.bind_vertex_array(self.vertex_array);
            for (&(face, _), [func, reference, mask, fail, depth_fail, pass, write]) in
                STENCIL_FACES.iter().zip(self.stencil)
            {
                gl.stencil_func_separate(face, func, reference as i32, mask);
                gl.stencil_op_separate(face, fail, depth_fail, pass);
                gl.stencil_mask_separate(face, write);
            }
            let [source, destination, source_alpha, destination_alpha, equation, alpha_equation] = self.blend;
            gl.blend_func_separate(source, destination, source_alpha, destination_alpha);
            gl.blend_equation_separate(equation, alpha_equation);
            let [unit, cull_face, front_face, polygon_mode, depth_func, depth_write] = self.modes;
            gl.active_texture(unit);
            gl.cull_face(cull_face);
            gl.front_face(front_face);
            gl.polygon_mode(FRONT_AND_BACK, if polygon_mode == 0 { FILL } else { polygon_mode });
            gl.depth_func(depth_func);
            gl.depth_mask(depth_write != 0);
            let [x, y, width, height] = self.scissor;
            gl.scissor(x, y, width, height);
            let [red, green, blue, alpha] = self.color_write.map(|write| write != 0);
            gl.color_mask(red, green, blue, alpha);
            gl.depth_range_f64(self.depth_range[0].into(), self.depth_range[1].into());
            gl.line_width(self.line_width);
            gl.polygon_offset(self.polygon_offset[0], self.polygon_offset[1]);
        }
    }
}
