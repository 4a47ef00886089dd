//! What one camera sees of a building.

use std::collections::{BTreeMap, VecDeque};

use cgmath::{Matrix4, Point3, SquareMatrix, Vector4, vec3, vec4};

use super::cell::{Portal, clip, slack};
use super::plan::Cells;
use crate::base::math::bounds::{BoundingBox, Containment, Frustum};

/// The visible cells, each with the frustum that it is seen through.
pub(in crate::toolkit::scene) struct VisibleCells(Vec<(BoundingBox, Frustum)>);

/// A part of the screen, in normalised device coordinates, with no depth.
type Window = BoundingBox;

impl VisibleCells {
    /// Follows portals from the camera, narrowing the view at each. `margin` widens every window,
    /// for rounding to pixels. `None` if the camera is not wholly inside the building.
    pub(in crate::toolkit::scene) fn through_portals(
        plan: &Cells,
        to_clip: Matrix4<f32>,
        margin: f32,
    ) -> Option<Self> {
        let camera = Camera::new(to_clip)?;
        let screen = Window::new([-1, -1, 0], [1, 1, 0]).grown(margin);
        let mut pending = VecDeque::from(camera.cells(plan)?);
        // A cell seen by several ways gets one window around them all. Windows only grow, and only
        // to the edges of portals, so this ends.
        let mut windows: BTreeMap<usize, Window> = pending.iter().map(|&cell| (cell, screen)).collect();
        while let Some(cell) = pending.pop_front() {
            let window = windows[&cell];
            for portal in &plan.cells[cell].exits {
                let narrowed =
                    camera.window(portal).and_then(|opening| opening.grown(margin).intersection(window));
                let Some(narrowed) = narrowed else { continue };
                let widened = windows.get(&portal.to).map_or(narrowed, |known| known.union(narrowed));
                if windows.insert(portal.to, widened) != Some(widened) {
                    pending.push_back(portal.to);
                }
            }
        }
        Some(Self::of(plan, to_clip, windows))
    }

    /// Takes the potentially visible sets of the camera's cells, each with the whole screen.
    pub(in crate::toolkit::scene) fn by_visible_sets(
        plan: &Cells,
        to_clip: Matrix4<f32>,
        margin: f32,
    ) -> Option<Self> {
        let screen = Window::new([-1, -1, 0], [1, 1, 0]).grown(margin);
        let cells = Camera::new(to_clip)?.cells(plan)?.into_iter().flat_map(|cell| plan.visible_set(cell));
        Some(Self::of(plan, to_clip, cells.map(|&cell| (cell, screen)).collect()))
    }

    fn of(plan: &Cells, to_clip: Matrix4<f32>, windows: BTreeMap<usize, Window>) -> Self {
        let views = windows.into_iter().map(|(cell, window)| {
            let (bounds, center, half) = (plan.cells[cell].bounds, window.center(), window.half_size());
            let zoom = Matrix4::from_nonuniform_scale(1.0 / half.x, 1.0 / half.y, 1.0)
                * Matrix4::from_translation(vec3(-center.x, -center.y, 0.0));
            (bounds.grown(slack(bounds)), Frustum::new(zoom * to_clip))
        });
        Self(views.filter(|(bounds, frustum)| frustum.test_box(*bounds) != Containment::Outside).collect())
    }

    pub(in crate::toolkit::scene) fn cell_count(&self) -> usize {
        self.0.len()
    }

    pub(in crate::toolkit::scene) fn may_show(&self, bounds: BoundingBox) -> bool {
        self.0.iter().any(|(cell, frustum)| {
            cell.intersection(bounds).is_some_and(|part| frustum.test_box(part) != Containment::Outside)
        })
    }
}

struct Camera {
    to_clip: Matrix4<f64>,
    from_clip: Matrix4<f64>,
}

impl Camera {
    fn new(to_clip: Matrix4<f32>) -> Option<Self> {
        let to_clip = to_clip.cast()?;
        Some(Self { to_clip, from_clip: to_clip.invert()? })
    }

    /// The cells that the near plane cuts. The view starts there and not at the eye: a camera that is
    /// close to a wall looks through it.
    fn cells(&self, plan: &Cells) -> Option<Vec<usize>> {
        let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(x, y)| self.from_clip * vec4(x, y, -1.0, 1.0));
        let near = BoundingBox::around(&corners.map(divided))?;
        if !near.is_finite() || corners.iter().any(|corner| corner.w <= 0.0) {
            return None;
        }
        let near = near.grown(4.0 * slack(near));
        let bounds = |cell: usize| plan.cells[cell].bounds.grown(slack(plan.cells[cell].bounds));
        let cut: Vec<usize> =
            (0..plan.cells.len()).filter(|&cell| bounds(cell).intersection(near).is_some()).collect();
        let outside = cut.iter().fold(vec![near], |parts, &cell| {
            parts.into_iter().flat_map(|part| subtract(part, bounds(cell))).collect()
        });
        outside.is_empty().then_some(cut)
    }

    /// Where on the screen one looks out through the portal, if anywhere.
    fn window(&self, portal: &Portal) -> Option<Window> {
        let [min, max] = [portal.opening.min(), portal.opening.max()].map(|end| end.map(f64::from));
        // For an orthographic camera this is a direction, with w = 0.
        let eye = self.from_clip * vec4(0.0, 0.0, -1.0, 0.0);
        if portal.sign * (eye[portal.axis] - min[portal.axis] * eye.w)
            > f64::from(slack(portal.opening)) * eye.w.abs()
        {
            return None;
        }
        let (mut second, mut fourth, across) = (min, max, (portal.axis + 1) % 3);
        (second[across], fourth[across]) = (max[across], min[across]);
        let corners = [min, second, max, fourth].map(|corner| self.to_clip * corner.to_homogeneous());
        let seen = clip(&clip(&corners, |p| p.w + p.z), |p| p.w - p.z);
        BoundingBox::around(&seen.into_iter().map(|p| Point3 { z: 0.0, ..divided(p) }).collect::<Vec<_>>())
    }
}

fn divided(point: Vector4<f64>) -> Point3<f32> {
    Point3::from_homogeneous(point).map(|x| x as f32)
}

/// The parts of `whole` that are not in `hole`.
fn subtract(whole: BoundingBox, hole: BoundingBox) -> Vec<BoundingBox> {
    let Some(hole) = whole.intersection(hole) else { return vec![whole] };
    let (mut min, mut max, mut parts) = (whole.min(), whole.max(), Vec::new());
    for axis in 0..3 {
        let (mut under, mut over) = (max, min);
        (under[axis], over[axis]) = (hole.min()[axis], hole.max()[axis]);
        parts.extend((min[axis] < under[axis]).then(|| BoundingBox::new(min, under)));
        parts.extend((over[axis] < max[axis]).then(|| BoundingBox::new(over, max)));
        (min[axis], max[axis]) = (under[axis], over[axis]);
    }
    parts
}
