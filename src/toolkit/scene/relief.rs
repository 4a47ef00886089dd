//! Normal and bump maps: a program that lights each pixel, fed with fixed function's state.

use std::cell::RefCell;

use super::Material;
use super::textures::Uploads;
use crate::base::Result;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::render::Program;
use crate::toolkit::mesh::Relief;
use crate::toolkit::passes::floats;

/// Nothing says when a `Gl` is dropped, so only the latest few are remembered.
const MAX_PROGRAMS: usize = 16;

thread_local! {
    /// Each with the id of its `Gl`, which stays on its thread.
    static PROGRAMS: RefCell<Vec<(u64, Program)>> = const { RefCell::new(Vec::new()) };
}

/// The program that lights this material's relief under the current state, with its uniforms set.
/// `None` if the material has no relief, or lighting is off, or it is refused.
pub(super) fn program(gl: &mut Gl, material: &Material, uploads: &mut Uploads) -> Option<Program> {
    let relief = material.relief.as_ref().filter(|_| material.lit)?;
    if gl.is_compiling() {
        return refuse(gl, "in a display list, where the lights are unknown. Draw the scene directly");
    }
    if !gl.is_enabled(GL_LIGHTING) || floats(gl, GL_RENDER_MODE) != [GL_RENDER.code() as f32] {
        return None;
    }
    let unsupported = [GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_POLYGON_STIPPLE];
    if let Some(switch) = unsupported.into_iter().find(|&switch| gl.is_enabled(switch)) {
        return refuse(gl, &format!("under {switch}. Disable that first"));
    }
    let program = match compiled(gl) {
        Ok(program) => program,
        Err(error) => return refuse(gl, &format!("on this driver: {error}")),
    };

    let (picture, height) = match relief {
        Relief::Normals(picture) => (picture, None),
        Relief::Heights(picture, height) => (picture, Some(*height)),
    };
    let map = gl.with_attrib(GL_TEXTURE_BIT, |gl| {
        uploads.bind(gl, picture);
        integer(gl, GL_TEXTURE_BINDING_2D)
    });
    gl.uniform_texture(&program, "relief_map", map);
    gl.uniform(&program, "is_bump_map", height.is_some());
    gl.uniform(&program, "bump_height", height.unwrap_or(0.0));
    set_material(gl, &program, material);
    set_lights(gl, &program);
    set_texturing(gl, &program);
    set_fog_and_tests(gl, &program);
    Some(program)
}

fn refuse(gl: &mut Gl, why: &str) -> Option<Program> {
    gl.raise(GL_INVALID_OPERATION, format_args!("a normal map or bump map cannot be drawn {why}."));
    None
}

fn compiled(gl: &mut Gl) -> Result<Program> {
    PROGRAMS.with_borrow_mut(|programs| {
        if let Some((_, program)) = programs.iter().find(|(id, _)| *id == gl.id()) {
            return Ok(program.clone());
        }
        let program = gl.create_program(
            include_str!("../../../shaders/relief.vert.glsl"),
            include_str!("../../../shaders/relief.frag.glsl"),
        )?;
        programs.truncate(MAX_PROGRAMS - 1);
        programs.insert(0, (gl.id(), program.clone()));
        Ok(program)
    })
}

fn set_material(gl: &mut Gl, program: &Program, material: &Material) {
    let colors = [material.ambient, material.diffuse, material.specular, material.emission];
    gl.uniform(program, "material", colors.map(|[r, g, b]| [r, g, b, material.opacity]).as_flattened());
    gl.uniform(program, "shininess", material.shininess);

    let mode = mode_if(gl, GL_COLOR_MATERIAL, GL_COLOR_MATERIAL_PARAMETER);
    let both = mode == GL_AMBIENT_AND_DIFFUSE.code();
    let [ambient, diffuse, specular, emission] =
        [GL_AMBIENT.code(), GL_DIFFUSE.code(), GL_SPECULAR.code(), GL_EMISSION.code()].map(|it| it == mode);
    gl.uniform(program, "color_material", [ambient || both, diffuse || both, specular, emission]);
}

