//! What the `get_*` calls answer.

use cgmath::Matrix4;

use super::*;
use crate::base::args::Value;
use crate::base::math::MatrixStack;

/// Up to sixteen numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Answer {
    numbers: [f64; 16],
    len: usize,
    /// Colours, normals and depths: as integers, 1 is the greatest.
    normalized: bool,
}

impl Answer {
    pub fn of<T: Into<f64> + Copy>(given: &[T]) -> Self {
        let numbers = std::array::from_fn(|i| given.get(i).map_or(0.0, |&number| number.into()));
        Self { numbers, len: given.len(), normalized: false }
    }

    pub fn one(number: impl Into<f64> + Copy) -> Self {
        Self::of(&[number])
    }

    pub fn normalized<T: Into<f64> + Copy>(given: &[T]) -> Self {
        Self { normalized: true, ..Self::of(given) }
    }

    pub fn count(count: usize) -> Self {
        Self::one(count as f64)
    }

    fn matrix(matrix: &Matrix4<f32>) -> Self {
        Self::of(AsRef::<[f32; 16]>::as_ref(matrix))
    }

    pub fn numbers(&self) -> &[f64] {
        &self.numbers[..self.len]
    }

    /// The answer as `glGetIntegerv` gives it.
    pub fn integers(self) -> Self {
        let scale = if self.normalized { f64::from(i32::MAX) } else { 1.0 };
        Self { numbers: self.numbers.map(|number| f64::from((number * scale).round() as i32)), ..self }
    }

    /// The answer as `glGetBooleanv` gives it.
    pub fn truths(self) -> Self {
        Self { numbers: self.numbers.map(|number| f64::from(number != 0.0)), ..self }
    }
}

impl State {
    pub fn is_switched_on(&self, capability: Capability) -> Checked<bool> {
        member(capability)?;
        Ok(match ClientArray::from_code(capability.code()) {
            Some(array) => self.client.now.named(array).enabled,
            None => self.unit(self.unit_of(capability)).1.has(capability),
        })
    }

