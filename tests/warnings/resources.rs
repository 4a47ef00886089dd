//! The depth buffer, textures and lists.

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

#[test]
fn depth_that_is_never_cleared() {
    twins_over(2, UnclearedDepth, "GL_DEPTH_BUFFER_BIT", |gl, wrong| {
        gl.enable(GL_DEPTH_TEST);
        gl.clear(GL_COLOR_BUFFER_BIT); // blamed
        if !wrong {
            gl.clear(GL_DEPTH_BUFFER_BIT);
        }
        // A scratch canvas has a depth buffer of its own.
        gl.with_canvas(4, 4, |gl| gl.clear(GL_DEPTH_BUFFER_BIT));
        square(gl);
    });
    twins_over(2, UnclearedDepth, "depth_mask(true)", |gl, wrong| {
        gl.enable(GL_DEPTH_TEST);
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT); // blamed
        gl.depth_mask(true);
        square(gl);
        gl.depth_mask(!wrong);
    });
    twins_over(2, UnclearedDepth, "never cleared", |gl, wrong| {
        if !wrong && !gl.is_enabled(GL_DEPTH_TEST) {
            gl.clear(GL_DEPTH_BUFFER_BIT);
        }
        gl.enable(GL_DEPTH_TEST); // blamed
        square(gl);
    });
    silent(2, |gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        square(gl);
    });
}

#[track_caller]
fn upload(gl: &mut Gl) {
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, [200_u8; 16]);
}

fn textured_triangle(gl: &mut Gl) {
    gl.with_primitive(GL_TRIANGLES, |gl| {
        for corner in [[0, 0], [1, 0], [0, 1]] {
            gl.tex_coord2v(corner);
            gl.vertex2v(corner);
        }
    });
}

#[test]
fn a_texture_with_no_mipmaps() {
    twins(IncompleteTexture, "GL_TEXTURE_MIN_FILTER, GL_LINEAR", |gl, wrong| {
        gl.enable(GL_TEXTURE_2D);
        gl.bind_texture(GL_TEXTURE_2D, 1);
        upload(gl); // blamed
        if !wrong {
            gl.generate_mipmap(GL_TEXTURE_2D);
        }
        textured_triangle(gl);
    });
}

#[test]
fn a_texture_with_no_image_unless_it_is_texture_0() {
    twins(IncompleteTexture, "Texture 7 has no image", |gl, wrong| {
        gl.enable(GL_TEXTURE_2D);
        gl.bind_texture(GL_TEXTURE_2D, if wrong { 7 } else { 0 }); // blamed
        textured_triangle(gl);
    });
}

#[test]
fn texturing_left_on() {
    let remedies: [fn(&mut Gl); 3] =
        [|gl| gl.disable(GL_TEXTURE_2D), |gl| gl.enable(GL_TEXTURE_GEN_S), |gl| gl.tex_coord2(0.5, 0.5)];
    for remedy in remedies {
        twins(MissingTexCoords, "disable(GL_TEXTURE_2D)", |gl, wrong| {
            upload(gl);
            gl.generate_mipmap(GL_TEXTURE_2D);
            gl.enable(GL_TEXTURE_2D);
            textured_triangle(gl);
            if !wrong {
                remedy(gl);
            }
            for _ in 0..3 {
                gl.solid_cube(1); // blamed
            }
        });
    }
}

#[test]
fn a_list_that_does_not_exist() {
    twins(MissingList, "There is no list 2", |gl, wrong| {
        let list = gl.with_list(|_| {});
        gl.call_list(list + u32::from(wrong)); // blamed
    });
    twins(MissingList, "no content", |gl, wrong| {
        let base = gl.gen_lists(if wrong { 1 } else { 128 });
        gl.call_list(base); // blamed
    });
    twins(MissingList, "list_base", |gl, wrong| {
        gl.new_list(100 + u32::from(b'a'), GL_COMPILE);
        gl.end_list();
        gl.list_base(if wrong { 0 } else { 100 });
        gl.call_lists(3, GL_UNSIGNED_BYTE, b"a b"); // blamed
    });
}

#[test]
fn new_lists_or_textures_every_frame() {
    twins_over(12, Leak, "delete_lists", |gl, wrong| {
        let list = gl.gen_lists(1); // blamed
        gl.new_list(list, GL_COMPILE);
        gl.end_list();
        if !wrong {
            gl.delete_lists(list, 1);
        }
    });
    twins_over(12, Leak, "delete_textures", |gl, wrong| {
        let texture = gl.gen_texture(); // blamed
        if !wrong {
            gl.delete_textures(1, [texture]);
        }
    });
    let mut frame = 0;
    silent(40, |gl| {
        frame += 1;
        if frame % 8 != 0 {
            gl.gen_texture();
        }
    });
}
