//! A scene draws what the plain calls would.

use glstack::Picture;
use glstack::math::bounds::BoundingBox;
use glstack::math::transform::{IDENTITY, rotation, scaling, translation};
use glstack::prelude::*;
use glstack::scene::{Material, Node, Scene, View};

use crate::random::{Known, Random, World, cube};
use crate::stage::*;

/// The nodes under the root, each at its x and z.
pub fn row(nodes: impl IntoIterator<Item = (Node, f32, f32)>) -> Scene {
    let mut scene = Scene::new();
    for (node, x, z) in nodes {
        let node = scene.add("", node);
        scene.attach(scene.root(), node, translation(x, 0, z)).unwrap();
    }
    scene
}

pub fn painted(color: [i32; 3]) -> Node {
    Node::model(cube()).material(Material::new(color))
}

fn traverse(gl: &mut Gl, world: &World, known: &Known) {
    gl.push_attrib(GL_LIGHTING_BIT);
    if let Some([r, g, b]) = known.color {
        gl.material(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, [r, g, b, 1.0]);
    }
    if let Some(mesh) = &known.mesh {
        gl.begin(GL_TRIANGLES);
        for &vertex in mesh.triangles().as_flattened() {
            gl.normal3v(mesh.normals()[vertex as usize]);
            gl.vertex3v(mesh.positions()[vertex as usize]);
        }
        gl.end();
    }
    for (edge, child) in world.shown(known) {
        gl.push_matrix();
        gl.mult_matrix(world.scene.transform(edge).unwrap());
        traverse(gl, world, child);
        gl.pop_matrix();
    }
    gl.pop_attrib();
}

#[test]
fn a_random_scene_equals_its_hierarchy_drawn_with_push_and_pop() {
    let gl = &mut stage();
    light_up(gl);
    let mut drawn = 0;
    for seed in 0..25 {
        let mut random = Random::new(seed);
        let mut world = World::new(&mut random);
        for shot in 0..4 {
            lens(gl, |gl| gl.perspective(70, 1, 1, 60));
            gl.translate(0, 0, -15);
            gl.mult_matrix(random.matrix(5.0));
            let expected = shoot(gl, |gl| traverse(gl, &world, &world.nodes[0]));
            let (picture, _) = shoot_scene(gl, &mut View::new(), &world.scene);
            assert_eq!(differing(&picture, &expected), 0, "seed {seed}, shot {shot}");
            drawn += covered(&picture);
            (0..8).for_each(|_| world.edit(&mut random));
        }
    }
    assert!(drawn > 100 * 500, "{drawn}");
}

#[test]
fn state_is_left_as_it_was_and_no_node_leaks_into_the_next() {
    let gl = &mut stage();
    let messy = |gl: &mut Gl| {
        gl.rect(-0.5, -0.5, 0.5, 0.5);
        gl.color3(1, 0, 0);
        gl.translate(0, 3, 0);
        gl.color_mask(false, true, false, true);
        gl.matrix_mode(GL_PROJECTION);
    };
    let (list, recording) = (gl.with_list(messy), gl.record(messy));
    let picture = Picture::from_rgba(1, 1, vec![255; 4]).unwrap();
    let glass = Node::model(cube()).material(Material::new([1, 1, 1]).opacity(0.5).picture(picture));
    let nodes =
        [Node::list(list, None), Node::model(cube()), Node::model(recording), Node::model(cube()), glass];
    let mut scene = row(nodes.into_iter().zip(0..).map(|(node, i)| (node, 1.5 * i as f32 - 3.0, 0.0)));
    let mut view = View::new();
    view.set_sorting(false);

    gl.color3(0, 1, 1);
    gl.matrix_mode(GL_TEXTURE);
    let before = state(gl);
    let (picture, _) = shoot_scene(gl, &mut view, &scene);
    assert_eq!([-3.0, -1.5, 0.0, 1.5].map(|x| color_at(&picture, x, 0.0)), [[0, 255, 255]; 4]);
    assert_eq!(state(gl), before);

    let sun = scene.add("", Node::light([0, 0, 1, 0], [1, 1, 1]));
    scene.attach(scene.root(), sun, IDENTITY).unwrap();
    scene.draw(gl);
    assert_eq!(state(gl), before);
}

#[test]
fn a_chain_of_a_hundred_thousand_draws_picks_and_drops() {
    let gl = &mut stage();
    for from_the_root in [true, false] {
        let mut scene = Scene::new();
        let mut nodes = vec![scene.root()];
        nodes.extend((1..100_000).map(|_| scene.add("", Node::group())));
        nodes.push(scene.add("", painted([0, 1, 0])));
        let mut links: Vec<_> = nodes.windows(2).collect();
        if !from_the_root {
            links.reverse();
        }
        for link in links {
            scene.attach(link[0], link[1], translation(1.0 / 32_768.0, 0, 0)).unwrap();
        }
        let (picture, counts) = shoot_scene(gl, &mut View::new(), &scene);
        assert_eq!((color_at(&picture, 3.0, 0.0), counts.models()), ([0, 255, 0], 1));
        assert_eq!(scene.pick(gl, 84, 48).unwrap().path(), scene.path_to(nodes[100_000]).unwrap());
        assert_eq!(scene.depth_first().unwrap().last().unwrap().depth(), 100_000);
        assert!(scene.attach(nodes[100_000], nodes[1], IDENTITY).is_err());
    }
}

