//! A `Gl` over a context that belongs to the user.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_void};
use std::sync::Arc;

use glstack::glow::{self, HasContext};
use glstack::prelude::*;

/// Some of each kind of state that a `Gl` changes as it draws.
///
/// # Safety
/// The context must be current.
unsafe fn state(raw: &glow::Context) -> Vec<[i32; 4]> {
    use glow::*;
    #[rustfmt::skip]
    let names = [
        ACTIVE_TEXTURE, ARRAY_BUFFER_BINDING, BLEND, BLEND_SRC_RGB, COLOR_WRITEMASK, CULL_FACE, CURRENT_PROGRAM,
        DEPTH_FUNC, DEPTH_TEST, DITHER, DRAW_FRAMEBUFFER_BINDING, PACK_ROW_LENGTH, PIXEL_UNPACK_BUFFER_BINDING,
        POLYGON_MODE, READ_FRAMEBUFFER_BINDING, RENDERBUFFER_BINDING, SCISSOR_BOX, SCISSOR_TEST,
        TEXTURE_BINDING_2D, UNIFORM_BUFFER_BINDING, UNPACK_ALIGNMENT, VERTEX_ARRAY_BINDING, VIEWPORT,
    ];
    let ask = |name| {
        let mut answer = [0; 4];
        // SAFETY: the caller's promise; no answer is longer than four numbers.
        unsafe { raw.get_parameter_i32_slice(name, &mut answer) };
        answer
    };
    names.map(ask).to_vec()
}

#[test]
fn it_draws_into_the_users_viewport_and_leaves_their_state_alone() {
    // Its context stays current, and its canvas of 8 × 8 stands for the user's framebuffer.
    let mut owner = Gl::headless(8, 8).unwrap();
    // SAFETY: the signature is EGL's, the owner's context is current throughout, and no call takes a pointer.
    unsafe {
        let egl = libloading::Library::new("libEGL.so.1").unwrap();
        let find =
            egl.get::<unsafe extern "C" fn(*const c_char) -> *const c_void>(b"eglGetProcAddress\0").unwrap();
        let load = |name: &CStr| find(name.as_ptr());
        let raw = Arc::new(glow::Context::from_loader_function_cstr(load));

        // Any of these would spoil the picture if it were left in force.
        [glow::BLEND, glow::CULL_FACE, glow::SCISSOR_TEST].into_iter().for_each(|switch| raw.enable(switch));
        raw.blend_func(glow::ZERO, glow::ZERO);
        raw.cull_face(glow::FRONT_AND_BACK);
        raw.scissor(0, 0, 1, 1);
        raw.color_mask(false, false, true, true);
        raw.polygon_mode(glow::FRONT_AND_BACK, glow::LINE);
        raw.pixel_store_i32(glow::UNPACK_ALIGNMENT, 8);
        raw.bind_buffer(glow::PIXEL_UNPACK_BUFFER, raw.create_buffer().ok());
        raw.active_texture(glow::TEXTURE2);
        raw.bind_texture(glow::TEXTURE_2D, raw.create_texture().ok());
        raw.viewport(4, 0, 4, 8);
        let before = state(&raw);

        let mut gl = Gl::from_glow(raw.clone(), load, 2, 4).unwrap();
        assert_eq!(state(&raw), before);
        gl.clear_color(0, 1, 0, 1);
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.create_texture(&Picture::from_rgba(1, 1, vec![255, 0, 0, 255]).unwrap());
        gl.enable(GL_TEXTURE_2D);
        gl.enable(GL_DEPTH_TEST);
        gl.rect(-1, 0, 1, 1);
        gl.swap_buffers();
        assert_eq!(gl.picture().pixel(0, 0), Some([255, 0, 0, 255]));
        assert_eq!(state(&raw), before);
        drop(gl);
        assert_eq!((state(&raw), raw.get_error()), (before, glow::NO_ERROR));
    }
    let shown = owner.picture();
    let pixels = [(3, 0), (4, 3), (7, 4)].map(|(x, y)| shown.pixel(x, y).unwrap());
    assert_eq!(pixels, [[0, 0, 0, 255], [255, 0, 0, 255], [0, 255, 0, 255]]);
}
