//! Blending two values.

use cgmath::{InnerSpace, Point2, Point3, Quaternion, Vector2, Vector3, Vector4};

/// A value that can be blended with another, and so keyframed: a float, a cgmath point, vector or
/// quaternion, or an array or a pair of these. Implement it for a type of your own by blending each field.
///
/// ```
/// # use glstack::animation::Lerp;
/// let (red, blue) = ([1.0, 0.0, 0.0], [0.0, 0.0, 1.0]);
/// assert_eq!(Lerp::lerp(&red, &blue, 0.25), [0.75, 0.0, 0.25]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be blended",
    note = "there is nothing between two integers: write `90.0` for `90`"
)]
pub trait Lerp: Clone {
    /// `(1 − t) a + t b`. A `t` outside 0 to 1 carries on past the ends, which splines rely on.
    fn lerp(a: &Self, b: &Self, t: f32) -> Self;
}

// Each half is measured from its own end, so that the ends are exact and equal values stay still.
macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Lerp for $float {
            fn lerp(a: &Self, b: &Self, t: f32) -> Self {
                let t = Self::from(t);
                if t < 0.5 { a + (b - a) * t } else { b - (b - a) * (1.0 - t) }
            }
        }
    )*};
}

floats!(f32 f64);

macro_rules! vectors {
    ($($vector:ident [$($field:ident)*])*) => {$(
        impl<T: Lerp> Lerp for $vector<T> {
            fn lerp(a: &Self, b: &Self, t: f32) -> Self {
                Self { $($field: T::lerp(&a.$field, &b.$field, t)),* }
            }
        }
    )*};
}

vectors!(Point2 [x y] Point3 [x y z] Vector2 [x y] Vector3 [x y z] Vector4 [x y z w]);

impl<T: Lerp, const N: usize> Lerp for [T; N] {
    fn lerp(a: &Self, b: &Self, t: f32) -> Self {
        std::array::from_fn(|i| T::lerp(&a[i], &b[i], t))
    }
}

impl<A: Lerp, B: Lerp> Lerp for (A, B) {
    fn lerp(a: &Self, b: &Self, t: f32) -> Self {
        (A::lerp(&a.0, &b.0, t), B::lerp(&a.1, &b.1, t))
    }
}

/// Unit quaternions turn at constant speed, the short way round:
/// `(sin((1 − t) Ω) a + sin(t Ω) b) / sin Ω`, where `cos Ω = a · b`.
impl Lerp for Quaternion<f32> {
    // cgmath's `slerp` changes to a chord for nearby rotations, which is wrong far past the ends.
    fn lerp(&a: &Self, &b: &Self, t: f32) -> Self {
        let b = if a.dot(b) < 0.0 { -b } else { b };
        let angle = 2.0 * (a - b).magnitude().atan2((a + b).magnitude());
        if angle == 0.0 {
            return a;
        }
        (a * ((1.0 - t) * angle).sin() + b * (t * angle).sin()).normalize()
    }
}
