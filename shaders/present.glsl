// Covers the viewport with one triangle: with the canvas, or with numbers as colours, to be read back.
// Both stages are here.

VARYING vec2 canvas_point;

#if VERTEX_STAGE
void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    canvas_point = vec2(corner.x, TOP_DOWN == 1 ? 1.0 - corner.y : corner.y);
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}
#else
uniform sampler2D texture_map;
out vec4 fragment;

void main() {
#if NUMBER
    fragment = vec4(NUMBER, 0, 0, 0) / 255.0;
#elif DEPTHS
    uint depth = uint(round(texelFetch(texture_map, ivec2(gl_FragCoord.xy), 0).r * 16777215.0));
    fragment = vec4(uvec4(depth) >> uvec4(0, 8, 16, 24) & 255u) / 255.0;
#else
    // A compositor would let the desktop show through any alpha below 1.
    fragment = vec4(texture(texture_map, canvas_point).rgb, 1.0);
#endif
}
#endif
