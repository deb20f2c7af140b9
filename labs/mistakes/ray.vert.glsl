// One triangle covers the picture, so the fragment shader runs once for each pixel.
in vec3 position;
out vec4 near, far;  // the ends of the pixel's line of sight

void main() {
    gl_Position = vec4(position, 1.0);
    near = inverse(to_clip) * vec4(position.xy, -1.0, 1.0);
    far = inverse(to_clip) * vec4(position.xy, 1.0, 1.0);
}
