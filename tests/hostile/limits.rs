//! Sizes past the limits are refused before memory is taken.

use glstack::prelude::*;

use crate::counting::Usage;

/// Enough for an error's message, and for nothing of the size that was asked for.
const SMALL: isize = 1 << 16;
const HUGE: i32 = 1 << 30;

#[track_caller]
fn assert_refused(gl: &mut Gl, call: impl FnOnce(&mut Gl)) {
    let before = Usage::restart_peak();
    call(gl);
    let taken = Usage::now().peak - before.bytes;
    assert!(taken < SMALL, "it took {taken} bytes");
    assert_ne!(gl.get_error(), GL_NO_ERROR);
}

#[test]
fn huge_images_are_refused() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let (target, rgb, bytes, few) = (GL_TEXTURE_2D, GL_RGB, GL_UNSIGNED_BYTE, [0u8; 64]);
    // The first size is allowed, but not with so short a slice.
    for side in [8192, 8193, HUGE, i32::MAX] {
        assert_refused(gl, |gl| gl.tex_image_2d(target, 0, rgb, side, side, 0, rgb, bytes, few));
        assert_refused(gl, |gl| gl.tex_sub_image_2d(target, 0, 0, 0, side, side, rgb, bytes, few));
        assert_refused(gl, |gl| gl.build_2d_mipmaps(target, rgb, side, side, rgb, bytes, few));
        assert_refused(gl, |gl| gl.draw_pixels(side, side, rgb, bytes, few));
        assert_refused(gl, |gl| gl.bitmap(side, side, 0, 0, 0, 0, few));
        assert_refused(gl, |gl| gl.read_pixels(0, 0, side, side, rgb, bytes, &mut [0u8; 64]));
    }
    for side in [8193, HUGE, i32::MAX] {
        assert_refused(gl, |gl| gl.tex_image_2d(target, 0, rgb, side, side, 0, rgb, bytes, None));
        assert_refused(gl, |gl| gl.copy_tex_image_2d(target, 0, rgb, 0, 0, side, side, 0));
        assert_refused(gl, |gl| gl.with_canvas(side, side, |_| {}));
        assert!(gl.resize(side, side).is_err() && Gl::headless(side, side).is_err());
    }
    assert_eq!(gl.size(), (8, 8));
}

#[test]
fn huge_counts_are_refused() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let quadric = gl.new_quadric();
    gl.vertex_pointer(2, GL_FLOAT, 0, [0.0; 6]);
    gl.enable_client_state(GL_VERTEX_ARRAY);
    for count in [HUGE, i32::MAX] {
        assert_refused(gl, |gl| assert_eq!(gl.gen_lists(count), 0));
        assert_refused(gl, |gl| gl.gen_textures(count, &mut [0u32; 2]));
        assert_refused(gl, |gl| gl.call_lists(count, GL_UNSIGNED_BYTE, "ab"));
        assert_refused(gl, |gl| gl.draw_arrays(GL_POINTS, 0, count));
        assert_refused(gl, |gl| gl.draw_elements(GL_POINTS, count, GL_UNSIGNED_INT, [0, 1]));
        assert_refused(gl, |gl| gl.map1(GL_MAP1_VERTEX_3, 0, 1, 3, count, [0.0; 12]));
        assert_refused(gl, |gl| gl.eval_mesh2(GL_FILL, -count, count, 0, count));
        assert_refused(gl, |gl| gl.solid_sphere(1, count, count));
        assert_refused(gl, |gl| gl.wire_torus(1, 2, 3, count));
        assert_refused(gl, |gl| gl.sphere(&quadric, 1, -count, count));
    }
}

#[test]
fn a_list_that_would_run_for_years_is_refused() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    gl.new_list(1, GL_COMPILE);
    gl.call_list(1);
    gl.call_list(1);
    gl.end_list();
    assert_refused(gl, |gl| gl.call_list(1));
    assert!(gl.warnings().iter().any(|warning| warning.to_string().contains("comes to more than")), "it ran");
}
