//! Culling never changes a pixel.

use glstack::cgmath::SquareMatrix;
use glstack::math::bounds::Plane;
use glstack::math::transform::{IDENTITY, scaling, translation};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::{Culling, Material, Node, Scene, View};
use glstack::shadow::shadow_matrix;

use crate::random::{Building, Random, World, cube};
use crate::stage::*;

/// Draws with each kind of culling, checks the pictures against the first, and returns the counts.
fn models_drawn<const N: usize>(gl: &mut Gl, scene: &Scene, kinds: [Culling; N], case: &str) -> [usize; N] {
    let shots = kinds.map(|culling| {
        let mut view = View::new();
        view.set_culling(culling);
        shoot_scene(gl, &mut view, scene)
    });
    for (kind, (picture, _)) in kinds.iter().zip(&shots) {
        assert_eq!(differing(picture, &shots[0].0), 0, "{kind:?}, {case}");
    }
    shots.map(|(_, counts)| counts.models())
}

#[test]
fn frustum_culling_in_random_scenes() {
    let gl = &mut stage();
    light_up(gl);
    let (mut all, mut kept) = (0, 0);
    for seed in 0..25 {
        let mut random = Random::new(seed);
        let mut world = World::new(&mut random);
        for shot in 0..8 {
            let (size, far) = (random.between(0.2, 1.0), random.between(8.0, 40.0));
            match shot % 3 {
                0 => lens(gl, |gl| gl.perspective(90.0 * size, 1, 0.5, far)),
                1 => lens(gl, |gl| gl.frustum(-0.2, size, -size, 0.4, 1, far)),
                _ => lens(gl, |gl| gl.ortho(-9.0 * size, 5, -5, 9.0 * size, -far / 2.0, far)),
            }
            gl.mult_matrix(random.matrix(8.0));
            // Wide lines reach in from outside.
            gl.polygon_mode(GL_FRONT_AND_BACK, if shot == 7 { GL_LINE } else { GL_FILL });
            gl.line_width(if shot == 7 { 7 } else { 1 });
            let counts = models_drawn(
                gl,
                &world.scene,
                [Culling::Off, Culling::Frustum],
                &format!("seed {seed}, shot {shot}"),
            );
            (all, kept) = (all + counts[0], kept + counts[1]);
            (0..random.below(12)).for_each(|_| world.edit(&mut random));
        }
    }
    assert!(all / 50 < kept && kept < all / 4, "{kept} of {all}");
}

#[test]
fn what_is_out_of_view_may_cast_a_shadow_into_it() {
    let gl = &mut stage();
    let wall = Plane::new([0, 0, 0], [0, 0, 1]).unwrap();
    let flatten = shadow_matrix(wall, [20, 0, 10, 1]).unwrap();
    for (outer, inner) in [(flatten, IDENTITY), (IDENTITY, flatten)] {
        let mut scene = Scene::new();
        let [shadow, caster] = [Node::group(), Node::model(cube())].map(|node| scene.add("", node));
        scene.attach(scene.root(), shadow, inner).unwrap();
        scene.attach(shadow, caster, translation(10, 0, 5)).unwrap();
        scene.attach(shadow, caster, translation(0, 0, 5)).unwrap();
        gl.load_matrix(outer);
        assert_eq!(models_drawn(gl, &scene, [Culling::Off, Culling::Frustum], "shadow"), [2, 1]);
        assert_eq!(color_at(&gl.picture(), 0.0, 0.0), [255; 3]);
    }
}

#[test]
fn a_flat_group_is_searched_and_stays_so_when_its_children_are_shuffled() {
    let gl = &mut stage();
    let (mut scene, mut random) = (Scene::new(), Random::new(0));
    let model = scene.add("", Node::model(cube()));
    let edges: Vec<_> = (0..10_000).map(|_| scene.attach(scene.root(), model, IDENTITY).unwrap()).collect();
    for _ in 0..3 {
        for &edge in &edges {
            let at = random.point(100.0);
            scene.set_transform(edge, translation(at.x, at.y, 0)).unwrap();
        }
        let counts = scene.draw(gl);
        assert!(counts.models() > 5 && counts.tests() < 200, "{counts:?}");
    }
    edges[1..].iter().for_each(|&edge| scene.detach(edge).unwrap());
    scene.set_transform(edges[0], IDENTITY).unwrap();
    let counts = scene.draw(gl);
    assert_eq!((counts.models(), counts.tests()), (1, 1));
}

