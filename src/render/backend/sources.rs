//! The text of each variant of the shaders in `shaders/`.

use super::streams::POOL_WIDTH;
use super::unit_sources;
use crate::base::enums::*;
use crate::render::abilities::Abilities;
use crate::render::batch::{DASH_BITS, DASH_MARK, ENTRY_BITS, Feed, Figure, ShaderKey};

const BLOCKS_SOURCE: &str = include_str!("../../../shaders/blocks.glsl");
const GEOMETRY_SOURCE: &str = include_str!("../../../shaders/geometry.glsl");
const VERTEX_SOURCE: &str = concat!(
    include_str!("../../../shaders/lighting.glsl"),
    include_str!("../../../shaders/feed.glsl"),
    include_str!("../../../shaders/vertex.glsl")
);
const FRAGMENT_SOURCE: &str = include_str!("../../../shaders/fragment.glsl");
const CENTROID_DEPTH_SOURCE: &str = include_str!("../../../shaders/centroid_depth.glsl");
const PRESENT_SOURCE: &str = include_str!("../../../shaders/present.glsl");

/// What a shader starts with, best first. `precise` stops the compiler from fusing or reordering a
/// sum, but some compilers that have the extension refuse the word at this version.
const HEADERS: [&str; 2] = [
    "#version 330 core
#ifdef GL_ARB_gpu_shader5
#extension GL_ARB_gpu_shader5 : enable
#define PRECISE precise
#else
#define PRECISE
#endif
",
    "#version 330 core\n#define PRECISE\n",
];

const EMBEDDED_HEADER: &str = "#version 300 es
precision highp float; precision highp int; precision highp sampler2D; precision highp sampler2DShadow;
precision highp sampler3D; precision highp samplerCube; precision highp samplerCubeShadow; precision highp usampler2D;
#define PRECISE
";

pub(super) const EMBEDDED_ADVICE: &str = "\nThis driver has only GLSL ES 3.00, and `#version 330` is taken for that. It never turns an int \
    into a float by itself: write 2.0 for 2. It has no `noperspective`, no initial values for uniforms, and no `layout` between the stages.";

/// A user's GLSL 1.30 or later as GLSL ES 3.00, with its lines numbered as before. Any other version is left alone.
pub(super) fn for_embedded(source: &str) -> String {
    fn directive<'a>(line: &'a str, name: &str) -> Option<&'a str> {
        line.trim_start().strip_prefix('#')?.trim_start().strip_prefix(name)?.split_whitespace().next()
    }
    let is_desktop = |line| {
        directive(line, "version").is_some_and(|number| matches!(number.parse(), Ok(130..=150 | 330..)))
    };
    let Some(version) = source.lines().position(is_desktop) else { return source.to_owned() };
    // Extensions must come before the precisions. Most are the desktop's, and part of GLSL ES, so none is required.
    let rest = source.lines().skip(version + 1);
    let extensions = rest.clone().filter_map(|line| directive(line, "extension")?.split(':').next());
    let extensions: String = extensions.map(|name| format!("\n#extension {name} : enable")).collect();
    let lines: Vec<_> =
        rest.map(|line| if directive(line, "extension").is_some() { "" } else { line }).collect();
    let header = EMBEDDED_HEADER.replacen('\n', &(extensions + "\n"), 1);
    format!("{}#line {}\n{}\n", header.trim_end_matches("#define PRECISE\n"), version + 2, lines.join("\n"))
}

pub(super) fn headers(abilities: Abilities) -> &'static [&'static str] {
    if abilities.contains(Abilities::GLSL_330) { &HEADERS } else { &[EMBEDDED_HEADER] }
}

/// The state that a shader must make up for, because the driver lacks it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct StandIns {
    pub logic_op: bool,
    pub reversed_depth_range: bool,
    pub sample_depths: bool,
}

/// What `present.glsl` covers the viewport with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Screen {
    Canvas {
        top_down: bool,
    },
    Depths,
    /// A number with this one bit set.
    Bit(u32),
}

/// The vertex, geometry and fragment shaders, less a header.
pub(super) type Sources = [Option<String>; 3];

