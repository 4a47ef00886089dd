//! The walk that decides what to draw: culling, and the choice of detail. It needs no OpenGL.

use std::rc::Rc;

use cgmath::{Matrix4, SquareMatrix};

use super::bounds::BoundsCache;
use super::cells::VisibleCells;
use super::detail::{Levels, projected_size};
use super::extent::{Extent, Summary};
use super::handles::{EdgeKey, NodeKey};
use super::impostor::MAX_PIXELS;
use super::node::{KeyedMaterial, Kind};
use super::{Cells, Counts, Culling, Geometry, Scene, Visit};
use crate::base::math::bounds::{Containment, Frustum};

#[derive(Clone, Copy)]
pub(super) struct Gatherer<'a> {
    pub(super) scene: &'a Scene,
    pub(super) bounds_cache: &'a BoundsCache,
    pub(super) projection: Matrix4<f32>,
    pub(super) viewport: [f32; 2],
    /// How far past its geometry a thing may colour pixels, in normalised device coordinates.
    pub(super) margin: f32,
    pub(super) culling: Culling,
    pub(super) detail: bool,
    pub(super) impostors: bool,
    /// Whether a level that is remembered is taken whatever the size.
    pub(super) keeps_levels: bool,
}

/// An instance of a node, with what it inherits.
#[derive(Clone, Copy)]
pub(super) struct Branch<'a> {
    pub(super) node: NodeKey,
    pub(super) modelview: Matrix4<f32>,
    pub(super) material: Option<&'a KeyedMaterial>,
    /// A hash of the path, which names the instance from frame to frame.
    pub(super) instance: u64,
    edge: Option<EdgeKey>,
    depth: u32,
}

/// One thing to draw.
pub(super) struct Item<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) branch: Branch<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    Model(&'a Geometry),
    List(u32),
    Impostor { degrees: f32, pixels: f32 },
}

/// What the camera sees of the building that a branch is in, and the matrix into that building.
type Interior = Rc<(Rc<VisibleCells>, Matrix4<f32>)>;

impl<'a> Branch<'a> {
    pub(super) fn root(scene: &Scene, modelview: Matrix4<f32>) -> Self {
        Self { node: scene.root, modelview, material: None, instance: scene.id.into(), edge: None, depth: 0 }
    }

    fn follow(&self, scene: &'a Scene, key: EdgeKey) -> Self {
        let edge = &scene.edges[key];
        Self {
            node: edge.child,
            modelview: self.modelview * edge.transform,
            material: self.material,
            instance: (self.instance.rotate_left(29) ^ edge.serial).wrapping_mul(0x9E37_79B9_7F4A_7C15),
            edge: Some(key),
            depth: self.depth + 1,
        }
    }

    pub(super) fn visit(&self, scene: &Scene) -> Visit {
        Visit {
            node: scene.node_id(self.node),
            edge: self.edge.map(|edge| scene.edge_id(edge)),
            depth: self.depth as usize,
            local_to_world: self.modelview,
        }
    }
}

