//! Putting what was gathered in a good order, and handing it to OpenGL.

use std::ops::ControlFlow;

use cgmath::{InnerSpace, Matrix};

use super::detail::Levels;
use super::gather::{Branch, Gatherer, Item, Shape};
use super::impostor::{Framing, Impostors};
use super::keyed::KeyedMaterial;
use super::labels::{Label, draw_labelled};
use super::{Counts, Culling, Geometry, paint};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::render::Program;
use crate::toolkit::passes::{floats, isolated};

/// How many opaque items are sorted together, which bounds the memory that a frame takes.
const MAX_QUEUE: usize = 1 << 20;

/// What a drawing is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Picture,
    /// Shapes without colours, as for a shadow or for selection.
    Shapes,
    /// A display list, which will be called under other matrices and other current values.
    List,
}

type Hook<'a, 'b> = &'b mut dyn FnMut(&mut Gl, &Item<'a>);

pub(super) struct Submitter<'a, 'b> {
    gatherer: &'b Gatherer<'a>,
    impostors: &'b mut Impostors,
    purpose: Purpose,
    sorting: bool,
    /// Runs just before each item is drawn.
    pub(super) before_item: Option<Hook<'a, 'b>>,
    queue: Vec<Item<'a>>,
    transparent: Vec<Item<'a>>,
    counts: Counts,
    /// What was current when the drawing began.
    color: [f32; 4],
    normal: [f32; 3],
    tex_coord: [f32; 4],
    users_program: Option<Program>,
    /// The one in use. In a list, `Gl` cannot say.
    program: Option<Program>,
}

impl<'a, 'b> Submitter<'a, 'b> {
    pub(super) fn new(
        gl: &mut Gl,
        gatherer: &'b Gatherer<'a>,
        impostors: &'b mut Impostors,
        purpose: Purpose,
        sorting: bool,
    ) -> Self {
        Self {
            gatherer,
            impostors,
            purpose,
            sorting,
            before_item: None,
            queue: Vec::new(),
            transparent: Vec::new(),
            counts: Counts::default(),
            color: floats(gl, GL_CURRENT_COLOR),
            normal: floats(gl, GL_CURRENT_NORMAL),
            tex_coord: floats(gl, GL_CURRENT_TEXTURE_COORDS),
            users_program: gl.current_program(),
            program: gl.current_program(),
        }
    }

    /// Breaks off if there are too many transparent items to keep.
    pub(super) fn push(&mut self, gl: &mut Gl, item: Item<'a>) -> ControlFlow<()> {
        if !(self.sorting && item.is_transparent()) {
            self.queue.push(item);
        } else if self.transparent.len() < self.gatherer.scene.max_kept() {
            self.transparent.push(item);
        } else {
            return ControlFlow::Break(());
        }
        if self.queue.len() == MAX_QUEUE {
            self.flush(gl);
        }
        ControlFlow::Continue(())
    }

    pub(super) fn finish(mut self, gl: &mut Gl) -> Counts {
        self.flush(gl);
        // Clip z grows with distance under any camera, in whichever matrix it was put.
        let (transparent, to_depth) =
            (std::mem::take(&mut self.transparent), self.gatherer.projection.row(2));
        let mut order: Vec<_> =
            transparent.iter().map(|item| (to_depth.dot(item.center(self.gatherer.scene)), item)).collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.draw(gl, &order);
        self.counts
    }

    fn flush(&mut self, gl: &mut Gl) {
        let queue = std::mem::take(&mut self.queue);
        let mut order: Vec<_> = queue.iter().map(|item| (sort_key(item), item)).collect();
        if self.sorting {
            // The sort is stable and its keys depend on nothing else in view, so of two surfaces at
            // one depth the same one wins whatever is culled.
            order.sort_by_key(|&(key, _)| key);
        }
        self.draw(gl, &order);
    }

