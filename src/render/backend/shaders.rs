//! The shaders in `shaders/`, specialised by state and cached.

use glow::HasContext;

use super::Device;
use super::streams::POOL_UNITS;
use crate::base::enums::*;
use crate::render::batch::{BLOCKS, DASH_BITS, DASH_MARK, ENTRY_BITS, Feed, Figure, ShaderKey};
use crate::state::BaseFormat;

/// More variants than any real program uses. Past this, the one unused for longest is dropped.
const MAX_VARIANTS: usize = 512;

const BLOCKS_SOURCE: &str = include_str!("../../../shaders/blocks.glsl");
const GEOMETRY_SOURCE: &str = include_str!("../../../shaders/geometry.glsl");
const VERTEX_SOURCE: &str = concat!(
    include_str!("../../../shaders/lighting.glsl"),
    include_str!("../../../shaders/feed.glsl"),
    include_str!("../../../shaders/vertex.glsl")
);
const FRAGMENT_SOURCE: &str = include_str!("../../../shaders/fragment.glsl");
const PRESENT_SOURCE: &str = include_str!("../../../shaders/present.glsl");

/// `precise` stops the compiler from fusing or reordering a sum, where the driver has it.
const HEADER: &str = "#version 330 core
#ifdef GL_ARB_gpu_shader5
#extension GL_ARB_gpu_shader5 : enable
#define PRECISE precise
#else
#define PRECISE
#endif
";

/// The sources of the vertex, geometry and fragment shaders.
type Stages<'a> = [Option<&'a str>; 3];

#[derive(Default)]
pub(super) struct Shaders {
    /// The most recently used come last. `None` is one that the driver would not compile.
    variants: Vec<(ShaderKey, Option<Variant>)>,
    present: Option<Option<glow::Program>>,
}

#[derive(Clone, Copy)]
pub(super) struct Variant {
    pub program: glow::Program,
    pub first_object: Option<glow::UniformLocation>,
}

impl Shaders {
    pub fn delete(&mut self, gl: &glow::Context) {
        let programs =
            self.variants.drain(..).map(|(_, variant)| Some(variant?.program)).chain(self.present.take());
        // SAFETY: the context is current, and the programs are forgotten.
        programs.flatten().for_each(|program| unsafe { gl.delete_program(program) });
    }
}

impl Device {
    pub(super) fn variant(&mut self, key: &ShaderKey) -> Option<Variant> {
        let variants = &mut self.shaders.variants;
        if let Some(place) = variants.iter().rposition(|(other, _)| other == key) {
            variants[place..].rotate_left(1);
            return variants.last()?.1;
        }
        if variants.len() == MAX_VARIANTS
            && let Some(oldest) = variants.remove(0).1
        {
            // SAFETY: the context is current, and the program is forgotten.
            unsafe { self.gl.delete_program(oldest.program) };
        }
        let geometry = key.expansion.map(|_| GEOMETRY_SOURCE);
        let program =
            self.build(&defines(key), BLOCKS_SOURCE, [Some(VERTEX_SOURCE), geometry, Some(FRAGMENT_SOURCE)]);
        // SAFETY: the context is current, and the program is linked.
        let locate = |program| unsafe { self.gl.get_uniform_location(program, "first_object") };
        let variant = program.map(|program| Variant { program, first_object: locate(program) });
        self.shaders.variants.push((*key, variant));
        variant
    }

    pub(super) fn present_program(&mut self, top_down: bool) -> Option<glow::Program> {
        if self.shaders.present.is_none() {
            let defines = format!("#define TOP_DOWN {}\n", u8::from(top_down));
            self.shaders.present = Some(self.build(&defines, PRESENT_SOURCE, [Some(""), None, Some("")]));
        }
        self.shaders.present?
    }

