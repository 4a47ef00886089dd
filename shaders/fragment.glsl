// Fixed function's work on a fragment: stipple, texture, add the highlight, fog, and test alpha.

out vec4 fragment;

#if IMAGE
uniform sampler2D image;
#endif

#if BITMAP
// A bitmap's rows travel in the pool. The shape is the place in it, its first entry, and a row's bytes.
uniform usamplerBuffer pool;

bool is_bit_set() {
    ivec4 at = ivec4(shape_point + vec4(0.0, 0.0, 0.5, 0.5));
    int byte = 64 * at.z + at.y * at.w + (at.x >> 3);
    uint word = texelFetch(pool, byte >> 4)[byte >> 2 & 3];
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
    vec2 offset = shape_point.xy;
    if (shape_point.w < 0.0) {
        // A point of radius z, which touches the pixels within -w of its centre.
        if (length(offset) >= -shape_point.w) discard;
        return clamp(shape_point.z + 0.5 - length(offset), 0.0, 1.0);
    }
    // A line, whose half width and half length are z and w.
    vec2 inside = clamp(shape_point.zw - abs(offset), 0.0, 1.0);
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

void main() {
#if IMAGE
    vec4 color = texelFetch(image, clamp(ivec2(shape_point.xy), ivec2(0), textureSize(image, 0) - 1), 0);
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

    fragment = color;
}
