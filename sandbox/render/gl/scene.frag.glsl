uniform sampler2D texels;
uniform vec2 repeat;
uniform float gamma;

flat in int material;
VARYING in vec2 uv;
#if PER_VERTEX
VARYING in vec3 front_white, back_white, front_black, back_black;
#else
VARYING in vec3 point, normal, tint;
#endif

layout(location = 0, index = 0) out vec4 out_colour;
#if TRANSPARENT
layout(location = 0, index = 1) out vec4 out_transmit;  // blending multiplies what is behind by it
#endif

void main() {
    Surface surface = surface_of(material);
#if TEXTURED
    vec3 texel = texture(texels, uv * repeat * vec2(1.0, -1.0)).rgb;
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
    vec3 colour = gl_FrontFacing ? front_white : back_white;
#if TEXTURED
    colour = mix(gl_FrontFacing ? front_black : back_black, colour, texel);
#endif
#else
    vec3 colour = light_point(surface, tint, point, normalize(gl_FrontFacing ? normal : -normal));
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
