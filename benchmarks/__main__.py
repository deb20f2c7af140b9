"""Runs each module here that has `figures(options)`, and prints them beside peers and targets."""

import argparse
import importlib
import pkgutil
from pathlib import Path

from benchmarks.measure import Figure, Options, Skipped


def line(figure: Figure) -> str:
    against = f"target ≤ {figure.target:g} {figure.unit}"
    if figure.peer:
        ratio = f"{figure.theirs / figure.ours:.2f}× (target {figure.target:g}×)"
        against = f"{figure.peer} {figure.theirs:.4g} {figure.unit}: {ratio}"
    verdict = "ok    " if figure.is_met else "MISSED"
    ours = f"{figure.ours:>9.4g} {figure.unit:<4}"
    return f"{verdict} {figure.name:<52}{ours} {against}  {figure.remark}"


def main() -> int:
    modules = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    names = [name for name in modules if name != "measure" and not name.startswith("_")]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("only", nargs="*", metavar="NAME", help=f"some of {', '.join(names)}")
    parser.add_argument("--mesh", type=Path, help="the Stanford bunny, as an OBJ file")
    parser.add_argument("--model", type=Path, help="a model with maps: FlightHelmet.gltf")
    arguments = parser.parse_args()
    if unknown := set(arguments.only) - set(names):
        parser.error(f"there is no benchmark {', '.join(unknown)}")
    missed = False
    for name in arguments.only or names:
        print(name)
        try:
            module = importlib.import_module(f"benchmarks.{name}")
            for figure in module.figures(Options(arguments.mesh, arguments.model)):
                print(" ", line(figure).rstrip(), flush=True)
                missed |= not figure.is_met
        except Skipped as reason:
            print(f"  skipped: {reason}")
    return int(missed)


if __name__ == "__main__":
    raise SystemExit(main())
