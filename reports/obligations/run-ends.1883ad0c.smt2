; run-ends: The run that deletes p and q starts in (0 0 0) with no pair formed, and ends in (1 1 0)
; with all.
(set-logic QF_UFLIA)
(define-fun bit ((v Int)) Bool (<= 0 v 1))
(define-fun larger ((v Int) (w Int)) Int (ite (< v w) w v))
(define-fun smaller ((v Int) (w Int)) Int (ite (< v w) v w))
(define-fun within ((v Int) (w Int)) Bool (<= (- w) v w))
(declare-const L Int) (declare-const p Int) (declare-const q Int)
(declare-fun x (Int) Int) (declare-fun z (Int) Int)
(define-fun differ ((v Int) (w Int)) Int (ite (= v w) 0 1))
(define-fun passed ((p Int) (i Int)) Int (ite (>= p i) 1 0))
; Whether pair k is a mismatch, if x loses p and z loses q.
(define-fun mismatch ((p Int) (q Int) (k Int)) Int (differ (x (+ k (passed k p))) (z (+ k (passed k q)))))
; After columns L down to i: the pending bit, and the last pair that has been formed.
(define-fun pending ((p Int) (q Int) (i Int)) Int
  (ite (= (passed p i) (passed q i)) 0 (ite (>= p i) (z i) (x i))))
(define-fun formed ((p Int) (q Int) (i Int)) Int (+ i (- 1) (larger (passed p i) (passed q i))))
; The mismatches among the pairs that column i forms: there is one such pair, or none.
(define-fun cost ((p Int) (q Int) (i Int)) Int
  (ite (= (formed p q i) (formed p q (+ i 1))) 0 (mismatch p q (formed p q i))))
(assert (<= 1 p L))
(assert (<= 1 q L))
; The goal, negated. The answer must be unsat.
(assert (not (and (= (passed p (+ L 1)) (passed q (+ L 1)) (pending p q (+ L 1)) 0) (= (formed p q (+ L 1)) L)
  (= (passed p 1) (passed q 1) (formed p q 1) 1) (= (pending p q 1) 0))))
(check-sat)
