// Turns a point, a line, a dash or a triangle's outline into what core OpenGL can draw. It follows
// src/render/pipeline step by step, so that both give the same pixels.

#if POINTS
layout(points) in;
#elif OUTLINES
layout(lines_adjacency) in; // see `Class::Outlines`
#elif DASHES
layout(triangles) in; // see `Class::Dashes`
#else
layout(lines) in;
#endif

#if FIGURE == DRIVER_LINE || FIGURE == THIN_LINE
layout(line_strip, max_vertices = LINE_VERTICES) out;
#else
layout(triangle_strip, max_vertices = LINE_VERTICES) out;
#endif

invariant gl_Position;

SHADING in vec4 corner_front_color[];
#if TWO_SIDE
SHADING in vec4 corner_back_color[];
#endif
#if SEPARATE_SPECULAR
SHADING in vec3 corner_front_specular[];
#if TWO_SIDE
SHADING in vec3 corner_back_specular[];
#endif
#endif
#if TEXTURE
in vec4 corner_texture_point[];
#endif
#if UPPER_UNITS
in mat3x4 corner_upper_points[];
#endif
#if FOG
in float corner_fog_distance[];
#endif
#if CLIP_PLANES
in vec4 corner_eye[];
#endif
#if DASHES || OUTLINES
flat in int corner_index[];
#endif

const vec4 SOLID = vec4(0.0, 0.0, 1.0, 1.0);

struct Corner {
    vec4 at;    // clip coordinates, or window x, y and depth, and then 1 / w
    mat4 paint; // the colour, the specular colour and fog distance, the texture coordinates, the eye coordinates
    mat3x4 upper_points;
};

Corner corner(int i, int provoking, bool is_back) {
    int lit = FLAT == 1 ? provoking : i;
    mat4 paint = mat4(0.0);
    paint[0] = corner_front_color[lit];
#if SEPARATE_SPECULAR
    paint[1].rgb = corner_front_specular[lit];
#endif
#if TWO_SIDE
    if (is_back) paint[0] = corner_back_color[lit];
#if SEPARATE_SPECULAR
    if (is_back) paint[1].rgb = corner_back_specular[lit];
#endif
#endif
#if FOG
    paint[1].a = corner_fog_distance[i];
#endif
#if TEXTURE
    paint[2] = corner_texture_point[i];
#endif
#if CLIP_PLANES
    paint[3] = corner_eye[i];
#endif
#if UPPER_UNITS
    return Corner(gl_in[i].gl_Position, paint, corner_upper_points[i]);
#else
    return Corner(gl_in[i].gl_Position, paint, mat3x4(0.0));
#endif
}

// A plane is of the view volume, numbered from 0 to 5, or the user's, from 6. Inside is positive.
float distance_to(int plane, Corner c) {
    if (plane >= 6) return dot(c.paint[3], clip_planes[plane - 6]);
    float coordinate = plane < 2 ? c.at.x : plane < 4 ? c.at.y : c.at.z;
    return (plane & 1) == 0 ? c.at.w - coordinate : c.at.w + coordinate;
}

bool is_in_volume(Corner c) {
    return all(lessThanEqual(abs(c.at.xyz), c.at.www));
}

bool is_in_view(Corner c) {
    bool inside = is_in_volume(c);
    for (int i = 0; i < 6; i++) {
        if (has_bit(CLIP_PLANES, i)) inside = inside && distance_to(6 + i, c) >= 0.0;
    }
    return inside;
}

Corner lerp(Corner a, Corner b, float t, float paint_t) {
    PRECISE vec4 at = a.at + (b.at - a.at) * t;
    return Corner(at, a.paint + (b.paint - a.paint) * paint_t, a.upper_points + (b.upper_points - a.upper_points) * paint_t);
}

// Where the edge from a corner outside a plane to one inside crosses it, given their distances.
Corner crossing(Corner outside, Corner inside, float outside_by, float inside_by) {
    float t = outside_by / (outside_by - inside_by);
    return lerp(outside, inside, t, t);
}

// Returns whether any of the line is left.
bool clip_by(int plane, inout Corner from, inout Corner to) {
    float a = distance_to(plane, from), b = distance_to(plane, to);
    if (!(a >= 0.0)) from = crossing(from, to, a, b);
    else if (!(b >= 0.0)) to = crossing(to, from, b, a);
    return a >= 0.0 || b >= 0.0;
}

// The line lies in the user's plane `own`, if that is not -1.
bool clip(inout Corner from, inout Corner to, int own) {
    bool is_left = true;
#if FIGURE != DRIVER_LINE
    // The count depends on the line, so that the compiler keeps this rare work in a loop.
    for (int plane = is_in_volume(from) && is_in_volume(to) ? 6 : 0; plane < 6; plane++) {
        is_left = clip_by(plane, from, to) && is_left;
    }
#endif
    for (int i = 0; i < 6; i++) {
        if (has_bit(CLIP_PLANES, i) && i != own) is_left = clip_by(6 + i, from, to) && is_left;
    }
    return is_left;
}

