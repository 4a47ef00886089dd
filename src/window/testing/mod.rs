//! What [`crate::testing`] offers.

mod compare;
mod test_window;

pub use compare::{Tolerance, compare};
pub use test_window::TestWindow;
