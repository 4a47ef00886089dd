//! The camera that looks on from outside.

use cgmath::{
    Deg, EuclideanSpace, InnerSpace, Matrix as _, Matrix3, MetricSpace, Point3, SquareMatrix, Transform,
    Vector3, vec3,
};

use super::sight::{Matrix, Seen, Sight, Spot, point, seen};
use crate::base::math::matrix::widened;
use crate::explain::inspect::Scene;

const FIELD_OF_VIEW: f64 = 32.0;

pub(super) struct Orbit {
    /// From the world to a stage on which y is up, the program's camera looks roughly along −z, and what is
    /// worth seeing fills the unit sphere.
    to_stage: Matrix,
    /// That sphere in the world.
    pub center: Point3<f64>,
    pub radius: f64,
    target: Vector3<f64>,
    /// About y and then x, in degrees.
    angles: [f64; 2],
    distance: f64,
}

impl Orbit {
    /// One that shows the drawings, the eye and the lamps, and the far plane too if that is near or wanted.
    pub fn fitted(sight: &Sight<'_>, scene: &Scene, whole_frustum: bool) -> Self {
        let is_flat = sight.flat_depth(scene).is_some();
        let turn = orientation(sight, is_flat);
        let mut points = worth_seeing(sight, scene);
        let (_, radius) = sphere_around(&points, turn);
        let ends = [-1.0, 1.0].into_iter().filter_map(|depth| sight.section(depth));
        let ends: Vec<_> = points.iter().copied().chain(ends.flatten().filter_map(point)).collect();
        if whole_frustum || sphere_around(&ends, turn).1 < 2.0 * radius {
            points = ends;
        }
        let (middle, radius) = sphere_around(&points, turn);
        let to_stage = Matrix::from_scale(1.0 / radius) * Matrix::from_translation(-middle.to_vec()) * turn;
        let back = to_stage.invert().unwrap_or(Matrix::identity());
        Self {
            to_stage,
            center: back.transform_point(Point3::origin()),
            radius: back.y.magnitude(),
            target: vec3(0.0, 0.0, 0.0),
            angles: if is_flat { [24.0, 12.0] } else { [62.0, 20.0] },
            distance: 3.4,
        }
    }

    fn rotation(&self) -> Matrix3<f64> {
        Matrix3::from_angle_x(Deg(self.angles[1])) * Matrix3::from_angle_y(Deg(-self.angles[0]))
    }

    /// From the world to clip coordinates, in a view of this size. There is no far plane.
    pub fn matrix(&self, [width, height]: [f32; 2]) -> Matrix {
        let zoom = f64::from(width.min(height)) / (FIELD_OF_VIEW / 2.0).to_radians().tan();
        let [x, y, near] = [zoom / f64::from(width), zoom / f64::from(height), self.distance / 20.0];
        let lens = Matrix::from([
            [x, 0.0, 0.0, 0.0],
            [0.0, y, 0.0, 0.0],
            [0.0, 0.0, -0.99999, -1.0],
            [0.0, 0.0, -2.0 * near, 0.0],
        ]);
        lens * Matrix::from_translation(vec3(0.0, 0.0, -self.distance))
            * Matrix::from(self.rotation())
            * Matrix::from_translation(-self.target)
            * self.to_stage
    }

    /// A length in the world, along this direction, that looks the same at any zoom.
    pub fn arm(&self, direction: Vector3<f64>, share: f64) -> Vector3<f64> {
        let length = self.to_stage.transform_vector(direction).magnitude();
        if length.is_normal() { direction * (share * self.distance / length) } else { vec3(0.0, 0.0, 0.0) }
    }

    /// These take a drag, in pixels.
    pub fn turn(&mut self, [across, down]: [f32; 2]) {
        self.angles = [
            self.angles[0] - 0.4 * f64::from(across),
            (self.angles[1] + 0.4 * f64::from(down)).clamp(-89.0, 89.0),
        ];
    }

    pub fn pan(&mut self, [across, down]: [f32; 2], side: f32) {
        let pixel = 2.0 * self.distance * (FIELD_OF_VIEW / 2.0).to_radians().tan() / f64::from(side);
        self.target += self.rotation().transpose() * vec3(-across, down, 0.0).map(f64::from) * pixel;
    }

