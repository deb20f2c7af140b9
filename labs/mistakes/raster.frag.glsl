uniform bool wrong_depth_clear, normals_not_renormalised;
uniform float cleared_to, squares;
uniform vec3 paint;

in vec3 point, blended_normal, place;
out vec4 pixel;

void main() {
    if (gl_FragCoord.z >= (wrong_depth_clear ? cleared_to : 1.0)) discard;

    vec3 N = normals_not_renormalised ? blended_normal : normalize(blended_normal);
    vec3 k_d = chequered(paint, squares * clamp(place.xy / place.z, 0.0, 0.9999));
    vec3 colour = AMBIENT * k_d;
    for (int light = 0; light < LIGHTS; light++) {
        colour += phong(light, k_d, squares > 0.0 ? 0.0 : 0.7, N, normalize(eye - point));
    }
    pixel = as_bytes(colour);
}
