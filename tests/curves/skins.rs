//! Skinning against bends that can be worked out by hand.

use glstack::cgmath::*;
use glstack::curves::{Circle, Line};
use glstack::figure::*;
use glstack::math::transform::*;
use glstack::mesh::Mesh;
use glstack::scene::{Node, NodeId, Scene};
use glstack::surfaces::Revolution;

use crate::support::*;

/// Radius 1, from y = 0 to 8, with a ring of 9 vertices at each whole y.
fn tube() -> Mesh {
    Revolution::new(&Line::new([1, 0], [1, 8])).mesh(8, 8).unwrap()
}

/// A body somewhere in the world, and an elbow 4 above its origin.
fn limb(axis: [i32; 3]) -> (Scene, Figure, [NodeId; 2]) {
    let (mut scene, mut figure) = (Scene::new(), Figure::new());
    let body = scene.add("body", Node::group());
    scene.attach(scene.root(), body, translation(50, 0, 0) * rotation(30, 1, 0, 0)).unwrap();
    let elbow = figure.add(&mut scene, body, "elbow", Joint::hinge(axis).at([0, 4, 0])).unwrap();
    (scene, figure, [body, elbow])
}

#[test]
fn the_ends_are_rigid_and_the_joint_takes_half_the_bend() {
    let ((mut scene, mut figure, bones), rest) = (limb([0, 0, 1]), tube());
    // Bound while bent, so the bend that counts is 80°.
    figure.set(&mut scene, "elbow", 10).unwrap();
    let skin = Skin::along_chain(&mut scene, bones[0], &rest, &bones, 4).unwrap();
    figure.set(&mut scene, "elbow", 90).unwrap();
    let bent = skin.update(&mut scene).unwrap();

    let bend = |degrees| rotation_about(degrees, [0, 4, 0], [0, 0, 1]);
    for (i, degrees) in (0..27).map(|i| (i, 0)).chain((54..81).map(|i| (i, 80))) {
        assert_near(bent.positions()[i], bend(degrees).transform_point(rest.positions()[i]), 1e-5);
        assert_near(bent.normals()[i], bend(degrees).transform_vector(rest.normals()[i]), 1e-5);
    }
    let (sin, cos) = Deg(40f32).sin_cos();
    assert_near(bent.positions()[36], [cos * cos, 4.0 + cos * sin, 0.0], 1e-5);
    assert_near(bent.normals()[36], [cos, sin, 0.0], 1e-5);
    assert_eq!((bent.tex_coords(), bent.triangles()), (rest.tex_coords(), rest.triangles()));
}

#[test]
fn the_scene_holds_the_bent_mesh() {
    let (mut scene, mut figure, bones) = limb([0, 0, 1]);
    let skin = Skin::along_chain(&mut scene, bones[0], &tube(), &bones, 1).unwrap();
    // Beside the upper arm, and parallel to it.
    let cast = |scene: &Scene| scene.cast([46.5, 0.0, 0.0], [0.0, 0.75f32.sqrt(), 0.5]).unwrap();
    assert!(cast(&scene).is_none());
    figure.set(&mut scene, "elbow", 90).unwrap();
    skin.update(&mut scene).unwrap();
    assert_abs_diff_eq!(cast(&scene).unwrap().distance(), 3.0, epsilon = 1e-4);
}

#[test]
fn normals_stay_true_under_a_stretched_and_mirrored_bone() {
    let mut scene = Scene::new();
    let (world, bone) = (scene.root(), scene.add("bone", Node::group()));
    let edge = scene.attach(world, bone, scaling(1, 1, 1)).unwrap();
    let ball = Revolution::new(&Circle::new([0, 0], 1).arc(-90, 90)).mesh(8, 8).unwrap();
    let skin = Skin::new(&mut scene, world, &ball, &[bone], |_, _| [7.0]).unwrap();
    scene.set_transform(edge, scaling(-3, 1, 2)).unwrap();
    let ellipsoid = skin.update(&mut scene).unwrap();
    for (p, normal) in ellipsoid.positions().iter().zip(ellipsoid.normals()) {
        assert_near(normal, vec3(p.x / 9.0, p.y, p.z / 4.0).normalize(), 1e-5);
    }
}

#[test]
fn half_a_twist_pinches_the_joint_but_leaves_it_normals() {
    let (mut scene, mut figure, bones) = limb([0, 1, 0]);
    let skin = Skin::along_chain(&mut scene, bones[0], &tube(), &bones, 4).unwrap();
    figure.set(&mut scene, "elbow", 180).unwrap();
    let twisted = skin.update(&mut scene).unwrap();
    assert_near(twisted.positions()[36], [0, 4, 0], 1e-6);
    twisted.normals().iter().for_each(|normal| assert_abs_diff_eq!(normal.magnitude(), 1.0, epsilon = 1e-5));
}

#[test]
fn a_bad_binding_is_refused_and_adds_nothing() {
    let ((mut scene, _, [body, elbow]), mesh) = (limb([0, 0, 1]), tube());
    let flat = scene.add("flat", Node::group());
    scene.attach(body, flat, scaling(1, 0, 1)).unwrap();
    let before = scene.to_dot();
    for weights in [&[1.0][..], &[0.0, 0.0], &[2.0, -1.0], &[f32::NAN, 1.0]] {
        assert_refused(Skin::new(&mut scene, body, &mesh, &[body, elbow], |_, _| weights), "vertex 0");
    }
    assert_refused(Skin::new(&mut scene, body, &mesh, &[flat], |_, _| [1.0]), "scaled flat");
    assert_refused(Skin::along_chain(&mut scene, body, &mesh, &[], 1), "0 bones");
    assert_refused(Skin::along_chain(&mut scene, elbow, &mesh, &[body], 1), "not below");
    assert_refused(Skin::along_chain(&mut scene, body, &mesh, &[body, body], 1), "one place");
    assert_refused(Skin::along_chain(&mut scene, body, &mesh, &[body, elbow], 0), "above 0");
    assert_eq!(scene.to_dot(), before);
}
