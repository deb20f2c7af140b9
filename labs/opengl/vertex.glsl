// Runs once for each vertex.
uniform mat4 model, view, projection;
in vec3 position, normal, colour;

out vec3 point, world_normal;
// Interpolated across a face:
out vec3 smooth_front, smooth_back;
// Taken from the face's last vertex:
flat out vec3 flat_front, flat_back;

void main() {
    point = (model * vec4(position, 1.0)).xyz;
    // Right for rotations and uniform scales.
    world_normal = normalize(mat3(model) * normal);
    gl_Position = projection * view * vec4(point, 1.0);
    gl_PointSize = 22.0;

    smooth_front = smooth_back = colour;
    if (lighting && shading != PER_PIXEL) {
        // Which side will be seen is not known yet.
        smooth_front = shade(front, point, world_normal);
        smooth_back = shade(back, point, -world_normal);
    }
    flat_front = smooth_front;
    flat_back = smooth_back;
}
