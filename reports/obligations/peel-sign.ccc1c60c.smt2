; peel-sign: Peeling at p multiplies u_i by c = 2i - 2p - 1. That keeps its sign after p, and turns it
; up to p.
(set-logic QF_NIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const p Int) (declare-const i Int) (declare-const c Int) (declare-const u Int) (declare-const v Int)
; g is the sign of the last nonzero value (0 if none), and n counts the changes of sign.
(define-fun sign-after ((g Int) (u Int)) Int (ite (> u 0) 1 (ite (< u 0) (- 1) g)))
(define-fun changes-after ((n Int) (g Int) (u Int)) Int
  (ite (or (and (> g 0) (< u 0)) (and (< g 0) (> u 0))) (+ n 1) n))
(assert (= c (- (* 2 i) (* 2 p) 1)))
(assert (= v (* c u)))
; The goal, negated. The answer must be unsat.
(assert (not (= (sign-after 0 v) (ite (> i p) (sign-after 0 u) (- (sign-after 0 u))))))
(check-sat)
