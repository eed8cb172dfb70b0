; one-sign: A nonzero sequence with no change of sign has T_0 other than 0. The start, the step and
; the end.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const g Int) (declare-const n Int) (declare-const T Int) (declare-const u Int)
; g is the sign of the last nonzero value (0 if none), and n counts the changes of sign.
(define-fun sign-after ((g Int) (u Int)) Int (ite (> u 0) 1 (ite (< u 0) (- 1) g)))
(define-fun changes-after ((n Int) (g Int) (u Int)) Int
  (ite (or (and (> g 0) (< u 0)) (and (< g 0) (> u 0))) (+ n 1) n))
; While there has been no change of sign, the sum T has that sign.
(define-fun one-sign ((g Int) (n Int) (T Int)) Bool
  (and (>= n 0) (within g 1) (=> (= n 0) (= g (sign-after 0 T)))))
(assert (one-sign g n T))
; The goal, negated. The answer must be unsat.
(assert (not (and (one-sign 0 0 0) (one-sign (sign-after g u) (changes-after n g u) (+ T u))
  (=> (and (= n 0) (distinct g 0)) (distinct T 0)))))
(check-sat)
