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

#if TEXTURE
#if TEXTURE_COMPARES
uniform sampler2DShadow texture_map;
#else
uniform sampler2D texture_map;
#endif

vec4 texel() {
    vec3 at = texture_point.stp / texture_point.q;
    if (TEXTURE_1D == 1) at.t = 0.5;
    // GL_CLAMP stops at the very edge, where a linear filter mixes in half of the border colour.
    // The mipmap level still goes by how fast the coordinates change before that.
    vec2 dx = dFdx(at.st), dy = dFdy(at.st);
#if CLAMP_S || CLAMP_T
    // 1 is `Clamping::ToBorder`, and 2 and 3 stop short of it.
    const int CLAMPING = max(CLAMP_S, CLAMP_T);
    vec2 texel_size = 1.0 / vec2(textureSize(texture_map, 0));
    if (CLAMPING == 3) texel_size *= max(1.0, 2.0 * max(length(dx / texel_size), length(dy / texel_size)));
    vec2 edge = CLAMPING == 1 ? vec2(1.0) : 1.0 - texel_size / 400.0;
    if (CLAMP_S != 0) at.s = clamp(at.s, 0.0, edge.s);
    if (CLAMP_T != 0) at.t = clamp(at.t, 0.0, edge.t);
#endif
#if TEXTURE_COMPARES
    return vec4(vec3(texture(texture_map, at)), 1.0);
#elif CLAMP_S || CLAMP_T
    return textureGrad(texture_map, at.st, dx, dy);
#else
    return texture(texture_map, at.st);
#endif
}

// The texture functions of OpenGL 1.3, tables 3.22 and 3.23.
vec4 textured(vec4 f, vec4 t) {
    vec4 result = f * t;
#if TEXTURE_FUNCTION == REPLACE
    result = t;
#elif TEXTURE_FUNCTION == DECAL
    result = TEXTURE_RGB == 1 ? vec4(mix(f.rgb, t.rgb, t.a), f.a) : f;
#elif TEXTURE_FUNCTION == BLEND
    result.rgb = mix(f.rgb, environment_color.rgb, t.rgb);
    if (TEXTURE_INTENSITY == 1) result.a = mix(f.a, environment_color.a, t.a);
#elif TEXTURE_FUNCTION == ADD
    result.rgb = f.rgb + t.rgb;
    if (TEXTURE_INTENSITY == 1) result.a = f.a + t.a;
    result = min(result, 1.0);
#endif
    return vec4(TEXTURE_HAS_COLOR == 1 ? result.rgb : f.rgb, TEXTURE_HAS_ALPHA == 1 ? result.a : f.a);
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

#if TEXTURE
    color = textured(color, texel());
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
