; size-step: If u is never past K in size, a moment over r positions is at most (K (r - 1) + 1) P in
; size.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const T Int) (declare-const u Int) (declare-const w Int) (declare-const P Int) (declare-const K Int) (declare-const r Int)
(assert (>= r 1))
(assert (within u K))
(assert (<= 1 w P))
(assert (within T (* (+ (* K (- r 1)) 1) P)))
; The goal, negated. The answer must be unsat.
(assert (not (within (+ T (* u w)) (* (+ (* K r) 1) P))))
(check-sat)
