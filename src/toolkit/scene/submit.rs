//! Putting what was gathered in a good order, and handing it to OpenGL.

use cgmath::{InnerSpace, Matrix, Point3};

use super::detail::Levels;
use super::gather::{Branch, Gatherer, Item, Shape};
use super::impostor::{Framing, Impostors};
use super::node::KeyedMaterial;
use super::{Counts, Culling, Material};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::mesh::Texture;
use crate::toolkit::passes::{floats, isolated};

/// How many opaque items are sorted together, which bounds the memory that a frame takes.
const MAX_QUEUE: usize = 1 << 20;

pub(super) struct Submitter<'a, 'b> {
    gatherer: &'b Gatherer<'a>,
    impostors: &'b mut Impostors,
    sorting: bool,
    /// Whether the items' matrices are to be multiplied onto OpenGL's, instead of replacing it.
    relative: bool,
    queue: Vec<Item<'a>>,
    transparent: Vec<Item<'a>>,
    counts: Counts,
    program: Option<crate::render::Program>,
    color: [f32; 4],
    normal: [f32; 3],
    tex_coord: [f32; 4],
}

impl<'a, 'b> Submitter<'a, 'b> {
    pub(super) fn new(
        gl: &mut Gl,
        gatherer: &'b Gatherer<'a>,
        impostors: &'b mut Impostors,
        sorting: bool,
        relative: bool,
    ) -> Self {
        Self {
            gatherer,
            impostors,
            sorting,
            relative,
            queue: Vec::new(),
            transparent: Vec::new(),
            counts: Counts::default(),
            program: gl.current_program(),
            color: floats(gl, GL_CURRENT_COLOR),
            normal: floats(gl, GL_CURRENT_NORMAL),
            tex_coord: floats(gl, GL_CURRENT_TEXTURE_COORDS),
        }
    }

    pub(super) fn push(&mut self, gl: &mut Gl, item: Item<'a>) {
        if self.sorting && item.material().is_some_and(|keyed| keyed.material.is_transparent()) {
            return self.transparent.push(item);
        }
        self.queue.push(item);
        if self.queue.len() == MAX_QUEUE {
            self.flush(gl);
        }
    }

    pub(super) fn finish(mut self, gl: &mut Gl) -> Counts {
        self.flush(gl);
        let transparent = std::mem::take(&mut self.transparent);
        let mut order: Vec<_> = transparent.iter().map(|item| (self.depth(item), item)).collect();
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.draw(gl, &order);
        self.counts
    }

    fn flush(&mut self, gl: &mut Gl) {
        let queue = std::mem::take(&mut self.queue);
        let mut order: Vec<_> = queue.iter().map(|item| (item.group(), item)).collect();
        if self.sorting {
            // The sort is stable and its keys depend on nothing else in view, so of two surfaces at
            // one depth the same one wins whatever is culled.
            order.sort_by_key(|&(group, _)| group);
        }
        self.draw(gl, &order);
    }

    /// Clip z grows with distance under any camera, in whichever matrix it was put.
    fn depth(&self, item: &Item) -> f32 {
        let bounds = self.gatherer.scene.nodes[item.branch.node].node.summary().extent.bounds();
        let center = bounds.map_or(Point3::new(0.0, 0.0, 0.0), |bounds| bounds.center());
        self.gatherer.projection.row(2).dot(item.branch.modelview * center.to_homogeneous())
    }

    fn draw<K>(&mut self, gl: &mut Gl, order: &[(K, &Item<'a>)]) {
        for run in order.chunk_by(|a, b| same(a.1.material(), b.1.material())) {
            gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
                let color = run[0].1.material().map_or(self.color, |keyed| self.apply(gl, &keyed.material));
                run.iter().for_each(|(_, item)| self.draw_item(gl, item, color));
                gl.use_program(self.program.as_ref());
            });
        }
    }

