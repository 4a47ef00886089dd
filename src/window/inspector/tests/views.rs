//! What the inspector shows of a frame, and what a click on a pixel finds.

use super::*;

#[test]
fn a_black_window_explains_itself_and_what_is_out_of_view_can_be_picked() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(40, 1, 1, 10);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.translate(0, 0, 5);
        gl.color3(1, 0, 0);
        gl.solid_cube(2);
    });
    assert!(bench.text().contains("Of 1 drawing, 1 is behind the eye."));
    let (shown, rect) =
        (bench.0.program.main_picture(), bench.inspect(|inspector, _, _| inspector.outside_rect()));
    let pixels = (0..rect.height as i32)
        .flat_map(|y| (0..rect.width as i32).map(move |x| [x + rect.x as i32, y + rect.y as i32]));
    let dim: Vec<_> =
        pixels.filter(|&[x, y]| matches!(shown.pixel(x, y), Some([95..120, ..40, ..50, _]))).collect();
    assert!(dim.len() > 1000, "{}", dim.len());
    let [x, y] = dim[dim.len() / 2];
    bench.play(&format!("click {x} {y}"));
    let text = bench.text();
    assert!(
        ["solid_cube(2)", "12 triangles, behind the eye", "T(0, 0, 5)", "1, 0, 0"]
            .iter()
            .all(|part| text.contains(part)),
        "{text}"
    );
}

/// Each drawing has a colour of its own, so the picture itself says what drew each pixel.
#[test]
fn a_pick_finds_what_the_picture_shows() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        for i in 1..60 {
            let wave = |rate: f32| (i as f32 * rate).sin();
            gl.push_attrib(GL_ALL_ATTRIB_BITS);
            gl.viewport(i % 2 * 60, 0, 100, 120);
            gl.load_identity();
            gl.translate(0.7 * wave(1.7), 0.7 * wave(2.3), 0.5 * wave(3.1));
            gl.rotate(i * 37, 1, 2, 3);
            gl.color3ub(4 * i, 0, 0);
            let switches =
                [GL_DEPTH_TEST, GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_CLIP_PLANE0.into(), GL_CULL_FACE];
            (0..5).filter(|bit| (i * 11) >> bit & 1 == 1).for_each(|bit| gl.enable(switches[bit]));
            gl.scissor(20, 10, 110, 70);
            gl.stencil_func(GL_GREATER, 2, !0);
            gl.stencil_op(GL_KEEP, GL_KEEP, GL_INCR);
            gl.clip_plane(GL_CLIP_PLANE0, [1, 1, 0, 0]);
            gl.line_width(5);
            gl.raster_pos2(0, 0);
            match i % 4 {
                0 => gl.solid_cube(0.5),
                1 => gl.rect(-0.4, -0.2, 0.4, 0.2),
                2 => gl.wire_cube(0.4),
                _ => gl.bitmap_string(crate::gl::shapes::GLUT_BITMAP_TIMES_ROMAN_24, "WM"),
            }
            gl.pop_attrib();
        }
    });
    let (picture, mut found) = (bench.gl().picture(), std::collections::BTreeSet::new());
    for pixel @ [x, y] in (0..150).map(|i| [i * 37 % 160, i * 53 % 119]) {
        let chosen = bench.pick(pixel).unwrap();
        let before = bench.inspect(|_, frame, _| {
            frame.calls[..frame.find(chosen).unwrap()]
                .iter()
                .filter(|call| call.id.line.name == "rotate" && call.is_used)
                .count()
        });
        assert_eq!(4 * before, picture.pixel(x, y).unwrap()[0].into(), "{pixel:?}");
        found.insert(before);
    }
    assert!(found.len() > 15, "{found:?}");
}

#[test]
fn a_huge_frame_says_what_is_left_out() {
    let crowd = |count: usize| {
        move |gl: &mut Gl| {
            for i in 0..count {
                gl.load_identity();
                gl.translate(i as f32 / count as f32, 0, 0);
                gl.rect(0, 0, 0.01, 0.01);
            }
        }
    };
    assert!(!Bench::open(crowd(9000)).text().contains("out the last"));
    let text = Bench::open(crowd(31_000)).text();
    assert!(
        text.contains("leaves out the last 62,00") && text.contains("leave out 1,000 drawings"),
        "{text}"
    );
}

#[test]
fn what_is_not_a_number_is_named_and_can_be_mended() {
    let spoilt = |eye: f32, x: f32| {
        move |gl: &mut Gl| {
            gl.load_identity();
            gl.look_at(eye, 0, 0.5, 0, 0, 0, 0, 1, 0);
            gl.translate(x, 0, 0);
            square(gl);
        }
    };
    assert!(Bench::open(spoilt(f32::NAN, 0.0)).text().contains("The camera's matrix has NaN"));
    for x in [f32::NAN, f32::INFINITY] {
        let mut bench = Bench::open(spoilt(0.0, x));
        assert!(bench.text().contains("1 is under a matrix with NaN or infinity"));
        bench.set("translate", 0, 0, "0.5");
        assert_eq!(bench.changes()[1..], ["gl.translate(0.5, 0, 0);"]);
    }
}

#[test]
fn an_accumulated_pixel_was_drawn_by_accum() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        square(gl);
        gl.accum(GL_LOAD, 0.5);
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.accum(GL_RETURN, 1);
    });
    assert_eq!(bench.pick([90, 55]).unwrap().line.name, "accum");
}

#[test]
fn a_viewport_at_the_end_of_the_numbers_is_shown() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.viewport(i32::MAX, i32::MAX, 100, 100);
        square(gl);
    });
    assert!(bench.text().contains("1 drawing"));
}
