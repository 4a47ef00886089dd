// What the geometry shader and the fragment shader both know about lines.

#if EXPANDED
// Whether a line that starts at this point, or ends at it, draws the pixel there. It must leave the
// diamond that is inscribed in the pixel: see `setback` in src/render/pipeline/lines.rs.
bool draws_end(vec2 at, vec2 travel, int major, bool is_last, out float along) {
    vec2 from_center = vec2(at.x - floor(at.x) - 0.5, at.y - ceil(at.y) + 0.5);
    along = from_center[major];
    float across = from_center[1 - major], forward = travel[major], sideways = travel[1 - major];
    bool is_ahead = (along >= 0.0) == (forward >= 0.0), is_beside = (across >= 0.0) == (sideways >= 0.0);
    bool in_diamond = abs(along) + abs(across) < 0.5;
    bool grazes = abs(across + along * sideways / forward) < 0.5;
    bool just_arrives = abs(across) == 0.5 && across * sideways <= 0.0;
    if (is_last) return !in_diamond && is_ahead && (is_beside || grazes || just_arrives);
    return in_diamond || (!is_ahead && (!is_beside || grazes));
}

int major_axis(vec2 travel) {
    return int(abs(travel.y) > abs(travel.x));
}
#endif
