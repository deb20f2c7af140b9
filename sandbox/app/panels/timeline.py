"""The Timeline panel: the transport, a ruler to scrub, and a row of keys for each track."""

import math

from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.app.dialogs.capture import RecordDialog
from sandbox.app.theme import Icon
from sandbox.app.workspace import Workspace
from sandbox.documents.document import Document
from sandbox.params.animation import with_track
from sandbox.params.kinds import Number
from sandbox.params.labels import label_of
from sandbox.params.paths import find, put
from sandbox.params.tracks import EASINGS, Key, Track
from sandbox.scene.scene import Scene

_NAMES = 250  # the width of the column left of the ruler
_MOST_TRACKS = 4  # in sight at once
_TURN = "camera.turn"


def step(document: Document, frames: int) -> None:
    document.is_playing = False
    document.seek(document.time + frames / document.state.timeline.fps)


def toggle_playing(document: Document) -> None:
    if not document.is_playing and document.time >= document.state.timeline.duration:
        document.time = 0
    document.is_playing = not document.is_playing
    if not document.is_playing:
        document.seek(document.time)  # so that a key set now is on a frame


class TimelinePanel:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._dragged: float | None = None  # the time of the key under the mouse button
        self._left = self._width = 1.0

    def height(self) -> float:
        """One row, and one for each track. A still has none while it is presented."""
        document = self._workspace.document
        tracks, row = len(document.state.tracks), imgui.get_frame_height_with_spacing()
        if self._workspace.is_presenting:
            return row + 5 if tracks or document.lab.plays or self._workspace.live else 0
        return row * (1 + min(tracks, _MOST_TRACKS)) + 5

    def draw(self) -> None:
        document = self._workspace.document
        start = imgui.get_cursor_screen_pos().x
        right = start + imgui.get_content_region_avail().x
        self._transport(document)
        self._left = start + _NAMES
        self._width = max(
            right - self._left - (212 if isinstance(document.state, Scene) else 186), 40
        )
        imgui.same_line()
        self._ruler(document)
        imgui.same_line(spacing=14)
        self._tools(document)

        if self._workspace.is_presenting or not document.state.tracks:
            return
        imgui.begin_child("tracks")
        for track in document.state.tracks:
            imgui.push_id(track.path)
            self._track(document, track)
            imgui.pop_id()
        imgui.end_child()

    def _transport(self, document: Document) -> None:
        timeline = document.state.timeline
        if ui.icon_button(Icon.START, "To start", "To the start (Home)", theme.TEXT, 24):
            document.time = 0
        imgui.same_line(spacing=0)
        if ui.icon_button(Icon.BACK, "Step back", "One frame back (Left)", theme.TEXT, 24):
            step(document, -1)
        imgui.same_line(spacing=0)
        icon = Icon.PAUSE if document.is_playing else Icon.PLAY
        if ui.icon_button(icon, "Play", "Play or pause (Space)", theme.ACCENT, 24):
            toggle_playing(document)
        imgui.same_line(spacing=0)
        if ui.icon_button(Icon.FORWARD, "Step on", "One frame on (Right)", theme.TEXT, 24):
            step(document, 1)
        imgui.same_line(spacing=0)
        if ui.icon_button(
            Icon.LOOP, "Loop", "Loop", theme.ACCENT if timeline.loop else theme.DIM, 24
        ):
            self._workspace.change(put, "timeline.loop", not timeline.loop)
        imgui.same_line()
        imgui.align_text_to_frame_padding()
        ui.text(f"{document.time:.2f} s")
        imgui.same_line()
        ui.text(f"#{round(document.time * timeline.fps)}", theme.DIM)

    def _x(self, document: Document, time: float) -> float:
        return self._left + self._width * min(time / document.state.timeline.duration, 1)

    def _time_at_mouse(self, document: Document) -> float:
        timeline = document.state.timeline
        share = min(max((imgui.get_mouse_pos().x - self._left) / self._width, 0), 1)
        return min(
            round(share * timeline.duration * timeline.fps) / timeline.fps, timeline.duration
        )

    def _strip(self, name: str) -> tuple[float, float]:
        """An item as wide as the ruler, and a little more. Returns its top and bottom."""
        top, height = imgui.get_cursor_screen_pos().y, imgui.get_frame_height()
        imgui.set_cursor_screen_pos(ImVec2(self._left - 7, top))
        imgui.invisible_button("strip", ImVec2(self._width + 14, height))
        ui.landmarks[name] = self._left, top, self._left + self._width, top + height
        return top, top + height

    def _ruler(self, document: Document) -> None:
        top, bottom = self._strip("ruler")
        if not (document.state.tracks or document.lab.plays):
            ui.tooltip(f"To animate a value, click its {Icon.KEY}, move along here, and change it.")
        if imgui.is_item_active():
            document.time, document.is_playing = self._time_at_mouse(document), False
        draw, duration = imgui.get_window_draw_list(), document.state.timeline.duration
        draw.add_rect_filled(
            imgui.get_item_rect_min(), imgui.get_item_rect_max(), theme.packed(theme.WELL), 4
        )
        least = 44 * duration / self._width
        gap = next(
            g for m in (1, 2, 5, 10) if (g := m * 10 ** math.floor(math.log10(least))) >= least
        )
        with ui.font(None, 12):
            for tick in range(int(duration / gap + 1e-6) + 1):
                x = self._x(document, tick * gap)
                draw.add_line(ImVec2(x, bottom - 6), ImVec2(x, bottom), theme.packed(theme.DIM))
                if x + 3 + ui.width_of(words := f"{tick * gap:g}") <= self._left + self._width:
                    ui.text_at(x + 3, top + 3, words, theme.DIM)
        x = self._x(document, document.time)
        draw.add_rect_filled(
            ImVec2(x - 1.5, top), ImVec2(x + 1.5, bottom), theme.packed(theme.ACCENT), 1.5
        )

    def _tools(self, document: Document) -> None:
        workspace, kind = self._workspace, find(document.state, "timeline.duration").kind
        assert isinstance(kind, Number)
        imgui.set_next_item_width(56)
        changed, seconds = imgui.drag_float(
            "##length", document.state.timeline.duration, 0.05, 0.1, kind.high, "%.4g s"
        )
        ui.mark("length")
        ui.tooltip(kind.help)
        if changed:
            workspace.change(put, "timeline.duration", kind.clamp(round(seconds, 2)))
        if isinstance(document.state, Scene):
            imgui.same_line()
            is_on = any(track.path == _TURN for track in document.state.tracks)
            help = "Turntable: carry the camera once round its target"
            if ui.icon_button(
                Icon.TURNTABLE, "Turntable", help, theme.KEY if is_on else theme.TEXT
            ):
                keys = Key(time=0, value=0), Key(time=document.state.timeline.duration, value=360)
                workspace.change(with_track, Track(path=_TURN, keys=() if is_on else keys))
                if is_on:
                    workspace.change(put, _TURN, 0)
                document.is_playing = not is_on
        imgui.same_line()
        imgui.push_style_color(imgui.Col_.text, theme.rgba(theme.BAD))
        if workspace.live:
            if ui.button(f"{Icon.STOP}  Stop", "End the live recording", 100):
                workspace.stop_live()
        elif ui.button(f"{Icon.RECORD}  Record", "", 100):
            workspace.dialog = RecordDialog(workspace)
        imgui.pop_style_color()

    def _track(self, document: Document, track: Track) -> None:
        workspace, corner = self._workspace, imgui.get_cursor_screen_pos()
        ui.text_at(corner.x, corner.y + 3, label_of(document.state, track.path), width=_NAMES - 12)
        top, bottom = self._strip(f"track {track.path}")
        mouse, middle = imgui.get_mouse_pos().x, (top + bottom) / 2
        near = min(track.keys, key=lambda key: abs(self._x(document, key.time) - mouse))
        hot = (
            near
            if imgui.is_item_hovered() and abs(self._x(document, near.time) - mouse) < 8
            else None
        )
        if imgui.is_item_activated():
            self._dragged = hot.time if hot else None
        if imgui.is_item_active():
            self._drag(document, track)
        elif hot:
            ui.tooltip(f"{hot.time:.2f} s. Drag to move this key, right-click to remove it.")
            if imgui.is_mouse_clicked(imgui.MouseButton_.right):
                workspace.change(with_track, track.without_key(hot.time))

        draw, xs = imgui.get_window_draw_list(), [self._x(document, key.time) for key in track.keys]
        draw.add_line(
            (self._left, middle), (self._left + self._width, middle), theme.packed(theme.LINE), 2
        )
        draw.add_line((xs[0], middle), (xs[-1], middle), theme.packed(theme.KEY, 0.5), 2)
        now = self._x(document, document.time)
        draw.add_line((now, top - 3), (now, bottom + 3), theme.packed(theme.ACCENT, 0.6))
        for key, x in zip(track.keys, xs, strict=True):
            draw.add_ngon_filled(
                ImVec2(x, middle), 7.5 if key is hot else 6, theme.packed(theme.KEY), 4
            )

        imgui.same_line(spacing=14)
        imgui.set_next_item_width(92)
        picked = ui.combo(
            f"ease {track.path}", ui.title_of(track.ease), [ui.title_of(e) for e in EASINGS]
        )
        if picked is not None:
            workspace.change(with_track, track.but(ease=list(EASINGS)[picked]))
        imgui.same_line()
        if ui.icon_button(Icon.REMOVE, f"remove track {track.path}", "Remove the track"):
            workspace.change(with_track, track.but(keys=()))

    def _drag(self, document: Document, track: Track) -> None:
        """Moves the key that was picked up; away from any key, it scrubs."""
        time, document.is_playing = self._time_at_mouse(document), False
        key = None if self._dragged is None else track.key_at(self._dragged)
        if key and imgui.is_mouse_dragging(imgui.MouseButton_.left, 3) and not track.key_at(time):
            self._workspace.change(
                with_track, track.without_key(key.time).with_key(time, key.value)
            )
            self._dragged = time
        document.time = time if self._dragged is None else self._dragged
