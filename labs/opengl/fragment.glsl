// Runs for each pixel that a face covers.
// It is compiled as you type.
in vec3 point, world_normal, smooth_front, smooth_back;
flat in vec3 flat_front, flat_back;
out vec4 pixel;

void main() {
    bool is_front = gl_FrontFacing;
    vec3 colour = is_front ? smooth_front : smooth_back;
    if (shading == FLAT) {
        colour = is_front ? flat_front : flat_back;
    } else if (lighting && shading == PER_PIXEL) {
        vec3 N = normalize(world_normal);
        colour = is_front ? shade(front, point, N)
                          : shade(back, point, -N);
    }
    pixel = vec4(colour, 1.0);
}
