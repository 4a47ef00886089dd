//! GLU's tessellator, which fills the polygons that `GL_POLYGON` cannot.

mod crossings;
mod monotone;
mod options;
mod triangulate;

use std::borrow::Borrow;
use std::mem;

use crossings::Blend;
pub(crate) use crossings::crossings;
pub(crate) use monotone::triangulate as triangulate_monotone;
pub use options::*;
use triangulate::{MAX_COORDINATE, Triangulation};

use crate::base::args::{Number, Vector};
use crate::base::enums::{
    ErrorCode, GL_INVALID_OPERATION, GL_INVALID_VALUE, GL_LINE_LOOP, GL_OUT_OF_MEMORY, GL_TRIANGLES,
    Primitive,
};
use crate::gl::Gl;

/// Fills a polygon that is concave, has holes or crosses itself.
///
/// With no callbacks it draws the triangles itself, and sets edge flags so that
/// `polygon_mode(_, GL_LINE)` shows the outline alone. To give vertices colours, normals or texture
/// coordinates, put those in each vertex's data and read them in a [`GLU_TESS_VERTEX`] callback.
/// Where edges cross, the new vertex gets a weighted mean of their ends' data.
///
/// ```
/// # use glstack::prelude::*;
/// # let mut gl = Gl::headless(64, 64)?;
/// // x, y, z, red, green, blue
/// let bow_tie = [[-1, -1, 0, 1, 0, 0], [1, 1, 0, 1, 0, 0], [1, -1, 0, 0, 0, 1], [-1, 1, 0, 0, 0, 1]];
///
/// let mut tess = gl.new_tess();
/// gl.tess_callback(&mut tess, GLU_TESS_VERTEX, |gl, data| {
///     gl.color3(data[3], data[4], data[5]);
///     gl.vertex3(data[0], data[1], data[2]);
/// });
/// gl.tess_begin_polygon(&mut tess);
/// gl.tess_begin_contour(&mut tess);
/// for vertex in bow_tie {
///     gl.tess_vertex(&mut tess, vertex, vertex);
/// }
/// gl.tess_end_contour(&mut tess);
/// gl.tess_end_polygon(&mut tess);
/// # let [red, _, blue, _] = gl.picture().pixel(16, 32).unwrap();
/// # assert!(red > 100 && blue > 100);
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// A polygon may have 50,000 vertices, counting its crossings. As in GLU, a missing begin or end is
/// reported and then supplied. Tessellating is slow beside drawing: keep the result in a list.
#[doc(alias("GLUtesselator", "GLUtriangulatorObj"))]
#[derive(Clone, Debug)]
pub struct Tessellator {
    winding_rule: WindingRule,
    boundary_only: bool,
    normal: [f32; 3],
    callbacks: Callbacks,
    stage: Stage,
    polygon: Polygon,
}

