//! `begin`, `end`, and what goes between them.

use crate::base::args::{Boolean, Integer, Number, Vector};
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::state::{Checked, Vertex, refuse};

/// # Vertices and primitives
impl Gl {
    /// Starts a primitive, which the vertices up to [`end`](Self::end) make.
    ///
    /// In between, only vertices, colours, normals, texture coordinates, edge flags, materials,
    /// evaluator points and calls of lists are allowed.
    #[doc(alias = "glBegin")]
    #[track_caller]
    #[inline]
    pub fn begin(&mut self, primitive: Primitive) {
        self.issue_begin(primitive);
    }

    /// Draws the primitive. Vertices left over, such as a fifth for `GL_QUADS`, are dropped.
    #[doc(alias = "glEnd")]
    #[track_caller]
    #[inline]
    pub fn end(&mut self) {
        self.issue_end();
    }

    /// Runs `vertices` between [`begin`](Self::begin) and [`end`](Self::end).
    #[track_caller]
    pub fn with_primitive<R>(&mut self, primitive: Primitive, vertices: impl FnOnce(&mut Self) -> R) -> R {
        self.begin(primitive);
        let result = vertices(self);
        self.end();
        result
    }

    /// A vertex at (x, y, 0), with the current colour, normal and texture coordinates.
    #[doc(alias("glVertex2f", "glVertex2d", "glVertex2i", "glVertex2s"))]
    #[track_caller]
    #[inline]
    pub fn vertex2(&mut self, x: impl Number, y: impl Number) {
        self.vertex([x.into_f32(), y.into_f32(), 0.0, 1.0]);
    }

    /// A vertex at (x, y, z), with the current colour, normal and texture coordinates.
    #[doc(alias("glVertex3f", "glVertex3d", "glVertex3i", "glVertex3s"))]
    #[track_caller]
    #[inline]
    pub fn vertex3(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.vertex([x.into_f32(), y.into_f32(), z.into_f32(), 1.0]);
    }

    /// A vertex in homogeneous coordinates: the point (x/w, y/w, z/w).
    #[doc(alias("glVertex4f", "glVertex4d", "glVertex4i", "glVertex4s"))]
    #[track_caller]
    #[inline]
    pub fn vertex4(&mut self, x: impl Number, y: impl Number, z: impl Number, w: impl Number) {
        self.vertex([x.into_f32(), y.into_f32(), z.into_f32(), w.into_f32()]);
    }

    /// [`vertex2`](Self::vertex2), from an array or a vector.
    #[doc(alias("glVertex2fv", "glVertex2dv", "glVertex2iv", "glVertex2sv"))]
    #[track_caller]
    #[inline]
    pub fn vertex2v(&mut self, position: impl Vector<2>) {
        let [x, y] = position.into_f32s();
        self.vertex2(x, y);
    }

    /// [`vertex3`](Self::vertex3), from an array or a vector.
    #[doc(alias("glVertex3fv", "glVertex3dv", "glVertex3iv", "glVertex3sv"))]
    #[track_caller]
    #[inline]
    pub fn vertex3v(&mut self, position: impl Vector<3>) {
        let [x, y, z] = position.into_f32s();
        self.vertex3(x, y, z);
    }

    /// [`vertex4`](Self::vertex4), from an array or a vector.
    #[doc(alias("glVertex4fv", "glVertex4dv", "glVertex4iv", "glVertex4sv"))]
    #[track_caller]
    #[inline]
    pub fn vertex4v(&mut self, position: impl Vector<4>) {
        let [x, y, z, w] = position.into_f32s();
        self.vertex4(x, y, z, w);
    }

    /// Sets the current colour, opaque. Each component goes from 0 to 1, whatever its type.
    #[doc(alias("glColor3f", "glColor3d"))]
    #[track_caller]
    #[inline]
    pub fn color3(&mut self, red: impl Number, green: impl Number, blue: impl Number) {
        self.color([red.into_f32(), green.into_f32(), blue.into_f32(), 1.0]);
    }

    /// Sets the current colour. Alpha has no effect until blending or the alpha test is on.
    #[doc(alias("glColor4f", "glColor4d"))]
    #[track_caller]
    #[inline]
    pub fn color4(&mut self, red: impl Number, green: impl Number, blue: impl Number, alpha: impl Number) {
        self.color([red.into_f32(), green.into_f32(), blue.into_f32(), alpha.into_f32()]);
    }

    /// [`color3`](Self::color3), from an array or a vector.
    #[doc(alias("glColor3fv", "glColor3dv"))]
    #[track_caller]
    #[inline]
    pub fn color3v(&mut self, color: impl Vector<3>) {
        let [red, green, blue] = color.into_f32s();
        self.color([red, green, blue, 1.0]);
    }

