//! The tessellator, against the winding numbers that define its result.

use std::cell::RefCell;

use glstack::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Contour = Vec<[f32; 2]>;

const RULES: [WindingRule; 5] = [
    GLU_TESS_WINDING_ODD,
    GLU_TESS_WINDING_NONZERO,
    GLU_TESS_WINDING_POSITIVE,
    GLU_TESS_WINDING_NEGATIVE,
    GLU_TESS_WINDING_ABS_GEQ_TWO,
];

thread_local! {
    /// The data of the vertices that were passed on, with a list for each `begin`.
    static PRIMITIVES: RefCell<Vec<Vec<Vec<f32>>>> = const { RefCell::new(Vec::new()) };
}

fn listening(gl: &Gl) -> Tessellator {
    let mut tess = gl.new_tess();
    gl.tess_callback(&mut tess, GLU_TESS_BEGIN, |_, _| {
        PRIMITIVES.with_borrow_mut(|all| all.push(Vec::new()))
    });
    gl.tess_callback(&mut tess, GLU_TESS_VERTEX, |_, data| {
        PRIMITIVES.with_borrow_mut(|all| all.last_mut().unwrap().push(data.to_vec()));
    });
    gl.tess_callback(&mut tess, GLU_TESS_END, |_| ());
    tess
}

/// Each vertex's data is its position.
fn feed(gl: &mut Gl, tess: &mut Tessellator, contours: &[Contour]) {
    gl.tess_begin_polygon(tess);
    for contour in contours {
        gl.tess_begin_contour(tess);
        contour.iter().for_each(|vertex| gl.tess_vertex(tess, vertex, vertex));
        gl.tess_end_contour(tess);
    }
    gl.tess_end_polygon(tess);
}

fn heard() -> Vec<Contour> {
    PRIMITIVES
        .take()
        .iter()
        .map(|primitive| primitive.iter().map(|data| [data[0], data[1]]).collect())
        .collect()
}

fn edges(contours: &[Contour]) -> impl Iterator<Item = [[f64; 2]; 2]> {
    contours
        .iter()
        .flat_map(|c| c.iter().zip(c.iter().cycle().skip(1)))
        .map(|(a, b)| [a.map(f64::from), b.map(f64::from)])
}

fn side([a, b]: [[f64; 2]; 2], [x, y]: [f64; 2]) -> f64 {
    (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])
}

fn winding_number(contours: &[Contour], point: [f64; 2]) -> i32 {
    let passes = |edge @ [a, b]: [[f64; 2]; 2]| match (a[1] <= point[1], b[1] <= point[1]) {
        (true, false) if side(edge, point) > 0.0 => 1,
        (false, true) if side(edge, point) < 0.0 => -1,
        _ => 0,
    };
    edges(contours).map(passes).sum()
}

fn contours(coordinate: impl Strategy<Value = f32> + Clone) -> impl Strategy<Value = Vec<Contour>> {
    prop::collection::vec(prop::collection::vec([coordinate.clone(), coordinate], 0..12), 0..4)
}

fn runner(cases: u32) -> proptest::test_runner::TestRunner {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    };
    proptest::test_runner::TestRunner::new(config)
}

/// A coarse grid makes vertices coincide and edges overlap. Since positions travel as data, this
/// also checks the blending at crossings.
#[test]
fn triangles_and_outlines_cover_the_inside_once() {
    let gl = RefCell::new(Gl::headless(1, 1).unwrap());
    let polygons = prop_oneof![contours((0..5).prop_map(|n| n as f32)), contours(0.0..4.0_f32)];
    let check = |(polygon, rule): (Vec<Contour>, usize)| {
        let gl = &mut *gl.borrow_mut();
        let mut tess = listening(gl);
        gl.tess_normal(&mut tess, 0, 0, 1);
        gl.tess_property(&mut tess, GLU_TESS_WINDING_RULE, RULES[rule]);
        feed(gl, &mut tess, &polygon);
        let triangles: Vec<Contour> = heard().concat().chunks(3).map(<[_]>::to_vec).collect();
        gl.tess_property(&mut tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
        feed(gl, &mut tess, &polygon);
        let outlines = heard();

        for point in
            (0..100).map(|k| [0.618_034, 0.414_214].map(|step| (f64::from(k) * step + 0.1234).fract() * 4.0))
        {
            if edges(&polygon).any(|edge| edge[0] != edge[1] && side(edge, point).abs() < 1e-4) {
                continue;
            }
            let n = winding_number(&polygon, point);
            let inside = i32::from([n % 2 != 0, n != 0, n > 0, n < 0, n.abs() >= 2][rule]);
            prop_assert_eq!(winding_number(&triangles, point), inside, "triangles at {:?}", point);
            prop_assert_eq!(winding_number(&outlines, point), inside, "outlines at {:?}", point);
        }
        prop_assert_eq!(gl.get_error(), GL_NO_ERROR);
        Ok(())
    };
    runner(600).run(&(polygons, 0..RULES.len()), check).unwrap();
}

#[test]
fn wild_coordinates_give_whole_triangles_within_the_polygons_bounds() {
    let gl = RefCell::new(Gl::headless(1, 1).unwrap());
    let wild = prop::sample::select(vec![
        0.0,
        -0.0,
        1.0,
        1.0 + f32::EPSILON,
        -1.0,
        0.1,
        0.3,
        1e-45,
        1e-20,
        -1e-7,
        1e7,
        1e15,
        -1e15,
    ]);
    let check = |polygon: Vec<Contour>| {
        let gl = &mut *gl.borrow_mut();
        let mut tess = listening(gl);
        feed(gl, &mut tess, &polygon);
        let corners = heard().concat();
        let reach = polygon.concat().concat().into_iter().fold(0.0, |reach, x| x.abs().max(reach));
        prop_assert_eq!(corners.len() % 3, 0);
        prop_assert!(corners.concat().iter().all(|x| x.abs() <= 1.001 * reach));
        Ok(())
    };
    runner(600).run(&contours(wild), check).unwrap();
}

fn square(half: f32) -> Contour {
    vec![[-half, -half], [half, -half], [half, half], [-half, half]]
}

#[test]
fn a_frame_has_two_outlines_and_no_diagonals() {
    let mut gl = Gl::headless(40, 40).unwrap();
    let frame = [square(0.82), square(0.42)];
    let mut tess = listening(&gl);
    gl.tess_property(&mut tess, GLU_TESS_BOUNDARY_ONLY, true);
    feed(&mut gl, &mut tess, &frame);
    assert_eq!(heard().iter().map(Vec::len).collect::<Vec<_>>(), [4, 4]);

    gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
    let mut lit_between = |tess: &mut Tessellator| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        feed(&mut gl, tess, &frame);
        let picture = gl.picture();
        assert_eq!(picture.pixel(20, 3).unwrap()[0], 255);
        (5..35).flat_map(|x| (5..10).map(move |y| (x, y))).any(|(x, y)| picture.pixel(x, y).unwrap()[0] > 0)
    };
    let (mut tess, other) = (Tessellator::default(), Gl::headless(1, 1).unwrap());
    assert!(!lit_between(&mut tess));
    other.tess_callback(&mut tess, GLU_TESS_BEGIN, Gl::begin);
    assert!(lit_between(&mut tess), "as in C, a program's own `begin` shows the triangles");
    other.tess_callback(&mut tess, GLU_TESS_EDGE_FLAG, Gl::edge_flag);
    assert!(!lit_between(&mut tess));
}

