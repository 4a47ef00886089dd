//! The tests that docs/grading.md hands to a teacher. A doctest would drop their `#[test]` functions unread.

/// Compiled and not run, since they mark a student's crate: tests inside a block are not collected.
#[allow(unnameable_test_items, dead_code)]
const _: () = {
    mod submission {
        mod arm {
            #[derive(Default)]
            pub struct Arm {}

            impl glstack::App for Arm {
                fn display(&mut self, _: &mut glstack::Gl) {}
            }
        }

        include!("grading/marks.rs");
    }
};

#[test]
fn the_page_shows_the_tests_that_are_compiled() {
    let block = concat!("```rust\n", include_str!("grading/marks.rs"), "```");
    // Git may have given either file CRLF line ends.
    let [page, block] = [include_str!("../../docs/grading.md"), block].map(|text| text.replace('\r', ""));
    assert!(page.contains(&block));
}
