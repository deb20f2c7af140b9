// The lighting equation. render/prepared/lighting.py is its twin for the software renderers.
//
//   colour = emission + ambient·A + Σ f(r)·E·(diffuse·N·L + specular·max(R·L, 0)^shininess)

struct Surface {
    vec3 diffuse;
    float shininess;
    vec3 specular;
    vec3 ambient;
    vec3 emission;
    vec3 transmit;
};

struct Light {
    vec3 position;
    float cos_cutoff;  // below -1 unless it is a spot
    vec3 intensity;
    float exponent;
    vec3 direction;
    float is_directional;
};

uniform Surface white;  // the material where its texture is white, or where it has none
uniform Surface black;
uniform sampler2D surfaces;  // every material, for a call that draws several
layout(std140) uniform Lights {
    Light lights[LIGHTS + 1];  // an array cannot be empty
};
uniform vec3 ambient_light;
uniform vec3 c;       // the attenuation coefficients
uniform vec4 viewer;  // w is 0 in a parallel view

Surface surface_of(int material) {
#if MIXED_MATERIALS
#define FIELD(column) texelFetch(surfaces, ivec2(column, material), 0).rgb
    return Surface(FIELD(0), FIELD(1).r, FIELD(2), FIELD(3), FIELD(4), FIELD(5));
#else
    return white;
#endif
}

float attenuation(float r) {
    return 1.0 / max((c[2] * r + c[1]) * r + c[0], 1.0);
}

// GLSL leaves pow(0, 0) undefined.
float power(float base, float exponent) {
    return base > 0.0 ? pow(min(base, 1.0), exponent) : float(exponent == 0.0);
}

// Both sides at once: R is the same for both, and each light shines on just one.
void light_point(Surface surface, vec3 tint, vec3 point, vec3 normal, out vec3 front, out vec3 back) {
    vec3 mirrored = reflect(normalize(point * viewer.w - viewer.xyz), normal);
    front = back = surface.emission + surface.ambient * tint * ambient_light;
    for (int i = 0; i < LIGHTS; i++) {
        float r = distance(lights[i].position, point);
        vec3 to_light = (lights[i].position - point) / r;
        float strength = attenuation(r);
#if SPECIAL_LIGHTS
        if (lights[i].is_directional != 0.0) {
            to_light = -lights[i].direction;
            strength = 1.0;
        } else if (lights[i].cos_cutoff >= -1.0) {
            float cos_axis = -dot(to_light, lights[i].direction);
            strength *= cos_axis >= lights[i].cos_cutoff ? power(cos_axis, lights[i].exponent) : 0.0;
        }
#endif
        float n_dot_l = dot(normal, to_light);
        vec3 diffuse = surface.diffuse * tint * abs(n_dot_l);
        vec3 specular = surface.specular * power(dot(mirrored, to_light), surface.shininess);
        vec3 light = strength * lights[i].intensity * (diffuse + specular);
        front += n_dot_l > 0.0 ? light : vec3(0.0);
        back += n_dot_l < 0.0 ? light : vec3(0.0);
    }
}
