; sharp-3: The form starts at 0. At the end, with T_0 = T_1 = 0, T_2 is at most L^3/16 in size.
(set-logic QF_NRA)
(define-fun within ((v Real) (w Real)) Bool (<= (- w) v w))
(declare-const L Real) (declare-const T2 Real)
; 48 times: the integral F of q from 0, the integral G of |q|, and the sum of u_i (F(i) - F(i-1)).
(define-fun F ((x Real)) Real (+ (* 16 x x x) (* (- 24) L x x) (* 9 L L x)))
(define-fun G ((x Real)) Real
  (ite (<= (* 4 x) L) (F x) (ite (<= (* 4 x) (* 3 L)) (- (* 2 L L L) (F x)) (+ (* 2 L L L) (F x)))))
(define-fun form ((T0 Real) (T1 Real) (T2 Real)) Real
  (+ (* 48 T2) (* (- 48) (+ L 1) T1) (* (+ 16 (* 24 L) (* 9 L L)) T0)))
(assert (>= L 1))
(assert (within (form 0 0 T2) (- (G L) (G 0))))
; The goal, negated. The answer must be unsat.
(assert (not (and (= (form 0 0 0) 0) (within (* 16 T2) (* L L L)))))
(check-sat)