#[test]
fn a_polygon_in_any_plane_keeps_its_place_and_faces_as_it_winds() {
    let mut gl = Gl::headless(1, 1).unwrap();
    let ell = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]];
    let planes = [
        ([1, 0, 0], [0, 1, 0]),
        ([0, 1, 0], [1, 0, 0]),
        ([0, 0, 1], [1, 0, 0]),
        ([0, 0, 1], [0, 1, 0]),
        ([1, 2, 0], [0, 1, 3]),
    ];
    for (u, v) in planes {
        let [u, v] = [u, v].map(|axis| glstack::cgmath::Vector3::from(axis.map(|x| x as f32)));
        let drawn = gl.record(|gl| {
            let mut tess = gl.new_tess();
            gl.begin_polygon(&mut tess);
            ell.iter()
                .map(|&[s, t]| u * s as f32 + v * t as f32)
                .for_each(|p| gl.tess_vertex(&mut tess, p, p));
            gl.end_polygon(&mut tess);
        });
        let areas = drawn.triangles().into_iter().map(|[a, b, c]| (b - a).cross(c - a) / 2.0);
        assert_eq!(areas.sum::<glstack::cgmath::Vector3<f32>>(), u.cross(v) * 3.0);
    }
}

#[test]
fn combine_is_told_of_the_four_ends() {
    let mut gl = Gl::headless(1, 1).unwrap();
    let mut tess = listening(&gl);
    gl.tess_callback(&mut tess, GLU_TESS_COMBINE, |place, ends, mut weights| {
        assert_eq!(place, [1.0, 1.0, 0.0]);
        assert_eq!(ends.iter().map(|data| data[0]).sum::<f32>(), 6.0);
        weights.sort_by(f32::total_cmp);
        assert_eq!(weights, [0.125, 0.25, 0.25, 0.375]);
        vec![9.0, 9.0]
    });
    feed(&mut gl, &mut tess, &[vec![[0.0, 0.0], [4.0, 4.0], [2.0, 0.0], [0.0, 2.0]]]);
    assert_eq!(heard().concat().iter().filter(|&&data| data == [9.0, 9.0]).count(), 2);
}

#[test]
fn mistakes_are_reported_and_the_rest_is_drawn() {
    let mut gl = Gl::headless(1, 1).unwrap();
    let mut tess = listening(&gl);
    square(1.0).iter().for_each(|vertex| gl.tess_vertex(&mut tess, vertex, vertex));
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
    for bad in [f32::NAN, f32::INFINITY, 1e30] {
        gl.tess_vertex(&mut tess, [bad, 0.0], [0, 0]);
        assert_eq!(gl.get_error(), GL_INVALID_VALUE);
    }
    gl.tess_end_polygon(&mut tess);
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
    assert_eq!(heard().concat().len(), 6);
}

#[test]
fn too_many_crossings_are_an_error_and_the_tessellator_goes_on() {
    let mut gl = Gl::headless(1, 1).unwrap();
    let mut tess = listening(&gl);
    let star = |step: f32| vec![(0..10_001).map(|k| (k as f32 * step).sin_cos().into()).collect::<Contour>()];
    feed(&mut gl, &mut tess, &star(2.4));
    assert_eq!((gl.get_error(), heard().len()), (GL_OUT_OF_MEMORY, 0));
    feed(&mut gl, &mut tess, &star(6.0 / 10_001.0));
    assert_eq!((gl.get_error(), heard().concat().len()), (GL_NO_ERROR, 3 * 9_999));
}
