//! BSP trees, against the depth buffer and against rays.

use glstack::ErrorKind;
use glstack::cgmath::{InnerSpace, Vector3};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::Bsp;

use crate::stage::*;

type Polygon = Vec<[f32; 3]>;

pub struct Random(pub u64);

impl Random {
    pub fn within(&mut self, most: f32) -> f32 {
        self.0 = (self.0 ^ self.0 >> 29).wrapping_add(0x9E37_79B9).wrapping_mul(0x5851_F42D_4C95_7F2D);
        ((self.0 >> 40) as f32 / (1 << 23) as f32 - 1.0) * most
    }

    pub fn flip(&mut self) -> bool {
        self.within(1.0) > 0.0
    }

    pub fn point(&mut self, most: f32) -> [f32; 3] {
        [(); 3].map(|()| self.within(most))
    }

    fn triangles(&mut self, count: usize, size: f32) -> Vec<Polygon> {
        let mut triangle = |_| {
            let middle = Vector3::from(self.point(3.0));
            (0..3).map(|_| (middle + Vector3::from(self.point(size))).into()).collect()
        };
        (0..count).map(&mut triangle).collect()
    }

    /// Crooked walls between a floor and a ceiling, with some left out.
    fn maze(&mut self) -> Vec<Polygon> {
        let posts: Vec<_> =
            (0..144).map(|i| [i % 12, i / 12].map(|at| at as f32 - 5.5 + self.within(0.3))).collect();
        let level = |y| vec![[-7.0, y, -7.0], [7.0, y, -7.0], [7.0, y, 7.0], [-7.0, y, 7.0]];
        let pairs = (0..132).flat_map(|i| [(i, i + 12), (i / 11 + i, i / 11 + i + 1)]);
        let walls = pairs.filter(|_| self.within(1.0) > -0.2).map(|(a, b)| {
            [(a, -1.0), (b, -1.0), (b, 1.0), (a, 1.0)].map(|(i, y)| [posts[i][0], y, posts[i][1]]).into()
        });
        walls.chain([level(-1.0), level(1.0)]).collect()
    }
}

fn paint(gl: &mut Gl, source: usize, corners: impl IntoIterator<Item = [f32; 3]>) {
    gl.color3ub(source as u8, (source >> 8) as u8, 255);
    gl.with_primitive(GL_POLYGON, |gl| corners.into_iter().for_each(|corner| gl.vertex3v(corner)));
}

fn draw(gl: &mut Gl, polygons: &[Polygon], which: impl IntoIterator<Item = usize>) -> glstack::Picture {
    shoot(gl, |gl| which.into_iter().for_each(|i| paint(gl, i, polygons[i].iter().copied())))
}

fn aim(gl: &mut Gl, [x, y, z]: [f32; 3], is_parallel: bool) {
    lens(gl, |gl| if is_parallel { gl.ortho(-4, 4, -4, 4, -20, 20) } else { gl.perspective(70, 1, 0.1, 30) });
    gl.look_at(x, y, z, 0, 0, 0, 0, 1, 0);
}

/// How many times `along` a ray goes before it meets the polygon.
fn hit(polygon: &Polygon, from: [f32; 3], along: Vector3<f32>) -> Option<f32> {
    let at = |i: usize| Vector3::from(polygon[i % polygon.len()]) - Vector3::from(from);
    let normal = (at(1) - at(0)).cross(at(2) - at(0));
    let t = normal.dot(at(0)) / normal.dot(along);
    let inside = |i| (at(i + 1) - at(i)).cross(along * t - at(i)).dot(normal) > 0.0;
    (t > 0.0 && (0..polygon.len()).all(inside)).then_some(t)
}

#[test]
fn the_painters_order_gives_the_depth_buffers_picture() {
    let gl = &mut stage();
    for seed in 0..60 {
        let mut random = Random(seed);
        let polygons = random.triangles(60, 2.0);
        let tree = Bsp::new(polygons.clone()).unwrap();
        let ([x, y, z], is_parallel) = (random.point(6.0), random.flip());
        aim(gl, [x, y, z], is_parallel);
        gl.enable(GL_DEPTH_TEST);
        let truth = draw(gl, &polygons, 0..60);
        gl.disable(GL_DEPTH_TEST);
        let painted = shoot(gl, |gl| {
            for piece in tree.back_to_front([x, y, z, f32::from(!is_parallel)]) {
                paint(gl, piece.source(), piece.corners().map(Into::into));
            }
        });
        // A cut makes new corners, which are rounded anew.
        assert!(differing(&truth, &painted) <= 12, "seed {seed}: {}", differing(&truth, &painted));
    }
}

