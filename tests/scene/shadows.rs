//! The shadow matrix and the two helpers.

use std::collections::BTreeSet;

use glstack::Picture;
use glstack::cgmath::{Array, InnerSpace, Matrix4, Point3, Transform, Vector4};
use glstack::math::bounds::{Plane, Sphere};
use glstack::math::transform::{scaling, translation};
use glstack::prelude::*;
use glstack::scene::{Material, Node, Scene};
use glstack::shadow::{PlanarShadow, ShadowMap, shadow_matrix};
use glstack::testing::TestWindow;

use crate::random::{Random, cube};
use crate::stage::*;

#[test]
fn for_the_ground_the_matrix_is_the_textbooks() {
    let mut random = Random::new(0);
    for _ in 0..100 {
        let (Point3 { x, z, .. }, y) = (random.point(5.0), random.between(1.0, 9.0));
        let m =
            Matrix4::from([[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, -1.0 / y], [0.0, 0.0, 1.0, 0.0], [0.0; 4]]);
        let textbook = translation(x, y, z) * m * translation(-x, -y, -z);
        glstack::cgmath::assert_abs_diff_eq!(
            shadow_matrix(Plane::GROUND, [x, y, z, 1.0]).unwrap(),
            textbook,
            epsilon = 1e-5
        );
    }
}

#[test]
fn a_shadow_lies_in_its_plane_and_in_line_with_the_light() {
    let mut random = Random::new(1);
    for w in [0.0, 1.0].repeat(100) {
        let plane = Plane::new(random.point(1.0), random.point(1.0)).unwrap();
        let light = (plane.normal() * 12.0 + (random.point(3.0) - Point3::from_value(0.0))).extend(w);
        let point = random.point(2.0);
        let shadow = shadow_matrix(plane, light).unwrap().transform_point(point);
        let to_light = light.truncate() - (point - Point3::from_value(0.0)) * w;
        assert!(plane.distance(shadow).abs() < 1e-4);
        assert!((shadow - point).cross(to_light.normalize()).magnitude() < 1e-4);
    }
    for light in [[1.0, 0.0, 1.0, 1.0], [1.0, 0.0, 0.0, 0.0], [f32::NAN; 4]] {
        assert!(shadow_matrix(Plane::GROUND, light).is_err());
    }
}

fn wall() -> Plane {
    Plane::new([0, 0, 0], [0, 0, 1]).unwrap()
}

fn receiver(gl: &mut Gl) {
    gl.color3ub(200, 200, 200);
    gl.rect(-3, -3, 3, 3);
}

fn block(gl: &mut Gl, x: f32, y: f32, z: f32) {
    gl.color3(1, 0, 0);
    gl.with_matrix(|gl| {
        gl.translate(x, y, z);
        cube().draw(gl);
    });
}

