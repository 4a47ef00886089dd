//! Evaluators: Bézier curves and patches that yield vertices.

use cgmath::{Vector3, Vector4, Zero};

use super::{AttributeMask, Enables, Vertex};
use crate::base::enums::*;
use crate::base::math::casteljau;
use crate::base::math::matrix::unit_or_zero;

/// The most control points along one direction.
pub(crate) const MAX_EVAL_ORDER: usize = 30;

/// Control points, in rows of `orders[1]` along v. A curve has one to a row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Map {
    pub domain: [[f32; 2]; 2],
    pub orders: [usize; 2],
    pub points: Vec<Vector4<f32>>,
}

/// A point of a map, and its derivatives along u and v.
struct Sample {
    value: Vector4<f32>,
    du: Vector4<f32>,
    dv: Vector4<f32>,
}

impl Map {
    fn sample(&self, at: [f32; 2]) -> Sample {
        // With the usual orders known to the compiler, the points stay in registers.
        match self.orders {
            [4, 4] => self.sample_in::<4>([4, 4], at),
            [4, 1] => self.sample_in::<4>([4, 1], at),
            orders @ [..=6, ..=6] => self.sample_in::<6>(orders, at),
            orders => self.sample_in::<MAX_EVAL_ORDER>(orders, at),
        }
    }

    #[inline(always)]
    fn sample_in<const ROOM: usize>(&self, [rows, columns]: [usize; 2], at: [f32; 2]) -> Sample {
        let [s, t] = [0, 1].map(|i| (at[i] - self.domain[i][0]) / (self.domain[i][1] - self.domain[i][0]));
        let [mut row, mut values, mut slopes] = [[Vector4::zero(); ROOM]; 3];
        for (i, points) in self.points[..rows * columns].chunks_exact(columns).enumerate() {
            row[..columns].copy_from_slice(points);
            (values[i], slopes[i]) = casteljau::evaluate(&mut row[..columns], t);
        }
        let (value, du) = casteljau::evaluate(&mut values[..rows], s);
        Sample { value, du, dv: casteljau::evaluate(&mut slopes[..rows], s).0 }
    }
}

/// The map of each target.
pub(crate) struct Maps(Vec<Map>);

impl Default for Maps {
    fn default() -> Self {
        let constant = |&target| {
            let point = match target {
                GL_MAP1_COLOR_4 | GL_MAP2_COLOR_4 => [1.0; 4],
                GL_MAP1_NORMAL | GL_MAP2_NORMAL => [0.0, 0.0, 1.0, 1.0],
                _ => [0.0, 0.0, 0.0, 1.0],
            };
            Map { domain: [[0.0, 1.0]; 2], orders: [1, 1], points: vec![point.into()] }
        };
        Self(MapTarget::ALL.iter().map(constant).collect())
    }
}

impl MapTarget {
    /// 1 for a curve, 2 for a patch.
    pub(crate) fn dimensions(self) -> usize {
        1 + self as usize / 8
    }

    /// How many numbers a control point has.
    pub(crate) fn components(self) -> usize {
        [4, 3, 1, 2, 3, 4, 3, 4][self as usize % 8]
    }
}

impl Maps {
    pub fn set(&mut self, target: MapTarget, map: &Map) {
        let Map { domain, orders, points } = &mut self.0[target as usize];
        (*domain, *orders) = (map.domain, map.orders);
        points.clone_from(&map.points);
    }

    /// The vertex that the enabled maps of curves or of patches give, if one of them gives positions.
    pub fn evaluate(
        &self,
        dimensions: usize,
        at: [f32; 2],
        enabled: Enables,
        current: &Vertex,
    ) -> Option<Vertex> {
        let first = 8 * (dimensions - 1);
        // Of the maps that give the same thing, the one with the most components counts.
        let sample = |kinds: std::ops::Range<usize>| {
            let index =
                kinds.rev().map(|kind| first + kind).find(|&i| enabled.has(MapTarget::ALL[i].into()))?;
            Some(self.0[index].sample(at))
        };
        let (color, normal, tex_coord, position) = (0..1, 1..2, 2..6, 6..8);
        let position = sample(position)?;
        let normal = match dimensions == 2 && enabled.has(GL_AUTO_NORMAL) {
            true => Some(position.normal()),
            false => sample(normal).map(|normal| normal.value.truncate()),
        };
        Some(Vertex {
            position: position.value.into(),
            color: sample(color).map_or(current.color, |color| color.value.into()),
            tex_coord: sample(tex_coord).map_or(current.tex_coord, |tex_coord| tex_coord.value.into()),
            normal: normal.map_or(current.normal, Into::into),
            ..*current
        })
    }
}

impl Sample {
    fn normal(&self) -> Vector3<f32> {
        // The quotient rule, less a positive factor, since the point is xyz / w.
        let tangent = |d: Vector4<f32>| d.truncate() * self.value.w - self.value.truncate() * d.w;
        unit_or_zero(tangent(self.du).cross(tangent(self.dv)))
    }
}

/// The evenly spaced parameters of `eval_mesh` and `eval_point`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid {
    pub curve: Axis,
    pub patch: [Axis; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axis {
    pub segments: i32,
    pub from: f32,
    pub to: f32,
}

impl Grid {
    const UNIT: Axis = Axis { segments: 1, from: 0.0, to: 1.0 };
    pub const INITIAL: Self = Self { curve: Self::UNIT, patch: [Self::UNIT; 2] };
}

impl Axis {
    /// The parameter at a grid line. The last is exact, so that neighbouring patches meet.
    pub fn at(&self, line: i32) -> f32 {
        let step = (self.to - self.from) / self.segments as f32;
        if line == self.segments { self.to } else { self.from + line as f32 * step }
    }
}

impl super::State {
    /// The attributes that the enabled maps of curves or of patches give.
    pub fn evaluated_attributes(&self, dimensions: usize) -> AttributeMask {
        let maps = &MapTarget::ALL[8 * (dimensions - 1)..];
        let has = |kinds: std::ops::Range<usize>| maps[kinds].iter().any(|&map| self.is_enabled(map));
        let mut mask = AttributeMask::empty();
        mask.set(AttributeMask::COLOR, has(0..1));
        mask.set(AttributeMask::NORMAL, has(1..2) || (dimensions == 2 && self.is_enabled(GL_AUTO_NORMAL)));
        mask.set(AttributeMask::TEX_COORD, has(2..6));
        mask
    }
}
