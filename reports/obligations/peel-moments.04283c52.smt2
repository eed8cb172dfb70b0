; peel-moments: Moment k of the peeled sequence, V, is 2 T_(k+1) - (2p + 1) T_k. So it vanishes if
; those two do.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const p Int) (declare-const i Int) (declare-const u Int) (declare-const w Int) (declare-const V Int) (declare-const T Int) (declare-const next Int)
(assert (= V (- (* 2 next) (* (+ (* 2 p) 1) T))))
; The goal, negated. The answer must be unsat.
(assert (not (and (=> (= T next 0) (= V 0))
  (= (+ V (* (- (* 2 i) (* 2 p) 1) u w)) (- (* 2 (+ next (* u i w))) (* (+ (* 2 p) 1) (+ T (* u w))))))))
(check-sat)
