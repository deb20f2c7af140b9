uniform mat4 world_to_clip;

in vec3 position;
in vec3 own_normal;
in float u, v;
in vec3 lit_position;  // in flat shading, the triangle's centroid
in vec3 normal_in;
in vec3 tint_in;
in int slot;
in vec3 extra_in;  // the second texture coordinates, and the opacity

flat out int material;
out vec2 uv;
// The driver interpolates a/w and 1/w, and divides. Passing a·w and w undoes that correction;
// `noperspective` would too, but drivers differ on it where they clip a triangle.
out float times;
#if PER_VERTEX
out vec3 front_white, back_white, front_black, back_black;
#endif
#if !PER_VERTEX || MAPPED
out vec3 point, normal, tint;
#endif
#if EXTRAS
out vec3 extra;
#endif

#if PER_VERTEX
// Which side is seen is not known until the triangle is put together, so both are lit.
void light_vertex(Surface surface, out vec3 front, out vec3 back) {
    surface.emission *= 1 - MAPPED;  // the glow may have a map, so each pixel adds its own
    light_point(tinted(surface, tint_in), lit_position, normal_in, front, back);
    front = times * min(front, 1.0);
    back = times * min(back, 1.0);
}
#endif

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    times = bool(PERSPECTIVE_CORRECT) ? 1.0 : gl_Position.w;
    uv = times * vec2(u, v);
    material = slot;
#if PER_VERTEX
    light_vertex(surface_of(slot), front_white, back_white);
#if TEXTURED
    light_vertex(black, front_black, back_black);
#endif
#endif
#if !PER_VERTEX || MAPPED
    point = times * position;
    normal = times * own_normal;
    tint = times * tint_in;
#endif
#if EXTRAS
    extra = times * extra_in;
#endif
}
