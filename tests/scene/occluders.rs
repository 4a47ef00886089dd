//! Occluders leave things out, and change no pixel.

use glstack::cgmath::point3;
use glstack::math::transform::{IDENTITY, scaling, translation};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::{Culling, Material, Node, Scene, View};

use crate::random::{Random, cube, seeds};
use crate::stage::*;

fn terrain(random: &mut Random) -> Mesh {
    const SIDE: u32 = 9;
    let positions = (0..SIDE * SIDE).map(|i| {
        point3(5.0 * (i % SIDE) as f32 - 20.0, random.between(-3.0, 4.0), 5.0 * (i / SIDE) as f32 - 20.0)
    });
    let corners = (0..SIDE * (SIDE - 1)).filter(|i| i % SIDE < SIDE - 1);
    Mesh::new(
        positions.collect(),
        corners.flat_map(|i| [[i, i + SIDE, i + 1], [i + 1, i + SIDE, i + SIDE + 1]]).collect(),
    )
    .unwrap()
}

/// Hills or blocks, among many small things.
fn landscape(random: &mut Random) -> Scene {
    let mut scene = Scene::new();
    let root = scene.root();
    if random.one_in(2) {
        let hills = scene.add("", Node::occluder(terrain(random)).material(Material::new([0.2, 0.6, 0.2])));
        scene.attach(root, hills, IDENTITY).unwrap();
    } else {
        let block = scene.add("", Node::occluder(cube()));
        for _ in 0..12 {
            let (at, mirror) = (random.point(14.0), if random.one_in(3) { -1 } else { 1 });
            scene.attach(root, block, translation(at.x, 0, at.z) * scaling(6 * mirror, 16, 4)).unwrap();
        }
    }
    let things = [1.0, 0.5].map(|opacity| {
        scene.add("", Node::model(cube()).material(Material::new([1, 0, 0]).opacity(opacity)))
    });
    for place in 0..200 {
        let at = random.point(20.0);
        scene
            .attach(root, things[place % 2], translation(at.x, at.y / 5.0, at.z) * random.matrix(0.1))
            .unwrap();
    }
    scene
}

#[test]
fn no_pixel_changes_and_much_is_left_out() {
    let (gl, mut totals) = (&mut stage(), [0, 0]);
    light_up(gl);
    for seed in seeds(40) {
        let random = &mut Random::from_number(seed);
        let (scene, eye) = (landscape(random), random.point(24.0));
        lens(gl, |gl| gl.perspective(50, 1, 0.5, 45));
        gl.look_at(eye.x, 4.0 + eye.y / 8.0, eye.z, 0, 0, 0, 0, 1, 0);
        if random.one_in(2) {
            gl.enable(GL_CULL_FACE)
        } else {
            gl.disable(GL_CULL_FACE)
        }
        gl.cull_face(if random.one_in(4) { GL_FRONT } else { GL_BACK });
        let [all, fewer] = [Culling::Frustum, Culling::default()].map(|culling| {
            let mut view = View::new();
            view.set_culling(culling);
            shoot_scene(gl, &mut view, &scene)
        });
        assert_eq!(differing(&all.0, &fewer.0), 0, "GLSTACK_TEST_SEED={seed}");
        totals = [totals[0] + all.1.models(), totals[1] + fewer.1.models()];
    }
    assert!(totals[1] < totals[0] * 9 / 10, "{totals:?}");
}

#[test]
fn what_can_be_seen_through_hides_nothing() {
    let gl = &mut stage();
    let drawn = |gl: &mut Gl, material: Material| {
        let mut scene = Scene::new();
        let [wall, thing] =
            [Node::occluder(cube()).material(material), Node::model(cube())].map(|node| scene.add("", node));
        scene.attach(scene.root(), wall, scaling(6, 6, 1)).unwrap();
        scene.attach(scene.root(), thing, translation(0, 0, -3)).unwrap();
        scene.draw(gl).models()
    };
    let grey = Material::new([0.5; 3]);
    assert_eq!(
        [grey.clone(), grey.clone().opacity(0.5), grey.clone().cutout(0.5)]
            .map(|material| drawn(gl, material)),
        [1, 2, 2]
    );
    gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
    assert_eq!(drawn(gl, grey), 2);
}
