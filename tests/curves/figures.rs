//! Joints and inverse kinematics, checked by forward kinematics and by trigonometry.

use std::f32::consts::{PI, TAU};

use glstack::animation::Lerp;
use glstack::cgmath::*;
use glstack::figure::*;
use glstack::math::transform::*;
use glstack::scene::{Node, NodeId, Scene};
use proptest::prelude::*;

use crate::support::*;

/// Joints named "0", "1", … in a row, hung from the world by `base`, with a tip at the end.
struct Arm {
    scene: Scene,
    figure: Figure,
    tip: NodeId,
}

impl Arm {
    fn new(base: Matrix4<f32>, joints: &[Joint], tip_offset: [f32; 3]) -> Self {
        let (mut scene, mut figure) = (Scene::new(), Figure::new());
        let (mut last, tip) = (scene.add("base", Node::group()), scene.add("tip", Node::group()));
        scene.attach(scene.root(), last, base).unwrap();
        for (i, &joint) in joints.iter().enumerate() {
            last = figure.add(&mut scene, last, &i.to_string(), joint).unwrap();
        }
        scene.attach(last, tip, Matrix4::from_translation(tip_offset.into())).unwrap();
        Self { scene, figure, tip }
    }

    /// Links of 3 and 2 in the xy plane.
    fn planar(scale: f32) -> Self {
        let hinge = Joint::hinge([0, 0, 1]);
        Self::new(scaling(scale, scale, scale), &[hinge, hinge.at([3, 0, 0])], [2.0, 0.0, 0.0])
    }

    fn human() -> Self {
        let joints = [
            Joint::hinge([1, 0, 0]).limits(-170, 50),
            Joint::hinge([0, 0, 1]).limits(-20, 120),
            Joint::hinge([0, 1, 0]).limits(-80, 80),
            Joint::hinge([1, 0, 0]).at([0.0, -0.3, 0.0]).limits(-145, 0),
        ];
        Self::new(translation(0.2, 1.4, 0), &joints, [0.0, -0.35, 0.0])
    }

    /// As the scene has it, which shares nothing with the solver.
    fn tip(&self) -> Point3<f32> {
        Point3::from_homogeneous(self.scene.local_to_world(&self.scene.path_to(self.tip).unwrap()).unwrap().w)
    }

    fn pose_at(&mut self, shares: &[f32]) {
        let value = |joint: Joint, share| f32::lerp(joint.range().start(), joint.range().end(), share);
        let pose =
            self.figure.joints().zip(shares).map(|((name, joint), &share)| (name, value(joint, share)));
        self.figure.set_pose(&mut self.scene, &pose.collect()).unwrap();
    }

    /// Also checks that the report is true and that the limits hold.
    fn reach(&mut self, target: Point3<f32>) -> Reach {
        let reach = self.figure.reach(&mut self.scene, "0", self.tip, target).unwrap();
        assert_near(reach.position(), self.tip(), 1e-5 * (1.0 + self.tip().to_vec().magnitude()));
        assert!(
            self.figure.joints().all(|(name, joint)| joint.range().contains(&self.figure.get(name).unwrap()))
        );
        reach
    }
}

#[test]
fn the_two_link_arm_is_the_textbook_s_product() {
    let (mut scene, mut arm) = (Scene::new(), Figure::new());
    let (world, b, a) = (scene.root(), scene.add("B", Node::group()), scene.add("A", Node::group()));
    let shoulder = arm.add(&mut scene, world, "u", Joint::hinge([0, 0, 1]).at([1, 2, 0])).unwrap();
    scene.attach(shoulder, b, translation(-0.5, 0, 0)).unwrap();
    let elbow = arm.add(&mut scene, b, "v", Joint::hinge([0, 0, 1]).at([3, 0, 0])).unwrap();
    scene.attach(elbow, a, translation(-0.25, 0, 0)).unwrap();
    arm.set_pose(&mut scene, &Pose::from([("u", 20), ("v", 55)])).unwrap();

    let (shift, turn) =
        (|x, y| Matrix4::from_translation(vec3(x, y, 0.0)), |a| Matrix4::from_angle_z(Deg(a)));
    let expected =
        shift(1.0, 2.0) * turn(20.0) * shift(-0.5, 0.0) * shift(3.0, 0.0) * turn(55.0) * shift(-0.25, 0.0);
    assert_abs_diff_eq!(scene.local_to_world(&scene.path_to(a).unwrap()).unwrap(), expected, epsilon = 1e-6);
}

#[test]
fn a_straight_arm_bends_for_a_target_on_its_own_line_at_any_scale() {
    for scale in [1e-6, 1.0, 1e6] {
        for x in [4.0, 1.0, -2.0, -5.0] {
            let mut arm = Arm::planar(scale);
            assert!(arm.reach(point3(x, 0.0, 0.0) * scale).is_reached(), "{x} at scale {scale}");
            // The law of cosines.
            assert_abs_diff_eq!(
                Deg(arm.figure.get("1").unwrap()).cos(),
                (x * x - 13.0) / 12.0,
                epsilon = 1e-3
            );
        }
    }
}

