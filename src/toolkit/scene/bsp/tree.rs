//! The tree, and how it is built.

use cgmath::{InnerSpace, Point3, Zero};

use super::polygon::{self, Corner, Equation, distance, edges, sides};
use crate::base::{Error, Result};

pub(super) const MAX_PIECES: usize = 500_000;

/// How many corners may be compared with planes, which bounds the time that building takes.
const MAX_WORK: usize = 100_000_000;

/// A polygon of a [`Bsp`](crate::scene::Bsp), or a part that was cut from one.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub(super) source: usize,
    pub(super) corners: Vec<Corner>,
    pub(super) plane: Equation,
}

impl Piece {
    /// Which polygon or triangle it came from, counted from 0 in the order they were given.
    pub fn source(&self) -> usize {
        self.source
    }

    /// The corners, which go round the same way as its source's.
    pub fn corners(&self) -> impl ExactSizeIterator<Item = Point3<f32>> {
        self.corners.iter().map(|corner| Point3::new(corner.x as f32, corner.y as f32, corner.z as f32))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Split {
    pub plane: Equation,
    /// Those that lie in the plane, in the order given.
    pub pieces: Vec<Piece>,
    /// The places of the splits behind and in front. `None` is a leaf.
    pub children: [Option<usize>; 2],
    /// Of all the pieces from here down.
    pub bounds: [Corner; 2],
}

/// The splits, with the root first.
pub(super) fn build(polygons: Vec<Vec<Corner>>) -> Result<Vec<Split>> {
    // The corners were `f32`, so polygons that were meant to share a plane are this far from it.
    let reach = polygons.iter().flatten().map(|corner| corner.magnitude()).fold(0.0, f64::max);
    let thickness = 4.0 * f64::from(f32::EPSILON) * reach;
    let mut pieces = Vec::new();
    for (source, corners) in polygons.into_iter().enumerate() {
        if let Some(plane) = polygon::plane_of(&corners) {
            pieces.push(checked(Piece { source, corners, plane }, thickness)?);
        }
    }

    let (mut count, mut work) = (pieces.len(), 0);
    let mut splits: Vec<Split> = Vec::new();
    let mut pending = vec![(None::<(usize, usize)>, pieces)];
    while let Some((parent, pieces)) = pending.pop() {
        if pieces.is_empty() {
            continue;
        }
        let (plane, chosen) = choose(&pieces, thickness);
        let bounds = polygon::bounds(pieces.iter().flat_map(|piece| piece.corners.iter().copied()));
        let (mut within, mut halves) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (place, piece) in pieces.into_iter().enumerate() {
            work += piece.corners.len();
            // A polygon that is slightly bent must still lie in its own plane.
            let is_own = Some(place) == chosen || piece.plane == plane;
            match if is_own { [false; 2] } else { sides(&piece.corners, plane, thickness) } {
                [false, false] => within.push(piece),
                [true, true] => {
                    count += 1;
                    let parts = polygon::split(&piece.corners, plane, thickness);
                    for (half, corners) in halves.iter_mut().zip(parts) {
                        half.push(Piece { corners, ..piece });
                    }
                }
                [_, in_front] => halves[usize::from(in_front)].push(piece),
            }
        }
        if count > MAX_PIECES || work > MAX_WORK {
            return Err(Error::limit(format!(
                "these polygons are too tangled for a BSP tree, which has up to {MAX_PIECES} pieces and \
                 compares up to {MAX_WORK} corners with planes: give fewer, or fewer that cross"
            )));
        }
        let place = splits.len();
        if let Some((parent, side)) = parent {
            splits[parent].children[side] = Some(place);
        }
        splits.push(Split { plane, pieces: within, children: [None; 2], bounds });
        pending.extend(halves.into_iter().enumerate().map(|(side, half)| (Some((place, side)), half)));
    }
    Ok(splits)
}

fn checked(piece: Piece, thickness: f64) -> Result<Piece> {
    let Piece { source, corners, plane } = &piece;
    let [min, max] = polygon::bounds(corners.iter().copied());
    let slack = thickness + 1e-4 * (max - min).magnitude();
    let is_behind = |(a, b): (Corner, Corner)| {
        let inwards = plane.truncate().cross(b - a);
        let limit = -slack * inwards.magnitude();
        corners.iter().any(|&corner| inwards.dot(corner - a) < limit)
    };
    let problem = if corners.iter().any(|&corner| distance(*plane, corner).abs() > slack) {
        "flat"
    } else if edges(corners).any(is_behind) {
        "convex"
    } else {
        return Ok(piece);
    };
    Err(Error::invalid(format!("polygon {source} is not {problem}: cut it into triangles")))
}

/// A plane that cuts few pieces and halves the rest, judged on a sample, and whose plane it is.
fn choose(pieces: &[Piece], thickness: f64) -> (Equation, Option<usize>) {
    let spread = |most: usize| (0..pieces.len()).step_by(pieces.len().div_ceil(most));
    // The share of the pieces that is in the larger half, plus a penalty for the share that is cut.
    let cost = |plane: Equation| {
        let (mut back, mut front, mut cut) = (0_u32, 0, 0);
        for place in spread(61) {
            let [b, f] = sides(&pieces[place].corners, plane, thickness);
            (back, front, cut) = (back + u32::from(b), front + u32::from(f), cut + u32::from(b && f));
        }
        f64::from(back.max(front) + 2 * cut) / spread(61).len() as f64
    };
    let own = spread(7).map(|place| (cost(pieces[place].plane), pieces[place].plane, Some(place)));

    // Every face of a convex shape has all the others behind it, so its own planes would make a list.
    let medians = (0..3).filter(|_| pieces.len() > 32).filter_map(|axis| {
        let mut places: Vec<f64> = spread(61).map(|place| pieces[place].corners[0][axis]).collect();
        places.sort_by(f64::total_cmp);
        let mut plane = Equation::zero();
        (plane[axis], plane.w) = (1.0, -places[places.len() / 2]);
        Some((cost(plane) + 0.05, plane, None)).filter(|&(cost, ..)| cost < 1.0)
    });
    let best = own.chain(medians).min_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, plane, chosen)| (plane, chosen)).expect("there is a piece")
}
