//! Pop-up menus. One opened at (20, 20) has rows 22 pixels high, with middles at y = 35, 57 and 79.

use glstack::prelude::*;
use glstack::testing::TestWindow;

use crate::support::*;

/// What the menus' callbacks hear while a script plays.
fn picks(window: &mut TestWindow<Diary>, script: &str) -> Vec<String> {
    hears(window, script).into_iter().filter(|line| line.contains("menu")).collect()
}

#[test]
fn press_drag_release_picks() {
    let mut window = open(Diary::default());
    window.play("move 20 20").unwrap();
    assert_eq!(
        hears(&mut window, "drag 20 20 50 35 right"),
        ["GLUT_MENU_IN_USE", "GLUT_MENU_NOT_IN_USE", "menu 1"]
    );
    assert_eq!(picks(&mut window, "press 20 20 right; move 50 57; release 150 79 right"), ["submenu 2 of 1"]);
}

#[test]
fn click_click_picks_and_the_program_hears_neither_click() {
    let mut window = open(Diary::default());
    window.play("click 20 20 right").unwrap();
    assert_eq!(hears(&mut window, "click 50 57; click 150 57"), ["GLUT_MENU_NOT_IN_USE", "submenu 1 of 1"]);
}

#[test]
fn keys_steer_an_open_menu_and_the_program_hears_none() {
    let mut window = open(Diary::default());
    window.play("click 20 20 right").unwrap();
    let heard = hears(&mut window, "key q Down Down Right Left Enter Up Enter");
    assert_eq!(heard, ["GLUT_MENU_NOT_IN_USE", "submenu 2 of 1"]);
}

#[test]
fn a_menu_is_dismissed_without_a_trace() {
    let mut window = open(Diary::default());
    window.play("click 60 60").unwrap();
    let before = window.picture();
    for dismissal in ["key Escape", "click 290 190", "press 50 35; release 290 190"] {
        window.play("click 20 20 right; move 50 57").unwrap();
        assert_ne!(window.picture(), before);
        assert_eq!(window.gl().picture(), before, "the canvas is untouched");
        assert_eq!(hears(&mut window, dismissal), ["GLUT_MENU_NOT_IN_USE"]);
        assert_eq!(window.picture(), before);
    }
    assert_eq!((window.app().displays, window.gl().get_error()), (1, GL_NO_ERROR));
    assert!(window.gl().warnings().is_empty());
}

#[test]
fn a_menu_looks_the_same_whatever_the_programs_state() {
    let picture = |prepare: fn(&mut Gl)| {
        let mut window = open(Diary::default());
        prepare(window.gl());
        window.play("click 20 20 right; move 50 57").unwrap();
        window.picture()
    };
    let plain = picture(|_| {});
    let inked = (36..80).flat_map(|x| (26..44).map(move |y| (x, y)));
    assert!(inked.filter(|&(x, y)| plain.pixel(x, y).unwrap()[2] < 100).count() > 30, "the label is drawn");
    let troubled = picture(|gl| {
        gl.viewport(5, 5, 10, 10);
        gl.scissor(0, 0, 1, 1);
        for capability in [GL_LIGHTING, GL_DEPTH_TEST, GL_CULL_FACE, GL_SCISSOR_TEST, GL_FOG] {
            gl.enable(capability);
        }
        gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
        gl.color_mask(false, true, false, true);
        gl.pixel_store(GL_UNPACK_ROW_LENGTH, 99);
        gl.scale(3, 3, 3);
    });
    assert_eq!(troubled, plain);
}

#[test]
fn a_menu_in_a_corner_stays_inside_and_the_opening_click_picks_nothing() {
    let mut window = open(Diary::default());
    assert!(picks(&mut window, "press 295 180 right; release 293 181 right").is_empty());
    assert_eq!(picks(&mut window, "click 260 185"), ["menu 3"]);
    assert_eq!(picks(&mut window, "click 295 180 right; move 260 163; click 160 163"), ["submenu 1 of 1"]);
}

