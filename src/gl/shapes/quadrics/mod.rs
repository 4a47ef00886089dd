//! GLU's quadric object: the options with which spheres, cylinders and disks are drawn.

mod cylinder;
mod disk;
mod sphere;

use std::f64::consts::TAU;
use std::hash::{Hash, Hasher};

use crate::base::args::Boolean;
use crate::base::enums::{
    ErrorCode, GL_INVALID_ENUM, GL_INVALID_VALUE, GL_QUAD_STRIP, ShadeModel, TextureCompareMode, family,
};
use crate::commands::Shape;
use crate::gl::Gl;
use crate::gl::shapes::TessCallback;

/// GLU draws no more slices than this, and no more stacks on a sphere.
const MAX_SLICES: i32 = 239;

family! {
    /// What a quadric is drawn with. A silhouette leaves out the lines between faces in one plane.
    QuadricDrawStyle {
        Point = GLU_POINT 100010,
        Line = GLU_LINE 100011,
        Fill = GLU_FILL 100012,
        Silhouette = GLU_SILHOUETTE 100013,
    }
}

family! {
    /// Whether a quadric has a normal for each vertex, for each face, or none.
    /// `GL_SMOOTH`, `GL_FLAT` and `GL_NONE` convert into it.
    QuadricNormals {
        Smooth = GLU_SMOOTH 100000,
        Flat = GLU_FLAT 100001,
        None = GLU_NONE 100002,
    }
    other Foreign
}

family! {
    /// The side of a quadric that is its front, and to which its normals point.
    QuadricOrientation {
        Outside = GLU_OUTSIDE 100020,
        Inside = GLU_INSIDE 100021,
    }
}

impl From<ShadeModel> for QuadricNormals {
    fn from(model: ShadeModel) -> Self {
        match model {
            ShadeModel::Flat => Self::Flat,
            ShadeModel::Smooth => Self::Smooth,
        }
    }
}

impl From<TextureCompareMode> for QuadricNormals {
    fn from(constant: TextureCompareMode) -> Self {
        if constant == TextureCompareMode::None { Self::None } else { Self::Foreign(constant.code()) }
    }
}

/// How [`Gl::sphere`], [`Gl::cylinder`] and [`Gl::disk`] draw. The default, which
/// [`Gl::new_quadric`] returns, is filled and smooth, faces outwards and has no texture coordinates.
///
/// As in GLU, slices beyond 239 are left out, and so are a sphere's stacks.
#[doc(alias("GLUquadric", "GLUquadricObj"))]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quadric {
    style: QuadricDrawStyle,
    normals: QuadricNormals,
    orientation: QuadricOrientation,
    textured: bool,
    on_error: ErrorCallback,
}

/// It has no bearing on what is drawn, and functions cannot be compared reliably, so all count as equal.
#[derive(Clone, Debug, Eq)]
struct ErrorCallback(Option<fn(ErrorCode)>);

impl PartialEq for ErrorCallback {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for ErrorCallback {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Default for Quadric {
    fn default() -> Self {
        Self {
            style: GLU_FILL,
            normals: GLU_SMOOTH,
            orientation: GLU_OUTSIDE,
            textured: false,
            on_error: ErrorCallback(None),
        }
    }
}

/// # Quadrics
impl Gl {
    /// A quadric with the default options.
    #[doc(alias = "gluNewQuadric")]
    pub fn new_quadric(&self) -> Quadric {
        Quadric::default()
    }

    /// Drops a quadric, as going out of scope does. It takes a quadric or a reference to one.
    #[doc(alias = "gluDeleteQuadric")]
    pub fn delete_quadric(&self, quadric: impl std::borrow::Borrow<Quadric>) {
        drop(quadric);
    }

    /// Chooses faces, lines, outlines or points.
    #[doc(alias = "gluQuadricDrawStyle")]
    pub fn quadric_draw_style(&self, quadric: &mut Quadric, style: QuadricDrawStyle) {
        quadric.style = style;
    }

    /// Chooses the normals. `GLU_FLAT` is meant for `shade_model(GL_FLAT)`.
    #[doc(alias = "gluQuadricNormals")]
    #[track_caller]
    pub fn quadric_normals(&mut self, quadric: &mut Quadric, normals: impl Into<QuadricNormals>) {
        match normals.into() {
            other @ QuadricNormals::Foreign(_) => {
                self.raise(
                    GL_INVALID_ENUM,
                    format_args!("quadric_normals takes GLU_SMOOTH, GLU_FLAT or GLU_NONE, not {other}"),
                );
                quadric.call_back(GL_INVALID_ENUM);
            }
            normals => quadric.normals = normals,
        }
    }

