//! Random shadows, crossed with everything that a closure may do, against rays cast by brute force.

use std::sync::Arc;

use glstack::cgmath::{InnerSpace, Matrix4, SquareMatrix, Vector3, Vector4, vec3, vec4};
use glstack::math::bounds::{Plane, Sphere};
use glstack::math::transform::IDENTITY;
use glstack::prelude::*;
use glstack::scene::{Material, Node, Scene};
use glstack::shadow::{PlanarShadow, ShadowMap};
use glstack::{Picture, Program};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::stage::*;

const FLOOR: f32 = 5.0;
const GRAY: f32 = 200.0;

struct Dice(TestRng);

impl Dice {
    fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    fn below(&mut self, limit: u32) -> u32 {
        self.0.next_u32() % limit
    }

    fn one_in(&mut self, limit: u32) -> bool {
        self.below(limit) == 0
    }

    fn within(&mut self, reach: f32) -> f32 {
        reach * (self.below(20_001) as f32 / 10_000.0 - 1.0)
    }

    fn vector(&mut self, reach: f32) -> Vector3<f32> {
        [(); 3].map(|()| self.within(reach)).into()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Plain,
    List,
    Shader,
    Transparent,
    Cutout,
    Levels,
    Impostor,
}

/// A parallelogram. A cut-out one has only the half with s over 0.5.
#[derive(Clone, Copy, Debug)]
struct Caster {
    kind: Kind,
    corner: Vector3<f32>,
    sides: [Vector3<f32>; 2],
}

impl Caster {
    fn draw(&self, gl: &mut Gl) {
        gl.normal3(0, 1, 0);
        gl.with_primitive(GL_QUADS, |gl| {
            for [s, t] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
                gl.tex_coord2(0.1 + 0.8 * s, t);
                gl.vertex3v(self.corner + self.sides[0] * s + self.sides[1] * t);
            }
        });
    }

    /// Whether it is on the way from `from` along `step`, for up to `steps` of them.
    fn blocks(&self, from: Vector3<f32>, step: Vector3<f32>, steps: f32, clip: Option<Vector4<f32>>) -> bool {
        let [u, v] = self.sides;
        let Some(inverse) = glstack::cgmath::Matrix3::from_cols(u, v, -step).invert() else { return false };
        let Vector3 { x: s, y: t, z: along } = inverse * (from - self.corner);
        let start = if self.kind == Kind::Cutout { 0.5 } else { 0.0 };
        let is_clipped = clip.is_some_and(|plane| plane.dot((from + step * along).extend(1.0)) < 0.0);
        (start..1.0).contains(&s)
            && (0.0..1.0).contains(&t)
            && (0.0..steps).contains(&along)
            && (self.kind == Kind::Shader || !is_clipped)
    }
}

#[derive(Debug)]
struct Case {
    mapped: bool,
    nested: bool,
    radius: f32,
    lights: Vec<Vector4<f32>>,
    casters: Vec<Caster>,
    eye: Vector3<f32>,
    parallel: bool,
    viewport: [i32; 4],
    scissor: bool,
    clip: Option<Vector4<f32>>,
    depth_test: bool,
    lequal: bool,
    cull: bool,
    /// Which of the things in `meddle` the closures do.
    meddling: [bool; 7],
}

impl Case {
    fn new(dice: &mut Dice) -> Self {
        use Kind::*;
        let mapped = dice.one_in(2);
        let light = |dice: &mut Dice| (dice.vector(3.0) + vec3(0.0, 10.0, 0.0)).extend(dice.below(2) as f32);
        let caster = |dice: &mut Dice| Caster {
            kind: [Plain, List, Shader, Transparent, Cutout, Levels, Impostor][dice.below(7) as usize],
            corner: dice.vector(1.8) + vec3(0.0, 1.5, 0.0),
            sides: [dice.vector(1.0) + Vector3::unit_x(), dice.vector(1.0) - Vector3::unit_z()],
        };
        Self {
            mapped,
            nested: dice.one_in(4),
            radius: if !mapped && dice.one_in(4) { 1.0 } else { 0.0 },
            lights: (0..=dice.below(3)).map(|_| light(dice)).collect(),
            casters: (0..4).map(|_| caster(dice)).collect(),
            eye: vec3(dice.within(8.0), 9.0 + dice.within(3.0), 7.0),
            parallel: dice.one_in(4),
            viewport: if dice.one_in(2) { [0, 0, 96, 96] } else { [9, 5, 80, 70] },
            scissor: dice.one_in(3),
            clip: dice.one_in(3).then(|| vec4(1.0, dice.within(0.3), dice.within(0.5), 1.0)),
            depth_test: !dice.one_in(4),
            lequal: dice.one_in(2),
            cull: dice.one_in(3),
            meddling: [(); 7].map(|()| dice.one_in(4)),
        }
    }

    fn look(&self, gl: &mut Gl) {
        lens(
            gl,
            |gl| if self.parallel { gl.ortho(-6, 6, -6, 6, 1, 40) } else { gl.perspective(50, 1, 1, 40) },
        );
        gl.look_at(self.eye.x, self.eye.y, self.eye.z, 0, 0, 0, 0, 1, 0);
    }

