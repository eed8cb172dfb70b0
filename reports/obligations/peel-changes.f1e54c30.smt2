; peel-changes: Peeling where the first change of sign is met leaves a nonzero sequence with one
; change fewer. The start, and the step from i + 1 to i.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const p Int) (declare-const i Int) (declare-const g Int) (declare-const n Int) (declare-const g2 Int) (declare-const n2 Int) (declare-const u Int) (declare-const v Int)
; g is the sign of the last nonzero value (0 if none), and n counts the changes of sign.
(define-fun sign-after ((g Int) (u Int)) Int (ite (> u 0) 1 (ite (< u 0) (- 1) g)))
(define-fun changes-after ((n Int) (g Int) (u Int)) Int
  (ite (or (and (> g 0) (< u 0)) (and (< g 0) (> u 0))) (+ n 1) n))
; After position i, (g n) are the sign and changes of u, and (g2 n2) those of the peeled sequence.
(define-fun peeled ((i Int) (g Int) (n Int) (g2 Int) (n2 Int)) Bool
  (and (within g 1) (ite (> i p) (and (= g2 g) (= n n2 0)) (and (distinct g 0) (= g2 (- g)) (= n2 (- n 1))))))
(assert (peeled (+ i 1) g n g2 n2))
(assert (= (sign-after 0 v) (ite (> i p) (sign-after 0 u) (- (sign-after 0 u)))))
(assert (=> (>= i p) (= (changes-after n g u) (ite (= i p) 1 0))))
; The goal, negated. The answer must be unsat.
(assert (not (and (=> (> i p) (peeled i 0 0 0 0))
  (peeled i (sign-after g u) (changes-after n g u) (sign-after g2 v) (changes-after n2 g2 v)))))
(check-sat)
