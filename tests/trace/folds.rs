//! What the page shows first: the step that it opens at, and the rows that stand for what repeats.

use glstack::prelude::*;

use crate::browser::Page;
use crate::support::*;

#[test]
#[ignore = "needs Chromium"]
fn the_page_opens_on_the_finished_model_and_not_on_its_caption() {
    let trace = traced(&mut canvas(), |gl| {
        arm(gl);
        gl.rect(5, 5, 6, 6);
        gl.window_pos2(0, 0);
        gl.bitmap_string(GLUT_BITMAP_8_BY_13, "an arm");
        gl.clear(GL_COLOR_BUFFER_BIT);
    });
    let mut page = Page::open(&trace.path);
    assert_eq!(page.text(".line.current").trim(), "gl.rect(0, -0.1, 0.8, 0.1);");
    assert_eq!([page.pixel(40, 50), page.pixel(75, 20)], [[255, 0, 0, 255], [0, 255, 0, 255]]);
    page.eval(
        "new Promise(done => { addEventListener('hashchange', done); location.hash = 0 }).then(() => 0)",
    );
    assert_eq!(page.text("#call"), "start of the frame");
}

#[test]
#[ignore = "needs Chromium"]
fn a_frame_that_draws_nothing_opens_on_its_last_call_or_says_that_it_has_none() {
    let opened = |draw: fn(&mut Gl), selector| Page::open(&traced(&mut canvas(), draw).path).text(selector);
    assert_eq!(opened(|gl| gl.load_identity(), ".line mark"), "load_identity");
    assert_eq!(opened(|_| {}, "#source"), "This frame made no calls.");
}

#[test]
#[ignore = "needs Chromium"]
fn what_repeats_is_one_row_that_the_keys_and_the_mouse_can_enter() {
    let trace = traced(&mut canvas(), |gl| {
        for tile in 0..10 {
            gl.line_width(if tile == 6 { -1 } else { 1 });
            gl.rect(tile as f32 / 10.0, 0, 1, 1);
        }
        for side in [-1, 1] {
            gl.with_label("arm", |gl| gl.rect(0, 0, side, -1));
        }
    });
    let mut page = Page::open(&trace.path);
    let rows = ["start of the frame", "10 × rect", "arm", "rect(…)", "arm", "rect(…)", "end of the frame"];
    assert_eq!(page.texts(".row .text"), rows);
    assert_eq!(page.texts(".row:has(.mark.error) .text"), ["10 × rect"]);
    page.press("Home ArrowDown");
    assert_eq!(page.text("#call"), "arm");
    page.press("ArrowUp");
    assert_eq!(page.text("#call"), "start of the frame");
    for step in 1..=20 {
        page.press("ArrowRight");
        assert_eq!(page.text("#position"), format!("{step} / 25"));
        assert_eq!(page.text(".row.current .text"), page.text("#call"));
    }
    page.press("w");
    assert_eq!(page.texts(".row .text")[1..5], ["10 × rect", "line_width(-1)", "rect(…)", "arm"]);
    assert_eq!(page.text(".row:has(.count) .aside"), "number 7");
    page.click(".row:has(.count)", 0.5);
    assert_eq!(page.texts(".row").len(), rows.len() + 20);
    page.click(".row:has(.count)", 0.5);
    assert_eq!(page.texts(".row").len(), rows.len() + 2);
}

#[test]
#[ignore = "needs Chromium"]
fn only_like_labels_are_folded_and_a_fold_is_indented_with_its_steps() {
    let trace = traced(&mut canvas(), |gl| {
        gl.with_matrix(|gl| {
            for name in ["head", "torso", "tail", "leg 1", "leg 2", "leg 3"] {
                gl.with_label(name, |gl| gl.load_identity());
            }
        })
    });
    let mut page = Page::open(&trace.path);
    assert_eq!(page.texts(".row[aria-level='2'] .is-label"), ["head", "torso", "tail", "3 × leg 1"]);
}
