//! The calls that only set state.

use std::sync::Arc;

use super::*;
use crate::base::args::Value;
use crate::base::math::matrix::carry_plane;
use crate::base::notation::{flags, listed, number, numbers, value, value_or_name};

/// A call that sets state and draws nothing, with its arguments as the user gave them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Setting {
    Enable(Capability, bool),
    PushAttrib(AttribMask),
    PopAttrib,
    Viewport([i32; 4]),
    DepthRange([f32; 2]),
    ClipPlane(ClipPlane, [f32; 4]),
    ShadeModel(ShadeModel),
    Light(Light, LightingParameter, Value),
    LightModel(LightModelParameter, Value),
    Material(Face, LightingParameter, Value),
    ColorMaterial(Face, LightingParameter),
    Fog(FogParameter, Value),
    PointSize(f32),
    LineWidth(f32),
    LineStipple(i32, u16),
    CullFace(Face),
    FrontFace(Winding),
    /// `front_face` of whichever winding is not the front now. Scenes issue it for mirrored instances.
    ReverseWinding,
    PolygonMode(Face, PolygonMode),
    PolygonOffset([f32; 2]),
    PolygonStipple(Arc<[u32; 32]>),
    PixelZoom([f32; 2]),
    PixelTransfer(PixelTransferParameter, Value),
    PixelMap(PixelMap, Arc<Vec<f32>>),
    PassThrough(f32),
    ReadBuffer(Face),
    DrawBuffer(Face),
    BindTexture(TextureTarget, u32),
    TexParameter(TextureTarget, TextureParameter, Value),
    ActiveTexture(TextureUnit),
    /// For a unit other than 0.
    MultiTexCoord(TextureUnit, [f32; 4]),
    /// A matrix call, as observers hear of it when it acts on the stack of such a unit.
    UpperMatrix(MatrixOp),
    TexEnv(TexEnvTarget, TexEnvParameter, Value),
    TexGen(TexCoord, TexGenParameter, Value),
    Scissor([i32; 4]),
    AlphaFunc(Comparison, f32),
    StencilFunc(Comparison, i32, u32),
    StencilOp([StencilOp; 3]),
    StencilMask(u32),
    DepthFunc(Comparison),
    DepthMask(bool),
    BlendFunc([BlendFactor; 2]),
    BlendEquation(BlendEquation),
    LogicOp(LogicOp),
    ColorMask([bool; 4]),
    ClearColor([f32; 4]),
    ClearDepth(f64),
    ClearStencil(i32),
    ClearAccum([f32; 4]),
    Hint(HintTarget, HintMode),
    Map(MapTarget, Arc<Map>),
    MapGrid1(Axis),
    MapGrid2([Axis; 2]),
    ListBase(u32),
    Name(NameOp),
}

