use arm::Arm;
use glstack::prelude::*;
use glstack::testing::{TestWindow, Tolerance, compare};

fn arm() -> glstack::Result<TestWindow<Arm>> {
    TestWindow::new(Window::new("arm").size(400, 400), Arm::default())
}

#[test]
fn the_elbow_bends() -> glstack::Result<()> {
    let mut window = arm()?;
    window.play("key e e e")?;
    compare(&window.picture(), "tests/bent.png", Tolerance::default())
}

#[test]
fn it_waves_without_a_mistake() -> glstack::Result<()> {
    let mut window = arm()?;
    let at_rest = window.picture();
    window.play("key Space; wait 20")?;
    assert_ne!(window.picture(), at_rest);
    assert_eq!(window.gl().get_error(), GL_NO_ERROR);
    assert!(window.gl().warnings().is_empty());
    Ok(())
}
