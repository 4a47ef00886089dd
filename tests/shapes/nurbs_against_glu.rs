//! Random NURBS against GLU's. The triangles differ, so both sample finely, and the surfaces are compared
//! where they cross each pixel: points by their depth, and normals and other attributes by their colour.

#![allow(unsafe_code)]

use glstack::prelude::*;

use crate::random::{Random, seeds};
use crate::real::{GLU, Pointer};
use crate::stage::{Stage, View};

const SIDE: usize = 96;
const STEPS: f32 = 200.0;

/// A curve has one point to a row, and no use for its second knots.
struct Map {
    kind: u32,
    knots: [Vec<f32>; 2],
    orders: [i32; 2],
    strides: [i32; 2],
    points: Vec<f32>,
}

impl Map {
    /// Its range is 0 to 1. `point` is told how far through the rows and the columns it is.
    fn random(random: &mut Random, kind: u32, point: impl Fn(&mut Random, [f32; 2]) -> Vec<f32>) -> Self {
        let is_curve = kind < GL_MAP2_COLOR_4.code();
        let orders = [random.int(3..=5), if is_curve { 1 } else { random.int(3..=5) }];
        let counts = orders.map(|order| if order == 1 { 1 } else { order + random.int(0..=2) });
        let knots = [0, 1].map(|axis| {
            let (order, count, is_clamped) = (orders[axis], counts[axis], !random.one_in(3));
            let knot = |i: i32| {
                let i = if is_clamped { i.clamp(order - 1, count) } else { i };
                let shift = if (order..count).contains(&i) { random.float(-0.25, 0.25) } else { 0.0 };
                ((i - order + 1) as f32 + shift) / (count - order + 1) as f32
            };
            (0..count + order).map(knot).collect()
        });
        let places = (0..counts[0]).flat_map(|i| (0..counts[1]).map(move |j| [i, j]));
        let shares = |place: [i32; 2]| [0, 1].map(|k| place[k] as f32 / (counts[k] - 1).max(1) as f32);
        let points: Vec<_> = places.flat_map(|place| point(random, shares(place))).collect();
        let size = points.len() as i32 / (counts[0] * counts[1]);
        Self { kind, knots, orders, strides: [size * counts[1], size], points }
    }

    /// The knots and points of a curve that bear on it at `t`.
    fn piece_at(&self, t: f32) -> Self {
        let (order, size) = (self.orders[0] as usize, self.strides[0] as usize);
        let first = self.knots[0].partition_point(|&knot| knot <= t) - order;
        let knots = [self.knots[0][first..][..2 * order].to_vec(), vec![]];
        Self { knots, points: self.points[first * size..][..order * size].to_vec(), ..*self }
    }

    fn ours(&self, gl: &mut Gl, nurbs: &mut NurbsRenderer) {
        let Self { kind, knots: [u, v], orders: [m, n], strides: [across, along], points } = self;
        match NurbsCurveType::from_code(*kind) {
            Some(kind) if *m == 0 => gl.pwl_curve(nurbs, points.len() / 2, points, 2, kind),
            Some(kind) => gl.nurbs_curve(nurbs, u.len(), u, *across, points, *m, kind),
            None => {
                let target = MapTarget::from_code(*kind).unwrap();
                gl.nurbs_surface(nurbs, u.len(), u, v.len(), v, *across, *along, points, *m, *n, target)
            }
        }
    }

    fn theirs(&self, nurbs: Pointer) {
        type Floats = *const f32;
        let Self { kind, orders: [m, n], strides: [across, along], .. } = *self;
        let [(u_count, u), (v_count, v), (count, points)] =
            [&self.knots[0], &self.knots[1], &self.points].map(|all| (all.len() as i32, all.as_ptr()));
        // SAFETY: the types are GLU's, and each pointer covers what its count says.
        unsafe {
            match NurbsCurveType::from_code(kind) {
                Some(_) if m == 0 => {
                    c!(GLU, "gluPwlCurve", (nurbs => Pointer, count / 2 => i32, points => Floats, 2 => i32,
                        kind => u32))
                }
                Some(_) => {
                    c!(GLU, "gluNurbsCurve", (nurbs => Pointer, u_count => i32, u => Floats, across => i32,
                    points => Floats, m => i32, kind => u32))
                }
                None => {
                    c!(GLU, "gluNurbsSurface", (nurbs => Pointer, u_count => i32, u => Floats, v_count => i32,
                    v => Floats, across => i32, along => i32, points => Floats, m => i32, n => i32, kind => u32))
                }
            }
        }
    }
}

