"""Compile every kernel into the cache, so that no lab has to wait for the compiler."""

import argparse
import compileall
import time

from sandbox.errors import InputError
from sandbox.folders import LABS, PACKAGE, cache_folder
from sandbox.kernels import cache
from sandbox.render.preparing import KERNELS, Preparation, missing_kernels

_BAR = "{desc} |{bar:30}| {n} of {total}, {elapsed}"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(_options: argparse.Namespace) -> int:
    if not cache.is_writable():
        raise InputError(f"{cache_folder()} cannot be written to; set SANDBOX_CACHE to another")
    for folder in (PACKAGE, LABS):  # Python's own bytecode, which shortens every start
        compileall.compile_dir(folder, quiet=2)
    cache.remove_damaged()
    if missing_kernels():
        _compile()
    if missing := missing_kernels():
        print(f"These kernels could not be compiled: {', '.join(sorted(missing))}")
        return 1
    print(f"All {len(KERNELS)} kernels are ready.")
    return 0


def _compile() -> None:
    from tqdm import tqdm

    preparation = Preparation()
    bar = tqdm(desc="Compiling kernels", total=len(KERNELS), bar_format=_BAR)
    try:
        while preparation.step():
            time.sleep(0.1)
            done = len(KERNELS - missing_kernels())
            if done > bar.n or bar.fp.isatty():  # a log gets only the news
                bar.n = done
                bar.refresh()
    finally:
        preparation.stop()
        bar.close()
