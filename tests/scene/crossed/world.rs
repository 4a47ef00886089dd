//! A random scene with every feature, and the same hierarchy drawn by push and pop.

use std::sync::Arc;

use glstack::cgmath::{Matrix4, SquareMatrix};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::{EdgeId, LightSource, Material, Node, Scene};

use crate::random::{Random, cube};

/// What is made once for all seeds.
pub struct Kit {
    programs: [Program; 2],
    holes: Arc<Picture>,
    holes_texture: u32,
    wire: Recording,
    list: u32,
}

impl Kit {
    pub fn new(gl: &mut Gl) -> Self {
        let vertex = "#version 330
            in vec4 position; in vec4 color; uniform mat4 modelview_projection; out vec4 tint;
            void main() { gl_Position = modelview_projection * position; tint = color; }";
        let programs = ["gbra", "brga"].map(|order| {
            let fragment = format!(
                "#version 330\nin vec4 tint; out vec4 color; void main() {{ color = tint.{order}; }}"
            );
            gl.create_program(vertex, &fragment).unwrap()
        });
        let holes = Picture::from_rgba(2, 1, vec![255, 255, 255, 255, 255, 255, 255, 0]).unwrap();
        let list = gl.with_list(|gl| {
            gl.color3(1, 0.5, 0.5);
            gl.scale(1, 0.5, 1);
            gl.solid_octahedron();
        });
        // Not `wire_cube`, which draws each edge twice with two normals, so that rounding picks the colour.
        let corners = [[-1, -1, -1], [1, -1, 1], [1, 1, -1], [-1, 1, 1]];
        let wire = gl.record(|gl| {
            gl.with_primitive(GL_LINE_LOOP, |gl| corners.map(|at| (gl.normal3v(at), gl.vertex3v(at))));
        });
        Self { programs, holes_texture: gl.create_texture(&holes), holes: holes.into(), wire, list }
    }
}

#[derive(Clone, Copy)]
struct Look {
    color: [f32; 4],
    is_lit: bool,
    is_cut_out: bool,
    program: Option<usize>,
}

#[derive(Clone)]
enum Content {
    Nothing,
    Mesh(Mesh),
    Wire,
    List,
    /// A switch, or levels that show this child at any size.
    Choice {
        shown: usize,
        is_levels: bool,
    },
}

struct Known {
    content: Content,
    look: Option<Look>,
    children: Vec<(EdgeId, usize, Matrix4<f32>)>,
}

pub struct World {
    pub scene: Scene,
    nodes: Vec<Known>,
    light: Option<LightSource>,
}

/// One thing that is drawn.
pub struct Instance {
    pub path: Vec<EdgeId>,
    content: Content,
    look: Option<Look>,
    transforms: Vec<Matrix4<f32>>,
}

const GROUPS: usize = 5;

impl World {
    pub fn new(random: &mut Random, kit: &Kit, has_shaders: bool, is_parallel: bool) -> Self {
        let mut scene = Scene::new();
        let (mut ids, mut nodes) =
            (vec![scene.root()], vec![Known { content: Content::Nothing, look: None, children: Vec::new() }]);
        for place in 1..GROUPS + 5 {
            let (node, content) =
                if place < GROUPS { group(random, is_parallel) } else { shape(random, kit) };
            let [red, green, blue] = random.color();
            let look = random.one_in(2).then(|| Look {
                color: [red, green, blue, if random.one_in(4) { 0.5 } else { 1.0 }],
                is_lit: !random.one_in(4),
                is_cut_out: random.one_in(5),
                program: (has_shaders && random.one_in(3)).then(|| random.below(2)),
            });
            ids.push(scene.add("", node));
            scene.set_material(ids[place], look.map(|look| look.material(kit))).unwrap();
            nodes.push(Known { content, look, children: Vec::new() });
        }
        for parent in [0; 6].into_iter().chain((1..GROUPS).flat_map(|group| [group; 2])) {
            let child = parent + 1 + random.below(nodes.len() - parent - 1);
            let transform = random.matrix(if parent == 0 { 4.0 } else { 1.5 });
            nodes[parent].children.push((
                scene.attach(ids[parent], ids[child], transform).unwrap(),
                child,
                transform,
            ));
        }
        let light = random.one_in(2).then(|| {
            let lamp = LightSource::new([2, 6, 3, 1], random.color());
            if random.one_in(2) { lamp.spot([0, -2, -1], 40, 2).attenuation(0.5, 0.05, 0) } else { lamp }
        });
        if let Some(source) = light {
            let node = scene.add("", Node::light_source(source));
            scene.attach(ids[0], node, Matrix4::<f32>::identity()).unwrap();
        }
        Self { scene, nodes, light }
    }