#[test]
fn out_of_reach_is_reported_with_the_nearest_point() {
    let too_far_too_near_and_off_the_plane = [
        ([-6., 8., 0.], [-3, 4, 0]),
        ([0., 900., 0.], [0, 5, 0]),
        ([0., 0.4, 0.], [0, 1, 0]),
        ([2., 2., 1.], [2, 2, 0]),
    ];
    for (target, nearest) in too_far_too_near_and_off_the_plane {
        let reach = Arm::planar(1.0).reach(target.into());
        assert!(!reach.is_reached());
        assert_near(reach.position(), nearest, 0.01);
        assert_relative_eq!(reach.distance(), reach.position().distance(target.into()), max_relative = 1e-6);
    }
    let mut stiff = Arm::new(Matrix4::identity(), &[Joint::hinge([0, 0, 1]).limits(0, 45)], [1.0, 0.0, 0.0]);
    assert!(!stiff.reach(point3(0.0, 1.0, 0.0)).is_reached());
    assert_eq!(stiff.figure.get("0").unwrap(), 45.0);
}

#[test]
fn a_target_that_moves_a_little_moves_the_joints_a_little() {
    let mut arm = Arm::human();
    // In and out of reach.
    let path = |t: f32| {
        point3(0.5 + 0.15 * (TAU * t).cos(), 1.4 + 0.3 * (TAU * t).sin(), 0.4 + 0.3 * (PI * t).sin())
    };
    arm.reach(path(0.0));
    for t in shares(400) {
        let before = arm.figure.pose();
        arm.reach(path(t));
        for ((name, from), (_, to)) in before.iter().zip(arm.figure.pose().iter()) {
            assert!((to - from).abs() < 15.0, "joint {name} jumps from {from} to {to} at {t}");
        }
    }
}

#[test]
fn joints_above_the_first_stay_still() {
    let mut arm = Arm::planar(1.0);
    assert!(arm.figure.reach(&mut arm.scene, "1", arm.tip, [3, 2, 0]).unwrap().is_reached());
    assert_eq!(arm.figure.get("0").unwrap(), 0.0);
}

#[test]
fn a_bad_call_names_its_cause_and_changes_nothing() {
    let Arm { mut scene, mut figure, tip } = Arm::planar(1.0);
    let (hinge, world) = (Joint::hinge([0, 0, 1]), scene.root());
    let before = (scene.to_dot(), figure.pose());
    assert_refused(figure.add(&mut scene, tip, "0", hinge), "already");
    assert_refused(figure.add(&mut scene, tip, "a", Joint::hinge([0, 0, 0])), "axis");
    assert_refused(figure.add(&mut scene, tip, "a", hinge.at([f32::NAN; 3])), "position");
    assert_refused(figure.add(&mut scene, tip, "a", hinge.limits(9, 1)), "limits");
    assert_refused(figure.add(&mut scene, tip, "a", hinge.limits(f32::NAN, 1)), "limits");
    assert!(figure.add(&mut scene, Scene::new().root(), "a", hinge).is_err());
    assert_refused(figure.set(&mut scene, "elbow", 1), r#"it has ["0", "1"]"#);
    assert_refused(figure.set(&mut Scene::new(), "0", 1), r#"the joint "0""#);
    assert_refused(figure.set_pose(&mut scene, &Pose::from([("0", 9.0), ("1", f32::NAN)])), "not finite");
    assert_refused(figure.reach(&mut scene, "0", tip, [f32::NAN; 3]), "not finite");
    assert_refused(figure.reach(&mut scene, "0", world, [1, 1, 0]), "does not hang");
    assert_eq!((scene.to_dot(), figure.pose()), before);
}

#[test]
fn a_chain_that_cannot_move_its_tip_says_so() {
    let mut pointlike = Arm::new(Matrix4::identity(), &[Joint::hinge([0, 1, 0]); 2], [0.0; 3]);
    assert!(pointlike.reach(Point3::origin()).is_reached());
    assert_eq!(pointlike.reach(point3(3e38, 0.0, 0.0)).distance(), 3e38);
    assert_eq!(Arm::planar(0.0).reach(point3(0.0, 2.0, 0.0)).distance(), 2.0);
}

fn joint() -> impl Strategy<Value = Joint> {
    (point(), point(), -170f32..0.0, 0f32..170.0, 0..5).prop_map(
        |(axis, position, min, max, kind)| match kind {
            0 => Joint::slider(axis).at(position).limits(min / 50.0, max / 50.0),
            _ => Joint::hinge(axis).at(position).limits(min, max),
        },
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_human_arm_reaches_wherever_some_pose_puts_it([goal, start] in proptest::array::uniform2(proptest::array::uniform4(0f32..1.0))) {
        let mut arm = Arm::human();
        arm.pose_at(&goal);
        let target = arm.tip();
        arm.pose_at(&start);
        assert!(arm.reach(target).is_reached());
        assert_near(arm.tip(), target, 1e-4 * 0.65);
    }

    #[test]
    fn so_does_any_chain_under_any_transform(
        joints in proptest::collection::vec(joint(), 1..8), goal in proptest::array::uniform8(0f32..1.0), tip in point(),
    ) {
        let mut arm = Arm::new(translation(7, -2, 1) * rotation(40, 1, 2, 3) * scaling(1, -2, 0.5), &joints, tip);
        let rest = arm.figure.pose();
        arm.pose_at(&goal);
        let target = arm.tip();
        arm.figure.set_pose(&mut arm.scene, &rest).unwrap();
        assert!(arm.reach(target).is_reached());
        assert_near(arm.tip(), target, 0.01);
    }
}
