; triangle: If y is within e and f flips of the two shortened words, they differ in at most e + f
; places. The step, for one more pair of symbols (v, w).
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const v Int) (declare-const w Int) (declare-const y Int) (declare-const e Int) (declare-const f Int) (declare-const m Int)
(assert (<= m (+ e f)))
; The goal, negated. The answer must be unsat.
(assert (not (<= (+ m (ite (= v w) 0 1)) (+ e (ite (= y v) 0 1) f (ite (= y w) 0 1)))))
(check-sat)
