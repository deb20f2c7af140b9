"""Assignment 3: motion as a function of time, and motion in small steps."""

from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercise import Exercise
from sandbox.learn.project import Project
from sandbox.learn.projects.clockwork import pictures, reference
from sandbox.learn.projects.kit import slips


def _ball(dice: Dice, low: float, high: float) -> tuple[float, ...]:
    """Its place has a third digit, so that it never just touches a cushion."""
    x, y = (round(at + 0.0037, 4) for at in dice.vector(2, low, high))
    return x, y, *dice.vector(2, -200, 200)


def _random_rain(dice: Dice) -> Case:
    drops = [dice.vector(2, 0, 100) for _ in range(dice.whole(0, 4))]
    return Case(drops, list(dice.vector(dice.whole(0, 2), 0, 100)), dice.number(0, 0.3), 100.005)


_HANDS = Exercise(
    title="A clock",
    task="An animation is a picture that depends on the time. It is `seconds` after midnight. "
    "Return the angles (hour, minute, second) of a clock's hands, in degrees clockwise from the "
    "12. Each is at least 0 and less than 360.\n\n"
    "All three hands move smoothly. They go round once in 12 hours, in an hour, and in a minute.",
    reference=reference.clock_hands,
    chosen_cases=[
        Case(15),
        Case(0, about="midnight"),
        Case(5400, about="half past one, with the hour hand between two numbers"),
        Case(54000, about="the afternoon"),
        Case(0.5, about="part of a second"),
    ],
    random_case=lambda dice: Case(dice.whole(0, 86399) + dice.number(0.1, 0.9)),
    draw=pictures.clock,
    mistakes=slips(reference.clock_hands, {
        "an hour hand that goes round once in 24 hours": ("12 * 3600", "24 * 3600"),
        "angles that go past 360": (" % 1", ""),
        "radians, where it should be degrees": ("(360 *", "(2 * math.pi *"),
    }),
    body="# A first try, in which only the second hand moves. Replace it.\n"
    "return 0, 90, 6 * seconds",
)  # fmt: skip

_PENDULUM = Exercise(
    title="A pendulum",
    task="A pendulum hangs from (0, 0), and y runs down. Its angle from straight down, in degrees "
    "towards +x, is\n\n    a = amplitude·cos(2π·time / period)\n\n"
    "Return the place (x, y) of its bob, which is `length` from (0, 0).",
    reference=reference.pendulum,
    chosen_cases=[
        Case(0, 100, 30, 2),
        Case(0.5, 100, 30, 2, about="straight down, after a quarter of a period"),
        Case(1, 100, 30, 2, about="the far side"),
        Case(8, 50, 90, 4, about="level, after two periods"),
        Case(0.3, 80, 0, 2, about="no swing"),
    ],
    random_case=lambda dice: Case(*dice.vector(2, 1, 90), dice.number(5, 60), dice.number(1, 4)),
    draw=pictures.swing,
    mistakes=slips(reference.pendulum, {
        "degrees given to sin and cos, which take radians": ("math.radians", ""),
        "a swing that begins in the middle: sin for cos": ("cos(2", "sin(2"),
        "a bob above the pivot: y runs down": (", length * math.cos", ", -length * math.cos"),
    }),
)  # fmt: skip

_ORBITS = Exercise(
    title="Earth and Moon",
    task="The Sun is at (0, 0). The Earth circles it at a distance of 100, once in a `year`. The "
    "Moon circles the Earth at a distance of 25, once in a `month`. At time 0 each is to the right "
    "of what it circles. Both go anticlockwise on the screen, where y runs down, so they first "
    "move to a smaller y.\n\nReturn (earth, moon), two points (x, y).",
    reference=reference.earth_and_moon,
    chosen_cases=[
        Case(0, 12, 1),
        Case(3, 12, 1, about="a quarter of a year"),
        Case(0.25, 12, 1, about="a quarter of a month"),
        Case(30, 20, 4, about="more than a year"),
    ],
    random_case=lambda dice: Case(dice.number(0, 30), dice.number(8, 20), dice.number(1, 3)),
    draw=pictures.orbits,
    mistakes=slips(reference.earth_and_moon, {
        "a Moon that circles the Sun": ("circling(earth,", "circling((0, 0),"),
        "orbits that go clockwise: y runs down": ("[1] - radius", "[1] + radius"),
        "an angle without 2π": ("2 * math.pi * ", ""),
    }),
)  # fmt: skip

_RAIN = Exercise(
    title="Rain",
    task="Other motions are found step by step. `drops` is a list of points (x, y). Return the "
    "list as it is `seconds` later.\n\n"
    "Each drop falls 200 units a second, towards a larger y. One that has reached y = ground is "
    "gone, and the others keep their order. Then add a drop (x, 0) at the end for each x in `new`.",
    reference=reference.rain,
    chosen_cases=[
        Case([(5, 10)], [], 0.25, 100),
        Case([(5, 10)], [30, 70], 0.125, 100, about="new drops"),
        Case([(1, 90), (2, 95), (3, 10)], [], 0.25, 100, about="two in a row reach the ground"),
        Case([(1, 50), (2, 20)], [], 0.25, 100, about="exactly on the ground"),
        Case([], [40], 0.5, 100, about="no drops yet"),
    ],
    random_case=_random_rain,
    draw=pictures.shower,
    mistakes=slips(reference.rain, {
        "drops that are never removed": (" if y < ground", ""),
        "a drop that stays when it is exactly on the ground": ("y < ground", "y <= ground"),
        "new drops that fall in their first step": ("(x, 0)", "(x, 200 * seconds)"),
    }),
)  # fmt: skip

