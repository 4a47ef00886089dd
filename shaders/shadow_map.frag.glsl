#version 330 core
// The two-pass z-buffer method: a point that the camera sees is in shadow if the light sees
// something nearer in its direction. The result multiplies the pixel.

uniform sampler2D camera_depth;
uniform sampler2D shape_depth; // as camera_depth, but with no offset and with every shape in it
uniform sampler2DShadow light_depth;
uniform mat4 camera_to_light; // from the camera's x, y and stored depth to the light's clip coordinates
uniform float cleared;        // the depth where nothing is drawn
uniform vec2 polygon_offset;  // the most that camera_depth was drawn with
uniform float texel;          // of light_depth
uniform float darkness;

in vec2 screen;
out vec4 factor;

bool is_empty(float depth) {
    return depth == 1.0 || depth == cleared;
}

void main() {
    float depth = texture(camera_depth, screen * 0.5 + 0.5).r;
    float shape = texture(shape_depth, screen * 0.5 + 0.5).r;
    // Two steps of a 24-bit buffer for each unit, and a few for rounding.
    float slack = 1.5 * polygon_offset.x * fwidth(shape) + (polygon_offset.y + 4.0) * exp2(-23.0);
    if (is_empty(depth) || (!is_empty(shape) && abs(depth - shape) <= slack)) depth = shape;

    vec4 clip = camera_to_light * vec4(screen, depth, 1.0);
    bool in_beam = abs(clip.x) <= clip.w && abs(clip.y) <= clip.w && clip.z >= -clip.w;
    if (is_empty(depth) || !in_beam) discard;

    // Shadows go on past the far plane, where nothing more can cast one.
    vec3 point = min(clip.xyz / clip.w * 0.5 + 0.5, 1.0);
    float lit = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 offset = (vec2(i & 1, i >> 1) - 0.5) * texel;
        lit += 0.25 * textureLod(light_depth, point + vec3(offset, 0.0), 0.0);
    }
    factor = vec4(vec3(1.0 - darkness * (1.0 - lit)), 1.0);
}
