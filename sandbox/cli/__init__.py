"""The command line: one module for each command."""

import argparse
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from typing import NoReturn

from sandbox.errors import InputError

# Every module here is a command, but for those whose names begin with an underscore.
COMMANDS = [each.name for each in pkgutil.iter_modules(__path__) if not each.name.startswith("_")]
BAD_INPUT, INTERRUPTED = 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see `{self.prog} --help`)")


def main(arguments: Sequence[str] | None = None) -> int:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy console cannot show every name
            stream.reconfigure(errors="backslashreplace")
    words = [*(sys.argv[1:] if arguments is None else arguments)]  # `list` here is the command
    if not words or words[0] not in (*COMMANDS, "-h", "--help"):
        words.insert(0, "open")

    parser = _Parser(prog="python -m sandbox", description="Live labs in computer graphics.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        module = importlib.import_module(f"sandbox.cli.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        command.set_defaults(run=module.run)
        module.add_arguments(command)
    try:
        options = parser.parse_args(words)
        return options.run(options) or 0
    except InputError as error:
        print("error:", " ".join(str(error).splitlines()), file=sys.stderr)
        return BAD_INPUT
    except MemoryError:
        print("error: there is not enough memory for that", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # as after `| head`; Python's own last flush must not fail too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED
