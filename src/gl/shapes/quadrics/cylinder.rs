//! `gluCylinder`.

use super::{Circle, GLU_LINE, MAX_SLICES, Quadric, QuadricDrawStyle};
use crate::base::args::{Integer, Number};
use crate::base::enums::{GL_INVALID_VALUE, GL_LINE_STRIP, GL_POINTS};
use crate::gl::Gl;

impl Gl {
    /// An open tube with radius `base` at z = 0 and radius `top` at z = `height`. A `top` of 0 makes
    /// a cone. Close the ends with [`disk`](Self::disk).
    ///
    /// The texture's t runs from 0 at the base to 1 at the top, and s goes once around,
    /// anticlockwise from +y.
    #[doc(alias = "gluCylinder")]
    #[track_caller]
    pub fn cylinder(
        &mut self,
        quadric: &Quadric,
        base: impl Number,
        top: impl Number,
        height: impl Number,
        slices: impl Integer,
        stacks: impl Integer,
    ) {
        let (base, top, height) = (base.into_f32(), top.into_f32(), height.into_f32());
        let (slices, stacks) = (slices.into_i32().min(MAX_SLICES), stacks.into_i32());
        let has_surface = height != 0.0 || base != top;
        if !self.check_lengths("cylinder", &[("base radius", base), ("top radius", top), ("height", height)])
            || !self.check_divisions("cylinder", [("slices", slices, 2), ("stacks", stacks, 1)])
        {
            quadric.call_back(GL_INVALID_VALUE);
        } else if has_surface {
            let arguments = [base, top, height, slices as f32, stacks as f32];
            self.glu_shape("cylinder", quadric, &arguments, |gl| {
                let slant = (base - top).hypot(height);
                Cylinder { quadric, base, top, height, slant, slices, stacks, circle: Circle::new(slices) }
                    .draw(gl)
            });
        }
    }
}

struct Cylinder<'a> {
    quadric: &'a Quadric,
    base: f32,
    top: f32,
    height: f32,
    slant: f32,
    circle: Circle,
    slices: i32,
    stacks: i32,
}

impl Cylinder<'_> {
    fn draw(&self, gl: &mut Gl) {
        match self.quadric.style {
            QuadricDrawStyle::Fill => {
                for stack in 0..self.stacks {
                    self.quadric.band(gl, self.slices, [stack, stack + 1], |gl, slice, stacks| {
                        self.quadric.normal(gl, self.normal(slice as f32 - self.quadric.lag()));
                        stacks.into_iter().for_each(|stack| self.vertex(gl, slice, stack));
                    });
                }
            }
            QuadricDrawStyle::Line | QuadricDrawStyle::Silhouette => self.lines(gl),
            QuadricDrawStyle::Point => gl.with_primitive(GL_POINTS, |gl| {
                for slice in 0..self.slices {
                    self.quadric.normal(gl, self.normal(slice as f32));
                    self.meridian(gl, slice);
                }
            }),
        }
    }

    fn lines(&self, gl: &mut Gl) {
        let between_ends = (1..self.stacks).filter(|_| self.quadric.style == GLU_LINE);
        for stack in between_ends.chain([0, self.stacks]) {
            gl.begin(GL_LINE_STRIP);
            for slice in 0..=self.slices {
                self.quadric.normal(gl, self.normal(slice as f32 - self.quadric.lag()));
                self.vertex(gl, slice, stack);
            }
            gl.end();
        }
        for slice in 0..self.slices {
            let [x, y, _] = self.normal(slice as f32);
            self.quadric.normal(gl, [x, y, 0.0]);
            gl.with_primitive(GL_LINE_STRIP, |gl| self.meridian(gl, slice));
        }
    }

    fn meridian(&self, gl: &mut Gl, slice: i32) {
        (0..=self.stacks).for_each(|stack| self.vertex(gl, slice, stack));
    }

    /// `GLU_INSIDE` turns a normal towards the axis but, as in GLU, leaves its z.
    fn normal(&self, slice: f32) -> [f32; 3] {
        let (x, y) = self.circle.at(slice);
        let (taper, slant) = (self.base - self.top, self.slant);
        let outward = self.quadric.facing() * self.height / slant;
        [outward * x, outward * y, taper / slant]
    }

    fn vertex(&self, gl: &mut Gl, slice: i32, stack: i32) {
        let (x, y) = self.circle.at(slice as f32);
        let share = stack as f32 / self.stacks as f32;
        let radius = self.base - (self.base - self.top) * share;
        let texture = [1.0 - slice as f32 / self.slices as f32, share];
        self.quadric.vertex(gl, [radius * x, radius * y, self.height * share], texture);
    }
}
