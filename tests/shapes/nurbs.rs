//! NURBS against closed forms, and their properties and errors.

use std::cell::RefCell;
use std::f32::consts::{FRAC_1_SQRT_2, PI};

use glstack::prelude::*;

use crate::random::{Random, seeds};

const SIDE: usize = 200;
const LINEAR: [i32; 4] = [0, 0, 1, 1];
/// It fills the view.
const SQUARE: [[i32; 3]; 4] = [[-1, -1, 0], [-1, 1, 0], [1, -1, 0], [1, 1, 0]];
const BORDER: [[i32; 2]; 5] = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]];
const CIRCLE_KNOTS: [i32; 12] = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];

type Draw = fn(&mut Gl, &mut NurbsRenderer);

thread_local! {
    static ERRORS: RefCell<Vec<ErrorCode>> = const { RefCell::new(Vec::new()) };
}

fn note(code: ErrorCode) {
    ERRORS.with_borrow_mut(|errors| errors.push(code));
}

fn start() -> (Gl, NurbsRenderer) {
    (Gl::headless(SIDE, SIDE).unwrap(), NurbsRenderer::default())
}

/// The unit circle, anticlockwise from (1, 0), as (wx, wy, w).
fn circle() -> [[f32; 3]; 9] {
    std::array::from_fn(|i| {
        let (sin, cos) = ((i % 8) as f32 * PI / 4.0).sin_cos();
        [cos, sin, if i % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 }]
    })
}

/// The unit sphere, with its poles on the y axis.
fn sphere(gl: &mut Gl, nurbs: &mut NurbsRenderer) {
    let meridian = [6, 7, 0, 1, 2].map(|i| circle()[i]);
    let points = circle().map(|[z, x, w]| meridian.map(|[r, y, weight]| [x * r, y * w, z * r, w * weight]));
    gl.nurbs_surface(
        nurbs,
        12,
        CIRCLE_KNOTS,
        8,
        [0, 0, 0, 1, 1, 2, 2, 2],
        20,
        4,
        points,
        3,
        3,
        GL_MAP2_VERTEX_4,
    );
}

fn square(gl: &mut Gl, nurbs: &mut NurbsRenderer) {
    gl.nurbs_surface(nurbs, 4, LINEAR, 4, LINEAR, 6, 3, SQUARE, 2, 2, GL_MAP2_VERTEX_3);
}

fn trimmed(gl: &mut Gl, nurbs: &mut NurbsRenderer, trims: &[Draw]) {
    gl.begin_surface(nurbs);
    square(gl, nurbs);
    for trim in trims {
        gl.begin_trim(nurbs);
        trim(gl, nurbs);
        gl.end_trim(nurbs);
    }
    gl.end_surface(nurbs);
}

fn border(gl: &mut Gl, nurbs: &mut NurbsRenderer) {
    gl.pwl_curve(nurbs, 5, BORDER, 2, GLU_MAP1_TRIM_2);
}

/// Its radius in the view is 0.6.
fn hole(gl: &mut Gl, nurbs: &mut NurbsRenderer) {
    let points = circle().map(|[x, y, w]| [0.5 * w + 0.3 * x, 0.5 * w - 0.3 * y, w]);
    gl.nurbs_curve(nurbs, 12, CIRCLE_KNOTS, 3, points, 3, GLU_MAP1_TRIM_3);
}

/// The x, y and red of each pixel, which is then cleared.
fn take_pixels(gl: &mut Gl) -> Vec<(f32, f32, u8)> {
    let picture = gl.picture();
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    let centre = |i: usize| (2 * i + 1) as f32 / SIDE as f32 - 1.0;
    let pixels = picture.rgba().as_chunks::<4>().0.iter().enumerate();
    pixels.map(|(i, pixel)| (centre(i % SIDE), -centre(i / SIDE), pixel[0])).collect()
}

fn take_count(gl: &mut Gl) -> usize {
    take_pixels(gl).iter().filter(|pixel| pixel.2 > 0).count()
}

