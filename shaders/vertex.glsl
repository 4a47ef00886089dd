// Fixed function's work on a vertex: transform, light, and make texture coordinates.

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 color;
layout(location = 2) in vec4 normal;
layout(location = 3) in vec4 tex_coord;
#if INSTANCES
layout(location = 4) in mat4 to_clip;
layout(location = 8) in mat3x4 normal_to_eye; // its last row is the modelview's translation
layout(location = 11) in mat3x4 to_eye;
#else
// A stream was transformed on the CPU: `position` is in clip coordinates, `normal` in eye coordinates.
layout(location = 4) in vec4 eye_position;
layout(location = 5) in vec4 object_position;
#endif

invariant gl_Position;

#if SHADED

// The CPU did it all, and sends its results through the inputs that are spare.
void main() {
    gl_Position = position;
    front_color = color;
    shape_point = eye_position;
#if SEPARATE_SPECULAR
    front_specular = normal.rgb;
#endif
#if FOG
    fog_distance = normal.a;
#endif
#if TEXTURE
    texture_point = tex_coord;
#endif
}

#else

#if CLIP_PLANES
out float gl_ClipDistance[6];
#endif

// Adds in the CPU's order, so that a mesh lands on the same pixels streamed or instanced.
vec4 transform(mat4 m, vec4 v) {
    PRECISE vec4 sum = m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * v.w;
    return sum;
}

// A point covers whole pixels: around a pixel's centre if its size is odd, and a corner if even.
vec4 on_pixel_grid(vec4 clip) {
    if (any(greaterThan(abs(clip.xy), clip.ww))) return clip;
    vec2 window = clip.xy / clip.w * viewport_half_size + viewport_center;
    window = round(window * 256.0) / 256.0;
    window = mod(point_size.x, 2.0) == 1.0 ? floor(window) + 0.5 : floor(window + 0.5);
    return vec4((window - viewport_center) / viewport_half_size * clip.w, clip.zw);
}

float generated(int mode, int i, vec4 object, vec4 eye, vec3 n) {
    if (mode == OBJECT_LINEAR) return dot(generator_planes[i], object);
    if (mode == EYE_LINEAR) return dot(generator_planes[i], eye);
    if (mode == SPHERE_MAP) return normalize(reflect(normalize(eye.xyz), n) + vec3(0, 0, 1))[min(i, 1)] / 2.0 + 0.5;
    return tex_coord[i];
}

void main() {
#if INSTANCES
    vec4 origin = vec4(normal_to_eye[0].w, normal_to_eye[1].w, normal_to_eye[2].w, 1.0);
    vec4 object = position;
    vec4 eye = transform(mat4(to_eye[0], to_eye[1], to_eye[2], origin), object);
    vec4 clip = transform(to_clip, object);
    PRECISE vec4 turned = normal_to_eye[0] * normal.x + normal_to_eye[1] * normal.y + normal_to_eye[2] * normal.z;
    vec3 n = turned.xyz;
#else
    vec4 object = object_position;
    vec4 eye = eye_position;
    vec4 clip = position;
    vec3 n = normal.xyz;
#endif

#if POINTS
    gl_Position = on_pixel_grid(clip);
    gl_PointSize = point_size.x;
#else
    gl_Position = clip;
#endif

#if NORMALIZE
    n *= inversesqrt(max(dot(n, n), 1e-37));
#endif

#if LIGHTING
    vec3 place = eye.w == 0.0 ? eye.xyz : eye.xyz / eye.w;
    vec4 lit;
    vec3 highlight;
    light_vertex(tracking(front_material, color, TRACKED_COLORS), place, n, lit, highlight);
    front_color = lit;
#if SEPARATE_SPECULAR
    front_specular = highlight;
#endif
#if TWO_SIDE
    light_vertex(tracking(back_material, color, TRACKED_COLORS >> 4), place, -n, lit, highlight);
    back_color = lit;
#if SEPARATE_SPECULAR
    back_specular = highlight;
#endif
#endif
#else
    front_color = clamp(color, 0.0, 1.0);
#endif

#if TEXTURE
    texture_point = texture_matrix * vec4(
        generated(GENERATE_S, 0, object, eye, n),
        generated(GENERATE_T, 1, object, eye, n),
        generated(GENERATE_R, 2, object, eye, n),
        generated(GENERATE_Q, 3, object, eye, n));
#endif

#if FOG
    fog_distance = abs(eye.z);
#endif

#if CLIP_PLANES
    for (int i = 0; i < 6; i++) {
        gl_ClipDistance[i] = has_bit(CLIP_PLANES, i) ? dot(clip_planes[i], eye) : 1.0;
    }
#endif
}

#endif
