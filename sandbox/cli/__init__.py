"""The command line: one module for each command."""

import argparse
import builtins
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from difflib import get_close_matches
from pathlib import Path
from typing import NoReturn

from sandbox.cli._console import ConsoleJob, warn
from sandbox.errors import InputError
from sandbox.formats.reports import gathering
from sandbox.lab.discovery import blamed_on, shipped_labs
from sandbox.system import NO_RUNTIME, lacks_runtime, use_unicode_output

# Every module here is a command, but for those whose names begin with an underscore.
COMMANDS = [each.name for each in pkgutil.iter_modules(__path__) if not each.name.startswith("_")]
BAD_INPUT, INTERRUPTED = 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see `{self.prog} --help`)")


def main(arguments: Sequence[str] | None = None) -> int:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    use_unicode_output()
    words = [*(sys.argv[1:] if arguments is None else arguments)]  # `list` here is the command

    is_script = Path(sys.argv[0]).stem == "graphics-sandbox"
    program = "graphics-sandbox" if is_script else "python -m sandbox"
    parser = _Parser(prog=program, description="Live labs in computer graphics.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in COMMANDS:
        module = importlib.import_module(f"sandbox.cli.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        command.set_defaults(run=module.run)
        module.add_arguments(command)
    warnings: builtins.list[str] = []
    try:
        with gathering(warnings), ConsoleJob().running():
            status = _run(parser.parse_args(_with_command(words))) or 0
        for warning in dict.fromkeys(warnings):
            warn(warning)
        return status
    except InputError as error:
        print("error:", " ".join(str(error).splitlines()), file=sys.stderr)
        return BAD_INPUT
    except MemoryError:
        print("error: there is not enough memory for that", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # as after `| head`; Python's own last flush must not fail too
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ImportError, OSError):
        if not lacks_runtime():
            raise
        print("error:", NO_RUNTIME, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


def _with_command(words: Sequence[str]) -> Sequence[str]:
    """`open` may be left out, but a slip in a command's name is not taken for a SOURCE."""
    first, second = [*words, "-", "-"][:2]
    if first in (*COMMANDS, "-h", "--help"):
        return words
    if nearest := get_close_matches(first.lower(), COMMANDS, n=1, cutoff=0.75):
        is_source = first in shipped_labs().labs or Path(first).is_file()
        if not (is_source and second.startswith("-")):
            raise InputError(f"there is no command '{first}'; did you mean '{nearest[0]}'?")
    return ["open", *words]


def _run(options: argparse.Namespace) -> int | None:
    """A student's lab may print, and may fail. JSON goes to `options.stdout`, and nothing else."""
    options.stdout, source = sys.stdout, Path(getattr(options, "source", None) or "")
    if source.suffix.lower() != ".py":
        return options.run(options)
    try:
        with redirect_stdout(sys.stderr if getattr(options, "json", False) else sys.stdout):
            return options.run(options)
    except (InputError, MemoryError, BrokenPipeError):
        raise
    except (Exception, SystemExit) as error:
        raise blamed_on(source, error) from None
