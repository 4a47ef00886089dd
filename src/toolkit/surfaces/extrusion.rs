//! Outlines pushed along a straight line.

use std::fmt;

use cgmath::Vector3;

use super::builder::{Builder, Vertex, check_grid, checked_steps};
use super::outline::Outline;
use crate::base::args::{Integer, Vector};
use crate::base::{Error, Result};
use crate::toolkit::curves::Curve;
use crate::toolkit::curves::derivative::unit;
use crate::toolkit::mesh::Mesh;

/// An outline `x(s)` pushed along a vector `d`, which may be at a slant to it:
///
/// ```text
/// S(s, t) = x(s) + t d        n = x′(s) × d
/// ```
///
/// A closed outline gives a solid: it faces outwards whichever way the outline runs, and has a flat cap at
/// each end. The outline may be concave.
///
/// ```
/// # use glstack::{curves::*, surfaces::*};
/// let triangle = PiecewiseBezier::polygon([[0, 0], [1, 0], [0, 1]])?;
/// let prism = Extrusion::new(&triangle, [0, 0, 5]).mesh(1)?;
/// assert_eq!(prism.triangles().len(), 3 * 2 + 2);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Extrusion<'a> {
    outline: &'a dyn Curve,
    along: Vector3<f32>,
    has_caps: bool,
}

impl<'a> Extrusion<'a> {
    /// The surface between the outline and its copy moved by `along`.
    pub fn new(outline: &'a impl Curve, along: impl Vector<3>) -> Self {
        Self { outline, along: along.into_f32s().into(), has_caps: true }
    }

    /// Leaves the ends open.
    ///
    /// ```
    /// # use glstack::{curves::*, surfaces::*};
    /// let pipe = Extrusion::new(&Circle::new([0, 0], 1), [0, 0, 5]).without_caps().mesh(12)?;
    /// assert_eq!(pipe.triangles().len(), 12 * 2);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn without_caps(self) -> Self {
        Self { has_caps: false, ..self }
    }

    /// The surface with `slices` steps along the outline.
    ///
    /// # Errors
    /// As for [every surface](super); and if the vector is zero or not finite.
    pub fn mesh(&self, slices: impl Integer) -> Result<Mesh> {
        let Some(axis) = unit(self.along) else {
            let along = self.along.into_f32s();
            return Err(Error::invalid(format!("an extrusion needs a direction to go in, not {along:?}")));
        };
        let mut outline = Outline::new("the outline", self.outline, checked_steps("slices", slices)?)?;
        check_grid(outline.station_count(), 2)?;
        outline.wind_about(axis);

        let mut builder = Builder::default();
        for run in &outline.runs {
            builder.grid(run, &[0.0, 1.0], |station, &t| Vertex {
                position: station.point + self.along * t,
                normal: station.direction.cross(axis),
                tex_coord: [station.share, t],
            })?;
        }
        if self.has_caps && outline.is_closed {
            let mut rim = outline.points();
            builder
                .cap(&rim.iter().map(|point| point + self.along).collect::<Vec<_>>(), Vector3::unit_y())?;
            rim.reverse();
            builder.cap(&rim, Vector3::unit_y())?;
        }
        builder.finish()
    }
}

impl fmt::Debug for Extrusion<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Extrusion")
            .field("along", &self.along)
            .field("has_caps", &self.has_caps)
            .finish_non_exhaustive()
    }
}
