"""The event loop: events → state → views → renderers → textures → ImGui. When idle, it sleeps."""

import gc
import time
from pathlib import Path
from types import TracebackType
from typing import Self

import pygame
from imgui_bundle import ImVec2, imgui, implot

from sandbox.app import commands, equations, lesson_commands, scene_commands, theme, ui
from sandbox.app.backend.events import Events
from sandbox.app.backend.painter import Painter
from sandbox.app.backend.window import Window
from sandbox.app.background import preparing_kernels
from sandbox.app.commands import ask_to_close
from sandbox.app.menus import draw_menus
from sandbox.app.panels.handles import draw_pointer
from sandbox.app.panels.scene_tools import object_at
from sandbox.app.panels.status import draw_status_bar
from sandbox.app.player import GOAL_KEY
from sandbox.app.screen import Panels
from sandbox.app.settings import Settings
from sandbox.app.watching import Watcher
from sandbox.app.workspace import Workspace
from sandbox.documents.opening import Opened
from sandbox.export.film import LiveWindow
from sandbox.formats.images import save_image
from sandbox.lab.discovery import Catalogue
from sandbox.params.state import Size
from sandbox.render.gl.device import Device, use_window

_FRAME = 1 / 60
_BUSY_FRAME = 1 / 4  # enough for a progress bar, and it leaves the cores to the work
_SAME_FRAME = 0.04  # how long a frame waits for the pictures of its own state
_NAP = 0.012  # between looks at the event queue
_LOOK_EVERY, _AUTOSAVE_EVERY = 0.4, 5.0  # seconds
_SLIDE = 1100, 620  # points that the screen has at least, while presenting
_TOOLTIP_DELAY = 0.7  # ImGui needs frames for this long after the mouse stops


