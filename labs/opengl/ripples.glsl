// A shader may read its picture anywhere.
// Here rings push the coordinates to and fro.
uniform sampler2D picture;
in vec2 st;
out vec4 pixel;

void main() {
    vec2 away = st - vec2(0.5, 0.35);
    float r = length(away);
    float wave = sin(70.0 * r - 6.2832 * time);
    vec2 moved = st + 0.012 * wave * away / (r + 0.02);
    vec3 colour = texture(picture, moved).rgb;
    pixel = vec4(colour * (1.0 + 0.08 * wave), 1.0);
}
