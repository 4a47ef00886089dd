//! Trimming: from curves to loops in the (u, v) plane, and from loops to triangles in each cell of a grid.

use std::ops::Range;

use cgmath::Vector4;

use super::sampling::{Sampler, between, divide, share};
use super::spline::{Spline, breaks};
use crate::base::enums::{GL_INVALID_VALUE, GL_OUT_OF_MEMORY};
use crate::gl::shapes::tessellator::fill;
use crate::state::{Checked, Fault, refuse};

/// The most corners in a surface's loops.
const MAX_CORNERS: usize = 50_000;
/// The most corners once the grid has cut the loops.
const MAX_CUT_CORNERS: usize = 1 << 20;
/// The widest gap between one curve and the next, as a share of the surface's range.
const MAX_GAP: f32 = 1e-3;

pub(super) type Uv = [f32; 2];
pub(super) type Loop = Vec<Uv>;

/// Its points are (u, v, 0, 1) or (wu, wv, w, 1).
#[derive(Clone, Debug)]
pub(super) struct TrimCurve {
    pub path: Path,
    pub is_rational: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Path {
    Linear(Vec<Vector4<f32>>),
    Spline(Spline),
}

impl TrimCurve {
    fn place(&self, point: Vector4<f32>) -> Uv {
        let weight = if self.is_rational { point.z } else { 1.0 };
        [point.x / weight, point.y / weight]
    }

    /// A spline is sampled by the same rule as the `surface`, as it lies on it.
    fn corners(&self, sampler: &Sampler<'_>, surface: &dyn Fn(Uv) -> Vector4<f32>) -> Checked<Vec<Uv>> {
        let spline = match &self.path {
            Path::Linear(points) => return Ok(points.iter().map(|&point| self.place(point)).collect()),
            Path::Spline(spline) => spline,
        };
        let mut corners = Vec::new();
        for range in breaks(&[spline])?[0].windows(2) {
            let piece = spline.piece([[range[0], range[1]], [0.0, 1.0]]);
            let (at, order) = (|t| self.place(piece.point([t, 0.0])), piece.orders[0]);
            let outline: Vec<_> = divide([0.0, 1.0], 2 * order).map(at).collect();
            let extents =
                [0, 1].map(|k| outline.windows(2).map(|ends| (ends[1][k] - ends[0][k]).abs()).sum());
            let [along_u, along_v] = sampler.steps(extents, [2 * order, 1], |[t, _]| surface(at(t)));
            // With fewer steps than its degree, a small loop could lose its inside.
            corners.extend(divide([0.0, 1.0], along_u.max(along_v).max(order - 1)).map(at));
            check_count(corners.len())?;
        }
        Ok(corners)
    }
}

fn check_count(corners: usize) -> Checked {
    if corners > MAX_CORNERS {
        refuse!(GL_OUT_OF_MEMORY, "its trims have more than {MAX_CORNERS} corners. Sample it more coarsely.");
    }
    Ok(())
}

/// Joins the curves of each trim into a loop. `extents` are the lengths of the surface's ranges.
pub(super) fn loops(
    trims: &[Vec<TrimCurve>],
    extents: [f32; 2],
    sampler: &Sampler<'_>,
    surface: &dyn Fn(Uv) -> Vector4<f32>,
) -> Checked<Vec<Loop>> {
    let (mut loops, mut count) = (Vec::new(), 0);
    for (index, trim) in trims.iter().enumerate() {
        let mut parts = Vec::new();
        for curve in trim {
            let corners = curve.corners(sampler, surface)?;
            count += corners.len();
            check_count(count)?;
            if !corners.as_flattened().iter().all(|x| x.is_finite()) {
                refuse!(GL_INVALID_VALUE, "trim {index} has a point whose weight is 0.");
            }
            parts.push(corners);
        }
        for (part, next) in parts.iter().zip(parts.iter().cycle().skip(1)) {
            let (end, start) = (part[part.len() - 1], next[0]);
            if (0..2).any(|axis| (end[axis] - start[axis]).abs() > MAX_GAP * extents[axis]) {
                refuse!(
                    GL_INVALID_VALUE,
                    "trim {index} is not closed: a curve ends at {end:?}, and the next starts at {start:?}."
                );
            }
        }
        loops.push(parts.iter().flat_map(|part| &part[..part.len() - 1]).copied().collect());
    }
    if area(&loops) < 0.0 {
        refuse!(
            GL_INVALID_VALUE,
            "what is kept lies to the left of each trim, so the outermost must run anticlockwise. \
             Put a loop round the whole surface before cutting a hole in it."
        );
    }
    Ok(loops)
}

/// Calls `emit` with the column and row of each cell between the `lines`, and each anticlockwise triangle
/// of its part of what the loops enclose.
pub(super) fn triangulate(
    mut loops: Vec<Loop>,
    lines: &[Vec<f32>; 2],
    emit: &mut dyn FnMut([usize; 2], [Uv; 3]),
) -> Checked {
    for (axis, lines) in lines.iter().enumerate() {
        loops = clip(&clip(&loops, axis, lines[0], 1.0), axis, lines[lines.len() - 1], -1.0);
    }
    Grid { lines, emit, cut_corners: 0 }.cover(&loops, [0, 1].map(|axis| 0..lines[axis].len() - 1))
}

struct Grid<'a> {
    lines: &'a [Vec<f32>; 2],
    emit: &'a mut dyn FnMut([usize; 2], [Uv; 3]),
    cut_corners: usize,
}

