// This text goes before both shaders. Everything in it is in world coordinates.
struct Material { vec3 ambient, diffuse, specular, emission; float shininess; };
struct Light {
    vec4 position;  // with w = 0 it is the direction to a light infinitely far away
    vec3 ambient, diffuse, specular;
    vec3 attenuation;  // c0, c1, c2
    vec3 axis;         // of a spot's cone
    float cos_cutoff, exponent;
};

uniform Material front, back;
uniform Light lights[8];
uniform int light_count;
uniform vec3 ambient_light;
uniform vec4 viewer;    // the eye; with w = 0, the direction to it
uniform bool lighting;  // or else the vertices' own colours
uniform int shading;
uniform float time;     // in seconds
const int FLAT = 0, SMOOTH = 1, PER_PIXEL = 2;

// GLSL leaves pow(0, 0) undefined, and pow of a negative number.
float power(float base, float exponent) {
    return exponent == 0.0 ? 1.0 : pow(clamp(base, 1e-9, 1.0), exponent);
}

vec3 shade(Material m, vec3 point, vec3 N) {
    vec3 R = reflect(normalize(point * viewer.w - viewer.xyz), N);
    vec3 colour = m.emission + m.ambient * ambient_light;
    for (int i = 0; i < light_count; i++) {
        Light light = lights[i];
        vec3 offset = light.position.xyz - point * light.position.w;
        float r = length(offset);
        vec3 L = offset / r;
        float f = 1.0 / max(dot(light.attenuation, vec3(1.0, r, r * r)), 1.0);
        float cos_axis = dot(-L, light.axis);
        f *= cos_axis >= light.cos_cutoff ? power(cos_axis, light.exponent) : 0.0;

        colour += f * light.ambient * m.ambient;
        if (dot(N, L) > 0.0) {
            colour += f * light.diffuse * m.diffuse * dot(N, L);
            colour += f * light.specular * m.specular * power(dot(R, L), m.shininess);
        }
    }
    return min(colour, 1.0);
}
