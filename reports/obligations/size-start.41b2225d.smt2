; size-start: The first value read is at most 1 in size, so its term is at most P.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const u Int) (declare-const w Int) (declare-const P Int)
(assert (within u 1))
(assert (<= 1 w P))
; The goal, negated. The answer must be unsat.
(assert (not (within (* u w) P)))
(check-sat)
