//! Single cases with the specification's answers: faults that were found, and places where Mesa is no guide.

use glstack::prelude::*;

/// A canvas of 16 × 16, with coordinates in pixels.
fn canvas() -> Gl {
    let mut gl = Gl::headless(16, 16).unwrap();
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho_2d(0, 16, 0, 16);
    gl.matrix_mode(GL_MODELVIEW);
    gl
}

fn red_at(gl: &mut Gl, x: i32, y: i32) -> u8 {
    let mut red = [0u8];
    gl.read_pixels(x, y, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &mut red);
    red[0]
}

#[test]
fn a_bad_call_in_a_list_is_an_error_each_time_the_list_is_called() {
    let gl = &mut canvas();
    gl.new_list(1, GL_COMPILE);
    gl.draw_pixels(-1, 1, GL_RGB, GL_UNSIGNED_BYTE, [0u8; 4]);
    gl.end_list();
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    for _ in 0..2 {
        gl.call_list(1);
        assert_eq!(gl.get_error(), GL_INVALID_VALUE);
    }
}

#[test]
fn stencil_values_are_shifted_and_mapped_as_they_are_drawn() {
    let (gl, mut values) = (&mut Gl::headless(2, 1).unwrap(), [0u8; 2]);
    gl.pixel_transfer(GL_INDEX_SHIFT, -2);
    gl.draw_pixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, [20]);
    gl.pixel_map(GL_PIXEL_MAP_S_TO_S, 2, [7, 9]);
    gl.pixel_transfer(GL_MAP_STENCIL, true);
    gl.window_pos2(1, 0);
    gl.draw_pixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, [20]);
    gl.pixel_transfer(GL_INDEX_SHIFT, 0);
    gl.pixel_transfer(GL_MAP_STENCIL, false);
    gl.read_pixels(0, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &mut values);
    assert_eq!(values, [5, 9]);
}

#[test]
fn positions_cannot_be_bytes() {
    let gl = &mut canvas();
    gl.vertex_pointer(2, GL_UNSIGNED_BYTE, 0, [0u8; 4]);
    assert_eq!(gl.get_error(), GL_INVALID_ENUM);
}

#[test]
fn clamping_does_not_change_the_mipmap_level() {
    let gl = &mut canvas();
    gl.enable(GL_TEXTURE_2D);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, [255u8; 16]);
    gl.tex_image_2d(GL_TEXTURE_2D, 1, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [100u8; 4]);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    gl.tex_gen(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    gl.tex_gen(GL_S, GL_OBJECT_PLANE, [4, 0, 0, 0]);
    gl.enable(GL_TEXTURE_GEN_S);
    gl.rect(0, 0, 16, 16);
    assert_eq!(red_at(gl, 8, 8), 100);
}

#[test]
fn a_wide_line_straight_up_has_its_last_row() {
    let gl = &mut canvas();
    gl.line_width(2);
    gl.with_primitive(GL_LINES, |gl| [[8, 2], [8, 12]].map(|end| gl.vertex2v(end)));
    assert_eq!([1, 2, 11, 12].map(|y| red_at(gl, 8, y)), [0, 255, 255, 0]);
}

#[test]
fn a_large_point_reaches_out_of_the_viewport() {
    let gl = &mut canvas();
    gl.viewport(0, 0, 16, 8);
    gl.point_size(9);
    gl.with_primitive(GL_POINTS, |gl| gl.vertex2(8.5, 11));
    assert_eq!([9, 10].map(|y| red_at(gl, 8, y)), [255, 0]);
}

#[test]
fn a_vertex_is_lit_where_its_w_puts_it() {
    // On the GPU, and on the CPU.
    for size in [2, 40] {
        let gl = &mut canvas();
        gl.enable(GL_LIGHTING);
        gl.enable(GL_LIGHT0);
        gl.light(GL_LIGHT0, GL_POSITION, [8, 8, 1, 1]);
        gl.point_size(size);
        gl.with_primitive(GL_POINTS, |gl| gl.vertex4(16, 16, 0, 2));
        // The scene's 0.2 × 0.2, and all of the diffuse 0.8.
        assert_eq!(red_at(gl, 8, 8), 214);
    }
}

