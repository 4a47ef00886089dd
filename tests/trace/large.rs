//! Frames that are too large to show whole.

use glstack::prelude::*;

use crate::browser::Page;
use crate::support::*;

const MAX_BYTES: usize = 10_000_000;

#[test]
#[ignore = "needs Chromium"]
fn a_hundred_thousand_calls_fit_and_the_page_says_what_it_left_out() {
    let mut gl = canvas();
    let trace = traced(&mut gl, |gl| {
        for tile in 0..20_000 {
            gl.push_matrix();
            gl.translate((tile as f32 * 0.37).sin(), (tile as f32 * 0.71).cos(), 0);
            gl.rotate(tile as f32 / 7.0, 0.1, 0.2, 1);
            if tile == 12_345 {
                gl.line_width(-1)
            } else {
                gl.solid_cube(0.01)
            }
            gl.pop_matrix();
        }
    });
    assert!(trace.bytes <= MAX_BYTES, "{} bytes", trace.bytes);
    let count = |row: &String| {
        row.trim().strip_suffix(" left out").map(|gap| gap.replace(|c: char| !c.is_ascii_digit(), ""))
    };
    let calls: usize =
        trace.outline().iter().map(|row| count(row).map_or(1, |digits| digits.parse().unwrap())).sum();
    assert_eq!(calls, 100_000, "every call is shown, or counted in a gap");

    let mut page = Page::open(&trace.path);
    let notice = page.text("#thinned:not([hidden])");
    assert!(notice.contains("has 100,000 calls") && notice.contains("pictures for 19,999 draws"), "{notice}");
    page.press("w");
    assert_eq!([page.text("#call"), page.text(".note b")], ["line_width(-1)", "GL_INVALID_VALUE"]);
    assert!(page.texts(".row").len() < 100, "only the rows in view exist");
    page.press("End");
    assert!(page.shows(&gl.picture()));
}

#[test]
fn a_long_primitive_keeps_its_first_vertices_and_its_end() {
    let trace = traced(&mut canvas(), |gl| {
        gl.begin(GL_POINTS);
        (0..5000).for_each(|x| gl.vertex2(x, 0));
        gl.end();
    });
    assert_eq!(trace.outline()[200..], ["  vertex(199, 0, 0)", "  4,800 calls left out", "  end()"]);
}

#[test]
#[ignore = "needs Chromium"]
fn pictures_of_noise_fit_and_the_last_is_exact() {
    const SIDE: usize = 760;
    let mut gl = Gl::headless(SIDE, SIDE).unwrap();
    let mut seed = 1_u64;
    let trace = traced(&mut gl, |gl| {
        for _ in 0..3 {
            let mut next = || {
                seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
                (seed >> 32) as u32
            };
            let noise: Vec<u32> = (0..SIDE * SIDE).map(|_| next()).collect();
            gl.window_pos2(0, 0);
            gl.draw_pixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, bytemuck::cast_slice::<_, u8>(&noise));
        }
    });
    assert!(trace.bytes <= MAX_BYTES, "{} bytes", trace.bytes);
    let mut page = Page::open(&trace.path);
    assert_eq!(page.text("#thinned"), "There are 2 pictures for 3 draws.");
    page.press("Home Shift+ArrowRight");
    assert!(page.text("#caption").ends_with("The picture is 1 draw behind."));
    page.press("End");
    assert!(page.shows(&gl.picture()));
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_canvas_is_scaled_down_and_a_resize_is_mentioned() {
    let trace = traced(&mut canvas(), |gl| {
        gl.rect(0, 0, 1, 1);
        gl.load_identity();
        gl.resize(2001, 801).unwrap();
        gl.viewport(0, 0, 2001, 801);
        gl.color3(1, 0, 0);
        gl.rect(0, 0, 1, 1);
    });
    let mut page = Page::open(&trace.path);
    let notice = page.text("#thinned");
    assert!(notice.contains("scaled down to 1001 × 401") && notice.contains("changed size"), "{notice}");
    page.press("End");
    assert_eq!([page.pixel(1000, 0), page.pixel(0, 0)], [[255, 0, 0, 255], [0, 0, 0, 255]]);
}
