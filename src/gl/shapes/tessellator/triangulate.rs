//! From contours to triangles and outlines, by way of `tess2-rust`.

use std::collections::HashMap;
use std::ops::Range;

use cgmath::Vector3;
use tess2_rust::tess::TESS_UNDEF;
use tess2_rust::{ElementType, WindingRule as Rule};

use super::crossings::{Blend, Point, Site, Sites};
use super::{Polygon, WindingRule, monotone};

const MAX_VERTICES: usize = 50_000;
/// Up to here the library is quick, and its triangles are those of GLU.
const FEW_VERTICES: usize = 1_000;
/// Just within what the library takes.
pub(super) const MAX_COORDINATE: f32 = 1e15;

pub(super) struct Triangulation {
    pub vertices: Vec<Blend>,
    /// Three for each triangle, anticlockwise about the normal.
    pub corners: Vec<Corner>,
}

pub(super) struct Corner {
    pub vertex: usize,
    /// The triangle beyond the edge that starts here. There is none on the outline.
    pub neighbour: Option<usize>,
}

impl Triangulation {
    pub fn new(polygon: &Polygon, rule: WindingRule, normal: [f32; 3]) -> Result<Self, String> {
        let ends = polygon.starts.iter().copied().skip(1).chain([polygon.vertices.len()]);
        let contours: Vec<_> = polygon.starts.iter().zip(ends).map(|(&start, end)| start..end).collect();

        // The polygon is flattened along the axis that it faces most.
        let given = normal.iter().any(|part| part.abs() > 0.0);
        let facing =
            if given { normal.map(|part| part.abs().into()) } else { shadow_areas(polygon, &contours) };
        let axis = (0..3).max_by(|&a, &b| facing[a].total_cmp(&facing[b])).unwrap_or(2);
        let plane = [(axis + 1) % 3, (axis + 2) % 3];
        let points: Vec<Point> = polygon
            .vertices
            .iter()
            .map(|vertex| plane.map(|k| f64::from(vertex.position[k])).into())
            .collect();

        if (FEW_VERTICES..=MAX_VERTICES).contains(&points.len()) {
            let front = if given { normal[axis].into() } else { signed_area(&points, &contours) };
            if let Some(quick) = Self::without_crossings(polygon, &points, &contours, rule, front) {
                return Ok(quick);
            }
        }
        let sites = Sites::find(&points, &contours, MAX_VERTICES).ok_or_else(|| {
            format!("the polygon has more than {MAX_VERTICES} vertices and crossings: draw it in parts")
        })?;

        let mut sweep = tess2_rust::Tessellator::new();
        for contour in contours {
            sweep.add_contour(
                2,
                &points[contour].iter().flat_map(|point| [point.x, point.y]).collect::<Vec<_>>(),
            );
        }
        let rule = match rule {
            WindingRule::Odd => Rule::Odd,
            WindingRule::Nonzero => Rule::NonZero,
            WindingRule::Positive => Rule::Positive,
            WindingRule::Negative => Rule::Negative,
            WindingRule::AbsGeqTwo => Rule::AbsGeqTwo,
        };
        let front = given.then(|| [0.0, 0.0, normal[axis].signum().into()]);
        if !points.is_empty() && !sweep.tessellate(rule, ElementType::ConnectedPolygons, 3, 2, front) {
            return Err("the polygon is too degenerate to tessellate".to_owned());
        }

        let blend = |site: &Site| {
            let mut position = [0.0; 3];
            let along = site.sources.map(|index| polygon.vertices[index].position[axis]);
            position[axis] = along[0] + (1..4).map(|k| site.weights[k] * (along[k] - along[0])).sum::<f32>();
            (position[plane[0]], position[plane[1]]) = (site.point.x as f32, site.point.y as f32);
            Blend { position, sources: site.sources, weights: site.weights }
        };
        let vertices = sweep.vertex_indices().iter().zip(sweep.vertices().as_chunks::<2>().0);
        let vertices = vertices.map(|(&index, &point)| match index {
            TESS_UNDEF => blend(sites.nearest(point.into())),
            index => blend(&Site::vertex(&points, index as usize)),
        });
        // An element is three vertices, then three neighbours.
        let corners = sweep.elements().as_chunks::<6>().0.iter().flat_map(|element| {
            (0..3).map(|k| Corner {
                vertex: element[k] as usize,
                neighbour: (element[3 + k] != TESS_UNDEF).then_some(element[3 + k] as usize),
            })
        });
        Ok(Self { vertices: vertices.collect(), corners: corners.collect() })
    }

