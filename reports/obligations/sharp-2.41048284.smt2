; sharp-2: At the end, with T_0 = 0, T_1 is at most L^2/3 in size.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const a Int) (declare-const L Int) (declare-const T1 Int)
; u + a lies in [0, 3]. Over the r positions from i up, S is its sum, and A twice the area under its running sum.
(define-fun area ((i Int) (r Int) (T0 Int) (T1 Int)) Int (+ (- (* 2 T1) (* (- (* 2 i) 1) T0)) (* a r r)))
(define-fun between ((r Int) (S Int) (A Int)) Bool
  (and (<= 0 S (* 3 r)) (<= (* S S) (* 3 A) (- (* 6 r S) (* S S)))))
(assert (>= L 1))
(assert (or (= a 0) (= a 1) (= a 2) (= a 3)))
(assert (between L (* a L) (area 1 L 0 T1)))
; The goal, negated. The answer must be unsat.
(assert (not (within (* 3 T1) (* L L))))
(check-sat)