/// A closed polygon round a point of the (u, v) plane, as straight lines or as a rational spline's
/// control points. `turn` is 1 for an outline and -1 for a hole.
fn random_trim(random: &mut Random, radii: [f32; 2], turn: f32) -> Map {
    let (count, start) = (random.int(6..=9), random.float(0.0, 6.0));
    let corner = |i| {
        let (sin, cos) = (start + turn * std::f32::consts::TAU * i as f32 / count as f32).sin_cos();
        let radius = random.float(radii[0], radii[1]);
        [0.5 + radius * cos, 0.5 + radius * sin]
    };
    let mut corners: Vec<_> = (0..count).map(corner).collect();
    corners.push(corners[0]);
    if random.one_in(2) {
        let (kind, points) = (GLU_MAP1_TRIM_2.code(), corners.concat());
        return Map { kind, knots: [vec![], vec![]], orders: [0; 2], strides: [2; 2], points };
    }
    let weighted = |&[u, v]: &[f32; 2]| {
        let weight = random.pick(&[0.5, 1.0, 2.0]);
        [u * weight, v * weight, weight]
    };
    let points = corners.iter().flat_map(weighted).collect();
    let knots = (0..count + 4).map(|i| i.clamp(2, count + 1) as f32).collect();
    Map { kind: GLU_MAP1_TRIM_3.code(), knots: [knots, vec![]], orders: [3, 1], strides: [3; 2], points }
}

/// The positions of a landscape seen from above, or of a path across one, and some other attributes.
fn random_maps(random: &mut Random, [color, normal, texture, plain, rational]: [MapTarget; 5]) -> Vec<Map> {
    let target = random.pick(&[plain, rational]);
    let mut maps = vec![Map::random(random, target.code(), |random, [s, t]| {
        let y = if plain == GL_MAP1_VERTEX_3 { random.float(-1.0, 1.0) } else { 3.6 * t - 1.8 };
        let point = [3.6 * s - 1.8, y, random.float(-0.4, 0.4), 1.0];
        let weight = random.float(0.7, 1.5);
        if target == plain { point[..3].to_vec() } else { point.map(|x| x * weight).to_vec() }
    })];
    for (target, size) in [(color, 4), (normal, 3), (texture, 2)] {
        let mut map =
            Map::random(random, target.code(), |random, _| random.floats::<4>(0.1, 0.9)[..size].to_vec());
        // GLU can draw a curve's maps together only if their pieces match.
        if plain == GL_MAP1_VERTEX_3 {
            let Map { knots, orders, .. } = &maps[0];
            let points =
                (0..size * (knots[0].len() - orders[0] as usize)).map(|_| random.float(0.1, 0.9)).collect();
            map = Map { knots: knots.clone(), orders: *orders, strides: [size as i32; 2], points, ..map };
        }
        maps.extend(random.one_in(2).then_some(map));
    }
    maps
}

/// The largest differences where both sides drew, and counts of pixels.
#[derive(Debug, Default)]
struct Outcome {
    height: f32,
    colour: u8,
    both: usize,
    only_ours: usize,
    only_theirs: usize,
}

impl Outcome {
    fn has_the_same_points(&self) -> bool {
        self.height <= 0.001 && self.colour <= 2 && self.both >= 10
    }
}

