"""Every exercise: its cases, its starter, its picture, and its reference against the labs' own."""

import math

import numpy as np
import pytest

from labs.animation import physics
from labs.drawing.shapes import star_corners
from labs.editor.model import Figure
from sandbox import (
    Camera,
    Light,
    Lighting,
    Material,
    Mesh,
    Object,
    Render,
    Rendered,
    Scene,
    trace_pixel,
)
from sandbox.geometry.curves import bernstein_weights
from sandbox.geometry.transforms import project_points, rotation, scaling, translation, unit
from sandbox.learn.calling import Interpreted
from sandbox.pixels import Pattern, fill_triangles, sample
from tests.support.judging import EXERCISES, briefly, judged, judged_once, loaded
from tests.support.solutions import RIGHT, WRONG

_HINTS = {}


def share_that_differs(solution, side):
    exercise = solution.task
    theirs = exercise.pixels(Interpreted(solution, exercise), (side, side)).astype(int)
    return np.mean(abs(theirs - exercise.picture().render((side, side)).pixels).max(axis=2) > 8)


def answer(name, *arguments):
    return EXERCISES[name].answer(*arguments)


def arguments_of(name):
    return [case.arguments for case in EXERCISES[name].cases]


def test_every_chapter_has_an_exercise_and_every_exercise_is_tried_both_ways():
    assert {each.chapter for each in EXERCISES.values()} == set(range(1, 13))
    assert set(EXERCISES) == set(RIGHT) == {name for name, _ in WRONG}
    assert EXERCISES["attenuation"].signature == "attenuation(r, c0, c1, c2)"


@pytest.mark.parametrize("name", EXERCISES)
def test_a_right_solution_passes_and_draws_the_reference(name):
    solution, report = judged_once(name, RIGHT[name])
    assert report.passed, report
    assert share_that_differs(solution, 40) == 0


@pytest.mark.parametrize("name", EXERCISES)
def test_the_starter_fails_at_its_last_line(name):
    exercise = EXERCISES[name]
    starter = exercise.starter()
    _, report = judged(briefly(name), starter)
    assert (report.passed, report.right, report.line) == (False, 0, starter.count("\n"))
    assert " ".join(exercise.task.split()) in " ".join(starter.split())


@pytest.mark.parametrize(("name", "mistake"), WRONG)
def test_a_usual_mistake_fails_on_a_case_that_was_chosen_for_it(name, mistake):
    exercise, (_, report) = EXERCISES[name], judged(name, WRONG[name, mistake])
    assert not report.passed
    assert report.call in [exercise.call_text(case.arguments) for case in exercise.chosen_cases]
    assert "NaN" in report.message if mistake == "NaN for None" else report.hint
    assert _HINTS.setdefault((name, report.hint), mistake) == mistake  # each has its own


@pytest.mark.parametrize("name", EXERCISES)
def test_an_unknown_mistake_gets_no_hint(name):
    shape = tuple(abs(side) for side in EXERCISES[name].returns)
    assert not judged(name, f"import numpy\n{name} = lambda *_: numpy.full({shape}, 0.7)")[1].hint


@pytest.mark.parametrize("name", EXERCISES)
def test_the_picture_goes_wrong_with_the_function(name):
    first = next(source for (of, _), source in WRONG.items() if of == name)
    assert share_that_differs(loaded(name, first), 40) > 0.01


@pytest.mark.parametrize("name", EXERCISES)
@pytest.mark.parametrize("value", [0, 1e300, -math.inf, math.nan])
def test_the_picture_can_be_drawn_from_any_numbers(name, value):
    shape = tuple(abs(side) for side in EXERCISES[name].returns)
    source = f"import numpy\n{name} = lambda *_: numpy.full({shape}, float('{value}'))"
    assert share_that_differs(judged(briefly(name), source)[0], 16) > 0


@pytest.mark.parametrize("name", EXERCISES)
def test_rounding_decides_no_random_case(name):
    exercise, random = EXERCISES[name], np.random.default_rng(0)
    for case in exercise.cases[len(exercise.chosen_cases) :]:
        nudged = [
            np.multiply(each, 1 + 1e-9 * random.uniform(-1, 1, np.shape(each)))
            if not isinstance(each, int) and name != "depth_test"  # which only compares
            else each
            for each in case.arguments
        ]
        exact = exercise.answer(*case.arguments).astype(float)
        np.testing.assert_allclose(exercise.answer(*nudged).astype(float), exact, 1e-6, 1e-6)
        if name.startswith("ray_"):
            assert not exact < 0.01  # a student's t > ε is right too


