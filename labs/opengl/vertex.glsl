// Runs once for each vertex.
uniform mat4 model, view, projection;
in vec3 position, normal, colour;

out vec3 point, world_normal;
out vec3 smooth_front, smooth_back;   // blended across a face
flat out vec3 flat_front, flat_back;  // taken from its last vertex

void main() {
    point = (model * vec4(position, 1.0)).xyz;
    world_normal = normalize(mat3(model) * normal);  // right for rotations and even scales
    gl_Position = projection * view * vec4(point, 1.0);
    gl_PointSize = 22.0;

    smooth_front = smooth_back = colour;
    if (lighting && shading != PER_PIXEL) {  // which side will be seen is not known yet
        smooth_front = shade(front, point, world_normal);
        smooth_back = shade(back, point, -world_normal);
    }
    flat_front = smooth_front;
    flat_back = smooth_back;
}
