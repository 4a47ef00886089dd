#!/bin/sh
# Draws every example, and the tutorial's last program, into docs/images. Needs ImageMagick.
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