_ROLL = Exercise(
    title="Cushions",
    task="A ball is (x, y, vx, vy): its centre, and its velocity in units a second. Return it as "
    "it is `seconds` later. The table runs from (0, 0) to (WIDTH, HEIGHT), so the centre must stay "
    "RADIUS away from each edge.\n\n"
    "First move it. If x is now beyond a limit, mirror it there, x = 2·limit − x, and change the "
    "sign of vx. Do the same for y.",
    reference=reference.roll,
    chosen_cases=[
        Case((100, 100, 40, -20), 0.5),
        Case((15, 100, -20, 8), 0.5, about="the left cushion"),
        Case((400, 100, 60, 0), 0.5, about="the right cushion"),
        Case((100, 225, 0, 30), 0.5, about="the bottom cushion"),
        Case((12, 14, -20, -20), 0.5, about="a corner"),
        Case((50, 60, 0, 0), 1, about="at rest"),
    ],
    random_case=lambda dice: Case(_ball(dice, 11, 229), dice.number(0.1, 0.9)),
    draw=pictures.cushions,
    mistakes=slips(reference.roll, {
        "a ball that sinks into the cushion by its radius": ("RADIUS, side - RADIUS", "0, side"),
        "a velocity that is not reversed": ("-speed", "speed"),
        "a step that leaves out `seconds`": ("speed * seconds", "speed"),
    }),
)  # fmt: skip

_COLLIDE = Exercise(
    title="Collisions",
    task="Return the two balls (a, b) after they have met. Only their velocities, va and vb, "
    "change. Let n be the direction from a's centre to b's, with length 1:\n\n"
    "    closing = (va − vb)·n, a dot product\n    va becomes va − closing·n\n"
    "    vb becomes vb + closing·n\n\n"
    "Nothing changes if the centres are more than 2·RADIUS apart, if they are the same point, or "
    "if closing ≤ 0: then the balls are parting already.",
    reference=reference.collide,
    chosen_cases=[
        Case((0, 0, 50, 0), (19, 0, 0, 0)),
        Case((0, 0, 50, 0), (9, 12, 0, 0), about="a glancing blow"),
        Case((0, 0, 0, 30), (0, 18, 5, -10), about="both moving"),
        Case((0, 0, 40, 0), (20, 0, 0, 0), about="just touching"),
        Case((0, 0, 50, 0), (21, 0, 0, 0), about="apart"),
        Case((0, 0, -50, 0), (15, 0, 0, 0), about="overlapping, but parting"),
        Case((5, 5, 10, 0), (5, 5, 0, 0), about="the same centre"),
    ],
    random_case=lambda dice: Case(_ball(dice, 50, 75), _ball(dice, 50, 75)),
    draw=pictures.knocks,
    mistakes=slips(reference.collide, {
        "balls that bounce while they part, and so stick together": ("closing <= 0", "False"),
        "an n that does not have length 1": ("dx / distance, dy / distance", "dx, dy"),
        "a touch at one radius, where it should be two": ("2 * RADIUS", "RADIUS"),
        "a division by a distance of 0": ("distance == 0 or ", ""),
    }),
)  # fmt: skip

_STEP = Exercise(
    title="The time step",
    task="Return the list of balls as it is `seconds` later.\n\n"
    "1. The cloth slows each ball: multiply its vx and vy by 0.7^seconds. Then `roll` it.\n\n"
    "2. When all have rolled, `collide` each pair once, in the order (0, 1), (0, 2), …, (1, 2), "
    "and so on. Each pair gets the balls as the pairs before it have left them.",
    reference=reference.time_step,
    chosen_cases=[
        Case([(100, 100, 100, 0)], 1),
        Case([(100, 100, 100, 0)], 0.25, about="a short step"),
        Case([(100, 100, 100, 0), (125, 100, 0, 0)], 0.1, about="a collision after the move"),
        Case([(81, 50, 90, 0), (100, 50, 0, 0), (119, 50, 0, 0)], 0.01, about="three in a row"),
        Case([(12, 50, -90, 0), (200, 50, 0, 40)], 0.1, about="a cushion"),
        Case([], 0.1, about="an empty table"),
    ],
    random_case=lambda dice: Case([_ball(dice, 20, 70) for _ in range(3)], dice.number(0.01, 0.1)),
    draw=pictures.opening,
    mistakes=slips(reference.time_step, {
        "friction for each step, where it should be for each second": ("0.7**seconds", "0.7"),
        "no friction": ("0.7**seconds", "1"),
        "collisions whose results are thrown away": ("balls[i], balls[j] = ", ""),
    }),
)  # fmt: skip

EXERCISE = Project(
    name="clockwork",
    title="Things that move",
    chapter=3,
    task="Animate a clock, a pendulum, the Moon, rain and snooker balls. At the last stage in the "
    "Exercises lab they all run together, and you can play on your own table.",
    given="import math\n\nWIDTH, HEIGHT = 420, 240  # of the table\nRADIUS = 10  # of a ball",
    stages=[_HANDS, _PENDULUM, _ORBITS, _RAIN, _ROLL, _COLLIDE, _STEP],
    program=pictures.GAME,
)