#[test]
fn a_projective_modelview_matrix_does_not_move_where_a_vertex_is_lit() {
    // As in Mesa. On the GPU, and on the CPU.
    for size in [2, 40] {
        let gl = &mut canvas();
        gl.enable(GL_LIGHTING);
        gl.enable(GL_LIGHT0);
        gl.light(GL_LIGHT0, GL_POSITION, [16, 16, 1, 1]);
        gl.point_size(size);
        gl.mult_matrix([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 2]]);
        gl.with_primitive(GL_POINTS, |gl| gl.vertex2(16, 16));
        assert_eq!(red_at(gl, 8, 8), 214);
    }
}

#[test]
fn a_bitmap_is_fogged_by_the_distance_of_the_raster_position() {
    let gl = &mut canvas();
    gl.enable(GL_FOG);
    gl.raster_pos3(0, 0, -0.5);
    gl.bitmap(1, 1, 0, 0, 0, 0, [0x80u8]);
    assert_eq!(red_at(gl, 0, 0), (255.0 * f32::exp(-0.5)).round() as u8);
}

#[test]
fn an_incomplete_2d_texture_hides_the_1d_one() {
    let gl = &mut canvas();
    gl.tex_image_1d(GL_TEXTURE_1D, 0, GL_RGB, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, [100u8; 3]);
    let reds = [GL_TEXTURE_1D, GL_TEXTURE_2D].map(|target| {
        gl.enable(target);
        gl.rect(0, 0, 16, 16);
        red_at(gl, 8, 8)
    });
    assert_eq!(reds, [100, 255]);
}

#[test]
fn a_dash_is_shaded_in_perspective() {
    let reds = [0xFFFF, 0x3333].map(|pattern| {
        let gl = &mut canvas();
        gl.enable(GL_LINE_STIPPLE);
        gl.line_stipple(1, pattern);
        gl.begin(GL_LINES);
        gl.vertex4(0.25, 8.5, 0, 1);
        gl.color3(0, 0, 0);
        gl.vertex4(63, 34, 0, 4);
        gl.end();
        red_at(gl, 8, 8)
    });
    assert!(reds[0] > 190 && reds[0].abs_diff(reds[1]) <= 2, "{reds:?}");
}

#[test]
fn a_nested_push_attrib_saves_only_its_own_groups() {
    let gl = &mut canvas();
    let mut size = [0.0];
    gl.with_attrib(GL_POINT_BIT, |gl| {
        gl.with_attrib(GL_LINE_BIT, |gl| gl.point_size(3));
        gl.get_floatv(GL_POINT_SIZE, &mut size);
        assert_eq!(size, [3.0]);
    });
    gl.get_floatv(GL_POINT_SIZE, &mut size);
    assert_eq!(size, [1.0]);
}

#[test]
fn pop_attrib_restores_the_lights_and_the_tracked_material() {
    let gl = &mut canvas();
    gl.enable(GL_COLOR_MATERIAL);
    gl.with_attrib(GL_ENABLE_BIT | GL_CURRENT_BIT, |gl| {
        gl.enable(GL_LIGHT3);
        gl.color3(1, 0, 0);
    });
    let mut diffuse = [0.0; 4];
    gl.get_materialfv(GL_FRONT, GL_DIFFUSE, &mut diffuse);
    assert_eq!((gl.is_enabled(GL_LIGHT3), diffuse), (false, [1.0; 4]));
}

#[test]
fn the_coverage_of_a_smooth_line_adds_up_to_its_area() {
    for (width, [x, y]) in [(1.0, [12.0, 5.0]), (2.5, [9.3, 12.1]), (4.0, [12.0, 12.0])] {
        let gl = &mut canvas();
        gl.enable(GL_LINE_SMOOTH);
        gl.line_width(width);
        gl.with_primitive(GL_LINES, |gl| [[4.0, 4.0], [x, y]].map(|end| gl.vertex2v(end)));
        let mut alphas = [0f32; 256];
        gl.read_pixels(0, 0, 16, 16, GL_ALPHA, GL_FLOAT, &mut alphas);
        let covered: f32 = alphas.iter().sum();
        let area = width * f32::hypot(x - 4.0, y - 4.0);
        assert!((covered / area - 1.0).abs() < 0.1, "{covered} pixels for an area of {area}");
    }
}

