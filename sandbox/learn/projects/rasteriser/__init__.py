"""Assignment 10: a Z-buffer renderer, from a point in the world to a lit pixel."""

from sandbox.learn.exercise import Exercise
from sandbox.learn.programs.renderer import OwnRenderer
from sandbox.learn.project import Project
from sandbox.learn.projects import kit, props, still_lifes, vectors
from sandbox.learn.projects.rasteriser import cases, given, mistakes, pictures, reference

_PROJECTION = Exercise(
    title="Projection",
    task="Where does a point of the world land in a picture of width × height pixels? "
    "transform(matrix, point) gives its clip coordinates (x, y, z, w), with w > 0. Divide x, y "
    "and z by w: each then runs from −1 to 1 across the view.\n\n"
    "Return (x, y, depth, w). x is 0 at the left edge (−1) and `width` at the right. y is 0 at the "
    "top edge (+1) and `height` at the bottom. depth is 0 on the near plane (−1) and 1 on the far "
    "one. w stays as it is. Do not round, and do not limit anything to the picture.",
    reference=reference.project,
    chosen_cases=cases.PROJECT,
    random_case=cases.random_point,
    draw=pictures.wireframe,
    mistakes=mistakes.PROJECT,
    body="# A first try, which knows nothing of the camera. Replace it.\n"
    "return width / 2 + 100 * point[0], height / 2 - 100 * point[1], 0.5, 1.0",
)

_COVERAGE = Exercise(
    title="Coverage",
    task="a, b and c are a triangle's corners as `project` returns them; only x and y matter "
    "here. Return a list of (column, row, wa, wb, wc), in any order: one for each pixel of the "
    "picture whose centre, (column + 0.5, row + 0.5), is in the triangle or on its edge. Column "
    "and row are ints. The barycentric weights add up to 1, and the centre is wa·a + wb·b + wc·c."
    "\n\n    area(p, q, r) = (qx − px)·(ry − py) − (qy − py)·(rx − px)\n"
    "    wa = area(centre, b, c) / area(a, b, c)\n"
    "    wb = area(a, centre, c) / area(a, b, c)\n"
    "    wc = area(a, b, centre) / area(a, b, c)\n\n"
    "The centre is inside if no weight is negative, whichever way the corners go round. A triangle "
    "with no area covers nothing. To be quick, try only the pixels in its bounding box.",
    reference=reference.covered_pixels,
    chosen_cases=cases.COVER,
    random_case=cases.random_cover,
    agrees=cases.in_any_order,
    draw=pictures.coverage,
    mistakes=mistakes.COVER,
)

_DEPTH = Exercise(
    title="Depth",
    task="`depths` is the Z-buffer, a NumPy array: depths[row, column] is the depth of the "
    "nearest surface so far, and height, width = depths.shape. For each of your covered_pixels, "
    "mix the corners' depths (a[2], b[2] and c[2]) with its weights. If that is less than the "
    "stored depth, store it, and keep the pixel. Return the list of those that you keep, in the "
    "same form as covered_pixels.",
    reference=reference.visible_pixels,
    changes=["depths"],
    chosen_cases=cases.DEPTH,
    random_case=cases.random_depth,
    agrees=cases.in_any_order,
    draw=pictures.overlaps,
    mistakes=mistakes.DEPTH,
)

_INTERPOLATION = Exercise(
    title="Interpolation",
    task="a, b and c are now three values at a triangle's corners, such as colours or normals, "
    "each of three numbers. Return the value at a pixel with the `weights` (wa, wb, wc).\n\n"
    "Those weights were measured on the screen, where the far part of a triangle looks smaller "
    "than it is. `ws` has the three corners' w. Divide each weight by its corner's w, scale the "
    "three so that they add up to 1 again, and mix the values with these new weights.",
    reference=reference.interpolate,
    chosen_cases=cases.INTERPOLATE,
    random_case=cases.random_mix,
    draw=pictures.chessboard,
    mistakes=mistakes.INTERPOLATE,
)

_CLIPPING = Exercise(
    title="Clipping",
    task="A point behind the eye has w < 0 and cannot be projected, so triangles are first cut at "
    "the near plane. a, b and c are vertices in the world: each is (position, normal, colour). "
    "With (x, y, z, w) = transform(matrix, position), a vertex is inside if d = z + w ≥ 0.\n\n"
    "Return the list of vertices of the part that is inside: 0, 3 or 4 of them, going round the "
    "same way. Walk along the edges a→b, b→c and c→a. For an edge p→q, keep p if it is inside. "
    "Then, if just one of p and q is inside, add the vertex p + t·(q − p), where "
    "t = dp / (dp − dq). Mix all three of its parts in that way. Do not bring the new normal "
    "back to length 1.",
    reference=reference.clip_near,
    chosen_cases=cases.CLIP,
    random_case=cases.random_clip,
    agrees=kit.from_any_corner,
    draw=pictures.cut,
    mistakes=mistakes.CLIP,
)

_LIGHTING = Exercise(
    title="Lighting",
    task="Return the colour (red, green, blue) of a point by Phong's model. `normal`, N, has "
    "length 1, and `colour` is the vertices' colour there. The material has the colours "
    "material.emission, .ambient, .diffuse and .specular, and the number .shininess.\n\n"
    "    emission + ambient·colour\n"
    "    + for each light:  E·(diffuse·colour·(N·L) + specular·max(R·L, 0)^shininess)\n\n"
    "L, distance, E = light_at(light, point). V is the unit direction from the point to `eye`, and "
    "R = 2·(N·V)·N − V. A light with N·L ≤ 0 adds nothing at all. Colours multiply channel by "
    "channel, with `times`. Do not limit the result to 1.",
    reference=reference.shade,
    chosen_cases=cases.SHADE,
    random_case=cases.random_shade,
    draw=pictures.ball,
    longest_side=240,
    mistakes=mistakes.SHADE,
)

_PIPELINE = Exercise(
    title="The pipeline",
    task="Put your six functions together. The sandbox calls this once for each triangle of a "
    "scene. a, b and c are vertices, as for clip_near, and height, width = depths.shape. Return "
    "nothing.\n\n"
    "    1. Clip the triangle. Draw what is left as a fan: vertices 0, 1, 2, and 0, 2, 3.\n"
    "    2. For each of those triangles, project the positions, and find visible_pixels.\n"
    "    3. For each pixel, interpolate the position, the normal and the colour of that\n"
    "       triangle's own vertices. `ws` has the w that `project` gave for each.\n"
    "    4. Bring the normal to length 1, and reverse it if the eye sees the back.\n"
    "    5. image[row, column] = shade(...)\n\n"
    "With the positions A, B and C of a, b and c, the eye sees the back if "
    "dot(cross(B − A, C − A), eye − A) < 0.",
    reference=reference.draw_triangle,
    changes=["image", "depths"],
    chosen_cases=cases.DRAW,
    random_case=cases.random_draw,
    agrees=kit.same_changes,
    draw=pictures.ring,
    longest_side=200,
    mistakes=mistakes.DRAW,
)

EXERCISE = Project(
    name="rasteriser",
    title="Your own rasteriser",
    chapter=10,
    task="Write a Z-buffer renderer, one function at a time. Each stage has its own picture in "
    "the Exercises lab. The last one calls the others, and then your renderer can draw any scene "
    f"in the 3D labs, beside ours.\n\n{props.SPEED}",
    given=props.given(vectors, given),
    stages=[_PROJECTION, _COVERAGE, _DEPTH, _INTERPOLATION, _CLIPPING, _LIGHTING, _PIPELINE],
    program=OwnRenderer("raster", still_lifes.TEA_TABLE),
)
