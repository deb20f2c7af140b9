// Shared by both renderers. Each mistake is a switch, beside the line that is right.
uniform bool unclamped_n_dot_l, byte_overflow;
uniform vec3 eye, sky;
uniform mat4 to_clip;

const int LIGHTS = 2;
const vec3 TO_LIGHT[LIGHTS] = vec3[](vec3(2, 2, 1) / 3.0, vec3(-8, 4, 1) / 9.0);
const vec3 E[LIGHTS] = vec3[](vec3(1.15, 1.0, 0.8), vec3(0.2, 0.32, 0.55));
const float AMBIENT = 0.2;

vec3 phong(int light, vec3 k_d, float k_s, vec3 N, vec3 to_eye) {
    float n_dot_l = dot(N, TO_LIGHT[light]);
    float r_dot_l = max(dot(reflect(-to_eye, N), TO_LIGHT[light]), 0.0);
    float highlight = n_dot_l > 0.0 ? k_s * pow(r_dot_l, 40.0) : 0.0;
    return E[light] * (k_d * (unclamped_n_dot_l ? n_dot_l : max(n_dot_l, 0.0)) + highlight);
}

vec3 chequered(vec3 paint, vec2 place) {
    return paint * mix(1.0, 0.45, mod(floor(place.x) + floor(place.y), 2.0));
}

vec4 as_bytes(vec3 colour) {
    vec3 levels = floor(255.0 * max(colour, 0.0) + 0.5);
    return vec4(byte_overflow ? mod(levels, 256.0) : min(levels, 255.0), 255.0) / 255.0;
}
