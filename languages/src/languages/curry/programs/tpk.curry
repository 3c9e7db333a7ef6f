// TPK by Curry's composition, after the program in Knuth and Trabb Pardo's survey.
// It leaves i and f(aᵢ), or 999, in pairs in the array b.

I = {10 : i} → {t = L(a + i)} → F(t) → {A : v} → Limit(v)
    → Pair(i, v) → It₇(0, i) → O₁ & I₂

// The value of F is left in the accumulator.
F(t) = {√|t| + 5t³ : A}

// Both branches leave by the one exit.
Limit(y) = {y ≤ 400} → O₁ & {999 : y}

Pair(m, n) = {p = L(b + 2(10 - i))} → {m : p}
    → {q = L(b + 2(10 - i) + 1)} → {n : q}

%data
a..a+10 = <input>
report b..b+21
