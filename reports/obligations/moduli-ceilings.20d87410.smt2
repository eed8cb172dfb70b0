; moduli-ceilings: Each modulus is at most a polynomial.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const L Int) (declare-const M1 Int) (declare-const M2 Int) (declare-const M3 Int)
(assert (>= L 1))
(assert (= M1 (larger (- (* 3 L) 2) 2)))
(assert (= M2 (+ (div (* L L) 3) 1)))
(assert (= M3 (+ (div (* L L L) 16) 1)))
; The goal, negated. The answer must be unsat.
(assert (not (and (<= M1 (larger 2 (- (* 3 L) 2))) (<= (* 3 M2) (+ (* L L) 3)) (<= (* 16 M3) (+ (* L L L) 16)))))
(check-sat)
