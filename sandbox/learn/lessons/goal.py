"""A step's goal: a formula that is true or false. It is parsed here, never by Python.

    either     = both {"or" both}
    both       = negation {"and" negation}
    negation   = "not" negation | comparison
    comparison = sum {("<" | "<=" | ">" | ">=" | "==" | "!=" | "in") sum}
    sum        = product {("+" | "-") product}
    product    = signed {("*" | "/" | "%") signed}
    signed     = "-" signed | atom {part} ["^" signed]
    atom       = number | text | path | name "(" list ")" | "[" list "]" | "(" either ")"
    part       = "." name | "." digits | "." text | "[" digits "]"

Each rule gives a function of a Situation. There are no loops, so a goal's length bounds its time.
"""

import math
import re
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple, NoReturn, Protocol

from sandbox.errors import InputError, suggestion
from sandbox.learn.lessons import values
from sandbox.learn.lessons.values import ARITHMETIC, COMPARISONS, FUNCTIONS, truth
from sandbox.params.paths import root
from sandbox.params.state import State
from sandbox.render.image.formula import LONGEST, FormulaError

_DEEPEST = 25
_QUOTED = r"""'[^']*'|"[^"]*\""""
_TOKEN = re.compile(
    rf"(?P<part>(?<=[\w)\]'\"])(?:\.(?:\w+|{_QUOTED})|\[(?:-?[0-9]+|{_QUOTED})\]))"
    r"|(?P<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)"
    rf"|(?P<name>[^\W\d]\w*)|(?P<text>{_QUOTED})"
    r"|(?P<sign>\*\*|[<>=!]=|[-+*/%^(),<>\[\]−·×≤≥≠])|(?P<other>\S)"
)
_SPELLINGS = {"**": "^", "−": "-", "·": "*", "×": "*", "≤": "<=", "≥": ">=", "≠": "!="}
_ADVICE = {"=": "; compare with ==", "&": "; write and", "|": "; write or", "!": "; write not"}
_CONSTANTS = {"true": True, "false": False, "pi": math.pi}


class Situation(Protocol):
    """What a goal can see."""

    @property
    def pose(self) -> State: ...
    @property
    def time(self) -> float: ...
    @property
    def pin(self) -> tuple[int, int] | None: ...
    @property
    def start(self) -> "Situation": ...
    def pixel(self, x: float, y: float, view: str = "") -> tuple[float, ...]: ...


Formula = Callable[[Situation], Any]
_VARIABLES: dict[str, Formula] = {
    "time": lambda now: now.time,
    "pinned": lambda now: now.pin is not None,
    "pin": lambda now: now.pin or (math.nan, math.nan),
}


class Goal:
    def __init__(self, text: str) -> None:
        parser = _Parser(text)
        self.text, self._formula = text, parser.whole()
        self.paths = parser.paths  # of the parameters that it reads, each as its steps
        self.uses_pixels = parser.uses_pixels

    def holds(self, now: Situation) -> bool:
        """Raises InputError where it has no value, as for a light that has been removed."""
        return truth(self._formula(now))


def parameter(pose: State, steps: tuple[str, ...]) -> Any:
    try:
        return values.value_of(reduce(values.part_of, steps, root(pose)))
    except InputError as error:
        raise InputError(f"{'.'.join(steps)}: {error}") from None


class _Token(NamedTuple):
    kind: str  # a group of _TOKEN, or "end"
    text: str
    place: int


