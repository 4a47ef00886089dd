//! A frame that makes, uses and deletes lists and textures, as a careless program's does.

use glstack::prelude::*;

use crate::calls::{Calls, TEXTURE_SIDE};

/// Enough for a list to be kept on the GPU rather than merged into the stream.
const LARGE_STRIP: u32 = 1_000;

/// No two frames make the same list or texture.
pub fn frame(gl: &mut Gl, number: u32) {
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.enable(GL_TEXTURE_2D);
    for vertices in [4, LARGE_STRIP] {
        let texture = gl.new_texture(&[number as u8; 3 * TEXTURE_SIDE * TEXTURE_SIDE]);
        let list = gl.with_list(|gl| {
            gl.begin(GL_TRIANGLE_STRIP);
            for i in 0..vertices {
                let (along, across) = (i as f32 / vertices as f32, (i % 2) as f32);
                gl.tex_coord2(along, across);
                gl.vertex2(along, 0.1 * across + 1e-5 * number as f32);
            }
            gl.end();
        });
        gl.call_list(list);
        gl.call_list(list);
        gl.delete_lists(list, 1);
        gl.delete_textures(1, [texture]);
    }
    Calls::finish(gl);
}
