//! From polygons with an index for each attribute to triangles with one index for all.

use std::collections::{HashMap, VecDeque};

use cgmath::{InnerSpace, Point3, Vector3, Zero};

use super::map::Tiling;
use crate::base::Result;
use crate::toolkit::mesh::Mesh;

/// Cutting a concave face takes time that grows faster than its size.
pub(super) const MAX_CORNERS: usize = 10_000;

/// The cosine of 45°, less enough that an octagonal prism counts as round.
const CREASE: f64 = 0.7;

/// How many faces at a vertex are compared with each other. At the tip of a finer cone, a face is
/// compared with its neighbours in the file.
const MAX_FAN: usize = 64;

/// What the lines `v`, `vt` and `vn` hold.
#[derive(Default)]
pub(super) struct Vertices {
    pub(super) positions: Vec<[f32; 3]>,
    /// One for each position.
    pub(super) colors: Vec<Option<[f32; 3]>>,
    pub(super) tex_coords: Vec<[f32; 2]>,
    pub(super) normals: Vec<[f32; 3]>,
}

/// Indices into [`Vertices`]. The last two are past the end if the corner does without.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub(super) vertex: usize,
    pub(super) tex_coord: usize,
    pub(super) normal: usize,
}

impl Vertices {
    /// Zero if the file gives none.
    pub(super) fn normal(&self, corner: &Corner) -> Vector3<f64> {
        self.normals.get(corner.normal).map_or(Vector3::zero(), |normal| normal.map(f64::from).into())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Face {
    pub(super) corners: usize,
    pub(super) smoothing: Smoothing,
}

/// What the latest `s` said.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Smoothing {
    #[default]
    Unsaid,
    Off,
    Group(u64),
}

impl Smoothing {
    pub(super) fn parse(word: &str) -> Self {
        match word {
            "off" | "0" => Self::Off,
            group => Self::Group(group.parse().unwrap_or(1)),
        }
    }
}

/// One face's share in the normal at one of its corners.
struct Share {
    face: usize,
    normal: Vector3<f64>,
    angle: f64,
}

/// `all` holds the corners of one face after another. The mesh has texture coordinates if there is a
/// `tiling`, and colours if there is a `plain` one for vertices that have none.
pub(super) fn mesh(
    source: &Vertices,
    all: &[Corner],
    faces: &[Face],
    tiling: Option<Tiling>,
    plain: Option<[f32; 3]>,
) -> Result<Mesh> {
    let position = |corner: usize| Point3::from(source.positions[all[corner].vertex]);

    let mut triangles = Vec::new();
    let mut shares = Vec::with_capacity(all.len());
    for (face, &Face { corners, .. }) in faces.iter().enumerate() {
        let first = shares.len();
        let points: Vec<_> = (first..first + corners).map(|corner| position(corner).map(f64::from)).collect();
        let area = (2..corners).map(|i| (points[i - 1] - points[0]).cross(points[i] - points[0])).sum();
        let normal = unit(area).unwrap_or(Vector3::zero());
        triangles.extend(triangulate(&points, normal).into_iter().map(|corners| corners.map(|i| first + i)));
        shares.extend((0..corners).map(|i| {
            let (next, last) =
                (points[(i + 1) % corners] - points[i], points[(i + corners - 1) % corners] - points[i]);
            Share { face, normal, angle: next.cross(last).magnitude().atan2(next.dot(last)) }
        }));
    }

    let mut fans = HashMap::<usize, Vec<usize>>::new();
    if all.iter().any(|corner| source.normal(corner).is_zero()) {
        all.iter().enumerate().for_each(|(i, corner)| fans.entry(corner.vertex).or_default().push(i));
    }
    let computed = |corner: usize| {
        let (own, fan) = (&shares[corner], &fans[&all[corner].vertex]);
        let smoothing = faces[own.face].smoothing;
        let start = if fan.len() <= MAX_FAN {
            0
        } else {
            fan.partition_point(|&other| other < corner).saturating_sub(MAX_FAN / 2)
        };
        let blended = fan[start..].iter().take(MAX_FAN).map(|&other| &shares[other]).filter(|other| {
            faces[other.face].smoothing == smoothing
                && match smoothing {
                    Smoothing::Unsaid => other.normal.dot(own.normal) > CREASE,
                    Smoothing::Off => false,
                    Smoothing::Group(_) => true,
                }
        });
        unit(blended.map(|share| share.normal * share.angle).sum()).or(unit(own.normal))
    };

    let (mut positions, mut normals, mut tex_coords) = (Vec::new(), Vec::new(), Vec::new());
    let mut colors = Vec::new();
    let mut known = HashMap::new();
    let vertices: Vec<u32> = (0..shares.len())
        .map(|corner| {
            let normal = unit(source.normal(&all[corner])).or_else(|| computed(corner));
            let normal: [f32; 3] = normal.unwrap_or(Vector3::unit_z()).map(|x| x as f32 + 0.0).into();
            let (vertex, tex_coord) =
                (all[corner].vertex, all[corner].tex_coord.min(source.tex_coords.len()));
            *known.entry((vertex, tex_coord, normal.map(f32::to_bits))).or_insert_with(|| {
                positions.push(position(corner));
                normals.push(normal.into());
                let tex_coord = source.tex_coords.get(tex_coord).copied().unwrap_or_default();
                tex_coords.extend(tiling.map(|tiling| tiling.apply(tex_coord)));
                colors.extend(plain.map(|plain| source.colors[vertex].unwrap_or(plain)));
                positions.len() as u32 - 1
            })
        })
        .collect();
    let triangles = triangles.into_iter().map(|corners| corners.map(|corner| vertices[corner])).collect();
    let mesh = Mesh::new(positions, triangles)?.with_normals(normals)?;
    let mesh = if tiling.is_some() { mesh.with_tex_coords(tex_coords)? } else { mesh };
    if plain.is_some() { mesh.with_colors(colors) } else { Ok(mesh) }
}

fn unit(vector: Vector3<f64>) -> Option<Vector3<f64>> {
    (vector.magnitude2() > 0.0).then(|| vector.normalize())
}

/// Cuts off ears, so that a concave face keeps its shape and gains no vertex. A face that crosses
/// itself runs out of ears, and the rest of it becomes a fan.
fn triangulate(points: &[Point3<f64>], normal: Vector3<f64>) -> Vec<[usize; 3]> {
    let turn =
        |a: usize, b: usize, c: usize| (points[b] - points[a]).cross(points[c] - points[a]).dot(normal);
    let count = points.len();
    // If any corner lies in an ear, one that is not convex does.
    let dents: Vec<usize> =
        (0..count).filter(|&i| turn((i + count - 1) % count, i, (i + 1) % count) <= 0.0).collect();
    let mut ring: VecDeque<usize> = (0..count).collect();
    let mut triangles = Vec::with_capacity(count - 2);
    let mut misses = 0;
    while !dents.is_empty() && ring.len() > 3 && misses < ring.len() {
        let [a, b, c] = [ring[0], ring[1], ring[2]];
        let within = |&p: &usize| {
            [a, b, c].iter().all(|&corner| points[corner] != points[p])
                && [turn(a, b, p), turn(b, c, p), turn(c, a, p)].iter().all(|&side| side >= 0.0)
        };
        if turn(a, b, c) > 0.0 && !dents.iter().any(within) {
            triangles.push([a, b, c]);
            ring.remove(1);
            // The next ear is most likely beside this one.
            ring.rotate_right(1);
            misses = 0;
        } else {
            ring.rotate_left(1);
            misses += 1;
        }
    }
    triangles.extend((2..ring.len()).map(|i| [ring[0], ring[i - 1], ring[i]]));
    triangles
}
