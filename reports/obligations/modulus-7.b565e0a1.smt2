; modulus-7: The size D of the difference is strictly below the modulus (2*s+1)*L**j.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const L Int) (declare-const D Int)
(assert (and (>= L 1) (>= D 0)))
(assert (<= D (* (+ (* 7 (- L 1)) 1) L L L L L L)))
; The goal, negated. The answer must be unsat.
(assert (not (< D (* 13 (* L L L L L L L)))))
(check-sat)
