function same = isequal(P, Q)
% Unlike `==` it compares values.
    same = isa(P, 'SOLUTION') && isa(Q, 'SOLUTION') ...
        && isequal(rmfield(struct(P), 'id'), rmfield(struct(Q), 'id'));
end
