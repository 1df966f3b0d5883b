function P = ctranspose(P)
    P = class(struct(P).', 'SOLUTION');
end
