//! Which callback hears of what, and the scripts that cause it.

use glstack::ErrorKind;
use glstack::prelude::*;

use crate::support::*;

#[test]
fn a_program_starts_and_ends_in_gluts_order() {
    let mut window = open(Diary::default());
    assert_eq!(window.app().lines, ["init", "reshape 300 200", "GLUT_VISIBLE"]);
    assert_eq!(hears(&mut window, "key q a"), ["key 'q' 0", "close"]);
    assert!(window.is_closed());
    assert!(hears(&mut window, "key a; wait 5").is_empty());
    assert_eq!(window.picture().pixel(0, 0), BLUE);
}

#[test]
fn a_closure_is_a_display_function() {
    let mut window = open(|gl: &mut Gl| {
        gl.color3(1, 0, 0);
        gl.rect(-1, -1, 1, 1);
    });
    window.play("resize 400 500").unwrap();
    assert_eq!(window.picture().pixel(399, 0), RED, "the default reshape sets the viewport");
}

#[test]
fn display_runs_only_when_it_is_asked_for() {
    let mut window = open(Diary::default());
    window.play("key a; click 5 5; wait 10; resize 300 200").unwrap();
    assert_eq!(window.app().displays, 1);
    window.gl().post_redisplay();
    window.gl().post_redisplay();
    window.step(5).unwrap();
    assert_eq!(window.app().displays, 2);
    assert_eq!(hears(&mut window, "resize 40 30"), ["reshape 40 30"]);
    assert_eq!((window.app().displays, window.gl().size()), (3, (40, 30)));
}

#[test]
fn what_an_input_callback_draws_stays() {
    let mut window = open(Diary::default());
    window.play("click 10 20; click 200 100; wait 3").unwrap();
    let picture = window.picture();
    assert_eq!([picture.pixel(10, 20), picture.pixel(200, 100), picture.pixel(100, 60)], [RED, RED, BLUE]);
}

#[test]
fn keys_are_gluts_characters() {
    let mut window = open(Diary::default());
    for (name, key, modifiers) in [
        ("a", 'a', 0),
        ("A", 'A', 1),
        ("shift+a", 'A', 1),
        ("Ctrl+c", '\x03', 2),
        ("alt++", '+', 4),
        ("é", 'é', 0),
        ("#", '#', 0),
        ("\";\"", ';', 0),
        (r#""\"""#, '"', 0),
        ("escape", '\x1b', 0),
        ("Enter", '\r', 0),
        ("Space", ' ', 0),
        ("Backspace", '\x08', 0),
        ("Delete", '\x7f', 0),
    ] {
        let expected = [format!("key {key:?} {modifiers}"), format!("up {key:?}")];
        assert_eq!(hears(&mut window, &format!("key {name}")), expected);
    }
    assert_eq!(hears(&mut window, "type a B").len(), 6);
    window.play("move 3 4").unwrap();
    assert_eq!(hears(&mut window, "key page_up"), ["GLUT_KEY_PAGE_UP 3 4", "up GLUT_KEY_PAGE_UP"]);
}

#[test]
fn repeats_can_be_ignored_and_a_release_needs_a_press() {
    let mut window = open(Diary::default());
    assert_eq!(hears(&mut window, "keydown w w; keyup w w"), ["key 'w' 0", "key 'w' 0", "up 'w'"]);
    window.gl().ignore_key_repeat(true);
    assert_eq!(hears(&mut window, "keydown w w; keyup w"), ["key 'w' 0", "up 'w'"]);
}

#[test]
fn motion_is_passive_unless_a_button_is_down() {
    let mut window = open(Diary::default());
    let heard = hears(
        &mut window,
        "press 1 2 middle; move -3 4; release -3 4 middle; move 5 6; move 5 6; move 300 0",
    );
    let (down, up) = ("GLUT_MIDDLE_BUTTON GLUT_DOWN 1 2", "GLUT_MIDDLE_BUTTON GLUT_UP -3 4");
    assert_eq!(heard, ["GLUT_ENTERED", "passive 1 2", down, "motion -3 4", up, "passive 5 6"]);

    let heard = hears(&mut window, "drag 0 0 80 16");
    assert_eq!((heard.len(), &*heard[2], &*heard[10]), (11, "motion 10 2", "GLUT_LEFT_BUTTON GLUT_UP 80 16"));
}

#[test]
fn the_wheel_is_two_buttons_by_default() {
    let heard = hears(&mut open(Diary::default()), "wheel 1; wheel -2");
    assert_eq!(heard[..2], ["GLUT_WHEEL_UP GLUT_DOWN 0 0", "GLUT_WHEEL_UP GLUT_UP 0 0"]);
    assert_eq!((heard.len(), &*heard[4]), (6, "GLUT_WHEEL_DOWN GLUT_DOWN 0 0"));
}

#[test]
fn a_script_may_come_from_any_editor() {
    let mut window = open(Diary::default());
    let plain = hears(&mut window, "key a; key b");
    assert_eq!(hears(&mut window, "\u{feff}# one; key x\r\n\r\n  KEY\ta ;;\r\nkey\u{a0}b;\r\n"), plain);
}

#[test]
fn a_mistyped_script_is_explained_and_none_of_it_is_played() {
    let mut window = open(Diary::default());
    window.app_mut().lines.clear();
    for (command, explanation) in [
        ("clik 1 2", "`clik` is not a command: use key,"),
        ("click 1", "the form is `click X Y [BUTTON]`"),
        ("click 1.5 2", "`1.5` is not a whole number"),
        ("click 1 2 rihgt", "`rihgt` is not a button"),
        ("key Lfet", "`Lfet` is not a key"),
        ("key ctrl+", "`ctrl+` is not a key"),
        ("wait -1", "from 0 to 1000000"),
        ("resize 0 10", "each side must be from 1 to 8192"),
        ("type \"abc", "not closed"),
    ] {
        let error = window.play(&format!("key a\n{command}")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!(error.to_string().starts_with(&format!("in `{command}`")), "{error}");
        assert!(error.to_string().contains(explanation), "{error}");
    }
    assert!(window.app().lines.is_empty());
}
