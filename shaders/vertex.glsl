// Fixed function's work on a vertex: transform, light, and make texture coordinates.

invariant gl_Position;

#if SHADED

// The CPU has done it all.
layout(location = 0) in vec4 clip;
layout(location = 1) in vec4 color;
layout(location = 2) in vec4 specular_and_distance;
layout(location = 3) in vec4 tex_coord;
layout(location = 4) in vec4 shape;

void main() {
    gl_Position = clip;
    front_color = color;
    shape_point = shape;
#if SEPARATE_SPECULAR
    front_specular = specular_and_distance.rgb;
#endif
#if FOG
    fog_distance = specular_and_distance.a;
#endif
#if TEXTURE
    texture_point = tex_coord;
#endif
}

#else

#if CLIP_PLANES && EXPANDED
out vec4 corner_eye;
#elif CLIP_PLANES
out float gl_ClipDistance[6];
#endif
#if DASHES || OUTLINES
flat out int corner_index;
#endif

// Adds in the CPU's order, so that a polygon and its outline agree on every depth.
vec4 transform(mat4 m, vec4 v) {
    PRECISE vec4 sum = m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * v.w;
    return sum;
}

// A point covers whole pixels: around a pixel's centre if its size is odd, and a corner if even.
vec4 on_pixel_grid(vec4 clip) {
    if (any(greaterThan(abs(clip.xy), clip.ww))) return clip;
    vec2 window = clip.xy / clip.w * viewport_half_size + viewport_center;
    window = round(window * 256.0) / 256.0;
    window = mod(point_size, 2.0) == 1.0 ? floor(window) + 0.5 : floor(window + 0.5);
    return vec4((window - viewport_center) / viewport_half_size * clip.w, clip.zw);
}

float generated(int mode, int i, Vertex vertex, vec4 eye, vec3 n) {
    if (mode == OBJECT_LINEAR) return dot(generator_planes[i], vertex.position);
    if (mode == EYE_LINEAR) return dot(generator_planes[i], eye);
    if (mode == SPHERE_MAP) return normalize(reflect(normalize(eye.xyz), n) + vec3(0, 0, 1))[min(i, 1)] / 2.0 + 0.5;
    return vertex.tex_coord[i];
}

void main() {
    Vertex vertex;
    Object object;
    feed(vertex, object);

    vec4 clip = transform(object.to_clip, vertex.position);
    vec4 eye = transform(object.to_eye, vertex.position);
    vec3 n = object.normal_to_eye * vertex.normal;
#if NORMALIZE
    n *= inversesqrt(max(dot(n, n), 1e-37));
#endif

#if POINTS && !EXPANDED
    gl_Position = on_pixel_grid(clip);
    gl_PointSize = point_size;
#else
    gl_Position = clip;
#endif

#if LIGHTING
    // The vertex's own w: a projective modelview matrix bends the shape, but not its lighting.
    float w = vertex.position.w;
    vec3 place = w == 0.0 ? eye.xyz : eye.xyz / w;
    vec4 lit;
    vec3 highlight;
    light_vertex(material_of(object, 0, vertex.color), place, n, lit, highlight);
    front_color = object.is_lit ? lit : clamp(vertex.color, 0.0, 1.0);
#if SEPARATE_SPECULAR
    front_specular = object.is_lit ? highlight : vec3(0.0);
#endif
#if TWO_SIDE
    light_vertex(material_of(object, 1, vertex.color), place, -n, lit, highlight);
    back_color = object.is_lit ? lit : front_color;
#if SEPARATE_SPECULAR
    back_specular = object.is_lit ? highlight : vec3(0.0);
#endif
#endif
#else
    front_color = clamp(vertex.color, 0.0, 1.0);
#endif

#if TEXTURE
    texture_point = texture_matrix * vec4(
        generated(GENERATE_S, 0, vertex, eye, n),
        generated(GENERATE_T, 1, vertex, eye, n),
        generated(GENERATE_R, 2, vertex, eye, n),
        generated(GENERATE_Q, 3, vertex, eye, n));
#endif

#if FOG
    fog_distance = abs(eye.z);
#endif

#if DASHES || OUTLINES
    corner_index = gl_VertexID;
#endif

#if CLIP_PLANES && EXPANDED
    corner_eye = eye;
#elif CLIP_PLANES
    for (int i = 0; i < 6; i++) {
        gl_ClipDistance[i] = has_bit(CLIP_PLANES, i) ? dot(clip_planes[i], eye) : 1.0;
    }
#endif
}

#endif
