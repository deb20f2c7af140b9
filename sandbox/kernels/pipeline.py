"""A shorter way through numba for the functions that kernels are made of.

numba optimises every function together with all that it calls, and makes machine code of it, and
then does both again for each caller. Only the kernel at the top is ever run, so for the functions
under it this pipeline stops at LLVM's text. The kernel itself is optimised once, where numba
goes over it twice to remove reference counts, of which it has none. That nearly halves the wait on
the first run. It leans on numba's internals, which is why numba's version is pinned.
"""

from types import SimpleNamespace
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.typed_passes import NopythonRewrites
from numba.core.untyped_passes import InlineClosureLikes

_UNUSED_PASSES = InlineClosureLikes, NopythonRewrites


class _KernelLibrary(JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager()
        passes.run(self._final_module, builder)


class _LinkOnlyLibrary(_KernelLibrary):
    @property
    def codegen(self) -> Any:
        """There is no machine code to hand an environment to."""
        return SimpleNamespace(set_env=lambda *_: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class KernelPipeline(Compiler):
    library = _KernelLibrary

    def define_pipelines(self) -> Any:
        """Without the passes for closures and array expressions, which kernels do not have."""
        (manager,) = super().define_pipelines()
        manager.passes = [each for each in manager.passes if each[0] not in _UNUSED_PASSES]
        manager.finalize()
        return [manager]

    def compile_extra(self, function: Any) -> Any:
        self.state.library = self.library(self.state.targetctx.codegen(), function.__qualname__)
        self.state.library.enable_object_caching()
        return super().compile_extra(function)


class LinkOnlyPipeline(KernelPipeline):
    library = _LinkOnlyLibrary
