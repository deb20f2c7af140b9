// Runs once for each vertex.
uniform mat4 model, view, projection;
uniform float repeat;
in vec3 position, normal;
in vec2 uv;  // the vertex's place in the picture

// Interpolated across a face:
out vec3 point, world_normal;
out vec2 st;

void main() {
    point = (model * vec4(position, 1.0)).xyz;
    world_normal = mat3(model) * normal;
    st = uv * repeat;
    gl_Position = projection * view * vec4(point, 1.0);
}
