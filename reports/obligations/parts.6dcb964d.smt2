; parts: Summation by parts. With weights a_i = a_(i-1) + w and a_0 = 0, the difference D of the
; checks over positions i and up is T + u_i a_(i-1). Both are 0 at the start, and at i = 1 this is D =
; T.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const D Int) (declare-const T Int) (declare-const u Int) (declare-const d Int) (declare-const w Int) (declare-const a Int) (declare-const before Int)
(assert (= a (+ before w)))
(assert (= D (+ T (* u a))))
; The goal, negated. The answer must be unsat.
(assert (not (= (+ D (* d a)) (+ (+ T (* (+ u d) w)) (* (+ u d) before)))))
(check-sat)
