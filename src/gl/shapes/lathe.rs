//! GLUT's round shapes. Each is a profile turned about the z axis.

use std::f32::consts::{PI, TAU};

use super::Look;
use crate::base::args::{Integer, Number};
use crate::base::enums::{GL_LINE_LOOP, GL_LINE_STRIP, GL_LINES, GL_TRIANGLE_STRIP, Primitive};
use crate::gl::Gl;

/// A point of a profile, and so a circle of the shape.
#[derive(Clone, Copy)]
struct Ring {
    radius: f32,
    z: f32,
    /// Away from the axis, and along it.
    normal: [f32; 2],
}

impl Ring {
    fn vertex(self, gl: &mut Gl, (sin, cos): (f32, f32)) {
        let [outward, upward] = self.normal;
        gl.normal3(cos * outward, sin * outward, upward);
        gl.vertex3(cos * self.radius, sin * self.radius, self.z);
    }
}

/// The sines and cosines of the angles at which a profile is repeated.
struct Lathe(Vec<(f32, f32)>);

impl Lathe {
    fn new(steps: i32, turn: f32) -> Self {
        Self((0..steps).map(|step| (turn / steps as f32 * step as f32).sin_cos()).collect())
    }

    /// The surface between two rings.
    fn band(&self, gl: &mut Gl, first: Ring, second: Ring) {
        gl.begin(GL_TRIANGLE_STRIP);
        for &angle in self.0.iter().chain(&self.0[..1]) {
            first.vertex(gl, angle);
            second.vertex(gl, angle);
        }
        gl.end();
    }

    /// The profile at each angle.
    fn meridians(&self, gl: &mut Gl, primitive: Primitive, profile: &[Ring]) {
        for &angle in &self.0 {
            gl.with_primitive(primitive, |gl| profile.iter().for_each(|ring| ring.vertex(gl, angle)));
        }
    }

    /// Each ring as a circle.
    fn parallels(&self, gl: &mut Gl, profile: &[Ring]) {
        for ring in profile {
            gl.with_primitive(GL_LINE_LOOP, |gl| self.0.iter().for_each(|&angle| ring.vertex(gl, angle)));
        }
    }
}

/// # GLUT's round shapes
impl Gl {
    /// A sphere about the origin, with `slices` around the z axis and `stacks` along it.
    #[doc(alias = "glutSolidSphere")]
    #[track_caller]
    pub fn solid_sphere(&mut self, radius: impl Number, slices: impl Integer, stacks: impl Integer) {
        self.glut_sphere(
            "solid_sphere",
            Look::Solid,
            radius.into_f32(),
            slices.into_i32(),
            stacks.into_i32(),
        );
    }

    /// The meridians and parallels of [`solid_sphere`](Self::solid_sphere).
    #[doc(alias = "glutWireSphere")]
    #[track_caller]
    pub fn wire_sphere(&mut self, radius: impl Number, slices: impl Integer, stacks: impl Integer) {
        self.glut_sphere("wire_sphere", Look::Wire, radius.into_f32(), slices.into_i32(), stacks.into_i32());
    }

    /// A closed cone with a base of radius `base` at z = 0 and its tip at z = `height`.
    #[doc(alias = "glutSolidCone")]
    #[track_caller]
    pub fn solid_cone(
        &mut self,
        base: impl Number,
        height: impl Number,
        slices: impl Integer,
        stacks: impl Integer,
    ) {
        let size = [base.into_f32(), height.into_f32()];
        self.glut_column("solid_cone", Look::Solid, Top::Tip, size, slices.into_i32(), stacks.into_i32());
    }

    /// The lines of [`solid_cone`](Self::solid_cone).
    #[doc(alias = "glutWireCone")]
    #[track_caller]
    pub fn wire_cone(
        &mut self,
        base: impl Number,
        height: impl Number,
        slices: impl Integer,
        stacks: impl Integer,
    ) {
        let size = [base.into_f32(), height.into_f32()];
        self.glut_column("wire_cone", Look::Wire, Top::Tip, size, slices.into_i32(), stacks.into_i32());
    }

    /// A cylinder from z = 0 to z = `height`, closed at both ends.
    #[doc(alias = "glutSolidCylinder")]
    #[track_caller]
    pub fn solid_cylinder(
        &mut self,
        radius: impl Number,
        height: impl Number,
        slices: impl Integer,
        stacks: impl Integer,
    ) {
        let size = [radius.into_f32(), height.into_f32()];
        self.glut_column("solid_cylinder", Look::Solid, Top::Lid, size, slices.into_i32(), stacks.into_i32());
    }

    /// The lines of [`solid_cylinder`](Self::solid_cylinder).
    #[doc(alias = "glutWireCylinder")]
    #[track_caller]
    pub fn wire_cylinder(
        &mut self,
        radius: impl Number,
        height: impl Number,
        slices: impl Integer,
        stacks: impl Integer,
    ) {
        let size = [radius.into_f32(), height.into_f32()];
        self.glut_column("wire_cylinder", Look::Wire, Top::Lid, size, slices.into_i32(), stacks.into_i32());
    }

