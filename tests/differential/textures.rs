//! What the random sequences leave out of texturing, against the specification's tables.

use glstack::prelude::*;

fn canvas() -> Gl {
    let mut gl = Gl::headless(8, 8).unwrap();
    gl.pixel_store(GL_UNPACK_ALIGNMENT, 1);
    gl.pixel_store(GL_PACK_ALIGNMENT, 1);
    gl
}

fn filled(gl: &mut Gl) -> [u8; 4] {
    gl.rect(-1, -1, 1, 1);
    let mut color = [0; 4];
    gl.read_pixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut color);
    color
}

#[test]
fn every_sized_format_reads_back_as_its_base_format_does() {
    let gl = &mut canvas();
    let mut count = 0;
    for format in (0x2000..0x8100).filter_map(InternalFormat::from_code) {
        let name = format.to_string();
        let wanted = match ["LUMINANCE", "ALPHA", "INTENSITY", "RGBA", "_A"].map(|part| name.contains(part)) {
            [true, true, ..] => [10, 0, 0, 40],
            [true, ..] | [_, _, true, ..] => [10, 0, 0, 255],
            [_, true, ..] => [0, 0, 0, 40],
            [.., false, false] => [10, 20, 30, 255],
            _ => [10, 20, 30, 40],
        };
        gl.tex_image_2d(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [10, 20, 30, 40]);
        let mut texel = [0; 4];
        gl.get_tex_image(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, &mut texel);
        assert_eq!(texel, wanted, "{name}");
        count += 1;
    }
    assert_eq!(count, 33);
}

#[test]
fn a_volume_loses_its_border_and_reads_back_whole() {
    let gl = &mut canvas();
    let (texels, mut back): (Vec<u8>, _) = ((0..4 * 3 * 4).collect(), [0u8; 4]);
    gl.tex_image_3d(GL_TEXTURE_3D, 0, GL_LUMINANCE, 4, 3, 4, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, &texels);
    gl.get_tex_image(GL_TEXTURE_3D, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, &mut back);
    assert_eq!((back, gl.get_error()), ([17, 18, 29, 30], GL_NO_ERROR));
    gl.get_tex_image(GL_TEXTURE_3D, 0, GL_RGB, GL_UNSIGNED_BYTE, &mut back);
    assert_eq!(gl.get_error(), GL_INVALID_VALUE);
}

#[test]
fn a_proxy_has_a_size_only_if_a_texture_could() {
    let gl = &mut canvas();
    for (side, wanted) in [(64, 64), (1 << 20, 0)] {
        gl.tex_image_2d(GL_PROXY_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, None);
        gl.tex_image_3d(GL_PROXY_TEXTURE_3D, 0, GL_RGBA, 64, 1, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, None);
        let widths = [GL_PROXY_TEXTURE_2D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_2D].map(|target| {
            let mut width = -1;
            gl.get_tex_level_parameteriv(target, 0, GL_TEXTURE_WIDTH, &mut width);
            width
        });
        assert_eq!((widths, gl.get_error()), ([wanted, wanted, 0], GL_NO_ERROR));
    }
}

#[test]
fn a_depth_texture_gives_what_its_mode_says() {
    let gl = &mut canvas();
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, [0.2]);
    gl.enable(GL_TEXTURE_2D);
    let modes = [
        (GL_LUMINANCE.into(), [51, 51, 51, 255]),
        (GL_INTENSITY, [51; 4]),
        (GL_ALPHA.into(), [255, 255, 255, 51]),
    ];
    for (mode, wanted) in modes {
        gl.tex_parameter(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, mode);
        assert_eq!(filled(gl), wanted, "{mode}");
    }
}

