//! For each switch: which calls set its feature up, and when it would change the picture.

use cgmath::InnerSpace;

use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::drawing::SAMPLES;
use crate::explain::probe::Fault;
use crate::explain::words::rgb;
use crate::explain::{Drawing, View};
use crate::render::batch::Class;
use crate::state::{AttributeMask, Setting};

/// Something that a switch may have a say in.
#[derive(Clone, Copy)]
pub(super) enum Use<'a> {
    Draw(&'a Drawing<'a>),
    Clear,
    /// Of curves (1) or patches (2).
    Evaluate(usize),
    ReadArrays,
    /// The finished picture, for what only the probe can tell.
    Picture,
}

type Test = fn(Use<'_>, Capability, &View<'_>) -> bool;

pub(super) struct Rule {
    /// What comes of leaving it off.
    pub effect: &'static str,
    /// Whether switching it on would change this.
    pub matters: Test,
    /// If it is no use on its own: how to set it up, and whether that would change this.
    pub unprepared: Option<(&'static str, Test)>,
}

/// The switches whose features a command sets up.
#[inline]
pub(super) fn prepared_by(command: &Command) -> [Option<Capability>; 2] {
    let setting = match *command {
        Command::Texture(target, ..) => return [Some(target.kind().into()), None],
        Command::Clear(mask) => return [mask.contains(GL_DEPTH_BUFFER_BIT).then_some(GL_DEPTH_TEST), None],
        Command::Set(ref setting) => setting,
        _ => return [None; 2],
    };
    let switch = match *setting {
        Setting::Light(light, ..) => return [Some(GL_LIGHTING), Some(light.into())],
        Setting::Material(..) | Setting::LightModel(..) => GL_LIGHTING,
        Setting::Enable(switch, true)
            if switch == GL_COLOR_MATERIAL || Light::from_code(switch.code()).is_some() =>
        {
            GL_LIGHTING
        }
        Setting::ColorMaterial(..) => GL_COLOR_MATERIAL,
        Setting::DepthFunc(_) => GL_DEPTH_TEST,
        Setting::BlendFunc(_) | Setting::BlendEquation(_) => GL_BLEND,
        Setting::AlphaFunc(..) => GL_ALPHA_TEST,
        Setting::StencilFunc(..) => GL_STENCIL_TEST,
        Setting::Scissor(_) => GL_SCISSOR_TEST,
        Setting::LogicOp(_) => GL_COLOR_LOGIC_OP,
        Setting::Fog(..) => GL_FOG,
        Setting::LineStipple(..) => GL_LINE_STIPPLE,
        Setting::PolygonStipple(_) => GL_POLYGON_STIPPLE,
        Setting::PolygonOffset(_) => return [Some(GL_POLYGON_OFFSET_FILL), Some(GL_POLYGON_OFFSET_LINE)],
        Setting::CullFace(_) => GL_CULL_FACE,
        Setting::ClipPlane(plane, _) => plane.into(),
        Setting::TexGen(coord, ..) => {
            [GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q][coord as usize]
        }
        Setting::Map(target, _) => target.into(),
        _ => return [None; 2],
    };
    [Some(switch), None]
}

/// Whether a command leaves its feature still in need of setting up.
#[inline]
pub(super) fn is_partial(command: &Command) -> bool {
    match command {
        Command::Set(Setting::Fog(name, _)) => !matches!(*name, GL_FOG_MODE | GL_FOG_DENSITY),
        Command::Set(Setting::Light(_, name, _)) => !matches!(*name, GL_AMBIENT | GL_DIFFUSE | GL_SPECULAR),
        _ => false,
    }
}

/// The switches that a drawing calls for by itself.
pub(super) fn implied_by(drawing: &Drawing<'_>) -> impl Iterator<Item = Capability> {
    let is_3d = drawing.state.is_enabled(GL_LIGHTING) || drawing.state.matrices.projection().w.w == 0.0;
    [is_3d.then_some(GL_DEPTH_TEST), has_translucent_color(drawing).then_some(GL_BLEND)].into_iter().flatten()
}

/// A [`Test`] of drawings alone.
macro_rules! drawn {
    (|$drawing:ident, $switch:pat_param| $test:expr) => {
        |what, $switch, _| matches!(what, Use::Draw($drawing) if $test)
    };
}

pub(super) fn rule(switch: Capability) -> Rule {
    let row = |effect, matters: Test, unprepared: Option<(&'static str, Test)>| Rule {
        effect,
        matters,
        unprepared,
    };
    let code = switch.code();
    match switch {
        GL_LIGHTING => row("nothing is lit", drawn!(|d, _| d.writes_color()), None),
        _ if Light::from_code(code).is_some() => row(
            "it gives no light",
            drawn!(|d, light| would_shine(d, light)),
            Some((
                "Only GL_LIGHT0 starts white. Give it a colour, as GL_DIFFUSE.",
                drawn!(|d, light| d.is_lit()
                    && !would_shine(d, light)
                    && would_shine(d, GL_LIGHT0.into())
                    && d.state.is_enabled(GL_LIGHT0)),
            )),
        ),
        GL_COLOR_MATERIAL => row(
            "lit things ignore color",
            drawn!(|d, _| d.is_lit() && would_recolor(d)),
            Some((
                "It replaces the material by the current colour. Call color3, or leave it off.",
                drawn!(|d, _| loses_material(d)),
            )),
        ),
        GL_DEPTH_TEST => row(
            "far surfaces are drawn over near ones",
            |what, _, view| matches!(what, Use::Picture) && is_overdrawn(view),
            None,
        ),
        GL_BLEND => row(
            "nothing is blended",
            drawn!(|d, _| would_blend(d)),
            Some((
                "Say how to mix colours, as with blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA).",
                drawn!(|d, _| has_alpha(d)),
            )),
        ),
        GL_ALPHA_TEST => row(
            "no fragment is cut out",
            drawn!(|d, _| d.state.color_buffer.alpha_func != GL_ALWAYS && has_alpha(d)),
            Some((
                "Say what to keep, as with alpha_func(GL_GREATER, 0.5).",
                drawn!(|d, _| has_alpha(d) && !d.state.is_enabled(GL_BLEND)),
            )),
        ),
        GL_STENCIL_TEST => row(
            "nothing is masked",
            drawn!(|d, _| d.state.stencil.func != GL_ALWAYS),
            Some(("Say what passes, with stencil_func.", drawn!(|d, _| d.state.stencil.ops != [GL_KEEP; 3]))),
        ),
        GL_SCISSOR_TEST => row("nothing is cut off", |what, _, view| would_be_scissored(what, view), None),
        GL_COLOR_LOGIC_OP => row(
            "pixels are simply replaced",
            drawn!(|d, _| d.state.color_buffer.logic_op != GL_COPY),
            Some(("Choose the operation, as with logic_op(GL_XOR).", drawn!(|d, _| d.writes_color()))),
        ),
        GL_FOG => row(
            "there is no fog",
            drawn!(|d, _| is_in_fog(d)),
            Some((
                "It is dense until you set GL_FOG_DENSITY, or set GL_FOG_MODE to GL_LINEAR for a start and an end.",
                drawn!(|d, _| is_in_fog(d)),
            )),
        ),
        GL_LINE_STIPPLE => row(
            "lines are solid",
            drawn!(|d, _| has_lines(d) && d.state.line.stipple_pattern != !0),
            Some(("Give it a pattern, as with line_stipple(1, 0x00FF).", drawn!(|d, _| has_lines(d)))),
        ),
        GL_POLYGON_STIPPLE => row(
            "polygons are solid",
            drawn!(|d, _| d.has_polygons(GL_FILL) && d.state.polygon_stipple != [!0; 32]),
            Some(("Give it a pattern with polygon_stipple.", drawn!(|d, _| d.has_polygons(GL_FILL)))),
        ),
        GL_POLYGON_OFFSET_FILL | GL_POLYGON_OFFSET_LINE => row(
            "no depth is offset",
            drawn!(|d, switch| would_offset(d, switch) && d.state.polygon.offset != [0.0; 2]),
            Some((
                "Say by how much, as with polygon_offset(1, 1).",
                drawn!(|d, _| d.state.is_enabled(GL_DEPTH_TEST)),
            )),
        ),
        GL_CULL_FACE => row(
            "both sides are drawn",
            drawn!(|d, _| d.has_polygons(GL_FILL) && d.state.polygon.cull_face != GL_BACK),
            None,
        ),
        _ if ClipPlane::from_code(code).is_some() => row(
            "nothing is cut away",
            drawn!(|d, plane| would_be_clipped(d, plane)),
            Some(("Give it an equation with clip_plane.", drawn!(|d, _| d.writes_color()))),
        ),
        Capability::Texture1d
        | Capability::Texture2d
        | Capability::Texture3d
        | Capability::TextureCubeMap => row(
            "nothing is textured",
            drawn!(|d, target| has_tex_coords(d)
                && TextureTarget::from_code(target.code()).is_some_and(|target| d
                    .state
                    .bound_texture(target)
                    .base()
                    .is_some())),
            Some((
                "Give a texture an image, with load_texture or tex_image_2d.",
                drawn!(|d, _| has_tex_coords(d) && d.state.active_texture().is_none()),
            )),
        ),
        GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T | GL_TEXTURE_GEN_R | GL_TEXTURE_GEN_Q => row(
            "that coordinate is not generated",
            drawn!(|d, switch| d.state.active_texture().is_some_and(|texture| switch == GL_TEXTURE_GEN_S
                || (switch == GL_TEXTURE_GEN_T && texture.target == GL_TEXTURE_2D))),
            None,
        ),
        _ if MapTarget::from_code(code).is_some() => row(
            "the map is not evaluated",
            is_evaluated,
            Some(("Give it control points with map1 or map2.", |what, map, view| {
                is_evaluated(what, map, view)
            })),
        ),
        // Drawing from an array that is on and has no data is an error.
        _ if ClientArray::from_code(code).is_some() => row(
            "the array is not read",
            |what, array, view| matches!(what, Use::ReadArrays) && is_wanted(array, view),
            None,
        ),
        _ => row("", |_, _, _| false, None),
    }
}

fn would_shine(drawing: &Drawing<'_>, light: Capability) -> bool {
    let source = &drawing.state.lighting.lights[(light.code() - GL_LIGHT0.code()) as usize];
    drawing.is_lit() && [source.ambient, source.diffuse, source.specular].map(rgb) != [[0.0; 3]; 3]
}

/// Whether the white that the current colour starts as has replaced a material of the user's.
fn loses_material(drawing: &Drawing<'_>) -> bool {
    let has_color = (drawing.own | drawing.attributes.chosen.mask).contains(AttributeMask::COLOR);
    let diffuse = rgb(drawing.state.lighting.materials[0].colors[1]);
    drawing.is_lit()
        && !has_color
        && drawing.state.current.color == [1.0; 4]
        && ![[0.8; 3], [1.0; 3]].contains(&diffuse)
}

fn would_recolor(drawing: &Drawing<'_>) -> bool {
    let lighting = &drawing.state.lighting;
    drawing
        .sample(SAMPLES)
        .any(|vertex| lighting.tracked().applied(lighting.materials, vertex.color) != lighting.materials)
}

fn is_overdrawn(view: &View<'_>) -> bool {
    view.probe.surfaces().is_some_and(|surfaces| {
        surfaces.faults(Fault::Overdrawn).count() > (surfaces.coverage() / 100).max(2)
    })
}

/// Whether some of its fragments have an alpha below 1.
fn has_alpha(drawing: &Drawing<'_>) -> bool {
    let smoothing = [GL_POINT_SMOOTH, GL_LINE_SMOOTH].get(drawing.geometry.class() as usize);
    drawing.has_texture_alpha()
        || smoothing.is_some_and(|&switch| drawing.state.is_enabled(switch))
        || drawing.sample(SAMPLES).any(|vertex| drawing.base_color(&vertex)[3] < 0.98)
}

/// A material's alpha does not count, since many programs give all its four numbers one value.
fn has_translucent_color(drawing: &Drawing<'_>) -> bool {
    let is_unused = !drawing.state.is_enabled(GL_LIGHTING)
        && !drawing.state.is_enabled(GL_ALPHA_TEST)
        && drawing.state.color_buffer.alpha_func == GL_ALWAYS;
    is_unused && drawing.sample(1).any(|vertex| (0.05..0.95).contains(&vertex.color[3]))
}

fn would_blend(drawing: &Drawing<'_>) -> bool {
    match drawing.state.color_buffer.blend_factors {
        _ if drawing.state.color_buffer.blend_equation != GL_FUNC_ADD => true,
        [GL_ONE, GL_ZERO] => has_translucent_color(drawing),
        [GL_ONE | GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA] => has_alpha(drawing),
        _ => true,
    }
}

fn would_be_scissored(what: Use<'_>, view: &View<'_>) -> bool {
    let [width, height] = view.canvas.size();
    let reach = match what {
        Use::Draw(_) => view.state.viewport.rectangle,
        Use::Clear => [0, 0, width, height],
        _ => return false,
    };
    let (scissor, end) = (view.state.scissor, |rectangle: [i32; 4], axis: usize| {
        rectangle[axis].saturating_add(rectangle[axis + 2])
    });
    (0..2).any(|axis| {
        scissor[axis] > reach[axis].max(0) || end(scissor, axis) < end(reach, axis).min([width, height][axis])
    })
}

fn is_in_fog(drawing: &Drawing<'_>) -> bool {
    let fog = drawing.state.fog;
    let clear_until = if fog.mode == GL_LINEAR.into() { fog.start } else { 0.02 / fog.density };
    drawing.eye_points().any(|eye| eye.z.abs() > clear_until)
}

fn has_lines(drawing: &Drawing<'_>) -> bool {
    drawing.geometry.class() == Class::Lines || drawing.has_polygons(GL_LINE)
}

fn would_offset(drawing: &Drawing<'_>, switch: Capability) -> bool {
    drawing.state.is_enabled(GL_DEPTH_TEST)
        && drawing.has_polygons(if switch == GL_POLYGON_OFFSET_FILL { GL_FILL } else { GL_LINE })
}

fn would_be_clipped(drawing: &Drawing<'_>, plane: Capability) -> bool {
    let equation = drawing.state.clip_planes[(plane.code() - GL_CLIP_PLANE0.code()) as usize];
    drawing.eye_points().any(|eye| eye.dot(equation.into()) < 0.0)
}

fn has_tex_coords(drawing: &Drawing<'_>) -> bool {
    drawing.was_given(AttributeMask::TEX_COORD) || drawing.state.generators(0) != [None; 4]
}

fn is_evaluated(what: Use<'_>, map: Capability, view: &View<'_>) -> bool {
    let (Use::Evaluate(dimensions), Some(map)) = (what, MapTarget::from_code(map.code())) else {
        return false;
    };
    let array = match map as usize % 8 {
        0 => GL_COLOR_ARRAY,
        1 => GL_NORMAL_ARRAY,
        2..6 => GL_TEXTURE_COORD_ARRAY,
        _ => GL_VERTEX_ARRAY,
    };
    map.dimensions() == dimensions && is_wanted(array.into(), view)
}

/// Whether the attribute that this array holds has any effect.
fn is_wanted(array: Capability, view: &View<'_>) -> bool {
    let state = view.state;
    match array {
        Capability::NormalArray => state.is_enabled(GL_LIGHTING),
        Capability::ColorArray => !state.is_enabled(GL_LIGHTING) || state.is_enabled(GL_COLOR_MATERIAL),
        Capability::TextureCoordArray => state.texture_of(0).is_some(),
        Capability::EdgeFlagArray => state.polygon.modes != [GL_FILL; 2],
        _ => true,
    }
}
