//! Clipping to the view volume and the user's planes.

use std::cmp::Ordering;

use cgmath::{InnerSpace, Vector4, VectorSpace};

use super::Paint;
use crate::state::State;

/// A vertex of a primitive that is being clipped.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub clip: Vector4<f32>,
    pub eye: Vector4<f32>,
    pub paint: Paint,
    /// Whether the edge from here to the next corner is part of the outline.
    pub outlined: bool,
}

/// The planes are numbered: the view volume's six, then the user's six.
pub(super) const VIEW_PLANES: u16 = 0b11_1111;
pub(super) const ALL_PLANES: u16 = !0;
const PLANE_COUNT: usize = 12;

impl Corner {
    /// Positive inside a plane, and negative outside.
    #[inline(always)]
    fn distance(&self, state: &State, plane: usize) -> f32 {
        match plane {
            0..6 if plane.is_multiple_of(2) => self.clip.w - self.clip[plane / 2],
            0..6 => self.clip.w + self.clip[plane / 2],
            _ => self.eye.dot(state.clip_planes[plane - 6].into()),
        }
    }

    /// A bit for each plane that it is outside of. With a NaN it is outside.
    fn outcode(&self, state: &State) -> u16 {
        let outside = |plane: usize| {
            u16::from(self.distance(state, plane).partial_cmp(&0.0).is_none_or(Ordering::is_lt)) << plane
        };
        let mut code = outside(0) | outside(1) | outside(2) | outside(3) | outside(4) | outside(5);
        let mut users = state.enabled.clip_planes();
        while users != 0 {
            code |= outside(6 + users.trailing_zeros() as usize);
            users &= users - 1;
        }
        code
    }

    /// Where the edge from a corner outside a plane to one inside crosses it. Always going that way
    /// gives the polygons on both sides of an edge the same point.
    fn crossing(state: &State, plane: usize, outside: &Self, inside: &Self) -> Self {
        let distance = outside.distance(state, plane);
        let t = distance / (distance - inside.distance(state, plane));
        Self {
            clip: outside.clip.lerp(inside.clip, t),
            eye: outside.eye.lerp(inside.eye, t),
            paint: outside.paint.lerp(&inside.paint, t),
            outlined: true,
        }
    }
}

pub(super) fn contains(state: &State, corner: &Corner) -> bool {
    corner.outcode(state) == 0 && corner.clip.w > 0.0 && corner.clip.w.is_finite()
}

/// The planes that cut a primitive, or `None` if it is wholly outside one.
fn cutting_planes(
    state: &State,
    corners: &[Corner],
    planes: u16,
) -> Option<impl Iterator<Item = usize> + use<>> {
    let (any, all) = corners
        .iter()
        .map(|corner| corner.outcode(state))
        .fold((0, !0), |(any, all), code| (any | code, all & code));
    (all == 0).then(|| (0..PLANE_COUNT).filter(move |plane| (any & planes) >> plane & 1 == 1))
}

pub(super) fn line(state: &State, mut ends: [Corner; 2]) -> Option<[Corner; 2]> {
    for plane in cutting_planes(state, &ends, ALL_PLANES)? {
        match ends.map(|end| end.distance(state, plane) >= 0.0) {
            [true, true] => {}
            [false, true] => ends[0] = Corner::crossing(state, plane, &ends[0], &ends[1]),
            [true, false] => ends[1] = Corner::crossing(state, plane, &ends[1], &ends[0]),
            [false, false] => return None,
        }
    }
    Some(ends)
}

/// A convex polygon: a triangle, with a corner more for each plane that has cut it.
pub(super) struct Polygon {
    corners: [Corner; Self::MAX_CORNERS],
    len: usize,
}

impl Polygon {
    pub const MAX_CORNERS: usize = 3 + PLANE_COUNT;

    pub fn corners(&self) -> &[Corner] {
        &self.corners[..self.len]
    }

    fn push(&mut self, corner: Corner) {
        // Rounding can make a sliver cross a plane more than twice.
        if self.len < Self::MAX_CORNERS {
            self.corners[self.len] = corner;
            self.len += 1;
        }
    }
}

/// Visits what is left of a triangle inside these planes, by Sutherland and Hodgman's algorithm.
pub(super) fn triangle(state: &State, corners: [Corner; 3], planes: u16, visit: impl FnOnce(&[Corner])) {
    let Some(cutting) = cutting_planes(state, &corners, planes) else { return };
    let mut cutting = cutting.peekable();
    if cutting.peek().is_none() {
        return visit(&corners);
    }
    let empty = || Polygon { corners: [corners[0]; Polygon::MAX_CORNERS], len: 0 };
    let mut polygon = empty();
    corners.into_iter().for_each(|corner| polygon.push(corner));
    for plane in cutting {
        let before = std::mem::replace(&mut polygon, empty());
        for (from, to) in before.corners().iter().zip(before.corners().iter().cycle().skip(1)) {
            let [from_inside, to_inside] = [from, to].map(|corner| corner.distance(state, plane) >= 0.0);
            if from_inside {
                polygon.push(*from);
            }
            if from_inside && !to_inside {
                // A user's plane shows as an edge of the outline; the window's border does not.
                let outlined = VIEW_PLANES >> plane & 1 == 0;
                polygon.push(Corner { outlined, ..Corner::crossing(state, plane, to, from) });
            } else if to_inside && !from_inside {
                polygon.push(Corner { outlined: from.outlined, ..Corner::crossing(state, plane, from, to) });
            }
        }
    }
    if polygon.len >= 3 {
        visit(polygon.corners());
    }
}
