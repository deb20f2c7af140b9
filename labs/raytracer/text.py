"""The text and the controls beside the views, for each topic."""

from sandbox import About

_WHITTED = "I = I_{local} + k_m I_{reflected}\n  + k_t I_{refracted}"
_SNELL = "sin θ_{air} = η sin θ_{glass}"

TOPICS = {
    "recursion": About(
        "A ray goes from the eye through each pixel. The point that it hits is lit by the lights "
        "that nothing blocks. Its reflected and refracted rays are then traced in the same way.",
        _WHITTED,
        [
            "Step through the stages. What does each one add?",
            "Raise the depth from 1. Why can you not see through a glass ball until depth 3?",
            "Click a pixel of glass or mirror to see its tree of rays.",
        ],
        ["raytracer.stage", "render.depth", "render.samples"],
    ),
    "shadows": About(
        "A shadow ray goes from the hit point to each light. If it hits anything on the way, that "
        "light adds nothing. The other lights still do.",
        r"I = k_aA + \sum_{i} s_i I_i" "\ns_i = 0 if blocked, else 1",
        [
            "Drag a light. Why is its shadow not the colour of that light?",
            "Find a place where two shadows overlap. Which light is left?",
            "Give the first light a radius of 1, and raise the samples to 32.",
        ],
        ["render.shadows", "lights.0.intensity", "lights.0.radius", "render.samples"],
    ),
    "bvh": About(
        "A bounding volume hierarchy (BVH) is a tree of boxes round the triangles. A ray that "
        "misses a box skips all that is inside it.",
        "without: tests ∝ triangles\nwith: tests ∝ log(triangles)",
        [
            "Show the BVH view, and step through the levels.",
            "Show Tests per ray. Where do rays take the most tests?",
            "Turn the BVH off. The picture is the same: how much slower is it?",
        ],
        ["render.bvh", "raytracer.level", "render.depth", "render.samples"],
    ),
    "mirrors": About(
        "At a mirror, a ray with direction D is reflected about the normal N and traced again. "
        "The depth limits how many times that can happen.",
        "R = D − 2 (D·N) N\nI = I_{local} + k_m I_{reflected}",
        [
            "Raise the depth from 1. What does each step add?",
            "Click a reflection to follow its rays.",
            "Raise the cutoff to 0.6. Which reflections go first?",
        ],
        ["render.depth", "render.cutoff", "render.samples"],
    ),
    "refraction": About(
        "A ray bends where it enters glass, and again where it leaves. Curved glass bends each ray "
        "by a different angle, which makes a lens.",
        _SNELL,
        [
            "Lower the index of refraction η to 1. What does the lens do now?",
            "Raise η to 1.6. Does it magnify more or less?",
            "Lower the depth to 2. Why does the lens go dark?",
        ],
        ["materials.glass.ior", "materials.glass.transmit", "render.depth"],
    ),
    "tinted shadows": About(
        "A shadow ray is not stopped by glass. Each surface that it crosses multiplies the light "
        "by its transmit colour. Shadow rays do not bend, so there are no caustics.",
        "E′ = E · k_{t,1} · k_{t,2} · …",
        [
            "Change the red glass's Transmit, and watch its shadow.",
            "Set all its channels to 0.5. Why does only a quarter of the light get through?",
            "Lower the depth to 1. The glass goes dark: do its shadows?",
        ],
        ["materials.ruby.transmit", "render.shadows", "render.depth"],
    ),
    "total reflection": About(
        "Inside glass, a ray that meets a face beyond the critical angle cannot get out. All of it "
        "is reflected, so the face acts as a mirror.",
        _SNELL + "\n" r"sin θ_{critical} = \frac{1}{η}",
        [
            "Lower the index of refraction η until the prism stops mirroring.",
            "Click the prism, and count the reflections in the tree of rays.",
            "Lower the depth to 3. Why does the prism go dark, but not all of the cube?",
        ],
        ["materials.glass.ior", "render.depth", "render.cutoff"],
    ),
    "quadrics": About(
        "A quadric is a surface whose equation has degree two. Putting the ray into it gives a "
        "quadratic in t. The smallest positive root on the shape is the hit.",
        "P = O + t D\na t^2 + b t + c = 0\n" r"t = \frac{−b ± \sqrt{b^2 − 4ac}}{2a}",
        [
            "Come close to an outline. Why does it never show corners?",
            "Show the Rasterised view, which has to cut the same shapes into triangles.",
            "Choose the Flat colour stage: it shows only which shape each ray hits first.",
        ],
        ["raytracer.stage", "render.depth", "render.samples"],
    ),
    "sampling": About(
        "Each pixel is the average of many rays. Spreading them over a lens blurs what is out of "
        "focus. Spreading the shadow rays over a large light softens the shadows.",
        r"I = \frac{1}{n} \sum_{j=1}^{n} I_j",
        [
            "Lower the samples to 4. What does the blur turn into?",
            "Set the aperture to 0. What is still soft?",
            "Set the light's radius to 0, and look at the shadows' edges.",
        ],
        ["render.samples", "camera.aperture", "camera.focus", "lights.0.radius"],
    ),
}
