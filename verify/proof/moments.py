"""Links 3 and 4: the differences are moments of u, and vanishing moments force changes of sign.

T_k is the sum of u_i · i^k. Where an obligation holds for every k, w stands for i^k.
"""

from verify.proof.obligation import Obligation
from verify.proof.walk import SIGNS

ONE_SIGN = """\
; While there has been no change of sign, the sum T has that sign.
(define-fun one-sign ((g Int) (n Int) (T Int)) Bool
  (and (>= n 0) (within g 1) (=> (= n 0) (= g (sign-after 0 T)))))"""

PEELED = """\
; After position i, (g n) are the sign and changes of u, and (g2 n2) those of the peeled sequence.
(define-fun peeled ((i Int) (g Int) (n Int) (g2 Int) (n2 Int)) Bool
  (and (within g 1) (ite (> i p) (and (= g2 g) (= n n2 0)) (and (distinct g 0) (= g2 (- g)) (= n2 (- n 1))))))"""

_TURNED = "(= (sign-after 0 v) (ite (> i p) (sign-after 0 u) (- (sign-after 0 u))))"

OBLIGATIONS = [
    Obligation(
        "parts",
        "Summation by parts. With weights a_i = a_(i-1) + w and a_0 = 0, the difference D of the checks over "
        "positions i and up is T + u_i a_(i-1). Both are 0 at the start, and at i = 1 this is D = T.",
        "QF_NIA",
        "D T u d w a before",
        ["(= a (+ before w))", "(= D (+ T (* u a)))"],
        "(= (+ D (* d a)) (+ (+ T (* (+ u d) w)) (* (+ u d) before)))",
    ),
    Obligation(
        "powers",
        "For i from 1 to L, each power w of i is between 1 and the same power P of L. The step to the next power.",
        "QF_NIA",
        "i L w P",
        ["(<= 1 i L)", "(<= 1 w P)"],
        "(<= 1 (* i w) (* L P))",
    ),
    Obligation(
        "size-start",
        "The first value read is at most 1 in size, so its term is at most P.",
        "QF_NIA",
        "u w P",
        ["(within u 1)", "(<= 1 w P)"],
        "(within (* u w) P)",
    ),
    Obligation(
        "size-step",
        "If u is never past K in size, a moment over r positions is at most (K (r - 1) + 1) P in size.",
        "QF_NIA",
        "T u w P K r",
        ["(>= r 1)", "(within u K)", "(<= 1 w P)", "(within T (* (+ (* K (- r 1)) 1) P))"],
        "(within (+ T (* u w)) (* (+ (* K r) 1) P))",
    ),
    Obligation(
        "residues",
        "A multiple of the modulus that is strictly below it in size is 0.",
        "QF_NIA",
        "T k M",
        ["(= T (* k M))", "(< (- M) T M)"],
        "(= T 0)",
    ),
    Obligation(
        "one-sign",
        "A nonzero sequence with no change of sign has T_0 other than 0. The start, the step and the end.",
        "QF_LIA",
        "g n T u",
        ["(one-sign g n T)"],
        "(and (one-sign 0 0 0) (one-sign (sign-after g u) (changes-after n g u) (+ T u))\n"
        "  (=> (and (= n 0) (distinct g 0)) (distinct T 0)))",
        (SIGNS, ONE_SIGN),
    ),
    Obligation(
        "peel-sign",
        "Peeling at p multiplies u_i by c = 2i - 2p - 1. That keeps its sign after p, and turns it up to p.",
        "QF_NIA",
        "p i c u v",
        ["(= c (- (* 2 i) (* 2 p) 1))", "(= v (* c u))"],
        _TURNED,
        (SIGNS,),
    ),
    Obligation(
        "peel-changes",
        "Peeling where the first change of sign is met leaves a nonzero sequence with one change fewer. "
        "The start, and the step from i + 1 to i.",
        "QF_LIA",
        "p i g n g2 n2 u v",
        ["(peeled (+ i 1) g n g2 n2)", _TURNED, "(=> (>= i p) (= (changes-after n g u) (ite (= i p) 1 0)))"],
        "(and (=> (> i p) (peeled i 0 0 0 0))\n"
        "  (peeled i (sign-after g u) (changes-after n g u) (sign-after g2 v) (changes-after n2 g2 v)))",
        (SIGNS, PEELED),
    ),
    Obligation(
        "peel-moments",
        "Moment k of the peeled sequence, V, is 2 T_(k+1) - (2p + 1) T_k. So it vanishes if those two do.",
        "QF_NIA",
        "p i u w V T next",
        ["(= V (- (* 2 next) (* (+ (* 2 p) 1) T)))"],
        "(and (=> (= T next 0) (= V 0))\n"
        "  (= (+ V (* (- (* 2 i) (* 2 p) 1) u w)) (- (* 2 (+ next (* u i w))) (* (+ (* 2 p) 1) (+ T (* u w))))))",
    ),
    Obligation(
        "sign-changes",
        "A nonzero sequence whose first r moments vanish changes sign at least r times. The step to r + 1: "
        "T_0 = 0 gives a change to peel (one-sign), and the peeled sequence has r vanishing moments.",
        "QF_LIA",
        "r n n2 T0",
        [
            "(and (>= r 0) (>= n 0) (= T0 0))",
            "(=> (= n 0) (distinct T0 0))",
            "(=> (>= n 1) (and (= n2 (- n 1)) (>= n2 r)))",
        ],
        "(>= n (+ r 1))",
    ),
]
