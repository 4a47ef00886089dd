// Fixed function's work on a fragment: stipple, texture, add the highlight, fog, and test alpha.

out vec4 fragment;

#if GLSL_330
#define shape shape_point
#else
#define shape (shape_point * gl_FragCoord.w)
#endif

#if IMAGE
uniform sampler2D image;
#endif

#if BITMAP
// A bitmap's rows travel in the pool. The shape is the place in it, its first entry, and a row's bytes.
uniform Entries pool;

bool is_bit_set() {
    ivec4 at = ivec4(shape + vec4(0.0, 0.0, 0.5, 0.5));
    int byte = 64 * at.z + at.y * at.w + (at.x >> 3);
    uint word = texel_of(pool, byte >> 4)[byte >> 2 & 3];
    return (word >> uint(8 * (byte & 3) + 7 - (at.x & 7)) & 1u) == 1u;
}
#endif

#if FOG
float clearness() {
    float d = fog_density * fog_distance;
    if (FOG == EXP) return exp(-d);
    if (FOG == EXP2) return exp(-d * d);
    return (fog_end - fog_distance) * fog_scale;
}
#endif

#if COVERAGE
// The share of the pixel that a smooth point or line covers.
float coverage() {
    vec2 offset = shape.xy;
    if (shape.w < 0.0) {
        // A point of radius z, which touches the pixels within -w of its centre.
        if (length(offset) >= -shape.w) discard;
        return clamp(shape.z + 0.5 - length(offset), 0.0, 1.0);
    }
    // A line, whose half width and half length are z and w.
    vec2 inside = clamp(shape.zw - abs(offset), 0.0, 1.0);
    return inside.x * inside.y;
}
#endif

#if ALPHA_TEST
bool passes(float alpha) {
    // Both are compared as the canvas would store them.
    float a = round(alpha * 255.0), reference = round(alpha_reference * 255.0);
    return has_bit(ALPHA_TEST, a < reference ? 0 : a == reference ? 1 : 2);
}
#endif

#if READS_BACKDROP
uniform sampler2D backdrop; // a copy of the canvas
uniform int logic_op;

// The low bits of an op's number are its truth table.
vec4 combined_with_canvas(vec4 color) {
    ivec4 s = ivec4(round(clamp(color, 0.0, 1.0) * 255.0));
    ivec4 d = ivec4(round(texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0) * 255.0));
    ivec4 on = -(ivec4(logic_op) >> ivec4(0, 1, 2, 3) & 1);
    return vec4((s & d & on.x | s & ~d & on.y | ~s & d & on.z | ~s & ~d & on.w) & 255) / 255.0;
}
#endif

void main() {
#if IMAGE
    vec4 color = texelFetch(image, clamp(ivec2(shape.xy), ivec2(0), textureSize(image, 0) - 1), 0);
#elif TWO_SIDE
    vec4 color = gl_FrontFacing ? front_color : back_color;
#else
    vec4 color = front_color;
#endif

#if TEXTURE || UPPER_UNITS
    color = textured(color);
#endif

#if SEPARATE_SPECULAR && TWO_SIDE
    color.rgb = min(color.rgb + (gl_FrontFacing ? front_specular : back_specular), 1.0);
#elif SEPARATE_SPECULAR
    color.rgb = min(color.rgb + front_specular, 1.0);
#endif

#if FOG
    color.rgb = mix(fog_color.rgb, color.rgb, clamp(clearness(), 0.0, 1.0));
#endif

#if COVERAGE
    color.a *= coverage();
#endif

#if BITMAP
    if (!is_bit_set()) discard;
#endif

#if POLYGON_STIPPLE
    ivec2 cell = ivec2(gl_FragCoord.xy) & 31;
    if ((stipple[cell.y / 4][cell.y % 4] >> uint(31 - cell.x) & 1u) == 0u) discard;
#endif

#if ALPHA_TEST
    if (!passes(color.a)) discard;
#endif

#if CLIP_PLANES && !CLIP_DISTANCES
    if (any(lessThan(min(clip_distances[0], clip_distances[1]), vec3(0.0)))) discard;
#endif

#if READS_BACKDROP
    color = combined_with_canvas(color);
#endif

    fragment = color;
}
