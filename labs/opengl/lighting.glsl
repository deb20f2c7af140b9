// This text goes before both shaders.
// Everything in it is in world coordinates.
struct Material {
    vec3 ambient, diffuse, specular, emission;
    float shininess;
};
struct Light {
    vec4 position;     // with w = 0, a direction
    vec3 ambient, diffuse, specular;
    vec3 attenuation;  // c0, c1, c2
    vec3 axis;         // of a spot's cone
    float cos_cutoff, exponent;
};

uniform Material front, back;
uniform Light lights[8];
uniform int light_count;
uniform vec3 ambient_light;
uniform vec4 viewer;    // the eye; w = 0: a direction
uniform bool lighting;  // or the vertices' own colours
uniform int shading;
uniform float time;     // in seconds
const int FLAT = 0, SMOOTH = 1, PER_PIXEL = 2;

// GLSL leaves pow(0, 0) undefined, and a negative base.
float power(float base, float exponent) {
    if (exponent == 0.0) return 1.0;
    return pow(clamp(base, 1e-9, 1.0), exponent);
}

vec3 shade(Material m, vec3 point, vec3 N) {
    vec3 V = normalize(viewer.xyz - point * viewer.w);
    vec3 R = reflect(-V, N);
    vec3 colour = m.emission + m.ambient * ambient_light;
    for (int i = 0; i < light_count; i++) {
        Light light = lights[i];
        vec4 place = light.position;
        vec3 offset = place.xyz - point * place.w;
        float r = length(offset);
        vec3 L = offset / r;
        vec3 c = light.attenuation;
        float f = 1.0 / max(dot(c, vec3(1, r, r * r)), 1.0);
        float cos_axis = dot(-L, light.axis);
        f *= cos_axis >= light.cos_cutoff
            ? power(cos_axis, light.exponent) : 0.0;

        colour += f * light.ambient * m.ambient;
        if (dot(N, L) > 0.0) {
            colour += f * light.diffuse * m.diffuse
                * dot(N, L);
            colour += f * light.specular * m.specular
                * power(dot(R, L), m.shininess);
        }
    }
    return min(colour, 1.0);
}
