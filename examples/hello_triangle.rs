//! The first program: a triangle whose corners' colours blend.

use glstack::prelude::*;

fn display(gl: &mut Gl) {
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.begin(GL_TRIANGLES);
    gl.color3(1, 0, 0);
    gl.vertex2(-0.8, -0.7);
    gl.color3(0, 1, 0);
    gl.vertex2(0.8, -0.7);
    gl.color3(0, 0, 1);
    gl.vertex2(0, 0.7);
    gl.end();
}

fn main() -> glstack::Result<()> {
    Window::new("Hello, triangle").size(500, 500).run(display)
}
