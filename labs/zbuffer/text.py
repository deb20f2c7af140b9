"""The text and the controls beside the views, for each topic."""

from sandbox import About

_DEPTH_TEST = "if z < depth[x, y]:\n  depth[x, y] ← z\n  colour[x, y] ← c"

TOPICS = {
    "depth test": About(
        "Each pixel keeps the depth of the nearest fragment so far. A new fragment is drawn only "
        "if it is nearer, so the triangles can come in any order.",
        _DEPTH_TEST,
        [
            "Turn the depth test off, and orbit. Which triangles end up on top?",
            "Lower the depth bits to 4. What happens to the Depth buffer view?",
            "Show Overdraw, and cull the back faces. How much work does that save?",
        ],
        ["render.shading", "render.depth_test", "render.depth_bits", "render.cull"],
    ),
    "shading": About(
        "Flat shading computes the lighting once per triangle. Gouraud shading computes it at the "
        "vertices and interpolates the colours. Phong shading interpolates the normals, and "
        "lights every pixel.",
        "Gouraud: c = w_1c_1 + w_2c_2 + w_3c_3\nPhong: N = w_1N_1 + w_2N_2 + w_3N_3",
        [
            "Go from flat to Gouraud to Phong shading, and watch the highlight.",
            "With Gouraud shading, orbit slowly. When is the highlight brightest?",
            "With Phong shading, look at the outline. Why does it still have corners?",
        ],
        ["render.shading", "render.samples", "render.cull"],
    ),
    "clipping": About(
        "Only what is inside the view volume is drawn. Triangles are cut at its six planes before "
        "the division by w. The View volume picture dims what is cut away.",
        "−w ≤ x ≤ w\n−w ≤ y ≤ w\n−w ≤ z ≤ w",
        [
            "Move the near plane out, and watch it slice through the shell.",
            "Bring the far plane in until the floor behind the shell is gone.",
            "Narrow the field of view. What do the four side planes cut away?",
        ],
        ["camera.near", "camera.far", "camera.fov"],
    ),
    "culling": About(
        "Back-face culling skips triangles that face away from the eye. That hides the back of one "
        "convex solid. It fails where one front face is behind another.",
        "skip a triangle if N·V ≤ 0",
        [
            "Orbit. Which of the three solids are right by themselves, and which is not?",
            "Turn culling off. What happens to the cube?",
            "With the depth test on, does culling change the picture? Does it change Overdraw?",
        ],
        ["render.cull", "render.depth_test", "render.depth_sort"],
    ),
    "depth sort": About(
        "The painter's algorithm sorts the triangles, and draws them from far to near. It needs no "
        "depth buffer, but one depth per triangle cannot order every scene.",
        r"sort by z = \frac{z_1 + z_2 + z_3}{3}",
        [
            "Orbit. Can any order of the three bars draw them right?",
            "Compare with Done right. Why does the floor cover things that stand on it?",
            "Turn the depth test on. Does the sort still matter?",
        ],
        ["render.depth_sort", "render.depth_test", "render.cull"],
    ),
    "perspective correction": About(
        "Equal steps across the screen are not equal steps across a slanted triangle. So the "
        "rasteriser interpolates u/w and 1/w, and divides them at each pixel.",
        r"u = \frac{(1 − t) u_0/w_0 + t u_1/w_1}{(1 − t)/w_0 + t/w_1}",
        [
            "Find the floor's diagonal by the kink in its pattern. Then turn Correct for w on.",
            "With it off, orbit until you look straight down. Why does the floor look right?",
            "With it off, make the view parallel. Why are there no wrong pixels?",
        ],
        ["render.perspective_correct", "camera.height", "camera.fov"],
    ),
    "z-fighting": About(
        "A depth buffer has a fixed number of levels, and perspective puts most of them close to "
        "the near plane. Two surfaces that round to the same level fight for their pixels.",
        r"depth = \frac{1/near − 1/z}{1/near − 1/far}" "\nlevels = 2^{bits}",
        [
            "Remove the stripes without more bits: move the near plane out to 2.",
            "Put it back, and move the far plane to 100. Why does that change so little?",
            "Raise the depth bits one at a time. How many does this scene need?",
        ],
        ["render.depth_bits", "camera.near", "camera.far"],
    ),
    "transparency": About(
        "A transparent surface is blended with what is behind it, so the order matters. These "
        "surfaces are drawn last, from far to near, and they write no depths.",
        "colour ← c + k_t · colour",
        [
            "Look for the transparent surfaces in the Depth buffer view. Why are they missing?",
            "Set Transmit to 0. Does that surface now appear in the depth buffer?",
            "Show Overdraw. How many fragments does a pixel behind the glass take?",
        ],
        ["render.depth_test", "render.cull"],
    ),
    "spotlights": About(
        "A spotlight shines in a cone, and fades with the angle α from its axis. Lighting at the "
        "vertices misses a pool of light that falls between them.",
        "spot = (cos α)^{exponent} if α ≤ cutoff\nspot = 0 otherwise",
        [
            "Change to Gouraud shading. Where did the pools on the floor go?",
            "Widen the first light's cutoff, then raise its exponent.",
            "Drag a light. Why does the knot cast no shadow?",
        ],
        ["render.shading", "lights.0.cutoff", "lights.0.exponent"],
    ),
    "backdrop": About(
        "The colour buffer starts as a picture, and the depth buffer as the farthest depth. So "
        "every object is drawn in front of the picture.",
        _DEPTH_TEST,
        [
            "Orbit. Why does the picture behind stay still?",
            "Look for the backdrop in the Depth buffer view.",
            "Raise the samples, and zoom in on an outline.",
        ],
        ["image.backdrop", "render.samples", "render.shading"],
    ),
    "memory": About(
        "The Z-buffer's price is memory: a depth for every pixel, whatever the scene holds. It "
        "is about as large as the colour buffer, or twice that with doubles.",
        "bytes = w · h · (b_{colour} + b_{depth})",
        [
            "Keep the depth as a double. What does a screen of 1000×1000 need for it?",
            "Double the picture's width and height. By how much does the memory grow?",
            "Keep only its bits, and lower those to 16, then 8. What does the saving cost?",
        ],
        ["buffers.depth_as", "render.depth_bits", "buffers.double_buffered", "image.size"],
    ),
}

