//! Reading a scene back, drawing parts of it, re-rooting it, and its bounds on work.

use glstack::ErrorKind;
use glstack::cgmath::{InnerSpace, Matrix4};
use glstack::math::transform::{IDENTITY, rotation, scaling, translation};
use glstack::prelude::*;
use glstack::scene::{EdgeId, Material, Node, NodeId, NodeKind, Scene, View, Volume};

use crate::random::{Random, World, cube};
use crate::stage::*;

fn put(scene: &mut Scene, parent: NodeId, node: Node, transform: Matrix4<f32>) -> (NodeId, EdgeId) {
    let node = scene.add("", node);
    (node, scene.attach(parent, node, transform).unwrap())
}

fn traverse(gl: &mut Gl, scene: &Scene, id: NodeId) {
    let node = scene.node(id).unwrap();
    gl.push_attrib(GL_CURRENT_BIT);
    node.own_material().into_iter().for_each(|material| gl.color4v(material.color()));
    node.geometry().into_iter().for_each(|geometry| geometry.draw(gl));
    for (place, edge) in scene.children(id).unwrap().enumerate() {
        if node.kind() != NodeKind::Switch || node.selected() == Some(place) {
            gl.with_matrix(|gl| {
                gl.mult_matrix(scene.transform(edge).unwrap());
                traverse(gl, scene, scene.child(edge).unwrap());
            });
        }
    }
    gl.pop_attrib();
}

#[test]
fn a_students_own_traversal_draws_any_subtree() {
    let gl = &mut stage();
    gl.scale(0.3, 0.3, 0.3);
    let world = World::new(&mut Random::new(3));
    for known in &world.nodes {
        let wanted = shoot(gl, |gl| traverse(gl, &world.scene, known.id));
        assert_eq!(differing(&wanted, &shoot(gl, |gl| _ = world.scene.draw_subtree(gl, known.id))), 0);
    }
}

#[test]
fn one_instance_is_drawn_again_in_grey_whatever_its_colours() {
    let (gl, mut scene, mut view) = (&mut stage(), Scene::new(), View::new());
    let root = scene.root();
    let red = gl.record(|gl| {
        gl.color3(1, 0, 0);
        gl.rect(-1, -1, 1, 1);
    });
    let painted = cube().with_colors(vec![[0.0, 1.0, 0.0]; 8]).unwrap();
    put(&mut scene, root, Node::model(red), translation(-2, 0, 0));
    let (_, edge) = put(
        &mut scene,
        root,
        Node::model(painted).material(Material::new([0, 0, 1]).opacity(0.6)),
        translation(2, 0, 0),
    );
    gl.enable(GL_CULL_FACE);
    let colors = |picture: Picture| [-2.0, 2.0].map(|x| color_at(&picture, x, 0.0));
    assert_eq!(colors(shoot_scene(gl, &mut view, &scene).0), [[255, 0, 0], [0, 153, 0]]);
    view.set_material(Material::new([0.4; 3]));
    assert_eq!(colors(shoot_scene(gl, &mut view, &scene).0), [[102; 3]; 2]);
    assert_eq!(colors(shoot(gl, |gl| _ = view.draw_instance(gl, &scene, &[edge]))), [[0; 3], [102; 3]]);
}

#[test]
fn bounding_volumes_are_drawn_around_their_nodes() {
    let (gl, mut scene) = (&mut stage(), Scene::new());
    let root = scene.root();
    let (node, _) = put(&mut scene, root, Node::model(cube()), scaling(4.1, 2.1, 1));
    scene.attach(root, node, translation(100, 0, 0)).unwrap();
    assert_eq!(scene.bounds_of(node).unwrap(), cube().bounds());
    assert_eq!(scene.draw_bounds(gl, Volume::Sphere, ..), 2);
    let picture = shoot(gl, |gl| assert_eq!(scene.draw_bounds(gl, Volume::Box, 1..), 1));
    assert_eq!([color_at(&picture, 2.05, 0.0), color_at(&picture, 0.0, 0.0)], [[255; 3], [0; 3]]);
}

