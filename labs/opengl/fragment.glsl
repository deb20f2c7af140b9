// Runs for each pixel that a face covers. It is compiled as you type.
in vec3 point, world_normal, smooth_front, smooth_back;
flat in vec3 flat_front, flat_back;
out vec4 pixel;

void main() {
    vec3 colour = gl_FrontFacing ? smooth_front : smooth_back;
    if (shading == FLAT) {
        colour = gl_FrontFacing ? flat_front : flat_back;
    } else if (lighting && shading == PER_PIXEL) {
        vec3 N = normalize(gl_FrontFacing ? world_normal : -world_normal);
        colour = shade(gl_FrontFacing ? front : back, point, N);
    }
    pixel = vec4(colour, 1.0);
}
