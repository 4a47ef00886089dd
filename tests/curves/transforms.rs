//! Transforms against the matrices as textbooks print them.

use glstack::cgmath::{self, *};
use glstack::math::transform::*;
use proptest::prelude::*;

use crate::support::*;

fn rows<const N: usize, M: From<[[f32; N]; N]>>(rows: [[f32; N]; N]) -> M {
    std::array::from_fn(|column| rows.map(|row| row[column])).into()
}

#[test]
fn the_plane_s_matrices_are_the_textbook_s() {
    let (s, c) = 25f32.to_radians().sin_cos();
    assert_eq!(translation_2d(3, 4), rows([[1., 0., 3.], [0., 1., 4.], [0., 0., 1.]]));
    assert_eq!(scaling_2d(3, 4), rows([[3., 0., 0.], [0., 4., 0.], [0., 0., 1.]]));
    assert_eq!(shear_2d(3, 4), rows([[1., 3., 0.], [4., 1., 0.], [0., 0., 1.]]));
    assert_abs_diff_eq!(rotation_2d(25), rows([[c, -s, 0.], [s, c, 0.], [0., 0., 1.]]));
    let to_frame = rows([[c, s, -(2. * c + 3. * s)], [-s, c, -(3. * c - 2. * s)], [0., 0., 1.]]);
    assert_abs_diff_eq!(world_to_frame_2d([2, 3], [c, s], [-s, c]).unwrap(), to_frame, epsilon = 1e-6);
}

#[test]
fn space_s_matrices_are_the_textbook_s() {
    let ((s, c), last) = (25f32.to_radians().sin_cos(), [0., 0., 0., 1.]);
    assert_eq!(translation(2, 3, 4), rows([[1., 0., 0., 2.], [0., 1., 0., 3.], [0., 0., 1., 4.], last]));
    assert_eq!(scaling(2, 3, 4), rows([[2., 0., 0., 0.], [0., 3., 0., 0.], [0., 0., 4., 0.], last]));
    assert_eq!(shear(2, 3, 4, 5, 6, 7), rows([[1., 2., 3., 0.], [4., 1., 5., 0.], [6., 7., 1., 0.], last]));
    assert_abs_diff_eq!(
        rotation(25, 1, 0, 0),
        rows([[1., 0., 0., 0.], [0., c, -s, 0.], [0., s, c, 0.], last])
    );
    assert_abs_diff_eq!(
        rotation(25, 0, 1, 0),
        rows([[c, 0., s, 0.], [0., 1., 0., 0.], [-s, 0., c, 0.], last])
    );
    assert_abs_diff_eq!(
        rotation(25, 0, 0, 1),
        rows([[c, -s, 0., 0.], [s, c, 0., 0.], [0., 0., 1., 0.], last])
    );
    let pinhole = rows([[5., 0., 0., 0.], [0., 5., 0., 0.], [0., 0., 5., 0.], [0., 0., 1., 0.]]);
    assert_eq!(simple_perspective(5), pinhole);
    let viewport = rows([[320., 0., 0., 330.], [0., 240., 0., 260.], [0., 0., 0.5, 0.5], last]);
    assert_eq!(viewport_map(10, 20, 640, 480), viewport);
}

#[test]
fn what_has_no_solution_is_refused() {
    let triangle = [[0, 0], [1, 0], [0, 1]];
    assert_refused(affine_from_points_2d([[0.1, 0.3], [0.2, 0.6], [0.3, 0.9]], triangle), "one line");
    assert_refused(affine_from_points_2d([[1, 1]; 3], triangle), "one line");
    assert_refused(affine_from_points_2d(triangle, [[f32::NAN; 2]; 3]), "finite");
    assert_refused(world_to_frame([0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]), "one plane");
    assert_refused(world_to_frame_2d([0, 0], [0, 0], [0, 1]), "parallel");
    assert_refused(rotation_as_shears_2d(-180), "half turn");
    assert_refused(rotation_as_shears_2d(f32::NAN), "finite");
}

/// The points are on one line as written, and off it only by the rounding of their large coordinates.
#[test]
fn a_line_far_from_the_origin_is_still_a_line() {
    let line = [[100.1, 200.3], [100.2, 200.6], [100.3, 200.9]];
    assert_refused(affine_from_points_2d(line, [[0, 0], [1, 0], [0, 1]]), "one line");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_rotation_about_a_line_agrees_with_quaternions(degrees in -720f32..720.0, [pivot, axis, p] in [point(), point(), point()]) {
        let turn = Quaternion::from_axis_angle(Vector3::from(axis).normalize(), cgmath::Deg(degrees));
        let expected = Point3::from(pivot) + turn * (Point3::from(p) - Point3::from(pivot));
        assert_near(rotation_about(degrees, pivot, axis).transform_point(p.into()), expected, 1e-4);
    }

    #[test]
    fn three_shears_make_a_rotation(degrees in -170f32..170.0) {
        let [a, b, c] = rotation_as_shears_2d(degrees).unwrap();
        assert_eq!([a, b, c], [shear_2d(a.y.x, 0), shear_2d(0, b.x.y), shear_2d(c.y.x, 0)]);
        assert_abs_diff_eq!(a * b * c, Matrix3::from_angle_z(cgmath::Deg(degrees)), epsilon = 1e-5);
    }

    #[test]
    fn three_pairs_of_points_recover_their_map([x, y, k] in point(), degrees in 0f32..360.0) {
        let map = translation_2d(x, y) * rotation_about_2d(degrees, [1, 2]) * shear_2d(k, 0) * scaling_2d(2, k);
        let from = [point2(1.0, 1.0), point2(4.0, 2.0), point2(-1.0, 3.0)];
        let found = affine_from_points_2d(from, from.map(|p| map.transform_point(p))).unwrap();
        assert_abs_diff_eq!(found, map, epsilon = 1e-4);
    }

    #[test]
    fn a_change_of_frame_is_a_camera_s([eye, ahead] in [point(), point()]) {
        let w = -Vector3::from(ahead).normalize();
        let u = Vector3::unit_y().cross(w).normalize();
        let view = Matrix4::look_to_rh(eye.into(), ahead.into(), Vector3::unit_y());
        assert_abs_diff_eq!(world_to_frame(eye, u, w.cross(u), w).unwrap(), view, epsilon = 1e-5);
    }
}