class _Parser:
    """Recursive descent, with a method for each rule."""

    def __init__(self, text: str) -> None:
        if len(text) > LONGEST:
            raise FormulaError(text, LONGEST, f"a goal can have {LONGEST} characters at most")
        self.text, self.depth, self.uses_pixels = text, 0, False
        self.paths: list[tuple[str, ...]] = []
        tokens = [
            _Token(str(match.lastgroup), _SPELLINGS.get(match[0], match[0]), match.start())
            for match in _TOKEN.finditer(text)
        ]
        for token in (token for token in tokens if token.kind == "other"):
            self.fail(token, f"{token.text!r} cannot be in a goal{_ADVICE.get(token.text, '')}")
        self.ahead = [_Token("end", "", len(text)), *reversed(tokens)]

    def fail(self, token: _Token, problem: str) -> NoReturn:
        raise FormulaError(self.text, token.place, problem)

    def accept(self, *words: str) -> str:
        return self.ahead.pop().text if self.ahead[-1].text in words else ""

    def expect(self, word: str) -> None:
        if not self.accept(word):
            self.fail(self.ahead[-1], f"'{word}' is missing here")

    def whole(self) -> Formula:
        formula = self.either()
        if self.ahead[-1].kind != "end":
            self.fail(self.ahead[-1], "an operator, such as > or `and`, is missing here")
        return formula

    def series(self, rule: Callable[[], Formula], separator: str) -> list[Formula]:
        parts = [rule()]
        while self.accept(separator):
            parts.append(rule())
        return parts

    def deeper(self, rule: Callable[[], Any]) -> Any:
        self.depth += 1
        if self.depth > _DEEPEST:
            self.fail(self.ahead[-1], f"this is nested more than {_DEEPEST} deep")
        result = rule()
        self.depth -= 1
        return result

    def either(self) -> Formula:
        parts = self.series(self.both, "or")
        return parts[0] if len(parts) == 1 else lambda now: any(truth(p(now)) for p in parts)

    def both(self) -> Formula:
        parts = self.series(self.negation, "and")
        return parts[0] if len(parts) == 1 else lambda now: all(truth(p(now)) for p in parts)

    def negation(self) -> Formula:
        if not self.accept("not"):
            return self.comparison()
        inner = self.deeper(self.negation)
        return lambda now: not truth(inner(now))

    def comparison(self) -> Formula:
        terms, tests = [self.sum()], []
        while sign := self.accept(*COMPARISONS):
            tests.append(COMPARISONS[sign])
            terms.append(self.sum())

        def chain(now: Situation) -> bool:
            sides = [term(now) for term in terms]
            return all(test(*sides[i : i + 2]) for i, test in enumerate(tests))

        return chain if tests else terms[0]

    def sum(self) -> Formula:
        formula = self.product()
        while sign := self.accept("+", "-"):
            formula = _applied(ARITHMETIC[sign], formula, self.product())
        return formula

    def product(self) -> Formula:
        formula = self.signed()
        while sign := self.accept("*", "/", "%"):
            formula = _applied(ARITHMETIC[sign], formula, self.signed())
        return formula

    def signed(self) -> Formula:
        if self.accept("-"):
            return _applied(ARITHMETIC["-"], _constant(0), self.deeper(self.signed))
        formula = self.deeper(self.atom)
        for name in self.parts():
            formula = _applied(values.component, formula, _constant(name))
        if self.accept("^"):
            return _applied(ARITHMETIC["^"], formula, self.deeper(self.signed))
        return formula

    def parts(self) -> list[str]:
        names = []
        while self.ahead[-1].kind == "part":
            names.append(self.ahead.pop().text[1:].removesuffix("]").strip("'\""))
        return names

    def atom(self) -> Formula:
        token = self.ahead.pop()
        if token.kind in ("number", "text"):
            return _constant(float(token.text) if token.kind == "number" else token.text[1:-1])
        if token.text == "(":
            inner = self.either()
            self.expect(")")
            return inner
        if token.text == "[":
            items = self.series(self.either, ",")
            self.expect("]")
            return _applied(lambda *each: each, *items)
        if token.kind != "name" or token.text in ("and", "or", "not", "in"):
            self.fail(token, "a number, a parameter or '(' is missing here")
        if self.accept("("):
            return self.call(token)
        if token.text.lower() in _CONSTANTS:
            return _constant(_CONSTANTS[token.text.lower()])
        if token.text in _VARIABLES:
            return _VARIABLES[token.text]
        self.paths.append(steps := (token.text, *self.parts()))
        return lambda now: parameter(now.pose, steps)

    def call(self, name: _Token) -> Formula:
        counts = {each: count for each, (_, count) in FUNCTIONS.items()}
        counts |= {"start": (1,), "pixel": (2, 3)}
        if name.text not in counts:
            self.fail(name, f"'{name.text}' is unknown{suggestion(name.text, counts)}")
        given = self.series(self.either, ",")
        self.expect(")")
        if len(given) not in counts[name.text]:
            wanted = " or ".join(map(str, counts[name.text][:2]))
            self.fail(name, f"{name.text} takes {wanted} in its brackets, not {len(given)}")
        if name.text == "start":
            return lambda now: given[0](now.start)
        if name.text == "pixel":
            self.uses_pixels = True
            return lambda now: now.pixel(*(each(now) for each in given))
        return _applied(FUNCTIONS[name.text][0], *given)


def _constant(value: Any) -> Formula:
    return lambda _: value


def _applied(function: Callable[..., Any], *operands: Formula) -> Formula:
    return lambda now: function(*[operand(now) for operand in operands])
