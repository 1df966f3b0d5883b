function same = eq(P, Q)
    same = ids(P) == ids(Q);
end
