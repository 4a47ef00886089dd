//! Editing, walking and exporting a graph.

use glstack::ErrorKind;
use glstack::math::transform::{IDENTITY, rotation, translation};
use glstack::scene::{Node, NodeId, Scene, Walk};

use crate::random::cube;

/// A has B and E, B has C and D, and D has F.
fn letters() -> (Scene, [NodeId; 6]) {
    let mut scene = Scene::new();
    let nodes @ [a, b, c, d, e, f] =
        ["A", "B", "C", "D", "E", "F"].map(|name| scene.add(name, Node::group()));
    for (parent, child) in [(scene.root(), a), (a, b), (b, c), (b, d), (d, f), (a, e)] {
        scene.attach(parent, child, translation(1, 0, 0)).unwrap();
    }
    (scene, nodes)
}

fn spell(scene: &Scene, walk: Walk) -> String {
    walk.skip(1).map(|visit| scene.name(visit.node()).unwrap()).collect()
}

/// `levels` groups, each attached twice to the one before, over a cube.
pub fn doubling(levels: usize) -> Scene {
    let mut scene = Scene::new();
    let mut parent = scene.root();
    for level in 1..=levels {
        let child = scene.add("", if level == levels { Node::model(cube()) } else { Node::group() });
        scene.attach(parent, child, IDENTITY).unwrap();
        scene.attach(parent, child, IDENTITY).unwrap();
        parent = child;
    }
    scene
}

#[test]
fn walks_take_the_textbook_orders_and_meet_every_instance() {
    let (mut scene, [.., d, e, _]) = letters();
    assert_eq!(spell(&scene, scene.depth_first().unwrap()), "ABCDFE");
    assert_eq!(spell(&scene, scene.breadth_first().unwrap()), "ABECDF");
    let again = scene.attach(e, d, translation(0, 5, 0)).unwrap();
    assert_eq!(spell(&scene, scene.depth_first().unwrap()), "ABCDFEDF");
    let visit = scene.breadth_first().unwrap().find(|visit| visit.edge() == Some(again)).unwrap();
    assert_eq!((visit.depth(), visit.local_to_world()), (3, translation(2, 5, 0)));
}

#[test]
fn edits_add_remove_reparent_and_repose() {
    let (mut scene, [_, b, _, d, e, f]) = letters();
    let edge = *scene.path_to(d).unwrap().last().unwrap();
    scene.reparent(edge, e).unwrap();
    scene.set_transform(edge, rotation(90, 0, 0, 1)).unwrap();
    assert_eq!((scene.parent(edge), scene.child(edge)), (Ok(e), Ok(d)));
    let to_world = scene.local_to_world(&scene.path_to(f).unwrap()).unwrap();
    assert_eq!(to_world, translation(2, 1, 0) * rotation(90, 0, 0, 1));
    scene.remove(b).unwrap();
    assert_eq!(spell(&scene, scene.depth_first().unwrap()), "AEDF");
    assert_eq!((scene.find("B"), scene.find("F"), scene.find("")), (None, Some(f), None));
}

#[test]
fn a_repeated_name_finds_the_oldest() {
    let mut scene = Scene::new();
    let [first, second] = [(); 2].map(|()| scene.add("leg", Node::group()));
    assert_eq!(scene.find("leg"), Some(first));
    scene.remove(first).unwrap();
    assert_eq!(scene.find("leg"), Some(second));
}

#[test]
fn a_path_avoids_parents_that_are_not_under_the_root() {
    let mut scene = Scene::new();
    let [orphan, lamp] = ["orphan", "lamp"].map(|name| scene.add(name, Node::group()));
    scene.attach(orphan, lamp, IDENTITY).unwrap();
    assert!(scene.path_to(lamp).unwrap_err().to_string().contains("\"lamp\" is not under the root"));
    let edge = scene.attach(scene.root(), lamp, IDENTITY).unwrap();
    assert_eq!(scene.path_to(lamp), Ok(vec![edge]));
}

#[test]
fn bad_edits_are_refused_and_change_nothing() {
    let (mut scene, [a, b, c, _, _, f]) = letters();
    let path = scene.path_to(c).unwrap();
    scene.remove(c).unwrap();
    let newcomer = scene.add("takes C's place in memory", Node::switch(None));
    let (_, [foreign, ..]) = letters();
    let before = scene.to_dot();
    let refusals = [
        (scene.attach(f, a, IDENTITY).map(drop), ErrorKind::Cycle),
        (scene.attach(a, a, IDENTITY).map(drop), ErrorKind::Cycle),
        (scene.attach(f, scene.root(), IDENTITY).map(drop), ErrorKind::Cycle),
        (scene.reparent(path[1], f), ErrorKind::Cycle),
        (scene.attach(a, c, IDENTITY).map(drop), ErrorKind::StaleHandle),
        (scene.attach(b, foreign, IDENTITY).map(drop), ErrorKind::StaleHandle),
        (scene.remove(c), ErrorKind::StaleHandle),
        (scene.detach(path[2]), ErrorKind::StaleHandle),
        (scene.reparent(path[1], c), ErrorKind::StaleHandle),
        (scene.set_transform(path[2], IDENTITY), ErrorKind::StaleHandle),
        (scene.set_material(c, None), ErrorKind::StaleHandle),
        (scene.local_to_world(&path).map(drop), ErrorKind::StaleHandle),
        (scene.local_to_world(&[path[1], path[0]]).map(drop), ErrorKind::InvalidInput),
        (scene.set_transform(path[0], translation(f32::NAN, 0, 0)), ErrorKind::InvalidInput),
        (scene.remove(scene.root()), ErrorKind::InvalidInput),
        (scene.select(a, 0), ErrorKind::InvalidInput),
        (scene.select(newcomer, 0), ErrorKind::InvalidInput),
    ];
    for (i, (result, kind)) in refusals.into_iter().enumerate() {
        assert_eq!(result.map_err(|error| error.kind()), Err(kind), "refusal {i}");
    }
    assert_eq!(scene.to_dot(), before);
}

#[test]
fn a_clone_shares_handles_but_not_edits() {
    let (scene, [_, b, ..]) = letters();
    let mut clone = scene.clone();
    clone.remove(b).unwrap();
    assert_eq!(spell(&clone, clone.depth_first().unwrap()), "AE");
    assert_eq!(spell(&scene, scene.depth_first().unwrap()), "ABCDFE");
}

#[test]
fn a_graph_that_explodes_is_refused_by_all_that_would_expand_it() {
    let scene = doubling(200);
    assert_eq!(scene.depth_first().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(scene.breadth_first().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(scene.cast([0, 0, 5], [0, 0, -1]).unwrap_err().kind(), ErrorKind::Limit);
    assert!(scene.bounds().is_some());
    assert_eq!(scene.to_dot().matches("->").count(), 400);
    // 2²⁶ − 1 instances are within the limit, and 2²⁷ − 1 are not.
    assert_eq!([25, 26].map(|levels| doubling(levels).depth_first().is_ok()), [true, false]);
}

#[test]
fn graphviz_gets_names_as_text() {
    let mut scene = Scene::new();
    let odd = scene.add("a\"]; x -> y \\N &lt;\n", Node::model(cube()));
    scene.attach(scene.root(), odd, translation(1, 0, -0.25) * rotation(10, 0, 1, 0)).unwrap();
    let expected = r#"digraph scene {
  n1 [label="world", shape=ellipse];
  n1 -> n2 [label=" T(1, 0, -0.25) M"];
  n2 [label="a\"]; x -> y \\N &amp;lt;\n", shape=box];
}
"#;
    assert_eq!(scene.to_dot(), expected);
}
