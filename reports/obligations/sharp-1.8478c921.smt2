; sharp-1: After r positions u is at most r in size, and T_0 at most max(1, 3r - 3). The step, from r
; = 0 on.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const r Int) (declare-const u Int) (declare-const u1 Int) (declare-const T Int)
(assert (and (>= r 0) (within u r) (within (- u1 u) 1) (within u1 3)))
(assert (ite (= r 0) (= T 0) (within T (larger 1 (- (* 3 r) 3)))))
; The goal, negated. The answer must be unsat.
(assert (not (and (within u1 (+ r 1)) (within (+ T u1) (larger 1 (- (* 3 (+ r 1)) 3))))))
(check-sat)
