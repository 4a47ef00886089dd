//! Running a program with and without its mistake.

use glstack::Warning;
use glstack::prelude::*;

pub fn watched() -> Gl {
    let mut gl = Gl::headless(32, 32).unwrap();
    gl.set_warnings(true);
    gl
}

/// Asserts that there is one warning, of this kind, with these words, at a line marked `// blamed`.
#[track_caller]
pub fn assert_only(warnings: &[Warning], kind: WarningKind, words: &str) {
    let [warning] = warnings else { panic!("wanted one {kind}, but got {warnings:#?}") };
    let source = std::fs::read_to_string(warning.file()).unwrap();
    let line = source.lines().nth(warning.line() as usize - 1).unwrap();
    assert!(warning.kind() == kind && warning.message().contains(words), "{warning}");
    assert!(line.ends_with("// blamed"), "{warning}\nblames {line}");
}

/// Runs one frame twice: with its mistake, which must be reported, and without, which must be silent.
#[track_caller]
pub fn twins(kind: WarningKind, words: &str, frame: impl Fn(&mut Gl, bool)) {
    twins_over(1, kind, words, frame);
}

#[track_caller]
pub fn twins_over(frames: u32, kind: WarningKind, words: &str, frame: impl Fn(&mut Gl, bool)) {
    assert_only(&run(frames, |gl| frame(gl, true)), kind, words);
    assert_eq!(run(frames, |gl| frame(gl, false)), []);
}

#[track_caller]
pub fn silent(frames: u32, frame: impl FnMut(&mut Gl)) {
    assert_eq!(run(frames, frame), []);
}

pub fn run(frames: u32, mut frame: impl FnMut(&mut Gl)) -> Vec<Warning> {
    let mut gl = watched();
    for _ in 0..frames {
        frame(&mut gl);
        gl.swap_buffers();
    }
    gl.warnings().to_vec()
}

#[track_caller]
pub fn square(gl: &mut Gl) {
    gl.rect(-0.5, -0.5, 0.5, 0.5);
}

/// A lens that sees from 1 to 20 along −z, and an identity modelview.
pub fn lens(gl: &mut Gl) {
    gl.matrix_mode(GL_PROJECTION);
    gl.load_identity();
    gl.perspective(90, 1, 1, 20);
    gl.matrix_mode(GL_MODELVIEW);
    gl.load_identity();
}

pub fn light(gl: &mut Gl) {
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
}

/// Runs one frame twice: with an oversight, which must get one hint with these words and no warning,
/// and without, which must get neither.
#[track_caller]
pub fn hinted(words: &str, frame: impl Fn(&mut Gl, bool)) {
    for is_wrong in [true, false] {
        let mut gl = watched();
        for _ in 0..3 {
            frame(&mut gl, is_wrong);
            gl.swap_buffers();
        }
        assert_eq!(gl.warnings(), []);
        let named = gl.hints().iter().filter(|hint| hint.message().contains(words)).count();
        assert_eq!([named, gl.hints().len()], [usize::from(is_wrong); 2], "{words}: {:#?}", gl.hints());
    }
}

/// Clears, and looks down on the origin from (1, 2, 3) with the depth test on.
pub fn stage(gl: &mut Gl) {
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl.enable(GL_DEPTH_TEST);
    lens(gl);
    gl.look_at(1, 2, 3, 0, 0, 0, 0, 1, 0);
}
