// A cartoon look: a few bands of light, a dark rim,
// and stripes that move with time.
in vec3 point, world_normal;
out vec4 pixel;

void main() {
    vec3 N = normalize(world_normal);
    vec3 V = normalize(viewer.xyz - point * viewer.w);
    vec3 colour = shade(front, point, N);
    float level = max(colour.r, max(colour.g, colour.b));
    colour *= ceil(level * 4.0) / 4.0 / max(level, 0.01);
    float stripe = fract(4.0 * point.y - time);
    if (stripe < 0.12) colour *= 0.75;
    if (dot(N, V) < 0.25) colour *= 0.25;
    pixel = vec4(colour, 1.0);
}
