//! The `GLSTACK_*` variables, each tried on a whole process.

use glstack::prelude::*;

use crate::support::*;

fn diary() -> glstack::Result<()> {
    Window::new("diary").size(100, 80).run(Diary::default())
}

/// Its red level is the number of the frame, counted from 0.
fn fade() -> glstack::Result<()> {
    Window::new("fade").size(8, 8).run(|gl: &mut Gl| {
        gl.clear_color(gl.elapsed_seconds() * 60.0 / 255.0, 0, 0, 1);
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.post_redisplay();
    })
}

#[test]
fn the_screenshot_is_of_the_last_frame() {
    let child = Child::new("environment::the_screenshot_is_of_the_last_frame", fade);
    for (frames, input, last) in [("", "", 0), ("30", "wait 5", 29), ("2", "wait 5; key a", 7)] {
        let variables =
            [("GLSTACK_SCREENSHOT", "out.PNG"), ("GLSTACK_FRAMES", frames), ("GLSTACK_INPUT", input)];
        assert_eq!(child.run(&variables), (true, String::new()));
        assert_eq!(child.picture("out.PNG").pixel(4, 4), Some([last, 0, 0, 255]));
    }
}

#[cfg(feature = "gif")]
#[test]
fn a_recording_does_not_move_the_screenshot() {
    let child = Child::new("environment::a_recording_does_not_move_the_screenshot", fade);
    for (frames, input, last, recorded) in
        [("", "", 0, 120), ("", "wait 5", 5, 120), ("30", "wait 5", 29, 30)]
    {
        let (succeeded, said) = child.run(&[
            ("GLSTACK_SCREENSHOT", "out.png"),
            ("GLSTACK_RECORD", "out.gif"),
            ("GLSTACK_FRAMES", frames),
            ("GLSTACK_INPUT", input),
        ]);
        assert!(succeeded && said.contains(&format!("saved {recorded} frames")), "{said}");
        assert_eq!(child.picture("out.png").pixel(4, 4), Some([last, 0, 0, 255]));
    }
}

#[test]
fn checkpoints_are_saved_beside_the_screenshot_and_take_no_frame() {
    let child =
        Child::new("environment::checkpoints_are_saved_beside_the_screenshot_and_take_no_frame", fade);
    std::fs::create_dir(child.folder.join("dir")).unwrap();
    let script = "checkpoint start; wait 3; checkpoint A_b-2; checkpoint start; wait 4";
    let outcome = child.run(&[("GLSTACK_SCREENSHOT", "dir/out.png"), ("GLSTACK_INPUT", script)]);
    assert_eq!(outcome, (true, String::new()));
    for (name, frame) in [("out-1-start", 0), ("out-2-A_b-2", 3), ("out-3-start", 3), ("out", 7)] {
        assert_eq!(child.picture(&format!("dir/{name}.png")).pixel(4, 4), Some([frame, 0, 0, 255]));
    }
    assert_eq!(std::fs::read_dir(child.folder.join("dir")).unwrap().count(), 4);
}

