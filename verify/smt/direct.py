"""The direct encoding, to be held against the definition: y is in both balls, and f(x) = f(x′)."""

from collections.abc import Iterator

from codec.syndrome import Syndrome
from verify.smt.terms import any_of, combination, comment, declare, total


def words(length: int) -> Iterator[str]:
    """The unknowns that both encodings share: two distinct words."""
    positions = range(1, length + 1)
    yield comment("x<i> and z<i> are bit i of x and of x'.")
    yield declare("Bool", (f"{word}{i}" for word in "xz" for i in positions))
    yield comment("The words differ.")
    yield f"(assert {any_of(f'(distinct x{i} z{i})' for i in positions)})"


def direct(syndrome: Syndrome, deletions: int, substitutions: int) -> Iterator[str]:
    """The lines of the query, between the header and `check-sat`."""
    length, kept = syndrome.length, range(1, syndrome.length - deletions + 1)
    yield "(set-logic QF_LIA)"
    yield from words(length)
    for i in range(1, length + 1):
        yield f"(define-fun d{i} () Int (- (ite x{i} 1 0) (ite z{i} 1 0)))"
    yield comment("Each component of the syndromes differs by a multiple k<j> of its modulus.")
    for j, (row, modulus) in enumerate(zip(syndrome.weights, syndrome.moduli, strict=True), 1):
        yield declare("Int", [f"k{j}"])
        yield f"(assert (= {combination(row, (f'd{i}' for i in range(1, length + 1)))} (* {modulus} k{j})))"
    yield comment("y<i> is bit i of the received word.")
    yield declare("Bool", (f"y{i}" for i in kept))
    for word in "xz":
        yield comment(f"y<i> comes from {word}<i + lost_{word}<i>>, and at most {substitutions} bits are flipped.")
        yield declare("Int", (f"lost_{word}{i}" for i in kept))
        flips = []
        for i in kept:
            lost = f"lost_{word}{i}"
            yield f"(assert (<= {f'lost_{word}{i - 1}' if i > 1 else 0} {lost} {deletions}))"
            source = f"{word}{i + deletions}"
            for shift in reversed(range(deletions)):
                source = f"(ite (= {lost} {shift}) {word}{i + shift} {source})"
            flips.append(f"(ite (= y{i} {source}) 0 1)")
        yield f"(assert (<= {total(flips)} {substitutions}))"