pub(super) fn variant(key: &ShaderKey, abilities: Abilities, stand_ins: StandIns) -> Sources {
    let geometry = key.expansion.map(|_| GEOMETRY_SOURCE);
    let sources = stages(
        &defines(key, abilities, stand_ins),
        BLOCKS_SOURCE,
        [Some(VERTEX_SOURCE), geometry, Some(&(unit_sources::fragment(&key.units) + FRAGMENT_SOURCE))],
    );
    let wrapped =
        |source: Option<String>| Some(["#define main stage\n", &source?, CENTROID_DEPTH_SOURCE].concat());
    if stand_ins.sample_depths { sources.map(wrapped) } else { sources }
}

pub(super) fn present(screen: Screen) -> Sources {
    let [top_down, depths] =
        [Screen::Canvas { top_down: true }, Screen::Depths].map(|other| u8::from(screen == other));
    let number = if let Screen::Bit(bit) = screen { 1 << bit } else { 0 };
    stages(
        &format!("#define TOP_DOWN {top_down}\n#define DEPTHS {depths}\n#define NUMBER {number}\n"),
        PRESENT_SOURCE,
        [Some(""), None, Some("")],
    )
}

/// Each stage that there is, is `shared` and then its own source.
fn stages(defines: &str, shared: &str, own: [Option<&str>; 3]) -> Sources {
    let stage_defines = [
        "#define VERTEX_STAGE 1\n#define FRAGMENT_STAGE 0\n#define VARYING out\n",
        "#define VERTEX_STAGE 0\n#define FRAGMENT_STAGE 0\n#define VARYING out\n",
        "#define VERTEX_STAGE 0\n#define FRAGMENT_STAGE 1\n#define VARYING in\n",
    ];
    [0, 1, 2].map(|stage| Some([defines, stage_defines[stage], shared, own[stage]?].concat()))
}

