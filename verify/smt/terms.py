"""Standard SMT-LIB terms as text. The standard has no negative numerals and no one-term sums."""

from collections.abc import Iterable


def number(value: int) -> str:
    """An integer constant."""
    return str(value) if value >= 0 else f"(- {-value})"


def _joined(operator: str, unit: str, terms: Iterable[str]) -> str:
    listed = list(terms)
    return f"({operator} {' '.join(listed)})" if len(listed) > 1 else listed[0] if listed else unit


def total(terms: Iterable[str]) -> str:
    """A sum."""
    return _joined("+", "0", terms)


def product(terms: Iterable[str]) -> str:
    """A product."""
    return _joined("*", "1", terms)


def all_of(terms: Iterable[str]) -> str:
    """A conjunction."""
    return _joined("and", "true", terms)


def any_of(terms: Iterable[str]) -> str:
    """A disjunction."""
    return _joined("or", "false", terms)


def combination(coefficients: Iterable[int], names: Iterable[str]) -> str:
    """A linear form.

    >>> combination([1, 0, -2], "abc")
    '(+ a (* (- 2) c))'
    """
    pairs = zip(coefficients, names, strict=True)
    return total(name if c == 1 else f"(* {number(c)} {name})" for c, name in pairs if c)


def declare(sort: str, names: Iterable[str]) -> str:
    """Constants of one sort, on one line."""
    return " ".join(f"(declare-const {name} {sort})" for name in names)


def comment(text: str) -> str:
    """A one-line comment in ASCII. A line break in a user's text cannot start a command."""
    return "; " + " ".join(text.split()).encode("ascii", "backslashreplace").decode()
