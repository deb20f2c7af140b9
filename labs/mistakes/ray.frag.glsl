// A ray tracer for three balls on a floor. The first ball is glass.
uniform bool shadow_acne, inverted_ior;

in vec4 near, far;
out vec4 pixel;

const int BALLS = 3, FLOOR = BALLS, NOTHING = -1;
const vec4 BALL[BALLS] = vec4[](  // centre and radius
    vec4(0.2, 0.95, 1.0, 0.85), vec4(-1.5, 0.8, -0.5, 0.8), vec4(1.7, 0.6, -0.6, 0.6)
);
const vec3 PAINT[BALLS] = vec3[](vec3(0.0), vec3(0.85, 0.2, 0.14), vec3(0.25, 0.5, 0.95));
const float ETA = 1.5, EPSILON = 1e-3;

// What the ray origin + t·direction meets first for t > 0.
int first_hit(vec3 origin, vec3 direction, out float nearest) {
    nearest = -origin.y / direction.y;
    vec2 on_floor = abs(origin.xz + nearest * direction.xz);
    int thing = nearest > 0.0 && max(on_floor.x, on_floor.y) < 8.0 ? FLOOR : NOTHING;
    for (int i = 0; i < BALLS; i++) {
        vec3 to_centre = BALL[i].xyz - origin;
        float closest = dot(to_centre, direction);
        float inside = BALL[i].w * BALL[i].w - dot(to_centre, to_centre) + closest * closest;
        float half_chord = sqrt(max(inside, 0.0));
        float t = closest > half_chord ? closest - half_chord : closest + half_chord;
        if (inside > 0.0 && t > 0.0 && (thing == NOTHING || t < nearest)) {
            thing = i;
            nearest = t;
        }
    }
    return thing;
}

vec3 local_light(int thing, vec3 P, vec3 N, vec3 to_eye) {
    vec3 k_d = thing == FLOOR ? chequered(vec3(0.8, 0.78, 0.72), P.xz) : PAINT[thing];
    vec3 colour = AMBIENT * k_d;
    for (int light = 0; light < LIGHTS; light++) {
        float t;
        bool faces_it = dot(N, TO_LIGHT[light]) > 0.0;
        int blocker = first_hit(shadow_acne ? P : P + EPSILON * N, TO_LIGHT[light], t);
        float passed = !faces_it || blocker == NOTHING ? 1.0 : blocker == 0 ? 0.55 : 0.0;
        colour += passed * phong(light, k_d, thing == FLOOR ? 0.0 : 0.7, N, to_eye);
    }
    return colour;
}

void main() {
    vec3 origin = near.xyz / near.w, direction = normalize(far.xyz / far.w - origin);
    vec3 colour = vec3(0.0);
    float weight = 1.0, t;
    for (int depth = 1; depth <= 4; depth++) {
        int thing = first_hit(origin, direction, t);
        if (thing == NOTHING) {
            colour += weight * sky;
            break;
        }
        vec3 P = origin + t * direction;
        vec3 N = thing == FLOOR ? vec3(0.0, 1.0, 0.0) : normalize(P - BALL[thing].xyz);
        bool is_entering = dot(N, direction) < 0.0;
        if (is_entering) colour += weight * local_light(thing, P, N, -direction);
        if (thing != 0) break;

        N = is_entering ? N : -N;
        vec3 bent = refract(direction, N, is_entering != inverted_ior ? 1.0 / ETA : ETA);
        bool is_trapped = bent == vec3(0.0);  // total internal reflection
        origin = P + (is_trapped ? EPSILON : -EPSILON) * N;
        direction = is_trapped ? reflect(direction, N) : bent;
        weight *= 0.92;
    }
    pixel = as_bytes(colour);
}