fn set_lights(gl: &mut Gl, program: &Program) {
    let lights: Vec<Light> = (0..8).map(|i| GL_LIGHT0 + i).filter(|&light| gl.is_enabled(light)).collect();
    gl.uniform(program, "light_count", lights.len() as u32);
    // Each is a `vec4` for every light, filled from the place given with each parameter.
    let arrays: [(&str, &[(usize, LightingParameter)]); 6] = [
        ("light_position", &[(0, GL_POSITION)]),
        ("light_ambient", &[(0, GL_AMBIENT)]),
        ("light_diffuse", &[(0, GL_DIFFUSE)]),
        ("light_specular", &[(0, GL_SPECULAR)]),
        ("light_spot", &[(0, GL_SPOT_DIRECTION), (3, GL_SPOT_CUTOFF)]),
        (
            "light_attenuation",
            &[
                (0, GL_CONSTANT_ATTENUATION),
                (1, GL_LINEAR_ATTENUATION),
                (2, GL_QUADRATIC_ATTENUATION),
                (3, GL_SPOT_EXPONENT),
            ],
        ),
    ];
    for (name, parameters) in arrays {
        let mut values = [[0.0_f32; 4]; 8];
        for (&light, value) in lights.iter().zip(&mut values) {
            for &(place, parameter) in parameters {
                gl.get_lightfv(light, parameter, &mut value[place..]);
            }
        }
        gl.uniform(program, name, values.as_flattened());
    }
    copy::<4>(gl, program, "scene_ambient", GL_LIGHT_MODEL_AMBIENT);
    copy::<1>(gl, program, "local_viewer", GL_LIGHT_MODEL_LOCAL_VIEWER);
    copy::<1>(gl, program, "two_side", GL_LIGHT_MODEL_TWO_SIDE);
    let separate = integer(gl, GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR.code();
    gl.uniform(program, "separate_specular", separate);
}

fn set_texturing(gl: &mut Gl, program: &Program) {
    let (mut function, mut width, mut format, mut color) = ([0_u32], [0_u32], [0_u32], [0.0_f32; 4]);
    gl.get_tex_level_parameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &mut width);
    gl.get_tex_level_parameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT, &mut format);
    gl.get_tex_envfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, &mut color);
    if gl.is_enabled(GL_TEXTURE_2D) && width != [0] {
        gl.get_tex_enviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mut function);
    }
    gl.uniform(program, "texture_function", function);
    gl.uniform(program, "environment_color", color);
    gl.uniform(program, "texture_has_color", format != [GL_ALPHA.code()]);
    gl.uniform(program, "texture_has_alpha", ![GL_RGB.code(), GL_LUMINANCE.code()].contains(&format[0]));
}

fn set_fog_and_tests(gl: &mut Gl, program: &Program) {
    let fog_mode = mode_if(gl, GL_FOG, GL_FOG_MODE);
    gl.uniform(program, "fog_mode", fog_mode);
    copy::<4>(gl, program, "fog_color", GL_FOG_COLOR);
    copy::<1>(gl, program, "fog_density", GL_FOG_DENSITY);
    copy::<1>(gl, program, "fog_start", GL_FOG_START);
    copy::<1>(gl, program, "fog_end", GL_FOG_END);

    let alpha_func = mode_if(gl, GL_ALPHA_TEST, GL_ALPHA_TEST_FUNC);
    gl.uniform(program, "alpha_func", alpha_func);
    copy::<1>(gl, program, "alpha_reference", GL_ALPHA_TEST_REF);

    // A plane of zeros clips nothing.
    let mut planes = [[0.0_f32; 4]; 6];
    for (plane, equation) in (0..6).map(|i| GL_CLIP_PLANE0 + i).zip(&mut planes) {
        if gl.is_enabled(plane) {
            gl.get_clip_plane(plane, equation);
        }
    }
    gl.uniform(program, "clip_planes", planes.as_flattened());
}

fn copy<const N: usize>(gl: &mut Gl, program: &Program, uniform: &str, query: impl Into<Query>) {
    let numbers = floats::<N>(gl, query.into());
    gl.uniform(program, uniform, &numbers[..]);
}

fn integer(gl: &mut Gl, query: impl Into<Query>) -> u32 {
    let mut number = [0.0_f64];
    gl.get_doublev(query, &mut number);
    number[0] as u32
}

/// OpenGL's number for a mode, or 0 while it is switched off.
fn mode_if(gl: &mut Gl, switch: impl Into<Capability>, mode: impl Into<Query>) -> u32 {
    if gl.is_enabled(switch) { integer(gl, mode) } else { 0 }
}
