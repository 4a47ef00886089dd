//! A program's camera as a thing in its world, and what it sees of each drawing.

use cgmath::{EuclideanSpace, Matrix4, Point3, SquareMatrix, Vector4, vec4};

use crate::base::math::bounds::BoundingBox;
use crate::base::math::matrix::widened;
use crate::explain::inspect::{Camera, Item, Role, Scene};

pub(super) type Matrix = Matrix4<f64>;
/// In homogeneous coordinates, since a far plane or a sun may be at infinity.
pub(super) type Spot = Vector4<f64>;

fn inverse(matrix: Matrix) -> Option<Matrix> {
    matrix.invert().filter(Matrix::is_finite)
}

/// Where a drawing is with respect to the view volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Seen {
    Wholly,
    Partly,
    /// With the reason, in words.
    Not(&'static str),
}

pub(super) fn corners(bounds: BoundingBox) -> [Spot; 8] {
    let ends = [bounds.min(), bounds.max()].map(|end| end.map(f64::from));
    std::array::from_fn(|i| vec4(ends[i & 1].x, ends[i >> 1 & 1].y, ends[i >> 2].z, 1.0))
}

/// It goes by the drawing's box, so `Partly` may be said of what just misses a corner of the volume.
pub(super) fn seen(item: &Item) -> Seen {
    let to_clip = widened(&item.place.projection) * widened(&item.place.modelview);
    if !to_clip.is_finite() {
        return Seen::Not("under a matrix with NaN or infinity in it");
    }
    let Some(bounds) = item.place.bounds else { return Seen::Partly };
    let clips = corners(bounds).map(|corner| to_clip * corner);
    type IsOut = fn(&Spot) -> bool;
    let ways: [(IsOut, _); 7] = [
        (|at| at.w <= 0.0, "behind the eye"),
        (|at| at.z < -at.w, "nearer than the near plane"),
        (|at| at.z > at.w, "beyond the far plane"),
        (|at| at.x < -at.w, "to the left of the view"),
        (|at| at.x > at.w, "to the right of the view"),
        (|at| at.y < -at.w, "below the view"),
        (|at| at.y > at.w, "above the view"),
    ];
    match ways.iter().find(|(is_out, _)| clips.iter().all(is_out)) {
        Some((_, why)) => Seen::Not(why),
        None if ways.iter().any(|(is_out, _)| clips.iter().any(is_out)) => Seen::Partly,
        None => Seen::Wholly,
    }
}

pub(super) struct Sight<'a> {
    pub camera: &'a Camera,
    pub number: usize,
    pub eye_to_world: Matrix,
    /// `None` if the camera flattens everything.
    pub clip_to_world: Option<Matrix>,
}

impl<'a> Sight<'a> {
    pub fn new(scene: &'a Scene, number: usize) -> Option<Self> {
        let camera = scene.cameras.get(number)?;
        let eye_to_world = inverse(widened(&camera.view));
        let clip_to_world = eye_to_world.zip(inverse(widened(&camera.lens))).map(|(view, lens)| view * lens);
        Some(Self { camera, number, eye_to_world: eye_to_world.unwrap_or(Matrix::identity()), clip_to_world })
    }

    pub fn items(&self, scene: &'a Scene) -> impl Iterator<Item = &'a Item> + Clone + use<'a> {
        let number = Some(self.number);
        scene.items.iter().filter(move |item| item.place.camera == number && item.place.role == Role::Model)
    }

    /// From a drawing's eye coordinates. Transforms that came after the lens on its stack move it too.
    pub fn to_world(&self, item: &Item) -> Matrix {
        let projection =
            if let Role::Mark(projection) = item.place.role { projection } else { item.place.projection };
        let moved = self.clip_to_world.filter(|_| projection != self.camera.lens);
        moved.map_or(self.eye_to_world, |from_clip| from_clip * widened(&projection))
    }

    /// The corners of a drawing's box in the world, where those are points.
    pub fn points_of(&self, item: &Item) -> impl Iterator<Item = Point3<f64>> + use<> {
        let to_world = self.to_world(item) * widened(&item.place.modelview);
        item.place.bounds.into_iter().flat_map(corners).filter_map(move |corner| point(to_world * corner))
    }

    /// The corners of the view volume's section at this depth, from −1 to 1.
    pub fn section(&self, depth: f64) -> Option<[Spot; 4]> {
        let from_clip = self.clip_to_world?;
        Some(
            [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
                .map(|[x, y]| from_clip * vec4(x, y, depth, 1.0)),
        )
    }

    /// The point on the view's axis at this depth.
    pub fn middle(&self, depth: f64) -> Option<Point3<f64>> {
        point(self.clip_to_world? * vec4(0.0, 0.0, depth, 1.0))
    }

    pub fn is_perspective(&self) -> bool {
        let lens = self.camera.lens;
        [lens.x.w, lens.y.w, lens.z.w] != [0.0; 3]
    }

    /// Under a parallel projection it is where `look_at` put it.
    pub fn eye(&self) -> Point3<f64> {
        let apex =
            self.clip_to_world.filter(|_| self.is_perspective()).and_then(|from_clip| point(from_clip.z));
        apex.or_else(|| point(self.eye_to_world.w)).unwrap_or(Point3::origin())
    }

    /// The one depth that everything has, as in a 2D program.
    pub fn flat_depth(&self, scene: &Scene) -> Option<f64> {
        let to_clip = widened(&self.camera.lens) * widened(&self.camera.view);
        let mut depths = self
            .items(scene)
            .flat_map(|item| self.points_of(item))
            .map(|at| (to_clip * at.to_homogeneous()).z);
        let first = depths.next().filter(|_| !self.is_perspective())?;
        depths.all(|depth| (depth - first).abs() < 1e-7).then_some(first)
    }
}

pub(super) fn point(spot: Spot) -> Option<Point3<f64>> {
    Some(Point3::from_homogeneous(spot)).filter(|at| (at.x + at.y + at.z).abs() < 1e15)
}
