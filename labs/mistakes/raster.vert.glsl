uniform bool affine_interpolation, normals_not_transformed, no_near_clipping;
uniform mat4 model;

in vec3 position, normal;
in vec2 uv;
out vec3 point, blended_normal;
out vec3 place;  // in the texture, times its third coordinate

void main() {
    point = (model * vec4(position, 1.0)).xyz;
    blended_normal = normals_not_transformed ? normal : transpose(inverse(mat3(model))) * normal;
    gl_Position = to_clip * vec4(point, 1.0);

    // OpenGL makes neither of these two mistakes, so it has to be led into them.
    if (no_near_clipping) {  // x/w and y/w stay as they are, with w positive and z in range
        gl_Position *= sign(gl_Position.w);
        gl_Position.z = clamp(gl_Position.z, -gl_Position.w, 0.999 * gl_Position.w);
    }
    place = vec3(uv, 1.0) * (affine_interpolation ? max(gl_Position.w, 0.5) : 1.0);
}
