import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandbox import Pointer, put
from sandbox.documents.document import Document
from sandbox.draw import Circle, Line, Text, text_width
from sandbox.lab.discovery import shipped_labs

LAB = shipped_labs().find("animation")

from labs.animation import billiards, physics, scenes  # noqa: E402  (found by the line above)
from labs.animation.model import SHEET, TOP_SPEED, Shot, Snooker  # noqa: E402


def test_the_pendulum_and_the_hands():
    state = put(put(LAB.preset("clock"), "clock.amplitude", 30), "clock.start", (3, 0, 0))
    shapes = scenes.clock(state, 0.5)  # a quarter of the period
    pivot, bob = shapes[1].array()
    assert bob - pivot == pytest.approx(4 * scenes.DIAL_RADIUS * np.array([0.5, math.sqrt(0.75)]))
    hour, minute, _ = (line.array()[1] - pivot for line in shapes[-4:-1] if isinstance(line, Line))
    assert (hour, minute) == (pytest.approx((32, 0), abs=0.1), pytest.approx((0, -50), abs=0.1))


def test_the_earth_goes_round_in_a_year_with_its_moon():
    def earth_and_moon(time):
        circles = [s for s in scenes.solar_system(LAB.preset(), time) if isinstance(s, Circle)]
        return [next(c.centre for c in circles if c.fill == ink) for ink in ("#4f9bf0", "#dfe2e8")]

    (start, _), (opposite, moon), (back, _) = map(earth_and_moon, (0, 5, 10))
    assert back == pytest.approx(start)
    assert np.add(start, opposite) / 2 == pytest.approx(scenes.SUN)
    assert math.dist(opposite, moon) == pytest.approx(12)


def test_drops_fall_from_the_top_at_the_intensity():
    now, later = scenes.drops(1000, 400, 3, 1), scenes.drops(1000, 400, 3.25, 1)
    assert len(now) == pytest.approx(1000, abs=1)  # each is in sight for a second
    assert later[later[:, 1] >= 100] == pytest.approx(now[now[:, 1] <= 300] + (0, 100))
    assert np.histogram(now[:, 0], 4, (0, 640))[0] == pytest.approx([250] * 4, abs=50)


def test_a_glancing_collision_by_hand_keeps_momentum():
    # They touch with the line of centres at 30°, and part at right angles.
    places = np.array([(1, 0.9), (1.5, 0.9 + physics.RADIUS)])
    balls = physics.advance(physics.Balls(places, np.array([(2.0, 0), (0, 0)])), 0.3)
    assert balls.velocities == pytest.approx(
        np.array([(0.5, -math.sqrt(0.75)), (1.5, math.sqrt(0.75))])
    )


def test_the_break_keeps_momentum_until_a_cushion():
    places, velocities = physics.rack(0)
    places[0], velocities[0] = (2.3, 0.9), (3, 0)
    after = physics.advance(physics.Balls(places, velocities), 0.12).velocities
    assert np.count_nonzero(after.any(axis=1)) > 5
    assert after.sum(axis=0) == pytest.approx((3, 0))


@settings(max_examples=8)
@given(st.floats(-12, 12))
def test_at_top_speed_energy_is_kept_and_no_ball_enters_another(angle):
    rules = Snooker(friction=0, shots=[Shot(angle=angle, speed=TOP_SPEED)])
    for time in np.arange(0.02, 1.5, 0.003):  # a ball goes less than its radius in each
        places, velocities = physics.balls_at(rules, time)
        gaps = np.linalg.norm(places[:, None] - places, axis=2) + np.eye(len(places))
        assert gaps.min() >= 2 * physics.RADIUS - 1e-9
        assert (abs(places - physics.TABLE / 2) <= physics.TABLE / 2 - physics.RADIUS + 1e-9).all()
        assert (velocities**2).sum() == pytest.approx(TOP_SPEED**2)


def test_scrubbing_gives_exactly_what_playing_gives():
    rules = LAB.preset("snooker").snooker
    played = [physics.balls_at(rules, k / 30).places for k in range(120)]
    physics._checkpoints.cache_clear()
    for k in (119, 40, 77):
        assert np.array_equal(physics.balls_at(rules, k / 30).places, played[k])
    assert not physics.balls_at(rules, 30).velocities.any()


def test_a_single_buffer_shows_some_frames_half_drawn():
    whole = len(LAB.views(LAB.preset(), 0)[0].picture.shapes)
    counts = [
        len(LAB.views(LAB.preset("single-buffer"), k / 30)[0].picture.shapes) for k in range(30)
    ]
    assert min(counts) < whole / 4 and max(counts) == whole


