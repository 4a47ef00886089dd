// Where a vertex and its object come from. Both buffers are made of records of four texels.

#if !SHADED
uniform usamplerBuffer pool;
uniform usamplerBuffer objects;

vec4 fetch(usamplerBuffer records, int record, int texel) {
    return uintBitsToFloat(texelFetch(records, 4 * record + texel));
}

mat4 fetch_matrix(int record) {
    return mat4(fetch(objects, record, 0), fetch(objects, record, 1), fetch(objects, record, 2), fetch(objects, record, 3));
}

#if INSTANCES
// One mesh, drawn once for each of a run of objects.
layout(location = 0) in vec4 mesh_position;
layout(location = 1) in vec4 mesh_color;
layout(location = 2) in vec3 mesh_normal;
layout(location = 3) in vec4 mesh_tex_coord;
layout(location = 4) in uint mesh_given;
// The object's first two records again, since these are quicker to read than texels.
layout(location = 5) in mat4 instance_to_clip;
layout(location = 9) in mat4 instance_mixed;
uniform int first_object;
#endif

struct Vertex {
    vec4 position;
    vec4 color;
    vec3 normal;
    vec4 tex_coord;
};

struct Object {
    mat4 to_clip; // projection times modelview
    mat4 to_eye;  // modelview
    mat3 normal_to_eye;
    int materials;
};

void feed(out Vertex vertex, out Object object) {
#if INSTANCES
    int record = first_object + gl_InstanceID * OBJECT_RECORDS;
    vertex = Vertex(mesh_position, mesh_color, mesh_normal, mesh_tex_coord);
    uint given = mesh_given;
    mat4 to_clip = instance_to_clip, mixed = instance_mixed;
#else
    // There are no attributes. The index itself names an object and a vertex.
    int record = gl_VertexID >> RECORD_BITS;
    int i = gl_VertexID & ((1 << RECORD_BITS) - 1);
    uvec4 normal_and_given = texelFetch(pool, 4 * i + 3);
    vertex = Vertex(fetch(pool, i, 0), fetch(pool, i, 1), uintBitsToFloat(normal_and_given.xyz), fetch(pool, i, 2));
    uint given = normal_and_given.w;
    mat4 to_clip = fetch_matrix(record), mixed = fetch_matrix(record + 1);
#endif

    // The normal matrix shares its record with the place of the materials, and with the colour that
    // was current, which a vertex of a display list takes if it has none of its own.
    object = Object(to_clip, OBJECT_RECORDS == 3 ? fetch_matrix(record + 2) : mat4(1.0), mat3(mixed), int(mixed[0].w));
    if ((given & 1u) == 0u) vertex.color = mixed[3];
}

#if LIGHTING
// The material of the front (0) or the back (1). Under GL_COLOR_MATERIAL, some of its colours are the vertex's.
Material material_of(Object object, int side, vec4 color) {
    int tracked = TRACKED_COLORS >> 4 * side;
    int record = object.materials + side;
    return Material(
        has_bit(tracked, 0) ? color : fetch(pool, record, 0),
        has_bit(tracked, 1) ? color : fetch(pool, record, 1),
        has_bit(tracked, 2) ? color : fetch(pool, record, 2),
        has_bit(tracked, 3) ? color : fetch(pool, record, 3),
        fetch(pool, object.materials + 2, 0)[side]);
}
#endif
#endif
