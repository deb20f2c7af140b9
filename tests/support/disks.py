"""Disks that refuse to be written to, as the operating system enforces it."""

import os
from contextlib import contextmanager

import pytest


@contextmanager
def full_disk(folder=None):
    """No file can grow past a hundred bytes, so a save fails half way."""
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def read_only(folder):
    """Permissions do not bind the superuser, who therefore acts as nobody meanwhile."""
    if not hasattr(os, "geteuid"):
        pytest.skip("a folder has no such permission here")
    user, folders = os.geteuid(), [folder, *(path for path in folder.iterdir() if path.is_dir())]
    for each in folders:
        each.chmod(0o555)
    os.seteuid(user or 65_534)
    try:
        yield
    finally:
        os.seteuid(user)
        for each in folders:
            each.chmod(0o755)