impl Setting {
    /// The method of `Gl` that issues it, and its arguments, for errors and traces.
    pub fn as_call(&self) -> (&'static str, String) {
        use Setting::*;
        let grid = |axes: &[Axis]| numbers(axes.iter().flat_map(|a| [a.segments as f32, a.from, a.to]));
        match self {
            Enable(capability, on) => (if *on { "enable" } else { "disable" }, capability.to_string()),
            PushAttrib(mask) => ("push_attrib", flags(*mask)),
            PopAttrib => ("pop_attrib", String::new()),
            Viewport(rectangle) => ("viewport", listed(rectangle)),
            DepthRange(range) => ("depth_range", numbers(*range)),
            ClipPlane(plane, equation) => ("clip_plane", format!("{plane}, [{}]", numbers(*equation))),
            ShadeModel(model) => ("shade_model", model.to_string()),
            Light(light, name, given) => ("light", format!("{light}, {name}, {}", value(given))),
            LightModel(name, given) => ("light_model", format!("{name}, {}", value_or_name(given))),
            Material(face, name, given) => ("material", format!("{face}, {name}, {}", value(given))),
            ColorMaterial(face, name) => ("color_material", format!("{face}, {name}")),
            Fog(name @ GL_FOG_MODE, given) => ("fog", format!("{name}, {}", value_or_name(given))),
            Fog(name, given) => ("fog", format!("{name}, {}", value(given))),
            PointSize(size) => ("point_size", number(*size)),
            LineWidth(width) => ("line_width", number(*width)),
            LineStipple(factor, pattern) => ("line_stipple", format!("{factor}, {pattern:#06X}")),
            CullFace(face) => ("cull_face", face.to_string()),
            FrontFace(winding) => ("front_face", winding.to_string()),
            ReverseWinding => ("front_face", "the other winding".to_owned()),
            PolygonMode(face, mode) => ("polygon_mode", format!("{face}, {mode}")),
            PolygonOffset(offset) => ("polygon_offset", numbers(*offset)),
            PolygonStipple(_) => ("polygon_stipple", "…".to_owned()),
            PixelZoom(zoom) => ("pixel_zoom", numbers(*zoom)),
            PixelTransfer(name, given) => ("pixel_transfer", format!("{name}, {}", value(given))),
            PixelMap(map, table) => ("pixel_map", format!("{map}, {}, …", table.len())),
            PassThrough(marker) => ("pass_through", number(*marker)),
            ReadBuffer(buffer) => ("read_buffer", buffer.to_string()),
            DrawBuffer(buffer) => ("draw_buffer", buffer.to_string()),
            BindTexture(target, name) => ("bind_texture", format!("{target}, {name}")),
            TexParameter(target, name, given) => {
                ("tex_parameter", format!("{target}, {name}, {}", value_or_name(given)))
            }
            ActiveTexture(unit) => ("active_texture", unit.to_string()),
            MultiTexCoord(unit, coords) => ("multi_tex_coord", format!("{unit}, {}", numbers(*coords))),
            UpperMatrix(op) => (op.name(), "…".to_owned()),
            TexEnv(target, name, given) => ("tex_env", format!("{target}, {name}, {}", value_or_name(given))),
            TexGen(coord, name, given) => ("tex_gen", format!("{coord}, {name}, {}", value_or_name(given))),
            Scissor(rectangle) => ("scissor", listed(rectangle)),
            AlphaFunc(test, reference) => ("alpha_func", format!("{test}, {}", number(*reference))),
            StencilFunc(test, reference, mask) => ("stencil_func", format!("{test}, {reference}, {mask:#X}")),
            StencilOp(ops) => ("stencil_op", listed(ops)),
            StencilMask(mask) => ("stencil_mask", format!("{mask:#X}")),
            DepthFunc(test) => ("depth_func", test.to_string()),
            DepthMask(write) => ("depth_mask", write.to_string()),
            BlendFunc(factors) => ("blend_func", listed(factors)),
            BlendEquation(equation) => ("blend_equation", equation.to_string()),
            LogicOp(op) => ("logic_op", op.to_string()),
            ColorMask(write) => ("color_mask", listed(write)),
            ClearColor(color) => ("clear_color", numbers(*color)),
            ClearDepth(depth) => ("clear_depth", number(*depth)),
            ClearStencil(stencil) => ("clear_stencil", stencil.to_string()),
            ClearAccum(color) => ("clear_accum", numbers(*color)),
            Hint(target, mode) => ("hint", format!("{target}, {mode}")),
            Map(target, _) => ("map", format!("{target}, …")),
            MapGrid1(axis) => ("map_grid1", grid(&[*axis])),
            MapGrid2(axes) => ("map_grid2", grid(axes)),
            ListBase(base) => ("list_base", base.to_string()),
            Name(NameOp::Init) => ("init_names", String::new()),
            Name(NameOp::Push(name)) => ("push_name", name.to_string()),
            Name(NameOp::Pop) => ("pop_name", String::new()),
            Name(NameOp::Load(name)) => ("load_name", name.to_string()),
        }
    }
}

