//! Triangles that fill a loop.

use std::slice;

use cgmath::{Point3, Vector2, Vector3};
use tess2_rust::{ElementType, Tessellator, WindingRule};

use super::builder::check_vertex_count;
use crate::base::{Error, Result};
use crate::gl::shapes::{crossings, triangulate_monotone};

pub(super) struct Filling {
    pub points: Vec<Point3<f32>>,
    /// Anticlockwise about the normal.
    pub triangles: Vec<[u32; 3]>,
}

impl Filling {
    /// Fills all that the rim winds round. There is room for `room` vertices.
    pub fn new(rim: &[Point3<f32>], normal: Vector3<f64>, room: usize) -> Result<Self> {
        let rim = &rim[..rim.len() - usize::from(rim.first() == rim.last())];
        // Dropping a coordinate flattens it with no rounding.
        let axis = (0..3).max_by(|&a, &b| normal[a].abs().total_cmp(&normal[b].abs())).unwrap_or(2);
        let flatten = |p: &Point3<f32>| {
            Vector2::new(f64::from(p[(axis + 1) % 3]), f64::from(p[(axis + 2) % 3]) * normal[axis].signum())
        };
        let (flat, whole): (Vec<_>, _) = (rim.iter().map(flatten).collect(), 0..rim.len());
        let contours = slice::from_ref(&whole);
        if let Some(triangles) = triangulate_monotone(&flat, contours, |winding| winding != 0) {
            let triangles = triangles.into_iter().map(|corners| corners.map(|i| i as u32)).collect();
            return Ok(Self { points: rim.to_vec(), triangles });
        }
        check_vertex_count(rim.len() + crossings(&flat, contours).take(room).count(), room)?;
        Self::with_crossings(rim, normal)
    }

    fn with_crossings(rim: &[Point3<f32>], normal: Vector3<f64>) -> Result<Self> {
        let mut tessellator = Tessellator::new();
        let coordinates: Vec<_> = rim.iter().flat_map(|p| [p.x, p.y, p.z].map(f64::from)).collect();
        tessellator.add_contour(3, &coordinates);
        if !tessellator.tessellate(WindingRule::NonZero, ElementType::Polygons, 3, 3, Some(normal.into())) {
            return Err(Error::invalid("the outline cannot be filled to make a cap: use without_caps"));
        }
        let points = tessellator.vertices().as_chunks::<3>().0.iter();
        let points: Vec<_> = points.map(|xyz| Point3::from(xyz.map(|x| x as f32))).collect();
        let mut triangles = tessellator.elements().as_chunks::<3>().0.to_vec();
        triangles.retain(|corners| corners.iter().all(|&corner| (corner as usize) < points.len()));
        Ok(Self { points, triangles })
    }
}
