; sharp-2-step: The area lies between those of the latest and of the earliest rise to S. The start and
; the step.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const r Int) (declare-const S Int) (declare-const A Int) (declare-const v Int)
(define-fun between ((r Int) (S Int) (A Int)) Bool
  (and (<= 0 S (* 3 r)) (<= (* S S) (* 3 A) (- (* 6 r S) (* S S)))))
(assert (between r S A))
(assert (or (= v 0) (= v 1) (= v 2) (= v 3)))
; The goal, negated. The answer must be unsat.
(assert (not (and (between 0 0 0) (between (+ r 1) (+ S v) (+ A (* 2 S) v)))))
(check-sat)