    /// Each stage that there is, is `shared` and then its own source.
    fn build(&mut self, defines: &str, shared: &str, stages: Stages<'_>) -> Option<glow::Program> {
        let sources = [0, 1, 2].map(|stage| {
            let stage_defines = [
                "#define VERTEX_STAGE 1\n#define FRAGMENT_STAGE 0\n#define VARYING out\n",
                "#define VERTEX_STAGE 0\n#define FRAGMENT_STAGE 0\n#define VARYING out\n",
                "#define VERTEX_STAGE 0\n#define FRAGMENT_STAGE 1\n#define VARYING in\n",
            ];
            Some([HEADER, defines, stage_defines[stage], shared, stages[stage]?].concat())
        });
        let program = link(&self.gl, sources.each_ref().map(Option::as_deref), &[])
            .inspect_err(|log| {
                eprintln!("glstack: the driver refused a built-in shader, so something is not drawn.\n{log}")
            })
            .ok()?;
        self.known.program = None;
        self.use_program(program);
        // SAFETY: the context is current, and the program is linked and in use.
        unsafe {
            for (binding, (name, _)) in (0..).zip(BLOCKS) {
                if let Some(index) = self.gl.get_uniform_block_index(program, name) {
                    self.gl.uniform_block_binding(program, index, binding);
                }
            }
            for (unit, name) in POOL_UNITS.into_iter().chain([(1, "image")]) {
                self.gl.uniform_1_i32(self.gl.get_uniform_location(program, name).as_ref(), unit as i32);
            }
        }
        Some(program)
    }
}

/// Compiles and links a program whose inputs are numbered in the order given. The error is the log.
pub(super) fn link(
    gl: &glow::Context,
    sources: Stages<'_>,
    inputs: &[&str],
) -> Result<glow::Program, String> {
    // SAFETY: the context is current, and each object is used only until it is deleted.
    unsafe {
        let program = gl.create_program()?;
        let stages = [
            ("vertex", glow::VERTEX_SHADER),
            ("geometry", glow::GEOMETRY_SHADER),
            ("fragment", glow::FRAGMENT_SHADER),
        ];
        let compiled = stages.into_iter().zip(sources).try_for_each(|((name, stage), source)| {
            let Some(source) = source else { return Ok(()) };
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            let log = (!gl.get_shader_compile_status(shader)).then(|| gl.get_shader_info_log(shader));
            // Once attached, it lives as long as the program.
            gl.attach_shader(program, shader);
            gl.delete_shader(shader);
            log.map_or(Ok(()), |log| Err(format!("the {name} shader does not compile:\n{}", log.trim_end())))
        });
        let linked = compiled.and_then(|()| {
            (0..).zip(inputs).for_each(|(input, name)| gl.bind_attrib_location(program, input, name));
            gl.link_program(program);
            match gl.get_program_link_status(program) {
                true => Ok(program),
                false => {
                    Err(format!("the shaders do not link:\n{}", gl.get_program_info_log(program).trim_end()))
                }
            }
        });
        linked.inspect_err(|_| gl.delete_program(program))
    }
}

