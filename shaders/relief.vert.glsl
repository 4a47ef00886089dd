#version 330
// Hands a vertex on in eye coordinates, for lighting at each pixel.

in vec4 position;
in vec4 color;
in vec3 normal;
in vec4 tex_coord;

uniform mat4 modelview, modelview_projection, texture_matrix;
uniform mat3 normal_matrix;

out vec4 eye_point, vertex_color, texture_point;
out vec3 eye_normal;

void main() {
    gl_Position = modelview_projection * position;
    eye_point = modelview * position;
    eye_normal = normal_matrix * normal;
    eye_normal *= inversesqrt(max(dot(eye_normal, eye_normal), 1e-37));
    vertex_color = color;
    texture_point = texture_matrix * tex_coord;
}