    fn meddle(&self, gl: &mut Gl, draw: impl FnOnce(&mut Gl)) {
        let [camera, viewport, offset, mask, depth, cull, hidden] = self.meddling;
        if hidden {
            gl.push_attrib(GL_ALL_ATTRIB_BITS);
        }
        if camera {
            self.look(gl);
        }
        if viewport {
            let [x, y, width, height] = self.viewport;
            gl.viewport(x, y, width, height);
        }
        if offset {
            gl.enable(GL_POLYGON_OFFSET_FILL);
            gl.polygon_offset(1, 1);
        }
        if mask {
            gl.color_mask(true, true, true, true);
        }
        if depth {
            gl.enable(GL_DEPTH_TEST);
            gl.depth_func(GL_LEQUAL);
            gl.depth_mask(true);
        }
        if cull {
            gl.enable(GL_CULL_FACE);
        }
        draw(gl);
        if hidden {
            gl.pop_attrib();
        }
    }

    /// The gray of a pixel, or `None` if it shows something other than the floor.
    fn truth(&self, from_clip: Matrix4<f32>, x: f32, y: f32) -> Option<f32> {
        let [left, bottom, width, height] = self.viewport.map(|x| x as f32);
        let (u, v) = (2.0 * (x - left) / width - 1.0, 2.0 * (y - bottom) / height - 1.0);
        let [near, far] = [-1.0, 1.0].map(|z| from_clip * vec4(u, v, z, 1.0)).map(|p| p.truncate() / p.w);
        let point = near + (far - near) * near.y / (near.y - far.y);
        let is_cut = self.clip.is_some_and(|plane| plane.dot(point.extend(1.0)) < 0.0);
        if u.abs().max(v.abs()) > 1.0
            || point.x.abs().max(point.z.abs()) > FLOOR
            || is_cut
            || (self.scissor && x < 30.0)
        {
            return Some(0.0);
        }
        let blocked =
            |step, steps| self.casters.iter().any(|caster| caster.blocks(point, step, steps, self.clip));
        // A grid over the disc, which has nothing in common with the helper's own samples.
        let reach = if self.radius > 0.0 { 6 } else { 0 };
        let grid =
            (-reach..=reach).flat_map(|i| (-reach..=reach).map(move |j| vec3(i as f32, 0.0, j as f32) / 6.3));
        let disc: Vec<_> = grid.filter(|offset| offset.magnitude() <= 1.0).collect();
        let kept = self.lights.iter().map(|light| {
            let to_light = |offset: &Vector3<f32>| light.truncate() + offset * self.radius - point * light.w;
            let hidden = disc.iter().filter(|offset| blocked(to_light(offset), 1.0 / light.w)).count();
            1.0 - 0.5 * hidden as f32 / disc.len() as f32
        });
        (!blocked(near - point, 1.0)).then(|| GRAY * kept.product::<f32>())
    }

    fn shade(&self, gl: &mut Gl, lights: &[Vector4<f32>], map: &ShadowMap, casters: &dyn Fn(&mut Gl)) {
        let floor = |gl: &mut Gl| {
            gl.color3ub(GRAY as u8, GRAY as u8, GRAY as u8);
            gl.with_primitive(GL_QUADS, |gl| {
                for (x, z) in [(-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0), (1.0, -1.0)] {
                    gl.vertex3(x * FLOOR, 0, z * FLOOR);
                }
            });
        };
        let Some((&light, others)) = lights.split_last() else {
            return self.meddle(gl, |gl| {
                floor(gl);
                if self.mapped {
                    casters(gl);
                }
            });
        };
        if !self.nested && !others.is_empty() {
            self.shade(gl, others, map, casters);
        }
        let inner = |gl: &mut Gl| self.shade(gl, if self.nested { others } else { &[] }, map, casters);
        if self.mapped {
            map.clone().draw(gl, light, Sphere::new([0.5, 1.5, -0.5], 5.5), inner);
        } else {
            let samples = if self.radius > 0.0 { 63 } else { 1 };
            let shadow = PlanarShadow::new(Plane::GROUND, light).soft(self.radius, samples);
            shadow.draw(gl, inner, |gl| self.meddle(gl, casters));
        }
    }
}

fn red_program(gl: &mut Gl) -> Program {
    let vertex = "#version 330\nin vec4 position; uniform mat4 modelview_projection;
        void main() { gl_Position = modelview_projection * position; }";
    gl.create_program(vertex, "#version 330\nout vec4 color; void main() { color = vec4(1, 0, 0, 1); }")
        .unwrap()
}

