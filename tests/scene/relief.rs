//! Normal and bump maps, against closed forms and against finely tessellated fixed function.

use std::sync::Arc;

use glstack::Picture;
use glstack::math::transform::{IDENTITY, translation};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::{Geometry, Material, Node, Scene};

use crate::stage::*;

fn picture(texel: impl Fn(u8, u8) -> [u8; 4]) -> Picture {
    let rgba = (0..64).rev().flat_map(|t| (0..64).map(move |s| (s, t))).flat_map(|(s, t)| texel(s, t));
    Picture::from_rgba(64, 64, rgba.collect()).unwrap()
}

/// From −3 to 3 in x and y, facing z.
fn sheet(cells: u32, st: impl Fn(f32, f32) -> [f32; 2]) -> Mesh {
    let side = cells + 1;
    let grid = || (0..side * side).map(|i| [i % side, i / side].map(|i| i as f32 / cells as f32));
    let triangles = (0..cells * cells)
        .map(|i| i + i / cells)
        .flat_map(|i| [[i, i + 1, i + side + 1], [i, i + side + 1, i + side]]);
    let positions = grid().map(|[u, v]| [6.0 * u - 3.0, 6.0 * v - 3.0, 0.0].into());
    let mesh = Mesh::new(positions.collect(), triangles.collect()).unwrap();
    mesh.with_tex_coords(grid().map(|[u, v]| st(u, v)).collect()).unwrap()
}

fn scene_of(geometry: impl Into<Geometry>, material: Material) -> Scene {
    let mut scene = Scene::new();
    let node = scene.add("", Node::model(geometry).material(material));
    scene.attach(scene.root(), node, IDENTITY).unwrap();
    scene
}

fn shot(gl: &mut Gl, scene: &Scene) -> Picture {
    shoot(gl, |gl| _ = scene.draw(gl))
}

#[test]
fn tilted_normals_follow_lamberts_law_however_the_picture_lies() {
    let gl = &mut stage();
    light_up(gl);
    gl.light(GL_LIGHT0, GL_POSITION, [0.48, 0.36, 0.8, 0.0]);
    let white = Material::new([1, 1, 1]).ambient([0, 0, 0]);
    let ramp = picture(|s, t| [3 * s + t, 3 * s + t, 3 * s + t, 255]);
    let slope = 0.8 * 64.0 / 255.0;
    let maps = [
        (white.clone().normal_map(picture(|_, _| [188, 98, 228, 255])), [60.0, -30.0, 100.0]),
        (white.bump_map(ramp, 0.8), [-3.0 * slope, -slope, 1.0_f32]),
    ];
    for (material, [s, t, z]) in maps {
        // The directions of s and t: plain, mirrored each way, turned, and with no coordinates.
        for [a, b, c, d] in
            [[1, 0, 0, 1], [-1, 0, 0, 1], [1, 0, 0, -1], [0, 1, -1, 0], [0; 4]].map(|m| m.map(|x| x as f32))
        {
            let mesh = sheet(1, |u, v| [a * u + b * v, c * u + d * v]);
            let [x, y] = [s * a + t * c, s * b + t * d];
            let expected = 255.0 * (0.48 * x + 0.36 * y + 0.8 * z) / (x * x + y * y + z * z).sqrt();
            let scene = scene_of(&mesh, material.clone());
            for turn in [0, 1] {
                // Seen from behind, a one-sided surface is lit as its front is.
                lens(gl, |gl| gl.ortho(-4 + 8 * turn, 4 - 8 * turn, -4, 4, -20, 20));
                let got = color_at(&shot(gl, &scene), 0.3, 0.2)[0];
                assert!((f32::from(got) - expected).abs() < 3.0, "{:?}: {got} for {expected}", [a, b, c, d]);
            }
        }
    }
}