#[test]
fn every_sampling_method_keeps_a_rational_circle_within_its_tolerance() {
    // Each allows a tenth of a pixel: a chord c of a circle of radius r strays by c² / 8r.
    let methods = [
        (GLU_PATH_LENGTH, GLU_SAMPLING_TOLERANCE, 6.9),
        (GLU_OBJECT_PATH_LENGTH, GLU_SAMPLING_TOLERANCE, 0.069),
        (GLU_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.1),
        (GLU_OBJECT_PARAMETRIC_ERROR, GLU_PARAMETRIC_TOLERANCE, 0.001),
        (GLU_DOMAIN_DISTANCE, GLU_U_STEP, 40.0),
    ];
    for (method, property, value) in methods {
        let (mut gl, mut nurbs) = start();
        gl.nurbs_property(&mut nurbs, GLU_SAMPLING_METHOD, method);
        gl.nurbs_property(&mut nurbs, property, value);
        // Adding shows overlaps as well as cracks.
        gl.enable(GL_BLEND);
        gl.blend_func(GL_ONE, GL_ONE);
        gl.color3ub(100, 0, 0);
        trimmed(&mut gl, &mut nurbs, &[border, hole]);
        for (x, y, red) in take_pixels(&mut gl) {
            let beyond = x.hypot(y) - 0.6;
            assert!(beyond.abs() < 0.001 || red == if beyond > 0.0 { 100 } else { 0 }, "{method}: {x}, {y}");
        }
    }
}

#[test]
fn random_trims_keep_just_what_they_wind_round() {
    let (mut gl, mut nurbs) = start();
    gl.nurbs_property(&mut nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gl.enable(GL_CULL_FACE);
    gl.enable(GL_BLEND);
    gl.blend_func(GL_ONE, GL_ONE);
    gl.color3ub(100, 0, 0);
    for seed in seeds(40) {
        // The loop crosses itself, leaves the surface, and often runs along the grid or through its corners.
        let random = &mut Random::new(seed);
        let corner = |_| {
            [0; 2].map(
                |_| if seed % 2 == 0 { random.int(-1..=9) as f32 / 8.0 } else { random.float(-0.1, 1.1) },
            )
        };
        let mut corners: Vec<_> = (0..7).map(corner).collect();
        corners.push(corners[0]);
        if corners.windows(2).map(|ends| ends[0][0] * ends[1][1] - ends[0][1] * ends[1][0]).sum::<f32>() < 0.0
        {
            corners.reverse();
        }
        gl.nurbs_property(&mut nurbs, GLU_U_STEP, random.pick(&[1, 4, 8, 13]));
        gl.nurbs_property(&mut nurbs, GLU_V_STEP, random.pick(&[1, 4, 8, 13]));
        gl.begin_surface(&mut nurbs);
        square(&mut gl, &mut nurbs);
        gl.begin_trim(&mut nurbs);
        gl.pwl_curve(&mut nurbs, corners.len(), &corners, 2, GLU_MAP1_TRIM_2);
        gl.end_trim(&mut nurbs);
        gl.end_surface(&mut nurbs);
        for (x, y, red) in take_pixels(&mut gl) {
            let (mut winding, mut is_on_a_line) = (0, false);
            for ends in corners.windows(2) {
                let [a, b] = [ends[0], ends[1]].map(|[u, v]| [2.0 * u - 1.0 - x, 2.0 * v - 1.0 - y]);
                let side = a[0] * b[1] - a[1] * b[0];
                is_on_a_line |= side.abs() < 0.0002 * (b[0] - a[0]).hypot(b[1] - a[1]);
                winding += i32::from(a[1] <= 0.0 && b[1] > 0.0 && side > 0.0);
                winding -= i32::from(b[1] <= 0.0 && a[1] > 0.0 && side < 0.0);
            }
            assert!(
                is_on_a_line || red == if winding > 0 { 100 } else { 0 },
                "seed {seed}: {red} at {x}, {y}"
            );
        }
    }
}

#[test]
fn a_rational_sphere_in_a_list_has_the_points_and_normals_of_a_sphere() {
    let (mut gl, mut nurbs) = start();
    gl.nurbs_property(&mut nurbs, GLU_SAMPLING_TOLERANCE, 4);
    gl.new_list(1, GL_COMPILE);
    sphere(&mut gl, &mut nurbs);
    gl.end_list();
    assert_eq!(take_count(&mut gl), 0);

    // Only the side that faces +z is drawn, and the light makes its red the z of its normal.
    [GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0.into(), GL_CULL_FACE, GL_DEPTH_TEST]
        .into_iter()
        .for_each(|switch| gl.enable(switch));
    gl.material(GL_FRONT, GL_DIFFUSE, [1, 1, 1, 1]);
    gl.material(GL_FRONT, GL_AMBIENT, [0, 0, 0, 1]);
    gl.matrix_mode(GL_PROJECTION);
    gl.ortho(-1, 1, -1, 1, -2, 2);
    gl.call_list(1);
    let mut depths = vec![0.0_f32; SIDE * SIDE];
    gl.read_pixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depths);
    for ((x, y, red), depth) in take_pixels(&mut gl).into_iter().zip(depths) {
        let z = 2.0 - 4.0 * depth;
        if x.hypot(y) < 0.99 {
            assert!((x.hypot(y).hypot(z) - 1.0).abs() < 0.0005, "{x}, {y}, {z}");
            assert!((f32::from(red) - 255.0 * z).abs() < 2.0, "{x}, {y}, {z}: {red}");
        } else if x.hypot(y) > 1.0 {
            assert_eq!(red, 0);
        }
    }
    assert!(!gl.is_enabled(GL_MAP2_VERTEX_4));
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    assert!(gl.warnings().is_empty(), "{:?}", gl.warnings());
}

