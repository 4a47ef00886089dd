//! Small steps that scenes and shadows share, made of the public calls.

use std::cell::Cell;

use cgmath::Matrix4;

use crate::base::enums::*;
use crate::gl::Gl;

pub(crate) fn floats<const N: usize>(gl: &mut Gl, name: Query) -> [f32; N] {
    let mut numbers = [0.0; N];
    gl.get_floatv(name, &mut numbers);
    numbers
}

/// Runs `draw` in the mode `GL_MODELVIEW` and the first texture unit, and undoes whatever it sets.
pub(crate) fn isolated<R>(gl: &mut Gl, draw: impl FnOnce(&mut Gl) -> R) -> R {
    let (stacks, program) = ([GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW], gl.current_program());
    gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
        choose_first_unit(gl);
        for mode in stacks {
            gl.matrix_mode(mode);
            gl.push_matrix();
        }
        let result = draw(gl);
        choose_first_unit(gl);
        for mode in stacks {
            gl.matrix_mode(mode);
            gl.pop_matrix();
        }
        if gl.current_program() != program {
            gl.use_program(program.as_ref());
        }
        result
    })
}

fn choose_first_unit(gl: &mut Gl) {
    if gl.may_have_upper_units() {
        gl.active_texture(GL_TEXTURE0);
    }
}

/// Switches texturing off in every unit, and leaves the first one active.
pub(crate) fn disable_textures(gl: &mut Gl) {
    let units = if gl.may_have_upper_units() { TextureUnit::ALL } else { &[GL_TEXTURE0] };
    for &unit in units.iter().rev() {
        gl.active_texture(unit);
        TextureTarget::KINDS.into_iter().for_each(|kind| gl.disable(kind));
    }
}

/// Runs `draw` with another matrix on top of one stack, in the mode `GL_MODELVIEW`.
pub(crate) fn with_loaded(gl: &mut Gl, mode: MatrixMode, matrix: Matrix4<f64>, draw: impl FnOnce(&mut Gl)) {
    gl.matrix_mode(mode);
    gl.push_matrix();
    gl.load_matrix(matrix);
    gl.matrix_mode(GL_MODELVIEW);
    draw(gl);
    gl.matrix_mode(mode);
    gl.pop_matrix();
    gl.matrix_mode(GL_MODELVIEW);
}

/// Clears the depth buffer, and has the nearest surface win in the usual way.
pub(crate) fn reset_depth(gl: &mut Gl) {
    gl.enable(GL_DEPTH_TEST);
    gl.depth_func(GL_LESS);
    gl.depth_mask(true);
    gl.depth_range(0, 1);
    gl.clear_depth(1);
    gl.clear(GL_DEPTH_BUFFER_BIT);
}

/// Has the bound texture do without mipmaps and repetition.
pub(crate) fn set_sampling(gl: &mut Gl, filter: TextureFilter) {
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

thread_local! {
    /// A `Gl` stays on its thread, and so do the closures that it is lent to.
    static NEEDS_TRUE_DEPTHS: Cell<bool> = const { Cell::new(false) };
}

/// Runs a pass whose depths will be read back, so that scenes put no flat impostor in it.
pub(crate) fn with_true_depths(pass: impl FnOnce()) {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            NEEDS_TRUE_DEPTHS.set(self.0);
        }
    }
    let _before = Restore(NEEDS_TRUE_DEPTHS.replace(true));
    pass();
}

pub(crate) fn needs_true_depths() -> bool {
    NEEDS_TRUE_DEPTHS.get()
}
