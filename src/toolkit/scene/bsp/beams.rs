//! A beam tree: a partition of the screen that knows which polygon covers each part.
//!
//! Everything here is in normalised device coordinates, where a beam from the eye is a convex region
//! of x and y, and a polygon's depth is linear in both.

use cgmath::{InnerSpace, vec3};

use super::polygon::{Corner, Equation, clip, distance, edges, plane_of, sides, split};

/// Gaps this narrow are rounding between polygons that share an edge.
const SEAM: f64 = 1e-9;

/// Depths this close may come out either way in a 24-bit buffer that is filled in `f32`.
const DEPTH_SLACK: f64 = 2e-6;

/// How many steps one view may take. After that, nothing more is found hidden.
const MAX_STEPS: usize = 4_000_000;

enum Beam {
    Open(Vec<Corner>),
    /// All that is in front of this plane is hidden.
    Covered(Equation),
    /// A line, and the places of the beams behind it and in front.
    Split(Equation, [usize; 2]),
}

pub(super) struct Beams {
    beams: Vec<Beam>,
    /// How far rasterising may move an edge.
    margin: f64,
    steps: usize,
}

impl Beams {
    pub fn new(margin: f64) -> Self {
        let screen = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| vec3(x, y, 0.0));
        Self { beams: vec![Beam::Open(screen.into())], margin, steps: 0 }
    }

    /// Whether the polygon, and the margin around it, is behind what has been covered.
    pub fn hides(&mut self, polygon: &[Corner]) -> bool {
        let mut pending = vec![(0, polygon.to_vec())];
        while let Some((place, part)) = pending.pop() {
            self.steps += 1;
            match self.beams[place] {
                _ if part.is_empty() => {}
                _ if self.steps > MAX_STEPS => return false,
                Beam::Covered(plane) if part.iter().all(|&corner| distance(plane, corner) > 0.0) => {}
                Beam::Open(_) | Beam::Covered(_) => return false,
                Beam::Split(line, children) => {
                    let near = |line| clip(&part, |corner| distance(line, corner) + self.margin, 0.0);
                    pending.extend(children.into_iter().zip([-line, line].map(near)));
                }
            }
        }
        true
    }

    /// Covers whatever is still open under an opaque polygon. Polygons should come nearest first.
    pub fn cover(&mut self, polygon: &[Corner]) {
        let Some(plane) = plane_of(polygon).filter(|plane| plane.z.abs() > SEAM) else { return };
        let outwards = |(a, b): (Corner, Corner)| {
            let normal = vec3(b.y - a.y, a.x - b.x, 0.0) * plane.z.signum();
            (normal.magnitude() > SEAM).then(|| normal.normalize()).map(|n| n.extend(-n.dot(a)))
        };
        let lines: Vec<_> = edges(polygon).filter_map(outwards).collect();
        if lines.len() < 3 {
            return;
        }
        let mut depth = plane / plane.z;
        // Moving a corner also changes the depths, the more so the steeper the polygon is.
        depth.w -= DEPTH_SLACK + self.margin * depth.x.hypot(depth.y);

        let mut pending = vec![(0, polygon.to_vec())];
        while let Some((place, part)) = pending.pop().filter(|_| self.steps <= MAX_STEPS) {
            self.steps += 1;
            match &self.beams[place] {
                Beam::Covered(_) => {}
                Beam::Open(region) => self.cover_region(place, region.clone(), &lines, depth),
                &Beam::Split(line, children) => match sides(&part, line, SEAM) {
                    [true, true] => pending.extend(children.into_iter().zip(split(&part, line, SEAM))),
                    [false, false] => {}
                    [_, in_front] => pending.push((children[usize::from(in_front)], part)),
                },
            }
        }
    }

    /// Cuts off what is outside each of a polygon's edges, and covers the rest.
    fn cover_region(
        &mut self,
        mut place: usize,
        mut region: Vec<Corner>,
        lines: &[Equation],
        depth: Equation,
    ) {
        for &line in lines {
            self.steps += 1;
            match sides(&region, line, SEAM) {
                [_, false] => {}
                [false, true] => return self.beams[place] = Beam::Open(region),
                [true, true] => {
                    let ([inside, outside], next) = (split(&region, line, SEAM), self.beams.len());
                    self.beams[place] = Beam::Split(line, [next, next + 1]);
                    self.beams.extend([Beam::Open(Vec::new()), Beam::Open(outside)]);
                    (place, region) = (next, inside);
                }
            }
        }
        self.beams[place] = Beam::Covered(depth);
    }
}