    /// A doughnut around the z axis. `inner_radius` is that of its tube, and `outer_radius` reaches
    /// from the origin to the middle of the tube. The tube has `sides` sides and `rings` segments.
    #[doc(alias = "glutSolidTorus")]
    #[track_caller]
    pub fn solid_torus(
        &mut self,
        inner_radius: impl Number,
        outer_radius: impl Number,
        sides: impl Integer,
        rings: impl Integer,
    ) {
        let radii = [inner_radius.into_f32(), outer_radius.into_f32()];
        self.glut_torus("solid_torus", Look::Solid, radii, sides.into_i32(), rings.into_i32());
    }

    /// The lines of [`solid_torus`](Self::solid_torus).
    #[doc(alias = "glutWireTorus")]
    #[track_caller]
    pub fn wire_torus(
        &mut self,
        inner_radius: impl Number,
        outer_radius: impl Number,
        sides: impl Integer,
        rings: impl Integer,
    ) {
        let radii = [inner_radius.into_f32(), outer_radius.into_f32()];
        self.glut_torus("wire_torus", Look::Wire, radii, sides.into_i32(), rings.into_i32());
    }

    #[track_caller]
    fn glut_sphere(&mut self, name: &'static str, look: Look, radius: f32, slices: i32, stacks: i32) {
        if !self.check_divisions(name, [("slices", slices, 1), ("stacks", stacks, 2)]) {
            return;
        }
        self.glut_shape(name, &[radius, slices as f32, stacks as f32], |gl| {
            let lathe = Lathe::new(slices, -TAU);
            let from_north = Lathe::new(stacks, PI).0.into_iter().chain([(0.0, -1.0)]);
            let profile: Vec<_> = from_north
                .map(|(sin, cos)| Ring { radius: radius * sin, z: radius * cos, normal: [sin, cos] })
                .collect();
            match look {
                Look::Solid => profile.windows(2).for_each(|pair| lathe.band(gl, pair[1], pair[0])),
                Look::Wire => {
                    lathe.meridians(gl, GL_LINE_STRIP, &profile);
                    lathe.parallels(gl, &profile[1..stacks as usize]);
                }
            }
        });
    }

    #[track_caller]
    fn glut_column(
        &mut self,
        name: &'static str,
        look: Look,
        top: Top,
        [radius, height]: [f32; 2],
        slices: i32,
        stacks: i32,
    ) {
        if !self.check_divisions(name, [("slices", slices, 1), ("stacks", stacks, 1)]) {
            return;
        }
        self.glut_shape(name, &[radius, height, slices as f32, stacks as f32], |gl| {
            let lathe = Lathe::new(slices, -TAU);
            let slant = radius.hypot(height).max(f32::MIN_POSITIVE);
            let (taper, normal) = match top {
                Top::Tip => (radius, [height / slant, radius / slant]),
                Top::Lid => (0.0, [1.0, 0.0]),
            };
            let profile: Vec<_> = (0..=stacks)
                .map(|stack| stack as f32 / stacks as f32)
                .map(|share| Ring { radius: radius - taper * share, z: height * share, normal })
                .collect();
            let last = stacks as usize;
            match look {
                Look::Solid => {
                    let base = Ring { radius, z: 0.0, normal: [0.0, -1.0] };
                    lathe.band(gl, Ring { radius: 0.0, ..base }, base);
                    profile.windows(2).for_each(|pair| lathe.band(gl, pair[0], pair[1]));
                    if top == Top::Lid {
                        let lid = Ring { radius, z: height, normal: [0.0, 1.0] };
                        lathe.band(gl, lid, Ring { radius: 0.0, ..lid });
                    }
                }
                Look::Wire => {
                    lathe.meridians(gl, GL_LINES, &[profile[0], profile[last]]);
                    lathe.parallels(gl, if top == Top::Lid { &profile } else { &profile[..last] });
                }
            }
        });
    }

    #[track_caller]
    fn glut_torus(
        &mut self,
        name: &'static str,
        look: Look,
        [tube, reach]: [f32; 2],
        sides: i32,
        rings: i32,
    ) {
        if !self.check_divisions(name, [("sides", sides, 2), ("rings", rings, 2)]) {
            return;
        }
        self.glut_shape(name, &[tube, reach, sides as f32, rings as f32], |gl| {
            let lathe = Lathe::new(rings, TAU);
            let around_tube = Lathe::new(sides, -TAU).0.into_iter();
            let profile: Vec<_> = around_tube
                .map(|(sin, cos)| Ring { radius: reach + tube * cos, z: tube * sin, normal: [cos, sin] })
                .collect();
            match look {
                Look::Solid => {
                    for (side, &ring) in profile.iter().enumerate() {
                        lathe.band(gl, ring, profile[(side + 1) % profile.len()]);
                    }
                }
                Look::Wire => {
                    lathe.meridians(gl, GL_LINE_LOOP, &profile);
                    lathe.parallels(gl, &profile);
                }
            }
        });
    }
}

/// What tells a cone from a cylinder.
#[derive(Clone, Copy, PartialEq)]
enum Top {
    Tip,
    Lid,
}