#[test]
fn a_run_that_ends_early_still_leaves_its_picture() {
    let child = Child::new("environment::a_run_that_ends_early_still_leaves_its_picture", diary);
    let (succeeded, _) =
        child.run(&[("GLSTACK_SCREENSHOT", "quit.png"), ("GLSTACK_INPUT", "click 9 9; key q")]);
    assert!(succeeded && child.picture("quit.png").pixel(9, 9) == RED);
    let (succeeded, said) =
        child.run(&[("GLSTACK_SCREENSHOT", "lost.png"), ("GLSTACK_INPUT", "click 9 9; menu X")]);
    assert!(!succeeded && said.starts_with("GLSTACK_INPUT: in `menu X`"), "{said}");
    assert_eq!(child.picture("lost.png").pixel(9, 9), RED);
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_a_picture_is_saved_and_nothing_is_overwritten() {
    let child =
        Child::new("environment::with_no_display_a_picture_is_saved_and_nothing_is_overwritten", diary);
    let program = std::env::current_exe().unwrap().file_name().unwrap().to_str().unwrap().to_owned();
    for name in [format!("{program}.png"), format!("{program}-2.png")] {
        let (succeeded, said) = child.run(&[("GLSTACK_FRAME", "3")]);
        assert!(succeeded && said.contains("DISPLAY is not set") && said.contains(&name), "{said}");
        assert!(said.contains("Did you mean GLSTACK_FRAMES?"), "{said}");
        assert_eq!(child.picture(&name).pixel(99, 79), BLUE);
    }
}

#[test]
fn a_mistyped_value_stops_the_program_before_it_starts() {
    let child = Child::new("environment::a_mistyped_value_stops_the_program_before_it_starts", diary);
    for (name, value, explanation) in [
        ("GLSTACK_FRAMES", "ten", "\"ten\" is not a whole number from 1"),
        ("GLSTACK_FRAMES", "0", "\"0\" is not a whole number from 1"),
        ("GLSTACK_SCREENSHOT", "1", "such as out.png"),
        ("GLSTACK_SCREENSHOT", "nowhere/out.png", "there is no folder nowhere"),
        ("GLSTACK_RECORD", "out.mp4", "such as out.gif"),
        ("GLSTACK_INPUT", "key a, click 1 2", "`a,` is not a key"),
        ("GLSTACK_INPUT", "@missing.txt", "cannot read missing.txt"),
        ("GLSTACK_INPUT", "@", "as in @script.txt"),
    ] {
        let (succeeded, said) = child.run(&[(name, value)]);
        assert!(!succeeded && said.starts_with(name) && said.contains(explanation), "{said}");
    }
    assert!(child.files().is_empty());
}

#[cfg(feature = "gif")]
#[test]
fn a_recording_keeps_the_pace_and_the_last_frame() {
    use image::AnimationDecoder;

    let child = Child::new("environment::a_recording_keeps_the_pace_and_the_last_frame", fade);
    let (succeeded, said) = child.run(&[
        ("GLSTACK_RECORD", "out.gif"),
        ("GLSTACK_FRAMES", "60"),
        ("GLSTACK_INPUT", "resize 20 4"),
    ]);
    assert!(succeeded && said.contains("frame 30 of 60"), "{said}");
    assert_eq!(child.files(), ["out.gif"]);

    let file = std::io::Cursor::new(std::fs::read(child.folder.join("out.gif")).unwrap());
    let frames = image::codecs::gif::GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap();
    let reds: Vec<_> = frames.iter().map(|frame| frame.buffer().get_pixel(0, 0)[0]).collect();
    assert_eq!(reds, (0..60).step_by(2).chain([59]).collect::<Vec<_>>());
    let second: std::time::Duration =
        frames[..30].iter().map(|frame| std::time::Duration::from(frame.delay())).sum();
    assert_eq!(second.as_millis(), 1000);
}

/// A field of thousands of reds and blues, with one green pixel that moves.
#[cfg(feature = "gif")]
fn speck() -> glstack::Result<()> {
    Window::new("speck").size(100, 100).run(|gl: &mut Gl| {
        gl.with_primitive(GL_QUADS, |gl| {
            for (x, y) in [(0, 0), (1, 0), (1, 1), (0, 1)] {
                gl.color3(x, 0, y);
                gl.vertex2(2 * x - 1, 2 * y - 1);
            }
        });
        gl.color3(0, 1, 0);
        gl.with_primitive(GL_POINTS, |gl| gl.vertex2(0.01 + 1.2 * gl.elapsed_seconds(), 0.01));
        gl.post_redisplay();
    })
}

#[cfg(feature = "gif")]
#[test]
fn a_recording_keeps_the_colour_of_a_speck() {
    use image::AnimationDecoder;

    let child = Child::new("environment::a_recording_keeps_the_colour_of_a_speck", speck);
    let variables =
        [("GLSTACK_RECORD", "out.gif"), ("GLSTACK_SCREENSHOT", "out.png"), ("GLSTACK_FRAMES", "10")];
    assert!(child.run(&variables).0);

    let file = std::io::Cursor::new(std::fs::read(child.folder.join("out.gif")).unwrap());
    let frames = image::codecs::gif::GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(frames.len(), 6);
    for frame in &frames {
        assert_eq!(frame.buffer().pixels().filter(|pixel| pixel.0 == [0, 255, 0, 255]).count(), 1);
    }
    // 255 colours cut the field into squares of about 16 levels.
    let exact = child.picture("out.png");
    for (x, y, pixel) in frames[5].buffer().enumerate_pixels() {
        let wanted = exact.pixel(x, y).unwrap();
        assert!((0..3).all(|i| pixel[i].abs_diff(wanted[i]) <= 16), "{pixel:?} for {wanted:?}");
    }
}