    /// The answer to a query, unless it is about display lists or the canvas.
    pub fn query(&self, query: Query) -> Checked<Answer> {
        let upper = self.active_unit().checked_sub(1);
        let (raster, color_buffer, stencil) = (&self.raster_position, &self.color_buffer, &self.stencil);
        let depth_of = |mode| Answer::count(self.matrices.stack(mode).depth());
        let buffer_of = |array| Answer::one(self.client.now.named(array).layout.map_or(0, |at| at.buffer));
        let Grid { curve, patch: [u, v] } = self.grid;
        Ok(match query {
            GL_CURRENT_COLOR => Answer::normalized(&self.current.color),
            GL_CURRENT_NORMAL => Answer::normalized(&self.current.normal),
            GL_CURRENT_TEXTURE_COORDS => {
                Answer::of(upper.map_or(&self.current.tex_coord, |i| &self.upper_coords[i]))
            }
            GL_CURRENT_RASTER_COLOR => Answer::normalized(&raster.color),
            GL_CURRENT_RASTER_TEXTURE_COORDS => {
                Answer::of(upper.map_or(&raster.tex_coord, |i| &raster.upper_coords[i]))
            }
            GL_CURRENT_RASTER_POSITION => Answer::of(&raster.window),
            GL_CURRENT_RASTER_POSITION_VALID => Answer::one(raster.valid),
            GL_CURRENT_RASTER_DISTANCE => Answer::one(raster.distance),
            GL_EDGE_FLAG => Answer::one(self.current.edge_flag),
            GL_ARRAY_BUFFER_BINDING => Answer::one(self.client.now.binding(GL_ARRAY_BUFFER)),
            GL_ELEMENT_ARRAY_BUFFER_BINDING => Answer::one(self.client.now.binding(GL_ELEMENT_ARRAY_BUFFER)),
            GL_VERTEX_ARRAY_BUFFER_BINDING => buffer_of(GL_VERTEX_ARRAY),
            GL_NORMAL_ARRAY_BUFFER_BINDING => buffer_of(GL_NORMAL_ARRAY),
            GL_COLOR_ARRAY_BUFFER_BINDING => buffer_of(GL_COLOR_ARRAY),
            GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING => buffer_of(GL_TEXTURE_COORD_ARRAY),
            GL_EDGE_FLAG_ARRAY_BUFFER_BINDING => buffer_of(GL_EDGE_FLAG_ARRAY),
            GL_MATRIX_MODE => Answer::one(self.matrices.mode.code()),
            GL_MODELVIEW_MATRIX => Answer::matrix(self.matrices.modelview()),
            GL_PROJECTION_MATRIX => Answer::matrix(self.matrices.projection()),
            GL_TEXTURE_MATRIX => Answer::matrix(self.matrices.texture(self.active_unit()).top()),
            GL_MODELVIEW_STACK_DEPTH => depth_of(GL_MODELVIEW),
            GL_PROJECTION_STACK_DEPTH => depth_of(GL_PROJECTION),
            GL_TEXTURE_STACK_DEPTH => Answer::count(self.matrices.texture(self.active_unit()).depth()),
            GL_ATTRIB_STACK_DEPTH => Answer::count(self.attrib_depth()),
            GL_CLIENT_ATTRIB_STACK_DEPTH => Answer::count(self.client.stack.len()),
            GL_NAME_STACK_DEPTH => Answer::count(self.selection.names.len()),
            GL_VIEWPORT => Answer::of(&self.viewport.rectangle),
            GL_DEPTH_RANGE => Answer::normalized(&self.viewport.depth_range),
            GL_SHADE_MODEL => Answer::one(self.lighting.shade_model.code()),
            GL_COLOR_MATERIAL_FACE => Answer::one(self.lighting.color_material.0.code()),
            GL_COLOR_MATERIAL_PARAMETER => Answer::one(self.lighting.color_material.1.code()),
            GL_POINT_SIZE => Answer::one(self.point_size),
            GL_LINE_WIDTH => Answer::one(self.line.width),
            GL_POINT_SIZE_RANGE | GL_LINE_WIDTH_RANGE => Answer::of(&[1.0, MAX_WIDTH]),
            GL_POINT_SIZE_GRANULARITY | GL_LINE_WIDTH_GRANULARITY => Answer::one(0.1),
            GL_LINE_STIPPLE_PATTERN => Answer::one(self.line.stipple_pattern),
            GL_LINE_STIPPLE_REPEAT => Answer::one(self.line.stipple_factor),
            GL_POLYGON_MODE => Answer::of(&self.polygon.modes.map(PolygonMode::code)),
            GL_CULL_FACE_MODE => Answer::one(self.polygon.cull_face.code()),
            GL_FRONT_FACE => Answer::one(self.polygon.front_face.code()),
            GL_POLYGON_OFFSET_FACTOR => Answer::one(self.polygon.offset[0]),
            GL_POLYGON_OFFSET_UNITS => Answer::one(self.polygon.offset[1]),
            GL_TEXTURE_BINDING_1D => Answer::one(self.active_texturing().binding(GL_TEXTURE_1D)),
            GL_TEXTURE_BINDING_2D => Answer::one(self.active_texturing().binding(GL_TEXTURE_2D)),
            GL_TEXTURE_BINDING_3D => Answer::one(self.active_texturing().binding(GL_TEXTURE_3D)),
            GL_TEXTURE_BINDING_CUBE_MAP => Answer::one(self.active_texturing().binding(GL_TEXTURE_CUBE_MAP)),
            GL_ACTIVE_TEXTURE => Answer::one(TextureUnit::ALL[self.active_unit()].code()),
            GL_CLIENT_ACTIVE_TEXTURE => Answer::one(TextureUnit::ALL[self.client.now.active_unit].code()),
            GL_MAX_TEXTURE_UNITS => Answer::count(UNITS),
            GL_MAX_3D_TEXTURE_SIZE => Answer::one(MAX_3D_SIDE),
            GL_SCISSOR_BOX => Answer::of(&self.scissor),
            GL_ALPHA_TEST_FUNC => Answer::one(color_buffer.alpha_func.code()),
            GL_ALPHA_TEST_REF => Answer::normalized(&[color_buffer.alpha_reference]),
            GL_STENCIL_FUNC => Answer::one(stencil.func.code()),
            GL_STENCIL_REF => Answer::one(stencil.reference),
            GL_STENCIL_VALUE_MASK => Answer::one(stencil.value_mask),
            GL_STENCIL_FAIL => Answer::one(stencil.ops[0].code()),
            GL_STENCIL_PASS_DEPTH_FAIL => Answer::one(stencil.ops[1].code()),
            GL_STENCIL_PASS_DEPTH_PASS => Answer::one(stencil.ops[2].code()),
            GL_STENCIL_WRITEMASK => Answer::one(stencil.write_mask),
            GL_STENCIL_CLEAR_VALUE => Answer::one(stencil.clear),
            GL_DEPTH_FUNC => Answer::one(self.depth.func.code()),
            GL_DEPTH_WRITEMASK => Answer::one(self.depth.write),
            GL_DEPTH_CLEAR_VALUE => Answer::normalized(&[self.depth.clear]),
            GL_BLEND_SRC => Answer::one(color_buffer.blend_factors[0].code()),
            GL_BLEND_DST => Answer::one(color_buffer.blend_factors[1].code()),
            GL_BLEND_EQUATION => Answer::one(color_buffer.blend_equation.code()),
            GL_LOGIC_OP_MODE => Answer::one(color_buffer.logic_op.code()),
            GL_COLOR_WRITEMASK => Answer::of(&color_buffer.write),
            GL_COLOR_CLEAR_VALUE => Answer::normalized(&color_buffer.clear),
            GL_ACCUM_CLEAR_VALUE => Answer::normalized(&self.accum_clear),
            GL_DRAW_BUFFER => Answer::one(color_buffer.draw_buffer.code()),
            GL_READ_BUFFER => Answer::one(self.pixel_mode.read_buffer.code()),
            GL_ZOOM_X => Answer::one(self.pixel_mode.zoom[0]),
            GL_ZOOM_Y => Answer::one(self.pixel_mode.zoom[1]),
            GL_PIXEL_MAP_R_TO_R_SIZE => Answer::count(self.pixel_maps.get(GL_PIXEL_MAP_R_TO_R).len()),
            GL_PIXEL_MAP_G_TO_G_SIZE => Answer::count(self.pixel_maps.get(GL_PIXEL_MAP_G_TO_G).len()),
            GL_PIXEL_MAP_B_TO_B_SIZE => Answer::count(self.pixel_maps.get(GL_PIXEL_MAP_B_TO_B).len()),
            GL_PIXEL_MAP_A_TO_A_SIZE => Answer::count(self.pixel_maps.get(GL_PIXEL_MAP_A_TO_A).len()),
            GL_PIXEL_MAP_S_TO_S_SIZE => Answer::count(self.pixel_maps.get(GL_PIXEL_MAP_S_TO_S).len()),
            GL_MAX_PIXEL_MAP_TABLE => Answer::count(pixels::MAX_PIXEL_MAP),
            GL_FEEDBACK_BUFFER_SIZE => Answer::count(self.selection.feedback.size),
            GL_FEEDBACK_BUFFER_TYPE => Answer::one(self.selection.feedback.kind.code()),
            GL_LIST_BASE => Answer::one(self.list_base),
            GL_RENDER_MODE => Answer::one(self.selection.mode().code()),
            GL_MAP1_GRID_DOMAIN => Answer::of(&[curve.from, curve.to]),
            GL_MAP1_GRID_SEGMENTS => Answer::one(curve.segments),
            GL_MAP2_GRID_DOMAIN => Answer::of(&[u.from, u.to, v.from, v.to]),
            GL_MAP2_GRID_SEGMENTS => Answer::of(&[u.segments, v.segments]),
            GL_MAX_LIGHTS => Answer::count(Light::ALL.len()),
            GL_MAX_CLIP_PLANES => Answer::count(ClipPlane::ALL.len()),
            GL_MAX_VIEWPORT_DIMS => Answer::of(&[Viewport::MAX_SIZE; 2]),
            GL_MAX_EVAL_ORDER => Answer::count(MAX_EVAL_ORDER),
            GL_MAX_MODELVIEW_STACK_DEPTH | GL_MAX_PROJECTION_STACK_DEPTH | GL_MAX_TEXTURE_STACK_DEPTH => {
                Answer::count(MatrixStack::MAX_DEPTH)
            }
            GL_MAX_ATTRIB_STACK_DEPTH | GL_MAX_CLIENT_ATTRIB_STACK_DEPTH => Answer::count(MAX_ATTRIB_DEPTH),
            GL_MAX_NAME_STACK_DEPTH => Answer::count(MAX_NAME_DEPTH),
            GL_RED_BITS | GL_GREEN_BITS | GL_BLUE_BITS | GL_ALPHA_BITS | GL_STENCIL_BITS => Answer::one(8),
            GL_DEPTH_BITS => Answer::one(24),
            GL_ACCUM_RED_BITS | GL_ACCUM_GREEN_BITS | GL_ACCUM_BLUE_BITS | GL_ACCUM_ALPHA_BITS => {
                Answer::one(16)
            }
            _ => return self.query_by_setter(query),
        })
    }

