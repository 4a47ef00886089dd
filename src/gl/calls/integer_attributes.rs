//! Colours and normals as integers whose whole range stands for −1 or 0 to 1.

use crate::base::args::{Integer, Vector};
use crate::gl::Gl;

// These are the conversions of OpenGL 1.1's table 2.6. A narrow type wraps, as in C.

fn byte(component: i32) -> f32 {
    (2.0 * f32::from(component as i8) + 1.0) / 255.0
}

fn short(component: i32) -> f32 {
    (2.0 * f32::from(component as i16) + 1.0) / 65535.0
}

fn int(component: i32) -> f32 {
    ((2.0 * f64::from(component) + 1.0) / f64::from(u32::MAX)) as f32
}

fn unsigned_short(component: i32) -> f32 {
    f32::from(component as u16) / 65535.0
}

fn unsigned_int(component: u32) -> f32 {
    (f64::from(component) / f64::from(u32::MAX)) as f32
}

/// # Colours and normals as integers
impl Gl {
    /// Sets the current colour, opaque, from components in which 127 stands for 1.
    #[doc(alias = "glColor3b")]
    #[track_caller]
    pub fn color3b(&mut self, red: impl Integer, green: impl Integer, blue: impl Integer) {
        self.color3v([red.into_i32(), green.into_i32(), blue.into_i32()].map(byte));
    }

    /// [`color3b`](Self::color3b), from an array.
    #[doc(alias = "glColor3bv")]
    #[track_caller]
    pub fn color3bv(&mut self, components: impl Vector<3>) {
        self.color3v(components.into_f32s().map(|component| byte(component as i32)));
    }

    /// Sets the current colour, opaque, from components in which 32,767 stands for 1.
    #[doc(alias = "glColor3s")]
    #[track_caller]
    pub fn color3s(&mut self, red: impl Integer, green: impl Integer, blue: impl Integer) {
        self.color3v([red.into_i32(), green.into_i32(), blue.into_i32()].map(short));
    }

    /// [`color3s`](Self::color3s), from an array.
    #[doc(alias = "glColor3sv")]
    #[track_caller]
    pub fn color3sv(&mut self, components: impl Vector<3>) {
        self.color3v(components.into_f32s().map(|component| short(component as i32)));
    }

    /// Sets the current colour, opaque, from components in which `i32::MAX` stands for 1.
    #[doc(alias = "glColor3i")]
    #[track_caller]
    pub fn color3i(&mut self, red: impl Integer, green: impl Integer, blue: impl Integer) {
        self.color3v([red.into_i32(), green.into_i32(), blue.into_i32()].map(int));
    }

    /// [`color3i`](Self::color3i), from an array.
    #[doc(alias = "glColor3iv")]
    #[track_caller]
    pub fn color3iv(&mut self, components: impl Vector<3>) {
        self.color3v(components.into_f32s().map(|component| int(component as i32)));
    }

    /// Sets the current colour, opaque, from components in which 65,535 stands for 1.
    #[doc(alias = "glColor3us")]
    #[track_caller]
    pub fn color3us(&mut self, red: impl Integer, green: impl Integer, blue: impl Integer) {
        self.color3v([red.into_i32(), green.into_i32(), blue.into_i32()].map(unsigned_short));
    }

    /// [`color3us`](Self::color3us), from an array.
    #[doc(alias = "glColor3usv")]
    #[track_caller]
    pub fn color3usv(&mut self, components: impl Vector<3>) {
        self.color3v(components.into_f32s().map(|component| unsigned_short(component as i32)));
    }

    /// Sets the current colour, opaque, from components in which `u32::MAX` stands for 1.
    #[doc(alias = "glColor3ui")]
    #[track_caller]
    pub fn color3ui(&mut self, red: u32, green: u32, blue: u32) {
        self.color3v([red, green, blue].map(unsigned_int));
    }

    /// [`color3ui`](Self::color3ui), from an array.
    #[doc(alias = "glColor3uiv")]
    #[track_caller]
    pub fn color3uiv(&mut self, components: impl Vector<3>) {
        self.color3v(components.into_f32s().map(|component| unsigned_int(component as u32)));
    }

    /// Sets the current colour from components in which 127 stands for 1.
    #[doc(alias = "glColor4b")]
    #[track_caller]
    pub fn color4b(
        &mut self,
        red: impl Integer,
        green: impl Integer,
        blue: impl Integer,
        alpha: impl Integer,
    ) {
        self.color4v([red.into_i32(), green.into_i32(), blue.into_i32(), alpha.into_i32()].map(byte));
    }

    /// [`color4b`](Self::color4b), from an array.
    #[doc(alias = "glColor4bv")]
    #[track_caller]
    pub fn color4bv(&mut self, components: impl Vector<4>) {
        self.color4v(components.into_f32s().map(|component| byte(component as i32)));
    }

