//! The ways in which filled polygons reach the driver.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] = &[
    Check::new("shading", shading),
    Check::new("pooled-objects", pooled_objects),
    Check::new("instanced-objects", instanced_objects),
    Check::new("large-mesh", large_mesh),
    Check::new("material-runs", material_runs),
    Check::new("vertex-arrays", vertex_arrays),
    Check::new("buffer-objects", buffer_objects),
    Check::new("program", program),
];

fn shading(gl: &mut Gl) -> Verdict {
    let triangle = |gl: &mut Gl| {
        gl.with_primitive(GL_TRIANGLES, |gl| {
            for (color, x, y) in [(RED, 0, 0), (GREEN, 200, 0), (BLUE, 0, 200)] {
                gl.color3v(color);
                gl.vertex2(x, y);
            }
        });
    };
    triangle(gl);
    expect::pixels(gl, "smooth shading", |x, y| {
        let [green, blue] = [x, y].map(|at| (at as f32 + 0.5) / 200.0);
        [1.0 - green - blue, green, blue]
    })?;
    gl.shade_model(GL_FLAT);
    triangle(gl);
    expect::color(gl, "flat shading", BLUE)?;

    gl.shade_model(GL_SMOOTH);
    gl.with_primitive(GL_QUADS, |gl| {
        for (color, x, y, w) in [(RED, 0, 0, 1), (BLUE, SIDE, 0, 3), (BLUE, SIDE, SIDE, 3), (RED, 0, SIDE, 1)]
        {
            gl.color3v(color);
            gl.vertex4(x * w, y * w, 0, w);
        }
    });
    expect::pixels(gl, "shading in perspective", |x, _| {
        let across = (x as f32 + 0.5) / SIDE as f32;
        mix(RED, BLUE, across / (3.0 - 2.0 * across))
    })
}

/// Gives each cell of a grid its own matrix and colour.
fn tile(gl: &mut Gl, what: &str, side: i32, unit_square: impl Fn(&mut Gl)) -> Verdict {
    let size = SIDE / side;
    gl.clear(GL_COLOR_BUFFER_BIT);
    for (column, row) in cells(side) {
        gl.with_matrix(|gl| {
            gl.scale(size, size, 1);
            gl.translate(column, row, 0);
            gl.color3v(cell_color(column, row));
            unit_square(gl);
        });
    }
    expect::pixels(gl, what, |x, y| cell_color(x / size, y / size))
}

/// A list of the unit square, cut into `side` × `side`.
fn square_list(gl: &mut Gl, side: i32) -> u32 {
    let at = |place: i32| place as f32 / side as f32;
    gl.with_list(|gl| cells(side).for_each(|(x, y)| gl.rect(at(x), at(y), at(x + 1), at(y + 1))))
}

fn pooled_objects(gl: &mut Gl) -> Verdict {
    tile(gl, "4,096 rectangles", SIDE, |gl| gl.rect(0, 0, 1, 1))?;
    let list = square_list(gl, 1);
    tile(gl, "a small list", 16, |gl| gl.call_list(list))
}

fn instanced_objects(gl: &mut Gl) -> Verdict {
    let [small, large] = [1, 32].map(|side| square_list(gl, side));
    tile(gl, "a small list, called often", SIDE, |gl| gl.call_list(small))?;
    tile(gl, "a large list", 4, |gl| gl.call_list(large))?;
    gl.enable(GL_LIGHTING);
    gl.enable(GL_COLOR_MATERIAL);
    gl.light_model(GL_LIGHT_MODEL_AMBIENT, opaque(WHITE));
    // Fog makes each object carry its modelview matrix too. At the eye it changes no colour.
    gl.enable(GL_FOG);
    tile(gl, "a large list, lit and fogged", 4, |gl| gl.call_list(large))
}

/// A lit teapot among other shapes, against the triangles that feedback works out on the CPU.
fn large_mesh(gl: &mut Gl) -> Verdict {
    let scene = |gl: &mut Gl| {
        gl.color3(0.9, 0.4, 0.3);
        gl.solid_teapot(0.75);
        gl.with_matrix(|gl| {
            gl.translate(0.5, 0, -2);
            gl.color3(0.3, 0.6, 0.9);
            gl.solid_torus(0.28, 0.65, 14, 32);
        });
    };
    gl.resize(256, 256).map_err(|error| error.to_string())?;
    gl.viewport(0, 0, 256, 256);
    project(gl, |gl| gl.perspective(35, 1, 2, 10));
    gl.look_at(1, 2.5, 4.5, 0, 0, 0, 0, 1, 0);
    for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_LIGHT0.into()] {
        gl.enable(capability);
    }
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    scene(gl);
    let whole = gl.picture();

    let feedback = FeedbackBuffer::new();
    gl.feedback_buffer(1 << 20, GL_3D_COLOR, &feedback);
    gl.render_mode(GL_FEEDBACK);
    scene(gl);
    gl.render_mode(GL_RENDER);
    gl.disable(GL_LIGHTING);
    project(gl, |gl| gl.ortho(0, 256, 0, 256, 0, -1));
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    // Nothing is clipped, so each record is a token, a count, and three positions with their colours.
    for triangle in feedback.to_vec().chunks_exact(2 + 3 * 7) {
        gl.with_primitive(GL_TRIANGLES, |gl| {
            for vertex in triangle[2..].chunks_exact(7) {
                gl.color3(vertex[3], vertex[4], vertex[5]);
                gl.vertex3(vertex[0], vertex[1], vertex[2]);
            }
        });
    }
    expect::alike("a teapot, whole and triangle by triangle", &whole, &gl.picture())?;
    if expect::area(gl) > 1000.0 { Ok(()) } else { Err("the teapot is missing".into()) }
}