    /// Draws items in this order, setting each run's state once.
    pub(super) fn draw<K>(&mut self, gl: &mut Gl, order: &[(K, &Item<'a>)]) {
        let runs = order.chunk_by(|a, b| have_same_state(a.1, b.1));
        if self.gatherer.label.is_none() {
            runs.for_each(|run| {
                self.with_state(gl, run[0].1, |this, gl| {
                    run.iter().for_each(|(_, item)| this.draw_item(gl, item))
                })
            });
        } else {
            // A run's state is set under the names that all its items share.
            let shared = |run: &[(K, &Item<'a>)]| {
                run.iter().fold(&run[0].1.label, |shared, (_, item)| shared.shared_with(&item.label)).clone()
            };
            let runs: Vec<_> = runs.map(|run| (shared(run), run)).collect();
            draw_labelled(gl, &runs, 0, &|run| &run.0, &mut |gl, (shared, run)| {
                self.with_state(gl, run[0].1, |this, gl| {
                    let mut draw = |gl: &mut Gl, (_, item): &(K, &Item<'a>)| this.draw_item(gl, item);
                    draw_labelled(gl, run, shared.depth(), &|(_, item)| &item.label, &mut draw)
                })
            });
        }
        self.use_program(gl, None);
    }

    fn with_state(&mut self, gl: &mut Gl, item: &Item<'a>, draw: impl FnOnce(&mut Self, &mut Gl)) {
        let (material, is_mirrored) = item.state();
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            if is_mirrored {
                gl.reverse_winding();
            }
            let program = material.and_then(|keyed| self.apply(gl, keyed));
            self.use_program(gl, program);
            draw(self, gl);
        });
    }

    fn apply(&mut self, gl: &mut Gl, KeyedMaterial { material, .. }: &KeyedMaterial) -> Option<Program> {
        let uploads = &self.gatherer.scene.uploads;
        self.counts.materials += 1;
        match self.gatherer.material {
            Some(_) => paint::impose(gl, material, uploads),
            None => paint::apply(gl, material, uploads),
        }
        // The user's own program is the shading of whatever has no shader, relief or not.
        let wants_one = material.shader.is_some() || self.users_program.is_none();
        wants_one.then(|| paint::program(gl, material, uploads, self.purpose != Purpose::Shapes))?
    }

    /// `None` goes back to what the user was drawing with.
    fn use_program(&mut self, gl: &mut Gl, program: Option<Program>) {
        let wanted = program.or_else(|| self.users_program.clone());
        if wanted != self.program {
            gl.use_program(wanted.as_ref());
            self.counts.shaders += usize::from(wanted != self.users_program);
            self.program = wanted;
        }
    }

    fn draw_item(&mut self, gl: &mut Gl, item: &Item<'a>) {
        let color = item.state().0.map(|keyed| keyed.material.color());
        // No item may see what another left behind, since the other may be culled.
        if self.purpose == Purpose::List {
            gl.push_attrib(GL_CURRENT_BIT);
            gl.push_matrix();
            gl.mult_matrix(item.branch.modelview);
            color.into_iter().for_each(|color| gl.color4v(color));
        } else {
            gl.load_matrix(item.branch.modelview);
            gl.color4v(color.unwrap_or(self.color));
            gl.normal3v(self.normal);
            gl.tex_coord4v(self.tex_coord);
            gl.edge_flag(true);
        }
        if let Some(before_item) = &mut self.before_item {
            before_item(gl, item);
        }
        match item.shape {
            Shape::Model(geometry) => self.draw_geometry(gl, geometry, color.map_or(1.0, |color| color[3])),
            Shape::List(name) => isolated(gl, |gl| gl.call_list(name)),
            Shape::Impostor { degrees, pixels } => {
                let redrawn = self.draw_impostor(gl, item.branch, degrees, pixels);
                self.counts.impostors += 1;
                self.counts.impostors_redrawn += usize::from(redrawn);
            }
        }
        self.counts.models += usize::from(!matches!(item.shape, Shape::Impostor { .. }));
        if self.purpose == Purpose::List {
            gl.pop_matrix();
            gl.pop_attrib();
        }
    }

    #[inline]
    fn draw_geometry(&self, gl: &mut Gl, geometry: &Geometry, opacity: f32) {
        match geometry.mesh().filter(|mesh| mesh.colors().is_some()) {
            Some(mesh) if self.gatherer.material.is_some() => mesh.emit(gl, None),
            Some(mesh) if opacity < 1.0 => mesh.emit(gl, Some(opacity)),
            _ => geometry.draw(gl),
        }
    }

    /// Returns whether its texture was rendered anew. What cannot be framed is drawn as itself.
    fn draw_impostor(&mut self, gl: &mut Gl, branch: Branch<'a>, degrees: f32, pixels: f32) -> bool {
        let gatherer = self.gatherer;
        let inherited = (branch.material.map(|keyed| keyed.fingerprint), branch.is_mirrored);
        let framing =
            Framing::new(gl, &gatherer.bounds_cache[branch.node], inherited, branch.modelview, pixels);
        let Some(framing) = framing.filter(|_| self.impostors.has_room_for(gl, branch.instance)) else {
            draw_children(gl, gatherer, branch);
            return false;
        };
        self.impostors.draw(gl, branch.instance, framing, degrees, |gl| draw_children(gl, gatherer, branch))
    }
}

/// Draws what an impostor stands for, with no culling and no further impostors.
fn draw_children<'a>(gl: &mut Gl, gatherer: &Gatherer<'a>, branch: Branch<'a>) {
    // The impostor's own labels are open already.
    let label = gatherer.label.map(|_| Label::default());
    let gatherer = Gatherer {
        impostors: false,
        culling: Culling::Off,
        occlusion: None,
        label: label.as_ref(),
        ..*gatherer
    };
    let mut none = Impostors::default();
    let mut submitter = Submitter::new(gl, &gatherer, &mut none, Purpose::Picture, true);
    // Nothing under an impostor is transparent, so this cannot break off.
    let _ =
        gatherer.run(branch, &Levels::default(), &mut Levels::default(), |item, _| submitter.push(gl, item));
    submitter.finish(gl);
}

/// The dearest change of state comes first.
fn sort_key(item: &Item<'_>) -> (u32, u64, bool, u64) {
    let (material, is_mirrored) = item.state();
    let shape = match item.shape {
        Shape::Model(geometry) => geometry.fingerprint,
        Shape::List(name) => name.into(),
        Shape::Impostor { .. } => 0,
    };
    let shader = material.map_or(0, |keyed| {
        keyed
            .material
            .shader
            .as_ref()
            .map_or(keyed.material.relief.is_some().into(), |program| program.id() as u32 + 2)
    });
    (shader, material.map_or(0, |keyed| keyed.fingerprint), is_mirrored, shape)
}

pub(super) fn have_same_state(a: &Item<'_>, b: &Item<'_>) -> bool {
    let ((a, a_is_mirrored), (b, b_is_mirrored)) = (a.state(), b.state());
    a_is_mirrored == b_is_mirrored && (a.map(std::ptr::from_ref) == b.map(std::ptr::from_ref) || a == b)
}
