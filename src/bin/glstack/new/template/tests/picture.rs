use glstack::testing::{TestWindow, Tolerance, compare};
use model::Robot;

/// When you change the model on purpose, this fails and leaves `tests/posed.actual.png`.
/// Look at that picture, and if it is right, rename it `posed.png`.
#[test]
fn the_keys_pose_the_arm() -> glstack::Result<()> {
    let mut window = TestWindow::new(model::window(), Robot::default())?;
    window.play("key b b b S S e e e Left")?;
    assert!(window.gl().warnings().is_empty());
    compare(&window.picture(), "tests/posed.png", Tolerance::default())
}
