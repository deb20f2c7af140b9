// Both passes use this: the first with a light's matrix, and the second with the camera's.
uniform mat4 to_clip;
in vec3 position, normal, colour;
// "centroid" keeps them inside the triangle, in a pixel that it only partly covers.
centroid out vec3 point;
flat out vec3 face_normal, paint;

void main() {
    point = position;
    face_normal = normal;
    paint = colour;
    gl_Position = to_clip * vec4(position, 1.0);
}
