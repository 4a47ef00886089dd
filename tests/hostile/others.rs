//! Hostile uses of the calls that sequences lack: GLU's, GLUT's shapes and fonts, and the crate's own.

use std::array::from_fn;

use glstack::prelude::*;

use crate::corrupt;
use crate::sequences::Random;

/// Makes one call. About a third of its arguments are hostile.
pub fn call(gl: &mut Gl, random: &mut Random) {
    let x: [f32; 9] =
        from_fn(|_| if random.one_in(3) { corrupt::float(random) } else { random.float(0.1, 1.0) });
    let n: [i32; 2] =
        from_fn(|_| if random.one_in(3) { corrupt::integer(random) } else { random.int(2..=9) });
    let (name, bytes) = (corrupt::name(random), vec![7u8; random.pick(&[0, 3, 400])]);
    let text = random.pick(&["", "A\0\n\n\t", "é\u{10FFFF}漢\u{7F}", "Text"]);
    let mut quadric = gl.new_quadric();
    gl.quadric_draw_style(&mut quadric, random.pick(&[GLU_FILL, GLU_LINE, GLU_POINT, GLU_SILHOUETTE]));
    gl.quadric_normals(&mut quadric, random.pick(&[GLU_FLAT, GLU_SMOOTH, GLU_NONE]));
    gl.quadric_texture(&mut quadric, random.one_in(2));
    match random.int(0..=34) {
        0 => gl.solid_sphere(x[0], n[0], n[1]),
        1 => gl.wire_sphere(x[0], n[0], n[1]),
        2 => gl.solid_cone(x[0], x[1], n[0], n[1]),
        3 => gl.wire_cone(x[0], x[1], n[0], n[1]),
        4 => gl.solid_cylinder(x[0], x[1], n[0], n[1]),
        5 => gl.wire_cylinder(x[0], x[1], n[0], n[1]),
        6 => gl.solid_torus(x[0], x[1], n[0], n[1]),
        7 => gl.wire_torus(x[0], x[1], n[0], n[1]),
        8 => gl.solid_cube(x[0]),
        9 => gl.wire_cube(x[0]),
        10 => gl.solid_teapot(x[0]),
        11 => gl.wire_dodecahedron(),
        12 => gl.sphere(&quadric, x[0], n[0], n[1]),
        13 => gl.cylinder(&quadric, x[0], x[1], x[2], n[0], n[1]),
        14 => gl.disk(&quadric, x[0], x[1], n[0], n[1]),
        15 => gl.partial_disk(&quadric, x[0], x[1], n[0], n[1], x[2], x[3]),
        16 => gl.bitmap_string(random.pick(&[GLUT_BITMAP_8_BY_13, GLUT_BITMAP_TIMES_ROMAN_24]), text),
        17 => gl.bitmap_character(GLUT_BITMAP_HELVETICA_10, char::from(n[0] as u8)),
        18 => gl.stroke_string(random.pick(&[GLUT_STROKE_ROMAN, GLUT_STROKE_MONO_ROMAN]), text),
        19 => gl.perspective(x[0], x[1], x[2], x[3]),
        20 => gl.look_at(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8]),
        21 => gl.pick_matrix(x[0], x[1], x[2], x[3], [0, 0, n[0], n[1]]),
        22 => {
            let (matrix, [mut a, mut b, mut c]) = (gl.modelview_matrix(), [0f64; 3]);
            gl.un_project(x[0], x[1], x[2], matrix, matrix, [0, 0, n[0], n[1]], &mut a, &mut b, &mut c);
        }
        23 => gl.build_2d_mipmaps(GL_TEXTURE_2D, GL_RGB, n[0], n[1], GL_RGB, GL_UNSIGNED_BYTE, &bytes),
        24 => gl.generate_mipmap(GL_TEXTURE_2D),
        25 => gl.window_pos3(x[0], x[1], x[2]),
        26 => drop(gl.gen_lists(n[0])),
        27 => gl.gen_textures(n[0], &mut [0u32; 4]),
        28 => gl.enable(GL_LIGHT0 + n[0]),
        29 => gl.get_floatv(GL_MODELVIEW_MATRIX, &mut [0f32; 15]),
        30 => gl.accum(random.pick(&[GL_ACCUM, GL_LOAD, GL_MULT, GL_RETURN]), x[0]),
        31 => gl.with_canvas(n[0], n[1], |gl| call(gl, random)),
        32 => {
            let recording = gl.record(|gl| {
                gl.call_list(name);
                call(gl, random);
            });
            gl.replay(&recording);
            drop((recording.bounds(), recording.triangles()));
        }
        33 => gl.swap_buffers(),
        _ => {
            let mut tess = gl.new_tess();
            gl.tess_callback(&mut tess, GLU_TESS_BEGIN, |gl, primitive| gl.begin(primitive));
            gl.tess_callback(&mut tess, GLU_TESS_VERTEX, |gl, at| gl.vertex3(at[0], at[1], at[2]));
            gl.tess_callback(&mut tess, GLU_TESS_END, |gl| gl.end());
            gl.tess_begin_polygon(&mut tess);
            gl.tess_begin_contour(&mut tess);
            for corner in x.windows(3) {
                let corner = [corner[0], corner[1], corner[2]];
                gl.tess_vertex(&mut tess, corner, corner);
            }
            gl.tess_end_contour(&mut tess);
            gl.tess_end_polygon(&mut tess);
        }
    }
}
