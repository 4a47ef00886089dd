// The lighting equation of OpenGL 1.2, section 2.13.1, at one vertex, in eye coordinates.

#if LIGHTING
struct Material {
    vec4 ambient;
    vec4 diffuse;
    vec4 specular;
    vec4 emission;
    float shininess;
};

// OpenGL's lighting takes 0 to the power 0 to be 1; GLSL leaves it undefined. A long normal must
// not make it infinite, since that times a colour of 0 is no number.
float power(float base, float exponent) {
    return exponent == 0.0 ? 1.0 : min(pow(max(base, 0.0), exponent), 1e30);
}

void light_vertex(Material material, vec3 eye, vec3 n, out vec4 color, out vec3 highlight) {
    vec3 to_viewer = LOCAL_VIEWER == 1 ? normalize(-eye) : vec3(0.0, 0.0, 1.0);
    vec3 sum = material.emission.rgb + material.ambient.rgb * scene_ambient.rgb;
    highlight = vec3(0.0);

    for (int i = 0; i < LIGHT_COUNT; i++) {
        Light light = lights[i];
        vec3 l = light.position.xyz;
        float strength = 1.0;
        if (has_bit(POSITIONAL_LIGHTS, i)) {
            float d = length(l - eye);
            l = normalize(l - eye);
            if (has_bit(ATTENUATED_LIGHTS, i)) strength /= dot(light.attenuation, vec3(1.0, d, d * d));
        }
        if (has_bit(SPOT_LIGHTS, i)) {
            float aim = dot(-l, light.spot_direction);
            strength *= aim >= light.spot_cosine ? power(aim, light.spot_exponent) : 0.0;
        }

        float n_dot_l = dot(n, l);
        vec3 ambient = material.ambient.rgb * light.ambient.rgb;
        vec3 diffuse = material.diffuse.rgb * light.diffuse.rgb * max(n_dot_l, 0.0);
        sum += strength * (ambient + diffuse);
#if HIGHLIGHTS
        vec3 h = normalize(l + to_viewer);
        float shine = n_dot_l > 0.0 ? power(dot(n, h), material.shininess) : 0.0;
        highlight += strength * shine * material.specular.rgb * light.specular.rgb;
#endif
    }

#if !SEPARATE_SPECULAR
    sum += highlight;
#endif
    color = clamp(vec4(sum, material.diffuse.a), 0.0, 1.0);
    highlight = clamp(highlight, 0.0, 1.0);
}
#endif