#[test]
fn a_clipped_polygon_keeps_its_alpha_while_the_other_face_is_outlined() {
    let gl = &mut Gl::headless(48, 40).unwrap();
    gl.ortho_2d(0, 48, 0, 40);
    gl.polygon_mode(GL_FRONT, GL_LINE);
    let corners = [[21, 13, 0, 1], [-10, 21, 0, 1], [23, 43, 0, 1], [2, 100, 0, 2]];
    gl.with_primitive(GL_QUAD_STRIP, |gl| corners.map(|corner| gl.vertex4v(corner)));
    let mut alpha = [0u8];
    gl.read_pixels(15, 16, 1, 1, GL_ALPHA, GL_UNSIGNED_BYTE, &mut alpha);
    assert_eq!(alpha, [255]);
}

#[test]
fn a_point_just_below_the_scissor_box_is_not_drawn() {
    let gl = &mut canvas();
    gl.scissor(0, 8, 16, 8);
    gl.enable(GL_SCISSOR_TEST);
    gl.with_primitive(GL_POINTS, |gl| [7, 8].map(|y| gl.vertex2(8, y)));
    assert_eq!([7, 8].map(|y| red_at(gl, 8, y)), [0, 255]);
}

#[test]
fn the_raster_position_is_lit_in_eye_coordinates() {
    let gl = &mut canvas();
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.light(GL_LIGHT0, GL_POSITION, [8, 8, 1, 1]);
    gl.translate(8, 8, 0);
    gl.raster_pos2(0, 0);
    gl.bitmap(1, 1, 0, 0, 0, 0, [0x80u8]);
    assert_eq!(red_at(gl, 8, 8), 214);
}

#[test]
fn a_small_smooth_point_between_four_pixels_shares_itself_among_them() {
    let gl = &mut canvas();
    gl.enable(GL_POINT_SMOOTH);
    gl.with_primitive(GL_POINTS, |gl| gl.vertex2(8, 8));
    let mut alphas = [0f32; 4];
    gl.read_pixels(7, 7, 2, 2, GL_ALPHA, GL_FLOAT, &mut alphas);
    // A quarter of a disc of diameter 1 is 0.196.
    assert!(alphas.iter().all(|alpha| (0.1..0.3).contains(alpha)), "{alphas:?}");
}

#[test]
fn a_bitmap_is_textured_at_the_coordinates_of_the_raster_position() {
    let gl = &mut canvas();
    gl.enable(GL_TEXTURE_2D);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_LUMINANCE, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, [50u8, 100]);
    gl.tex_coord1(0.75);
    gl.raster_pos2(0, 0);
    gl.tex_coord1(0.25);
    gl.bitmap(1, 1, 0, 0, 0, 0, [0x80u8]);
    assert_eq!(red_at(gl, 0, 0), 100);
}

#[test]
fn a_shininess_of_zero_gives_the_whole_highlight() {
    let gl = &mut canvas();
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.light(GL_LIGHT0, GL_POSITION, [0, 8, 8, 1]);
    gl.light(GL_LIGHT0, GL_CONSTANT_ATTENUATION, 2);
    gl.material(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, [0, 0, 0, 1]);
    gl.material(GL_FRONT, GL_SPECULAR, [0.8; 4]);
    gl.with_primitive(GL_POINTS, |gl| gl.vertex2(8, 8));
    assert_eq!(red_at(gl, 8, 8), 102);
}

#[test]
fn a_translated_raster_position_on_the_edge_of_the_window_is_valid() {
    let gl = &mut Gl::headless(48, 40).unwrap();
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho_2d(0, 48, 0, 40);
    gl.matrix_mode(GL_MODELVIEW);
    gl.translate(-1, -2, 0);
    gl.raster_pos2(21, 42);
    let mut valid = [0];
    gl.get_integerv(GL_CURRENT_RASTER_POSITION_VALID, &mut valid);
    assert_eq!(valid, [1]);
}

#[test]
fn a_point_on_the_top_edge_of_the_viewport_is_drawn() {
    let gl = &mut canvas();
    gl.viewport(0, 0, 16, 8);
    gl.with_primitive(GL_POINTS, |gl| gl.vertex2(8, 16));
    assert_eq!(red_at(gl, 8, 8), 255);
}