    fn draw_item(&mut self, gl: &mut Gl, item: &Item<'a>, color: [f32; 4]) {
        if self.relative {
            gl.push_matrix();
            gl.mult_matrix(item.branch.modelview);
        } else {
            gl.load_matrix(item.branch.modelview);
        }
        // No item may see what another left behind, since the other may be culled.
        gl.color4v(color);
        gl.normal3v(self.normal);
        gl.tex_coord4v(self.tex_coord);
        gl.edge_flag(true);
        match item.shape {
            Shape::Model(geometry) => geometry.draw(gl),
            Shape::List(name) => isolated(gl, |gl| gl.call_list(name)),
            Shape::Impostor { degrees, pixels } => {
                let redrawn = self.draw_impostor(gl, item.branch, degrees, pixels);
                self.counts.impostors += 1;
                self.counts.impostors_redrawn += usize::from(redrawn);
            }
        }
        self.counts.models += usize::from(!matches!(item.shape, Shape::Impostor { .. }));
        if self.relative {
            gl.pop_matrix();
        }
    }

    /// Returns whether its texture was rendered anew. What cannot be framed is drawn as itself.
    fn draw_impostor(&mut self, gl: &mut Gl, branch: Branch<'a>, degrees: f32, pixels: f32) -> bool {
        let gatherer = self.gatherer;
        let (cached, material) =
            (&gatherer.bounds_cache[branch.node], branch.material.map(|keyed| keyed.fingerprint));
        let Some(framing) = Framing::new(cached, material, gatherer.projection, branch.modelview, pixels)
        else {
            draw_children(gl, gatherer, branch);
            return false;
        };
        self.impostors.draw(gl, branch.instance, framing, degrees, |gl| draw_children(gl, gatherer, branch))
    }

    /// Sets a material, and returns its plain colour.
    fn apply(&mut self, gl: &mut Gl, material: &Material) -> [f32; 4] {
        self.counts.materials += 1;
        let rgba = |[r, g, b]: [f32; 3]| [r, g, b, material.opacity];
        gl.material(GL_FRONT_AND_BACK, GL_AMBIENT, rgba(material.ambient));
        gl.material(GL_FRONT_AND_BACK, GL_DIFFUSE, rgba(material.diffuse));
        gl.material(GL_FRONT_AND_BACK, GL_SPECULAR, rgba(material.specular));
        gl.material(GL_FRONT_AND_BACK, GL_EMISSION, rgba(material.emission));
        gl.material(GL_FRONT_AND_BACK, GL_SHININESS, material.shininess);
        if !material.lit {
            gl.disable(GL_LIGHTING);
        }
        match &material.texture {
            None => gl.disable(GL_TEXTURE_2D),
            Some(texture) => {
                gl.enable(GL_TEXTURE_2D);
                match texture {
                    Texture::Name(name) => gl.bind_texture(GL_TEXTURE_2D, *name),
                    Texture::Picture(picture) => self.gatherer.scene.uploads.borrow_mut().bind(gl, picture),
                }
            }
        }
        if material.is_transparent() {
            gl.enable(GL_BLEND);
            gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
            gl.depth_mask(false);
        }
        if let Some(threshold) = material.cutout {
            gl.enable(GL_ALPHA_TEST);
            gl.alpha_func(GL_GREATER, threshold * material.opacity);
        }
        let program = super::relief::program(gl, material, &mut self.gatherer.scene.uploads.borrow_mut());
        gl.use_program(program.as_ref().or(self.program.as_ref()));
        rgba(material.diffuse)
    }
}

/// Draws what an impostor stands for, with no culling and no further impostors.
fn draw_children<'a>(gl: &mut Gl, gatherer: &Gatherer<'a>, branch: Branch<'a>) {
    let gatherer = Gatherer { impostors: false, culling: Culling::Off, ..*gatherer };
    let mut none = Impostors::default();
    let mut submitter = Submitter::new(gl, &gatherer, &mut none, true, false);
    gatherer.run(branch, &Levels::default(), &mut Levels::default(), |item| submitter.push(gl, item));
    submitter.finish(gl);
}

impl<'a> Item<'a> {
    /// An impostor's material is in its texture.
    fn material(&self) -> Option<&'a KeyedMaterial> {
        self.branch.material.filter(|_| !matches!(self.shape, Shape::Impostor { .. }))
    }

    fn group(&self) -> (u64, u64) {
        let shape = match self.shape {
            Shape::Model(geometry) => geometry.fingerprint,
            Shape::List(name) => name.into(),
            Shape::Impostor { .. } => 0,
        };
        (self.material().map_or(0, |keyed| keyed.fingerprint), shape)
    }
}

fn same(a: Option<&KeyedMaterial>, b: Option<&KeyedMaterial>) -> bool {
    a.map(std::ptr::from_ref) == b.map(std::ptr::from_ref) || a == b
}