// Returns whether it lands anywhere.
bool to_window(inout Corner c, float offset) {
    PRECISE float nearness = 1.0 / c.at.w;
    PRECISE vec3 scaled = c.at.xyz * nearness * vec3(viewport_half_size, depth_center_and_half.y);
    PRECISE vec3 window = scaled + vec3(viewport_center, depth_center_and_half.x);
    // Mesa counts y from the top, and ties between pixels depend on how that rounds.
    PRECISE float y = canvas_height - ((canvas_height - viewport_center.y) - scaled.y);
    c.at = vec4(window.x, y, window.z + offset, nearness);
    return nearness > 0.0 && all(lessThan(abs(c.at), vec4(3e38)));
}

void emit(vec4 position, Corner c, vec4 shape) {
    mat4 paint = c.paint;
    gl_Position = position;
    front_color = paint[0];
    shape_point = shape;
#if SEPARATE_SPECULAR
    front_specular = paint[1].rgb;
#endif
#if TWO_SIDE
    back_color = paint[0];
#if SEPARATE_SPECULAR
    back_specular = paint[1].rgb;
#endif
#endif
#if FOG
    fog_distance = paint[1].a;
#endif
#if TEXTURE
    texture_point = paint[2];
#endif
#if UPPER_UNITS
    upper_points = c.upper_points;
#endif
    EmitVertex();
}

// The viewport is the one of `Space::window_viewport`.
void emit_at(vec2 at, Corner c, vec4 shape) {
    PRECISE vec3 position = (vec3(at, c.at.z) - window_center_and_half.xxz) / window_center_and_half.yyw / c.at.w;
    emit(vec4(position, 1.0 / c.at.w), c, shape);
}

vec2 snapped(vec2 at) {
    return roundEven(at * 256.0) / 256.0;
}

// The point the share t of the way to another in the window.
Corner between(Corner from, Corner to, float t) {
    float nearness = from.at.w + (to.at.w - from.at.w) * t;
    Corner c = lerp(from, to, t, nearness > 0.0 ? t * to.at.w / nearness : t);
    if (!(nearness > 0.0)) c.at.w = from.at.w;
    return c;
}

// Moves an end of a wide line along it, where a parallelogram and the diamond-exit rule disagree.
Corner set_back(Corner end, Corner from, Corner to, int major, bool is_last) {
    vec2 travel = to.at.xy - from.at.xy;
    vec2 from_center = vec2(end.at.x - floor(end.at.x) - 0.5, end.at.y - ceil(end.at.y) + 0.5);
    float along = from_center[major], across = from_center[1 - major];
    float forward = travel[major], sideways = travel[1 - major];
    bool is_ahead = (along >= 0.0) == (forward >= 0.0), is_beside = (across >= 0.0) == (sideways >= 0.0);
    bool in_diamond = abs(along) + abs(across) < 0.5;
    bool grazes = abs(across + along * sideways / forward) < 0.5;
    bool just_arrives = abs(across) == 0.5 && across * sideways <= 0.0;
    bool is_drawn = is_last ? !in_diamond && is_ahead && (is_beside || grazes || just_arrives)
                            : in_diamond || (!is_ahead && (!is_beside || grazes));
    if (is_drawn == (((along > 0.0) == (forward > 0.0)) == is_last)) return end;
    return between(from, to, float(is_last) + (-along - 0.5 * sign(forward)) / forward);
}

void line(Corner from, Corner to, float offset, int own_plane) {
    if (!clip(from, to, own_plane)) return;
#if FIGURE == DRIVER_LINE
    emit(from.at, from, SOLID);
    emit(to.at, to, SOLID);
#else
    if (!to_window(from, offset) || !to_window(to, offset)) return;
#if DASHES
    vec2 extent = abs(to.at.xy - from.at.xy);
    PRECISE vec2 shares = vec2(ivec2(corner_index[2] >> DASH_BITS, corner_index[2]) & ((1 << DASH_BITS) - 1))
        / (FIGURE == SMOOTH_LINE ? length(extent) : max(extent.x, extent.y));
    if (!(shares.x < 1.0)) return;
    Corner start = between(from, to, shares.x);
    if (shares.y < 1.0) to = between(from, to, shares.y);
    from = start;
#endif
    vec2 travel = to.at.xy - from.at.xy;
    if (travel == vec2(0.0)) return;
#if FIGURE == THIN_LINE
    emit_at(from.at.xy, from, SOLID);
    emit_at(to.at.xy, to, SOLID);
#elif FIGURE == WIDE_LINE
    int major = int(abs(travel.y) > abs(travel.x));
    Corner first = set_back(from, from, to, major, false), last = set_back(to, from, to, major, true);
    vec2 side = (major == 0 ? vec2(0.0, 0.5) : vec2(0.5, 0.0)) * line_width;
    emit_at(snapped(last.at.xy) - side, last, SOLID);
    emit_at(snapped(last.at.xy) + side, last, SOLID);
    emit_at(snapped(first.at.xy) - side, first, SOLID);
    emit_at(snapped(first.at.xy) + side, first, SOLID);
#else
    // A rectangle half a pixel larger all round than the line.
    float span = length(travel);
    vec2 half_size = vec2(line_width, span) / 2.0 + 0.5;
    vec2 forward = 0.5 / span * travel, side = half_size.x / span * vec2(-travel.y, travel.x);
    emit_at(from.at.xy - forward - side, from, vec4(-half_size, half_size));
    emit_at(to.at.xy + forward - side, to, vec4(-half_size.x, half_size.y, half_size));
    emit_at(from.at.xy - forward + side, from, vec4(half_size.x, -half_size.y, half_size));
    emit_at(to.at.xy + forward + side, to, vec4(half_size, half_size));
#endif
#endif
    EndPrimitive();
}