#[test]
fn the_edge_that_a_clip_plane_cuts_is_outlined_whatever_the_flags() {
    let gl = &mut canvas();
    gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
    gl.clip_plane(GL_CLIP_PLANE0, [-1.0, 0.0, 0.0, 8.5]);
    gl.enable(GL_CLIP_PLANE0);
    gl.edge_flag(false);
    gl.rect(2, 2, 14, 14);
    assert_eq!([1, 2, 8].map(|x| red_at(gl, x, 5)), [0, 0, 255]);
}

#[test]
fn a_highlight_that_overflows_adds_nothing_to_a_channel_of_zero() {
    // On the GPU, and on the CPU.
    for size in [2, 40] {
        let gl = &mut canvas();
        gl.enable(GL_LIGHTING);
        gl.enable(GL_LIGHT0);
        gl.material(GL_FRONT, GL_DIFFUSE, [0.2; 4]);
        gl.material(GL_FRONT, GL_SPECULAR, [0, 1, 0, 1]);
        gl.material(GL_FRONT, GL_SHININESS, 128);
        gl.normal3(0, 0, 3);
        gl.point_size(size);
        gl.with_primitive(GL_POINTS, |gl| gl.vertex2(8, 8));
        assert_eq!(red_at(gl, 8, 8), 163);
    }
}

#[test]
fn the_corners_of_a_triangle_are_drawn_in_order() {
    let gl = &mut canvas();
    gl.polygon_mode(GL_FRONT_AND_BACK, GL_POINT);
    gl.point_size(9);
    gl.begin(GL_TRIANGLES);
    for (red, corner) in [(50, [7, 7]), (100, [9, 7]), (150, [8, 9])] {
        gl.color3ub(red, 0, 0);
        gl.vertex2v(corner);
    }
    gl.end();
    assert_eq!(red_at(gl, 8, 8), 150);
}

#[test]
fn a_frame_round_an_inset_viewport_has_its_left_and_bottom_sides() {
    let gl = &mut canvas();
    gl.viewport(4, 4, 8, 8);
    gl.with_primitive(GL_LINE_LOOP, |gl| {
        [[0, 0], [16, 0], [16, 16], [0, 16]].map(|corner| gl.vertex2v(corner))
    });
    assert_eq!([(3, 8), (8, 3), (11, 8), (8, 11)].map(|(x, y)| red_at(gl, x, y)), [255; 4]);
}

#[test]
fn a_clipped_outline_overlaps_itself_alike_on_the_gpu_and_the_cpu() {
    let [gpu, cpu] = [false, true].map(|has_clip_plane| {
        let gl = &mut canvas();
        if has_clip_plane {
            // It cuts nothing, but sends outlines through the CPU.
            gl.enable(GL_CLIP_PLANE0);
        }
        gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
        gl.begin(GL_TRIANGLES);
        for (red, corner) in [(0, [9.3, 6.2]), (255, [8.6, -1.0]), (255, [8.2, 15.3])] {
            gl.color3ub(red, 255, 0);
            gl.vertex2v(corner);
        }
        gl.end();
        (0..16).map(|y| red_at(gl, 8, y)).collect::<Vec<_>>()
    });
    assert!(gpu.iter().zip(&cpu).all(|(a, b)| a.abs_diff(*b) <= 2), "{gpu:?} against {cpu:?}");
}

#[test]
fn arrays_of_one_number_and_the_windows_name_for_bgr_work() {
    let gl = &mut canvas();
    gl.tex_coord1v([0.25]);
    let mut coordinates = [0.0; 4];
    gl.get_floatv(GL_CURRENT_TEXTURE_COORDS, &mut coordinates);
    assert_eq!(coordinates, [0.25, 0.0, 0.0, 1.0]);

    gl.map1(GL_MAP1_VERTEX_3, 0, 1, 3, 2, [[0.5, 0.5, 0.0], [8.5, 8.5, 0.0]]);
    gl.enable(GL_MAP1_VERTEX_3);
    gl.color3(1, 0, 0);
    gl.with_primitive(GL_POINTS, |gl| gl.eval_coord1v([0.5]));
    let mut color = [0u8; 3];
    gl.read_pixels(4, 4, 1, 1, GL_BGR_EXT, GL_UNSIGNED_BYTE, &mut color);
    assert_eq!(color, [0, 0, 255]);
}
