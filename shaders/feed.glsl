// Where a vertex and its object come from. Both buffers are made of entries of four texels.

#if !SHADED || UPPER_UNITS
uniform Entries pool;
uniform Entries objects;

vec4 fetch(Entries entries, int entry, int texel) {
    return uintBitsToFloat(texel_of(entries, 4 * entry + texel));
}

mat3x4 fetch_upper_coords(Entries entries, int entry) {
    return mat3x4(fetch(entries, entry, 0), fetch(entries, entry, 1), fetch(entries, entry, 2));
}
#endif

#if !SHADED
mat4 fetch_matrix(int entry) {
    return mat4(fetch(objects, entry, 0), fetch(objects, entry, 1), fetch(objects, entry, 2), fetch(objects, entry, 3));
}

#if INSTANCES
// One mesh, drawn once for each of a run of objects.
layout(location = 0) in vec4 mesh_position;
layout(location = 1) in vec4 mesh_color;
layout(location = 2) in vec3 mesh_normal;
layout(location = 3) in vec4 mesh_tex_coord;
layout(location = 4) in uint mesh_mask;
#if BUFFER_TEXTURES
// The object's first two entries again, since these are quicker to read than texels.
layout(location = 5) in mat4 instance_to_clip;
layout(location = 9) in mat4 instance_mixed;
#else
#define instance_to_clip fetch_matrix(entry)
#define instance_mixed fetch_matrix(entry + 1)
#endif
uniform int first_object;
#elif BUFFER_TEXTURES
#define pooled_index gl_VertexID
#else
// Many small GPUs shade every vertex from the least index to the greatest, and ours lie far apart.
layout(location = 0) in int pooled_index;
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
    bool is_lit;   // an unlit object can join a lit batch
    mat3x4 upper_coords;
};

void feed(out Vertex vertex, out Object object) {
#if INSTANCES
    int entry = first_object + gl_InstanceID * OBJECT_ENTRIES;
    vertex = Vertex(mesh_position, mesh_color, mesh_normal, mesh_tex_coord);
    uint mask = mesh_mask;
    mat4 to_clip = instance_to_clip, mixed = instance_mixed;
#else
    // There are no attributes. The index itself names an object and a vertex.
    int index = DASHES == 1 && pooled_index >= DASH_MARK ? 0 : pooled_index;
    int entry = index >> ENTRY_BITS;
    int i = index & ((1 << ENTRY_BITS) - 1);
    uvec4 normal_and_mask = texel_of(pool, 4 * i + 3);
    uint mask = normal_and_mask.w;
    vertex = Vertex(fetch(pool, i, 0), fetch(pool, i, 1), uintBitsToFloat(normal_and_mask.xyz), fetch(pool, i, 2));
    mat4 to_clip = fetch_matrix(entry), mixed = fetch_matrix(entry + 1);
#endif

    // The normal matrix shares its entry with the index of the materials, and with the colour that
    // was current, which a vertex of a display list takes if it has none of its own.
    object = Object(to_clip,
        OBJECT_ENTRIES - UPPER_UNITS == 3 ? fetch_matrix(entry + 2) : mat4(1.0), mat3(mixed), int(abs(mixed[0].w)), mixed[0].w >= 0.0,
        UPPER_UNITS == 1 ? fetch_upper_coords(objects, entry + OBJECT_ENTRIES - 1) : mat3x4(0.0));
    if ((mask & 1u) == 0u) vertex.color = mixed[3];
}

#if LIGHTING
// The material of the front (0) or the back (1). Under GL_COLOR_MATERIAL, some of its colours are the vertex's.
Material material_of(Object object, int side, vec4 color) {
    int tracked = TRACKED_COLORS >> 4 * side;
    int entry = object.materials + side;
    return Material(
        has_bit(tracked, 0) ? color : fetch(pool, entry, 0),
        has_bit(tracked, 1) ? color : fetch(pool, entry, 1),
        has_bit(tracked, 2) ? color : fetch(pool, entry, 2),
        has_bit(tracked, 3) ? color : fetch(pool, entry, 3),
        fetch(pool, object.materials + 2, 0)[side]);
}
#endif
#endif
