// The sampler holds the picture, and
// knows its wrap mode and its filter.
uniform sampler2D picture;
in vec3 point, world_normal;
in vec2 st;
out vec4 pixel;

void main() {
    vec3 colour = texture(picture, st).rgb;
    if (lighting) {
        Material m = front;
        m.diffuse *= colour;
        m.ambient *= colour;
        vec3 N = normalize(world_normal);
        if (!gl_FrontFacing) N = -N;
        colour = shade(m, point, N);
    }
    pixel = vec4(colour, 1.0);
}
