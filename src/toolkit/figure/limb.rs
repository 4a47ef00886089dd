//! Skin weights for bones in a row.

use cgmath::{InnerSpace, Point3, Vector3};

/// The plane where a skin passes from one bone to the next.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    pub joint: Point3<f32>,
    pub onwards: Vector3<f32>,
}

/// Some boundaries in a row, so that a vertex well past them all need not be tried against each.
struct Run {
    count: usize,
    last: Boundary,
    /// How far their directions are from that of the last, at most.
    spread: f32,
    /// How far the last joint is past each of them, at least.
    lead: f32,
}

pub(super) struct Limb {
    boundaries: Vec<Boundary>,
    /// One from each boundary, as long as the lowest bit of its number, as in a Fenwick tree.
    runs: Vec<Run>,
    width: f32,
}

impl Limb {
    pub fn new(boundaries: Vec<Boundary>, width: f32) -> Self {
        let run = |i: usize| {
            let members = &boundaries[i..boundaries.len().min(i + (i & i.wrapping_neg()).max(1))];
            let last = members[members.len() - 1];
            let spread = members.iter().map(|b| (b.onwards - last.onwards).magnitude()).fold(0.0, f32::max);
            let lead = members.iter().map(|b| (last.joint - b.joint).dot(b.onwards)).fold(0.0, f32::min);
            Run { count: members.len(), last, spread, lead }
        };
        Self { runs: (0..boundaries.len()).map(run).collect(), boundaries, width }
    }

    /// The numbers of the bones that count for a vertex, and their weights.
    pub fn weights(&self, point: Point3<f32>) -> Vec<(usize, f32)> {
        let (mut weights, mut bone, mut left) = (Vec::new(), 0, 1.0);
        while left > 0.0 && bone < self.boundaries.len() {
            let Run { count, last, spread, lead } = self.runs[bone];
            let offset = point - last.joint;
            if offset.dot(last.onwards) - offset.magnitude() * spread + lead >= self.width / 2.0 {
                bone += count;
                continue;
            }
            let Boundary { joint, onwards } = self.boundaries[bone];
            let s = (0.5 + (point - joint).dot(onwards) / self.width).clamp(0.0, 1.0);
            let passed = left * (s * s * (3.0 - 2.0 * s)).min(1.0);
            if passed < left {
                weights.push((bone, left - passed));
            }
            (bone, left) = (bone + 1, passed);
        }
        weights.extend((left > 0.0).then_some((bone, left)));
        weights
    }
}
