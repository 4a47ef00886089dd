//! A scene's nodes, by name and nested, in every way of drawing them.

use glstack::figure::{Figure, Joint};
use glstack::math::bounds::Plane;
use glstack::math::transform::{scaling, translation};
use glstack::prelude::*;
use glstack::scene::{Material, Node, NodeId, Scene, View, Volume};
use glstack::shadow::PlanarShadow;

use crate::support::*;

fn cube(gl: &mut Gl) -> Node {
    Node::model(gl.record(|gl| gl.solid_cube(0.2)))
}

fn hang(scene: &mut Scene, parent: NodeId, name: &str, node: Node) -> NodeId {
    let child = scene.add(name, node);
    scene.attach(parent, child, translation(0.1, 0, 0)).unwrap();
    child
}

/// A table with a glass, one leg used twice, and a chair that is out of view.
fn room(gl: &mut Gl) -> Scene {
    let mut scene = Scene::new();
    let world = scene.root();
    let table = hang(&mut scene, world, "table", Node::group().material(Material::new([0.6, 0.4, 0.2])));
    hang(&mut scene, table, "glass", cube(gl).material(Material::new([0, 0, 1]).opacity(0.5)));
    let nameless = hang(&mut scene, table, "", Node::group());
    let leg = hang(&mut scene, nameless, "leg", cube(gl));
    scene.attach(nameless, leg, translation(-0.5, 0, 0)).unwrap();
    let chair = scene.add("chair", cube(gl));
    scene.attach(world, chair, translation(50, 0, 0)).unwrap();
    scene
}

const IN_GRAPH_ORDER: [&str; 3] =
    ["scene/world/table/glass", "scene/world/table/leg", "scene/world/table/leg"];

#[test]
fn nodes_are_nested_as_in_the_graph_and_what_is_culled_is_not_named() {
    let gl = &mut canvas();
    let scene = room(gl);
    let trace = traced(gl, |gl| _ = scene.draw(gl));
    assert_eq!(trace.labels_of("solid_cube"), IN_GRAPH_ORDER);
    assert_eq!(trace.labels(), ["scene", "world", "table", "glass", "leg", "leg"]);
}

#[test]
fn sorting_keeps_each_model_under_its_names_and_changes_no_pixel() {
    let [plain, watched] = &mut [canvas(), canvas()];
    let scene = room(watched);
    let draw = |gl: &mut Gl| {
        gl.enable(GL_DEPTH_TEST);
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        scene.draw(gl)
    };
    let counts = draw(plain);
    let trace = traced(watched, |gl| assert_eq!(draw(gl), counts));
    assert_eq!(trace.labels_of("solid_cube"), [1, 2, 0].map(|place| IN_GRAPH_ORDER[place]));
    assert!(plain.picture() == watched.picture());
}

#[test]
fn a_list_made_before_the_trace_keeps_the_names() {
    let gl = &mut canvas();
    let scene = room(gl);
    let list = gl.with_list(|gl| _ = scene.draw(gl));
    let named = traced(gl, |gl| gl.call_list(list)).labels_of("solid_cube");
    assert_eq!(named, [&IN_GRAPH_ORDER[..], &["scene/world/chair"]].concat());
}

#[test]
fn parts_picks_bounds_lights_and_shadows_are_named() {
    let gl = &mut canvas();
    let mut scene = room(gl);
    let [table, glass] = ["table", "glass"].map(|name| scene.find(name).unwrap());
    hang(&mut scene, table, "lamp", Node::light([0, 1, 0, 1], [1, 1, 1]));
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho(-1, 1, -1, 1, -1, 1);
    gl.matrix_mode(GL_MODELVIEW);
    let mut named = |call, draw: &dyn Fn(&mut Gl)| traced(gl, draw).labels_of(call);

    assert_eq!(named("solid_cube", &|gl| _ = scene.draw_subtree(gl, glass)), ["scene/glass"]);
    let path = scene.path_to(glass).unwrap();
    assert_eq!(
        named("solid_cube", &|gl| _ = View::new().draw_instance(gl, &scene, &path)),
        IN_GRAPH_ORDER[..1]
    );
    assert_eq!(named("solid_cube", &|gl| _ = scene.pick(gl, 30, 50)), IN_GRAPH_ORDER[2..]);
    assert_eq!(
        named("wire_cube", &|gl| _ = scene.draw_bounds(gl, Volume::Box, 1..=1)),
        ["scene/world/table"]
    );
    assert_eq!(named("enable(GL_LIGHT0)", &|gl| _ = scene.draw(gl)), ["scene/world/table/lamp"]);
    let shadow = PlanarShadow::new(Plane::new([0.0, 0.0, -0.5], [0, 0, 1]).unwrap(), [0, 0, 1, 0]);
    let cast =
        named("solid_cube", &|gl| shadow.draw(gl, |gl| gl.rect(-1, -1, 1, 1), |gl| _ = scene.draw(gl)));
    assert!(cast.iter().any(|labels| labels.ends_with(IN_GRAPH_ORDER[2])), "{cast:?}");
}

#[test]
fn what_an_impostor_stands_for_is_under_its_name() {
    let gl = &mut canvas();
    let mut scene = Scene::new();
    let grove = scene.add("grove", Node::impostor(5));
    scene.attach(scene.root(), grove, translation(0, 0, -5) * scaling(2, 2, 2)).unwrap();
    hang(&mut scene, grove, "tree", cube(gl));
    gl.enable(GL_DEPTH_TEST);
    gl.matrix_mode(GL_PROJECTION);
    gl.perspective(40, 1, 1, 10);
    gl.matrix_mode(GL_MODELVIEW);
    let trace = traced(gl, |gl| assert_eq!(scene.draw(gl).impostors(), 1));
    assert_eq!(trace.labels_of("solid_cube"), ["scene/world/grove/tree"]);
}

#[test]
fn a_figure_is_nested_by_its_joints() {
    let gl = &mut canvas();
    let (mut scene, mut figure) = (Scene::new(), Figure::new());
    let mut part = scene.root();
    for joint in ["shoulder", "elbow"] {
        part = figure.add(&mut scene, part, joint, Joint::hinge([0, 0, 1])).unwrap();
    }
    hang(&mut scene, part, "forearm", cube(gl));
    let trace = traced(gl, |gl| _ = scene.draw(gl));
    assert_eq!(trace.labels_of("solid_cube"), ["scene/world/shoulder/elbow/forearm"]);
}

#[test]
fn a_very_deep_model_keeps_its_own_name_and_the_outermost() {
    let gl = &mut canvas();
    let mut scene = Scene::new();
    let mut top = scene.add("tip", cube(gl));
    for _ in 0..20_000 {
        let link = scene.add("link", Node::group());
        scene.attach(link, top, translation(0, 0, 0)).unwrap();
        top = link;
    }
    scene.attach(scene.root(), top, translation(0, 0, 0)).unwrap();
    let trace = traced(gl, |gl| _ = scene.draw(gl));
    assert_eq!(trace.labels_of("solid_cube"), [format!("scene/world/{}tip", "link/".repeat(62))]);
}
