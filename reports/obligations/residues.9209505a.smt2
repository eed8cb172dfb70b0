; residues: A multiple of the modulus that is strictly below it in size is 0.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const T Int) (declare-const k Int) (declare-const M Int)
(assert (= T (* k M)))
(assert (< (- M) T M))
; The goal, negated. The answer must be unsat.
(assert (not (= T 0)))
(check-sat)