RANDOM_TRIANGLES = About(
    "A frame costs some time per triangle and some per pixel. Each view times one frame with your "
    "settings. The plot takes the median of three Gouraud-shaded frames, so its times can differ.",
    "time ≈ a · triangles + b · pixels",
    [
        "Double the count. Does the time double?",
        "Make the triangles 2 pixels across, then 100. Which rate rises, and which falls?",
        "Point at Overdraw. How many triangles cover one pixel?",
    ],
    ["subject", "triangles.count", "triangles.across", "triangles.constant_area", "render.shading"],
)
CONSTANT_AREA = About(
    "A finer model has more triangles, but smaller ones, and covers the same pixels. So the time "
    "hardly grows, until each triangle has only a few pixels left.",
    "time ≈ a · triangles + b · pixels\npixels = constant",
    [
        "Go from 100 triangles to 1,000. Does the time grow tenfold?",
        "Raise the count until the plot bends upwards. How many pixels has a triangle there?",
        "Point at Overdraw, at any count. How often is each pixel drawn?",
    ],
    ["subject", "triangles.count", "triangles.constant_area", "render.shading"],
)
RAY_TRACED = About(
    "The main view is ray traced, which shows mirrors, glass and shadows. A Z-buffer lights each "
    "triangle by itself, so in the OpenGL view a mirror has nothing to reflect.",
    "I = I_{local} + k_m I_{reflected}\n  + k_t I_{refracted}",
    [
        "Compare the two pictures. Where does Difference find the shadows and reflections?",
        "Lower the depth to 1. What is left of a mirror?",
        "Change the renderer to Raster to see the software Z-buffer.",
    ],
    ["render.renderer", "render.depth", "render.shadows"],
)