fn corners(column: i32, row: i32, size: i32) -> [[f32; 2]; 4] {
    [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[x, y]| [column + x, row + y].map(|at| (at * size) as f32))
}

fn material_runs(gl: &mut Gl) -> Verdict {
    gl.enable(GL_LIGHTING);
    gl.light_model(GL_LIGHT_MODEL_AMBIENT, opaque(BLACK));
    gl.with_primitive(GL_QUADS, |gl| {
        for (column, row) in cells(8) {
            gl.material(GL_FRONT, GL_EMISSION, opaque(cell_color(column, row)));
            corners(column, row, 8).into_iter().for_each(|corner| gl.vertex2v(corner));
        }
    });
    expect::pixels(gl, "materials amid a primitive", |x, y| cell_color(x / 8, y / 8))
}

/// A grid that covers the canvas, as triangles.
struct Arrays {
    positions: Vec<f32>,
    colors: Vec<f32>,
    indices: Vec<u32>,
}

impl Arrays {
    fn enable(gl: &mut Gl, side: i32) -> Self {
        gl.enable_client_state(GL_VERTEX_ARRAY);
        gl.enable_client_state(GL_COLOR_ARRAY);
        Self {
            positions: cells(side).flat_map(|(x, y)| corners(x, y, SIDE / side)).flatten().collect(),
            colors: cells(side).flat_map(|(x, y)| [cell_color(x, y); 4]).flatten().collect(),
            indices: (0..(side * side) as u32)
                .flat_map(|cell| [0, 1, 2, 0, 2, 3].map(|i| 4 * cell + i))
                .collect(),
        }
    }
}

/// A draw that is repeated takes another way than the first.
fn thrice(gl: &mut Gl, side: i32, draw: impl Fn(&mut Gl)) -> Verdict {
    (1..=3).try_for_each(|time| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        draw(gl);
        let what = format!("draw {time} of {} squares", side * side);
        expect::pixels(gl, &what, |x, y| cell_color(x * side / SIDE, y * side / SIDE))
    })
}

fn vertex_arrays(gl: &mut Gl) -> Verdict {
    [4, SIDE].into_iter().try_for_each(|side| {
        let Arrays { positions, colors, indices } = Arrays::enable(gl, side);
        gl.vertex_pointer(2, GL_FLOAT, 0, &positions);
        gl.color_pointer(3, GL_FLOAT, 0, &colors);
        thrice(gl, side, |gl| gl.draw_elements(GL_TRIANGLES, indices.len(), GL_UNSIGNED_INT, &indices))
    })
}

fn buffer_objects(gl: &mut Gl) -> Verdict {
    let [position_buffer, color_buffer, index_buffer] = [(); 3].map(|()| gl.gen_buffer());
    [4, SIDE].into_iter().try_for_each(|side| {
        let Arrays { positions, colors, indices } = Arrays::enable(gl, side);
        gl.bind_buffer(GL_ARRAY_BUFFER, position_buffer);
        gl.buffer_data(GL_ARRAY_BUFFER, 4 * positions.len(), &positions, GL_STATIC_DRAW);
        gl.vertex_pointer(2, GL_FLOAT, 0, BufferOffset::new(0));
        gl.bind_buffer(GL_ARRAY_BUFFER, color_buffer);
        gl.buffer_data(GL_ARRAY_BUFFER, 4 * colors.len(), &colors, GL_STATIC_DRAW);
        gl.color_pointer(3, GL_FLOAT, 0, BufferOffset::new(0));
        gl.bind_buffer(GL_ELEMENT_ARRAY_BUFFER, index_buffer);
        gl.buffer_data(GL_ELEMENT_ARRAY_BUFFER, 4 * indices.len(), &indices, GL_STATIC_DRAW);
        thrice(gl, side, |gl| {
            gl.draw_elements(GL_TRIANGLES, indices.len(), GL_UNSIGNED_INT, BufferOffset::new(0))
        })
    })
}

fn program(gl: &mut Gl) -> Verdict {
    let program = gl.create_program(
        "#version 330
         in vec4 position, color;
         uniform mat4 modelview_projection;
         out vec4 shade;
         void main() { gl_Position = modelview_projection * position; shade = color; }",
        "#version 330
         in vec4 shade;
         uniform float gain;
         uniform sampler2D image;
         out vec4 fragment;
         void main() { fragment = vec4(shade.rg, gain * texture(image, vec2(0.5)).b, 1.0); }",
    );
    let program = program.map_err(|error| error.to_string())?;
    let texture = new_texture(gl, GL_TEXTURE_2D);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, [0.0f32, 0.0, 0.25]);
    gl.use_program(&program);
    gl.uniform(&program, "gain", 2.0);
    gl.uniform_texture(&program, "image", texture);
    tile(gl, "rectangles", 4, |gl| gl.rect(0, 0, 1, 1))?;
    let list = square_list(gl, 2);
    tile(gl, "a list", 8, |gl| gl.call_list(list))
}