    /// Sets the current colour from components in which 32,767 stands for 1.
    #[doc(alias = "glColor4s")]
    #[track_caller]
    pub fn color4s(
        &mut self,
        red: impl Integer,
        green: impl Integer,
        blue: impl Integer,
        alpha: impl Integer,
    ) {
        self.color4v([red.into_i32(), green.into_i32(), blue.into_i32(), alpha.into_i32()].map(short));
    }

    /// [`color4s`](Self::color4s), from an array.
    #[doc(alias = "glColor4sv")]
    #[track_caller]
    pub fn color4sv(&mut self, components: impl Vector<4>) {
        self.color4v(components.into_f32s().map(|component| short(component as i32)));
    }

    /// Sets the current colour from components in which `i32::MAX` stands for 1.
    #[doc(alias = "glColor4i")]
    #[track_caller]
    pub fn color4i(
        &mut self,
        red: impl Integer,
        green: impl Integer,
        blue: impl Integer,
        alpha: impl Integer,
    ) {
        self.color4v([red.into_i32(), green.into_i32(), blue.into_i32(), alpha.into_i32()].map(int));
    }

    /// [`color4i`](Self::color4i), from an array.
    #[doc(alias = "glColor4iv")]
    #[track_caller]
    pub fn color4iv(&mut self, components: impl Vector<4>) {
        self.color4v(components.into_f32s().map(|component| int(component as i32)));
    }

    /// Sets the current colour from components in which 65,535 stands for 1.
    #[doc(alias = "glColor4us")]
    #[track_caller]
    pub fn color4us(
        &mut self,
        red: impl Integer,
        green: impl Integer,
        blue: impl Integer,
        alpha: impl Integer,
    ) {
        self.color4v(
            [red.into_i32(), green.into_i32(), blue.into_i32(), alpha.into_i32()].map(unsigned_short),
        );
    }

    /// [`color4us`](Self::color4us), from an array.
    #[doc(alias = "glColor4usv")]
    #[track_caller]
    pub fn color4usv(&mut self, components: impl Vector<4>) {
        self.color4v(components.into_f32s().map(|component| unsigned_short(component as i32)));
    }

    /// Sets the current colour from components in which `u32::MAX` stands for 1.
    #[doc(alias = "glColor4ui")]
    #[track_caller]
    pub fn color4ui(&mut self, red: u32, green: u32, blue: u32, alpha: u32) {
        self.color4v([red, green, blue, alpha].map(unsigned_int));
    }

    /// [`color4ui`](Self::color4ui), from an array.
    #[doc(alias = "glColor4uiv")]
    #[track_caller]
    pub fn color4uiv(&mut self, components: impl Vector<4>) {
        self.color4v(components.into_f32s().map(|component| unsigned_int(component as u32)));
    }

    /// Sets the current normal from components in which 127 stands for 1.
    #[doc(alias = "glNormal3b")]
    #[track_caller]
    pub fn normal3b(&mut self, x: impl Integer, y: impl Integer, z: impl Integer) {
        self.normal3v([x.into_i32(), y.into_i32(), z.into_i32()].map(byte));
    }

    /// [`normal3b`](Self::normal3b), from an array.
    #[doc(alias = "glNormal3bv")]
    #[track_caller]
    pub fn normal3bv(&mut self, components: impl Vector<3>) {
        self.normal3v(components.into_f32s().map(|component| byte(component as i32)));
    }

    /// Sets the current normal from components in which 32,767 stands for 1.
    #[doc(alias = "glNormal3s")]
    #[track_caller]
    pub fn normal3s(&mut self, x: impl Integer, y: impl Integer, z: impl Integer) {
        self.normal3v([x.into_i32(), y.into_i32(), z.into_i32()].map(short));
    }

    /// [`normal3s`](Self::normal3s), from an array.
    #[doc(alias = "glNormal3sv")]
    #[track_caller]
    pub fn normal3sv(&mut self, components: impl Vector<3>) {
        self.normal3v(components.into_f32s().map(|component| short(component as i32)));
    }

    /// Sets the current normal from components in which `i32::MAX` stands for 1.
    #[doc(alias = "glNormal3i")]
    #[track_caller]
    pub fn normal3i(&mut self, x: impl Integer, y: impl Integer, z: impl Integer) {
        self.normal3v([x.into_i32(), y.into_i32(), z.into_i32()].map(int));
    }

    /// [`normal3i`](Self::normal3i), from an array.
    #[doc(alias = "glNormal3iv")]
    #[track_caller]
    pub fn normal3iv(&mut self, components: impl Vector<3>) {
        self.normal3v(components.into_f32s().map(|component| int(component as i32)));
    }
}