    /// [`color4`](Self::color4), from an array or a vector.
    #[doc(alias("glColor4fv", "glColor4dv"))]
    #[track_caller]
    #[inline]
    pub fn color4v(&mut self, color: impl Vector<4>) {
        self.color(color.into_f32s());
    }

    /// Sets the current colour from components that go from 0 to 255. Others wrap, as in C.
    #[doc(alias = "glColor3ub")]
    #[track_caller]
    #[inline]
    pub fn color3ub(&mut self, red: impl Integer, green: impl Integer, blue: impl Integer) {
        self.color4ub(red, green, blue, 255);
    }

    /// [`color3ub`](Self::color3ub), with alpha.
    #[doc(alias = "glColor4ub")]
    #[track_caller]
    #[inline]
    pub fn color4ub(
        &mut self,
        red: impl Integer,
        green: impl Integer,
        blue: impl Integer,
        alpha: impl Integer,
    ) {
        self.color(
            [red.into_i32(), green.into_i32(), blue.into_i32(), alpha.into_i32()]
                .map(|component| f32::from(component as u8) / 255.0),
        );
    }

    /// [`color3ub`](Self::color3ub), from an array.
    #[doc(alias = "glColor3ubv")]
    #[track_caller]
    #[inline]
    pub fn color3ubv(&mut self, color: impl Vector<3>) {
        let [red, green, blue] = color.into_f32s().map(|component| component as i32);
        self.color3ub(red, green, blue);
    }

    /// [`color4ub`](Self::color4ub), from an array.
    #[doc(alias = "glColor4ubv")]
    #[track_caller]
    #[inline]
    pub fn color4ubv(&mut self, color: impl Vector<4>) {
        let [red, green, blue, alpha] = color.into_f32s().map(|component| component as i32);
        self.color4ub(red, green, blue, alpha);
    }

    /// Sets the current normal. Lighting takes it to be of length 1, unless `GL_NORMALIZE` is on.
    #[doc(alias("glNormal3f", "glNormal3d"))]
    #[track_caller]
    #[inline]
    pub fn normal3(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.normal([x.into_f32(), y.into_f32(), z.into_f32()]);
    }

    /// [`normal3`](Self::normal3), from an array or a vector.
    #[doc(alias("glNormal3fv", "glNormal3dv"))]
    #[track_caller]
    #[inline]
    pub fn normal3v(&mut self, normal: impl Vector<3>) {
        self.normal(normal.into_f32s());
    }

