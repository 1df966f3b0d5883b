function differs = ne(P, Q)
    differs = ids(P) ~= ids(Q);
end
