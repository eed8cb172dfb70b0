; sign-changes: A nonzero sequence whose first r moments vanish changes sign at least r times. The
; step to r + 1: T_0 = 0 gives a change to peel (one-sign), and the peeled sequence has r vanishing
; moments.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const r Int) (declare-const n Int) (declare-const n2 Int) (declare-const T0 Int)
(assert (and (>= r 0) (>= n 0) (= T0 0)))
(assert (=> (= n 0) (distinct T0 0)))
(assert (=> (>= n 1) (and (= n2 (- n 1)) (>= n2 r))))
; The goal, negated. The answer must be unsat.
(assert (not (>= n (+ r 1))))
(check-sat)