/// The key as the `#define`s that the shaders test. A constant is defined as its C value.
fn defines(key: &ShaderKey) -> String {
    let mut text = String::new();
    let mut define = |name: &str, value: u32| text += &format!("#define {name} {value}\n");

    define("INSTANCES", (key.feed == Feed::Instances).into());
    define("SHADED", matches!(key.feed, Feed::Shaded | Feed::Image | Feed::Bitmap).into());
    define("BITMAP", (key.feed == Feed::Bitmap).into());
    define("IMAGE", (key.feed == Feed::Image).into());
    define("COVERAGE", key.coverage.into());
    define("ENTRY_BITS", ENTRY_BITS);
    define("OBJECT_ENTRIES", key.needs().object_entries() as u32);
    define("POINTS", key.points.into());
    define("FLAT", key.flat.into());
    define("NORMALIZE", key.normalize.into());
    define("SEPARATE_SPECULAR", key.separate_specular.into());
    define("CLIP_PLANES", key.clip_planes.into());
    define("POLYGON_STIPPLE", key.polygon_stipple.into());
    // A comparison's lowest three bits say whether less, equal and greater pass.
    define("ALPHA_TEST", key.alpha_test.map_or(0, Comparison::code));

    let facing = key.expansion.and_then(|expansion| expansion.facing);
    define("EXPANDED", key.expansion.is_some().into());
    define("DASHES", key.expansion.is_some_and(|expansion| expansion.is_dash).into());
    define("DASH_BITS", DASH_BITS);
    define("DASH_MARK", DASH_MARK);
    define("OUTLINES", facing.is_some().into());
    if let Some(expansion) = key.expansion {
        use Figure::*;
        let names = ["DRIVER_LINE", "THIN_LINE", "WIDE_LINE", "SMOOTH_LINE", "DISC"];
        names
            .into_iter()
            .zip([DriverLine, ThinLine, WideLine, SmoothLine, Disc])
            .for_each(|(name, figure)| define(name, figure as u32));
        define("FIGURE", expansion.figure as u32);
        // An outline has three edges, and one more for each plane that cuts it.
        let lines = if facing.is_some() { 3 + key.clip_planes.count_ones() } else { 1 };
        define(
            "LINE_VERTICES",
            lines * if matches!(expansion.figure, DriverLine | ThinLine) { 2 } else { 4 },
        );
    }
    if let Some(facing) = facing {
        define("FRONT_IS_CLOCKWISE", (facing.front_face == GL_CW).into());
        define("SHOWN_SIDES", u32::from(facing.shown[0]) | u32::from(facing.shown[1]) << 1);
    }

    define("FOG", key.fog.map_or(0, FogMode::code));
    define("EXP", GL_EXP.code());
    define("EXP2", GL_EXP2.code());

    define("LIGHTING", key.lighting.is_some().into());
    define("TWO_SIDE", key.lighting.is_some_and(|lighting| lighting.two_side).into());
    if let Some(lighting) = key.lighting {
        define("LIGHT_COUNT", lighting.count.into());
        define("POSITIONAL_LIGHTS", lighting.positional.into());
        define("ATTENUATED_LIGHTS", lighting.attenuated.into());
        define("SPOT_LIGHTS", lighting.spots.into());
        define("TRACKED_COLORS", lighting.tracked.0.into());
        define("HIGHLIGHTS", lighting.highlights.into());
        define("LOCAL_VIEWER", lighting.local_viewer.into());
    }

    for (name, mode) in
        ["GENERATE_S", "GENERATE_T", "GENERATE_R", "GENERATE_Q"].into_iter().zip(key.generators)
    {
        define(name, mode.map_or(0, TexGenMode::code));
    }
    TexGenMode::ALL.iter().for_each(|mode| define(&mode.to_string()["GL_".len()..], mode.code()));

    define("TEXTURE", key.texture.is_some().into());
    if let Some(texture) = key.texture {
        use BaseFormat::*;
        TextureFunction::ALL
            .iter()
            .for_each(|function| define(&function.to_string()["GL_".len()..], function.code()));
        define("TEXTURE_FUNCTION", texture.function.code());
        define("TEXTURE_1D", texture.one_dimensional.into());
        define("TEXTURE_COMPARES", texture.compares.into());
        define("TEXTURE_HAS_COLOR", (texture.format != Alpha).into());
        define(
            "TEXTURE_HAS_ALPHA",
            matches!(texture.format, Alpha | LuminanceAlpha | Intensity | Rgba).into(),
        );
        define("TEXTURE_INTENSITY", (texture.format == Intensity).into());
        define("TEXTURE_RGB", matches!(texture.format, Rgb | Rgba).into());
        define("CLAMP_S", texture.clamped[0].into());
        define("CLAMP_T", texture.clamped[1].into());
    }
    text
}