    pub fn zoom(&mut self, notches: i32) {
        self.distance = (self.distance * 0.85_f64.powi(notches)).clamp(1e-4, 1e5);
    }
}

/// Turns the world so that it lies as in the program's picture, mirrored if that is. A flat one is also
/// stretched as there. Any other is kept level, about whichever of its axes is most nearly up.
fn orientation(sight: &Sight<'_>, is_flat: bool) -> Matrix {
    let turned = || {
        let [corner, right, _, top] = sight.section(-1.0)?.map(point);
        let (right, up, back) = (right? - corner?, top? - corner?, sight.middle(-1.0)? - sight.middle(0.0)?);
        let columns = if is_flat {
            let [.., width, height] = sight.camera.viewport.map(|side| f64::from(side.max(1)));
            Matrix3::from_cols(right / width, up / height, back / (0.25 * width.min(height)))
        } else {
            let axes = [Vector3::unit_x(), Vector3::unit_y(), Vector3::unit_z()]
                .into_iter()
                .flat_map(|axis| [axis, -axis]);
            let level = axes.max_by(|a, b| a.dot(up).total_cmp(&b.dot(up)))?;
            let right = (right - right.project_on(level)).normalize();
            Matrix3::from_cols(right, level, right.cross(level) * right.cross(up).dot(back).signum())
        };
        columns.invert().filter(Matrix3::is_finite)
    };
    turned().map_or(Matrix::identity(), Matrix::from)
}

fn worth_seeing(sight: &Sight<'_>, scene: &Scene) -> Vec<Point3<f64>> {
    let (eye, identity) = (sight.eye(), Matrix::identity());
    // A floor or a sky goes on far past the rest, and out of the view.
    let boxes: Vec<_> = sight
        .items(scene)
        .filter_map(|item| Some((seen(item), extremes(sight.points_of(item), identity)?)))
        .collect();
    let corners = |is_wanted: &dyn Fn(Seen, f64) -> bool| -> Vec<_> {
        boxes
            .iter()
            .filter(|(seen, [least, most])| is_wanted(*seen, least.distance(*most)))
            .flat_map(|(_, ends)| *ends)
            .collect()
    };
    let core = corners(&|seen, _| seen == Seen::Wholly);
    let largest = if core.is_empty() { f64::INFINITY } else { 4.0 * sphere_around(&core, identity).1 };
    let mut points = corners(&|seen, size| seen != Seen::Partly && size <= largest);
    if points.is_empty() {
        points = corners(&|_, _| true);
    }
    let (middle, radius) = sphere_around(&points, identity);
    let clip = widened(&(sight.camera.lens * sight.camera.view)) * middle.to_homogeneous();
    let depth = if clip.w > 0.0 { (clip.z / clip.w).clamp(-1.0, 1.0) } else { -1.0 };
    // With the drawings behind the eye, as much of the view is shown in front of it.
    let ahead = sight
        .middle(0.0)
        .filter(|_| clip.w <= 0.0)
        .map(|ahead| eye + (ahead - eye).normalize_to(middle.distance(eye)));
    let lamps =
        sight.camera.lights.iter().filter_map(|(_, light, _)| {
            point(sight.eye_to_world * Spot::from(light.position.map(f64::from)))
        });
    points.extend(lamps.filter(|lamp| lamp.distance(middle) < 4.0 * radius.max(middle.distance(eye))));
    points.extend(sight.section(depth).into_iter().flatten().filter_map(point).chain([eye]).chain(ahead));
    points
}

/// The corners of the box around some points, after `turn`.
fn extremes(points: impl Iterator<Item = Point3<f64>>, turn: Matrix) -> Option<[Point3<f64>; 2]> {
    let boxes = points.map(|at| [turn.transform_point(at); 2]);
    boxes.reduce(|[least, most], [at, _]| [least.zip(at, f64::min), most.zip(at, f64::max)])
}

fn sphere_around(points: &[Point3<f64>], turn: Matrix) -> (Point3<f64>, f64) {
    let middle =
        extremes(points.iter().copied(), turn).map_or(Point3::origin(), |[least, most]| least.midpoint(most));
    let radius = points.iter().map(|&at| turn.transform_point(at).distance(middle)).fold(0.0, f64::max);
    (middle, if radius.is_normal() { radius } else { 1.0 })
}
