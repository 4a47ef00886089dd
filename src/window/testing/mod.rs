//! What [`crate::testing`] offers.

mod compare;
mod test_window;

pub use compare::{Difference, Tolerance, compare, difference};
pub use test_window::TestWindow;