#[test]
fn each_instance_of_an_orthographic_camera_can_be_looked_through() {
    let (gl, mut scene) = (&mut stage(), Scene::new());
    let root = scene.root();
    let (camera, _) = put(&mut scene, root, Node::ortho_camera(8, 1, 9), translation(0, 0, 5));
    let second = scene.attach(root, camera, translation(2, 0, 5)).unwrap();
    let (_, model) = put(&mut scene, root, Node::model(cube()), IDENTITY);
    scene.look_through_path(gl, &[second]).unwrap();
    let picture = shoot(gl, |gl| _ = scene.draw(gl));
    assert_eq!((color_at(&picture, -2.0, 0.0), covered(&picture)), ([255; 3], 144));
    assert!(scene.look_through_path(gl, &[model]).is_err());
}

#[test]
fn rerooting_moves_nothing() {
    let (gl, mut scene) = (&mut stage(), Scene::new());
    let (mut last, mut path) = (scene.root(), Vec::new());
    for step in 0..4 {
        let node = if step % 2 == 0 {
            Node::model(cube()).material(Material::new([1, step / 2, 0]))
        } else {
            Node::model(cube())
        };
        let edge;
        (last, edge) =
            put(&mut scene, last, node, rotation(20, 1, 0, 1) * translation(0.9, 0, 0) * scaling(0.9, 1, 1));
        path.push(edge);
    }
    let (before, foot) = (shoot(gl, |gl| _ = scene.draw(gl)), scene.local_to_world(&path).unwrap());
    scene.reroot(&path).unwrap();
    assert_eq!(scene.path_to(last).unwrap(), path[..1]);
    assert!((scene.transform(path[0]).unwrap().w - foot.w).magnitude() < 1e-6);
    assert_eq!(differing(&before, &shoot(gl, |gl| _ = scene.draw(gl))), 0);

    let shared = scene.child(path[3]).unwrap();
    scene.attach(scene.root(), shared, IDENTITY).unwrap();
    assert!(scene.reroot(&[path[0], path[3]]).unwrap_err().to_string().contains("shared"));
}

#[test]
fn models_are_grouped_by_shader_and_a_clipped_shader_is_refused() {
    let (gl, mut scene) = (&mut stage(), Scene::new());
    let vertex = "#version 330\nin vec4 position; void main() { gl_Position = position; }";
    let fragment = "#version 330\nout vec4 color; void main() { color = vec4(1); }";
    let programs = [(); 2].map(|()| gl.create_program(vertex, fragment).unwrap());
    for place in 0..12 {
        let (root, material) =
            (scene.root(), Material::new([place as f32 / 12.0; 3]).shader(&programs[place % 2]));
        put(&mut scene, root, Node::model(cube()).material(material), IDENTITY);
    }
    assert_eq!((scene.draw(gl).shaders(), gl.current_program(), gl.get_error()), (2, None, GL_NO_ERROR));
    gl.enable(GL_CLIP_PLANE0);
    scene.draw(gl);
    assert!(
        gl.warnings().iter().any(|error| error.message().contains("clip plane") && error.file() == file!())
    );
}

#[test]
fn a_small_graph_that_expands_hugely_is_refused_before_it_fills_memory() {
    let (gl, mut scene) = (&mut stage(), Scene::new());
    let mut last = scene.root();
    for _ in 0..24 {
        let above = last;
        (last, _) = put(&mut scene, above, Node::group(), IDENTITY);
        scene.attach(above, last, IDENTITY).unwrap();
    }
    scene.replace(last, Node::model(cube()).material(Material::new([1, 0, 0]).opacity(0.5))).unwrap();
    assert_eq!(scene.breadth_first().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(View::new().visible(gl, &scene).unwrap_err().kind(), ErrorKind::Limit);
    scene.draw(gl);
    gl.with_list(|gl| _ = scene.draw(gl));
    assert_eq!(scene.pick(gl, SIZE / 2, SIZE / 2), None);
    assert!(gl.warnings().len() == 3 && gl.warnings().iter().all(|error| error.file() == file!()));
}

#[test]
fn a_long_chain_is_picked_in_one_walk() {
    let (gl, mut scene) = (&mut stage(), Scene::new());
    let (mut last, node) = (scene.root(), Node::model(cube()));
    for _ in 0..2000 {
        (last, _) = put(&mut scene, last, node.clone(), translation(0, 0, 0.005));
    }
    for hit in
        [scene.pick(gl, SIZE / 2, SIZE / 2).unwrap(), scene.cast([0, 0, 30], [0, 0, -1]).unwrap().unwrap()]
    {
        assert_eq!((hit.node(), hit.path().len()), (last, 2000));
    }
}
