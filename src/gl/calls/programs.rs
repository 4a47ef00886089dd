//! The user's own shaders.

use std::sync::Arc;

use super::reused;
use crate::base::Result;
use crate::base::args::{Slice, Uniform};
use crate::commands::Command;
use crate::gl::Gl;
use crate::render::{self, Program};

/// # Your own shaders
impl Gl {
    /// Compiles a GLSL 330 program that draws in place of fixed function, fed by the stacks, by `begin`
    /// and `end`, and by lists.
    ///
    /// Declare whichever of these you need:
    ///
    /// | in the vertex shader | uniforms |
    /// |---|---|
    /// | `in vec4 position` | `mat4 modelview`, `projection`, `modelview_projection` |
    /// | `in vec4 color` | `mat4 texture_matrix` |
    /// | `in vec3 normal` | `mat3 normal_matrix` |
    /// | `in vec4 tex_coord` | `float point_size`, for `gl_PointSize` |
    ///
    /// An input may have fewer components, and one of another name needs a `layout(location = …)`: they
    /// are 0 to 3 in that order. The depth, stencil and scissor tests, culling and blending still apply.
    /// Lighting, texturing, fog, clip planes, the alpha test, stipples and wide lines do not.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// let program = gl.create_program(
    ///     "#version 330
    ///      in vec4 position;
    ///      uniform mat4 modelview, projection;
    ///      void main() { gl_Position = projection * modelview * position; }",
    ///     "#version 330
    ///      uniform vec3 tint;
    ///      out vec4 fragment;
    ///      void main() { fragment = vec4(tint, 1); }",
    /// )?;
    /// gl.use_program(&program);
    /// gl.uniform(&program, "tint", [0, 1, 1]);
    /// gl.rect(-1, -1, 1, 1);
    /// gl.use_program(None);
    /// assert_eq!(gl.picture().pixel(4, 4), Some([0, 255, 255, 255]));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it does not compile or link, with the driver's own words; or if it has an input or a uniform
    /// that nothing can feed.
    #[doc(alias("glCreateProgram", "glCreateShader", "glShaderSource", "glCompileShader"))]
    #[doc(alias("glAttachShader", "glLinkProgram"))]
    pub fn create_program(&mut self, vertex_shader: &str, fragment_shader: &str) -> Result<Program> {
        self.renderer.create_program(vertex_shader, fragment_shader)
    }

    /// Draws with a program from now on, or with fixed function again after `None`.
    #[doc(alias = "glUseProgram")]
    #[track_caller]
    pub fn use_program<'a>(&mut self, program: impl Into<Option<&'a Program>>) {
        self.issue(Command::UseProgram(program.into().cloned()));
    }

    /// The program in use, if any.
    pub fn current_program(&self) -> Option<Program> {
        self.renderer.program.clone()
    }

    /// Sets one of a program's uniforms, by name: a number, a vector, a matrix or an array of them. The
    /// program need not be in use.
    #[doc(alias("glGetUniformLocation", "glUniform1f", "glUniform2f", "glUniform3f", "glUniform4f"))]
    #[doc(alias("glUniform1i", "glUniform3fv", "glUniform4fv", "glUniformMatrix3fv"))]
    #[doc(alias = "glUniformMatrix4fv")]
    #[track_caller]
    pub fn uniform(&mut self, program: &Program, name: &str, value: impl Uniform) {
        let uniform = self.named_numbers(name, value.numbers());
        self.issue(Command::Uniform(program.clone(), uniform));
    }

    /// Gives one of a program's samplers a texture. A sampler that is given none reads the one bound to
    /// `GL_TEXTURE_2D`.
    #[track_caller]
    pub fn uniform_texture(&mut self, program: &Program, name: &str, texture: u32) {
        let uniform = self.named_numbers(name, Slice::EMPTY);
        self.issue(Command::UniformTexture(program.clone(), uniform, texture));
    }

    fn named_numbers(&mut self, name: &str, numbers: Slice<'_>) -> Arc<render::Uniform> {
        let render::Uniform { name: copy, floats, integers } = reused(&mut self.scratch.uniform);
        name.clone_into(copy);
        floats.clear();
        integers.clear();
        for number in (0..numbers.len()).map(|place| numbers.get(place)) {
            floats.push(number as f32);
            integers.push(number as i64 as u32);
        }
        self.scratch.uniform.clone()
    }
}
