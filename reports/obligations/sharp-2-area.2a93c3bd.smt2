; sharp-2-area: The area starts at 0, and reading position i adds 2S + u + a to it.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const a Int) (declare-const i Int) (declare-const r Int) (declare-const u Int) (declare-const T0 Int) (declare-const T1 Int)
; u + a lies in [0, 3]. Over the r positions from i up, S is its sum, and A twice the area under its running sum.
(define-fun area ((i Int) (r Int) (T0 Int) (T1 Int)) Int (+ (- (* 2 T1) (* (- (* 2 i) 1) T0)) (* a r r)))
(assert (>= r 0))
; The goal, negated. The answer must be unsat.
(assert (not (and (= (area i 0 0 0) 0)
  (= (area i (+ r 1) (+ T0 u) (+ T1 (* u i))) (+ (area (+ i 1) r T0 T1) (* 2 (+ T0 (* a r))) u a)))))
(check-sat)
