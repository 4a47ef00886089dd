//! Drawing, piece by piece, through the evaluators. As in GLU, they supply `GL_AUTO_NORMAL` when a list is
//! called rather than when it is made, and they leave the current colour and normal alone.

use std::collections::HashSet;

use super::properties::{GLU_OUTLINE_PATCH, GLU_OUTLINE_POLYGON};
use super::sampling::{Sampler, divide, limit, share};
use super::spline::{Piece, Spline, breaks};
use super::trim::{self, TrimCurve, Uv, edges};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::{Checked, refuse};

/// About the most steps along a curve, and each way across a surface.
const MAX_STEPS: [usize; 2] = [65_536, 512];

/// What is given between a begin and its end.
#[derive(Clone, Debug, Default)]
pub(super) struct Object {
    pub maps: Vec<(MapTarget, Spline)>,
    pub trims: Vec<Vec<TrimCurve>>,
}

/// The positions of an object, cut at the knots of all its maps.
struct Pieces {
    breaks: [Vec<f32>; 2],
    /// In rows along v.
    pieces: Vec<Piece>,
}

impl Pieces {
    fn new(positions: &Spline, breaks: [Vec<f32>; 2]) -> Self {
        let mut this = Self { breaks, pieces: Vec::new() };
        this.pieces = this.places().map(|place| positions.piece(this.ranges(place))).collect();
        this
    }

    fn counts(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.breaks[axis].len() - 1)
    }

    fn places(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let [rows, columns] = self.counts();
        (0..rows).flat_map(move |i| (0..columns).map(move |j| [i, j]))
    }

    fn ranges(&self, place: [usize; 2]) -> [[f32; 2]; 2] {
        [0, 1].map(|axis| [0, 1].map(|end| self.breaks[axis][place[axis] + end]))
    }

    /// The index of the piece that holds a point, or is nearest to it, and where in that piece it is.
    fn locate(&self, at: Uv) -> (usize, [f32; 2]) {
        let counts = self.counts();
        let place = [0, 1].map(|k| self.breaks[k][1..counts[k]].partition_point(|&knot| knot <= at[k]));
        let shares = [0, 1].map(|axis| share(self.ranges(place)[axis], at[axis]).clamp(0.0, 1.0));
        (place[0] * counts[1] + place[1], shares)
    }

    /// Whether each piece is culled, and the steps across each row and column of pieces. A whole row has
    /// the steps of its neediest piece, so that no crack opens between neighbours.
    fn sample(&self, sampler: &Sampler<'_>, most: usize) -> (Vec<bool>, [Vec<usize>; 2]) {
        let is_culled = |piece| sampler.properties.culling && sampler.view.hides(piece);
        let culled: Vec<_> = self.pieces.iter().map(is_culled).collect();
        let mut steps = self.counts().map(|count| vec![1; count]);
        for (index, place) in self.places().enumerate().filter(|&(index, _)| !culled[index]) {
            let (piece, extents) = (&self.pieces[index], self.ranges(place).map(|[from, to]| to - from));
            for (axis, needed) in
                sampler.steps(extents, piece.orders, |at| piece.point(at)).into_iter().enumerate()
            {
                steps[axis][place[axis]] = needed.max(steps[axis][place[axis]]);
            }
        }
        steps.iter_mut().for_each(|steps| limit(steps, most));
        (culled, steps)
    }

    /// The triangles of each piece.
    fn triangulate(
        &self,
        steps: &[Vec<usize>; 2],
        trims: &[Vec<TrimCurve>],
        sampler: &Sampler<'_>,
    ) -> Checked<Vec<Vec<[Uv; 3]>>> {
        let lines = [0, 1].map(|axis| {
            let spans = self.breaks[axis].windows(2).zip(&steps[axis]);
            let mut lines: Vec<_> =
                spans.flat_map(|(ends, &steps)| divide([ends[0], ends[1]], steps)).collect();
            lines.dedup();
            lines
        });
        let [[u1, u2], [v1, v2]] = lines.each_ref().map(|lines| [lines[0], lines[lines.len() - 1]]);
        let loops = if trims.is_empty() {
            vec![vec![[u1, v1], [u2, v1], [u2, v2], [u1, v2]]]
        } else {
            trim::loops(trims, [u2 - u1, v2 - v1], sampler, &|at| {
                let (index, shares) = self.locate(at);
                self.pieces[index].point(shares)
            })?
        };
        let mut triangles = vec![Vec::new(); self.pieces.len()];
        trim::triangulate(loops, &lines, &mut |[i, j], triangle| {
            triangles[self.locate([lines[0][i], lines[1][j]]).0].push(triangle)
        })?;
        Ok(triangles)
    }
}

