#version 330 core
// A rectangle over the whole viewport, given in normalised device coordinates.

in vec4 position;
out vec2 screen;

void main() {
    screen = position.xy;
    gl_Position = position;
}
