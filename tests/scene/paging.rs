//! Loading on demand, under a budget.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use glstack::math::bounds::BoundingBox;
use glstack::math::transform::{IDENTITY, scaling, translation};
use glstack::prelude::*;
use glstack::scene::{Material, Node, Page, Pager, Scene, View};

use crate::random::cube;
use crate::stage::*;

fn unit() -> BoundingBox {
    BoundingBox::new([-0.5; 3], [0.5; 3])
}

fn settled(gl: &mut Gl, pager: &Pager, scene: &Scene) -> Picture {
    scene.draw(gl);
    pager.wait();
    shoot(gl, |gl| _ = scene.draw(gl))
}

#[test]
fn a_world_ten_times_its_budget_looks_as_if_all_of_it_were_there() {
    const TILES: usize = 120;
    let gl = &mut stage();
    let material = |tile: usize| Material::new([0.2 + (tile % 5) as f32 / 6.0, 1.0, 0.0]);
    let (pager, loads) = (Pager::new(TILES / 10 * Page::from(cube()).bytes()), Arc::new(AtomicUsize::new(0)));
    let (mut paged, mut whole, drawing) = (Scene::new(), Scene::new(), std::thread::current().id());
    for tile in 0..TILES {
        let loads = loads.clone();
        let node = paged.add(
            "",
            Node::on_demand(&pager, unit(), move || {
                assert_ne!(std::thread::current().id(), drawing);
                loads.fetch_add(1, Ordering::Relaxed);
                Ok(Page::new().with(cube(), material(tile)))
            }),
        );
        paged.attach(paged.root(), node, translation(tile, 0, 0)).unwrap();
        let node = whole.add("", Node::model(cube()).material(material(tile)));
        whole.attach(whole.root(), node, translation(tile, 0, 0)).unwrap();
    }
    for step in 0..TILES {
        gl.load_identity();
        gl.translate(-(step as f32), 0, 0);
        // Each tile was asked for a step before it came into view.
        let picture =
            if step == 0 { settled(gl, &pager, &paged) } else { shoot(gl, |gl| _ = paged.draw(gl)) };
        assert_eq!(differing(&picture, &shoot_scene(gl, &mut View::new(), &whole).0), 0, "step {step}");
        pager.wait();
        assert!(pager.used() <= pager.budget());
    }
    assert_eq!(loads.load(Ordering::Relaxed), TILES);
    assert!(
        paged.pick(gl, SIZE / 2, SIZE / 2).is_some()
            && paged.cast([TILES - 1, 0, 9], [0, 0, -1]).unwrap().is_some()
    );
}

#[test]
fn more_in_view_than_fits_keeps_the_largest_and_comes_to_rest() {
    let (gl, pager, mut scene) = (&mut stage(), Pager::new(Page::from(cube()).bytes()), Scene::new());
    for (x, size) in [(-2, 1), (2, 2), (0, 1)] {
        let node = scene.add("", Node::on_demand(&pager, unit(), || Ok(cube())));
        scene.attach(scene.root(), node, translation(x, 0, 0) * scaling(size, size, size)).unwrap();
    }
    (0..3).for_each(|_| _ = settled(gl, &pager, &scene));
    assert_eq!(covered(&settled(gl, &pager, &scene)), 24 * 24);
    assert!(!pager.is_busy());
}

#[test]
fn a_failure_is_named_once_and_the_children_stand_in() {
    let pager = Pager::new(1 << 20);
    let nodes = [
        ("nowhere.obj", Node::on_demand(&pager, unit(), || glstack::mesh::Obj::load("nowhere.obj"))),
        ("panicked", Node::on_demand::<Page>(&pager, unit(), || panic!("on purpose"))),
        ("outside", Node::on_demand(&pager, BoundingBox::new([0; 3], [1; 3]), || Ok(cube()))),
    ];
    for (words, node) in nodes {
        let (gl, mut scene) = (&mut stage(), Scene::new());
        let [node, stand_in] = [node, Node::model(cube())].map(|node| scene.add("", node));
        scene.attach(scene.root(), node, IDENTITY).unwrap();
        scene.attach(node, stand_in, IDENTITY).unwrap();
        for error in [GL_NO_ERROR, GL_INVALID_OPERATION, GL_NO_ERROR] {
            assert_eq!((scene.draw(gl).models(), gl.get_error()), (1, error));
            pager.wait();
        }
        assert!(gl.warnings()[0].message().contains(words) && gl.warnings()[0].file() == file!());
        gl.with_list(|gl| _ = scene.draw(gl));
        assert!(gl.warnings()[1].message().contains("display list"));
    }
}
