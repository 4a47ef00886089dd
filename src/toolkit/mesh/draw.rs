//! Handing a mesh to OpenGL.

use super::Mesh;
use crate::base::enums::*;
use crate::gl::Gl;

impl Mesh {
    /// Draws the triangles with the current matrices, colour and material. They are compiled the
    /// first time, as a display list is.
    ///
    /// [Colours of its own](Self::with_colors) are lit too, and leave the current colour as it was.
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl) {
        let compiled = self.0.compiled.get_or_init(|| gl.record(|gl| self.emit(gl, Some(1.0))));
        gl.replay(compiled);
    }

    /// Makes the calls, with this alpha for colours of its own, or with `None`, without them.
    pub(crate) fn emit(&self, gl: &mut Gl, alpha: Option<f32>) {
        let colors = self.colors().zip(alpha);
        if colors.is_some() {
            gl.push_attrib(GL_CURRENT_BIT | GL_LIGHTING_BIT);
            gl.color_material(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE);
            gl.enable(GL_COLOR_MATERIAL);
        }
        gl.begin(GL_TRIANGLES);
        for vertex in self.triangles().as_flattened().iter().map(|&vertex| vertex as usize) {
            if let Some(tex_coords) = self.tex_coords() {
                gl.tex_coord2v(tex_coords[vertex]);
            }
            if let Some((colors, alpha)) = colors {
                let [red, green, blue] = colors[vertex];
                gl.color4(red, green, blue, alpha);
            }
            gl.normal3v(self.normals()[vertex]);
            gl.vertex3v(self.positions()[vertex]);
        }
        gl.end();
        if colors.is_some() {
            gl.pop_attrib();
        }
    }
}
