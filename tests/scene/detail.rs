//! Levels of detail and impostors.

use glstack::cgmath::Matrix4;
use glstack::math::transform::{IDENTITY, translation};
use glstack::prelude::*;
use glstack::scene::{EdgeId, Material, Node, Scene, View};

use crate::drawing::painted;
use crate::random::cube;
use crate::stage::*;

fn under(parent: Node, children: impl IntoIterator<Item = (Node, Matrix4<f32>)>) -> (Scene, Vec<EdgeId>) {
    let mut scene = Scene::new();
    let parent = scene.add("parent", parent);
    scene.attach(scene.root(), parent, IDENTITY).unwrap();
    let edges = children.into_iter().map(|(child, place)| {
        let child = scene.add("", child);
        scene.attach(parent, child, place).unwrap()
    });
    let edges = edges.collect();
    (scene, edges)
}

/// Red down to 40 pixels, then green down to 10.
fn levels() -> Scene {
    under(Node::levels([40, 10]), [[1, 0, 0], [0, 1, 0]].map(|color| (painted(color), IDENTITY))).0
}

/// Steps back until the sphere around a unit cube is this many pixels across.
fn shrink_to(gl: &mut Gl, pixels: f32) {
    lens(gl, |gl| gl.perspective(90, 1, 0.1, 100));
    gl.translate(0, 0, -3_f32.sqrt() * 48.0 / pixels);
}

const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];

#[test]
fn levels_change_a_tenth_past_their_limit_in_both_directions() {
    let (gl, scene, mut view) = (&mut stage(), levels(), View::new());
    let steps = [
        (41.0, RED),
        (37.0, RED),
        (36.0, GREEN),
        (43.0, GREEN),
        (45.0, RED),
        (9.5, GREEN),
        (9.0, [0; 3]),
        (10.5, [0; 3]),
        (11.5, GREEN),
    ];
    for (pixels, color) in steps {
        shrink_to(gl, pixels);
        assert_eq!(color_at(&shoot_scene(gl, &mut view, &scene).0, 0.0, 0.0), color, "at {pixels} pixels");
    }
    view.set_detail(false);
    assert_eq!(color_at(&shoot_scene(gl, &mut view, &scene).0, 0.0, 0.0), RED);
}

#[test]
fn each_instance_has_its_own_level_and_a_shadow_pass_keeps_it() {
    let (gl, mut scene, mut view) = (&mut stage(), levels(), View::new());
    let parent = scene.find("parent").unwrap();
    scene.attach(scene.root(), parent, translation(3, 0, -10)).unwrap();
    shrink_to(gl, 41.0);
    assert_eq!(view.draw(gl, &scene).models(), 1, "the far one is dropped");
    shrink_to(gl, 2.0);
    gl.with_attrib(GL_COLOR_BUFFER_BIT, |gl| {
        gl.color_mask(false, false, false, false);
        assert_eq!(view.draw(gl, &scene).models(), 1);
    });
    shrink_to(gl, 38.0);
    assert_eq!(color_at(&shoot_scene(gl, &mut view, &scene).0, 0.0, 0.0), RED);
}

#[test]
fn a_level_may_be_the_same_mesh_with_simpler_shading() {
    let gl = &mut stage();
    light_up(gl);
    let shiny = Material::new([0, 1, 0]).specular([1, 1, 1], 1);
    let versions =
        [shiny.clone(), shiny.unlit()].map(|material| (Node::model(cube()).material(material), IDENTITY));
    let (scene, _) = under(Node::levels([40, 0]), versions);
    let [near, far] = [50.0, 20.0].map(|pixels| {
        shrink_to(gl, pixels);
        color_at(&shoot_scene(gl, &mut View::new(), &scene).0, 0.0, 0.0)
    });
    assert!(near[0] > 100 && far == GREEN, "{near:?}, {far:?}");
}

fn trio() -> (Scene, Vec<EdgeId>) {
    let children = [
        (painted([1, 0, 0]), translation(-1, 0, 0)),
        (painted([0, 1, 0]), translation(1, 1, 0)),
        (Node::model(cube()), translation(0, -1, 1)),
    ];
    under(Node::impostor(5).material(Material::new([0, 0, 1])), children)
}

#[test]
fn an_impostor_looks_like_its_children() {
    let (gl, (scene, _)) = (&mut stage(), trio());
    gl.clear_color(0, 0, 0, 1);
    gl.enable(GL_CULL_FACE);
    for perspective in [false, true] {
        if perspective {
            lens(gl, |gl| gl.perspective(40, 1, 1, 50));
        }
        gl.translate(1, -0.5, -10);
        gl.rotate(40, 1, 2, 0);
        gl.scale(1.3, 0.9, 1);
        let (mut view, before) = (View::new(), state(gl));
        let (card, counts) = shoot_scene(gl, &mut view, &scene);
        assert_eq!((counts.impostors(), counts.models()), (1, 0));
        assert_eq!(state(gl), before);
        view.set_detail(false);
        let (real, _) = shoot_scene(gl, &mut view, &scene);
        // Resampling may move an edge by a pixel, and nothing else.
        let rgb = |picture: &glstack::Picture, x, y| picture.pixel(x, y).map(|[r, g, b, _]| [r, g, b]);
        for (x, y) in (1..SIZE - 1).flat_map(|x| (1..SIZE - 1).map(move |y| (x, y))) {
            let nearby =
                |of, within| (0..9).any(|i| rgb(within, x + i % 3 - 1, y + i / 3 - 1) == rgb(of, x, y));
            assert!(nearby(&card, &real) && nearby(&real, &card), "at {x}, {y}");
        }
        assert!(covered(&real) > 400);
    }
}

#[test]
fn an_impostor_is_redrawn_only_when_it_has_to_be() {
    let (gl, (mut scene, edges), mut view) = (&mut stage(), trio(), View::new());
    let mut redrawn = |scene: &Scene, degrees: f32, distance: f32| {
        lens(gl, |gl| gl.perspective(20, 1, 0.1, 500));
        gl.translate(0, 0, -distance);
        gl.rotate(degrees, 0, 1, 0);
        let (_, counts) = shoot_scene(gl, &mut view, scene);
        (counts.impostors() == 1).then_some(counts.impostors_redrawn())
    };
    let turns = [0.0, 2.0, 4.5, 5.5, 9.0, 1.0, 11.0].map(|degrees| redrawn(&scene, degrees, 50.0));
    assert_eq!(turns, [1, 0, 0, 1, 0, 0, 1].map(Some));
    scene.set_transform(edges[0], translation(-1, 0.1, 0)).unwrap();
    let approach = [50.0, 50.0, 45.0, 25.0, 26.0, 200.0, 4.0].map(|distance| redrawn(&scene, 11.0, distance));
    assert_eq!(approach, [Some(1), Some(0), Some(0), Some(1), Some(0), Some(1), None]);
}
