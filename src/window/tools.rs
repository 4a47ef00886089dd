//! The keys that work in every window: Control, Shift and a letter.
//!
//! Coursework uses every plain key, F1 to F12 included, but hardly ever asks for the modifiers,
//! and without them GLUT cannot tell these chords from Control and the letter.

use super::event::Key;
use super::files::unused_name;
use crate::explain::{Axes, Tracer};
use crate::gl::Gl;
use crate::gl::glut::constants::*;

const CHORD: Modifiers = GLUT_ACTIVE_CTRL.union(GLUT_ACTIVE_SHIFT);

type Tool = fn(&mut Gl);

const TOOLS: &[(char, Tool)] = &[('s', save_screenshot), ('t', save_trace), ('a', toggle_axes)];

/// The tool that this key press calls for. The `App` does not hear of such a press.
pub(super) fn find(key: Key, modifiers: Modifiers) -> Option<Tool> {
    let found = TOOLS.iter().find(|(letter, _)| modifiers == CHORD && key == Key::typed(*letter, CHORD));
    found.map(|(_, tool)| *tool)
}

fn save_trace(gl: &mut Gl) {
    gl.with_observer(|tracer: &mut Tracer, _, _| tracer.trace_next_frame(unused_name("html")));
    gl.post_redisplay();
}

fn toggle_axes(gl: &mut Gl) {
    gl.with_observer(|axes: &mut Axes, _, _| axes.toggle());
    gl.post_redisplay();
}

fn save_screenshot(gl: &mut Gl) {
    let path = unused_name("png");
    match gl.picture_with_overlay().save_png(&path) {
        Ok(()) => eprintln!("glstack: saved {}", path.display()),
        Err(error) => eprintln!("glstack: {error}"),
    }
}
