"""Random events over all labs, in windows that are killed at random moments.

    python -m tests.soak 1000000

After each kill, the next window must restore every piece of work that had been autosaved.
"""

import os
import random
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

ROOT = Path(__file__).parents[1]
LIFE = (8, 45)  # seconds


def live(seed):
    """One window. It prints the count of its events, and the labs whose work is on disk."""
    import numpy as np

    from sandbox import put
    from sandbox.app import app
    from tests.support.driver import Driver
    from tests.support.monkey import play

    app._SAME_FRAME, app._AUTOSAVE_EVERY = 0, 0.5
    dice = np.random.default_rng(seed)
    with Driver("editor") as window:
        workspace = window.workspace
        print("found", *(kept.lab for kept in workspace.recovery.crashed), flush=True)
        if workspace.dialog:
            window.click("Restore")
            assert not workspace.recovery.crashed, window.notices
        while True:
            workspace.switch(str(dice.choice(list(workspace.catalogue.labs))))
            print("visits", workspace.lab.name, flush=True)
            preset = str(dice.choice(workspace.lab.preset_names()))
            workspace.load(put(workspace.lab.preset(preset), "image.size", (120, 90)), preset)
            window.frames(3)
            for _ in range(10):
                print("events", play(window, dice, 100), flush=True)
            assert workspace.autosave()
            on_disk = [name for name, state in workspace.recovery._saved.items() if state]
            print("saved", *on_disk, flush=True)


def soak(total, seed):
    events, kills, saved, dice = 0, 0, set(), random.Random(seed)
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"SANDBOX_SETTINGS": folder, "PYTHONPATH": str(ROOT)}
        if sys.platform == "linux":
            environment["SDL_VIDEODRIVER"] = "offscreen"
        while events < total:
            command = [sys.executable, "-m", "tests.soak", "live", str(seed + kills)]
            window = subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE)
            (killer := threading.Timer(dice.uniform(*LIFE), window.kill)).start()
            for word, *rest in filter(None, (line.decode().split() for line in window.stdout)):
                if word == "found":
                    assert saved <= set(rest), f"lost: {saved - set(rest)}"
                elif word == "visits":
                    saved -= set(rest)  # its work may be undone now
                elif word == "saved":
                    saved = set(rest)
                elif word == "events":
                    events += int(rest[0])
            has_failed = not killer.finished.wait(0.5)
            killer.cancel()
            window.wait()
            if has_failed:
                sys.exit(f"seed {seed + kills} failed, after {events:,} events in all")
            kills += 1
            print(f"{events:,} events, {kills} kills", flush=True)


if __name__ == "__main__":
    if sys.argv[1] == "live":
        live(int(sys.argv[2]))
    else:
        soak(int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1)