    /// `front` is negative if the points are seen from behind.
    fn without_crossings(
        polygon: &Polygon,
        points: &[Point],
        contours: &[Range<usize>],
        rule: WindingRule,
        front: f64,
    ) -> Option<Self> {
        let seen: Vec<_> = points.iter().map(|point| Point::new(point.x, point.y * front.signum())).collect();
        let triangles = monotone::triangulate(&seen, contours, |winding| match rule {
            WindingRule::Odd => winding % 2 != 0,
            WindingRule::Nonzero => winding != 0,
            WindingRule::Positive => winding > 0,
            WindingRule::Negative => winding < 0,
            WindingRule::AbsGeqTwo => winding.abs() >= 2,
        })?;
        let edges = || triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
        let owners: HashMap<_, _> = edges().enumerate().map(|(corner, edge)| (edge, corner / 3)).collect();
        let corners =
            edges().map(|(from, to)| Corner { vertex: from, neighbour: owners.get(&(to, from)).copied() });
        let vertices = polygon.vertices.iter().enumerate().map(|(index, vertex)| {
            let Site { sources, weights, .. } = Site::vertex(points, index);
            Blend { position: vertex.position, sources, weights }
        });
        Some(Self { vertices: vertices.collect(), corners: corners.collect() })
    }

    /// The loops between inside and outside. The library's own are those of single triangles.
    pub fn outlines(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.corners.len()];
        let mut outlines = Vec::new();
        for start in (0..self.corners.len()).filter(|&corner| self.corners[corner].neighbour.is_none()) {
            let mut outline = Vec::new();
            let mut at = start;
            while !std::mem::replace(&mut seen[at], true) {
                let Corner { vertex, neighbour } = self.corners[at];
                at = match neighbour {
                    // Follow the outline to the triangle's next corner...
                    None => {
                        outline.push(vertex);
                        at - at % 3 + (at + 1) % 3
                    }
                    // ...and turn about that vertex until the outline goes on.
                    Some(triangle) => (3 * triangle..3 * triangle + 3)
                        .find(|&k| self.corners[k].vertex == vertex)
                        .unwrap_or(at),
                };
            }
            if !outline.is_empty() {
                outlines.push(outline);
            }
        }
        outlines
    }
}

/// Twice the area that the contours run anticlockwise round.
fn signed_area(points: &[Point], contours: &[Range<usize>]) -> f64 {
    let fans = contours.iter().flat_map(|contour| contour.clone().skip(2).map(|k| [contour.start, k - 1, k]));
    fans.map(|[a, b, c]| (points[b] - points[a]).perp_dot(points[c] - points[a])).sum()
}

/// How large the polygon looks along each axis. Areas are unsigned, since a bow tie's add up to 0.
fn shadow_areas(polygon: &Polygon, contours: &[Range<usize>]) -> [f64; 3] {
    let position = |index: usize| Vector3::from(polygon.vertices[index].position.map(f64::from));
    let fans = contours
        .iter()
        .flat_map(|contour| contour.clone().skip(2).map(|k| [contour.start, k - 1, k].map(position)));
    fans.map(|[a, b, c]| (b - a).cross(c - a).map(f64::abs)).sum::<Vector3<f64>>().into()
}
