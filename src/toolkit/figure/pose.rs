//! Settings for several knobs at once.

use std::collections::BTreeMap;

use crate::base::args::Number;
use crate::toolkit::animation::Lerp;

/// Values for some or all of a figure's joints, by name. Poses blend joint by joint, so they can be
/// keyframed. A joint that only one of two poses names keeps its value from that one.
///
/// ```
/// # use glstack::{animation::Keyframes, figure::Pose};
/// let stand = Pose::from([("hip", 0), ("knee", 0)]);
/// let squat = Pose::from([("hip", -80), ("knee", 120)]);
/// let sinking = Keyframes::new([(0, stand), (2, squat)])?;
/// assert_eq!(sinking.at(0.5).get("knee"), Some(30.0)); // figure.set_pose(&mut scene, &sinking.at(seconds))
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pose(BTreeMap<String, f32>);

impl Pose {
    /// A pose that names no joint.
    pub fn new() -> Self {
        Self::default()
    }

    /// The value for this joint, if the pose names it.
    pub fn get(&self, name: &str) -> Option<f32> {
        self.0.get(name).copied()
    }

    /// Gives a joint a value, in place of any it had.
    pub fn set(&mut self, name: impl Into<String>, value: impl Number) {
        self.0.insert(name.into(), value.into_f32());
    }

    /// The names and values, sorted by name.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, f32)> {
        self.0.iter().map(|(name, &value)| (name.as_str(), value))
    }
}

impl<S: Into<String>, T: Number> FromIterator<(S, T)> for Pose {
    fn from_iter<I: IntoIterator<Item = (S, T)>>(values: I) -> Self {
        Self(values.into_iter().map(|(name, value)| (name.into(), value.into_f32())).collect())
    }
}

impl<S: Into<String>, T: Number, const N: usize> From<[(S, T); N]> for Pose {
    fn from(values: [(S, T); N]) -> Self {
        values.into_iter().collect()
    }
}

impl Lerp for Pose {
    fn lerp(a: &Self, b: &Self, t: f32) -> Self {
        let mut blend = a.clone();
        for (name, to) in b.iter() {
            blend.set(name, a.get(name).map_or(to, |from| f32::lerp(&from, &to, t)));
        }
        blend
    }
}
