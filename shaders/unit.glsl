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

#if !BORDERS
// The border's colour; a 1 for each axis that has a border, and the texture's bias; whether it is magnified and
// minified linearly, how many mipmaps are read, and how it compares.
uniform vec4 border@[3];
#endif

#if !BORDERS && TARGET@ != TEXTURE_CUBE_MAP
// How much of what a filter reads at this level is texture, and not border.
float share_inside@(Place@ at, float level, float is_linear) {
    Place@ inside = min(at, 1.0 - at) * max(floor(Place@(textureSize(map@, 0)) * exp2(-level)), 1.0);
    Place@ share = mix(step(0.0, inside), clamp(inside + 0.5, 0.0, 1.0), is_linear);
    share = mix(Place@(1.0), share, Place@(border@[1]));
#if TARGET@ == TEXTURE_3D
    share.x *= share.z;
#endif
    return share.x * share.y;
}

vec4 bordered@(vec4 texel, Place@ at, Place@ dx, Place@ dy, float bias, float reference) {
    Place@ size = Place@(textureSize(map@, 0));
    float lod = log2(max(length(dx * size), length(dy * size))) + bias;
    float level = border@[2].z == 0.0 ? 0.0 : clamp(lod, 0.0, floor(log2(max(size.x, size.y))));
    if (border@[2].z == 1.0) level = ceil(level - 0.5);
    float is_linear = lod > 0.0 ? border@[2].y : border@[2].x;
    vec4 color = border@[0];
    if (COMPARES@ == 1) color = vec4(has_bit(int(border@[2].w), reference < color.r ? 0 : reference == color.r ? 1 : 2));
    return mix(color, texel, mix(share_inside@(at, floor(level), is_linear), share_inside@(at, ceil(level), is_linear), fract(level)));
}
#endif

vec4 read@(vec4 point, Unit unit) {
    vec3 whole = TARGET@ == TEXTURE_CUBE_MAP ? point.stp : point.stp / point.q;
    if (TARGET@ == TEXTURE_1D) whole.t = 0.5;
    Place@ at = Place@(whole);
#if CLAMPING@ || !BORDERS
    Place@ dx = dFdx(at), dy = dFdy(at);
#endif
#if CLAMPING@
    // GL_CLAMP stops at the very edge, where a linear filter mixes in half of the border colour.
    // The mipmap level still goes by how fast the coordinates change before that.
    Place@ texel_size = 1.0 / Place@(textureSize(map@, 0));
    // 1 is `Clamping::ToBorder`, and 2 and 3 stop short of it.
    if (CLAMPING@ == 3) texel_size *= max(1.0, 2.0 * max(length(dx / texel_size), length(dy / texel_size)));
    Place@ edge = CLAMPING@ == 1 ? Place@(1.0) : 1.0 - texel_size / 400.0;
    Place@ is_clamped = Place@(ivec3(CLAMPED_AXES@) >> ivec3(0, 1, 2) & 1);
    at = mix(at, clamp(at, Place@(0.0), edge), equal(is_clamped, Place@(1.0)));
#endif
    float bias = BIASED@ == 1 ? unit.lod_bias.x : 0.0;
#if !BORDERS
    bias += border@[1].w;
#endif
#if COMPARES@
    vec4 texel = vec4(texture(map@, vec3(at, whole.p), bias));
#elif CLAMPING@
    vec4 texel = textureGrad(map@, at, dx * exp2(bias), dy * exp2(bias));
#elif BIASED@ || !BORDERS
    vec4 texel = texture(map@, at, bias);
#else
    vec4 texel = texture(map@, at);
#endif
#if !BORDERS && TARGET@ != TEXTURE_CUBE_MAP
    if (border@[1].xyz != vec3(0.0)) texel = bordered@(texel, at, dx, dy, bias, clamp(whole.p, 0.0, 1.0));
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
