//! Where a polygon's edges cross. The library adds vertices there but does not say from which
//! edges, and their data is needed. Counting them first also bounds the library's work.

use std::ops::Range;

use cgmath::{MetricSpace, Vector2};

pub(crate) type Point = Vector2<f64>;

/// A vertex of the result, as a weighted mean of the polygon's own.
#[derive(Clone, Copy)]
pub(super) struct Blend {
    pub position: [f32; 3],
    pub sources: [usize; 4],
    pub weights: [f32; 4],
}

impl Blend {
    /// The polygon's own vertex, if this is one.
    pub fn original(&self) -> Option<usize> {
        (self.sources[0] == self.sources[1]).then_some(self.sources[0])
    }
}

/// A vertex or a crossing, in the polygon's plane.
pub(crate) struct Site {
    pub point: Point,
    pub sources: [usize; 4],
    pub weights: [f32; 4],
}

impl Site {
    pub fn vertex(points: &[Point], index: usize) -> Self {
        Self { point: points[index], sources: [index; 4], weights: [1.0, 0.0, 0.0, 0.0] }
    }
}

/// All the vertices and crossings, in order of x.
pub(super) struct Sites(Vec<Site>);

impl Sites {
    /// `None` if there are more than `limit`.
    pub fn find(points: &[Point], contours: &[Range<usize>], limit: usize) -> Option<Self> {
        if points.len() > limit {
            return None;
        }
        let vertices = (0..points.len()).map(|index| Site::vertex(points, index));
        let mut sites: Vec<_> = vertices.chain(crossings(points, contours)).take(limit + 1).collect();
        if sites.len() > limit {
            return None;
        }
        sites.sort_by(|one, other| one.point.x.total_cmp(&other.point.x));
        Some(Self(sites))
    }

    /// The library's arithmetic rounds differently, so its crossings are near these and not on them.
    pub fn nearest(&self, point: Point) -> &Site {
        let (left, right) = self.0.split_at(self.0.partition_point(|site| site.point.x < point.x));
        let mut best = (f64::INFINITY, &self.0[0]);
        for side in [&mut right.iter() as &mut dyn Iterator<Item = _>, &mut left.iter().rev()] {
            for site in side {
                if (site.point.x - point.x).powi(2) >= best.0 {
                    break;
                }
                if site.point.distance2(point) < best.0 {
                    best = (site.point.distance2(point), site);
                }
            }
        }
        best.1
    }
}

/// Every place where one edge passes through another.
pub(crate) fn crossings(points: &[Point], contours: &[Range<usize>]) -> impl Iterator<Item = Site> {
    let mut edges: Vec<[usize; 2]> = contours
        .iter()
        .flat_map(|contour| contour.clone().zip(contour.clone().cycle().skip(1)))
        .map(|(a, b)| if points[a].x <= points[b].x { [a, b] } else { [b, a] })
        .collect();
    edges.sort_by(|one, other| points[one[0]].x.total_cmp(&points[other[0]].x));
    (0..edges.len()).flat_map(move |done| {
        let [a, b] = edges[done];
        let overlapping = edges[done + 1..].iter().take_while(|[c, _]| points[*c].x <= points[b].x);
        overlapping.filter_map(|&[c, d]| crossing(points, [a, b, c, d])).collect::<Vec<_>>()
    })
}

/// Where the edge from a to b passes through that from c to d. As in GLU, each has half the weight.
fn crossing(points: &[Point], sources: [usize; 4]) -> Option<Site> {
    let [a, b, c, d] = [points[sources[0]], points[sources[1]], points[sources[2]], points[sources[3]]];
    let share = |from: Point, to: Point, start: Point, end: Point| {
        let (before, after) = ((end - start).perp_dot(from - start), (end - start).perp_dot(to - start));
        (before * after < 0.0).then(|| before / (before - after))
    };
    let (s, t) = (share(a, b, c, d)?, share(c, d, a, b)?);
    let weights = [1.0 - s, s, 1.0 - t, t].map(|weight| weight as f32 / 2.0);
    Some(Site { point: a + (b - a) * s, sources, weights })
}
