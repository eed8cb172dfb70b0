; walk-start: The invariant holds before any column is read.
(set-logic QF_LIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const a Int) (declare-const b Int) (declare-const h Int) (declare-const m Int) (declare-const u Int) (declare-const g Int) (declare-const n Int) (declare-const lo Int) (declare-const hi Int)
; g is the sign of the last nonzero value (0 if none), and n counts the changes of sign.
(define-fun sign-after ((g Int) (u Int)) Int (ite (> u 0) 1 (ite (< u 0) (- 1) g)))
(define-fun changes-after ((n Int) (g Int) (u Int)) Int
  (ite (or (and (> g 0) (< u 0)) (and (< g 0) (> u 0))) (+ n 1) n))
; The invariant. (a b h) is the state, m the mismatches, and lo and hi the extremes of u so far.
(define-fun walk ((a Int) (b Int) (h Int) (m Int) (u Int) (g Int) (n Int) (lo Int) (hi Int)) Bool
  (let ((top (ite (= a b) (+ u (- 1 a)) (ite (= a 1) (+ u h) (+ u (- 1 h)))))
        (bottom (ite (= a b) (- u (- 1 a)) (ite (= a 1) (- u (- 1 h)) (- u h))))
        (excess (- (larger 1 (larger hi (- lo))) 1)))
    (and (>= m 0) (>= n 0) (within g 1) (<= lo 0 hi) (<= lo u hi) (= g (sign-after g u))
         (= (= g 0) (= lo hi))
         (=> (= g 0) (= n 0))
         (=> (> g 0) (<= (+ n (larger excess (- top 1)) (larger 0 (- bottom))) m))
         (=> (< g 0) (<= (+ n (larger excess (- (- bottom) 1)) (larger 0 top)) m))
         (ite (= a b 0) (<= (- hi lo) m) (<= (- (larger hi top) (smaller lo bottom)) (+ m 1))))))
(assert (= a b h m u g n lo hi 0))
; The goal, negated. The answer must be unsat.
(assert (not (walk a b h m u g n lo hi)))
(check-sat)
