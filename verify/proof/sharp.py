"""Sharper bounds on the three moments at s = 1, each given that the earlier ones vanish.

|T_0| ≤ max(1, 3L − 3), because u starts at 0 and moves by at most 1.
|T_1| ≤ L²/3, because u stays in a range of 3: with T_0 = 0 the best is one rise and one fall.
|T_2| ≤ L³/16, because now |u| ≤ 1, and T_2 is the sum of u_i times the integral over [i − 1, i]
of q = (x − L/4)(x − 3L/4). The integral of |q| over [0, L] is L³/16.
"""

from verify.proof.obligation import Obligation

# The same text is the goal here and the hypothesis of modulus-j.
BOUNDS = {
    1: "(within {T} (larger 1 (- (* 3 {L}) 3)))",
    2: "(within (* 3 {T}) (* {L} {L}))",
    3: "(within (* 16 {T}) (* {L} {L} {L}))",
}

_AREA = """\
; u + a lies in [0, 3]. Over the r positions from i up, S is its sum, and A twice the area under its running sum.
(define-fun area ((i Int) (r Int) (T0 Int) (T1 Int)) Int (+ (- (* 2 T1) (* (- (* 2 i) 1) T0)) (* a r r)))"""

_BETWEEN = """\
(define-fun between ((r Int) (S Int) (A Int)) Bool
  (and (<= 0 S (* 3 r)) (<= (* S S) (* 3 A) (- (* 6 r S) (* S S)))))"""

_INTEGRALS = """\
; 48 times: the integral F of q from 0, the integral G of |q|, and the sum of u_i (F(i) - F(i-1)).
(define-fun F ((x Real)) Real (+ (* 16 x x x) (* (- 24) L x x) (* 9 L L x)))
(define-fun G ((x Real)) Real
  (ite (<= (* 4 x) L) (F x) (ite (<= (* 4 x) (* 3 L)) (- (* 2 L L L) (F x)) (+ (* 2 L L L) (F x)))))
(define-fun form ((T0 Real) (T1 Real) (T2 Real)) Real
  (+ (* 48 T2) (* (- 48) (+ L 1) T1) (* (+ 16 (* 24 L) (* 9 L L)) T0)))"""

OBLIGATIONS = [
    Obligation(
        "sharp-1",
        "After r positions u is at most r in size, and T_0 at most max(1, 3r - 3). The step, from r = 0 on.",
        "QF_LIA",
        "r u u1 T",
        [
            "(and (>= r 0) (within u r) (within (- u1 u) 1) (within u1 3))",
            f"(ite (= r 0) (= T 0) {BOUNDS[1].format(T='T', L='r')})",
        ],
        f"(and (within u1 (+ r 1)) {BOUNDS[1].format(T='(+ T u1)', L='(+ r 1)')})",
    ),
    Obligation(
        "sharp-2-area",
        "The area starts at 0, and reading position i adds 2S + u + a to it.",
        "QF_NIA",
        "a i r u T0 T1",
        ["(>= r 0)"],
        "(and (= (area i 0 0 0) 0)\n"
        "  (= (area i (+ r 1) (+ T0 u) (+ T1 (* u i))) (+ (area (+ i 1) r T0 T1) (* 2 (+ T0 (* a r))) u a)))",
        [_AREA],
    ),
    Obligation(
        "sharp-2-step",
        "The area lies between those of the latest and of the earliest rise to S. The start and the step.",
        "QF_NIA",
        "r S A v",
        ["(between r S A)", "(or (= v 0) (= v 1) (= v 2) (= v 3))"],
        "(and (between 0 0 0) (between (+ r 1) (+ S v) (+ A (* 2 S) v)))",
        [_BETWEEN],
    ),
    Obligation(
        "sharp-2",
        "At the end, with T_0 = 0, T_1 is at most L^2/3 in size.",
        "QF_NIA",
        "a L T1",
        ["(>= L 1)", "(or (= a 0) (= a 1) (= a 2) (= a 3))", "(between L (* a L) (area 1 L 0 T1))"],
        BOUNDS[2].format(T="T1", L="L"),
        [_AREA, _BETWEEN],
    ),
    Obligation(
        "sharp-3-form",
        "Reading position i adds u (F(i) - F(i-1)) to the form.",
        "QF_NRA",
        "L i u T0 T1 T2",
        ["(<= 1 i L)"],
        "(= (form (+ T0 u) (+ T1 (* u i)) (+ T2 (* u i i))) (+ (form T0 T1 T2) (* u (- (F i) (F (- i 1))))))",
        [_INTEGRALS],
    ),
    Obligation(
        "sharp-3-step",
        "So if u is at most 1 in size, the form grows in size by at most G(i) - G(i-1).",
        "QF_NRA",
        "L i u",
        ["(<= 1 i L)", "(or (= u (- 1)) (= u 0) (= u 1))"],
        "(within (* u (- (F i) (F (- i 1)))) (- (G i) (G (- i 1))))",
        [_INTEGRALS],
    ),
    Obligation(
        "sharp-3-sum",
        "So after position i the form X is at most G(L) - G(i-1) in size. The step, with G's values as unknowns.",
        "QF_NRA",
        "X growth top here next",
        ["(within X (- top here))", "(within growth (- here next))"],
        "(within (+ X growth) (- top next))",
    ),
    Obligation(
        "sharp-3",
        "The form starts at 0. At the end, with T_0 = T_1 = 0, T_2 is at most L^3/16 in size.",
        "QF_NRA",
        "L T2",
        ["(>= L 1)", "(within (form 0 0 T2) (- (G L) (G 0)))"],
        f"(and (= (form 0 0 0) 0) {BOUNDS[3].format(T='T2', L='L')})",
        [_INTEGRALS],
    ),
]
