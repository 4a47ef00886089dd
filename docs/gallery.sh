#!/bin/sh
# Draws every example, the tutorial's last program and the inspector into docs/images. Needs ImageMagick.
set -eu
cd "$(dirname "$0")/.."
mkdir -p target docs/images

trap 'rm -f examples/tutorial.rs' EXIT
awk '/^```rust/ { block = ""; inside = 1; next } /^```/ { inside = 0 } inside { block = block $0 "\n" }
    END { printf "//! The tutorial.\n%s", block }' docs/tutorial.md >examples/tutorial.rs

for source in examples/*.rs; do
    name=$(basename "$source" .rs)
    GLSTACK_FRAMES=30 GLSTACK_SCREENSHOT=target/gallery.png cargo run --quiet --example "$name"
    convert target/gallery.png -resize 560x420 -quality 88 -sampling-factor 1x1 -strip "docs/images/$name.jpg"
done

GLSTACK_RECORD=target/gallery.gif GLSTACK_INPUT='key ctrl+shift+i; wait 30; click 154 22; wait 10
    drag 760 400 700 410; drag 700 410 640 420; drag 640 420 700 400; wait 16; click 172 245; wait 60
    press 952 348; move 937 348; wait 3; move 922 348; wait 3; move 907 348; wait 3; move 892 348; wait 3; move 877 348
    wait 3; release 877 348; wait 30; move 1246 348; wait 16; click 1246 348; wait 60
    press 990 188; move 978 188; wait 4; move 966 188; wait 4; move 956 188; wait 4; release 956 188; wait 30
    click 1090 22; wait 120' cargo run --quiet --example robot_arm
convert 'target/gallery.gif[1--1]' -coalesce -fuzz 2% -layers Optimize docs/images/inspector.gif