    /// Chooses the side that faces outwards: `GLU_INSIDE` for a sky dome or a tunnel.
    #[doc(alias = "gluQuadricOrientation")]
    pub fn quadric_orientation(&self, quadric: &mut Quadric, orientation: QuadricOrientation) {
        quadric.orientation = orientation;
    }

    /// Chooses whether vertices get texture coordinates.
    #[doc(alias = "gluQuadricTexture")]
    pub fn quadric_texture(&self, quadric: &mut Quadric, textured: impl Boolean) {
        quadric.textured = textured.into_bool();
    }

    /// Sets the function that is called after a bad argument, which is also reported as any other is.
    /// The one callback is [`GLU_ERROR`](super::GLU_ERROR). Comparing quadrics ignores it.
    #[doc(alias = "gluQuadricCallback")]
    pub fn quadric_callback(
        &self,
        quadric: &mut Quadric,
        _which: TessCallback<fn(ErrorCode)>,
        callback: fn(ErrorCode),
    ) {
        quadric.on_error = ErrorCallback(Some(callback));
    }

    /// GLU draws with `begin` and `end`, so its last normal stays current.
    #[track_caller]
    fn glu_shape(
        &mut self,
        name: &'static str,
        quadric: &Quadric,
        arguments: &[f32],
        draw: impl FnOnce(&mut Gl),
    ) {
        let options = [
            quadric.style.code() - GLU_POINT.code(),
            quadric.normals.code() - GLU_SMOOTH.code(),
            quadric.orientation.code() - GLU_OUTSIDE.code(),
            quadric.textured.into(),
        ];
        let variant = options.into_iter().fold(0, |variant, option| 4 * variant + option);
        self.shape(Shape { name, arguments, variant, keeps_current: false }, draw);
    }

    /// Whether each of a shape's named lengths is 0 or more.
    #[track_caller]
    fn check_lengths(&mut self, shape: &str, lengths: &[(&str, f32)]) -> bool {
        let bad = lengths.iter().find(|(_, length)| !(0.0..f32::INFINITY).contains(length));
        if let Some((what, length)) = bad {
            self.raise(
                GL_INVALID_VALUE,
                format_args!("{shape} needs a finite {what} of 0 or more, not {length}"),
            );
        }
        bad.is_none()
    }
}

impl Quadric {
    fn call_back(&self, code: ErrorCode) {
        self.on_error.0.inspect(|callback| callback(code));
    }

    /// 1 for a quadric that faces outwards, and -1 for one that faces inwards.
    fn facing(&self) -> f32 {
        if self.orientation == GLU_OUTSIDE { 1.0 } else { -1.0 }
    }

    /// The pair as given for a quadric that faces outwards, and else swapped to reverse the winding.
    fn wound<T>(&self, [first, second]: [T; 2]) -> [T; 2] {
        if self.orientation == GLU_OUTSIDE { [first, second] } else { [second, first] }
    }

    /// How many steps a normal lies behind its vertex. The last vertex of a face gives it its
    /// flat colour, so a flat normal is that of the middle of the face just finished.
    fn lag(&self) -> f32 {
        if self.normals == GLU_FLAT { 0.5 } else { 0.0 }
    }

    fn normal(&self, gl: &mut Gl, normal: [f32; 3]) {
        if self.normals != GLU_NONE {
            gl.normal3v(normal);
        }
    }

    fn vertex(&self, gl: &mut Gl, position: [f32; 3], [s, t]: [f32; 2]) {
        if self.textured {
            gl.tex_coord2(s, t);
        }
        gl.vertex3v(position);
    }

    /// A strip of quads between two rings. `column` is given each slice and the rings in order.
    fn band(&self, gl: &mut Gl, slices: i32, rings: [i32; 2], column: impl Fn(&mut Gl, i32, [i32; 2])) {
        gl.with_primitive(GL_QUAD_STRIP, |gl| {
            (0..=slices).for_each(|slice| column(gl, slice, self.wound(rings)))
        });
    }
}

/// The x and y of a point on the unit circle, `slice` steps clockwise from the y axis. The last
/// step lands exactly on the first, so that no seam shows.
fn around(slice: f32, slices: i32) -> (f32, f32) {
    ((TAU * f64::from(slice % slices as f32) / f64::from(slices)) as f32).sin_cos()
}

/// [`around`] at each whole slice, for a shape that goes round many times.
struct Circle {
    slices: i32,
    points: [(f32, f32); MAX_SLICES as usize + 1],
}

impl Circle {
    fn new(slices: i32) -> Self {
        let mut points = [(0.0, 0.0); _];
        (0..=slices).zip(&mut points).for_each(|(slice, point)| *point = around(slice as f32, slices));
        Self { slices, points }
    }

    #[inline]
    fn at(&self, slice: f32) -> (f32, f32) {
        let whole = slice as usize;
        if whole as f32 == slice { self.points[whole] } else { around(slice, self.slices) }
    }
}