#[test]
fn drawing_only_the_visible_changes_no_pixel() {
    let gl = &mut stage();
    let (mut kept, mut shown, mut all) = (0, 0, 0);
    for seed in 0..150 {
        let mut random = Random(seed);
        let polygons = if seed % 3 == 0 { random.triangles(100, 2.5) } else { random.maze() };
        let tree = Bsp::new(polygons.clone()).unwrap();
        let [x, y, z] = random.point(5.0);
        aim(gl, [x, y / 6.0, z], seed % 5 == 0);
        gl.push_attrib(GL_ALL_ATTRIB_BITS);
        match seed % 11 {
            0 | 1 => gl.enable(GL_CULL_FACE),
            2 => gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE),
            3 => gl.scale(-1, 1, 1),
            _ => {}
        }
        gl.front_face(if random.flip() { GL_CW } else { GL_CCW });
        let seen = tree.visible(gl);
        let truth = draw(gl, &polygons, 0..polygons.len());
        assert_eq!(differing(&truth, &draw(gl, &polygons, seen.clone())), 0, "seed {seed}");
        gl.pop_attrib();
        // From outside, every wall touches the ceiling or the floor, and so might win a pixel.
        if seed % 3 != 0 && seed % 5 != 0 && seed % 11 > 2 {
            let colors: std::collections::BTreeSet<_> = pixels(&truth).collect();
            (kept, shown, all) = (kept + seen.len(), shown + colors.len(), all + polygons.len());
        }
    }
    println!("of {all} polygons, {kept} were kept and {shown} have a pixel");
    assert!(kept < 2 * shown && kept < all / 5);
}

#[test]
fn rays_meet_only_visible_polygons_and_none_within_a_leaf() {
    let gl = &mut stage();
    let mut pairs = 0;
    for seed in 0..12 {
        let mut random = Random(seed);
        let polygons = random.maze();
        let tree = Bsp::new(polygons.clone()).unwrap();
        let eye = [random.within(5.0), random.within(0.8), random.within(5.0)];
        lens(gl, |gl| gl.perspective(90, 1, 0.1, 30));
        gl.translate(-eye[0], -eye[1], -eye[2]);
        let seen = tree.visible(gl);
        for _ in 0..1000 {
            let along = Vector3::new(random.within(1.0), random.within(1.0), -1.0);
            let hits = polygons.iter().enumerate().filter_map(|(i, it)| Some((hit(it, eye, along)?, i)));
            let first = hits.clone().filter(|hit| hit.0 > 0.1).min_by(|a, b| a.0.total_cmp(&b.0));
            assert!(first.is_none_or(|(_, i)| seen.contains(&i)), "seed {seed}");
            if tree.leaf(eye) == tree.leaf(Vector3::from(eye) + along * 0.4) {
                pairs += 1;
                assert!(hits.clone().all(|hit| hit.0 > 0.4), "seed {seed}");
            }
        }
    }
    assert!(pairs > 1000);
}

#[test]
fn a_large_convex_mesh_is_built_with_few_cuts() {
    let at = |i: u32| {
        let (around, up) = ((i % 201) as f32 * 0.0314, (i / 201) as f32 * 0.0314);
        [up.sin() * around.cos(), up.cos(), up.sin() * around.sin()].into()
    };
    let triangles =
        (0..20_000).map(|i| i + i / 200).flat_map(|i| [[i, i + 1, i + 202], [i, i + 202, i + 201]]);
    let mesh = Mesh::new((0..201 * 101).map(at).collect(), triangles.collect()).unwrap();
    let pieces = Bsp::from_mesh(&mesh).unwrap().back_to_front([0, 0, 1, 0]).count();
    assert!((39_000..100_000).contains(&pieces), "{pieces}");
}

#[test]
fn bad_input_is_refused_by_name() {
    let good = vec![[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 4.0, 0.0]];
    let with = |corner| [good.clone(), vec![corner]].concat();
    for (bad, words) in [
        (good[..2].to_vec(), "3 corners"),
        (with([f32::NAN; 3]), "finite"),
        (with([0.0, 4.0, 1.0]), "flat"),
        (with([3.0, 1.0, 0.0]), "convex"),
    ] {
        let error = Bsp::new([good.clone(), bad]).unwrap_err().to_string();
        assert!(error.contains("polygon 1") && error.contains(words), "{error}");
    }
    assert_eq!(Bsp::new(std::iter::repeat(good)).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Bsp::new([std::iter::repeat([0, 0, 0])]).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Bsp::new(Random(1).triangles(5000, 9.0)).unwrap_err().kind(), ErrorKind::Limit);

    let empty = Bsp::new([[[1, 1, 1]; 3]]).unwrap();
    assert_eq!((empty.back_to_front([0, 0, 0, 1]).count(), empty.leaf([0, 0, 0])), (0, 0));
    assert!(empty.visible(&mut stage()).is_empty());
}
