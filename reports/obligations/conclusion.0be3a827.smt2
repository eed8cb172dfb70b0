; conclusion: u is 0, so x = x'. The hypotheses are walk-bounds; sign-changes for each r; and for each
; component j of the scheme, parts, the bound on its size, modulus-j and residues.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const g Int) (declare-const n Int) (declare-const peak Int) (declare-const T0 Int) (declare-const T1 Int) (declare-const T2 Int)
(assert (and (<= 0 n (* 2 1)) (<= (+ n peak) (+ (* 2 1) 1))))
(assert (=> (and (distinct g 0) (= T0 0)) (>= n 1)))
(assert (=> (and (distinct g 0) (and (= T0 0) (= T1 0))) (>= n 2)))
(assert (=> (and (distinct g 0) (and (= T0 0) (= T1 0) (= T2 0))) (>= n 3)))
(assert (=> (and true (<= peak 3)) (= T0 0)))
(assert (=> (and (= T0 0) (<= peak 2)) (= T1 0)))
(assert (=> (and (and (= T0 0) (= T1 0)) (<= peak 1)) (= T2 0)))
; The goal, negated. The answer must be unsat.
(assert (not (= g 0)))
(check-sat)