    /// Sets the current texture coordinates to (s, 0, 0, 1).
    #[doc(alias("glTexCoord1f", "glTexCoord1d", "glTexCoord1i", "glTexCoord1s"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord1(&mut self, s: impl Number) {
        self.tex_coord([s.into_f32(), 0.0, 0.0, 1.0]);
    }

    /// Sets the current texture coordinates to (s, t, 0, 1).
    #[doc(alias("glTexCoord2f", "glTexCoord2d", "glTexCoord2i", "glTexCoord2s"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord2(&mut self, s: impl Number, t: impl Number) {
        self.tex_coord([s.into_f32(), t.into_f32(), 0.0, 1.0]);
    }

    /// Sets the current texture coordinates to (s, t, r, 1).
    #[doc(alias("glTexCoord3f", "glTexCoord3d", "glTexCoord3i", "glTexCoord3s"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord3(&mut self, s: impl Number, t: impl Number, r: impl Number) {
        self.tex_coord([s.into_f32(), t.into_f32(), r.into_f32(), 1.0]);
    }

    /// Sets the current texture coordinates to (s, t, r, q).
    #[doc(alias("glTexCoord4f", "glTexCoord4d", "glTexCoord4i", "glTexCoord4s"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord4(&mut self, s: impl Number, t: impl Number, r: impl Number, q: impl Number) {
        self.tex_coord([s.into_f32(), t.into_f32(), r.into_f32(), q.into_f32()]);
    }

    /// [`tex_coord1`](Self::tex_coord1), from an array.
    #[doc(alias("glTexCoord1fv", "glTexCoord1dv", "glTexCoord1iv", "glTexCoord1sv"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord1v(&mut self, coordinates: impl Vector<1>) {
        self.tex_coord1(coordinates.into_f32s()[0]);
    }

    /// [`tex_coord2`](Self::tex_coord2), from an array or a vector.
    #[doc(alias("glTexCoord2fv", "glTexCoord2dv", "glTexCoord2iv", "glTexCoord2sv"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord2v(&mut self, coordinates: impl Vector<2>) {
        let [s, t] = coordinates.into_f32s();
        self.tex_coord2(s, t);
    }

    /// [`tex_coord3`](Self::tex_coord3), from an array or a vector.
    #[doc(alias("glTexCoord3fv", "glTexCoord3dv", "glTexCoord3iv", "glTexCoord3sv"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord3v(&mut self, coordinates: impl Vector<3>) {
        let [s, t, r] = coordinates.into_f32s();
        self.tex_coord3(s, t, r);
    }

    /// [`tex_coord4`](Self::tex_coord4), from an array or a vector.
    #[doc(alias("glTexCoord4fv", "glTexCoord4dv", "glTexCoord4iv", "glTexCoord4sv"))]
    #[track_caller]
    #[inline]
    pub fn tex_coord4v(&mut self, coordinates: impl Vector<4>) {
        let [s, t, r, q] = coordinates.into_f32s();
        self.tex_coord4(s, t, r, q);
    }

    /// Says whether the polygon edges that start at the next vertices are drawn in `GL_LINE` mode.
    #[doc(alias = "glEdgeFlag")]
    #[track_caller]
    pub fn edge_flag(&mut self, flag: impl Boolean) {
        self.issue(Command::EdgeFlag(flag.into_bool()));
    }

    /// Draws the rectangle with these opposite corners, in the plane z = 0.
    #[doc(alias("glRectf", "glRectd", "glRecti", "glRects"))]
    #[track_caller]
    pub fn rect(&mut self, x1: impl Number, y1: impl Number, x2: impl Number, y2: impl Number) {
        let [x1, y1, x2, y2] = [x1.into_f32(), y1.into_f32(), x2.into_f32(), y2.into_f32()];
        let corners = [[x1, y1], [x2, y1], [x2, y2], [x1, y2]]
            .map(|[x, y]| Vertex { position: [x, y, 0.0, 1.0], ..Vertex::BARE });
        if self.validate_listable("rect", |gl| gl.check_can_begin()).is_some() {
            self.whole_primitive(GL_QUADS, 4, |_, index| corners[index]);
        }
    }

    /// [`rect`](Self::rect), from two arrays or vectors.
    #[doc(alias("glRectfv", "glRectdv", "glRectiv", "glRectsv"))]
    #[track_caller]
    pub fn rectv(&mut self, corner1: impl Vector<2>, corner2: impl Vector<2>) {
        let ([x1, y1], [x2, y2]) = (corner1.into_f32s(), corner2.into_f32s());
        self.rect(x1, y1, x2, y2);
    }

    // A vertex and its attributes are nearly all of a program's calls, so they take a fast path.

    #[track_caller]
    #[inline]
    fn vertex(&mut self, position: [f32; 4]) {
        match self.needs_commands() {
            true => self.issue(Command::Vertex(position)),
            false => self.add_vertex(|current| Vertex { position, ..*current }),
        }
    }

    #[track_caller]
    #[inline]
    fn color(&mut self, color: [f32; 4]) {
        match self.needs_commands() {
            true => self.issue(Command::Color(color)),
            false => self.state.current.set_color(color),
        }
    }

    #[track_caller]
    #[inline]
    fn normal(&mut self, normal: [f32; 3]) {
        match self.needs_commands() {
            true => self.issue(Command::Normal(normal)),
            false => self.state.current.set_normal(normal),
        }
    }

    #[track_caller]
    #[inline]
    fn tex_coord(&mut self, tex_coord: [f32; 4]) {
        match self.needs_commands() {
            true => self.issue(Command::TexCoord(tex_coord)),
            false => self.state.current.set_tex_coord(tex_coord),
        }
    }

    /// Refuses a call that makes its own primitive inside another, whose end it would take.
    pub(in crate::gl) fn check_can_begin(&self) -> Checked {
        match self.recorders.last() {
            Some(recorder) if recorder.is_inside_primitive() => {
                refuse!(GL_INVALID_OPERATION, "it is not allowed between begin and end.")
            }
            Some(_) => Ok(()),
            None => self.immediate.check_outside(),
        }
    }

    /// Draws a primitive of vertices that leave the current attributes alone.
    #[track_caller]
    pub(in crate::gl) fn whole_primitive(
        &mut self,
        primitive: Primitive,
        count: usize,
        vertex: impl Fn(&Self, usize) -> Vertex,
    ) {
        self.begin(primitive);
        for index in 0..count {
            let vertex = vertex(self, index);
            match self.needs_commands() {
                true => self.issue(Command::Element(vertex)),
                false => self.add_vertex(|current| vertex.completed(current)),
            }
        }
        self.end();
    }
}
