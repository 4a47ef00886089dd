//! The keys that work in every window: Control, Shift and a letter.
//!
//! Coursework uses every plain key, F1 to F12 included, but hardly ever asks for the modifiers,
//! and without them GLUT cannot tell these chords from Control and the letter.

use super::event::Key;
use super::files::unused_name;
use super::program::Program;
use crate::explain::{Axes, Tracer};
use crate::gl::glut::constants::*;

pub(super) const CHORD: Modifiers = GLUT_ACTIVE_CTRL.union(GLUT_ACTIVE_SHIFT);

/// It acts on the window of this number.
pub(super) type Tool = fn(&mut Program, i32);

const TOOLS: &[(char, Tool)] =
    &[('s', save_screenshot), ('t', save_trace), ('a', toggle_axes), ('i', Program::toggle_inspector)];

/// The tool that this key press calls for. The `App` does not hear of such a press.
pub(super) fn find(key: Key, modifiers: Modifiers) -> Option<Tool> {
    let found = TOOLS.iter().find(|(letter, _)| modifiers == CHORD && key == Key::typed(*letter, CHORD));
    found.map(|(_, tool)| *tool)
}

fn save_trace(program: &mut Program, window: i32) {
    let Some(gl) = program.gl.switch_to(window) else { return };
    gl.with_observer(|tracer: &mut Tracer, _, _| tracer.trace_next_frame(unused_name("html")));
    gl.post_redisplay();
}

fn toggle_axes(program: &mut Program, window: i32) {
    let Some(gl) = program.gl.switch_to(window) else { return };
    gl.with_observer(|axes: &mut Axes, _, _| axes.toggle());
    gl.post_redisplay();
}

fn save_screenshot(program: &mut Program, window: i32) {
    let Some(picture) = program.shown(program.gl.windows().top_level(window)) else { return };
    let path = unused_name("png");
    match picture.save_png(&path) {
        Ok(()) => eprintln!("glstack: saved {}", path.display()),
        Err(error) => eprintln!("glstack: {error}"),
    }
}