impl State {
    /// Carries out a setting, or refuses it and changes nothing.
    pub fn apply(&mut self, setting: &Setting) -> Checked {
        if self.already_has(setting) {
            return Ok(());
        }
        let modelview = self.matrices.modelview();
        match *setting {
            Setting::Enable(capability, on) => self.enable(capability, on)?,
            Setting::PushAttrib(mask) => self.push_attrib(mask)?,
            Setting::PopAttrib => self.pop_attrib()?,
            Setting::Viewport(rectangle) => {
                let [x, y, width, height] = checked_rectangle(rectangle)?;
                let [x, y] = [x, y].map(|at| at.clamp(-2 * Viewport::MAX_SIZE, 2 * Viewport::MAX_SIZE - 1));
                self.viewport.rectangle =
                    [x, y, width.min(Viewport::MAX_SIZE), height.min(Viewport::MAX_SIZE)];
            }
            Setting::DepthRange(range) => self.viewport.depth_range = range.map(unit),
            Setting::ClipPlane(plane, equation) => {
                self.clip_planes[member(plane)?] = carry_plane(modelview, equation)
            }
            Setting::ShadeModel(model) => self.lighting.shade_model = model,
            Setting::Light(light, name, value) => self.lighting.set_light(light, name, value, modelview)?,
            Setting::LightModel(name, value) => self.lighting.set_model(name, value)?,
            Setting::Material(face, name, value) => self.lighting.set_material(face, name, value)?,
            Setting::ColorMaterial(face, name) => {
                self.settle_materials();
                self.lighting.set_color_material(face, name)?;
            }
            Setting::Fog(name, value) => self.fog.set(name, value)?,
            Setting::PointSize(size) => self.point_size = positive("size", size)?,
            Setting::LineWidth(width) => self.line.width = positive("width", width)?,
            Setting::LineStipple(factor, pattern) => {
                (self.line.stipple_factor, self.line.stipple_pattern) =
                    (factor.clamp(1, 256) as u32, pattern);
            }
            Setting::CullFace(face) => self.polygon.cull_face = face.of_polygon()?,
            Setting::FrontFace(winding) => self.polygon.front_face = winding,
            Setting::ReverseWinding => {
                self.polygon.front_face = if self.polygon.front_face == GL_CCW { GL_CW } else { GL_CCW }
            }
            Setting::PolygonMode(GL_FRONT, mode) => self.polygon.modes[0] = mode,
            Setting::PolygonMode(GL_BACK, mode) => self.polygon.modes[1] = mode,
            Setting::PolygonMode(face, mode) => self.polygon.modes = face.of_polygon().map(|_| [mode; 2])?,
            Setting::PolygonOffset(offset) => self.polygon.offset = offset,
            Setting::PolygonStipple(ref rows) => self.polygon_stipple = **rows,
            Setting::PixelZoom(zoom) => self.pixel_mode.zoom = zoom,
            Setting::PixelTransfer(name, value) => self.pixel_mode.transfer.set(name, value)?,
            Setting::PixelMap(map, ref table) => self.pixel_maps.set(map, table),
            Setting::PassThrough(marker) => self.selection.feedback.pass_through(marker),
            Setting::ReadBuffer(buffer) => self.pixel_mode.read_buffer = buffer,
            Setting::DrawBuffer(buffer) => self.color_buffer.draw_buffer = buffer,
            Setting::BindTexture(target, name) => {
                check_kind(target)?;
                self.textures.create(target, name)?;
                self.active_texturing_mut().bindings[target as usize] = name;
            }
            Setting::TexParameter(target, name, value) => {
                check_kind(target)?;
                self.bound_texture_mut(target).sampling.set(name, value)?;
            }
            Setting::ActiveTexture(unit) => self.activate_unit(unit)?,
            Setting::MultiTexCoord(unit, coords) => self.upper_coords[member(unit)? - 1] = coords,
            Setting::UpperMatrix(ref op) => _ = self.matrices.apply(op)?,
            Setting::TexEnv(target, name, value) => {
                check_environment(target, name)?;
                self.active_texturing_mut().set_environment(name, value)?
            }
            Setting::TexGen(coord, name, value) => {
                let modelview = *modelview;
                self.active_texturing_mut().set_generator(coord, name, value, &modelview)?
            }
            Setting::Scissor(rectangle) => self.scissor = checked_rectangle(rectangle)?,
            Setting::AlphaFunc(func, reference) => {
                (self.color_buffer.alpha_func, self.color_buffer.alpha_reference) = (func, unit(reference));
            }
            Setting::StencilFunc(func, reference, value_mask) => {
                self.stencil =
                    Stencil { func, reference: reference.clamp(0, 255), value_mask, ..self.stencil };
            }
            Setting::StencilOp(ops) => {
                ops.into_iter().try_for_each(|op| member(op).map(drop))?;
                self.stencil.ops = ops;
            }
            Setting::StencilMask(mask) => self.stencil.write_mask = mask,
            Setting::DepthFunc(func) => self.depth.func = func,
            Setting::DepthMask(write) => self.depth.write = write,
            Setting::BlendFunc(factors) => self.color_buffer.blend_factors = factors,
            Setting::BlendEquation(equation) => self.color_buffer.blend_equation = equation,
            Setting::LogicOp(op) => self.color_buffer.logic_op = op,
            Setting::ColorMask(write) => self.color_buffer.write = write,
            Setting::ClearColor(color) => self.color_buffer.clear = color.map(unit),
            Setting::ClearDepth(depth) => self.depth.clear = if depth > 0.0 { depth.min(1.0) } else { 0.0 },
            Setting::ClearStencil(value) => self.stencil.clear = value,
            Setting::ClearAccum(color) => self.accum_clear = color.map(|x| unit(x) - unit(-x)),
            Setting::Hint(target, mode) => self.hints[target as usize] = mode,
            Setting::Map(..) if self.active_unit() > 0 => {
                refuse!(
                    GL_INVALID_OPERATION,
                    "maps belong to the first texture unit. Call active_texture(GL_TEXTURE0) first."
                )
            }
            Setting::Map(target, ref map) => self.maps.set(target, map),
            Setting::MapGrid1(axis) => self.grid.curve = checked_axis(axis)?,
            Setting::MapGrid2([u, v]) => self.grid.patch = [checked_axis(u)?, checked_axis(v)?],
            Setting::ListBase(base) => self.list_base = base,
            Setting::Name(op) => self.selection.apply(op)?,
        }
        self.changed |= match setting {
            Setting::Material(..) | Setting::MultiTexCoord(..) => Changed::MATERIAL,
            Setting::BindTexture(..) | Setting::TexParameter(..) => Changed::TEXTURE,
            Setting::Light(..) | Setting::LightModel(..) => Changed::LIGHTS | Changed::OTHER,
            Setting::Enable(..) | Setting::PopAttrib | Setting::ColorMaterial(..) => Changed::all(),
            Setting::ActiveTexture(_) => Changed::empty(),
            Setting::PushAttrib(_) | Setting::Name(_) | Setting::PassThrough(_) => Changed::empty(),
            _ => Changed::OTHER,
        };
        Ok(())
    }