@pytest.mark.parametrize(
    "body",
    [
        "return np.array(star_list(*a), np.float32)",
        "return tuple(map(np.array, star_list(*a)))",
        "return (list(corner) for corner in star_list(*a))",
        "return zip(*np.transpose(star_list(*a)))",
        "return [np.array([[x], [y]]).ravel() for x, y in star_list(*a)]",
        "return [(Fraction(x), Decimal(y)) for x, y in star_list(*a)]",
        "return [Point(x, y) for x, y in star_list(*a)]",
    ],
)
def test_an_answer_may_be_any_kind_of_sequence(body):
    source = RIGHT["star"].replace("def star", "def star_list") + (
        "import numpy as np\nfrom fractions import Fraction\nfrom decimal import Decimal\n"
        "from dataclasses import dataclass\n"
        "@dataclass\nclass Point:\n    x: 'float'\n    y: 'float'\n"
        "    def __iter__(self): return iter((self.x, self.y))\n"
        f"def star(*a): {body}"
    )
    assert judged("star", source)[1].passed


def test_a_function_may_use_up_its_arguments():
    source = """
def de_casteljau(points, t):
    while len(points) > 1:
        for i in range(len(points) - 1):
            points[i] = [p + t * (q - p) for p, q in zip(points[i], points[i + 1])]
        points.pop()
    return [[points[0][0]], [points[0][1]]]
"""
    assert [judged("de_casteljau", source)[1].passed for _ in range(2)] == [True, True]


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("attenuation", "None", "is a `return` missing"),
        ("attenuation", "'0.25'", "should return one number"),
        ("attenuation", "0.25j", "should return one number"),
        ("attenuation", "10**400", "should return one number"),
        ("attenuation", "itertools.count()", "should return one number"),
        ("attenuation", "(n for n in itertools.count())", "should return one number"),
        ("attenuation", "float('nan')", "a wrong answer"),
        ("attenuation", "__import__('unittest.mock').mock.ANY", "should return one number"),
        ("star", "[1, 2, 3]", "should return rows of 2 numbers"),
        ("star", "[(1, 2), (3, 4)]", "should return 4 rows of 2 numbers"),
        ("frustum", "[0] * 16", "should return 4 rows of 4 numbers"),
        ("refraction", "[(1,), 2, 3]", "should return 3 numbers, or None"),
    ],
)
def test_an_answer_of_the_wrong_kind_is_explained(name, value, message):
    _, report = judged(name, f"import itertools\n{name} = lambda *_: {value}")
    assert not report.passed
    assert message in report.message


def test_rings_are_the_patterns_lab_s():
    values = Pattern(kind="rings", size=7.3).values((64, 64))
    points = np.stack(np.meshgrid(np.arange(64), np.arange(64)), axis=-1) + 0.5
    np.testing.assert_array_equal(answer("rings", points, (32, 32), 7.3), values)


def test_the_star_is_the_drawing_lab_s():
    for centre, outer, inner, n in arguments_of("star"):
        expected = star_corners(centre, outer, n, inner / outer)
        np.testing.assert_allclose(answer("star", centre, outer, inner, n), expected, atol=1e-9)


def test_the_collision_is_the_snooker_table_s():
    for p1, v1, p2, v2 in arguments_of("collision"):
        places = 1 + np.array([(0, 0), 2 * physics.RADIUS * unit(np.subtract(p2, p1))])
        after = physics.advance(physics.Balls(places, np.array([v1, v2], float)), 1e-6)
        np.testing.assert_allclose(answer("collision", p1, v1, p2, v2), after.velocities, atol=1e-9)


def test_the_hit_test_is_the_editor_s():
    for point, a, b, reach in arguments_of("hit_test"):
        distance = Figure(kind="line", start=a, end=b).distance(point)
        assert answer("hit_test", point, a, b, reach) == (distance <= reach)


def test_the_2d_matrix_is_the_3d_one_without_z():
    for (x, y), degrees, sx, sy in arguments_of("pivot_matrix"):
        about = rotation(degrees, (0, 0, 1)) @ scaling((sx, sy, 1))
        whole = translation((x, y, 0)) @ about @ translation((-x, -y, 0))
        expected = whole[np.ix_([0, 1, 3], [0, 1, 3])]
        np.testing.assert_allclose(
            answer("pivot_matrix", (x, y), degrees, sx, sy), expected, 0, 1e-9
        )


