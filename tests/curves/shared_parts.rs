//! Tips and bones that hang in several places.

use glstack::curves::Line;
use glstack::figure::*;
use glstack::math::transform::translation;
use glstack::scene::{EdgeId, Node, NodeId, Scene};
use glstack::surfaces::Revolution;

use crate::support::*;

/// Two arms of length 2 with one hand, and the paths to it.
fn body() -> (Scene, Figure, NodeId, [Vec<EdgeId>; 2]) {
    let (mut scene, mut figure) = (Scene::new(), Figure::new());
    let (root, hand) = (scene.root(), scene.add("hand", Node::group()));
    let paths = [("left", -1), ("right", 1)].map(|(name, x)| {
        let arm = figure.add(&mut scene, root, name, Joint::hinge([0, 0, 1]).at([x, 0, 0])).unwrap();
        let wrist = scene.attach(arm, hand, translation(2 * x, 0, 0)).unwrap();
        [scene.path_to(arm).unwrap(), vec![wrist]].concat()
    });
    (scene, figure, hand, paths)
}

#[test]
fn each_arm_reaches_with_the_one_hand() {
    let (mut scene, mut figure, hand, [left, right]) = body();
    assert!(figure.reach(&mut scene, "left", hand, [-1, 2, 0]).unwrap().is_reached());
    assert!(figure.reach(&mut scene, "right", hand, [1, 2, 0]).unwrap().is_reached());
    assert!(figure.reach_by_path(&mut scene, "right", &right, [1, -2, 0]).unwrap().is_reached());
    assert_near(scene.local_to_world(&right).unwrap().w.truncate(), [1, -2, 0], 1e-3);
    assert_refused(figure.reach_by_path(&mut scene, "right", &left, [0, 0, 0]), "does not hang from");
    assert_refused(figure.reach_by_path(&mut scene, "right", &right[1..], [0, 0, 0]), "root");
    assert!(figure.reach_by_path(&mut scene, "right", &[right[0], left[1]], [0, 0, 0]).is_err());
}

#[test]
fn a_skin_follows_the_instance_that_it_was_given() {
    let (mut scene, mut figure, hand, [left, right]) = body();
    let (root, arm) = (scene.root(), scene.child(right[0]).unwrap());
    let tube = Revolution::new(&Line::new([5, 0], [5, 1])).mesh(4, 1).unwrap();
    let glove = Skin::new_by_path(&mut scene, root, &tube, &[&right], |_, _| [1.0]).unwrap();
    let sleeve = Skin::along_chain_by_path(&mut scene, root, &tube, &[&[], &right[..]], 1).unwrap();
    figure.set(&mut scene, "right", 90).unwrap();
    for skin in [&glove, &sleeve] {
        assert_near(skin.update(&mut scene).unwrap().positions()[0], [1, 4, 0], 1e-5);
    }
    assert!(Skin::new(&mut scene, arm, &tube, &[hand], |_, _| [1.0]).is_ok());
    assert_refused(Skin::new_by_path(&mut scene, arm, &tube, &[left], |_, _| [1.0]), "is not below");
    scene.detach(right[1]).unwrap();
    assert!(glove.update(&mut scene).is_err());
}
