uniform sampler2D texels;
uniform vec2 repeat;
uniform float gamma;
uniform float cutout;

flat in int material;
in vec2 uv;
in float times;
#if PER_VERTEX
in vec3 front_white, back_white, front_black, back_black;
#endif
#if !PER_VERTEX || MAPPED
in vec3 point, normal, tint;
#endif
#if EXTRAS
in vec3 extra;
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
    surface.diffuse = mix(black.diffuse, white.diffuse, texel);
    surface.shininess = mix(black.shininess, white.shininess, texel.r);
    surface.specular = mix(black.specular, white.specular, texel);
    surface.ambient = mix(black.ambient, white.ambient, texel);
    surface.emission = mix(black.emission, white.emission, texel);
    surface.mirror = mix(black.mirror, white.mirror, texel);
    surface.transmit = mix(black.transmit, white.transmit, texel);
#endif

#if !PER_VERTEX || MAPPED
    surface = tinted(surface, undo * tint);
    vec3 position = undo * point, outward = unit(normal);
#endif
#if MAPPED
#if EXTRAS
    vec2 second_uv = undo * extra.xy;
    surface.opacity *= undo * extra.z;
#else
    vec2 second_uv = undo * uv;
#endif
    vec3 colour_map = apply_maps(surface, outward, position, undo * uv, second_uv);
#if CUTS_OUT
    if (surface.opacity < cutout) discard;
    surface.opacity = 1.0;
#endif
#if MODEL == UNLIT
    surface.emission += surface.diffuse;
#elif FRESNEL_MIRROR
    vec3 f0 = mix(vec3(0.04), surface.diffuse, surface.metalness);
    float gloss = 1.0 - surface.roughness;
    surface.mirror = schlick(f0, dot(outward, from_eye(position))) * gloss * gloss;
#endif
#endif

#if PER_VERTEX
    vec3 colour = undo * (gl_FrontFacing ? front_white : back_white);
#if TEXTURED
    colour = mix(undo * (gl_FrontFacing ? front_black : back_black), colour, texel);
#endif
#if MAPPED
    colour = colour * colour_map + surface.emission;
#endif
#else
    vec3 colour, unseen;
    light_point(surface, position, gl_FrontFacing ? outward : -outward, colour, unseen);
#endif
#if SKY
    colour += surface.mirror * sky_towards(reflect(from_eye(position), outward));
#endif

    colour = clamp(colour, 0.0, 1.0);
#if GAMMA
    colour = pow(colour, vec3(1.0 / gamma));
#endif
#if TRANSPARENT
    float opacity = clamp(surface.opacity, 0.0, 1.0);
    colour *= opacity;
    out_transmit = vec4(mix(vec3(1.0), surface.transmit, opacity), 0.0);
#endif
    out_colour = vec4(colour, 1.0);
#if DEPTH_LEVELS
    gl_FragDepth = floor(gl_FragCoord.z * DEPTH_LEVELS) / DEPTH_LEVELS;
#endif
}