fn grays(picture: &Picture) -> Vec<u8> {
    pixels(picture)
        .filter(|[r, g, b]| r == g && g == b)
        .map(|[r, ..]| r)
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

#[test]
fn a_planar_shadow_keeps_to_its_receiver_and_blends_once() {
    let gl = &mut stage();
    gl.clear_color(0, 0, 1, 1);
    let before = state(gl);
    let picture = shoot(gl, |gl| {
        gl.with_attrib(GL_CURRENT_BIT, |gl| block(gl, 0.0, 0.6, 9.0));
        PlanarShadow::new(wall(), [0, 0, 4, 1]).darkness(0.75).draw(gl, receiver, |gl| {
            // Two that overlap, one at the edge, one behind the wall and one beyond the light.
            for (x, y, z) in
                [(0.0, 0.0, 2.0), (0.2, 0.0, 1.0), (1.5, -1.0, 2.0), (-3.0, 3.0, -2.0), (1.0, 1.0, 6.0)]
            {
                gl.enable(GL_DEPTH_TEST);
                block(gl, x, y, z);
            }
        });
    });
    assert_eq!(grays(&picture), [50, 200]);
    let expected = [
        (0.2, -0.2, [50; 3]),
        (2.8, -2.0, [50; 3]),
        (3.3, -2.0, [0, 0, 255]),
        (-2.0, 2.0, [200; 3]),
        (-2.0, -2.0, [200; 3]),
        (0.0, 0.6, [255, 0, 0]),
    ];
    for (x, y, color) in expected {
        assert_eq!(color_at(&picture, x, y), color, "at {x}, {y}");
    }
    assert_eq!(state(gl), before);
}

#[test]
fn a_planar_shadow_does_not_fight_for_depth_and_is_not_seen_from_behind() {
    let gl = &mut stage();
    for degrees in [0, 35, 70, 84, 110] {
        lens(gl, |gl| gl.perspective(40, 1, 0.01, 1000));
        gl.translate(0, 0, -12);
        gl.rotate(degrees, -1, 0.1, 0);
        let awning = |gl: &mut Gl| {
            gl.translate(0, 0, 1);
            gl.rect(-9, -9, 9, 9);
        };
        let picture =
            shoot(gl, |gl| PlanarShadow::new(wall(), [1, 1, 2, 0]).darkness(0.75).draw(gl, receiver, awning));
        assert_eq!(grays(&picture), [0, if degrees < 90 { 50 } else { 200 }], "at {degrees}°");
    }
}

#[test]
fn an_area_lights_penumbra_is_as_wide_as_geometry_says() {
    let gl = &mut stage();
    let half = |gl: &mut Gl| {
        gl.translate(0, 0, 2);
        gl.rect(-9, -9, 0, 9);
    };
    // The edge is halfway to the light, so the penumbra is as wide as the light: from −1 to 1.
    let shadow = PlanarShadow::new(wall(), [0, 0, 4, 1]).darkness(0.75);
    let picture = shoot(gl, |gl| shadow.soft(1, 63).draw(gl, receiver, half));
    let ramp = [-1.1, -0.7, -0.3, 0.0, 0.3, 0.7, 1.1].map(|x| color_at(&picture, x, 0.0)[0]);
    assert!(ramp.is_sorted_by(|a, b| a < b), "{ramp:?}");
    assert!(ramp[0] == 50 && ramp[3].abs_diff(125) <= 8 && ramp[6] == 200, "{ramp:?}");

    for bad in [shadow.soft(1, 64), shadow.soft(1, 0), shadow.soft(f32::NAN, 4)] {
        bad.draw(gl, receiver, half);
        assert_eq!(gl.get_error(), GL_INVALID_VALUE);
    }
}

/// Blocks in the air over a floor.
fn blocks(random: &mut Random) -> Scene {
    let mut scene = Scene::new();
    let block = scene.add("", Node::model(cube()).material(Material::new([0.8; 3])));
    scene.attach(scene.root(), block, translation(0, -3, 0) * scaling(9, 0.2, 9)).unwrap();
    for _ in 0..12 {
        scene.attach(scene.root(), block, random.matrix(2.5)).unwrap();
    }
    scene
}

#[test]
fn a_shadow_map_agrees_with_rays_cast_at_the_light() {
    let (gl, mut map) = (&mut stage(), ShadowMap::new(512).darkness(0.75));
    // Far, directional, and among the blocks.
    for (seed, light) in (0..).zip([[6.0, 14.0, 5.0, 1.0], [-1.0, 3.0, 2.0, 0.0], [0.5, 4.5, 1.0, 1.0]]) {
        let scene = blocks(&mut Random::new(seed));
        gl.viewport(4, 2, 90, 92);
        lens(gl, |gl| gl.perspective(50, 1, 1, 40));
        gl.look_at(3, 7, 10, 0, -1, 0, 0, 1, 0);
        let before = state(gl);
        let picture = shoot(gl, |gl| map.draw(gl, light, scene.bounds().unwrap(), |gl| _ = scene.draw(gl)));
        assert_eq!(state(gl), before);

        let light = Vector4::from(light);
        let mut hidden = |x: u32, y: u32| {
            let point = scene.pick(gl, x, y)?.point();
            let to_light = light.truncate() - (point - Point3::from_value(0.0)) * light.w;
            let blocker = scene.cast(point + to_light.normalize_to(0.002), to_light).unwrap();
            Some(blocker.is_some_and(|hit| light.w == 0.0 || hit.distance() < to_light.magnitude()))
        };
        let truth: Vec<_> = (0..SIZE * SIZE).map(|i| hidden(i % SIZE, i / SIZE)).collect();
        // Filtering blurs the edge, so judge the pixels whose neighbours are as they are.
        let (mut judged, mut wrong) = ([0; 2], 0);
        for (i, pixel) in pixels(&picture).enumerate().skip(97).take(96 * 94 - 2) {
            if let Some(hidden) =
                truth[i].filter(|_| [i - 96, i - 1, i + 1, i + 96].iter().all(|&j| truth[j] == truth[i]))
            {
                judged[usize::from(hidden)] += 1;
                wrong += usize::from(pixel[0] != if hidden { 51 } else { 204 });
            }
        }
        assert!(
            judged[0] > 1000 && judged[1] > 100 && wrong < (judged[0] + judged[1]) / 100,
            "{light:?}: {wrong} of {judged:?}"
        );
    }
}

#[test]
fn a_shadow_map_that_cannot_be_made_still_draws_the_scene() {
    let gl = &mut stage();
    let region = Sphere::new([0, 0, 0], 3);
    for (size, light, region) in [
        (0, [0, 0, 9, 1], region),
        (1 << 20, [0, 0, 9, 1], region),
        (64, [0; 4], region),
        (64, [0, 0, 9, 1], Sphere::new([0, 0, 0], f32::NAN)),
    ] {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        ShadowMap::new(size).draw(gl, light, region, receiver);
        assert_eq!((gl.get_error(), grays(&gl.picture())), (GL_INVALID_VALUE, vec![0, 200]));
    }
}

#[test]
fn both_helpers_work_in_a_multisampled_window_and_in_odd_viewports() {
    let display = |gl: &mut Gl| {
        let (light, caster) = ([1, 0, 1, 0], |gl: &mut Gl| block(gl, 2.0, 0.0, 2.0));
        gl.enable(GL_DEPTH_TEST);
        lens(gl, |gl| gl.ortho(-4, 4, -4, 4, -20, 20));
        for viewport in [[0, 0, 0, 0], [-24, -24, 144, 144], [0, 0, 96, 96]] {
            gl.viewport(viewport[0], viewport[1], viewport[2], viewport[3]);
            let planar =
                shoot(gl, |gl| PlanarShadow::new(wall(), light).darkness(0.75).draw(gl, receiver, caster));
            let mapped = shoot(gl, |gl| {
                ShadowMap::new(128).darkness(0.75).draw(gl, light, Sphere::new([2, 0, 2], 1), |gl| {
                    receiver(gl);
                    caster(gl);
                });
            });
            for picture in [planar, mapped] {
                let expected = if viewport[2] == 0 { [[0; 3]; 2] } else { [[50; 3], [200; 3]] };
                assert_eq!([0.0, -2.0].map(|x| color_at(&picture, x, 0.0)), expected, "{viewport:?}");
            }
        }
    };
    let mut window = TestWindow::new(Window::new("shadows").size(SIZE, SIZE).samples(4), display).unwrap();
    window.step(1).unwrap();
    assert_eq!(color_at(&window.picture(), 0.0, 0.0), [50; 3]);
}

/// Either helper, on the wall, with a block that is 2 from it.
fn shade(gl: &mut Gl, mapped: bool, light: [i32; 4], receiver: impl Fn(&mut Gl)) {
    let caster = |gl: &mut Gl| block(gl, 0.0, 0.0, 2.0);
    if mapped {
        ShadowMap::new(256).draw(gl, light, Sphere::new([0, 0, 2], 1), |gl| {
            receiver(gl);
            caster(gl);
        });
    } else {
        PlanarShadow::new(wall(), light).draw(gl, receiver, caster);
        gl.with_attrib(GL_CURRENT_BIT, caster);
    }
}

#[test]
fn two_lights_shade_any_receiver_and_cause_no_hints() {
    let receivers: [fn(&mut Gl); 4] = [
        receiver,
        |gl| {
            gl.disable(GL_DEPTH_TEST);
            receiver(gl);
            gl.enable(GL_DEPTH_TEST);
        },
        |gl| {
            gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
                gl.enable(GL_BLEND);
                gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
                gl.depth_mask(false);
                gl.color4ub(250, 250, 250, 204);
                gl.rect(-3, -3, 3, 3);
            })
        },
        // A slab, whose face is a little off the plane.
        |gl| {
            gl.color3ub(200, 200, 200);
            gl.with_matrix(|gl| {
                gl.scale(6, 6, 0.1);
                cube().draw(gl);
            });
        },
    ];
    for (i, receiver) in receivers.into_iter().enumerate() {
        for (mapped, func) in [(false, GL_LESS), (false, GL_LEQUAL), (true, GL_LESS), (true, GL_LEQUAL)] {
            let gl = &mut stage();
            gl.set_warnings(true);
            gl.depth_func(func);
            for _frame in 0..3 {
                let picture = shoot(gl, |gl| {
                    [1, -1].into_iter().for_each(|x| shade(gl, mapped, [x, 0, 1, 0], receiver))
                });
                gl.swap_buffers();
                let found = [(-2.0, 0.0), (2.0, 0.0), (0.0, 2.0)].map(|(x, y)| color_at(&picture, x, y)[1]);
                assert!(
                    found.iter().zip([100, 100, 200]).all(|(a, b)| a.abs_diff(b) <= 1),
                    "{i} {mapped} {func}: {found:?}"
                );
            }
            assert!(
                gl.warnings().is_empty() && gl.hints().is_empty(),
                "{i} {mapped} {func}: {:?}",
                gl.hints()
            );
        }
    }
}

#[test]
fn what_cannot_work_is_refused_by_name() {
    let refused = |mapped, name: &str, change: fn(&mut Gl)| {
        let gl = &mut stage();
        shade(gl, mapped, [1, 0, 1, 0], |gl| {
            change(gl);
            receiver(gl);
        });
        assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
        assert!(gl.warnings()[0].message().contains(name), "{:?}", gl.warnings());
    };
    for mapped in [false, true] {
        refused(mapped, "viewport", |gl| gl.viewport(0, 0, 50, 50));
        refused(mapped, "depth range", |gl| gl.depth_range(0, 0.5));
        refused(mapped, "projection", |gl| lens(gl, |gl| gl.ortho(-5, 5, -5, 5, -9, 9)));
    }
    refused(false, "stencil", |gl| gl.stencil_func(GL_EQUAL, 1, 1));
}