    /// Whether it would change nothing. Programs repeat these for every object, or every pixel.
    #[inline]
    fn already_has(&self, setting: &Setting) -> bool {
        match *setting {
            Setting::Enable(capability, true) => self.unit(self.unit_of(capability)).1.has(capability),
            Setting::PointSize(size) => self.point_size == size,
            Setting::LineWidth(width) => self.line.width == width,
            Setting::ShadeModel(model) => self.lighting.shade_model == model,
            Setting::BindTexture(target, name) => {
                self.active_texturing().bindings.get(target as usize) == Some(&name)
            }
            _ => false,
        }
    }

    fn enable(&mut self, capability: Capability, on: bool) -> Checked {
        member(capability)?;
        if let Some(array) = ClientArray::from_code(capability.code()) {
            refuse!(GL_INVALID_ENUM, "{array} is switched by enable_client_state and disable_client_state.");
        }
        self.settle_materials();
        self.unit_mut(self.unit_of(capability)).1.set(capability, on);
        Ok(())
    }
}

fn positive(what: &str, number: f32) -> Checked<f32> {
    if number > 0.0 {
        return Ok(number);
    }
    refuse!(GL_INVALID_VALUE, "the {what} is {number}. It must be greater than 0.")
}

fn checked_rectangle(rectangle: [i32; 4]) -> Checked<[i32; 4]> {
    not_negative("width", rectangle[2])?;
    not_negative("height", rectangle[3])?;
    Ok(rectangle)
}

fn checked_axis(axis: Axis) -> Checked<Axis> {
    if axis.segments < 1 {
        refuse!(GL_INVALID_VALUE, "the grid has {} segments. It needs at least 1.", axis.segments);
    }
    Ok(axis)
}