#[test]
fn outlines_show_the_patch_and_its_trims_or_every_triangle() {
    let (mut gl, mut nurbs) = start();
    gl.scale(0.9, 0.9, 1);
    gl.nurbs_property(&mut nurbs, GLU_SAMPLING_TOLERANCE, 20);
    gl.nurbs_property(&mut nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    trimmed(&mut gl, &mut nurbs, &[border, hole]);
    let mut outline = take_pixels(&mut gl);
    outline.retain(|pixel| pixel.2 > 0);
    for (x, y, _) in &outline {
        assert!((x.hypot(*y) - 0.54).abs() < 0.015 || (x.abs().max(y.abs()) - 0.9).abs() < 0.015, "{x}, {y}");
    }
    // The square has 4 × 180 pixels, and the circle 4√2 × 54.
    assert!(outline.len().abs_diff(1025) < 20, "{}", outline.len());

    let [polygons, filled] = [GLU_OUTLINE_POLYGON, GLU_FILL.into()].map(|mode| {
        gl.nurbs_property(&mut nurbs, GLU_DISPLAY_MODE, mode);
        trimmed(&mut gl, &mut nurbs, &[border, hole]);
        take_count(&mut gl)
    });
    assert!(4 * outline.len() < polygons && 2 * polygons < filled, "{polygons} of {filled}");
}

#[test]
fn culling_goes_by_the_loaded_view_once_the_current_one_is_off() {
    let (mut gl, mut nurbs) = start();
    let shift = |x| [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [x, 0, 0, 1]];
    for (culls, follows, x, is_drawn) in
        [(true, false, 3, false), (true, false, 1, true), (false, false, 3, true), (true, true, 3, true)]
    {
        gl.nurbs_property(&mut nurbs, GLU_CULLING, culls);
        gl.nurbs_property(&mut nurbs, GLU_AUTO_LOAD_MATRIX, follows);
        gl.load_sampling_matrices(&mut nurbs, shift(x), shift(0), [0, 0, SIDE, SIDE]);
        square(&mut gl, &mut nurbs);
        assert_eq!(take_count(&mut gl), if is_drawn { SIDE * SIDE } else { 0 });
    }
}

#[test]
fn properties_start_as_in_glu_and_refuse_bad_values() {
    let (mut gl, mut nurbs) = start();
    gl.nurbs_callback(&mut nurbs, GLU_NURBS_ERROR, note);
    gl.nurbs_property(&mut nurbs, GLU_SAMPLING_TOLERANCE, 0);
    gl.nurbs_property(&mut nurbs, GLU_U_STEP, f32::NAN);
    gl.nurbs_property(&mut nurbs, GLU_DISPLAY_MODE, GLU_LINE);
    gl.nurbs_property(&mut nurbs, GLU_SAMPLING_METHOD, GLU_FILL);
    assert_eq!(ERRORS.take(), [GL_INVALID_VALUE, GL_INVALID_VALUE, GL_INVALID_ENUM, GL_INVALID_ENUM]);
    for (property, wanted) in (100200..).zip([1.0, 0.0, 0.5, 50.0, 100012.0, 100215.0, 100.0, 100.0]) {
        let mut value = -1.0;
        gl.get_nurbs_property(&nurbs, NurbsProperty::from_code(property).unwrap(), &mut value);
        assert_eq!(value, wanted);
    }
}

#[test]
fn a_mistake_calls_back_draws_nothing_and_leaves_the_renderer_usable() {
    const LINE: MapTarget = GL_MAP1_VERTEX_3;
    let bad_values: [Draw; 12] = [
        |gl, n| gl.nurbs_curve(n, 4, LINEAR, 3, SQUARE, 0, LINE),
        |gl, n| gl.nurbs_curve(n, 4, LINEAR, 3, SQUARE, 3, LINE),
        |gl, n| gl.nurbs_curve(n, i32::MAX, LINEAR, 3, SQUARE, 2, LINE),
        |gl, n| gl.nurbs_curve(n, 4, [0, 1, 0, 1], 3, SQUARE, 2, LINE),
        |gl, n| gl.nurbs_curve(n, 4, [0, 1, 1, 2], 3, SQUARE, 2, LINE),
        |gl, n| gl.nurbs_curve(n, 5, [0, 0, 0, 1, 1], 3, SQUARE, 2, LINE),
        |gl, n| gl.nurbs_curve(n, 4, LINEAR, -3, SQUARE, 2, LINE),
        |gl, n| gl.nurbs_curve(n, 4, LINEAR, i32::MAX, SQUARE, 2, LINE),
        |gl, n| gl.nurbs_curve(n, 4, LINEAR, 3, [f32::NAN; 6], 2, LINE),
        |gl, n| trimmed(gl, n, &[hole]),
        |gl, n| trimmed(gl, n, &[|gl, n| gl.pwl_curve(n, 4, BORDER, 2, GLU_MAP1_TRIM_2)]),
        |gl, n| trimmed(gl, n, &[border, |gl, n| gl.pwl_curve(n, 2, [0; 6], 3, GLU_MAP1_TRIM_3)]),
    ];
    let bad_orders: [Draw; 5] = [
        |gl, n| gl.end_surface(n),
        |gl, n| gl.begin_trim(n),
        hole,
        |gl, n| gl.nurbs_curve(n, 4, LINEAR, 3, SQUARE, 2, GL_MAP1_NORMAL),
        |gl, n| gl.with_primitive(GL_POINTS, |gl| square(gl, n)),
    ];
    let bad_target: [Draw; 1] = [|gl, n| gl.nurbs_surface(n, 4, LINEAR, 4, LINEAR, 6, 3, SQUARE, 2, 2, LINE)];
    let (mut gl, mut nurbs) = start();
    gl.nurbs_callback(&mut nurbs, GLU_ERROR, note);
    for (code, calls) in [
        (GL_INVALID_VALUE, &bad_values[..]),
        (GL_INVALID_OPERATION, &bad_orders),
        (GL_INVALID_ENUM, &bad_target),
    ] {
        for (index, call) in calls.iter().enumerate() {
            call(&mut gl, &mut nurbs);
            assert_eq!(
                (gl.get_error(), ERRORS.take(), take_count(&mut gl)),
                (code, vec![code], 0),
                "{index}"
            );
            square(&mut gl, &mut nurbs);
            assert_eq!(take_count(&mut gl), SIDE * SIDE, "{code} {index}");
        }
    }
}

#[test]
fn a_tiny_tolerance_stops_at_the_limit() {
    let (mut gl, mut nurbs) = start();
    gl.nurbs_property(&mut nurbs, GLU_SAMPLING_TOLERANCE, 1e-30);
    trimmed(&mut gl, &mut nurbs, &[border, hole]);
    let area = take_count(&mut gl) as f32 / (SIDE * SIDE) as f32;
    assert!((area - (1.0 - 0.09 * PI)).abs() < 0.001, "{area}");
}

#[test]
fn a_trace_names_the_surface() {
    let (mut gl, mut nurbs) = start();
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("surface.html");
    gl.with_trace(&path, |gl| square(gl, &mut nurbs)).unwrap();
    assert!(std::fs::read_to_string(path).unwrap().contains("\"nurbs_surface\""));
}

#[test]
fn a_quadric_calls_back_for_each_bad_argument() {
    let (mut gl, _) = start();
    let mut quadric = gl.new_quadric();
    gl.quadric_callback(&mut quadric, GLU_ERROR, note);
    gl.sphere(&quadric, 1, 8, 8);
    gl.cylinder(&quadric, 1, 1, 0, 8, 1);
    assert_eq!(ERRORS.take(), []);
    gl.sphere(&quadric, -1, 8, 8);
    gl.cylinder(&quadric, 1, 1, 1, 1, 1);
    gl.disk(&quadric, 2, 1, 8, 1);
    gl.partial_disk(&quadric, 0, 1, 8, 0, 0, 90);
    assert_eq!(ERRORS.take(), [GL_INVALID_VALUE; 4]);
}