#if POINTS
void main() {
    Corner c = corner(0, 0, false);
    if (!is_in_view(c) || !to_window(c, 0.0)) return;
    // A smaller disc could fall between the pixels' centres, and vanish.
    float reach = max(point_diameter / 2.0, 1.0);
    vec2 low = FIGURE == DISC ? c.at.xy - reach : floor(snapped(c.at.xy) - point_size / 2.0 + 0.5);
    vec2 high = FIGURE == DISC ? c.at.xy + reach : low + point_size;
    vec2 center = c.at.xy;
    c.at.w = 1.0;
    for (int i = 0; i < 4; i++) {
        vec2 at = vec2(i % 2 == 0 ? low.x : high.x, i < 2 ? low.y : high.y);
        emit_at(at, c, vec4(at - center, point_diameter / 2.0, -reach));
    }
}
#elif OUTLINES
void turn(inout Corner a, inout Corner b, inout Corner c) {
    Corner was_a = a;
    a = b;
    b = c;
    c = was_a;
}

void main() {
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position, c = gl_in[2].gl_Position;
    // The normal of the triangle in normalised device coordinates. Differences give exactly no area
    // to one that is seen edge on, and the determinants hold with a corner behind the eye.
    PRECISE vec3 normal = cross(b.xyz / b.w - a.xyz / a.w, c.xyz / c.w - a.xyz / a.w);
    if (min(a.w, min(b.w, c.w)) <= 0.0) {
        normal = vec3(dot(a.yzw, cross(b.yzw, c.yzw)), dot(a.zxw, cross(b.zxw, c.zxw)), dot(a.xyw, cross(b.xyw, c.xyw)));
    }
    bool is_back = (normal.z > 0.0) == (FRONT_IS_CLOCKWISE == 1);
    if (!has_bit(SHOWN_SIDES, int(is_back))) return;
    vec2 slopes = abs(normal.xy / normal.z * depth_center_and_half.y / viewport_half_size);
    float slope = max(slopes.x, slopes.y);
    float offset = line_offset.y * exp2(-23.0) + (slope < 3e38 ? line_offset.x * slope : 0.0);

    Corner first = corner(0, 2, is_back), second = corner(1, 2, is_back), third = corner(2, 2, is_back);
    int shown = corner_index[3] - corner_index[0];
    // The order shows where edges overlap: one that is not clipped starts from its last corner.
    if (is_in_view(first) && is_in_view(second) && is_in_view(third)) {
        turn(third, second, first);
        shown = (shown << 1 | shown >> 2) & 7;
    }
    // Each edge has a bit, and then one for each user's plane that it leaves by. From there the outline
    // goes along the plane, to where it comes back.
    int lines = (shown & 1) | (shown & 2) << 6 | (shown & 4) << 12;
    for (int i = 0; i < 6; i++) {
        if (!has_bit(CLIP_PLANES, i)) continue;
        ivec3 inside = ivec3(distance_to(6 + i, first) >= 0.0, distance_to(6 + i, second) >= 0.0, distance_to(6 + i, third) >= 0.0);
        ivec3 leaves = (inside & ~inside.yzx) << ivec3(1, 8, 15);
        lines |= (leaves.x | leaves.y | leaves.z) << i;
    }
    // One loop with one `line` in it is all that a rasteriser with no branches has to run.
    for (; lines != 0; lines &= lines - 1) {
        int bit = (floatBitsToInt(float(lines & -lines)) >> 23) - 127, plane = -1;
        Corner from = first, to = second, other = third;
        if (bit >= 7) turn(from, to, other);
        if (bit >= 14) turn(from, to, other);
#if CLIP_PLANES
        plane = bit - (bit >= 14 ? 15 : bit >= 7 ? 8 : 1);
        if (plane >= 0) {
            vec4 equation = CLIP_PLANES == 1 ? clip_planes[0] : clip_planes[plane];
            Corner outside = other, inside = from;
            if (dot(other.paint[3], equation) >= 0.0) {
                outside = to;
                inside = other;
            }
            from = crossing(to, from, dot(to.paint[3], equation), dot(from.paint[3], equation));
            to = crossing(outside, inside, dot(outside.paint[3], equation), dot(inside.paint[3], equation));
        }
#endif
        line(from, to, offset, plane);
    }
}
#else
void main() {
    line(corner(0, 1, false), corner(1, 1, false), 0.0, -1);
}
#endif
