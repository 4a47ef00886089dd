//! Drawing a scene: refit the bounds, switch on the lights, gather, and submit.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::panic::Location;
use std::sync::Arc;

use cgmath::{Matrix4, SquareMatrix};

use super::bounds::BoundsCache;
use super::detail::Levels;
use super::extent::Contents;
use super::gather::{Branch, Gatherer, Item};
use super::handles::NodeKey;
use super::labels::Label;
use super::submit::{Purpose, Submitter, have_same_state};
use super::survey::walls_hide;
use super::{Counts, Culling, EdgeId, NodeId, Page, Scene, View, Visit, lights, textures};
use crate::base::enums::*;
use crate::base::{Error, Result};
use crate::commands::Recording;
use crate::gl::Gl;
use crate::toolkit::passes::{floats, isolated, needs_true_depths};

impl Scene {
    /// Draws the scene under the current matrices, and leaves OpenGL's state as it found it. A
    /// [`View`] does the same with other settings.
    ///
    /// Past [`MAX_INSTANCES`](Self::MAX_INSTANCES) or [`MAX_KEPT`](Self::MAX_KEPT) it stops, and sets
    /// `GL_INVALID_OPERATION`.
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl) -> Counts {
        self.view.borrow_mut().draw(gl, self)
    }

    /// Draws a node and all below it as if that were the whole scene: at the current origin, with
    /// only the lights and materials that are in it. It need not be attached.
    #[track_caller]
    pub fn draw_subtree(&self, gl: &mut Gl, node: NodeId) -> Counts {
        self.view.borrow_mut().draw_subtree(gl, self, node)
    }

    /// The label at the end of a path down from `top`, if labels are wanted.
    pub(super) fn label(&self, gl: &mut Gl, top: NodeKey, path: &[EdgeId]) -> Option<Label<'_>> {
        let nodes = std::iter::once(top).chain(path.iter().map(|edge| self.edges[edge.1].child));
        gl.keeps_labels()
            .then(|| nodes.fold(Label::default(), |outer, node| outer.below(&self.nodes[node].name)))
    }
}

impl View {
    /// Draws a scene as [`Scene::draw`] does, with this view's settings and memory.
    #[track_caller]
    pub fn draw(&mut self, gl: &mut Gl, scene: &Scene) -> Counts {
        self.draw_instance(gl, scene, &[])
    }

    /// Draws part of a scene as [`Scene::draw_subtree`] does, with this view's settings.
    #[track_caller]
    pub fn draw_subtree(&mut self, gl: &mut Gl, scene: &Scene, node: NodeId) -> Counts {
        reported(gl, |gl| self.draw_from(gl, scene, scene.node_key(node)?, &[]))
    }

    /// Draws only the instance at the end of a path from the root, and all below it, in its place and
    /// under the scene's lights. With [`set_material`](Self::set_material), that highlights a pick.
    #[track_caller]
    pub fn draw_instance(&mut self, gl: &mut Gl, scene: &Scene, path: &[EdgeId]) -> Counts {
        reported(gl, |gl| scene.end_of(path).and_then(|_| self.draw_from(gl, scene, scene.root, path)))
    }

    /// The models, lists and impostors that [`draw`](Self::draw) would draw now, in depth-first order.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past [`Scene::MAX_INSTANCES`] or [`Scene::MAX_KEPT`].
    pub fn visible(&self, gl: &mut Gl, scene: &Scene) -> Result<Vec<Visit>> {
        let (bounds_cache, none) = (scene.refitted_bounds(scene.root)?, HashMap::new());
        let mut gatherer = self.gatherer(gl, scene, &bounds_cache, &none);
        gatherer.projection = gatherer.projection * gl.modelview_matrix();
        let root = Branch::top(scene, scene.root, Matrix4::identity());
        let pages = gatherer.fetch_pages(gl, root, &self.levels, false);
        gatherer.pages = &pages;
        let occlusion = gatherer.map_occluders(gl, root, &self.levels);
        Gatherer { occlusion: occlusion.as_ref(), ..gatherer }.collect(
            root,
            &self.levels,
            "instances in view",
            |item| item.branch.visit(scene),
        )
    }

    fn draw_from(&mut self, gl: &mut Gl, scene: &Scene, top: NodeKey, path: &[EdgeId]) -> Result<Counts> {
        let (bounds_cache, none) = (scene.refitted_bounds(top)?, HashMap::new());
        let purpose = match gl.is_compiling() {
            true => Purpose::List,
            false if draws_colors(gl) => Purpose::Picture,
            false => Purpose::Shapes,
        };
        let (material, label) = (self.material.clone(), scene.label(gl, top, path));
        let mut gatherer =
            Gatherer { material: material.as_deref(), ..self.gatherer(gl, scene, &bounds_cache, &none) };
        // A list will be called under other matrices, so it gets everything, placed relatively.
        let modelview = if purpose == Purpose::List { Matrix4::identity() } else { gl.modelview_matrix() };
        let start = Branch::top(scene, top, modelview).along(scene, path.iter().map(|edge| edge.1));
        if purpose == Purpose::List {
            return isolated(gl, |gl| {
                lights::switch_on(gl, scene, &bounds_cache, top);
                let gatherer =
                    Gatherer { culling: Culling::Off, detail: false, label: label.as_ref(), ..gatherer };
                self.compile(gl, &gatherer, start)
            });
        }
        // A pass for shadows or selection, or over a part, must see the shapes that the camera saw,
        // and change nothing.
        let is_main =
            purpose == Purpose::Picture && top == scene.root && path.is_empty() && material.is_none();
        gatherer.impostors &= is_main;
        gatherer.keeps_levels = !is_main;
        let pages =
            gatherer.fetch_pages(gl, start, &self.levels, purpose == Purpose::Picture && path.is_empty());
        gatherer.pages = &pages;
        let occlusion = gatherer.map_occluders(gl, start, &self.levels);
        gatherer.occlusion = occlusion.as_ref();
        gatherer.label = label.as_ref();

        let (has_depth, mut levels) = (gl.is_enabled(GL_DEPTH_TEST), Levels::default());
        let sorting = self.sorting() && has_depth;
        let counts = isolated(gl, |gl| {
            lights::switch_on(gl, scene, &bounds_cache, top);
            let mut submitter = Submitter::new(gl, &gatherer, &mut self.impostors, purpose, sorting);
            let counts = gatherer
                .run(start, &self.levels, &mut levels, |item, _| submitter.push(gl, item))
                .continue_value()?;
            Some(Counts { tests: counts.tests, cells: counts.cells, ..submitter.finish(gl) })
        });
        if is_main {
            self.levels = levels;
            self.impostors.end_frame();
            scene.was_layered.set(!has_depth);
        }
        textures::delete_abandoned(gl);
        counts.ok_or_else(|| scene.too_many("transparent instances in view"))
    }