#[test]
fn a_menu_longer_than_the_window_scrolls() {
    let mut window = open(Diary::default());
    (4..=40).for_each(|value| window.gl().add_menu_entry(format!("Entry {value}"), value));
    assert_eq!(picks(&mut window, "click 20 20 right; key Up Enter"), ["menu 40"]);
    assert_eq!(picks(&mut window, "click 20 20 right; move 50 30; wheel -9; click 50 30"), ["menu 10"]);
    assert_eq!(
        picks(&mut window, "resize 1 1; click 0 0 right; key Down Down Right Enter"),
        ["submenu 1 of 1"]
    );
}

#[test]
fn a_label_matches_in_any_case_unless_that_is_ambiguous() {
    let mut window = open(Diary::default());
    for (label, value) in [("Rotate x", 4), ("Rotate X", 5), ("Größe", 6), ("Clear", 7)] {
        window.gl().add_menu_entry(label, value);
    }
    assert_eq!(
        hears(&mut window, "menu COLOR > dark BLUE; menu Rotate X; menu Rotate x; menu GRÖSSE; menu clear"),
        ["submenu 2 of 1", "menu 5", "menu 4", "menu 6", "menu 1"]
    );
    let error = window.play("menu rotate x").unwrap_err().to_string();
    assert!(error.contains(r#"could be "Rotate X" or "Rotate x""#), "{error}");
}

#[test]
fn a_script_picks_by_label() {
    let mut window = open(Diary::default());
    assert_eq!(
        hears(&mut window, r#"menu Color > Dark blue; menu "a > b; c""#),
        ["submenu 2 of 1", "menu 3"]
    );
    for (script, explanation) in [
        ("menu Colour > Red", r#"no menu item "Colour": there is "Clear", "Color""#),
        ("menu Color", r#"one of its items: there is "Red", "Dark blue""#),
        ("menu Clear > All", "is an entry, not a submenu"),
    ] {
        let error = window.play(script).unwrap_err().to_string();
        assert!(error.contains(explanation), "{error}");
    }
}

#[test]
fn items_can_be_changed_and_removed() {
    let mut window = open(Diary::default());
    let gl = window.gl();
    gl.change_to_menu_entry(2, "Plain", 7);
    gl.change_to_sub_menu(3, "More", 1);
    gl.remove_menu_item(1);
    assert_eq!(gl.get(GLUT_MENU_NUM_ITEMS), 2);
    gl.set_menu(1);
    gl.add_menu_entry("Green", 3);
    assert_eq!(picks(&mut window, "drag 20 20 50 35 right; menu More > Green"), ["menu 7", "submenu 3 of 1"]);
}

#[test]
fn a_button_without_a_menu_goes_to_the_program() {
    let changes: [fn(&mut Gl); 2] =
        [|gl| gl.detach_menu(GLUT_RIGHT_BUTTON), |gl| gl.destroy_menu(gl.get_menu())];
    for change in changes {
        let mut window = open(Diary::default());
        change(window.gl());
        assert_eq!(hears(&mut window, "press 0 0 right").last().unwrap(), "GLUT_RIGHT_BUTTON GLUT_DOWN 0 0");
    }
}

#[test]
fn a_menu_destroyed_while_open_calls_nothing() {
    let mut window = open(Diary::default());
    window.play("click 20 20 right").unwrap();
    window.gl().destroy_menu(2);
    assert_eq!(hears(&mut window, "click 50 35"), ["GLUT_MENU_NOT_IN_USE"]);
}

#[test]
fn bad_menu_calls_are_errors() {
    let mut window = open(Diary::default());
    let gl = window.gl();
    let mut fails = |call: fn(&mut Gl), error| {
        call(gl);
        assert_eq!(gl.get_error(), error);
    };
    fails(|gl| gl.set_menu(9), GL_INVALID_VALUE);
    fails(|gl| gl.add_sub_menu("Gone", 0), GL_INVALID_VALUE);
    fails(|gl| gl.remove_menu_item(0), GL_INVALID_VALUE);
    fails(|gl| gl.change_to_menu_entry(4, "Past the end", 1), GL_INVALID_VALUE);
    fails(|gl| gl.attach_menu(GLUT_WHEEL_UP), GL_INVALID_ENUM);
    fails(|gl| gl.destroy_menu(2), GL_NO_ERROR);
    fails(|gl| gl.add_menu_entry("Orphan", 1), GL_INVALID_OPERATION);
}
