//! Every feature of scenes crossed with every other, against the same hierarchy drawn by push and pop.

mod world;

use glstack::math::bounds::{Plane, Sphere};
use glstack::prelude::*;
use glstack::scene::{Culling, View};
use glstack::shadow::{PlanarShadow, ShadowMap};

use self::world::{Kit, World};
use crate::random::{Random, seeds};
use crate::stage::*;

/// Where two surfaces cross, a pixel or two have one depth, and the order of drawing decides them.
const TIES: usize = 3;
const LIGHT: [f32; 4] = [3.0, 30.0, 4.0, 1.0];

/// Sets a camera and some switches. Returns whether a clip plane is among them.
fn set_up(gl: &mut Gl, random: &mut Random) -> bool {
    let (is_parallel, eye) = (random.one_in(4), random.point(6.0));
    lens(gl, |gl| if is_parallel { gl.ortho(-7, 7, -7, 7, 1, 40) } else { gl.perspective(55, 1, 1, 40) });
    gl.look_at(eye.x, eye.y.abs(), 12.0f32.copysign(eye.z), 0, 0, 0, 0, 1, 0);
    gl.color3v(random.color());
    gl.clip_plane(GL_CLIP_PLANE0, [eye.y, eye.z, eye.x, 3.0]);
    gl.fog(GL_FOG_DENSITY, 0.03);
    if random.one_in(2) {
        light_up(gl);
    }
    if random.one_in(5) {
        gl.disable(GL_DEPTH_TEST);
    }
    if random.one_in(4) {
        gl.viewport(9, 4, 80, 70);
    }
    for (switch, odds) in [(GL_CULL_FACE, 2), (GL_COLOR_MATERIAL, 3), (GL_FOG, 5), (GL_CLIP_PLANE0.into(), 4)]
    {
        if random.one_in(odds) {
            gl.enable(switch);
        }
    }
    gl.is_enabled(GL_CLIP_PLANE0)
}

fn agree(what: &str, wanted: &Picture, got: &Picture, allowed: usize) -> Result<(), String> {
    let is_apart = |(a, b): &([u8; 3], [u8; 3])| (0..3).any(|i| a[i].abs_diff(b[i]) > 2);
    let apart = pixels(wanted).zip(pixels(got)).filter(is_apart).count();
    if apart <= allowed { Ok(()) } else { Err(format!("{what}: {apart} of {} pixels", covered(wanted))) }
}

fn floor(gl: &mut Gl) {
    gl.normal3(0, 1, 0);
    gl.with_primitive(GL_QUADS, |gl| {
        [[-12, 12], [12, 12], [12, -12], [-12, -12]].map(|[x, z]| gl.vertex3(x, -6, z))
    });
}

fn check(gl: &mut Gl, kit: &Kit, map: &mut ShadowMap, random: &mut Random) -> Result<(), String> {
    let is_clipped = set_up(gl, random);
    let world = World::new(random, kit, !is_clipped, gl.projection_matrix().w.w == 1.0);
    let (scene, has_depth, before) = (&world.scene, gl.is_enabled(GL_DEPTH_TEST), state(gl));
    let [shown, finest] = [false, true].map(|is_finest| world.instances(gl, is_finest, has_depth));
    let mut view = View::new();

    let (picture, counts) = shoot_scene(gl, &mut view, scene);
    let wanted = shoot(gl, |gl| world.draw_plainly(gl, kit, &shown, false));
    // An impostor is resampled and flat, so it keeps only the bulk of what it stands for.
    if counts.impostors() > 0 && covered(&picture).abs_diff(covered(&wanted)) > 20 + covered(&wanted) / 3 {
        return Err(format!("impostors cover {} pixels, not {}", covered(&picture), covered(&wanted)));
    }
    let mut unculled = View::new();
    unculled.set_culling(Culling::Off);
    if counts.impostors() == 0 {
        agree("drawn", &wanted, &picture, TIES)?;
        agree("unculled", &shoot_scene(gl, &mut unculled, scene).0, &picture, 0)?;
    }
    unculled.set_detail(false);
    let wanted = shoot(gl, |gl| world.draw_plainly(gl, kit, &finest, false));
    agree("at full detail", &wanted, &shoot_scene(gl, &mut unculled, scene).0, TIES)?;

    // The list is compiled under another camera, colour and depth test than it is called under.
    let list = gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
        gl.with_matrix(|gl| {
            gl.rotate(180, 0, 1, 0);
            gl.color3(1, 0, 1);
            gl.disable(GL_DEPTH_TEST);
            gl.with_list(|gl| _ = scene.draw(gl))
        })
    });
    agree("in a list", &wanted, &shoot(gl, |gl| gl.call_list(list)), TIES)?;
    gl.delete_lists(list, 1);

    gl.clear(GL_STENCIL_BUFFER_BIT);
    shoot(gl, |gl| world.draw_plainly(gl, kit, &shown, true));
    let mut numbers = vec![0u8; (SIZE * SIZE) as usize];
    gl.read_pixels(0, 0, SIZE, SIZE, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &mut numbers);
    let drawn: Vec<_> = (0..numbers.len()).filter(|&place| numbers[place] > 0).collect();
    let places = (0..8).map(|turn| {
        if turn > 0 && !drawn.is_empty() {
            drawn[random.below(drawn.len())]
        } else {
            random.below(numbers.len())
        }
    });
    let is_wrong = |&place: &usize| {
        let hit = view.pick(gl, scene, place as u32 % SIZE, SIZE - 1 - place as u32 / SIZE);
        hit.as_ref().map(|hit| hit.path())
            != numbers[place].checked_sub(1).map(|number| &shown[usize::from(number)].path[..])
    };
    // One pixel may be a tie.
    let wrong: std::collections::BTreeSet<_> = places.filter(is_wrong).collect();
    if wrong.len() > 1 {
        return Err(format!("picks at {wrong:?} are not what is shown"));
    }

    if has_depth {
        let is_mapped = random.one_in(2);
        let mut shadowed = |draw: &mut dyn FnMut(&mut Gl)| {
            shoot(gl, |gl| match is_mapped {
                true => map.draw(gl, LIGHT, Sphere::new([0, 0, 0], 12), |gl| {
                    floor(gl);
                    draw(gl)
                }),
                false => {
                    PlanarShadow::new(Plane::new([0, -6, 0], [0, 1, 0]).unwrap(), LIGHT).draw(gl, floor, draw)
                }
            })
        };
        let wanted = shadowed(&mut |gl| world.draw_plainly(gl, kit, &shown, false));
        agree("shadows", &wanted, &shadowed(&mut |gl| _ = view.draw(gl, scene)), 2 * TIES)?;
    }
    if state(gl) == before { Ok(()) } else { Err("the state has changed".into()) }
}

#[test]
fn scenes_agree_with_push_and_pop_in_every_combination() {
    let gl = &mut stage();
    gl.set_warnings(false);
    let (kit, mut map) = (Kit::new(gl), ShadowMap::new(128));
    let failures: Vec<_> = seeds(60)
        .filter_map(|seed| {
            let outcome = gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
                check(gl, &kit, &mut map, &mut Random::from_number(seed))
            });
            gl.swap_buffers();
            outcome.err().map(|problem| format!("GLSTACK_TEST_SEED={seed}: {problem}"))
        })
        .take(20)
        .collect();
    assert!(failures.is_empty(), "{failures:#?}");
}
