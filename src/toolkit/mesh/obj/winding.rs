//! Solids that were saved inside out, as a mirror or a left-handed program leaves them.

use std::collections::HashMap;

use cgmath::{InnerSpace, MetricSpace, Point3, Vector3, Zero};

use super::faces::{Corner, Vertices};

/// Faces that are joined to each other.
struct Shell {
    /// The corners of the box around it.
    low: Point3<f64>,
    high: Point3<f64>,
    area: f64,
    /// Negative if the faces run clockwise, seen from outside.
    volume: f64,
    /// The length of the edges that no face runs back along.
    border: f64,
    /// Positive if the file's normals point to the side that the faces make the front.
    agreement: f64,
}

impl Shell {
    /// Small holes are allowed, as scans have them. A sheet's border is far longer.
    fn is_solid(&self) -> bool {
        4.0 * self.border.powi(2) <= self.area && self.volume.abs() > 1e-6 * self.area.powf(1.5)
    }

    fn surrounds(&self, other: &Self) -> bool {
        (0..3).all(|i| (self.low[i]..=self.high[i]).contains(&other.low[i].midpoint(other.high[i])))
    }
}

/// Reverses the faces of solids that are inside out, and counts them. A room is meant to face inward,
/// and is known by its normals or by the solid that stands in it.
pub(super) fn turn_outward(mut faces: Vec<&mut [Corner]>, vertices: &Vertices) -> usize {
    let (shells, shell_of) = shells(&faces, vertices);
    let outward = shells.iter().filter(|shell| shell.is_solid() && shell.volume > 0.0);
    let largest = outward.max_by(|a, b| a.volume.total_cmp(&b.volume));
    let mut turned = 0;
    for (face, shell) in faces.iter_mut().zip(shell_of.into_iter().map(|number| &shells[number])) {
        let is_room = shell.agreement > 0.0 || largest.is_some_and(|solid| shell.surrounds(solid));
        if shell.is_solid() && shell.volume < 0.0 && !is_room {
            face[1..].reverse();
            turned += 1;
        }
    }
    turned
}

/// The shells, and the number of each face's.
fn shells(faces: &[&mut [Corner]], vertices: &Vertices) -> (Vec<Shell>, Vec<usize>) {
    let point = |vertex: usize| Point3::from(vertices.positions[vertex]).map(f64::from);
    // Exporters repeat a vertex along a seam, so vertices at one place count as one.
    let mut places = HashMap::new();
    let welded: Vec<usize> = (vertices.positions.iter().enumerate())
        .map(|(vertex, position)| *places.entry(position.map(|x| (x + 0.0).to_bits())).or_insert(vertex))
        .collect();
    let mut parents = welded.clone();
    let mut edges = Vec::new();
    for face in faces {
        for (i, corner) in face.iter().enumerate() {
            let (from, to) = (welded[corner.vertex], welded[face[(i + 1) % face.len()].vertex]);
            let (a, b) = (root(&mut parents, from), root(&mut parents, to));
            parents[a.max(b)] = a.min(b);
            edges.push(([from.min(to), from.max(to)], if from < to { 1.0 } else { -1.0 }));
        }
    }

    let (mut shells, mut numbers) = (Vec::new(), HashMap::new());
    let mut shell_of = Vec::with_capacity(faces.len());
    for face in faces {
        let root = root(&mut parents, face[0].vertex);
        let (origin, first) = (point(root), point(face[0].vertex));
        let number = *numbers.entry(root).or_insert_with(|| {
            shells.push(Shell {
                low: origin,
                high: origin,
                area: 0.0,
                volume: 0.0,
                border: 0.0,
                agreement: 0.0,
            });
            shells.len() - 1
        });
        let shell = &mut shells[number];
        let spoke = |corner: &Corner| point(corner.vertex) - first;
        let area = face
            .windows(2)
            .fold(Vector3::zero(), |sum, pair| sum + spoke(&pair[0]).cross(spoke(&pair[1])) / 2.0);
        shell.area += area.magnitude();
        shell.volume += area.dot(first - origin) / 3.0;
        for corner in face.iter() {
            shell.low = shell.low.zip(point(corner.vertex), f64::min);
            shell.high = shell.high.zip(point(corner.vertex), f64::max);
            shell.agreement += area.dot(vertices.normal(corner));
        }
        shell_of.push(number);
    }
    edges.sort_unstable_by_key(|&(ends, _)| ends);
    for uses in edges.chunk_by(|a, b| a.0 == b.0) {
        let ([from, to], unmatched) = (uses[0].0, uses.iter().map(|edge| edge.1).sum::<f64>().abs());
        if unmatched > 0.0 {
            shells[numbers[&root(&mut parents, from)]].border += unmatched * point(from).distance(point(to));
        }
    }
    (shells, shell_of)
}

/// The find of union-find, with path halving.
fn root(parents: &mut [usize], mut vertex: usize) -> usize {
    while parents[vertex] != vertex {
        parents[vertex] = parents[parents[vertex]];
        vertex = parents[vertex];
    }
    vertex
}
