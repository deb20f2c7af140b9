uniform mat4 world_to_clip;

in vec3 position;
in float u, v;
in vec3 lit_position;  // in flat shading, the triangle's centroid
in vec3 normal_in;
in vec3 tint_in;
in int slot;

flat out int material;
VARYING out vec2 uv;
#if PER_VERTEX
VARYING out vec3 front_white, back_white, front_black, back_black;
#else
VARYING out vec3 point, normal, tint;
#endif

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    uv = vec2(u, v);
    material = slot;
#if PER_VERTEX
    // Which side is seen is not known until the triangle is put together, so both are lit.
    Surface surface = surface_of(slot);
    front_white = min(light_point(surface, tint_in, lit_position, normal_in), 1.0);
    back_white = min(light_point(surface, tint_in, lit_position, -normal_in), 1.0);
#if TEXTURED
    front_black = min(light_point(black, tint_in, lit_position, normal_in), 1.0);
    back_black = min(light_point(black, tint_in, lit_position, -normal_in), 1.0);
#endif
#else
    point = position;
    normal = normal_in;
    tint = tint_in;
#endif
}
