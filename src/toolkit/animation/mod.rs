//! Values that change with time.
//!
//! Everything here is a function of the time, with no state to step. So an animation runs at the same speed
//! at any frame rate, and can be paused, scrubbed or run backwards.
//!
//! [`Keyframes`] fill in between the values that you give:
//!
//! ```
//! use glstack::animation::{Interpolation, Keyframes, Repeat};
//!
//! let elbow = Keyframes::new([(0.0, 10.0), (0.5, 90.0)])?
//!     .interpolation(Interpolation::Ease)
//!     .repeat(Repeat::BackAndForth);
//! assert_eq!(elbow.at(0.75), 50.0); // gl.rotate(elbow.at(seconds), 0, 0, 1)
//! # Ok::<(), glstack::Error>(())
//! ```
//!
//! A [`Track`](crate::curves::Track) carries an object or the camera along a curve at constant speed. Its
//! distance can be keyframed too, for a train that starts and stops.
//!
//! ```
//! use glstack::cgmath::{assert_abs_diff_eq, point3};
//! use glstack::curves::{PiecewiseBezier, Track};
//!
//! let track = Track::new(PiecewiseBezier::polygon([[0, 0, 0], [9, 0, 0], [9, 0, 1], [0, 0, 1]])?)?;
//! let (speed, seconds) = (2.0, 11.5);
//! let frame = track.frame(speed * seconds);
//! // For an object, gl.mult_matrix(frame.matrix()). For the camera, gl.load_matrix(frame.view_matrix()).
//! assert_abs_diff_eq!(frame.position(), point3(3.0, 0.0, 0.0), epsilon = 1e-5); // on its second lap
//! # Ok::<(), glstack::Error>(())
//! ```

mod keyframes;
mod lerp;

pub use keyframes::{Interpolation, Keyframes, Repeat};
pub use lerp::Lerp;
