; conclusion: If u were not 0, 2s+1 moments would vanish (sign-changes), against walk-bounds. So x =
; x'.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const s Int) (declare-const g Int) (declare-const n Int) (declare-const peak Int)
(assert (>= s 1))
(assert (=> (distinct g 0) (>= n (+ (* 2 s) 1))))
(assert (and (<= 0 n (* 2 s)) (<= (+ n peak) (+ (* 2 s) 1))))
; The goal, negated. The answer must be unsat.
(assert (not (= g 0)))
(check-sat)
