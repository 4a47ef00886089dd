#version 330
// Fixed function at each pixel, with the normal tilted by a normal map or a bump map.

in vec4 eye_point, vertex_color, texture_point;
in vec3 eye_normal;
out vec4 fragment;

uniform sampler2D relief_map, texture_map;
uniform bool is_bump_map;
uniform float bump_height;

const int AMBIENT = 0, DIFFUSE = 1, SPECULAR = 2, EMISSION = 3;
uniform vec4 material[4];
uniform float shininess;
uniform bvec4 color_material;

uniform int light_count;
uniform vec4 light_position[8], light_ambient[8], light_diffuse[8], light_specular[8];
uniform vec4 light_spot[8];        // The direction, and the cutoff in degrees.
uniform vec4 light_attenuation[8]; // Constant, linear and quadratic, and the spot exponent.
uniform vec4 scene_ambient;
uniform bool local_viewer, two_side, separate_specular;

// Modes are OpenGL's own numbers, and 0 is off.
const int REPLACE = 0x1E01, DECAL = 0x2101, BLEND = 0x0BE2, ADD = 0x0104, EXP = 0x0800, EXP2 = 0x0801;
uniform int texture_function, fog_mode, alpha_func;
uniform bool texture_has_color, texture_has_alpha;
uniform vec4 environment_color, fog_color, clip_planes[6];
uniform float fog_density, fog_start, fog_end, alpha_reference;

vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-37));
}

float height(vec2 st) {
    return bump_height * dot(texture(relief_map, st).rgb, vec3(0.299, 0.587, 0.114));
}

vec3 tilted(vec3 n, vec3 eye, vec2 st) {
    // The chain rule gives the surface's tangents along s and t, whichever way the picture lies.
    vec2 dx = dFdx(st), dy = dFdy(st);
    float area = dx.s * dy.t - dx.t * dy.s;
    vec3 along_s = (dFdx(eye) * dy.t - dFdy(eye) * dx.t) / area;
    vec3 along_t = (dFdy(eye) * dx.s - dFdx(eye) * dy.s) / area;
    along_s -= n * dot(n, along_s);
    along_t -= n * dot(n, along_t);

    vec3 result;
    if (is_bump_map) {
        vec2 h = max(1.0 / vec2(textureSize(relief_map, 0)), 0.5 * (abs(dx) + abs(dy)));
        vec2 s = vec2(h.s, 0.0), t = vec2(0.0, h.t);
        vec2 slope = vec2(height(st + s) - height(st - s), height(st + t) - height(st - t)) / (2.0 * h);
        slope *= length(along_s);
        // The normal of the raised surface, turned to the side that n is on.
        result = cross(along_s + slope.s * n, along_t + slope.t * n) / dot(cross(along_s, along_t), n);
    } else {
        // 128 is exactly 0, so that a flat map changes nothing.
        vec3 m = (texture(relief_map, st).rgb * 255.0 - 128.0) / 127.0;
        result = m.x * unit(along_s) + m.y * unit(along_t) + m.z * n;
    }
    // Without texture coordinates there are no tangents.
    return area == 0.0 || any(isnan(result)) || any(isinf(result)) ? n : unit(result);
}

float power(float base, float exponent) {
    return exponent == 0.0 ? 1.0 : pow(max(base, 0.0), exponent);
}

// The equation of lighting.glsl.
vec4 lit(vec3 eye, vec3 n, out vec3 highlight) {
    // A scene makes the diffuse colour current, so any other colour is the mesh's own.
    bool has_own = distance(vertex_color.rgb, material[DIFFUSE].rgb) > 1e-5;
    bvec4 follows = any(color_material) ? color_material : bvec4(has_own, has_own, false, false);
    vec4 m[4];
    for (int i = 0; i < 4; i++) m[i] = follows[i] ? vertex_color : material[i];

    vec3 to_viewer = local_viewer ? unit(-eye) : vec3(0.0, 0.0, 1.0);
    vec3 sum = m[EMISSION].rgb + m[AMBIENT].rgb * scene_ambient.rgb;
    highlight = vec3(0.0);
    for (int i = 0; i < light_count; i++) {
        vec3 l = light_position[i].xyz;
        float strength = 1.0;
        if (light_position[i].w != 0.0) {
            l = l / light_position[i].w - eye;
            strength /= dot(light_attenuation[i].xyz, vec3(1.0, length(l), dot(l, l)));
        }
        l = unit(l);
        if (light_spot[i].w != 180.0) {
            float aim = dot(-l, unit(light_spot[i].xyz));
            strength *= aim >= cos(radians(light_spot[i].w)) ? power(aim, light_attenuation[i].w) : 0.0;
        }
        float n_dot_l = dot(n, l);
        float shine = n_dot_l > 0.0 ? power(dot(n, unit(l + to_viewer)), shininess) : 0.0;
        sum += strength * m[AMBIENT].rgb * light_ambient[i].rgb;
        sum += strength * m[DIFFUSE].rgb * light_diffuse[i].rgb * max(n_dot_l, 0.0);
        highlight += strength * shine * m[SPECULAR].rgb * light_specular[i].rgb;
    }
    if (!separate_specular) sum += highlight;
    highlight = separate_specular ? clamp(highlight, 0.0, 1.0) : vec3(0.0);
    return clamp(vec4(sum, m[DIFFUSE].a), 0.0, 1.0);
}

vec4 textured(vec4 f, vec4 t) {
    vec4 result = f * t;
    if (texture_function == REPLACE) result = t;
    if (texture_function == DECAL) result = vec4(mix(f.rgb, t.rgb, t.a), f.a);
    if (texture_function == BLEND) result.rgb = mix(f.rgb, environment_color.rgb, t.rgb);
    if (texture_function == ADD) result.rgb = min(f.rgb + t.rgb, 1.0);
    return vec4(texture_has_color ? result.rgb : f.rgb, texture_has_alpha ? result.a : f.a);
}

float clearness(float depth) {
    float d = fog_density * depth;
    if (fog_mode == EXP) return exp(-d);
    if (fog_mode == EXP2) return exp(-d * d);
    return (fog_end - depth) / (fog_end == fog_start ? 1.0 : fog_end - fog_start);
}

// The low bits of a comparison's number say whether less, equal and greater pass.
bool passes(float alpha) {
    float a = round(alpha * 255.0), reference = round(alpha_reference * 255.0);
    return (alpha_func & (a < reference ? 1 : a == reference ? 2 : 4)) != 0;
}

void main() {
    vec3 eye = eye_point.xyz / eye_point.w;
    vec2 st = texture_point.st / texture_point.q;
    vec3 n = tilted(unit(eye_normal), eye, st);

    vec3 highlight;
    vec4 color = lit(eye, two_side && !gl_FrontFacing ? -n : n, highlight);
    if (texture_function != 0) color = textured(color, texture(texture_map, st));
    color.rgb = min(color.rgb + highlight, 1.0);
    if (fog_mode != 0) color.rgb = mix(fog_color.rgb, color.rgb, clamp(clearness(abs(eye.z)), 0.0, 1.0));

    // Last, since the derivatives above need the neighbouring pixels.
    if (alpha_func != 0 && !passes(color.a)) discard;
    for (int i = 0; i < 6; i++) {
        if (dot(clip_planes[i], eye_point) < 0.0) discard;
    }
    fragment = color;
}
