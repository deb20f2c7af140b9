// The environment. render/prepared/sky.py is its twin for the software renderers.

uniform sampler2D sky;
uniform float sky_turn, sky_strength;

vec3 sky_towards(vec3 d) {
    const float PI = 3.14159265;
    float u = (d.xz == vec2(0.0) ? 0.0 : atan(d.x, -d.z)) / (2.0 * PI) + 0.5 + sky_turn;
    return sky_strength * textureLod(sky, vec2(u, atan(length(d.xz), d.y) / PI), 0.0).rgb;
}