#[test]
fn a_graph_that_explodes_draws_nothing_and_sets_an_error() {
    let gl = &mut stage();
    assert_eq!(crate::graph::doubling(60).draw(gl).models(), 0);
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
    assert_eq!(crate::graph::doubling(6).draw(gl).models(), 64);
}

#[test]
fn lights_and_cameras_ride_on_their_parents_even_out_of_view() {
    let gl = &mut stage();
    let mut scene = row([(Node::model(cube()), 0.0, 0.0)]);
    let [rig, lamp, camera] =
        [Node::switch(0), Node::light([0, 1, 0, 1], [1, 0, 1]), Node::camera(30, 1, 20)]
            .map(|node| scene.add("", node));
    scene.attach(scene.root(), rig, rotation(90, 0, 1, 0)).unwrap();
    scene.attach(rig, lamp, translation(0, 0, 50)).unwrap();
    scene.attach(rig, camera, translation(0, 0, 5)).unwrap();
    scene.look_through(gl, camera).unwrap();
    let (picture, _) = shoot_scene(gl, &mut View::new(), &scene);
    scene.select(rig, None).unwrap();
    assert_eq!(color_at(&shoot_scene(gl, &mut View::new(), &scene).0, 0.0, 0.0), [255; 3], "unlit");
    assert!(scene.look_through(gl, lamp).is_err());

    lens(gl, |gl| gl.perspective(30, 1, 1, 20));
    gl.look_at(5, 0, 0, 0, 0, 0, 0, 1, 0);
    light_up(gl);
    gl.light(GL_LIGHT0, GL_POSITION, [50, 1, 0, 1]);
    gl.light(GL_LIGHT0, GL_DIFFUSE, [1, 0, 1, 1]);
    assert_eq!(differing(&picture, &shoot(gl, |gl| cube().draw(gl))), 0);
    assert!(covered(&picture) > 1000);
}

#[test]
fn a_ninth_light_is_an_error_but_the_scene_is_drawn() {
    let gl = &mut stage();
    let lights = std::iter::repeat_n((Node::light([0, 0, 1, 0], [1, 1, 1]), 0.0, 0.0), 8);
    let scene = row(lights.chain([(Node::model(cube()), 0.0, 0.0)]));
    shoot_scene(gl, &mut View::new(), &scene);
    gl.enable(GL_LIGHT3);
    assert_eq!((scene.draw(gl).models(), gl.get_error()), (1, GL_INVALID_OPERATION));
}

#[test]
fn opaque_models_are_grouped_by_material_and_geometry() {
    let gl = &mut stage();
    light_up(gl);
    // Too large to be merged, so each change of shape costs a draw call.
    let shapes =
        [gl.record(|gl| gl.solid_sphere(0.2, 32, 32)), gl.record(|gl| gl.solid_torus(0.1, 0.2, 32, 32))];
    let node = |i: usize| Node::model(&shapes[i % 2]).material(Material::new([i % 3, 1, 0]));
    let scene = row((0..120).map(|i| (node(i), i as f32 / 20.0 - 3.0, 0.0)));
    let [sorted, unsorted] = [true, false].map(|sorting| {
        let mut view = View::new();
        view.set_sorting(sorting);
        let (_, counts) = shoot_scene(gl, &mut view, &scene);
        gl.swap_buffers();
        (counts.materials(), gl.stats().batches_ended_by(glstack::BatchEnd::Geometry))
    });
    assert_eq!((sorted.0, unsorted.0), (3, 120));
    // Three materials of two shapes make six groups. A batch may also end where it happens to be full.
    assert!(sorted.1 < 6 && unsorted.1 > 100, "{sorted:?}, {unsorted:?}");
}

#[test]
fn transparent_models_come_last_and_from_back_to_front() {
    let gl = &mut stage();
    let pane = gl.record(|gl| gl.rect(-1, -1, 1, 1));
    let glass = |color: [i32; 3]| Node::model(&pane).material(Material::new(color).opacity(0.6));
    let scene =
        row([(glass([1, 0, 0]), 0.0, 2.0), (glass([0, 1, 0]), 0.0, 1.0), (painted([0, 0, 1]), 0.0, 0.0)]);
    let mut view = View::new();
    // The nearest gives 0.6, the next 0.6 × 0.4, and the last 0.4 × 0.4.
    assert_eq!(color_at(&shoot_scene(gl, &mut view, &scene).0, 0.0, 0.0), [153, 61, 41]);
    gl.disable(GL_DEPTH_TEST);
    assert_eq!(
        color_at(&shoot_scene(gl, &mut view, &scene).0, 0.0, 0.0),
        [0, 0, 255],
        "a painter's order is kept"
    );
}

