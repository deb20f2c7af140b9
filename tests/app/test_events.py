import pygame

from tests.support.films import CLOCK


def test_a_shortcut_works_when_ctrl_is_let_go_within_the_same_frame(open_window):
    window = open_window(CLOCK)
    window.hold("ctrl")
    pygame.event.post(pygame.Event(pygame.KEYDOWN, key=pygame.K_r, mod=pygame.KMOD_LCTRL))
    pygame.event.post(pygame.Event(pygame.KEYUP, key=pygame.K_LCTRL, mod=0))
    window.post(pygame.KEYUP, key=pygame.K_r, mod=0)
    window.frames(4)
    assert window.workspace.dialog.title == "Record"


def test_a_burst_of_keys_all_arrives_without_another_event(open_window):
    window = open_window(CLOCK)
    for kind in [pygame.KEYDOWN, pygame.KEYUP] * 25:
        pygame.event.post(pygame.Event(kind, key=pygame.K_RIGHT, mod=0))
    window.settle()
    assert window.document.time == 25 / 30
