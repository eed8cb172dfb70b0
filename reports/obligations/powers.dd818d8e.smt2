; powers: For i from 1 to L, each power w of i is between 1 and the same power P of L. The step to the
; next power.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const i Int) (declare-const L Int) (declare-const w Int) (declare-const P Int)
(assert (<= 1 i L))
(assert (<= 1 w P))
; The goal, negated. The answer must be unsat.
(assert (not (<= 1 (* i w) (* L P))))
(check-sat)
