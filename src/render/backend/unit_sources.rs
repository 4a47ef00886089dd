//! The part of a fragment shader that the texture units make.

use crate::base::enums::*;
use crate::render::batch::TextureKey;
use crate::state::{BaseFormat, Combiner, UNITS};

const UNIT_SOURCE: &str = include_str!("../../../shaders/unit.glsl");

/// The `#define`s that every stage needs.
pub(super) fn defines(units: &[Option<TextureKey>; UNITS]) -> String {
    let mut text = String::new();
    let mut constants = |names: &mut dyn Iterator<Item = (String, u32)>| {
        names.for_each(|(name, code)| text += &format!("#define {} {code}\n", &name["GL_".len()..]))
    };
    constants(&mut TexGenMode::ALL.iter().map(|mode| (mode.to_string(), mode.code())));
    constants(&mut TextureFunction::ALL.iter().map(|function| (function.to_string(), function.code())));
    constants(&mut TextureTarget::KINDS.iter().map(|kind| (kind.to_string(), kind.code())));
    for (unit, key) in units.iter().enumerate() {
        let [s, t, r, q] =
            key.map_or([0; 4], |key| key.generators.map(|mode| mode.map_or(0, TexGenMode::code)));
        text += &format!("#define GENERATORS{unit} ivec4({s}, {t}, {r}, {q})\n");
    }
    text
}

/// Defines `textured`, which takes a fragment's colour through each unit in turn.
pub(super) fn fragment(units: &[Option<TextureKey>; UNITS]) -> String {
    let (mut text, mut reads, mut steps) = (String::new(), String::new(), String::new());
    for (unit, key) in units.iter().enumerate() {
        let Some(key) = key else {
            // OpenGL leaves open what a combiner reads from a unit that is off.
            reads += &format!("    vec4 texel{unit} = vec4(0.0);\n");
            continue;
        };
        let (point, settings) = match unit {
            0 => ("texture_point".to_owned(), "first_unit".to_owned()),
            _ => (format!("upper_points[{}]", unit - 1), format!("upper_units[{}]", unit - 1)),
        };
        text += &(own_defines(key) + UNIT_SOURCE).replace('@', &unit.to_string());
        reads += &format!("    vec4 texel{unit} = read{unit}({point}, {settings});\n");
        let constant = format!("{settings}.color");
        let step = match key.combiners {
            None => format!("textured{unit}(color, texel{unit}, {constant})"),
            Some([rgb, alpha]) => {
                // A dot product in all four components still takes alpha's own scale.
                let alpha =
                    if rgb.function == GL_DOT3_RGBA { Combiner { scale: alpha.scale, ..rgb } } else { alpha };
                format!(
                    "vec4({}.rgb, {}.a)",
                    combined(&rgb, unit, &constant),
                    combined(&alpha, unit, &constant)
                )
            }
        };
        steps += &format!("    color = {step};\n");
    }
    format!(
        "{text}vec4 textured(vec4 primary) {{\n    vec4 color = primary;\n{reads}{steps}    return color;\n}}\n"
    )
}

fn own_defines(key: &TextureKey) -> String {
    use BaseFormat::*;
    let clamped_axes = (0..).zip(key.clamped).map(|(axis, clamping)| u32::from(clamping.is_some()) << axis);
    let defines: [(&str, u32); _] = [
        ("TARGET", key.target.code()),
        ("FUNCTION", key.function.code()),
        ("DEPTH", key.depth.is_some().into()),
        ("COMPARES", (key.depth == Some(true)).into()),
        ("BIASED", key.is_biased.into()),
        ("HAS_COLOR", (key.format != Alpha).into()),
        ("HAS_ALPHA", matches!(key.format, Alpha | LuminanceAlpha | Intensity | Rgba).into()),
        ("IS_INTENSITY", (key.format == Intensity).into()),
        ("IS_RGB", matches!(key.format, Rgb | Rgba).into()),
        ("CLAMPING", key.clamped.into_iter().flatten().next().map_or(0, |clamping| clamping as u32)),
        ("CLAMPED_AXES", clamped_axes.sum()),
    ];
    defines.map(|(name, value)| format!("#define {name}@ {value}\n")).concat()
}

/// An expression for OpenGL 1.3's table 3.24, worked out for all four components.
fn combined(combiner: &Combiner, unit: usize, constant: &str) -> String {
    let [a, b, c] = [0, 1, 2].map(|place| {
        let source = match combiner.sources[place] {
            GL_CONSTANT => constant.to_owned(),
            GL_PRIMARY_COLOR => "primary".to_owned(),
            GL_PREVIOUS => "color".to_owned(),
            CombineSource::Texture => format!("texel{unit}"),
            other => format!("texel{}", other.code() - GL_TEXTURE0.code()),
        };
        let operand = combiner.operands[place];
        let part = if operand.is_alpha() { "aaaa" } else { "rgba" };
        format!("({}{source}.{part})", if operand.is_inverted() { "1.0 - " } else { "" })
    });
    let value = match combiner.function {
        CombineFunction::Replace => a,
        CombineFunction::Modulate => format!("{a} * {b}"),
        CombineFunction::Add => format!("{a} + {b}"),
        GL_ADD_SIGNED => format!("{a} + {b} - 0.5"),
        GL_INTERPOLATE => format!("mix({b}, {a}, {c})"),
        GL_SUBTRACT => format!("{a} - {b}"),
        GL_DOT3_RGB | GL_DOT3_RGBA => format!("vec4(4.0 * dot({a}.rgb - 0.5, {b}.rgb - 0.5))"),
    };
    format!("clamp(({value}) * {}.0, 0.0, 1.0)", combiner.scale)
}
