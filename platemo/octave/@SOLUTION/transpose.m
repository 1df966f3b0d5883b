function P = transpose(P)
    P = class(struct(P).', 'SOLUTION');
end
