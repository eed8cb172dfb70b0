; next-component: If u is not 0 and its first j - 1 moments vanish, so does the next, T. The
; hypotheses are sign-changes; walk-bounds; and parts, the bound on its size, modulus and residues.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const s Int) (declare-const j Int) (declare-const n Int) (declare-const peak Int) (declare-const T Int)
(assert (and (>= s 1) (<= 1 j (+ (* 2 s) 1))))
(assert (>= n (- j 1)))
(assert (and (<= 0 n (* 2 s)) (<= (+ n peak) (+ (* 2 s) 1))))
(assert (=> (<= peak (- (+ (* 2 s) 2) j)) (= T 0)))
; The goal, negated. The answer must be unsat.
(assert (not (= T 0)))
(check-sat)