impl Default for Tessellator {
    fn default() -> Self {
        Self {
            winding_rule: GLU_TESS_WINDING_ODD,
            boundary_only: false,
            normal: [0.0; 3],
            callbacks: Callbacks::default(),
            stage: Stage::Idle,
            polygon: Polygon::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Callbacks {
    begin: Option<fn(&mut Gl, Primitive)>,
    edge_flag: Option<fn(&mut Gl, bool)>,
    vertex: Option<VertexFn>,
    end: Option<fn(&mut Gl)>,
    combine: Option<CombineFn>,
    error: Option<fn(ErrorCode)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    Idle,
    InPolygon,
    InContour,
}

#[derive(Clone, Debug, Default)]
struct Polygon {
    vertices: Vec<Vertex>,
    /// The index of each contour's first vertex.
    starts: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Vertex {
    position: [f32; 3],
    data: Vec<f32>,
}

/// Anticlockwise triangles that cover what the contours wind anticlockwise round.
pub(super) fn fill(contours: &[Vec<[f32; 2]>]) -> Result<Vec<[[f32; 2]; 3]>, String> {
    let mut polygon = Polygon::default();
    for contour in contours {
        polygon.starts.push(polygon.vertices.len());
        polygon
            .vertices
            .extend(contour.iter().map(|&[x, y]| Vertex { position: [x, y, 0.0], data: Vec::new() }));
    }
    let Triangulation { vertices, corners } =
        Triangulation::new(&polygon, GLU_TESS_WINDING_POSITIVE, [0.0, 0.0, 1.0])?;
    let place = |vertex: usize| [0, 1].map(|axis| vertices[vertex].position[axis]);
    Ok(corners
        .as_chunks::<3>()
        .0
        .iter()
        .map(|triangle| triangle.each_ref().map(|corner| place(corner.vertex)))
        .collect())
}

/// # Tessellation
impl Gl {
    /// A tessellator with the odd winding rule and no callbacks.
    #[doc(alias = "gluNewTess")]
    pub fn new_tess(&self) -> Tessellator {
        Tessellator::default()
    }

    /// Drops a tessellator, as going out of scope does. It takes one or a reference to one.
    #[doc(alias = "gluDeleteTess")]
    pub fn delete_tess(&self, tess: impl Borrow<Tessellator>) {
        drop(tess);
    }

    /// Sets [`GLU_TESS_WINDING_RULE`] or [`GLU_TESS_BOUNDARY_ONLY`].
    #[doc(alias = "gluTessProperty")]
    pub fn tess_property<T>(&self, tess: &mut Tessellator, which: TessProperty<T>, value: T) {
        (which.0)(tess, value);
    }

    /// Puts a function, or a closure that captures nothing, in the place of one of the calls that
    /// the tessellator makes. To get at the triangles themselves, draw them inside [`Gl::record`].
    #[doc(alias = "gluTessCallback")]
    pub fn tess_callback<F>(&self, tess: &mut Tessellator, which: TessCallback<F>, callback: F) {
        *(which.0)(&mut tess.callbacks) = Some(callback);
    }

    /// Says which side of the polygon is its front. With (0, 0, 0), the default, it is the side from
    /// which the contours as a whole run anticlockwise.
    #[doc(alias = "gluTessNormal")]
    pub fn tess_normal(&self, tess: &mut Tessellator, x: impl Number, y: impl Number, z: impl Number) {
        tess.normal = [x.into_f32(), y.into_f32(), z.into_f32()];
    }

    /// Starts a polygon. C's second argument, a pointer for the `_DATA` callbacks, is left out.
    #[doc(alias = "gluTessBeginPolygon")]
    #[track_caller]
    pub fn tess_begin_polygon(&mut self, tess: &mut Tessellator) {
        tess.step(self, "tess_begin_polygon", Stage::Idle, Stage::InPolygon);
        tess.polygon = Polygon::default();
    }

    /// Starts a closed outline: the polygon's outside, a hole or an island.
    #[doc(alias = "gluTessBeginContour")]
    #[track_caller]
    pub fn tess_begin_contour(&mut self, tess: &mut Tessellator) {
        tess.step(self, "tess_begin_contour", Stage::InPolygon, Stage::InContour);
        tess.polygon.starts.push(tess.polygon.vertices.len());
    }

    /// Adds a vertex to the contour. Its place is the first three numbers of `location`, with z = 0 if
    /// there are two. `data` is any numbers, copied for the [`GLU_TESS_VERTEX`] callback.
    #[doc(alias = "gluTessVertex")]
    #[track_caller]
    pub fn tess_vertex<const N: usize, const M: usize>(
        &mut self,
        tess: &mut Tessellator,
        location: impl Vector<N>,
        data: impl Vector<M>,
    ) {
        let location = location.into_f32s();
        let position = [0, 1, 2].map(|axis| location.get(axis).copied().unwrap_or(0.0));
        if !position.iter().all(|coordinate| coordinate.abs() <= MAX_COORDINATE) {
            let problem =
                format!("tess_vertex takes coordinates within ±{MAX_COORDINATE:e}, not {position:?}");
            return tess.fail(self, GL_INVALID_VALUE, &problem);
        }
        if tess.stage != Stage::InContour {
            tess.polygon.starts.push(tess.polygon.vertices.len());
        }
        tess.step(self, "tess_vertex", Stage::InContour, Stage::InContour);
        tess.polygon.vertices.push(Vertex { position, data: data.into_f32s().to_vec() });
    }

    /// Joins the contour's last vertex to its first.
    #[doc(alias = "gluTessEndContour")]
    #[track_caller]
    pub fn tess_end_contour(&mut self, tess: &mut Tessellator) {
        tess.step(self, "tess_end_contour", Stage::InContour, Stage::InPolygon);
    }

    /// Draws the polygon, as `GL_TRIANGLES` or, for its boundary, as `GL_LINE_LOOP`s.
    #[doc(alias = "gluTessEndPolygon")]
    #[track_caller]
    pub fn tess_end_polygon(&mut self, tess: &mut Tessellator) {
        tess.step(self, "tess_end_polygon", Stage::InPolygon, Stage::Idle);
        let polygon = mem::take(&mut tess.polygon);
        match Triangulation::new(&polygon, tess.winding_rule, tess.normal) {
            Ok(triangulation) => {
                self.with_label("tess_end_polygon", |gl| tess.draw(gl, &polygon, &triangulation))
            }
            Err(problem) => {
                tess.fail(self, GL_OUT_OF_MEMORY, &format!("tess_end_polygon drew nothing: {problem}"))
            }
        }
    }

    /// GLU 1.1's way to start a polygon and its first contour.
    #[doc(alias = "gluBeginPolygon")]
    #[track_caller]
    pub fn begin_polygon(&mut self, tess: &mut Tessellator) {
        self.tess_begin_polygon(tess);
        self.tess_begin_contour(tess);
    }

    /// GLU 1.1's way to end one contour and start the next. As in GLU, the kind is only a remark:
    /// the winding rule decides what is a hole.
    #[doc(alias = "gluNextContour")]
    #[track_caller]
    pub fn next_contour(&mut self, tess: &mut Tessellator, _kind: ContourKind) {
        self.tess_end_contour(tess);
        self.tess_begin_contour(tess);
    }

    /// GLU 1.1's way to end the last contour and draw the polygon.
    #[doc(alias = "gluEndPolygon")]
    #[track_caller]
    pub fn end_polygon(&mut self, tess: &mut Tessellator) {
        self.tess_end_contour(tess);
        self.tess_end_polygon(tess);
    }
}

impl Tessellator {
    #[track_caller]
    fn step(&mut self, gl: &mut Gl, call: &str, expected: Stage, next: Stage) {
        let missing = match (mem::replace(&mut self.stage, next), expected) {
            (found, _) if found == expected => return,
            (Stage::Idle, _) => "tess_begin_polygon",
            (Stage::InPolygon, Stage::InContour) => "tess_begin_contour",
            (Stage::InPolygon, _) => "tess_end_polygon",
            (Stage::InContour, _) => "tess_end_contour",
        };
        self.fail(gl, GL_INVALID_OPERATION, &format!("{call} came too soon: call {missing} first"));
    }

    #[track_caller]
    fn fail(&self, gl: &mut Gl, code: ErrorCode, problem: &str) {
        gl.raise(code, format_args!("{problem}"));
        if let Some(error) = self.callbacks.error {
            error(code);
        }
    }

    fn draw(&self, gl: &mut Gl, polygon: &Polygon, triangulation: &Triangulation) {
        let vertices: Vec<_> =
            triangulation.vertices.iter().map(|blend| self.combine(polygon, blend)).collect();
        let begin = self.callbacks.begin.unwrap_or(|gl, primitive| gl.begin(primitive));
        let end = self.callbacks.end.unwrap_or(|gl| gl.end());
        let vertex = |gl: &mut Gl, index: usize| match self.callbacks.vertex {
            Some(callback) => callback(gl, &vertices[index].data),
            None => gl.vertex3v(vertices[index].position),
        };

        if self.boundary_only {
            for outline in triangulation.outlines() {
                begin(gl, GL_LINE_LOOP);
                outline.into_iter().for_each(|index| vertex(gl, index));
                end(gl);
            }
        } else if !triangulation.corners.is_empty() {
            // A program that brings its own `begin` gets edge flags only by asking, as in C.
            let sets_own_flags = self.callbacks.edge_flag.is_none() && self.callbacks.begin.is_none();
            let edge_flag =
                self.callbacks.edge_flag.or(sets_own_flags.then_some(|gl, flag| gl.edge_flag(flag)));
            let mut last_flag = None;
            begin(gl, GL_TRIANGLES);
            for corner in &triangulation.corners {
                let flag = corner.neighbour.is_none();
                if let Some(edge_flag) = edge_flag
                    && last_flag.replace(flag) != Some(flag)
                {
                    edge_flag(gl, flag);
                }
                vertex(gl, corner.vertex);
            }
            end(gl);
            if sets_own_flags {
                gl.edge_flag(true);
            }
        }
    }

    fn combine(&self, polygon: &Polygon, blend: &Blend) -> Vertex {
        if let Some(index) = blend.original() {
            return polygon.vertices[index].clone();
        }
        let sources = blend.sources.map(|index| polygon.vertices[index].data.as_slice());
        let data = match self.callbacks.combine {
            Some(combine) => combine(blend.position, sources, blend.weights),
            None => {
                let mut mean = vec![0.0; sources.iter().map(|data| data.len()).max().unwrap_or(0)];
                for (data, weight) in sources.into_iter().zip(blend.weights) {
                    mean.iter_mut().zip(data).for_each(|(sum, number)| *sum += weight * number);
                }
                mean
            }
        };
        Vertex { position: blend.position, data }
    }
}
