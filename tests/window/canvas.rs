//! Resizing the canvas, scratch canvases, and multisampling.

use glstack::prelude::*;
use glstack::testing::TestWindow;

const RED: Option<[u8; 4]> = Some([255, 0, 0, 255]);
const BLACK: Option<[u8; 4]> = Some([0, 0, 0, 255]);

/// Runs a test on a canvas of 8 × 8, without multisampling and with it.
fn on_both_canvases(test: impl Fn(&mut Gl, bool)) {
    for samples in [0, 4] {
        let window = Window::new("canvas").size(8, 8).samples(samples);
        let mut window = TestWindow::new(window, |_: &mut Gl| {}).unwrap();
        assert_eq!(window.gl().get(GLUT_WINDOW_NUM_SAMPLES), samples);
        test(window.gl(), samples > 0);
        assert_eq!(window.gl().get_error(), GL_NO_ERROR);
    }
}

fn depth_at(gl: &mut Gl, x: i32, y: i32) -> f32 {
    let mut depth = 0.0_f32;
    gl.read_pixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth);
    (depth * 100.0).round() / 100.0
}

fn red_bottom_left(gl: &mut Gl) {
    gl.enable(GL_DEPTH_TEST);
    gl.color3(1, 0, 0);
    gl.rect(-1, -1, 0, 0);
}

#[test]
fn resizing_keeps_colour_and_depth_from_the_bottom_left() {
    on_both_canvases(|gl, _| {
        red_bottom_left(gl);
        for (width, height) in [(12, 16), (6, 5), (8, 8)] {
            gl.resize(width, height).unwrap();
            assert!(gl.resize(0, height).is_err());
            let picture = gl.picture();
            assert_eq!(gl.size(), (width, height));
            let pixels = [(0, 0), (3, 3), (4, 3), (3, 4)].map(|(x, y)| picture.pixel(x, height - 1 - y));
            assert_eq!(pixels, [RED, RED, BLACK, BLACK]);
            assert_eq!([depth_at(gl, 3, 3), depth_at(gl, 3, 4)], [0.5, 1.0]);
            assert_eq!([picture.pixel(-1, 0), picture.pixel(width, 0)], [None; 2]);
        }
    });
}

#[test]
fn scratch_canvases_nest_start_cleared_and_leave_the_picture_alone() {
    on_both_canvases(|gl, _| {
        red_bottom_left(gl);
        let before = gl.picture();
        // The second time, the canvases are the spares of the first.
        for _ in 0..2 {
            gl.with_canvas(4, 2, |gl| {
                assert_eq!((gl.picture().pixel(3, 0), depth_at(gl, 3, 1)), (BLACK, 1.0));
                gl.rect(0, 0, 1, 1);
                assert_eq!(gl.with_canvas(4, 2, |gl| gl.picture().pixel(3, 0)), BLACK);
                assert_eq!([gl.picture().pixel(3, 0), gl.picture().pixel(3, 1)], [RED, BLACK]);
                gl.copy_tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 2, 0);
            });
            assert_eq!(gl.picture(), before);
        }
        gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        gl.enable(GL_TEXTURE_2D);
        gl.tex_coord2(0.875, 0.75);
        gl.rect(0, 0, 1, 1);
        assert_eq!([gl.picture().pixel(7, 0), gl.picture().pixel(3, 3)], [RED, BLACK]);
    });
}

#[test]
fn multisampling_blends_an_edge_until_it_is_disabled() {
    on_both_canvases(|gl, is_multisampled| {
        let edge = |gl: &mut Gl| {
            gl.clear(GL_COLOR_BUFFER_BIT);
            // It covers 0.55 of the fifth row from the bottom.
            gl.rect(-1, -1, 1, 0.55 / 4.0);
            let picture = gl.picture();
            [2, 3, 4].map(|y| picture.pixel(4, y).unwrap()[0])
        };
        let [above, on, below] = edge(gl);
        assert_eq!([above, below], [0, 255]);
        assert!(if is_multisampled { (127..=128).contains(&on) } else { on == 255 }, "{on}");
        gl.disable(GL_MULTISAMPLE);
        assert_eq!(edge(gl), [0, 255, 255]);
    });
}
