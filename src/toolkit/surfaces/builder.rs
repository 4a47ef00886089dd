//! Gathers grids and flat caps into one mesh.

use cgmath::{Array, EuclideanSpace, InnerSpace, Point3, Vector3, Zero};

use super::fill::Filling;
use crate::base::args::Integer;
use crate::base::{Error, Result};
use crate::toolkit::curves::derivative::{length, unit};
use crate::toolkit::curves::position::resolution;
use crate::toolkit::mesh::Mesh;

const MAX_STEPS: i32 = 100_000;
const MAX_VERTICES: usize = 4_000_000;

/// A count of steps that the user calls `name`, if it is in range.
pub(super) fn checked_steps(name: &str, steps: impl Integer) -> Result<usize> {
    let message = || format!("{name} must be from 1 to {MAX_STEPS}, not {}", steps.into_f64());
    match steps.into_i32() {
        ..=0 => Err(Error::invalid(message())),
        steps @ 1..=MAX_STEPS => Ok(steps as usize),
        _ => Err(Error::limit(message())),
    }
}

/// Refuses a grid of this size before any work is spent on it.
pub(super) fn check_grid(columns: usize, rows: usize) -> Result<()> {
    check_vertex_count(columns.saturating_mul(rows), MAX_VERTICES)
}

pub(super) fn check_vertex_count(count: usize, room: usize) -> Result<()> {
    if count > room {
        return Err(Error::limit(format!(
            "a surface can have at most {MAX_VERTICES} vertices: use fewer steps"
        )));
    }
    Ok(())
}

pub(super) struct Vertex {
    pub position: Point3<f32>,
    /// Of any length.
    pub normal: Vector3<f32>,
    pub tex_coord: [f32; 2],
}

#[derive(Default)]
pub(super) struct Builder {
    positions: Vec<Point3<f32>>,
    normals: Vec<Vector3<f32>>,
    tex_coords: Vec<[f32; 2]>,
    triangles: Vec<[u32; 3]>,
}

impl Builder {
    /// Adds a sheet with a vertex for each column of each row. Seen from its front, the columns go to the
    /// right and the rows go up.
    pub fn grid<C, R>(&mut self, columns: &[C], rows: &[R], vertex: impl Fn(&C, &R) -> Vertex) -> Result<()> {
        let first = self.make_room(columns.len().saturating_mul(rows.len()))?;
        for row in rows {
            columns.iter().for_each(|column| self.vertex(vertex(column, row)));
        }
        let at = |column: usize, row: usize| first + (row * columns.len() + column) as u32;
        for row in 1..rows.len() {
            for column in 1..columns.len() {
                self.triangle([at(column - 1, row - 1), at(column, row - 1), at(column, row)]);
                self.triangle([at(column - 1, row - 1), at(column, row), at(column - 1, row)]);
            }
        }
        Ok(())
    }

    /// Fills a loop, which may be concave. The front is the side from which it runs anticlockwise. The
    /// texture covers its bounding square, with its up as near `up` as can be.
    pub fn cap(&mut self, rim: &[Point3<f32>], up: Vector3<f32>) -> Result<()> {
        let area = area_vector(rim);
        if !area.is_finite() || area.is_zero() {
            return Ok(());
        }
        let normal = area.normalize();
        let filling = Filling::new(rim, normal, MAX_VERTICES - self.positions.len())?;

        let normal = normal.map(|x| x as f32);
        let right = unit(up.cross(normal)).or(unit(normal.cross(Vector3::unit_z())));
        let right = right.unwrap_or(Vector3::unit_x());
        let axes = [right, normal.cross(right)];
        let along = |axis: Vector3<f32>| rim.iter().map(move |&point| (point - rim[0]).dot(axis));
        let ranges = axes.map(|axis| (along(axis).fold(0.0, f32::min), along(axis).fold(0.0, f32::max)));
        let side = ranges.iter().map(|(low, high)| high - low).fold(f32::MIN_POSITIVE, f32::max);

        let first = self.make_room(filling.points.len())?;
        for position in filling.points {
            let tex_coord = [0, 1]
                .map(|i| 0.5 + ((position - rim[0]).dot(axes[i]) - ranges[i].0.midpoint(ranges[i].1)) / side);
            self.vertex(Vertex { position, normal, tex_coord });
        }
        for corners in filling.triangles {
            self.triangle(corners.map(|corner| first + corner));
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Mesh> {
        Mesh::new(self.positions, self.triangles)?
            .with_normals(self.normals)?
            .with_tex_coords(self.tex_coords)
    }

    /// The number that the first of `count` more vertices will have.
    fn make_room(&mut self, count: usize) -> Result<u32> {
        check_vertex_count(count, MAX_VERTICES - self.positions.len())?;
        Ok(self.positions.len() as u32)
    }

    fn vertex(&mut self, vertex: Vertex) {
        self.positions.push(vertex.position);
        // Where there is no surface to speak of, OpenGL's default will do.
        self.normals.push(unit(vertex.normal).unwrap_or(Vector3::unit_z()));
        self.tex_coords.push(vertex.tex_coord);
    }

    fn triangle(&mut self, corners: [u32; 3]) {
        let [a, b, c] = corners.map(|corner| self.positions[corner as usize]);
        let rounding = resolution(a) / 4.0;
        if [b - a, c - b, a - c].into_iter().all(|edge| length(edge) > rounding) {
            self.triangles.push(corners);
        }
    }
}

/// Twice the area of a loop, along the axis about which it runs anticlockwise.
pub(super) fn area_vector(rim: &[Point3<f32>]) -> Vector3<f64> {
    let spoke = |point: Point3<f32>| point.to_vec().map(f64::from) - rim[0].to_vec().map(f64::from);
    rim.windows(2).map(|edge| spoke(edge[0]).cross(spoke(edge[1]))).sum()
}
