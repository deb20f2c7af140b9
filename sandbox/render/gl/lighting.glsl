// The lighting equation. render/prepared/lighting.py is its twin for the software renderers.
//
//   colour = emission + ambient·A + Σ f(r)·E·(diffuse·N·L + specular·max(R·L, 0)^shininess)

struct Surface {
    vec3 diffuse;
    float shininess;
    vec3 specular;
    vec3 ambient;
    vec3 emission;
    vec3 mirror;
    vec3 transmit;
    float roughness;
    float metalness;
    float opacity;
};

#define PHONG 0
#define BLINN 1
#define PBR 2
#define UNLIT 3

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
uniform float colour_gamma;

Surface surface_of(int material) {
#if MIXED_MATERIALS
#define FIELD(column) texelFetch(surfaces, ivec2(column, material), 0).rgb
    return Surface(FIELD(0), FIELD(1).r, FIELD(2), FIELD(3), FIELD(4), FIELD(5), FIELD(6), 0.0, 0.0, 1.0);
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

vec3 unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

// A colour as a screen shows it, as an amount of light.
vec3 decoded(vec3 colour) {
    return bool(DECODES) ? pow(max(colour, 1e-12), vec3(colour_gamma)) : colour;
}

vec3 from_eye(vec3 point) {
    return normalize(point * viewer.w - viewer.xyz);
}

vec3 schlick(vec3 f0, float cosine) {
    float w = 1.0 - min(abs(cosine), 1.0);
    return mix(f0, vec3(1.0), w * w * w * w * w);
}

// glTF's metallic-roughness material, times π·N·L. render/prepared/reflection.py has the steps.
vec3 microfacets(Surface s, vec3 n, vec3 v, vec3 l) {
    vec3 h = unit(v + l), aside = cross(n, h);
    float alpha = max(s.roughness * s.roughness, 0.002), a2 = alpha * alpha;
    float n_dot_l = abs(dot(n, l)), n_dot_v = abs(dot(n, v)), n_dot_h = dot(n, h);
    float ratio = alpha / (a2 * n_dot_h * n_dot_h + dot(aside, aside));
    float masking = n_dot_v * sqrt(mix(a2, 1.0, n_dot_l * n_dot_l))
                  + n_dot_l * sqrt(mix(a2, 1.0, n_dot_v * n_dot_v));
    float lobe = ratio * ratio * 0.5 / max(masking, 1e-12);
    vec3 dielectric = mix(s.diffuse, vec3(lobe), schlick(vec3(0.04), dot(v, h)));
    return mix(dielectric, lobe * schlick(s.diffuse, dot(v, h)), s.metalness) * n_dot_l;
}

// The share of a light that leaves towards the viewer, on the side that the light is on.
vec3 reflected(Surface surface, vec3 normal, vec3 sight, vec3 to_light) {
    float n_dot_l = dot(normal, to_light);
#if MODEL == UNLIT
    return vec3(0.0);
#elif MODEL == PBR
    return microfacets(surface, normal, -sight, to_light);
#else
    float cosine = MODEL == BLINN ? sign(n_dot_l) * dot(normal, unit(to_light - sight))
                                  : dot(reflect(sight, normal), to_light);
    return surface.diffuse * abs(n_dot_l) + surface.specular * power(cosine, surface.shininess);
#endif
}

Surface tinted(Surface surface, vec3 tint) {
    surface.diffuse *= decoded(tint);
    surface.ambient *= decoded(tint);
    return surface;
}

// Both sides at once: R is the same for both, and each light shines on just one.
void light_point(Surface surface, vec3 point, vec3 normal, out vec3 front, out vec3 back) {
    vec3 sight = from_eye(point);
    front = back = surface.emission + surface.ambient * ambient_light;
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
        vec3 light = strength * lights[i].intensity * reflected(surface, normal, sight, to_light);
        front += n_dot_l > 0.0 ? light : vec3(0.0);
        back += n_dot_l < 0.0 ? light : vec3(0.0);
    }
}
