//! Rays.

use glstack::cgmath::{InnerSpace, Matrix3, Matrix4, Point3, SquareMatrix, Transform, Vector3, point3};
use glstack::math::bounds::BoundingBox;
use glstack::math::transform::{IDENTITY, scaling, translation};
use glstack::scene::{Node, Scene};

use crate::random::{Known, Random, World, cube};

/// Solves origin + t direction = a + u (b − a) + v (c − a) for every triangle.
fn nearest(world: &World, known: &Known, to_world: Matrix4<f32>, ray: (Point3<f32>, Vector3<f32>)) -> f32 {
    let triangles = known.mesh.iter().flat_map(|mesh| {
        mesh.triangles()
            .iter()
            .map(|corners| corners.map(|i| to_world.transform_point(mesh.positions()[i as usize])))
    });
    let own = triangles.filter_map(|[a, b, c]| {
        let Vector3 { x: u, y: v, z: t } = Matrix3::from_cols(b - a, c - a, -ray.1).invert()? * (ray.0 - a);
        (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && t >= 0.0).then_some(t)
    });
    let below = world.shown(known).into_iter();
    let below = below
        .map(|(edge, child)| nearest(world, child, to_world * world.scene.transform(edge).unwrap(), ray));
    own.chain(below).fold(f32::INFINITY, f32::min)
}

#[test]
fn a_ray_finds_what_trying_every_triangle_finds() {
    let mut hits = 0;
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let mut world = World::new(&mut random);
        for _ in 0..50 {
            world.edit(&mut random);
            let origin = random.point(25.0);
            let direction = (random.point(10.0) - origin).normalize();
            let expected = nearest(&world, &world.nodes[0], IDENTITY, (origin, direction));
            match world.scene.cast(origin, direction * 3.0).unwrap() {
                Some(hit) => {
                    assert!((hit.distance() - expected).abs() < 1e-3, "seed {seed}: {hit:?}, not {expected}");
                    assert_eq!(world.scene.child(*hit.path().last().unwrap()), Ok(hit.node()));
                    assert!(world.scene.local_to_world(hit.path()).is_ok());
                    hits += 1;
                }
                None => assert_eq!(expected, f32::INFINITY, "seed {seed}"),
            }
        }
    }
    assert!(hits > 30, "{hits}");
}

#[test]
fn the_path_tells_instances_apart_even_when_flattened_or_a_list() {
    let mut scene = Scene::new();
    let leg = scene.add("leg", Node::model(cube()));
    let list = scene.add("list", Node::list(1, BoundingBox::new([-0.5; 3], [0.5; 3])));
    let placed =
        [(leg, IDENTITY), (leg, translation(2, 0, 0) * scaling(1, 1, 0)), (list, translation(4, 0, 0))];
    let edges = placed.map(|(node, transform)| scene.attach(scene.root(), node, transform).unwrap());
    // Each ray meets the diagonal between two triangles.
    for (edge, (x, z)) in edges.into_iter().zip([(0.0, 0.5), (2.0, 0.0), (4.0, 0.5)]) {
        let hit = scene.cast([x, 0.0, 5.0], [0, 0, -1]).unwrap().unwrap();
        assert_eq!((hit.path(), hit.point()), (&[edge][..], point3(x, 0.0, z)));
    }
    assert_eq!(scene.cast([0, 0, 5], [0, 0, 1]), Ok(None));
    assert!(scene.cast([0, 0, 5], [0, 0, 0]).is_err());
}
