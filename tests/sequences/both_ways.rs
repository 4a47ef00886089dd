//! Warnings make every call a command, which turns the fast paths off. A debug build starts with them
//! on and a release build with them off, so a suite that includes this file runs both ways in either.

use std::process::Command;

#[test]
fn every_test_also_passes_with_warnings_the_other_way() {
    let are_on = std::env::var("GLSTACK_WARNINGS").map_or(cfg!(debug_assertions), |value| value != "0");
    let mut suite = Command::new(std::env::current_exe().unwrap());
    suite.env("GLSTACK_WARNINGS", if are_on { "0" } else { "1" }).args(["--skip", "both_ways"]);
    let output = suite.output().unwrap();
    let said = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && !said.contains(" 0 passed"), "{said}");
}
