// A material's maps. render/prepared/mapping.py is its twin for the software renderers.
//
// Each NAME_MAP is the number of the picture that the map reads, or -1. Maps may share a picture.

#if PICTURES
uniform sampler2D pictures[PICTURES];
uniform mat3x2 placements[PICTURES];
vec4 picture_texels[PICTURES];
vec2 picture_places[PICTURES];

vec4 mirrored_texel(sampler2D picture, vec2 place, vec2 mirrors) {
    vec2 folded = mix(place, 1.0 - abs(mod(place, 2.0) - 1.0), mirrors);
    return textureGrad(picture, folded, dFdx(place), dFdy(place));
}

#define PLACE(i, uv) (picture_places[i] = placements[i] * vec3(uv, 1.0))
#define READ(i, uv) picture_texels[i] = texture(pictures[i], PLACE(i, uv));
#define MIRROR(i, uv, u, v) picture_texels[i] = mirrored_texel(pictures[i], PLACE(i, uv), vec2(u, v));
#endif

struct Map {
    vec4 channel;  // the weights that make one number of a texel; zeros for a colour
    vec2 levels;
    float strength;
};

uniform Map maps[MAP_COUNT];

vec3 factor_of(Map map, vec4 texel) {
    vec3 value = map.channel == vec4(0.0) ? texel.rgb : vec3(dot(texel, map.channel));
    return mix(vec3(map.levels.x), vec3(map.levels.y), value);
}

#define FACTOR(map, i) factor_of(maps[map], picture_texels[i])

// The tangent frame comes from how the point and its place in the picture change across the screen.
vec3 tilted(vec3 normal, vec3 point, vec2 place, vec4 texel, float strength) {
    vec2 a = dFdx(place), b = dFdy(place);
    float scale = a.x * b.y < b.x * a.y ? -1e9 : 1e9;
    vec3 right = (dFdx(point) * b.y - dFdy(point) * a.y) * scale;
    vec3 up = (dFdx(point) * b.x - dFdy(point) * a.x) * scale;
    vec3 tangent = unit(right - normal * dot(right, normal));
    vec3 bitangent = cross(normal, tangent);
    bitangent = dot(bitangent, up) < 0.0 ? -bitangent : bitangent;
    vec3 n = 2.0 * texel.rgb - 1.0;
    return unit(strength * (n.x * tangent + n.y * bitangent) + n.z * normal);
}

#define TILTED(map, i) tilted(n, p, picture_places[i], picture_texels[i], maps[map].strength)

// Works the maps into the surface and its outward normal n. Returns the colour map's factor.
vec3 apply_maps(inout Surface s, inout vec3 n, vec3 p, vec2 uv, vec2 second_uv) {
    READ_PICTURES
    vec3 colour = vec3(1.0);
#if COLOUR_MAP >= 0
    colour = decoded(FACTOR(COLOUR, COLOUR_MAP));
#endif
#if OPACITY_MAP >= 0
    s.opacity *= FACTOR(OPACITY, OPACITY_MAP).r;
#endif
#if SPECULAR_MAP >= 0
    s.specular *= decoded(FACTOR(SPECULAR, SPECULAR_MAP));
    s.mirror *= decoded(FACTOR(SPECULAR, SPECULAR_MAP));
#endif
#if SHININESS_MAP >= 0
    s.shininess *= FACTOR(SHININESS, SHININESS_MAP).r;
#endif
#if EMISSION_MAP >= 0
    s.emission *= decoded(FACTOR(EMISSION, EMISSION_MAP));
#endif
#if TRANSMIT_MAP >= 0
    s.transmit = min(s.transmit * decoded(FACTOR(TRANSMIT, TRANSMIT_MAP)), 1.0);
#endif
#if AMBIENT_MAP >= 0
    s.ambient *= FACTOR(AMBIENT, AMBIENT_MAP);
#endif
#if ROUGHNESS_MAP >= 0
    s.roughness = min(s.roughness * FACTOR(ROUGHNESS, ROUGHNESS_MAP).r, 1.0);
#endif
#if METALNESS_MAP >= 0
    s.metalness = min(s.metalness * FACTOR(METALNESS, METALNESS_MAP).r, 1.0);
#endif
#if NORMAL_MAP >= 0
    n = TILTED(NORMAL, NORMAL_MAP);
#endif
#if BUMP_MAP >= 0
    n = TILTED(BUMP, BUMP_MAP);
#endif
    s.diffuse *= colour;
    s.ambient *= colour;
    return colour;
}