/// A wall of no thickness at `along`, cut into nine so that its pieces meet corner to corner.
fn wall(building: &Building, room: usize, axis: usize, along: f32) -> Mesh {
    let opening = building.openings[room][axis].filter(|_| along > 0.0);
    let [low, high] = opening.unwrap_or([[1.0; 2], [2.0; 2]]);
    // Walls overlap at the corners of rooms, where they would otherwise leave cracks.
    let cuts = [0, 1].map(|i| [-0.05, low[i], high[i], 4.05]);
    let positions =
        (0..16).map(|i| building.on_side(room, axis, along, [cuts[0][i % 4], cuts[1][i / 4]]).into());
    let pieces = [0, 1, 2, 4, 5, 6, 8, 9, 10].into_iter().filter(|&i| i != 5 || opening.is_none());
    Mesh::new(positions.collect(), pieces.flat_map(|i| [[i, i + 1, i + 5], [i, i + 5, i + 4]]).collect())
        .unwrap()
}

#[test]
fn occlusion_culling_in_random_buildings() {
    let gl = &mut stage();
    let kinds = [Culling::Off, Culling::Frustum, Culling::VisibleSets, Culling::Portals];
    let mut totals = [0; 4];
    for seed in 0..6 {
        let mut random = Random::new(seed);
        let building = Building::new([4, 2, 4], &mut random);
        let mut scene = Scene::new();
        let house = scene.add("", Node::cells(building.plan.clone()));
        let placement = random.matrix(5.0);
        scene.attach(scene.root(), house, placement).unwrap();
        let furniture = scene.add("", Node::group());
        scene.attach(house, furniture, translation(1, 2, 3)).unwrap();
        for room in 0..32 {
            for (axis, along) in (0..3).flat_map(|axis| [(axis, 0.0), (axis, 4.0)]) {
                if along > 0.0 || building.next(room, axis, false).is_none() {
                    let wall = Node::model(wall(&building, room, axis, along));
                    let wall = scene.add("", wall.material(Material::new(random.color())));
                    scene.attach(house, wall, IDENTITY).unwrap();
                }
            }
            // Some stand in doorways and walls.
            let thing = scene.add("", Node::model(cube()).material(Material::new(random.color())));
            for [x, y, z] in [(); 3].map(|()| building.point_in(room, &mut random)) {
                let place =
                    translation(x - 1.0, y - 2.0, z - 3.0) * random.matrix(0.0) * scaling(0.4, 0.4, 0.4);
                scene.attach(furniture, thing, place).unwrap();
            }
        }

        for shot in 0..20 {
            // A far near plane often cuts through walls.
            match shot % 5 {
                0 => lens(gl, |gl| gl.ortho(-1, 1, -1, 1, 0, 30)),
                1 => lens(gl, |gl| gl.perspective(70, 1, 1, 30)),
                _ => lens(gl, |gl| gl.perspective(random.between(40.0, 110.0), 1, 0.2, 30)),
            }
            let mut eye = building.point_in(random.below(32), &mut random);
            match shot {
                2 => eye[1] += 9.0,
                3 => eye[0] = 8.0,
                _ => {}
            }
            let target = building.point_in(random.below(32), &mut random);
            gl.look_at(eye[0], eye[1], eye[2], target[0], target[1], target[2], 0, 1, 0);
            gl.mult_matrix(placement.invert().unwrap());
            gl.polygon_mode(GL_FRONT_AND_BACK, if shot == 4 { GL_LINE } else { GL_FILL });
            let counts = models_drawn(gl, &scene, kinds, &format!("seed {seed}, shot {shot}"));
            totals = [0, 1, 2, 3].map(|kind| totals[kind] + counts[kind]);
        }
    }
    let [off, frustum, sets, portals] = totals;
    assert!(off > frustum && frustum > sets && sets > portals && portals < frustum / 2, "{totals:?}");
}
