//! The page, as a reader uses it.

use glstack::prelude::*;

use crate::browser::Page;
use crate::support::*;

const BLACK: [u8; 4] = [0, 0, 0, 255];
const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];

#[test]
#[ignore = "needs Chromium"]
fn the_keys_step_through_calls_pictures_and_stacks() {
    let mut gl = canvas();
    let mut page = Page::open(&traced(&mut gl, arm).path);
    page.press("Home");
    assert_eq!(page.text("#call"), "start of the frame");
    page.press("ArrowLeft ArrowRight ArrowRight ArrowRight ArrowRight");
    assert_eq!(page.text("#call"), "translate(-0.5, 0, 0)");
    assert_eq!(page.pixel(40, 50), BLACK);

    page.press("Shift+ArrowRight");
    assert_eq!(page.text("#call"), "rect(…)");
    assert_eq!([page.pixel(40, 50), page.pixel(75, 20)], [RED, BLACK]);

    page.press("ArrowRight ArrowRight ArrowRight");
    assert_eq!(page.text(".line.current").trim(), "gl.rotate(90, 0, 0, 1); // the elbow");
    assert_eq!(page.text(".line mark"), "rotate");
    assert!(page.text("#site").starts_with("tests/trace/support.rs:"));
    assert_eq!(page.texts(".product"), ["T(−0.5, 0, 0) · T(1, 0, 0) · R(90°, z)", "T(−0.5, 0, 0)", "I", "I"]);
    assert_eq!(page.texts(".active + .level .matrix span").join(" "), "0 −1 0 0.5 1 0 0 0 0 0 1 0 0 0 0 1");
    assert_eq!(page.texts(".level:has(.is-label) :is(.depth, .is-label)"), ["2", "arm"]);

    // The local origin is at the elbow, with x pointing up the forearm and y back along the arm.
    let mut place = |selector: &str| -> [f32; 2] {
        let script = format!(
            "{{ const a = document.querySelector('#axes .current {selector}').getBoundingClientRect(), b = picture.getBoundingClientRect();
                [(a.x + a.width / 2 - b.x) / b.width, (a.y + a.height / 2 - b.y) / b.height].map(share => Math.round(100 * share)) }}"
        );
        serde_json::from_value(page.eval(&script)).unwrap()
    };
    assert_eq!(place(".origin"), [75.0, 50.0]);
    assert!(matches!(place(".x .head"), [75.0, ..45.0]));
    assert!(matches!(place(".y .head"), [..70.0, 50.0]));

    page.press("End");
    assert_eq!(page.pixel(75, 20), GREEN);
    assert!(page.shows(&gl.picture()));
    page.press("Shift+ArrowLeft ArrowLeft");
    assert_eq!([page.pixel(40, 50), page.pixel(75, 20)], [RED, BLACK]);
    page.press("Home ArrowDown ArrowDown ArrowDown");
    assert_eq!(page.text("#call"), "end of the frame");
    page.press("ArrowUp");
    assert_eq!(page.text("#call"), "arm");
    page.click("#play", 0.5);
    let ended = "new Promise(done => setInterval(() => $('play').ariaPressed == 'false' && done(), 20))";
    page.eval("goTo(steps.length - 2)");
    page.eval(ended);
    assert_eq!(page.text("#call"), "end of the frame", "play runs to the end, and stops");
    assert_eq!(page.events("Network.requestWillBeSent").len(), 1, "it asks for nothing but itself");
}

