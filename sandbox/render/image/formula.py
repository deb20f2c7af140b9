"""Typed formulas. They are parsed here, never by Python, and can name only what is listed here.

    comparison = sum [("<" | "<=" | ">" | ">=" | "==" | "!=") sum]
    sum        = product {("+" | "-") product}
    product    = signed {("*" | "/" | "%") signed}
    signed     = ("+" | "-") signed | atom ["^" signed]
    atom       = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"

There are no loops and every number is a float, so the length of a formula bounds its time.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, NoReturn

import numpy as np

from sandbox.errors import InputError, suggestion
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job

LONGEST = 500  # characters
DEEPEST = 40  # brackets, signs and powers inside one another
_BAND = 1 << 15  # values worked out at a time: they stay in the cache, and the job can be stopped


class Operation(NamedTuple):
    function: Callable[..., Any]
    operands: int


def _xor(a: Array, b: Array) -> Array:
    return np.floor(a).astype(np.int64) ^ np.floor(b).astype(np.int64)


CONSTANTS = {"pi": math.pi, "tau": math.tau, "e": math.e}
_AS_IN_NUMPY = "sin cos tan asin acos atan sinh cosh tanh exp log log2 log10 sqrt abs sign"
FUNCTIONS = {
    **{name: Operation(getattr(np, name), 1) for name in _AS_IN_NUMPY.split()},
    "ln": Operation(np.log, 1),
    "floor": Operation(np.floor, 1),
    "ceil": Operation(np.ceil, 1),
    "round": Operation(lambda a: np.floor(a + 0.5), 1),
    "fract": Operation(lambda a: a - np.floor(a), 1),
    "atan2": Operation(np.atan2, 2),
    "hypot": Operation(np.hypot, 2),
    "min": Operation(np.minimum, 2),
    "max": Operation(np.maximum, 2),
    "mod": Operation(lambda a, b: a - b * np.floor(a / b), 2),
    "pow": Operation(np.power, 2),
    "xor": Operation(_xor, 2),
    "clamp": Operation(np.clip, 3),
    "mix": Operation(lambda a, b, share: (1 - share) * a + share * b, 3),
    "if": Operation(np.where, 3),
}
_COMPARISONS = {
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
    "==": np.equal, "!=": np.not_equal,
}  # fmt: skip
_SUMS = {"+": np.add, "-": np.subtract}
_PRODUCTS: dict[str, Callable[..., Any]] = {
    "*": np.multiply,
    "/": np.divide,
    "%": FUNCTIONS["mod"].function,
}
# What is pasted from a book, or typed out of habit.
_SPELLINGS = {"**": "^", "−": "-", "·": "*", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "π": "pi"}
_TOKEN = re.compile(
    r"(?P<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)|(?P<name>[A-Za-z_][A-Za-z_0-9]*|π)"
    r"|(?P<sign>\*\*|[<>=!]=|[-+*/%^(),<>−·×÷≤≥])|(?P<other>\S)"
)

Step = float | str | Operation  # push a number, push a variable, or work on the top of the stack


class FormulaError(InputError):
    """Its message shows the formula with » before the fault, which is at index `place`."""

    def __init__(self, text: str, place: int, problem: str) -> None:
        before = ("…" if place > 30 else "") + text[max(place - 30, 0) : place]
        after = text[place : place + 30] + ("…" if len(text) > place + 30 else "")
        super().__init__(f"{before}»{after}\n(character {place + 1}) {problem}")
        self.place = place


class Formula:
    """`Formula("x^2 + t", ["x", "t"])(x=array, t=2)`. Where it has no value, it gives NaN or ±∞."""

    def __init__(self, text: str, variables: Sequence[str]) -> None:
        self._steps = _Parser(text, variables).formula()
        self.uses = frozenset(step for step in self._steps if isinstance(step, str))

    def __call__(self, **values: Array | float) -> Array:
        """The values are broadcast against each other, as in NumPy."""
        arrays = {name: np.asarray(value, float) for name, value in values.items()}
        result = np.empty(np.broadcast_shapes(*(array.shape for array in arrays.values())))
        if result.ndim < 2:
            result[...] = self._run(arrays)
            return result
        rows = max(_BAND // max(math.prod(result.shape[1:]), 1), 1)
        tall = [name for name, a in arrays.items() if a.ndim == result.ndim and len(a) > 1]
        for top in range(0, len(result), rows):
            current_job().check()
            band = slice(top, top + rows)
            result[band] = self._run(arrays | {name: arrays[name][band] for name in tall})
        return result

    def _run(self, values: dict[str, Array]) -> Array:
        stack: list[Array] = []
        with np.errstate(all="ignore"):
            for step in self._steps:
                if isinstance(step, Operation):
                    result = step.function(*stack[-step.operands :])
                    stack[-step.operands :] = [np.asarray(result, float)]
                else:
                    stack.append(values[step] if isinstance(step, str) else np.asarray(step))
        return stack[0]


class _Token(NamedTuple):
    kind: str  # a group of _TOKEN, or "end"
    text: str
    place: int


def _tokens(text: str) -> Iterator[_Token]:
    for match in _TOKEN.finditer(text):
        word = match.group()
        if match.lastgroup == "other":
            advice = {"=": "; leave out 'y =', or compare with ==", "²": "; write ^2"}.get(word, "")
            raise FormulaError(text, match.start(), f"{word!r} cannot be in a formula{advice}")
        yield _Token(str(match.lastgroup), _SPELLINGS.get(word, word.lower()), match.start())
    yield _Token("end", "", len(text))


class _Parser:
    """Recursive descent, with a method for each rule. Steps come out in postfix order."""

    def __init__(self, text: str, variables: Sequence[str]) -> None:
        if len(text) > LONGEST:
            raise FormulaError(text, LONGEST, f"a formula can have {LONGEST} characters at most")
        self.text, self.variables = text, variables
        self.ahead = list(_tokens(text))[::-1]
        self.steps: list[Step] = []
        self.depth = 0

    @property
    def next(self) -> _Token:
        return self.ahead[-1]

    def fail(self, token: _Token, problem: str) -> NoReturn:
        raise FormulaError(self.text, token.place, problem)

    def accept(self, *signs: str) -> str:
        """Takes the next token if it is one of these."""
        return self.ahead.pop().text if self.next.text in signs else ""

    def formula(self) -> list[Step]:
        self.comparison()
        if self.next.kind != "end":
            self.unexpected()
        return self.steps

    def comparison(self) -> None:
        self.sum()
        if sign := self.accept(*_COMPARISONS):
            self.sum()
            self.steps.append(Operation(_COMPARISONS[sign], 2))

    def sum(self) -> None:
        self.product()
        while sign := self.accept(*_SUMS):
            self.product()
            self.steps.append(Operation(_SUMS[sign], 2))

    def product(self) -> None:
        self.signed()
        while sign := self.accept(*_PRODUCTS):
            self.signed()
            self.steps.append(Operation(_PRODUCTS[sign], 2))

    def signed(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST:
            self.fail(self.next, f"this is nested more than {DEEPEST} deep")
        if sign := self.accept("+", "-"):
            self.signed()
            self.steps.append(Operation(np.negative if sign == "-" else np.positive, 1))
        else:
            self.atom()
            if self.accept("^"):
                self.signed()
                self.steps.append(FUNCTIONS["pow"])
        self.depth -= 1

    def atom(self) -> None:
        token = self.ahead.pop()
        if token.kind == "number":
            self.steps.append(float(token.text))
        elif token.text == "(":
            self.comparison()
            self.close(token)
        elif token.kind != "name":
            self.fail(token, "a number, a name or '(' is missing here")
        elif token.text in self.variables:
            self.steps.append(token.text)
        elif token.text in CONSTANTS:
            self.steps.append(CONSTANTS[token.text])
        elif token.text in FUNCTIONS:
            self.call(token)
        else:
            known = FUNCTIONS if self.next.text == "(" else [*self.variables, *CONSTANTS]
            self.fail(token, f"'{token.text}' is unknown{suggestion(token.text, known)}")

    def call(self, name: _Token) -> None:
        bracket, operation = self.next, FUNCTIONS[name.text]
        if not self.accept("("):
            self.fail(bracket, f"{name.text} needs brackets, as in {name.text}(x)")
        self.comparison()
        given = 1
        while self.accept(","):
            self.comparison()
            given += 1
        self.close(bracket)
        if given != operation.operands:
            wanted = ("one value", "two values", "three values")[operation.operands - 1]
            advice = "; decimals take a point, as in 0.5" if given > operation.operands else ""
            self.fail(name, f"{name.text} takes {wanted}, not {given}{advice}")
        self.steps.append(operation)

    def close(self, bracket: _Token) -> None:
        if self.next.kind == "end":
            self.fail(bracket, "this bracket is never closed")
        if not self.accept(")"):
            self.unexpected()

    def unexpected(self) -> NoReturn:
        problems = {
            ")": "this bracket was never opened",
            ",": "a comma cannot stand here; decimals take a point, as in 0.5",
            **dict.fromkeys(_COMPARISONS, "compare two things at a time, as in (0 < x) * (x < 1)"),
        }
        problem = problems.get(self.next.text, "an operator, such as *, is missing here")
        self.fail(self.next, problem)
