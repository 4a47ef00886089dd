//! `gluDisk` and `gluPartialDisk`.

use super::{GLU_OUTSIDE, MAX_SLICES, Quadric, QuadricDrawStyle};
use crate::base::args::{Integer, Number};
use crate::base::enums::{GL_INVALID_VALUE, GL_LINE_STRIP, GL_POINTS, GL_TRIANGLE_FAN};
use crate::gl::Gl;

impl Gl {
    /// A disk in the plane z = 0, facing +z, with a hole of radius `inner`. It is cut into `slices`
    /// like a cake and into `loops` like a target. A texture covers the square around it.
    #[doc(alias = "gluDisk")]
    #[track_caller]
    pub fn disk(
        &mut self,
        quadric: &Quadric,
        inner: impl Number,
        outer: impl Number,
        slices: impl Integer,
        loops: impl Integer,
    ) {
        let radii = [inner.into_f32(), outer.into_f32()];
        self.glu_disk("disk", quadric, radii, [slices.into_i32(), loops.into_i32()], [0.0, 360.0]);
    }

    /// The part of a [`disk`](Self::disk) that begins at `start` degrees and covers `sweep` degrees.
    /// Angles run as on a compass: 0 is +y and 90 is +x.
    #[doc(alias = "gluPartialDisk")]
    #[track_caller]
    pub fn partial_disk(
        &mut self,
        quadric: &Quadric,
        inner: impl Number,
        outer: impl Number,
        slices: impl Integer,
        loops: impl Integer,
        start: impl Number,
        sweep: impl Number,
    ) {
        let (radii, angles) = ([inner.into_f32(), outer.into_f32()], [start.into_f32(), sweep.into_f32()]);
        self.glu_disk("partial_disk", quadric, radii, [slices.into_i32(), loops.into_i32()], angles);
    }

    #[track_caller]
    fn glu_disk(
        &mut self,
        name: &'static str,
        quadric: &Quadric,
        [inner, outer]: [f32; 2],
        [slices, loops]: [i32; 2],
        [start, sweep]: [f32; 2],
    ) {
        let slices = slices.min(MAX_SLICES);
        if !self.check_lengths(name, &[("inner radius", inner), ("outer radius", outer)])
            || !self.check_divisions(name, [("slices", slices, 2), ("loops", loops, 1)])
        {
            return quadric.call_back(GL_INVALID_VALUE);
        }
        if inner > outer {
            self.raise(
                GL_INVALID_VALUE,
                format_args!("{name} has an inner radius of {inner} and an outer one of {outer}: swap them"),
            );
            quadric.call_back(GL_INVALID_VALUE);
        } else if outer > 0.0 {
            let sweep = sweep.clamp(-360.0, 360.0);
            let (start, sweep) = (start + sweep.min(0.0), sweep.abs());
            let disk = Disk { quadric, inner, outer, slices, loops, start, sweep };
            let arguments = [inner, outer, slices as f32, loops as f32, start, sweep];
            self.glu_shape(name, quadric, &arguments, |gl| disk.draw(gl));
        }
    }
}

/// Circles are counted from the outside: 0 is the rim and `loops` is the edge of the hole.
struct Disk<'a> {
    quadric: &'a Quadric,
    inner: f32,
    outer: f32,
    slices: i32,
    loops: i32,
    start: f32,
    sweep: f32,
}

impl Disk<'_> {
    fn draw(&self, gl: &mut Gl) {
        self.quadric.normal(gl, [0.0, 0.0, self.quadric.facing()]);
        let spokes = 0..self.slices + i32::from(!self.is_whole());
        let has_width = self.inner < self.outer;
        match self.quadric.style {
            QuadricDrawStyle::Fill => self.fill(gl),
            QuadricDrawStyle::Line if has_width => {
                (0..=self.loops).for_each(|circle| self.arc(gl, circle));
                spokes.for_each(|slice| gl.with_primitive(GL_LINE_STRIP, |gl| self.spoke(gl, slice)));
            }
            QuadricDrawStyle::Line => self.arc(gl, 0),
            QuadricDrawStyle::Silhouette => {
                if !self.is_whole() {
                    for slice in [0, self.slices] {
                        gl.with_primitive(GL_LINE_STRIP, |gl| self.spoke(gl, slice));
                    }
                }
                self.arc(gl, 0);
                if has_width {
                    self.arc(gl, self.loops);
                }
            }
            QuadricDrawStyle::Point => {
                gl.with_primitive(GL_POINTS, |gl| spokes.for_each(|slice| self.spoke(gl, slice)))
            }
        }
    }

    fn fill(&self, gl: &mut Gl) {
        let mut bands = self.loops;
        if self.inner == 0.0 {
            bands -= 1;
            gl.begin(GL_TRIANGLE_FAN);
            self.vertex(gl, 0, self.loops);
            for step in 0..=self.slices {
                self.vertex(
                    gl,
                    if self.quadric.orientation == GLU_OUTSIDE { self.slices - step } else { step },
                    bands,
                );
            }
            gl.end();
        }
        for circle in 0..bands {
            self.quadric.band(gl, self.slices, [circle, circle + 1], |gl, slice, circles| {
                circles.into_iter().for_each(|circle| self.vertex(gl, slice, circle));
            });
        }
    }

    fn is_whole(&self) -> bool {
        self.sweep == 360.0
    }

    fn arc(&self, gl: &mut Gl, circle: i32) {
        gl.with_primitive(GL_LINE_STRIP, |gl| {
            (0..=self.slices).for_each(|slice| self.vertex(gl, slice, circle))
        });
    }

    fn spoke(&self, gl: &mut Gl, slice: i32) {
        (0..=self.loops).for_each(|circle| self.vertex(gl, slice, circle));
    }

    fn vertex(&self, gl: &mut Gl, slice: i32, circle: i32) {
        let slice = if self.is_whole() { slice % self.slices } else { slice };
        let degrees =
            f64::from(self.start) + f64::from(self.sweep) * f64::from(slice) / f64::from(self.slices);
        let (x, y) = (degrees.to_radians() as f32).sin_cos();
        let radius = self.outer - (self.outer - self.inner) * (circle as f32 / self.loops as f32);
        let texture = [x, y].map(|along| 0.5 + along * (radius / self.outer / 2.0));
        self.quadric.vertex(gl, [radius * x, radius * y, 0.0], texture);
    }
}
