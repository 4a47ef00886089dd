//! Handing a mesh to OpenGL.

use super::Mesh;
use crate::base::enums::GL_TRIANGLES;
use crate::gl::Gl;

impl Mesh {
    /// Draws the triangles with the current matrices, colour and material. They are compiled the
    /// first time, as a display list is.
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl) {
        let compiled = self.0.compiled.get_or_init(|| {
            gl.record(|gl| {
                gl.begin(GL_TRIANGLES);
                for &vertex in self.triangles().as_flattened() {
                    if let Some(tex_coords) = self.tex_coords() {
                        gl.tex_coord2v(tex_coords[vertex as usize]);
                    }
                    gl.normal3v(self.normals()[vertex as usize]);
                    gl.vertex3v(self.positions()[vertex as usize]);
                }
                gl.end();
            })
        });
        gl.replay(compiled);
    }
}