    /// The queries that go by the name that sets them.
    fn query_by_setter(&self, query: Query) -> Checked<Answer> {
        let code = query.code();
        Ok(if let Some(capability) = Capability::from_code(code) {
            Answer::one(self.is_switched_on(capability)?)
        } else if let Some(target) = HintTarget::from_code(code) {
            Answer::one(self.hints[target as usize].code())
        } else if let Some(name) = FogParameter::from_code(code) {
            match name {
                GL_FOG_MODE => Answer::one(self.fog.mode.code()),
                GL_FOG_COLOR => Answer::normalized(&self.fog.color),
                GL_FOG_DENSITY => Answer::one(self.fog.density),
                GL_FOG_START => Answer::one(self.fog.start),
                GL_FOG_END => Answer::one(self.fog.end),
            }
        } else if let Some(name) = LightModelParameter::from_code(code) {
            match name {
                GL_LIGHT_MODEL_AMBIENT => Answer::normalized(&self.lighting.ambient),
                GL_LIGHT_MODEL_LOCAL_VIEWER => Answer::one(self.lighting.local_viewer),
                GL_LIGHT_MODEL_TWO_SIDE => Answer::one(self.lighting.two_side),
                GL_LIGHT_MODEL_COLOR_CONTROL => Answer::one(self.lighting.color_control.code()),
            }
        } else if let Some(name) = PixelTransferParameter::from_code(code) {
            Answer::one(self.pixel_mode.transfer.get(name))
        } else if let Some(name) = PixelStoreParameter::from_code(code) {
            let client = &self.client.now;
            let store = if name.is_for_unpacking() { client.unpack } else { client.pack };
            Answer::count(match name {
                GL_PACK_SWAP_BYTES | GL_UNPACK_SWAP_BYTES => store.swap_bytes.into(),
                GL_PACK_LSB_FIRST | GL_UNPACK_LSB_FIRST => store.lsb_first.into(),
                GL_PACK_ROW_LENGTH | GL_UNPACK_ROW_LENGTH => store.row_length,
                GL_PACK_SKIP_ROWS | GL_UNPACK_SKIP_ROWS => store.skip_rows,
                GL_PACK_SKIP_PIXELS | GL_UNPACK_SKIP_PIXELS => store.skip_pixels,
                GL_PACK_ALIGNMENT | GL_UNPACK_ALIGNMENT => store.alignment,
            })
        } else {
            refuse!(GL_INVALID_ENUM, "there is no {query} to ask about.")
        })
    }