impl Grid<'_> {
    /// Halves a block of cells until no loop passes through it, or it is one cell.
    fn cover(&mut self, loops: &[Loop], block: [Range<usize>; 2]) -> Checked {
        let [us, vs] = self.lines;
        let sides =
            [0, 1].map(|axis| [block[axis].start, block[axis].end].map(|line| self.lines[axis][line]));
        let is_on_side = |[a, b]: [Uv; 2]| (0..2).any(|k| a[k] == b[k] && sides[k].contains(&a[k]));
        let in_unit_square = || -> Vec<Loop> {
            let scaled = |corner: &Uv| [0, 1].map(|axis| share(sides[axis], corner[axis]));
            loops.iter().map(|corners| corners.iter().map(scaled).collect()).collect()
        };
        if loops.iter().flat_map(|corners| edges(corners)).all(is_on_side) {
            // The area is now the winding number.
            if area(&in_unit_square()) > 0.5 {
                for (i, j) in block[0].clone().flat_map(|i| block[1].clone().map(move |j| (i, j))) {
                    let corner = |di: usize, dj: usize| [us[i + di], vs[j + dj]];
                    (self.emit)([i, j], [corner(0, 0), corner(1, 0), corner(0, 1)]);
                    (self.emit)([i, j], [corner(0, 1), corner(1, 0), corner(1, 1)]);
                }
            }
        } else if block.iter().all(|cells| cells.len() == 1) {
            let triangles =
                fill(&in_unit_square()).map_err(|problem| Fault::new(GL_OUT_OF_MEMORY, problem))?;
            self.cut_corners += triangles.len().max(loops.iter().map(Vec::len).sum());
            if self.cut_corners > MAX_CUT_CORNERS {
                refuse!(GL_OUT_OF_MEMORY, "its trims cross the grid too often. Sample it more coarsely.");
            }
            for triangle in triangles {
                let corners = triangle.map(|corner| [0, 1].map(|axis| between(sides[axis], corner[axis])));
                (self.emit)([block[0].start, block[1].start], corners);
            }
        } else {
            let axis = usize::from(block[1].len() > block[0].len());
            let Range { start, end } = block[axis];
            let middle = start.midpoint(end);
            for (cells, side) in [(start..middle, -1.0), (middle..end, 1.0)] {
                let mut half = block.clone();
                half[axis] = cells;
                self.cover(&clip(loops, axis, self.lines[axis][middle], side), half)?;
            }
        }
        Ok(())
    }
}

/// Sutherland and Hodgman's clipping, to above a line if `side` is 1 and to below it if -1. It keeps the
/// winding number of every point on that side, and both sides get the same crossings, so no crack opens.
fn clip(loops: &[Loop], axis: usize, line: f32, side: f32) -> Vec<Loop> {
    let clip_loop = |corners: &Loop| {
        let mut kept = Vec::new();
        for [a, b] in edges(corners) {
            if a[axis] * side >= line * side {
                kept.push(a);
            }
            if a[axis].min(b[axis]) < line && line < a[axis].max(b[axis]) {
                let mut crossing = [line; 2];
                crossing[1 - axis] = between([a[1 - axis], b[1 - axis]], share([a[axis], b[axis]], line));
                kept.push(crossing);
            }
        }
        kept
    };
    loops.iter().map(clip_loop).filter(|kept| kept.len() >= 3).collect()
}

pub(super) fn edges(corners: &[Uv]) -> impl Iterator<Item = [Uv; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

/// What the loops run anticlockwise round, less what they run clockwise round.
fn area(loops: &[Loop]) -> f64 {
    let edges =
        loops.iter().flat_map(|corners| edges(corners)).map(|ends| ends.map(|end| end.map(f64::from)));
    edges.map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1]) / 2.0).sum()
}
