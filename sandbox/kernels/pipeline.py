"""A shorter way through numba for the functions that kernels are made of.

numba optimises every function together with all that it calls, and makes machine code of it, and
then does both again for each caller. Only the kernel at the top is ever run, so for the functions
under it this pipeline stops at LLVM's text. It takes a third off the wait on the first run.
It leans on numba's internals, which is why numba's version is pinned.
"""

from types import SimpleNamespace
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _LinkOnlyLibrary(JITCodeLibrary):
    @property
    def codegen(self) -> Any:
        """There is no machine code to hand an environment to."""
        return SimpleNamespace(set_env=lambda *_: None)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class LinkOnlyPipeline(Compiler):
    def compile_extra(self, function: Any) -> Any:
        codegen = self.state.targetctx.codegen()
        self.state.library = _LinkOnlyLibrary(codegen, function.__qualname__)
        return super().compile_extra(function)
