; sharp-3-step: So if u is at most 1 in size, the form grows in size by at most G(i) - G(i-1).
(set-logic QF_NRA)
(define-fun within ((v Real) (w Real)) Bool (<= (- w) v w))
(declare-const L Real) (declare-const i Real) (declare-const u Real)
; 48 times: the integral F of q from 0, the integral G of |q|, and the sum of u_i (F(i) - F(i-1)).
(define-fun F ((x Real)) Real (+ (* 16 x x x) (* (- 24) L x x) (* 9 L L x)))
(define-fun G ((x Real)) Real
  (ite (<= (* 4 x) L) (F x) (ite (<= (* 4 x) (* 3 L)) (- (* 2 L L L) (F x)) (+ (* 2 L L L) (F x)))))
(define-fun form ((T0 Real) (T1 Real) (T2 Real)) Real
  (+ (* 48 T2) (* (- 48) (+ L 1) T1) (* (+ 16 (* 24 L) (* 9 L L)) T0)))
(assert (<= 1 i L))
(assert (or (= u (- 1)) (= u 0) (= u 1)))
; The goal, negated. The answer must be unsat.
(assert (not (within (* u (- (F i) (F (- i 1)))) (- (G i) (G (- i 1))))))
(check-sat)
