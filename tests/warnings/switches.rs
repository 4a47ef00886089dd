//! Switching warnings, what they print, and what they cost.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::process::Command;

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

fn three_mistakes(gl: &mut Gl) {
    gl.call_list(9);
    gl.point_size(0);
    gl.push_matrix();
}

#[test]
fn kinds_are_switched_together_or_one_by_one() {
    let kinds = |switch: fn(&mut Gl)| {
        let warnings = run(2, |gl| {
            switch(gl);
            three_mistakes(gl);
        });
        warnings.iter().map(|warning| warning.kind()).collect::<Vec<_>>()
    };
    assert_eq!(kinds(|_| {}), [MissingList, Error, MissingPop]);
    assert_eq!(kinds(|gl| gl.set_warnings(false)), [Error]);
    assert_eq!(kinds(|gl| gl.set_warning(MissingList, false)), [Error, MissingPop]);
    assert_eq!(kinds(|gl| gl.set_warning(Error, false)), [MissingList, MissingPop]);
}

#[test]
fn warnings_may_be_switched_on_amid_pushes() {
    let mut gl = watched();
    gl.set_warnings(false);
    gl.with_matrix(|gl| gl.with_canvas(4, 4, |gl| gl.with_attrib(GL_ENABLE_BIT, |gl| gl.set_warnings(true))));
    gl.with_matrix(square);
    gl.swap_buffers();
    assert_eq!(gl.warnings(), []);
}

/// Runs this test again in a process of its own, where it makes three mistakes and never swaps.
#[test]
fn the_variable_chooses_what_is_printed() {
    if std::env::var_os("MAKE_MISTAKES").is_some() {
        return Gl::headless(8, 8)
            .map_or_else(|error| eprintln!("{error}"), |mut gl| three_mistakes(&mut gl));
    }
    let printed = |value: &str| {
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.args(["--exact", "switches::the_variable_chooses_what_is_printed", "--nocapture"]);
        let output = child.env("MAKE_MISTAKES", "1").env("GLSTACK_WARNINGS", value).output().unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    let which = |value| {
        let text = printed(value);
        ["(missing-list) at tests", "GL_INVALID_VALUE at tests", "(missing-pop) at tests"]
            .map(|words| text.contains(words))
    };
    assert_eq!(which(""), [cfg!(debug_assertions), true, cfg!(debug_assertions)]);
    assert_eq!(which("0"), [false, true, false]);
    assert_eq!(which("1, -missing-list"), [false, true, true]);
    assert_eq!(which("0,missing-list"), [true, true, false]);
    let complaint = printed("1,-missing_pop");
    assert!(complaint.contains("\"-missing_pop\"") && complaint.contains("missing-pop, "), "{complaint}");
}

#[test]
fn the_manual_has_every_kind() {
    let manual = include_str!("../../docs/warnings.md");
    for kind in WarningKind::ALL {
        assert!(manual.contains(&format!("| `{kind}` |")), "{kind}");
    }
    for kind in HintKind::ALL {
        assert!(manual.contains(&format!("| `{kind}` |")), "{kind}");
    }
}

/// Runs this test again in a process of its own, where three lines make one mistake.
#[test]
fn a_remedy_and_a_hint_are_printed_once() {
    if std::env::var_os("MAKE_MISTAKES").is_some() {
        let warnings = run(3, |gl| {
            gl.line_stipple(1, 0x0F0F);
            light(gl);
            gl.load_identity();
            gl.scale(0.5, 0.5, 0.5);
            gl.wire_sphere(1, 4, 4);
            gl.scale(0.5, 0.5, 0.5);
            gl.wire_sphere(1, 4, 4);
        });
        return assert_eq!(warnings.len(), 2);
    }
    let counts = |hints: &str| {
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.args(["--exact", "switches::a_remedy_and_a_hint_are_printed_once", "--nocapture"]);
        let output = child.env("MAKE_MISTAKES", "1").env("GLSTACK_HINTS", hints).output().unwrap();
        let text = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{text}");
        ["(scaled-normals)", "hint (not-enabled)"].map(|words| text.matches(words).count())
    };
    assert_eq!([counts(""), counts("0"), counts("1,-not-enabled")], [[1, 1], [1, 0], [1, 0]]);
}

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: as above.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_steady_frame_allocates_nothing_even_with_mistakes_in_it() {
    let mut gl = watched();
    let mut frame = || {
        let before = ALLOCATIONS.get();
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.enable(GL_DEPTH_TEST);
        light(&mut gl);
        gl.call_list(9);
        gl.push_matrix();
        for size in [0.5, 2.0] {
            gl.with_matrix(|gl| {
                gl.scale(size, size, size);
                gl.color3(size, 0, 0);
                gl.solid_cube(0.5);
                square(gl);
            });
        }
        gl.swap_buffers();
        ALLOCATIONS.get() - before
    };
    // The stack itself grows with the leaked pushes, until it doubles at the 33rd.
    let counts: Vec<_> = (0..28).map(|_| frame()).collect();
    assert!(counts[0] > 0 && counts[20..] == [0; 8], "{counts:?}");
    assert_eq!(gl.warnings().len(), 5, "{:#?}", gl.warnings());
}