def test_bilinear_is_the_resampler_s():
    for image, x, y in arguments_of("bilinear"):
        level = sample(np.array(image, float), np.array([[x]]), np.array([[y]]))[0, 0, 0]
        assert abs(255 * answer("bilinear", image, x, y) - level) <= 1.01


def test_the_triangle_is_the_gouraud_filler_s():
    corners = np.array([(3.2, 4.1), (9.7, 29.3), (30.4, 12.6)])
    pixels, _ = fill_triangles((32, 32), corners[None], np.eye(3)[None], (0, 0, 0))
    points = np.stack(np.meshgrid(np.arange(32), np.arange(32)), axis=-1) + 0.5
    weights = np.nan_to_num(answer("triangle_fill", points, *corners))
    assert abs(255 * weights - pixels[..., :3]).max() <= 1


def test_de_casteljau_gives_the_bernstein_sum():
    for points, t in arguments_of("de_casteljau"):
        expected = bernstein_weights(len(points), t) @ points
        np.testing.assert_allclose(answer("de_casteljau", points, t), expected, atol=1e-9)


def test_a_shadow_lies_on_the_plane_in_line_with_the_light():
    point = np.array([0.3, 2.0, -0.7])
    for plane, light in arguments_of("shadow_matrix"):
        shadow = project_points(answer("shadow_matrix", plane, light), point)
        assert np.dot(plane, [*shadow, 1]) == pytest.approx(0, abs=1e-9)
        assert np.cross(shadow - point, light[:3] - light[3] * point) == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize("pixel", [(16, 16), (13, 12), (20, 14)])
def test_rays_and_light_are_the_ray_tracer_s(pixel):
    corners = np.array([(-9.0, -9, -3), (9, -9, -4), (0, 9, -2)])
    glass = Material(diffuse=0.6, specular=0.3, shininess=7, mirror=0, transmit=0.5, ior=1.4)
    spot = Light(kind="spot", position=(1, 2, 4), direction=(-1, -2, -5), cutoff=30, exponent=9)
    scene = Scene(
        render=Render(renderer="ray"),
        camera=Camera(eye=(0, 0, 5), target=(0, 0, 0)),
        lighting=Lighting(attenuation=(0.5, 0.2, 0.1)),
        lights=[spot.but(intensity=1)],
        materials={"glass": glass},
        objects=[
            Object(shape="sphere", center=(0.1, 0, 0), radius=1.2, material="glass"),
            Object(geometry=Mesh(corners, [(0, 1, 2)])),
        ],
    )
    primary, inside, beyond = trace_pixel(scene, (32, 32), pixel)
    (term,) = primary.point.lights

    def agree(ours, theirs):
        np.testing.assert_allclose(ours, theirs, 1e-3, 1e-5)

    for ray in (primary, inside):
        t = answer("ray_sphere", ray.origin + 1e-4 * ray.direction, ray.direction, (0.1, 0, 0), 1.2)
        agree(t + 1e-4, math.dist(ray.origin, ray.point.position))
    t = answer("ray_triangle", beyond.origin, beyond.direction, *corners)
    agree(t, math.dist(beyond.origin, beyond.point.position))
    agree(answer("refraction", primary.direction, primary.point.normal, 1, 1.4), inside.direction)
    beam = answer("spotlight", primary.point.position, spot.position, spot.direction, 30, 9)
    agree(beam * answer("attenuation", term.distance, 0.5, 0.2, 0.1), term.strength)
    lit = answer("phong", primary.point.normal, term.to_light, -primary.direction, 0.6, 0.3, 7)
    assert lit * term.strength > 0.01
    agree(lit * term.strength, (term.diffuse + term.specular)[0])


@pytest.mark.parametrize("z", [-0.25, 0.25, 0.5, 0.75, 1.25])
def test_the_depth_test_is_the_rasteriser_s(z):
    def sheet(depth, material):
        corners = np.array([(-9, -9, -1 - depth), (9, -9, -1 - depth), (0, 9, -1 - depth)])
        return Object(geometry=Mesh(corners, [(0, 1, 2)]), material=material)

    scene = Scene(
        render=Render(renderer="raster"),
        camera=Camera(eye=(0, 0, 0), target=(0, 0, -1), height=2, near=1, far=2),
        lights=[],
        materials={"old": Material(emission=0, ambient=0), "new": Material(emission=1, ambient=0)},
        objects=[sheet(0.5, "old"), sheet(z, "new")],
    )
    assert Rendered(scene).render((8, 8)).pixels[4, 4, 0] == answer("depth_test", z, 255, 0.5, 0)[1]
