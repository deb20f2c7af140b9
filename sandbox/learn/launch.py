"""The script that starts a worker, with no more imports than its exercise needs.

`sandbox/__init__.py` and `sandbox/learn/__init__.py` gather the whole public API, which takes
longer than most checks. Here each of them runs only when a name is first asked of it.
"""

import sys
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from typing import Any


def _import_lazily(name: str) -> None:
    spec = find_spec(name)
    assert spec
    package = sys.modules[name] = module_from_spec(spec)

    def gather(wanted: str) -> Any:
        is_private = wanted.startswith("_") and wanted != "__all__"
        if is_private or find_spec(f"{name}.{wanted}"):  # `import` goes on to load a module
            raise AttributeError(wanted)
        del vars(package)["__getattr__"]
        assert spec.loader
        spec.loader.exec_module(package)
        return getattr(package, wanted)

    vars(package)["__getattr__"] = gather
    parent, _, last = name.rpartition(".")
    if parent:
        setattr(sys.modules[parent], last, package)


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[2]))
    _import_lazily("sandbox")
    _import_lazily("sandbox.learn")

    from sandbox.system import find_runtime

    find_runtime()

    from sandbox.learn.worker import main

    main()
