import shutil
from pathlib import Path

import numpy as np
import pygame
import pytest
from PIL import Image

from sandbox import Pointer, put
from sandbox.documents.opening import open_source
from sandbox.export.picture import Shot, take
from sandbox.formats.scene_file import scene_text
from sandbox.lab.discovery import shipped_labs

LAB = shipped_labs().find("poster")

from labs.poster import desk, edits  # noqa: E402  (found by the line above)
from labs.poster.model import Element, about  # noqa: E402

SQUARE = Element(size=(200, 200))  # about (400, 300)


def with_elements(*elements):
    return put(LAB.preset("blank"), "poster.elements", elements)


def at(window, x, y):
    return window.in_view("Poster", *(desk.to_desk(window.state.poster) @ [x, y, 1])[:2])


def exported(state, size):
    return take(*Shot(LAB, size=size).compose(state, 0)).pixels[:, :, :3]


def test_homothety_by_hand():
    assert about((10, 20), -0.6) @ [15, 30, 1] == pytest.approx([7, 14, 1])
    state = put(with_elements(SQUARE).but(selected=0), "poster.homothety.centre", (0, 0))
    assert edits.homothety(state).selection().matrix == pytest.approx((0.8, 0, 320, 0, 0.8, 240))


def test_a_thumbnail_or_a_shape_lands_where_it_is_dropped(open_window):
    window = open_window("poster", "blank")
    offers = desk.offers(window.state)
    window.drag(window.in_view("Poster", *offers[0][0]), at(window, 200, 150))
    window.drag(window.in_view("Poster", *offers[-2][0]), at(window, 600, 400))
    window.drag(
        window.in_view("Poster", *offers[1][0]), window.in_view("Poster", 100, 260)
    )  # not on it
    picture, circle = window.state.poster.elements
    assert (picture.source.name, picture.size, circle.kind) == ("island.jpg", (260, 130), "circle")
    assert (*picture.centre, *circle.centre) == pytest.approx((200, 150, 600, 400), abs=2.5)


def test_a_centre_moves_and_a_corner_turns_and_scales(open_window):
    window = open_window("poster", state=with_elements(SQUARE))
    window.drag(at(window, 400, 300), at(window, 300, 250))
    assert window.state.selection().matrix == pytest.approx((1, 0, 300, 0, 1, 250), abs=2.5)
    window.drag(at(window, 400, 350), at(window, 100, 450))  # a quarter turn, and twice as far
    assert window.state.selection().array[:2, :2] == pytest.approx(
        np.array([(0, -2), (2, 0)]), abs=0.06
    )
    window.key("ctrl+z")
    assert window.state.poster.elements[0].array[:2, :2].tolist() == [[1, 0], [0, 1]]


def test_buttons_keys_the_matrix_and_the_right_button(open_window):
    top = SQUARE.but(kind="circle")
    window = open_window("poster", state=with_elements(SQUARE, top))
    window.click(at(window, 400, 300))
    for label in ("Right", "Up", "Turn right", "To back"):
        window.click(label)
        window.settle()
    window.key("right")
    cos, sin = np.cos(np.radians(1)), np.sin(np.radians(1))
    assert window.state.poster.elements[0].matrix == pytest.approx((cos, -sin, 402, sin, cos, 299))
    window.enter("M 0 1", "0.5")
    assert window.state.poster.elements[0].matrix[1] == 0.5
    window.key("delete")
    assert window.state.poster.elements == (SQUARE,)
    window.click(at(window, 350, 250), "right")
    assert window.state.poster.elements == ()


def test_the_only_element_shows_its_matrix_before_it_is_selected(open_window):
    window = open_window("poster", state=with_elements(SQUARE))
    window.enter("M 0 0", "-1")
    assert window.state.poster.elements[0].matrix[0] == -1


def test_a_large_export_comes_from_the_whole_source_and_has_no_marks():
    stripes = np.tile(np.array([0, 255], np.uint8), (1500, 1000))
    Image.fromarray(stripes).save("fine.png")
    state = with_elements(Element(kind="picture", source="fine.png", size=(800, 600))).but(
        selected=0
    )
    assert abs(exported(state, (200, 150)).astype(int) - 128).max() <= 1
    assert np.array_equal(exported(state, (2000, 1500))[:, :, 0], stripes)


def test_a_poster_reopens_after_its_folder_moves_even_with_a_picture_gone():
    Path("old").mkdir()
    for name in ("a.png", "b.png"):
        Image.new("RGB", (4, 3), "red").save(f"old/{name}")
    state = with_elements(
        *(Element(kind="picture", source=f"old/{name}") for name in ("a.png", "b.png"))
    )
    Path("old/poster.toml").write_text(scene_text("poster", state, Path("old")))
    shutil.move("old", "new")
    Path("new/a.png").unlink()
    again = open_source("new/poster.toml", shipped_labs()).state
    assert [e.but(source=f"old/{e.source.name}") for e in again.poster.elements] == [
        *state.poster.elements
    ]
    assert exported(again, (80, 60))[30, 40].tolist() == [255, 0, 0]
    assert LAB.views(again, 0)[0].picture.render((72, 37)).note == "Missing: a.png"


