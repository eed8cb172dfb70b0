; moduli-product: The product of those polynomials, which is M / 48, is at most 8 L^6; and from L = 8
; on, L^6 / 16.
(set-logic QF_NRA)
(define-fun within ((v Real) (w Real)) Bool (<= (- w) v w))
(declare-const L Real) (declare-const M Real)
(assert (>= L 1))
(assert (= M (* (ite (< (* 3 L) 4) 2 (- (* 3 L) 2)) (+ (* L L) 3) (+ (* L L L) 16))))
; The goal, negated. The answer must be unsat.
(assert (not (and (<= M (* 384 L L L L L L)) (=> (>= L 8) (<= M (* 3 L L L L L L))))))
(check-sat)