def test_dragging_the_cue_back_strikes_the_white(open_window):
    window = open_window("animation", "snooker")
    x, y = billiards.on_sheet(physics.rack(0).places[0])
    window.drag(window.in_view("Animation", x, y), window.in_view("Animation", x - 50, y + 50))
    (shot,) = window.state.snooker.shots  # the later one has gone
    assert (shot.time, shot.angle, shot.speed) == pytest.approx((0, -45, 4.24), rel=0.03)
    assert window.state.cue_at is None


def test_the_clocks_button_shows_only_with_the_clock(open_window):
    window = open_window("animation", "rain")
    assert not window.has("Clock to now")
    window.choose("Preset", "Clock")
    assert window.has("Clock to now")


def struck(state, time):
    x, y = billiards.on_sheet(physics.balls_at(state.snooker, time).places[0])
    return billiards.cue(state, Pointer("release", x - 40, y, SHEET, "left", start=(x, y)), time)


def test_a_shot_near_the_end_of_a_looping_timeline_plays_until_the_balls_rest():
    document = Document(LAB, struck(put(LAB.preset(), "subject", "snooker"), 59.5))
    document.seek(59.5)
    for _ in range(20):
        document.advance(1)
    assert (document.time, document.is_playing) == (71, False)  # 59.5 + 2.4 / 0.25 + 1, rounded up
    assert physics.balls_at(document.state.snooker, 60.5).velocities.any()
    assert not physics.balls_at(document.state.snooker, 71).velocities.any()
    assert not any(LAB.preset(name).timeline.loop for name in ("snooker", "no-friction"))


def test_a_shot_made_while_paused_shows_the_whites_path_on_the_screen_only():
    (view,) = LAB.views(struck(LAB.preset("snooker"), 0.5), 0.5)
    *table, path, prompt = view.picture.as_drawing().shapes
    white = billiards.on_sheet(physics.rack(0).places[0])
    assert path.array()[0] == pytest.approx(white) and "Play" in prompt.text
    # It ends on touching the red at (2.835, 0.981), when the white is at x = 2.76 m.
    assert path.array()[-1] - white == pytest.approx((160 * (2.76 - 0.55), 0), abs=2)
    counts = [len(picture.as_drawing().shapes) for picture in (view.exported, view.bare)]
    assert counts == [len(table), len(table) - 1]
    assert view.readout(*white) == "x = 0.55 m   y = 1.03 m"


def test_a_shot_taken_while_paused_starts_the_timeline(open_window):
    window = open_window("animation", "snooker")
    title = window.workspace.bench.views[0].title
    window.drag(window.place(f"view {title}", 0.3, 0.3), window.place(f"view {title}", 0.2, 0.6))
    assert window.state.snooker.shots != window.document.origin.snooker.shots
    assert window.document.is_playing


def test_the_aiming_line_ends_where_the_white_touches_the_blue():
    rules = Snooker(shots=(Shot(time=0, angle=-6.467, speed=0.95),))
    path, (white, *_, blue) = billiards.path_to_first_hit(rules, 0), physics.rack(0).places[:5]
    assert path[0] == pytest.approx(white)
    assert math.dist(path[-1], blue) == pytest.approx(2 * physics.RADIUS, abs=0.01)


def test_after_a_glancing_hit_two_trails_part_at_a_right_angle():
    rules = Snooker(shots=(Shot(time=0, angle=-9.4, speed=1.05),))
    white, blue = (np.diff(line.array()[-2:], axis=0)[0] for line in billiards.trails(rules, 1.8))
    assert white @ blue / np.hypot(*white) / np.hypot(*blue) == pytest.approx(0, abs=1e-4)
    assert physics.paths(rules, 0, 1.8)[-1] == pytest.approx(physics.balls_at(rules, 1.8).places)


def test_a_new_shot_wipes_the_trails():
    rules = Snooker(shots=(Shot(time=0, angle=90, speed=0.5), Shot(time=3, angle=0, speed=0.5)))
    assert [len(billiards.trails(rules, time)) for time in (0, 2.9, 3)] == [0, 1, 0]


def test_the_planets_names_never_overlap():
    for time in np.arange(0, 30, 0.1):
        names = [s for s in scenes.solar_system(LAB.preset(), time) if isinstance(s, Text)]
        assert len(names) >= 7
        for a, b in combinations(names, 2):
            across, down = abs(np.subtract(a.at, b.at))
            assert down > 9 or across > (text_width(a.text, 9) + text_width(b.text, 9)) / 2