def test_thumbnails_scroll_and_a_file_that_is_no_picture_is_skipped_with_a_notice(open_window):
    Path("album").mkdir()
    for number in range(14):
        Image.new("RGB", (30, 20)).save(f"album/{number:02}.jpg")
    Path("album/notes.jpg").write_text("not a picture")
    window = open_window("poster", state=put(LAB.preset("blank"), "poster.folder", "album"))
    assert window.result("Poster").frame.note == "Skipped 1, not pictures: notes.jpg"
    for _ in range(3):
        window.scroll(window.in_view("Poster", 100, 100), -1)
    assert desk.offers(window.state)[0][1].source.name == "03.jpg"
    assert window.app.panels.views.viewports()[0].lens.zoom == 1


def test_a_photograph_keeps_its_exif_rotation_when_reduced():
    exif = Image.Exif()
    exif[274] = 6  # to be turned a quarter clockwise, so that its left goes to the top
    photo = Image.new("RGB", (800, 400), "blue")
    photo.paste("red", (0, 0, 400, 400))
    photo.save("turned.jpg", exif=exif)
    element = desk.picture_element(Path("turned.jpg"))
    assert element.size == (130, 260)
    assert exported(with_elements(element), (80, 60))[[22, 38], 40].argmax(axis=1).tolist() == [
        0,
        2,
    ]


def pointed(state, *events):
    """The state after left-button events, each a kind and a point of the poster."""
    places = [tuple((desk.to_desk(state.poster) @ [x, y, 1])[:2]) for _, x, y in events]
    for (kind, *_), place in zip(events, places, strict=True):
        state = edits.mouse(state, Pointer(kind, *place, desk.DESK, "left", start=places[0]))
    return state


def test_a_photo_takes_its_frame_with_it():
    state = LAB.preset("exhibition")
    photo = next(each for each in state.poster.elements if each.caption() == "marbles.jpg")
    state = with_elements(photo.but(matrix=(1, 0, 200, 0, 1, 200)))
    frame, paper = [245, 241, 230], exported(state, (800, 600))[0, 0].tolist()
    assert exported(state, (800, 600))[200, [101, 401]].tolist() == [frame, paper]
    state = pointed(state, ("press", 101, 200), ("drag", 401, 200), ("release", 401, 200))
    assert exported(state, (800, 600))[200, [101, 401]].tolist() == [paper, frame]


def test_a_second_click_on_text_puts_the_caret_there_and_keys_edit_it():
    text = Element(kind="text", words="abcd", size=(60, 60))
    click = [(kind, 402 + desk.caret_x(text, 1), 300) for kind in ("press", "release")]
    state = pointed(with_elements(text), *click)
    assert (state.selected, state.split_text()) == (0, None)
    state = pointed(state, *click)
    assert state.split_text() == ("a", "bcd")
    for name in ("delete", "delete", "Ż", " ", "right", "!", "down", "left", "-", "enter"):
        state = edits.key(state, name)
    assert (state.poster.elements, state.caret) == ((text.but(words="Ż b!c-d"),), None)


def test_typing_a_space_in_a_text_does_not_start_playing(open_window):
    window = open_window("poster", state=with_elements(Element(kind="text")).but(selected=0))
    window.key("return")
    pygame.event.post(pygame.Event(pygame.KEYDOWN, key=pygame.K_SPACE, mod=0))
    window.type(" 2")
    assert (window.state.selection().words, window.document.is_playing) == ("Text 2", False)


def test_the_pointer_reads_the_posters_coordinates_and_the_elements():
    state = with_elements(SQUARE.then(about((400, 300), 2, 90)))
    readout = LAB.views(state, 0)[0].readout
    assert [readout(*(desk.to_desk(state.poster) @ [x, 340, 1])[:2]) for x in (-9, 20, 500)] == [
        "", "(20, 340) on the poster", "(500, 340) on the poster,  (20, −50) in the square",
    ]  # fmt: skip


def test_grips_are_sized_in_screen_points():
    def radii(point):
        move = Pointer("move", 300, 20, desk.DESK, point=point)
        state = edits.mouse(with_elements(SQUARE).but(selected=0), move)
        return [mark.radius for mark in desk.Desk(state)._marks(np.eye(3))[1:3]]

    assert radii(1) == [8 * radius for radius in radii(1 / 8)]


def test_ctrl_a_selects_a_text_so_that_typing_replaces_it(open_window):
    window = open_window("poster")
    window.workspace.change(lambda state: state.with_added(Element(kind="text", words="Old")))
    window.key("return")
    window.key("ctrl+a")
    window.type("New")
    assert window.state.selection().words == "New"
    window.key("ctrl+a")
    window.key("left")
    window.type("A ")
    assert window.state.selection().words == "A New"


def test_the_buttons_act_on_the_only_element_before_it_is_selected(open_window):
    window = open_window("poster", state=with_elements(SQUARE))
    window.click("Homothety")
    assert window.state.poster.elements[0].matrix == pytest.approx((0.8, 0, 400, 0, 0.8, 300))