fn scene_of(gl: &mut Gl, casters: &[Caster]) -> Scene {
    let (mut scene, red) = (Scene::new(), Material::new([1, 0, 0]));
    let half = Arc::new(
        Picture::from_rgba(64, 1, (0..64).flat_map(|i| [255, 255, 255, i / 32 * 255]).collect::<Vec<u8>>())
            .unwrap(),
    );
    for caster in casters {
        let (parent, material) = match caster.kind {
            Kind::Transparent => (Node::group(), red.clone().opacity(0.5)),
            Kind::Cutout => (Node::group(), red.clone().picture(half.clone()).cutout(0.5)),
            Kind::Levels => (Node::levels([0.0]), red.clone()),
            Kind::Impostor => (Node::impostor(5), red.clone()),
            Kind::Plain | Kind::List | Kind::Shader => continue,
        };
        let model = Node::model(gl.record(|gl| caster.draw(gl))).material(material);
        let (parent, model) = (scene.add("", parent), scene.add("", model));
        scene.attach(scene.root(), parent, IDENTITY).unwrap();
        scene.attach(parent, model, IDENTITY).unwrap();
    }
    scene
}

/// Returns how many pixels of shadow were judged.
fn check(seed: u64) -> usize {
    let (case, gl) = (Case::new(&mut Dice::new(seed)), &mut stage());
    // Without observers, the fast paths run.
    gl.set_warnings(seed.is_multiple_of(2));
    let (scene, program) = (scene_of(gl, &case.casters), red_program(gl));
    let draw_kind =
        |gl: &mut Gl, kind| case.casters.iter().filter(|c| c.kind == kind).for_each(|c| c.draw(gl));
    let list = gl.with_list(|gl| draw_kind(gl, Kind::List));
    let casters = |gl: &mut Gl| {
        gl.color3(1, 0, 0);
        draw_kind(gl, Kind::Plain);
        gl.call_list(list);
        gl.use_program(&program);
        draw_kind(gl, Kind::Shader);
        gl.use_program(None);
        scene.draw(gl);
    };

    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    let [x, y, width, height] = case.viewport;
    gl.viewport(x, y, width, height);
    case.look(gl);
    gl.disable(GL_LIGHTING);
    if case.scissor {
        gl.scissor(30, 0, 66, 96);
        gl.enable(GL_SCISSOR_TEST);
    }
    if let Some(plane) = case.clip {
        gl.clip_plane(GL_CLIP_PLANE5, plane);
        gl.enable(GL_CLIP_PLANE5);
    }
    if !case.depth_test {
        gl.disable(GL_DEPTH_TEST);
    }
    if case.cull {
        gl.enable(GL_CULL_FACE);
    }
    gl.depth_func(if case.lequal { GL_LEQUAL } else { GL_LESS });
    let before = state(gl);
    case.shade(gl, &case.lights, &ShadowMap::new(512), &casters);
    assert_eq!(state(gl), before, "GLSTACK_TEST_SEED={seed}");
    let picture = gl.picture();
    gl.swap_buffers();
    assert!(gl.warnings().is_empty(), "GLSTACK_TEST_SEED={seed}: {:?}", gl.warnings());
    assert!(gl.hints().is_empty(), "GLSTACK_TEST_SEED={seed}: {:?}", gl.hints());

    let from_clip = (gl.projection_matrix() * gl.modelview_matrix()).invert().unwrap();
    let (mut shaded, mut wrong) = (0, Vec::new());
    for (x, y) in
        (0..SIZE * SIZE).map(|i| (i % SIZE, i / SIZE)).step_by(if case.radius > 0.0 { 7 } else { 1 })
    {
        let truth = |dx, dy| case.truth(from_clip, x as f32 + 0.5 + dx, y as f32 + 0.5 + dy);
        let [red, green, ..] = picture.pixel(x, SIZE - 1 - y).unwrap();
        let Some(gray) = truth(0.0, 0.0).filter(|_| red == green) else { continue };
        let slack = if case.radius > 0.0 { 12.0 } else { 2.0 };
        shaded += usize::from(gray > 0.0 && gray < GRAY);
        // An edge may fall either side of a pixel, and a map's is filtered.
        let is_edge = || {
            let around: [f32; 17] = std::array::from_fn(|i| i as f32 / 10.0 - 0.8);
            around.iter().any(|&dx| {
                around.iter().any(|&dy| truth(dx, dy).is_none_or(|near| (near - gray).abs() > 2.0 * slack))
            })
        };
        if (f32::from(red) - gray).abs() > slack && !is_edge() {
            wrong.push((x, y, red, gray));
        }
    }
    // Slivers can pass between the rays.
    assert!(
        wrong.len() <= 6,
        "GLSTACK_TEST_SEED={seed}: {} wrong, as {:?}, in {case:?}",
        wrong.len(),
        &wrong[..6]
    );
    shaded
}

#[test]
fn shadows_lie_where_rays_say() {
    let setting = |name, usual| std::env::var(name).map_or(usual, |value| value.parse::<u64>().expect(name));
    let (first, count) = (setting("GLSTACK_TEST_SEED", 0), setting("GLSTACK_TEST_COUNT", 16));
    let shaded: usize = (first..first + count).map(check).sum();
    assert!(count < 10 || shaded as u64 > 30 * count, "only {shaded} pixels were in shadow");
}
