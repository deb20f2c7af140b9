uniform sampler2D texels;
uniform vec2 repeat;
uniform float gamma;

flat in int material;
in vec2 uv;
in float times;
#if PER_VERTEX
in vec3 front_white, back_white, front_black, back_black;
#else
in vec3 point, normal, tint;
#endif

layout(location = 0, index = 0) out vec4 out_colour;
#if TRANSPARENT
layout(location = 0, index = 1) out vec4 out_transmit;  // blending multiplies what is behind by it
#endif

void main() {
    float undo = bool(PERSPECTIVE_CORRECT) ? 1.0 : 1.0 / times;
    Surface surface = surface_of(material);
#if TEXTURED
    vec3 texel = texture(texels, undo * uv * repeat * vec2(1.0, -1.0)).rgb;
    surface = Surface(
        mix(black.diffuse, white.diffuse, texel),
        mix(black.shininess, white.shininess, texel.r),
        mix(black.specular, white.specular, texel),
        mix(black.ambient, white.ambient, texel),
        mix(black.emission, white.emission, texel),
        mix(black.transmit, white.transmit, texel)
    );
#endif

#if PER_VERTEX
    vec3 colour = undo * (gl_FrontFacing ? front_white : back_white);
#if TEXTURED
    colour = mix(undo * (gl_FrontFacing ? front_black : back_black), colour, texel);
#endif
#else
    vec3 facing = normalize(gl_FrontFacing ? normal : -normal);
    vec3 colour, unseen;
    light_point(surface, undo * tint, undo * point, facing, colour, unseen);
#endif

    colour = clamp(colour, 0.0, 1.0);
#if GAMMA
    colour = pow(colour, vec3(1.0 / gamma));
#endif
    out_colour = vec4(colour, 1.0);
#if TRANSPARENT
    out_transmit = vec4(surface.transmit, 0.0);
#endif
#if DEPTH_LEVELS
    gl_FragDepth = floor(gl_FragCoord.z * DEPTH_LEVELS) / DEPTH_LEVELS;
#endif
}
