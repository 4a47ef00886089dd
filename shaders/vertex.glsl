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
#if GLSL_330
    shape_point = shape;
#else
    // The fragment shader divides by w again, which undoes the correction for perspective.
    shape_point = shape * clip.w;
#endif
#if !DEPTH_CLAMP && (COVERAGE || IMAGE || BITMAP)
    gl_Position.z = clamp(clip.z, -clip.w, clip.w);
#endif
#if MIRRORS_DEPTH
    gl_Position.z = -gl_Position.z;
#endif
#if SEPARATE_SPECULAR
    front_specular = specular_and_distance.rgb;
#endif
#if FOG
    fog_distance = specular_and_distance.a;
#endif
#if TEXTURE
    texture_point = tex_coord;
#endif
#if UPPER_UNITS
    upper_points = fetch_upper_coords(pool, gl_VertexID);
#endif
}

#else

#if CLIP_PLANES && EXPANDED
out vec4 corner_eye;
#elif CLIP_PLANES && CLIP_DISTANCES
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

vec4 texture_coordinates(Unit unit, ivec4 modes, vec4 given, vec4 position, vec4 eye, vec3 n) {
    vec3 reflected = reflect(normalize(eye.xyz), n);
    for (int i = 0; i < 4; i++) {
        if (modes[i] == OBJECT_LINEAR) given[i] = dot(unit.planes[i], position);
        if (modes[i] == EYE_LINEAR) given[i] = dot(unit.planes[i], eye);
        if (modes[i] == SPHERE_MAP) given[i] = normalize(reflected + vec3(0, 0, 1))[min(i, 1)] / 2.0 + 0.5;
        if (modes[i] == NORMAL_MAP) given[i] = n[min(i, 2)];
        if (modes[i] == REFLECTION_MAP) given[i] = reflected[min(i, 2)];
    }
    return unit.matrix * given;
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
#if MIRRORS_DEPTH
    gl_Position.z = -gl_Position.z;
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
    texture_point = texture_coordinates(first_unit, GENERATORS0, vertex.tex_coord, vertex.position, eye, n);
#endif
#if UPPER_UNITS
    upper_points = mat3x4(
        texture_coordinates(upper_units[0], GENERATORS1, object.upper_coords[0], vertex.position, eye, n),
        texture_coordinates(upper_units[1], GENERATORS2, object.upper_coords[1], vertex.position, eye, n),
        texture_coordinates(upper_units[2], GENERATORS3, object.upper_coords[2], vertex.position, eye, n));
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
        float distance = has_bit(CLIP_PLANES, i) ? dot(clip_planes[i], eye) : 1.0;
#if CLIP_DISTANCES
        gl_ClipDistance[i] = distance;
#else
        clip_distances[i / 3][i % 3] = distance;
#endif
    }
#endif
}

#endif
