//! Planes, spheres, boxes and frusta.

use glstack::cgmath::{Deg, InnerSpace, Matrix4, MetricSpace, Point3, Transform, ortho, perspective};
use glstack::math::bounds::{BoundingBox, Containment, Frustum, Plane, Sphere};
use glstack::math::transform::{IDENTITY, rotation, translation};
use glstack::scene::{Node, Scene};

use crate::random::{Random, World, cube};

#[test]
fn a_frustums_planes_face_outwards() {
    let equations: Vec<_> =
        Frustum::new(ortho(-1.0, 1.0, -2.0, 2.0, 1.0, 5.0)).planes().map(|p| p.equation()).collect();
    let expected =
        [[-1, 0, 0, -1], [1, 0, 0, -1], [0, -1, 0, -2], [0, 1, 0, -2], [0, 0, 1, 1], [0, 0, -1, -5]];
    assert_eq!(equations, expected.map(|equation| equation.map(|x| x as f32)));
}

#[test]
fn a_far_plane_at_infinity_is_no_plane() {
    let frustum = Frustum::new([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, -2, 0]);
    assert_eq!(frustum.planes().count(), 5);
    assert_ne!(frustum.test_sphere(Sphere::new([0.0, 0.0, -1e9], 1)), Containment::Outside);
}

#[test]
fn a_plane_sorts_spheres_three_ways_and_needs_a_normal() {
    let verdicts = [2.0, 0.5, -2.0].map(|y| Plane::GROUND.test_sphere(Sphere::new([0.0, y, 0.0], 1)));
    assert_eq!(verdicts, [Containment::Outside, Containment::Crossing, Containment::Inside]);
    assert!(Plane::new([0, 0, 0], [0, 0, 0]).is_err());
    assert!(Plane::new([f32::NAN; 3], [0, 1, 0]).is_err());
    assert_eq!(Plane::new([0, 0, 0], [0.0, 1e-30, 0.0]), Ok(Plane::GROUND));
}

#[test]
fn frustum_verdicts_agree_with_clipping_points() {
    let mut random = Random::new(1);
    let mut verdicts = std::collections::HashSet::new();
    for _ in 0..2000 {
        let to_clip = perspective(Deg(random.between(40.0, 120.0)), 1.3, 0.5, 12.0) * random.matrix(3.0);
        let (frustum, sphere) =
            (Frustum::new(to_clip), Sphere::new(random.point(6.0), random.between(0.0, 2.0)));
        let points: Vec<_> = (0..20)
            .map(|_| {
                sphere.center()
                    + (random.point(1.0) - Point3::new(0.0, 0.0, 0.0)).normalize_to(sphere.radius())
            })
            .collect();
        let kept = |point: &&Point3<f32>| {
            let clip = to_clip * point.to_homogeneous();
            [clip.x, clip.y, clip.z].iter().all(|c| c.abs() <= clip.w)
        };
        let kept = points.iter().filter(kept).count();
        for verdict in [frustum.test_sphere(sphere), frustum.test_box(BoundingBox::around(&points).unwrap())]
        {
            assert!(verdict != Containment::Outside || kept == 0);
            assert!(verdict != Containment::Inside || kept == points.len());
            verdicts.insert(verdict);
        }
    }
    assert_eq!(verdicts.len(), 3);
}

#[test]
fn a_sheared_sphere_reaches_further_than_its_longest_axis() {
    let shear = Matrix4::from([
        [1.0, 0.0, 0.0, 0.0],
        [1.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]);
    let golden_ratio = 1.618_034;
    assert!(Sphere::new([0, 0, 0], 1).transformed(shear).unwrap().radius() >= golden_ratio);
    assert_eq!(Sphere::new([0, 0, 0], 1).transformed(perspective(Deg(60.0), 1.0, 1.0, 2.0)), None);
}

#[test]
fn the_union_of_spheres_touches_both() {
    let union = Sphere::new([0, 0, 0], 1).union(Sphere::new([4, 0, 0], 3));
    assert_eq!(union, Sphere::new([3, 0, 0], 4));
    assert_eq!(union.union(Sphere::new([3, 1, 0], 1)), union);
}

#[test]
fn a_scenes_bounds_hold_every_vertex_through_any_edits() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let mut world = World::new(&mut random);
        for _ in 0..15 {
            let bounds = world.scene.bounds().unwrap();
            for visit in world.scene.depth_first().unwrap() {
                let mesh = &world.nodes.iter().find(|known| known.id == visit.node()).unwrap().mesh;
                for &position in mesh.iter().flat_map(|mesh| mesh.positions()) {
                    let point = visit.local_to_world().transform_point(position);
                    assert_eq!(bounds.union(BoundingBox::new(point, point)), bounds, "seed {seed}");
                }
            }
            (0..random.below(5)).for_each(|_| world.edit(&mut random));
        }
    }
}

#[test]
fn bounds_shrink_again_and_do_not_swell_under_many_rotations() {
    let mut scene = Scene::new();
    let mut tip = scene.root();
    for _ in 0..100 {
        let joint = scene.add("", Node::group());
        scene.attach(tip, joint, rotation(30, 1, 2, 3)).unwrap();
        tip = joint;
    }
    let model = scene.add("", Node::model(cube()));
    scene.attach(tip, model, IDENTITY).unwrap();
    let far = scene.attach(scene.root(), model, translation(100, 0, 0)).unwrap();
    let diagonal = |scene: &Scene| scene.bounds().map(|bounds| bounds.min().distance(bounds.max()));
    assert!(diagonal(&scene) > Some(100.0));
    scene.detach(far).unwrap();
    assert!(diagonal(&scene) < Some(3.01));
    scene.remove(model).unwrap();
    assert_eq!(diagonal(&scene), None);
}