/// The key as the `#define`s that the shaders test. A constant is defined as its C value.
fn defines(key: &ShaderKey, abilities: Abilities, stand_ins: StandIns) -> String {
    let mut text = String::new();
    let mut define = |name: &str, value: u32| text += &format!("#define {name} {value}\n");

    Abilities::all()
        .iter_names()
        .for_each(|(name, ability)| define(name, abilities.contains(ability).into()));
    define("POOL_WIDTH", POOL_WIDTH as u32);
    define("READS_BACKDROP", stand_ins.logic_op.into());
    define("MIRRORS_DEPTH", stand_ins.reversed_depth_range.into());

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

    define("TEXTURE", key.units[0].is_some().into());
    define("UPPER_UNITS", key.has_upper_units().into());
    text + &unit_sources::defines(&key.units)
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::render::batch::{Class, Expansion, Facing, LightingKey, TextureKey};
    use crate::state::{BaseFormat, Clamping, MaterialColors, Texturing};

    /// Seeded choices.
    struct Dice(u64);

    impl Dice {
        fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            choices[(self.0 >> 33) as usize % choices.len()]
        }

        fn flip(&mut self) -> bool {
            self.pick(&[false, true])
        }

        fn maybe<T: Copy>(&mut self, choices: &[T]) -> Option<T> {
            self.flip().then(|| self.pick(choices))
        }
    }

    fn key(dice: &mut Dice) -> ShaderKey {
        use {BaseFormat::*, Class::*, Figure::*};
        let lighting = dice.flip().then(|| LightingKey {
            count: dice.pick(&[0, 1, 8]),
            positional: dice.pick(&[0, 5]),
            attenuated: dice.pick(&[0, 1]),
            spots: dice.pick(&[0, 3]),
            tracked: MaterialColors(dice.pick(&[0, 0x33, 0x84])),
            highlights: dice.flip(),
            two_side: dice.flip(),
            local_viewer: dice.flip(),
        });
        let clamping =
            dice.pick(&[Clamping::ToBorder, Clamping::ShortOfBorder, Clamping::ShortOfMipmapBorder]);
        let units = [(); 4].map(|()| {
            let (function, target) = (dice.pick(TextureFunction::ALL), dice.pick(&TextureTarget::KINDS));
            let mut combiners = Texturing::default().combiners;
            (combiners[0].function, combiners[0].sources[1]) =
                (dice.pick(CombineFunction::ALL), dice.pick(CombineSource::ALL));
            dice.pick(&[true, false, false]).then(|| TextureKey {
                function,
                format: dice.pick(&[Alpha, Luminance, LuminanceAlpha, Intensity, Rgb, Rgba]),
                target,
                depth: dice.maybe(&[false, true]).filter(|_| matches!(target, GL_TEXTURE_1D | GL_TEXTURE_2D)),
                is_biased: dice.flip(),
                generators: [(); 4].map(|()| dice.maybe(TexGenMode::ALL)),
                combiners: (function == GL_COMBINE).then_some(combiners),
                clamped: [(); 3].map(|()| dice.maybe(&[clamping]).filter(|_| target != GL_TEXTURE_CUBE_MAP)),
            })
        });
        let feed = dice.pick(&[
            Feed::Pool,
            Feed::Pool,
            Feed::Instances,
            Feed::Instances,
            Feed::Shaded,
            Feed::Image,
            Feed::Bitmap,
        ]);
        let is_shaded = !matches!(feed, Feed::Pool | Feed::Instances);
        let class =
            if is_shaded { Triangles } else { dice.pick(&[Points, Lines, Triangles, Outlines, Dashes]) };
        let figure = match class {
            Points => dice.maybe(&[Square, Disc]),
            Lines => dice.maybe(&[WideLine, SmoothLine]),
            Triangles => None,
            Outlines => Some(dice.pick(&[DriverLine, ThinLine, WideLine, SmoothLine])),
            Dashes => Some(dice.pick(&[ThinLine, WideLine, SmoothLine])),
        };
        let facing = (class == Outlines)
            .then(|| Facing { front_face: dice.pick(Winding::ALL), shown: [true, dice.flip()] });
        ShaderKey {
            lighting,
            units,
            normalize: dice.flip(),
            flat: dice.flip(),
            separate_specular: lighting.is_some() && dice.flip(),
            fog: dice.maybe(FogMode::ALL),
            clip_planes: dice.pick(&[0, 0, 1, 0b10_0110, 0b11_1111]),
            alpha_test: dice.maybe(Comparison::ALL),
            polygon_stipple: dice.flip(),
            coverage: matches!(figure, Some(SmoothLine | Disc)) || (feed == Feed::Shaded && dice.flip()),
            expansion: figure.map(|figure| Expansion { figure, is_dash: class == Dashes, facing }),
            ..ShaderKey::default()
        }
        .specialised(feed, class)
    }

    #[test]
    fn a_users_shader_changes_only_in_its_header() {
        let adapted =
            for_embedded("// lit\r\n #version 410 core\r\n#extension GL_ARB_x:require\r\nvoid main() {}");
        assert!(
            adapted.starts_with("#version 300 es\n#extension GL_ARB_x : enable\nprecision "),
            "{adapted}"
        );
        assert!(adapted.ends_with(";\n#line 3\n\nvoid main() {}\n"), "{adapted}");
        for source in ["#version 300 es\n", "#version 120\n", "void main() {}"] {
            assert_eq!(for_embedded(source), source);
        }
    }

    #[test]
    #[ignore = "needs glslangValidator (Debian: glslang-tools)"]
    fn the_reference_compiler_takes_every_variant() {
        let folder = std::env::temp_dir().join(format!("glstack-shaders-{}", std::process::id()));
        std::fs::create_dir_all(&folder).unwrap();
        let mut dice = Dice(1);
        for round in 0..300 {
            let (key, is_embedded) = (key(&mut dice), round % 3 == 0);
            let abilities = if is_embedded { Abilities::empty() } else { Abilities::all() };
            let stand_ins = StandIns {
                logic_op: is_embedded && dice.flip(),
                reversed_depth_range: is_embedded && dice.flip(),
                sample_depths: is_embedded && dice.flip(),
            };
            let sources =
                match [Screen::Canvas { top_down: true }, Screen::Depths, Screen::Bit(3)].get(round / 3) {
                    Some(&screen) => present(screen),
                    None => variant(
                        &ShaderKey {
                            expansion: key.expansion.filter(|_| !is_embedded),
                            coverage: key.coverage && (!is_embedded || key.feed == Feed::Shaded),
                            ..key
                        },
                        abilities,
                        stand_ins,
                    ),
                };
            let header = *headers(abilities).last().unwrap();
            let files = sources.iter().zip(["s.vert", "s.geom", "s.frag"]).filter_map(|(source, name)| {
                std::fs::write(folder.join(name), [header, source.as_ref()?].concat()).unwrap();
                Some(folder.join(name))
            });
            let output = Command::new("glslangValidator").arg("-l").args(files).output().unwrap();
            assert!(output.status.success(), "{key:?}\n{}", String::from_utf8_lossy(&output.stdout));
        }
        std::fs::remove_dir_all(folder).unwrap();
    }
}
