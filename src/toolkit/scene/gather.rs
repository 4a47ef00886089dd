//! The walk that decides what to draw: culling, and the choice of detail. It needs no OpenGL.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;

use cgmath::{InnerSpace, Matrix4, Point3, SquareMatrix};

use super::bounds::BoundsCache;
use super::cells::VisibleCells;
use super::detail::{Levels, projected_size};
use super::extent::{Contents, Extent, Summary};
use super::handles::{EdgeKey, NodeKey};
use super::impostor::MAX_PIXELS;
use super::keyed::KeyedMaterial;
use super::labels::Label;
use super::node::Kind;
use super::occlusion::OcclusionMap;
use super::{Cells, Counts, Culling, Geometry, Page, Scene, Visit};
use crate::base::math::bounds::{Containment, Frustum};

#[derive(Clone, Copy)]
pub(super) struct Gatherer<'a> {
    pub(super) scene: &'a Scene,
    pub(super) bounds_cache: &'a BoundsCache,
    pub(super) projection: Matrix4<f32>,
    pub(super) viewport: [f32; 2],
    /// How many pixels past its geometry a thing may colour.
    pub(super) overhang: f32,
    /// For a pick, what stretches the one pixel over the whole view.
    pub(super) window: Option<Matrix4<f32>>,
    /// Unless this is empty, only the ways to these are walked.
    pub(super) sought: Contents,
    pub(super) occlusion: Option<&'a OcclusionMap>,
    /// What the on-demand nodes near the view have loaded, by their ids.
    pub(super) pages: &'a HashMap<u64, Arc<Page>>,
    /// One that every model takes instead of its own.
    pub(super) material: Option<&'a KeyedMaterial>,
    pub(super) culling: Culling,
    pub(super) detail: bool,
    pub(super) impostors: bool,
    /// Whether a level that is remembered is taken whatever the size.
    pub(super) keeps_levels: bool,
    /// The label of the branch that the walk starts from, if items are to have labels.
    pub(super) label: Option<&'a Label<'a>>,
}

/// An instance of a node, with what it inherits.
#[derive(Clone, Copy)]
pub(super) struct Branch<'a> {
    pub(super) node: NodeKey,
    pub(super) modelview: Matrix4<f32>,
    pub(super) material: Option<&'a KeyedMaterial>,
    /// A hash of the path, which names the instance from frame to frame.
    pub(super) instance: u64,
    /// Whether the transforms on its path turn it inside out.
    pub(super) is_mirrored: bool,
    edge: Option<EdgeKey>,
    depth: u32,
}

/// One thing to draw.
pub(super) struct Item<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) branch: Branch<'a>,
    pub(super) label: Label<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    Model(&'a Geometry),
    List(u32),
    Impostor { degrees: f32, pixels: f32 },
}

impl<'a> Item<'a> {
    /// An impostor's material and winding are in its texture.
    pub(super) fn state(&self) -> (Option<&'a KeyedMaterial>, bool) {
        match self.shape {
            Shape::Impostor { .. } => (None, false),
            _ => (self.branch.material, self.branch.is_mirrored),
        }
    }

    pub(super) fn is_transparent(&self) -> bool {
        self.state().0.is_some_and(|keyed| keyed.material.is_transparent())
    }

    /// The middle of its box, in the coordinates that its matrix leads to.
    pub(super) fn center(&self, scene: &Scene) -> cgmath::Vector4<f32> {
        let bounds = match self.shape {
            Shape::Model(geometry) => geometry.bounds(),
            _ => scene.nodes[self.branch.node].node.bounds(),
        };
        self.branch.modelview
            * bounds.map_or(Point3::new(0.0, 0.0, 0.0), |bounds| bounds.center()).to_homogeneous()
    }
}

/// What the camera sees of the building that a branch is in, and the matrix into that building.
type Interior = Rc<(Rc<VisibleCells>, Matrix4<f32>)>;

impl<'a> Branch<'a> {
    pub(super) fn top(scene: &Scene, node: NodeKey, modelview: Matrix4<f32>) -> Self {
        let instance = u64::from(scene.id) | (scene.nodes[node].serial - 1) << 32;
        Self { node, modelview, material: None, instance, is_mirrored: false, edge: None, depth: 0 }
    }