class App:
    def __init__(
        self,
        catalogue: Catalogue,
        settings: Settings,
        opened: Opened,
        name: str | None = None,
        size: Size | None = None,
        scale: float | None = None,
    ) -> None:
        self.window = Window(size, scale)
        self._zoom = self.window.zoom
        self._imgui, self._implot = imgui.create_context(), implot.create_context()
        io = imgui.get_io()
        io.set_ini_filename(None)
        io.config_drag_click_to_input_text = io.config_windows_move_from_title_bar_only = True
        io.config_input_text_cursor_blink = io.config_error_recovery_enable_tooltip = False
        io.config_error_recovery_enable_debug_log = False  # a panel that raises is reported by us
        theme.apply()
        self.workspace = Workspace(catalogue, settings, opened, name)
        self._events = Events(ui.typed, lambda words: self.workspace.notify(words, "warning"))
        self._painter = Painter(self.window.context)
        ui.lettering.start(self._painter)
        self._device = Device(self.window.context)
        use_window(self._device)
        self.panels = Panels(self.workspace, self._painter)
        self._last_frame = self._last_input = time.perf_counter()
        self._frames_owed = 3  # ImGui takes a few to settle after any change
        self._was_playing = False
        self._watcher = Watcher(self.workspace)
        self._next_look = self._next_autosave = 0.0
        commands.offer_kept_work(self.workspace)
        lesson_commands.offer_kept_lesson(self.workspace)
        self.workspace.on_missing = lambda: commands.offer_to_locate(self.workspace)
        self.workspace.on_missing()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: object, _trace: TracebackType | None) -> None:
        workspace = self.workspace
        if workspace.recovery:
            workspace.autosave()
            workspace.recovery.close(is_clean=error is None)
        workspace.stop_live()
        for task in workspace.tasks:
            task.job.cancel()
        while any(task.progress and not task.is_done for task in workspace.tasks):
            self._device.serve(0.02)  # a recording finishes its file
        self._device.close()
        workspace.scheduler.close()
        workspace.settings.lab = workspace.lab.name
        workspace.settings.save()
        use_window(None)
        implot.destroy_context(self._implot)
        imgui.destroy_context(self._imgui)
        self.window.close()

    def run(self) -> None:
        gc.freeze()  # or else the collector stalls a drag while it searches all the modules
        with preparing_kernels(self.workspace.scheduler):
            while not self.workspace.is_closing:
                self.frame()
                self._sleep()

    def run_frames(self, count: int, screenshot: Path | None) -> None:
        """Waits for finished views, then draws `count` frames."""
        document = self.workspace.document
        plays, document.is_playing = document.is_playing, False
        self.settle()
        document.is_playing = plays
        for index in range(count):
            self.frame(screenshot if index == count - 1 else None)

    def settle(self) -> None:
        """Runs the loop until every view is finished and nothing is under way."""
        self._frames_owed = 3
        while self._frames_owed or self._is_busy():
            self.frame()
            if self._is_busy():
                self._frames_owed = 2
                self._sleep()

    def frame(self, screenshot: Path | None = None) -> None:
        workspace = self.workspace
        window = self.window
        io = imgui.get_io()
        now = time.perf_counter()
        elapsed, self._last_frame = now - self._last_frame, now
        self._frames_owed = max(self._frames_owed - 1, 0)
        # A worker's result is a change too: a new table finds its columns' widths a frame late.
        if workspace.woken.is_set():
            workspace.woken.clear()
            self._frames_owed = max(self._frames_owed, 2)
        self._follow_settings()
        for event in pygame.event.get():
            self._take(event)
        self._do_chores()
        workspace.tick(elapsed if self._was_playing else 0, now)

        filmed = workspace.live if isinstance(workspace.live, LiveWindow) else None
        pixels, scale = window.pixels, window.scale
        io.display_size = ImVec2(pixels[0] / scale, pixels[1] / scale)
        io.display_framebuffer_scale, io.delta_time = ImVec2(scale, scale), max(elapsed, 1e-4)
        ui.new_frame()
        equations.links.new_frame()
        ui.lettering.add_fonts()
        imgui.new_frame()
        ui.read_input()
        draw_menus(workspace, self.panels)
        draw_status_bar(workspace)
        self.panels.draw_controls()
        if not (imgui.is_any_item_active() or imgui.is_any_mouse_down()):
            workspace.document.commit()  # so a whole drag is one step to undo
        self._render_views()
        self.panels.draw_results()
        if filmed:
            draw_pointer()
        imgui.render()

        self._painter.paint(imgui.get_draw_data(), pixels, tuple(theme.rgba(theme.WELL)))
        if screenshot:
            save_image(screenshot, window.screenshot())
        if filmed:
            filmed.sample(window.screenshot(), now)
        window.show_frame()
        self._device.context.gc()
        self._events.show_cursor()
        document = workspace.document
        name, is_unsaved = document.name, document.is_unsaved
        if player := workspace.lessons.playing or workspace.lessons.editing:
            name, is_unsaved = player.lesson.title, player.draft.is_unsaved
        title = f"{name} – {document.lab.title} – Graphics Sandbox"
        window.set_title(ui.printable("• " * is_unsaved + title))
        self._was_playing = document.is_playing
        if self._events.are_waiting() or workspace.bench.gliding:
            self._frames_owed = 3

    def _follow_settings(self) -> None:
        workspace, window = self.workspace, self.window
        if workspace.is_presenting != window.is_full_screen:
            window.set_full_screen(workspace.is_presenting)
            self._frames_owed = 3
        window.zoom = self._zoom
        if workspace.is_presenting:  # text grows with the screen, as a slide's does
            width, height = (side / window.scale for side in window.pixels)
            window.zoom *= max(min(width / _SLIDE[0], height / _SLIDE[1]), 1)
        window.zoom *= workspace.settings.zoom
        theme.choose(workspace.settings.is_light)

    def _do_chores(self) -> None:
        """These go on while the window sleeps. They wait for the end of a drag."""
        workspace, now = self.workspace, time.perf_counter()
        if now < self._next_look or imgui.is_any_mouse_down():
            return
        self._next_look = now + _LOOK_EVERY
        if self._watcher.look():
            workspace.woken.set()
        if now >= self._next_autosave:
            self._next_autosave = now + _AUTOSAVE_EVERY
            workspace.autosave()

    def _take(self, event: pygame.Event) -> None:
        self._last_input, self._frames_owed = time.perf_counter(), 3
        if event.type in (pygame.QUIT, pygame.WINDOWCLOSE):
            ask_to_close(self.workspace)
        elif event.type == pygame.DROPFILE:
            with self.workspace.guarded():
                self._drop(Path(event.file))
        else:
            self._events.feed(event, self.window.zoom)

    def _drop(self, file: Path) -> None:
        place = self.window.pointer()
        things = (object_at(viewport, *place) for viewport in self.panels.views.viewports())
        scene_commands.drop(self.workspace, file, lambda: next(filter(None, things), None))

    def _render_views(self) -> None:
        scheduler, wanted = self.workspace.scheduler, {}
        with self.workspace.guarded():
            wanted = self.panels.views.wanted()
            if player := self.workspace.lessons.playing:
                was_reached = player.visit.is_reached
                wanted |= player.judge(scheduler.result(GOAL_KEY), not imgui.is_any_mouse_down())
                if player.visit.is_reached != was_reached:
                    self._frames_owed = 4
        scheduler.is_dragging = imgui.is_any_mouse_down() and not self.panels.views.is_zoomed
        deadline = time.perf_counter() + _SAME_FRAME * scheduler.want(wanted)
        self._device.serve()
        while time.perf_counter() < deadline and not scheduler.has_answered():
            self._device.serve(0.0005)

    def _is_busy(self) -> bool:
        return bool(self.workspace.tasks) or not self.workspace.scheduler.is_settled()

    def _sleep(self) -> None:
        """Returns when it is time for another frame. Meanwhile it serves the workers' GL calls."""
        workspace, is_busy = self.workspace, self._is_busy()
        is_animated = workspace.document.is_playing or workspace.live or imgui.is_any_mouse_down()
        is_in_use = self._last_frame < self._last_input + _TOOLTIP_DELAY
        is_lively = is_animated or (self._frames_owed and (is_in_use or not is_busy))
        is_fading = is_in_use or self._last_frame < self.panels.details.busy_until
        if is_lively:
            wait = _FRAME
        elif is_busy or self._frames_owed:
            wait = _BUSY_FRAME
        else:
            wait = 3 * _FRAME if is_fading else 3600
        due = min([self._last_frame + wait, *(notice.until for notice in workspace.notices)])
        while (now := time.perf_counter()) < due:
            if workspace.woken.is_set() or pygame.event.peek():
                if now >= self._last_frame + _FRAME:
                    return
                due = self._last_frame + _FRAME
            self._do_chores()
            self._device.serve(min(max(due - now, 0), _NAP))
