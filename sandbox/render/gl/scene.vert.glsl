uniform mat4 world_to_clip;

in vec3 position;
in float u, v;
in vec3 lit_position;  // in flat shading, the triangle's centroid
in vec3 normal_in;
in vec3 tint_in;
in int slot;

flat out int material;
out vec2 uv;
// The driver interpolates a/w and 1/w, and divides. Passing a·w and w undoes that correction;
// `noperspective` would too, but drivers differ on it where they clip a triangle.
out float times;
#if PER_VERTEX
out vec3 front_white, back_white, front_black, back_black;
#else
out vec3 point, normal, tint;
#endif

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    times = bool(PERSPECTIVE_CORRECT) ? 1.0 : gl_Position.w;
    uv = times * vec2(u, v);
    material = slot;
#if PER_VERTEX
    // Which side is seen is not known until the triangle is put together, so both are lit.
    vec3 front, back;
    light_point(surface_of(slot), tint_in, lit_position, normal_in, front, back);
    front_white = times * min(front, 1.0);
    back_white = times * min(back, 1.0);
#if TEXTURED
    light_point(black, tint_in, lit_position, normal_in, front, back);
    front_black = times * min(front, 1.0);
    back_black = times * min(back, 1.0);
#endif
#else
    point = times * position;
    normal = times * normal_in;
    tint = times * tint_in;
#endif
}