    /// The instance at the end of a path down from here.
    pub(super) fn along(self, scene: &'a Scene, path: impl Iterator<Item = EdgeKey>) -> Self {
        path.fold(self, |branch, edge| {
            Self { material: scene.nodes[branch.node].node.material.as_deref().or(branch.material), ..branch }
                .follow(scene, edge)
        })
    }

    fn follow(&self, scene: &'a Scene, key: EdgeKey) -> Self {
        let edge = &scene.edges[key];
        let Matrix4 { x, y, z, .. } = edge.transform;
        Self {
            node: edge.child,
            modelview: self.modelview * edge.transform,
            material: self.material,
            instance: (self.instance.rotate_left(29) ^ edge.serial).wrapping_mul(0x9E37_79B9_7F4A_7C15),
            is_mirrored: self.is_mirrored != (x.truncate().cross(y.truncate()).dot(z.truncate()) < 0.0),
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
    /// Gives `emit` what may be seen at and below `start`, in depth-first order whatever is culled,
    /// each with the edges from `start` to it.
    pub(super) fn run(
        &self,
        start: Branch<'a>,
        before: &Levels,
        chosen: &mut Levels,
        mut emit: impl FnMut(Item<'a>, &[EdgeKey]) -> ControlFlow<()>,
    ) -> ControlFlow<(), Counts> {
        let scene = self.scene;
        let mut counts = Counts::default();
        let (mut children, mut path) = (Vec::new(), Vec::new());
        let tests_everything = self.occlusion.is_some() || !self.sought.is_empty();
        // With each branch goes whether it is known to be wholly in the frustum.
        let mut pending: Vec<(Branch, bool, Option<Interior>, Label)> =
            vec![(start, self.culling == Culling::Off, None, self.label.cloned().unwrap_or_default())];
        while let Some((mut branch, inside, mut interior, label)) = pending.pop() {
            let entry = &scene.nodes[branch.node];
            path.truncate((branch.depth - start.depth).saturating_sub(1) as usize);
            path.extend(branch.edge.filter(|_| branch.depth > start.depth));
            branch.material = self.material.or(entry.node.material.as_deref()).or(branch.material);
            let mut only_child = scene.choice(branch.node);
            let item = |shape, branch| Item { shape, branch, label: label.clone() };
            match &entry.node.kind {
                Kind::Model(geometry) => emit(item(Shape::Model(geometry), branch), &path)?,
                Kind::Occluder(occluder) => emit(item(Shape::Model(&occluder.geometry), branch), &path)?,
                // Whoever seeks these needs only to know which they are.
                Kind::OnDemand(_) if self.sought == Contents::ON_DEMAND => {
                    emit(item(Shape::List(0), branch), &path)?
                }
                Kind::OnDemand(on_demand) => {
                    if let Some(page) = self.pages.get(&on_demand.id) {
                        for (geometry, own) in &page.parts {
                            let material = self.material.or(own.as_deref()).or(branch.material);
                            emit(item(Shape::Model(geometry), Branch { material, ..branch }), &path)?;
                        }
                        continue;
                    }
                }
                Kind::List { name, .. } => emit(item(Shape::List(*name), branch), &path)?,
                Kind::Levels(limits) if self.detail => {
                    let kept = before.get(branch.instance).filter(|_| self.keeps_levels);
                    let level = kept.unwrap_or_else(|| {
                        chosen.choose(before, branch.instance, limits, self.pixels(&branch))
                    });
                    only_child = Some(scene.nth_child(branch.node, level).filter(|_| level < limits.len()));
                }
                &Kind::Impostor { degrees }
                    if self.detail && self.impostors && self.suits_impostor(&branch) =>
                {
                    let pixels = self.pixels(&branch);
                    if chosen.choose(before, branch.instance, &[MAX_PIXELS], pixels) == 1 {
                        emit(item(Shape::Impostor { degrees, pixels }, branch), &path)?;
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
                None if inside && interior.is_none() && !tests_everything => {
                    children.extend(entry.children.values().map(|&edge| (edge, true)))
                }
                None => counts.tests += self.cull_children(&branch, interior.as_ref(), &mut children),
            }
            pending.extend(children.drain(..).rev().map(|(edge, inside)| {
                let interior = interior.as_deref().map(|(visible, matrix)| {
                    Rc::new((visible.clone(), matrix * scene.edges[edge].transform))
                });
                let label = self.label.map(|_| label.below(&scene.nodes[scene.edges[edge].child].name));
                (branch.follow(scene, edge), inside, interior, label.unwrap_or_default())
            }));
        }
        ControlFlow::Continue(counts)
    }

    /// A picture cannot be blended with what is behind it, nor know when a page has come.
    fn suits_impostor(&self, branch: &Branch) -> bool {
        !self.bounds_cache[branch.node]
            .summary
            .contents
            .intersects(Contents::TRANSPARENCY | Contents::ON_DEMAND)
            && branch.material.is_none_or(|keyed| !keyed.material.is_transparent())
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
        let frustum = self.frustum(branch);
        let occlusion = self.occlusion.and_then(|map| Some((map, self.clip_matrix(branch).cast()?)));
        let mut tests = 0;
        let mut test = |summary: &Summary| {
            tests += 1;
            let verdict = match (summary.extent, interior.map(|interior| &**interior)) {
                _ if !summary.contents.contains(self.sought) => Containment::Outside,
                (Extent::Within(bounds, _), _) if self.sought == Contents::ON_DEMAND => {
                    frustum.test_box(bounds.grown(summary.lookahead))
                }
                (Extent::Nothing, _) => Containment::Outside,
                (Extent::Anywhere, _) => Containment::Crossing,
                (Extent::Within(bounds, _), None) => frustum.test_box(bounds),
                (extent, Some((visible, to_building))) => match extent.transformed(to_building).bounds() {
                    Some(bounds) if !visible.may_show(bounds) => Containment::Outside,
                    _ => Containment::Crossing,
                },
            };
            match (&occlusion, summary.extent) {
                _ if verdict == Containment::Outside => verdict,
                (Some((map, to_clip)), Extent::Within(bounds, _))
                    if !summary.contents.contains(Contents::STATE)
                        && map.hides(bounds, to_clip, self.overhang) =>
                {
                    Containment::Outside
                }
                (None, _) if self.sought.is_empty() => verdict,
                _ => Containment::Crossing,
            }
        };
        self.bounds_cache[branch.node]
            .children
            .search(&mut test, &mut |edge, inside| found.push((edge, inside)));
        found.sort_by_cached_key(|&(edge, _)| self.scene.edges[edge].serial);
        tests
    }

    /// The view, a little widened, in a branch's coordinates.
    pub(super) fn frustum(&self, branch: &Branch) -> Frustum {
        let widened = 1.0 / (1.0 + self.margin());
        let window = self.window.unwrap_or(Matrix4::from_nonuniform_scale(widened, widened, 1.0));
        Frustum::new(window * self.clip_matrix(branch))
    }

    /// The overhang, in normalised device coordinates.
    fn margin(&self) -> f32 {
        2.0 * self.overhang / self.viewport[0].min(self.viewport[1]).max(1.0)
    }

    fn visible_cells(&self, plan: &Cells, branch: &Branch) -> Option<VisibleCells> {
        match self.culling {
            Culling::Off | Culling::Frustum => None,
            Culling::VisibleSets => {
                VisibleCells::by_visible_sets(plan, self.clip_matrix(branch), self.margin())
            }
            Culling::Portals => VisibleCells::through_portals(plan, self.clip_matrix(branch), self.margin()),
        }
    }

    pub(super) fn pixels(&self, branch: &Branch) -> f32 {
        let sphere = self.bounds_cache[branch.node].summary.extent.sphere();
        sphere
            .map_or(f32::INFINITY, |sphere| projected_size(sphere, &self.clip_matrix(branch), self.viewport))
    }

    pub(super) fn clip_matrix(&self, branch: &Branch) -> Matrix4<f32> {
        self.projection * branch.modelview
    }
}