impl Object {
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl, sampler: &Sampler<'_>) -> Checked {
        let Some(dimensions) = self.maps.first().map(|(target, _)| target.dimensions()) else {
            return Ok(());
        };
        let (name, [plain, rational]) = match dimensions {
            1 => ("nurbs_curve", [GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4]),
            _ => ("nurbs_surface", [GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4]),
        };
        let find = |wanted| self.maps.iter().find(|(target, _)| *target == wanted);
        let Some((_, positions)) = find(rational).or(find(plain)) else {
            refuse!(GL_INVALID_OPERATION, "it has no positions. Call {name} with {plain} or {rational}.");
        };
        let pieces = Pieces::new(positions, breaks(&self.maps.iter().map(|map| &map.1).collect::<Vec<_>>())?);
        let (culled, steps) = pieces.sample(sampler, MAX_STEPS[dimensions - 1]);
        let triangles =
            (dimensions == 2).then(|| pieces.triangulate(&steps, &self.trims, sampler)).transpose()?;

        gl.with_label(name, |gl| {
            gl.with_attrib(GL_EVAL_BIT, |gl| {
                if find(rational).is_none() {
                    gl.disable(rational);
                }
                self.maps.iter().for_each(|&(target, _)| gl.enable(target));
                for (index, place) in pieces.places().enumerate().filter(|&(index, _)| !culled[index]) {
                    let ranges = pieces.ranges(place);
                    match triangles.as_ref().map(|triangles| &triangles[index][..]) {
                        Some([]) => {}
                        Some(triangles) => {
                            self.load_maps(gl, ranges);
                            draw_triangles(gl, triangles, sampler);
                        }
                        None => {
                            self.load_maps(gl, ranges);
                            gl.with_primitive(GL_LINE_STRIP, |gl| {
                                divide(ranges[0], steps[0][place[0]]).for_each(|u| gl.eval_coord1(u))
                            });
                        }
                    }
                }
            })
        });
        Ok(())
    }

    fn load_maps(&self, gl: &mut Gl, ranges @ [[u1, u2], [v1, v2]]: [[f32; 2]; 2]) {
        for &(target, ref spline) in &self.maps {
            let Piece { orders: [rows, columns], points } = spline.piece(ranges);
            let points: Vec<[f32; 4]> = points.into_iter().map(Into::into).collect();
            match target.dimensions() {
                1 => gl.map1(target, u1, u2, 4, rows, &points),
                _ => gl.map2(target, u1, u2, 4 * columns, rows, v1, v2, 4, columns, &points),
            }
        }
    }
}

fn draw_triangles(gl: &mut Gl, triangles: &[[Uv; 3]], sampler: &Sampler<'_>) {
    let mode = sampler.properties.display_mode;
    if !matches!(mode, GLU_OUTLINE_POLYGON | GLU_OUTLINE_PATCH) {
        return gl.with_primitive(GL_TRIANGLES, |gl| {
            triangles.iter().flatten().for_each(|at| gl.eval_coord2v(at))
        });
    }
    let all = || triangles.iter().flat_map(|triangle| edges(triangle));
    let key = |ends: [Uv; 2]| ends.map(|end| end.map(|x| (x + 0.0).to_bits()));
    let known: HashSet<_> = all().map(key).collect();
    // An inner edge comes twice, once each way.
    let is_shown =
        |&[a, b]: &[Uv; 2]| !known.contains(&key([b, a])) || (mode == GLU_OUTLINE_POLYGON && a < b);
    gl.with_primitive(GL_LINES, |gl| all().filter(is_shown).flatten().for_each(|at| gl.eval_coord2v(at)));
}