#[test]
fn a_combiner_reads_another_units_texture_and_no_warning_comes_of_it() {
    let gl = &mut canvas();
    gl.set_warnings(true);
    for (unit, texel) in [(GL_TEXTURE1, [200, 100, 50]), (GL_TEXTURE3, [20, 30, 40])] {
        gl.active_texture(unit);
        let texture = gl.gen_texture();
        gl.bind_texture(GL_TEXTURE_2D, texture);
        gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, texel);
        gl.enable(GL_TEXTURE_2D);
    }
    gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    gl.tex_env(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_SUBTRACT);
    gl.tex_env(GL_TEXTURE_ENV, GL_SOURCE0_RGB, GL_TEXTURE1);
    gl.tex_env(GL_TEXTURE_ENV, GL_SOURCE1_RGB, GL_TEXTURE);
    for _ in 0..3 {
        gl.matrix_mode(GL_TEXTURE);
        gl.with_matrix(|gl| gl.translate(1, 0, 0));
        gl.matrix_mode(GL_MODELVIEW);
        assert_eq!(filled(gl), [180, 70, 10, 255]);
        gl.swap_buffers();
    }
    assert_eq!((gl.warnings(), gl.hints()), (&[][..], &[][..]));
}

#[test]
fn a_dot_product_in_alpha_takes_alphas_scale() {
    let gl = &mut canvas();
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, [153, 0, 255]);
    gl.enable(GL_TEXTURE_2D);
    gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    gl.tex_env(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_DOT3_RGBA);
    gl.tex_env(GL_TEXTURE_ENV, GL_ALPHA_SCALE, 2);
    assert_eq!(filled(gl), [51, 51, 51, 102]);
}

#[test]
fn each_unit_has_its_own_array_of_coordinates_in_a_buffer_and_a_list_too() {
    let gl = &mut canvas();
    gl.enable_client_state(GL_VERTEX_ARRAY);
    gl.vertex_pointer(2, GL_FLOAT, 0, [[-1, -1], [1, -1], [1, 1], [-1, 1]]);
    // Red goes from left to right, and green from bottom to top.
    let units =
        [(GL_TEXTURE0, [255, 0, 0], [0f32, 1.0, 1.0, 0.0]), (GL_TEXTURE2, [0, 255, 0], [0.0, 0.0, 1.0, 1.0])];
    for (unit, color, coordinates) in units {
        gl.active_texture(unit);
        gl.client_active_texture(unit);
        let [texture, buffer] = [gl.gen_texture(), gl.gen_buffer()];
        gl.bind_texture(GL_TEXTURE_1D, texture);
        gl.tex_image_1d(GL_TEXTURE_1D, 0, GL_RGB, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, [[0; 3], color]);
        for name in [GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER] {
            gl.tex_parameter(GL_TEXTURE_1D, name, GL_NEAREST);
        }
        gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        gl.enable(GL_TEXTURE_1D);
        gl.enable_client_state(GL_TEXTURE_COORD_ARRAY);
        gl.bind_buffer(GL_ARRAY_BUFFER, buffer);
        gl.buffer_data(GL_ARRAY_BUFFER, 16, coordinates, GL_STATIC_DRAW);
        gl.tex_coord_pointer(1, GL_FLOAT, 0, None);
    }
    gl.color3(0, 0, 0);
    let list = gl.with_list(|gl| gl.draw_elements(GL_QUADS, 4, GL_UNSIGNED_INT, [0, 1, 2, 3]));
    for is_listed in [false, true] {
        gl.clear(GL_COLOR_BUFFER_BIT);
        if is_listed {
            gl.call_list(list)
        } else {
            gl.draw_arrays(GL_TRIANGLE_FAN, 0, 4)
        }
        let picture = gl.picture();
        let corners = [(1, 6), (6, 6), (1, 1), (6, 1)]
            .map(|(x, y)| picture.pixel(x, y).map(|color| [color[0], color[1]]));
        assert_eq!(corners, [[0, 0], [255, 0], [0, 255], [255, 255]].map(Some));
    }
    gl.draw_arrays(GL_TRIANGLES, 2, 3);
    assert_eq!(gl.get_error(), GL_INVALID_VALUE);
}