#[test]
#[ignore = "needs Chromium"]
fn the_mouse_moves_the_slider_opens_lists_and_finds_errors() {
    let mut gl = canvas();
    let list = gl.with_list(|gl| {
        gl.translate(1, 0, 0);
        gl.pop_matrix();
    });
    let mut page = Page::open(&traced(&mut gl, |gl| gl.call_list(list)).path);
    page.press("Home");
    assert_eq!(page.texts(".row .text"), ["start of the frame", "call_list(1)", "end of the frame"]);
    assert_eq!(page.texts(".row:has(.mark.error) .text"), ["call_list(1)"]);
    page.click(".row[aria-expanded] .twist", 0.5);
    assert_eq!(page.texts(".row:has(.guide) .text"), ["translate(1, 0, 0)", "pop_matrix()"]);

    page.click("#slider", 0.5);
    assert_eq!(
        [page.text("#position"), page.text(".row.current .text"), page.text("#notes")],
        ["2 / 4", "translate(1, 0, 0)", ""]
    );
    page.press("ArrowLeft");
    assert_eq!(page.text("#position"), "1 / 4", "a key moves one step, even with the slider in focus");
    page.click("#next-note", 0.5);
    assert_eq!([page.text("#call"), page.text(".note b")], ["pop_matrix()", "GL_STACK_UNDERFLOW"]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_keys_pass_over_a_long_primitive_until_it_is_opened() {
    let trace = traced(&mut canvas(), |gl| {
        gl.begin(GL_POINTS);
        (0..50).for_each(|x| gl.vertex2(x as f32 / 50.0, 0));
        gl.end();
    });
    let mut page = Page::open(&trace.path);
    page.press("Home ArrowRight ArrowRight");
    assert_eq!([page.text("#call"), page.text(".row.current .text")], ["end()", "begin(GL_POINTS)"]);
    assert_eq!(page.texts(".vertex").len(), 50);
    page.press("ArrowLeft Enter ArrowRight ArrowRight");
    assert_eq!(page.text(".row.current .text"), "vertex(0.02, 0, 0)");
    assert_eq!(page.texts(".vertex").len(), 2);
}

#[test]
#[ignore = "needs Chromium"]
fn labels_and_source_stay_text_whatever_they_hold() {
    let labels = [
        "</script><script>window.ran = 1</script>",
        "<img src=x onerror='window.ran = 1'><!--<script>",
        "\"'\\ &amp; ${x} `{data}` {pictures} {script}",
        "腕 🦾",
        "",
    ];
    let trace = traced(&mut canvas(), |gl| {
        for label in labels {
            gl.with_label(label, |gl| gl.load_identity()); // </script><img src=x onerror='window.ran = 1'> 🦾
        }
    });
    let mut page = Page::open(&trace.path);
    page.press("Home");
    for label in labels {
        page.press("ArrowRight");
        assert_eq!(
            [page.text("#call"), page.text(".row.current .text"), page.text(".level .is-label")],
            [label; 3]
        );
        page.press("ArrowRight");
        assert!(page.text(".line.current").ends_with("// </script><img src=x onerror='window.ran = 1'> 🦾"));
    }
    assert_eq!(
        page.eval("[window.ran ?? 0, document.images.length, document.scripts.length].join()"),
        "0,0,3"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn no_label_moves_anything_on_the_page() {
    let labels = [
        "plain".to_owned(),
        "W".repeat(1_000_000),
        "﷽ ".repeat(500),
        "a\n\t\r\u{2028}\u{85}".repeat(50),
        format!("z{}", "\u{301}\u{489}\u{316}".repeat(5000)),
        "\u{202E}\u{2067}يد 🦾 ཧྐྵྨླྺྼྻྂ".to_owned(),
    ];
    let trace = traced(&mut canvas(), |gl| {
        labels.iter().for_each(|label| gl.with_label(label, |gl| gl.load_identity()))
    });
    let mut page = Page::open(&trace.path);
    let layout = "[document.documentElement.scrollWidth, ...[...document.querySelectorAll('#now, #easel, .row, .level, .panel')]
        .map(node => node.getBoundingClientRect().toJSON())]";
    let spills = "[...document.querySelectorAll('.row > .text')].some(text => {
        const [own, row] = [text, text.parentNode].map(node => node.getBoundingClientRect());
        return own.top < row.top || own.bottom > row.bottom || own.right > row.right })";
    page.press("Home ArrowRight");
    let plain = page.eval(layout);
    for _ in &labels[1..] {
        page.press("ArrowDown");
        assert_eq!(page.eval(layout), plain, "{}", page.text("#call"));
        assert_eq!(page.eval(spills), false);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn every_step_of_a_frame_with_broken_matrices_can_be_shown() {
    let trace = traced(&mut canvas(), |gl| {
        (0..20).for_each(|_| gl.push_matrix());
        (0..30).for_each(|_| gl.translate(0, 0, 0.1));
        gl.scale(0, 0, 0);
        gl.with_canvas(4, 4, |gl| gl.rect(0, 0, 1, 1));
        gl.translate(f32::NAN, f32::INFINITY, -1e30);
        gl.matrix_mode(GL_TEXTURE);
        gl.load_matrix([f32::NEG_INFINITY; 16]);
        gl.viewport(0, 0, 0, 0);
        gl.begin(GL_LINES);
        gl.vertex4(1, 1, 1, 0);
    });
    let mut page = Page::open(&trace.path);
    page.eval("steps.forEach(step => goTo(step.index))");
    assert!(page.texts(".product")[0].starts_with("T(0, 0, 0.1) · (16 more) · T(0, 0, 0.1)"));
    assert_eq!(page.texts(".active + .level .broken"), ["−∞"; 16]);
    page.click(".hidden-levels", 0.5);
    assert_eq!(page.texts(".level").len(), 21 + 1 + 1);
}
