// The uniforms. Like every shader here, this follows a list of #defines that describe the state.

// A driver does work for each stage that declares a block, whenever the block changes.
#if LIGHTING && VERTEX_STAGE
struct Light {
    vec4 ambient;
    vec4 diffuse;
    vec4 specular;
    vec4 position; // or the unit vector towards it, if it is infinitely far
    vec3 spot_direction;
    float spot_cosine;
    vec3 attenuation; // constant, linear, quadratic
    float spot_exponent;
};

layout(std140) uniform Lights {
    vec4 scene_ambient;
    Light lights[8]; // those that are on, in eye coordinates
};
#endif

struct Unit {
    mat4 matrix;
    mat4 planes; // for generating each coordinate
    vec4 color;
    vec4 lod_bias;
};

#if UPPER_UNITS
layout(std140) uniform UpperUnits {
    Unit upper_units[3];
};
#endif

#if !FRAGMENT_STAGE || TEXTURE || FOG || ALPHA_TEST || POLYGON_STIPPLE
layout(std140) uniform Settings {
    Unit first_unit;
    vec4 clip_planes[6];
    vec2 viewport_center;
    vec2 viewport_half_size;
    vec4 fog_color;
    float fog_density;
    float fog_end;
    float fog_scale; // 1 / (end - start)
    float alpha_reference;
    uvec4 stipple[8];
    float point_size; // in whole pixels
    float point_diameter;
    float line_width;
    float canvas_height;
    vec4 window_center_and_half; // of x and y, and then of depth
    vec2 depth_center_and_half;
    vec2 line_offset;  // the polygon offset's factor and units
};
#endif

// What passes from the vertex shader to the fragment shader. VARYING is `out` or `in`.

#if VERTEX_STAGE && EXPANDED
// The geometry shader comes between.
#define front_color corner_front_color
#define back_color corner_back_color
#define front_specular corner_front_specular
#define back_specular corner_back_specular
#define texture_point corner_texture_point
#define upper_points corner_upper_points
#define fog_distance corner_fog_distance
#endif

#if FLAT
#define SHADING flat
#else
#define SHADING smooth
#endif

SHADING VARYING vec4 front_color;
#if TWO_SIDE
SHADING VARYING vec4 back_color;
#endif
#if SEPARATE_SPECULAR
SHADING VARYING vec3 front_specular;
#if TWO_SIDE
SHADING VARYING vec3 back_specular;
#endif
#endif
#if TEXTURE
VARYING vec4 texture_point;
#endif
#if UPPER_UNITS
VARYING mat3x4 upper_points;
#endif
#if FOG
VARYING float fog_distance;
#endif
#if SHADED || (EXPANDED && !VERTEX_STAGE)
#if GLSL_330
noperspective
#endif
VARYING vec4 shape_point;
#endif
#if CLIP_PLANES && !CLIP_DISTANCES
VARYING vec3 clip_distances[2];
#endif

bool has_bit(int mask, int bit) {
    return (mask >> bit & 1) == 1;
}

#if BUFFER_TEXTURES
#define Entries usamplerBuffer
#define texel_of(entries, place) texelFetch(entries, place)
#else
#define Entries usampler2D
#define texel_of(entries, place) texelFetch(entries, ivec2((place) % POOL_WIDTH, (place) / POOL_WIDTH), 0)
#endif
