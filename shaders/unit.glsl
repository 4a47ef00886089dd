// One texture unit's work on a fragment. It is repeated for each that is on, with its number for the @.

#if TARGET@ == TEXTURE_CUBE_MAP
uniform samplerCube map@;
#elif TARGET@ == TEXTURE_3D
uniform sampler3D map@;
#elif COMPARES@
uniform sampler2DShadow map@;
#else
uniform sampler2D map@;
#endif

#if TARGET@ == TEXTURE_CUBE_MAP || TARGET@ == TEXTURE_3D
#define Place@ vec3
#else
#define Place@ vec2
#endif

vec4 read@(vec4 point, Unit unit) {
    vec3 whole = TARGET@ == TEXTURE_CUBE_MAP ? point.stp : point.stp / point.q;
    if (TARGET@ == TEXTURE_1D) whole.t = 0.5;
    Place@ at = Place@(whole);
#if CLAMPING@
    // GL_CLAMP stops at the very edge, where a linear filter mixes in half of the border colour.
    // The mipmap level still goes by how fast the coordinates change before that.
    Place@ dx = dFdx(at), dy = dFdy(at), texel_size = 1.0 / Place@(textureSize(map@, 0));
    // 1 is `Clamping::ToBorder`, and 2 and 3 stop short of it.
    if (CLAMPING@ == 3) texel_size *= max(1.0, 2.0 * max(length(dx / texel_size), length(dy / texel_size)));
    Place@ edge = CLAMPING@ == 1 ? Place@(1.0) : 1.0 - texel_size / 400.0;
    Place@ is_clamped = Place@(ivec3(CLAMPED_AXES@) >> ivec3(0, 1, 2) & 1);
    at = mix(at, clamp(at, Place@(0.0), edge), equal(is_clamped, Place@(1.0)));
#endif
    float bias = BIASED@ == 1 ? unit.lod_bias.x : 0.0;
#if COMPARES@
    vec4 texel = vec4(texture(map@, vec3(at, whole.p), bias));
#elif CLAMPING@
    vec4 texel = textureGrad(map@, at, dx * exp2(bias), dy * exp2(bias));
#elif BIASED@
    vec4 texel = texture(map@, at, bias);
#else
    vec4 texel = texture(map@, at);
#endif
    if (DEPTH@ == 1) texel = vec4(texel.rrr, HAS_ALPHA@ == 1 ? texel.r : 1.0);
    return vec4(HAS_COLOR@ == 1 ? texel.rgb : vec3(0.0), texel.a);
}

// The texture functions of OpenGL 1.3, tables 3.22 and 3.23.
vec4 textured@(vec4 f, vec4 t, vec4 constant) {
    vec4 result = f * t;
#if FUNCTION@ == REPLACE
    result = t;
#elif FUNCTION@ == DECAL
    result = IS_RGB@ == 1 ? vec4(mix(f.rgb, t.rgb, t.a), f.a) : f;
#elif FUNCTION@ == BLEND
    result.rgb = mix(f.rgb, constant.rgb, t.rgb);
    if (IS_INTENSITY@ == 1) result.a = mix(f.a, constant.a, t.a);
#elif FUNCTION@ == ADD
    result.rgb = f.rgb + t.rgb;
    if (IS_INTENSITY@ == 1) result.a = f.a + t.a;
    result = min(result, 1.0);
#endif
    return vec4(HAS_COLOR@ == 1 ? result.rgb : f.rgb, HAS_ALPHA@ == 1 ? result.a : f.a);
}
