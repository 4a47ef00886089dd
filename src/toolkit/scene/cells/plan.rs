//! Describing a building.

use std::sync::OnceLock;

use super::cell::{Cell, Portal, slack};
use super::visible_sets;
use crate::base::args::Vector;
use crate::base::math::bounds::BoundingBox;
use crate::base::{Error, Result};

/// The plan of a building: box-shaped cells, and the portals through which one is seen from another.
/// [`Node::cells`](crate::scene::Node::cells) puts it to use.
///
/// The plan makes two promises: that everything lies within the cells, and that nothing is seen
/// through a cell's sides but by a portal. So let cells meet in the middle of walls, make a room that
/// is no box from several with a portal between them, and make the garden a cell if it has a window.
///
/// ```
/// let mut plan = glstack::scene::Cells::new();
/// let hall = plan.add_cell([0, 0, 0], [4, 3, 4])?;
/// let kitchen = plan.add_cell([4, 0, 0], [8, 3, 4])?;
/// let vault = plan.add_cell([8, 0, 0], [12, 3, 4])?;
/// plan.add_portal(hall, kitchen, [4, 0, 1], [4, 2, 2])?;
/// assert_eq!(plan.potentially_visible(hall)?, [hall, kitchen]);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cells {
    pub(super) cells: Vec<Cell>,
    /// Each is computed when first asked for. Any edit drops them all.
    visible_sets: OnceLock<Vec<OnceLock<Vec<usize>>>>,
}

impl Cells {
    /// A plan with no cells.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds the cell between two opposite corners, and returns its number. They count from 0.
    ///
    /// # Errors
    /// The box is flat, or not finite.
    pub fn add_cell(&mut self, corner: impl Vector<3>, opposite: impl Vector<3>) -> Result<usize> {
        let bounds = BoundingBox::new(corner, opposite);
        if !bounds.is_finite() || (0..3).any(|axis| bounds.half_size()[axis] == 0.0) {
            let (corner, opposite) = (corner.into_f32s(), opposite.into_f32s());
            return Err(Error::invalid(format!(
                "a cell needs a finite width, height and depth, unlike the one from {corner:?} to {opposite:?}"
            )));
        }
        self.visible_sets.take();
        self.cells.push(Cell { bounds, exits: Vec::new() });
        Ok(self.cells.len() - 1)
    }

    /// Opens the side that two cells share, where it meets the box between two opposite corners.
    /// For an arch or a round window, give a box around it.
    ///
    /// # Errors
    /// A cell does not exist, the two share no side, or the box does not meet that side.
    pub fn add_portal(
        &mut self,
        a: usize,
        b: usize,
        corner: impl Vector<3>,
        opposite: impl Vector<3>,
    ) -> Result<()> {
        let (from, to) = (self.cell(a)?.bounds, self.cell(b)?.bounds);
        let slack = slack(from.union(to));
        let gap = |axis: usize, sign: f64| {
            if sign > 0.0 { to.min()[axis] - from.max()[axis] } else { from.min()[axis] - to.max()[axis] }
        };
        let mut sides = (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]);
        let side = sides.find(|&(axis, sign)| gap(axis, sign).abs() <= slack);
        let Some(((axis, sign), wall)) = side.zip(from.grown(slack).intersection(to.grown(slack))) else {
            return Err(Error::invalid(format!(
                "cells {a} and {b} share no side: let them meet in the middle of the wall"
            )));
        };
        let given = BoundingBox::new(corner, opposite);
        let Some(opening) = wall.intersection(given).filter(|_| given.is_finite()) else {
            return Err(Error::invalid(format!(
                "the portal from {:?} to {:?} misses the side that cells {a} and {b} share, at {} = {}",
                corner.into_f32s(),
                opposite.into_f32s(),
                ["x", "y", "z"][axis],
                if sign > 0.0 { to.min() } else { to.max() }[axis]
            )));
        };
        let (mut min, mut max) = (opening.min(), opening.max());
        (min[axis], max[axis]) = (wall.center()[axis], wall.center()[axis]);
        let opening = BoundingBox::new(min, max);
        self.visible_sets.take();
        self.cells[a].exits.push(Portal { to: b, opening, axis, sign });
        self.cells[b].exits.push(Portal { to: a, opening, axis, sign: -sign });
        Ok(())
    }

    /// The cells that may be seen from somewhere in this one, itself included, in order. The set is
    /// conservative: it may hold a cell that cannot be seen, but lacks none that can.
    ///
    /// # Errors
    /// The cell does not exist.
    pub fn potentially_visible(&self, cell: usize) -> Result<&[usize]> {
        self.cell(cell).map(|_| self.visible_set(cell))
    }

    pub(super) fn visible_set(&self, cell: usize) -> &[usize] {
        let sets = self.visible_sets.get_or_init(|| vec![OnceLock::new(); self.cells.len()]);
        sets[cell].get_or_init(|| visible_sets::compute(&self.cells, cell))
    }

    fn cell(&self, index: usize) -> Result<&Cell> {
        let count = self.cells.len();
        self.cells.get(index).ok_or_else(|| {
            Error::invalid(format!("there is no cell {index}: there are {count}, numbered from 0"))
        })
    }
}
