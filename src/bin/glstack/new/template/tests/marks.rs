use glstack::prelude::*;
use glstack::testing::{TestWindow, Tolerance, compare};
use model::Robot;

fn after(script: &str) -> glstack::Result<TestWindow<Robot>> {
    let mut window = TestWindow::new(model::window(), Robot::default())?;
    window.play(script)?;
    Ok(window)
}

#[test]
fn part_1_the_wrist_bends() -> glstack::Result<()> {
    let mut window = after("type wWWWWWWWWW")?;
    compare(&window.picture(), "tests/wrist.png", Tolerance::default())
}

#[test]
fn part_2_the_hand_closes_and_opens() -> glstack::Result<()> {
    let mut window = after("key g")?;
    compare(&window.picture(), "tests/grip.png", Tolerance::default())?;
    window.play("key g")?;
    assert!(window.picture() == after("")?.picture(), "a second g should open the hand again");
    Ok(())
}

#[test]
fn part_3_the_elbow_stops_at_its_limits() -> glstack::Result<()> {
    let mut window = after("type EEEEEEEEEE")?;
    compare(&window.picture(), "tests/limit.png", Tolerance::default())?;
    // From -120 degrees, 24 steps straighten it, and further ones do nothing.
    window.play(&"key e;".repeat(23))?;
    let nearly_straight = window.picture();
    window.play("key e e e E")?;
    assert!(window.picture() == nearly_straight, "the elbow should stop at 0 degrees");
    Ok(())
}

#[test]
fn r_still_resets_everything_and_nothing_is_amiss() -> glstack::Result<()> {
    let mut window = after(include_str!("../script.txt"))?;
    assert!(window.picture() == after("")?.picture(), "r should put every joint back");
    assert_eq!(window.gl().get_error(), GL_NO_ERROR);
    assert!(window.gl().warnings().is_empty());
    Ok(())
}
