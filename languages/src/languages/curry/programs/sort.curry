// Sorts eight numbers. Each pass brings the greatest of a₀ … aᵢ to aᵢ.

I = {7 : i} → {x = L(a + i)} → Pass → It₇(1, i) → O₁ & I₂

Pass = {i - 1 : j} → {y = L(a + j)} → Order(y, x) → It₇(0, j) → O₁ & I₂

Order(p, q) = {p > q} → ({p : t} → {q : p} → {t : q}) & O₁

%data
a..a+7 = <input>
report a..a+7
