//! Scripts as editors save them, and their limits.

use glstack::prelude::*;

use crate::support::*;

const SCRIPT: &str = "# It’s a naïve test.\r\nkey a; click 9 9\r\nmenu Color > Red\r\n";

/// In UTF-8 and both orders of UTF-16, without a byte-order mark and with one.
fn encodings(script: &str) -> Vec<Vec<u8>> {
    let encode = |text: String| {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.into_bytes()]
    };
    [script.to_owned(), format!("\u{feff}{script}")].into_iter().flat_map(encode).collect()
}

#[test]
fn a_file_that_was_read_lossily_plays_the_same() {
    let plain = hears(&mut open(Diary::default()), SCRIPT);
    assert!(plain.contains(&"submenu 1 of 1".into()));
    for bytes in encodings(SCRIPT) {
        assert_eq!(hears(&mut open(Diary::default()), &String::from_utf8_lossy(&bytes)), plain);
    }
    let mut window = open(Diary::default());
    for bytes in encodings("key ж") {
        assert_eq!(hears(&mut window, &String::from_utf8_lossy(&bytes)), ["key 'ж' 0", "up 'ж'"]);
    }
    let error = window.play(&String::from_utf8_lossy(&encodings("type é")[0])).unwrap_err();
    assert!(error.to_string().contains("save the script as UTF-8"), "{error}");
}

#[test]
fn a_file_plays_the_same_by_name_and_through_a_shell() {
    let main = || Window::new("diary").size(20, 20).run(Diary { aloud: true, ..Diary::default() });
    let child = Child::new("scripts::a_file_plays_the_same_by_name_and_through_a_shell", main);
    let heard = |input: &std::ffi::OsStr| {
        let output = child
            .command()
            .env("GLSTACK_SCREENSHOT", "out.png")
            .env("GLSTACK_INPUT", input)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let script = format!("{SCRIPT}type é\r\n");
    let plain = heard(script.as_ref());
    assert!(plain.contains("submenu 1 of 1") && plain.contains("key 'é'"), "{plain}");
    for bytes in encodings(&script) {
        std::fs::write(child.folder.join("my script.txt"), &bytes).unwrap();
        assert_eq!(heard("@my script.txt".as_ref()), plain);
        #[cfg(unix)]
        {
            let without_zeros: Vec<_> = bytes.into_iter().filter(|&byte| byte != 0).collect();
            assert_eq!(heard(std::os::unix::ffi::OsStrExt::from_bytes(&without_zeros)), plain);
        }
    }
}

#[test]
fn a_test_window_checks_checkpoints_and_passes_over_them() {
    let mut window = open(Diary::default());
    let longest = format!("checkpoint {}\n", "n".repeat(64));
    assert!(hears(&mut window, &longest.repeat(100)).is_empty());
    assert_eq!(window.gl().get(GLUT_ELAPSED_TIME), 0);
    for (script, explanation) in [
        (longest.repeat(101), "can have 100 checkpoints"),
        (longest.replace(" n", " nn"), "a name is 1 to 64"),
        ("checkpoint ../up".into(), "a name is 1 to 64"),
        ("checkpoint \"\"".into(), "a name is 1 to 64"),
        ("checkpoint two words".into(), "the form is `checkpoint NAME`"),
        ("wheel 1000;".repeat(1001), "at most 1000000"),
    ] {
        let error = window.play(&script).unwrap_err().to_string();
        assert!(error.contains(explanation), "{error}");
    }
}
