; sharp-3-sum: So after position i the form X is at most G(L) - G(i-1) in size. The step, with G's
; values as unknowns.
(set-logic QF_NRA)
(define-fun within ((v Real) (w Real)) Bool (<= (- w) v w))
(declare-const X Real) (declare-const growth Real) (declare-const top Real) (declare-const here Real) (declare-const next Real)
(assert (within X (- top here)))
(assert (within growth (- here next)))
; The goal, negated. The answer must be unsat.
(assert (not (within (+ X growth) (- top next))))
(check-sat)