    pub fn query_light(&self, light: Light, name: LightingParameter) -> Checked<Answer> {
        let Value { numbers, len } = self.lighting.lights[member(light)?].value(name);
        Ok(match (name, &numbers[..len.into()]) {
            (_, []) => refuse!(GL_INVALID_ENUM, "a light has no {name}."),
            (GL_AMBIENT | GL_DIFFUSE | GL_SPECULAR, color) => Answer::normalized(color),
            (_, numbers) => Answer::of(numbers),
        })
    }

    pub fn query_material(&self, face: Face, name: LightingParameter) -> Checked<Answer> {
        let Some(&Material { colors, shininess }) = self.materials().get(face as usize) else {
            refuse!(GL_INVALID_ENUM, "ask about GL_FRONT or GL_BACK, not {face}.")
        };
        Ok(match name {
            GL_AMBIENT => Answer::normalized(&colors[0]),
            GL_DIFFUSE => Answer::normalized(&colors[1]),
            GL_SPECULAR => Answer::normalized(&colors[2]),
            GL_EMISSION => Answer::normalized(&colors[3]),
            GL_SHININESS => Answer::one(shininess),
            _ => refuse!(GL_INVALID_ENUM, "a material has no {name} to ask about."),
        })
    }

    pub fn query_tex_parameter(&self, target: TextureTarget, name: TextureParameter) -> Checked<Answer> {
        check_kind(target).map(|()| self.bound_texture(target).sampling.get(name))
    }

    pub fn query_tex_level(
        &self,
        target: TextureTarget,
        level: usize,
        name: TextureLevelParameter,
    ) -> Checked<Answer> {
        if target == GL_TEXTURE_CUBE_MAP {
            refuse!(GL_INVALID_ENUM, "ask about one face, such as GL_TEXTURE_CUBE_MAP_POSITIVE_X.");
        }
        let unset = Answer::one(if name == GL_TEXTURE_INTERNAL_FORMAT { GL_RGBA.code() } else { 0 });
        Ok(self.bound_texture(target).levels(target)[level].map_or(unset, |level| level.get(name)))
    }

    pub fn query_tex_env(&self, target: TexEnvTarget, name: TexEnvParameter) -> Checked<Answer> {
        check_environment(target, name).map(|()| self.active_texturing().environment(name))
    }

    pub fn query_tex_gen(&self, coord: TexCoord, name: TexGenParameter) -> Answer {
        let generator = &self.active_texturing().generators[coord as usize];
        match name {
            GL_TEXTURE_GEN_MODE => Answer::one(generator.mode.code()),
            GL_OBJECT_PLANE => Answer::of(&generator.object_plane),
            GL_EYE_PLANE => Answer::of(&generator.eye_plane),
        }
    }
}