    /// In depth-first order, or with the transparent ones last, from far to near.
    pub fn instances(&self, gl: &Gl, is_finest: bool, is_sorted: bool) -> Vec<Instance> {
        let mut all = Vec::new();
        let mut pending = vec![(
            0,
            Instance { path: Vec::new(), content: Content::Nothing, look: None, transforms: Vec::new() },
        )];
        while let Some((node, above)) = pending.pop() {
            let known = &self.nodes[node];
            let here = Instance { content: known.content.clone(), look: known.look.or(above.look), ..above };
            for (place, &(edge, child, transform)) in known.children.iter().enumerate().rev() {
                if !matches!(known.content, Content::Choice { shown, is_levels } if place != if is_levels && is_finest { 0 } else { shown })
                {
                    let (path, transforms) =
                        ([&here.path[..], &[edge]].concat(), [&here.transforms[..], &[transform]].concat());
                    pending.push((
                        child,
                        Instance { path, transforms, content: Content::Nothing, look: here.look },
                    ));
                }
            }
            all.extend((!matches!(here.content, Content::Nothing | Content::Choice { .. })).then_some(here));
        }
        let to_clip = gl.projection_matrix() * gl.modelview_matrix();
        let depth = |instance: &Instance| match (&instance.content, instance.look) {
            (content, Some(look)) if is_sorted && look.color[3] < 1.0 => {
                let center = if let Content::Mesh(mesh) = content {
                    mesh.bounds().unwrap().center()
                } else {
                    [0.0; 3].into()
                };
                (instance.transforms.iter().fold(to_clip, |product, next| product * next)
                    * center.to_homogeneous())
                .z
            }
            _ => f32::INFINITY,
        };
        all.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
        all
    }

    /// With `numbers`, each instance leaves its place, counted from 1, in the stencil buffer.
    pub fn draw_plainly(&self, gl: &mut Gl, kit: &Kit, instances: &[Instance], numbers: bool) {
        gl.push_attrib(GL_ALL_ATTRIB_BITS);
        if let Some(light) = self.light {
            let free = if gl.is_enabled(GL_LIGHT0) { GL_LIGHT1 } else { GL_LIGHT0 };
            light.switch_on(gl, free);
            gl.enable(GL_LIGHTING);
            gl.enable(GL_NORMALIZE);
        }
        for (number, instance) in (1..).zip(instances) {
            gl.push_attrib(GL_ALL_ATTRIB_BITS);
            gl.push_matrix();
            instance.transforms.iter().for_each(|&transform| gl.mult_matrix(transform));
            if instance.transforms.iter().filter(|transform| transform.determinant() < 0.0).count() % 2 == 1 {
                gl.front_face(GL_CW);
            }
            instance.look.into_iter().for_each(|look| look.apply(gl, kit));
            if numbers {
                gl.enable(GL_STENCIL_TEST);
                gl.stencil_func(GL_ALWAYS, number, 255u32);
                gl.stencil_op(GL_KEEP, GL_KEEP, GL_REPLACE);
                gl.depth_mask(true);
            }
            match &instance.content {
                Content::Mesh(mesh) => mesh.draw(gl),
                Content::Wire => gl.replay(&kit.wire),
                _ => gl.call_list(kit.list),
            }
            gl.use_program(None);
            gl.pop_matrix();
            gl.pop_attrib();
        }
        gl.pop_attrib();
    }
}

fn group(random: &mut Random, is_parallel: bool) -> (Node, Content) {
    let (shown, kind) = (random.below(3), random.below(5));
    // In perspective, bounds that reach the eye are larger than any limit, and take the finest level.
    let shown = if kind == 1 && !is_parallel { 0 } else { shown };
    match kind {
        0 => (Node::switch(shown), Content::Choice { shown, is_levels: false }),
        1 => (
            Node::levels((0..=shown).map(|level| if level < shown { 1e30 } else { 0.0 })),
            Content::Choice { shown, is_levels: true },
        ),
        2 => (Node::impostor(0), Content::Nothing),
        _ => (Node::group(), Content::Nothing),
    }
}

fn shape(random: &mut Random, kit: &Kit) -> (Node, Content) {
    let mesh = if random.one_in(2) { cube() } else { random.mesh() };
    let coordinates = mesh.positions().iter().map(|at| [at.x + at.z, at.y]).collect();
    let mesh = mesh.with_tex_coords(coordinates).unwrap();
    match random.below(6) {
        0 => (Node::model(&kit.wire), Content::Wire),
        1 => (Node::list(kit.list, glstack::math::bounds::BoundingBox::new([-1; 3], [1; 3])), Content::List),
        2 | 3 => (Node::occluder(&mesh), Content::Mesh(mesh)),
        _ => (Node::model(&mesh), Content::Mesh(mesh)),
    }
}

impl Look {
    fn material(self, kit: &Kit) -> Material {
        let [red, green, blue, opacity] = self.color;
        let mut material = Material::new([red, green, blue]).opacity(opacity);
        material = if self.is_lit { material } else { material.unlit() };
        material = if self.is_cut_out { material.picture(kit.holes.clone()).cutout(0.5) } else { material };
        self.program.into_iter().fold(material, |material, program| material.shader(&kit.programs[program]))
    }

    fn apply(self, gl: &mut Gl, kit: &Kit) {
        gl.material(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, self.color);
        gl.color4v(self.color);
        if !self.is_lit {
            gl.disable(GL_LIGHTING);
        }
        if self.is_cut_out {
            gl.bind_texture(GL_TEXTURE_2D, kit.holes_texture);
            gl.enable(GL_TEXTURE_2D);
            gl.enable(GL_ALPHA_TEST);
            gl.alpha_func(GL_GREATER, 0.5 * self.color[3]);
        }
        if self.color[3] < 1.0 {
            gl.enable(GL_BLEND);
            gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
            gl.depth_mask(false);
        }
        gl.use_program(self.program.map(|program| &kit.programs[program]));
    }
}
