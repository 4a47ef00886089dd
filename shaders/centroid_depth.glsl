// For SwiftShader alone: `Quirks::misplaces_sample_depths` says why. This follows a stage whose `main` is named `stage`.

#undef main
centroid VARYING vec2 clip_depth;

#if VERTEX_STAGE
void main() {
    stage();
    clip_depth = gl_Position.zw;
}
#else
uniform vec2 polygon_offset; // the factor and the units

void main() {
    float slope = max(abs(dFdx(gl_FragCoord.z)), abs(dFdy(gl_FragCoord.z)));
    float depth = mix(gl_DepthRange.near, gl_DepthRange.far, 0.5 + 0.5 * clip_depth.x / clip_depth.y);
    gl_FragDepth = depth + dot(polygon_offset, vec2(slope, 1.0 / 8388608.0));
    stage();
}
#endif
