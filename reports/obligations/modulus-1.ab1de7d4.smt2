; modulus-1: The size D of the difference is strictly below the modulus max(3*L-2,2).
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const L Int) (declare-const D Int)
(assert (and (>= L 1) (>= D 0)))
(assert (<= D (+ (* 3 (- L 1)) 1)))
(assert (within D (larger 1 (- (* 3 L) 3))))
; The goal, negated. The answer must be unsat.
(assert (not (< D (larger (- (* 3 L) 2) 2))))
(check-sat)
