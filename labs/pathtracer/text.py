"""The text and the controls beside the views, for each topic. {it} is the chosen material."""

from sandbox import About

_RENDERING = "L_o = L_e + ∫ f L_i cos θ dω"
_ESTIMATE = r"L_o ≈ \frac{1}{n} \sum_{j=1}^{n} \frac{f L_i cos θ}{p(ω_j)}"
_STRATEGY = ["render.strategy", "render.samples"]

TOPICS = {
    "whitted": About(
        "Whitted's tracer asks only the lamps for light, and adds a constant for the rest. A path "
        "tracer asks every direction, one at a time and by chance. So walls light each other, and "
        "shadows are soft.",
        f"{_RENDERING}\n{_ESTIMATE}",
        [
            "Compare the ceilings. Where does the path tracer's light come from?",
            "Lower the depth to 1. Which picture does it look like now?",
            "Click a pixel in a shadow, to see its paths in 3D.",
        ],
        ["render.samples", "render.depth"],
    ),
    "paths": About(
        "A path starts at the eye. At each surface it aims one ray at a light, and goes on in a "
        "random direction. Its throughput β is the share of light that can still get back.",
        r"L = \sum_{k} β_k L_{direct,k}" "\n" r"β_{k+1} = β_k \frac{f cos θ}{p}",
        [
            "Click a pixel, and then some rows of its table. Why do some paths bring no light?",
            "Click the ceiling. Which bounce gives it most of its light?",
            "Turn Russian roulette off. The paths get longer: does the picture get brighter?",
        ],
        ["render.samples", "render.depth", "render.roulette", "render.seed"],
    ),
    "model": About(
        "Parts that glow light the model; if it has none, lamps and the background do. The noise "
        "fades as the samples grow. Lone bright dots fade slowly, and Clamp removes them, with a "
        "little of the true light.",
        f"{_RENDERING}\n{_ESTIMATE}",
        [
            "Lower the depth to 1. Which parts were lit only by other parts?",
            "Show the Whitted view. What is missing there?",
            "Turn Clamp on, and lower it to 1. What has become darker?",
        ],
        ["render.samples", "render.depth", "render.clamp", "render.gamma", "image.background"],
    ),
    "bounces": About(
        "The picture is a sum: the light that is seen directly, the light that has bounced once, "
        "twice, and so on. Each bounce T loses some light, so the terms shrink.",
        "L = L_e + T L_e + T^2 L_e + …",
        [
            "Raise the depth one step at a time. When do you stop seeing a change?",
            "Why is the last bounce more colourful each time?",
            "Make the white walls darker. What happens to the bars?",
        ],
        ["render.depth", "materials.white.diffuse", "render.samples"],
    ),
    "even sky": About(
        "Uniform sampling gives every direction the same chance. But light from near the horizon "
        "counts for little. Cosine sampling goes there less often, and the cosine cancels.",
        f"{_ESTIMATE}\n" r"p_{uniform} = \frac{1}{2π}    p_{cosine} = \frac{cos θ}{π}",
        [
            "Look at the open floor. Why has cosine sampling no noise there?",
            "Where does cosine sampling still have noise, and why?",
            "Choose the Sobol sampler. Which picture gains more?",
        ],
        [*_STRATEGY, "render.sampler"],
    ),
    "small lamp": About(
        "A path that only bounces must hit the lamp by luck. If the lamp is small, most paths "
        "bring nothing and a few bring far too much. Light sampling aims at a point on the lamp.",
        f"{_ESTIMATE}\n" r"p_{light} = \frac{r^2}{A cos θ′}",
        [
            "Raise the samples. Do the two pictures come to agree?",
            "Click a white dot, and find the lucky path.",
            "Make the lamp larger. Which picture's noise falls?",
        ],
        [*_STRATEGY, "objects.0.size", "materials.lamp.emission"],
    ),
    "plates": About(
        "Veach's plates are smooth at the back and rough in front. Light sampling fails where a "
        "smooth plate mirrors a large lamp. BRDF sampling fails where a rough plate mirrors a "
        "small one. Multiple importance sampling (MIS) trusts each where its density is high.",
        r"w_{light} = \frac{p_{light}^2}{p_{light}^2 + p_{BRDF}^2}" "\nw_{BRDF} = 1 − w_{light}",
        [
            "Find the corner where each of the two strategies fails.",
            "Lower the samples to 1. Does MIS fail in either corner?",
            "Raise the samples to 256. Are the three means the same?",
        ],
        _STRATEGY,
    ),
    "fireflies": About(
        "Even MIS can fail. A shadow ray cannot bend, so only a lucky bounce finds a small lamp "
        "behind glass. Such a path is rare and very bright: a firefly. Clamping removes fireflies, "
        "and the light that they carry.",
        r"L_{path} ← min(L_{path}, L_{max})",
        [
            "Compare the floor under the glass. What has clamping removed?",
            "Raise the samples. Which picture comes nearer to the truth?",
            "Make the lamp larger. Why are there more fireflies, but fainter ones?",
        ],
        ["render.samples", "objects.0.size", "materials.lamp.emission"],
    ),
    "error": About(
        "With random samples, half the error costs four times the work. On log axes that is a "
        "line of slope −½. Sobol's points spread more evenly, so their error can fall faster.",
        r"error = \frac{σ}{\sqrt{n}}",
        [
            "How many random samples match 64 of Sobol's?",
            "Raise the depth to 8. Why does Sobol's lead shrink?",
            "Choose cosine sampling. Does the slope change, or only the height?",
        ],
        ["render.depth", "render.strategy", "render.sampler", "render.samples"],
    ),
    "lobe": About(
        "The BRDF f says how much light from each direction goes to the viewer. Importance "
        "sampling draws directions with a density p of the same shape as f cos θ. Then all "
        "samples have about the same weight, and there is little noise.",
        r"weight = \frac{f(θ_o, ω) cos θ}{p(ω)}",
        [
            "Drag the viewer down to the horizon. What happens to the lobe?",
            "Choose uniform sampling. How many samples land in the lobe?",
            "Lower the metalness to 0. Which two lobes do you see?",
        ],
        [
            "pathtracer.material", "{it}.roughness", "{it}.metalness", "render.strategy",
            "pathtracer.viewer", "pathtracer.directions", "render.sampler",
        ],
    ),
    "furnace": About(
        "In a furnace, the same light comes from every direction. A thing that absorbs nothing "
        "must then vanish. If it shows, the renderer loses or makes energy. Here the knot and the "
        "glass still show, because a path that reaches the depth is cut short.",
        "ρ = ∫ f cos θ dω ≤ 1",
        [
            "Raise the depth until the knot and the glass vanish.",
            "The metal stays: its model leaves out light that hits two microfacets. Lower "
            "its Roughness.",
            "Diffuse is the knot's albedo. Lower it: why do its folds darken most?",
        ],
        ["render.depth", "materials.metal.roughness", "materials.matte.diffuse"],
    ),
    "caustics": About(
        "Curved glass and metal gather light into bright patterns, called caustics. The path "
        "tracer has no code for them. A path bounces off the floor, goes through the glass, and "
        "happens to find the lamp.",
        "eye → floor → glass → glass → lamp",
        [
            "Lower the depth to 2. Why does the ring keep its caustic, but not the ball?",
            "Change the glass's index of refraction η. Where is the focus?",
            "Click a caustic. What share of its paths find the lamp?",
        ],
        ["render.samples", "render.depth", "materials.glass.ior"],
    ),
    "metals": About(
        "A rough metal is made of tiny mirrors, called microfacets. Each path is reflected by one "
        "of them, drawn by chance. The more their normals scatter, the more the reflection blurs.",
        r"f = \frac{D F G}{4 cos θ_i cos θ_o}",
        [
            "Change the roughness, and watch the reflection of the lamp.",
            "Show the Whitted view. What can it not blur?",
            "Choose the topic Lobe, to see this material's BRDF.",
        ],
        ["pathtracer.material", "{it}.roughness", "{it}.metalness", "{it}.diffuse"],
    ),
    "lens": About(
        "Each path starts at a random point of the lens. All of a pixel's paths meet at the "
        "distance of the focus, so only that is sharp. The blur needs no more rays than before.",
        r"blur ∝ aperture · \frac{|z − z_{focus}|}{z}",
        [
            "Set the aperture to 0: a pinhole.",
            "Move the focus to the last pawn.",
            "Open the aperture wide. What shape does a far highlight take?",
        ],
        ["camera.aperture", "camera.focus", "render.samples"],
    ),
    "sky": About(
        "The only light here is a picture of the sky. The sun is a few of its pixels, thousands "
        "of times as bright as the rest. So shadow rays are aimed at each pixel by its brightness.",
        "p(ω) ∝ L_{sky}(ω)",
        [
            "Turn the sky. Why are some shadows blue, and some warm?",
            "Lower the depth to 1. What lit the underside of the roof?",
            "Choose BRDF sampling. What becomes of the sunlight?",
        ],
        ["lighting.environment_turn", "render.depth", "render.strategy", "render.samples"],
    ),
    "glow": About(
        "Any surface with an emission is a lamp. Each shadow ray goes to one of its triangles, "
        "drawn by its power. So thousands of triangles cost little more than one.",
        f"{_RENDERING}\n" "p(triangle) ∝ area · L_e",
        [
            "Change the knot's emission, and watch the floor.",
            "Show the Whitted view. Why is nothing lit there?",
            "Choose BRDF sampling. Is it worse near the knot, or far from it?",
        ],
        ["materials.neon.emission", "render.strategy", "render.samples"],
    ),
}  # fmt: skip