impl<'a> Gatherer<'a> {
    /// Gives `emit` what may be seen at and below `start`, in depth-first order whatever is culled.
    pub(super) fn run(
        &self,
        start: Branch<'a>,
        before: &Levels,
        chosen: &mut Levels,
        mut emit: impl FnMut(Item<'a>),
    ) -> Counts {
        let scene = self.scene;
        let mut counts = Counts::default();
        let mut children = Vec::new();
        // With each branch goes whether it is known to be wholly in the frustum.
        let mut pending: Vec<(Branch, bool, Option<Interior>)> =
            vec![(start, self.culling == Culling::Off, None)];
        while let Some((mut branch, inside, mut interior)) = pending.pop() {
            let entry = &scene.nodes[branch.node];
            branch.material = entry.node.material.as_deref().or(branch.material);
            let mut only_child = scene.choice(branch.node);
            match &entry.node.kind {
                Kind::Model(geometry) => emit(Item { shape: Shape::Model(geometry), branch }),
                Kind::List { name, .. } => emit(Item { shape: Shape::List(*name), branch }),
                Kind::Levels(limits) if self.detail => {
                    let kept = before.get(branch.instance).filter(|_| self.keeps_levels);
                    let level = kept.unwrap_or_else(|| {
                        chosen.choose(before, branch.instance, limits, self.pixels(&branch))
                    });
                    only_child = Some(scene.nth_child(branch.node, level).filter(|_| level < limits.len()));
                }
                &Kind::Impostor { degrees } if self.detail && self.impostors => {
                    let pixels = self.pixels(&branch);
                    if chosen.choose(before, branch.instance, &[MAX_PIXELS], pixels) == 1 {
                        emit(Item { shape: Shape::Impostor { degrees, pixels }, branch });
                        continue;
                    }
                }
                Kind::Cells(plan) => {
                    interior = self
                        .visible_cells(plan, &branch)
                        .map(|visible| Rc::new((Rc::new(visible), Matrix4::identity())));
                    counts.cells += interior.as_ref().map_or(0, |interior| interior.0.cell_count());
                }
                _ => {}
            }

            match only_child {
                Some(shown) => children.extend(shown.map(|edge| (edge, inside))),
                None if entry.children.is_empty() => continue,
                None if inside && interior.is_none() => {
                    children.extend(entry.children.values().map(|&edge| (edge, true)))
                }
                None => counts.tests += self.cull_children(&branch, interior.as_ref(), &mut children),
            }
            pending.extend(children.drain(..).rev().map(|(edge, inside)| {
                let interior = interior.as_deref().map(|(visible, matrix)| {
                    Rc::new((visible.clone(), matrix * scene.edges[edge].transform))
                });
                (branch.follow(scene, edge), inside, interior)
            }));
        }
        counts
    }

    /// Lists the children that may be seen, and returns how many tests that took.
    ///
    /// The frustum is brought into the node's coordinates, which is exact under any matrix and is
    /// done once for all its children.
    fn cull_children(
        &self,
        branch: &Branch,
        interior: Option<&Interior>,
        found: &mut Vec<(EdgeKey, bool)>,
    ) -> usize {
        let widened = 1.0 / (1.0 + self.margin);
        let frustum =
            Frustum::new(Matrix4::from_nonuniform_scale(widened, widened, 1.0) * self.clip_matrix(branch));
        let mut tests = 0;
        let mut test = |summary: &Summary| {
            tests += 1;
            match (summary.extent, interior.map(|interior| &**interior)) {
                (Extent::Nothing, _) => Containment::Outside,
                (Extent::Anywhere, _) => Containment::Crossing,
                (Extent::Within(bounds, _), None) => frustum.test_box(bounds),
                (extent, Some((visible, to_building))) => match extent.transformed(to_building).bounds() {
                    Some(bounds) if !visible.may_show(bounds) => Containment::Outside,
                    _ => Containment::Crossing,
                },
            }
        };
        self.bounds_cache[branch.node]
            .children
            .search(&mut test, &mut |edge, inside| found.push((edge, inside)));
        found.sort_by_cached_key(|&(edge, _)| self.scene.edges[edge].serial);
        tests
    }

    fn visible_cells(&self, plan: &Cells, branch: &Branch) -> Option<VisibleCells> {
        match self.culling {
            Culling::Off | Culling::Frustum => None,
            Culling::VisibleSets => {
                VisibleCells::by_visible_sets(plan, self.clip_matrix(branch), self.margin)
            }
            Culling::Portals => VisibleCells::through_portals(plan, self.clip_matrix(branch), self.margin),
        }
    }

    fn pixels(&self, branch: &Branch) -> f32 {
        let sphere = self.bounds_cache[branch.node].summary.extent.sphere();
        sphere
            .map_or(f32::INFINITY, |sphere| projected_size(sphere, &self.clip_matrix(branch), self.viewport))
    }

    fn clip_matrix(&self, branch: &Branch) -> Matrix4<f32> {
        self.projection * branch.modelview
    }
}