fn compare(maps: &[Map], [our_trims, their_trims]: [&[Map]; 2], auto_normal: bool) -> Outcome {
    let is_curve = maps[0].orders[1] == 1;
    let Stage { mut gl, mesa } = Stage::new(View::Lit);
    let switches = [GL_COLOR_MATERIAL, GL_CULL_FACE, GL_AUTO_NORMAL];
    let switches = &switches[..2 + usize::from(auto_normal)];
    let properties =
        [(GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE.code() as f32), (GLU_U_STEP, STEPS), (GLU_V_STEP, STEPS)];
    let buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT;
    let [mut our_depths, mut their_depths] = [0; 2].map(|_| vec![0.0_f32; SIDE * SIDE]);

    gl.set_warnings(false);
    gl.load_identity();
    gl.clear(buffers);
    switches.iter().for_each(|&switch| gl.enable(switch));
    let nurbs = &mut gl.new_nurbs_renderer();
    properties.iter().for_each(|&(property, value)| gl.nurbs_property(nurbs, property, value));
    if is_curve {
        gl.begin_curve(nurbs)
    } else {
        gl.begin_surface(nurbs)
    }
    maps.iter().for_each(|map| map.ours(&mut gl, nurbs));
    for trim in our_trims {
        gl.begin_trim(nurbs);
        trim.ours(&mut gl, nurbs);
        gl.end_trim(nurbs);
    }
    if is_curve {
        gl.end_curve(nurbs)
    } else {
        gl.end_surface(nurbs)
    }
    gl.read_pixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, &mut our_depths);
    assert_eq!(gl.get_error(), GL_NO_ERROR);

    // SAFETY: the context is current, the types are GLU's, and there is room for every depth.
    mesa.run(|gl| unsafe {
        gl.glLoadIdentity();
        gl.glClear(buffers.bits());
        switches.iter().for_each(|switch| gl.glEnable(switch.code()));
        let nurbs = c!(GLU, "gluNewNurbsRenderer", () -> Pointer);
        let call = |name: &str| c!(GLU, name, (nurbs => Pointer));
        for (property, value) in properties {
            c!(GLU, "gluNurbsProperty", (nurbs => Pointer, property.code() => u32, value => f32));
        }
        if is_curve {
            // Of a curve with several maps GLU 9.0 draws only the first piece, so it gets one at a time.
            let mut starts = maps[0].knots[0].clone();
            starts.retain(|t| (0.0..1.0).contains(t));
            starts.dedup();
            for start in starts {
                call("gluBeginCurve");
                maps.iter().for_each(|map| map.piece_at(start).theirs(nurbs));
                call("gluEndCurve");
            }
        } else {
            call("gluBeginSurface");
            maps.iter().for_each(|map| map.theirs(nurbs));
            for trim in their_trims {
                call("gluBeginTrim");
                trim.theirs(nurbs);
                call("gluEndTrim");
            }
            call("gluEndSurface");
        }
        call("gluDeleteNurbsRenderer");
        let (side, depths) = (SIDE as i32, their_depths.as_mut_ptr().cast());
        gl.glReadPixels(0, 0, side, side, GL_DEPTH_COMPONENT.code(), GL_FLOAT.code(), depths);
    });

    let picture = gl.picture();
    let colours = picture.rgba().as_chunks::<4>().0.rchunks(SIDE).flatten().zip(mesa.pixels());
    let mut outcome = Outcome::default();
    for ((ours, theirs), (a, b)) in our_depths.into_iter().zip(their_depths).zip(colours) {
        match (ours < 1.0, theirs < 1.0) {
            (true, true) => {
                // The view is 8 units deep.
                outcome.height = outcome.height.max(8.0 * (ours - theirs).abs());
                outcome.colour = (0..3).map(|k| a[k].abs_diff(b[k])).fold(outcome.colour, u8::max);
                outcome.both += 1;
            }
            (true, false) => outcome.only_ours += 1,
            (false, true) => outcome.only_theirs += 1,
            (false, false) => {}
        }
    }
    println!("{outcome:?}");
    outcome
}

#[test]
#[ignore = "needs libglu1-mesa"]
fn random_trimmed_surfaces_are_those_of_glu() {
    let targets =
        [GL_MAP2_COLOR_4, GL_MAP2_NORMAL, GL_MAP2_TEXTURE_COORD_2, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4];
    for seed in seeds(9) {
        let random = &mut Random::new(seed);
        let mut maps = random_maps(random, targets);
        let trims = [random_trim(random, [0.36, 0.49], 1.0), random_trim(random, [0.08, 0.2], -1.0)];
        let trims = &trims[..seed as usize % 3];

        // Beside a trim GLU has long slivers that stray from a curved surface. So the points are held to
        // its untrimmed surface, and the trims to its own on a flat one.
        let curved = compare(&maps, [trims, &[]], !random.one_in(3));
        let missing = if trims.is_empty() { curved.only_theirs } else { 0 };
        assert!(curved.has_the_same_points() && curved.only_ours + missing <= 4, "seed {seed}: {curved:?}");

        let points = [[-1.9, -1.9, 0.0], [-1.9, 1.9, 0.0], [1.9, -1.9, 0.0], [1.9, 1.9, 0.0]].concat();
        let knots = [0; 2].map(|_| vec![0.0, 0.0, 1.0, 1.0]);
        maps[0] = Map { kind: GL_MAP2_VERTEX_3.code(), knots, orders: [2; 2], strides: [6, 3], points };
        let flat = compare(&maps, [trims; 2], true);
        assert!(flat.both > 100 && flat.only_ours + flat.only_theirs <= 4, "seed {seed}: {flat:?}");
    }
}

#[test]
#[ignore = "needs libglu1-mesa"]
fn random_curves_are_those_of_glu() {
    let targets =
        [GL_MAP1_COLOR_4, GL_MAP1_NORMAL, GL_MAP1_TEXTURE_COORD_2, GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4];
    for seed in seeds(12) {
        let curve = compare(&random_maps(&mut Random::new(seed), targets), [&[]; 2], false);
        assert!(
            curve.has_the_same_points() && curve.only_ours + curve.only_theirs <= 4,
            "seed {seed}: {curve:?}"
        );
    }
}