#[test]
fn a_flat_map_agrees_with_fine_fixed_function() {
    let gl = &mut stage();
    lens(gl, |gl| gl.perspective(50, 1, 1, 30));
    let plain = sheet(96, |u, v| [u, v]);
    let tints = plain.positions().iter().map(|at| [0.5 + at.x / 7.0, 0.5 - at.y / 7.0, 0.6]).collect();
    let tinted = sheet(96, |u, v| [u, v]).with_colors(tints).unwrap();
    let texture = Arc::new(picture(|s, t| [255 - s, 4 * t, 200, 4 * s]));
    let (normals, heights) = (picture(|_, _| [128, 128, 255, 255]), picture(|_, _| [90, 90, 90, 255]));
    for seed in 0..60 {
        let mut random = crate::bsp::Random(seed);
        let r = &mut random;
        gl.push_attrib(GL_ALL_ATTRIB_BITS);
        gl.load_identity();
        gl.translate(0, 0, -8);
        light_up(gl);
        for light in [GL_LIGHT0, GL_LIGHT0 + 3, GL_LIGHT0 + 7] {
            gl.enable(light);
            let [x, y, z] = r.point(3.0);
            gl.light(light, GL_POSITION, [x, y, z + 6.0, f32::from(r.flip())]);
            for (part, most) in [(GL_AMBIENT, 0.1), (GL_DIFFUSE, 0.5), (GL_SPECULAR, 0.5)] {
                let [red, green, blue] = r.point(most).map(f32::abs);
                gl.light(light, part, [red, green, blue, 1.0]);
            }
            gl.light(light, GL_LINEAR_ATTENUATION, r.within(0.1).abs());
            gl.light(light, GL_QUADRATIC_ATTENUATION, r.within(0.02).abs());
            if r.flip() {
                gl.light(light, GL_SPOT_CUTOFF, 40);
                gl.light(light, GL_SPOT_EXPONENT, 14);
            }
        }
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.3, 0.2, 0.4, 1.0]);
        gl.light_model(GL_LIGHT_MODEL_LOCAL_VIEWER, r.flip());
        gl.light_model(GL_LIGHT_MODEL_TWO_SIDE, r.flip());
        if r.flip() {
            gl.light_model(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
        }
        if r.flip() {
            gl.enable(GL_FOG);
            gl.fog(GL_FOG_COLOR, [0.2, 0.5, 0.3, 1.0]);
            gl.fog(GL_FOG_DENSITY, 0.08);
            gl.fog(GL_FOG_END, 20);
            match seed % 3 {
                0 => gl.fog(GL_FOG_MODE, GL_LINEAR),
                1 => gl.fog(GL_FOG_MODE, GL_EXP2),
                _ => {}
            }
        }
        match seed % 7 {
            0 => gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL),
            1 => gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE),
            2 => gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND),
            3 => gl.enable(GL_COLOR_MATERIAL),
            _ => {}
        }
        if r.flip() {
            gl.enable(GL_CLIP_PLANE0 + 2);
            gl.clip_plane(GL_CLIP_PLANE0 + 2, [1.0, 0.4, 0.2, 1.0]);
        }
        gl.rotate(r.within(50.0) + if r.flip() { 180.0 } else { 0.0 }, 0.2, 1, 0);

        let mut material = Material::new([0.8, 0.6, 0.5]).ambient([0.2, 0.7, 0.4]);
        material = material.specular([0.7, 0.7, 0.9], 20).emission([0.1, 0.0, 0.05]);
        material = if r.flip() { material.picture(texture.clone()) } else { material };
        material = if r.flip() { material.opacity(0.7) } else { material };
        material = if r.flip() { material.cutout(0.4) } else { material };
        let mesh = if r.flip() { &tinted } else { &plain };
        let fixed = shot(gl, &scene_of(mesh, material.clone()));
        let flat = if r.flip() {
            material.normal_map(normals.clone())
        } else {
            material.bump_map(heights.clone(), 1)
        };
        let mapped = shot(gl, &scene_of(mesh, flat));
        let is_off = |(a, b): &([u8; 3], [u8; 3])| (0..3).any(|i| a[i].abs_diff(b[i]) > 2);
        let off = pixels(&fixed).zip(pixels(&mapped)).filter(is_off).count();
        assert!(covered(&fixed) > 100 && off <= 10, "seed {seed}: {off} of {}", covered(&fixed));
        gl.pop_attrib();
    }
}

#[test]
fn what_cannot_work_is_refused_and_state_is_kept() {
    let gl = &mut stage();
    light_up(gl);
    let material = Material::new([1, 1, 1]).normal_map(picture(|_, _| [200, 128, 200, 255]));
    let scene = scene_of(sheet(1, |u, v| [u, v]), material);
    let before = state(gl);
    shot(gl, &scene);
    assert_eq!((state(gl), gl.current_program()), (before, None));

    gl.new_list(1, GL_COMPILE);
    scene.draw(gl);
    gl.end_list();
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
    gl.enable(GL_TEXTURE_GEN_S);
    scene.draw(gl);
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
}

#[test]
fn a_dropped_pictures_texture_is_freed_by_the_next_drawing() {
    let gl = &mut stage();
    light_up(gl);
    let (mut scene, mesh) = (Scene::new(), sheet(1, |u, v| [u, v]));
    let nodes: Vec<_> = (0..20)
        .map(|i| {
            let material = Material::new([1, 1, 1]).picture(picture(|_, _| [i, 0, 0, 255]));
            let node = scene.add("", Node::model(&mesh).material(material));
            scene.attach(scene.root(), node, translation(0, 0, i)).unwrap();
            node
        })
        .collect();
    let textures = |gl: &mut Gl| (1..100).filter(|&name| gl.is_texture(name)).count();
    shot(gl, &scene);
    assert_eq!(textures(gl), 20);
    nodes[1..].iter().for_each(|&node| scene.set_material(node, Material::new([1, 1, 1])).unwrap());
    shot(gl, &scene);
    assert_eq!(textures(gl), 1);
}
