//! `gluSphere`.

use std::f64::consts::PI;

use super::{GLU_FLAT, GLU_SMOOTH, MAX_SLICES, Quadric, QuadricDrawStyle, around};
use crate::base::args::{Integer, Number};
use crate::base::enums::{GL_INVALID_VALUE, GL_LINE_STRIP, GL_POINTS, GL_TRIANGLE_FAN};
use crate::gl::Gl;

impl Gl {
    /// A sphere about the origin, with `slices` around the z axis and `stacks` along it.
    ///
    /// The texture's t runs from 0 at the pole on -z to 1 at the pole on +z, and s goes once
    /// around, anticlockwise from +y. A map of the world comes out the right way round.
    #[doc(alias = "gluSphere")]
    #[track_caller]
    pub fn sphere(
        &mut self,
        quadric: &Quadric,
        radius: impl Number,
        slices: impl Integer,
        stacks: impl Integer,
    ) {
        let radius = radius.into_f32();
        let [slices, stacks] = [slices.into_i32(), stacks.into_i32()].map(|count| count.min(MAX_SLICES));
        if !self.check_lengths("sphere", &[("radius", radius)])
            || !self.check_divisions("sphere", [("slices", slices, 2), ("stacks", stacks, 1)])
        {
            quadric.call_back(GL_INVALID_VALUE);
        } else {
            let sphere = Sphere { quadric, radius, slices, stacks };
            self.glu_shape("sphere", quadric, &[radius, slices as f32, stacks as f32], |gl| sphere.draw(gl));
        }
    }
}

/// Stacks are counted from the pole on +z.
struct Sphere<'a> {
    quadric: &'a Quadric,
    radius: f32,
    slices: i32,
    stacks: i32,
}

impl Sphere<'_> {
    fn draw(&self, gl: &mut Gl) {
        match self.quadric.style {
            // A pole has one s for each slice, so a texture rules out fans.
            QuadricDrawStyle::Fill if self.quadric.textured => {
                (0..self.stacks).for_each(|stack| self.band(gl, stack))
            }
            QuadricDrawStyle::Fill => {
                self.cap(gl, 0, 1);
                self.cap(gl, self.stacks, self.stacks - 1);
                (1..self.stacks - 1).for_each(|stack| self.band(gl, stack));
            }
            QuadricDrawStyle::Line | QuadricDrawStyle::Silhouette => self.lines(gl),
            QuadricDrawStyle::Point => gl.with_primitive(GL_POINTS, |gl| {
                for stack in 0..=self.stacks {
                    for slice in 0..self.slices {
                        self.normal(gl, slice as f32, stack as f32);
                        self.vertex(gl, slice, stack);
                    }
                }
            }),
        }
    }

    fn band(&self, gl: &mut Gl, stack: i32) {
        let lag = self.quadric.lag();
        self.quadric.band(gl, self.slices, [stack + 1, stack], |gl, slice, [first, second]| {
            if self.quadric.normals == GLU_SMOOTH {
                self.normal(gl, slice as f32, first as f32);
            }
            self.vertex(gl, slice, first);
            let latitude = if self.quadric.normals == GLU_FLAT { stack as f32 + lag } else { second as f32 };
            self.normal(gl, slice as f32 - lag, latitude);
            self.vertex(gl, slice, second);
        });
    }

    /// The fan of triangles from the stack `pole` to the stack `rim`.
    fn cap(&self, gl: &mut Gl, pole: i32, rim: i32) {
        let backwards = (pole < rim) == (self.quadric.facing() > 0.0);
        let lag = if backwards { -self.quadric.lag() } else { self.quadric.lag() };
        let latitude = rim as f32 + (pole - rim) as f32 * self.quadric.lag();
        gl.begin(GL_TRIANGLE_FAN);
        if self.quadric.normals == GLU_SMOOTH {
            self.normal(gl, 0.0, pole as f32);
        }
        self.vertex(gl, 0, pole);
        for step in 0..=self.slices {
            let slice = if backwards { self.slices - step } else { step };
            if !(self.quadric.normals == GLU_FLAT && backwards && step == 0) {
                self.normal(gl, slice as f32 - lag, latitude);
            }
            self.vertex(gl, slice, rim);
        }
        gl.end();
    }

    fn lines(&self, gl: &mut Gl) {
        let lag = self.quadric.lag();
        for stack in 1..self.stacks {
            gl.begin(GL_LINE_STRIP);
            for slice in 0..=self.slices {
                self.normal(gl, slice as f32 - lag, stack as f32);
                self.vertex(gl, slice, stack);
            }
            gl.end();
        }
        for slice in 0..self.slices {
            gl.begin(GL_LINE_STRIP);
            for stack in 0..=self.stacks {
                self.normal(gl, slice as f32, stack as f32 - lag);
                self.vertex(gl, slice, stack);
            }
            gl.end();
        }
    }

    fn point(&self, distance: f32, slice: f32, stack: f32) -> [f32; 3] {
        let (x, y) = around(slice, self.slices);
        let (sin, cos) = ((PI * f64::from(stack) / f64::from(self.stacks)) as f32).sin_cos();
        let from_axis = if stack == self.stacks as f32 { 0.0 } else { distance * sin };
        [from_axis * x, from_axis * y, distance * cos]
    }

    fn normal(&self, gl: &mut Gl, slice: f32, stack: f32) {
        self.quadric.normal(gl, self.point(self.quadric.facing(), slice, stack));
    }

    fn vertex(&self, gl: &mut Gl, slice: i32, stack: i32) {
        let (slice, stack) = (slice as f32, stack as f32);
        let texture = [1.0 - slice / self.slices as f32, 1.0 - stack / self.stacks as f32];
        self.quadric.vertex(gl, self.point(self.radius, slice, stack), texture);
    }
}
