//! GLSL programs of the user's own.

use glstack::ErrorKind;
use glstack::cgmath::Matrix2;
use glstack::prelude::*;

const PLACE: &str = "in vec4 position; uniform mat4 modelview_projection;
    void main() { gl_Position = modelview_projection * position; }";

fn create(gl: &mut Gl, vertex: &str, declarations: &str, color: &str) -> glstack::Result<Program> {
    let fragment = format!("#version 330\n{declarations} out vec4 o; void main() {{ o = vec4({color}); }}");
    gl.create_program(&format!("#version 330\n{vertex}"), &fragment)
}

/// The colours at the left and the right of a canvas of 8 × 8.
fn halves(gl: &mut Gl) -> [[u8; 3]; 2] {
    let picture = gl.picture();
    [1, 6].map(|x| picture.pixel(x, 4).map(|[red, green, blue, _]| [red, green, blue]).unwrap())
}

fn fill(gl: &mut Gl) -> [u8; 3] {
    gl.rect(-1, -1, 1, 1);
    halves(gl)[0]
}

#[test]
fn each_input_is_fed_by_calls_and_by_lists() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let by_name = "in vec2 tex_coord; in vec3 normal; in vec3 color; in vec4 position; out vec3 c;
        void main() { gl_Position = position; c = vec3(color.r, normal.y, tex_coord.t); }";
    let by_location = "layout(location = 0) in vec4 a; layout(location = 1) in vec4 b;
        layout(location = 2) in vec3 n; layout(location = 3) in vec2 t; out vec3 c;
        void main() { gl_Position = a; c = vec3(b.r, n.y, t.t); }";
    let attributes = |gl: &mut Gl, scale: f32| {
        gl.color3(0.2 * scale, 0, 0);
        gl.normal3(0, 0.4 * scale, 0);
        gl.tex_coord2(0, 0.6 * scale);
    };
    let bare = gl.with_list(|gl| gl.rect(-1, -1, 0, 1));
    let dressed = gl.with_list(|gl| {
        attributes(gl, 1.0);
        gl.rect(0, -1, 1, 1);
    });
    for vertex in [by_name, by_location] {
        let program = create(gl, vertex, "in vec3 c;", "c, 1").unwrap();
        gl.use_program(&program);
        attributes(gl, 1.0);
        assert_eq!(fill(gl), [51, 102, 153]);
        attributes(gl, 5.0 / 3.0);
        gl.call_list(bare);
        gl.call_list(dressed);
        assert_eq!(halves(gl), [[85, 170, 255], [51, 102, 153]]);
    }
    assert_eq!(gl.get_error(), GL_NO_ERROR);
}

#[test]
fn programs_and_fixed_function_draw_in_call_order() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let program = create(gl, PLACE, "uniform vec3 tint;", "tint, 1").unwrap();
    gl.rect(-1, -1, 1, 1);
    let green_right = gl.with_list(|gl| {
        gl.use_program(&program);
        gl.uniform(&program, "tint", [0, 1, 0]);
        gl.translate(1, 0, 0);
        gl.rect(-1, -1, 0, 1);
        gl.use_program(None);
    });
    gl.uniform(&program, "tint", [1, 0, 0]);
    drop(program);
    gl.swap_buffers();
    gl.call_list(green_right);
    assert_eq!(halves(gl), [[255; 3], [0, 255, 0]]);
    assert_eq!(gl.current_program(), None);
    gl.color3(0, 0, 1);
    gl.rect(-1, -1, 0, 1);
    assert_eq!(halves(gl), [[255; 3], [0, 0, 255]]);
}

#[test]
fn uniforms_of_each_shape_arrive_and_bad_ones_change_nothing() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let declarations = "uniform ivec2 i; uniform uint u; uniform bool b; uniform mat2 m; uniform float f[3];";
    let color = "float(-i.y + int(u)) / 255, b ? m[1][0] : 0, f[2] * gl_DepthRange.far, 1";
    let program = &create(gl, PLACE, declarations, color).unwrap();
    gl.uniform(program, "i", [0, -7]);
    gl.uniform(program, "u", 3);
    gl.uniform(program, "b", true);
    gl.uniform(program, "m", Matrix2::new(0.0, 0.0, 0.2, 0.0));
    gl.uniform(program, "f", [0.0, 0.0, 0.4]);
    gl.use_program(program);
    assert_eq!((fill(gl), gl.get_error()), ([10, 51, 102], GL_NO_ERROR));

    let foreign = create(&mut Gl::headless(1, 1).unwrap(), PLACE, "", "1").unwrap();
    let mistakes: [&dyn Fn(&mut Gl); 5] = [
        &|gl| gl.uniform(program, "missing", 1),
        &|gl| gl.uniform(program, "i", [1, 2, 3]),
        &|gl| gl.uniform(program, "u", [1; 2]),
        &|gl| gl.uniform_texture(program, "u", 1),
        &|gl| gl.use_program(&foreign),
    ];
    for mistake in mistakes {
        mistake(gl);
        assert_eq!((gl.get_error(), fill(gl)), (GL_INVALID_OPERATION, [10, 51, 102]));
    }
}

#[test]
fn the_part_of_an_array_that_the_shader_never_reads_is_ignored() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    for (color, wanted) in [("lights[0], 1", [255, 0, 0]), ("lights[0] + lights[1], 1", [255, 255, 0])] {
        let program = &create(gl, PLACE, "uniform vec3 lights[4];", color).unwrap();
        gl.use_program(program);
        gl.uniform(program, "lights", [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]);
        assert_eq!((fill(gl), gl.get_error()), (wanted, GL_NO_ERROR));
    }
}

#[test]
fn a_sampler_reads_its_own_texture_or_the_bound_one() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let [red, green] = [[255, 0, 0, 255], [0, 255, 0, 255]]
        .map(|texel| gl.create_texture(&Picture::from_rgba(1, 1, texel.to_vec()).unwrap()));
    let sum = "texture(own, vec2(0.5)) + texture(bound, vec2(0.5))";
    let program = create(gl, PLACE, "uniform sampler2D own, bound;", sum).unwrap();
    gl.uniform_texture(&program, "own", red);
    gl.bind_texture(GL_TEXTURE_2D, green);
    gl.use_program(&program);
    assert_eq!(fill(gl), [255, 255, 0]);
    gl.delete_textures(1, [red]);
    assert_eq!(fill(gl), [0, 255, 0]);
}

#[test]
fn a_program_that_cannot_be_fed_is_refused_by_name() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let reading = |input: &str, name: &str| {
        format!("in vec4 position; {input} vec4 {name}; void main() {{ gl_Position = position + {name}; }}")
    };
    for (vertex, declarations, color, words) in [
        ("void main() { oops }".to_owned(), "", "1", "vertex shader does not compile"),
        (PLACE.to_owned(), "", "oops", "fragment shader does not compile"),
        (reading("in", "tangent"), "", "1", "nothing feeds the input `tangent`"),
        (reading("layout(location = 1) in", "normal"), "", "1", "`normal` is fed at location 2, not 1"),
        (PLACE.to_owned(), "uniform samplerCube sky;", "texture(sky, vec3(1))", "the uniform `sky`"),
    ] {
        let error = create(gl, &vertex, declarations, color).unwrap_err();
        assert!(error.kind() == ErrorKind::Shader && error.to_string().contains(words), "{error}");
        gl.swap_buffers();
        assert_eq!(fill(gl), [255; 3]);
    }
}
