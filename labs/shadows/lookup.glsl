// The second pass in OpenGL. look_up, in algorithm.py, explains each step.
struct Light {
    vec4 source;  // with w = 0, the direction towards it
    vec3 intensity, axis;
    float cos_cutoff, exponent;
    // Its map. The faces of a cube are stacked in one depth texture.
    vec3 origin;
    int first_face, last_face;
    float half_width, near, far;
};

uniform Light lights[4];
uniform mat3 axes[24];  // each face's right, up and forward, as rows
uniform sampler2D map0, map1, map2, map3;
uniform vec3 ambient, attenuation;
uniform vec4 viewer;
uniform float side, bias, slope_bias, width;

centroid in vec3 point;
flat in vec3 face_normal, paint;
out vec4 pixel;

// A depth texture runs from 0 at the near plane to 1 at the far one, but unevenly in a perspective.
float stored_depth(Light light, sampler2D map, int face, vec2 texel) {
    ivec2 place = ivec2(clamp(texel, 0.0, side - 1.0)) + ivec2(0, face * int(side));
    float d = texelFetch(map, place, 0).r, near = light.near, far = light.far;
    return light.source.w == 0.0 ? mix(near, far, d) : near * far / (far - d * (far - near));
}

float share_lit(Light light, sampler2D map, vec3 N) {
    // 1. Into the light's coordinates, in the face that looks most towards the point.
    vec3 offset = point - light.origin, p = vec3(0.0, 0.0, -1e30), n = N;
    int face = 0;
    for (int i = light.first_face; i <= light.last_face; i++) {
        vec3 seen = axes[i] * offset;
        if (seen.z > p.z) {
            p = seen;
            n = axes[i] * N;
            face = i - light.first_face;
        }
    }

    // 2. On to the map.
    bool is_parallel = light.source.w == 0.0;
    float texel = 2.0 * light.half_width / side * (is_parallel ? 1.0 : max(p.z, 1e-9));
    vec2 uv = side / 2.0 + p.xy / texel;

    // 3. The bias.
    float facing = is_parallel ? n.z : dot(n, p) / p.z;
    float change = min((abs(n.x) + abs(n.y)) / max(abs(facing), 1e-6), STEEPEST) * texel;
    float nearer = p.z - bias - slope_bias * change * (width + 1.0) / 2.0;

    // 4. One test, or the mean of the tests under the filter.
    if (width < 1e-3) return float(nearer <= stored_depth(light, map, face, floor(uv)));
    vec2 low = uv - width / 2.0, high = uv + width / 2.0;
    float share = 0.0;
    for (int i = 0, taps = int(ceil(width)) + 1; i < taps * taps; i++) {
        vec2 corner = floor(low) + vec2(i % taps, i / taps);
        vec2 overlap = max(min(corner + 1.0, high) - max(corner, low), 0.0) / width;
        if (nearer <= stored_depth(light, map, face, corner)) share += overlap.x * overlap.y;
    }
    return share;
}

vec3 light_from(Light light, sampler2D map, vec3 N) {
    vec3 offset = light.source.xyz - point * light.source.w, L = normalize(offset);
    float r = length(offset), cos_axis = dot(-L, light.axis);
    if (dot(N, L) <= 0.0 || cos_axis < light.cos_cutoff) return vec3(0.0);
    float strength = dot(N, L) * pow(clamp(cos_axis, 1e-9, 1.0), light.exponent);
    if (light.source.w != 0.0) strength /= max(dot(attenuation, vec3(1.0, r, r * r)), 1.0);
    return light.intensity * strength * share_lit(light, map, N);
}

void main() {
    vec3 N = faceforward(face_normal, point * viewer.w - viewer.xyz, face_normal);
    vec3 total = ambient;
    // GLSL 3.30 cannot choose a sampler by a variable, so this is no loop.
#if LIGHTS > 0
    total += light_from(lights[0], map0, N);
#endif
#if LIGHTS > 1
    total += light_from(lights[1], map1, N);
#endif
#if LIGHTS > 2
    total += light_from(lights[2], map2, N);
#endif
#if LIGHTS > 3
    total += light_from(lights[3], map3, N);
#endif
    pixel = vec4(paint * total, 1.0);
}
