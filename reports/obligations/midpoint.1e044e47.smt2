; midpoint: Let y follow z through the first s mismatches, and then x. After m mismatches it is min(m,
; s) flips from x and the rest from z; so with at most 2s it is in both balls.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const s Int) (declare-const v Int) (declare-const w Int) (declare-const y Int) (declare-const m Int) (declare-const e Int) (declare-const f Int) (declare-const m1 Int) (declare-const e1 Int) (declare-const f1 Int)
(assert (and (>= s 0) (>= m 0) (= e (smaller m s)) (= f (- m e)) (= y (ite (< m s) w v))))
(assert (= m1 (+ m (ite (= v w) 0 1))))
(assert (and (= e1 (+ e (ite (= y v) 0 1))) (= f1 (+ f (ite (= y w) 0 1)))))
; The goal, negated. The answer must be unsat.
(assert (not (and (= e1 (smaller m1 s)) (= f1 (- m1 e1)) (=> (<= m1 (* 2 s)) (and (<= e1 s) (<= f1 s))))))
(check-sat)