    /// Records the models in depth-first order. The list sorts the transparent ones when it is called.
    fn compile<'a>(&mut self, gl: &mut Gl, gatherer: &Gatherer<'a>, start: Branch<'a>) -> Result<Counts> {
        let scene = gatherer.scene;
        if gatherer.bounds_cache[start.node].summary.contents.contains(Contents::ON_DEMAND) {
            return Err(Error::invalid(
                "a scene with on-demand nodes cannot go into a display list: draw it directly",
            ));
        }
        let items = gatherer.collect(start, &self.levels, "instances for a display list", |item| item)?;
        let order: Vec<_> = items.iter().map(|item| ((), item)).collect();
        let sorting = self.sorting();
        let mut submitter = Submitter::new(gl, gatherer, &mut self.impostors, Purpose::List, false);
        let pictures = items.iter().filter_map(|item| item.branch.material).map(|keyed| &keyed.material);
        let parts = textures::Uploads::with_listed(&scene.uploads, gl, pictures, |gl| {
            let runs = order.chunk_by(|a, b| have_same_state(a.1, b.1) && !a.1.is_transparent());
            runs.map(|run| {
                let first = run[0].1;
                let center = (sorting && first.is_transparent()).then(|| first.center(scene).into());
                (gl.record(|gl| submitter.draw(gl, run)), center)
            })
            .collect()
        });
        gl.replay(&Recording::depth_sorted(parts, Location::caller()));
        Ok(submitter.finish(gl))
    }

    pub(super) fn gatherer<'a>(
        &self,
        gl: &mut Gl,
        scene: &'a Scene,
        bounds_cache: &'a BoundsCache,
        pages: &'a HashMap<u64, Arc<Page>>,
    ) -> Gatherer<'a> {
        let [.., width, height] = floats::<4>(gl, GL_VIEWPORT);
        let walls_hide = walls_hide(gl);
        Gatherer {
            scene,
            bounds_cache,
            projection: gl.projection_matrix(),
            viewport: [width, height],
            // Wide points and lines reach past their geometry, and everything is rounded to pixels.
            overhang: floats::<1>(gl, GL_POINT_SIZE)[0].max(floats::<1>(gl, GL_LINE_WIDTH)[0]) / 2.0 + 0.5,
            window: None,
            sought: Contents::empty(),
            occlusion: None,
            pages,
            material: None,
            culling: match self.culling() {
                Culling::VisibleSets | Culling::Portals if !walls_hide => Culling::Frustum,
                culling => culling,
            },
            detail: self.detail(),
            // A flat picture stands only for solid things, seen whole and shaded by fixed function.
            impostors: walls_hide && !needs_true_depths() && gl.current_program().is_none(),
            keeps_levels: false,
            label: None,
        }
    }
}

impl<'a> Gatherer<'a> {
    /// Keeps something of each item. `what` names them, in case there are too many.
    fn collect<T>(
        &self,
        start: Branch<'a>,
        levels: &Levels,
        what: &str,
        keep: impl Fn(Item<'a>) -> T,
    ) -> Result<Vec<T>> {
        let mut kept = Vec::new();
        let outcome = self.run(start, levels, &mut Levels::default(), |item, _| {
            if kept.len() == self.scene.max_kept() {
                return ControlFlow::Break(());
            }
            kept.push(keep(item));
            ControlFlow::Continue(())
        });
        outcome.continue_value().map(|_| kept).ok_or_else(|| self.scene.too_many(what))
    }
}

/// Runs `work` on behalf of the user's line, and turns its error into OpenGL's.
#[track_caller]
pub(super) fn reported<T: Default>(gl: &mut Gl, work: impl FnOnce(&mut Gl) -> Result<T>) -> T {
    match gl.with_label("scene", work) {
        Ok(value) => value,
        Err(error) => {
            gl.raise(GL_INVALID_OPERATION, format_args!("{error}."));
            T::default()
        }
    }
}

fn draws_colors(gl: &mut Gl) -> bool {
    floats::<4>(gl, GL_COLOR_WRITEMASK) != [0.0; 4] && floats(gl, GL_RENDER_MODE) == [GL_RENDER.code() as f32]
}