#[test]
fn an_obj_files_texture_is_the_right_way_up_on_any_gl_and_is_deleted_after() {
    let folder = crate::obj::folder("drawn");
    let column = [[255, 0, 0, 255]; 8].into_iter().chain([[0, 0, 255, 255]; 8]);
    Picture::from_rgba(1, 16, column.flatten().collect()).unwrap().save_png(folder.join("flag.png")).unwrap();
    std::fs::write(folder.join("model.mtl"), "newmtl flag\nmap_Kd flag.png").unwrap();
    let text = "mtllib model.mtl\nv -2 -2 0\nv 2 -2 0\nv 2 2 0\nv -2 2 0\nvt 0 0\nvt 0 1\nusemtl flag\nf 1/1 2/1 3/2 4/2";
    let mut scene = Scene::new();
    let flag = scene.add_obj("flag", &crate::obj::load(&folder, text).unwrap());
    scene.attach(scene.root(), flag, IDENTITY).unwrap();

    let mut gls = [stage(), stage()];
    for gl in &mut gls {
        gl.pixel_store(GL_UNPACK_ROW_LENGTH, 5);
        let (picture, _) = shoot_scene(gl, &mut View::new(), &scene);
        assert_eq!([1.0, -1.0].map(|y| color_at(&picture, 0.0, y)), [[255, 0, 0], [0, 0, 255]]);
        assert!(gl.is_texture(1));
    }
    drop(scene);
    Scene::new().draw(&mut gls[0]);
    assert!(!gls[0].is_texture(1));
}

#[test]
fn a_scene_in_a_display_list_is_whole_and_follows_the_callers_matrix() {
    let gl = &mut stage();
    let picture = Picture::from_rgba(1, 1, vec![255, 255, 0, 255]).unwrap();
    let textured = Node::model(cube()).material(Material::new([1, 1, 1]).picture(picture));
    let scene = row([(painted([1, 0, 0]), 100.0, 0.0), (textured, 102.0, 0.0)]);
    gl.translate(0, 50, 0);
    let list = gl.with_list(|gl| assert_eq!(scene.draw(gl).models(), 2));
    let recording = gl.record(|gl| assert_eq!(scene.draw(gl).models(), 2));
    gl.load_matrix(translation(-100, 0, 0));
    let direct = shoot_scene(gl, &mut View::new(), &scene).0;
    for picture in [direct, shoot(gl, |gl| gl.call_list(list)), shoot(gl, |gl| gl.replay(&recording))] {
        assert_eq!([0.0, 2.0].map(|x| color_at(&picture, x, 0.0)), [[255, 0, 0], [255, 255, 0]]);
    }
}

#[test]
fn lists_are_culled_only_by_bounds_that_were_given() {
    let gl = &mut stage();
    let list = gl.with_list(|gl| gl.rect(-10, 0, -9, 1));
    let bounded = Node::list(list, BoundingBox::new([-10, 0, 0], [-9, 1, 0]));
    let calls_it = Node::model(gl.record(|gl| gl.call_list(list)));
    let scene = row([
        (Node::list(list, None), 10.0, 0.0),
        (bounded.clone(), 12.0, 0.0),
        (bounded, 0.0, 0.0),
        (calls_it, 8.0, 0.0),
    ]);
    let (picture, counts) = shoot_scene(gl, &mut View::new(), &scene);
    assert_eq!((counts.models(), covered(&picture)), (3, 3 * 144));
}

#[test]
fn a_pick_names_what_the_pixel_shows() {
    let gl = &mut stage();
    let (mut scene, mut random) = (Scene::new(), Random::new(3));
    let shape = gl.record(|gl| {
        gl.translate(0.5, 0, 0);
        gl.solid_cube(1);
    });
    for i in 1..=30 {
        let node =
            scene.add(&i.to_string(), Node::model(&shape).material(Material::new([i as f32 / 255.0; 3])));
        scene.attach(scene.root(), node, random.matrix(4.0) * scaling(1.5, 1.5, 1.5)).unwrap();
    }
    gl.viewport(10, 20, 80, 70);
    lens(gl, |gl| gl.perspective(60, 1, 6, 11));
    gl.translate(0, 0, -9);
    let (picture, _) = shoot_scene(gl, &mut View::new(), &scene);
    let mut hits = 0;
    for (x, y) in (1..SIZE - 1).step_by(3).flat_map(|x| (1..SIZE - 1).step_by(3).map(move |y| (x, y))) {
        let shown = |x, y| picture.pixel(x, y).unwrap()[0];
        // On an edge, rounding decides.
        if [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].iter().all(|&(i, j)| shown(i, j) == shown(x, y)) {
            let picked =
                scene.pick(gl, x, y).map_or(0, |hit| scene.name(hit.node()).unwrap().parse().unwrap());
            assert_eq!(picked, shown(x, y), "at {x}, {y}");
            hits += usize::from(picked > 0);
        }
    }
    assert!(hits > 100, "{hits}");
}
